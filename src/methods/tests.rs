//! What becomes of a working that goes wrong. Right ones are tested through the public interface.

use super::{Request, steps};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::budget;
use crate::mechanics::{Solution, solve};
use crate::methods::goals::{Goal, Quantity, Query, Target};
use crate::model::{Component, Problem};
use crate::syntax;

const AMPLE: u64 = 1 << 40;

fn propped() -> Problem {
    let text = "length L; fixed at 0; roller at L; uniform q; method three-moment";
    Problem::new(&syntax::parse(text, "propped").unwrap().problems[0], &[]).unwrap()
}

/// The working of the reaction at the roller.
fn working(problem: &Problem, solution: &Solution<'_>, limit: u64) -> String {
    let value = Value::symbol("q") * Value::symbol("L") * Value::fraction(3, 8);
    let (quantity, known) = (
        Quantity::Reaction(1, Component::Vertical),
        problem.assumptions().clone(),
    );
    let goal = Goal {
        under: None,
        stops: Vec::new(),
        name: Name::new("R"),
        label: None,
        target: Target::Result(value.clone()),
        queries: vec![Query {
            quantity,
            value,
            known,
        }],
        points: Vec::new(),
        form: None,
    };
    let request = Request {
        goals: vec![goal],
        layout: &problem.layout(),
        numbers: Vec::new(),
        follows_another: false,
    };
    let shown = budget::within(limit, || steps(problem, solution, request));
    format!("{:?}", shown.unwrap())
}

#[test]
fn a_working_that_contradicts_the_solution_is_not_shown() {
    let problem = propped();
    let mut solution = solve(&problem).unwrap();
    assert!(working(&problem, &solution, AMPLE).contains("The theorem of three moments"));
    if let Solution::Beam(beam) = &mut solution {
        beam.values[0] = &beam.values[0] + Value::one();
    }
    let shown = working(&problem, &solution, AMPLE);
    assert!(shown.contains("fails its check") && !shown.contains("The theorem of three moments"));
}

#[test]
fn a_working_that_passes_the_limit_on_work_only_says_so() {
    let problem = propped();
    let solution = solve(&problem).unwrap();
    assert!(working(&problem, &solution, 10).contains("the limit on work"));
}
