//! What becomes of a working that goes wrong. Right ones are tested through the public interface.

use super::steps;
use crate::algebra::value::Value;
use crate::budget;
use crate::diagnostic::Fault;
use crate::mechanics::{Solution, solve};
use crate::model::Problem;
use crate::syntax;

fn propped() -> Problem {
    let text = "length L; fixed at 0; roller at L; uniform q; method three-moment";
    Problem::new(&syntax::parse(text, "propped").unwrap().problems[0], &[]).unwrap()
}

#[test]
fn a_working_that_contradicts_the_solution_is_an_internal_error() {
    let problem = propped();
    let mut solution = solve(&problem).unwrap();
    if let Solution::Beam(beam) = &mut solution {
        beam.values[0] = &beam.values[0] + Value::one();
    }
    let error = steps(&problem, &solution, Vec::new(), true).unwrap_err();
    assert_eq!(error.fault, Fault::Internal);
}

#[test]
fn a_working_that_passes_the_limit_on_work_only_says_so() {
    let problem = propped();
    let solution = solve(&problem).unwrap();
    let written = budget::within(10, || steps(&problem, &solution, Vec::new(), true));
    assert!(format!("{:?}", written.unwrap().unwrap()).contains("the limit on work"));
}
