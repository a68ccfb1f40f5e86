//! From a problem to its checked solution.

pub mod beam;
pub mod elastica;
pub mod frame;
pub mod repeated;
pub mod skeleton;
pub mod span;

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
    RepeatedSpans(Box<repeated::ClosedForm<'a>>),
}

pub fn solve(problem: &Problem) -> Result<Solution<'_>> {
    if let Some(theory) = problem.large_deflections {
        return Ok(Solution::Elastica(elastica::solve(problem, theory)?));
    }
    Ok(match &problem.structure {
        Structure::Beam(beam) => Solution::Beam(beam::solve(beam, problem.assumptions())?),
        Structure::Frame(frame) => Solution::Frame(frame::solve(frame, problem.assumptions())?),
        Structure::RepeatedSpans(spans) => {
            Solution::RepeatedSpans(repeated::ClosedForm::new(spans, problem.assumptions())?.into())
        }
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
