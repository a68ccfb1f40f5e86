//! How many digits a page shows. The working, the results and the figures all round by this.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_traits::Signed;

use super::formula::Formula;
use crate::algebra::enclosure::Decimal;
use crate::algebra::number::Rational;
use crate::algebra::value::Value;

/// What a calculation sheet is usually worked to.
pub const USUAL: u32 = 4;

/// A whole part of up to this many digits is not rounded, unless the file asks for that.
const LONGEST_WHOLE_PART: u32 = 7;

#[derive(Clone, Debug, Default)]
pub struct Digits {
    pub count: Count,
    /// The sizes of the numbers that the author has typed, which are never rounded.
    pub typed: Arc<BTreeSet<Rational>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Count {
    /// A page in symbols, where each decimal has the digits that suit it.
    #[default]
    Free,
    Usual,
    Stated(u32),
}

impl Digits {
    /// Whether one count holds for the whole page.
    pub fn is_set(&self) -> bool {
        self.count != Count::Free
    }

    /// The page's count, or else `free`.
    pub fn or(&self, free: u32) -> u32 {
        match self.count {
            Count::Free => free,
            Count::Usual => USUAL,
            Count::Stated(count) => count,
        }
    }

    /// The decimal of `number`, which has no symbols, and whether that is rounded.
    pub fn decimal(&self, number: &Value) -> Option<(Formula, bool)> {
        let whole_digits = (libm::log10(number.to_f64().ok()?.abs()) + 1.0) as u32;
        let is_stated = matches!(self.count, Count::Stated(_));
        let count = match whole_digits {
            ..=LONGEST_WHOLE_PART if !is_stated => USUAL.max(whole_digits),
            _ => self.or(USUAL),
        };
        if let Some(rational) = number.as_rational()
            && let Some(exact) = Decimal::exactly(rational)
        {
            let length = exact.digits.magnitude().to_string().len() as u32;
            let is_whole = rational.is_integer() && whole_digits <= 2 * LONGEST_WHOLE_PART;
            if length <= count.max(self.or(USUAL + 1))
                || is_whole && self.count == Count::Free
                || self.typed.contains(&rational.abs())
            {
                let formula = match is_whole {
                    true => Formula::integer(rational.to_integer()),
                    false => Formula::decimal(&exact),
                };
                return Some((formula, false));
            }
        }
        let rounded = number.to_decimal(count).ok()?;
        let formula = rounded.map_or(Formula::integer(0), |own| Formula::decimal(&own));
        Some((formula, true))
    }
}
