//! The cost of the numerical solution. Its values are tested through the public interface.

use crate::budget;
use crate::mechanics::{Solution, solve};
use crate::model::Problem;
use crate::syntax;

#[test]
fn each_numerical_solution_is_paid_for() {
    let text = "theory large; length 1; stiffness 1; fixed at 0; uniform w";
    let problem = Problem::new(&syntax::parse(text, "strip").unwrap().problems[0], &[]).unwrap();
    let Solution::Elastica(beam) = solve(&problem).unwrap() else {
        panic!("this is an elastica");
    };
    let solves = |count: u32| {
        let all = || (1..=count).all(|load| beam.shape(&[f64::from(load)]).is_ok());
        budget::within(500_000, all)
    };
    assert_eq!([solves(1), solves(1_000)], [Some(true), None]);
}
