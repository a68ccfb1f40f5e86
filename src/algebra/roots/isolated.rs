//! One real root, which can be enclosed to any precision.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::dense::value_at;
use super::interval::Interval;
use crate::algebra::enclosure::Enclosure;

/// A real root of an integer polynomial, told apart from all its other roots.
#[derive(Clone, Debug)]
pub struct IsolatedRoot {
    /// Square-free, so that it changes sign at the root.
    polynomial: Arc<[BigInt]>,
    location: Location,
}

#[derive(Clone, Debug)]
enum Location {
    /// An interval without width.
    At(Interval),
    /// The only root strictly inside. The ends may be other roots, and zero is not between them.
    Within { interval: Interval, rising: bool },
}

impl IsolatedRoot {
    pub(super) fn exact(polynomial: &Arc<[BigInt]>, point: Interval) -> Self {
        Self {
            polynomial: Arc::clone(polynomial),
            location: Location::At(point),
        }
    }

    pub(super) fn within(polynomial: &Arc<[BigInt]>, interval: Interval, rising: bool) -> Self {
        Self {
            polynomial: Arc::clone(polynomial),
            location: Location::Within { interval, rising },
        }
    }

    /// Encloses the root to within a few units in the last of `bits` binary digits.
    pub fn enclose(&self, bits: u32) -> Enclosure {
        let interval = match &self.location {
            Location::At(point) => point.clone(),
            Location::Within { interval, rising } => self.refine(interval.clone(), *rising, bits),
        };
        let fraction = |numerator| BigRational::new_raw(numerator, interval.denominator.clone());
        Enclosure::between(
            &fraction(interval.start.clone()),
            &fraction(interval.end()),
            bits,
        )
    }

    /// How the root in `interval` compares with `x/d`.
    fn side(&self, interval: &Interval, rising: bool, x: &BigInt, d: &BigInt) -> Ordering {
        let scaled = x * &interval.denominator;
        if scaled <= &interval.start * d {
            return Ordering::Greater;
        }
        if scaled >= interval.end() * d {
            return Ordering::Less;
        }
        let sign = value_at(&self.polynomial, x, d).cmp(&BigInt::ZERO);
        if rising { sign.reverse() } else { sign }
    }

    /// J. Abbott, "Quadratic interval refinement for real roots" (2006): the secant picks one of many
    /// equal parts, and exact signs confirm it. Success squares the number of parts; failure takes its root.
    fn refine(&self, mut interval: Interval, rising: bool, bits: u32) -> Interval {
        let mut halvings = 2;
        loop {
            let least = interval.start.bits().min(interval.end().bits());
            let missing = (u64::from(bits) + 2 + interval.width.bits()).saturating_sub(least);
            if missing == 0 {
                return interval;
            }
            halvings = missing.min(halvings);
            let side =
                |part: &Interval| self.side(&interval, rising, &part.start, &part.denominator);
            let index = self.secant_index(&interval, halvings);
            let guess = interval.part(&index, halvings);
            let direction = side(&guess);
            let neighbour = match direction {
                Ordering::Equal => return guess.collapsed(),
                Ordering::Greater => interval.part(&(index + 1), halvings),
                Ordering::Less => interval.part(&(index - 1), halvings),
            };
            match side(&neighbour) {
                Ordering::Equal => return neighbour.collapsed(),
                // A cut in two cannot fail, since the neighbour is then an end.
                same if same == direction => halvings /= 2,
                _ => {
                    interval = if direction.is_gt() { guess } else { neighbour };
                    halvings *= 2;
                }
            }
        }
    }

    /// Of the inner points that cut the interval in `2^halvings`, the nearest to where the secant is zero.
    fn secant_index(&self, interval: &Interval, halvings: u64) -> BigInt {
        let height = |x: &BigInt| value_at(&self.polynomial, x, &interval.denominator).abs();
        let first = height(&interval.start);
        let total = &first + height(&interval.end());
        if total.is_zero() {
            return BigInt::one() << (halvings - 1);
        }
        let nearest = ((first << halvings) + (&total >> 1u8)) / total;
        nearest.clamp(BigInt::one(), (BigInt::one() << halvings) - 1)
    }
}
