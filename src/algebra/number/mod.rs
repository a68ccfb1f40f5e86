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
use smallvec::SmallVec;

pub use primes::prime_factors;

pub type Integer = num_bigint::BigInt;
pub type Rational = num_rational::BigRational;

/// The greatest common divisor, never negative.
pub fn gcd(a: &Integer, b: &Integer) -> Integer {
    let (a, b) = (a.magnitude(), b.magnitude());
    match (a.to_u64(), b.to_u64()) {
        (Some(a), Some(b)) => gcd_of_words(a, b).into(),
        (Some(word), None) => gcd_with_word(b, word),
        (None, Some(word)) => gcd_with_word(a, word),
        // Long denominators that meet are mostly one and the same, but for small factors.
        _ if a.bits().abs_diff(b.bits()) < 64 && (a.max(b) % a.min(b)).is_zero() => {
            a.min(b).clone().into()
        }
        _ => {
            let convert = |n: &BigUint| {
                let mut bytes = SmallVec::<[u8; 256]>::new();
                (n.iter_u64_digits()).for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
                UBig::from_le_bytes(&bytes)
            };
            let divisor = convert(a).gcd(convert(b));
            match u64::try_from(&divisor) {
                Ok(word) => word.into(),
                Err(_) => Integer::from_bytes_le(Sign::Plus, &divisor.to_le_bytes()),
            }
        }
    }
}

fn gcd_with_word(long: &BigUint, word: u64) -> Integer {
    match word {
        0 => long.clone().into(),
        1 => Integer::one(),
        _ => gcd_of_words(word, remainder(long, word)).into(),
    }
}

/// One division first, since the binary method takes a step for each bit by which the two differ.
fn gcd_of_words(a: u64, b: u64) -> u64 {
    match (a.min(b), a.max(b)) {
        (0, large) => large,
        (1, _) => 1,
        (small, large) => num_integer::gcd(small, large % small),
    }
}

/// The numerator and the denominator, if each fits a word, as nearly all do.
fn words(number: &Rational) -> Option<(i64, i64)> {
    number.numer().to_i64().zip(number.denom().to_i64())
}

/// The gcd of `n` and a positive `denominator`.
fn common_part(n: i64, denominator: i64) -> i64 {
    gcd_of_words(n.unsigned_abs(), denominator.unsigned_abs()) as i64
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
    if let (Some(above), Some(below @ 1..)) = (numerator.to_i64(), denominator.to_i64()) {
        return ratio_of_words(above, below);
    }
    let mut common = gcd(&numerator, &denominator);
    if denominator.is_negative() {
        common = -common;
    }
    if common.is_one() {
        return Rational::new_raw(numerator, denominator);
    }
    Rational::new_raw(numerator / &common, denominator / &common)
}

fn ratio_of_words(numerator: i64, denominator: i64) -> Rational {
    let common = common_part(numerator, denominator);
    Rational::new_raw((numerator / common).into(), (denominator / common).into())
}

pub fn add(a: &Rational, b: &Rational) -> Rational {
    sum(&[a, b])
}

/// The sum over a common denominator, which is reduced once. As in Henrici's method (Knuth, The Art
/// of Computer Programming, 4.5.1), only what two denominators share can cancel.
pub fn sum(terms: &[&Rational]) -> Rational {
    if let Some(total) = sum_in_words(terms) {
        return total;
    }
    let (mut above, mut below) = (terms[0].numer().clone(), terms[0].denom().clone());
    let mut shared = Integer::one();
    for term in &terms[1..] {
        let common = gcd(&below, term.denom());
        let further = without(term.denom(), &common);
        above = above * &further + term.numer() * without(&below, &common);
        below *= further;
        shared = lcm(&common, &shared);
    }
    if above.is_zero() {
        return Rational::zero();
    }
    let cancelled = gcd(&above, &shared);
    match cancelled.is_one() {
        true => Rational::new_raw(above, below),
        false => Rational::new_raw(above / &cancelled, below / &cancelled),
    }
}

fn sum_in_words(terms: &[&Rational]) -> Option<Rational> {
    let (mut above, mut below) = (0_i64, 1_i64);
    for term in terms {
        let (numerator, denominator) = words(term)?;
        let common = common_part(below, denominator);
        let own = numerator.checked_mul(below / common)?;
        above = above.checked_mul(denominator / common)?.checked_add(own)?;
        below = below.checked_mul(denominator / common)?;
    }
    Some(ratio_of_words(above, below))
}

/// `a * b`, cancelling crosswise before it multiplies.
pub fn multiply(a: &Rational, b: &Rational) -> Rational {
    if let Some((a, b)) = words(a).zip(words(b)) {
        let (first, second) = (common_part(a.0, b.1), common_part(b.0, a.1));
        let product = |left: i64, right: i64| match left.checked_mul(right) {
            Some(word) => Integer::from(word),
            None => Integer::from(i128::from(left) * i128::from(right)),
        };
        return Rational::new_raw(
            product(a.0 / first, b.0 / second),
            product(a.1 / second, b.1 / first),
        );
    }
    if a.is_integer() && b.is_integer() {
        return Rational::from_integer(a.numer() * b.numer());
    }
    let (first, second) = (gcd(a.numer(), b.denom()), gcd(b.numer(), a.denom()));
    Rational::new_raw(
        without(a.numer(), &first) * without(b.numer(), &second),
        without(a.denom(), &second) * without(b.denom(), &first),
    )
}

/// `n` over a positive divisor of it.
pub fn without(n: &Integer, divisor: &Integer) -> Integer {
    match (n.to_i64(), divisor.to_i64()) {
        (_, Some(1)) => n.clone(),
        (Some(n), Some(divisor)) => (n / divisor).into(),
        _ if n == divisor => Integer::one(),
        _ => n / divisor,
    }
}
