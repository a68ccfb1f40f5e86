//! One problem with its working and its results.

use std::collections::BTreeSet;

use super::figure::Figures;
use super::text::{Block, Prose, Step, Topic};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Decimal;
use crate::algebra::name::Name;
use crate::algebra::program::Tie;
use crate::algebra::value::{Part, Value, Variable};
use crate::diagnostic::{Diagnostic, Span};
use crate::notation::formula::{Comparison, Formula, Unit};

/// One problem, solved and answered.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub name: String,
    pub title: Option<String>,
    /// The structure, its loads and its assumptions, in words. Empty unless it was asked for.
    pub description: Vec<Block>,
    /// The numbers of its symbols, and what is worked out from them.
    pub data: Vec<Block>,
    pub defined_by_data: BTreeSet<Name>,
    /// The sign conventions, which every report states.
    pub signs: Prose,
    /// The units of force and of length that all plain numbers are in, if the problem has units.
    pub units: Option<[Unit; 2]>,
    /// The problem's symbols, in the order in which the file first names them.
    pub parameters: Vec<Parameter>,
    /// The symbols whose numbers had to be put in before the solve, so that no result holds them.
    pub fixed_names: Vec<Name>,
    /// What must hold of the parameters for the results to hold.
    pub requirements: Vec<Requirement>,
    /// The same and the range of `x`, for deciding signs and identities.
    pub assumptions: Assumptions,
    /// The `let` names that the working, the results and the figures are written in. Each may use
    /// those before it.
    pub abbreviations: Vec<NamedPart>,
    pub steps: Vec<Step>,
    pub findings: Vec<Finding>,
    pub paragraphs: Vec<Paragraph>,
    pub summaries: Vec<Summary>,
    /// The significant digits of its page, if one count holds for all of that.
    pub digits: Option<u32>,
    /// Names that the findings use. Each may use those before it.
    pub named_parts: Vec<NamedPart>,
    /// Remarks on the findings, such as why a default one is left out.
    pub notes: Vec<Prose>,
    pub warnings: Vec<Warning>,
    pub verdicts: Vec<Verdict>,
    pub checks: Vec<Check>,
    /// Empty unless they were asked for.
    pub figures: Figures,
    /// The same problem as readers get it, if that is in other symbols or in numbers. It then has
    /// the description, the steps and the figures.
    pub restated: Option<Box<Derivation>>,
}

/// Significant digits of an exact value, where it is shown rounded.
pub const DIGITS: u32 = 6;

impl Derivation {
    /// What a format for readers shows.
    pub fn page(&self) -> &Self {
        self.restated.as_deref().unwrap_or(self)
    }

    /// The number of entries in all its tables.
    pub fn table_entries(&self) -> usize {
        let rows = self
            .findings
            .iter()
            .flat_map(|finding| match &finding.answer {
                Answer::Table(table) => &table.entries[..],
                _ => &[],
            });
        rows.map(Vec::len).sum()
    }

    /// The bound that the assumptions put on `x`.
    pub fn length(&self) -> Option<Value> {
        let mut facts = self.assumptions.facts().iter();
        facts.find_map(
            |fact| match &fact.coefficients_in(&Variable::Coordinate)?[..] {
                [constant, slope] if slope.leads_with_minus() => (-constant).over(slope).ok(),
                _ => None,
            },
        )
    }
}

/// The author's own words, from `note`.
#[derive(Clone, Debug)]
pub struct Paragraph {
    pub text: String,
    /// How many findings stand before it.
    pub position: usize,
}

/// Results that a page sets together, as in a table of reactions. Programs get only the findings.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// How many findings stand before it.
    pub position: usize,
    pub blocks: Vec<Block>,
    /// The findings that a page leaves out, since `blocks` or other findings say the same.
    pub covers: Vec<Name>,
    /// The findings that a page states here, after `blocks`, and not in their own places.
    pub brings: Vec<Name>,
    /// What `blocks` set out, if the working may have done so.
    pub topic: Option<Topic>,
}

/// A value and the form in which it is shown.
#[derive(Clone, Debug)]
pub struct Expression {
    pub value: Value,
    pub formula: Formula,
}

#[derive(Clone, Debug)]
pub struct Parameter {
    pub symbol: Variable,
    /// Its number from `given`: the value in the units of the formulas, the formula as it was written.
    pub given: Option<Expression>,
    /// Whether that number is the product of two others, and is not written itself.
    pub is_implied: bool,
    /// The names that its number is worked out from, as `L` in `given a = L/3`.
    pub rests_on: Vec<Name>,
    /// Its unit in the formulas, if it is known to have one.
    pub unit: Option<Unit>,
}

/// `lesser < greater`.
#[derive(Clone, Debug)]
pub struct Requirement {
    pub lesser: Expression,
    pub greater: Expression,
    pub may_be_equal: bool,
}

/// A result: from `find`, `relate` or `table`, or a default one.
#[derive(Clone, Debug)]
pub struct Finding {
    /// Unique in its problem. JSON, Rust and snapshots know the result by it.
    pub name: Name,
    /// What a report puts left of the equals sign: `R_A`, or `y(x)`.
    pub label: Formula,
    /// What it is, in a few words: "reaction at A", or the question as it was asked.
    pub meaning: Option<Prose>,
    /// The author's own words for that.
    pub caption: Option<String>,
    /// The case or combination that it is under: of several, the one that governs.
    pub under: Option<Name>,
    /// What goes with it, such as the pattern of loads that governs.
    pub remarks: Vec<Prose>,
    /// The line that asks for it, or the problem's header for a default result.
    pub span: Span,
    pub is_default: bool,
    pub answer: Answer,
}

#[derive(Clone, Debug)]
pub enum Answer {
    Quantity(Box<Quantity>),
    Equation(Box<Relation>),
    Table(Box<Tabulation>),
}

#[derive(Clone, Debug)]
pub struct Quantity {
    /// The one formula, in Macaulay form if it needs brackets. If a numerical method gave the value
    /// (`Value::is_approximate`), the formula may be just the decimal, and stands after `≈`.
    pub expression: Expression,
    /// What a page shows before `expression`, or in its place.
    pub form: Option<Form>,
    /// The same formula stretch by stretch, or case by case. Empty if it has no brackets, or if
    /// their order is unknown.
    pub pieces: Vec<Piece>,
    /// The formula with the `given` numbers written in place of its symbols.
    pub substitution: Option<Formula>,
    /// What the formula becomes at the `given` numbers, and in `unit`, where symbols such as `x` remain.
    pub specialised: Option<Expression>,
    /// Whether the formula of `specialised` has rounded coefficients.
    pub is_rounded: bool,
    /// `specialised`, or else `expression`, with rounded coefficients, where the exact ones hide its size.
    pub decimal_form: Option<Formula>,
    /// Its number, once all symbols have numbers.
    pub number: Option<Number>,
    /// The unit of `specialised`, `decimal_form` and `number`.
    pub unit: Option<Unit>,
    /// The unit of `expression` and `pieces`, which is made of the derivation's own two.
    pub working_unit: Option<Unit>,
    /// How many of `unit` make the working unit.
    pub unit_factor: Value,
    /// Whether numbers in `expression` stand for measured quantities, so that it holds only with
    /// its symbols in the working units.
    pub needs_working_units: bool,
    /// Whether `expression` would fill lines with no more to say than its decimals.
    pub is_too_long_to_read: bool,
    /// Whether `pieces` say it better than the one formula, as the cases of an extreme do.
    pub reads_by_cases: bool,
    /// What it needs beyond the problem's own requirements, as an extreme needs its loads positive.
    pub conditions: Vec<Requirement>,
    /// What it is where two of its cases meet, if it is the outcome of a search.
    pub tie: Option<Tie>,
    /// The steps of which `left` or `right` chose a side, and whether each is on at its jump.
    pub asked_sides: Vec<(Variable, bool)>,
    pub reading: Reading,
}

/// What a page says of a quantity, where that is not what programs get.
#[derive(Clone, Debug, Default)]
pub struct Reading {
    /// In place of `specialised`, `decimal_form` and `number`.
    pub value: Option<Rounded>,
    /// The same for each of the pieces, or for none, with its condition.
    pub pieces: Vec<(Formula, Rounded)>,
    /// Whether the exact formula would add nothing, as in a problem that is all numbers.
    pub stands_alone: bool,
    /// In place of the finding's `meaning`.
    pub meaning: Option<Prose>,
    /// Where an extreme is, and under what: "at x = 3 m".
    pub place: Option<Prose>,
    /// With `place`, these stand for that many of the finding's first remarks.
    pub remarks: (Vec<Prose>, usize),
}

/// A value in the digits and the unit of the page.
#[derive(Clone, Debug)]
pub struct Rounded {
    pub formula: Formula,
    pub unit: Option<Unit>,
    /// `≈` for what a numerical method gave. The page says once that exact numbers are rounded.
    pub sign: Comparison,
}

impl Rounded {
    /// With its unit, which zero does without.
    pub fn measured(&self) -> Formula {
        let unit = self.unit.as_ref().filter(|_| !self.formula.is_integer(0));
        match self.formula.clone() {
            Formula::Negative(size) => size.measured(unit).negated(),
            formula => formula.measured(unit),
        }
    }
}

impl Quantity {
    /// Its formula for programs, which holds only symbols and named parts.
    pub fn text(&self) -> &Formula {
        match &self.form {
            Some(form) if form.kind == FormKind::Chosen => &form.formula,
            _ => &self.expression.formula,
        }
    }

    /// Its pieces, what it becomes at the given numbers, and the whole.
    pub fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expression> {
        let pieces = self.pieces.iter_mut().map(|piece| &mut piece.expression);
        pieces
            .chain(&mut self.specialised)
            .chain([&mut self.expression])
    }
}

/// A formula for a quantity other than the one that the layout chooses.
#[derive(Clone, Debug)]
pub struct Form {
    pub formula: Formula,
    pub kind: FormKind,
    /// The working unit, if the formula holds only in that.
    pub unit: Option<Unit>,
    /// The formula with a number for each name, and the sign before it.
    pub substitution: Option<(Comparison, Formula)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FormKind {
    /// From `as`, in symbols and named parts.
    Chosen,
    /// An answer that needs the rest of the report, as one in an earlier result does.
    Dependent,
    /// The question itself, which the answer still follows.
    Asked,
}

/// A formula with fewer brackets or none, and where it holds.
#[derive(Clone, Debug)]
pub struct Piece {
    /// Such as `0 < x < a`.
    pub condition: Formula,
    /// The symbol that ranges over the piece: `x`, or the position of a moving load.
    pub variable: Variable,
    pub from: Value,
    /// `None` if nothing bounds it above.
    pub to: Option<Value>,
    pub expression: Expression,
}

#[derive(Clone, Debug)]
pub struct Number {
    /// The digits to show, all of them sure.
    pub decimal: Decimal,
    /// Whether the digits are the whole value, so that `=` stands before them and not `≈`.
    pub is_exact: bool,
    /// As many sure digits as a float holds.
    pub float: f64,
}

/// An equation from `relate`.
#[derive(Clone, Debug)]
pub struct Relation {
    pub left: Expression,
    pub right: Expression,
    /// The quantities listed after `for`. Those that are not parameters occur only here.
    pub quantities: Vec<Variable>,
    /// The whole equation as its author has written it, with its left side less its right.
    pub form: Option<Expression>,
}

impl Relation {
    pub fn formula(&self) -> Formula {
        self.left.formula.clone().equals(self.right.formula.clone())
    }
}

/// A result from `table`.
#[derive(Clone, Debug)]
pub struct Tabulation {
    pub rows: Axis,
    pub columns: Option<Axis>,
    /// A list for each row, with an entry for each column, or one entry in a one-way table.
    pub entries: Vec<Vec<Entry>>,
    pub unit: Option<Unit>,
    /// The same table in the digits and the unit of the page, if those differ.
    pub reading: Option<Box<Tabulation>>,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub symbol: Variable,
    pub points: Vec<Cell>,
    pub unit: Option<Unit>,
}

#[derive(Clone, Debug)]
pub enum Entry {
    Single(Box<Cell>),
    /// The values on the two sides of a jump, the lesser side of the row's symbol first.
    Jump(Box<[Cell; 2]>),
}

#[derive(Clone, Debug)]
pub struct Cell {
    /// The exact value, with the formula that the table shows: a fraction or a decimal.
    pub expression: Expression,
    pub number: Option<Number>,
}

/// "where D = …".
#[derive(Clone, Debug)]
pub struct NamedPart {
    pub name: Name,
    pub expression: Expression,
    /// What values hold in its place. A root or a name from `let` stands only in formulas.
    pub part: Option<Part>,
}

/// The outcome of one `expect`.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// Counted from 1.
    pub line: usize,
    /// The statement as it was written.
    pub text: String,
    /// Why it does not hold, if it does not.
    pub failure: Option<Diagnostic>,
}

/// A value beside its limit, from `check`.
#[derive(Clone, Debug)]
pub struct Check {
    pub caption: Option<String>,
    /// The case or combination that it is under: of several, the one that governs.
    pub under: Option<Name>,
    /// Whether every load acts once in it, though the problem has combinations.
    pub is_unfactored: bool,
    /// The value and the limit, each with what it is called: `σ = 193.4 MPa`.
    pub sides: [Formula; 2],
    /// As it stands between them.
    pub sign: &'static str,
    /// The two in `unit`.
    pub floats: [f64; 2],
    pub unit: Option<Unit>,
    /// How much of the limit is used, so that more than 1 fails. A limit of zero has no such share.
    pub ratio: Option<Number>,
    pub verdict: Verdict,
}

/// A reading or a result that the author may not have meant.
#[derive(Clone, Debug)]
pub struct Warning {
    pub diagnostic: Diagnostic,
    /// Counted from 1.
    pub line: usize,
    pub column: usize,
    /// The result that it concerns, unless it concerns the problem as a whole.
    pub result: Option<Name>,
}

impl Warning {
    /// The cause, the notes and the advice, as sentences. Backquotes mark what is typed.
    pub fn sentences(&self) -> String {
        let own = &self.diagnostic;
        let parts = [&own.message]
            .into_iter()
            .chain(&own.notes)
            .chain(&own.hints);
        let sentences = parts.map(|part| {
            let mut sentence = format!("{part}{}", if part.ends_with('?') { "" } else { "." });
            if let Some(first) = sentence.get_mut(..1) {
                first.make_ascii_uppercase();
            }
            sentence
        });
        sentences.collect::<Vec<_>>().join(" ")
    }
}
