//! Samples of a long polynomial that keep its divisors.
//!
//! A *slice* is the terms that agree in some variables. A divisor that is free of those variables
//! divides every slice, and so every sum of slices.

use smallvec::SmallVec;

use super::packing::hash;
use super::{Indeterminate, Packed, Polynomial, Words};

/// With fewer terms than this, a sample saves nothing.
pub const LONG: usize = 64;
/// How many places `some_slices` looks at.
const PLACES: usize = 4;
/// A sample has one slice in this many.
const SAMPLE_SHARE: u64 = 16;

impl<V: Indeterminate> Polynomial<V> {
    /// A few slices by the chosen variables, from all along a nonzero polynomial.
    pub(super) fn some_slices(&self, is_chosen: impl Fn(&V) -> bool) -> Vec<Self> {
        let mask = self.mask(is_chosen);
        let mut keys: SmallVec<[Words; PLACES]> = (0..PLACES)
            .map(|place| place * (self.term_count() - 1) / (PLACES - 1))
            .map(|term| masked(self.monomial(term), &mask).collect())
            .collect();
        keys.sort();
        keys.dedup();
        let slice = |key: &Words| self.filtered(|m| masked(m, &mask).eq(key.iter().copied()));
        keys.iter().map(slice).collect()
    }

    /// A nonzero sum of slices by the chosen variables, scattered over the polynomial.
    pub(super) fn sample(&self, is_chosen: impl Fn(&V) -> bool) -> Self {
        let mask = self.mask(is_chosen);
        let class = |monomial: &[u64]| hash(masked(monomial, &mask)) / (u64::MAX / SAMPLE_SHARE);
        let middle = class(self.monomial(self.term_count() / 2));
        self.filtered(|monomial| class(monomial) == middle)
    }

    fn mask(&self, is_chosen: impl Fn(&V) -> bool) -> Words {
        let mut mask = Words::from_elem(0, self.layout.words());
        for index in (0..self.variables.len()).filter(|&index| is_chosen(&self.variables[index])) {
            self.layout.add(&mut mask, index, self.layout.capacity());
        }
        mask
    }

    fn filtered(&self, keeps: impl Fn(&[u64]) -> bool) -> Self {
        let mut kept = Packed::with_capacity(self.layout, 0);
        for (monomial, coefficient) in self.monomials().zip(&self.coefficients) {
            if keeps(monomial) {
                kept.push(monomial, coefficient.clone());
            }
        }
        Self::from_packed(&self.variables, kept)
    }
}

fn masked(monomial: &[u64], mask: &[u64]) -> impl Iterator<Item = u64> {
    monomial.iter().zip(mask).map(|(word, mask)| word & mask)
}
