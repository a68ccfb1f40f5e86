//! Maclaurin series.

use super::{derivative, limit_at};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{Limit, Result};
use crate::algebra::value::{Side, Value, Variable};

/// The Maclaurin polynomial of `value` in `symbol`, through `degree`.
pub fn series(value: &Value, symbol: &Variable, degree: u32, known: &Assumptions) -> Result<Value> {
    Limit::SeriesOrder.admit(degree as usize)?;
    let (mut rate, mut sum) = (value.clone(), Value::zero());
    for n in 0..=degree {
        let at_zero = limit_at(&rate, symbol, &Value::zero(), Some(Side::Right), known)?;
        sum = sum + at_zero * Value::from(symbol).pow(n);
        rate = derivative(&rate, symbol)? * Value::fraction(1, i64::from(n) + 1);
    }
    Ok(sum)
}
