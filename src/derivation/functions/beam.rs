//! What can be asked of a solved beam.

use num_traits::ToPrimitive;

use super::{equivalent, one_value, sine_series, without_side};
use crate::algebra::functions;
use crate::algebra::value::{Side, Value};
use crate::derivation::bounds::Bound;
use crate::derivation::questions::Questions;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::{Reading, Solution};
use crate::model::Field;
use crate::model::beam::{Beam, Location};
use crate::model::evaluate::Call;
use crate::syntax::tree::Function;

pub fn call(
    questions: &mut Questions<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<Value> {
    match call.function {
        Function::Deflection => field(questions, solution, Field::Deflection, call),
        Function::Slope => field(questions, solution, Field::Slope, call),
        Function::Moment => field(questions, solution, Field::Moment, call),
        Function::Shear => field(questions, solution, Field::Shear, call),
        Function::Reaction => Ok(solution.reaction(support(questions, solution.beam, call)?)),
        Function::ReactionMoment => {
            Ok(solution.reaction_moment(support(questions, solution.beam, call)?))
        }
        Function::SupportMoment => support_moment(questions, solution, call),
        Function::Fourier => sine_series::fourier(questions, solution.beam.length(), call),
        Function::FourierSum => sine_series::fourier_sum(questions, solution.beam.length(), call),
        Function::Harmonic => sine_series::harmonic(questions, solution, call),
        Function::EquivalentMoment | Function::EquivalentShear | Function::EquivalentLoad => {
            equivalent::field(questions, solution, call)
        }
        Function::EquivalentForce | Function::EquivalentCouple => {
            equivalent::concentrated(questions, solution, call)
        }
        Function::EndMoment | Function::Axial | Function::Sway | Function::ReactionHorizontal => {
            let name = call.function.name();
            Err(Diagnostic::at(call.span, format!("`{name}` belongs to frames, and this is a beam"))
                .hint("a beam has `deflection`, `slope`, `rotation`, `moment`, `shear`, `reaction` and `reaction_moment`"))
        }
        other => Err(Diagnostic::internal(format!(
            "`{}` asks nothing of a beam",
            other.name()
        ))),
    }
}

/// The section's rotation. It is clockwise, as in a frame, whichever way deflections are positive.
pub fn rotation(questions: &mut Questions<'_>, call: Call<'_>) -> Result<Value> {
    without_side(call).0.values::<1>("POSITION")?;
    let function = Function::Slope;
    let slope = super::call(questions, Call { function, ..call })?;
    Ok(questions.problem.signs.convert(Field::Slope, slope))
}

fn field(
    questions: &mut Questions<'_>,
    solution: &Solution<'_>,
    field: Field,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let [position] = call.values("POSITION")?;
    let position = questions.position(position, solution.beam.length())?;
    read(questions, solution, field, &position, (side, call))
}

fn read(
    questions: &Questions<'_>,
    solution: &Solution<'_>,
    field: Field,
    position: &Value,
    (side, call): (Option<Side>, Call<'_>),
) -> Result<Value> {
    let Reading { left, right } = solution.at(field, position, &questions.assumptions)?;
    let [left, right] = [left, right].map(|value| questions.problem.signs.convert(field, value));
    one_value(questions, Reading { left, right }, side, call.span)
}

/// The node of the support that `call` names by its position.
pub fn support(questions: &mut Questions<'_>, beam: &Beam, call: Call<'_>) -> Result<usize> {
    let [expr] = call.values("POSITION")?;
    let position = questions.position(expr, beam.length())?;
    match beam.locate(&position, &questions.assumptions) {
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
    questions: &mut Questions<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let [expr] = call.values("INDEX")?;
    let index = questions.evaluate(expr)?;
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
        questions.need(bound, expr.span).map_err(|_| no_such())?;
    }
    let at = |node: usize| {
        read(
            questions,
            solution,
            Field::Moment,
            &beam.nodes[node].position,
            (side, call),
        )
    };
    if let Some(number) = index.as_integer().and_then(ToPrimitive::to_usize) {
        return at(beam.supports().nth(number).ok_or_else(no_such)?);
    }
    // For a symbol, a unit step between each two whole numbers picks the support.
    let (mut terms, mut previous) = (Vec::new(), Value::zero());
    for (number, node) in (0..).zip(beam.supports()) {
        let moment = at(node)?;
        let is_reached = functions::step(
            &(&index - Value::fraction(2 * number - 1, 2)),
            &questions.assumptions,
        )?;
        terms.push((&moment - previous) * is_reached);
        previous = moment;
    }
    Ok(terms.into_iter().sum())
}
