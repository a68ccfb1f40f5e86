//! From a problem to its checked solution, and the working that a method shows.

pub mod beam;
pub mod continuous;
pub mod elastica;
pub mod equivalent;
pub mod frame;
pub mod methods;
pub mod sine_series;
pub mod skeleton;
pub mod working;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value, Variable};
use crate::algebra::{self, calculus};
use crate::diagnostic::Result;
use crate::model::{Problem, Structure};

/// A solved structure. Every method's working is checked against this one solution.
#[derive(Clone, Debug)]
pub enum Solution<'a> {
    Beam(beam::Solution<'a>),
    Elastica(elastica::Solution),
    Frame(frame::Solution<'a>),
    RepeatedSpans(Box<continuous::ClosedForm<'a>>),
}

pub fn solve(problem: &Problem) -> Result<Solution<'_>> {
    if let Some(theory) = problem.large_deflections {
        return Ok(Solution::Elastica(elastica::solve(problem, theory)?));
    }
    Ok(match &problem.structure {
        Structure::Beam(beam) => Solution::Beam(beam::solve(beam, problem.assumptions())?),
        Structure::Frame(frame) => Solution::Frame(frame::solve(frame, problem.assumptions())?),
        Structure::RepeatedSpans(spans) => Solution::RepeatedSpans(
            continuous::ClosedForm::new(spans, problem.assumptions())?.into(),
        ),
    })
}

/// What `function` of `x` tends to on one `side` of `position`, where its formula may have no value.
pub fn one_sided(
    function: &Value,
    position: &Value,
    side: Side,
    known: &Assumptions,
) -> algebra::error::Result<Value> {
    calculus::limit_at(function, &Variable::Coordinate, position, Some(side), known)
}
