use num_rational::BigRational;

use super::{assert_read, assert_refused, file};
use crate::syntax::parse_expression;
use crate::syntax::tree::{Dimension, ExprKind, Unit};

fn unit(text: &str) -> Unit {
    match parse_expression(&format!("1 {text}")).unwrap().kind {
        ExprKind::Quantity(_, unit) => *unit,
        other => panic!("`{text}` is read as {other:?}"),
    }
}

#[test]
fn a_unit_runs_through_unspaced_operators() {
    assert_read(&[
        ("12 kN/m", "[12 kN/m]"),
        ("6m", "[6 m]"),
        ("510 in^4", "[510 in^4]"),
        ("5 kN*m^-1", "[5 kN/m]"),
        ("12 kN/m*L", "([12 kN/m]*L)"),
        ("12 kN/L", "([12 kN]/L)"),
        ("12 kN / m", "[12 kN/m]"),
        ("12 kN / N", "([12 kN]/N)"),
        ("29000 ksi * 510 in^4", "([29000 ksi]*[510 in^4])"),
        ("2*m", "(2*m)"),
        ("-3 kN", "(-[3 kN])"),
        ("M/2 m", "(M/[2 m])"),
        ("8.5*10^6 mm^4", "([17/2]*[1000000 mm^4])"),
        ("5 kN·m²", "[5 kN*m^2]"),
        ("5 kNm^2", "[5 kN*m^2]"),
        ("30°", "[30 deg]"),
    ]);
}

#[test]
fn sizes_follow_from_the_definitions() {
    // A number of the first unit makes one of the second.
    for (count, small, large) in [
        ("1000", "mm", "m"),
        ("100", "cm", "m"),
        ("1000", "m", "km"),
        ("127/5", "mm", "in"),
        ("12", "in", "ft"),
        ("3", "ft", "yd"),
        ("10", "N", "daN"),
        ("1000", "N", "kN"),
        ("1000", "kN", "MN"),
        ("1000", "MN", "GN"),
        ("980665/100000", "N", "kgf"),
        ("45359237/100000000", "kgf", "lbf"),
        ("1", "lb", "lbf"),
        ("1000", "lbf", "kip"),
        ("1", "lbf/ft", "plf"),
        ("1", "kip/ft", "klf"),
        ("1", "N/m^2", "Pa"),
        ("1", "kN/m^2", "kPa"),
        ("1", "N/mm^2", "MPa"),
        ("1", "kN/mm^2", "GPa"),
        ("1", "lbf/in^2", "psi"),
        ("1", "kip/in^2", "ksi"),
        ("1", "lbf/ft^2", "psf"),
        ("1", "kip/ft^2", "ksf"),
        ("1000", "mrad", "rad"),
        ("1", "kN*m", "kNm"),
        ("12", "kipin", "kipft"),
        ("100000000", "cm^4", "m^4"),
    ] {
        let count: BigRational = count.parse().unwrap();
        assert_eq!(count * unit(small).scale, unit(large).scale, "{large}");
        assert_eq!(unit(small).dimension, unit(large).dimension, "{large}");
    }
}

#[test]
fn the_base_units_are_newtons_metres_and_radians() {
    let rigidity = unit("N*m^2/rad");
    assert_eq!(rigidity.scale, BigRational::from_integer(1.into()));
    assert_eq!(rigidity.dimension, Dimension::new(1, 2));
    let degree = unit("deg");
    assert_eq!(
        (degree.scale.to_string(), degree.pi_power),
        ("1/180".to_owned(), 1)
    );
}

#[test]
fn a_printed_unit_reads_back_the_same() {
    for spelling in Unit::spellings() {
        let first = unit(spelling);
        assert_eq!(unit(&first.to_string()).factors, first.factors);
    }
}

#[test]
fn the_manual_lists_every_spelling() {
    let manual = include_str!("../../../docs/units.md");
    for spelling in Unit::spellings() {
        assert!(manual.contains(&format!("`{spelling}`")), "{spelling}");
    }
}

#[test]
fn an_unknown_unit_is_offered_the_nearest() {
    assert_refused(&[
        ("point 5 kn at 2", "`kN`?"),
        ("length 6 m; uniform 5 kn/m; uniform 2 kn/m", "`kN`?"),
        ("uniform 5 kN/mtr", "`mtr` is not a unit"),
        ("point 5 KN at 2", "`kN`?"),
        ("point 5 kNN at 2", "`kN`?"),
        ("given E = 210 Gpa", "`GPa`?"),
        ("given L = 6 mmm", "`mm`?"),
        ("uniform 5 kN/mmm", "`mm`?"),
        ("uniform 2 k/ft", "`kip`?"),
        ("point 10 k at 5 ft", "`kip`?"),
        ("length 9 ft; point 10 K at 0", "`kip`?"),
        ("units kN, metrs", "`metre`?"),
        ("find y = a -> mmm", "`mm`?"),
        ("given L = 6 furlongs", "`furlongs` is not a unit"),
        (
            "length 6 furlongs; point 5 kN at 2",
            "`furlongs` is not a unit",
        ),
        ("couple 5 daN-m at 0", "`daN*m`"),
        ("couple 5 daN.m at 0", "`kN*m`"),
        ("couple 5 daN m at 0", "`daN*m`"),
    ]);
}

#[test]
fn a_mass_is_not_a_force() {
    for text in [
        "point 500 kg at 2",
        "uniform 50 kg/m",
        "point 2 tonnes at 2",
        "point 2 t at 3 m",
        "point 10 T at 3 m",
        "uniform 2 t/m",
        "units t, m",
    ] {
        assert_refused(&[(text, "is a mass")]);
    }
}

#[test]
fn a_symbol_that_resembles_a_unit_stays_a_symbol() {
    file("point 2 t at L");
    file("point 2 k at L; couple 2T at 0");
    file("point T at 1 m; point 2T at 3 m; point 2 * k at 2 m");
    file("length 3Lb; point 2Mn at Lb; couple Mn at 0");
    file("point 2t at 3 m; given t = 5 kN");
    file("length 3 m; stiffness E*b*(2 t)^3/12");
    file("length 3 m; point 2 P at 1 m; spring at 0 stiffness 2k");
    file("length 3 m; point tip at 1 m; point 2 tip at 3 m");
    file("length 3 ft; couple m at 0; point N at 1 ft; couple 5 kNm at 2 ft");
}

#[test]
fn a_name_is_not_both_a_unit_and_a_symbol() {
    for text in [
        "length 6 m; couple m at 0",
        "point 5 N at a; point N at b",
        "units kN, m; uniform 12 / m",
    ] {
        assert_refused(&[(text, "both as a unit and as a symbol")]);
    }
    file("beam a; length 6 m; beam b; length m");
}
