//! Derivatives, integrals, series and limits.

use super::assumptions::Assumptions;
use super::error::{AlgebraError, Result};
use super::value::{Value, Variable};

/// The derivative away from jumps: a unit step counts as constant.
pub fn derivative(value: &Value, symbol: &Variable) -> Result<Value> {
    let coefficients = polynomial(value, symbol)?;
    let terms = coefficients.iter().zip(0..).skip(1);
    Ok(terms
        .map(|(c, n)| c * Value::from(i64::from(n)) * Value::from(symbol).pow(n - 1))
        .sum())
}

/// The integral of `value` as `symbol` runs from `from` to `to`. The limits may hold `symbol` itself.
pub fn integral(
    value: &Value,
    symbol: &Variable,
    from: &Value,
    to: &Value,
    _: &Assumptions,
) -> Result<Value> {
    let coefficients = polynomial(value, symbol)?;
    let terms = coefficients.iter().zip(1..);
    Ok(terms
        .map(|(c, n)| c * Value::fraction(1, n.into()) * (to.pow(n) - from.pow(n)))
        .sum())
}

fn polynomial(value: &Value, symbol: &Variable) -> Result<Vec<Value>> {
    value
        .coefficients_in(symbol)
        .ok_or_else(|| AlgebraError::unsupported("this is not a polynomial", "write one"))
}
