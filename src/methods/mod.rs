//! The methods. Each derives the solution in its own way, and shows as much of that as the questions need.

mod answers;
mod approximation;
mod axial;
mod choice;
mod elastica;
mod end_forces;
mod energy;
mod equivalent_system;
pub mod finite_series;
pub mod fourier;
mod frame_series;
pub mod goals;
mod integration;
mod joints;
mod load_terms;
mod moment_distribution;
mod movements;
mod naming;
mod patterns;
mod series;
mod simple_span;
mod slope_deflection;
mod spans;
mod statics;
#[cfg(test)]
mod tests;
mod three_moment;
mod trains;
pub mod waves;
pub mod working;

use std::rc::Rc;

use self::answers::Span;
pub use self::choice::applies;
use self::choice::does_not_apply;
use self::goals::Goal;
use self::joints::Subject;
use self::working::Working;
use crate::algebra::value::{Value, Variable};
use crate::budget;
use crate::diagnostic::{Fault, Result};
use crate::document::text::{Block, Inline, Prose, Step, prose};
use crate::mechanics::{Solution, Solved, beam};
use crate::model::{Method, Problem};
use crate::notation::layout::Layout;

/// A way to write the working of a solved problem.
#[derive(Clone, PartialEq)]
enum Route {
    By(Method),
    /// The beam solver's own equations, which need no integral that it has not found.
    SegmentBySegment,
}

/// What a working is for.
pub struct Request<'a> {
    pub goals: Vec<Goal>,
    pub layout: &'a Layout,
    /// The given numbers, for a method that approximates.
    pub numbers: Vec<(Variable, Value)>,
    /// Whether the page has worked the same structure under other loads.
    pub follows_another: bool,
}

/// The working of the problem's method, which [`applies`].
///
/// The results do not rest on the working. So where a method cannot go on, another takes its place.
pub fn steps(problem: &Problem, solution: &Solution<'_>, mut request: Request<'_>) -> Vec<Step> {
    let flies = matches!(solution, Solution::Beam(own) if own.beam.rigid_modes() > 0);
    if problem.asks_only_of_modes || flies {
        return Vec::new();
    }
    if solution.is_coupled() {
        let reads = |goal: &Goal| !goal.queries.is_empty() || !goal.points.is_empty();
        return match request.goals.iter().any(reads) {
            true => waves::steps(problem, solution, &request),
            false => Vec::new(),
        };
    }
    if let Solution::Beam(solved) = solution
        && problem.trains.iter().any(|own| own.crosses(solved.beam))
    {
        return trains::steps(problem, solution, solved, &request);
    }
    let goals: Rc<[Goal]> = std::mem::take(&mut request.goals).into();
    request
        .numbers
        .retain(|(symbol, _)| matches!(symbol, Variable::Symbol(_)));
    let stated = problem.method.as_ref().map(|own| own.value.clone());
    let mut routes: Vec<Route> = Vec::new();
    let shortcut = choice::for_displacements(solution, &goals).filter(|_| request.follows_another);
    let methods = (stated.iter().cloned().chain(shortcut)).chain(choice::defaults(solution));
    for route in methods
        .map(Route::By)
        .chain(matches!(solution, Solution::Beam(_)).then_some(Route::SegmentBySegment))
    {
        if !routes.contains(&route) {
            routes.push(route);
        }
    }
    // The solver's own equations are those of Maclaurin's series, one segment at a time.
    routes.retain(|route| match route {
        Route::By(method) => choice::obstacle(method, problem).is_none(),
        Route::SegmentBySegment => choice::obstacle(&Method::Maclaurin, problem).is_none(),
    });
    if routes.is_empty() {
        return Vec::new();
    }
    // Why the method of the problem, or one that should have gone on, has stopped.
    let mut obstacle: Option<Prose> = None;
    for (attempt, route) in routes.iter().enumerate() {
        // The results are there whatever the working spends.
        let outcome = budget::aside(|| {
            let mut working = Working::new(problem, request.layout.clone(), goals.clone());
            working.numbers.clone_from(&request.numbers);
            working.is_in_decimals = choice::reads_best_in_decimals(problem, solution);
            if let Some(obstacle) = &obstacle {
                working.step("The method");
                let line =
                    working.sentence(prose![obstacle.clone(), " ", route.in_words()], Vec::new());
                working.keep(line);
            }
            route
                .show(&mut working, problem, solution)
                .map(|closing| working.finish(if request.follows_another { "" } else { closing }))
        });
        let (cause, is_fault, is_exhausted) = match outcome {
            Some(Ok(steps)) => return steps,
            Some(Err(refusal)) => (
                refusal.message.clone(),
                refusal.fault == Fault::Internal,
                false,
            ),
            None => ("it passes the limit on work".to_owned(), false, true),
        };
        let is_told = is_fault
            || is_exhausted
            || attempt == 0 && stated.is_some()
            || attempt + 1 == routes.len();
        let subject = match route {
            Route::By(method) => prose!["The working by ", typed(method)],
            Route::SegmentBySegment => "The working".into(),
        };
        if is_told && obstacle.is_none() {
            obstacle = Some(prose![
                subject,
                format!(" cannot be finished for this problem: {cause}.")
            ]);
        }
        if is_exhausted {
            break;
        }
    }
    let words = prose![
        obstacle.unwrap_or_default(),
        " The results do not rest on it."
    ];
    vec![Step::new("The method", vec![Block::Paragraph(words)])]
}

impl Route {
    /// Shows the working, and returns its last words.
    fn show(
        &self,
        working: &mut Working,
        problem: &Problem,
        solution: &Solution<'_>,
    ) -> Result<&'static str> {
        use {Method::*, Route::By};
        let first = working.mark();
        let (solved, spans) = match (solution, self) {
            (Solution::Beam(beam), _) => (Solved::Beam(beam), self.of_beam(working, beam)?),
            (Solution::Frame(frame), By(method)) => {
                let (solved, subject) = (Solved::Frame(frame), Subject::of_frame(frame));
                let spans = match method {
                    Maclaurin => frame_series::show(working, frame)?,
                    MomentDistribution => moment_distribution::show(working, &subject)?,
                    Statics | UnitLoad | Force => energy::show(working, solved, true)?,
                    _ => slope_deflection::show(working, &subject)?,
                };
                (solved, spans)
            }
            _ => {
                match (solution, self) {
                    (Solution::RepeatedSpans(spans), By(FiniteSeries)) => {
                        finite_series::show_for_any_number(working, spans)?
                    }
                    (Solution::RepeatedSpans(spans), _) => {
                        three_moment::recurrence::show(working, spans)?
                    }
                    (Solution::Elastica(beam), By(EquivalentSystem)) => {
                        equivalent_system::large::show(working, beam)?
                    }
                    (Solution::Elastica(beam), _) => elastica::show(working, beam)?,
                    _ => {}
                }
                working.keep_since(first);
                return answers::show_relations(working, |_| Ok(())).map(|()| "");
            }
        };
        answers::show_relations(working, |working| answers::show(working, solved, spans))?;
        patterns::show(working, problem, solved)?;
        Ok("Check: put back, the solution is in equilibrium, and meets every support and joint.")
    }

    fn of_beam(&self, working: &mut Working, solution: &beam::Solution<'_>) -> Result<Vec<Span>> {
        axial::show(working, solution)?;
        let (beam, first) = (solution.beam, working.mark());
        let Self::By(method) = self else {
            return series::show_by_segments(working, solution);
        };
        match method {
            Method::Maclaurin if three_moment::is_asked_for(&working.goals, beam) => {
                return three_moment::show(working, solution, true);
            }
            Method::Maclaurin => return series::show(working, solution, &Value::zero()),
            Method::Taylor { at } if three_moment::meets_at(beam, at) => {
                return three_moment::show(working, solution, true);
            }
            Method::Taylor { at } => return series::show(working, solution, at),
            Method::ThreeMoment => {
                let is_derived = three_moment::is_asked_for(&working.goals, beam);
                return three_moment::show(working, solution, is_derived);
            }
            Method::Statics => return statics::show(working, solution),
            Method::UnitLoad | Method::Force => {
                return energy::show(working, Solved::Beam(solution), *method == Method::UnitLoad);
            }
            Method::SlopeDeflection => {
                return slope_deflection::show(working, &Subject::of_beam(working, solution)?);
            }
            Method::MomentDistribution => {
                return moment_distribution::show(working, &Subject::of_beam(working, solution)?);
            }
            Method::FiniteSeries => finite_series::show(working, solution)?,
            Method::Fourier => fourier::show(working, solution)?,
            Method::EquivalentSystem => equivalent_system::show(working, solution)?,
        }
        working.keep_since(first);
        Ok(Vec::new())
    }

    fn in_words(&self) -> Prose {
        match self {
            Self::By(method) => prose!["That of ", typed(method), " is shown instead."],
            Self::SegmentBySegment => "Each segment is integrated by itself instead.".into(),
        }
    }
}

fn typed(method: &Method) -> Inline {
    Inline::Code(format!("method {}", method.name()))
}
