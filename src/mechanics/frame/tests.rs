//! The check must notice a wrong solution. Right ones are tested through the public interface.

use super::{Solution, check, solve};
use crate::algebra::value::Value;
use crate::diagnostic::Fault;
use crate::model::{Problem, Structure};
use crate::syntax;

fn fault_after(spoil: impl Fn(&mut Solution<'_>)) -> Option<Fault> {
    let text =
        "frame spoilt; node A at (0, 0); node B at (3, 4); node C at (9, 4); node D at (9, 0)
        member AB from A to B; member BC from B to C; member CD from C to D
        fixed A; pin D; uniform q on AB; point H right at B";
    let problem = Problem::new(&syntax::parse(text, "spoilt").unwrap().problems[0], &[]).unwrap();
    let Structure::Frame(frame) = &problem.structure else {
        panic!("this is a frame");
    };
    let mut solution = solve(frame, problem.assumptions()).unwrap();
    spoil(&mut solution);
    let checked = check::verify(&solution, problem.assumptions());
    checked.err().map(|error| error.fault)
}

#[test]
fn any_wrong_part_of_a_solution_fails_the_check() {
    fn grow(value: &mut Value) {
        *value = Value::one() + &*value;
    }
    assert_eq!(fault_after(|_| {}), None);
    let spoilers: [fn(&mut Solution<'_>); 6] = [
        |s| grow(&mut s.end_moments[0][0]),
        |s| grow(&mut s.end_rotations[2][1]),
        |s| grow(&mut s.translations[1].right),
        |s| {
            s.translations
                .iter_mut()
                .for_each(|moved| grow(&mut moved.up))
        },
        |s| s.forces.densities[1] = Value::one().into(),
        |s| s.forces.reactions[3][0] = Value::one().into(),
    ];
    for spoil in spoilers {
        assert_eq!(fault_after(spoil), Some(Fault::Internal));
    }
}

/// The solution of one frame, put forward for another that differs by one effect.
#[test]
fn a_solution_that_lacks_an_effect_fails_the_check() {
    let frame_of = |support: &str, more: &str| {
        let text = format!(
            "frame spoilt; node A at (0, 0); node B at (3, 4); node C at (9, 4)
            member AB from A to B; member BC from B to C; fixed A; roller C {support}; uniform q on AB; {more}"
        );
        let problem =
            Problem::new(&syntax::parse(&text, "spoilt").unwrap().problems[0], &[]).unwrap();
        let Structure::Frame(frame) = problem.structure.clone() else {
            panic!("this is a frame");
        };
        (frame, problem)
    };
    let (plain, _) = frame_of("", "");
    let effects = [
        "axial stiffness EA",
        "shear stiffness GA",
        "temperature T on BC",
        "curvature k on AB",
        "kink t on BC at 1",
        "hinge B stiffness k",
        "spring C horizontal stiffness k",
        "rotational spring C stiffness k",
    ];
    for (support, effect) in effects
        .map(|own| ("", own))
        .into_iter()
        .chain([("angle 30 deg", "")])
    {
        let (frame, problem) = frame_of(support, effect);
        let mut solution = solve(&plain, problem.assumptions()).unwrap();
        solution.frame = &frame;
        let checked = check::verify(&solution, problem.assumptions());
        assert_eq!(
            checked.err().map(|error| error.fault),
            Some(Fault::Internal),
            "{effect}{support}"
        );
    }
}
