//! Each text is the form that a textbook gives. It is read, reduced to the normal form and laid out.

use super::{Assumptions, Layout, Value, Variable, assert_reads_as, layout, read};
use crate::algebra::name::Name;

#[track_caller]
fn assert_kept_by(layout: &Layout, forms: &[&str]) {
    let printed: Vec<String> = forms
        .iter()
        .map(|form| layout.formula(&read(form, layout)).to_string())
        .collect();
    let changed: Vec<_> = forms
        .iter()
        .zip(&printed)
        .filter(|(form, own)| **form != own.as_str())
        .collect();
    assert!(changed.is_empty(), "{changed:#?}");
}

#[track_caller]
fn assert_kept(forms: &[&str]) {
    assert_kept_by(&layout(), forms);
}

fn named(name: &str, meaning: &str) -> Layout {
    layout().with_names(vec![(Name::new(name), read(meaning, &layout()))])
}

fn symbols(names: &str) -> Vec<Variable> {
    names.split(' ').map(Variable::symbol).collect()
}

#[test]
fn loads_come_first_and_stiffness_stands_below() {
    assert_kept(&[
        "0",
        "-3/8",
        "5*q*L^4/(384*EI)",
        "-q*l^2/12",
        "4*E*I*theta_A/l",
        "P*L^3/(48*E*I)",
        "-3*EI*d/L^3",
    ]);
}

#[test]
fn factors_face_so_that_they_are_positive() {
    assert_kept(&[
        "P*(L - a)/L",
        "P*a^2*(L - a)^2/(3*EI*L)",
        "q*x^2*(L - x)^2/(24*EI)",
        "-P*x^2*(3*L - x)/(6*EI)",
        "-P*a*b^2/(a + b)^2",
        "P*b^2*(3*a + b)/(a + b)^3",
        "-P*L*(L - x)/(3*L - 2*x)",
        "-4*P*L^2/(3*L - 2*x)^3",
        "P*a*(L - a)*(2*L - a)/(2*L^2)",
    ]);
}

#[test]
fn a_factor_of_unknown_sign_takes_the_minus() {
    assert_kept(&["w*L*(L - 4*a)/8", "w*L*(4*a - L)/8", "q*(L - 2*x)/2"]);
}

#[test]
fn factoring_that_lengthens_is_undone() {
    assert_kept(&[
        "q*x*(l^3 - 2*l*x^2 + x^3)/(24*EI)",
        "q*x^2*(6*L^2 - 4*L*x + x^2)/(24*EI)",
        "P*b*x*(L^2 - b^2 - x^2)/(6*EI*L)",
        "P*a*(L^2 - a^2)/(6*EI*L)",
    ]);
}

#[test]
fn each_load_has_its_term() {
    assert_kept(&[
        "P*L^3/(48*EI) + 5*q*L^4/(384*EI)",
        "-P*a - Q*b",
        "P*(L - a)/L + q*L/2 - M_1/L",
        "3*q*L/8 - 3*EI*d/L^3",
        "P*L^3/(3*EI) + P/k_1",
    ]);
}

#[test]
fn movements_share_their_stiffness() {
    assert_kept(&["2*EI/l*(2*theta_A + theta_B - 3*d/l) - q*l^2/12"]);
}

#[test]
fn a_shared_sum_is_written_once() {
    assert_kept(&[
        "(a - b)*(q_1*(2*a + b) + q_2*(a + 2*b))/(6*L)",
        "-(w_1*l_1^3 + w_2*l_2^3)/(8*(l_1 + l_2))",
        "3*q*k_1*L^3*(4*EI + L*c)/(8*(3*EI*k_1*L^2 + 3*EI*c + k_1*L^3*c))",
    ]);
}

#[test]
fn loads_of_one_letter_share_their_lengths() {
    assert_kept(&[
        "(-2*w_1 + 11*w_2 + 13*w_3)*l/20",
        "-(8*q_1 + 7*q_2)*L^2/120",
        "q_1 - q_2",
        "-q*l^2/10 - 7*w*l^2/60",
    ]);
}

#[test]
fn a_sum_is_collected_where_that_is_shorter() {
    assert_kept(&[
        "P*x^2*(L - a)*(3*L*a*(2*L - a) - x*(2*L^2 + 2*L*a - a^2))/(12*EI*L^3)",
        "q*(b^2*(2*L - b)^2 - a^2*(2*L - a)^2)/(24*EI*L)",
    ]);
}

#[test]
fn a_long_chain_of_positions_faces_each_gap() {
    let position = |k: i32| Value::symbol(&format!("a_{k}"));
    let known = (1..20).fold(Assumptions::default(), |known, k| {
        known.with_order(&position(k), &position(k + 1)).unwrap()
    });
    assert_kept_by(
        &Layout::new(Vec::new(), known),
        &["(a_20 - a_1)^2", "-(a_8 - a_7)/a_1"],
    );
}

#[test]
fn radicals_stand_under_one_root() {
    assert_kept(&[
        "L*(15 - sqrt(33))/16",
        "q*L^4*(39 + 55*sqrt(33))/(65536*EI)",
        "q*L^2/(9*sqrt(3))",
        "L*(sqrt(2) - 1)/2",
        "sqrt((L^2 - b^2)/3)",
        "P*b*(L^2 - b^2)^(3/2)/(9*sqrt(3)*EI*L)",
        "P*h/sqrt(l^2 + h^2)",
        "L*sqrt(k_1/EI)",
    ]);
}

#[test]
fn functions_have_terms_of_their_own() {
    assert_kept(&[
        "P*L^3*ln(3)/(8*EI)",
        "P*L^2*(2 - ln(3))/(4*EI)",
        "w*L*(17 - 24*ln(2))/(2*(8*ln(2) - 5))",
        "P*L^3/(EI*(r - 1)^2)*(ln(r)/(r - 1) - (3*r - 1)/(2*r^2))",
        "P*ln((L + x)/L)",
        "P*L^2*ln((L^2 + x^2)/L^2)/(2*EI)",
        "P*(1 - 2*ln(3/2))",
        "2*Q*l*sin(n*pi*c/l)/(n^2*pi^2)",
        "2*l^2*(M_1 - (-1)^n*M_2)/(n^3*pi^3*EI)",
        "q*exp(-2*x/L)",
    ]);
}

#[test]
fn a_series_in_a_load_ascends() {
    assert_kept(&["P*L^3/(3*EI) - 4*P^3*L^7/(105*EI^3) + 47*P^5*L^11/(5775*EI^5)"]);
}

#[test]
fn steps_are_macaulay_brackets() {
    assert_kept(&[
        "P*x*(3*L^2 - 4*x^2)/(48*EI) + P*<x - L/2>^3/(6*EI)",
        "P*x - q*<x - L/3>^2/2 + M_1*<x - L/2>^0 + q*<x - 2*L/3>^2/2",
        "q*<x - a>^4/(24*EI) - q*<x - a>^5/(120*EI*L)",
        "-P*<a - x>^1",
        "P*<x - L + a>^1",
        "(EI_2 - EI_1)*(P + q*(L - a))*<x - a>^3/(6*EI_1*EI_2)",
        "P*a^3/(3*EI) + Q*(a^2*(3*b - a) + <a - b>^3)/(6*EI)",
        "P*<a - L/2>^3/L^3",
        "q*sin(pi*x/L)*<x - a>^0",
        "P*abs(a - b)",
    ]);
}

#[test]
fn names_are_used_where_they_shorten() {
    assert_kept_by(
        &named("k", "EI_b*h/(EI_c*l)"),
        &[
            "H*h*(3*k + 1)/(2*(6*k + 1))",
            "H*h^3*(3*k + 2)/(12*EI_c*(6*k + 1))",
            "H*h/l",
        ],
    );
    assert_kept_by(
        &named("rho", "sqrt(3) - 2"),
        &["w*l^2/12*(1 - (rho^i + rho^(n - i))/(1 + rho^n))"],
    );
    assert_kept_by(
        &named("s", "sqrt(l^2/4 + f^2)"),
        &["q*l^2*s*(8*h + 5*f)/(32*(h^3 + s*(3*h^2 + 3*h*f + f^2)))"],
    );
    assert_kept_by(
        &named("alpha", "P*L^2/EI"),
        &["L*(alpha/3 - 4*alpha^3/105 + 47*alpha^5/5775)"],
    );
    assert_kept_by(&named("e", "L - a"), &["P*a^2*e^2/(3*EI*L)", "P*a/L"]);
}

#[test]
fn each_unknown_has_its_term() {
    let layout = layout().with_unknowns(&symbols("R_B R_A"));
    assert_kept_by(
        &layout,
        &["-R_B*L^3/(6*EI) + R_A*(L - a)^3/(6*EI) + q*L^4/(24*EI)"],
    );
}

#[test]
fn a_series_ascends_about_its_origin() {
    let layout = layout();
    for (origin, form) in [
        (
            "0",
            "d + theta_A*x - M_A*x^2/(2*EI) + (P - Q)*x^3/(6*EI) + P*<x - a>^3/(6*EI)",
        ),
        ("L", "-theta_A*(x - L) + q*(x - L)^4/(24*EI)"),
    ] {
        let value = read(form, &layout);
        assert_eq!(
            layout.series(&value, &read(origin, &layout)).to_string(),
            form
        );
    }
}

#[test]
fn three_moments_stand_as_iyengar_gives_them() {
    let layout = layout();
    let quantities = symbols("M_A M_B M_C");
    for equation in [
        "M_A*l_1 + 2*M_B*(l_1 + l_2) + M_C*l_2 = -6*EI*(y_A/l_1 + y_C/l_2) - q_1*l_1^3/4 - q_2*l_2^3/4",
        "M_A*l_1/EI_1 + 2*M_B*(l_1/EI_1 + l_2/EI_2) + M_C*l_2/EI_2 = -q_1*l_1^3/(4*EI_1) - q_2*l_2^3/(4*EI_2)",
    ] {
        let (left, right) = equation.split_once('=').unwrap();
        let zero = read(
            &format!("({left} - ({right}))*(-7*EI_2*l_1/(3*(l_1 + l_2)))"),
            &layout,
        );
        let (own_left, own_right) = layout.rearranged(&zero, &quantities).unwrap();
        assert_reads_as(left, &own_left, &layout);
        let layout = layout.with_unknowns(&quantities);
        let written = layout.formula(&own_left).equals(layout.formula(&own_right));
        assert_eq!(written.to_string(), equation);
    }
}

#[test]
fn an_equation_without_the_quantities_is_refused() {
    assert!(
        layout()
            .rearranged(&Value::symbol("P"), &symbols("M_A"))
            .is_err()
    );
}

#[test]
fn a_factor_with_a_name_in_it_faces_so_that_it_is_positive() {
    let layout = named("e", "L - a");
    let text = "-P*a*e*(L + e)/(2*L^2)";
    assert_eq!(layout.formula(&read(text, &layout)).to_string(), text);
}

#[test]
fn cube_roots_are_joined() {
    assert_kept(&["L*(75*q/(4*EI))^(1/3)", "2*(2*EI/(75*q))^(1/3)"]);
}
