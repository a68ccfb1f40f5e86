//! What can be asked of beams and frames alike: the fields along a member, and the reactions.

use std::collections::VecDeque;

use super::{beam, frame, one_value, without_side};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::budget;
use crate::diagnostic::{Result, Span};
use crate::mechanics::Solution;
use crate::mechanics::Solved;
use crate::mechanics::beam::Reading;
use crate::methods::goals::Quantity;
use crate::model::evaluate::Call;
use crate::model::{Component, Field};
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::Function;

pub fn call(evaluator: &mut Evaluator<'_>, solved: Solved<'_>, call: Call<'_>) -> Result<Value> {
    match (call.function, solved) {
        (Function::Moment, _) => field(evaluator, solved, Field::Moment, call),
        (Function::Shear, _) => field(evaluator, solved, Field::Shear, call),
        (Function::Reaction, _) => reaction(evaluator, solved, Component::Vertical, call),
        (Function::ReactionMoment, _) => reaction(evaluator, solved, Component::Rotation, call),
        (Function::ReactionHorizontal, _) => {
            reaction(evaluator, solved, Component::Horizontal, call)
        }
        (_, Solved::Beam(solution)) => beam::call(evaluator, solution, call),
        (_, Solved::Frame(solution)) => frame::call(evaluator, solution, call),
    }
}

pub fn field(
    evaluator: &mut Evaluator<'_>,
    solved: Solved<'_>,
    field: Field,
    call: Call<'_>,
) -> Result<Value> {
    let (call, side) = without_side(call);
    let (member, position) = match solved {
        Solved::Beam(_) => {
            let [position] = call.values("POSITION")?;
            (0, evaluator.position(position, solved.length(0))?)
        }
        Solved::Frame(solution) => frame::section(evaluator, solution.frame, call)?,
    };
    let reading = evaluator.reading(solved, member, field, &position)?;
    reported(
        evaluator,
        Quantity::Field {
            member,
            field,
            position,
            side,
        },
        reading,
        call.span,
    )
}

/// The latest readings of a structure with load cases. They hold every case, so each combination
/// would work out the same again.
#[derive(Default)]
pub struct Readings<'a>(VecDeque<(&'a Solution<'a>, Place, Reading)>);

type Place = (usize, Field, Value, Assumptions);

impl Evaluator<'_> {
    fn reading(
        &mut self,
        solved: Solved<'_>,
        member: usize,
        field: Field,
        position: &Value,
    ) -> Result<Reading> {
        const MOST_KEPT: usize = 4;
        let (solution, place) = (
            self.solution(),
            (member, field, position.clone(), self.known().clone()),
        );
        let mut kept = self.readings.0.iter();
        if let Some((.., reading)) =
            kept.find(|own| std::ptr::eq(own.0, solution) && own.1 == place)
        {
            return Ok(reading.clone());
        }
        let reading = solved.at(member, field, position, self.known())?;
        if !self.context.problem.cases.is_empty() && budget::heed().is_ok() {
            self.readings.0.truncate(MOST_KEPT - 1);
            self.readings
                .0
                .push_front((solution, place, reading.clone()));
        }
        Ok(reading)
    }
}

/// The `reading` of a field in the report's signs, on the side that the call at `span` asks for.
pub fn reported(
    evaluator: &mut Evaluator<'_>,
    quantity: Quantity,
    Reading { left, right }: Reading,
    span: Span,
) -> Result<Value> {
    let Quantity::Field { field, side, .. } = quantity else {
        return one_value(evaluator, Reading { left, right }, None, span);
    };
    let signs = evaluator.context.problem.signs;
    let [left, right] = [left, right].map(|value| signs.convert(field, value));
    let value = one_value(evaluator, Reading { left, right }, side, span)?;
    // The working of a frame has its rotations clockwise, whatever the report's signs.
    if matches!(field, Field::Slope | Field::Rotation)
        && matches!(evaluator.context.solution, Solution::Frame(_))
    {
        return Ok(signs.convert(field, evaluator.read(quantity, signs.convert(field, value))));
    }
    Ok(evaluator.read(quantity, value))
}

fn reaction(
    evaluator: &mut Evaluator<'_>,
    solved: Solved<'_>,
    component: Component,
    call: Call<'_>,
) -> Result<Value> {
    let node = match solved {
        Solved::Beam(solution) => beam::support(evaluator, solution.beam, call)?,
        Solved::Frame(solution) => frame::support(solution.frame, call)?,
    };
    Ok(evaluator.read(
        Quantity::Reaction(node, component),
        solved.reaction(node, component)?,
    ))
}
