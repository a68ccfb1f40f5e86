//! The working that a method shows: a graph of lines, each checked against the solution as it enters.

mod decimals;
mod elimination;
mod graph;
mod system;
mod unknowns;
mod writing;
mod written;

use crate::model::implied::Implied;
use crate::notation::digits::Digits;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

pub use self::decimals::make_readable;
pub use self::elimination::{Cited, smallest_system};
pub use self::graph::Line;
use self::graph::{Content, Graph};
pub use self::system::{System, excerpt};
use self::unknowns::{Definition, Unknown, reference_rigidity};
pub use self::writing::LONGEST_SUBSTITUTION;
pub use self::written::Written;
use super::goals::{Goal, Quantity};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Block, Equation, Inline, Prose, Step, Table, Topic, prose};
use crate::model::units::{Kind, Units};
use crate::model::{Problem, Signs, Structure};
use crate::notation::formula::{Comparison, Formula};
use crate::notation::layout::Layout;
use crate::notation::layout::Role;

/// A link of a chain that is longer than this, and only repeats the next at length, is left out.
const LONGEST_MIDDLE_LINK: usize = 48;

pub struct Working {
    pub goals: Rc<[Goal]>,
    pub signs: Signs,
    /// The problem's, with `x` on the beam.
    pub assumptions: Assumptions,
    /// The given numbers, for a method that approximates.
    pub numbers: Vec<(Variable, Value)>,
    /// Whether numbers are written as decimals, and not as fractions.
    pub is_in_decimals: bool,
    pub digits: Digits,
    symbols: Vec<(Variable, Role)>,
    units: Units,
    has_decimals: bool,
    layout: Layout,
    /// The search for a form is the dear part of a line, and a value is put into many.
    formulas: RefCell<HashMap<Value, Formula>>,
    graph: Graph,
    unknowns: Vec<Unknown>,
    definitions: Vec<Definition>,
    answered: Vec<Quantity>,
    /// Each equation that is in unknowns, as the value that it says is zero.
    equations: Vec<(Value, Line)>,
    taken_names: BTreeSet<Name>,
    abbreviations: Vec<(Name, Value)>,
    rigidity: Value,
    /// What that resists: in a truss it is EA.
    rigidity_is: Implied,
    is_rounded: bool,
}

impl Working {
    pub fn new(problem: &Problem, layout: Layout, goals: Rc<[Goal]>) -> Self {
        let names = problem
            .symbols
            .iter()
            .filter_map(|(symbol, _)| symbol.name());
        let rigidity = match &problem.structure {
            Structure::Beam(beam) => reference_rigidity(beam.sections.iter(), true),
            Structure::Frame(frame) if frame.is_truss() => {
                let sections = frame.members.iter().flat_map(|own| &own.beam.sections);
                let all: BTreeSet<_> = sections.map(|own| own.axial.as_ref()).collect();
                let only = all
                    .first()
                    .copied()
                    .flatten()
                    .filter(|own| all.len() == 1 && !own.depends_on(&Variable::Coordinate));
                only.map_or_else(Value::one, Value::clone)
            }
            Structure::Frame(frame) => reference_rigidity(
                frame
                    .members
                    .iter()
                    .filter(|own| !own.is_bar)
                    .flat_map(|own| &own.beam.sections),
                false,
            ),
            Structure::RepeatedSpans(spans) => reference_rigidity(spans.span.sections.iter(), true),
        };
        Self {
            symbols: problem.symbols.clone(),
            units: problem.units.clone(),
            has_decimals: problem.has_decimals,
            goals,
            signs: problem.signs,
            assumptions: problem.assumptions_along_x(),
            numbers: Vec::new(),
            is_in_decimals: false,
            digits: problem.digits.clone(),
            layout,
            formulas: RefCell::default(),
            graph: Graph::default(),
            unknowns: Vec::new(),
            definitions: Vec::new(),
            answered: Vec::new(),
            equations: Vec::new(),
            taken_names: (names.chain(problem.places.keys().cloned()))
                .chain(problem.abbreviations.iter().map(|(name, _)| name.clone()))
                .collect(),
            abbreviations: Vec::new(),
            rigidity,
            rigidity_is: match &problem.structure {
                Structure::Frame(frame) if frame.is_truss() => Implied::Axial,
                _ => Implied::Flexural,
            },
            is_rounded: false,
        }
    }

    /// The steps that lead to what has been kept, with `closing` as their last words.
    pub fn finish(self, closing: &str) -> Vec<Step> {
        let mut steps = self.graph.cut();
        let mut words = Prose::from(closing);
        if self.is_rounded && !self.digits.is_set() {
            words.push(" Numbers are carried exactly, and shown rounded.");
        }
        if let Some(last) = steps.last_mut().filter(|_| !closing.is_empty()) {
            last.blocks.push(Block::Paragraph(words));
        }
        steps
    }

    /// Starts a step, and returns the way to cite it.
    pub fn step(&mut self, title: impl Into<Prose>) -> Inline {
        self.graph.step(title.into())
    }

    /// Notes that the step at hand gives all of `topic`.
    pub fn gives(&mut self, topic: Topic) {
        self.graph.gives(topic);
    }

    /// Words that stand if anything later in the step does.
    pub fn introduce(&mut self, words: impl Into<Prose>) {
        self.graph.introduce(Content::Sentence(words.into()));
    }

    /// Words that stand if a line does that follows them, before the next such words.
    pub fn say(&mut self, words: impl Into<Prose>) {
        self.graph
            .lead(Content::Block(Block::Paragraph(words.into())));
    }

    /// The lines from here on follow no such words.
    pub fn pause(&mut self) {
        self.graph.end_lead();
    }

    /// A sentence that later lines may rest on.
    pub fn sentence(&mut self, words: impl Into<Prose>, parents: Vec<Line>) -> Line {
        self.graph.add(Content::Sentence(words.into()), parents)
    }

    pub fn add(&mut self, block: Block) -> Line {
        self.graph.add(Content::Block(block), Vec::new())
    }

    pub fn show(&mut self, equation: Equation) {
        self.show_numbered(equation);
    }

    /// Shows `equation`, and returns the way to cite it.
    pub fn show_numbered(&mut self, equation: Equation) -> Inline {
        self.add(Block::Equations(vec![equation])).into()
    }

    /// Starts a table, whose rows stand or fall one by one.
    pub fn table(&mut self, header: Vec<Prose>) {
        self.graph.lead(Content::Block(Block::Table(Table {
            caption: None,
            header,
            sections: vec![Vec::new()],
        })));
    }

    /// A row of chains, each checked. An empty one is a blank.
    pub fn row(&mut self, heading: Prose, cells: &[Vec<Written>]) -> Result<Line> {
        let mut row = vec![heading];
        for cell in cells {
            row.push(match cell.is_empty() {
                true => Prose::default(),
                false => self.chain(cell, false)?.into(),
            });
        }
        let parents = cells.iter().flatten().flat_map(|own| own.parents.clone());
        Ok(self.graph.add(Content::Row(row), parents.collect()))
    }

    /// Shows that all of `links` are equal.
    pub fn derive(&mut self, links: &[Written], remark: Option<Prose>) -> Result<Line> {
        let equation = Equation {
            formula: self.chain(links, true)?,
            remark,
            number: None,
        };
        let parents = links.iter().flat_map(|own| own.parents.clone()).collect();
        let line = self
            .graph
            .add(Content::Block(Block::Equations(vec![equation])), parents);
        self.graph.set_written(line);
        let zero = &links[0].value - &links[links.len() - 1].value;
        if !self.unknowns_in(&zero).is_empty() {
            self.equations.push((zero, line));
        }
        Ok(line)
    }

    /// Shows that `links` come to the result `value`. A length is a displacement, and ends in the
    /// unit that the results have for those.
    pub fn conclude(
        &mut self,
        mut links: Vec<Written>,
        (value, kind): (&Value, Kind),
        remark: Option<Prose>,
    ) -> Result<Line> {
        links.push(self.measured(value, kind));
        links.extend(
            (kind == Kind::LENGTH)
                .then(|| self.as_deflection(value))
                .flatten(),
        );
        self.derive(&links, remark)
    }

    /// `left = right`, as an equation to be solved.
    pub fn state(&mut self, [left, right]: [Written; 2], remark: Option<Prose>) -> Result<Cited> {
        let zero = &left.value - &right.value;
        let citation = self.derive(&[left, right], remark)?.into();
        Ok(Cited { zero, citation })
    }

    /// Shows `unknown` = `links` = its value, which later lines may then use.
    pub fn find(
        &mut self,
        unknown: &Variable,
        links: &[Written],
        remark: Option<Prose>,
    ) -> Result<Line> {
        let (value, parents) = match links.last() {
            Some(last) => self.with_found(&last.value)?,
            None => (self.solved(&unknown.into())?, Vec::new()),
        };
        // Roots hide factors that cancel, and each line would hand more of them to the next. The
        // solver's value has none, and the check of the chain holds the two equal.
        let is_swollen = |truth: &Value| {
            value.has_atoms()
                && value.size() > 2 * truth.size()
                && self.unknowns_in(&value).is_empty()
        };
        let truth = self.entry(unknown).map(|own| own.truth.clone());
        let value = truth.filter(is_swollen).unwrap_or(value);
        let last = match self.entry(unknown).and_then(|own| own.kind) {
            Some(kind) => self.measured(&value, kind),
            None => self.written(&value),
        };
        let last = if self.unknowns_in(&value).is_empty() {
            last
        } else {
            self.linear(&value)
        };
        let remark = remark.or_else(|| has_dots(&last.formula).then(|| "too long to print".into()));
        let chain = [&[self.symbol_of(unknown)], links, &[last.from(parents)]].concat();
        let line = self.derive(&chain, remark)?;
        self.set_found(unknown, value, line);
        Ok(line)
    }

    /// `links` as one checked formula, without those that add nothing. A label in front always stays.
    pub fn chain(&mut self, links: &[Written], has_label: bool) -> Result<Formula> {
        for pair in links.windows(2) {
            self.check(&pair[0].value, &pair[1].value)?;
        }
        let mut shown: Vec<&Written> = Vec::new();
        for (index, link) in links.iter().enumerate().rev() {
            let is_fixed = index == 0 && has_label;
            let is_idle = |next: &&Written| {
                let (own, bare) = (link.formula.size(), without_unit(next));
                own > LONGEST_MIDDLE_LINK || has_dots(&link.formula) || link.looks_like(&bare)
            };
            if is_fixed || !shown.last().is_some_and(is_idle) {
                shown.push(link);
            }
        }
        if shown.len() > 1 + usize::from(has_label) && has_dots(&shown[0].formula) {
            shown.remove(0);
        }
        shown.reverse();
        let mut formula = shown[0].formula.clone();
        for pair in shown.windows(2) {
            let is_about = (pair[0].is_rounded || pair[1].is_rounded) && !self.is_in_decimals;
            let comparison = if is_about {
                Comparison::About
            } else {
                Comparison::Equal
            };
            formula = formula.compared(comparison, pair[1].formula.clone());
        }
        self.is_rounded |= self.is_in_decimals && shown.iter().any(|own| own.is_rounded);
        Ok(formula)
    }

    /// Marks `line` as one that the page ends in.
    pub fn keep(&mut self, line: Line) {
        self.graph.keep(line);
    }

    /// Keeps `line`, which is all that `quantity` needs.
    pub fn answer(&mut self, quantity: Quantity, line: Line) {
        self.keep(line);
        self.answered.push(quantity);
    }

    pub fn is_answered(&self, quantity: &Quantity) -> bool {
        self.answered.contains(quantity)
    }

    /// The line that will be added next.
    pub fn mark(&self) -> Line {
        self.graph.next()
    }

    /// The lines from `first` on, which stand or fall together.
    pub fn since(&mut self, first: Line) -> Vec<Line> {
        let lines = self.graph.since(first);
        for &line in &lines {
            if let Some(block) = self.graph.plain_block_mut(line) {
                self.is_rounded |=
                    self.has_decimals && make_readable(block, &self.units, &self.digits);
            }
        }
        lines
    }

    pub fn keep_since(&mut self, first: Line) {
        self.since(first)
            .into_iter()
            .for_each(|line| self.keep(line));
    }

    /// Runs `work`, all of whose lines rest on `premises`.
    pub fn resting_on<T>(
        &mut self,
        premises: &[Line],
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let count = self.graph.premises.len();
        self.graph.premises.extend(premises);
        let outcome = work(self);
        self.graph.premises.truncate(count);
        outcome
    }

    /// Runs `work` where more is `known`.
    pub fn within<T>(
        &mut self,
        known: &Assumptions,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.assumptions, known.clone());
        self.layout = self.layout.with_assumptions(known.clone());
        let outcome = work(self);
        self.layout = self.layout.with_assumptions(outer.clone());
        self.assumptions = outer;
        outcome
    }

    /// The first equation that is `zero` = 0 but for a factor, and that factor.
    pub fn equation_for(&self, zero: &Value, quantities: &[Variable]) -> Option<(Line, Value)> {
        let unknowns = self.unknowns_in(zero);
        let mut candidates = self
            .equations
            .iter()
            .filter(|(own, _)| self.unknowns_in(own) == unknowns);
        candidates.find_map(|(own, line)| {
            let factor = zero.over(own).ok()?;
            (!quantities
                .iter()
                .chain(&unknowns)
                .any(|own| factor.depends_on(own)))
            .then_some((*line, factor))
        })
    }

    /// The one of `lines` that has said already what the `sides` say.
    pub fn said(&self, lines: &[Line], [first, last]: &[Written; 2]) -> Option<Line> {
        lines
            .iter()
            .copied()
            .find(|line| self.graph.says(*line, &first.formula, &last.formula))
    }

    /// Writes the equation `line` as `formula`, which only has its terms in other places.
    pub fn rearrange(&mut self, line: Line, formula: Formula) {
        self.graph.rewrite(line, formula);
    }

    pub fn formula(&self, value: &Value) -> Formula {
        if value.depends_on(&Variable::Coordinate)
            || value.has_atoms()
            || !self.unknowns_in(value).is_empty()
        {
            return self.with_rigidities(self.layout.formula(value));
        }
        let mut known = self.formulas.borrow_mut();
        known
            .entry(value.clone())
            .or_insert_with(|| self.layout.formula(value))
            .clone()
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// Defines a symbol for `value`, which later formulas use where it makes them shorter.
    pub fn abbreviate(&mut self, name: &str, value: &Value) -> Formula {
        let name = self
            .symbol(&[name])
            .name()
            .unwrap_or_else(|| Name::new(name));
        let definition = Formula::Symbol(name.clone()).equals(self.formula(value));
        self.abbreviations.push((name, value.clone()));
        self.formulas.get_mut().clear();
        self.layout = self.layout.with_names(self.abbreviations.clone());
        definition
    }

    /// Fails unless `left = right` holds for the solution.
    pub fn check(&self, left: &Value, right: &Value) -> Result<()> {
        self.check_where(&self.assumptions, left, right)
    }

    /// Like [`Self::check`], for an equation that holds only where more is `known`.
    pub fn check_where(&self, known: &Assumptions, left: &Value, right: &Value) -> Result<()> {
        if left == right {
            return Ok(());
        }
        // Subtracted first, the unknowns would be multiplied by all that the other side divides by.
        let [left, right] = [self.solved(left)?, self.solved(right)?];
        let undecided = |_| Diagnostic::unplaced("one of its equations cannot be checked exactly");
        match left == right || known.confirms_zero(&(left - right)).map_err(undecided)? {
            true => Ok(()),
            false => Err(Diagnostic::internal("one of its equations fails its check")),
        }
    }

    /// `left = right`, checked.
    pub fn equation(&self, left: &Value, right: &Value) -> Result<Equation> {
        self.check(left, right)?;
        Ok(self.formula(left).equals(self.formula(right)).into())
    }
}

fn has_dots(formula: &Formula) -> bool {
    let mut found = *formula == Formula::Ellipsis;
    formula.for_each_part(|part| found |= has_dots(part));
    found
}

fn without_unit(written: &Written) -> Written {
    let mut bare = written.clone();
    bare.formula.rewrite(&mut |part| match part {
        Formula::Measure(number, _) => Some((**number).clone()),
        _ => None,
    });
    bare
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
        self.remark = Some(prose![remark]);
        self
    }
}
