//! What can be asked of a beam under large deflections, and the elliptic integrals.

use super::{beam, equivalent, one_value, without_side};
use crate::algebra::functions::Elliptic;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::Reading;
use crate::mechanics::elastica::Solution;
use crate::model::Field;
use crate::model::evaluate::Call;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::Function;

pub fn call(evaluator: &mut Evaluator<'_>, solution: &Solution, call: Call<'_>) -> Result<Value> {
    match call.function {
        Function::Deflection => field(evaluator, solution, Field::Deflection, call),
        Function::Slope => field(evaluator, solution, Field::Slope, call),
        Function::Moment
        | Function::SupportMoment
        | Function::EquivalentMoment
        | Function::PseudolinearMoment => field(evaluator, solution, Field::Moment, call),
        Function::Shear => field(evaluator, solution, Field::Shear, call),
        Function::Shortening => {
            let position = position(evaluator, solution, call)?;
            Ok(solution.shortening(&position, evaluator.known())?)
        }
        Function::Reaction => {
            Ok(solution.reaction(beam::support(evaluator, &solution.beam, call)?)?)
        }
        Function::ReactionMoment => {
            beam::support(evaluator, &solution.beam, call)?;
            Ok(solution.reaction_moment()?)
        }
        other => {
            let message = format!("`{}` has no meaning under `theory large`", other.name());
            Err(Diagnostic::at(call.span, message).hint(
                "ask for `deflection`, `slope`, `shortening`, `moment`, `shear`, a reaction, `equivalent_moment` or `pseudolinear_moment`",
            ))
        }
    }
}

/// Refuses a function of large deflections in a problem of small ones.
pub fn needs_the_theory(call: Call<'_>) -> Diagnostic {
    let message = format!("`{}` belongs to large deflections", call.function.name());
    Diagnostic::at(call.span, message).hint("add `theory large` to the beam")
}

/// `elliptic_k(m)`, `elliptic_f(phi, m)`, and `elliptic_e` with either.
pub fn elliptic(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    let complete = |kind| {
        call.values::<1>("PARAMETER")
            .map(|exprs| (kind, exprs.to_vec()))
    };
    let incomplete = |kind| {
        call.values::<2>("AMPLITUDE, PARAMETER")
            .map(|exprs| (kind, exprs.to_vec()))
    };
    let (kind, exprs) = match call.function {
        Function::EllipticK => complete(Elliptic::CompleteFirst),
        Function::EllipticF => incomplete(Elliptic::First),
        _ => complete(Elliptic::CompleteSecond).or_else(|_| incomplete(Elliptic::Second)),
    }?;
    let arguments = exprs.into_iter().map(|expr| evaluator.evaluate(expr));
    let arguments: Vec<Value> = arguments.collect::<Result<_>>()?;
    Ok(kind.at(&Vec::from_iter(&arguments))?)
}

/// A function whose values have the signs of `field`.
fn field(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution,
    field: Field,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let Reading { left, right } = match call.function {
        Function::EquivalentMoment => {
            let (position, reference) = equivalent::arguments(evaluator, &solution.beam, call)?;
            solution.equivalent_moment(&position, &reference, evaluator.known())?
        }
        Function::PseudolinearMoment => {
            let position = position(evaluator, solution, call)?;
            solution.pseudolinear_moment(&position, evaluator.known())?
        }
        Function::SupportMoment => {
            let position = support_position(evaluator, solution, call)?;
            solution.at(field, &position, evaluator.known())?
        }
        _ => {
            let position = position(evaluator, solution, call)?;
            solution.at(field, &position, evaluator.known())?
        }
    };
    let [left, right] = [left, right].map(|value| evaluator.context.signed(field, value));
    one_value(evaluator, Reading { left, right }, side, call.span)
}

fn position(evaluator: &mut Evaluator<'_>, solution: &Solution, call: Call<'_>) -> Result<Value> {
    let [position] = call.values("POSITION")?;
    evaluator.position(position, solution.beam.length())
}

fn support_position(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution,
    call: Call<'_>,
) -> Result<Value> {
    let [expr] = call.values("INDEX")?;
    let (index, nodes) = (evaluator.evaluate(expr)?, solution.supports.nodes());
    let found = (0..)
        .zip(&nodes)
        .find(|(number, _)| Value::from(*number) == index);
    let (_, &node) = found.ok_or_else(|| {
        Diagnostic::at(expr.span, format!("there is no support {index}")).hint(format!(
            "the supports are counted from 0 to {}",
            nodes.len() - 1
        ))
    })?;
    Ok(solution.beam.nodes[node].position.clone())
}
