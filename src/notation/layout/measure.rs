//! The length of a form: about how much a reader has to take in.
//!
//! `(l³ − 2 l x² + x³)` counts 18, and so is preferred to `(l − x)(l² + l x − x²)`, which counts 23.

use num_traits::{One, Signed};

use super::term::{Base, Term};
use crate::algebra::number::Integer;
use crate::notation::formula::Formula;

/// A symbol, or a number of up to three digits.
pub const SYMBOL: usize = 2;
/// Each term of a sum, for its sign.
const TERM: usize = 1;
const EXPONENT: usize = 1;
const FRACTION_BAR: usize = 1;
/// The pair around a sum.
pub const BRACKETS: usize = 2;
/// About three decimal digits. Each such group after the first adds 1 to a number.
const BITS_OF_A_DIGIT_GROUP: u64 = 10;

/// The first of the shortest.
pub fn shortest(first: Vec<Term>, others: impl IntoIterator<Item = Vec<Term>>) -> Vec<Term> {
    others.into_iter().fold(first, |best, next| {
        if of_terms(&next) < of_terms(&best) {
            next
        } else {
            best
        }
    })
}

/// The share of its length that a form must save, to replace the one that readers expect.
#[derive(Clone, Copy)]
pub enum Saving {
    Quarter = 4,
    Eighth = 8,
}

/// Whether `terms` are shorter than `others` by `least` or more.
pub fn saves(least: Saving, terms: &[Term], others: &[Term]) -> bool {
    let parts = least as usize;
    parts * of_terms(terms) <= (parts - 1) * of_terms(others)
}

pub fn of_terms(terms: &[Term]) -> usize {
    terms.iter().map(of_term).sum()
}

pub fn of_term(term: &Term) -> usize {
    let (above, below) = (term.coefficient.numer().abs(), term.coefficient.denom());
    let mut length = TERM + usize::from(term.is_fraction()) * FRACTION_BAR;
    if !above.is_one() || term.factors.iter().all(|(_, exponent)| *exponent < 0) {
        length += of_number(&above);
    }
    if !below.is_one() {
        length += of_number(below);
    }
    let powers = term.factors.iter();
    length
        + powers
            .map(|(base, exponent)| of_power(base, *exponent))
            .sum::<usize>()
}

pub fn of_power(base: &Base, exponent: i32) -> usize {
    let length = match base {
        Base::Leaf(leaf) => leaf.length,
        Base::Sum(sum) => sum.length + BRACKETS,
        // An estimate: about half of the variables occur in each term.
        Base::Long(sum) => sum.value.term_count() * (TERM + SYMBOL + sum.leaves.len()) + BRACKETS,
    };
    length + usize::from(exponent.abs() != 1) * EXPONENT
}

/// A symbol, or a function with its arguments.
pub fn of_leaf(formula: &Formula) -> usize {
    match formula {
        Formula::Symbol(_) | Formula::Pi => SYMBOL,
        _ => formula.size() * SYMBOL + TERM,
    }
}

fn of_number(number: &Integer) -> usize {
    SYMBOL + (number.bits().saturating_sub(1) / BITS_OF_A_DIGIT_GROUP) as usize
}
