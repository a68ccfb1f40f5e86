//! A problem that solves has a working, whatever its method.

use flexure::{Format, Options, Source};
use proptest::sample::select;

use crate::support::for_random;

/// The text of the report on one line, once its expectations hold.
fn page(text: &str) -> String {
    let report = flexure::derive(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    report.check().unwrap_or_else(|error| panic!("{error}"));
    let page = report.render(Format::Text).unwrap();
    page.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_load_with_no_series_at_the_origin_is_integrated() {
    // The moment at the root is minus the integral of x q(x): for the half circle, π/16.
    for (load, moment) in [
        ("q*sqrt(x/L)", "= -2*q*L^2/5"),
        ("q*(x/L)^(3/2)", "= -2*q*L^2/7"),
        ("q*sqrt(x*(L - x))", "~ -0.19634954; given q = 1, L = 1"),
        ("q*(x/L)^n; assume n > 0", "= -q*L^2/(n + 2)"),
        ("q*ln(x/L)", "= q*L^2/4"),
    ] {
        let page = page(&format!(
            "length L; fixed at 0; distributed {load}; expect moment(0) {moment}"
        ));
        assert!(page.contains("The distributed load amounts to"), "{page}");
        assert!(!page.contains("cannot be finished"), "{page}");
    }
}

#[test]
fn a_taylor_series_may_start_on_either_side_of_a_support() {
    for order in ["a < L/3", "a > L/3"] {
        let page = page(&format!(
            "length L; fixed at a; uniform q; method taylor at L/3; assume {order}
            expect deflection(L) = q*(L - a)^4/(8*EI)",
        ));
        assert!(page.contains("Expand about x = L/3"), "{page}");
        assert!(!page.contains("cannot be finished"), "{page}");
    }
}

#[test]
fn a_hinge_sways_downward_whatever_the_signs() {
    for method in ["slope-deflection", "moment-distribution"] {
        let page = page(&format!(
            "length 8; roller A at 0; pin B at 4; roller C at 8; hinge H at 3; uniform 17
            positive deflection up; method {method}"
        ));
        assert!(!page.contains("cannot be finished"), "{page}");
    }
}

#[test]
fn a_method_that_cannot_go_on_gives_way_to_another_and_says_so() {
    let page = page(
        "length L; fixed at a; uniform q; method taylor at L/3
        expect deflection(L) = q*(L - a)^4/(8*EI)",
    );
    assert!(
        page.contains("`method taylor` cannot be finished"),
        "{page}"
    );
    assert!(page.contains("statically determinate"), "{page}");
}

#[rustfmt::skip]
const SUPPORTS: &[&str] = &[
    "fixed at a", "pin at L/4; roller at 3*L/4", "fixed at 0; hinge at L/2; roller at L",
    "fixed at 0; roller at L", "pin at 0; roller at L; stiffness EI*(1 + x/L)",
    "fixed at 0; stiffness EI*(1 - x/L)",
];

#[rustfmt::skip]
const LOADS: &[&str] = &[
    "point P at z", "couple C at L", "distributed q*sqrt(x/L)", "distributed q*ln(x/L)",
    "distributed q*abs(x/L - 1/2)", "uniform q from b to L",
];

#[rustfmt::skip]
const METHODS: &[&str] = &[
    "maclaurin", "taylor at L/3", "taylor at c", "three-moment", "slope-deflection",
    "moment-distribution", "equivalent-system", "statics", "force", "unit-load",
];

#[test]
fn the_working_changes_neither_a_result_nor_a_refusal() {
    let beams = (select(SUPPORTS), select(LOADS), select(METHODS));
    for_random(24, beams, |(supports, load, method)| {
        let text = format!("length L; {supports}; {load}; method {method}; find M = moment(L/5)");
        let [with, without] = [true, false].map(|steps| {
            let report = Options::new()
                .steps(steps)
                .derive(&[Source::new("beam", &text).unwrap()]);
            report
                .map(|report| report.formula("M"))
                .map_err(|error| error.to_string())
        });
        proptest::prop_assert_eq!(with, without);
        Ok(())
    });
}
