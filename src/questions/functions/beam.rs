//! What can be asked of a beam alone.

use crate::methods::goals::Quantity;
use num_traits::ToPrimitive;

use super::{equal_spans, equivalent, members, one_value, sine_series, without_side};
use crate::algebra::functions;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::Solution;
use crate::mechanics::{self, Solved};
use crate::model::Field;
use crate::model::beam::{Beam, Location};
use crate::model::evaluate::Call;
use crate::questions::domain::Bound;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::Function;

pub fn call(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<Value> {
    match call.function {
        Function::Deflection => {
            members::field(evaluator, Solved::Beam(solution), Field::Deflection, call)
        }
        Function::Slope => members::field(evaluator, Solved::Beam(solution), Field::Slope, call),
        Function::SupportMoment => support_moment(evaluator, solution, call),
        Function::Fourier => sine_series::fourier(evaluator, solution.beam.length(), call),
        Function::FourierSum => sine_series::fourier_sum(evaluator, solution.beam.length(), call),
        Function::Harmonic => sine_series::harmonic(evaluator, solution, call),
        Function::EquivalentMoment | Function::EquivalentShear | Function::EquivalentLoad => {
            equivalent::field(evaluator, solution, call)
        }
        Function::EquivalentForce | Function::EquivalentCouple => {
            equivalent::concentrated(evaluator, solution, call)
        }
        Function::Axial => axial(evaluator, solution, Field::Axial, call),
        Function::Sway => axial(evaluator, solution, Field::Sway, call),
        Function::EndMoment => Err(Diagnostic::at(
            call.span,
            "`end_moment` belongs to frames, and this is a beam",
        )
        .hint("a beam has `moment`, `support_moment` and `reaction_moment`")),
        other => Err(Diagnostic::internal(format!(
            "`{}` asks nothing of a beam",
            other.name()
        ))),
    }
}

/// The section's rotation. It is clockwise, as in a frame, whichever way deflections are positive.
pub fn rotation(evaluator: &mut Evaluator<'_>, call: Call<'_>) -> Result<Value> {
    without_side(call).0.values::<1>("POSITION")?;
    let context = evaluator.context;
    let rotation = match context.solution {
        mechanics::Solution::Beam(own) if own.beam.deforms_in_shear() => {
            members::field(evaluator, Solved::Beam(own), Field::Rotation, call)?
        }
        mechanics::Solution::RepeatedSpans(own) => equal_spans::call(evaluator, own, call)?,
        _ => super::call(
            evaluator,
            Call {
                function: Function::Slope,
                ..call
            },
        )?,
    };
    Ok(context.signed(Field::Rotation, rotation))
}

/// The tension, or the displacement to the right.
fn axial(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    field: Field,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let [position] = call.values("POSITION")?;
    let position = evaluator.position(position, solution.beam.length())?;
    let reading = solution.axial()?.at(field, &position, evaluator.known())?;
    let value = one_value(evaluator, reading, side, call.span)?;
    if field == Field::Sway
        && value.is_zero()
        && solution.sways_if_stretched(&position, evaluator.known())
    {
        evaluator.warn_of_rigidity(call.span);
    }
    let member = 0;
    Ok(evaluator.read(
        Quantity::Field {
            member,
            field,
            position,
            side,
        },
        value,
    ))
}

/// The refusal of a function that rests on M/EI alone, if the structure has more to it.
pub fn needs_plain_bending(evaluator: &Evaluator<'_>, call: Call<'_>) -> Option<Diagnostic> {
    let structure = &evaluator.context.problem.structure;
    let (name, effect) = (call.function.name(), structure.effects().first()?.words());
    let message = format!(
        "`{name}` is for plain bending under loads, and this {} has {effect}",
        structure.noun()
    );
    Some(Diagnostic::at(call.span, message))
}

/// The node of the support that `call` names by its position.
pub fn support(evaluator: &mut Evaluator<'_>, beam: &Beam, call: Call<'_>) -> Result<usize> {
    let [expr] = call.values("POSITION")?;
    let position = evaluator.position(expr, beam.length())?;
    match beam.locate(&position, evaluator.known()) {
        Location::Node(node) if beam.nodes[node].is_support() => Ok(node),
        _ => {
            let supports: Vec<String> = beam
                .supports()
                .take(8)
                .map(|node| beam.nodes[node].label())
                .collect();
            let more = if beam.supports().count() > supports.len() {
                ", …"
            } else {
                ""
            };
            Err(
                Diagnostic::at(expr.span, format!("there is no support at x = {position}"))
                    .hint(format!("the supports are at {}{more}", supports.join(", "))),
            )
        }
    }
}

fn support_moment(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let [expr] = call.values("INDEX")?;
    let index = evaluator.evaluate(expr)?;
    let beam = solution.beam;
    let last = Value::from(beam.supports().count() as i64 - 1);
    let no_such = || {
        Diagnostic::at(expr.span, format!("there is no support {index}"))
            .hint(format!("the supports are counted from 0 to {last}"))
    };
    if !functions::is_whole(&index) {
        return Err(no_such());
    }
    for bound in [
        Bound::new(&Value::zero(), &index),
        Bound::new(&index, &last),
    ] {
        evaluator
            .domain
            .need(bound, expr.span)
            .map_err(|_| no_such())?;
    }
    let at = |evaluator: &mut Evaluator<'_>, node: usize| {
        let reading = solution.at(Field::Moment, &beam.nodes[node].position, evaluator.known())?;
        let (field, position) = (Field::Moment, beam.nodes[node].position.clone());
        members::reported(
            evaluator,
            Quantity::Field {
                member: 0,
                field,
                position,
                side,
            },
            reading,
            call.span,
        )
    };
    if let Some(number) = index.as_integer().and_then(ToPrimitive::to_usize) {
        return at(evaluator, beam.supports().nth(number).ok_or_else(no_such)?);
    }
    // For a symbol, a unit step between each two whole numbers picks the support.
    let (mut terms, mut previous) = (Vec::new(), Value::zero());
    for (number, node) in (0..).zip(beam.supports()) {
        let moment = at(evaluator, node)?;
        let is_reached = functions::step(
            &(&index - Value::fraction(2 * number - 1, 2)),
            evaluator.known(),
        )?;
        terms.push((&moment - previous) * is_reached);
        previous = moment;
    }
    Ok(terms.into_iter().sum())
}
