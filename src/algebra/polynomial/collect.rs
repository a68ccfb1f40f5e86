//! Regrouping terms by some of their variables.

use std::sync::Arc;

use smallvec::SmallVec;

use super::packing::descending_order;
use super::{ExponentLayout, Indeterminate, Monomial, Packed, Polynomial, Repacking};

impl<V: Indeterminate> Polynomial<V> {
    /// The nonzero coefficients of the powers of `variable`, by ascending exponent.
    pub fn coefficients_in(&self, variable: &V) -> Vec<(u32, Self)> {
        let groups = self.collect_by(|other| other == variable).into_iter().rev();
        groups
            .map(|(monomial, coefficient)| {
                (monomial.first().map_or(0, |power| power.1), coefficient)
            })
            .collect()
    }

    /// The monomials in the chosen variables, descending, each with its coefficient in the others.
    pub fn collect_by(&self, is_chosen: impl Fn(&V) -> bool) -> Vec<(Monomial<V>, Self)> {
        let (chosen, others): (SmallVec<[usize; 8]>, SmallVec<[usize; 8]>) =
            (0..self.variables.len()).partition(|&index| is_chosen(&self.variables[index]));
        if chosen.is_empty() && !self.is_zero() {
            return vec![(Monomial::new(), self.clone())];
        }
        let project = |indices: &[usize]| {
            let layout = ExponentLayout::new(indices.len(), self.layout.capacity());
            let repacking = Repacking::new(self.layout, layout, indices.iter().copied().zip(0..));
            (layout, repacking.apply(&self.exponents))
        };
        let ((key_layout, keys), (layout, exponents)) = (project(&chosen), project(&others));
        let variables: Arc<[V]> = others
            .iter()
            .map(|&index| self.variables[index].clone())
            .collect();
        let key = |term| key_layout.monomial(&keys, term);
        // The sort is stable, so each group's terms stay in order.
        descending_order(key_layout, &keys)
            .chunk_by(|a, b| key(a.2).iter().eq(key(b.2)))
            .map(|group| {
                let mut coefficient = Packed::with_capacity(layout, group.len());
                for &(_, _, term) in group {
                    coefficient.push(
                        layout.monomial(&exponents, term),
                        self.coefficients[term].clone(),
                    );
                }
                let powers = key_layout.powers(key(group[0].2));
                let monomial = powers
                    .map(|(index, exponent)| (self.variables[chosen[index]].clone(), exponent));
                (
                    monomial.collect(),
                    Self::from_packed(&variables, coefficient),
                )
            })
            .collect()
    }

    /// Replaces each variable. Several may become one.
    pub fn rename<W: Indeterminate>(&self, new_name: impl Fn(&V) -> W) -> Polynomial<W> {
        let variables: Arc<[W]> = self.variables.iter().map(new_name).collect();
        if variables.is_sorted_by(|a, b| a < b) {
            return Polynomial {
                variables,
                layout: self.layout,
                exponents: self.exponents.clone(),
                coefficients: self.coefficients.clone(),
            };
        }
        let mut sorted = variables.to_vec();
        sorted.sort();
        sorted.dedup();
        let places: Vec<usize> = variables
            .iter()
            .map(|name| sorted.partition_point(|other| other < name))
            .collect();
        let layout = ExponentLayout::new(sorted.len(), self.total_degree());
        let mut exponents = vec![0; self.term_count() * layout.words()];
        for (term, target) in self.terms().zip(exponents.chunks_exact_mut(layout.words())) {
            for (index, exponent) in term.indexed_powers() {
                layout.add(target, places[index], exponent);
            }
        }
        let one = 1.into();
        let merged =
            super::combination::merge(layout, &exponents, |term| (&self.coefficients[term], &one));
        Polynomial::from_packed(&sorted.into(), merged)
    }
}
