//! The relations that every operation applies: (ᵏ√u)ᵏ = u, H² = H and ((−1)ⁿ)² = 1.
//!
//! Radicals of different primes and irreducible polynomials are independent, so a numerator that is
//! linear in each of them is zero only if all its coefficients are.

use std::sync::Arc;

use num_traits::{One, ToPrimitive};

use super::arithmetic::{checked_inverse, invert_parts, multiply_parts};
use super::{Atom, Parts, Poly, Powers, Value, Variable};
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::number::Rational;

/// Rationalising doubles the terms with each radical, so a number with more keeps its denominator.
const MOST_RADICALS_RATIONALISED: usize = 6;

/// The lowest power of `variable` that reduces, if one does, and what it reduces to.
fn relation(variable: &Variable) -> Option<(i32, Value)> {
    match variable.as_atom()? {
        Atom::Root(radicand) => Some((2, radicand.clone())),
        Atom::Step(_) => Some((2, variable.into())),
        Atom::Power([base, _]) if base.as_integer().and_then(ToPrimitive::to_i8) == Some(-1) => {
            Some((2, Value::one()))
        }
        Atom::Power([base, exponent]) => {
            let share = exponent
                .as_rational()
                .filter(|share| share.numer().is_one())?;
            Some((i32::try_from(share.denom()).ok()?, base.clone()))
        }
        _ => None,
    }
}

/// Whether a relation lowers `variable` to the power `exponent`, or makes that positive.
fn reduces(variable: &Variable, exponent: i32) -> bool {
    !(0..=1).contains(&exponent)
        && relation(variable).is_some_and(|(degree, _)| !(0..degree).contains(&exponent))
}

/// The variables that a relation reduces in some term.
fn unreduced_variables(parts: &Parts) -> Vec<Variable> {
    let outer = |variable: &Variable| {
        parts
            .powers
            .iter()
            .find(|(other, _)| other == variable)
            .map_or(0, |(_, exponent)| *exponent)
    };
    let in_powers = parts
        .powers
        .iter()
        .filter(|(v, exponent)| reduces(v, *exponent));
    let mut found: Vec<Variable> = in_powers.map(|(variable, _)| variable.clone()).collect();
    if let Some(sum) = &parts.numerator
        && let Some(first) = sum
            .variables()
            .iter()
            .position(|variable| variable.as_atom().is_some())
    {
        let degrees = sum.degrees();
        let atoms = sum.variables().iter().zip(degrees).skip(first);
        found.extend(
            atoms
                .filter(|(v, degree)| reduces(v, outer(v) + *degree as i32))
                .map(|(v, _)| v.clone()),
        );
    }

    found.sort();
    found.dedup();
    found
}

/// Makes a value of parts from the free ring, by applying the relations.
pub(super) fn reduced(mut parts: Parts) -> Value {
    // Atoms come last among variables.
    let inner = parts
        .numerator
        .as_ref()
        .and_then(|sum| sum.variables().last());
    let is_plain = |last: Option<&Variable>| last.is_none_or(|own| own.as_atom().is_none());
    if is_plain(inner) && is_plain(parts.powers.last().map(|(variable, _)| variable)) {
        return Value(Arc::new(parts));
    }
    let unreduced = unreduced_variables(&parts);
    if unreduced.is_empty() {
        return Value(Arc::new(parts));
    }
    let is_unreduced = |variable: &Variable| unreduced.binary_search(variable).is_ok();
    let outer: Powers = parts
        .powers
        .iter()
        .filter(|(variable, _)| is_unreduced(variable))
        .cloned()
        .collect();
    parts.powers.retain(|(variable, _)| !is_unreduced(variable));

    let sum = parts
        .numerator
        .take()
        .unwrap_or_else(|| Arc::new(Poly::one()));
    let numerator: Value = sum
        .collect_by(is_unreduced)
        .into_iter()
        .map(|(monomial, coefficient)| {
            let inner: Powers = monomial
                .into_iter()
                .map(|(v, exponent)| (v, exponent as i32))
                .collect();
            let powers = super::arithmetic::multiply_powers(&inner, &outer);
            let reduced: Value = powers
                .iter()
                .map(|(v, exponent)| reduced_power(v, *exponent))
                .product();
            reduced * Value::from(coefficient)
        })
        .sum();
    if numerator.is_zero() {
        return numerator;
    }
    reduced(multiply_parts(&parts, &numerator.0))
}

fn reduced_power(variable: &Variable, exponent: i32) -> Value {
    let Some((degree, image)) = relation(variable).filter(|_| variable.as_step().is_none()) else {
        return variable.into();
    };
    let repeats = exponent.div_euclid(degree);
    let base = if repeats < 0 {
        reduced(invert_parts(&image.0))
    } else {
        image
    };
    base.pow(repeats.unsigned_abs())
        * Value::from(variable).pow(exponent.rem_euclid(degree).unsigned_abs())
}

/// The reciprocal of a value that holds atoms and is not plainly zero.
pub(super) fn reciprocal(value: &Value) -> Result<Value> {
    if let Some(step) = value.steps().first() {
        let (off, on) = value.on_each_side_of(step);
        let off = off.recip()?;
        return Ok((on.recip()? - &off) * Value::from(step) + off);
    }
    if functions::linearised(value)?.is_zero() || value.has_parts() && value.seems_zero() {
        return Err(AlgebraError::DivisionByZero);
    }
    let mut inverse = checked_inverse(&value.0)?;
    let (numbers, others) = inverse
        .denominator
        .into_iter()
        .partition(|(sum, _)| is_sum_of_surds(sum));
    inverse.denominator = others;
    let mut reciprocal = reduced(inverse);
    for (sum, times) in numbers {
        reciprocal = reciprocal * rationalised_reciprocal(&sum)?.pow(times);
    }
    Ok(reciprocal)
}

fn is_sum_of_surds(sum: &Poly) -> bool {
    let is_surd = |variable: &Variable| {
        variable.as_root().is_some_and(|radicand| {
            radicand
                .all_variables()
                .iter()
                .all(|v| v.as_root().is_some())
        })
    };
    sum.variables().len() <= MOST_RADICALS_RATIONALISED && sum.variables().iter().all(is_surd)
}

/// 1/(a + b√c) = (a − b√c)/(a² − b²c), taking an outermost radical first.
fn rationalised_reciprocal(sum: &Poly) -> Result<Value> {
    let number = Value::from(sum.clone());
    let depth = |root: &&Variable| Value::from(*root).all_variables().len();
    let Some(root) = sum.variables().iter().max_by_key(depth) else {
        return number.recip();
    };
    let (without, with_one) = number.on_each_side_of(root);
    let conjugate = &without - (with_one - &without) * Value::from(root);
    let norm = &number * &conjugate;
    if !norm.is_zero() {
        return Ok(conjugate * norm.recip()?);
    }
    // Nested radicals may be dependent. Then either the number or its conjugate is a hidden zero.
    if conjugate.constant_sign().is_some() {
        return Err(AlgebraError::DivisionByZero);
    }
    let mut parts = Parts::term(Rational::one(), Powers::new());
    parts.denominator.push((Arc::new(sum.clone()), 1));
    Ok(Value(Arc::new(parts)))
}
