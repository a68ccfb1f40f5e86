//! What a report shows of a result: decimals for long forms, cases, and limits.

use flexure::{Format, Options, Source};

use crate::support::{assert_shows, run_with_input};

fn briefly() -> Options {
    Options::new().steps(false)
}

#[test]
fn a_limit_has_no_substitution() {
    // The load is uniform, so the greatest moment is 2 × 6²/8.
    let shown = assert_shows(
        briefly(),
        "length L; pin at 0; roller at L; linear q_1, q_2; given q_1 = 2, q_2 = 2, L = 6
         find M = max(moment(x))",
        &["= 9,", "this is its limit"],
    );
    assert!(!shown.contains("(2 − 2)"), "{shown}");
}

#[test]
fn unwieldy_coefficients_are_followed_by_decimals() {
    // √2 + √3 = 3.146264…, and 123456789/987654321 = 0.12499999886…
    assert_shows(
        briefly(),
        "length L; fixed at 0; point P at L
         find a = (sqrt(2) + sqrt(3))*P/EI; find b = 123456789*P/987654321
         find c = sqrt(2)*P + (1 + sqrt(2))*P*x/L",
        &[
            "≈ 3.14626 P/EI",
            "≈ 0.125000 P",
            "≈ 1.41421 P + 2.41421 P x/L",
        ],
    );
}

#[test]
fn a_long_constant_is_shown_as_its_decimal_and_kept_in_json() {
    // √622001431805809 = 24939956.5…
    let text = "length 1 m; fixed at 0; point 1 kN at 1 m
        find z = (55558247 - sqrt(622001431805809))/5740800*1 m";
    assert_shows(briefly(), text, &["┃ z = 5.333 m"]);
    let report = briefly().derive(&[Source::new("beam", text).unwrap()]);
    let json = report.unwrap().render(Format::Json).unwrap();
    assert!(json.contains("sqrt(622001431805809)"), "{json}");
}

#[test]
fn the_working_of_a_measured_frame_has_no_radicals() {
    let shown = assert_shows(
        Options::new(),
        "frame f; units kN, m; stiffness 17500 kN*m^2
         node A at (0, 0); node B at (1, 3); node C at (5, 3)
         member AB from A to B; member BC from B to C; fixed A; fixed C
         uniform 6 kN/m on BC; find M = end_moment(AB, B)",
        // The fixed-end moment of 8 kN·m is shared as 1/√10 to 1/4: 32/(4 + √10).
        &["= 4.468 kN·m"],
    );
    let working = shown.split("Results").next().unwrap();
    assert!(!working.contains('√'), "{shown}");
}

#[test]
fn an_extreme_leads_with_its_cases() {
    // Under the force, M = (q L/2 + 2 P/3) L/3 − q L²/18.
    let shown = assert_shows(
        briefly(),
        "length L; pin at 0; roller at L; uniform q; point P at L/3; find m = max(moment(x))",
        &["For q L/2 < P:\n  ┃ m = q L²/9 + 2 P L/9"],
    );
    assert!(!shown.contains('⟨'), "{shown}");
}

#[test]
fn a_condition_has_no_bound_that_always_holds() {
    assert_shows(
        briefly(),
        "length a + b; pin at 0; roller at a + b; point P at a; find M = moment(b)",
        &["For a < b  "],
    );
}

#[test]
fn a_root_is_defined_under_the_first_result_that_shows_it() {
    // The real root of x³ − x − 1 is the plastic number, 1.324717…
    assert_shows(
        briefly(),
        "length L; fixed at 0; point P at L; find a = root(x^3 - x - 1, 1)*L; find b = L",
        &[
            "a = ξ L\n",
            "Here ξ ≈ 1.32472 is the root of ξ³ − ξ − 1 = 0.\n\n  ┃ b",
        ],
    );
}

#[test]
fn a_report_without_steps_still_states_the_problem() {
    for format in ["text", "latex", "html"] {
        let arguments = ["derive", "-", "--no-steps", "--format", format];
        let run = run_with_input(&arguments, "length L; fixed at 0; point P at L").exits(0);
        assert!(run.stdout.contains("a fixed support"), "{}", run.stdout);
    }
}
