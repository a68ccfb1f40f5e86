//! Images of a polynomial: modulo a prime, and with numbers for some variables.

use num_traits::Zero;

use super::modular::{Dense, PrimeField, Residue, trimmed};
use super::search::{Budgeted, DivisorSearch, TERM_STEPS};
use super::{ExponentLayout, Indeterminate, Integer, Packed, Polynomial};
use crate::algebra::number::Rational;

/// Enough bits to make a coincidence at a point rare, and few enough to keep integer images short.
const POINT_BITS: usize = 24;

/// A positive integer for each of some variables.
pub struct EvaluationPoint<'a, V> {
    variables: &'a [V],
    values: Vec<u64>,
}

impl<'a, V: Indeterminate> EvaluationPoint<'a, V> {
    pub fn random(variables: &'a [V], search: &mut DivisorSearch) -> Self {
        let value = |_| 2 + (search.word() >> (64 - POINT_BITS));
        Self {
            variables,
            values: variables.iter().map(value).collect(),
        }
    }

    /// The value of a variable, which is 1 for those that the point does not list.
    fn value(&self, variable: &V) -> u64 {
        let index = self.variables.binary_search(variable);
        index.map_or(1, |index| self.values[index])
    }

    pub fn residue(&self, field: PrimeField, variable: &V) -> Residue {
        field.of_word(self.value(variable))
    }
}

impl<V: Indeterminate> Polynomial<V> {
    /// The polynomial in one variable with these coefficients, by ascending power.
    pub(super) fn from_dense(variable: &V, coefficients: Vec<Integer>) -> Self {
        let layout = ExponentLayout::new(1, coefficients.len() as u32);
        let mut packed = Packed::with_capacity(layout, coefficients.len());
        for (power, coefficient) in coefficients.into_iter().enumerate().rev() {
            let mut monomial = [0];
            layout.add(&mut monomial, 0, power as u32);
            packed.push(&monomial, coefficient);
        }
        Self::from_packed(&[variable.clone()].into(), packed)
    }

    /// The exponent of `variable` in each term.
    pub(super) fn exponents_of(&self, variable: &V) -> impl Iterator<Item = usize> {
        let index = self.index_of(variable);
        self.monomials()
            .map(move |monomial| index.map_or(0, |index| self.layout.get(monomial, index) as usize))
    }

    /// The value of each term's monomial.
    pub(super) fn monomial_values(
        &self,
        field: PrimeField,
        value: impl Fn(&V) -> Residue,
    ) -> Vec<Residue> {
        let (mut powers, mut starts) = (Vec::new(), Vec::with_capacity(self.variables.len()));
        for (variable, degree) in self.variables.iter().zip(self.degrees()) {
            let base = value(variable);
            starts.push(powers.len());
            let all = std::iter::successors(Some(base), |&power| Some(field.mul(power, base)));
            powers.extend(all.take(degree as usize));
        }
        let of_monomial = |monomial| {
            let factors = self.layout.powers(monomial);
            factors
                .map(|(index, exponent)| powers[starts[index] + exponent as usize - 1])
                .reduce(|product, power| field.mul(product, power))
                .unwrap_or(field.one())
        };
        self.monomials().map(of_monomial).collect()
    }

    /// The value of each term.
    pub(super) fn term_values(
        &self,
        field: PrimeField,
        value: impl Fn(&V) -> Residue,
    ) -> Vec<Residue> {
        let mut values = self.monomial_values(field, value);
        for (value, coefficient) in values.iter_mut().zip(&self.coefficients) {
            *value = field.mul(*value, field.of_integer(coefficient));
        }
        values
    }

    /// Adds up the terms' `values` by the power of `variable`, keeping any zeros at the top.
    pub(super) fn gather(
        &self,
        field: PrimeField,
        variable: &V,
        values: &[Residue],
    ) -> Vec<Residue> {
        let mut sums = Vec::new();
        for (power, &value) in self.exponents_of(variable).zip(values) {
            if power >= sums.len() {
                sums.resize(power + 1, 0);
            }
            sums[power] = field.add(sums[power], value);
        }
        sums
    }

    /// The polynomial in `main` over the field, with the other variables at the point.
    pub(super) fn image(
        &self,
        field: PrimeField,
        main: &V,
        point: &EvaluationPoint<'_, V>,
    ) -> Dense {
        let values = self.term_values(field, |variable| {
            if variable == main {
                field.one()
            } else {
                point.residue(field, variable)
            }
        });
        trimmed(self.gather(field, main, &values))
    }

    /// A polynomial in at most one variable, over the field.
    pub(super) fn reduced(&self, field: PrimeField, variable: &V) -> Dense {
        let values: Vec<_> = self
            .coefficients
            .iter()
            .map(|c| field.of_integer(c))
            .collect();
        trimmed(self.gather(field, variable, &values))
    }

    /// The value at the point.
    pub(super) fn value_at(
        &self,
        point: &EvaluationPoint<'_, V>,
        search: &mut DivisorSearch,
    ) -> Budgeted<Integer> {
        let words = self.total_degree() as usize * POINT_BITS / 64;
        search.spend(&[
            self.term_count(),
            TERM_STEPS + words * (words + self.digit_words()),
        ])?;
        let value = |variable| Rational::from_integer(point.value(variable).into());
        let values: Vec<_> = self.variables.iter().map(value).collect();
        Ok(self.evaluate(&values).into_raw().0)
    }

    /// The length in bits of the largest coefficient.
    pub(super) fn height_bits(&self) -> u64 {
        self.coefficients
            .iter()
            .map(Integer::bits)
            .max()
            .unwrap_or(0)
    }

    fn digit_words(&self) -> usize {
        self.height_bits().div_ceil(64) as usize
    }

    /// About how many steps it takes to make images in all the variables.
    pub(super) fn image_steps(&self) -> usize {
        let powers: usize = self.degrees().iter().map(|&degree| degree as usize).sum();
        self.term_count() * (self.variables.len() + self.digit_words()) + TERM_STEPS * powers
    }

    /// The coefficient of the last term, if that is a constant.
    pub(super) fn constant_term(&self) -> Integer {
        let last = self.terms().next_back();
        last.filter(|term| term.total_degree() == 0)
            .map_or_else(Integer::zero, |term| term.coefficient().clone())
    }
}
