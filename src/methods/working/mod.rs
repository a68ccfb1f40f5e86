//! The working that a method shows. An equation enters it only once it holds for the solution.

mod elimination;
mod system;

use std::collections::BTreeSet;

pub use self::elimination::Cited;
pub use self::system::{System, excerpt};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Block, Equation, Inline, Prose, Step};
use crate::model::{Problem, Signs};
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;

/// Steps as they are being written.
pub struct Working {
    pub signs: Signs,
    /// The problem's, with `x` on the beam.
    pub assumptions: Assumptions,
    /// The given numbers, for a method that approximates.
    pub numbers: Vec<(Variable, Value)>,
    layout: Layout,
    steps: Vec<Step>,
    /// Each unknown of the working, and the value that the solution gives it.
    unknowns: Vec<(Variable, Value)>,
    taken_names: BTreeSet<Name>,
    abbreviations: Vec<(Name, Value)>,
    numbered: usize,
}

impl Working {
    pub fn new(problem: &Problem) -> Self {
        let names = problem
            .symbols
            .iter()
            .filter_map(|(symbol, _)| symbol.name());
        Self {
            signs: problem.signs,
            assumptions: problem.assumptions_along_x(),
            numbers: Vec::new(),
            layout: problem.layout(),
            steps: Vec::new(),
            unknowns: Vec::new(),
            taken_names: (names.chain(problem.places.keys().cloned()))
                .chain(problem.abbreviations.iter().map(|(name, _)| name.clone()))
                .collect(),
            abbreviations: Vec::new(),
            numbered: 0,
        }
    }

    /// Takes those of `numbers` that are for the structure's own symbols.
    pub fn with_numbers(mut self, mut numbers: Vec<(Variable, Value)>) -> Self {
        numbers.retain(|(symbol, _)| matches!(symbol, Variable::Symbol(_)));
        self.numbers = numbers;
        self
    }

    pub fn finish(self) -> Vec<Step> {
        self.steps
    }

    /// Starts a step, and returns the way to cite it.
    pub fn step(&mut self, title: impl Into<Prose>) -> Inline {
        self.steps.push(Step {
            title: title.into(),
            blocks: Vec::new(),
        });
        Inline::StepNumber(self.steps.len() - 1)
    }

    /// Adds to the step that was last started.
    pub fn add(&mut self, block: Block) {
        let Some(step) = self.steps.last_mut() else {
            self.step("Working");
            return self.add(block);
        };
        match (step.blocks.last_mut(), block) {
            (Some(Block::Equations(run)), Block::Equations(more)) => run.extend(more),
            (_, block) => step.blocks.push(block),
        }
    }

    pub fn say(&mut self, words: impl Into<Prose>) {
        self.add(Block::Paragraph(words.into()));
    }

    pub fn show(&mut self, equation: Equation) {
        self.add(Block::Equations(vec![equation]));
    }

    /// Shows `equation` with the next number, and returns the way to cite it.
    pub fn show_numbered(&mut self, mut equation: Equation) -> Inline {
        self.numbered += 1;
        equation.number = Some(self.numbered);
        self.show(equation);
        Inline::EquationNumber(self.numbered)
    }

    pub fn formula(&self, value: &Value) -> Formula {
        self.layout.formula(value)
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// A symbol of the working's own: the first of `names` that is not in use, or else the first
    /// with a number after it.
    pub fn symbol(&mut self, names: &[&str]) -> Variable {
        let first = names.first().unwrap_or(&"u");
        let joint = if first.contains('_') { "" } else { "_" };
        let mut candidates = (names.iter().map(|name| Name::new(name)))
            .chain((1..).map(|number| Name::new(&format!("{first}{joint}{number}"))));
        let name = candidates.find(|name| !self.taken_names.contains(name));
        let name = name.unwrap_or_else(|| Name::new(first));
        self.taken_names.insert(name.clone());
        Variable::Auxiliary(name)
    }

    /// Defines a symbol for `value`, which later formulas use where it makes them shorter.
    pub fn abbreviate(&mut self, name: &str, value: &Value) {
        let name = self
            .symbol(&[name])
            .name()
            .unwrap_or_else(|| Name::new(name));
        self.show(
            Formula::Symbol(name.clone())
                .equals(self.formula(value))
                .into(),
        );
        self.abbreviations.push((name, value.clone()));
        self.layout = self.layout.with_names(self.abbreviations.clone());
    }

    /// A new unknown, named as by [`Self::symbol`], which the solution gives as `truth`.
    pub fn unknown(&mut self, names: &[&str], truth: Value) -> Variable {
        let unknown = self.symbol(names);
        self.unknowns.push((unknown.clone(), truth));
        let all: Vec<Variable> = self.unknowns.iter().map(|(u, _)| u.clone()).collect();
        self.layout = self.layout.with_unknowns(&all);
        unknown
    }

    /// `value` with each unknown replaced by what the solution gives.
    pub fn solved(&self, value: &Value) -> Result<Value> {
        let used = self.unknowns.iter().filter(|(u, _)| value.depends_on(u));
        Ok(value.substitute_all(&used.cloned().collect::<Vec<_>>(), &self.assumptions)?)
    }

    /// Fails as an internal error unless `left = right` holds for the solution.
    pub fn check(&self, left: &Value, right: &Value) -> Result<()> {
        self.check_where(&self.assumptions, left, right)
    }

    /// Like [`Self::check`], for an equation that holds only where more is `known`.
    pub fn check_where(&self, known: &Assumptions, left: &Value, right: &Value) -> Result<()> {
        // Subtracted first, the unknowns would be multiplied by all that the other side divides by.
        let [left, right] = [self.solved(left)?, self.solved(right)?];
        let undecided = |_| Diagnostic::unplaced("one of its equations cannot be checked exactly");
        if left == right || known.confirms_zero(&(left - right)).map_err(undecided)? {
            return Ok(());
        }
        let title = self.steps.len();
        Err(Diagnostic::internal(format!(
            "an equation in step {title} of the working does not hold for the solution"
        )))
    }

    /// `left = right`, checked.
    pub fn equation(&self, left: &Value, right: &Value) -> Result<Equation> {
        self.check(left, right)?;
        Ok(self.formula(left).equals(self.formula(right)).into())
    }

    /// `label = value`, checked against what the solution gives for the quantity of that label.
    pub fn statement(&self, label: Formula, value: &Value, truth: &Value) -> Result<Equation> {
        self.check(value, truth)?;
        Ok(label.equals(self.formula(value)).into())
    }
}

/// An equation that is not checked: a definition, or a law that the derivation starts from.
impl From<Formula> for Equation {
    fn from(formula: Formula) -> Self {
        Self {
            formula,
            remark: None,
            number: None,
        }
    }
}

impl Equation {
    pub fn remarked(mut self, remark: impl Into<Prose>) -> Self {
        self.remark = Some(remark.into());
        self
    }
}
