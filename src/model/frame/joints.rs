//! What stands at the nodes of a frame: supports, hinges and loads.

use super::topology::Topology;
use super::{End, Node};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Support;
use crate::model::reader::Reader;
use crate::model::{Action, Load};
use crate::syntax::tree::{Bearing, Expr, FrameStatement, Place, Sense, Spanned};

pub fn read(
    statements: &[Spanned<FrameStatement>],
    topology: &mut Topology<'_>,
    reader: &mut Reader<'_>,
) -> Result<()> {
    let mut couples = Vec::new();
    for Spanned { value, span } in statements {
        match value {
            FrameStatement::Support {
                kind,
                node,
                settles,
                rotates,
            } => {
                let index = topology.node(node)?;
                let support = Support::read(*kind, [settles, rotates], *span, reader)?;
                let node = &mut topology.nodes[index];
                if !node.support.takes_movements_of(&support, reader) {
                    hold(node, support, *span)?;
                }
            }
            FrameStatement::Hinge { node, member } => {
                for End { member, side } in released_ends(topology, node, member.as_ref())? {
                    topology.lines[member].releases[side].hinge = Some(*span);
                }
            }
            FrameStatement::Point {
                force,
                direction,
                place: Place::Node(node),
            } => {
                let (index, size) = (
                    topology.node(node)?,
                    reader.constant(force, "part of a force")?,
                );
                let Bearing::Global(direction) = *direction else {
                    let member = topology.lines[topology.nodes[index].ends[0].member].name;
                    let message = "this direction is a member's, and the force names no member";
                    return Err(Diagnostic::at(*span, message).hint(format!(
                        "name it, as in `on {member} at {}`",
                        super::as_place(&node.value)
                    )));
                };
                let action = Action::Force {
                    size,
                    at: Value::zero(),
                };
                if reader.is_patterned(*span) {
                    let member = topology.lines[topology.nodes[index].ends[0].member].name;
                    let message =
                        "a frame is patterned member by member, and this force names no member";
                    return Err(Diagnostic::at(*span, message).hint(format!(
                        "name the one that it comes and goes with, as in `on {member} at {}`",
                        super::as_place(&node.value)
                    )));
                }
                let load = reader.applied(Load::toward(direction, action, *span), None);
                topology.nodes[index].loads.extend(load);
            }
            FrameStatement::Couple {
                moment,
                sense,
                place: Place::Node(node),
            } => {
                let (index, size) = (topology.node(node)?, clockwise(moment, *sense, reader)?);
                let action = Action::Couple {
                    size,
                    at: Value::zero(),
                };
                let load = reader.applied(Load::downward(action, *span), None);
                topology.nodes[index].loads.extend(load);
                couples.push((index, *span));
            }
            _ => {}
        }
    }
    (couples.into_iter())
        .try_for_each(|(node, span)| refuse_couple_on_a_hinge(topology, node, span))
}

pub fn clockwise(moment: &Expr, sense: Sense, reader: &mut Reader<'_>) -> Result<Value> {
    let size = reader.constant(moment, "part of a couple")?;
    Ok(if sense == Sense::Clockwise {
        size
    } else {
        -size
    })
}

fn hold(node: &mut Node, support: Support, span: Span) -> Result<()> {
    match std::mem::replace(&mut node.support, support).span() {
        Some(first) => Err(
            Diagnostic::at(span, format!("two supports hold node `{}`", node.name))
                .label(first, "this holds it too")
                .hint("keep one of the two"),
        ),
        None => Ok(()),
    }
}

fn released_ends(
    topology: &Topology<'_>,
    node: &Spanned<Name>,
    member: Option<&Spanned<Name>>,
) -> Result<Vec<End>> {
    let index = topology.node(node)?;
    let Some(member) = member.map(|name| topology.member(name)).transpose()? else {
        return Ok(topology.nodes[index].ends.clone());
    };
    let line = &topology.lines[member];
    let side = line.side_at(index).ok_or_else(|| {
        let [from, to] = line.nodes.map(|end| &topology.nodes[end].name);
        Diagnostic::at(
            node.span,
            format!("member `{}` does not end at `{}`", line.name, node.value),
        )
        .label(line.span, format!("it runs from {from} to {to}"))
        .hint("for a hinge inside a member, put a node there and write two members")
    })?;
    Ok(vec![End { member, side }])
}

fn refuse_couple_on_a_hinge(topology: &Topology<'_>, node: usize, span: Span) -> Result<()> {
    let node = &topology.nodes[node];
    let hinges = node
        .ends
        .iter()
        .map(|end| topology.lines[end.member].releases[end.side].hinge);
    let hinges: Option<Vec<Span>> = hinges.collect();
    let Some(hinges) = hinges.filter(|_| node.held_rotation().is_none()) else {
        return Ok(());
    };
    let member = topology.lines[node.ends[0].member].name;
    Err(Diagnostic::at(span, "a couple on a hinge is ambiguous")
        .label(hinges[0], "the hinge is here")
        .note("the hinge passes no couple on, so it matters which member takes it")
        .hint(format!(
            "put the couple on one member: `on {member} at {}`",
            super::as_place(&node.name)
        )))
}
