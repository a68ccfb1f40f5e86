//! The check must notice a wrong solution. Right ones are tested through the public interface.

use std::sync::Arc;

use super::{Solution, check, solve};
use crate::algebra::value::Value;
use crate::diagnostic::Fault;
use crate::model::{Field, Problem, Structure};
use crate::syntax;

fn fault_after(spoil: impl Fn(&mut Solution<'_>)) -> Option<Fault> {
    let text =
        "length 2*l; fixed at 0; roller at l; spring at 2*l stiffness k; uniform q; point P at l/2";
    let problem = Problem::new(&syntax::parse(text, "spoilt").unwrap().problems[0], &[]).unwrap();
    let Structure::Beam(beam) = &problem.structure else {
        panic!("this is a beam");
    };
    let mut solution = solve(beam, problem.assumptions()).unwrap();
    spoil(&mut solution);
    check::verify(&solution, problem.assumptions())
        .err()
        .map(|error| error.fault)
}

#[test]
fn a_wrong_unknown_fails_the_check() {
    assert_eq!(fault_after(|_| {}), None);
    for unknown in 0..3 {
        let spoil = |s: &mut Solution<'_>| s.values[unknown] = &s.values[unknown] + Value::one();
        assert_eq!(fault_after(spoil), Some(Fault::Internal));
    }
}

#[test]
fn a_wrong_curve_fails_the_check() {
    for field in Field::STATE.into_iter().chain([Field::Slope]) {
        let spoil = |solution: &mut Solution<'_>| {
            let curves = &mut Arc::make_mut(&mut solution.elements[0].element).macaulay_terms[0];
            curves[field] = &curves[field] * Value::from(2);
        };
        assert_eq!(fault_after(spoil), Some(Fault::Internal));
    }
}

#[test]
fn a_load_that_the_beam_does_not_have_fails_the_check() {
    let spoil = |solution: &mut Solution<'_>| solution.node_loads[1].force = Value::one();
    assert_eq!(fault_after(spoil), Some(Fault::Internal));
}

/// The solution of one beam, put forward for another that differs by one effect.
#[test]
fn a_solution_that_lacks_an_effect_fails_the_check() {
    let beam_of = |more: &str| {
        let text = format!("spans l, l; fixed at 0; uniform q; {more}");
        let problem =
            Problem::new(&syntax::parse(&text, "spoilt").unwrap().problems[0], &[]).unwrap();
        let Structure::Beam(beam) = problem.structure.clone() else {
            panic!("this is a beam");
        };
        (beam, problem)
    };
    let (plain, _) = beam_of("");
    for effect in [
        "shear stiffness GA",
        "curvature k",
        "kink t at l",
        "offset d at l/2",
        "hinge at l stiffness k",
    ] {
        let (beam, problem) = beam_of(effect);
        let mut solution = solve(&plain, problem.assumptions()).unwrap();
        solution.beam = &beam;
        let checked = check::verify(&solution, problem.assumptions());
        assert_eq!(
            checked.err().map(|error| error.fault),
            Some(Fault::Internal),
            "{effect}"
        );
    }
}
