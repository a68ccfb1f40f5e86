//! The value at a rational point.

use std::ops::Range;

use num_traits::{One, Zero};

use super::{Indeterminate, Integer, Polynomial};
use crate::algebra::number::{Rational, ratio};

impl<V: Indeterminate> Polynomial<V> {
    /// The value, given one number for each of `variables()`.
    pub fn evaluate(&self, values: &[Rational]) -> Rational {
        assert_eq!(
            values.len(),
            self.variables.len(),
            "each variable needs one value"
        );
        if self.is_zero() {
            return Rational::zero();
        }
        let degrees = self.degrees();
        let denominator = values
            .iter()
            .zip(&degrees)
            .map(|(value, &degree)| value.denom().pow(degree))
            .product();
        ratio(
            self.horner(0..self.term_count(), 0, values, &degrees),
            denominator,
        )
    }

    /// Horner's rule, in integers, on terms that agree in the variables before `first`. The
    /// result is scaled by the later values' denominators, each to its variable's degree.
    fn horner(
        &self,
        terms: Range<usize>,
        first: usize,
        values: &[Rational],
        degrees: &[u32],
    ) -> Integer {
        let exponent_of = |term, index| self.layout.get(self.monomial(term), index);
        // Variables in which all the terms agree are a common factor, and need no recursion.
        let split = (first..values.len())
            .find(|&index| exponent_of(terms.start, index) != exponent_of(terms.end - 1, index));
        let mut sum = Integer::zero();
        if let Some(index) = split {
            let (mut start, mut previous) = (terms.start, exponent_of(terms.start, index));
            while start < terms.end {
                let exponent = exponent_of(start, index);
                let end = (start..terms.end)
                    .find(|&term| exponent_of(term, index) != exponent)
                    .unwrap_or(terms.end);
                let mut part = self.horner(start..end, index + 1, values, degrees);
                multiply_by_power(&mut part, values[index].denom(), degrees[index] - exponent);
                multiply_by_power(&mut sum, values[index].numer(), previous - exponent);
                sum += part;
                (start, previous) = (end, exponent);
            }
            multiply_by_power(&mut sum, values[index].numer(), previous);
        } else {
            sum.clone_from(&self.coefficients[terms.start]);
        }
        for index in first..split.unwrap_or(values.len()) {
            let exponent = exponent_of(terms.start, index);
            multiply_by_power(&mut sum, values[index].numer(), exponent);
            multiply_by_power(&mut sum, values[index].denom(), degrees[index] - exponent);
        }
        sum
    }
}

fn multiply_by_power(target: &mut Integer, base: &Integer, exponent: u32) {
    match exponent {
        0 => {}
        _ if base.is_one() => {}
        1 => *target *= base,
        _ => *target *= base.pow(exponent),
    }
}
