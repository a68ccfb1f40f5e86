//! The methods. Each derives the solution in its own way, and shows that working.

mod approximation;
mod elastica;
mod equivalent_system;
pub mod finite_series;
pub mod fourier;
mod frame_series;
mod integration;
mod joints;
mod moment_distribution;
mod movements;
mod naming;
mod series;
mod simple_span;
mod slope_deflection;
mod spans;
mod statics;
#[cfg(test)]
mod tests;
mod three_moment;
mod verification;
pub mod working;

use self::joints::Subject;
use self::working::Working;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::budget::Account;
use crate::diagnostic::{Diagnostic, Fault, Result};
use crate::document::text::{Block, Inline, Prose, Step, prose};
use crate::mechanics::Solution;
use crate::model::{Method, Problem};

/// A way to write the working of a solved problem.
#[derive(Clone, Copy, PartialEq)]
enum Route<'a> {
    By(&'a Method),
    /// The beam solver's own equations, which need no integral that it has not found.
    SegmentBySegment,
}

/// The working of the problem's method. Without `wanted` there is none, but a method that does not
/// apply is refused all the same.
///
/// The results do not rest on the working. So where a method cannot go on, another takes its place.
pub fn steps(
    problem: &Problem,
    solution: &Solution<'_>,
    numbers: Vec<(Variable, Value)>,
    wanted: bool,
) -> Result<Vec<Step>> {
    let (default, last_resort) = match solution {
        Solution::Beam(_) => (&Method::Maclaurin, Some(Route::SegmentBySegment)),
        Solution::Frame(_) => (
            &Method::SlopeDeflection,
            Some(Route::By(&Method::Maclaurin)),
        ),
        Solution::RepeatedSpans(_) => (&Method::ThreeMoment, None),
        Solution::Elastica(_) => (&Method::Maclaurin, None),
    };
    let stated = problem.method.as_ref();
    let span = stated.map_or(problem.header, |method| method.span);
    let method = stated.map_or(default, |method| &method.value);
    applies(method, solution, problem.assumptions()).map_err(|refusal| refusal.or_at(span))?;
    if !wanted {
        return Ok(Vec::new());
    }

    let chosen = Route::By(method);
    let others = [Route::By(default)].into_iter().chain(last_resort);
    let mut obstacle: Option<Prose> = None;
    for route in [chosen]
        .into_iter()
        .chain(others.filter(|other| *other != chosen))
    {
        // On a copy of the account, so that the working never spends what the questions need.
        let (outcome, _) = Account::current().run(|| {
            let mut working = Working::new(problem).with_numbers(numbers.clone());
            if let Some(obstacle) = &obstacle {
                working.step("The method");
                working.say(prose![obstacle.clone(), " ", route.in_words()]);
            }
            route
                .show(&mut working, solution)
                .map(|()| working.finish())
        });
        let (cause, is_exhausted) = match outcome {
            Some(Ok(steps)) => return Ok(steps),
            Some(Err(bug)) if bug.fault == Fault::Internal => return Err(bug.or_at(span)),
            Some(Err(refusal)) => (refusal.message, false),
            None => ("it passes the limit on work".to_owned(), true),
        };
        let words = format!(" cannot be finished for this problem: {cause}.");
        obstacle.get_or_insert_with(|| prose!["The working by ", typed(method), words]);
        if is_exhausted {
            break;
        }
    }
    let words = prose![
        obstacle.unwrap_or_default(),
        " The results do not rest on it."
    ];
    Ok(vec![Step {
        title: "The method".into(),
        blocks: vec![Block::Paragraph(words)],
    }])
}

/// Refuses a method that is not for this kind of structure.
fn applies(method: &Method, solution: &Solution<'_>, known: &Assumptions) -> Result<()> {
    use Method::*;
    let (because, instead) = match (solution, method) {
        (Solution::Beam(solved), ThreeMoment) => return three_moment::applies(solved.beam),
        (Solution::Beam(solved), FiniteSeries) => {
            return finite_series::applies(solved.beam, known);
        }
        (Solution::Beam(solved), Fourier | EquivalentSystem) => {
            return statics::applies(solved.beam, method);
        }
        (Solution::Beam(_), _)
        | (Solution::Frame(_), Maclaurin | SlopeDeflection | MomentDistribution)
        | (Solution::RepeatedSpans(_), ThreeMoment | FiniteSeries)
        | (Solution::Elastica(_), Maclaurin | EquivalentSystem) => return Ok(()),
        (Solution::Frame(_), Taylor { .. }) => {
            ("each member of a frame has a series of its own", Maclaurin)
        }
        (Solution::Frame(_), _) => (
            "it is a method for beams, and this is a frame",
            SlopeDeflection,
        ),
        (Solution::RepeatedSpans(_), _) => ("the number of spans is a symbol", ThreeMoment),
        (Solution::Elastica(_), _) => (
            "it rests on superposition, which large deflections do not allow",
            EquivalentSystem,
        ),
    };
    Err(does_not_apply(method, because, &instead))
}

impl Route<'_> {
    /// The method [`applies`] to `solution`.
    fn show(self, working: &mut Working, solution: &Solution<'_>) -> Result<()> {
        use {Method::*, Route::By};
        match solution {
            Solution::Beam(beam) => match self {
                Self::SegmentBySegment => series::show_by_segments(working, beam),
                By(Maclaurin) => series::show(working, beam, &Value::zero()),
                By(Taylor { at }) => series::show(working, beam, at),
                By(ThreeMoment) => three_moment::show(working, beam),
                By(FiniteSeries) => finite_series::show(working, beam),
                By(Fourier) => fourier::show(working, beam),
                By(EquivalentSystem) => equivalent_system::show(working, beam),
                By(SlopeDeflection) => {
                    slope_deflection::show(working, &Subject::of_beam(working, beam)?)
                }
                By(MomentDistribution) => {
                    moment_distribution::show(working, &Subject::of_beam(working, beam)?)
                }
            },
            Solution::Frame(frame) => match self {
                By(Maclaurin) => frame_series::show(working, frame),
                By(MomentDistribution) => {
                    moment_distribution::show(working, &Subject::of_frame(frame))
                }
                _ => slope_deflection::show(working, &Subject::of_frame(frame)),
            },
            Solution::RepeatedSpans(spans) => match self {
                By(FiniteSeries) => finite_series::show_for_any_number(working, spans),
                _ => three_moment::recurrence::show(working, spans),
            },
            Solution::Elastica(beam) => match self {
                By(EquivalentSystem) => equivalent_system::large::show(working, beam),
                _ => elastica::show(working, beam),
            },
        }
    }

    fn in_words(self) -> Prose {
        match self {
            Self::By(method) => prose!["That of ", typed(method), " is shown instead."],
            Self::SegmentBySegment => "Each segment is integrated by itself instead.".into(),
        }
    }
}

fn typed(method: &Method) -> Inline {
    Inline::Code(format!("method {}", method.name()))
}

/// Refuses `method`, and names one that applies.
fn does_not_apply(method: &Method, because: &str, instead: &Method) -> Diagnostic {
    Diagnostic::unplaced(format!(
        "`method {}` does not apply, because {because}",
        method.name()
    ))
    .hint(format!("write `method {}`", instead.name()))
}
