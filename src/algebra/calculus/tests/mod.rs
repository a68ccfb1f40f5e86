mod integrals;
mod limits;
mod numerical;

use super::derivative;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::testing::{assuming, read, symbol, value};
use crate::algebra::value::Value;

#[track_caller]
fn assert_identical(found: Result<Value>, expected: &str, known: &Assumptions) {
    let found = found.unwrap_or_else(|error| panic!("{error:?} in place of {expected}"));
    let verdict = known.are_identical(&found, &read(expected, known).unwrap());
    assert_eq!(verdict, Ok(true), "{found} is not {expected}");
}

#[test]
fn derivatives_follow_the_chain_rule() {
    for (function, rate) in [
        ("a*x^3 + <x - a>^2 + <x - b>^0", "3*a*x^2 + 2*<x - a>^1"),
        (
            "(x + 1)/(x^2*(x + a)^2)",
            "-(3*x^2 + a*x + 4*x + 2*a)/(x^3*(x + a)^3)",
        ),
        ("sqrt(a^2 + x^2)", "x/sqrt(a^2 + x^2)"),
        ("x*ln(a + 2*x)", "ln(a + 2*x) + 2*x/(a + 2*x)"),
        ("atan(x/a)", "a/(a^2 + x^2)"),
        ("exp(-a*x)*cos(b*x)", "-exp(-a*x)*(a*cos(b*x) + b*sin(b*x))"),
        ("tan(x)", "1/cos(x)^2"),
        ("x^x", "x^x*(1 + ln(x))"),
    ] {
        assert_identical(
            derivative(&value(function), &symbol("x")),
            rate,
            &assuming(""),
        );
    }
}

#[test]
fn an_alternating_sign_has_no_derivative() {
    assert!(derivative(&value("(-1)^n"), &symbol("n")).is_err());
}
