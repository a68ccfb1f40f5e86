//! The value at a rational point.

use std::ops::Range;

use num_traits::{One, Zero};

use super::combination::merge;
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

    /// This with numbers for some of `variables()`, as a polynomial and its whole denominator.
    pub fn with_numbers(&self, values: &[Option<&Rational>]) -> (Self, Integer) {
        let (mut exponents, mut factors) = (self.exponents.clone(), Vec::new());
        factors.resize(self.term_count(), Integer::one());
        let mut denominator = Integer::one();
        for (index, (value, degree)) in values.iter().zip(self.degrees()).enumerate() {
            let Some(value) = value else { continue };
            crate::budget::spend(self.term_count());
            let power = |k| value.numer().pow(k) * value.denom().pow(degree - k);
            let mut powers = vec![None; degree as usize + 1];
            let monomials = exponents.chunks_exact_mut(self.layout.words());
            for (monomial, factor) in monomials.zip(&mut factors) {
                let exponent = self.layout.get(monomial, index);
                self.layout.subtract(monomial, index, exponent);
                if !factor.is_zero() && (exponent > 0 || !value.is_integer()) {
                    *factor *= &*powers[exponent as usize].get_or_insert_with(|| power(exponent));
                }
            }
            multiply_by_power(&mut denominator, value.denom(), degree);
        }
        let terms = merge(self.layout, &exponents, |term| {
            (&self.coefficients[term], &factors[term])
        });
        (Self::from_packed(&self.variables, terms), denominator)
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
