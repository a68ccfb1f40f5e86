use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{IsolatedRoot, isolate};
use crate::algebra::enclosure::Enclosure;

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn integers(coefficients: &[i64]) -> Vec<BigInt> {
    coefficients.iter().map(|&c| c.into()).collect()
}

/// Multiplies a polynomial by a linear factor for each root.
fn planted(cofactor: &[i64], roots: &[BigRational]) -> Vec<BigInt> {
    roots.iter().fold(integers(cofactor), |polynomial, root| {
        let mut product = vec![BigInt::ZERO; polynomial.len() + 1];
        for (power, coefficient) in polynomial.iter().enumerate() {
            product[power] -= coefficient * root.numer();
            product[power + 1] += coefficient * root.denom();
        }
        product
    })
}

fn assert_roots(found: &[IsolatedRoot], expected: &[BigRational]) {
    assert_eq!(found.len(), expected.len());
    for (i, root) in found.iter().enumerate() {
        let enclosure = root.enclose(100);
        assert!(enclosure.lower() <= expected[i] && expected[i] <= enclosure.upper());
        assert!(enclosure.sure_bits() >= 96);
    }
}

#[test]
fn constants_and_positive_polynomials_have_no_roots() {
    for coefficients in [&[][..], &[0, 0], &[3, 0], &[1, 0, 1], &[1, 0, 2, 0, 1]] {
        assert!(isolate(&integers(coefficients), None).is_empty());
    }
}

#[test]
fn a_propped_cantilever_sags_most_where_the_surd_says() {
    // The slope is x (8x² − 15x + 6), which is zero inside the span at (15 − √33)/16.
    let roots = isolate(&integers(&[0, 6, -15, 8]), Some(&ratio(0, 1)));
    assert_eq!(roots.len(), 2);
    let number = |n, d| Enclosure::of(&ratio(n, d), 20_000);
    let surd = &(&number(15, 1) - &number(33, 1).sqrt().unwrap()) * &number(1, 16);
    assert_eq!(
        roots[0].enclose(20_000).fixed(6000).unwrap(),
        surd.fixed(6000).unwrap()
    );
}

#[test]
fn a_root_at_the_bound_is_left_out() {
    let roots = [ratio(1, 3), ratio(1, 2), ratio(5, 7)];
    let polynomial = planted(&[1], &roots);
    assert_roots(&isolate(&polynomial, Some(&roots[0])), &roots[1..]);
}

#[test]
fn very_close_tiny_and_huge_roots_are_told_apart() {
    let tiny = ratio(1, 10).pow(60);
    let roots = [
        -&tiny,
        ratio(0, 1),
        tiny.clone(),
        ratio(1, 3),
        ratio(1, 3) + &tiny,
        tiny.recip(),
    ];
    assert_roots(&isolate(&planted(&[1, 1, 1], &roots), None), &roots);
}

#[test]
fn wilkinsons_twenty_roots_are_found() {
    let roots: Vec<_> = (1..=20).map(|n| ratio(n, 1)).collect();
    assert_roots(&isolate(&planted(&[1], &roots), None), &roots);
}

#[test]
fn mignottes_close_pair_lies_either_side_of_a_hundredth() {
    // x²⁰ − 2 (100x − 1)²
    let mut coefficients = [0; 21];
    coefficients[..3].copy_from_slice(&[-2, 400, -20_000]);
    coefficients[20] = 1;
    let roots = isolate(&integers(&coefficients), None);
    assert_eq!(roots.len(), 4);
    assert!(roots[1].enclose(128).upper() < ratio(1, 100));
    assert!(ratio(1, 100) < roots[2].enclose(128).lower());
}

#[test]
fn a_repeated_irrational_root_counts_once() {
    // (x⁴ − 4)², whose gaps make the remainders drop several degrees at a time.
    let roots = isolate(&integers(&[16, 0, 0, 0, -8, 0, 0, 0, 1]), None);
    let digits: Vec<_> = roots
        .iter()
        .map(|root| root.enclose(80).fixed(15).unwrap().to_string())
        .collect();
    assert_eq!(digits, ["-1.414213562373095", "1.414213562373095"]);
}

fn small_ratio() -> impl Strategy<Value = BigRational> {
    (-8i64..=8, 1i64..=4).prop_map(|(n, d)| ratio(n, d))
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn planted_roots_are_found_once_each_and_in_order(
        roots in prop::collection::vec(small_ratio(), 0..9),
        cofactor in prop::sample::select(vec![vec![-6], vec![1, 0, 0, 0, 3], vec![1, 2, 3, 2, 1]]),
        lower in prop::option::of(small_ratio()),
    ) {
        let found = isolate(&planted(&cofactor, &roots), lower.as_ref());
        let expected: Vec<_> = BTreeSet::from_iter(roots)
            .into_iter()
            .filter(|root| lower.as_ref().is_none_or(|lower| lower < root))
            .collect();
        assert_roots(&found, &expected);
    }
}
