//! How mathematics is written: the tree of a formula, and the choice of a form for a value.

pub mod digits;
pub mod formula;
pub mod layout;
pub mod rounding;
pub mod special;

use std::fmt;

use self::layout::Layout;
use crate::algebra::value::Value;

/// The value in the language's own ASCII, laid out with no knowledge of what its symbols mean.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Layout::default().formula(self).fmt(f)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
