//! The real roots of an integer polynomial in one variable, isolated exactly.
//!
//! Bisection by Descartes' rule of signs: G. E. Collins and A. G. Akritas, "Polynomial real root
//! isolation using Descartes' rule of signs", SYMSAC 1976.

mod dense;
mod interval;
mod isolated;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use interval::Interval;
pub use isolated::IsolatedRoot;

/// The distinct real roots strictly above `lower`, in ascending order.
///
/// The coefficients ascend by power, and a missing bound is infinite. A constant has no isolated
/// roots, even if it is zero.
pub fn isolate(coefficients: &[BigInt], lower: Option<&BigRational>) -> Vec<IsolatedRoot> {
    let polynomial = dense::trimmed(coefficients.to_vec());
    if polynomial.len() < 2 {
        return Vec::new();
    }
    let polynomial: Arc<[BigInt]> = dense::square_free(polynomial).into();
    let ceiling = root_bound(&polynomial);
    let floor = -&ceiling;
    let lower = lower.map_or(&floor, |lower| lower.max(&floor));

    // Cutting at zero finds that root exactly; no interval around it could give relative accuracy.
    let zero = BigRational::zero();
    let mut roots = bisect(&polynomial, Interval::new(lower, &zero));
    if lower.is_negative() && polynomial[0].is_zero() {
        roots.push(IsolatedRoot::exact(
            &polynomial,
            Interval::new(&zero, &zero),
        ));
    }
    roots.extend(bisect(
        &polynomial,
        Interval::new(lower.max(&zero), &ceiling),
    ));
    roots
}

/// A power of two above every root's size, from the bound `2 max |aₙ₋ₖ/aₙ|^(1/k)` (Fujiwara, 1916).
fn root_bound(polynomial: &[BigInt]) -> BigRational {
    let (lead, rest) = polynomial.split_last().expect("the polynomial is not zero");
    let bits = (rest.iter().rev().zip(1u64..))
        .map(|(coefficient, k)| {
            (coefficient.bits() + 1)
                .saturating_sub(lead.bits())
                .div_ceil(k)
        })
        .fold(0, u64::max);
    BigRational::from_integer(BigInt::one() << (bits + 1))
}

/// What remains to be looked at, kept on a stack because close roots make the tree deep.
enum Pending {
    /// An open interval, and the polynomial in a variable that runs from 0 to 1 across it.
    Search(Interval, Vec<BigInt>),
    /// A point of bisection that is a root.
    Hit(Interval),
}

/// The roots of a square-free polynomial in an open interval, which may be empty.
fn bisect(polynomial: &Arc<[BigInt]>, interval: Interval) -> Vec<IsolatedRoot> {
    let mut roots = Vec::new();
    if !interval.width.is_positive() {
        return roots;
    }
    let mut local = polynomial.to_vec();
    dense::scale(local.iter_mut().rev(), &interval.denominator);
    let mut local = dense::translated(local, &interval.start);
    dense::scale(local.iter_mut(), &interval.width);

    let mut pending = vec![Pending::Search(interval, local)];
    while let Some(next) = pending.pop() {
        match next {
            Pending::Hit(point) => roots.push(IsolatedRoot::exact(polynomial, point)),
            Pending::Search(interval, local) => match descartes_bound(&local) {
                0 => {}
                1 => {
                    let rising = signs(&local).next() == Some(Sign::Minus);
                    roots.push(IsolatedRoot::within(polynomial, interval, rising));
                }
                _ => push_halves(&mut pending, &interval, local),
            },
        }
    }
    roots
}

/// Stacks the halves so that the lower one comes off first.
fn push_halves(pending: &mut Vec<Pending>, interval: &Interval, mut left: Vec<BigInt>) {
    dense::scale(left.iter_mut().rev(), &BigInt::from(2));
    let right = dense::translated(left.clone(), &BigInt::one());
    let upper_half = interval.part(&BigInt::one(), 1);
    let hit = right[0]
        .is_zero()
        .then(|| Pending::Hit(upper_half.collapsed()));
    pending.push(Pending::Search(upper_half, right));
    pending.extend(hit);
    pending.push(Pending::Search(interval.part(&BigInt::ZERO, 1), left));
}

/// A bound on the number of roots strictly between 0 and 1. It is exact when it is 0 or 1.
fn descartes_bound(polynomial: &[BigInt]) -> usize {
    let reversed = polynomial.iter().rev().cloned().collect();
    let on_half_line = dense::translated(reversed, &BigInt::one());
    signs(&on_half_line)
        .zip(signs(&on_half_line).skip(1))
        .filter(|(a, b)| a != b)
        .count()
}

fn signs(polynomial: &[BigInt]) -> impl Iterator<Item = Sign> {
    polynomial
        .iter()
        .map(BigInt::sign)
        .filter(|&sign| sign != Sign::NoSign)
}
