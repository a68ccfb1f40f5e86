//! What a newcomer types is read as it is meant, or is answered with what to write.

use crate::support::{assert_clean, messages};

const SIMPLE: &str = "length 6 m; pin A at 0; roller B at 6 m";
const TRIANGLE: &str =
    "node A at (0, 0); node B at (4, 0); node C at (4, 3); pin A; roller B; point 12 right at C";

#[track_caller]
fn assert_says(text: &str, words: &str) {
    let said = messages(text);
    assert!(said.contains(words), "no `{words}` for:\n{text}\n{said}");
}

#[test]
fn a_position_may_be_written_as_a_report_prints_it() {
    assert_clean(
        "length 6 m; pin A at x = 0; roller B at x=6 m
         point 9 kN at x = 2 m; uniform 4 kN/m from x = 0 to x = 3 m
         expect reaction(B) = 6 kN",
    );
}

#[test]
fn x_beside_a_span_could_count_from_either_end() {
    for load in ["point P at x = l/2", "uniform q from x = 0 to l/2"] {
        assert_says(
            &format!("spans 2 of l; {load} on span 2"),
            "leave out `x =`",
        );
    }
}

#[test]
fn a_member_named_for_its_nodes_runs_from_the_first_to_the_second() {
    assert_clean(format!(
        "truss t; {TRIANGLE}; bar AB, BC; bar AC axial stiffness 2*EA
         expect axial(AC) = 15; expect sway(C) = (81/4 + 375/8)/EA"
    ));
    assert_clean(
        "frame f; node L0 at (0, 0); node U1 at (0, h); node U2 at (a, h); fixed L0
         member L0U1, U2U1 stiffness 2*EI; point P at U2
         expect moment(U2U1, a/2) = P*a/2
         expect deflection(U2) = P*a^2*(a + 3*h)/(6*EI)",
    );
}

#[test]
fn any_other_name_of_a_member_needs_its_nodes() {
    for name in ["tie", "Ab", "ABC", "12", "AB, 2"] {
        let text = format!("truss t; {TRIANGLE}; bar {name}");
        assert_says(&text, "does not say which two nodes");
    }
    assert_says(
        &format!("truss t; {TRIANGLE}; bar AB, BD"),
        "there is no node `D`",
    );
}

#[test]
fn asking_for_a_diagram_leads_to_the_reports_that_have_them() {
    for line in [
        "plot moment(x)",
        "draw the diagrams",
        "find BMD",
        "find shear force diagram",
    ] {
        assert_says(
            &format!("{SIMPLE}; uniform 5 kN/m; {line}"),
            "-o report.html",
        );
    }
}

#[test]
fn a_support_that_spans_has_named_otherwise_is_pointed_out() {
    assert_says(
        "spans 2 of l; uniform q; find moment(B)",
        "`S0`, `S1`, `S2`",
    );
}

#[test]
fn numbered_lengths_and_ordinary_decimals_get_no_warning() {
    assert_clean("length L; fixed at 0; point P at L1; point P at L2; find reaction(0)");
    assert_clean(format!(
        "{SIMPLE}; point 1.255 kN at 2 m; point 12 kN at 3 m"
    ));
    assert_clean(format!("{SIMPLE}; uniform 1.255 kN/m; point 850 kN at 3 m"));
    assert_clean("length L; pin at 0; hinge at 0; roller at L; uniform q");
}

#[test]
fn the_load_of_a_column_needs_no_number_unless_something_else_is_asked() {
    let column = format!("{SIMPLE}; compression P; given E = 200 GPa, I = 2e6 mm^4");
    assert_clean(&column);
    assert_says(&format!("{column}; find moment(3 m)"), "it has no number");
}
