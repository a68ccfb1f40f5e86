//! Integers and rationals.
//!
//! `num-rational` reduces with a binary gcd, which is slow on long numbers. The operations here
//! give the same results sooner.

mod primes;
#[cfg(test)]
mod tests;

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use num_bigint::{BigUint, Sign};
use num_traits::{One, Signed, ToPrimitive, Zero};

pub use primes::prime_factors;

pub type Integer = num_bigint::BigInt;
pub type Rational = num_rational::BigRational;

/// The greatest common divisor, never negative.
pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    let (a, b) = (a.magnitude(), b.magnitude());
    let (small, large) = if a <= b { (a, b) } else { (b, a) };
    match small.to_u64() {
        Some(0) => large.clone().into(),
        Some(1) => Integer::one(),
        Some(word) => num_integer::gcd(word, remainder(large, word)).into(),
        None => {
            let convert = |n: &BigUint| UBig::from_le_bytes(&n.to_bytes_le());
            let divisor = convert(large).gcd(convert(small));
            Integer::from_bytes_le(Sign::Plus, &divisor.to_le_bytes())
        }
    }
}

/// The least common multiple, never negative.
pub fn lcm(a: &Integer, b: &Integer) -> Integer {
    if a.is_zero() || b.is_one() {
        return a.abs();
    }
    let multiple = without(a, &gcd(a, b)) * b;
    if multiple.is_negative() {
        -multiple
    } else {
        multiple
    }
}

/// `n` modulo a nonzero word, without allocating.
pub fn remainder(n: &BigUint, modulus: u64) -> u64 {
    n.iter_u64_digits()
        .rev()
        .fold(0, |carry, digit| match carry {
            0 => digit % modulus,
            _ => ((u128::from(carry) << 64 | u128::from(digit)) % u128::from(modulus)) as u64,
        })
}

/// The fraction in lowest terms. The denominator must not be zero.
pub fn ratio(numerator: Integer, denominator: Integer) -> Rational {
    assert!(
        !denominator.is_zero(),
        "a ratio needs a nonzero denominator"
    );
    let mut common = gcd(&numerator, &denominator);
    if denominator.is_negative() {
        common = -common;
    }
    if common.is_one() {
        return Rational::new_raw(numerator, denominator);
    }
    Rational::new_raw(numerator / &common, denominator / &common)
}

/// `a + b`, by Henrici's method (Knuth, The Art of Computer Programming, 4.5.1).
pub fn add(a: &Rational, b: &Rational) -> Rational {
    if a.denom() == b.denom() {
        return ratio(a.numer() + b.numer(), a.denom().clone());
    }
    let common = gcd(a.denom(), b.denom());
    let (a_only, b_only) = (without(a.denom(), &common), without(b.denom(), &common));
    let numerator = a.numer() * b_only + b.numer() * &a_only;
    let cancelled = gcd(&numerator, &common);
    Rational::new_raw(
        without(&numerator, &cancelled),
        a_only * without(b.denom(), &cancelled),
    )
}

/// `a * b`, cancelling crosswise before it multiplies.
pub fn multiply(a: &Rational, b: &Rational) -> Rational {
    if a.is_integer() && b.is_integer() {
        return Rational::from_integer(a.numer() * b.numer());
    }
    let (first, second) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
    Rational::new_raw(
        without(a.numer(), &first) * without(b.numer(), &second),
        without(a.denom(), &second) * without(b.denom(), &first),
    )
}

fn without(n: &Integer, divisor: &Integer) -> Integer {
    if divisor.is_one() {
        n.clone()
    } else {
        n / divisor
    }
}
