//! Derivations as Unicode text.

mod math;

pub use self::math::{formula, unit};
use super::outline::Outline;
use crate::derivation::report::Derivation;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The column at which lines wrap.
    pub width: Option<usize>,
    pub colour: bool,
}

pub fn write(derivations: &[Derivation], _options: &Options) -> String {
    let outlines = derivations.iter().map(Outline::of);
    let statements = outlines
        .flat_map(|outline| outline.results)
        .filter_map(|result| result.statement);
    statements
        .map(|statement| formula(&statement) + "\n")
        .collect()
}
