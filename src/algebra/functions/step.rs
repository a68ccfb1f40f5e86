//! Unit steps and Macaulay brackets.

use std::cmp::Ordering;

use super::by_cases;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Atom, Value, Variable};

/// H(u): 1 for u > 0 and 0 for u < 0. At u = 0 it is a jump.
pub fn step(argument: &Value, assumptions: &Assumptions) -> Result<Value> {
    by_cases(argument, assumptions, &|argument, assumptions| {
        let (sign, unknown) = match assumptions.sign(argument) {
            Some(sign) => (sign, Vec::new()),
            None => assumptions.split_undecided(argument),
        };
        if sign == Ordering::Equal {
            return Err(AlgebraError::Jump);
        }
        match (sign, &unknown[..]) {
            (_, []) => return Ok(i64::from(sign.is_gt()).into()),
            (Ordering::Greater, [only]) => return Ok(Atom::Step(only.clone()).into()),
            _ => {}
        }
        // H(u) = (1 + sign u)/2, and the sign of a product is the product of the signs.
        let signs = unknown
            .into_iter()
            .map(|factor| Value::from(Atom::Step(factor)) * Value::from(2) - Value::one());
        Ok(
            (signs.product::<Value>() * Value::from(sign as i64) + Value::one())
                * Value::fraction(1, 2),
        )
    })
}

/// The Macaulay bracket ⟨u⟩ⁿ.
pub fn bracket(argument: &Value, power: u32, assumptions: &Assumptions) -> Result<Value> {
    by_cases(argument, assumptions, &|argument, assumptions| {
        if argument.is_zero() && power > 0 {
            return Ok(Value::zero());
        }
        Ok(argument.checked_pow(power.into())? * step(argument, assumptions)?)
    })
}

/// |u| = 2⟨u⟩ − u.
pub fn abs(argument: &Value, assumptions: &Assumptions) -> Result<Value> {
    Ok(bracket(argument, 1, assumptions)? * Value::from(2) - argument)
}

/// Simplifies products of steps of which one decides another: H(x − a) H(x − b) is H(x − b) if a < b.
pub fn without_implied_steps(value: &Value, assumptions: &Assumptions) -> Result<Value> {
    let is_step = |variable: &Variable| variable.as_step().is_some();
    let outer = value.powers().iter().filter(|own| is_step(&own.0)).count();
    let sum = value
        .numerator_sum()
        .filter(|sum| sum.variables().iter().any(is_step));
    let terms = sum.into_iter().flat_map(|sum| sum.terms());
    let inner = terms.map(|term| term.powers().filter(|own| is_step(own.0)).count());
    if outer + inner.max().unwrap_or(0) < 2 {
        return Ok(value.clone());
    }
    let groups = value.collect_by(is_step);
    Ok(groups
        .iter()
        .map(|(steps, coefficient)| simplified_product(steps, assumptions) * coefficient)
        .sum())
}

fn simplified_product(product: &Value, assumptions: &Assumptions) -> Value {
    let steps: Vec<(&Variable, &Value)> = product
        .variables()
        .filter_map(|v| Some((v, v.as_step()?)))
        .collect();
    let without = |dropped: &[&Variable]| {
        let kept = steps.iter().filter(|(step, _)| !dropped.contains(step));
        simplified_product(
            &kept.map(|(step, _)| Value::from(*step)).product(),
            assumptions,
        )
    };
    for (first, argument) in &steps {
        for (second, other) in steps.iter().filter(|(second, _)| second != first) {
            let sign_where = |positive: &Value| assumptions.with_positive(positive)?.sign(other);
            match (sign_where(argument), sign_where(&-*argument)) {
                (Some(Ordering::Greater), _) => return without(&[second]),
                (Some(_), _) => return Value::zero(),
                // One of the two is always on, so H₁ H₂ = H₁ + H₂ − 1.
                (_, Some(Ordering::Greater)) => {
                    return without(&[first]) + without(&[second]) - without(&[first, second]);
                }
                _ => {}
            }
        }
    }
    product.clone()
}
