//! Factoring over the integers.
//!
//! Each *sum* (a primitive polynomial with no monomial factor and a positive leading coefficient)
//! is proved irreducible or split into smaller ones. Every split is an exact division.

mod homogeneous;
mod multivariate;
mod univariate;
mod zassenhaus;

use super::search::{Budgeted, DivisorSearch, OverBudget};
use super::{Indeterminate, Integer, Polynomial};

/// `content` times irreducible factors, each primitive and with a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<V> {
    pub content: Integer,
    /// Distinct and ascending, with their multiplicities.
    pub factors: Vec<(Polynomial<V>, u32)>,
    /// False if the work passed its budget. The product is still exact, but a factor may be
    /// reducible, and may share a divisor with another.
    pub is_complete: bool,
}

/// The result of one step on a sum.
enum Splitting<V> {
    Irreducible,
    /// Irreducible sums whose product it is.
    Factors(Vec<Polynomial<V>>),
    /// Smaller sums, with multiplicities, which may split further.
    Parts(Vec<(Polynomial<V>, u32)>),
}

impl<V: Indeterminate> Polynomial<V> {
    /// The one factorization into irreducibles. Zero has the content 0 and no factors.
    pub fn factor(&self) -> Factorization<V> {
        self.clone().factor_within(&mut DivisorSearch::new())
    }

    fn factor_within(self, search: &mut DivisorSearch) -> Factorization<V> {
        let (content, monomial, sum) = match self.as_constant() {
            Some(constant) => (constant, Default::default(), Self::one()),
            None => self.split_content(),
        };
        let variables = monomial.into_iter().map(|(v, n)| (Self::variable(v), n));
        let mut factors: Vec<_> = variables.collect();
        let mut is_complete = true;
        let (mut next, mut pending) = (Some((sum, 1)), Vec::new());
        while let Some((sum, times)) = next.take().or_else(|| pending.pop()) {
            if sum.is_one() {
                continue;
            }
            match sum.split(search) {
                Ok(Splitting::Irreducible) => factors.push((sum, times)),
                Ok(Splitting::Factors(all)) => factors.extend(all.into_iter().map(|f| (f, times))),
                Ok(Splitting::Parts(all)) => {
                    pending.extend(all.into_iter().map(|(f, n)| (f, n * times)))
                }
                Err(OverBudget) => {
                    is_complete = false;
                    factors.push((sum, times));
                }
            }
        }
        Factorization {
            content,
            factors: merged(factors),
            is_complete,
        }
    }

    fn split(&self, search: &mut DivisorSearch) -> Budgeted<Splitting<V>> {
        let main = self.main_variable();
        // A factor of `monomial * x + rest` that is free of x would divide the monomial.
        if main.degree == 1 && main.leading_terms == 1 {
            Ok(Splitting::Irreducible)
        } else if self.variables.len() == 1 {
            self.split_univariate(search)
        } else if main.degree > 1 && self.is_homogeneous() {
            self.split_homogeneous(search)
        } else {
            self.split_multivariate(main.variable, search)
        }
    }
}

fn merged<V: Indeterminate>(mut factors: Vec<(Polynomial<V>, u32)>) -> Vec<(Polynomial<V>, u32)> {
    factors.sort();
    factors.dedup_by(|later, earlier| {
        let is_same = later.0 == earlier.0;
        if is_same {
            earlier.1 += later.1;
        }
        is_same
    });
    factors
}
