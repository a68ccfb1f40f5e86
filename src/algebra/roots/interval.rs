//! Intervals with rational ends, cut up without ever reducing a fraction.

use num_bigint::BigInt;
use num_rational::BigRational;

/// From `start / denominator` to `(start + width) / denominator`. The denominator is positive.
#[derive(Clone, Debug)]
pub(super) struct Interval {
    pub start: BigInt,
    pub width: BigInt,
    pub denominator: BigInt,
}

impl Interval {
    pub fn new(lower: &BigRational, upper: &BigRational) -> Self {
        let start = lower.numer() * upper.denom();
        Self {
            width: upper.numer() * lower.denom() - &start,
            start,
            denominator: lower.denom() * upper.denom(),
        }
    }

    /// The numerator of the upper end.
    pub fn end(&self) -> BigInt {
        &self.start + &self.width
    }

    /// Part number `index`, from 0, of `2^halvings` equal parts.
    pub fn part(&self, index: &BigInt, halvings: u64) -> Self {
        Self {
            start: (&self.start << halvings) + index * &self.width,
            width: self.width.clone(),
            denominator: &self.denominator << halvings,
        }
    }

    /// The lower end alone.
    pub fn collapsed(&self) -> Self {
        Self {
            width: BigInt::ZERO,
            ..self.clone()
        }
    }
}
