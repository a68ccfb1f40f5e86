//! Splitting a sum in one variable.

use num_traits::{Signed, Zero};

use super::super::search::{Budgeted, DivisorSearch};
use super::super::{Indeterminate, Integer, Polynomial};
use super::{Splitting, zassenhaus};
use crate::algebra::number::remainder;

impl<V: Indeterminate> Polynomial<V> {
    /// The degree is at least 2.
    pub(super) fn split_univariate(&self, search: &mut DivisorSearch) -> Budgeted<Splitting<V>> {
        let variable = &self.variables[0];
        if self.degree(variable) == 2 {
            return Ok(self.split_quadratic(variable));
        }
        if self.degree(variable) == 3 && self.has_no_root_modulo_a_prime(variable) {
            return Ok(Splitting::Irreducible);
        }
        let derivative = self.derivative(variable);
        let repeated = self.gcd(&derivative, search)?;
        if repeated.is_one() {
            return zassenhaus::factors(self, search).map(Splitting::Factors);
        }
        let (distinct, slope) = (
            self.over_divisor(&repeated),
            derivative.over_divisor(&repeated),
        );
        square_free_parts(variable, distinct, slope, search).map(Splitting::Parts)
    }

    /// That rules out a linear factor. One prime in three shows it for an irreducible cubic.
    fn has_no_root_modulo_a_prime(&self, variable: &V) -> bool {
        [2_u64, 3, 5, 7, 11, 13, 17, 19, 23, 29]
            .into_iter()
            .any(|prime| {
                let residue = |c: &Integer| match (remainder(c.magnitude(), prime), c.is_negative())
                {
                    (size, true) => (prime - size) % prime,
                    (size, false) => size,
                };
                let residues = self.coefficients.iter().map(residue);
                let terms: Vec<(u64, usize)> = residues.zip(self.exponents_of(variable)).collect();
                let at = |x: u64| terms.iter().map(|(c, k)| c * x.pow(*k as u32)).sum::<u64>();
                terms[0].0 != 0 && (0..prime).all(|x| at(x) % prime != 0)
            })
    }

    fn split_quadratic(&self, variable: &V) -> Splitting<V> {
        let zero = Integer::zero();
        let (a, b, c) = match self.coefficients() {
            [a, b, c] => (a, b, c),
            ends => (&ends[0], &zero, &ends[1]),
        };
        let discriminant: Integer = b * b - a * c * 4;
        let root = discriminant.abs().sqrt();
        if &root * &root != discriminant {
            return Splitting::Irreducible;
        }
        let factor = |constant| Self::from_dense(variable, vec![constant, a * 2]).into_sum();
        Splitting::Factors(vec![factor(b - &root), factor(b + &root)])
    }
}

/// The square-free decomposition of f, given f and f' each over their gcd.
///
/// Yun, "On square-free decomposition algorithms" (1976).
fn square_free_parts<V: Indeterminate>(
    variable: &V,
    mut distinct: Polynomial<V>,
    mut slope: Polynomial<V>,
    search: &mut DivisorSearch,
) -> Budgeted<Vec<(Polynomial<V>, u32)>> {
    let (mut parts, mut times) = (Vec::new(), 0);
    while !distinct.is_one() {
        let excess = &slope - &distinct.derivative(variable);
        let part = distinct.gcd(&excess, search)?;
        (distinct, slope) = (distinct.over_divisor(&part), excess.over_divisor(&part));
        times += 1;
        parts.push((part, times));
    }
    Ok(parts)
}

impl Polynomial<()> {
    /// The coefficients of a polynomial with the same roots as this nonzero one, each of them simple.
    pub fn square_free(coefficients: &[Integer]) -> Vec<Integer> {
        let whole = Self::from_dense(&(), coefficients.to_vec());
        let repeated = whole.gcd(&whole.derivative(&()), &mut DivisorSearch::new());
        let distinct = whole.over_divisor(&repeated.unwrap_or_else(|_| Self::one()));
        let mut dense = vec![Integer::zero(); distinct.degree(&()) as usize + 1];
        for term in distinct.terms() {
            dense[term.degree(&()) as usize] = term.coefficient().clone();
        }
        dense
    }
}
