//! Derivations as a document.

mod escape;
mod math;

pub use self::math::formula;
use crate::derivation::report::Derivation;
use crate::diagnostic::{Diagnostic, Result};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub fragment: bool,
    pub title: Option<String>,
}

pub fn write(_derivations: &[Derivation], _options: &Options) -> Result<String> {
    Err(Diagnostic::unplaced("this format is not supported yet"))
}
