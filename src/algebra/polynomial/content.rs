//! The factors that all terms share.

use num_traits::{One, Signed, ToPrimitive};

use super::{Indeterminate, Integer, Monomial, Packed, Polynomial};
use crate::algebra::number::gcd;

impl<V: Indeterminate> Polynomial<V> {
    /// Writes a nonzero polynomial as `integer * monomial * rest`, where the terms of `rest` share
    /// no factor and the first is positive.
    pub fn split_content(mut self) -> (Integer, Monomial<V>, Self) {
        let mut content = self.integer_content();
        if self.leading_coefficient().is_negative() {
            content = -content;
        }
        if !content.is_one() {
            let short = content.to_i64();
            for coefficient in &mut self.coefficients {
                let quotient = coefficient
                    .to_i64()
                    .zip(short)
                    .and_then(|(a, b)| a.checked_div(b));
                *coefficient = quotient.map_or_else(|| &*coefficient / &content, Integer::from);
            }
        }
        let lowest = self.layout.lowest(&self.exponents);
        let monomial: Monomial<V> = self
            .layout
            .powers(&lowest)
            .map(|(index, exponent)| (self.variables[index].clone(), exponent))
            .collect();
        if monomial.is_empty() {
            return (content, monomial, self);
        }
        let Self {
            variables,
            layout,
            mut exponents,
            coefficients,
        } = self;
        for (word, common) in exponents.iter_mut().zip(lowest.iter().cycle()) {
            *word -= common;
        }
        (
            content,
            monomial,
            Self::from_packed(
                &variables,
                Packed {
                    layout,
                    exponents,
                    coefficients,
                },
            ),
        )
    }

    /// The `rest` of `split_content`.
    pub(super) fn into_sum(self) -> Self {
        self.split_content().2
    }

    fn integer_content(&self) -> Integer {
        // The last coefficient is less like the first than the second is, so it ends the search sooner.
        let mut content = self.leading_coefficient().abs();
        for coefficient in self.coefficients[1..].iter().rev() {
            if content.is_one() {
                break;
            }
            content = gcd(&content, coefficient);
        }
        content
    }
}
