//! Maclaurin series.

use super::expansion::{Approach, LimitPoint, logarithm, ramification};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Limit, Result};
use crate::algebra::value::{Side, Value, Variable};

/// The Maclaurin polynomial of `value` in `symbol` through `degree`, for small positive `symbol`.
pub fn series(value: &Value, symbol: &Variable, degree: u32, known: &Assumptions) -> Result<Value> {
    Limit::SeriesOrder.admit(degree as usize)?;
    let approach = Approach {
        symbol,
        destination: LimitPoint::Point(&Value::zero(), Side::Right),
        known,
    };
    let value = approach.with_steps_decided(value)?;
    let spacing = ramification(&value, symbol);
    let last = degree as i32 * spacing;
    let expansion = approach.expand(&value, last + 1)?;

    let mut terms = Vec::new();
    for power in expansion.order()..=last {
        let coefficient = expansion.coefficient(power);
        if power >= 0 && power % spacing == 0 && !coefficient.depends_on(&logarithm()) {
            terms.push(coefficient * Value::from(symbol).pow((power / spacing) as u32));
        } else if !known.vanishes(&coefficient)? {
            return Err(AlgebraError::undefined(format!(
                "this has no Maclaurin series through degree {degree}, because it or a derivative is infinite at `{} = 0`",
                Value::from(symbol)
            )));
        }
    }
    Ok(terms.into_iter().sum())
}
