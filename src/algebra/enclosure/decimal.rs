//! Decimal numbers: rounding a fraction to one, and writing it.

use std::fmt;
use std::ops::Range;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::algebra::number;

/// The powers of ten that are written out in full.
const PLAIN_POWERS: Range<i32> = -4..7;

/// The number `digits × 10^exponent`. Trailing zeros count: 1.50 and 1.5 are different decimals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// All the digits, with the sign.
    pub digits: BigInt,
    /// The power of ten of the last digit.
    pub exponent: i32,
}

impl Decimal {
    /// Rounds to `digits` significant digits (at least one), half away from zero. Zero stays a bare 0.
    pub fn significant(value: &BigRational, digits: u32) -> Self {
        if value.is_zero() {
            return Self::fixed(value, 0);
        }
        let digits = digits.max(1);
        let limit = power_of_ten(digits);
        // Start with a place or two too many, from log₁₀ 2, and give them up until the digits fit.
        let twos = i128::from(value.numer().bits()) - i128::from(value.denom().bits()) - 1;
        let tens = (twos * 30_102_999_566).div_euclid(100_000_000_000);
        let mut places =
            i32::try_from(i128::from(digits) - tens).expect("the digits fit in memory");
        loop {
            let rounded = Self::fixed(value, places);
            if rounded.digits.magnitude() < limit.magnitude() {
                return rounded;
            }
            places -= 1;
        }
    }

    /// Rounds to `places` decimal places, half away from zero. Negative places round to tens, hundreds, ….
    pub fn fixed(value: &BigRational, places: i32) -> Self {
        let scale = power_of_ten(places.unsigned_abs());
        let (numerator, denominator) = if places >= 0 {
            (value.numer().abs() * scale, value.denom().clone())
        } else {
            (value.numer().abs(), value.denom() * scale)
        };
        let size = ((numerator << 1u8) + &denominator) / (denominator << 1u8);
        Self {
            digits: size * value.numer().signum(),
            exponent: -places,
        }
    }

    /// The value with the fewest places that hold it exactly, if its decimal expansion ends.
    pub fn exactly(value: &BigRational) -> Option<Self> {
        let twos = value.denom().trailing_zeros()?;
        let (rest, fives) = without_factor(value.denom() >> twos, 5);
        let places = i32::try_from(twos).ok()?.max(fives);
        rest.is_one().then(|| Self::fixed(value, places).trimmed())
    }

    /// The same value without trailing zeros.
    pub fn trimmed(&self) -> Self {
        if self.digits.is_zero() {
            return Self {
                digits: BigInt::ZERO,
                exponent: 0,
            };
        }
        let (digits, zeros) = without_factor(self.digits.clone(), 10);
        Self {
            digits,
            exponent: self.exponent + zeros,
        }
    }

    /// The value as a fraction.
    pub fn to_rational(&self) -> BigRational {
        let scale = power_of_ten(self.exponent.unsigned_abs());
        if self.exponent >= 0 {
            BigRational::from_integer(&self.digits * scale)
        } else {
            number::ratio(self.digits.clone(), scale)
        }
    }

    /// Whether the value is below zero.
    pub fn is_negative(&self) -> bool {
        self.digits.is_negative()
    }

    /// The same digits without the sign.
    pub fn abs(&self) -> Self {
        Self {
            digits: self.digits.abs(),
            exponent: self.exponent,
        }
    }

    /// The signed ASCII mantissa, and a power of ten if the size is at least 10⁷ or below 10⁻⁴.
    pub fn written(&self) -> (String, Option<i32>) {
        if self.digits.is_zero() {
            return (with_point("0", self.exponent.min(0)), None);
        }
        let sign = if self.is_negative() { "-" } else { "" };
        let figures = self.digits.magnitude().to_string();
        let after_first = i32::try_from(figures.len() - 1).expect("the digits fit in memory");
        let leading = self.exponent + after_first;
        let power = (!PLAIN_POWERS.contains(&leading)).then_some(leading);
        let mantissa = with_point(&figures, self.exponent - power.unwrap_or(0));
        (format!("{sign}{mantissa}"), power)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.written() {
            (mantissa, None) => formatter.write_str(&mantissa),
            (mantissa, Some(power)) => write!(formatter, "{mantissa}e{power}"),
        }
    }
}

fn power_of_ten(exponent: u32) -> BigInt {
    (10_u64.checked_pow(exponent)).map_or_else(|| BigInt::from(10).pow(exponent), BigInt::from)
}

/// Divides `factor` out of a value that is not zero, and counts how often it went.
fn without_factor(mut value: BigInt, factor: u32) -> (BigInt, i32) {
    let mut count = 0;
    while number::remainder(value.magnitude(), factor.into()) == 0 {
        value /= factor;
        count += 1;
    }
    (value, count)
}

/// Writes `figures × 10^exponent` in full.
fn with_point(figures: &str, exponent: i32) -> String {
    let shift = exponent.unsigned_abs() as usize;
    if exponent >= 0 {
        return format!("{figures}{}", "0".repeat(shift));
    }
    let (whole, fraction) = figures.split_at(figures.len().saturating_sub(shift));
    let whole = if whole.is_empty() { "0" } else { whole };
    format!("{whole}.{}{fraction}", "0".repeat(shift - fraction.len()))
}
