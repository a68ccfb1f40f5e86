//! The real roots of an integer polynomial in one variable, isolated exactly.
//!
//! Bisection by Descartes' rule of signs: G. E. Collins and A. G. Akritas, "Polynomial real root
//! isolation using Descartes' rule of signs", SYMSAC 1976.

mod newton;
mod refinement;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::sync::Arc;

use num_traits::{One, Zero};

pub use self::refinement::narrow;
use super::enclosure::Enclosure;
use super::number::Integer;
use super::polynomial::Polynomial;
use crate::budget;

/// A real root of an integer polynomial, told apart from all its other roots.
#[derive(Clone, Debug)]
pub struct IsolatedRoot {
    /// Square-free, so that it changes sign at the root.
    polynomial: Arc<[Integer]>,
    /// It is the only root strictly between these multiples of 2^`power`, or they are both the root.
    ends: [Integer; 2],
    power: i128,
    /// The sign of the polynomial just left of it.
    before: Ordering,
}

impl IsolatedRoot {
    pub fn is_positive(&self) -> bool {
        self.ends[1] > Integer::ZERO
    }

    /// Encloses the root to within a few units in the last of `bits` binary digits.
    pub fn enclose(&self, bits: u32) -> Enclosure {
        let bits = bits + refinement::GUARD_BITS;
        if let Some(found) = self.by_newton(bits) {
            return found;
        }
        let [from, to] = (self.ends.clone()).map(|end| Enclosure::integer(end, bits));
        let at = |point: &Enclosure| {
            let (above, below) = point.lower().into_raw();
            let twos = below.bits() - 1;
            let terms = self.polynomial.iter().rev().zip(0..);
            let value = terms.fold(Integer::ZERO, |sum, (c, k)| {
                sum * &above + (c << (twos * k))
            });
            let degree = self.polynomial.len() as i128 - 1;
            Some(Enclosure::integer(value, bits).scaled(-degree * i128::from(twos)))
        };
        narrow(at, &from.hull(to).scaled(self.power), self.before)
    }
}

/// The distinct real roots, ascending. The coefficients ascend by power, and the last is not zero.
pub fn isolate(coefficients: &[Integer]) -> Vec<IsolatedRoot> {
    let polynomial: Arc<[Integer]> = Polynomial::square_free(coefficients).into();
    let bound = root_bound(&polynomial);
    let stretched: Vec<Integer> = (polynomial.iter().zip(0..))
        .map(|(c, k)| c << (bound * k))
        .collect();
    let mut roots = Vec::new();
    // Each is the polynomial in a variable that runs from 0 to 1 across an interval, and the start
    // and width of that. Zero is a cut, since no interval around it could give relative accuracy.
    let mut pending = vec![
        (stretched.clone(), Integer::ZERO, i128::from(bound)),
        (
            translated(stretched, -1),
            -Integer::one(),
            i128::from(bound),
        ),
    ];
    while let Some((local, start, power)) = pending.pop() {
        if budget::heed().is_err() {
            break;
        }
        let root = |end: Integer| IsolatedRoot {
            polynomial: polynomial.clone(),
            ends: [start.clone(), end],
            power,
            before: signs(&local).next().unwrap_or(Ordering::Equal),
        };
        if local[0].is_zero() {
            roots.push(root(start.clone()));
            pending.push((local[1..].to_vec(), start, power));
            continue;
        }
        match descartes_bound(&local) {
            0 => {}
            1 => roots.push(root(&start + 1)),
            _ => {
                let degrees = (0..local.len()).rev();
                let left: Vec<Integer> = local.iter().zip(degrees).map(|(c, k)| c << k).collect();
                pending.push((translated(left.clone(), 1), 2 * &start + 1, power - 1));
                pending.push((left, 2 * start, power - 1));
            }
        }
    }
    roots
}

/// The exponent of a power of two above every root's size, from the bound
/// `2 max |aₙ₋ₖ/aₙ|^(1/k)` (Fujiwara, 1916).
fn root_bound(polynomial: &[Integer]) -> u64 {
    let (lead, rest) = polynomial.split_last().expect("the polynomial is not zero");
    let each = (rest.iter().rev().zip(1..))
        .map(|(c, k)| (c.bits() + 1).saturating_sub(lead.bits()).div_ceil(k));
    each.fold(0, u64::max) + 1
}

/// `p(x + offset)`, by Horner's rule.
fn translated(mut polynomial: Vec<Integer>, offset: i8) -> Vec<Integer> {
    budget::spend(polynomial.len().pow(2) / 2);
    for settled in 1..polynomial.len() {
        for index in (settled..polynomial.len()).rev() {
            let carried = &polynomial[index] * offset;
            polynomial[index - 1] += carried;
        }
    }
    polynomial
}

/// A bound on the number of roots strictly between 0 and 1. It is exact when it is 0 or 1.
fn descartes_bound(polynomial: &[Integer]) -> usize {
    let on_half_line = translated(polynomial.iter().rev().cloned().collect(), 1);
    let pairs = signs(&on_half_line).zip(signs(&on_half_line).skip(1));
    pairs.filter(|(a, b)| a != b).count()
}

fn signs(polynomial: &[Integer]) -> impl Iterator<Item = Ordering> {
    (polynomial.iter().map(|c| c.cmp(&Integer::ZERO))).filter(|sign| sign.is_ne())
}
