//! Names for what is too long for a line and cannot be broken where it stands.

use std::collections::HashMap;

use super::{Face, Item, Row, Separator, metrics, names};
use crate::notation::formula::Comparison;

/// The long numerators, denominators and radicands of one problem: 𝒩₁, 𝒟₁, ….
pub struct Parts {
    limit: usize,
    counts: HashMap<char, u32>,
    known: HashMap<Row, Item>,
    undefined: Vec<Row>,
}

impl Parts {
    /// Names whatever is wider than `limit`, in the units of [`metrics`].
    pub fn new(limit: usize) -> Self {
        Self {
            limit,
            counts: HashMap::new(),
            known: HashMap::new(),
            undefined: Vec::new(),
        }
    }

    /// The equations that define the names given since the last call.
    pub fn take_definitions(&mut self) -> Vec<Row> {
        std::mem::take(&mut self.undefined)
    }

    /// Defines each part anew from here on, for a reader who has skipped what came before.
    pub fn forget(&mut self) {
        self.known.clear();
    }

    pub(super) fn fits(&self, row: &[Item]) -> bool {
        metrics::width(row) <= self.limit
    }

    pub(super) fn is_short(&self, row: &[Item]) -> bool {
        metrics::width(row) <= self.limit / 2
    }

    /// The row if it fits, or else a name for it.
    pub(super) fn fitted(&mut self, letter: char, row: Row) -> Row {
        if self.fits(&row) {
            return row;
        }
        if let Some(name) = self.known.get(&row) {
            return vec![name.clone()];
        }
        let count = self.counts.entry(letter).or_default();
        *count += 1;
        let name = Item::text(Face::Calligraphic, letter)
            .scripted(names::whole_number(*count), Row::new());
        let equals = Item::Separator(Separator::Relation(Comparison::Equal));
        self.undefined
            .push([&[name.clone(), equals], &row[..]].concat());
        self.known.insert(row, name.clone());
        vec![name]
    }

    /// Takes from the front of a product as many factors as are short together.
    pub(super) fn take_short_factors(&self, product: &mut Row) -> Option<Row> {
        let is_operator = |item: &Item| matches!(item.base(), Item::Glyph(_));
        let end = (1..product.len())
            .filter(|&index| matches!(product[index], Item::Separator(_)))
            .take_while(|&index| {
                let front = &product[..index];
                self.is_short(front) && !front.iter().any(is_operator)
            })
            .last()?;
        let mut front: Row = product.drain(..=end).collect();
        front.pop();
        Some(front)
    }
}
