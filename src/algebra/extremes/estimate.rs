//! Numbers from a numerical search, as values that know they are approximate.

use std::any::Any;
use std::sync::Arc;

use num_traits::ToPrimitive;

use crate::algebra::enclosure::{Decimal, Enclosure};
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::formula::Formula;
use crate::algebra::value::{Atom, Special, SpecialFunction, Value};

const DIGITS_SHOWN: u32 = 6;
const BITS: u32 = 96;

/// A positive number, and its estimated error.
#[derive(Debug)]
struct Estimate {
    size: f64,
    error: f64,
    signature: String,
}

/// `number`, give or take `error`.
pub fn estimate(number: f64, error: f64) -> Value {
    let size = number.abs();
    let estimate = Estimate {
        size,
        error,
        signature: format!("estimate {size:e} within {error:e}"),
    };
    let value = Value::from(Atom::Special(Special(Arc::new(estimate)), Vec::new()));
    if number < 0.0 { -value } else { value }
}

/// Whether a numerical search has a part in `value`.
pub fn is_estimated(value: &Value) -> bool {
    value.holds_any(&|variable| {
            matches!(variable.as_atom(), Some(Atom::Special(Special(function), _)) if (&**function as &dyn Any).is::<Estimate>())
        })
}

impl SpecialFunction for Estimate {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        true
    }

    fn enclose(&self, _: &[Value], bits: u32) -> Result<Enclosure> {
        Enclosure::around(self.size, self.error, bits).ok_or_else(not_finite)
    }

    fn formula(&self, _: Vec<Formula>) -> Formula {
        let enclosure = Enclosure::around(self.size, self.error, BITS);
        let mut digits = (1..=DIGITS_SHOWN).rev();
        let sure: Option<Decimal> = digits.find_map(|n| enclosure.as_ref()?.significant(n));
        sure.map_or(Formula::integer(0), Formula::Decimal)
    }
}

fn not_finite() -> AlgebraError {
    AlgebraError::Undefined("this has no real, finite value".into())
}

/// `value` with each approximate multiple of its symbols worked out to one number.
pub fn collapsed(value: &Value) -> Result<Value> {
    match value.is_approximate() {
        true => with_estimates(value, Value::is_approximate),
        false => Ok(value.clone()),
    }
}

/// The same for exact numbers too, if they are so long that a search with them would take minutes.
pub fn collapsed_if_long(value: &Value) -> Result<Value> {
    const MOST_TERMS_OF_A_NUMBER: usize = 60;
    let is_long = |number: &Value| number.is_constant() && number.size() > MOST_TERMS_OF_A_NUMBER;
    let groups = (value.size() > MOST_TERMS_OF_A_NUMBER).then(|| multiples(value).0);
    match groups.iter().flatten().any(|(_, number)| is_long(number)) {
        true => with_estimates(value, |number| number.as_rational().is_none()),
        false => Ok(value.clone()),
    }
}

type Multiples = Vec<(Value, Value)>;

/// The products of symbols above the line with their numbers, and the factors with symbols below it.
fn multiples(value: &Value) -> (Multiples, Vec<(Value, u32)>) {
    let (below, above) = value.split_denominator(|variable| !variable.is_constant());
    (above.collect_by(|variable| !variable.is_constant()), below)
}

fn with_estimates(value: &Value, is_chosen: impl Fn(&Value) -> bool) -> Result<Value> {
    /// The rounding of a float, with room to spare.
    const LEAST_ERROR: f64 = 1e-14;
    const BITS_WANTED: u32 = 36;
    let term = |(symbols, number): (Value, Value)| {
        if !number.is_constant() || !is_chosen(&number) {
            return Ok(symbols * number);
        }
        // Large terms may cancel, and then the first enclosure is far too wide.
        let mut tightest = None;
        number.refine(|found| {
            (tightest.insert(found.clone()).sure_bits() >= BITS_WANTED).then_some(())
        })?;
        let enclosure = tightest.ok_or_else(not_finite)?;
        let error = Value::from(enclosure.upper() - enclosure.midpoint()).to_f64()?;
        let middle = enclosure.to_f64();
        Ok(symbols * estimate(middle, error.max(LEAST_ERROR * middle.abs())))
    };
    let (groups, below) = multiples(value);
    let sum: Value = groups.into_iter().map(term).sum::<Result<_>>()?;
    (below.iter()).try_fold(sum, |sum, (factor, times)| {
        Ok(sum * factor.checked_pow(-i64::from(*times))?)
    })
}

/// The least and the most that the largest number in `value` may be in size.
pub fn size_of_numbers(value: &Value) -> [f64; 2] {
    let enclosures = multiples(value)
        .0
        .into_iter()
        .filter_map(|(_, number)| number.enclose(BITS).ok()?);
    enclosures.fold([0.0; 2], |[least, most], enclosure| {
        let ends =
            [enclosure.lower(), enclosure.upper()].map(|end| end.to_f64().unwrap_or(f64::INFINITY));
        let nearest = ends[0].max(-ends[1]);
        [least.max(nearest), most.max(ends[1]).max(-ends[0])]
    })
}

/// Whether `value` is approximate, and no multiple of its symbols can be told from zero.
pub fn is_lost_in_error(value: &Value) -> bool {
    let is_lost = |number: &Value| {
        number.is_approximate() && number.constant_sign().is_none_or(|sign| sign.is_eq())
    };
    value.is_approximate()
        && (value.numerator().collect_by(|v| !v.is_constant()).iter())
            .all(|(_, number)| is_lost(number))
}
