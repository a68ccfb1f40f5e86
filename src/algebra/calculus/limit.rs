//! Limits.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Side, Value, Variable};

/// The value at `point`, from `side` if it jumps there.
pub fn limit_at(
    value: &Value,
    symbol: &Variable,
    point: &Value,
    side: Option<Side>,
    known: &Assumptions,
) -> Result<Value> {
    match side {
        Some(side) => value.approach(symbol, point, side, known),
        None => value.substitute(symbol, point, known),
    }
}

/// The limit as `symbol` grows without bound.
pub fn limit_at_infinity(value: &Value, symbol: &Variable, known: &Assumptions) -> Result<Value> {
    let inverted = value.substitute(symbol, &Value::from(symbol).recip()?, known)?;
    limit_at(&inverted, symbol, &Value::zero(), Some(Side::Right), known)
}
