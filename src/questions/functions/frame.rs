//! What can be asked of a frame alone, and how a question names its parts.

use super::{members, one_value, without_side};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::Solved;
use crate::mechanics::frame::{Along, Solution};
use crate::methods::goals::Quantity;
use crate::model::Field;
use crate::model::Vector;
use crate::model::evaluate::{Call, bare_name};
use crate::model::frame::{Axis, End};
use crate::model::frame::{Frame, as_place, listed, unknown_part};
use crate::questions::domain::Bound;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree::{Direction, Expr, Function};

pub fn call(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<Value> {
    let (frame, signs) = (solution.frame, evaluator.context.problem.signs);
    let at_node = call.arguments.len() == 1;
    Ok(match call.function {
        Function::EndMoment => {
            let [member_name, node_name] = call.values("MEMBER, NODE")?;
            let member = member(frame, member_name)?;
            let end = End {
                member,
                side: side(frame, member, node_name)?,
            };
            evaluator.read(
                Quantity::EndMoment(end),
                solution.end_moments[member][end.side].clone(),
            )
        }
        Function::Axial => {
            let (member, force) = axial(evaluator, solution, call)?;
            evaluator.read(Quantity::Axial(member), force)
        }
        Function::Rotation | Function::Slope => {
            let clockwise = match at_node {
                true => {
                    let value = rotation(evaluator, solution, call)?;
                    evaluator.read(Quantity::Rotation(only_node(frame, call)?), value)
                }
                false => {
                    let is_sheared = frame.members.iter().any(|own| own.beam.deforms_in_shear());
                    let field = match call.function {
                        Function::Rotation if is_sheared => Field::Rotation,
                        _ => Field::Slope,
                    };
                    signs.convert(
                        field,
                        members::field(evaluator, Solved::Frame(solution), field, call)?,
                    )
                }
            };
            match call.function {
                Function::Slope => signs.convert(Field::Slope, clockwise),
                _ => clockwise,
            }
        }
        Function::Sway => displacement(evaluator, solution, Axis::Horizontal, call)?,
        Function::Deflection => displacement(evaluator, solution, Axis::Vertical, call)?,
        other => {
            let message = format!("`{}` belongs to beams, and this is a frame", other.name());
            return Err(Diagnostic::at(call.span, message).hint(
                "a frame has `end_moment`, `moment`, `shear`, `axial`, `rotation`, `sway`, `deflection`, `reaction`, `reaction_horizontal` and `reaction_moment`",
            ));
        }
    })
}

/// To the right, or as the report counts a deflection.
fn displacement(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    axis: Axis,
    call: Call<'_>,
) -> Result<Value> {
    let direction = match axis {
        Axis::Horizontal => Vector::unit(Direction::Right),
        Axis::Vertical => Vector::unit(Direction::Down)
            .scaled(&evaluator.context.problem.signs.of(Field::Deflection)),
    };
    if call.arguments.len() == 1 {
        let node = only_node(solution.frame, call)?;
        let value = solution.translations[node].dot(&direction);
        if value.is_zero() && solution.moves_if_stretched(&[(node, direction)])? {
            evaluator.warn_of_rigidity(call.span);
        }
        return Ok(evaluator.read(Quantity::Translation(node, axis), value));
    }
    let (member, position, value) = along(
        evaluator,
        solution,
        &Along::Displacement(direction.clone()),
        call,
    )?;
    if value.is_zero() {
        let own = &solution.frame.members[member];
        let far = direction.scaled(&position.over(own.length())?);
        if solution.moves_if_stretched(&[(own.nodes[0], &direction - &far), (own.nodes[1], far)])? {
            evaluator.warn_of_rigidity(call.span);
        }
    }
    Ok(evaluator.read(
        Quantity::Displacement {
            member,
            position,
            axis,
        },
        value,
    ))
}

/// The member, and its tension.
fn axial(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    call: Call<'_>,
) -> Result<(usize, Value)> {
    let (bare, _) = without_side(call);
    let name = match bare.values("MEMBER") {
        Ok([name]) => name,
        Err(refusal) => bare.values::<2>("").map_err(|_| refusal)?[0],
    };
    let index = member(solution.frame, name)?;
    let own = &solution.frame.members[index];
    let quantity = Along::Axial(solution.density(index)?);
    if call.arguments.len() > 1 {
        return Ok((index, along(evaluator, solution, &quantity, call)?.2));
    }
    // Under loads along the member, the force is a function of x.
    let x = Value::coordinate();
    let on_member = (evaluator.domain.assumptions).with_between(&x, [&Value::zero(), own.length()]);
    let force = solution.at(index, &quantity, &x, &on_member)?.right;
    if force
        .symbols()
        .iter()
        .any(|symbol| Value::from(symbol) == x)
    {
        evaluator
            .domain
            .need(Bound::new(&x, own.length()), call.span)?;
    }
    Ok((index, force))
}

/// The member and the position that `call` names, and `quantity` there.
fn along(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    quantity: &Along,
    call: Call<'_>,
) -> Result<(usize, Value, Value)> {
    let (call, jump_side) = without_side(call);
    let (member, position) = section(evaluator, solution.frame, call)?;
    let reading = solution.at(member, quantity, &position, evaluator.known())?;
    Ok((
        member,
        position,
        one_value(evaluator, reading, jump_side, call.span)?,
    ))
}

/// The member that `call` names, and the position along it.
pub fn section(
    evaluator: &mut Evaluator<'_>,
    frame: &Frame,
    call: Call<'_>,
) -> Result<(usize, Value)> {
    let [name, at] = call.values("MEMBER, POSITION")?;
    let index = member(frame, name)?;
    let length = frame.members[index].length();
    let is_node = |name: &Name| {
        let is_known = frame.nodes.iter().any(|node| node.name == *name);
        is_known && !evaluator.names.contains(name) || name.as_str().starts_with(char::is_numeric)
    };
    let position = match bare_name(at).is_some_and(is_node) {
        true => length * Value::from(side(frame, index, at)? as i64),
        false => evaluator.position(at, length)?,
    };
    Ok((index, position))
}

fn rotation(evaluator: &Evaluator<'_>, solution: &Solution<'_>, call: Call<'_>) -> Result<Value> {
    let index = only_node(solution.frame, call)?;
    let node = &solution.frame.nodes[index];
    if let Some(rotation) = solution.rotation(index).filter(|_| !node.is_split) {
        return Ok(rotation.clone());
    }
    let mut rotations = Vec::new();
    for &End { member, side } in &node.ends {
        let give = solution.frame.members[member].releases[side].flexibility()?;
        rotations.push(
            &solution.end_rotations[member][side] - give * &solution.end_moments[member][side],
        );
    }
    let mut rotations = rotations.iter();
    let first = rotations.next().cloned().unwrap_or_else(Value::zero);
    for other in rotations {
        if !evaluator.known().are_identical(&first, other)? {
            let (name, member) = (
                &node.name,
                &solution.frame.members[node.ends[0].member].name,
            );
            let message = format!("the members at the hinge {name} turn by different amounts");
            return Err(Diagnostic::at(call.span, message).hint(format!(
                "ask for one member's end, as in `rotation({member}, {})`",
                as_place(name)
            )));
        }
    }
    Ok(first)
}

/// The place among `known` of the part that `expr` names.
fn part<'a>(
    kind: &str,
    expr: &Expr,
    known: impl Iterator<Item = &'a Name> + Clone,
) -> Result<usize> {
    let Some(name) = expr.part_name() else {
        return Err(
            Diagnostic::at(expr.span, format!("this must be the name of a {kind}"))
                .hint(format!("the {kind}s are {}", listed(known))),
        );
    };
    let found = known.clone().position(|own| *own == name);
    found.ok_or_else(|| unknown_part(kind, &name, expr.span, known))
}

fn member(frame: &Frame, expr: &Expr) -> Result<usize> {
    part(
        "member",
        expr,
        frame.members.iter().map(|member| &member.name),
    )
}

fn node(frame: &Frame, expr: &Expr) -> Result<usize> {
    part("node", expr, frame.nodes.iter().map(|node| &node.name))
}

fn only_node(frame: &Frame, call: Call<'_>) -> Result<usize> {
    let [name] = call.values("NODE")?;
    node(frame, name)
}

/// The side of `member` that is at the node which `expr` names.
fn side(frame: &Frame, member: usize, expr: &Expr) -> Result<usize> {
    let (index, member) = (node(frame, expr)?, &frame.members[member]);
    member
        .nodes
        .iter()
        .position(|own| *own == index)
        .ok_or_else(|| {
            let [from, to] = member.nodes.map(|end| &frame.nodes[end].name);
            let message = format!(
                "member `{}` does not end at `{}`",
                member.name, frame.nodes[index].name
            );
            Diagnostic::at(expr.span, message)
                .label(member.span, format!("it runs from {from} to {to}"))
        })
}

pub fn support(frame: &Frame, call: Call<'_>) -> Result<usize> {
    let index = only_node(frame, call)?;
    if !frame.nodes[index].support.is_free() {
        return Ok(index);
    }
    let supports = listed(frame.supports().map(|node| &frame.nodes[node].name));
    Err(Diagnostic::at(
        call.span,
        format!("there is no support at {}", frame.nodes[index].name),
    )
    .hint(format!("the supports are at {supports}")))
}
