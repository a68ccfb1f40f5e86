//! The arithmetic of the approximate methods, and how far their results are off.

use super::naming::field_at;
use super::series::Condition;
use super::simple_span;
use super::statics::Statics;
use super::working::Working;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Decimal;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Block, Inline, Prose, Table, prose};
use crate::mechanics::beam::Solution;
use crate::model::Field;
use crate::model::Restraint;
use crate::model::beam::Beam;
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;
use crate::notation::rounding;

const DIGITS_SHOWN: u32 = 5;
const DIGITS_CARRIED: u32 = 20;

/// A comparison shows the deflection at no more places than this.
const MOST_PLACES: usize = 3;

pub type Replacements = Vec<(Variable, Value)>;

/// Works in decimals. Symbols stay where they only scale the results; else the given numbers go in.
pub struct Arithmetic {
    numbers: Replacements,
    pub known: Assumptions,
    layout: Layout,
}

impl Arithmetic {
    /// `typical` are values that the method works with. Says so if the given numbers are used.
    pub fn new(working: &mut Working, typical: &[Value]) -> Self {
        let symbols: Vec<Variable> = working.numbers.iter().map(|(s, _)| s.clone()).collect();
        let with_numbers = Self {
            numbers: working.numbers.clone(),
            known: working.assumptions.without(&symbols),
            layout: working.layout().clone(),
        };
        let is_scaled_number =
            |value: &Value| is_decimal(value) && value.collect_by(|v| !v.is_constant()).len() <= 1;
        if symbols.is_empty()
            || typical.iter().all(is_scaled_number)
            || typical
                .iter()
                .any(|value| with_numbers.exact(value).is_err())
        {
            return Self {
                numbers: Vec::new(),
                known: working.assumptions.clone(),
                ..with_numbers
            };
        }
        working.say("This step uses the given numbers.");
        with_numbers
    }

    pub fn exact(&self, value: &Value) -> Result<Value> {
        Ok(value.substitute_all(&self.numbers, &self.known)?)
    }

    /// `value` to many more digits than are shown.
    pub fn carried(&self, value: &Value) -> Result<Value> {
        Ok(rounding::rounded(&self.exact(value)?, DIGITS_CARRIED)?)
    }

    pub fn formula(&self, value: &Value) -> Result<Formula> {
        Ok(rounding::formula(
            &self.exact(value)?,
            DIGITS_SHOWN,
            &self.layout,
        )?)
    }

    /// `value` for a cell of a table.
    pub fn cell(&self, value: &Value) -> Result<Prose> {
        self.formula(value).map(Prose::from)
    }

    /// How far `approximate` is off, as a percentage of `exact`, if that is a number.
    pub fn error(&self, approximate: &Value, exact: &Value) -> Result<Option<Prose>> {
        let exact = self.carried(exact)?;
        if exact.is_zero() || !exact.is_monomial() {
            return Ok(None);
        }
        let percent = (self.carried(approximate)?.over(&exact)? - Value::one()) * Value::from(100);
        Ok(percent
            .as_rational()
            .map(|percent| prose![Formula::decimal(&Decimal::fixed(percent, 2)), "%"]))
    }

    /// Whether each of `values` is a sum of numbers times powers of symbols.
    pub fn are_decimal(&self, values: &[Value]) -> Result<bool> {
        let exact: Vec<Value> = values
            .iter()
            .map(|value| self.exact(value))
            .collect::<Result<_>>()?;
        Ok(exact.iter().all(is_decimal))
    }

    /// What the supports demand of an elastic `line` that has the numbers in it.
    pub fn conditions(&self, statics: &Statics<'_>, line: &Value) -> Result<Vec<Condition>> {
        let movement = |field, position: &Value| {
            simple_span::movement(line, field, &self.exact(position)?, &self.known)
        };
        let mut conditions = statics.conditions(movement)?;
        conditions.retain(|condition| {
            self.exact(&condition.demanded).ok().as_ref() != Some(&condition.value)
        });
        Ok(conditions)
    }

    /// The `unknowns` that meet `conditions`; `None` if these do not determine them.
    pub fn solve(
        &self,
        conditions: &[Condition],
        unknowns: &[Variable],
    ) -> Result<Option<Replacements>> {
        let mut forms = Vec::new();
        for condition in conditions {
            forms.extend(Form::of(
                &self.carried(&(&condition.value - &condition.demanded))?,
                unknowns,
            ));
        }
        let values = Echelon::new(forms, unknowns.len())?.unique_solution()?;
        Ok(values.map(|values| unknowns.iter().cloned().zip(values).collect()))
    }

    /// A table of the `redundants` and some deflections: by each approximation, and exactly. An
    /// approximation has a name, an deflection curve in terms of unknowns, and their values.
    pub fn show_comparison(
        &self,
        working: &mut Working,
        solution: &Solution<'_>,
        redundants: &[Variable],
        approximations: &[(String, Value, Replacements)],
    ) -> Result<()> {
        let mut rows = Vec::new();
        let mut add = |label: Formula, exact: Value, read: &dyn Fn(&Value) -> Result<Value>| {
            let mut row = vec![label.into(), self.cell(&exact)?];
            for (_, line, found) in approximations {
                let value = self
                    .carried(&read(line)?)?
                    .substitute_all(found, &self.known)?;
                row.extend([
                    self.cell(&value)?,
                    self.error(&value, &exact)?.unwrap_or_default(),
                ]);
            }
            rows.push(row);
            Result::<()>::Ok(())
        };
        for redundant in redundants.iter().map(Value::from) {
            add(
                working.formula(&redundant),
                working.solved(&redundant)?,
                &|_| Ok(redundant.clone()),
            )?;
        }
        let reported = |value| working.signs.convert(Field::Deflection, value);
        for place in telling_places(solution.beam) {
            let exact = solution
                .at(Field::Deflection, &place, &working.assumptions)?
                .left;
            let at = self.exact(&place)?;
            let read = |line: &Value| {
                simple_span::movement(line, Field::Deflection, &at, &self.known).map(reported)
            };
            add(
                field_at(working, Field::Deflection, &place, None),
                reported(exact),
                &read,
            )?;
        }
        let names = approximations
            .iter()
            .flat_map(|(name, ..)| [name.as_str(), "Error"]);
        let header = ["Quantity", "Exact"]
            .into_iter()
            .chain(names)
            .map(Prose::from)
            .collect();
        working.add(table(header, rows));
        Ok(())
    }
}

/// Whether `value` is a sum of numbers times powers of symbols.
pub fn is_decimal(value: &Value) -> bool {
    let below = value
        .denominator_sums()
        .flat_map(|(sum, _)| sum.variables());
    let atoms = value
        .variables()
        .filter(|variable| variable.as_atom().is_some());
    below.chain(atoms).all(Variable::is_constant)
}

/// The middle of each span, and each end that is not held: where deflections are large.
pub fn telling_places(beam: &Beam) -> Vec<Value> {
    let held = beam.carried_at();
    let middles = held
        .windows(2)
        .map(|ends| (ends[0] + ends[1]) * Value::fraction(1, 2));
    let ends = [&beam.nodes[0], &beam.nodes[beam.last_node()]].into_iter();
    let loose = ends.filter(|end| !matches!(end.support.vertical, Restraint::Held(_)));
    middles
        .chain(loose.map(|end| end.position.clone()))
        .take(MOST_PLACES)
        .collect()
}

/// The exact deflections at those places.
pub fn telling_deflections(solution: &Solution<'_>, known: &Assumptions) -> Result<Vec<Value>> {
    let at = |place: &Value| Ok(solution.at(Field::Deflection, place, known)?.left);
    telling_places(solution.beam).iter().map(at).collect()
}

/// Says that `what` takes numbers for the symbols.
pub fn ask_for_numbers(working: &mut Working, what: &str) {
    working.say(prose![
        what,
        " numbers for the proportions of the beam and its loads, which a ",
        Inline::Code("given".into()),
        " line can supply."
    ]);
}

/// A table without those of its columns that are empty.
pub fn table(mut header: Vec<Prose>, mut rows: Vec<Vec<Prose>>) -> Block {
    for column in (0..header.len()).rev() {
        if rows.iter().all(|row| row[column].0.is_empty()) {
            header.remove(column);
            rows.iter_mut().for_each(|row| drop(row.remove(column)));
        }
    }
    Block::Table(Table {
        caption: None,
        header,
        sections: vec![rows],
    })
}
