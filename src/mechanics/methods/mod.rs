//! The methods. Each derives the solution in its own way, and shows that working.

mod any_number_of_spans;
mod approximation;
mod elastica;
mod equivalent_system;
mod finite_series;
mod fourier;
mod frame_series;
mod integration;
mod joints;
mod moment_distribution;
mod movements;
mod notation;
mod series;
mod simple_span;
mod slope_deflection;
mod statics;
mod three_moment;
mod verification;

use self::joints::Subject;
use super::Solution;
use super::working::{Step, Working};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::{Method, Problem};

/// The working of the problem's method. Without `wanted` there is none, but a method that does not
/// apply is refused all the same.
pub fn steps(
    problem: &Problem,
    solution: &Solution<'_>,
    numbers: Vec<(Variable, Value)>,
    wanted: bool,
) -> Result<Vec<Step>> {
    let method = problem.method.as_ref();
    let span = method.map_or(problem.header, |method| method.span);
    let mut working = wanted.then(|| Working::new(problem).with_numbers(numbers));
    let mut show =
        |write: &dyn Fn(&mut Working) -> Result<()>| working.as_mut().map_or(Ok(()), write);
    match (solution, method.map(|method| &method.value)) {
        (Solution::Elastica(beam), method) => elastica::applies(method)
            .and_then(|()| show(&|working| elastica::show(working, beam, method))),
        (Solution::Beam(beam), None | Some(Method::Maclaurin)) => {
            show(&|working| series::show(working, beam, &Value::zero()))
        }
        (Solution::Beam(beam), Some(Method::Taylor { at })) => {
            show(&|working| series::show(working, beam, at))
        }
        (Solution::Beam(beam), Some(Method::ThreeMoment)) => three_moment::applies(beam.beam)
            .and_then(|()| show(&|working| three_moment::show(working, beam))),
        (Solution::Beam(beam), Some(Method::FiniteSeries)) => {
            finite_series::applies(beam.beam, problem.assumptions())
                .and_then(|()| show(&|working| finite_series::show(working, beam)))
        }
        (Solution::Beam(beam), Some(method @ Method::Fourier)) => {
            statics::applies(beam.beam, method)
                .and_then(|()| show(&|working| fourier::show(working, beam)))
        }
        (Solution::Beam(beam), Some(method @ Method::EquivalentSystem)) => {
            statics::applies(beam.beam, method)
                .and_then(|()| show(&|working| equivalent_system::show(working, beam)))
        }
        (Solution::RepeatedSpans(spans), None | Some(Method::ThreeMoment)) => {
            show(&|working| any_number_of_spans::show(working, spans))
        }
        (Solution::RepeatedSpans(spans), Some(Method::FiniteSeries)) => {
            show(&|working| finite_series::show_for_any_number(working, spans))
        }
        (Solution::RepeatedSpans(_), Some(method)) => Err(does_not_apply(
            method,
            "the number of spans is a symbol",
            &Method::ThreeMoment,
        )),
        (Solution::Beam(beam), Some(Method::SlopeDeflection)) => show(&|working| {
            let subject = Subject::of_beam(working, beam)?;
            slope_deflection::show(working, &subject)
        }),
        (Solution::Beam(beam), Some(Method::MomentDistribution)) => show(&|working| {
            let subject = Subject::of_beam(working, beam)?;
            moment_distribution::show(working, &subject)
        }),
        (Solution::Frame(frame), None | Some(Method::SlopeDeflection)) => {
            show(&|working| slope_deflection::show(working, &Subject::of_frame(frame)))
        }
        (Solution::Frame(frame), Some(Method::MomentDistribution)) => {
            show(&|working| moment_distribution::show(working, &Subject::of_frame(frame)))
        }
        (Solution::Frame(frame), Some(Method::Maclaurin)) => {
            show(&|working| frame_series::show(working, frame))
        }
        (Solution::Frame(_), Some(method @ Method::Taylor { .. })) => Err(does_not_apply(
            method,
            "each member of a frame has a series of its own",
            &Method::Maclaurin,
        )),
        (Solution::Frame(_), Some(method)) => Err(does_not_apply(
            method,
            "it is a method for beams, and this is a frame",
            &Method::SlopeDeflection,
        )),
    }
    .map_err(|refusal| refusal.or_at(span))?;
    Ok(working.map(Working::finish).unwrap_or_default())
}

/// Refuses `method`, and names one that applies.
fn does_not_apply(method: &Method, because: &str, instead: &Method) -> Diagnostic {
    Diagnostic::unplaced(format!(
        "`method {}` does not apply, because {because}",
        method.name()
    ))
    .hint(format!("write `method {}`", instead.name()))
}
