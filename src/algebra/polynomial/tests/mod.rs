//! Polynomials for the tests: written out, or drawn from a fixed seed.

mod division;
mod factoring;
mod gcd;
mod ring;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Integer, Monomial, Polynomial};

type Poly = Polynomial<char>;

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Reads a sum such as `3 a^2 b - c + 1`, with spaces between all its parts.
fn poly(text: &str) -> Poly {
    let power = |word: &str| {
        let (base, exponent) = word.split_once('^').unwrap_or((word, "1"));
        let base = base
            .parse()
            .map_or_else(|_| Poly::variable(base.parse().unwrap()), Poly::constant);
        base.pow(exponent.parse().unwrap())
    };
    let text = text.replace("- ", "+ -1 ");
    let terms = text.split('+').filter(|term| !term.trim().is_empty());
    let terms = terms.map(|term| product(term.split_whitespace().map(power)));
    terms.fold(Poly::zero(), |sum, term| &sum + &term)
}

fn product(factors: impl IntoIterator<Item = Poly>) -> Poly {
    factors
        .into_iter()
        .fold(Poly::one(), |product, factor| &product * &factor)
}

fn letter(index: usize) -> char {
    char::from(b'A' + index as u8)
}

/// Mostly small, sometimes near the end of a word, sometimes longer.
fn coefficient() -> impl Strategy<Value = Integer> {
    prop_oneof![
        12 => (-9..=9).prop_map(Integer::from),
        1 => any::<i64>().prop_map(Integer::from),
        1 => any::<i128>().prop_map(Integer::from),
    ]
}

/// Up to `terms` terms, each with up to three of the variables.
fn polynomial(variables: usize, degree: u32, terms: usize) -> impl Strategy<Value = Poly> {
    let powers = prop::collection::btree_map(
        (0..variables).prop_map(letter),
        1..=degree,
        0..=variables.min(3),
    );
    let monomial = powers.prop_map(Monomial::from_iter);
    prop::collection::vec((coefficient(), monomial), 1..=terms).prop_map(Poly::from_terms)
}

fn nonzero(variables: usize, degree: u32, terms: usize) -> impl Strategy<Value = Poly> {
    polynomial(variables, degree, terms).prop_filter("zero", |p| !p.is_zero())
}

/// The determinant of the three-moment equations, whose spans are the letters in `spans`.
fn tridiagonal(spans: std::ops::Range<usize>) -> Poly {
    let span = |index| Poly::variable(letter(index));
    let (mut previous, mut current) = (Poly::zero(), Poly::one());
    for index in spans.start + 1..spans.end {
        let diagonal = (&span(index - 1) + &span(index)).scaled(&2.into());
        let next = &(&diagonal * &current) - &(&span(index - 1).pow(2) * &previous);
        previous = std::mem::replace(&mut current, next);
    }
    current
}
