//! From values to the results that a report shows.

mod earlier;
mod elastica;
mod extremes;
mod form;
mod named_parts;
pub mod number;
pub mod numerical;
mod pieces;
mod quantity;
mod readable;
mod reading;
pub mod remarks;
mod roots;
pub mod summary;

pub use self::form::has_unit;
use super::context::Context;
use super::evaluator::Evaluator;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::document::derivation::{Check, Finding, NamedPart, Paragraph, Summary};
use crate::document::text::Prose;

/// The results of a problem so far.
pub struct Results<'a> {
    context: &'a Context<'a>,
    pub findings: Vec<Finding>,
    pub checks: Vec<Check>,
    /// Remarks on the findings as a whole.
    pub notes: Vec<Prose>,
    pub paragraphs: Vec<Paragraph>,
    pub summaries: Vec<Summary>,
    /// The letters in which the closed forms of the elastica are written.
    letters: Vec<(Name, Value)>,
    roots: Vec<NamedPart>,
}

/// Writes values as results, under what the statement at hand knows.
pub struct Presenter<'p> {
    context: &'p Context<'p>,
    evaluator: &'p Evaluator<'p>,
}

impl<'a> Results<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self {
            context,
            findings: Vec::new(),
            checks: Vec::new(),
            notes: Vec::new(),
            paragraphs: Vec::new(),
            summaries: Vec::new(),
            letters: Vec::new(),
            roots: Vec::new(),
        }
    }

    pub fn presenter<'p>(&'p self, evaluator: &'p Evaluator<'p>) -> Presenter<'p> {
        Presenter {
            context: self.context,
            evaluator,
        }
    }

    /// Whether `name` is neither one of the problem's nor that of a result.
    pub fn is_free(&self, name: &Name, evaluator: &Evaluator<'_>) -> bool {
        !evaluator.names.contains(name) && self.findings.iter().all(|own| own.name != *name)
    }

    pub fn add_paragraph(&mut self, text: &str) {
        let (text, position) = (text.to_owned(), self.findings.len());
        self.paragraphs
            .extend((!text.is_empty()).then_some(Paragraph { text, position }));
    }
}
