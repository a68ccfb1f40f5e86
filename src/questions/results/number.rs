//! The digits of a value that has no symbols.

use crate::algebra::enclosure::{Decimal, Enclosure};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::derivation::{DIGITS, Number};

/// Significant digits of a value from a numerical method.
pub const APPROXIMATE_DIGITS: u32 = 8;

/// The number of `value`, if it has no symbols.
pub fn number(value: &Value) -> Result<Option<Number>> {
    if !value.is_constant() {
        return Ok(None);
    }
    let digits = if value.is_approximate() {
        APPROXIMATE_DIGITS
    } else {
        DIGITS
    };
    let Some(decimal) = value.to_decimal(digits)? else {
        // Not one digit is sure: the value cannot be told from zero.
        let decimal = Decimal::significant(Value::zero().coefficient(), 1).trimmed();
        return Ok(Some(Number {
            decimal,
            is_exact: false,
            float: 0.0,
        }));
    };
    let whole = value
        .as_rational()
        .filter(|_| value.digits() < 12)
        .and_then(Decimal::exactly);
    Ok(Some(Number {
        is_exact: whole.is_some(),
        decimal: whole.unwrap_or(decimal),
        float: sure_float(value)?,
    }))
}

/// The float of a number other than zero, rounded to the digits that are sure where those are fewer
/// than a float holds.
fn sure_float(value: &Value) -> Result<f64> {
    if !value.is_approximate() {
        return Ok(value.to_f64()?);
    }
    let mut best = None;
    value.refine(|found| {
        (best.insert(found.clone()).sure_bits() >= Value::BITS_OF_AN_ESTIMATE).then_some(())
    })?;
    match best.as_ref().and_then(Enclosure::to_sure_f64) {
        Some(float) => Ok(float),
        None => Ok(value.to_f64()?),
    }
}
