//! Extremes that floats have screened, and integrals of `abs`, against samples and second methods.

use flexure::{Options, Report, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::{assert_shows, for_random};

/// Of a beam of length 12.
#[rustfmt::skip]
const SUPPORTS: &[&str] = &[
    "pin at 0; roller at 12", "fixed at 0; roller at 8", "pin at 2; roller at 9", "pin at 2; roller at 6; roller at 12",
    "fixed at 0; hinge at 4; roller at 10", "pin at 0; spring at 6 stiffness 1/8; pin at 12 settles 3",
    "pin at 0; pin at 4; pin at 8; pin at 12",
];
#[rustfmt::skip]
const LOADS: &[&str] = &["uniform 1", "uniform -1 from 3 to 11; point 2 at 5", "couple 9 at 7", "linear 0, 2 from 1 to 10"];
const FIELDS: &[&str] = &["shear", "moment", "deflection"];

/// Each kind of extreme, with the outer search that goes with it and the sign that makes it a maximum.
const SENSES: &[(&str, &str, f64)] = &[
    ("max(F(x))", "max", 1.0),
    ("min(F(x))", "min", -1.0),
    ("max(abs(F(x)))", "max", 1.0),
];

fn derived(text: &str) -> Report {
    let report = (Options::new().steps(false)).derive(&[Source::new("test", text).unwrap()]);
    report.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn holds(text: &str) {
    derived(text)
        .check()
        .unwrap_or_else(|error| panic!("{error}"));
}

/// The curve `f` of `report` at the middles of many equal steps.
fn samples(report: &Report, [from, to]: [f64; 2], count: u32) -> Vec<f64> {
    let places =
        (0..count).map(|own| from + (to - from) * (f64::from(own) + 0.5) / f64::from(count));
    let function = report.result("f").unwrap().function().unwrap();
    function.over(&[("x", &Vec::from_iter(places))]).unwrap()
}

fn greatest(all: impl IntoIterator<Item = f64>) -> f64 {
    all.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

#[test]
fn the_extremes_of_a_curve_are_those_of_its_samples() {
    let stiffnesses = select(&["1", "1 + x/6", "(2 - x/12)^3"][..]);
    let cases = (
        select(SUPPORTS),
        stiffnesses,
        select(LOADS),
        select(LOADS),
        select(FIELDS),
    );
    for_random(16, cases, |(supports, stiffness, one, other, field)| {
        let report = derived(&format!(
            "length 12; stiffness {stiffness}; {supports}; {one}; {other}
             find f = {field}(x); find most = max({field}(x)); find least = min({field}(x))"
        ));
        let all = samples(&report, [0.0, 12.0], 12_000);
        let size = greatest(all.iter().map(|own| own.abs()));
        for (name, sign) in [("most", 1.0), ("least", -1.0)] {
            let excess =
                sign * report.value(name).unwrap() - greatest(all.iter().map(|own| sign * own));
            prop_assert!(
                (-1e-9..2e-3).contains(&(excess / size)),
                "{name} is off by {excess}"
            );
        }
        Ok(())
    });
}

#[test]
fn no_position_beats_a_nested_extreme_and_the_stated_one_attains_it() {
    /// Keeps a load to one side of a jump.
    const NUDGE: f64 = 1e-6;
    // For each, z runs from 0 to 6 at least.
    let moving = select(
        &[
            "point 3 at z; point 5 at z + 1.5; point 2 at z + 6",
            "uniform 2 from z to z + 3",
            "point 4 at z; couple 6 at 2*z",
            "point 3 at z; point -1 at 12 - z",
        ][..],
    );
    let others = select(vec!["", "uniform 1 patterned", LOADS[1], LOADS[2]]);
    let places = prop::collection::vec(1..60, 4);
    let cases = (
        select(SUPPORTS),
        others,
        moving,
        select(FIELDS),
        select(SENSES),
        places,
    );
    for_random(
        24,
        cases,
        |(supports, others, moving, field, (inner, outer, sign), places)| {
            let (beam, inner) = (
                format!("length 12; stiffness 1; {supports}\n{others}\n"),
                inner.replace('F', field),
            );
            let report = derived(&format!(
                "{beam}{moving}; find r = {outer}({inner}, z, 0, 6); find place = arg{outer}({inner}, z, 0, 6)"
            ));
            prop_assert!(!report.result("r").unwrap().is_approximate());
            let (extreme, place) = (
                sign * report.value("r").unwrap(),
                report.value("place").unwrap(),
            );
            let standing = |z: f64| {
                let loads = moving.replace('z', &format!("{z:.9}"));
                sign * derived(&format!("{beam}{loads}; find r = {inner}"))
                    .value("r")
                    .unwrap()
            };
            let slack = 1.0 + extreme.abs();
            for z in places.into_iter().map(|own| f64::from(own) / 10.0 + NUDGE) {
                prop_assert!(standing(z) <= extreme + 1e-9 * slack, "{z} beats {extreme}");
            }
            let beside = [place - NUDGE, place + NUDGE]
                .into_iter()
                .filter(|z| (0.0..6.0).contains(z));
            let attained = greatest(beside.map(standing));
            prop_assert!(
                (attained - extreme).abs() <= 1e-4 * slack,
                "{attained} at {place} is not {extreme}"
            );
            Ok(())
        },
    );
}

#[test]
fn a_nested_extreme_has_a_formula_in_symbols() {
    holds(
        "length L; pin at 0; roller at L; point P at z
         expect max(max(deflection(x)), z) = P*L^3/(48*EI); expect argmax(max(deflection(x)), z) = L/2
         expect max(max(moment(x), z)) = P*L/4",
    );
    holds(
        "length L; pin at 0; roller at L; uniform q from z to z + c; assume c < L
         expect max(max(moment(x)), z, 0, L - c) = q*c*(2*L - c)/8",
    );
}

#[test]
fn a_nested_extreme_says_on_which_side_of_a_jump_it_is() {
    assert_shows(
        Options::new().steps(false),
        "length 10; pin at 2; roller at 10; point 1 at z; find V = min(min(shear(x)), z, 1, 3)
         find W = max(max(shear(x)), z, 1, 3)",
        &["W = 1, just right of z = 2"],
    );
}

#[test]
fn what_floats_cannot_tell_apart_is_decided_exactly() {
    let beam = "length 4; pin at 0; pin at 2; pin at 4; stiffness 1";
    for (extra, side) in [("0", "<"), ("1/10^30", ">"), ("-1/10^30", "<")] {
        holds(&format!(
            "{beam}; point 1 at 1; point 1 + {extra} at 3; expect argmax(deflection(x)) {side} 2"
        ));
        holds(&format!(
            "{beam}; point 1 at z; point {extra} at 3; expect argmax(max(deflection(x)), z) {side} 2"
        ));
    }
    for (factor, governing) in [("1", "U"), ("1.000000000000000000000001", "V")] {
        assert_shows(
            Options::new().steps(false),
            &format!(
                "{beam}; case A: point 1 at 1; case B: point 1 at 3
                 combination T = 0.5 A + 0.5 B; combination U = 1 A; combination V = {factor} B
                 find M = max(moment(x)) under T, U, V"
            ),
            &[&format!("{governing} governs")],
        );
    }
}

#[test]
fn the_worst_of_many_combinations_is_the_worst_of_each_alone() {
    let factors = prop::collection::vec(select(&["+ 0", "+ 0.7", "+ 1", "+ 1.5", "- 1"][..]), 4);
    let cases = (
        select(SUPPORTS),
        select(FIELDS),
        select(SENSES),
        prop::collection::vec(factors, 6),
    );
    for_random(8, cases, |(supports, field, (question, _, sign), sets)| {
        let question = question.replace('F', field);
        let mut text = format!(
            "length 12; stiffness 1; {supports}; couple 2 at 3; case G: uniform 1
             case A: point 6 at 5; case B: point 4 at 11; case C: couple 9 at 7; case D: uniform 1 patterned
             find r = {question} under U0, U1, U2, U3, U4, U5\n"
        );
        for (index, set) in sets.iter().enumerate() {
            let terms: String = set
                .iter()
                .zip("ABCD".chars())
                .map(|(f, case)| format!(" {f} {case}"))
                .collect();
            text += &format!(
                "combination U{index} = 1 G{terms}; find r{index} = {question} under U{index}\n"
            );
        }
        let report = derived(&text);
        let each = (0..sets.len()).map(|index| sign * report.value(&format!("r{index}")).unwrap());
        prop_assert_eq!(sign * report.value("r").unwrap(), greatest(each));
        Ok(())
    });
}

/// The greatest deflection of a simple span of 10 under forces 100 and 50 that are 2 apart, by
/// virtual work on a grid that closes in on its best point.
fn deflection_of_a_taper(stiffness: fn(f64) -> f64) -> f64 {
    let moment = |load: f64, x: f64| (x.min(load) * (10.0 - x.max(load)) / 10.0).max(0.0);
    let deflection = |[section, lead]: [f64; 2], gap: f64| {
        let places = (0..2_000).map(|own| (f64::from(own) + 0.5) / 200.0);
        let work = |x| {
            (100.0 * moment(lead, x) + 50.0 * moment(lead + gap, x)) * moment(section, x)
                / stiffness(x)
        };
        places.map(work).sum::<f64>() / 200.0
    };
    greatest([-2.0, 2.0].map(|gap| {
        let mut best = [5.0; 2];
        for step in [1.0, 0.3, 0.1, 0.03, 0.01, 0.003] {
            let grid = (0..49).map(|own| [own / 7, own % 7].map(|own| step * f64::from(own - 3)));
            let points = grid.map(|own| [best[0] + own[0], best[1] + own[1]]);
            let points = points.map(|own| (deflection(own, gap), own));
            best = points.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1;
        }
        deflection(best, gap)
    }))
}

#[test]
fn a_train_on_a_taper_has_a_greatest_deflection() {
    type Stiffness = fn(f64) -> f64;
    let tapers: [(&str, Stiffness); 3] = [
        ("(1 + x/10)^3", |x| (1.0 + x / 10.0).powi(3)),
        ("4 - 0.3*x", |x| 4.0 - 0.3 * x),
        ("(1 + x/1000)^3", |x| (1.0 + x / 1000.0).powi(3)),
    ];
    for (typed, stiffness) in tapers {
        let beam = format!("length 10; pin at 0; roller at 10; stiffness {typed}");
        let found = derived(&format!(
            "{beam}; train 100, 50 spaced 2; find y = max(deflection(x))"
        ));
        let (found, expected) = (found.value("y").unwrap(), deflection_of_a_taper(stiffness));
        assert!(
            (found / expected - 1.0).abs() < 1e-5,
            "{found} is not {expected} for {typed}"
        );
    }
}

#[test]
fn an_integral_of_a_size_holds_in_each_order_of_its_symbols() {
    let beam = "length L; pin at L/8; pin at 0 settles q*L^4/(200*EI); pin at L/4; pin at 7*L/8
        point P at a/2; linear 0, w from b to L; assume a < L";
    let integral = derived(&format!(
        "{beam}; find r = integrate(abs(shear(x)), x, a, b)"
    ));
    let integral = integral.result("r").unwrap().function().unwrap();
    let size = || select(&[-3.0, 0.01, 1.0, 20.0][..]);
    for_random(
        12,
        (1..79, 1..79, size(), size(), size()),
        |(a, b, q, p, w)| {
            let (a, b) = (f64::from(a) / 10.0 + 0.01, f64::from(b) / 10.0 + 0.02);
            let numbers = [("L", 8.0), ("a", a), ("b", b), ("q", q), ("P", p), ("w", w)];
            let standing = derived(&format!(
                "length 8; pin at 1; pin at 0 settles {q}*8^4/200; pin at 2; pin at 7; stiffness 1
             point {p} at {a:.2}/2; linear 0, {w} from {b:.2} to 8; find f = shear(x)"
            ));
            let sizes = samples(&standing, [a, b], 20_000).into_iter().map(f64::abs);
            let (sum, most) = (
                sizes.clone().sum::<f64>() * (b - a) / 20_000.0,
                greatest(sizes),
            );
            let found = integral.at(&numbers).unwrap();
            prop_assert!((found - sum).abs() <= 1e-3 * most, "{found} is not {sum}");
            Ok(())
        },
    );
}

#[test]
fn the_size_of_a_parabola_has_an_exact_integral() {
    let beam = "length L; pin at 0; roller at L; uniform q; couple C at 0; find r = integrate(abs(moment(x) - K), x, 0, L)";
    let integral = derived(&format!("{beam}; point K at 0"))
        .result("r")
        .unwrap()
        .function()
        .unwrap();
    let size = || select(&[-7.0, -1.0, 0.5, 3.0][..]);
    for_random(30, (size(), size(), size()), |(q, c, k)| {
        let places = (0..4_000).map(|own| (f64::from(own) + 0.5) / 1_000.0);
        let sum: f64 = places
            .map(|x| (q * x * (4.0 - x) / 2.0 + c * (1.0 - x / 4.0) - k).abs() / 1_000.0)
            .sum();
        let found = integral
            .at(&[("L", 4.0), ("q", q), ("C", c), ("K", k)])
            .unwrap();
        prop_assert!((found - sum).abs() < 1e-5, "{found} is not {sum}");
        Ok(())
    });
}

#[test]
fn a_size_is_taken_of_any_number_of_brackets_in_order() {
    // The shear falls from 6 to −6 in steps of 1.
    let forces: String = (1..=12).map(|at| format!("point 1 at {at}; ")).collect();
    holds(&format!(
        "length 13; pin at 0; roller at 13; {forces}expect integrate(abs(shear(x)), x, 0, 13) = 42"
    ));
}
