//! What stands at the nodes of a frame: supports, hinges and loads.

use super::topology::Topology;
use super::{End, Node};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Support;
use crate::model::reader::Reader;
use crate::model::{Action, Load, Vector};
use crate::syntax::tree::{
    Bearing, Direction, Expr, FrameStatement, Place, Sense, Spanned, SpringKind, Surface,
};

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
                surface,
                node,
                settles,
                rotates,
            } => {
                let index = topology.node(node)?;
                let support = Support::read(*kind, [settles, rotates], *span, reader)?;
                let support = match surface {
                    Surface::Level => support,
                    Surface::Vertical => {
                        support.on_surface(Value::zero(), &Vector::unit(Direction::Up))
                    }
                    Surface::Angle(angle) => {
                        let (angle, along) = reader.angle(angle)?;
                        support.on_surface(angle, &along)
                    }
                };
                if let Some(settlement) = settles
                    .as_ref()
                    .filter(|_| support.horizontal.held().is_some() && support.vertical.is_free())
                {
                    let message = "this support does not hold the deflection, so it cannot settle";
                    return Err(
                        Diagnostic::at(settlement.span, message).hint("leave out `settles`")
                    );
                }
                let node = &mut topology.nodes[index];
                if !node.support.takes_movements_of(&support, reader) {
                    hold(node, support, *span)?;
                }
            }
            FrameStatement::Hinge {
                node,
                member,
                stiffness: None,
            } => {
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
                if matches!(direction, Bearing::Normal | Bearing::Along) {
                    let member = topology.lines[topology.nodes[index].ends[0].member].name;
                    let message = "this direction is a member's, and the force names no member";
                    return Err(Diagnostic::at(*span, message).hint(format!(
                        "name it, as in `on {member} at {}`",
                        super::as_place(&node.value)
                    )));
                }
                let (bearing, direction) = reader.bearing(direction, &Vector::zero())?;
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
                let load = reader.applied(
                    Load {
                        bearing,
                        direction,
                        ..Load::downward(action, *span)
                    },
                    None,
                );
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
    // A spring adds to a support, and what a hinge that gives joins depends on both.
    statements
        .iter()
        .try_for_each(|line| add_spring(line, topology, reader))?;
    statements
        .iter()
        .try_for_each(|line| add_semi_rigid_joint(line, topology, reader))?;
    (couples.into_iter())
        .try_for_each(|(node, span)| refuse_couple_on_a_hinge(topology, node, span))
}

fn add_spring(
    statement: &Spanned<FrameStatement>,
    topology: &mut Topology<'_>,
    reader: &mut Reader<'_>,
) -> Result<()> {
    let FrameStatement::Spring {
        kind,
        is_horizontal,
        node,
        stiffness,
    } = &statement.value
    else {
        return Ok(());
    };
    let (index, stiffness) = (
        topology.node(node)?,
        reader.positive(stiffness, "the stiffness of a spring")?,
    );
    let support = &mut topology.nodes[index].support;
    let (restraint, what) = match (kind, is_horizontal) {
        (SpringKind::Rotational, _) => (&mut support.rotation, "rotation"),
        (_, true) => (&mut support.horizontal, "sway"),
        (_, false) => (&mut support.vertical, "deflection"),
    };
    restraint.add_spring(stiffness).ok_or_else(|| {
        Diagnostic::at(
            statement.span,
            format!("two supports hold the {what} of node `{}`", node.value),
        )
        .label(support.span().unwrap_or(node.span), "this holds it too")
        .hint("keep one of the two")
    })
}

/// With no member named, the spring lies between the only two things that meet at the node.
fn add_semi_rigid_joint(
    statement: &Spanned<FrameStatement>,
    topology: &mut Topology<'_>,
    reader: &mut Reader<'_>,
) -> Result<()> {
    let (
        FrameStatement::Hinge {
            node,
            member,
            stiffness: Some(stiffness),
        },
        span,
    ) = (&statement.value, statement.span)
    else {
        return Ok(());
    };
    let (index, value) = (
        topology.node(node)?,
        reader.positive(stiffness, "the stiffness of a hinge")?,
    );
    let mut ends = released_ends(topology, node, member.as_ref())?;
    let is_clamped = !topology.nodes[index].support.rotation.is_free();
    if member.is_none() {
        let example = topology.lines[ends[0].member].name;
        ends.retain(|end| !topology.lines[end.member].releases[end.side].has_hinge());
        let count = ends.len() + usize::from(is_clamped);
        if count != 2 {
            let refusal = match count {
                ..2 => Diagnostic::at(span, "this hinge has no two parts to join")
                    .hint(format!("for a spring to the ground, write `rotational spring {} stiffness …`", node.value)),
                _ => Diagnostic::at(span, "it is not clear which of the parts that meet here this hinge joins")
                    .hint(format!("name each member whose end gives, as in `hinge on {example} at {} stiffness …`", node.value)),
            };
            return Err(refusal);
        }
        topology.nodes[index].is_split = !is_clamped;
    }
    let End { member, side } = ends[ends.len() - 1];
    let release = &mut topology.lines[member].releases[side];
    if let Some(first) = release
        .hinge
        .or(release.spring.as_ref().map(|own| own.span))
    {
        return Err(Diagnostic::at(span, "this end has a hinge already")
            .label(first, "stated here")
            .hint("keep one of the two"));
    }
    release.spring = Some(Spanned { value, span });
    Ok(())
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
    let releases = || {
        node.ends
            .iter()
            .map(|end| &topology.lines[end.member].releases[end.side])
    };
    let hinges: Option<Vec<Span>> = releases().map(|own| own.hinge).collect();
    let spring = releases().find_map(|own| own.spring.as_ref().filter(|_| node.is_split));
    let (hinge, why) = match (hinges, spring) {
        (Some(hinges), _) if node.support.rotation.is_free() => (hinges[0], "passes no couple on"),
        (_, Some(spring)) => (spring.span, "gives"),
        _ => return Ok(()),
    };
    if node
        .ends
        .iter()
        .all(|end| topology.lines[end.member].is_bar)
    {
        return Err(
            Diagnostic::at(span, "a couple cannot act where only bars meet")
                .note("bars are pinned at their ends, and carry no moment")
                .hint("write it as two forces on two joints"),
        );
    }
    let member = topology.lines[node.ends[0].member].name;
    Err(Diagnostic::at(span, "a couple on a hinge is ambiguous")
        .label(hinge, "the hinge is here")
        .note(format!(
            "the hinge {why}, so it matters which member takes it"
        ))
        .hint(format!(
            "put the couple on one member: `on {member} at {}`",
            super::as_place(&node.name)
        )))
}
