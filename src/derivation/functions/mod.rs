//! The functions of the language that ask something of a solved structure, or work on a result.

mod beam;
mod calculus;
mod elastica;
mod equal_spans;
mod equivalent;
mod extremes;
pub mod frame;
mod sides;
mod sine_series;

use self::sides::{one_value, two_values, without_side};
use super::questions::Questions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::Solution;
use crate::model::evaluate::{Call, Placed};
use crate::syntax::tree::Function;

pub fn call(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    let value = match call.function {
        Function::Diff => calculus::diff(questions, call),
        Function::Integrate => calculus::integrate(questions, call),
        Function::Subs => calculus::subs(questions, call),
        Function::Series => calculus::series(questions, call),
        Function::Limit => calculus::limit(questions, call),
        Function::Root => super::roots::root(questions, call),
        Function::Max
        | Function::Min
        | Function::Argmax
        | Function::Argmin
        | Function::EnvelopeMax
        | Function::EnvelopeMin
        | Function::Zero
        | Function::Solve => extremes::call(questions, call),
        Function::FiniteTerm | Function::FiniteWeight => {
            equal_spans::finite_series(questions, call)
        }
        Function::EllipticK | Function::EllipticE | Function::EllipticF => {
            elastica::elliptic(questions, call)
        }
        Function::Shortening | Function::PseudolinearMoment
            if questions.problem.large_deflections.is_none() =>
        {
            Err(elastica::needs_the_theory(call))
        }
        Function::Rotation if !matches!(questions.solution, Solution::Frame(_)) => {
            beam::rotation(questions, call)
        }
        _ => match questions.solution {
            Solution::Elastica(solution) => elastica::call(questions, solution, call),
            Solution::RepeatedSpans(solution) => equal_spans::call(questions, solution, call),
            Solution::Frame(solution) => frame::call(questions, solution, call),
            Solution::Beam(solution) => beam::call(questions, solution, call),
        },
    };
    value
        .and_then(|value| sides::at_given_jumps(questions, call, value))
        .at(call.span)
}
