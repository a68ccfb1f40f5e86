use proptest::prelude::*;

use super::assert_identical;
use crate::algebra::calculus::{closed_integral, derivative, integral, limit_at};
use crate::algebra::error::Result;
use crate::algebra::testing::{assuming, read, refusal, seeded, symbol, value};
use crate::algebra::value::Value;

fn closed(integrand: &str, from: &str, to: &str, chains: &str) -> Result<Value> {
    let known = assuming(chains);
    closed_integral(
        &read(integrand, &known)?,
        &symbol("x"),
        &value(from),
        &value(to),
        &known,
    )
}

#[track_caller]
fn assert_integrals(chains: &str, rows: &[[&str; 4]]) {
    for [integrand, from, to, expected] in rows {
        assert_identical(
            closed(integrand, from, to, chains),
            expected,
            &assuming(chains),
        );
    }
}

#[test]
fn brackets_integrate_in_any_order() {
    assert_integrals(
        "a < L, b < L",
        &[
            ["<x - a>^1", "0", "x", "<x - a>^2/2"],
            ["<a - x>^0", "0", "L", "a"],
            ["<x - a>^0", "b", "c", "<c - a>^1 - <b - a>^1"],
            ["<x - a>^0*<x - b>^0", "0", "L", "L - a - <b - a>^1"],
            ["<x - a>^0", "a", "a", "0"],
            ["<x - a>^0", "L", "a", "a - L"],
            ["abs(x^2 - 1)", "0", "2", "2"],
            [
                "<x - a>^0/(L + x)",
                "b",
                "L",
                "ln(2*L/(L + b)) + <a - b>^0*ln((L + b)/(L + a))",
            ],
        ],
    );
}

#[test]
fn a_result_with_undecided_brackets_holds_in_every_order() {
    let known = assuming("");
    for kernel in ["1", "sin(x)", "1/(1 + x)"] {
        let integrand = format!("(<x - a>^1 + 2*<b - x>^0 + <x - a>^0*<x - b>^1)*{kernel}");
        let general = closed(&integrand, "c", "d", "").unwrap();
        let all = (0..256).map(|digits| [0, 2, 4, 6].map(|shift| 1 + (digits >> shift & 3_i64)));
        for order in all.filter(|order| (1..=4).all(|place| order.contains(&place))) {
            let point: Vec<_> = ["a", "b", "c", "d"]
                .map(symbol)
                .into_iter()
                .zip(order.map(Value::from))
                .collect();
            let at = |formula: &Value| formula.substitute_all(&point, &known).unwrap();
            let [integrand, from, to] = [&integrand, "c", "d"].map(|text| at(&value(text)));
            let direct = closed_integral(&integrand, &symbol("x"), &from, &to, &known);
            assert_eq!(Ok(at(&general)), direct, "{kernel} in the order {order:?}");
        }
    }
}

#[test]
fn tapers_give_logarithms_arctangents_and_radicals() {
    assert_integrals(
        "",
        &[
            [
                "x^2/(1 + (r - 1)*x/L)^3",
                "0",
                "L",
                "L^3*(ln(r) - (r - 1)*(3*r - 1)/(2*r^2))/(r - 1)^3",
            ],
            ["x^2/(1 + x^2/L^2)", "0", "L", "L^3*(1 - pi/4)"],
            ["1/(1 + x^2)^3", "0", "1", "1/4 + 3*pi/32"],
            ["1/(1 + x^3)", "0", "1", "ln(2)/3 + pi/(3*sqrt(3))"],
            ["1/(2 - x^2)", "0", "1", "ln(1 + sqrt(2))/sqrt(2)"],
            ["1/(x - 3)", "0", "1", "ln(2/3)"],
            ["1/x", "a", "b", "ln(b/a)"],
            ["1/(x + sqrt(2))^2", "0", "sqrt(2)", "sqrt(2)/4"],
            ["x/(1 + x)^(3/2)", "0", "3", "1"],
            ["1/((1 + x)*sqrt(x))", "0", "1", "pi/2"],
            ["1/(1 + sqrt(1 - x))", "0", "1", "2 - 2*ln(2)"],
            ["x*(1 + x)^(1/3)", "0", "7", "1209/28"],
            ["(1 + x)^c", "0", "1", "(2^(c + 1) - 1)/(c + 1)"],
            ["ln(x)^2/x", "1", "2", "ln(2)^3/3"],
        ],
    );
}

#[test]
fn each_integral_has_its_integrand_as_derivative() {
    let known = assuming("a < L, x < L, 1 < r");
    let (x, zero) = (symbol("x"), value("0"));
    for text in [
        "(P*x + c*x^2 - <x - a>^1)/(L + (r - 1)*x)^3",
        "x^3/((L + x)^2*(2*L - x))",
        "(P + x)/(L^2 + (r - 1)*x^2)^2",
        "x/(2*L^2 - 2*L*x + x^2)^3",
        "x/((L + x)*(L^2 + x^2))",
        "1/(3*L^2 - x^2)^2",
        "x^2/(2*L - x)^(5/2)",
        "x*ln(L + x) + x^2*atan(x/L)",
        "x^2*exp(-k*x)*sin(b*x + c)",
        "x*sin(pi*x/L)^2*cos(b*x)*<x - a>^0",
        "x*r^(x/L)",
        "<a - x>^0/(2*a - x) + <x - a>^0/x",
    ] {
        let mut integrand = read(text, &known).unwrap();
        for _ in 0..2 {
            let found = closed_integral(&integrand, &x, &zero, &value("x"), &known).expect(text);
            assert_eq!(
                known.are_identical(&derivative(&found, &x).unwrap(), &integrand),
                Ok(true),
                "{text}"
            );
            assert_identical(limit_at(&found, &x, &zero, None, &known), "0", &known);
            integrand = found;
        }
    }
}

#[test]
fn fourier_coefficients_hold_for_a_whole_index() {
    assert_integrals(
        "c < l",
        &[
            ["x*sin(n*pi*x/l)", "0", "l", "-l^2*(-1)^n/(n*pi)"],
            [
                "(x*(l - c)/l - <x - c>^1)*sin(n*pi*x/l)",
                "0",
                "l",
                "l^2*sin(n*pi*c/l)/(n*pi)^2",
            ],
            [
                "exp(x)*sin(n*x)",
                "0",
                "pi",
                "n*(1 - (-1)^n*exp(pi))/(1 + n^2)",
            ],
            ["cos(x/2)*sin(n*x)", "0", "pi", "4*n/(4*n^2 - 1)"],
        ],
    );
}

#[test]
fn a_resonant_index_gets_its_own_value() {
    let known = assuming("");
    for load in [
        "sin(x)",
        "x*sin(2*x)",
        "cos(x)",
        "sin(x)^3",
        "x^2*cos(3*x)*<x - pi/2>^0",
        "sin(i*x)",
    ] {
        let general = closed(&format!("{load}*sin(n*x)"), "0", "pi", "").unwrap();
        let general = limit_at(&general, &symbol("i"), &value("2"), None, &known).unwrap();
        for n in ["1", "2", "3", "4"] {
            let direct = closed(
                &format!("{}*sin({n}*x)", load.replace("(i", "(2")),
                "0",
                "pi",
                "",
            );
            assert_eq!(
                limit_at(&general, &symbol("n"), &value(n), None, &known),
                direct,
                "{load} at {n}"
            );
        }
    }
}

#[test]
fn a_frequency_given_later_may_resonate() {
    let general = closed("sin(b*x)*sin(n*pi*x/l)", "0", "l", "").unwrap();
    let known = assuming("");
    let tuned = limit_at(&general, &symbol("b"), &value("2*pi/l"), None, &known).unwrap();
    let at = |n| limit_at(&tuned, &symbol("n"), &value(n), None, &known).unwrap();
    assert_eq!(["1", "2", "3"].map(at), ["0", "l/2", "0"].map(value));
}

#[test]
fn improper_ends_are_taken_where_they_converge() {
    assert_integrals(
        "a < L",
        &[
            ["1/sqrt(L - x)", "0", "L", "2*sqrt(L)"],
            ["ln(L - x)", "0", "L", "L*ln(L) - L"],
            ["1/x^(1/3)", "0", "8", "6"],
            [
                "(x - a - <x - a>^1)/(L - x)",
                "0",
                "L",
                "-a - (L - a)*ln((L - a)/L)",
            ],
        ],
    );
}

#[test]
fn many_unordered_loads_may_stand_on_a_beam_that_tapers_to_nothing() {
    let places = ["a", "b", "c", "d", "e", "f", "g"];
    let each = |pattern: &str, joint| places.map(|place| pattern.replace('#', place)).join(joint);
    assert_integrals(
        &each("# < L", ","),
        &[
            [
                &each("<x - #>^1/x", "+"),
                "0",
                "L",
                &each("L - # - #*ln(L/#)", "+"),
            ],
            [
                &each("<# - x>^0/(L - x)", "+"),
                "0",
                "L",
                &each("ln(L/(L - #))", "+"),
            ],
        ],
    );
}

#[test]
fn divergent_integrals_are_refused() {
    for (integrand, to) in [
        ("1/(x - 1)^2", "3"),
        ("1/(x^2 - 2)", "3"),
        ("1/(x^2 - 3*x + 1)^2", "3"),
        ("1/(x^2 - 2*sqrt(2)*x + 2)", "3"),
        ("1/(x^3 - 2)", "3"),
        ("1/(L - x)", "L"),
        ("1/x^(3/2)", "L"),
        ("ln(x)/x", "1"),
        ("1/(x*(1 + sqrt(x)))", "1"),
        ("1/cos(x)^2", "3"),
        ("1/sin(x)^2", "7"),
        ("exp(x)/x", "1"),
    ] {
        let found = integral(
            &value(integrand),
            &symbol("x"),
            &value("0"),
            &value(to),
            &assuming(""),
        );
        assert!(refusal(found).contains("diverges"), "{integrand}");
    }
    assert!(refusal(closed("sqrt(1 - x)", "0", "2", "")).contains("no real value"));
}

#[test]
fn what_is_known_of_the_symbol_does_not_hide_a_pole() {
    assert!(refusal(closed("1/(L - x)^2", "0", "2*L", "x < L")).contains("diverges"));
}

#[test]
fn an_undecided_sign_is_refused_with_the_assume_line() {
    assert!(refusal(closed("1/(a - x)", "0", "L", "")).contains("`assume L < a`"));
    assert!(refusal(closed("1/(1 + (r - 1)*x^2)", "0", "1", "")).contains("`assume 1 < r`"));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn partial_fractions_agree_with_simpsons_rule(
        line in (1..5, 1..4), parabola in (-3..4, 3..9, 0..3), top in (0..5, -5..6), half in 0..2,
    ) {
        let ((rate, times), (b, c, repeats), (degree, constant)) = (line, parabola, top);
        let power = if repeats == 0 { 2 * times + half } else { 2 * times };
        let text = format!("(x^{degree} + ({constant}))/((9 - {rate}*x)^({power}/2)*(x^2 + ({b})*x + {c})^{repeats})");
        let exact = closed(&text, "0", "2", "").unwrap().to_f64().unwrap();
        let height = |x: f64| {
            (x.powi(degree) + f64::from(constant))
                / (9.0 - f64::from(rate) * x).powf(f64::from(power) / 2.0)
                / (x * x + f64::from(b) * x + f64::from(c)).powi(repeats)
        };
        let panel = |k: i32| [0.0, 0.5, 0.5, 0.5, 0.5, 1.0].map(|s| height((f64::from(k) + s) / 2000.0));
        let simpson = (0..4000).flat_map(panel).sum::<f64>() / 12_000.0;
        prop_assert!((exact - simpson).abs() < 1e-9, "{text}: {exact} for {simpson}");
    }
}
