//! What a program gets from the library: results as data, and as functions of numbers.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use flexure::{ErrorKind, Function, Options, Source};

use crate::support::DERIVED;

const SIMPLE: &str = "length L; pin A at 0; roller B at L; point P at a";

fn function(text: &str) -> Function {
    let report = flexure::derive(text).unwrap();
    report.result("f").unwrap().function().unwrap()
}

#[track_caller]
fn assert_refused(function: &Function, numbers: &[(&str, f64)], words: &str) {
    let error = function.at(numbers).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Refused);
    assert!(error.to_string().contains(words), "{error}");
}

#[test]
fn a_problem_lists_its_symbols_and_results() {
    let text = format!(
        "beam b \"Lintel\"\n{SIMPLE}; given L = 400 cm, P = 8 kN, a = 1 m; units kN, m
        find R \"Left\" = reaction(A) -> N; find M = moment(x)"
    );
    let report = flexure::derive(&text).unwrap();
    let problem = report.problems().next().unwrap();
    let length = problem.symbols().next().unwrap();
    assert_eq!(problem.title(), Some("Lintel"));
    assert_eq!(
        (&*length.name, length.unit.as_deref(), length.given),
        ("L", Some("m"), Some(4.0))
    );
    assert_eq!(
        Vec::from_iter(problem.results().map(|own| own.name())),
        ["R", "M"]
    );
    let reaction = problem.result("R").unwrap();
    assert_eq!(reaction.caption(), Some("Left"));
    let stated = reaction.statement().text;
    assert!(
        stated.starts_with("R = P*(L - a)/L = ") && stated.ends_with(" = 6000 N"),
        "{stated}"
    );
    assert_eq!(
        reaction.function().unwrap().at(&[("a", 3.0)]).unwrap(),
        2000.0
    );
    let moment = problem.result("M").unwrap().function().unwrap();
    assert_eq!(
        Vec::from_iter(moment.symbols().map(|own| &own.name)),
        ["x", "L", "P", "a"]
    );
}

#[test]
fn a_function_at_the_given_numbers_has_the_exact_value() {
    let problems = DERIVED.iter().flat_map(|report| report.problems());
    let mut count = 0;
    for result in problems.flat_map(|problem| problem.results()) {
        let Some(exact) = result
            .value()
            .filter(|own| *own != 0.0 && !result.is_approximate())
        else {
            continue;
        };
        let function = match result.function() {
            Err(error) if error.to_string().contains("by a search") => continue,
            other => other.unwrap(),
        };
        // A symbol may drop out only at the given numbers.
        if function.symbols().all(|own| own.given.is_some()) {
            let found = function.at(&[]).unwrap_or_else(|error| panic!("{error}"));
            assert!(
                (found / exact - 1.0).abs() < 1e-11,
                "{result:?}: {found}, not {exact}"
            );
            count += 1;
        }
    }
    assert!(count > 50, "{count}");
}

#[test]
fn many_points_in_any_order_take_their_own_branches() {
    let moment = function(&format!("{SIMPLE}; find f = moment(x)"));
    // One more than whole batches, sorted at first and then scattered.
    let place = |index: u32| {
        f64::from(if index < 4200 {
            index
        } else {
            index * 769 % 8193
        }) / 2048.0
    };
    let places = Vec::from_iter((0..8193).map(place));
    let loads = Vec::from_iter(places.iter().rev().copied());
    for a in [&[1.0][..], &loads] {
        let found = moment
            .over(&[("x", &places), ("a", a), ("L", &[4.0]), ("P", &[8.0])])
            .unwrap();
        assert_eq!(found.len(), places.len());
        for ((x, a), found) in places.iter().zip(a.iter().cycle()).zip(found) {
            let exact = 2.0 * x.min(*a) * (4.0 - x.max(*a));
            assert!((found - exact).abs() < 1e-12, "{x}, {a}: {found}");
        }
    }
}

#[test]
fn numbers_that_the_formula_does_not_hold_for_are_refused() {
    let moment = function(&format!("{SIMPLE}; given L = 4, P = 8; find f = moment(x)"));
    assert_refused(&moment, &[], "needs a number for `x`, `a`");
    assert_refused(
        &moment,
        &[("x", 1.0), ("a", 1.0), ("p", 1.0)],
        "no symbol named `p`",
    );
    assert_refused(&moment, &[("x", 1.0), ("a", 5.0)], "a < L");
    assert_refused(&moment, &[("x", 4.5), ("a", 1.0)], "x = 4.5");
    assert_refused(&moment, &[("x", -1.0), ("a", 1.0)], "0 <= x");
    assert_refused(&moment, &[("x", f64::NAN), ("a", 1.0)], "NaN");
    assert!(
        moment
            .over(&[("x", &[1.0, 2.0]), ("a", &[1.0, 2.0, 3.0])])
            .is_err()
    );
    assert_eq!(moment.at(&[("x", 1.0), ("a", 4.0)]).unwrap(), 0.0);

    let support =
        function("spans n of l; uniform q; given l = 1, q = 8; find f = support_moment(i)");
    assert!((support.at(&[("n", 2.0), ("i", 1.0)]).unwrap() + 1.0).abs() < 1e-14);
    assert_refused(&support, &[("n", 2.5), ("i", 1.0)], "whole number");
    assert_refused(&support, &[("n", 2.0), ("i", 3.0)], "i <= n");
}

#[test]
fn a_given_number_that_rests_on_another_is_not_kept_when_that_changes() {
    let given = "given L = 6, a = L/3, P = 9, E = 2, I = 3";
    let sag = function(&format!("{SIMPLE}; {given}; find f = deflection(a)"));
    assert_refused(&sag, &[("L", 9.0)], "give `a` a number too");
    assert_refused(&sag, &[("E", 4.0)], "give `EI` a number too");
    assert_eq!(sag.at(&[("L", 4.0), ("a", 2.0)]).unwrap(), 2.0);
}

#[test]
fn a_function_keeps_its_digits_on_slight_and_steep_curves() {
    let cases = [
        "exp(k*x/L)",
        "sqrt(1 + k*x/L)",
        "(1 + k*x/L)^3",
        "(1 + k*x^2/L^2)",
    ]
    .map(|taper| format!("stiffness EI*{taper}; uniform q"));
    for case in cases
        .into_iter()
        .chain(["distributed q*sin(k*x)".to_owned()])
    {
        let beam = format!("length L; fixed at 0; {case}; given L = 3, q = 7, EI = 900");
        let curve = function(&format!("{beam}; find f = deflection(x)"));
        for k in ["0.0000001", "0.4", "30"] {
            let exact = flexure::derive(&format!("{beam}, k = {k}; find f = deflection(L)"));
            let exact = exact.unwrap().value("f").unwrap();
            let found = curve.at(&[("x", 3.0), ("k", k.parse().unwrap())]).unwrap();
            assert!(
                (found / exact - 1.0).abs() < 1e-11,
                "{case}, {k}: {found}, not {exact}"
            );
        }
    }
}

#[test]
fn a_result_with_no_formula_says_why_at_its_line() {
    let text =
        "theory large; length 1; stiffness 1; fixed at 0; uniform 2\nfind tip = deflection(1)";
    let report = flexure::derive(text).unwrap();
    let error = report.result("tip").unwrap().function().unwrap_err();
    let message = error.messages().next().unwrap();
    assert!(message.cause().contains("numerical method"), "{error}");
    assert_eq!(message.place().unwrap().line, 2);
}

#[test]
fn a_derivation_heeds_its_flag() {
    let derive = |is_set| {
        let options = Options::new().stop_when(Arc::new(AtomicBool::new(is_set)));
        options.derive(&[Source::new("beam", SIMPLE).unwrap()])
    };
    assert!(
        derive(true)
            .unwrap_err()
            .to_string()
            .contains("was stopped")
    );
    assert!(derive(false).is_ok());
}
