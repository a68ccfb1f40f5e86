use super::assert_identical;
use crate::algebra::calculus::{closed_integral, derivative, integral, series};
use crate::algebra::number::Rational;
use crate::algebra::program::Compiled;
use crate::algebra::testing::{assuming, refusal, symbol, value};
use crate::algebra::value::Value;

fn from_zero(integrand: &Value, to: &str) -> Value {
    integral(
        integrand,
        &symbol("x"),
        &value("0"),
        &value(to),
        &assuming("x < L"),
    )
    .unwrap()
}

#[track_caller]
fn assert_encloses(found: &Value, expected: f64) {
    assert!(found.is_approximate(), "{found}");
    let bounds = found.enclose(96).unwrap().unwrap();
    let exact = Rational::from_float(expected).unwrap();
    assert!(
        bounds.lower() < exact && exact < bounds.upper(),
        "{} for {expected}",
        bounds.to_f64()
    );
    assert!(
        bounds.sure_bits() >= 33,
        "{found}: {} bits",
        bounds.sure_bits()
    );
}

#[test]
fn quadrature_encloses_the_true_value() {
    for (integrand, to, expected) in [
        ("1/(1 + x^4)", "1", "(pi + 2*ln(1 + sqrt(2)))/(4*sqrt(2))"),
        ("1/(2 + cos(x))", "pi", "pi/sqrt(3)"),
        ("1/sqrt(1 - x^2)", "1", "pi/2"),
        ("ln(x)/(1 + x)", "1", "-pi^2/12"),
        ("exp(-x^2)", "20", "sqrt(pi)/2"),
        ("abs(x^3 - 2)", "2", "3*2^(1/3)"),
    ] {
        assert_encloses(
            &from_zero(&value(integrand), to),
            value(expected).to_f64().unwrap(),
        );
    }
}

#[test]
fn the_precision_rises_where_an_integral_cancels() {
    let integral = from_zero(&value("1/(2 + cos(x))"), "pi");
    let rest = integral - value("pi/sqrt(3) - 1/(3*10^25)");
    let found = rest.to_decimal(8).unwrap().unwrap();
    assert_eq!(found.to_string(), "3.3333333e-26");
}

#[test]
fn the_error_of_an_integral_counts_once_among_terms_that_cancel() {
    // This integrand is singular, so floats are all there is. The integral is −π²/12.
    let integral = from_zero(&value("ln(x)/(1 + x)"), "1");
    let product = integral * value("10^30*ln(1 + 1/10^30)");
    let found = product.to_decimal(8).unwrap().unwrap();
    assert_eq!(found.to_string(), "-0.82246703");
}

#[test]
fn a_value_without_one_sure_digit_is_not_taken_for_zero() {
    let rest = from_zero(&value("ln(x)/(1 + x)"), "1") + value("pi^2/12");
    assert_eq!(rest.to_decimal(8), Ok(None));
    let magnified = rest * value("10^20") + Value::one();
    assert!(magnified.to_decimal(8).is_err());
}

#[test]
fn terms_that_diverge_apart_are_kept_together() {
    // This is 7ζ(3).
    assert_encloses(
        &from_zero(&value("x*(pi - x)/sin(x)"), "pi"),
        7.0 * 1.202_056_903_159_594_2,
    );
}

#[test]
fn numbers_may_be_given_later() {
    let general = from_zero(&value("P*x/(L^4 + x^4)"), "x");
    let numbers = [("P", "3"), ("L", "2"), ("x", "2")].map(|(name, n)| (symbol(name), value(n)));
    let expected = 3.0 * std::f64::consts::PI / 32.0;
    assert_encloses(
        &general.substitute_all(&numbers, &assuming("")).unwrap(),
        expected,
    );
    let compiled = Compiled::new(&general, &["P", "L", "x"].map(symbol)).unwrap();
    assert!((compiled.at(&[3.0, 2.0, 2.0]) - expected).abs() < 1e-13);
}

#[test]
fn quadratures_differentiate_and_never_nest() {
    let (x, known) = (symbol("x"), assuming("x < L"));
    let curvature = "(P*x + c + <x - L/2>^1)/(2 + sin(x/L))/ln(2 + x/L)";
    let slope = from_zero(&value(curvature), "x");
    let deflection = from_zero(&slope, "x");
    assert_eq!(derivative(&deflection, &x), Ok(slope.clone()));
    assert_identical(derivative(&slope, &x), curvature, &known);
    assert_eq!(
        deflection.substitute(&x, &value("L"), &known),
        Ok(from_zero(&slope, "L"))
    );
    assert_eq!(
        deflection.to_string().matches("integrate(").count(),
        deflection.to_string().matches("sin(").count()
    );
}

#[test]
fn a_quadrature_has_a_series() {
    let known = assuming("");
    let error_function = from_zero(&value("exp(-x^2)"), "x");
    assert_identical(
        series(&error_function, &symbol("x"), 5, &known),
        "x - x^3/3 + x^5/10",
        &known,
    );
}

#[test]
fn a_closed_integral_does_not_fall_back() {
    let found = closed_integral(
        &value("exp(x^2)"),
        &symbol("x"),
        &value("0"),
        &value("1"),
        &assuming(""),
    );
    assert!(refusal(found).contains("no closed form"));
}
