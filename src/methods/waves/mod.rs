//! The working where a foundation or a thrust keeps the series from ending: the series, what it
//! sums to, and the conditions. It is the method of initial parameters (Hetényi 1946).

mod beam;
mod frame;
pub mod member;

use super::choice::does_not_apply;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::Step;
use crate::document::text::{Block, Equation, Prose};
use crate::mechanics::Solution;
use crate::model::{Method, Problem, Structure};
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;
use crate::notation::rounding;

/// Of a rounded number.
const DIGITS: u32 = 5;

/// A longer formula is left out of the working.
const LARGEST_FORMULA: usize = 400;
const MOST_TERMS: usize = 120;

/// Refuses a method that has no terms for a foundation or a thrust.
pub fn applies(method: &Method, structure: &Structure) -> Result<()> {
    let own = match structure {
        Structure::Frame(_) => Method::SlopeDeflection,
        _ => Method::Maclaurin,
    };
    if [&own, &Method::Maclaurin].contains(&method) {
        return Ok(());
    }
    let mut sections = structure
        .members()
        .into_iter()
        .flat_map(|own| &own.sections);
    let effect = match sections.any(|own| !own.foundation.is_zero()) {
        true => "a foundation",
        false => "an axial force that acts through its deflection",
    };
    Err(does_not_apply(
        method,
        &format!("this {} has {effect}", structure.noun()),
        &own,
    ))
}

/// The working of `solution`. Where a line of it cannot be found, there is none.
pub fn steps(problem: &Problem, solution: &Solution<'_>, layout: &Layout) -> Vec<Step> {
    let is_in_numbers = problem.has_decimals || problem.units.is_in_use();
    let (page, known) = (
        Page::new(layout.clone(), is_in_numbers),
        problem.assumptions(),
    );
    let steps = match solution {
        Solution::Beam(own) if !own.beam.is_at_rest() => {
            beam::steps(page, own, problem.signs, known)
        }
        Solution::Frame(own) => frame::steps(page, own, known),
        _ => Ok(Vec::new()),
    };
    steps.unwrap_or_else(|refusal| {
        let words = format!(
            "The working cannot be finished for this problem: {}. The results do not rest on it.",
            refusal.message
        );
        vec![Step::new(
            "The method",
            vec![Block::Paragraph(words.into())],
        )]
    })
}

/// The blocks of the step that is being written.
pub struct Page {
    layout: Layout,
    is_in_numbers: bool,
    blocks: Vec<Block>,
}

impl Page {
    pub fn new(layout: Layout, is_in_numbers: bool) -> Self {
        Self {
            layout: layout.with_waves(true),
            is_in_numbers,
            blocks: Vec::new(),
        }
    }

    pub fn say(&mut self, words: impl Into<Prose>) {
        self.blocks.push(Block::Paragraph(words.into()));
    }

    pub fn show(&mut self, equation: impl Into<Equation>) {
        match self.blocks.last_mut() {
            Some(Block::Equations(all)) => all.push(equation.into()),
            _ => self.blocks.push(Block::Equations(vec![equation.into()])),
        }
    }

    pub fn step(&mut self, title: &str) -> Step {
        Step::new(title, std::mem::take(&mut self.blocks))
    }

    /// `value` with decimals for its numbers if they are no short ones, or dots if it is too long.
    pub fn formula(&self, value: &Value) -> Formula {
        if value.has_parts() || value.size() > MOST_TERMS && !value.is_constant() {
            return Formula::Ellipsis;
        }
        let is_irrational = value.holds_any(&|own| own.as_atom().is_some() && own.is_constant());
        let has_numbers = !crate::algebra::waves::has_radical_rate(value)
            && !value.holds_any(&crate::algebra::waves::is_radical);
        let is_rounded = value.is_approximate()
            || has_numbers
                && (is_irrational || self.is_in_numbers && value.digits() > DIGITS as usize);
        let rounded = is_rounded
            .then(|| rounding::waves(value, DIGITS, &self.layout).ok())
            .flatten();
        let formula = rounded.unwrap_or_else(|| self.layout.formula(value));
        if formula.size() > LARGEST_FORMULA {
            Formula::Ellipsis
        } else {
            formula
        }
    }

    /// Σ coefficient × label, and then `constant`.
    fn linear(
        &self,
        terms: impl IntoIterator<Item = (Value, Formula)>,
        constant: &Value,
    ) -> Formula {
        let terms = terms
            .into_iter()
            .filter(|own| !own.0.is_zero())
            .map(|(coefficient, label)| {
                let own = self.formula(&coefficient);
                let term = match own.unsigned().clone() {
                    Formula::Fraction(above, below) if above.is_integer(1) => label.over(*below),
                    size => Formula::product([size, label]),
                };
                if matches!(own, Formula::Negative(_)) {
                    term.negated()
                } else {
                    term
                }
            });
        Formula::sum(terms.chain([self.formula(constant)]))
    }

    /// Fails unless `value` is zero.
    fn check(value: &Value, known: &Assumptions) -> Result<()> {
        match known.confirms_zero(value)? {
            true => Ok(()),
            false => Err(crate::diagnostic::Diagnostic::internal(
                "one of its equations fails its check",
            )),
        }
    }
}

const X: &Variable = &Variable::Coordinate;
