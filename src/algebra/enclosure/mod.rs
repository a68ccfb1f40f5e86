//! Interval arithmetic of any precision, for digits that are sure and signs that are proved.
//!
//! Every operation rounds outwards, so the true value never leaves its enclosure (R. E. Moore,
//! *Interval Analysis*, 1966). The ends are made of integers alone, and are the same on every machine.

mod arithmetic;
mod decimal;
mod digits;
mod dyadic;
mod elementary;
mod elliptic;
mod series;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;

pub use decimal::Decimal;
use dyadic::Dyadic;
use dyadic::RoundingMode::{Down, Up};

/// A closed interval that is known to hold a real number.
///
/// It carries its working precision; a result takes the larger of its operands' precisions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    lower: Dyadic,
    upper: Dyadic,
    bits: u32,
}

impl Enclosure {
    /// The tightest enclosure of `value` with ends of `bits` binary digits.
    pub fn of(value: &BigRational, bits: u32) -> Self {
        let bits = bits.max(1);
        if value.is_integer() {
            return Self::integer(value.numer().clone(), bits);
        }
        let numerator = Dyadic::integer(value.numer().clone());
        let denominator = Dyadic::integer(value.denom().clone());
        Self {
            lower: numerator.over(&denominator, bits, Down),
            upper: numerator.over(&denominator, bits, Up),
            bits,
        }
    }

    /// Holds everything between two numbers, given in either order.
    pub fn between(first: &BigRational, second: &BigRational, bits: u32) -> Self {
        Self::of(first, bits).hull(Self::of(second, bits))
    }

    /// Holds `value ± error`. `None` unless both are finite and the error is not negative.
    pub fn around(value: f64, error: f64, bits: u32) -> Option<Self> {
        if error < 0.0 {
            return None;
        }
        let value = BigRational::from_float(value)?;
        let error = BigRational::from_float(error)?;
        Some(Self::between(&(&value - &error), &(value + error), bits))
    }

    /// The sign of every number inside, if they share one. `Equal` only for the exact point zero.
    pub fn sign(&self) -> Option<Ordering> {
        let sign = self.lower.sign();
        (sign == self.upper.sign()).then_some(sign)
    }

    /// The sign of every number inside, if none is zero.
    pub fn strict_sign(&self) -> Option<Ordering> {
        self.sign().filter(|sign| sign.is_ne())
    }

    pub fn is_zero(&self) -> bool {
        self.lower.is_zero() && self.upper.is_zero()
    }

    /// Whether every number inside is less than every number in `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        self.upper < other.lower
    }

    /// Whether no number inside is larger in size than 2^−`bits` of the middle of `other`.
    pub fn is_negligible_beside(&self, other: &Self, bits: u32) -> bool {
        self.reach() <= other.middle().abs().scaled(-i128::from(bits))
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.lower <= other.lower && other.upper <= self.upper
    }

    pub fn is_wider_than(&self, other: &Self) -> bool {
        self.width() > other.width()
    }

    /// What two enclosures of one number have in common. Estimated errors may leave nothing, and
    /// then it is the gap between them.
    pub fn intersection(&self, other: &Self) -> Self {
        let (lower, upper) = (
            (&self.lower).max(&other.lower),
            (&self.upper).min(&other.upper),
        );
        Self {
            lower: lower.min(upper).clone(),
            upper: upper.max(lower).clone(),
            bits: self.bits.max(other.bits),
        }
    }

    /// The two ends, as points.
    pub fn ends(&self) -> [Self; 2] {
        [&self.lower, &self.upper].map(|end| Self::point(end.clone(), self.bits))
    }

    /// A point as near to the middle as the precision allows.
    pub fn centre(&self) -> Self {
        self.centre_to(self.bits)
    }

    /// The middle, rounded to no more than `length` bits.
    pub fn centre_to(&self, length: u32) -> Self {
        Self::point(
            self.middle().rounded(length.min(self.bits), Down),
            self.bits,
        )
    }

    /// The lower end, exactly.
    pub fn lower(&self) -> BigRational {
        self.lower.to_rational()
    }

    /// The upper end, exactly.
    pub fn upper(&self) -> BigRational {
        self.upper.to_rational()
    }

    /// The middle. It is exact unless one end is negligible beside the other.
    pub fn midpoint(&self) -> BigRational {
        self.middle().to_rational()
    }

    /// The working precision.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// The float nearest to the midpoint; infinite or zero beyond the range of floats.
    pub fn to_f64(&self) -> f64 {
        self.middle().to_f64()
    }

    /// A count `n` such that the width is at most `2^−n` of any number inside.
    ///
    /// It is `u32::MAX` for a point, zero included, and 0 for any other enclosure that holds zero.
    pub fn sure_bits(&self) -> u32 {
        if self.lower == self.upper {
            return u32::MAX;
        }
        if self.sign().is_none() {
            return 0;
        }
        let least = self.lower.magnitude().min(self.upper.magnitude());
        u32::try_from(least - 1 - self.width().magnitude()).unwrap_or(0)
    }

    fn outward(lower: Dyadic, upper: Dyadic, bits: u32) -> Self {
        Self {
            lower: lower.rounded(bits, Down),
            upper: upper.rounded(bits, Up),
            bits,
        }
    }

    fn point(value: Dyadic, bits: u32) -> Self {
        Self::outward(value.clone(), value, bits)
    }

    pub fn integer(value: impl Into<BigInt>, bits: u32) -> Self {
        Self::point(Dyadic::integer(value), bits)
    }

    fn with_bits(self, bits: u32) -> Self {
        Self::outward(self.lower, self.upper, bits)
    }

    /// Holds both, and everything between them.
    pub fn hull(self, other: Self) -> Self {
        Self {
            lower: self.lower.min(other.lower),
            upper: self.upper.max(other.upper),
            bits: self.bits.max(other.bits),
        }
    }

    fn middle(&self) -> Dyadic {
        let room = self.bits.saturating_mul(2).saturating_add(64);
        self.lower.plus(&self.upper, room, Down).scaled(-1)
    }

    /// An upper bound on the width.
    fn width(&self) -> Dyadic {
        self.upper.plus(&self.lower.negated(), 32, Up)
    }

    /// The greatest absolute value inside.
    fn reach(&self) -> Dyadic {
        self.lower.abs().max(self.upper.abs())
    }
}
