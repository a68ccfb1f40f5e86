//! The working reads as a textbook gives it. The figures here were worked by hand.

use flexure::{Format, Options, Source};
use proptest::sample::select;

use crate::support::{for_random, repository};

fn page(text: &str) -> String {
    let report = flexure::derive(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    report.render(Format::Text).unwrap()
}

/// The steps alone, on one line.
fn working(text: &str) -> String {
    let page = page(text);
    let steps = &page[page.find("Step 1.").expect(&page)..page.find("\nResults").unwrap()];
    steps.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_reads(text: &str, lines: &[&str]) {
    let working = working(text);
    let mut rest = working.as_str();
    for line in lines {
        let place = rest
            .find(line)
            .unwrap_or_else(|| panic!("`{line}` is missing or out of order in\n{working}"));
        rest = &rest[place + line.len()..];
    }
}

const OVERHANG: &str =
    "length 8 m; pin A at 0; roller B at 6 m; uniform 4 kN/m from 0 to 6 m; point 10 kN at 8 m";

const PORTAL: &str = "frame portal
    node A at (0, 0); node B at (0, 5 m); node C at (5 m, 5 m); node D at (5 m, 0)
    member AB from A to B; member BC from B to C; member CD from C to D";

#[test]
fn one_reaction_takes_one_equation_and_no_stiffness() {
    for (question, equation) in [
        ("B", "6 R − 24 × 3 − 10 × 8 = 0"),
        ("A", "6 R − 24 × 3 + 10 × 2 = 0"),
    ] {
        let working = working(&format!("{OVERHANG}; find R = reaction({question})"));
        assert!(working.contains(equation), "{working}");
        assert_eq!(working.matches("= 0").count(), 1, "{working}");
        assert!(!working.contains("EI"), "{working}");
    }
}

#[test]
fn a_greatest_moment_is_found_where_the_shear_is_zero() {
    assert_reads(
        &format!("{OVERHANG}; find M_max = max(moment(x))"),
        &[
            "R_A = 8.667 kN",
            "8.667 − 4 x = 0",
            "x = 2.167 m",
            "M_max = 8.667 × 2.167 − 2 × 2.167² = 9.389 kN·m",
        ],
    );
}

#[test]
fn a_deflection_shows_its_substitution() {
    assert_reads(
        "length L; pin A at 0; roller B at L; uniform q; find d = deflection(L/2)",
        &[
            "EI y(x) = EI θ_A x − q L x³/12 + q x⁴/24",
            "EI θ_A = q L³/24",
            "(L/2)⁴",
            "= 5 q L⁴ / (384 EI)",
        ],
    );
}

#[test]
fn a_fixed_end_moment_is_a_formula_a_substitution_and_a_value() {
    assert_reads(
        &format!("{PORTAL}; fixed A; fixed D; point 16 kN on BC at 1 m"),
        &[
            "F_BC = −P a b²/l² = −16 × 1 × 4²/5² = −10.24 kN·m",
            "M_BC = EI (0.8 θ_B + 0.4 θ_C) − 10.24",
            "EI (1.6 θ_B + 0.4 θ_C − 0.24 Δ_B) = 10.24",
            "EI θ_B = 8.076",
        ],
    );
}

#[test]
fn a_continuous_beam_quotes_the_theorem_and_is_not_scaled() {
    assert_reads(
        "spans 24 ft, 30 ft; uniform 2 kip/ft; find M = support_moment(1)",
        &[
            "w l³/4 = 2 × 24³/4 = 6912",
            "2 M (24 + 30) = −6912 − 13500",
            "108 M = −20412",
            "M = −189",
        ],
    );
}

#[test]
fn a_three_hinged_frame_is_solved_by_statics() {
    let working = working(&format!(
        "{PORTAL}; pin A; pin D; hinge C; point 15 kN right at B; find H = reaction_horizontal(A)"
    ));
    assert!(
        working.contains("about C, on AB and BC") && !working.contains("EI"),
        "{working}"
    );
}

#[test]
fn the_force_method_ends_in_compatibility() {
    assert_reads(
        "length L; fixed A at 0; roller B at L; uniform q; method force; find R = reaction(B)",
        &[
            "EI δ₁₀ =",
            "= −q L⁴/8",
            "EI δ₁₁ =",
            "= L³/3",
            "−q L⁴/8 + R L³/3 = 0",
            "R = 3 q L/8",
        ],
    );
}

#[test]
fn a_unit_load_gives_a_deflection() {
    assert_reads(
        "length 6 m; pin A at 0; roller B at 6 m; point 12 kN at 2 m; stiffness 5000 kN*m^2; method unit-load; find y = deflection(3 m)",
        &[
            "a downward unit force at x = 3 m",
            "= 10.67 + 17.33 + 18 = 46",
            "y = 46/5000 = 0.0092 m",
        ],
    );
}

#[test]
fn the_theorems_are_as_short_as_a_page() {
    for (file, problem, most, last) in [
        ("three-moment", "three_moments", 45, "Add (3) and (4)"),
        (
            "papers/iyengar",
            "iyengar_slope_deflection",
            40,
            "Eliminate V_AB",
        ),
        (
            "three-moments-general",
            "three_moments_general",
            65,
            "−6 A₁ x̄₁ / (EI₁ l₁)",
        ),
        (
            "slope-deflection-general",
            "slope_deflection_general",
            55,
            "+ F_BA",
        ),
    ] {
        let text =
            std::fs::read_to_string(repository(&format!("derivations/{file}.beam"))).unwrap();
        let report = Options::new()
            .only(problem)
            .derive(&[Source::new(file, &text).unwrap()])
            .unwrap();
        let page = report.render(Format::Text).unwrap();
        assert!(
            page.lines().filter(|line| !line.is_empty()).count() <= most,
            "{page}"
        );
        assert!(
            page[..page.find("\nResults").unwrap()].contains(last),
            "{page}"
        );
    }
}

#[rustfmt::skip]
const STRUCTURES: &[&str] = &[
    "length 9; pin A at 1; roller B at 7", "length 9; fixed A at 9", "length 9; fixed A at 0; roller B at 7 settles 2",
    "length 9; fixed A at 0; hinge at 3; roller B at 9", "length 9; pin A at 0; roller at 4; fixed B at 8; stiffness 2*EI from 0 to 4",
    "length 9; pin A at 0; spring at 5 stiffness 3*EI; roller B at 9", "length 9; guided A at 0; roller at 4; roller B at 9",
];

#[rustfmt::skip]
const LOADS: &[&str] = &[
    "point 5 at 2", "couple 7 at 6; point 2 at 9", "uniform 3", "linear 1, 4 from 2 to 8", "point P at 5; uniform w from 0 to 2",
];

#[rustfmt::skip]
const QUESTIONS: &[&str] = &[
    "", "find reactions", "find y = deflection(6); find t = slope(1)", "find M = moment(5); find V = shear(1, right)",
];

#[test]
fn every_method_that_applies_is_finished() {
    let methods = &[
        "",
        "method maclaurin",
        "method taylor at 2",
        "method three-moment",
        "method slope-deflection",
        "method moment-distribution",
        "method force",
        "method unit-load",
    ];
    let signs = &["", "positive moment hogging", "positive deflection up"];
    let parts = (
        select(STRUCTURES),
        select(LOADS),
        select(QUESTIONS),
        select(methods),
        select(signs),
    );
    for_random(60, parts, |(structure, loads, questions, method, signs)| {
        let text = [structure, loads, questions, method, signs].join("\n");
        match flexure::derive(&text) {
            Ok(report) => proptest::prop_assert!(
                !report.to_string().contains("cannot be finished"),
                "{report}"
            ),
            Err(error) => {
                proptest::prop_assert!(error.to_string().contains("does not apply"), "{error}")
            }
        }
        Ok(())
    });
}

#[test]
fn a_distribution_derives_its_end_moments_from_the_sums_of_its_cycles() {
    // By hand: the fixed-end moments are 16 and −24, and the ends share the rest as 3/4 to 3/6.
    assert_reads(
        "length 10; pin A at 0; roller B at 4; roller C at 10; uniform 8 from A to B; uniform 16/3 from B to C
        method moment-distribution; find M = moment(B)",
        &["T_B = 16 − 24 = −8", "M_BA = 16 − 0.6 T_B", "= 20.8"],
    );
}

#[test]
fn a_spring_gives_way_by_its_reaction() {
    assert_reads(
        "length L; fixed A at 0; spring B at L stiffness k; uniform w; find d = deflection(B)",
        &["R_B = 3 w k L⁴ / (8 (3 EI + k L³))", "d = R_B/k"],
    );
}

#[test]
fn the_support_moments_of_a_long_beam_need_no_shears() {
    let finds: String = (1..12)
        .map(|i| format!("; find M_{i} = support_moment({i})"))
        .collect();
    let working = working(&format!("spans 12 of l; uniform w{finds}"));
    assert!(
        working.contains("The support moments") && !working.contains("shear"),
        "{working}"
    );
}

#[test]
fn a_greatest_moment_under_a_force_is_where_the_shear_changes_sign() {
    // By hand: P a b/L = 9 × 2 × 4/6.
    assert_reads(
        "length 6; pin A at 0; roller B at 6; point 9 at 2; find M = max(moment(x))",
        &["greatest at x = 2, where the shear changes sign", "= 12"],
    );
}
