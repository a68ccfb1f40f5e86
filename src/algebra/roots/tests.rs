use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;

use super::{IsolatedRoot, isolate};
use crate::algebra::enclosure::Enclosure;
use crate::algebra::testing::seeded;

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
    for coefficients in [&[3][..], &[1, 0, 1], &[1, 0, 2, 0, 1]] {
        assert!(isolate(&integers(coefficients)).is_empty());
    }
}

#[test]
fn a_root_has_the_digits_of_its_surd() {
    // x (8x² − 15x + 6) is zero at (15 − √33)/16.
    let roots = isolate(&integers(&[0, 6, -15, 8]));
    let signs: Vec<bool> = roots.iter().map(IsolatedRoot::is_positive).collect();
    assert_eq!(signs, [false, true, true]);
    let number = |n, d| Enclosure::of(&ratio(n, d), 20_000);
    let surd = &(&number(15, 1) - &number(33, 1).sqrt().unwrap()) * &number(1, 16);
    assert_eq!(
        roots[1].enclose(20_000).fixed(6000).unwrap(),
        surd.fixed(6000).unwrap()
    );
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
    assert_roots(&isolate(&planted(&[1, 1, 1], &roots)), &roots);
}

#[test]
fn wilkinsons_twenty_roots_are_found() {
    let roots: Vec<_> = (1..=20).map(|n| ratio(n, 1)).collect();
    assert_roots(&isolate(&planted(&[1], &roots)), &roots);
}

#[test]
fn mignottes_close_pair_lies_either_side_of_a_hundredth() {
    // x²⁰ − 2 (100x − 1)²
    let mut coefficients = [0; 21];
    coefficients[..3].copy_from_slice(&[-2, 400, -20_000]);
    coefficients[20] = 1;
    let roots = isolate(&integers(&coefficients));
    assert_eq!(roots.len(), 4);
    assert!(roots[1].enclose(128).upper() < ratio(1, 100));
    assert!(ratio(1, 100) < roots[2].enclose(128).lower());
}

#[test]
fn a_repeated_irrational_root_counts_once() {
    // (x⁴ − 4)²
    let roots = isolate(&integers(&[16, 0, 0, 0, -8, 0, 0, 0, 1]));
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
    #![proptest_config(seeded(256))]

    #[test]
    fn planted_roots_are_found_once_each_and_in_order(
        roots in prop::collection::vec(small_ratio(), 0..9),
        cofactor in prop::sample::select(vec![vec![-6], vec![1, 0, 0, 0, 3], vec![1, 2, 3, 2, 1]]),
    ) {
        let found = isolate(&planted(&cofactor, &roots));
        let expected: Vec<_> = BTreeSet::from_iter(roots).into_iter().collect();
        assert_roots(&found, &expected);
    }
}
