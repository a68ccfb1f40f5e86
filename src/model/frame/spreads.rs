//! The foundations and masses of a frame.

use super::topology::Topology;
use super::{Member, loads};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::property::{self, Spread};
use crate::model::reader::Reader;
use crate::syntax::tree::{FrameStatement, Property, Spanned};

/// Puts each on its member, or on all, and returns the masses at nodes.
pub fn read(
    statements: &[Spanned<FrameStatement>],
    topology: &Topology<'_>,
    members: &mut [Member],
    reader: &mut Reader<'_>,
) -> Result<Vec<(usize, Value)>> {
    let mut masses = Vec::new();
    for &Spanned { ref value, span } in statements {
        let FrameStatement::Property {
            kind,
            value,
            member,
            places,
            node,
        } = value
        else {
            continue;
        };
        let size = property::size(*kind, value, reader)?;
        if let Some(node) = node {
            masses.push((topology.node(node)?, size));
            continue;
        }
        let chosen = match member
            .as_ref()
            .map(|own| topology.member(own))
            .transpose()?
        {
            Some(index) => &mut members[index..=index],
            None => &mut *members,
        };
        for member in chosen {
            if member.is_bar && *kind == Property::Foundation {
                return Err(Diagnostic::at(
                    span,
                    format!("a foundation would bend the bar {}", member.name),
                )
                .hint(
                    "make it a `member`, or end this line with `on` and the member that is bedded",
                ));
            }
            let length = member.length().clone();
            let places = places
                .iter()
                .map(|own| loads::position(own, (topology, member.nodes), &length, reader));
            let [from, to] = match &places.collect::<Result<Vec<_>>>()?[..] {
                [at] => [at.clone(), at.clone()],
                [from, to] => {
                    let mut ends = [from.clone(), to.clone()];
                    if reader.order.assumptions().is_positive(&(from - to)) {
                        ends.reverse();
                    }
                    reader.require_positive(
                        &(&ends[1] - &ends[0]),
                        span,
                        "the length of a range",
                    )?;
                    ends
                }
                _ => [Value::zero(), length],
            };
            let (kind, size) = (*kind, size.clone());
            member.beam.add(
                Spread {
                    kind,
                    size,
                    from,
                    to,
                    span,
                },
                reader,
            )?;
        }
    }
    Ok(masses)
}
