//! Sums of many polynomials, each times a term.

use num_traits::{ToPrimitive, Zero};
use smallvec::SmallVec;

use super::packing::descending_order;
use super::{ExponentLayout, Indeterminate, Integer, Monomial, Packed, Polynomial, Union, Words};

impl<V: Indeterminate> Polynomial<V> {
    /// The sum of `coefficient * monomial * polynomial` over the parts, in one pass.
    pub fn combination(parts: &[(Integer, Monomial<V>, &Self)]) -> Self {
        let Some((_, _, widest)) = parts.iter().max_by_key(|(_, _, p)| p.variables.len()) else {
            return Self::zero();
        };
        let mut union = Union::new(&widest.variables);
        let (mut highest, mut terms) = (0, 0);
        for (_, monomial, polynomial) in parts {
            union.include_list(&polynomial.variables);
            union.include(monomial.iter().map(|(variable, _)| variable));
            highest = monomial
                .iter()
                .fold(highest | polynomial.layout.capacity(), |bits, power| {
                    bits | power.1
                });
            terms += polynomial.term_count();
        }
        let layout = ExponentLayout::new(union.len(), highest);

        let mut exponents = Words::with_capacity(terms * layout.words());
        let mut factors = SmallVec::<[_; 16]>::with_capacity(terms);
        for (coefficient, monomial, polynomial) in parts {
            let start = exponents.len();
            polynomial.repack_into(&union, layout, &mut exponents);
            let places = union.positions(monomial.iter().map(|(variable, _)| variable));
            for (place, &(_, exponent)) in places.zip(monomial) {
                for target in exponents[start..].chunks_exact_mut(layout.words()) {
                    layout.add(target, place, exponent);
                }
            }
            factors.extend(polynomial.coefficients.iter().map(|own| (coefficient, own)));
        }
        Self::from_packed(
            &union.to_list(),
            merge(layout, &exponents, |term| factors[term]),
        )
    }
}

/// Sorts terms and adds the like ones. The coefficient of each is the product of its two `factors`.
pub fn merge<'a>(
    layout: ExponentLayout,
    exponents: &[u64],
    factors: impl Fn(usize) -> (&'a Integer, &'a Integer),
) -> Packed {
    let order = descending_order(layout, exponents);
    let monomial = |term| layout.monomial(exponents, term);
    let tail = |term| &monomial(term)[2..];
    let groups = order.chunk_by(|a, b| {
        (a.0, a.1) == (b.0, b.1) && (layout.words() <= 2 || tail(a.2) == tail(b.2))
    });
    let mut result = Packed::with_capacity(layout, order.len());
    for group in groups {
        let mut sum = ProductSum::default();
        for &(_, _, term) in group {
            let (a, b) = factors(term);
            sum.add(a, b);
        }
        result.push(monomial(group[0].2), sum.total());
    }
    if 2 * result.coefficients.len() < order.len() {
        result.coefficients.shrink_to_fit();
        result.exponents.shrink_to_fit();
    }
    result
}

/// A sum of products that stays in machine words while it can.
#[derive(Default)]
pub struct ProductSum {
    short: i128,
    long: Option<Integer>,
}

impl ProductSum {
    #[inline]
    pub fn add(&mut self, a: &Integer, b: &Integer) {
        if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64())
            && let Some(sum) = self.short.checked_add(i128::from(a) * i128::from(b))
        {
            self.short = sum;
        } else if let Some(long) = &mut self.long {
            *long += a * b;
        } else {
            self.long = Some(a * b);
        }
    }

    #[inline]
    pub fn total(self) -> Integer {
        match self.long {
            Some(long) if self.short.is_zero() => long,
            Some(long) => long + self.short,
            None => i64::try_from(self.short).map_or_else(|_| self.short.into(), Integer::from),
        }
    }
}
