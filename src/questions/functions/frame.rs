//! What can be asked of a solved frame.

use super::{one_value, without_side};
use crate::algebra::linear::Form;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::Reading;
use crate::mechanics::frame::{Along, Solution};
use crate::model::Field;
use crate::model::evaluate::{Call, bare_name};
use crate::model::frame::{Axis, Frame, Vector, as_place, listed, on_a_member, unknown_part};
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
    let moved = |direction| Along::Movement(Vector::unit(direction));
    let mut along = |quantity| along(evaluator, solution, &quantity, call);
    Ok(match call.function {
        Function::EndMoment => {
            let [member_name, node_name] = call.values("MEMBER, NODE")?;
            let member = member(frame, member_name)?;
            solution.end_moments[member][side(frame, member, node_name)?].clone()
        }
        Function::Moment => signs.convert(Field::Moment, along(Along::Moment)?),
        Function::Shear => along(Along::Shear)?,
        Function::Axial => axial(evaluator, solution, call)?,
        Function::Rotation if at_node => rotation(evaluator, solution, call)?,
        Function::Rotation => along(Along::Rotation)?,
        Function::Slope if at_node => {
            signs.convert(Field::Slope, rotation(evaluator, solution, call)?)
        }
        Function::Slope => signs.convert(Field::Slope, along(Along::Rotation)?),
        Function::Sway if at_node => solution.translations[only_node(frame, call)?].right.clone(),
        Function::Sway => along(moved(Direction::Right))?,
        Function::Deflection if at_node => signs.convert(
            Field::Deflection,
            -&solution.translations[only_node(frame, call)?].up,
        ),
        Function::Deflection => signs.convert(Field::Deflection, along(moved(Direction::Down))?),
        Function::Reaction => reaction(solution, support(frame, call)?, Axis::Vertical)?,
        Function::ReactionHorizontal => {
            reaction(solution, support(frame, call)?, Axis::Horizontal)?
        }
        Function::ReactionMoment => solution.reaction_moment(support(frame, call)?),
        other => {
            let message = format!("`{}` belongs to beams, and this is a frame", other.name());
            return Err(Diagnostic::at(call.span, message).hint(
                "a frame has `end_moment`, `moment`, `shear`, `axial`, `rotation`, `sway`, `deflection`, `reaction`, `reaction_horizontal` and `reaction_moment`",
            ));
        }
    })
}

/// Rightward or upward. The refusal says why rigid members leave it undetermined.
pub fn reaction(solution: &Solution<'_>, node: usize, axis: Axis) -> Result<Value> {
    solution
        .forces
        .reaction(node, axis)
        .cloned()
        .ok_or_else(|| {
            let kind = ["horizontal", "vertical"][axis as usize];
            let what = format!("the {kind} reaction at {}", solution.frame.nodes[node].name);
            undetermined(
                solution,
                &what,
                &solution.forces.reactions[node][axis as usize],
            )
        })
}

fn undetermined(solution: &Solution<'_>, what: &str, force: &Form) -> Diagnostic {
    let members = solution.forces.members_straining_with(force);
    let names = listed(members.map(|member| &solution.frame.members[member].name));
    Diagnostic::unplaced(format!("rigid members leave {what} undetermined"))
        .note(format!(
            "{names} can hold an axial force with no load at all, and its size depends on stretching, which is not modelled"
        ))
        .note("moments, shears and movements do not depend on it")
        .hint("to make it determinate, turn a `pin` into a `roller`, or remove a member that only braces")
}

fn axial(evaluator: &mut Evaluator<'_>, solution: &Solution<'_>, call: Call<'_>) -> Result<Value> {
    let (bare, _) = without_side(call);
    let name = match bare.values("MEMBER") {
        Ok([name]) => name,
        Err(refusal) => bare.values::<2>("").map_err(|_| refusal)?[0],
    };
    let index = member(solution.frame, name)?;
    let own = &solution.frame.members[index];
    let density = solution.forces.density(index).ok_or_else(|| {
        let what = format!("the axial force in {}", own.name);
        undetermined(solution, &what, &solution.forces.densities[index])
    })?;
    let quantity = Along::Axial(density.clone());
    if call.arguments.len() > 1 {
        return along(evaluator, solution, &quantity, call);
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
    Ok(force)
}

fn along(
    evaluator: &mut Evaluator<'_>,
    solution: &Solution<'_>,
    quantity: &Along,
    call: Call<'_>,
) -> Result<Value> {
    let frame = solution.frame;
    let (call, jump_side) = without_side(call);
    let [name, at] = call.values("MEMBER, POSITION")?;
    let index = member(frame, name)?;
    let length = frame.members[index].length();
    let is_node = |name: &Name| {
        let is_known = frame.nodes.iter().any(|node| node.name == *name);
        is_known && !evaluator.names.contains(name) || name.as_str().starts_with(char::is_numeric)
    };
    let position = match bare_name(at).is_some_and(is_node) {
        true => length * Value::from(side(frame, index, at)? as i64),
        false => evaluator.position(at, length).map_err(on_a_member)?,
    };
    let reading: Reading =
        solution.at(index, quantity, &position, &evaluator.domain.assumptions)?;
    one_value(evaluator, reading, jump_side, call.span)
}

fn rotation(evaluator: &Evaluator<'_>, solution: &Solution<'_>, call: Call<'_>) -> Result<Value> {
    let index = only_node(solution.frame, call)?;
    if let Some(rotation) = solution.rotation(index) {
        return Ok(rotation.clone());
    }
    let node = &solution.frame.nodes[index];
    let mut rotations = (node.ends.iter()).map(|end| &solution.end_rotations[end.member][end.side]);
    let first = rotations.next().cloned().unwrap_or_else(Value::zero);
    for other in rotations {
        if !evaluator.domain.assumptions.are_identical(&first, other)? {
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

fn support(frame: &Frame, call: Call<'_>) -> Result<usize> {
    let index = only_node(frame, call)?;
    if frame.nodes[index].support.is_some() {
        return Ok(index);
    }
    let supports = listed(frame.supports().map(|(node, _)| &frame.nodes[node].name));
    Err(Diagnostic::at(
        call.span,
        format!("there is no support at {}", frame.nodes[index].name),
    )
    .hint(format!("the supports are at {supports}")))
}
