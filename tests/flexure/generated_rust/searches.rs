//! Extremes and zeros: every case, the boundaries between cases, and loads that are equal or zero.
//!
//! An exact value comes from a beam that is typed with the numbers, so no formula has a part in it.

use std::fmt::Write;

use flexure::{Format, Options, Report, Source};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::{generate, run_tests};

/// Numbers for the loads `p` and `q`, and the position `a`. They are exact as floats.
type Numbers = [f64; 3];

const SYMBOLS: [&str; 3] = ["p", "q", "a"];

const SLIGHTLY_MORE: f64 = 1.0 + 1.0 / (1 << 30) as f64;

/// `structure` has each of its symbols in braces.
fn derived(structure: &str, question: &str, numbers: Option<Numbers>) -> Option<Report> {
    let mut text = format!("length 6; stiffness 1; {structure}; find f = {question}");
    for (index, symbol) in SYMBOLS.into_iter().enumerate() {
        let typed = numbers.map_or(symbol.to_owned(), |numbers| {
            let scale = 1_u64 << 30;
            format!("({}/{scale})", numbers[index] * scale as f64)
        });
        text = text.replace(&format!("{{{symbol}}}"), &typed);
    }
    let source = Source::new("beam", text).unwrap();
    Options::new().steps(false).derive(&[source]).ok()
}

/// A module with the generated code and a test, and the number of points that it compares.
/// `None` if the question has no formula.
fn module(structure: &str, question: &str, points: &[Numbers]) -> Option<(String, usize)> {
    let code = derived(structure, question, None)?
        .render(Format::Rust)
        .ok()?;
    let (mut calls, mut count) = (String::new(), 0);
    for numbers in points {
        // With a load of zero a whole stretch may hold the extreme, and any place on it is right.
        let is_vague = !question.starts_with('m') && numbers.contains(&0.0);
        let exact = (!is_vague).then(|| derived(structure, question, Some(*numbers))?.value("f"));
        let Some(exact) = exact.flatten() else {
            continue;
        };
        let fields = SYMBOLS.into_iter().zip(numbers);
        let fields = fields.filter(|(symbol, _)| structure.contains(&format!("{{{symbol}}}")));
        let fields: Vec<_> = fields
            .map(|(symbol, number)| format!("{symbol}: {number:?}"))
            .collect();
        write!(calls, "(Beam {{ {} }}, {exact:?}_f64),", fields.join(", ")).unwrap();
        count += 1;
    }
    let test = format!(
        "#[test] fn is_right() {{
            for (beam, exact) in [{calls}] {{
                let (found, place) = (beam.f(), {:?});
                assert_eq!(beam.check(), Ok(()), \"{{place}}: {{beam:?}}\");
                assert!((found - exact).abs() <= 1e-10 * exact.abs().max(1.0), \"{{place}}: {{beam:?}}: {{found}}, not {{exact}}\");
            }}
        }}",
        format!("{question} of {structure}"),
    );
    (count > 0).then(|| (code + &test, count))
}

/// Runs the tests of `modules`, and gives the number of points compared.
fn compared(modules: impl IntoIterator<Item = (String, usize)>) -> usize {
    let (codes, counts): (Vec<_>, Vec<usize>) = modules.into_iter().unzip();
    let modules = codes.iter().enumerate();
    let code: String = modules
        .map(|(index, code)| format!("mod case_{index} {{\n{code}}}\n"))
        .collect();
    assert_eq!(run_tests(&format!("//! Formulas.\n{code}")), codes.len());
    counts.iter().sum()
}

#[test]
fn the_extremes_and_zeros_of_random_beams_are_right() {
    let supports = select(vec![
        "pin at 0; roller at 6",
        "pin at 0; roller at 4",
        "fixed at 0; roller at 6",
        "fixed at 0; fixed at 6",
    ]);
    let loads = select(vec![
        "linear {p}, {q}",
        "uniform {p}; linear 0, {q}",
        "uniform {p}; point {q} at 2",
        "uniform {p}; couple {q} at 6",
        "uniform {p} from 0 to 3; uniform {q} from 3 to 6",
        "point {p} at 2; point {q} at 4",
        "point {p} at 1; couple {q} at 3",
        "couple {p} at {a}",
        "point {p} at {a}",
    ]);
    let question = select(vec![
        "max(moment(x))",
        "min(moment(x))",
        "argmax(moment(x))",
        "max(abs(shear(x)))",
        "max(deflection(x))",
        "min(deflection(x))",
        "argmax(deflection(x))",
        "zero(shear(x), 1)",
        "zero(moment(x), 1)",
    ]);
    // Small whole numbers fall on the boundaries between cases often.
    let load = || select(vec![0.0, 1.0, 2.0, 3.0, 6.0, 12.0]);
    let others = proptest::collection::vec(
        [
            load().boxed(),
            load().boxed(),
            select(vec![1.0, 2.0, 3.0, 5.0]).boxed(),
        ],
        4,
    );
    let beams = (supports, loads, question, others);

    let mut runner = TestRunner::deterministic();
    let modules = (0..40).filter_map(|_| {
        let (supports, loads, question, mut points) =
            beams.new_tree(&mut runner).unwrap().current();
        points.extend([[1.0, 1.0, 3.0], [1.0, SLIGHTLY_MORE, 3.0 * SLIGHTLY_MORE]]);
        module(&format!("{supports}; {loads}"), question, &points)
    });
    assert!(compared(modules) >= 100);
}

#[test]
fn each_case_and_each_boundary_is_right() {
    let simple = |loads: &str, question, points: &[Numbers]| {
        let found = module(&format!("pin at 0; roller at 6; {loads}"), question, points).unwrap();
        assert_eq!(found.1, points.len(), "{question} of {loads}");
        found
    };
    let ends = [
        [10.0, 10.0],
        [1.0, SLIGHTLY_MORE],
        [1.0 + 1.0 / 1024.0, 1.0],
        [1.0, 9.0],
    ];
    let ends = ends.map(|[p, q]| [p, q, 1.0]);
    let unloaded = [[0.0, 0.0, 1.0], [0.0, 5.0, 1.0], [5.0, 0.0, 1.0]];
    let places = [0.5, 1.5, 2.5, 3.0, 3.5, 4.0, 5.5].map(|a| [1.0, 1.0, a]);
    let forces = "point {p} at 2; point {q} at 4";
    compared([
        simple(
            "linear {p}, {q}",
            "max(moment(x))",
            &[&ends[..], &unloaded].concat(),
        ),
        simple("linear {p}, {q}", "argmax(moment(x))", &ends),
        simple(
            "linear {p}, {q}",
            "max(moment(x)) - max(moment(x) - {p}*x)",
            &ends,
        ),
        simple("couple {p} at {a}", "min(deflection(x))", &places),
        simple("couple {p} at {a}", "max(deflection(x))", &places),
        // The top is level at equal forces, and the leftmost place counts.
        simple(forces, "argmax(moment(x))", &ends),
        simple("point {q} at 2; point {p} at 4", "argmax(moment(x))", &ends),
        // The formula for a peak under the uniform load is 0/0 on a level top.
        simple(
            "point 1 at 2; point {p} at 4; uniform {q}",
            "max(moment(x))",
            &[
                [1.0, 0.0, 1.0],
                [3.0, 0.0, 1.0],
                [7.0, 1.0, 1.0],
                [1.0, 1.0, 1.0],
            ],
        ),
    ]);
}

#[test]
fn what_is_made_of_an_extreme_is_right_in_each_case_too() {
    let text = "length L; pin at 0; roller at L; uniform q; point P at L/3
        let M = max(moment(x)); find twice = 2*M; find z = argmax(moment(x))";
    let test = "#[test] fn only_the_force_acts() {
        let beam = Beam { L: 6.0, q: 0.0, P: 3.0, EI: 1.0 };
        assert_eq!((beam.check(), beam.twice(), beam.z()), (Ok(()), 8.0, 2.0));
    }";
    assert_eq!(compared([(generate(text, false) + test, 1)]), 1);
}

#[test]
fn the_check_names_a_result_that_has_no_value() {
    let text = "length L; pin at 0; roller at L; linear p, q; find z = argmax(moment(x))";
    let test = "#[test] fn an_unloaded_beam_has_no_peak() {
        assert_eq!(Beam { L: 6.0, p: 0.0, q: 0.0, EI: 1.0 }.check(), Err(\"z has a value\"));
    }";
    assert_eq!(compared([(generate(text, false) + test, 1)]), 1);
}
