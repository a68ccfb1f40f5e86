//! Taking a common factor out of several terms.

use num_traits::{One, Signed, Zero};

use super::measure::{self, Saving};
use super::order::Slot;
use super::term::{Base, Term};
use crate::algebra::number::{self, Integer, Rational};
use crate::algebra::value::Value;
use crate::notation::formula::Formula;

/// Only what every term has comes out, so fractions may stay inside: `2EI/l (2θ − 3d/l)`.
pub fn shared_factor_out(terms: &[Term]) -> Term {
    gathered(terms, number::gcd, shared_exponent)
}

/// The `terms` of the primitive `sum` as a factor. With names in them, they may have come to share
/// a number or a name, which must be free to cancel.
pub fn common_factor_out(sum: &Value, terms: Vec<Term>) -> Term {
    let common = common_factor(&terms, number::gcd, shared_exponent);
    if common.coefficient.abs().is_one() && common.factors.is_empty() {
        return Base::sum(Some(sum.clone()), terms).into();
    }
    let inner = divided(&terms, &common);
    common.times_power(Base::sum(Some(sum.clone()), inner), 1)
}

/// The power that two powers have in common.
pub fn shared_exponent(one: i32, other: i32) -> i32 {
    one.min(other).max(0) + one.max(other).min(0)
}

/// All the terms over their least common denominator.
fn one_fraction(terms: &[Term]) -> Term {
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

/// Gathers the terms of loads that belong together, or failing that all of them, where it pays.
pub fn together_where_shorter(terms: Vec<Term>) -> Vec<Term> {
    let mut families: Vec<Vec<Term>> = Vec::new();
    for term in &terms {
        let is_home = |family: &&mut Vec<Term>| {
            share_a_denominator(&family[0], term) || are_alike(&family[0], term)
        };
        match families.iter_mut().find(is_home) {
            Some(family) => family.push(term.clone()),
            None => families.push(vec![term.clone()]),
        }
    }
    let by_family: Vec<Term> = families.into_iter().flat_map(family_together).collect();
    if by_family.len() < terms.len() {
        by_family
    } else {
        all_together(&terms).unwrap_or(terms)
    }
}

fn family_together(family: Vec<Term>) -> Vec<Term> {
    if family.len() == 1 {
        return family;
    }
    let together = one_fraction(&family).opened();
    if family.iter().all(|term| are_alike(&family[0], term)) {
        together
    } else {
        measure::shortest(family, [together])
    }
}

/// Whether the longest sum below the line is the same in both. A short one is worth repeating to
/// keep loads and movements apart.
fn share_a_denominator(one: &Term, other: &Term) -> bool {
    const SHORT: usize = 6 * measure::SYMBOL;
    let is_movement = |term: &Term| term.holds(|place| place == Slot::Movement);
    let [first, second] = [one, other].map(|term| {
        let below = term
            .factors
            .iter()
            .filter(|(base, n)| base.is_sum() && *n < 0);
        below
            .map(|(base, _)| base)
            .max_by_key(|base| measure::of_power(base, 1))
    });
    first.zip(second).is_some_and(|(first, second)| {
        first.is(second)
            && (is_movement(one) == is_movement(other) || measure::of_power(first, 1) > SHORT)
    })
}

/// Whether two terms differ only in their numbers and in the subscripts of their loads.
fn are_alike(one: &Term, other: &Term) -> bool {
    let is_within = |one: &Term, other: &Term| {
        one.factors
            .iter()
            .all(|(base, exponent)| match stem_of_load(base) {
                Some(stem) => other
                    .factors
                    .iter()
                    .any(|(own, _)| stem_of_load(own) == Some(stem)),
                None => other.exponent_of(base) == *exponent,
            })
    };
    is_within(one, other) && is_within(other, one)
}

fn stem_of_load(base: &Base) -> Option<&str> {
    match base {
        Base::Leaf(leaf) if leaf.rank.place == Slot::Load => match &leaf.formula {
            Formula::Symbol(name) => Some(name.stem_and_subscript().0),
            _ => None,
        },
        _ => None,
    }
}

/// One fraction, if the terms share a sum and it saves an eighth, or if it saves a quarter.
fn all_together(terms: &[Term]) -> Option<Vec<Term>> {
    let (first, others) = terms
        .split_first()
        .filter(|(_, others)| !others.is_empty())?;
    let shares_a_sum = first.factors.iter().any(|(base, exponent)| {
        base.is_sum()
            && others
                .iter()
                .all(|term| term.exponent_of(base) * exponent > 0)
    });
    let together = vec![one_fraction(terms)];
    let least = if shares_a_sum {
        Saving::Eighth
    } else {
        Saving::Quarter
    };
    measure::saves(least, &together, terms).then_some(together)
}

fn gathered(
    terms: &[Term],
    common_denominator: fn(&Integer, &Integer) -> Integer,
    common_exponent: fn(i32, i32) -> i32,
) -> Term {
    let common = common_factor(terms, common_denominator, common_exponent);
    if terms.len() < 2 {
        return common;
    }
    let inner = divided(terms, &common);
    common.times_power(Base::sum(None, inner), 1)
}

fn common_factor(
    terms: &[Term],
    common_denominator: fn(&Integer, &Integer) -> Integer,
    common_exponent: fn(i32, i32) -> i32,
) -> Term {
    let [first, others @ ..] = terms else {
        return Term::number(Rational::zero());
    };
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
    common
}

fn divided(terms: &[Term], divisor: &Term) -> Vec<Term> {
    let reciprocal = Term::one().times(divisor, -1);
    let each = terms.iter().map(|term| term.clone().times(&reciprocal, 1));
    each.flat_map(Term::opened).collect()
}
