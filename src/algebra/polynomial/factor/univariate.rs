//! Splitting a sum in one variable.

use num_traits::{Signed, Zero};

use super::super::search::{Budgeted, Search};
use super::super::{Integer, Polynomial, Variable};
use super::{Split, zassenhaus};

impl<V: Variable> Polynomial<V> {
    /// The degree is at least 2.
    pub(super) fn split_univariate(&self, search: &mut Search) -> Budgeted<Split<V>> {
        let variable = &self.variables[0];
        if self.degree(variable) == 2 {
            return Ok(self.split_quadratic(variable));
        }
        let derivative = self.derivative(variable);
        let repeated = self.gcd(&derivative, search)?;
        if repeated.is_one() {
            return zassenhaus::factors(self, search).map(Split::Factors);
        }
        let (distinct, slope) = (
            self.over_divisor(&repeated),
            derivative.over_divisor(&repeated),
        );
        square_free_parts(variable, distinct, slope, search).map(Split::Parts)
    }

    fn split_quadratic(&self, variable: &V) -> Split<V> {
        let zero = Integer::zero();
        let (a, b, c) = match self.coefficients() {
            [a, b, c] => (a, b, c),
            ends => (&ends[0], &zero, &ends[1]),
        };
        let discriminant: Integer = b * b - a * c * 4;
        let root = discriminant.abs().sqrt();
        if &root * &root != discriminant {
            return Split::Irreducible;
        }
        let factor = |constant| Self::from_dense(variable, vec![constant, a * 2]).into_sum();
        Split::Factors(vec![factor(b - &root), factor(b + &root)])
    }
}

/// The square-free decomposition of f, given f and f' each over their gcd.
///
/// Yun, "On square-free decomposition algorithms" (1976).
fn square_free_parts<V: Variable>(
    variable: &V,
    mut distinct: Polynomial<V>,
    mut slope: Polynomial<V>,
    search: &mut Search,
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
