//! A long sum of plain products, which stays packed until it is printed.

use num_traits::{One, Signed};
use smallvec::SmallVec;

use super::Formula;
use crate::algebra::number::Integer;
use crate::algebra::value::Value;

/// The terms of a polynomial, in the order of its normal form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expansion {
    polynomial: Value,
    /// How each variable is written.
    pub(super) bases: Vec<Formula>,
    /// The place of each variable in a product.
    places: Vec<usize>,
}

/// Which base, and its exponent.
pub type Powers = SmallVec<[(usize, u32); 16]>;

impl Expansion {
    /// `polynomial` is primitive, and has a base and a place for each of its variables.
    pub fn new(polynomial: Value, bases: Vec<Formula>, places: Vec<usize>) -> Self {
        Self {
            polynomial,
            bases,
            places,
        }
    }

    /// The coefficient of each term, and its powers in the order of print.
    pub fn terms(&self) -> impl Iterator<Item = (&Integer, Powers)> {
        let is_in_order = self.places.is_sorted();
        let sums = self.polynomial.numerator_sum().into_iter();
        sums.flat_map(|sum| sum.terms()).map(move |term| {
            let mut powers: Powers = term.indexed_powers().collect();
            if !is_in_order {
                powers.sort_by_key(|(base, _)| self.places[*base]);
            }
            (term.coefficient(), powers)
        })
    }

    pub fn power(&self, (base, exponent): (usize, u32)) -> Formula {
        self.bases[base].clone().pow(exponent)
    }

    /// One term, without its sign.
    pub fn magnitude(&self, coefficient: &Integer, powers: &Powers) -> Formula {
        let number = Formula::Integer(coefficient.abs());
        let powers = powers.iter().map(|&power| self.power(power));
        Formula::product([number].into_iter().chain(powers))
    }

    /// Whether a term is written with its coefficient.
    pub fn shows(coefficient: &Integer, powers: &Powers) -> bool {
        powers.is_empty() || !coefficient.magnitude().is_one()
    }

    /// How many numbers and symbols are written.
    pub(super) fn size(&self) -> usize {
        let sizes: Vec<usize> = self.bases.iter().map(Formula::size).collect();
        let of_power = |&(base, n): &(usize, u32)| sizes[base] + usize::from(n > 1);
        let of_term = |(coefficient, powers): (&Integer, Powers)| {
            usize::from(Self::shows(coefficient, &powers))
                + powers.iter().map(of_power).sum::<usize>()
        };
        self.terms().map(of_term).sum()
    }
}

/// What a printer has made of each power of an expansion, so that it works on each only once.
pub struct Glossary<T>(Vec<Vec<Option<T>>>);

impl<T> Glossary<T> {
    pub fn of(expansion: &Expansion) -> Self {
        Self(expansion.bases.iter().map(|_| Vec::new()).collect())
    }

    pub fn entry(&mut self, (base, exponent): (usize, u32), make: impl FnOnce() -> T) -> &T {
        let (powers, exponent) = (&mut self.0[base], exponent as usize);
        if powers.len() <= exponent {
            powers.resize_with(exponent + 1, || None);
        }
        powers[exponent].get_or_insert_with(make)
    }
}
