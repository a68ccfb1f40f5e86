//! Exact division.

use std::collections::BinaryHeap;

use num_integer::Integer as _;
use num_traits::{One, ToPrimitive, Zero};

use super::combination::ProductSum;
use super::images::EvaluationPoint;
use super::modular::PrimeField;
use super::search::DivisorSearch;
use super::slices::LONG;
use super::{ExponentLayout, Indeterminate, Integer, Packed, Polynomial, Union, Words};

impl<V: Indeterminate> Polynomial<V> {
    /// The quotient, if it is a polynomial with integer coefficients.
    ///
    /// Most trial divisions fail, so the tests that can refuse one run from the cheapest up.
    pub fn divide_exactly(&self, divisor: &Self) -> Option<Self> {
        if divisor.is_zero() {
            return None;
        }
        if self.is_zero() || divisor.is_one() {
            return Some(self.clone());
        }
        if divisor.variables.len() > self.variables.len()
            || divisor.layout.capacity() > self.layout.capacity()
            || (self.term_count() == 1 && divisor.term_count() > 1)
            || !is_multiple(&self.coefficients[0], &divisor.coefficients[0])
            || !is_multiple(self.coefficients.last()?, divisor.coefficients.last()?)
        {
            return None;
        }
        let mut union = Union::new(&self.variables);
        union.include_list(&divisor.variables);
        if union.len() > self.variables.len() {
            return None;
        }
        let layout = self.layout;
        let exponents = divisor.repacked(&union, layout);
        let last = layout.quotient(
            self.monomial(self.term_count() - 1),
            layout.monomial(&exponents, divisor.term_count() - 1),
        )?;
        if !layout.divides(layout.monomial(&exponents, 0), self.monomial(0))
            || self.sample_refuses(divisor)
            || !is_multiple(&self.value_at_one(), &divisor.value_at_one())
        {
            return None;
        }
        let degrees = layout.quotient(
            &layout.highest(&self.exponents),
            &layout.highest(&exponents),
        )?;
        let quotient = self.heap_quotient(divisor, &exponents, &degrees, &last)?;
        Some(Self::from_packed(&self.variables, quotient))
    }

    fn value_at_one(&self) -> Integer {
        let (mut sum, one) = (ProductSum::default(), Integer::one());
        self.coefficients.iter().for_each(|c| sum.add(c, &one));
        sum.total()
    }

    /// Whether a small part that would have to be a multiple is not.
    fn sample_refuses(&self, divisor: &Self) -> bool {
        if self.term_count() < LONG || self.variables.len() == divisor.variables.len() {
            return false;
        }
        let sample = self.sample(|variable| divisor.index_of(variable).is_none());
        2 * sample.term_count() < self.term_count() && sample.divide_exactly(divisor).is_none()
    }

    /// Whether images in one variable, modulo a prime, leave a remainder. They almost always do if
    /// the polynomials do.
    fn image_refuses(&self, divisor: &Self) -> bool {
        if divisor.term_count() == 1 {
            return false;
        }
        let (field, main) = (PrimeField::large_for(0), divisor.main_variable().variable);
        let point = EvaluationPoint::random(&self.variables, &mut DivisorSearch::new());
        let [dividend, divisor] = [self, divisor].map(|side| side.image(field, main, &point));
        !divisor.is_empty() && !field.remainder(dividend, &divisor).is_empty()
    }

    /// The quotient by what is known to be a divisor.
    pub(super) fn over_divisor(&self, divisor: &Self) -> Self {
        self.divide_exactly(divisor)
            .expect("a divisor leaves no remainder")
    }

    /// Johnson's division, as in Monagan and Pearce, "Sparse polynomial division using a heap"
    /// (2011). It stops at the first term that passes the quotient's `degrees` or its `last` term.
    fn heap_quotient(
        &self,
        divisor: &Self,
        exponents: &[u64],
        degrees: &[u64],
        last: &[u64],
    ) -> Option<Packed> {
        let (layout, coefficients) = (self.layout, divisor.coefficients());
        // A quotient can run on far past the dividend's length. By this one, an image is cheap.
        let long_quotient = (2 * self.term_count() + 4 * LONG) / coefficients.len() + 1;
        let mut quotient = Packed::with_capacity(layout, self.term_count() / coefficients.len());
        let mut products = Products::new(layout, exponents);
        let mut dividend = self.monomials().zip(&self.coefficients).peekable();
        let mut taken = Vec::new();
        loop {
            let pending = products
                .heap
                .peek()
                .map(|(monomial, _)| monomial.as_slice());
            let Some(monomial) = dividend.peek().map(|term| term.0).max(pending) else {
                return Some(quotient);
            };
            let monomial = Words::from_slice(monomial);
            let mut sum = ProductSum::default();
            while let Some(row) = products.take(&monomial) {
                sum.add(
                    &coefficients[row],
                    &quotient.coefficients[products.column[row]],
                );
                taken.push(row);
            }
            let rest = match dividend.next_if(|term| term.0 == monomial.as_slice()) {
                Some((_, own)) => own - sum.total(),
                None => -sum.total(),
            };
            if !rest.is_zero() {
                let next = layout.quotient(&monomial, layout.monomial(exponents, 0))?;
                let (coefficient, remainder) = rest.div_rem(&coefficients[0]);
                if !remainder.is_zero() || !layout.divides(&next, degrees) || next.as_slice() < last
                {
                    return None;
                }
                quotient.push(&next, coefficient);
                if quotient.coefficients.len() == long_quotient && self.image_refuses(divisor) {
                    return None;
                }
                taken.push(0);
            }
            for row in taken.drain(..) {
                products.advance(row, &quotient.exponents);
            }
        }
    }
}

fn is_multiple(multiple: &Integer, divisor: &Integer) -> bool {
    match (multiple.magnitude().to_u64(), divisor.magnitude().to_u64()) {
        (Some(multiple), Some(divisor)) => multiple.is_multiple_of(divisor),
        _ => multiple.is_multiple_of(divisor),
    }
}

/// The products of divisor terms (rows) and quotient terms (columns), greatest first.
///
/// A product enters the heap only when those above it and to its left have gone, which keeps the
/// heap no larger than the shorter of divisor and quotient.
struct Products<'a> {
    layout: ExponentLayout,
    divisor: &'a [u64],
    heap: BinaryHeap<(Words, usize)>,
    /// For each row, its first product that has not been used.
    column: Vec<usize>,
    queued: Vec<bool>,
}

impl<'a> Products<'a> {
    fn new(layout: ExponentLayout, divisor: &'a [u64]) -> Self {
        let rows = divisor.len() / layout.words();
        Self {
            layout,
            divisor,
            heap: BinaryHeap::new(),
            column: vec![0; rows],
            queued: vec![false; rows],
        }
    }

    /// Removes a product with this monomial, and gives its row.
    fn take(&mut self, monomial: &[u64]) -> Option<usize> {
        let found = self
            .heap
            .peek()?
            .0
            .iter()
            .zip(monomial)
            .all(|(a, b)| a == b);
        if found {
            self.heap.pop().map(|(_, row)| row)
        } else {
            None
        }
    }

    /// Moves past a used product, and queues those that waited for it.
    fn advance(&mut self, row: usize, quotient: &[u64]) {
        self.column[row] += 1;
        self.queued[row] = false;
        for row in row.max(1)..self.column.len().min(row + 2) {
            if !self.queued[row] && self.column[row] < self.column[row - 1] {
                self.queued[row] = true;
                let mut product = Words::from_slice(self.layout.monomial(self.divisor, row));
                let other = self.layout.monomial(quotient, self.column[row]);
                product
                    .iter_mut()
                    .zip(other)
                    .for_each(|(word, other)| *word += other);
                self.heap.push((product, row));
            }
        }
    }
}
