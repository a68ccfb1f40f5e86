//! The decimal digits on which both ends of an enclosure agree.

use num_rational::BigRational;

use super::dyadic::Dyadic;
use super::{Decimal, Enclosure};

/// Beyond this binary magnitude an end is too long to write out as a fraction.
const LONGEST_FRACTION: i128 = 1 << 17;

impl Enclosure {
    /// The value to `digits` significant digits, if both ends round to the same decimal.
    pub fn significant(&self, digits: u32) -> Option<Decimal> {
        if self.sign().is_none() || (self.lower.magnitude() - self.upper.magnitude()).abs() > 1 {
            return None;
        }
        let magnitude = self.upper.magnitude();
        if magnitude.abs() > LONGEST_FRACTION {
            // The factor is log₁₀ 2, near enough to bring the number close to 1.
            let tens =
                i32::try_from(magnitude.checked_mul(30_102_999_566)? / 100_000_000_000).ok()?;
            let power = Self::integer(10, self.bits + 8).powi(tens.unsigned_abs());
            let scale = if tens > 0 { power.recip()? } else { power };
            let Decimal { digits, exponent } = (self * &scale).significant(digits)?;
            return Some(Decimal {
                digits,
                exponent: exponent.checked_add(tens)?,
            });
        }
        self.agreed(|end| Decimal::significant(&end.to_rational(), digits))
    }

    /// The float of the most digits on which both ends agree, if they agree on any.
    pub fn to_sure_f64(&self) -> Option<f64> {
        if self.sure_bits() > f64::MANTISSA_DIGITS {
            return Some(self.to_f64());
        }
        let most = self.sure_bits() * 3 / 10 + 1;
        let sure = (1..=most)
            .rev()
            .find_map(|digits| self.significant(digits))?;
        sure.to_string().parse().ok()
    }

    /// The value to `places` decimal places, if both ends round to the same decimal.
    ///
    /// A number with some 40,000 digits before the point, or more, gives `None`.
    pub fn fixed(&self, places: i32) -> Option<Decimal> {
        if self.reach().magnitude() > LONGEST_FRACTION {
            return None;
        }
        let negligible = -4 * i128::from(places.max(0)) - 1;
        self.agreed(|end| {
            let value = if end.magnitude() < negligible {
                BigRational::default()
            } else {
                end.to_rational()
            };
            Decimal::fixed(&value, places)
        })
    }

    /// Rounding is monotonic, so what both ends give, everything between them gives.
    fn agreed(&self, round: impl Fn(&Dyadic) -> Decimal) -> Option<Decimal> {
        let decimal = round(&self.lower);
        (decimal == round(&self.upper)).then_some(decimal)
    }
}
