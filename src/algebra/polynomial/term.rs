//! Reading a polynomial term by term.

use super::{Indeterminate, Integer, Polynomial};

/// One term of a polynomial.
pub struct Term<'a, V> {
    polynomial: &'a Polynomial<V>,
    index: usize,
}

impl<V> Clone for Term<'_, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<V> Copy for Term<'_, V> {}

impl<V: Indeterminate> Polynomial<V> {
    /// The terms in descending order.
    pub fn terms(
        &self,
    ) -> impl ExactSizeIterator<Item = Term<'_, V>> + DoubleEndedIterator + Clone {
        (0..self.term_count()).map(|index| Term {
            polynomial: self,
            index,
        })
    }
}

impl<'a, V: Indeterminate> Term<'a, V> {
    pub fn coefficient(self) -> &'a Integer {
        &self.polynomial.coefficients[self.index]
    }

    /// The variables that occur in the term, ascending, with their exponents.
    pub fn powers(self) -> impl Iterator<Item = (&'a V, u32)> {
        let variables = self.polynomial.variables();
        self.indexed_powers()
            .map(move |(index, exponent)| (&variables[index], exponent))
    }

    /// As `powers`, with indices into the polynomial's `variables()`.
    pub fn indexed_powers(self) -> impl Iterator<Item = (usize, u32)> + use<'a, V> {
        self.polynomial
            .layout
            .powers(self.polynomial.monomial(self.index))
    }

    pub fn degree(self, variable: &V) -> u32 {
        let Self {
            polynomial,
            index: term,
        } = self;
        polynomial.index_of(variable).map_or(0, |index| {
            polynomial.layout.get(polynomial.monomial(term), index)
        })
    }

    pub fn total_degree(self) -> u32 {
        self.indexed_powers()
            .fold(0, |sum, (_, exponent)| sum.saturating_add(exponent))
    }
}
