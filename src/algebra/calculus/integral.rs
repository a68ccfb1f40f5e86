//! Definite integrals.

use std::cmp::Ordering;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};

/// The integral of `value` as `symbol` runs from `from` to `to`. The limits may hold `symbol` itself.
pub fn integral(
    value: &Value,
    symbol: &Variable,
    from: &Value,
    to: &Value,
    assumptions: &Assumptions,
) -> Result<Value> {
    closed_integral(value, symbol, from, to, assumptions)
}

/// The integral in closed form, or a refusal.
pub fn closed_integral(
    value: &Value,
    symbol: &Variable,
    from: &Value,
    to: &Value,
    known: &Assumptions,
) -> Result<Value> {
    let unsupported = || AlgebraError::unsupported("this is not a polynomial", "write one");
    let steps = value.steps();
    let Some(step) = steps.iter().find(|step| step.depends_on(symbol)) else {
        let coefficients = value.coefficients_in(symbol).ok_or_else(unsupported)?;
        let terms = coefficients.iter().zip(1..);
        return Ok(terms
            .map(|(c, n)| c * Value::fraction(1, n.into()) * (to.pow(n) - from.pow(n)))
            .sum());
    };
    let line = step.as_step().and_then(|u| u.coefficients_in(symbol));
    let Some([offset, rate]) = line.as_deref() else {
        return Err(unsupported());
    };
    let place = -offset.over(rate)?;
    let (off, on) = value.on_each_side_of(step);
    let (before, after) = match known.sign(rate).ok_or_else(unsupported)? {
        Ordering::Less => (on, off),
        _ => (off, on),
    };
    let past = |end: &Value| match known.with_order(&place, end) {
        Some(beyond) => Ok(
            closed_integral(&(&after - &before), symbol, &place, end, &beyond)?
                * functions::step(&(end - &place), known)?,
        ),
        None => Ok(Value::zero()),
    };
    Ok(closed_integral(&before, symbol, from, to, known)? + past(to)? - past(from)?)
}
