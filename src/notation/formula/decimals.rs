//! Decimals in place of fractions, for a problem that is stated in decimals.

use std::collections::BTreeSet;

use super::Formula;
use crate::algebra::enclosure::Decimal;
use crate::algebra::number::{Integer, Rational, ratio};

/// A decimal with more digits than this reads no better than its fraction.
const MOST_EXACT_DIGITS: usize = 10;

/// A fraction with more digits than this, above and below the line together, is long.
const MOST_DIGITS_OF_A_SHORT_FRACTION: usize = 4;

/// So is a fraction of a sum that is longer than this.
const LONGEST_SHORT_SUM: usize = 10;

impl Formula {
    /// The same formula, with a decimal for each fraction that has a short one and that stands
    /// alone or multiplies a polynomial in `x`. Among symbols, halves and eighths are the book's, but
    /// fifths come of typed decimals: one of those makes decimals of all.
    pub fn with_exact_decimals(mut self) -> Self {
        let is_plain =
            |[above, below]: [&Self; 2]| below.is_integer(1) && above.is_polynomial_in_x();
        let is_term = |[above, _]: [&Self; 2]| !matches!(above, Self::Sum(_));
        let mut has_fifths = false;
        self.write_coefficients(&mut |number, rest| {
            has_fifths |= number.denom() % 5 == Integer::ZERO
                && rest[1].is_integer(1)
                && is_term(rest)
                && !is_plain(rest)
                && short_decimal(number).is_some();
            None
        });
        self.write_coefficients(&mut |number, rest| {
            short_decimal(number).filter(|_| is_plain(rest) || has_fifths && is_term(rest))
        });
        self
    }

    /// The same formula, with a decimal for each coefficient that is one of `numbers`.
    pub fn with_decimals_for(mut self, numbers: &BTreeSet<Rational>) -> Self {
        self.write_coefficients(&mut |number, _| numbers.get(number).and_then(Decimal::exactly));
        self
    }

    /// Works out all numbers if any is a long fraction or a root. Whether that rounded one.
    pub fn round_if_long(&mut self, digits: u32) -> bool {
        let mut is_long = self.has_root_of_a_number();
        self.write_coefficients(&mut |number, [above, _]| {
            is_long |= matches!(above, Self::Sum(_)) && above.length() > LONGEST_SHORT_SUM;
            let lengths = [number.numer(), number.denom()].map(|part| part.to_string().len());
            is_long |= lengths[0] + lengths[1] > MOST_DIGITS_OF_A_SHORT_FRACTION;
            None
        });
        is_long && {
            let (rounded, is_rounded) = self.with_rounded_decimals(digits);
            *self = rounded;
            is_rounded
        }
    }

    fn has_root_of_a_number(&self) -> bool {
        let mut found = matches!(self, Self::SquareRoot(radicand) if radicand.symbols().is_empty());
        self.for_each_part(|part| found |= part.has_root_of_a_number());
        found
    }

    /// The number that this is, if it is a fraction of two whole numbers.
    pub fn as_fraction(&self) -> Option<Rational> {
        match self {
            Self::Negative(size) => Some(-size.as_fraction()?),
            Self::Fraction(above, below) => match (&**above, &**below) {
                (Self::Integer(above), Self::Integer(below)) if *below != Integer::ZERO => {
                    Some(ratio(above.clone(), below.clone()))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// `write` sees each coefficient, and what else stands above and below its line.
    fn write_coefficients(
        &mut self,
        write: &mut impl FnMut(&Rational, [&Formula; 2]) -> Option<Decimal>,
    ) {
        match self {
            Self::Power(base, _) => return base.write_coefficients(write),
            Self::Elementary(..) => return,
            _ => self.for_each_part_mut(|part| part.write_coefficients(write)),
        }
        if let Self::Fraction(above, below) = self {
            let [(top, above), (bottom, below)] = [above, below].map(|side| side.whole_factor());
            if bottom > Integer::from(1)
                && let Some(decimal) = write(&ratio(top, bottom), [&above, &below])
            {
                *self = Self::product([Self::Decimal(decimal), above]).over(below);
            }
        }
    }

    /// The whole number that leads this product, and the rest.
    fn whole_factor(&self) -> (Integer, Self) {
        let factors = match self {
            Self::Product(factors) => &factors[..],
            other => std::slice::from_ref(other),
        };
        match factors {
            [Self::Integer(number), rest @ ..] => (number.clone(), Self::product(rest.to_vec())),
            _ => (1.into(), self.clone()),
        }
    }

    fn is_polynomial_in_x(&self) -> bool {
        match self {
            Self::Integer(_) | Self::Decimal(_) => true,
            Self::Symbol(name) => name.as_str() == "x",
            Self::Negative(part) | Self::Power(part, _) | Self::Bracket(part, _) => {
                part.is_polynomial_in_x()
            }
            Self::Sum(parts) | Self::Product(parts) => parts.iter().all(Self::is_polynomial_in_x),
            _ => false,
        }
    }
}

/// The decimal that is exactly `number`, if it is short.
pub(super) fn short_decimal(number: &Rational) -> Option<Decimal> {
    let is_short =
        |own: &Decimal| own.trimmed().digits.magnitude().to_string().len() <= MOST_EXACT_DIGITS;
    Decimal::exactly(number).filter(is_short)
}
