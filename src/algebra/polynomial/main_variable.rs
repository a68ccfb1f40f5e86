//! A polynomial seen as one in a main variable, with coefficients in the others.

use smallvec::SmallVec;

use super::{Indeterminate, Packed, Polynomial, Words};

/// A choice of main variable. The lesser is the easier to work in.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct MainVariable<'a, V> {
    pub degree: u32,
    /// The number of terms in the leading coefficient.
    pub leading_terms: usize,
    pub variable: &'a V,
}

impl<V: Indeterminate> Polynomial<V> {
    /// The variable of least degree, and then of shortest leading coefficient. There must be one.
    pub(super) fn main_variable(&self) -> MainVariable<'_, V> {
        let degrees = self.degrees();
        let least = degrees.iter().copied().min().unwrap_or(0);
        let lowest: SmallVec<[&V; 8]> = (self.variables.iter().zip(degrees))
            .filter_map(|(variable, degree)| (degree == least).then_some(variable))
            .collect();
        let choices = lowest.into_iter().map(|variable| MainVariable {
            degree: least,
            leading_terms: self
                .exponents_of(variable)
                .filter(|&e| e == least as usize)
                .count(),
            variable,
        });
        choices.min().expect("the polynomial is not a constant")
    }

    /// The coefficient of the highest power of `main`.
    pub(super) fn leading_in(&self, main: &V) -> Self {
        let Some(index) = self.index_of(main) else {
            return self.clone();
        };
        let degree = self.degree(main);
        let mut lead = Packed::with_capacity(self.layout, 1);
        for (monomial, coefficient) in self.monomials().zip(&self.coefficients) {
            if self.layout.get(monomial, index) == degree {
                let mut lowered = Words::from_slice(monomial);
                self.layout.subtract(&mut lowered, index, degree);
                lead.push(&lowered, coefficient.clone());
            }
        }
        Self::from_packed(&self.variables, lead)
    }
}
