//! A `units` line gives its units to the numbers that have none.

use flexure::Options;

use crate::support::{assert_shows, warnings_of};

const UNITS: &str = "units kN, m, GPa, cm^4, deg";
const SPAN: &str = "length L; pin at 0; roller at L; uniform q; given L = 6, q = 12";
const TIP: &str = "length 2; fixed at 0";

#[test]
fn a_bare_modulus_and_second_moment_take_their_listed_units() {
    // 5 × 12 × 6⁴ / (384 × 210e6 × 8356e-8) m, and the same for a rectangle with I = 0.003125 m⁴.
    for (section, millimetres) in [
        ("stiffness E*I; given E = 210, I = 8356", "11.540"),
        ("stiffness E*I; let E = 2.1*10^2; let I = 8356", "11.540"),
        (
            "stiffness E*b*h^3/12; given E = 30, b = 0.3, h = 0.5",
            "2.160",
        ),
    ] {
        let text = format!("{UNITS}; {SPAN}; {section}; expect deflection(3) ~ {millimetres} mm");
        let first = &warnings_of(&text)[0];
        assert!(
            first.contains("GPa`, and not as") && first.ends_with("0 kN/m^2`"),
            "{first}"
        );
    }
}

#[test]
fn a_number_whose_dimension_is_certain_needs_no_warning() {
    for text in [
        format!(
            "{UNITS}; {SPAN}; stiffness E*I; given E = 210, I = 8356 cm^4; expect deflection(3) ~ 11.54 mm"
        ),
        format!(
            "{UNITS}; length 6; stiffness 1000; fixed at 0 rotates 1; roller at 6; expect moment(0) ~ 8.727"
        ),
        format!(
            "units kN, m, MPa, cm^3; {SPAN}; given W = 500; find s = moment(3)/W -> MPa; expect s = 108"
        ),
    ] {
        assert_eq!(warnings_of(&text), [""; 0], "{text}");
    }
}

#[test]
fn a_bare_angle_is_in_degrees_unless_pi_or_x_is_in_it() {
    let half = "expect moment(0) = -10";
    for load in [
        "point 10*cos(60) at 2",
        "point 10*cos(t) at 2; given t = 60",
    ] {
        let warnings = warnings_of(&format!("{UNITS}; {TIP}; {load}; {half}"));
        assert_eq!(warnings, ["this is read as `60 deg`, and not as `60 rad`"]);
    }
    for rest in [
        format!("point 10*cos(pi/3) at 2; {half}"),
        format!("point 10*cos(t) at 2; given t = pi/3; {half}"),
        "distributed sin(x); expect reaction(0) ~ 1.41615".to_owned(),
    ] {
        assert_eq!(warnings_of(&format!("{UNITS}; {TIP}; {rest}")), [""; 0]);
    }
}

#[test]
fn a_number_of_unknown_dimension_is_warned_of_with_each_reading() {
    let warnings = warnings_of(&format!(
        "{UNITS}; {SPAN}; stiffness Y*Z; given Y = 210, Z = 8356"
    ));
    assert!(warnings[0].ends_with("in kN and m, and not as `210 GPa` or `210 cm^4`"));
    let warnings = warnings_of(&format!("{UNITS}; {SPAN}; stiffness 210*8356"));
    assert!(warnings[0].contains("no factor in `GPa`"));
}

#[test]
fn the_report_echoes_each_number_in_the_unit_that_it_was_read_in() {
    let text = format!("{UNITS}; {SPAN}; stiffness E*I; given E = 210, I = 8356");
    assert_shows(
        Options::new().set("E", "70"),
        &text,
        &["I = 8356 cm⁴", "E = 70 GPa"],
    );
}
