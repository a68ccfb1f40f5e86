//! What stands at the nodes of a frame: supports, hinges and loads.

use super::outline::Outline;
use super::{End, Node, Support};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::reader::Reader;
use crate::syntax::tree::{Bearing, Expr, FrameStatement, Place, Sense, Spanned, SupportKind};

pub fn read(
    statements: &[Spanned<FrameStatement>],
    outline: &mut Outline<'_>,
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
                let index = outline.node(node)?;
                let support = support(*kind, [settles, rotates], *span, reader)?;
                hold(&mut outline.nodes[index], support)?;
            }
            FrameStatement::Hinge { node, member } => {
                for End { member, side } in released_ends(outline, node, member.as_ref())? {
                    outline.lines[member].hinges[side] = Some(*span);
                }
            }
            FrameStatement::Point {
                force,
                direction,
                place: Place::Node(node),
            } => {
                let (index, size) = (
                    outline.node(node)?,
                    reader.constant(force, "part of a force")?,
                );
                let Bearing::Global(direction) = *direction else {
                    let member = outline.lines[outline.nodes[index].ends[0].member].name;
                    let message = "this direction is a member's, and the force names no member";
                    return Err(Diagnostic::at(*span, message).hint(format!(
                        "name it, as in `on {member} at {}`",
                        super::as_place(&node.value)
                    )));
                };
                outline.nodes[index].forces.push((size, direction));
            }
            FrameStatement::Couple {
                moment,
                sense,
                place: Place::Node(node),
            } => {
                let (index, size) = (outline.node(node)?, clockwise(moment, *sense, reader)?);
                outline.nodes[index].couples.push(size);
                couples.push((index, *span));
            }
            _ => {}
        }
    }
    (couples.into_iter()).try_for_each(|(node, span)| refuse_couple_on_a_hinge(outline, node, span))
}

pub fn clockwise(moment: &Expr, sense: Sense, reader: &mut Reader<'_>) -> Result<Value> {
    let size = reader.constant(moment, "part of a couple")?;
    Ok(if sense == Sense::Clockwise {
        size
    } else {
        -size
    })
}

fn support(
    kind: SupportKind,
    [settles, rotates]: [&Option<Expr>; 2],
    span: Span,
    reader: &mut Reader<'_>,
) -> Result<Support> {
    if let Some(rotation) = rotates.as_ref().filter(|_| kind != SupportKind::Fixed) {
        let message = "this support does not hold the rotation, so it cannot impose one";
        return Err(
            Diagnostic::at(rotation.span, message).hint("write `fixed`, or leave out `rotates`")
        );
    }
    let mut movement = |expr: &Option<Expr>, what| match expr {
        Some(expr) => reader.constant(expr, what),
        None => Ok(Value::zero()),
    };
    Ok(Support {
        kind,
        settlement: movement(settles, "a settlement")?,
        rotation: movement(rotates, "a rotation")?,
        span,
    })
}

fn hold(node: &mut Node, support: Support) -> Result<()> {
    let span = support.span;
    match node.support.replace(support) {
        Some(first) => Err(
            Diagnostic::at(span, format!("two supports hold node `{}`", node.name))
                .label(first.span, "this holds it too")
                .hint("keep one of the two"),
        ),
        None => Ok(()),
    }
}

fn released_ends(
    outline: &Outline<'_>,
    node: &Spanned<Name>,
    member: Option<&Spanned<Name>>,
) -> Result<Vec<End>> {
    let index = outline.node(node)?;
    let Some(member) = member.map(|name| outline.member(name)).transpose()? else {
        return Ok(outline.nodes[index].ends.clone());
    };
    let line = &outline.lines[member];
    let side = line.side_at(index).ok_or_else(|| {
        let [from, to] = line.nodes.map(|end| &outline.nodes[end].name);
        Diagnostic::at(
            node.span,
            format!("member `{}` does not end at `{}`", line.name, node.value),
        )
        .label(line.span, format!("it runs from {from} to {to}"))
        .hint("for a hinge inside a member, put a node there and write two members")
    })?;
    Ok(vec![End { member, side }])
}

fn refuse_couple_on_a_hinge(outline: &Outline<'_>, node: usize, span: Span) -> Result<()> {
    let node = &outline.nodes[node];
    let hinges = node
        .ends
        .iter()
        .map(|end| outline.lines[end.member].hinges[end.side]);
    let hinges: Option<Vec<Span>> = hinges.collect();
    let Some(hinges) = hinges.filter(|_| node.held_rotation().is_none()) else {
        return Ok(());
    };
    let member = outline.lines[node.ends[0].member].name;
    Err(Diagnostic::at(span, "a couple on a hinge is ambiguous")
        .label(hinges[0], "the hinge is here")
        .note("the hinge passes no couple on, so it matters which member takes it")
        .hint(format!(
            "put the couple on one member: `on {member} at {}`",
            super::as_place(&node.name)
        )))
}
