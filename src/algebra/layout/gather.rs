//! Taking a common factor out of several terms.

use num_traits::Zero;

use super::measure;
use super::term::{Base, Term};
use crate::algebra::number::{self, Integer, Rational};

/// Only what every term has comes out, so fractions may stay inside: `2EI/l (2θ − 3d/l)`.
pub fn shared_factor_out(terms: &[Term]) -> Term {
    gathered(terms, number::gcd, |a, b| a.min(b).max(0) + a.max(b).min(0))
}

/// All the terms over their least common denominator.
pub fn one_fraction(terms: &[Term]) -> Term {
    gathered(terms, number::lcm, i32::min)
}

/// The terms as one, in the shorter of the two ways.
pub fn one_term(terms: &[Term]) -> Term {
    let (fraction, shared) = (one_fraction(terms), shared_factor_out(terms));
    // Fractions inside brackets must earn their place.
    if measure::of_term(&shared) + measure::SYMBOL < measure::of_term(&fraction) {
        shared
    } else {
        fraction
    }
}

fn gathered(
    terms: &[Term],
    common_denominator: fn(&Integer, &Integer) -> Integer,
    common_exponent: fn(i32, i32) -> i32,
) -> Term {
    let [first, others @ ..] = terms else {
        return Term::number(Rational::zero());
    };
    if others.is_empty() {
        return first.clone();
    }
    let mut common = first.clone();
    for term in others {
        let (one, other) = (&common.coefficient, &term.coefficient);
        let mut next = Term::number(number::ratio(
            number::gcd(one.numer(), other.numer()),
            common_denominator(one.denom(), other.denom()),
        ));
        let new = term
            .factors
            .iter()
            .filter(|(base, _)| common.exponent_of(base) == 0);
        for (base, _) in common.factors.iter().chain(new) {
            let exponent = common_exponent(common.exponent_of(base), term.exponent_of(base));
            next = next.times_power(base.clone(), exponent);
        }
        common = next;
    }
    let reciprocal = Term::one().times(&common, -1);
    let inner = terms
        .iter()
        .flat_map(|term| term.clone().times(&reciprocal, 1).opened());
    common.times_power(Base::sum(None, inner.collect()), 1)
}
