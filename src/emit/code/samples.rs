//! Points at which generated tests call a method, and its exact value at each.
//!
//! The values come from the one exact formula, never from the instructions that they test.

use std::collections::BTreeMap;

use super::routine::{Body, Routine};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Value, Variable};
use crate::document::derivation::{Answer, Derivation, Piece};

/// The most cells of one table that are tested.
const MOST_CELLS: usize = 16;

/// The error allowed, as a share of the largest exact value in a test.
const TOLERANCE: f64 = 1e-11;

/// A number for each symbol.
pub type Point = BTreeMap<Variable, Value>;

pub struct Sample {
    pub point: Point,
    /// The place of the cell in a table's row-major order.
    pub cell: Option<usize>,
    pub exact: f64,
}

impl Sample {
    /// Whether it is at other fields than these.
    pub fn departs_from(&self, fields: &Point) -> bool {
        (fields.iter()).any(|(symbol, number)| self.point[symbol] != *number)
    }

    /// The place of its cell along each axis of a table. Empty for a number.
    pub fn indices(&self, routine: &Routine) -> Vec<usize> {
        match (&routine.body, self.cell) {
            (Body::Array(array), Some(cell)) => array.indices(cell),
            _ => Vec::new(),
        }
    }
}

pub fn number(symbol: &Variable, point: &Point) -> f64 {
    point[symbol].to_f64().unwrap_or_default()
}

/// The error that a test of `samples` allows, to one digit. `None` if there are none.
pub fn tolerance(samples: &[Sample]) -> Option<f64> {
    let largest = samples.iter().map(|own| own.exact.abs()).reduce(f64::max)?;
    format!("{:.0e}", TOLERANCE * largest / 1.5).parse().ok()
}

/// Numbers for the fields that meet the assumptions, with as many spans as a few tries give.
pub fn fields(derivation: &Derivation) -> Option<Point> {
    let symbols = derivation
        .parameters
        .iter()
        .map(|one| one.symbol.clone())
        .collect();
    let tries = derivation.assumptions.samples(&symbols);
    let is_whole = |symbol: &Variable| matches!(symbol, Variable::Whole(_));
    let count = if symbols.iter().any(is_whole) { 8 } else { 1 };
    let points = tries.take(count).map(|point| {
        let own = point
            .into_iter()
            .filter(|(symbol, _)| symbols.contains(symbol));
        own.collect::<Point>()
    });
    points.max_by_key(|point| {
        let wholes = point.iter().filter(|(symbol, _)| is_whole(symbol));
        wholes
            .map(|(_, number)| number.as_integer().cloned())
            .collect::<Vec<_>>()
    })
}

/// Points where the result has no value, such as on a jump, are passed over.
pub fn of(routine: &Routine, fields: &Point, derivation: &Derivation) -> Vec<Sample> {
    let sample = |value: &Value, point: Point, cell| {
        let exact = evaluate(value, &point).and_then(|at| at.to_f64());
        let exact = exact.ok().filter(|exact| exact.is_finite())?;
        Some(Sample { point, cell, exact })
    };
    let count = if routine.arguments.is_empty() { 1 } else { 3 };
    let mut points: Vec<Point> = (1..=count)
        .map(|turn| with_arguments(routine, fields, turn, derivation))
        .collect();
    let value = match (&routine.finding.answer, &routine.body) {
        (Answer::Quantity(quantity), _) => {
            let inside = quantity
                .pieces
                .iter()
                .filter_map(|piece| inside(piece, &points[0]));
            points.extend(inside.collect::<Vec<_>>());
            quantity.expression.value.clone()
        }
        (Answer::Equation(relation), _) => &relation.left.value - &relation.right.value,
        (Answer::Table(_), Body::Array(array)) => {
            let stride = array.cells.len().div_ceil(MOST_CELLS).max(1);
            let cells = array.cells.iter().enumerate().step_by(stride);
            // A number from a numerical method has no exact value to be held to.
            let cells = cells.filter(|(_, (cell, _))| {
                cell.number.is_none() || !cell.expression.value.is_approximate()
            });
            let samples = cells.filter_map(|(index, (cell, _))| {
                sample(&cell.expression.value, points[0].clone(), Some(index))
            });
            return samples.collect();
        }
        (Answer::Table(_), Body::Number(_)) => return Vec::new(),
    };
    points
        .into_iter()
        .filter_map(|point| sample(&value, point, None))
        .collect()
}

/// The fields, and irregular numbers for the arguments, which differ with each `turn` from 1 to 3.
fn with_arguments(routine: &Routine, fields: &Point, turn: i64, derivation: &Derivation) -> Point {
    let length = (derivation.length()).and_then(|end| evaluate(&end, fields).ok());
    let numbers = routine.arguments.iter().zip(0..).map(|(argument, place)| {
        let share = Value::fraction(10 * turn + 3 * place - 1, 32);
        let number = match (argument, &length) {
            (Variable::Whole(_), _) => Value::from(turn),
            (Variable::Coordinate, Some(length)) => share * length,
            _ => share,
        };
        (argument.clone(), number)
    });
    fields.clone().into_iter().chain(numbers).collect()
}

/// `point`, moved into `piece`.
fn inside(piece: &Piece, point: &Point) -> Option<Point> {
    let to = piece
        .to
        .clone()
        .unwrap_or_else(|| &piece.from + Value::one());
    let position = &piece.from + (to - &piece.from) * Value::fraction(5, 8);
    let position = evaluate(&position, point).ok()?;
    let fits = position.as_integer().is_some() || !matches!(piece.variable, Variable::Whole(_));
    let mut point = point.clone();
    point.insert(piece.variable.clone(), position);
    fits.then_some(point)
}

fn evaluate(value: &Value, point: &Point) -> Result<Value> {
    value.substitute_all(&Vec::from_iter(point.clone()), &Assumptions::default())
}
