//! Floats as the working prints them.

use crate::algebra::enclosure::Decimal;
use crate::algebra::number::Rational;
use crate::document::text::{Block, Prose, prose};
use crate::methods::approximation;
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::Formula;

const DIGITS: u32 = 6;

/// A float is first cut to this many digits, so that its last bits cannot decide a tie.
const STEADY_DIGITS: u32 = 10;

/// A heading and its cells.
pub type Column = (Prose, Vec<Prose>);

fn steadied(value: f64) -> Rational {
    let exact = Rational::from_float(value).unwrap_or_default();
    Decimal::significant(&exact, STEADY_DIGITS).to_rational()
}

pub fn rounded(value: f64, digits: u32) -> Formula {
    Formula::decimal(&Decimal::significant(&steadied(value), digits))
}

pub fn number(value: f64) -> Formula {
    rounded(value, DIGITS)
}

/// All to the same place, which gives the largest six digits.
pub fn column(heading: impl Into<Prose>, values: impl IntoIterator<Item = f64>) -> Column {
    let values = Vec::from_iter(values);
    let largest = values.iter().fold(0.0, |most, value| value.abs().max(most));
    let places = -Decimal::significant(&steadied(largest), DIGITS).exponent;
    let cell = |&value: &f64| match Decimal::fixed(&steadied(value), places) {
        zero if zero.digits == 0.into() => Formula::integer(0).into(),
        decimal => Formula::decimal(&decimal).into(),
    };
    (heading.into(), values.iter().map(cell).collect())
}

pub fn table(columns: impl IntoIterator<Item = Column>) -> Block {
    let (header, columns): (Vec<Prose>, Vec<Vec<Prose>>) = columns.into_iter().unzip();
    let row = |index: usize| columns.iter().map(|cells| cells[index].clone()).collect();
    approximation::table(header, (0..columns[0].len()).map(row).collect())
}

/// How far `approximate` is off, in percent of `exact`.
pub fn error(approximate: f64, exact: f64) -> Prose {
    let percent = steadied(100.0 * (approximate / exact - 1.0));
    prose![Formula::decimal(&Decimal::fixed(&percent, 2)), "%"]
}

/// What takes a float of `field` from the solvers' signs to the report's.
pub fn sign(working: &Working, field: Field) -> f64 {
    match working.signs.of(field).is_one() {
        true => 1.0,
        false => -1.0,
    }
}
