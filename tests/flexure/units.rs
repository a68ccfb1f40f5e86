//! Units: one beam gives one answer in every system, and a report reads as it was typed.

use flexure::{Options, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{assert_shows, for_random};

/// In metres and newtons, by the international agreement of 1959.
const FOOT: f64 = 0.3048;
const INCH: f64 = FOOT / 12.0;
const KIP: f64 = 4448.2216152605;

/// Units of one dimension, US customary and then SI, with their sizes in newtons and metres.
type Choices = [[(&'static str, f64); 2]; 2];

#[rustfmt::skip]
const DIMENSIONS: [(char, Choices); 7] = [
    ('L', [[("ft", FOOT), ("in", INCH)], [("m", 1.0), ("mm", 1e-3)]]),
    ('F', [[("kip", KIP), ("lbf", KIP / 1e3)], [("kN", 1e3), ("N", 1.0)]]),
    ('W', [[("klf", KIP / FOOT), ("lbf/in", KIP / 1e3 / INCH)], [("kN/m", 1e3), ("N/mm", 1e3)]]),
    ('C', [[("kip*ft", KIP * FOOT), ("kipin", KIP * INCH)], [("kNm", 1e3), ("N*mm", 1e-3)]]),
    ('S', [[("ksi", KIP / INCH / INCH), ("psf", KIP / 1e3 / FOOT / FOOT)], [("GPa", 1e9), ("N/mm^2", 1e6)]]),
    ('J', [[("in^4", INCH * INCH * INCH * INCH); 2], [("cm^4", 1e-8), ("m^4", 1.0)]]),
    ('A', [[("deg", std::f64::consts::PI / 180.0); 2], [("rad", 1.0), ("mrad", 1e-3)]]),
];

/// `{L 2.5}` is a length of 2.5 m, and so on.
#[rustfmt::skip]
const PARTS: [&[&str]; 3] = [
    &["roller at {L 5}", "roller at {L 4} settles {L 0.01}", "spring at {L 5} stiffness {W 3e6}",
      "fixed at {L 5} rotates {A 0.002}", "rotational spring at {L 4} stiffness {C 2e6}"],
    &["point {F 4e4} at {L 2.5}", "couple {C 3e4} at {L 1.5}", "point P at {L 6}; given P = {F 9e3}"],
    &["uniform {W 1.2e4}", "linear 0, {W 2e4} from {L 1} to {L 5.5}", "uniform q; given q = {W 7e3}"],
];

const BEAM: &str = "length {L 7}; fixed at 0; stiffness E*I; given E = {S 2e11}, I = {J 8e-5}
    find R = reaction(0) -> N; find M = moment(0) -> N*m
    find y = deflection({L 3}) -> m; find theta = slope({L 3}) -> rad";

/// `template` with `write` of each dimension and size in place of the braces.
fn filled(template: &str, mut write: impl FnMut(&Choices, f64) -> String) -> String {
    let pieces = template.split(['{', '}']).enumerate();
    let pieces = pieces.map(|(index, piece)| {
        let is_its = |(letter, _): &&(char, Choices)| index % 2 == 1 && piece.starts_with(*letter);
        match DIMENSIONS.iter().find(is_its) {
            Some((_, choices)) => write(choices, piece[2..].parse().unwrap()),
            None => piece.to_owned(),
        }
    });
    pieces.collect()
}

fn results(text: &str) -> [f64; 4] {
    let source = Source::new("beam", text).unwrap();
    let report = Options::new().steps(false).derive(&[source]);
    let report = report.unwrap_or_else(|error| panic!("{error}"));
    ["R", "M", "y", "theta"].map(|name| report.value(name).unwrap())
}

#[test]
fn si_and_us_inputs_agree_with_each_other_and_with_plain_numbers() {
    for_random(24, (PARTS.map(select), any::<u32>()), |(parts, choice)| {
        let template = format!("{}\n{BEAM}", parts.join("\n"));
        let plain = filled(&template, |_, size| size.to_string());
        let plain = ["-> N*m", "-> N", "-> m", "-> rad"]
            .iter()
            .fold(plain, |text, unit| text.replace(unit, ""));
        let expected = results(&plain);
        for system in 0..2 {
            let mut bits = choice;
            let text = filled(&template, |choices, size| {
                bits = bits.rotate_left(1);
                let (unit, scale) = choices[system][bits as usize % 2];
                format!("{:.11e} {unit}", size / scale)
            });
            for (found, expected) in results(&text).into_iter().zip(expected) {
                prop_assert!(
                    (found / expected - 1.0).abs() < 1e-8,
                    "{found}, not {expected}\n{text}"
                );
            }
        }
        Ok(())
    });
}

#[test]
fn a_setting_takes_the_place_of_a_given_number_in_any_unit() {
    assert_shows(
        Options::new().set("L", "450 cm"),
        "units kN, m; length L; fixed at 0; uniform q; given L = 6 m, q = 12 kN/m; find M = moment(0)",
        &["M = −q L²/2 = −(12 kN/m) (450 cm)²/2 = −121.5 kN·m"],
    );
}

#[test]
fn a_description_has_units_and_the_decimals_that_were_typed() {
    assert_shows(
        Options::new(),
        "length 4.5 m; stiffness 1.5*EI; fixed at 0; point 12.35 kN up at 1.2 m; uniform 0.75*q",
        &[
            "length 4.5 m and flexural rigidity 1.5 EI",
            "an upward force 12.35 kN at x = 1.2 m",
            "uniform load 0.75 q",
        ],
    );
}

#[test]
fn a_curve_of_measured_numbers_is_rounded_and_says_so() {
    // Left of the force, M = 10 × 2.6/3.7 x.
    assert_shows(
        Options::new(),
        "length 3.7 m; pin at 0; roller at 3.7 m; point 10 kN at 1.1 m; find M = moment(x)",
        &[
            "M(x) = 7.027 x kN·m",
            "M(x) = (7.730 − 2.973 (x − 1.1)) kN·m",
            "4 significant digits",
        ],
    );
}

#[test]
fn an_exact_constant_with_a_unit_is_shown_as_its_decimal() {
    // The integral of q (4 − x)³/(2 × 5000 (8 − x)) from 0 to 4 is 0.064 (5/6 − ln 2) m.
    assert_shows(
        Options::new().steps(false),
        "length 4 m; fixed at 0; stiffness 2e4 kNm^2*(2 - x/(4 m)); uniform 10 kN/m
         find y = deflection(4 m) -> mm",
        &["y = 8.972 mm"],
    );
}

#[test]
fn a_formula_that_holds_a_measure_is_substituted_in_the_working_units() {
    // With no number for L, the page cannot be in numbers, and the 2 m stays in the formula.
    let cases: [(&str, &[&str]); 2] = [
        (
            "units kN, m; length L; pin at 0; roller at L; point P at 2 m; find M = moment(2 m)",
            &["(2 P (L − 2)/L) kN·m", "L in m and P in kN"],
        ),
        (
            "length L; fixed at 0; uniform q; given q = 2, L = 3, EI = 100; find t = slope(L) -> deg",
            &["(2 × 3³ / (6 × 100)) rad ≈ 5.15662 deg"],
        ),
    ];
    for (text, lines) in cases {
        assert_shows(Options::new().steps(false), text, lines);
    }
}

#[test]
fn loads_and_settlements_are_described_as_they_were_typed() {
    assert_shows(
        Options::new().steps(false).description(true),
        "units kN, m; length 10 m; pin at 0; roller at 5 m settles 10 mm; roller at 10 m
         linear 0, 12 kN/m up on span 1; uniform 15 kN/m patterned; find one = 1",
        &[
            "settles by 10 mm",
            "an upward load, linear from 0 to 12 kN/m, on span 1",
            "15 kN/m over its whole length, patterned",
        ],
    );
}

/// The deflection is from the formula for a propped span with an overhang, added to a simple span's.
#[test]
fn a_question_that_has_no_formula_takes_no_unit_after_it() {
    let shown = assert_shows(
        Options::new().steps(false),
        "length a + b + c; fixed at 0; roller at a; hinge at a + b; roller at a + b + c
         uniform q; force P at a + b + c/2
         given a = 7.2 m, b = 1.5 m, c = 5.4 m, q = 18 kN/m, P = 45 kN, EI = 48573 kN*m^2
         find sag = max(deflection(x)) -> mm; find rise = -max(deflection(x)) -> mm",
        &["sag = 9.592 mm", "rise = −9.592 mm"],
    );
    assert!(!shown.contains("A formula with a unit after it"), "{shown}");
}
