//! The functions of the language that ask something of a solved structure, or work on a result.

mod beam;
mod calculus;
mod elastica;
mod equal_spans;
mod equivalent;
mod extremes;
pub mod frame;
mod sine_series;

use super::questions::Questions;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::mechanics::Solution;
use crate::mechanics::beam::Reading;
use crate::model::evaluate::{Call, Placed};
use crate::syntax::tree::{self, Argument, Function};

pub fn call(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    match call.function {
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
        _ => match questions.solution {
            Solution::Elastica(solution) => elastica::call(questions, solution, call),
            Solution::RepeatedSpans(solution) => equal_spans::call(questions, solution, call),
            Solution::Frame(solution) => frame::call(questions, solution, call),
            Solution::Beam(solution) => beam::call(questions, solution, call),
        },
    }
    .at(call.span)
}

/// `call` without a last argument `left` or `right`, and that side.
fn without_side(call: Call<'_>) -> (Call<'_>, Option<Side>) {
    let [arguments @ .., Argument::Side(side)] = call.arguments else {
        return (call, None);
    };
    let side = match side.value {
        tree::Side::Left => Side::Left,
        tree::Side::Right => Side::Right,
    };
    (Call { arguments, ..call }, Some(side))
}

/// The value on `side`, or else the one value on both sides.
fn one_value(
    questions: &Questions<'_>,
    reading: Reading,
    side: Option<Side>,
    call: Span,
) -> Result<Value> {
    if side.is_some()
        || questions
            .assumptions
            .are_identical(&reading.left, &reading.right)?
    {
        return Ok(reading.on(side.unwrap_or(Side::Left)));
    }
    let written = &questions.text[call.range()];
    let open = written.strip_suffix(')').unwrap_or(written);
    Err(two_values(questions, &reading, call)
        .hint(format!("write `{open}, left)` or `{open}, right)`")))
}

fn two_values(questions: &Questions<'_>, reading: &Reading, span: Span) -> Diagnostic {
    let [left, right] = [&reading.left, &reading.right].map(|value| questions.quoted(value));
    Diagnostic::at(span, "this has two values, because it jumps here")
        .note(format!("on the left it is {left}"))
        .note(format!("on the right it is {right}"))
}
