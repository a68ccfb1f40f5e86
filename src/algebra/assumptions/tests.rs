use std::cmp::Ordering::{self, Greater, Less};

use proptest::prelude::*;

use crate::algebra::testing::{assuming, read, seeded, symbol, value};
use crate::algebra::value::Value;

#[track_caller]
fn assert_signs(chains: &str, sign: Option<Ordering>, texts: &[&str]) {
    for text in texts {
        assert_eq!(assuming(chains).sign(&value(text)), sign, "{text}");
    }
}

#[test]
fn order_carries_through_chains() {
    assert_signs(
        "a < b < L/2",
        Some(Greater),
        &["L - a - b", "L - 2*a", "1/a - 1/b", "L - sqrt(2)*a"],
    );
    assert_signs("a < b < L/2", Some(Less), &["(a - b)^3/L", "a^2 - b^2"]);
    assert_signs("a < b < L/2", None, &["L - 3*a", "b - 2*a", "P*a", "c - a"]);
}

#[test]
fn polynomials_are_signed_by_their_gaps_or_roots() {
    let positive = [
        "3*L^2 - 4*a*L + a^2",
        "L^3 - a^2*x",
        "L + (r - 1)*x",
        "a^2 - a*b + b^2",
        "P^2 + a",
    ];
    assert_signs("a < L, x < L", Some(Greater), &positive);
    assert_signs(
        "a < L, x < L",
        None,
        &["3*L^2 - 4*a^2", "a^2 - 3*a*b + b^2"],
    );
}

#[test]
fn atoms_have_the_signs_of_their_functions() {
    let positive = [
        "ln(r)",
        "8*ln(2) - 5",
        "sqrt(a^2 + L^2) - L",
        "sin(pi*a/L)",
        "exp(P)",
        "1 + <x - a>^1",
    ];
    assert_signs("1 < r, a < L", Some(Greater), &positive);
    assert_signs(
        "1 < r, a < L",
        None,
        &["ln(a)", "cos(pi*a/L)", "(-1)^n", "<x - a>^0"],
    );
}

#[test]
fn a_contradiction_is_not_assumed() {
    let known = assuming("a < b < L");
    assert!(known.with_order(&value("L"), &value("a")).is_none());
    assert!(known.with_order(&value("a"), &value("a")).is_none());
    assert!(known.with_order(&value("L"), &value("2*a")).is_some());
}

#[test]
fn a_load_takes_either_sign_until_it_is_assumed_positive() {
    assert_signs("a < P", Some(Greater), &["P", "P*L + a"]);
    assert_signs("P < 0", Some(Less), &["P", "P - a", "P^3"]);
    assert!(
        assuming("")
            .with_positive_symbols()
            .is_positive(&value("P + k"))
    );
}

#[test]
fn identities_hold_for_every_order_of_the_brackets() {
    let known = assuming("a < L, b < L");
    let verdict = |left, right| {
        known.are_identical(&read(left, &known).unwrap(), &read(right, &known).unwrap())
    };
    assert_eq!(verdict("<a - b>^3 - <b - a>^3", "(a - b)^3"), Ok(true));
    assert_eq!(verdict("<x - a>^0*<a - b>^0*<b - x>^0", "0"), Ok(true));
    assert_eq!(verdict("<a - b>^3", "(a - b)^3"), Ok(false));
    assert_eq!(verdict("<a + b - 199*L/100>^1", "0"), Ok(false));
    assert_eq!(verdict("<3/2 - n>^0", "0"), Ok(false));
}

#[test]
fn samples_satisfy_the_assumptions() {
    let known = assuming("a < b < L/2, 1 < r < 11/10, i < n");
    let points: Vec<_> = known.samples(&[symbol("c")].into()).take(10).collect();
    assert_eq!(points.len(), 10);
    for point in points {
        let at = |text| value(text).substitute_all(&point, &assuming("")).unwrap();
        for gap in [
            "a",
            "b - a",
            "L/2 - b",
            "r - 1",
            "11/10 - r",
            "i",
            "n - i",
            "c",
        ] {
            assert_eq!(at(gap).constant_sign(), Some(Greater), "{gap}");
        }
        assert!(at("n").as_integer().is_some());
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_decided_sign_holds_at_every_point(
        terms in prop::collection::vec((-3_i64..4, 0..8_usize, 0..8_usize), 1..4),
        points in prop::collection::vec((1_i64..40, 1_i64..40, 1_i64..40, -40_i64..40), 6),
    ) {
        let leaves = ["1", "a", "b", "L", "L - b", "P", "sqrt(a^2 + b^2)", "sqrt(2)"].map(value);
        let terms = terms.iter().map(|&(c, first, second)| Value::from(c) * &leaves[first] * &leaves[second]);
        let sum: Value = terms.sum();
        if let Some(sign) = assuming("a < b < L").sign(&sum) {
            for (a, gap, rest, load) in points {
                let numbers = [a, a + gap, a + gap + rest, load].map(|n| Value::fraction(n, 10));
                let point: Vec<_> = ["a", "b", "L", "P"].map(symbol).into_iter().zip(numbers).collect();
                let found = sum.substitute_all(&point, &assuming("")).unwrap();
                prop_assert!(found.is_zero() || found.constant_sign() == Some(sign), "{sum} at {point:?}");
            }
        }
    }
}
