//! Sparse polynomials in many variables, with integer coefficients.

mod arithmetic;
mod collect;
mod combination;
mod content;
mod division;
mod evaluation;
mod factor;
mod gcd;
mod images;
mod lifting;
mod main_variable;
mod modular;
mod multiplication;
mod packing;
pub mod search;
mod slices;
mod term;
#[cfg(test)]
mod tests;
mod variables;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_traits::{One, Zero};
use smallvec::SmallVec;

use super::digest::Portable;
use super::number::Integer;
pub(super) use combination::ProductSum;
pub(super) use modular::{PrimeField, Residue};
use packing::{ExponentLayout, Packed, Repacking, Words};
pub use term::Term;
pub(super) use variables::Union;

/// What making a polynomial costs of the budget, besides its terms.
const STEPS_TO_START: usize = 25;

/// What a polynomial needs of its variables.
pub trait Indeterminate: Ord + Clone + Hash + fmt::Debug {}

impl<V: Ord + Clone + Hash + fmt::Debug> Indeterminate for V {}

/// Powers of variables, sorted by variable, with positive exponents.
pub type Monomial<V> = SmallVec<[(V, u32); 4]>;

/// A polynomial in its one form, so that comparison and hashing are structural.
///
/// It lists only the variables that occur, packs exponents as narrowly as they allow, and keeps
/// terms in descending lexicographic order, with the smallest variable most significant.
/// Exponents must stay below 2^31: callers limit the powers that they take.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial<V> {
    variables: Arc<[V]>,
    layout: ExponentLayout,
    exponents: Words,
    coefficients: Vec<Integer>,
}

impl<V: Hash> Hash for Polynomial<V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (
            &self.variables,
            &self.layout,
            &self.exponents,
            self.coefficients.len(),
        )
            .hash(state);
        self.coefficients
            .iter()
            .for_each(|own| Portable(own).hash(state));
    }
}

impl<V: Indeterminate> Polynomial<V> {
    pub fn zero() -> Self {
        Self::constant(Integer::zero())
    }

    pub fn one() -> Self {
        Self::constant(Integer::one())
    }

    pub fn constant(value: Integer) -> Self {
        let coefficients = if value.is_zero() {
            Vec::new()
        } else {
            vec![value]
        };
        Self {
            variables: Arc::default(),
            layout: ExponentLayout::new(0, 0),
            exponents: Words::from_elem(0, coefficients.len()),
            coefficients,
        }
    }

    pub fn variable(variable: V) -> Self {
        let layout = ExponentLayout::new(1, 1);
        let mut exponents = Words::from_elem(0, 1);
        layout.add(&mut exponents, 0, 1);
        Self {
            variables: Arc::new([variable]),
            layout,
            exponents,
            coefficients: vec![Integer::one()],
        }
    }

    /// The sum of the terms, which may come in any order.
    pub fn from_terms(terms: impl IntoIterator<Item = (Integer, Monomial<V>)>) -> Self {
        let one = Self::one();
        let parts: Vec<_> = terms
            .into_iter()
            .map(|(coefficient, monomial)| (coefficient, monomial, &one))
            .collect();
        Self::combination(&parts)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.variables.is_empty() && self.coefficients.first().is_some_and(One::is_one)
    }

    pub fn as_constant(&self) -> Option<Integer> {
        self.variables
            .is_empty()
            .then(|| self.coefficients.first().cloned().unwrap_or_default())
    }

    pub fn term_count(&self) -> usize {
        self.coefficients.len()
    }

    /// The variables that occur, ascending.
    pub fn variables(&self) -> &[V] {
        &self.variables
    }

    /// The coefficient of the first term. The polynomial must not be zero.
    pub fn leading_coefficient(&self) -> &Integer {
        &self.coefficients[0]
    }

    pub fn coefficients(&self) -> &[Integer] {
        &self.coefficients
    }

    pub fn degree(&self, variable: &V) -> u32 {
        self.index_of(variable)
            .and_then(|index| {
                self.monomials()
                    .map(|monomial| self.layout.get(monomial, index))
                    .max()
            })
            .unwrap_or(0)
    }

    pub fn total_degree(&self) -> u32 {
        self.terms().map(Term::total_degree).max().unwrap_or(0)
    }

    /// The degree in each of `variables()`.
    pub fn degrees(&self) -> SmallVec<[u32; 8]> {
        let highest = self.layout.highest(&self.exponents);
        (0..self.variables.len())
            .map(|index| self.layout.get(&highest, index))
            .collect()
    }

    fn index_of(&self, variable: &V) -> Option<usize> {
        self.variables.binary_search(variable).ok()
    }

    fn monomial(&self, term: usize) -> &[u64] {
        self.layout.monomial(&self.exponents, term)
    }

    fn monomials(&self) -> std::slice::ChunksExact<'_, u64> {
        self.exponents.chunks_exact(self.layout.words())
    }

    /// Brings sorted, distinct, nonzero terms to the one form. Exponents may reach into guard bits.
    fn from_packed(variables: &Arc<[V]>, packed: Packed) -> Self {
        let Packed {
            layout,
            exponents,
            coefficients,
        } = packed;
        crate::budget::spend(STEPS_TO_START + 2 * coefficients.len());
        let mut seen = Words::from_elem(0, layout.words());
        for monomial in exponents.chunks_exact(layout.words()) {
            seen.iter_mut()
                .zip(monomial)
                .for_each(|(seen, word)| *seen |= word);
        }
        let (count, bits) = layout
            .powers(&seen)
            .fold((0, 0), |(count, bits), (_, exponent)| {
                (count + 1, bits | exponent)
            });
        let tight = ExponentLayout::new(count, bits);
        if count == variables.len() && tight == layout {
            return Self {
                variables: variables.clone(),
                layout,
                exponents,
                coefficients,
            };
        }
        let kept: SmallVec<[usize; 8]> = layout.powers(&seen).map(|(index, _)| index).collect();
        Self {
            variables: match count {
                0 => Arc::default(),
                _ => kept.iter().map(|&index| variables[index].clone()).collect(),
            },
            layout: tight,
            exponents: Repacking::new(layout, tight, kept.iter().copied().zip(0..))
                .apply(&exponents),
            coefficients,
        }
    }

    /// Appends the exponents as they are packed among more variables, or in wider fields.
    fn repack_into(&self, union: &Union<'_, V>, layout: ExponentLayout, target: &mut Words) {
        if self.variables.len() == union.len() && self.layout == layout {
            target.extend_from_slice(&self.exponents);
        } else {
            let places = union.positions(self.variables.iter()).enumerate();
            Repacking::new(self.layout, layout, places).append(&self.exponents, target);
        }
    }

    fn repacked(&self, union: &Union<'_, V>, layout: ExponentLayout) -> Words {
        let mut exponents = Words::new();
        self.repack_into(union, layout, &mut exponents);
        exponents
    }
}

impl<V: fmt::Debug> fmt::Debug for Polynomial<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.coefficients.is_empty() {
            return f.write_str("0");
        }
        for (term, coefficient) in self.coefficients.iter().enumerate() {
            write!(f, "{}{coefficient}", if term == 0 { "" } else { " + " })?;
            for (index, exponent) in self
                .layout
                .powers(self.layout.monomial(&self.exponents, term))
            {
                write!(f, "*{:?}^{exponent}", self.variables[index])?;
            }
        }
        Ok(())
    }
}
