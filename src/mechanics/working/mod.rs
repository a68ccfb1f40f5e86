//! The working that a method shows.

mod step;

pub(crate) use self::step::prose;
pub use self::step::{Block, Equation, Inline, Prose, Step, Table};
