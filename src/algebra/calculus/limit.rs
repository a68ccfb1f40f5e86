//! Limits at a point.

use std::cmp::Ordering;

use super::expansion::{Approach, Destination, logarithm};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Side, Value, Variable};

/// `value` with `point` in place of `symbol`, or its limit where that gives 0/0 or 0 × ∞.
///
/// With no `side`, the sides on which the value exists must agree.
pub fn limit_at(
    value: &Value,
    symbol: &Variable,
    point: &Value,
    side: Option<Side>,
    known: &Assumptions,
) -> Result<Value> {
    let substituted = match side {
        Some(side) => value.approach(symbol, point, side, known),
        None => value.substitute(symbol, point, known),
    };
    let error = match substituted {
        Err(error @ (AlgebraError::DivisionByZero | AlgebraError::Undefined(_))) => error,
        Err(AlgebraError::Jump) if side.is_some() => AlgebraError::Jump,
        settled => return settled,
    };
    let sides: &[Side] = match (side, known.compare(&symbol.into(), point)) {
        (Some(Side::Left), _) | (None, Some(Ordering::Less)) => &[Side::Left],
        (Some(Side::Right), _) | (None, Some(Ordering::Greater)) => &[Side::Right],
        _ => &[Side::Left, Side::Right],
    };
    let mut limits = Vec::new();
    for &side in sides {
        let destination = Destination::Point(point, side);
        match finite_limit(
            value,
            Approach {
                symbol,
                destination,
                known,
            },
        ) {
            Ok(Some(limit)) => limits.push(limit),
            Ok(None) => return Err(error),
            Err(AlgebraError::Undefined(_)) => {}
            Err(other) => return Err(other),
        }
    }
    match limits.as_slice() {
        [left, right] if !known.are_identical(left, right)? => Err(AlgebraError::Jump),
        _ => limits.pop().ok_or(error),
    }
}

/// The limit of `value`; `None` if it grows without bound.
pub(super) fn finite_limit(value: &Value, approach: Approach<'_>) -> Result<Option<Value>> {
    let expansion = approach.expand(&approach.with_steps_decided(value)?, 1)?;
    if expansion.order() < 0 {
        return Ok(None);
    }
    let constant = expansion.coefficient(0);
    let logarithm = logarithm();
    if !constant.depends_on(&logarithm) {
        return Ok(Some(constant));
    }
    // This is rational in ln s, so its limit is the same at either infinity.
    let slowly = Approach {
        symbol: &logarithm,
        destination: Destination::Infinity,
        ..approach
    };
    finite_limit(&constant, slowly)
}
