//! Shear, stretching, heat and bars, with the rest of the language. The values were worked out by hand.

use flexure::{Format, Options, Source};

use crate::support::{assert_clean, assert_shows, warnings_of};

const TRIANGLE: &str = "node A at (0, 0); node B at (4, 0); node C at (4, 3)
    member AB from A to B; member BC from B to C; member AC from A to C; pin A; roller B\n";

#[test]
fn a_new_word_after_a_number_is_a_clause_only_if_it_is_complete_and_no_symbol() {
    let span = "length 2; pin at 0; roller at 2; ";
    for load in [
        "point 4 angle -30 deg at 1",
        "point 4 angle 210 deg at 1",
        "point 4 at 1 angle (pi + pi/6)",
    ] {
        assert_clean(format!("{span}{load}; expect reaction(0) = 1"));
    }
    assert_clean(format!(
        "{span}assume angle > 0; point 4 angle - 2 at 1; expect reaction(0) = 2*angle - 1"
    ));
    assert_clean(format!(
        "{span}assume shear > 0; spring at 1/2 stiffness 2 shear; point 1 at 0; expect reaction(0) = 1"
    ));
    assert_clean(
        "assume depth > 0, angle > 0; length 2 depth; fixed at 0 rotates 2 angle; expect deflection(2 depth) = 4*angle*depth",
    );
    assert_clean(
        "frame f; node A at (0, 0); node B at (3, 0); fixed A; point 1 at B; point 1 right at B
        member AB from A to B stiffness 9 axial stiffness 6 shear stiffness 3
        expect deflection(B) = 2; expect sway(B) = 1/2",
    );
}

#[test]
fn new_keywords_are_still_symbols() {
    assert_clean(
        "length bar; fixed at 0; uniform temperature; point kink at offset; couple misfit*curvature*expansion*truss at bar
        assume bar > 0, temperature > 0, kink > 0, offset > 0, misfit > 0, curvature > 0, expansion > 0, truss > 0
        expect reaction(0) = temperature*bar + kink",
    );
}

#[test]
fn degrees_of_either_scale_give_one_strain() {
    for heat in [
        "temperature 25 K; expansion 1.2e-5/K",
        "temperature 25°C; expansion 12e-6 1/K",
        "temperature 45 °F; expansion 12*10^-6/°C",
        "temperature T; given T = 45 degF, alpha = 1.2e-5 K^-1",
        "temperature 15, 35 degC depth 1 ft; given alpha = 1.2e-5",
    ] {
        assert_clean(format!(
            "length 10 m; pin at 0; roller at 10 m; {heat}; expect sway(10 m) = 3 mm"
        ));
    }
}

#[test]
fn a_symbol_keeps_the_name_of_a_unit_of_temperature() {
    assert_clean(
        "length L; fixed at 0; temperature 2 K; point K at L; expect sway(L) = 2*alpha*K*L",
    );
    assert_clean(format!(
        "truss t; units kN, m; {TRIANGLE}temperature 10 °C on BC; expansion 1e-5/K; expect deflection(C) = -0.3 mm"
    ));
}

#[test]
fn a_modulus_and_an_area_give_bars_their_stiffness() {
    assert_clean(format!(
        "truss t; units kN, m; {TRIANGLE}point 12 right at C; E = 200 GPa; A = 10 cm^2; expect sway(C) = 0.57 mm"
    ));
}

#[test]
fn imposed_deformations_take_the_factor_of_their_case() {
    assert_clean(
        "length L; fixed at 0; roller at L
        case T: temperature T_1, T_2 depth h
        case G: uniform q
        case W: point P right at L/2
        combination U = 1.35 G + 1.5 T + 2 W
        expect moment(0) = -1.35*q*L^2/8 + 1.5*3*EI*alpha*(T_1 - T_2)/(2*h) under U
        expect sway(L) = 0 under G
        expect reaction_horizontal(0) = -2*P under U",
    );
    assert_clean(format!(
        "truss t; {TRIANGLE}case F: misfit d on BC; combination U = 2 F; expect deflection(C) = -2*d under U"
    ));
}

#[test]
fn any_number_of_spans_agrees_with_three() {
    let effects = "uniform q; shear stiffness 10*EI/l^2; temperature 0, T depth h; kink t at l/3 on span 2; find M = ";
    let moment = |text: String| flexure::derive(&text).unwrap().formula("M").unwrap();
    let of_three = moment(format!("spans 3 of l; {effects}support_moment(1)"));
    assert_clean(format!(
        "spans n of l; {effects}support_moment(1); expect subs(M, n, 3) = {of_three}"
    ));
}

#[test]
fn tapers_take_shear_and_stretching() {
    assert_clean(
        "length L; fixed at L; stiffness EI*(x/L)^3; shear stiffness GA*x/L; distributed q*x/L
        expect deflection(0) = q*L^4/(12*EI) + q*L^2/(4*GA)",
    );
    // A cone that hangs under its own weight, whichever end is its tip.
    assert_clean(
        "length L; fixed at 0; axial stiffness EA*(1 - x/L)^2; distributed w*(1 - x/L)^2 right; expect sway(L) = w*L^2/(6*EA)",
    );
    assert_clean(
        "length L; fixed at L; axial stiffness EA*(x/L)^2; distributed w*(x/L)^2 left; expect sway(0) = -w*L^2/(6*EA)",
    );
    // The thrust is that which takes back the free elongation: alpha T L over the integral of 1/EA.
    assert_clean(
        "frame f; node A at (0, 0); node B at (3, 4); member AB from A to B axial stiffness EA*(1 + x/5)
        pin A; pin B; temperature T; expect axial(AB) = -EA*alpha*T/ln(2)",
    );
}

#[test]
fn a_joint_that_gives_lies_between_the_only_two_parts_at_its_node() {
    let frame = "frame f; node A at (0, 0); node B at (0, h); node C at (a, h); member AB from A to B; member BC from B to C
        fixed A; point P at C; let rigid = P*a^2*(a + 3*h)/(3*EI)";
    for node in ["A", "B"] {
        assert_clean(format!(
            "{frame}; hinge {node} stiffness k; expect deflection(C) = rigid + P*a^2/k"
        ));
    }
}

#[test]
fn a_movement_that_only_rigidity_prevents_gets_a_warning() {
    let pinned = format!("frame f; {TRIANGLE}hinge A; hinge B; hinge C; point P right at C; find ");
    let rod = "length L; pin at 0; roller at L; point P right at L/2; find ";
    for text in [
        format!("{pinned}sway(C)"),
        format!("{pinned}sway(AC, 2)"),
        format!("{rod}sway(L)"),
    ] {
        assert_eq!(
            warnings_of(&text),
            ["this movement is zero only because no member is taken to stretch"]
        );
    }
    // AB has no force, and the pin holds its section.
    for text in [format!("{pinned}sway(B)"), format!("{rod}sway(0)")] {
        assert_clean(text);
    }
}

#[test]
fn an_angle_that_looks_like_degrees_gets_a_warning() {
    let beam = "length 2; fixed at 0; point 1 angle 60 at 2";
    assert_eq!(
        warnings_of(beam),
        ["this angle is read in radians, and not in degrees"]
    );
    assert_clean(format!("{beam}; units deg; expect axial(1) = 1/2"));
}

#[test]
fn a_rigid_beam_still_gives_its_bending_and_offers_axial_stiffness() {
    let beam = "length L; fixed at 0; fixed at L; point P angle -30 deg at L/2";
    assert_clean(format!("{beam}; expect moment(0) = -P*L/16"));
    assert_shows(
        Options::new(),
        beam,
        &["This beam is rigid", "stiffness EA"],
    );
}

#[test]
fn a_truss_gives_a_table_of_bar_forces_in_every_format() {
    let text = format!("truss t; {TRIANGLE}point P right at C");
    let shown = assert_shows(Options::new(), &text, &["A plane truss", "Bar forces"]);
    let row = |bar: &str| {
        shown
            .lines()
            .rfind(|line| line.trim_start().starts_with(bar))
            .unwrap()
    };
    assert!(
        row("AC").contains("5 P/4") && row("AC").ends_with("tension"),
        "{shown}"
    );
    assert!(row("BC").ends_with("compression"), "{shown}");
    let report = Options::new()
        .figures(true)
        .derive(&[Source::new("t", &text).unwrap()])
        .unwrap();
    assert_eq!(report.formula("N_BC").unwrap(), "-3*P/4");
    assert!(
        report
            .render(Format::Html)
            .unwrap()
            .contains("compression is thick")
    );
    for format in [Format::Json, Format::Rust] {
        assert!(report.render(format).unwrap().contains("N_BC"));
    }
}

#[test]
fn a_patterned_truss_gives_the_range_of_each_bar_force() {
    let text = format!(
        "truss t; units kN, m; {TRIANGLE}point 10 at C; point 8 right on AC at C patterned"
    );
    let shown = assert_shows(
        Options::new(),
        &text,
        &["Bar forces", "−16 to −10", "0 to 10"],
    );
    assert!(!shown.contains("End forces"), "{shown}");
}

#[test]
fn a_jump_that_joins_nothing_changes_nothing_and_gets_a_warning() {
    let beam = "length 3; fixed at 0; hinge at 1; roller at 2; point 1 at 3; expect moment(0) = 1; expect deflection(3) = 1/EI";
    for jump in ["kink t at 1", "kink t at 3", "offset t at 3"] {
        let warnings = warnings_of(&format!("{beam}; {jump}"));
        assert!(
            matches!(&warnings[..], [only] if only.ends_with("here has no effect")),
            "{warnings:?}"
        );
    }
}

#[test]
fn a_surd_from_an_angle_is_never_left_squared() {
    let text = "length L; fixed at 0; point P at L; uniform q; find z = L*(3*sqrt(3)*P*L/32 - q*L^2/(8*sqrt(3)))/(3*L + 4)";
    let formula = flexure::derive(text).unwrap().formula("z").unwrap();
    assert!(formula.contains("9*P - 4*q*L"), "{formula}");
}
