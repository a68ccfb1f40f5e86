//! The functions of the language that ask something of a solved structure, or work on a result.

mod beam;
mod calculus;
mod elastica;
pub mod equal_spans;
mod equivalent;
mod extremes;
mod frame;
mod members;
mod sides;
mod sine_series;
mod spectrum;

pub use self::calculus::with_named_cases;
pub use self::members::Readings;
pub use self::sides::AskedSides;
use self::sides::{one_value, two_values, without_side};
pub use self::spectrum::Spectra;
use super::Asked;
use super::evaluator::Evaluator;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::{Solution, Solved};
use crate::model::evaluate::{Call, Placed};
use crate::syntax::tree::Function;

pub fn call(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    evaluator.under.admit(call.function)?;
    let value = match call.function {
        Function::Diff => calculus::diff(evaluator, call),
        Function::Integrate => calculus::integrate(evaluator, call),
        Function::Subs => calculus::subs(evaluator, call),
        Function::Series => calculus::series(evaluator, call),
        Function::Limit => calculus::limit(evaluator, call),
        Function::Critical | Function::Buckled | Function::Frequency | Function::Mode => {
            spectrum::call(evaluator, call)
        }
        Function::Root => crate::model::stored::root(evaluator, call),
        Function::Max
        | Function::Min
        | Function::Argmax
        | Function::Argmin
        | Function::EnvelopeMax
        | Function::EnvelopeMin
        | Function::Zero
        | Function::Solve => extremes::call(evaluator, call),
        Function::EllipticK | Function::EllipticE | Function::EllipticF => {
            elastica::elliptic(evaluator, call)
        }
        Function::Shortening | Function::PseudolinearMoment
            if evaluator.context.problem.large_deflections.is_none() =>
        {
            Err(elastica::needs_the_theory(call))
        }
        Function::Rotation if !matches!(evaluator.context.solution, Solution::Frame(_)) => {
            beam::rotation(evaluator, call)
        }
        Function::Harmonic
        | Function::EquivalentMoment
        | Function::EquivalentShear
        | Function::EquivalentLoad
        | Function::EquivalentForce
        | Function::EquivalentCouple
            if let Some(refusal) = beam::needs_plain_bending(evaluator, call) =>
        {
            Err(refusal)
        }
        _ => of_the_solution(evaluator, call),
    };
    value
        .and_then(|value| sides::at_given_jumps(evaluator, call, value))
        .at(call.span)
}

/// What `call` reads of the solution, under the loading in force.
fn of_the_solution(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    evaluator.begin_reading(Asked::by(call.function))?;
    use Function::{
        EquivalentCouple, EquivalentForce, EquivalentLoad, EquivalentMoment, EquivalentShear,
        FiniteTerm, FiniteWeight, Harmonic,
    };
    let is_of_plain_bending = matches!(call.function, FiniteTerm | FiniteWeight | Harmonic)
        || matches!(
            call.function,
            EquivalentMoment
                | EquivalentShear
                | EquivalentLoad
                | EquivalentForce
                | EquivalentCouple
        );
    if is_of_plain_bending && evaluator.solution().is_coupled() {
        let message = format!(
            "`{}` belongs to a method that takes no foundation and no axial force",
            call.function.name()
        );
        return Err(crate::diagnostic::Diagnostic::at(call.span, message)
            .hint("ask for the `moment` or the `deflection` itself"));
    }
    let value = match evaluator.solution() {
        _ if matches!(call.function, Function::FiniteTerm | Function::FiniteWeight) => {
            equal_spans::finite_series(evaluator, call)
        }
        Solution::Elastica(solution) => elastica::call(evaluator, solution, call),
        Solution::RepeatedSpans(solution) => equal_spans::call(evaluator, solution, call),
        Solution::Frame(solution) => members::call(evaluator, Solved::Frame(solution), call),
        Solution::Beam(solution) => members::call(evaluator, Solved::Beam(solution), call),
    };
    evaluator.loaded(value?)
}
