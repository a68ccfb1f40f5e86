//! Binary floating-point numbers of any length, with directed rounding.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// Which way an inexact result goes along the number line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RoundingMode {
    Down,
    Up,
}

/// The number `mantissa × 2^exponent`. Equality and order are those of the value.
#[derive(Clone, Debug)]
pub(super) struct Dyadic {
    mantissa: BigInt,
    exponent: i128,
}

impl Dyadic {
    pub fn new(mantissa: impl Into<BigInt>, exponent: i128) -> Self {
        let mantissa = mantissa.into();
        let exponent = if mantissa.is_zero() { 0 } else { exponent };
        Self { mantissa, exponent }
    }

    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self::new(value, 0)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    pub fn sign(&self) -> Ordering {
        self.mantissa.cmp(&BigInt::ZERO)
    }

    /// The `m` with `2^(m−1) ≤ |self| < 2^m`, or 0 for zero.
    pub fn magnitude(&self) -> i128 {
        self.exponent + i128::from(self.mantissa.bits())
    }

    pub fn negated(&self) -> Self {
        Self::new(-&self.mantissa, self.exponent)
    }

    pub fn abs(&self) -> Self {
        Self::new(self.mantissa.abs(), self.exponent)
    }

    /// `self × 2^power`, exactly.
    pub fn scaled(&self, power: i128) -> Self {
        Self::new(self.mantissa.clone(), self.exponent + power)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new(
            &self.mantissa * &other.mantissa,
            self.exponent + other.exponent,
        )
    }

    pub fn to_integer(&self, rounding: RoundingMode) -> BigInt {
        shifted(self.mantissa.clone(), self.exponent, rounding)
    }

    /// The floor of `self × factor`.
    pub fn floor_times(&self, factor: BigInt) -> BigInt {
        shifted(factor * &self.mantissa, self.exponent, RoundingMode::Down)
    }

    pub fn rounded(self, bits: u32, rounding: RoundingMode) -> Self {
        let excess = i128::from(self.mantissa.bits()) - i128::from(bits);
        if excess <= 0 {
            return self;
        }
        Self::new(
            shifted(self.mantissa, -excess, rounding),
            self.exponent + excess,
        )
    }

    pub fn plus(&self, other: &Self, bits: u32, rounding: RoundingMode) -> Self {
        let (large, small) =
            if other.is_zero() || (!self.is_zero() && self.magnitude() >= other.magnitude()) {
                (self, other)
            } else {
                (other, self)
            };
        // A term far below the last place counts only by its sign, and aligning it could fill the memory.
        let negligible = large.exponent.min(large.magnitude() - i128::from(bits)) - 2;
        let sum = if small.is_zero() {
            large.clone()
        } else if small.magnitude() < negligible {
            large.exact_sum(&Self::new(small.mantissa.signum(), negligible))
        } else {
            large.exact_sum(small)
        };
        sum.rounded(bits, rounding)
    }

    fn exact_sum(&self, other: &Self) -> Self {
        let (coarse, fine) = if self.exponent >= other.exponent {
            (self, other)
        } else {
            (other, self)
        };
        let aligned = &coarse.mantissa << (coarse.exponent - fine.exponent);
        Self::new(aligned + &fine.mantissa, fine.exponent)
    }

    /// The quotient by a divisor that is not zero.
    pub fn over(&self, divisor: &Self, bits: u32, rounding: RoundingMode) -> Self {
        let shift =
            (u64::from(bits) + 1 + divisor.mantissa.bits()).saturating_sub(self.mantissa.bits());
        let (mut quotient, remainder) = (&self.mantissa << shift).div_mod_floor(&divisor.mantissa);
        if rounding == RoundingMode::Up && !remainder.is_zero() {
            quotient += 1;
        }
        Self::new(
            quotient,
            self.exponent - divisor.exponent - i128::from(shift),
        )
        .rounded(bits, rounding)
    }

    /// The square root of a number that is not negative.
    pub fn sqrt(&self, bits: u32, rounding: RoundingMode) -> Self {
        let shift = i128::from((2 * u64::from(bits) + 2).saturating_sub(self.mantissa.bits()));
        let shift = shift + (self.exponent - shift).rem_euclid(2);
        let radicand = &self.mantissa << shift;
        let mut root = radicand.sqrt();
        if rounding == RoundingMode::Up && &root * &root != radicand {
            root += 1;
        }
        Self::new(root, (self.exponent - shift) / 2).rounded(bits, rounding)
    }

    pub fn to_rational(&self) -> BigRational {
        // With an odd mantissa the fraction is in lowest terms, which saves a gcd.
        let zeros = self.mantissa.trailing_zeros().unwrap_or(0);
        let odd = &self.mantissa >> zeros;
        let exponent = self.exponent + i128::from(zeros);
        if exponent >= 0 {
            BigRational::from_integer(odd << exponent)
        } else {
            BigRational::new_raw(odd, BigInt::one() << -exponent)
        }
    }

    /// The nearest float; infinite or zero beyond the range of floats.
    pub fn to_f64(&self) -> f64 {
        const BEYOND_FLOATS: i128 = 1100;
        let magnitude = self.magnitude();
        self.scaled(magnitude.clamp(-BEYOND_FLOATS, BEYOND_FLOATS) - magnitude)
            .to_rational()
            .to_f64()
            .expect("a fraction with a positive denominator is a number")
    }
}

/// `value × 2^power`, rounded to an integer.
fn shifted(value: BigInt, power: i128, rounding: RoundingMode) -> BigInt {
    match rounding {
        _ if power >= 0 => value << power,
        RoundingMode::Down => value >> -power,
        RoundingMode::Up => -(-value >> -power),
    }
}

impl Ord for Dyadic {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_magnitude = self.magnitude().cmp(&other.magnitude());
        self.sign()
            .cmp(&other.sign())
            .then(if self.sign().is_lt() {
                by_magnitude.reverse()
            } else {
                by_magnitude
            })
            .then_with(|| match self.exponent - other.exponent {
                0 => self.mantissa.cmp(&other.mantissa),
                shift @ 1.. => (&self.mantissa << shift).cmp(&other.mantissa),
                shift => self.mantissa.cmp(&(&other.mantissa << -shift)),
            })
    }
}

impl PartialOrd for Dyadic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}
