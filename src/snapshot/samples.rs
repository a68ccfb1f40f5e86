//! A result that has no exact formula, held by its values at a few points.
//!
//! Each point is recorded beside its value, and a later result is taken at the recorded point. So
//! neither a better printer nor another choice of points can fail a check.

use num_traits::ToPrimitive;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Decimal;
use crate::algebra::name::Name;
use crate::algebra::number::Rational;
use crate::algebra::value::{Atom, Value, Variable};
use crate::document::derivation::{Derivation, Quantity};

const DIGITS: u32 = 8;

/// Where a curve is taken, in sixteenths of the length. Supports and loads seldom stand there.
const SIXTEENTHS: [i64; 2] = [5, 13];

/// A number for each symbol.
pub type Point = Vec<(Name, Rational)>;

#[derive(Clone, Copy, PartialEq)]
pub struct Estimate {
    pub value: f64,
    /// Zero if the number comes from an exact value.
    pub error: f64,
}

/// Sure digits have an error of one in the last of them.
impl From<&Decimal> for Estimate {
    fn from(sure: &Decimal) -> Self {
        Self {
            value: sure.to_rational().to_f64().unwrap_or(f64::NAN),
            error: format!("1e{}", sure.exponent).parse().unwrap_or_default(),
        }
    }
}

/// Whether the printed formula would not read back as `value`: it is rounded, or names a search.
pub fn lacks_formula(value: &Value) -> bool {
    let is_opaque = |variable: &Variable| {
        matches!(variable.as_atom(), Some(Atom::Special(_, arguments)) if !arguments.is_empty())
            && variable.as_arbitrary().is_none()
    };
    value.is_approximate() || value.holds_any(&is_opaque)
}

/// Points at which the result has no value are left out.
pub fn of(quantity: &Quantity, derivation: &Derivation) -> Vec<(Point, Estimate)> {
    let points = match curve(quantity).zip(given_length(derivation)) {
        Some((_, length)) => SIXTEENTHS
            .map(|share| vec![(Variable::Coordinate, &length * Value::fraction(share, 16))])
            .to_vec(),
        None => {
            let symbols = quantity.expression.value.symbols();
            let points = derivation.assumptions.samples(&symbols);
            let mut points: Vec<_> = points.take(SIXTEENTHS.len()).collect();
            for point in &mut points {
                point.retain(|(symbol, _)| symbols.contains(symbol));
            }
            points
        }
    };
    let sample = |point: Vec<(Variable, Value)>| {
        let named = point.iter();
        let named = named.map(|(symbol, at)| Some((symbol.name()?, at.as_rational()?.clone())));
        let point: Point = named.collect::<Option<_>>()?;
        let estimate = at(quantity, &point).filter(|_| !point.is_empty())?;
        Some((point, estimate))
    };
    points.into_iter().filter_map(sample).collect()
}

/// The result at `point`. A point that has only `x` stands for the given numbers too.
pub fn at(quantity: &Quantity, point: &Point) -> Option<Estimate> {
    let has_only_x = matches!(&point[..], [(name, _)] if name.as_str() == "x");
    let value = curve(quantity).filter(|_| has_only_x);
    let value = value.unwrap_or(&quantity.expression.value);
    let numbers = value.symbols().into_iter().map(|symbol| {
        let name = symbol.name()?;
        let (_, number) = point.iter().find(|(own, _)| *own == name)?;
        Some((symbol, Value::from(number.clone())))
    });
    let numbers: Vec<_> = numbers.collect::<Option<_>>()?;
    let there = value.substitute_all(&numbers, &Assumptions::default());
    Some((&there.ok()?.to_decimal(DIGITS).ok()??).into())
}

/// The result at the given numbers, if they leave only `x`.
fn curve(quantity: &Quantity) -> Option<&Value> {
    let value = &quantity.specialised.as_ref()?.value;
    (value.symbols().into_iter().eq([Variable::Coordinate])).then_some(value)
}

fn given_length(derivation: &Derivation) -> Option<Value> {
    let given = derivation.parameters.iter();
    let given = given.filter_map(|one| Some((one.symbol.clone(), one.given.clone()?.value)));
    let (length, given) = (derivation.length()?, given.collect::<Vec<_>>());
    length.substitute_all(&given, &derivation.assumptions).ok()
}
