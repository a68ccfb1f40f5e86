//! From values to the results that a report shows.

mod elastica;
mod named_parts;
pub mod number;
pub mod numerical;
mod pieces;
mod quantity;
mod readable;
pub mod remarks;
mod roots;

use super::context::Context;
use super::evaluator::Evaluator;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::document::derivation::{Finding, NamedPart};
use crate::document::text::Prose;

/// The results of a problem so far.
pub struct Results<'a> {
    context: &'a Context<'a>,
    pub findings: Vec<Finding>,
    /// Remarks on the findings as a whole.
    pub notes: Vec<Prose>,
    /// The `let` names that a result may be written in.
    abbreviations: Vec<(Name, Value)>,
    roots: Vec<NamedPart>,
}

/// Writes values as results, under what the statement at hand knows.
pub struct Presenter<'p> {
    context: &'p Context<'p>,
    evaluator: &'p Evaluator<'p>,
    abbreviations: &'p [(Name, Value)],
}

impl<'a> Results<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self {
            context,
            findings: Vec::new(),
            notes: Vec::new(),
            abbreviations: Vec::new(),
            roots: Vec::new(),
        }
    }

    pub fn presenter<'p>(&'p self, evaluator: &'p Evaluator<'p>) -> Presenter<'p> {
        Presenter {
            context: self.context,
            evaluator,
            abbreviations: &self.abbreviations,
        }
    }

    /// Whether `name` is neither one of the problem's nor that of a result.
    pub fn is_free(&self, name: &Name, evaluator: &Evaluator<'_>) -> bool {
        !evaluator.names.contains(name) && self.findings.iter().all(|own| own.name != *name)
    }

    /// Lets results be written in a `let` name, if it stands for one exact value all along the beam.
    pub fn offer_abbreviation(&mut self, name: &Name, value: Value) {
        let is_plain = |symbol: &Variable| {
            self.context
                .problem
                .symbols
                .iter()
                .any(|(own, _)| own == symbol)
        };
        if value.symbols().iter().all(is_plain)
            && value.steps().is_empty()
            && !value.is_approximate()
        {
            self.abbreviations.push((name.clone(), value));
        }
    }
}
