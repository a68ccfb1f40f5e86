//! Foundations, axial forces that act through the deflection, buckling and vibration.

mod elements;

use flexure::{Options, Source};
use proptest::prelude::*;
use proptest::sample::select;

use self::elements::{Member, Structure};
use crate::support::{assert_clean, assert_shows, for_random, warnings_of};

const SPAN: &str = "length L; pin at 0; roller at L";

/// Holds the answer to each question to its number.
fn agree(text: &str, expected: &[(&str, f64)]) -> Result<(), TestCaseError> {
    let questions = expected
        .iter()
        .enumerate()
        .map(|(index, own)| format!("\nfind z_{index} = {}", own.0));
    let text = format!("{text}{}", questions.collect::<String>());
    let report = Options::new()
        .steps(false)
        .derive(&[Source::new("random", &text).unwrap()]);
    let report = report.unwrap_or_else(|error| panic!("{text}\n{error}"));
    for (index, (question, number)) in expected.iter().enumerate() {
        let found = report.value(&format!("z_{index}")).unwrap();
        prop_assert!(
            (found - number).abs() <= 1e-3 * number.abs() + 1e-9,
            "{text}\n{question}: {found}, not {number}"
        );
    }
    Ok(())
}

#[test]
fn random_beams_agree_with_finite_elements() {
    let segment = (
        select(vec![1.0, 1.5, 2.5]),
        select(vec![300.0, 800.0]),
        select(vec![0.0, 20.0, 700.0]),
        select(vec![2.0, 9.0]),
        any::<bool>(),
    );
    for_random(3, prop::collection::vec(segment, 2..4), |segments| {
        let mut beam = Structure {
            nodes: vec![[0.0; 2]],
            held: vec![0, 1, 2],
            ..Structure::default()
        };
        let (mut text, mut from) = (String::from("fixed at 0; given P = 1"), 0.0);
        for (index, &(length, flexural, foundation, thrust, is_propped)) in
            segments.iter().enumerate()
        {
            let (to, mass, load) = (from + length, 1.0 + index as f64, 3.0 - index as f64);
            let range = format!("from {from} to {to}");
            text += &format!(
                "\nstiffness {flexural} {range}; compression {thrust}*P {range}; mass {mass} {range}; uniform {load} {range}"
            );
            if foundation > 0.0 {
                text += &format!("; foundation {foundation} {range}");
            }
            beam.nodes.push([to, 0.0]);
            beam.members.push(Member {
                nodes: [index, index + 1],
                flexural,
                axial: 1e9,
                foundation,
                thrust,
                mass,
                load,
            });
            if is_propped && index + 1 < segments.len() {
                text += &format!("; roller at {to}");
                beam.held.push(3 * index + 4);
            }
            from = to;
        }
        let tip = format!("deflection({from})");
        let expected = [
            (tip.as_str(), -beam.displacements()[3 * segments.len() + 1]),
            ("critical(P, 2)", beam.critical_factor(2)),
            ("frequency(2)", beam.frequency(2)),
        ];
        agree(&format!("length {from}; {text}"), &expected)
    });
}

#[test]
fn random_portals_agree_with_finite_elements() {
    let shape = (
        select(vec![0.0, 1.0]),
        select(vec![3.0, 4.0]),
        select(vec![500.0, 1500.0]),
        any::<bool>(),
    );
    for_random(3, shape, |(lean, height, flexural, is_fixed)| {
        let member = |nodes, flexural, load| Member {
            nodes,
            flexural,
            axial: 5e4,
            mass: 0.5,
            load,
            ..Member::default()
        };
        let frame = Structure {
            nodes: vec![[0.0, 0.0], [lean, height], [5.0, 4.0], [5.0, 0.0]],
            members: vec![
                member([0, 1], 900.0, 0.0),
                member([1, 2], flexural, 2.0),
                member([3, 2], 900.0, 0.0),
            ],
            held: [0, 1, 9, 10]
                .into_iter()
                .chain(is_fixed.then_some(11))
                .collect(),
            forces: vec![(3, 3.0), (4, -20.0), (7, -30.0)],
        };
        let text = format!(
            "frame portal; theory second-order; given P = 1; assume P > 0
             node A at (0, 0); node B at ({lean}, {height}); node C at (5, 4); node D at (5, 0)
             member AB from A to B; member BC from B to C stiffness {flexural}; member DC from D to C
             stiffness 900; axial stiffness 50000; mass 0.5; pin A; {} D
             point 3*P right at B; point 20*P at B; point 30*P at C; uniform 2*P normal on BC",
            if is_fixed { "fixed" } else { "pin" }
        );
        let loaded = frame.with_axial_forces();
        let expected = [
            ("sway(B)", loaded.displacements()[3]),
            ("critical(P)", loaded.critical_factor(1)),
            ("frequency(2)", loaded.frequency(2)),
        ];
        agree(&text, &expected)
    });
}

#[test]
fn hyperbolic_functions_are_read_proved_and_printed() {
    let text = "length L; fixed at 0; distributed q*cosh(x/L); find R = reaction(0); find t = tanh(L)
                expect cosh(L)^2 - sinh(L)^2 = 1; expect limit(t, L) = 1; expect series(sinh(L), L, 3) = L + L^3/6";
    assert_clean(text);
    assert_shows(Options::new(), text, &["q L sinh(1)", "t = tanh(L)"]);
}

#[test]
fn a_result_tends_to_the_plain_one() {
    for (effect, symbol) in [
        ("foundation k", "k"),
        ("compression P", "P"),
        ("tension P", "P"),
    ] {
        assert_clean(format!(
            "{SPAN}; uniform q; {effect}; find y = deflection(L/2); expect subs(y, {symbol}, 0) = 5*q*L^4/(384*EI)"
        ));
    }
}

#[test]
fn digits_are_sure_on_very_long_and_very_short_foundations() {
    assert_clean(
        "length 3000; stiffness 1; foundation 4; point 1 at 1500; find M = min(moment(x)); expect M*4*exp(pi/2) ~ -1.000000000",
    );
    assert_clean(
        "length 1; stiffness 1; foundation 1e-20; pin at 0; roller at 1; uniform 384; find y = deflection(0.5); expect y ~ 5.000000000000",
    );
}

#[test]
fn a_repeated_root_counts_twice_and_has_two_shapes() {
    assert_clean(
        "spans 2 of l; fixed at S1; mass m; find w = frequency(1)
         expect frequency(2)/w ~ 1.000000000; expect frequency(3)/w ~ 3.24064
         expect (mode(1, l/2)*mode(2, 3*l/2) - mode(2, l/2)*mode(1, 3*l/2))^2 > 0.1",
    );
}

#[test]
fn the_page_gives_the_series_the_equation_and_the_effective_length() {
    let text = "length L; fixed at 0; roller at L; compression P";
    assert_shows(
        Options::new(),
        text,
        &[
            "tan(u) = u",
            "20.1907 EI/L²",
            "effective length is 0.699156 L",
        ],
    );
    let text = "length L; foundation k; point P at L/2; find M = moment(L/2)";
    assert_shows(
        Options::new(),
        text,
        &[
            "Y₀(x) = 1 − β⁴ x⁴/6 + … = cosh(β x) cos(β x)",
            "(cosh(β L) − cos(β L))",
        ],
    );
}

#[test]
fn a_load_past_the_critical_one_is_warned_of() {
    let warnings = warnings_of(
        "length 1; stiffness 1; pin at 0; roller at 1; compression 10; uniform 1; find M = moment(0.5)",
    );
    assert_eq!(
        warnings,
        ["the beam buckles before its axial forces are reached"]
    );
}

#[test]
fn a_combination_is_solved_as_a_whole() {
    assert_clean(
        "length 2; stiffness 1; pin at 0; roller at 2
         case G: compression 0.25; case Q: uniform 1; combination U = 4 G + 3 Q
         find M = moment(1) under U; expect M = 3*(1/cos(1) - 1)
         expect moment(1) = 1/2 under Q",
    );
}

#[test]
fn masses_and_frequencies_have_units() {
    // π/2 × √(EI/(m L⁴)), with EI = 1.6 × 10⁷ N m².
    let text = format!("{SPAN}; mass m; given L = 4 m, EI = 16000 kN*m^2, m = 400 kg/m");
    assert_shows(
        Options::new(),
        &format!("{text}; find f = frequency(1) -> Hz"),
        &["19.63 Hz"],
    );
    assert_shows(Options::new(), &text, &["123.4 rad/s", "That is 19.63 Hz."]);
}

#[test]
fn stability_functions_come_from_the_slope_deflection_working() {
    assert_shows(
        Options::new(),
        "length L; fixed A at 0 rotates theta; fixed B at L; compression P; method slope-deflection
         find M = reaction_moment(A)",
        &[
            "s = u (sin(u) − u cos(u)) / (2 − u sin(u) − 2 cos(u))",
            "c = (u − sin(u)) / (sin(u) − u cos(u))",
        ],
    );
}

#[test]
fn each_kind_of_structure_has_a_working_that_passes_its_checks() {
    let portal = "frame portal; node A at (0, 0); node B at (0, 4); node C at (6, 4); node D at (6, 0)
        member AB from A to B; member BC from B to C; member CD from C to D; stiffness 900; fixed A; pin D
        theory second-order; point 40 at B; point 3 right at B; uniform 2 on BC; find d = sway(B)";
    let beams = [
        "spans 5, 6; compression 9; uniform 2; point 3 at 7",
        "spans 5, 6; compression 9; uniform 2; method maclaurin",
        "length 9; foundation 50 from 0 to 6; compression 8; point 5 at 9; distributed x",
        "length 6; fixed at 0 settles 0.1; hinge at 2; spring at 6 stiffness 70; tension 9; couple 4 at 6",
        "length 6; fixed at 0; roller at 6; shear stiffness 400; compression 9; curvature 0.01",
    ];
    let beams = beams.map(|own| format!("stiffness 900; {own}; find M = moment(1)"));
    for text in beams.iter().map(String::as_str).chain([portal]) {
        assert_shows(Options::new(), text, &["Together these give"]);
    }
}

#[test]
fn characteristic_equations_are_those_of_the_books() {
    for (text, equation) in [
        (
            "length L; fixed at 0; roller at L; mass m",
            "tan(u) = tanh(u)",
        ),
        (
            "length L; pin at 0; rotational spring at 0 stiffness k; compression P",
            "tan(u) = k L / (EI u)",
        ),
        (
            "length L; fixed at 0; stiffness 4*EI from 0 to L/2; compression P",
            "tan(u/4) tan(u/2) = 2",
        ),
    ] {
        assert_shows(Options::new(), text, &[equation]);
    }
}

#[test]
fn roots_in_symbols_are_formulas_where_their_order_is_known() {
    assert_clean(format!(
        "{SPAN}; mass m; tension T; find w = frequency(3); expect w^2 = 81*pi^4*EI/(m*L^4) + 9*pi^2*T/(m*L^2)"
    ));
    assert_clean(
        "length L; pin at 0; spring at L stiffness k; compression P; assume pi^2*EI < k*L^3; assume k*L^3 < 4*pi^2*EI
         find P_1 = critical(P); expect P_1 = pi^2*EI/L^2; expect critical(P, 2) = k*L",
    );
}

#[test]
fn rigid_modes_of_a_free_beam_are_not_counted() {
    // The roots of cos u cosh u = 1 and of tan u = tanh u.
    assert_clean("length 1; stiffness 1; mass 1; find w = frequency(2); expect sqrt(w) ~ 7.853205");
    assert_clean(
        "length 1; stiffness 1; mass 1; pin at 0; find w = frequency(1); expect sqrt(w) ~ 3.926602",
    );
    assert_clean(
        "length 2*l; mass M at 0; mass M at l; mass M at 2*l; find w = frequency(1); expect w^2 = 9*EI/(M*l^3)",
    );
}

#[test]
fn an_axial_force_that_varies_is_taken_in_steps_with_a_warning() {
    // Greenhill's column, whose load is 9/4 times the square of the first zero of J₋₁/₃.
    let text = "frame column; node A at (0, 0); node B at (0, 1); member AB from A to B; fixed A
                stiffness 1; uniform q on AB; find q_cr = critical(q)";
    assert_shows(Options::new(), text, &["7.83735"]);
    assert!(warnings_of(text)[0].contains("is taken in steps"));
    // Under its own weight q and a couple at its head, θ″ + q (1 − x) θ = 0, with θ(0) = 0 and θ′(1) = 1.
    let (mut rotation, mut rate) = (0.0, 1.0);
    for step in 0..20_000 {
        rotation += rate * 2.5e-5;
        rate -= 3.0 * (1.0 - (f64::from(step) + 0.5) * 5e-5) * rotation * 5e-5;
        rotation += rate * 2.5e-5;
    }
    let text =
        "theory second-order; length 1; stiffness 1; fixed at 0; uniform 3 left; couple 1 at 1";
    agree(text, &[("slope(1)", rotation / rate)]).unwrap();
}

#[test]
fn a_thrust_at_the_euler_load_of_a_fixed_span_is_solved() {
    assert_clean(
        "length L; fixed at 0; fixed at L; uniform q; compression pi^2*EI/L^2; find M = moment(0); expect M = -q*L^2/pi^2",
    );
}

#[test]
fn hertz_is_read_in_expectations_and_checks() {
    assert_clean(
        "length 4 m; pin at 0; roller at 4 m; stiffness 16000 kN*m^2; mass 400 kg/m
         expect frequency(1) ~ 19.63 Hz; check: frequency(1) >= 8 Hz",
    );
}

#[test]
fn a_second_order_frame_claims_no_balance_of_undeflected_moments() {
    let text = "frame column; theory second-order; node A at (0, 0); node B at (0, 4); member AB from A to B
                fixed A; stiffness 900; point 40 at B; point 3 right at B";
    assert!(!assert_shows(Options::new(), text, &["sum to zero"]).contains("clockwise about"));
}

#[test]
fn a_long_rail_lists_no_points_of_contraflexure() {
    // P/(4β), with β = 1.
    let text = "length 400; stiffness 1; foundation 4; point 10 at 200";
    assert_shows(
        Options::new(),
        text,
        &[
            "2.500 cos(200 − x) − 2.500 sin(200 − x)",
            "The many points of contraflexure are left out",
        ],
    );
}
