//! Results as a page sets them out: digits, units, tables and lines. The numbers are by hand.

use flexure::{Format, Options, Source};

use crate::support::{Folder, assert_shows, warnings_of};

/// R_B = (24 × 3 + 10 × 8)/6, and the shear is zero at R_A/4.
const OVERHANG: &str = "length 8 m; pin A at 0; roller B at 6 m; stiffness 12000 kN*m^2
    uniform 4 kN/m from 0 to 6 m; point 10 kN at 8 m\n";

/// Three hinges, so moments about C give H_E = −(40 × 3 − 30 × 1.5)/4.
const PORTAL: &str = "frame portal
    node A at (0, 0); node B at (0, 4 m); node C at (3 m, 4 m); node D at (6 m, 4 m); node E at (6 m, 0)
    member AB from A to B; member BC from B to C; member CD from C to D; member DE from D to E
    pin A; pin E; hinge C; stiffness 20000 kN*m^2
    uniform 10 kN/m on BC; uniform 10 kN/m on CD; point 15 kN right at B\n";

fn rendered(text: &str, format: Format) -> String {
    let report = Options::new()
        .figures(true)
        .derive(&[Source::new("sheet", text).unwrap()]);
    report.unwrap().render(format).unwrap()
}

/// The results in text, with one space between words.
fn results(text: &str) -> String {
    let page = assert_shows(Options::new().steps(false), text, &[]);
    page.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_has(page: &str, parts: &[&str]) {
    for part in parts {
        assert!(page.contains(part), "no `{part}` in:\n{page}");
    }
}

#[test]
fn a_beam_in_numbers_has_tables_of_supports_design_values_and_curves() {
    let page = results(OVERHANG);
    assert_has(
        &page,
        &[
            "A 0 8.667 B 6 25.33 −20",
            "Shear of greatest size V_min = −15.33 kN just left of x = 6 m",
            "Greatest sagging moment M_max = 9.389 kN·m at x = 2.167 m",
            "Greatest hogging moment M_min = −20 kN·m at x = 6 m",
            "Contraflexure M = 0 at x = 4.333 m",
            "y_max = 2.889 mm at x = 8 m",
            "Moment M (kN·m) 0 < x < 6 8.667 s − 2 s² 6 < x < 8 −20 + 10 s",
        ],
    );
    assert!(
        !page.contains(['┃', '⟨', '≈']) && !page.contains("V_max"),
        "{page}"
    );
}

#[test]
fn digits_govern_the_working_the_results_and_the_figures() {
    for (digits, shown, others) in [(3, "9.39", "9.389"), (6, "9.38889", "9.389")] {
        let page = rendered(&format!("{OVERHANG}digits {digits}"), Format::Latex);
        let (working, rest) = page.split_once("{Results}").unwrap();
        let (results, figures) = rest.split_once("{Diagrams}").unwrap();
        for part in [working, results, figures] {
            assert!(part.contains(shown) && !part.contains(others), "{part}");
        }
    }
}

#[test]
fn a_typed_number_is_never_rounded() {
    let text = "length 7.125 m; fixed A at 0; point 12.75 kN at 7.125 m; digits 2; find R = reaction_moment(A)";
    assert_has(
        &rendered(text, Format::Text),
        &["12.75 × 7.125", "−91 kN·m"],
    );
}

#[test]
fn programs_get_neither_the_digits_nor_the_unit_of_the_page() {
    for format in [Format::Json, Format::Csv] {
        let without_steps = |text: &str| {
            let report = Options::new()
                .steps(false)
                .derive(&[Source::new("sheet", text).unwrap()]);
            report.unwrap().render(format).unwrap()
        };
        let plain = without_steps(&format!("{OVERHANG}units kN, m"));
        assert_eq!(
            plain,
            without_steps(&format!("{OVERHANG}units kN, m, cm; digits 2"))
        );
        assert_has(&plain, &["0.00288888888888", "V_max"]);
    }
}

#[test]
fn a_deflection_is_shown_in_a_small_unit_and_a_position_is_not() {
    let asked = "find d = deflection(8 m); find twice = 2*d; find place = argmax(deflection(x))
        find kept = deflection(8 m) -> m; table y = deflection(x) for x from 6 m to 8 m step 2 m";
    let page = results(&format!("{OVERHANG}{asked}"));
    assert_has(
        &page,
        &[
            "d = 2.889 mm",
            "= 5.778 mm",
            "place = 8 m",
            "kept = 0.002889 m",
            "y (mm)",
        ],
    );
    assert_has(
        &results(&format!("{OVERHANG}units kN, m, cm")),
        &["y_max = 0.2889 cm"],
    );
    // P L³/(3 E I) = 2 × 120³/(3 × 29000 × 100).
    let cantilever = "length 10 ft; fixed at 0; point 2 kip at 10 ft; stiffness 29000 ksi*100 in^4";
    assert_has(&results(cantilever), &["y_max = 0.3972 in at x = 10 ft"]);
}

#[test]
fn a_bare_settlement_beside_a_second_length_gets_a_warning() {
    let beam = "units kN, m, mm; length 6; fixed at 0; stiffness 9000; roller at 6 settles";
    for bare in ["10", "d; given d = 10"] {
        let warnings = warnings_of(&format!("{beam} {bare}"));
        assert_has(&warnings.concat(), &["read in m, and not in mm"]);
    }
    assert!(warnings_of(&format!("{beam} 10 mm")).is_empty());
}

#[test]
fn a_problem_in_plain_numbers_reads_in_decimals() {
    let page = rendered(
        "length 7; pin A at 0; roller B at 7; point 10 at 3",
        Format::Text,
    );
    assert_has(&page, &["R_B = 4.286", "M_max = 17.14"]);
    assert!(!page.contains("/7"), "{page}");
}

#[test]
fn sagging_and_hogging_keep_their_names_under_either_sign() {
    let page = results(&format!("{OVERHANG}positive moment hogging"));
    assert_has(
        &page,
        &[
            "Greatest hogging moment M_max = 20 kN·m",
            "Greatest sagging moment M_min = −9.389",
        ],
    );
    let asked = results(&format!("{OVERHANG}find M = min(moment(x))"));
    assert_has(
        &asked,
        &["Greatest hogging moment ┃ M = −20 kN·m, at x = 6 m"],
    );
}

#[test]
fn a_result_with_numbers_is_one_line_and_shows_those_it_is_built_on() {
    let text = r#"length L; pin A at 0; roller B at L; uniform w
        given L = 6 m, w = 23.94 kN/m, W = 557 cm^3
        find M_Ed "Design moment" = max(moment(x)); find sigma "Bending stress" = M_Ed/W -> MPa"#;
    assert_has(
        &results(text),
        &[
            "Design moment ┃ M_Ed = w L²/8 = (23.94 kN/m) (6 m)²/8 = 107.7 kN·m, at x = L/2 = 3 m",
            "Bending stress ┃ σ = M_Ed/W = (107.7 kN·m) / (557 cm³) = 193.4 MPa",
        ],
    );
}

#[test]
fn a_substitution_is_that_of_the_formula_beside_it() {
    let text = "length L; pin A at 0; roller B at L; point P at a; let b = L - a
        given L = 5 m, a = 2 m, P = 10 kN; find R = reaction(A)";
    assert_has(
        &results(text),
        &["R = P b/L = (10 kN) (3 m) / (5 m) = 6 kN"],
    );
}

#[test]
fn a_frame_has_its_three_balances_and_one_table_of_end_forces() {
    assert_has(
        &results(PORTAL),
        &[
            "A 3.75 20 E −18.75 40",
            "3.75 − 18.75 + 15 = 0 to the right",
            "20 + 40 − 30 − 30 = 0 upward",
            "−240 + 60 + 45 + 135 = 0 clockwise about A",
            "AB 0 15 −3.75 −3.75 −20 BC −15 0 20 −10 −18.75 CD 0 75 −10 −40 −18.75 DE −75 0 18.75 18.75 −40",
        ],
    );
}

#[test]
fn figures_give_reactions_zeros_and_all_the_diagrams_of_a_frame() {
    let beam = rendered(OVERHANG, Format::Latex);
    let (_, figures) = beam.split_once("{Diagrams}").unwrap();
    assert_has(
        figures,
        &["25.33", "x = 2.167", "x = 4.333", r"2.889\,\mathrm{mm}"],
    );
    let frame = rendered(PORTAL, Format::Html);
    assert_has(
        &frame,
        &[
            "Shear forces in kN",
            "Axial forces in kN",
            "The arrows are the reactions.",
        ],
    );
    assert_has(
        &rendered("spans 2 of l; uniform q patterned", Format::Html),
        &["A dashed load is patterned"],
    );
}

#[test]
fn a_snapshot_may_lack_a_default_result_but_no_other() {
    for (questions, name, status) in [
        ("", "M_B", 0),
        ("find R = reaction(A); find M_B = moment(B)", "M_B", 1),
    ] {
        let folder = Folder::with("a.beam", format!("{OVERHANG}{questions}"));
        folder.run(&["check", "--update", "a.beam"]).exits(0);
        let stored = folder
            .names()
            .into_iter()
            .find(|own| own != "a.beam")
            .unwrap();
        let whole = folder.read(&stored);
        let fewer: String = whole
            .split_inclusive('\n')
            .filter(|line| !line.contains(name))
            .collect();
        assert_ne!(whole, fewer);
        folder.write(&stored, fewer);
        folder.run(&["check", "a.beam"]).exits(status);
    }
}

#[test]
fn each_span_of_a_continuous_beam_has_its_sagging_moment_and_deflection() {
    // Each span is a propped cantilever: 9 w l²/128 at 3 l/8, and 0.005416 w l⁴/EI at 0.4215 l.
    let page = results("spans 2 of 8 m; uniform 10 kN/m; stiffness 20000 kN*m^2");
    assert_has(
        &page,
        &["1 45 3 11.09 3.372 2 45 13 11.09 12.63", "8 100 −80"],
    );
}

#[test]
fn a_frame_in_symbols_has_its_balances_in_the_names_of_its_reactions() {
    let text = "frame knee; node A at (0, 0); node B at (0, h); node C at (L, h)
        member AB from A to B; member BC from B to C; pin A; roller C; point P right at B";
    assert_has(
        &results(text),
        &[
            "H_A + P = 0 to the right",
            "R_A + R_C = 0 upward",
            "+ P h = 0 clockwise about A",
        ],
    );
}
