//! Derivatives, integrals, series and limits.

mod derivative;
mod expansion;
mod infinity;
mod integral;
mod limit;
mod resonance;
mod series;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

pub use self::derivative::derivative;
pub use self::infinity::limit_at_infinity;
pub use self::integral::{closed_integral, integral, numerical_integrals, quadrature};
pub use self::limit::{limit_at, limit_in_turn, substituted_or_limit};
pub use self::series::series;
use super::assumptions::Assumptions;
use super::error::{AlgebraError, Result};
use super::value::Value;

/// The sign of `value`, or a refusal that says what `depends` on it and offers the `assume` lines.
pub fn required_sign(value: &Value, depends: &str, known: &Assumptions) -> Result<Ordering> {
    known.sign(value).ok_or_else(|| {
        let undecided: Value = known.split_by_sign(value).1.iter().product();
        AlgebraError::unsupported(
            format!("{depends} depends on the sign of `{undecided}`, which is not known"),
            format!(
                "add {} or {}",
                assume_line(&undecided, known),
                assume_line(&-&undecided, known)
            ),
        )
    })
}

/// The statement that would make `value` positive.
fn assume_line(value: &Value, known: &Assumptions) -> String {
    let (sign, undecided) = known.split_by_sign(value);
    let positive = undecided.iter().product::<Value>() * Value::from(sign as i64);
    let terms = positive.terms().into_iter();
    let greater: Value = terms.filter(|term| !term.leads_with_minus()).sum();
    format!("`assume {} < {greater}`", &greater - positive)
}
