//! Searches with no closed form. The decimals that are expected come from mpmath, at 50 digits.

use flexure::{Options, Report, Source};

fn derive(text: &str) -> Result<Report, flexure::Error> {
    (Options::new().steps(false)).derive(&[Source::new("test", text).unwrap()])
}

#[track_caller]
fn holds(text: &str) -> Report {
    let report = derive(text).unwrap_or_else(|error| panic!("{error}"));
    report.check().unwrap_or_else(|error| panic!("{error}"));
    report
}

/// A beam with a positive symbol `k`, for questions that concern only that.
const WITH_K: &str = "length 1; fixed at 0; point 1 at 1; stiffness k";

#[track_caller]
fn holds_of_k(expectations: &[&str]) {
    holds(&format!(
        "{WITH_K}\nexpect {}",
        expectations.join("\nexpect ")
    ));
}

#[track_caller]
fn is_refused(question: &str, words: &str) {
    let error = derive(&format!("{WITH_K}\nfind r = {question}")).err();
    let error = error.expect("it is refused").to_string();
    assert!(error.contains(words), "{error}");
}

#[test]
fn no_root_is_skipped_where_the_function_is_small() {
    holds_of_k(&[
        "zero(1 + cos(k)*(exp(k) + exp(-k))/2, 1, k, 0, 30) ~ 1.8751041",
        "zero(1 + cos(k)*(exp(k) + exp(-k))/2, 20, k, 0, 70) ~ 61.261057",
        "zero(cos(k)*(exp(k) + exp(-k))/2 - 1, 1, k, 0, 30) ~ 4.7300407",
        "solve(ln(k) + 46 + k = 0, k, 0, 1)*10^20 ~ 1.0530617",
    ]);
}

#[test]
fn a_close_pair_of_roots_is_told_apart() {
    holds_of_k(&["(zero(1 + cos(k) - 1/10^30, 2, k, 0, 6) - pi)*10^15 ~ 1.4142136"]);
}

#[test]
fn a_tangent_root_solves_an_equation_but_is_no_change_of_sign() {
    holds_of_k(&[
        "solve(sin(k) + cos(k) = sqrt(2), k, 0, 6) = pi/4",
        "solve(exp(k - 1) = k, k) = 1",
        "solve(1 + cos(exp(k)) = 0, k, 0, 2) ~ 1.1447299",
        "zero(sin(k - 1) - k + 1, 1, k, 0, 3) = 1",
    ]);
    is_refused("zero(1 + cos(exp(k)), 1, k, 0, 2)", "never changes sign");
}

#[test]
fn one_of_several_roots_is_never_given_as_the_only_one() {
    is_refused("solve(ln(k) = k/1000, k)", "has 2 roots");
    is_refused("solve(sin(k) = k/100, k)", "has more than 6 roots");
}

#[test]
fn a_jump_or_a_zero_over_zero_solves_no_equation() {
    is_refused(
        "solve(atan(1/(k - 1)) = (k - 1)/10, k, 0, 2)",
        "no `k` solves",
    );
    holds_of_k(&["solve(sin(k - 1)/(k - 1) = 1/2, k, 0, 3) ~ 2.8954943"]);
}

#[test]
fn a_removable_singularity_is_no_pole() {
    holds_of_k(&[
        "max(sin(k - 1)/(k - 1), k, 0, 3) = 1",
        "max(sin(k^2 - 2)/(k^2 - 2), k, 0, 3) = 1",
        "max((exp(k) - 2)/sin(exp(k) - 2), k, 0, 1) ~ 1.1883951",
    ]);
    is_refused("max(1/(1 + cos(k)), k, 0, 4)", "divides by zero at k = pi");
    holds(
        "length 20; stiffness 1000; pin at 0; pin at 20; point 100 at z; point 100 at z + 1.2
         expect max(max(deflection(x)), z) = 248677/7500",
    );
}

#[test]
fn steep_loads_and_narrow_peaks_are_searched() {
    holds(
        "length L; pin at 0; roller at L; distributed q*exp(-1000*x/L)
         expect 10^7*max(moment(x))/(q*L^2) ~ 9.9209224",
    );
    holds_of_k(&["max(exp(-10^6*(k - 1/3)^2) + k/10, k, 0, 3) ~ 1.0333333"]);
}

#[test]
fn slight_tapers_keep_their_digits() {
    let taper = "length L; stiffness EI*(1 + (r - 1)*x/L)^3; uniform q; given L = 4, EI = 3, q = 2";
    holds(&format!(
        "{taper}, r = 0.98; pin at 0; pin at L; expect max(deflection(x)) ~ 2.2904474"
    ));
    holds(&format!(
        "{taper}, r = 0.999999; fixed at 0; fixed at L; expect max(deflection(x)) ~ 0.44444511"
    ));
}

#[test]
fn equal_peaks_give_the_leftmost_and_a_slightly_higher_one_wins() {
    holds_of_k(&[
        "argmax(sin(k)^2 + sin(2*k)/7, k, 0, 7) ~ 1.4316465",
        "argmax(sin(k)^2 + sin(2*k)/7 + k/10^40, k, 0, 7) ~ 4.5732392",
    ]);
}

#[test]
fn a_level_peak_of_an_elastica_is_found() {
    holds(
        "length 1; pin at 0; roller at 1; stiffness 1; theory large; point 5 at 1/3; point 5 at 2/3
         expect max(deflection(x))/deflection(1/2) ~ 1.0000000
         expect min(slope(x))/slope(1) ~ 1.0000000",
    );
}

#[test]
fn a_search_that_cannot_decide_says_so() {
    is_refused("zero(sin(1/k), 1, k, 0, 1)", "cannot decide");
}

#[test]
fn a_search_by_samples_says_so() {
    crate::support::assert_shows(
        Options::new().steps(false),
        "length 1; fixed at 0; stiffness 1 + c*exp(x^2); point 1 at 1
         find r = solve(deflection(1) = 1/10, c); digits 8",
        &["r ≈ 2.1195137", "known only at samples"],
    );
}

#[test]
fn loads_that_keep_each_other_on_the_beam_are_warned_of() {
    for (loads, range, is_warned) in [
        ("point 1 at z; point 1 at z + 4", "", true),
        ("point 1 at z; couple 1 at 2*z", "", true),
        ("uniform 1 from z to z + 2", "", true),
        ("point 1 at z; point 1 at z + 4", ", 0, 2", false),
        ("point 1 at z; point 1 at 2", "", false),
        ("point 1 at z; point 1 at 6 - z", "", false),
        ("uniform 1 from 0 to z", "", false),
    ] {
        let report = holds(&format!(
            "length 6; pin at 0; roller at 6; {loads}; find M = max(moment(2), z{range})"
        ));
        assert_eq!(report.warnings().len(), usize::from(is_warned), "{loads}");
    }
}

#[test]
fn a_change_of_sign_at_a_pole_is_warned_of() {
    for (question, is_warned) in [
        ("zero(tan(k) - k, 1, k, 1, 10)", true),
        ("zero(tan(k) - k, 2, k, 1, 10)", false),
        ("zero(1/(cos(k) - k), 1, k, 0, 2)", true),
        ("zero(sin(k - 1)^2/(k - 1), 1, k, 0, 2)", false),
    ] {
        let report = holds(&format!("length 1; fixed at 0; find z = {question}"));
        assert_eq!(
            report.warnings().len(),
            usize::from(is_warned),
            "{question}"
        );
    }
}

#[test]
fn a_narrow_bell_of_load_has_its_peak() {
    // With c = 1000, half the load is √(π/c)/2, and its moment about the middle is 1/(2c).
    holds(
        "length 1; pin at 0; roller at 1; distributed exp(-1000*(x - 1/2)^2)
         expect max(moment(x)) ~ 0.0135125",
    );
}
