//! The working of shear, imposed deformations, bars and springs.

use flexure::{Options, Source};

/// The page has each of `wanted`, whatever its line breaks, and no method has given way.
fn assert_worked(text: &str, wanted: &[&str]) {
    let report = Options::new().derive(&[Source::new("effects.beam", text).unwrap()]);
    let page = report.unwrap_or_else(|error| panic!("{error}")).to_string();
    let flat = page.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(!flat.contains("cannot be finished"), "{page}");
    for words in wanted {
        assert!(flat.contains(words), "no `{words}` in:\n{page}");
    }
}

const TRIANGLE: &str = "truss t; node A at (0, 0); node B at (4, 0); node C at (4, 3)
    bar AB from A to B; bar BC from B to C; bar AC from A to C; pin A; roller B; point 12 right at C";

const PORTAL: &str =
    "frame f; node A at (0, 0); node B at (0, h); node C at (L, h); node D at (L, 0)
    member AB from A to B; member BC from B to C; member CD from C to D";

#[test]
fn a_determinate_truss_is_worked_by_joints_and_by_the_unit_load_table() {
    // 15 × 1.25 × 5 + 9 × 0.75 × 3 = 114.
    assert_worked(
        &format!("{TRIANGLE}; find N_AC = axial(AC); find d = sway(C)"),
        &[
            "joint A, vertically",
            "N_AC = 15",
            "AC 5 15 1.25 93.75",
            "Σ N n L = 114",
        ],
    );
}

#[test]
fn a_redundant_truss_is_worked_by_the_force_method() {
    // With cos = 0.8, the middle bar takes 253/(1 + 2 × 0.512) = 125.
    assert_worked(
        "truss t; node A at (-3, 4); node B at (0, 4); node C at (3, 4); node D at (0, 0)
         bar AD from A to D; bar BD from B to D; bar CD from C to D; pin A; pin B; pin C
         point 253 at D; find N_BD = axial(BD)",
        &[
            "as the redundant",
            "joint D, vertically",
            "Compatibility",
            "= 125",
        ],
    );
}

#[test]
fn the_theorem_of_three_moments_has_its_shear_terms() {
    assert_worked(
        "spans 2 of l; shear stiffness GA; uniform w; find M = support_moment(1)",
        &["s = 6 EI / (GA l²)", "M_L l_L (1 − s_L)"],
    );
}

#[test]
fn the_slope_deflection_equation_has_its_shear_terms() {
    assert_worked(
        &format!(
            "{PORTAL}; fixed A; fixed D; shear stiffness GA; uniform q on BC; find M = moment(AB, B)"
        ),
        &["(θ_a (Φ + 4) + θ_b (2 − Φ) − 6 ψ)", "Φ = 12 EI / (l² GA)"],
    );
}

#[test]
fn heat_enters_the_series_as_a_curvature() {
    assert_worked(
        "length L; fixed A at 0; roller B at L; temperature 0, T depth h; find R = reaction(B)",
        &["The imposed curvature κ is α T/h", "θ′ = −M/EI − κ"],
    );
}

#[test]
fn the_forces_along_a_beam_have_their_own_step() {
    assert_worked(
        "length L; axial stiffness EA; pin A at 0; pin B at L; point P right at a
         find H_A = reaction_horizontal(A)",
        &["no change of length from A to B", "H_A = −P (L − a)/L"],
    );
}

#[test]
fn each_effect_is_worked_by_virtual_work_and_by_slope_deflection() {
    let effects = [
        "axial stiffness EA",
        "shear stiffness GA",
        "temperature T on BC",
        "curvature kappa on AB",
        "kink theta on BC at L/3",
        "offset d on BC at L/3",
        "hinge on BC at B stiffness k",
        "spring C horizontal stiffness k",
        "bar AC from A to C",
    ];
    for effect in effects {
        for method in ["force", "slope-deflection"] {
            let text = format!(
                "{PORTAL}; let h = 3*L/4; pin A; pin D; point H right at B; {effect}; method {method}; find u = sway(B)"
            );
            assert_worked(&text, &["Check: put back"]);
        }
    }
}
