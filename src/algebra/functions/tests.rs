use proptest::prelude::*;

use super::linearised;
use crate::algebra::error::AlgebraError;
use crate::algebra::program::Compiled;
use crate::algebra::testing::{assuming, read, refusal, seeded, symbol, value};

/// Both sides of each equation have one and the same normal form.
#[track_caller]
fn assert_same_form(equations: &[&str]) {
    let known = assuming("a < L");
    for equation in equations {
        let (left, right) = equation.split_once('=').unwrap();
        assert_eq!(
            read(left, &known).unwrap(),
            read(right, &known).unwrap(),
            "{equation}"
        );
    }
}

#[track_caller]
fn assert_decided(truth: bool, equations: &[&str]) {
    for equation in equations {
        let (left, right) = equation.split_once('=').unwrap();
        let verdict = assuming("").are_identical(&value(left), &value(right));
        assert_eq!(verdict, Ok(truth), "{equation}");
    }
}

#[test]
fn roots_split_and_denest() {
    assert_same_form(&[
        "sqrt(12) = 2*sqrt(3)",
        "sqrt(3/2) = sqrt(2)*sqrt(3)/2",
        "sqrt((a - L)^2) = L - a",
        "sqrt(P^2) = abs(P)",
        "sqrt(1/P^2) = 1/abs(P)",
        "sqrt(7 - 4*sqrt(3)) = 2 - sqrt(3)",
        "(L^2 - a^2)^(3/2) = (L - a)*(L + a)*sqrt(L - a)*sqrt(L + a)",
        "4^(-1/2) = 1/2",
    ]);
}

#[test]
fn logarithms_split_over_primes_and_factors() {
    assert_same_form(&[
        "ln(1) = 0",
        "ln(12/5) = 2*ln(2) + ln(3) - ln(5)",
        "ln((L^2 - a^2)/L) = ln(L - a) + ln(L + a) - ln(L)",
        "ln((a - L)^2) = 2*ln(L - a)",
        "ln(sqrt(2)*exp(a)) = ln(2)/2 + a",
        "ln(sqrt(2) - 1) = -ln(1 + sqrt(2))",
        "ln(3 + 2*sqrt(2)) = 2*ln(1 + sqrt(2))",
        "ln(r^c) = c*ln(r)",
        "ln(r + sqrt(r)) = ln(r)/2 + ln(1 + sqrt(r))",
    ]);
}

#[test]
fn exponents_split_over_their_terms() {
    assert_same_form(&[
        "exp(0) = 1",
        "exp(a - 2*b) = exp(a)/exp(b)^2",
        "exp(2*ln(3) + c*ln(a)) = 9*a^c",
        "r^(n - i + 2) = r^2*r^n/r^i",
        "12^n = 2^(2*n)*3^n",
        "(-1)^(2*n + 1) = -1",
        "(-1)^(n^2) = (-1)^(-n)",
        "(-2*P)^n = (-1)^n*2^n*P^n",
        "8^(2/3) = 4",
        "(2^(1/3))^3 = 2",
        "1/a^(2/5) = a^(3/5)/a",
        "(1 - sqrt(2))^n*(1 + sqrt(2))^n = (-1)^n",
    ]);
}

#[test]
fn a_surd_and_its_reciprocal_share_one_atom() {
    assert!(value("(sqrt(3) - 2)^n").as_variable().is_some());
    assert_same_form(&[
        "(-sqrt(3) - 2)^n = 1/(sqrt(3) - 2)^n",
        "(2 - sqrt(3))^n*(-1)^n = (sqrt(3) - 2)^n",
        "(7 - 4*sqrt(3))^n = (sqrt(3) - 2)^(2*n)",
    ]);
}

#[test]
fn whole_numbers_in_exponents_give_plain_numbers() {
    let sum = value("(2 + sqrt(3))^n + (2 - sqrt(3))^n");
    let (mut before, mut expected) = (value("2"), value("4"));
    for _ in 1..1000 {
        (before, expected) = (expected.clone(), expected * value("4") - before);
    }
    assert_eq!(
        sum.substitute(&symbol("n"), &value("1000"), &assuming("")),
        Ok(expected)
    );
}

#[test]
fn angles_reduce_by_parity_and_quarter_turns() {
    assert_same_form(&[
        "sin(n*pi) = 0",
        "cos(n*pi) = (-1)^n",
        "cos(2*n*pi) = 1",
        "sin((2*n - 1)*pi/2) = -(-1)^n",
        "sin(n*pi*(L - a)/L) = -(-1)^n*sin(n*pi*a/L)",
        "sin(-a) = -sin(a)",
        "cos(3*pi/2 - a) = -sin(a)",
        "sin(7*pi/12) = (sqrt(6) + sqrt(2))/4",
        "cos(pi/5) = (1 + sqrt(5))/4",
        "sin(3*pi/8) = cos(pi/8)",
        "tan(2*pi/3) = -sqrt(3)",
        "cos(atan(3/4)) = 4/5",
        "atan(-1) = -pi/4",
        "atan(1/sqrt(3)) = pi/6",
        "atan(sqrt(3) - 2) = -pi/12",
        "atan(a - L) = -atan(L - a)",
    ]);
}

#[test]
fn hidden_identities_are_proved() {
    assert_decided(
        true,
        &[
            "sin(a)^2 + cos(a)^2 = 1",
            "sin(a + b) = sin(a)*cos(b) + cos(a)*sin(b)",
            "sin(a + pi/4) = (sin(a) + cos(a))/sqrt(2)",
            "tan(a/2) = sin(a)/(1 + cos(a))",
            "sin(n*pi/2)*(1 + (-1)^n) = 0",
            "cos(n*pi/2)^2 = (1 + (-1)^n)/2",
            "sin(2*n*pi/3) = -(-1)^n*sin(n*pi/3)",
            "sin(n*pi*a/(a + b)) = -(-1)^n*sin(n*pi*b/(a + b))",
            "sin(pi/8)^2 = (2 - sqrt(2))/4",
            "exp(a/2)^2 = exp(a)",
            "exp(a/(a + b))*exp(b/(a + b)) = exp(1)",
            "2^(1/3)*2^(1/6) = sqrt(2)",
            "ln(2 + sqrt(3)) = 2*ln(1 + sqrt(3)) - ln(2)",
            "ln((3 + sqrt(2))*(5 + sqrt(2)))^2 = (ln(3 + sqrt(2)) + ln(5 + sqrt(2)))^2",
            "sqrt(3)^n*sqrt(3)^n = 3^n",
            "atan(2) + atan(1/2) = pi/2",
            "4*atan(1/5) - atan(1/239) = pi/4",
            "atan(sqrt(2)) + atan(1/sqrt(2)) = pi/2",
            "atan(a/b) + atan(b/a) = pi/2",
        ],
    );
}

#[test]
fn near_identities_are_disproved() {
    assert_decided(
        false,
        &[
            "sin(n*pi/2) = 0",
            "(-1)^n = 1",
            "sin(2*a) = 2*sin(a)",
            "ln(2 + sqrt(3)) = 2*ln(1 + sqrt(3))",
            "ln(a + b) = ln(a) + ln(b)",
            "4*atan(1/5) - atan(1/238) = pi/4",
            "exp(1/10^20) = 1",
        ],
    );
}

#[test]
fn what_has_no_real_value_is_refused() {
    let refused = |text| refusal(read(text, &assuming("a < L")));
    assert!(refused("ln(a - L)").contains("not positive"));
    assert!(refused("ln(0)").contains("not positive"));
    assert!(refused("sqrt(a - L)").contains("negative"));
    assert!(refused("(-2)^a").contains("not real"));
    assert!(refused("tan(pi/2)").contains("infinite"));
    assert!(refused("2^(10^30)").contains("TooLarge"));
    assert_eq!(
        read("1/(sin(a)^2 + cos(a)^2 - 1)", &assuming("")),
        Err(AlgebraError::DivisionByZero)
    );
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn normal_forms_keep_the_value(
        turns in -30..30, parts in 1..16, whole in -7..7, share in 1..5, rate in -2..3, n in 1..9,
    ) {
        let angle = format!("({turns})*pi/{parts} + ({whole})*n*pi/{share} + ({rate})*x");
        let slope = format!("({turns})/{parts}");
        let written = value(&format!(
            "sin({angle})*cos(x + n*pi/3)^2 + cos({angle})*(sqrt(3) - 2)^(n - {share}) \
             + atan({slope})*exp(({whole})*x/{share})*exp(x/2) + (2 + sqrt(3))^(x/{share})"
        ));
        let [turns, parts, whole, share, rate, n] = [turns, parts, whole, share, rate, n].map(f64::from);
        let (x, pi, root) = (0.3, std::f64::consts::PI, 3_f64.sqrt());
        let angle = turns * pi / parts + whole * n * pi / share + rate * x;
        let expected = angle.sin() * (x + n * pi / 3.0).cos().powi(2)
            + angle.cos() * (root - 2.0).powf(n - share)
            + (turns / parts).atan() * (whole * x / share + x / 2.0).exp()
            + (2.0 + root).powf(x / share);
        for form in [linearised(&written).unwrap(), written] {
            let found = Compiled::new(&form, &[symbol("x"), symbol("n")]).unwrap().at(&[x, n]);
            prop_assert!((found - expected).abs() < 1e-9, "{form}: {found} for {expected}");
        }
    }
}
