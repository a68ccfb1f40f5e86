//! A homogeneous sum factors as it does with 1 for one of its variables.

use std::sync::Arc;

use super::super::search::{Budgeted, DivisorSearch};
use super::super::{ExponentLayout, Indeterminate, Packed, Polynomial, Union, Words};
use super::Splitting;

impl<V: Indeterminate> Polynomial<V> {
    pub(super) fn is_homogeneous(&self) -> bool {
        let mut degrees = self.terms().map(|term| term.total_degree());
        let first = degrees.next();
        degrees.all(|degree| Some(degree) == first)
    }

    /// The last variable is the one to go: the others determine its exponent, so no terms merge,
    /// and their order, and with it the sign of each factor, stays the same.
    pub(super) fn split_homogeneous(&self, search: &mut DivisorSearch) -> Budgeted<Splitting<V>> {
        let restored = |factor: &Self| factor.homogenized_among(self);
        Ok(match self.without_last_variable().split(search)? {
            Splitting::Irreducible => Splitting::Irreducible,
            Splitting::Factors(all) => Splitting::Factors(all.iter().map(restored).collect()),
            Splitting::Parts(all) => {
                Splitting::Parts(all.iter().map(|(f, n)| (restored(f), *n)).collect())
            }
        })
    }

    fn without_last_variable(&self) -> Self {
        let (layout, last) = (self.layout, self.variables.len() - 1);
        let mut exponents = self.exponents.clone();
        for monomial in exponents.chunks_exact_mut(layout.words()) {
            layout.subtract(monomial, last, layout.get(monomial, last));
        }
        self.with_exponents(&self.variables, layout, exponents)
    }

    /// Fills each term up to the total degree with the last variable of `whole`.
    fn homogenized_among(&self, whole: &Self) -> Self {
        let (layout, last) = (whole.layout, whole.variables.len() - 1);
        let degree = self.total_degree();
        let mut exponents = self.repacked(&Union::new(&whole.variables), layout);
        for (monomial, term) in exponents.chunks_exact_mut(layout.words()).zip(self.terms()) {
            layout.add(monomial, last, degree - term.total_degree());
        }
        self.with_exponents(&whole.variables, layout, exponents)
    }

    fn with_exponents(
        &self,
        variables: &Arc<[V]>,
        layout: ExponentLayout,
        exponents: Words,
    ) -> Self {
        let packed = Packed {
            layout,
            exponents,
            coefficients: self.coefficients.clone(),
        };
        Self::from_packed(variables, packed)
    }
}
