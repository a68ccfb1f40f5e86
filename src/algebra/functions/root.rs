//! Square roots, split into radicals of primes and of irreducible positive polynomials.

use std::cmp::Ordering;

use num_traits::Signed;

use super::bases::surd_parts;
use super::{abs, by_cases};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::number::{self, Rational};
use crate::algebra::value::{Atom, Value, Variable};

/// The square root that is not negative.
pub fn sqrt(radicand: &Value, assumptions: &Assumptions) -> Result<Value> {
    by_cases(radicand, assumptions, &|radicand, assumptions| {
        if radicand.is_zero() {
            return Ok(Value::zero());
        }
        let factored = radicand.factored();
        let mut root = root_of_number(&factored.coefficient.abs());
        // Factors of unknown sign stay under one radical, where only their product must be positive.
        let mut unsigned = factored.coefficient.signum().into();
        for (factor, exponent) in factored.factors {
            let (squares, is_odd) = (i64::from(exponent.div_euclid(2)), exponent % 2 != 0);
            match assumptions.sign(&factor) {
                Some(sign) => {
                    let sign = Value::from(if sign == Ordering::Less { -1 } else { 1 });
                    let positive = factor * &sign;
                    root = root * positive.checked_pow(squares)?;
                    if is_odd {
                        root = root * root_of_irreducible(positive, assumptions)?;
                        unsigned = sign * unsigned;
                    }
                }
                None => {
                    root = root * factor.checked_pow(squares - squares % 2)?;
                    if squares % 2 != 0 {
                        root = root * abs(&factor, assumptions)?.checked_pow(squares % 2)?;
                    }
                    if is_odd {
                        unsigned = factor * unsigned;
                    }
                }
            }
        }
        match unsigned.as_rational() {
            Some(sign) if sign.is_negative() => Err(AlgebraError::undefined(format!(
                "this is the square root of `{radicand}`, which is negative"
            ))),
            Some(_) => Ok(root),
            None => Ok(root * Value::from(Atom::Root(unsigned))),
        }
    })
}

/// `value` with √u as a power of a higher root of u, if it holds one, and with √√u as the fourth root.
pub fn in_common_roots(value: &Value, known: &Assumptions) -> Result<Value> {
    let variables = value.all_variables();
    let fourth_root =
        |base: &Value| Variable::from(Atom::Power([base.clone(), Value::fraction(1, 4)]));
    let inner = |own: &Variable| own.as_root()?.as_variable()?.as_root().cloned();
    let image = |own: &Variable| {
        if let Some(base) = inner(own) {
            return Some(fourth_root(&base).into());
        }
        let (base, higher) = (own.as_root()?, fourth_root(own.as_root()?));
        let is_met = variables.contains(&higher)
            || variables.iter().any(|v| inner(v).as_ref() == Some(base));
        is_met.then(|| Value::from(higher).pow(2))
    };
    let images: Vec<_> = variables
        .iter()
        .filter_map(|own| Some((own.clone(), image(own)?)))
        .collect();
    match images.is_empty() {
        true => Ok(value.clone()),
        false => value.substitute_all(&images, known),
    }
}

/// √(p/q) = √(pq)/q, with one radical for each prime.
fn root_of_number(number: &Rational) -> Value {
    let radicals = [number.numer(), number.denom()]
        .into_iter()
        .flat_map(number::prime_factors);
    let root: Value = radicals
        .map(|(prime, times)| Value::from(Atom::Root(prime.into())).pow(times))
        .product();
    root.scaled(&Rational::new_raw(1.into(), number.denom().clone()))
}

fn root_of_irreducible(radicand: Value, assumptions: &Assumptions) -> Result<Value> {
    Ok(denested(&radicand, assumptions)?.unwrap_or_else(|| Atom::Root(radicand).into()))
}

/// √(a ± b) = √((a + d)/2) ± √((a − d)/2), where b is a multiple of radicals and d = √(a² − b²) has none.
fn denested(radicand: &Value, assumptions: &Assumptions) -> Result<Option<Value>> {
    let Some((rational, radical)) = surd_parts(radicand) else {
        return Ok(None);
    };
    let norm = rational.pow(2) - radical.pow(2);
    let Some(sign) = assumptions
        .sign(&radical)
        .filter(|_| !norm.has_atoms() && assumptions.is_positive(&norm))
    else {
        return Ok(None);
    };
    let difference = sqrt(&norm, assumptions)?;
    if difference.has_atoms() {
        return Ok(None);
    }
    let half = |sum: Value| sqrt(&(sum * Value::fraction(1, 2)), assumptions);
    Ok(Some(
        half(&rational + &difference)? + half(&rational - &difference)? * Value::from(sign as i64),
    ))
}
