//! Factoring over the integers.

use super::{Polynomial, Variable};
use crate::algebra::number::Integer;

/// `content` times irreducible factors, each primitive and with a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization<V> {
    pub content: Integer,
    pub factors: Vec<(Polynomial<V>, u32)>,
}

impl<V: Variable> Polynomial<V> {
    /// Splits off the content and the variables; sums are not yet split.
    pub fn factor(&self) -> Factorization<V> {
        let (content, monomial, rest) = self.clone().split_content();
        let variables = monomial.into_iter().map(|(v, n)| (Self::variable(v), n));
        let factors = variables.chain((!rest.is_one()).then_some((rest, 1)));
        Factorization {
            content,
            factors: factors.collect(),
        }
    }
}
