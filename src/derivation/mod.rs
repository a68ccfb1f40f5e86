//! Answers the questions of a solved problem.

pub mod report;

use self::report::Derivation;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::tree;

/// What the caller wants of a derivation, beyond what the file says.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// Whether to write the working.
    pub steps: bool,
    /// Numbers for symbols, which override `given`. Their spans point into `text` too.
    pub settings: Vec<tree::Setting>,
}

/// Solves `problem`, which was parsed from `text`, and answers its questions.
pub fn derive(_problem: &tree::Problem, _text: &str, _request: &Request) -> Result<Derivation> {
    Err(Diagnostic::unplaced("solving is not supported yet"))
}
