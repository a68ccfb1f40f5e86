//! The Hardy Cross table in decimals, where the factors are numbers and symbols only scale the loads.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::{Signed, Zero};

use super::cycles::{Distribution, Row};
use super::{columns, header};
use crate::algebra::enclosure::Decimal;
use crate::algebra::linear::Form;
use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, Table, prose};
use crate::methods::approximation::is_decimal;
use crate::methods::joints::{Unknown, Worksheet};
use crate::model::frame::End;
use crate::notation::formula::Formula;
use crate::notation::rounding;

/// The loads, or one sway, get up to this many tables, each in a unit of its own.
const MOST_UNITS: usize = 4;
const MOST_SWAYS: usize = 3;
const MOST_CYCLES: usize = 6;
/// The cycles stop once no joint is out of balance by more than one part in so many.
const CLOSE_ENOUGH: i64 = 500;

const DIGITS_SHOWN: u32 = 4;
const DIGITS_CARRIED: u32 = 12;

/// The part of the loads, or of a unit sway, that is a number times `unit`.
pub struct Multiple {
    sway: Option<usize>,
    unit: Value,
}

/// The cases that add up to the whole, if a few do.
pub fn cases(worksheet: &Worksheet<'_>, distribution: &Distribution<'_>) -> Option<Vec<Multiple>> {
    if !distribution.has_numerical_factors() {
        return None;
    }
    let sways = worksheet.model.sways.len();
    let sways = (0..if sways <= MOST_SWAYS { sways } else { 1 }).map(Some);
    let mut cases = Vec::new();
    for sway in std::iter::once(None).chain(sways) {
        let couples = distribution.couples.iter().cloned().map(Form::from);
        let mut units = BTreeSet::new();
        for form in distribution.locked.iter().flatten().cloned().chain(couples) {
            let value = Some(cause(&form, sway)).filter(is_decimal)?;
            units.extend(value.collect_by(varies).into_iter().map(|(unit, _)| unit));
        }
        // One load with a symbol for its position has many units, and reads better with names.
        let mut by_load = BTreeMap::new();
        for unit in &units {
            let mut loads = unit.symbols();
            loads.retain(|symbol| !worksheet.working.assumptions.is_positive_symbol(symbol));
            *by_load.entry(loads).or_insert(0) += 1;
        }
        if units.len() > MOST_UNITS || by_load.values().any(|&count| count > 2) {
            return None;
        }
        cases.extend(units.into_iter().map(|unit| Multiple { sway, unit }));
    }
    Some(cases)
}

fn varies(variable: &Variable) -> bool {
    !variable.is_constant()
}

fn cause(form: &Form, sway: Option<usize>) -> Value {
    sway.map_or_else(|| form.constant().clone(), |sway| form.coefficient(sway))
}

fn carried(number: &Value) -> Result<Value> {
    Ok(rounding::rounded(number, DIGITS_CARRIED)?)
}

impl Multiple {
    /// This case's part of `form`.
    fn number(&self, form: &Form) -> Result<Value> {
        let mut parts = cause(form, self.sway).collect_by(varies).into_iter();
        let part = parts.find(|(unit, _)| *unit == self.unit);
        part.map_or(Ok(Value::zero()), |(_, number)| carried(&number))
    }

    fn numbers(&self, row: &Row) -> Result<Row> {
        let pair =
            |[first, last]: &[Form; 2]| Ok([self.number(first)?.into(), self.number(last)?.into()]);
        row.iter().map(pair).collect()
    }

    fn caption(&self, worksheet: &mut Worksheet<'_>) -> Prose {
        let (mut words, mut unit) = (Prose::from("Under the loads"), self.unit.clone());
        let sways = worksheet.model.sways.len();
        if let Some(sway) = self.sway {
            let symbol = worksheet.symbol(Unknown::Sway(sway));
            let symbol = worksheet.working.bare_symbol_of(&symbol);
            let others = if sways > MOST_SWAYS {
                " (the other sways go the same way)"
            } else {
                ""
            };
            words = prose!["Under the sway ", symbol.formula, " alone", others];
            unit = unit * symbol.value;
        } else if sways > 0 {
            words.push(", with no sway");
        }
        if !unit.is_one() {
            words.push(prose![", in units of ", worksheet.working.formula(&unit)]);
        }
        prose![words, ", rounded:"]
    }
}

fn rational(form: &Form) -> Rational {
    form.constant().as_rational().cloned().unwrap_or_default()
}

fn largest(forms: &[Form]) -> Rational {
    forms
        .iter()
        .map(|form| rational(form).abs())
        .max()
        .unwrap_or_default()
}

pub fn show_table(
    worksheet: &mut Worksheet<'_>,
    exact: &Distribution<'_>,
    case: &Multiple,
    limit: Option<&Row>,
) -> Result<()> {
    let mut distribution = exact.with_factors(carried)?;
    distribution.locked = case.numbers(&exact.locked)?;
    for couple in &mut distribution.couples {
        *couple = case.number(&couple.clone().into())?;
    }
    let mut unbalanced = distribution.first_unbalanced();
    let scale = largest(distribution.locked.as_flattened()).max(largest(&unbalanced));
    let places =
        (-Decimal::significant(&scale, worksheet.working.digits.or(DIGITS_SHOWN)).exponent).max(0);

    let columns = columns(worksheet);
    let line = |name: &str, number: &dyn Fn(End) -> Option<Rational>, places| -> Vec<Prose> {
        let decimal = |number| Formula::decimal(&Decimal::fixed(&number, places)).into();
        let cells = columns
            .iter()
            .map(|&end| number(end).map(decimal).unwrap_or_default());
        std::iter::once(name.into()).chain(cells).collect()
    };
    let entry = |row: &Row, end: End| rational(&row[end.member][end.side]);
    let sparse = |name: &str, row: &Row| {
        line(
            name,
            &|end| Some(entry(row, end)).filter(|n| !n.is_zero()),
            places,
        )
    };
    let full = |name: &str, row: &Row| line(name, &|end| Some(entry(row, end)), places);

    let factor = |end| {
        distribution
            .factors(end)?
            .distribution
            .as_rational()
            .cloned()
    };
    let mut cycles = vec![sparse("Locked", &distribution.locked)];
    let mut totals = vec![Form::zero(); unbalanced.len()];
    for number in 1..=MOST_CYCLES {
        if largest(&unbalanced) * Rational::from_integer(CLOSE_ENOUGH.into()) <= scale {
            break;
        }
        let cycle = distribution.release(&unbalanced);
        cycles.push(sparse(&format!("Balance {number}"), &cycle.balance));
        if !largest(cycle.carried.as_flattened()).is_zero() {
            cycles.push(sparse("Carry over", &cycle.carried));
        }
        totals = totals
            .iter()
            .zip(&unbalanced)
            .map(|(total, more)| total.plus(more))
            .collect();
        unbalanced = distribution.unbalanced(&cycle.carried);
    }
    let mut sums = vec![full("Sum so far", &distribution.moments(&totals))];
    if let Some(limit) = limit {
        sums.push(full("Limit, as below", &case.numbers(limit)?));
    }
    let table = Table {
        sections: vec![vec![line("Factor", &factor, 3)], cycles, sums],
        caption: Some(case.caption(worksheet)),
        header: header(worksheet, &columns),
    };
    worksheet.working.add(Block::Table(table));
    Ok(())
}
