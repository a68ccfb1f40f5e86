//! Numbers have only sure digits, and are those of the side that was asked.

use crate::support::warnings_of;

fn value(question: &str) -> f64 {
    let report = flexure::derive(&format!("length 1; fixed at 0; {question}")).unwrap();
    report.value("z").unwrap()
}

#[test]
fn elliptic_integrals_have_all_the_digits_of_a_float() {
    // By mpmath, with 80 digits.
    for (integral, expected) in [
        ("elliptic_k(1 - 1e-12)", 15.201_804_919_087_715),
        ("elliptic_k(1 - 1e-60)", 70.463_847_150_941_26),
        ("elliptic_k(-5)", 0.955_503_927_064_044),
        ("elliptic_e(0.5)", 1.350_643_881_047_675_5),
        ("elliptic_e(pi/2, 1)", 1.0),
        ("elliptic_e(5, 1)", 3.041_075_725_336_861_4),
        ("elliptic_e(-10, 0.9)", -7.175_941_697_609_03),
        ("elliptic_f(0.5, 2)", 0.551_358_879_079_679_8),
        ("elliptic_f(3*pi/2, 0.5)", 5.562_224_031_904_115),
    ] {
        let found = value(&format!("find z = {integral}"));
        assert!(
            (found / expected - 1.0).abs() < 4e-16,
            "{integral}: {found}"
        );
    }
}

#[test]
fn a_numerical_result_is_cut_to_its_sure_digits() {
    // The tip of the elastica under P L²/EI = 1 and q L³/EI = 1, by shooting with mpmath's Taylor method.
    for (load, expected) in [
        ("point 1 at 1", 0.30172077379981355),
        ("uniform 1", 0.12347140198335106),
    ] {
        let found = value(&format!(
            "theory large; stiffness 1; {load}; find z = deflection(1)"
        ));
        let places = found.to_string().len() - "0.".len();
        assert!(places >= 8, "{found}");
        assert!(
            (found - expected).abs() <= 0.5 * 0.1_f64.powi(places as i32) + f64::EPSILON / 4.0,
            "{found}"
        );
    }
}

#[test]
fn a_jump_that_the_given_numbers_bring_to_the_position_keeps_its_sides() {
    let beam = "length L; pin at 0; roller at L; point P at a";
    let frame = "frame f; node A at (0, 0); node B at (L, 0); member AB from A to B; pin A; roller B; point P on AB at a";
    for (structure, place) in [(beam, "L/2"), (frame, "AB, L/2")] {
        let text = format!(
            "{structure}; given L = 6, a = 3, P = 6
            find before = shear({place}, left); find after = shear({place}, right)
            expect before = 3; expect after = -3; expect before - shear({place}, right) = P"
        );
        assert_eq!(warnings_of(&text), [""; 0]);
    }
}

#[test]
fn a_load_that_is_singular_at_an_end_passes_the_check_across_a_support() {
    // A half circle of radius 3 weighs 9π/2, and acts at 3.
    crate::support::assert_clean(
        "length 6; pin at 0; roller B at 4; distributed sqrt(x*(6 - x))
         expect reaction(B) ~ 10.602875",
    );
}
