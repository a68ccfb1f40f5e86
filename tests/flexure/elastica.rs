//! Large deflections: the series, the elliptic integrals and the numerical solution against each
//! other, against the linear theory, and against what any elastica must keep.

use flexure::{Format, Options, Report, Source};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::for_random;

/// The results alone, with every `expect` held.
fn derived(text: &str) -> Report {
    let sources = [Source::new("beam", text.as_bytes()).unwrap()];
    let report = Options::new().steps(false).derive(&sources);
    let report = report.unwrap_or_else(|error| panic!("{error}\n{text}"));
    report
        .check()
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    report
}

fn values<const N: usize>(beam: &str, questions: [&str; N]) -> [f64; N] {
    let finds = questions
        .iter()
        .enumerate()
        .map(|(k, question)| format!("\nfind r{k} = {question}"));
    let report = derived(&(beam.to_owned() + &finds.collect::<String>()));
    std::array::from_fn(|k| report.value(&format!("r{k}")).unwrap())
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, share: f64) {
    assert!(
        (found - wanted).abs() <= share * wanted.abs(),
        "{found} is not {wanted}"
    );
}

#[rustfmt::skip]
const SUPPORTS: &[&str] = &[
    "fixed at 0", "fixed at 4", "fixed at 1", "pin at 0; roller at 4", "roller at 1; pin at 3",
];

const STIFFNESSES: &[&str] = &["stiffness 3", "stiffness 2; stiffness 5 from 0 to 2"];

#[rustfmt::skip]
const LOADS: &[&str] = &[
    "uniform P", "linear P, 0 from 2 to 4", "point P at 2; point P/3 up at 0", "couple P at 2; point P at 4",
];

/// A beam of length 4 whose loads are multiples of `P`.
fn beams(stiffnesses: Vec<&'static str>) -> impl Strategy<Value = String> {
    (select(SUPPORTS), select(stiffnesses), select(LOADS)).prop_map(
        |(supports, stiffness, loads)| format!("length 4; {supports}; {stiffness}; {loads}\n"),
    )
}

fn tapered_beams() -> impl Strategy<Value = String> {
    beams(
        [
            STIFFNESSES,
            &["stiffness 2*(1 + x/8)^3", "stiffness 4*exp(-x/5)"],
        ]
        .concat(),
    )
}

#[test]
fn the_series_agrees_with_the_numerical_solution() {
    for_random(4, beams(STIFFNESSES.to_vec()), |beam| {
        let probe = "(deflection(5/2) + slope(0) + slope(4) + shortening(7/2) + moment(3/2))";
        let series = [1, 5].map(|degree| format!("series({probe}, P, {degree})"));
        let beam = format!("theory large; given P = 1/100; {beam}");
        let [exact, linear, fifth] = values(&beam, [probe, &series[0], &series[1]]);
        // What is left is of the sixth degree, and the first correction of the second.
        prop_assert!(
            (fifth - exact).abs() < 1e-4 * (linear - exact).abs(),
            "{exact} {linear} {fifth}"
        );
        Ok(())
    });
}

#[test]
fn the_first_term_of_the_series_is_the_linear_result() {
    for_random(4, tapered_beams(), |beam| {
        let linear = derived(&format!(
            "{beam}find y = deflection(5/2); find M = moment(3/2)"
        ));
        let [deflection, moment] = ["y", "M"].map(|name| linear.formula(name).unwrap());
        derived(&format!(
            "theory large; {beam}expect series(deflection(5/2), P, 1) = {deflection}
             expect series(moment(3/2), P, 1) = {moment}"
        ));
        Ok(())
    });
}

#[test]
fn small_loads_give_the_linear_result() {
    for_random(8, tapered_beams(), |beam| {
        let beam = format!("given P = 1e-6; {beam}");
        let questions = ["deflection(5/2) + deflection(1/2)", "slope(0) + 2*slope(4)"];
        let large = values(&format!("theory large; {beam}"), questions);
        for (large, small) in large.into_iter().zip(values(&beam, questions)) {
            assert_near(large, small, 1e-8);
        }
        Ok(())
    });
}

/// The chords of a curve fall short of it by the square of their length, which Richardson's
/// extrapolation removes.
#[test]
fn the_arc_length_is_kept() {
    for (supports, load) in [
        ("fixed at 0", "uniform 9"),
        ("pin at 0; roller at 1", "linear 0, 120"),
    ] {
        let chords = |count: usize| {
            let chord = |k: usize| {
                let step = |of: &str| format!("({of}({}/{count}) - {of}({k}/{count}))", k + 1);
                [step("deflection"), step("shortening")]
            };
            let beam = format!("theory large; length 1; stiffness 1 + x/2; {supports}; {load}\n");
            let finds = (0..count).map(chord).enumerate();
            let finds =
                finds.map(|(k, [drop, lag])| format!("find y{k} = {drop}; find u{k} = {lag}\n"));
            let report = derived(&(beam + &finds.collect::<String>()));
            let value = |letter: &str, k: usize| report.value(&format!("{letter}{k}")).unwrap();
            (0..count)
                .map(|k| value("y", k).hypot(1.0 / count as f64 - value("u", k)))
                .sum::<f64>()
        };
        let (coarse, fine) = (chords(12), chords(24));
        assert!(coarse < fine && fine < 1.0 - 1e-5);
        assert_near((4.0 * fine - coarse) / 3.0, 1.0, 1e-5);
    }
}

#[test]
fn the_elliptic_integrals_agree_with_the_numerical_solution() {
    for load in [0.05, 1.0, 10.0, 30.0_f64] {
        let beam = format!(
            "theory large; length 1; stiffness 1; fixed at 0; point {load} at 1
             let m = (1 + sin(slope(1)))/2; let phi = atan(1/sqrt(sin(slope(1))))"
        );
        let [first, second, drop, lag, sine] = values(
            &beam,
            [
                "elliptic_k(m) - elliptic_f(phi, m)",
                "elliptic_e(m) - elliptic_e(phi, m)",
                "deflection(1)",
                "shortening(1)",
                "sin(slope(1))",
            ],
        );
        assert_near(first, load.sqrt(), 1e-8);
        assert_near(drop, 1.0 - 2.0 * second / load.sqrt(), 1e-8);
        assert_near(1.0 - lag, (2.0 * sine / load).sqrt(), 1e-9);
    }
}

#[test]
fn a_closed_form_has_the_value_that_stands_beside_it() {
    let beam =
        "theory large; positive deflection up; length 3; stiffness 2; fixed at 3; point 4 up at 1";
    let report = derived(&format!("{beam}; find y = deflection(0)"));
    let closed = report.formula("y").unwrap();
    assert!(closed.contains("elliptic_e"), "{closed}");
    let named = "let psi = -slope(1); let k = sqrt(2); let m = (1 + sin(psi))/2; let phi = atan(1/sqrt(sin(psi)))";
    let [value] = values(&format!("{beam}; {named}"), [&closed]);
    assert_near(value, report.value("y").unwrap(), 1e-9);
}

/// The reference is from elliptic integrals in mpmath.
#[test]
fn eight_digits_hold_past_89_9_degrees() {
    derived(
        "theory large; length 1000; stiffness 180e3; fixed at 0; point 10.5 at 1000
         expect slope(1000)*180/pi ~ 89.908492; expect deflection(1000) ~ 923.30196; expect shortening(1000) ~ 814.83610",
    );
}

/// The vanishing force makes the solution numerical.
#[test]
fn the_numerical_solution_rolls_a_beam_into_a_circle() {
    derived(
        "theory large; length 1; stiffness 1; fixed at 0; couple 2*pi at 1; point 1e-12 at 1
         expect shortening(1) ~ 1.00000000; expect pi*deflection(1/2) ~ 1.00000000; expect slope(1)/pi ~ 2.00000000",
    );
}

#[test]
fn a_mirrored_beam_moves_alike() {
    let questions =
        |at: &str| ["deflection", "shortening", "slope"].map(|of| format!("{of}({at})"));
    let [y, u, theta] = questions("2");
    let one = values(
        "theory large; length 2; stiffness 1 + x; fixed at 0; linear 3, 1; couple 1 at 2",
        [&y, &u, &theta],
    );
    let [y, u, theta] = questions("0");
    let other = values(
        "theory large; length 2; stiffness 3 - x; fixed at 2; linear 1, 3; couple -1 at 0",
        [&y, &u, &theta],
    );
    for (one, other) in one.into_iter().zip([other[0], other[1], -other[2]]) {
        assert_near(one, other, 1e-10);
    }
}

/// The working checks each of its equations against the solution, and fails if one does not hold.
#[test]
fn the_working_holds_for_any_beam_and_signs() {
    let extras = select(vec![
        "",
        "method equivalent-system",
        "positive deflection up; positive moment hogging",
    ]);
    for_random(4, (beams(STIFFNESSES.to_vec()), extras), |(beam, extra)| {
        let text = format!("theory large; given P = 1/4; {beam}{extra}");
        let report = flexure::derive(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let shown = report.render(Format::Text).unwrap();
        prop_assert!(
            shown.contains("Linear theory") && !shown.contains("no further"),
            "{shown}"
        );
        Ok(())
    });
}

/// The expected deflections and shortenings solve each equation by quadrature in SciPy.
#[test]
fn each_guess_at_the_shortening_is_solved_with_either_end_free() {
    let uniform = [[637.925, 277.258], [626.196, 261.656], [628.543, 263.672]];
    let tapered = [[703.825, 391.894], [712.871, 417.054], [710.464, 417.487]];
    for (beam, expected) in [
        ("stiffness 180e3; fixed at 0; uniform 0.0015", uniform),
        (
            "stiffness 180e3*(1 + x/2000)^3; fixed at 1000; point 2.5 at 0",
            tapered,
        ),
    ] {
        let text = format!("theory large; method equivalent-system; length 1000; {beam}");
        let shown = flexure::derive(&text)
            .unwrap()
            .render(Format::Text)
            .unwrap();
        let names = [
            "Constant shortening",
            "Shortening as a root",
            "Shortening as a sine",
        ];
        for (name, [deflection, shortening]) in names.into_iter().zip(expected) {
            let row = shown
                .lines()
                .find_map(|line| line.trim().strip_prefix(name));
            let cells: Vec<&str> = row.unwrap().split_whitespace().collect();
            assert_near(cells[0].parse().unwrap(), deflection, 1e-5);
            assert_near(cells[4].parse().unwrap(), shortening, 1e-5);
        }
    }
}

/// Fertis prints 298.0 and 65.86 degrees for problem 1.10, from the same approximation.
#[test]
fn the_trials_repeat_the_answer_of_the_book() {
    let text = "theory large; method equivalent-system; length 1000; stiffness 180e3*(1 + x/2000)^3; fixed at 1000; point 1.5 at 0";
    let shown = flexure::derive(text).unwrap().render(Format::Text).unwrap();
    let row = shown
        .lines()
        .find_map(|line| line.trim().strip_prefix("Simpson, 10 parts"));
    let cells: Vec<&str> = row.unwrap().split_whitespace().collect();
    let number = |index: usize| cells[index].trim_start_matches('−').parse::<f64>().unwrap();
    assert_near(number(2).to_degrees(), 65.86, 2e-4);
    assert_near(number(4), 298.0, 2e-4);
}
