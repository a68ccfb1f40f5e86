//! The quick way to a root that floats can find: Newton's method in fixed point, and then a proof by two signs.

use std::cmp::Ordering;

use num_traits::{FromPrimitive, ToPrimitive, Zero};

use super::IsolatedRoot;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::number::Integer;
use crate::budget;

/// Every step is taken at the full precision, which past this is no longer the quick way.
const MOST_BITS: u32 = 1_100;
/// Enough to double a poor float's bits up to those.
const MOST_STEPS: usize = 8;

impl IsolatedRoot {
    /// An enclosure of two units in the last of `bits`, if this way leads to one.
    pub(super) fn by_newton(&self, bits: u32) -> Option<Enclosure> {
        (bits <= MOST_BITS && self.ends[0] != self.ends[1]).then_some(())?;
        let (fraction, exponent) = libm::frexp(self.in_floats()?);
        // The point is a multiple of 2^−`places`.
        let places = u32::try_from(i64::from(bits) - i64::from(exponent)).ok()?;
        let mut point = Integer::from_f64(libm::ldexp(fraction, 53))? << bits >> 53_u8;
        let scaled = self.polynomial.iter().rev().zip(0..);
        let scaled: Vec<Integer> = scaled.map(|(c, k)| c << (places * k)).collect();
        let at = |point: &Integer| {
            budget::spend(scaled.len());
            (scaled.iter()).fold((Integer::ZERO, Integer::ZERO), |(value, slope), c| {
                let slope = slope * point + &value;
                (value * point + c, slope)
            })
        };
        for _ in 0..MOST_STEPS {
            let (value, slope) = at(&point);
            (!slope.is_zero()).then_some(())?;
            let step = value / slope;
            if step.is_zero() {
                break;
            }
            point -= step;
        }
        let ends = [&point - 1_u8, &point + 1_u8];
        let [from, to] = (self.ends.clone()).map(|end| {
            let length = end.bits() as u32 + 1;
            Enclosure::integer(end, length).scaled(self.power)
        });
        let signs = ends.each_ref().map(|end| at(end).0.cmp(&Integer::ZERO));
        let [lower, upper] = ends.map(|end| Enclosure::integer(end, bits));
        let found = lower.hull(upper).scaled(-i128::from(places));
        let is_proved = signs == [self.before, self.before.reverse()]
            && from.is_below(&found)
            && found.is_below(&to);
        (is_proved && found.sure_bits() + super::refinement::GUARD_BITS >= bits).then_some(found)
    }

    /// By bisection, as far as rounding lets the signs be seen.
    fn in_floats(&self) -> Option<f64> {
        let coefficients = self.polynomial.iter().rev().map(Integer::to_f64);
        let coefficients: Vec<f64> = coefficients.collect::<Option<_>>()?;
        let power = i32::try_from(self.power).ok()?;
        let end = |side: usize| Some(libm::ldexp(self.ends[side].to_f64()?, power));
        let mut ends = [end(0)?, end(1)?];
        for _ in 0..2 * f64::MANTISSA_DIGITS {
            let middle = (ends[0] + ends[1]) / 2.0;
            if ends.contains(&middle) {
                break;
            }
            let height = coefficients.iter().fold(0.0, |sum, c| sum * middle + c);
            let sign: Ordering = height.partial_cmp(&0.0)?;
            ends[usize::from(sign != self.before)] = middle;
        }
        ends[0].is_normal().then_some(ends[0])
    }
}
