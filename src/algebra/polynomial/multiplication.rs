//! Products.

use std::collections::BTreeSet;

use super::combination::{ProductSum, merge};
use super::packing::{descending_order, hash};
use super::{ExponentLayout, Indeterminate, Integer, Monomial, Packed, Polynomial, Union, Words};
use crate::budget::{self, Exhausted};

/// Up to this many terms in the shorter factor, its rows are merged. Past it, most products fall
/// on like terms or would fill memory, so they are added up in a table as they are made.
const MERGED_ROWS: usize = 8;

impl<V: Indeterminate> Polynomial<V> {
    pub(super) fn product(&self, other: &Self) -> Self {
        let (narrow, wide) = if self.variables.len() <= other.variables.len() {
            (self, other)
        } else {
            (other, self)
        };
        if let Some(constant) = narrow.as_constant() {
            return wide.scaled(&constant);
        }
        let mut union = Union::new(&wide.variables);
        union.include_list(&narrow.variables);
        let layout = ExponentLayout::new(
            union.len(),
            self.layout.capacity() | other.layout.capacity(),
        );
        let (short, long) = if self.term_count() <= other.term_count() {
            (self, other)
        } else {
            (other, self)
        };
        budget::pay(short.term_count() as u64 * long.term_count() as u64 / 2);
        if budget::is_overdrawn() && short.term_count() > 1 {
            return self.outline_of_product(other);
        }
        let rows = (&*short.repacked(&union, layout), short.coefficients());
        let columns = (&*long.repacked(&union, layout), long.coefficients());
        let product = if short.term_count() <= MERGED_ROWS {
            Ok(merged_product(layout, rows, columns))
        } else {
            hashed_product(layout, rows, columns)
        };
        match product {
            Ok(product) => Self::from_packed(&union.to_list(), product),
            Err(Exhausted) => self.outline_of_product(other),
        }
    }

    /// What stands for a product in work whose outcome will be thrown away. It has two terms, and
    /// the same degree in each variable, so it is quick to use and fits wherever the product would.
    fn outline_of_product(&self, other: &Self) -> Self {
        let variables: BTreeSet<&V> = self.variables.iter().chain(&*other.variables).collect();
        let highest =
            (variables.into_iter()).map(|v| (v.clone(), self.degree(v) + other.degree(v)));
        Self::from_terms([(1.into(), highest.collect()), (1.into(), Monomial::new())])
    }
}

/// Packed exponents, and their coefficients.
type Terms<'a> = (&'a [u64], &'a [Integer]);

fn merged_product(layout: ExponentLayout, rows: Terms<'_>, columns: Terms<'_>) -> Packed {
    let mut exponents = Words::from_elem(0, rows.1.len() * columns.0.len());
    for (row, target) in rows
        .0
        .chunks_exact(layout.words())
        .zip(exponents.chunks_exact_mut(columns.0.len()))
    {
        for ((word, a), b) in target.iter_mut().zip(columns.0).zip(row.iter().cycle()) {
            *word = a + b;
        }
    }
    let width = columns.1.len();
    merge(layout, &exponents, |term| {
        (&rows.1[term / width], &columns.1[term % width])
    })
}

fn hashed_product(
    layout: ExponentLayout,
    rows: Terms<'_>,
    columns: Terms<'_>,
) -> Result<Packed, Exhausted> {
    let mut table = SumTable::new(layout, 2 * columns.1.len());
    let mut monomial = vec![0; layout.words()];
    // The short factor is the inner loop: neighbouring columns then meet the same few slots.
    for (column, b) in columns.0.chunks_exact(layout.words()).zip(columns.1) {
        for (row, a) in rows.0.chunks_exact(layout.words()).zip(rows.1) {
            for ((word, x), y) in monomial.iter_mut().zip(row).zip(column) {
                *word = x + y;
            }
            table.entry(&monomial)?.add(a, b);
        }
    }
    let mut product = Packed::with_capacity(layout, table.sums.len());
    for &(_, _, term) in &descending_order(layout, &table.exponents) {
        product.push(
            layout.monomial(&table.exponents, term),
            std::mem::take(&mut table.sums[term]).total(),
        );
    }
    Ok(product)
}

/// Sums by monomial, with open addressing. Keys lie end to end, as their length is not fixed.
struct SumTable {
    layout: ExponentLayout,
    slots: Vec<u32>,
    exponents: Vec<u64>,
    sums: Vec<ProductSum>,
}

impl SumTable {
    const EMPTY: u32 = u32::MAX;

    fn new(layout: ExponentLayout, terms: usize) -> Self {
        Self {
            layout,
            slots: vec![Self::EMPTY; (2 * terms).next_power_of_two()],
            exponents: Vec::new(),
            sums: Vec::new(),
        }
    }

    /// The slot that holds the monomial, or the empty one where it belongs.
    #[inline]
    fn slot(&self, monomial: &[u64]) -> usize {
        let hash = hash(monomial.iter().copied());
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[slot] != Self::EMPTY
            && self
                .layout
                .monomial(&self.exponents, self.slots[slot] as usize)
                .iter()
                .zip(monomial)
                .any(|(a, b)| a != b)
        {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    #[inline]
    fn entry(&mut self, monomial: &[u64]) -> Result<&mut ProductSum, Exhausted> {
        if 2 * self.sums.len() > self.slots.len() {
            self.grow()?;
        }
        let slot = self.slot(monomial);
        if self.slots[slot] == Self::EMPTY {
            self.slots[slot] = self.sums.len() as u32;
            self.exponents.extend_from_slice(monomial);
            self.sums.push(ProductSum::default());
        }
        Ok(&mut self.sums[self.slots[slot] as usize])
    }

    fn grow(&mut self) -> Result<(), Exhausted> {
        // A long product is paid for beforehand, so no step checks the memory while it grows.
        const LARGE: usize = 1 << 20;
        if self.slots.len() >= LARGE {
            let bytes = size_of::<ProductSum>() + 8 * self.layout.words();
            budget::reserve(self.slots.len().saturating_mul(4 * bytes))?;
        }
        self.slots = vec![Self::EMPTY; 4 * self.slots.len()];
        for term in 0..self.sums.len() {
            let slot = self.slot(self.layout.monomial(&self.exponents, term));
            self.slots[slot] = term as u32;
        }
        Ok(())
    }
}
