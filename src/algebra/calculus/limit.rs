//! Limits at a point.

use std::cmp::Ordering;

use super::expansion::{Approach, LimitPoint, logarithm};
use super::resonance::{Resonance, is_whole_symbol};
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
        Err(other) => return Err(other),
        Ok(general) => return with_resonances(general, value, symbol, point, known),
    };
    let sides: &[Side] = match (side, known.compare(&symbol.into(), point)) {
        (Some(Side::Left), _) | (None, Some(Ordering::Less)) => &[Side::Left],
        (Some(Side::Right), _) | (None, Some(Ordering::Greater)) => &[Side::Right],
        _ => &[Side::Left, Side::Right],
    };
    let mut limits = Vec::new();
    for &side in sides {
        let destination = LimitPoint::Point(point, side);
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

/// Mends `general`, which is `value` at `point`, at each whole number where that was 0/0:
/// sin(kl)/(kl − nπ) at k = π/l is 0 for every n but 1.
fn with_resonances(
    mut general: Value,
    value: &Value,
    symbol: &Variable,
    point: &Value,
    known: &Assumptions,
) -> Result<Value> {
    if is_whole_symbol(symbol) || point.depends_on(symbol) {
        return Ok(general);
    }
    let divisors = value.denominator_sums().filter(|(sum, _)| {
        sum.variables().contains(symbol) && sum.variables().iter().any(is_whole_symbol)
    });
    for (divisor, _) in divisors {
        let divisor = Value::from(divisor.clone()).substitute(symbol, point, known)?;
        let factors = divisor.factored().factors.into_iter();
        for case in factors.filter_map(|(factor, _)| Resonance::of(factor, known)) {
            let special =
                limit_at(value, &case.index, &case.root, None, known).and_then(|at_root| {
                    let point = point.substitute(&case.index, &case.root, known)?;
                    limit_at(&at_root, symbol, &point, None, known)
                });
            // Where there is no limit, the general formula still divides by zero.
            if let Ok(special) = special {
                general = case.choose(special, general, known)?;
            }
        }
    }
    Ok(general)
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
        destination: LimitPoint::Infinity,
        ..approach
    };
    finite_limit(&constant, slowly)
}

/// `value` with these images for its symbols. Where its formula is 0/0 there, the limit is taken.
pub fn substituted_or_limit(
    value: &Value,
    images: &[(Variable, Value)],
    assumptions: &Assumptions,
) -> Result<Value> {
    match value.substitute_all(images, assumptions) {
        Err(AlgebraError::DivisionByZero | AlgebraError::Undefined(_)) => {
            limit_in_turn(value, images, assumptions)
        }
        other => other,
    }
}

/// The limit as each symbol, one after the other, tends to its image.
pub fn limit_in_turn(
    value: &Value,
    images: &[(Variable, Value)],
    assumptions: &Assumptions,
) -> Result<Value> {
    images
        .iter()
        .try_fold(value.clone(), |value, (symbol, image)| {
            limit_at(&value, symbol, image, None, assumptions)
        })
}
