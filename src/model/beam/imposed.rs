//! The deformations that are imposed on a beam.

use super::extent::{Extent, PlacedRange};
use super::{Location, Node, locate};
use crate::algebra::assumptions::Assumptions;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::evaluate::{Placed, Scope};
use crate::model::reader::Reader;
use crate::model::{Imposed, stated_twice};
use crate::syntax::tree::{BeamStatement, Imposition, Spanned};

pub fn read(
    statements: &[Spanned<BeamStatement>],
    extent: &Extent,
    nodes: &[Node],
    reader: &mut Reader<'_>,
) -> Result<Vec<Imposed>> {
    let mut expansions = statements.iter().filter_map(|line| match &line.value {
        BeamStatement::Expansion(value) => Some(value),
        _ => None,
    });
    let expansion = expansions.next();
    if let Some((first, second)) = expansion.zip(expansions.next()) {
        return Err(stated_twice("the expansion", first.span, second.span));
    }
    let mut all = Vec::new();
    for Spanned { value, span } in statements {
        let BeamStatement::Imposed { what, at, range } = value else {
            continue;
        };
        let ranges = match at {
            Some(at) => Vec::from_iter(
                extent
                    .positions(at, range.as_ref(), reader)?
                    .into_iter()
                    .map(PlacedRange::at),
            ),
            None => extent.intervals(range.as_ref(), reader)?,
        };
        for range in &ranges {
            let imposed =
                Imposed::read(what, (range, extent), expansion, *span, reader).at(*span)?;
            if let Some(imposed) = imposed {
                let doubt = doubt_of_place(&imposed, nodes, reader.assumptions())?;
                reader.warnings.extend(doubt);
                all.push(imposed);
            }
        }
    }
    Ok(all)
}

/// A jump at an end lies between the beam and a support that holds it. On any other support it is
/// refused, and where nothing joins its two sides it gets a warning.
fn doubt_of_place(
    imposed: &Imposed,
    nodes: &[Node],
    known: &Assumptions,
) -> Result<Option<Diagnostic>> {
    let is_kink = match imposed.stated {
        Imposition::Kink(_) => true,
        Imposition::Offset(_) => false,
        _ => return Ok(None),
    };
    let Location::Node(index) = locate(nodes, &imposed.ends[0], known) else {
        return Ok(None);
    };
    let (node, jump) = (&nodes[index], imposed.stated.noun());
    let (restraint, release, what) = match is_kink {
        true => (&node.support.rotation, node.release.hinge, "rotation"),
        false => (&node.support.vertical, node.release.slider, "deflection"),
    };
    let is_end = index == 0 || index == nodes.len() - 1;
    if release.is_some() || is_end && restraint.is_free() {
        let doubt = Diagnostic::warning(imposed.span, format!("{jump} here has no effect")).label(
            release.unwrap_or(node.span),
            format!("the {what} is free here"),
        );
        return Ok(Some(doubt.hint("move it, or leave it out")));
    }
    if restraint.is_free() || is_end && restraint.held().is_some() {
        return Ok(None);
    }
    Err(
        Diagnostic::at(imposed.span, format!("{jump} on this support is ambiguous"))
            .label(node.span, format!("this holds the {what}"))
            .note(format!(
                "the {what} has two values there, and it is not clear which is held"
            ))
            .hint("move it to one side of the support"),
    )
}
