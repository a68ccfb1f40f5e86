//! What an author says of the results: forms, captions and notes, and results with no name.

use flexure::{ErrorKind, Format, Options, Source};

use crate::support::{assert_clean, assert_shows};

const SPAN: &str = "length L; pin A at 0; roller B at L; uniform w\n";

fn shows(questions: &str, lines: &[&str]) -> String {
    assert_shows(
        Options::new().steps(false),
        &format!("{SPAN}{questions}"),
        lines,
    )
}

fn derived(questions: &str) -> flexure::Report {
    let source = Source::new("beam", format!("{SPAN}{questions}")).unwrap();
    Options::new().derive(&[source]).unwrap()
}

#[test]
fn a_form_is_printed_as_typed() {
    for form in [
        "L*w*0.50",
        "-(-w)*L/2",
        "(L - L/2)*w",
        "1/2*w*L",
        "1/4*w*L^2/(L/2)",
        "w*sqrt(L^2/4)",
    ] {
        let report = derived(&format!("find R = reaction(A) as {form}"));
        report.check().unwrap();
        assert_eq!(report.formula("R").unwrap(), form);
    }
}

#[test]
fn a_wrong_form_is_a_failed_expectation_and_is_not_printed() {
    let report = derived("find R = reaction(A) as w*L/3");
    assert_eq!(report.check().unwrap_err().kind(), ErrorKind::Failed);
    assert_eq!(report.formula("R").unwrap(), "w*L/2");
}

#[test]
fn as_after_a_number_gives_way_to_a_symbol_of_that_name() {
    assert_eq!(
        derived("find z = -w*L/2 as -L*w/2").formula("z").unwrap(),
        "-L*w/2"
    );
    assert_eq!(
        derived("find z = L + 2 as 2 + L").formula("z").unwrap(),
        "2 + L"
    );
    assert_clean("length as; fixed at 0; point note at as; find z = 2 as - as; expect z = as");
    assert_clean(
        "length L; fixed at 0; point reactions at L; find z = reactions; expect z = reaction(0)",
    );
}

#[test]
fn a_form_takes_numbers_only_where_it_has_a_value() {
    let shown = shows(
        "given w = 4, L = 6, c = 6; find R = reaction(A) as w*(L^2 - c*L)/(2*(L - c))
         find S = reaction(B) as L*w/2",
        &["(2 (L − c)) = 12\n", "S = L w/2 = 6 × 4/2 = 12"],
    );
    assert!(!shown.contains("6 − 6"), "{shown}");
}

#[test]
fn a_result_asked_in_earlier_ones_shows_their_numbers() {
    // 24 × 6²/8 = 108, and 108 000/557 = 193.896.
    shows(
        "given L = 6 m, w = 24 kN/m, W = 557 cm^3; find M_Ed = max(moment(x))
         find sigma \"Bending stress\" = M_Ed/W -> MPa; find d = deflection(3 m)",
        &[
            "┃ σ = M_Ed/W = (108 kN·m) / (557 cm³) = 193.9 MPa",
            "Deflection at x = 3 m",
        ],
    );
}

#[test]
fn results_with_no_name_are_numbered_past_names_in_use() {
    let questions = "find moment(L/2); find result_2 = L; find reaction(A)";
    let report = derived(questions);
    assert_eq!(report.formula("result_1").unwrap(), "w*L^2/8");
    assert_eq!(report.formula("result_3").unwrap(), "w*L/2");
    shows(questions, &["M(L/2) = w L²/8", "R_A = w L/2"]);
}

#[test]
fn the_reactions_are_found_together_and_keep_their_units_on_later_lines() {
    // 24 × 6/2 = 72 kN, on 0.01 m².
    shows(
        "given L = 6 m, w = 24 kN/m, S = 100 cm^2; find reactions; find p = R_B/S",
        &[
            "R_A = w L/2",
            "p = R_B/S = (72 kN) / (100 cm²) = 7200 kN/m²",
        ],
    );
    assert_clean("spans n of l; uniform q; find reactions; expect R_first = R_last");
    assert_clean(
        "length L; fixed A at 0; point P at L; theory large; find reactions; expect R_A = P",
    );
    assert_clean(
        "frame f; node A at (0, 0); node B at (0, h); member AB from A to B; fixed A
         point P right at B; find reactions; expect H_A = -P",
    );
}

#[test]
fn notes_and_captions_stand_in_the_order_of_the_file() {
    let shown = shows(
        "note \"One\"; find R \"Two\" = reaction(A); note \"Three; # 3\"
         relate e \"Four\": S = reaction(B) for S, w
         table t \"Five\" = shear(x) for x from 0 to L step L; note \"Six\"",
        &[],
    );
    let places =
        ["One", "Two", "Three; # 3", "Four", "Five", "Six"].map(|own| shown.find(own).unwrap());
    assert!(places.is_sorted(), "{shown}");
}

#[test]
fn the_authors_text_is_escaped_in_each_format() {
    let report = derived(r#"note "<i>5% & \x"; find R "<b>$_{" = reaction(A)"#);
    let rendered = |format| report.render(format).unwrap();
    let html = rendered(Format::Html);
    assert!(html.contains("&lt;i&gt;5% &amp;") && html.contains("&lt;b&gt;$_{"));
    let latex = rendered(Format::Latex);
    assert!(
        latex.contains(r"5\% \&") && !latex.contains("$_{"),
        "{latex}"
    );
    let json: serde_json::Value = serde_json::from_str(&rendered(Format::Json)).unwrap();
    assert_eq!(json["problems"][0]["paragraphs"][0]["text"], r"<i>5% & \x");
    assert_eq!(json["problems"][0]["results"][0]["caption"], "<b>$_{");
    let rust = rendered(Format::Rust);
    assert!(rust.contains("5%") && !rust.contains(" <i>"), "{rust}");
}
