use super::assert_identical;
use crate::algebra::calculus::{limit_at, limit_at_infinity, series};
use crate::algebra::error::AlgebraError;
use crate::algebra::testing::{assuming, refusal, symbol, value};
use crate::algebra::value::Side;

#[test]
fn series_run_through_the_degree() {
    for (function, degree, expected) in [
        ("(1 + x)^5 + <x - a>^1", 2, "1 + 5*x + 10*x^2"),
        ("tan(x)", 7, "x + x^3/3 + 2*x^5/15 + 17*x^7/315"),
        ("exp(sin(x))", 4, "1 + x + x^2/2 - x^4/8"),
        ("sqrt(a^2 + x^2)", 4, "a + x^2/(2*a) - x^4/(8*a^3)"),
        ("atan(1 + x)", 3, "pi/4 + x/2 - x^2/4 + x^3/12"),
        ("(1 + x)^c", 2, "1 + c*x + c*(c - 1)*x^2/2"),
        ("cos(sqrt(x))", 2, "1 - x/2 + x^2/24"),
        ("x/(exp(x) - 1)", 4, "1 - x/2 + x^2/12 - x^4/720"),
        (
            "(ln(1 + x) - x*(3*x + 2)/(2*(1 + x)^2))/x^3",
            2,
            "1/3 - 3*x/4 + 6*x^2/5",
        ),
        ("a", 0, "a"),
        ("0", 3, "0"),
    ] {
        let known = assuming("");
        assert_identical(
            series(&value(function), &symbol("x"), degree, &known),
            expected,
            &known,
        );
    }
}

#[test]
fn a_singular_function_has_no_series() {
    for function in ["1/x", "ln(x)", "sqrt(x)", "x^2*ln(x)"] {
        let found = series(&value(function), &symbol("x"), 2, &assuming(""));
        assert!(refusal(found).contains("no Maclaurin series"), "{function}");
    }
}

#[test]
fn removable_singularities_are_removed() {
    for (function, point, expected) in [
        ("(ln(r) - (r - 1)*(3*r - 1)/(2*r^2))/(r - 1)^3", "1", "1/3"),
        ("(L - r)*ln(L - r) + r", "L", "L"),
        ("sin(pi*r)/(r^2 - 1)", "1", "-pi/2"),
        ("atan(sqrt(r - 1))/sqrt(r - 1)", "1", "1"),
        ("(sqrt(r) - sqrt(a))/(r - a)", "a", "1/(2*sqrt(a))"),
        ("(2^r - 1)/r", "0", "ln(2)"),
        ("ln(2*r)/ln(r)", "0", "1"),
        ("atan(1/r)", "0", "pi/2"),
        ("r/r^(1/3)", "0", "0"),
    ] {
        let known = assuming("");
        assert_identical(
            limit_at(&value(function), &symbol("r"), &value(point), None, &known),
            expected,
            &known,
        );
    }
}

#[test]
fn poles_and_jumps_stay_errors() {
    let at_one =
        |text, side| limit_at(&value(text), &symbol("x"), &value("1"), side, &assuming(""));
    assert_eq!(
        at_one("ln(x)/(x - 1)^2", None),
        Err(AlgebraError::DivisionByZero)
    );
    assert!(refusal(at_one("ln(1 - x)", None)).contains("logarithm"));
    assert!(refusal(at_one("sqrt(x - 2)", None)).contains("negative"));
    assert_eq!(at_one("atan(1/(x - 1))", None), Err(AlgebraError::Jump));
    assert_eq!(
        at_one("atan(1/(x - 1))", Some(Side::Left)),
        Ok(value("-pi/2"))
    );
    assert_eq!(
        at_one("<x - 1>^0*ln(x)/(x - 1)", Some(Side::Right)),
        Ok(value("1"))
    );
    assert_eq!(
        at_one("<x - 1>^0*ln(x)/(x - 1)", None),
        Err(AlgebraError::Jump)
    );
}

#[test]
fn limits_at_infinity_keep_the_dominant_terms() {
    let moment = "1 - ((sqrt(3) - 2) + (sqrt(3) - 2)^(n - 1))/(1 + (sqrt(3) - 2)^n)";
    for (function, expected) in [
        ("(2*n^2 + a)/(3*n^2 - n)", "2/3"),
        (moment, "3 - sqrt(3)"),
        (
            "((2 + sqrt(3))^n + n)/((2 + sqrt(3))^(n + 1) - (2 - sqrt(3))^n)",
            "2 - sqrt(3)",
        ),
        ("n^5*r^n + 1/(1 + exp(-n))", "1"),
        ("((-1)^n + sin(n))/n + <n - i>^0", "1"),
        ("sqrt(n^2 + n) - n", "1/2"),
        ("ln(n)/n + n*sin(1/n) + atan(n)", "1 + pi/2"),
    ] {
        let known = assuming("r < 1");
        assert_identical(
            limit_at_infinity(&value(function), &symbol("n"), &known),
            expected,
            &known,
        );
    }
}

#[test]
fn what_has_no_limit_at_infinity_is_refused() {
    let refused = |text| refusal(limit_at_infinity(&value(text), &symbol("n"), &assuming("")));
    assert!(refused("n^2/(n + 1)").contains("unbounded"));
    assert!(refused("ln(n)").contains("unbounded"));
    assert!(refused("(-2)^n/n^9").contains("unbounded"));
    assert!(refused("(-1)^n").contains("swinging"));
    assert!(refused("r^n").contains("`assume r < 1`"));
}
