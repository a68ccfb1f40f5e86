//! Rust: a struct for each problem, with a method for each result.
//!
//! `routine` says what each result becomes, `compile` turns its values into a `program` of
//! instructions, and `print` builds the syntax tree.

mod compile;
mod print;
mod program;
mod routine;
mod samples;

use self::routine::Compiled;
use crate::derivation::report::Derivation;
use crate::diagnostic::Result;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whether to add tests that compare each method with exact values.
    pub tests: bool,
}

/// Items with no inner attributes, so that they serve as a module, a crate or an `include!`.
pub fn write(derivations: &[Derivation], options: &Options) -> Result<String> {
    let problems: Result<Vec<_>> = derivations.iter().map(Compiled::new).collect();
    print::file(&problems?, options)
}
