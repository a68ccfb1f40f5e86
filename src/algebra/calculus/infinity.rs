//! Limits at infinity. Exponentials are ranked first, since they outgrow every power.

use std::cmp::Ordering;

use super::expansion::{Approach, LimitPoint};
use super::limit::finite_limit;
use super::{derivative, required_sign};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions::{self, Wave};
use crate::algebra::value::{Atom, Value, Variable};

const SUBJECT: &str = "this limit";

/// The limit of `value` as `symbol` grows without bound.
pub fn limit_at_infinity(value: &Value, symbol: &Variable, known: &Assumptions) -> Result<Value> {
    let approach = Approach {
        symbol,
        destination: LimitPoint::Infinity,
        known,
    };
    let value = approach.with_steps_decided(value)?;
    let (below, above) = value.split_denominator(|variable| variable.depends_on(symbol));
    let mut leading = above;
    for (factor, times) in below {
        leading = leading * dominant_term(&factor, approach)?.checked_pow(-i64::from(times))?;
    }

    let no_limit = |reason: &str| {
        let symbol = Value::from(symbol);
        AlgebraError::undefined(format!(
            "this has no limit: it {reason} as `{symbol}` grows"
        ))
    };
    let unbounded = || no_limit("is unbounded");
    let mut limit = Value::zero();
    for term in GrowthTerm::all(&leading, approach)? {
        match required_sign(&term.rate, SUBJECT, known)? {
            Ordering::Less => {}
            Ordering::Greater => return Err(unbounded()),
            Ordering::Equal => {
                let own = finite_limit(&term.slow, approach)?.ok_or_else(unbounded)?;
                if !own.is_zero() && !term.fast.is_one() {
                    return Err(no_limit("keeps swinging"));
                }
                limit = limit + own;
            }
        }
    }
    Ok(limit)
}

/// The term of `sum` beside which the others die away exponentially.
fn dominant_term(sum: &Value, approach: Approach<'_>) -> Result<Value> {
    let terms = GrowthTerm::all(sum, approach)?;
    for term in &terms {
        let mut dominates = term.fast.variables().all(|v| Wave::of(v).is_none());
        for other in terms.iter().filter(|other| other.fast != term.fast) {
            dominates &=
                required_sign(&(&term.rate - &other.rate), SUBJECT, approach.known)?.is_gt();
        }
        if dominates {
            return Ok(&term.fast * &term.slow);
        }
    }
    Err(AlgebraError::unsupported(
        format!("Flexure cannot take this limit, because the divisor `{sum}` keeps swinging"),
        "ask at a large number with `subs`",
    ))
}

/// `fast` × `slow`, where `fast` is of the size e^(`rate` × symbol) and `slow` is like a power.
struct GrowthTerm {
    fast: Value,
    slow: Value,
    rate: Value,
}

impl GrowthTerm {
    fn all(sum: &Value, approach: Approach<'_>) -> Result<Vec<Self>> {
        let groups =
            functions::linearised(sum)?.collect_by(|variable| is_fast(variable, approach.symbol));
        let term = |(fast, slow): (Value, Value)| {
            // A series shows that nothing else outgrows the exponentials.
            approach.expand(&slow, 0)?;
            let rates = fast.powers().iter().map(|(variable, times)| {
                Ok(growth_rate(variable, approach)? * Value::from(i64::from(*times)))
            });
            let rate = rates.sum::<Result<_>>()?;
            Ok(Self { fast, slow, rate })
        };
        groups.into_iter().map(term).collect()
    }
}

/// Whether `variable` is an exponential or a wave of a linear function of `symbol`.
fn is_fast(variable: &Variable, symbol: &Variable) -> bool {
    let argument = match variable.as_atom() {
        Some(Atom::Exp(u) | Atom::Sin(u) | Atom::Cos(u)) => u,
        Some(Atom::Power([base, u])) if !base.depends_on(symbol) => u,
        _ => return false,
    };
    argument
        .coefficients_in(symbol)
        .is_some_and(|line| line.len() == 2)
}

fn growth_rate(variable: &Variable, approach: Approach<'_>) -> Result<Value> {
    match variable.as_atom() {
        Some(Atom::Exp(exponent)) => derivative(exponent, approach.symbol),
        Some(Atom::Power([base, exponent])) => {
            let known = approach.known;
            let size = base * Value::from(required_sign(base, SUBJECT, known)? as i64);
            required_sign(&(&size - Value::one()), SUBJECT, known)?;
            Ok(functions::ln(&size, known)? * derivative(exponent, approach.symbol)?)
        }
        _ => Ok(Value::zero()),
    }
}
