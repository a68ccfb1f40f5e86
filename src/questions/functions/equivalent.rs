//! What can be asked of the uniform beam with the same deflection curve.

use super::{one_value, without_side};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::{Curvature, Reading, Solution};
use crate::model::Field;
use crate::model::beam::Beam;
use crate::model::evaluate::Call;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::Function;

/// `equivalent_moment`, `equivalent_shear` and `equivalent_load`.
pub fn field(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let (position, rigidity) = arguments(evaluator, solution.beam, call)?;
    let (order, scale) = match call.function {
        Function::EquivalentMoment => (0, evaluator.context.signed(Field::Moment, rigidity)),
        Function::EquivalentShear => (1, rigidity),
        _ => (2, -rigidity),
    };
    let known = evaluator.known();
    let reading = Curvature::of(solution, known)?.at(order, &position, known)?;
    let [left, right] = [reading.left, reading.right].map(|value| value * &scale);
    one_value(evaluator, Reading { left, right }, side, call.span)
}

/// `equivalent_force`, downward, and `equivalent_couple`, clockwise. A support's share is in them.
pub fn concentrated(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<Value> {
    let (position, rigidity) = arguments(evaluator, solution.beam, call)?;
    let (order, scale) = match call.function {
        Function::EquivalentCouple => (0, rigidity),
        _ => (1, -rigidity),
    };
    let known = evaluator.known();
    Ok(Curvature::of(solution, known)?.jump(order, &position, known)? * scale)
}

/// The position, and the rigidity of the uniform beam.
pub fn arguments(
    evaluator: &mut Evaluator<'_>,
    beam: &Beam,
    call: Call<'_>,
) -> Result<(Value, Value)> {
    let [position, stiffness] = call.values("POSITION, STIFFNESS")?;
    let position = evaluator.position(position, beam.length())?;
    let rigidity = evaluator.evaluate(stiffness)?;
    let fault = if rigidity.depends_on(&Variable::Coordinate) {
        "an equivalent beam is uniform, and this stiffness varies with `x`"
    } else if evaluator.known().with_positive(&rigidity).is_none() {
        "a stiffness must be positive"
    } else {
        return Ok((position, rigidity));
    };
    Err(Diagnostic::at(stiffness.span, fault).hint("write the stiffness at one place of the beam"))
}
