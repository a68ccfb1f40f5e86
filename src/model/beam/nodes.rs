//! Supports, springs and releases, gathered at ordered nodes.

use super::extent::{Extent, implied_name};
use super::{Location, Node, locate};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::Scope;
use crate::model::order::offer_orders;
use crate::model::reader::Reader;
use crate::model::{Component, Support, stated_twice};
use crate::syntax::tree::{BeamStatement, ReleaseKind, Spanned, SpringKind, SupportKind};

/// Many textbooks call a pin a hinge.
pub const HINGED_SUPPORT_HINT: &str =
    "a `hinge` joins two parts of a beam; for a hinged support, write `pin`";

/// The nodes, and a warning for each hinge at a free end.
pub fn read(
    statements: &[Spanned<BeamStatement>],
    extent: &Extent,
    reader: &mut Reader<'_>,
) -> Result<(Vec<Node>, Vec<Diagnostic>)> {
    let ends = [Value::zero(), extent.length.clone()];
    let implied = &extent.span_ends;
    let positions = if implied.is_empty() {
        &ends[..]
    } else {
        implied
    };
    let free = |position: &Value| Node::free(position.clone(), extent.span);
    let mut nodes: Vec<Node> = positions.iter().map(free).collect();

    let mut releases = Vec::new();
    for statement in statements {
        let (BeamStatement::Support { name, at, .. }
        | BeamStatement::Spring { name, at, .. }
        | BeamStatement::Release { name, at, .. }) = &statement.value
        else {
            continue;
        };
        let position = reader.constant(at, "a position")?;
        let index = insert(&mut nodes, &position, at.span, reader.assumptions())?;
        let node = &mut nodes[index];
        if node.name.is_none() {
            node.name = name.as_ref().map(|name| name.value.clone());
        }
        match &statement.value {
            BeamStatement::Release {
                kind, stiffness, ..
            } => {
                let stiffness = stiffness
                    .as_ref()
                    .map(|own| reader.positive(own, "the stiffness of a hinge"));
                releases.push((*kind, stiffness.transpose()?, position, statement.span));
            }
            _ => restrain(node, statement, reader)?,
        }
    }

    let mut implied = implied.iter().enumerate().peekable();
    for node in &mut nodes {
        if let Some((support, _)) = implied.next_if(|(_, at)| **at == node.position) {
            node.name.get_or_insert_with(|| implied_name(support));
            // A stated support or spring replaces the simple one; a rotational spring adds to it.
            if node.support.rigid.is_none() && node.support.vertical.is_free() {
                let kind = [SupportKind::Pin, SupportKind::Roller][support.min(1)];
                let rotation = std::mem::take(&mut node.support.rotation);
                node.hold(kind);
                node.support.rotation = rotation;
            }
        }
    }
    let mut doubts = Vec::new();
    for (kind, stiffness, position, span) in releases {
        let index = insert(&mut nodes, &position, span, reader.assumptions())?;
        let is_end = index == 0 || index == nodes.len() - 1;
        release(&mut nodes[index], (kind, stiffness), is_end, span)?;
        if kind == ReleaseKind::Hinge && is_end && !nodes[index].is_support() {
            let doubt = Diagnostic::warning(span, "this hinge is no support, so the end is free");
            doubts.push(
                doubt
                    .hint(HINGED_SUPPORT_HINT)
                    .hint("for a free end, leave this line out"),
            );
        }
    }
    Ok((nodes, doubts))
}

/// The index of the node at `position`, which is made if there is none.
pub fn insert(
    nodes: &mut Vec<Node>,
    position: &Value,
    span: Span,
    assumptions: &Assumptions,
) -> Result<usize> {
    match locate(nodes, position, assumptions) {
        Location::Node(index) => Ok(index),
        Location::Within(segments) if segments.start() == segments.end() => {
            let index = segments.start() + 1;
            nodes.insert(index, Node::free(position.clone(), span));
            Ok(index)
        }
        Location::Within(segments) => {
            let other = &nodes[segments.start() + 1];
            let message = format!(
                "the order of `{}` and `{position}` is not known",
                other.position
            );
            let refusal = Diagnostic::at(span, message)
                .label(other.span, "this may lie on either side of it")
                .note("supports, releases and changes of stiffness need a known order");
            Err(offer_orders(refusal, &other.position, position))
        }
    }
}

fn restrain(
    node: &mut Node,
    statement: &Spanned<BeamStatement>,
    reader: &mut Reader<'_>,
) -> Result<()> {
    let twice = |node: &Node, what: &str| {
        let message = format!("two supports hold the {what} at {}", node.label());
        Diagnostic::at(statement.span, message)
            .label(node.span, "this holds it too")
            .hint("keep one of the two")
    };
    match &statement.value {
        BeamStatement::Support {
            kind,
            settles,
            rotates,
            ..
        } => {
            let stated = Support::read(*kind, [settles, rotates], statement.span, reader)?;
            if node.support.takes_movements_of(&stated, reader) {
                return Ok(());
            }
            for (component, what) in [
                (Component::Vertical, "deflection"),
                (Component::Rotation, "slope"),
            ] {
                if !stated[component].is_free() && !node.support[component].is_free() {
                    return Err(twice(node, what));
                }
            }
            let own = &mut node.support;
            // A pin and a guide at one place make a fixed support.
            let value = own.kind().map_or(*kind, |_| SupportKind::Fixed);
            own.rigid = Some(Spanned {
                value,
                span: statement.span,
            });
            let pairs = [
                (&mut own.horizontal, stated.horizontal),
                (&mut own.vertical, stated.vertical),
                (&mut own.rotation, stated.rotation),
            ];
            for (own, new) in pairs.into_iter().filter(|(_, new)| !new.is_free()) {
                *own = new;
            }
        }
        BeamStatement::Spring {
            kind, stiffness, ..
        } => {
            let stiffness = reader.positive(stiffness, "the stiffness of a spring")?;
            let (restraint, what) = match kind {
                SpringKind::Translational => (&mut node.support.vertical, "deflection"),
                SpringKind::Rotational => (&mut node.support.rotation, "slope"),
            };
            if restraint.add_spring(stiffness).is_none() {
                return Err(twice(node, what));
            }
        }
        _ => {}
    }
    node.span = statement.span;
    Ok(())
}

fn release(
    node: &mut Node,
    (kind, stiffness): (ReleaseKind, Option<Value>),
    is_end: bool,
    span: Span,
) -> Result<()> {
    let (restraint, name, what) = match kind {
        ReleaseKind::Hinge => (&node.support.rotation, "hinge", "slope"),
        ReleaseKind::Slider => (&node.support.vertical, "slider", "deflection"),
    };
    let other = (node.release.spring.as_ref().map(|own| own.span))
        .or(node.release.hinge.filter(|_| stiffness.is_some()));
    if let Some(first) = other.filter(|_| kind == ReleaseKind::Hinge) {
        return Err(stated_twice("this hinge", first, span));
    }
    let joins_a_clamp = is_end && stiffness.is_some() && restraint.held().is_some();
    if !restraint.is_free() && !joins_a_clamp {
        let message = format!("a {name} stands where a support holds the {what}");
        let refusal = Diagnostic::at(span, message).label(node.span, "this holds it");
        return Err(if is_end {
            refusal.hint(format!(
                "leave out the {name}, and write a support that does not hold the {what}"
            ))
        } else {
            refusal
                .note(format!(
                    "the {what} has two values at a {name}, and it is not clear which is held"
                ))
                .hint(format!("move the {name} to one side of the support"))
        });
    }
    // At an end that nothing holds, there is nothing to release.
    match (kind, stiffness) {
        (_, Some(_)) if is_end && !joins_a_clamp => {
            return Err(Diagnostic::at(span, "this hinge joins the end of the beam to nothing")
                .hint("make the support `fixed`, or write a `rotational spring` in place of the hinge"));
        }
        (_, Some(value)) => node.release.spring = Some(Spanned { value, span }),
        (ReleaseKind::Hinge, _) => node.release.hinge = (!is_end).then_some(span),
        (ReleaseKind::Slider, _) => node.release.slider = (!is_end).then_some(span),
    }
    if !is_end && !node.is_support() {
        node.span = span;
    }
    Ok(())
}
