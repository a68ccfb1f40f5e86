use proptest::prelude::*;

use super::{Side, Value};
use crate::algebra::error::{AlgebraError, Limit};
use crate::algebra::program::Compiled;
use crate::algebra::testing::{assuming, read, seeded, symbol, value};

const SYMBOLS: &[&str] = &["1", "a", "b", "x", "1/a", "1/(a + b)", "1/(2*a - x)"];
const ATOMS: &[&str] = &[
    "1",
    "a",
    "x",
    "1/(a + b)",
    "sqrt(2)",
    "sqrt(3)",
    "sqrt(a + b)",
    "<x - a>^0",
    "<x - b>^1",
    "pi",
    "ln(2)",
];

/// Sums of a few products of `leaves`.
fn values(leaves: &'static [&'static str]) -> impl Strategy<Value = Value> {
    let leaf = || prop::sample::select(leaves).prop_map(value);
    let term = (-4_i64..5, 1_i64..4, leaf(), leaf())
        .prop_map(|(top, bottom, first, second)| Value::fraction(top, bottom) * first * second);
    prop::collection::vec(term, 1..4).prop_map(|terms| terms.into_iter().sum())
}

fn at_a_point(formula: &Value) -> Value {
    let point =
        [("a", "3/7"), ("b", "11/5"), ("x", "13/9")].map(|(name, n)| (symbol(name), value(n)));
    formula.substitute_all(&point, &assuming("")).unwrap()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn rational_functions_have_one_form(p in values(SYMBOLS), q in values(SYMBOLS), r in values(SYMBOLS)) {
        prop_assert_eq!((&p + &q) + &r, &p + (&r + &q));
        prop_assert_eq!((&p * &q) * &r, &p * (&r * &q));
        prop_assert_eq!(&p * (&q + &r), &p * &q + &p * &r);
        prop_assert_eq!((&p + &q) - &q, p.clone());
        prop_assert_eq!(p.pow(3), &p * &p * &p);
        if !q.is_zero() {
            prop_assert_eq!((&p * &q).over(&q).unwrap(), p);
        }
    }

    #[test]
    fn the_field_laws_hold_with_radicals_and_steps(p in values(ATOMS), q in values(ATOMS), r in values(ATOMS)) {
        prop_assert!(((&p * &q) * &r - &p * (&r * &q)).is_zero());
        prop_assert!((&p * (&q + &r) - &p * &q - &p * &r).is_zero());
        prop_assert!((p.pow(3) - &p * &p * &p).is_zero());
        if let Ok(quotient) = p.over(&q) {
            prop_assert!((quotient * &q - &p).is_zero());
        }
    }

    #[test]
    fn substitution_commutes_with_arithmetic(p in values(ATOMS), q in values(ATOMS)) {
        prop_assert_eq!(at_a_point(&(&p * &q)), at_a_point(&p) * at_a_point(&q));
        prop_assert_eq!(at_a_point(&(&p - &q)), at_a_point(&p) - at_a_point(&q));
    }

    #[test]
    fn compiled_values_agree_with_enclosures(p in values(ATOMS), q in values(SYMBOLS)) {
        let product = p * q;
        let compiled = Compiled::new(&product, &["a", "b", "x"].map(symbol)).unwrap();
        let (found, exact) = (compiled.at(&[3.0 / 7.0, 2.2, 13.0 / 9.0]), at_a_point(&product).to_f64().unwrap());
        prop_assert!((found - exact).abs() <= 1e-11 * (1.0 + exact.abs()), "{found} for {exact}");
    }

    #[test]
    fn parts_make_up_the_whole(p in values(SYMBOLS)) {
        prop_assert_eq!(p.terms().into_iter().sum::<Value>(), p.clone());
        prop_assert_eq!(p.numerator().over(&p.denominator()).unwrap(), p.clone());
        let factored = p.factored();
        let factors = factored.factors.iter().map(|(f, n)| f.checked_pow((*n).into()).unwrap());
        prop_assert_eq!(factors.product::<Value>().scaled(&factored.coefficient), p);
    }
}

#[test]
fn surds_leave_the_denominator() {
    assert_eq!(value("1/(2 + sqrt(3))"), value("2 - sqrt(3)"));
    assert_eq!(
        value("4/(1 + sqrt(2) + sqrt(3))"),
        value("2 + sqrt(2) - sqrt(6)")
    );
    assert_eq!(value("1/sqrt(a + b)"), value("sqrt(a + b)/(a + b)"));
}

#[test]
fn a_jump_needs_a_side_and_a_kink_does_not() {
    let (x, a, known) = (symbol("x"), value("a"), assuming(""));
    let shear = value("1 - 3*<x - a>^0");
    assert_eq!(shear.substitute(&x, &a, &known), Err(AlgebraError::Jump));
    assert_eq!(shear.approach(&x, &a, Side::Left, &known), Ok(value("1")));
    assert_eq!(shear.approach(&x, &a, Side::Right, &known), Ok(value("-2")));
    assert_eq!(value("x + <x - a>^2").substitute(&x, &a, &known), Ok(a));
}

#[test]
fn a_stretch_that_is_switched_off_need_have_no_value() {
    let pieces = value("1 + <x - 2>^0*(ln(x - 2) + 1/(x - 1))");
    assert_eq!(
        pieces.substitute(&symbol("x"), &value("1"), &assuming("")),
        Ok(value("1"))
    );
}

#[test]
fn symbols_are_replaced_all_at_once() {
    let swap = [(symbol("a"), value("b")), (symbol("b"), value("a"))];
    let swapped = value("a^2/(a - b) + sqrt(a + 2*b)").substitute_all(&swap, &assuming(""));
    assert_eq!(swapped, Ok(value("b^2/(b - a) + sqrt(b + 2*a)")));
}

#[test]
fn brackets_that_can_be_decided_do_not_stay() {
    let known = assuming("a < b < L");
    let settled = value("<L - a>^2 + <a - b>^1 + <x - a>^0*<x - b>^0").settled(&known);
    assert_eq!(settled, Ok(value("(L - a)^2 + <x - b>^0")));
}

#[test]
fn digits_are_sure_where_large_terms_cancel() {
    // With e = r − 1, the series of this is 1/3 − 3e/4 + …
    let taper = value("(ln(r) - (r - 1)*(3*r - 1)/(2*r^2))/(r - 1)^3");
    let slight = taper.substitute(&symbol("r"), &value("1 + 1/10^12"), &assuming(""));
    assert!((slight.unwrap().to_f64().unwrap() - (1.0 / 3.0 - 0.75e-12)).abs() < 1e-16);
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let refused = |text| read(text, &assuming("")).unwrap_err();
    assert_eq!(refused("a^20000"), AlgebraError::TooLarge(Limit::Exponent));
    assert_eq!(
        refused("(a + b + c + d + L)^200"),
        AlgebraError::TooLarge(Limit::Terms)
    );
    assert_eq!(
        refused("(10^5000)^5000"),
        AlgebraError::TooLarge(Limit::Digits)
    );
}
