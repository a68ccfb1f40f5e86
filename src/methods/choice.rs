//! Which methods apply to a structure, and which of them a teacher would take.

use super::goals::Goal;
use super::statics::{self, of_frame};
use super::{energy, finite_series, series, three_moment};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::{Solution, Solved};
use crate::model::{Effect, Method, Problem, Structure};
use crate::notation::layout::Role;

/// Whether the working of `method` has the terms for `effect`, on a frame or else on a beam.
fn takes(method: &Method, effect: Effect, structure: &Structure) -> bool {
    use {Effect::*, Method::*};
    match (structure, method) {
        (Structure::RepeatedSpans(_), ThreeMoment) => matches!(effect, Shear | Curvature),
        (Structure::RepeatedSpans(_), _) | (_, FiniteSeries | Fourier | EquivalentSystem) => false,
        (_, Statics | UnitLoad | Force) | (Structure::Frame(_), SlopeDeflection) => true,
        (Structure::Beam(_), Maclaurin) => true,
        (Structure::Beam(_), Taylor { .. } | ThreeMoment | SlopeDeflection) => {
            matches!(effect, Shear | Curvature)
        }
        (Structure::Beam(_), MomentDistribution) => effect == Curvature,
        (Structure::Frame(_), MomentDistribution) => matches!(effect, Curvature | Strain | Jump),
        (Structure::Frame(_), Maclaurin | Taylor { .. } | ThreeMoment) => false,
    }
}

/// The first effect in `problem` that `method` cannot take.
pub fn obstacle(method: &Method, problem: &Problem) -> Option<Effect> {
    let structure = &problem.structure;
    (structure.effects().into_iter()).find(|&effect| !takes(method, effect, structure))
}

/// The methods to try where the problem names none, the best first.
pub fn defaults(solution: &Solution<'_>) -> Vec<Method> {
    use Method::*;
    match solution {
        Solution::Beam(solved) => {
            let beam = solved.beam;
            let first = match beam.supports().count() {
                _ if statics::redundancy(beam) == 0 => Statics,
                _ if statics::redundancy(beam) == 1
                    && beam
                        .supports()
                        .any(|node| beam.nodes[node].support.vertical.spring().is_some()) =>
                {
                    Force
                }
                ..=2 => Maclaurin,
                _ if three_moment::applies(beam).is_ok() => ThreeMoment,
                _ if series::is_small(beam) && beam.is_uniform() => Maclaurin,
                _ => SlopeDeflection,
            };
            let by_work = !beam.bends_plainly() && statics::applies(beam, &UnitLoad).is_ok();
            [first, Maclaurin]
                .into_iter()
                .chain(by_work.then_some(UnitLoad))
                .collect()
        }
        Solution::Frame(solved) => {
            let frame = solved.frame;
            let is_open = energy::applies(Solved::Frame(solved), &Force).is_ok();
            // Each member that stretches brings sways, but no redundant.
            let stretches = frame.members.iter().any(|own| !own.keeps_its_length());
            let first = match of_frame::redundancy(frame) {
                0 => Some(Statics),
                _ => stretches.then_some(Force),
            };
            (first.filter(|_| is_open).into_iter())
                .chain([SlopeDeflection, Maclaurin])
                .collect()
        }
        Solution::RepeatedSpans(_) => vec![ThreeMoment],
        Solution::Elastica(_) => vec![Maclaurin],
    }
}

/// The series, where `goals` are only displacements of a short beam: it does without the statics.
pub fn for_displacements(solution: &Solution<'_>, goals: &[Goal]) -> Option<Method> {
    let Solution::Beam(solved) = solution else {
        return None;
    };
    let mut queries = goals.iter().flat_map(|own| &own.queries);
    (solved.beam.nodes.len() == 2
        && solved.beam.is_uniform()
        && queries.all(|own| own.quantity.is_displacement()))
    .then_some(Method::Maclaurin)
}

/// Refuses the problem's method if it is not for this kind of structure.
pub fn applies(problem: &Problem, solution: &Solution<'_>) -> Result<()> {
    use Method::*;
    let Some(stated) = &problem.method else {
        return Ok(());
    };
    let (method, known) = (&stated.value, problem.assumptions());
    if solution.is_coupled() {
        return super::waves::applies(method, &problem.structure)
            .map_err(|own| own.or_at(stated.span));
    }
    if let Some(effect) = obstacle(method, problem) {
        let because = format!("this {} has {}", problem.structure.noun(), effect.words());
        let able = defaults(solution)
            .into_iter()
            .find(|own| obstacle(own, problem).is_none());
        let refusal = match able {
            Some(instead) => does_not_apply(method, &because, &instead),
            None => Diagnostic::unplaced(format!(
                "`method {}` does not apply, because {because}",
                method.name()
            ))
            .hint("leave out the `method` line; the results do not rest on it"),
        };
        return Err(refusal.or_at(stated.span));
    }
    let refused = |because: &str, instead: Method| Err(does_not_apply(method, because, &instead));
    let indeterminate = |count: usize| match count {
        0 => Ok(()),
        _ => refused(
            &format!(
                "this {} is indeterminate to degree {count}",
                problem.structure.noun()
            ),
            Force,
        ),
    };
    let outcome = match (solution, method) {
        (Solution::Beam(solved), ThreeMoment) => three_moment::applies(solved.beam),
        (Solution::Beam(solved), FiniteSeries) => finite_series::applies(solved.beam, known),
        (Solution::Beam(solved), Fourier | EquivalentSystem | UnitLoad | Force) => {
            statics::applies(solved.beam, method)
        }
        (Solution::Beam(solved), Statics)
            if statics::redundancy(solved.beam) > statics::MOST_REDUNDANTS =>
        {
            refused("this beam is indeterminate", Maclaurin)
        }
        (Solution::Beam(solved), Statics) => indeterminate(statics::redundancy(solved.beam)),
        (Solution::Frame(solved), UnitLoad | Force) => {
            energy::applies(Solved::Frame(solved), method)
        }
        (Solution::Frame(solved), Statics) => energy::applies(Solved::Frame(solved), method)
            .and_then(|()| indeterminate(of_frame::redundancy(solved.frame))),
        (Solution::Beam(_), _)
        | (Solution::Frame(_), Maclaurin | SlopeDeflection | MomentDistribution)
        | (Solution::RepeatedSpans(_), ThreeMoment | FiniteSeries)
        | (Solution::Elastica(_), Maclaurin | EquivalentSystem) => Ok(()),
        (Solution::Frame(_), Taylor { .. }) => {
            refused("each member of a frame has a series of its own", Maclaurin)
        }
        (Solution::Frame(_), _) => refused(
            "it is a method for beams, and this is a frame",
            SlopeDeflection,
        ),
        (Solution::RepeatedSpans(_), _) => refused("the number of spans is a symbol", ThreeMoment),
        (Solution::Elastica(_), _) => refused(
            "it rests on superposition, which large deflections do not allow",
            EquivalentSystem,
        ),
    };
    outcome.map_err(|refusal| refusal.or_at(stated.span))
}

/// Refuses `method`, and names one that applies.
pub fn does_not_apply(method: &Method, because: &str, instead: &Method) -> Diagnostic {
    Diagnostic::unplaced(format!(
        "`method {}` does not apply, because {because}",
        method.name()
    ))
    .hint(format!("write `method {}`", instead.name()))
}

/// Whether the geometry is in numbers, and those are measured or would make unwieldy fractions.
pub fn reads_best_in_decimals(problem: &Problem, solution: &Solution<'_>) -> bool {
    /// Above or below the line.
    const MOST_DIGITS_OF_A_FRACTION: usize = 3;
    let values: &[Value] = match solution {
        Solution::Beam(own) => &own.values,
        Solution::Frame(own) => own.end_moments.as_flattened(),
        Solution::RepeatedSpans(_) | Solution::Elastica(_) => return false,
    };
    let is_unwieldy = |own: &Value| {
        own.has_atoms() && !own.holds_arbitrary_function() && own.steps().is_empty()
            || own.denominator().digits() > MOST_DIGITS_OF_A_FRACTION
    };
    problem
        .symbols
        .iter()
        .all(|(_, role)| *role != Role::Geometry)
        && (problem.reads_in_decimals() || values.iter().any(is_unwieldy))
}
