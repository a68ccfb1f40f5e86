//! The two sides of a jump, `left` and `right`.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::algebra::calculus::derivative;
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::mechanics::beam::Reading;
use crate::model::evaluate::Call;
use crate::questions::domain::Bound;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::{self, Argument, Expr, ExprKind};

/// What each unit step is at its own jump, on the side that was asked: on, or off.
#[derive(Default)]
pub struct AskedSides {
    /// In the statement at hand.
    pub steps: BTreeMap<Variable, bool>,
    /// In the statement that defined each name.
    pub of_names: BTreeMap<Name, BTreeMap<Variable, bool>>,
}

/// `call` without a last argument `left` or `right`, and that side.
pub fn without_side(call: Call<'_>) -> (Call<'_>, Option<Side>) {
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
pub fn one_value(
    evaluator: &Evaluator<'_>,
    reading: Reading,
    side: Option<Side>,
    call: Span,
) -> Result<Value> {
    let (left, right) = (
        evaluator.loaded(reading.left)?,
        evaluator.loaded(reading.right)?,
    );
    let reading = Reading { left, right };
    if side.is_some()
        || evaluator
            .known()
            .are_identical(&reading.left, &reading.right)?
    {
        return Ok(reading.on(side.unwrap_or(Side::Left)));
    }
    let written = evaluator.context.typed(call);
    let open = written.strip_suffix(')').unwrap_or(written);
    Err(two_values(evaluator, &reading, call)
        .hint(format!("write `{open}, left)` or `{open}, right)`")))
}

pub fn two_values(evaluator: &Evaluator<'_>, reading: &Reading, span: Span) -> Diagnostic {
    let [left, right] =
        [&reading.left, &reading.right].map(|value| evaluator.context.quoted(value));
    Diagnostic::at(span, "this has two values, because it jumps here")
        .note(format!("on the left it is {left}"))
        .note(format!("on the right it is {right}"))
}

/// `value`, the answer to `call`, on the side that was asked of each jump that only the given
/// numbers bring to its position. The formula then holds up to that jump, and says so. Of a jump
/// that other numbers may bring there, the side is noted for generated code.
pub fn at_given_jumps(
    evaluator: &mut Evaluator<'_>,
    call: Call<'_>,
    mut value: Value,
) -> Result<Value> {
    let (bare, side) = without_side(call);
    let (Some(side), [others @ .., Argument::Value(position)]) = (side, bare.arguments) else {
        return Ok(value);
    };
    let steps = value.steps();
    if steps.is_empty() {
        return Ok(value);
    }
    // Only the curve in x tells which way each bracket opens.
    let x = Expr {
        kind: ExprKind::Name(Name::new("x")),
        span: position.span,
    };
    let arguments = [others, &[Argument::Value(x)]].concat();
    let along = Call {
        arguments: &arguments,
        ..bare
    };
    let Ok((curve, _)) = evaluator.isolated(|evaluator| super::call(evaluator, along)) else {
        return Ok(value);
    };
    let (position, known) = (evaluator.evaluate(position)?, evaluator.known().clone());
    for step in curve.steps() {
        let Some(argument) = step.as_step() else {
            continue;
        };
        let gap = argument.substitute(&Variable::Coordinate, &position, &known)?;
        let slope = known.sign(&derivative(argument, &Variable::Coordinate)?);
        let gap = match (slope, side) {
            (Some(Ordering::Greater), Side::Right) | (Some(Ordering::Less), Side::Left) => gap,
            (Some(Ordering::Greater), Side::Left) | (Some(Ordering::Less), Side::Right) => -gap,
            _ => continue,
        };
        let Some(beside) = known.with_positive(&gap) else {
            continue;
        };
        if evaluator.given.makes_zero(&gap) {
            value = value.settled(&beside)?;
            evaluator.domain.ties.push(Bound::positive(&gap));
            evaluator.domain.need(Bound::positive(&gap), call.span)?;
        } else if let Ok(switch) = functions::step(&gap, &known)
            && let [step] = &Vec::from_iter(switch.steps())[..]
        {
            let is_on = switch == Value::from(step);
            evaluator.sides.steps.insert(step.clone(), is_on);
        }
    }
    Ok(value)
}
