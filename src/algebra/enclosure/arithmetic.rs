//! Sums, products, powers and square roots of enclosures.

use std::cmp::Ordering::{Greater, Less};
use std::ops::{Add, Mul, Neg, Sub};

use super::Enclosure;
use super::dyadic::Dyadic;
use super::dyadic::RoundingMode::{Down, Up};

impl Add for &Enclosure {
    type Output = Enclosure;

    fn add(self, other: Self) -> Enclosure {
        let bits = self.bits.max(other.bits);
        Enclosure {
            lower: self.lower.plus(&other.lower, bits, Down),
            upper: self.upper.plus(&other.upper, bits, Up),
            bits,
        }
    }
}

impl Neg for &Enclosure {
    type Output = Enclosure;

    fn neg(self) -> Enclosure {
        Enclosure {
            lower: self.upper.negated(),
            upper: self.lower.negated(),
            bits: self.bits,
        }
    }
}

impl Sub for &Enclosure {
    type Output = Enclosure;

    fn sub(self, other: Self) -> Enclosure {
        self + &-other
    }
}

impl Mul for &Enclosure {
    type Output = Enclosure;

    fn mul(self, other: Self) -> Enclosure {
        let (a, b, c, d) = (&self.lower, &self.upper, &other.lower, &other.upper);
        let (lower, upper) = match (self.sign(), other.sign()) {
            (Some(Greater), Some(Greater)) => (a.times(c), b.times(d)),
            (Some(Greater), Some(Less)) => (b.times(c), a.times(d)),
            (Some(Less), Some(Greater)) => (a.times(d), b.times(c)),
            (Some(Less), Some(Less)) => (b.times(d), a.times(c)),
            // One factor holds zero, so like ends give the greatest product and unlike ends the least.
            _ => (a.times(d).min(b.times(c)), a.times(c).max(b.times(d))),
        };
        Enclosure::outward(lower, upper, self.bits.max(other.bits))
    }
}

impl Enclosure {
    /// The reciprocal, or `None` if the enclosure holds zero.
    pub fn recip(&self) -> Option<Self> {
        let one = Dyadic::integer(1);
        self.sign()?.is_ne().then(|| Self {
            lower: one.over(&self.upper, self.bits, Down),
            upper: one.over(&self.lower, self.bits, Up),
            bits: self.bits,
        })
    }

    /// The power. An even power is never negative.
    pub fn powi(&self, exponent: u32) -> Self {
        let Some(top_bit) = exponent.checked_ilog2() else {
            return Self::integer(1, self.bits);
        };
        if exponent == 1 {
            return self.clone();
        }
        let mut power = self.at_ends(|end| {
            let base = Self::point(end.clone(), self.bits + top_bit + 4);
            (0..top_bit).rev().fold(base.clone(), |power, bit| {
                let square = &power * &power;
                if (exponent >> bit) & 1 == 1 {
                    &square * &base
                } else {
                    square
                }
            })
        });
        if exponent.is_multiple_of(2) && self.sign().is_none() {
            power.lower = Dyadic::integer(0);
        }
        power
    }

    /// The square root, or `None` if the number may be negative.
    pub fn sqrt(&self) -> Option<Self> {
        self.lower.sign().is_ge().then(|| Self {
            lower: self.lower.sqrt(self.bits, Down),
            upper: self.upper.sqrt(self.bits, Up),
            bits: self.bits,
        })
    }

    /// `self × 2^power`, exactly.
    pub fn scaled(&self, power: i128) -> Self {
        Self {
            lower: self.lower.scaled(power),
            upper: self.upper.scaled(power),
            bits: self.bits,
        }
    }

    /// The hull of a function's values at the two ends, which is its range where it is monotonic.
    pub(super) fn at_ends(&self, function: impl Fn(&Dyadic) -> Self) -> Self {
        let mut range = function(&self.lower);
        if self.lower != self.upper {
            range = range.hull(function(&self.upper));
        }
        range.with_bits(self.bits)
    }
}
