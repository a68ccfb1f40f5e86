//! Integer polynomials in one variable, as coefficients in ascending order.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// Drops the zero coefficients at the top.
pub(super) fn trimmed(mut polynomial: Vec<BigInt>) -> Vec<BigInt> {
    while polynomial.pop_if(|top| top.is_zero()).is_some() {}
    polynomial
}

/// `dⁿ p(x/d)`, where `n` is the degree. For a positive `d` it has the sign of `p(x/d)`.
pub(super) fn value_at(polynomial: &[BigInt], x: &BigInt, d: &BigInt) -> BigInt {
    // Bisection makes denominators that are mostly twos, and shifts are cheaper than products.
    let twos = d.trailing_zeros().unwrap_or(0);
    let odd = d >> twos;
    let mut power = BigInt::one();
    let mut value = BigInt::ZERO;
    for (step, coefficient) in (0u64..).zip(polynomial.iter().rev()) {
        value = value * x + ((coefficient * &power) << (twos * step));
        power *= &odd;
    }
    value
}

/// Multiplies the coefficients, in the order given, by 1, `factor`, `factor²`, ….
pub(super) fn scale<'a>(coefficients: impl Iterator<Item = &'a mut BigInt>, factor: &BigInt) {
    let mut power = BigInt::one();
    for coefficient in coefficients {
        *coefficient *= &power;
        power *= factor;
    }
}

/// `p(x + offset)`, by Horner's rule.
pub(super) fn translated(mut polynomial: Vec<BigInt>, offset: &BigInt) -> Vec<BigInt> {
    for settled in 1..polynomial.len() {
        for index in (settled..polynomial.len()).rev() {
            let carried = &polynomial[index] * offset;
            polynomial[index - 1] += carried;
        }
    }
    polynomial
}

/// A polynomial with the same roots, each of them simple. The degree must be at least 1.
pub(super) fn square_free(polynomial: Vec<BigInt>) -> Vec<BigInt> {
    let derivative = polynomial
        .iter()
        .zip(0u64..)
        .skip(1)
        .map(|(c, power)| c * power)
        .collect();
    let repeated = gcd(polynomial.clone(), derivative);
    exact_quotient(polynomial, &repeated)
}

/// The primitive gcd, where `a` has the higher degree and `b` is not zero.
///
/// Collins's subresultant sequence; Knuth, *The Art of Computer Programming*, vol. 2, Algorithm 4.6.1C.
fn gcd(mut a: Vec<BigInt>, mut b: Vec<BigInt>) -> Vec<BigInt> {
    let (mut g, mut h) = (BigInt::one(), BigInt::one());
    while b.len() > 1 {
        let drop = a.len() - b.len();
        let remainder = pseudo_remainder(a, &b);
        if remainder.is_empty() {
            let content = b.iter().fold(BigInt::ZERO, |content, c| content.gcd(c));
            return b.iter().map(|c| c / &content).collect();
        }
        let divisor = g * num_traits::pow(h.clone(), drop);
        a = b;
        b = remainder.iter().map(|c| c / &divisor).collect();
        g = a[a.len() - 1].clone();
        h = num_traits::pow(g.clone(), drop) / num_traits::pow(h, drop - 1);
    }
    vec![BigInt::one()]
}

fn pseudo_remainder(mut dividend: Vec<BigInt>, divisor: &[BigInt]) -> Vec<BigInt> {
    let (lead, rest) = divisor.split_last().expect("the divisor is not zero");
    while dividend.len() > rest.len()
        && let Some(top) = dividend.pop()
    {
        for coefficient in &mut dividend {
            *coefficient *= lead;
        }
        subtract_at_top(&mut dividend, rest, &top);
    }
    trimmed(dividend)
}

fn exact_quotient(mut dividend: Vec<BigInt>, divisor: &[BigInt]) -> Vec<BigInt> {
    let (lead, rest) = divisor.split_last().expect("the divisor is not zero");
    let mut quotient = Vec::new();
    while dividend.len() > rest.len()
        && let Some(top) = dividend.pop()
    {
        let factor = top / lead;
        subtract_at_top(&mut dividend, rest, &factor);
        quotient.push(factor);
    }
    quotient.reverse();
    quotient
}

/// Subtracts `factor × terms`, with the highest coefficients of both aligned.
fn subtract_at_top(target: &mut [BigInt], terms: &[BigInt], factor: &BigInt) {
    for (coefficient, term) in target.iter_mut().rev().zip(terms.iter().rev()) {
        *coefficient -= term * factor;
    }
}
