//! Arctangents, and the relations between them.

use std::cmp::Ordering;
use std::f64::consts::FRAC_PI_4;

use num_integer::Integer as _;
use num_traits::{Signed, Zero};

use super::by_cases;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::number::{self, Integer, Rational};
use crate::algebra::value::{Atom, Value, Variable};

/// The angle between −π/2 and π/2 whose tangent is `slope`.
pub fn atan(slope: &Value, assumptions: &Assumptions) -> Result<Value> {
    by_cases(slope, assumptions, &|slope, _| Ok(odd_arctangent(slope)))
}

fn odd_arctangent(slope: &Value) -> Value {
    let is_negative = match slope.is_constant().then(|| slope.constant_sign()) {
        Some(Some(sign)) => sign.is_lt(),
        _ => slope.leads_with_minus(),
    };
    let sign = Value::from(if is_negative { -1 } else { 1 });
    let slope = slope * &sign;
    sign * exact_angle(&slope).unwrap_or_else(|| Atom::Atan(slope).into())
}

/// The multiples of π/12 and π/8 in the first quadrant, by their tangents.
fn exact_angle(slope: &Value) -> Option<Value> {
    if !slope.is_constant() {
        return None;
    }
    let root = |prime: i64| Value::from(Atom::Root(prime.into()));
    let tangents = [
        (0, Value::zero()),
        (2, Value::from(2) - root(3)),
        (3, root(2) - Value::one()),
        (4, root(3) * Value::fraction(1, 3)),
        (6, Value::one()),
        (8, root(3)),
        (9, root(2) + Value::one()),
        (10, Value::from(2) + root(3)),
    ];
    let (parts, _) = tangents.iter().find(|(_, tangent)| tangent == slope)?;
    Some(Value::from(Variable::Pi) * Value::fraction(*parts, 24))
}

/// atan(`slope`) in arctangents that are independent as far as Flexure can tell. They are longer to
/// read, so only tests for zero use them.
pub(super) fn in_independent_arctangents(slope: &Value, known: &Assumptions) -> Result<Value> {
    if let Some(split) = slope.as_rational().and_then(over_gaussian_primes) {
        return Ok(split);
    }
    // atan u + atan(1/u) = ±π/2, by the sign of u.
    let (direct, reciprocal) = (odd_arctangent(slope), odd_arctangent(&slope.recip()?));
    Ok(match known.sign(slope) {
        Some(sign) if reciprocal.primitive() < direct.primitive() => {
            quarter_turn(sign) - reciprocal
        }
        _ => direct,
    })
}

fn quarter_turn(sign: Ordering) -> Value {
    Value::from(Variable::Pi) * Value::fraction(sign as i64, 2)
}

/// atan(b/a) is the argument of a + bi, and so a sum over its Gaussian primes (C. Størmer, 1899).
fn over_gaussian_primes(slope: &Rational) -> Option<Value> {
    let (real, imaginary) = (slope.denom(), slope.numer());
    let mut terms = Vec::new();
    for (prime, times) in number::prime_factors(&(real * real + imaginary * imaginary)) {
        if prime.is_even() {
            continue;
        }
        let (larger, smaller) = two_squares(&prime, &(real * imaginary.modinv(&prime)?))?;
        let divides = ((imaginary * &larger - real * &smaller) % &prime).is_zero();
        let times = if divides { 1 } else { -1 } * i64::from(times);
        terms.push(
            Value::from(Atom::Atan(Rational::new(smaller, larger).into())) * Value::from(times),
        );
    }
    let sum: Value = terms.iter().sum();
    // What is left is a whole number of eighths of a turn, so a float tells which.
    let left = Value::from(Atom::Atan(slope.clone().into())) - &sum;
    let eighths = (left.enclose(64).ok()??.to_f64() / FRAC_PI_4).round() as i64;
    Some(sum + Value::from(Variable::Pi) * Value::fraction(eighths, 4))
}

/// The a > b with a² + b² = `prime`, from a square root of −1 modulo it (Cornacchia's algorithm).
fn two_squares(prime: &Integer, root: &Integer) -> Option<(Integer, Integer)> {
    let (mut previous, mut current) = (prime.clone(), root.mod_floor(prime));
    while &current * &current > *prime {
        (previous, current) = (current.clone(), previous % current);
    }
    let other = (prime - &current * &current).sqrt();
    (current.is_positive() && &current * &current + &other * &other == *prime)
        .then(|| (current.clone().max(other.clone()), current.min(other)))
}
