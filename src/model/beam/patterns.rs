//! Patterned loads, of which each bay has a case of its own.

use std::cmp::Ordering;

use super::extent::Extent;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::order::offer_orders;
use crate::model::reader::Reader;
use crate::model::{Action, Load};

/// A part of a structure that is loaded or unloaded as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bay {
    LeftOverhang,
    /// Counted from 1.
    Span(usize),
    RightOverhang,
    /// Of a frame, by its index.
    Member(usize),
}

/// `action`, cut at the supports, with each part in the case of its bay. A force right over an
/// inner support goes with the bay on its right.
pub fn by_bay(
    action: &Action,
    span: Span,
    extent: &Extent,
    reader: &mut Reader<'_>,
) -> Result<Vec<Load>> {
    let (ends, zero) = (&extent.span_ends, Value::zero());
    let known = reader.order.assumptions().clone();
    let mut in_bay = |index: usize, action: Action| {
        let bay = match index {
            0 => Bay::LeftOverhang,
            _ if index == ends.len() => Bay::RightOverhang,
            _ => Bay::Span(index),
        };
        reader.applied(Load::downward(action, span), Some((bay, index)))
    };
    let before = |point| count_ends(ends, point, Ordering::is_lt, &known);
    let up_to = |point| count_ends(ends, point, Ordering::is_le, &known);
    Ok(match action {
        Action::Force { at, .. } | Action::Couple { at, .. } => {
            let index = if *at == extent.length {
                before(at)?
            } else {
                up_to(at)?
            };
            Vec::from_iter(in_bay(index, action.clone()))
        }
        Action::Distributed {
            intensity,
            from,
            to,
        } => {
            let (first, last) = (up_to(from)?, before(to)?);
            let part = |index: usize| Action::Distributed {
                intensity: intensity.clone(),
                from: if index == first {
                    from
                } else {
                    ends.get(index - 1).unwrap_or(&zero)
                }
                .clone(),
                to: if index == last { to } else { &ends[index] }.clone(),
            };
            (first..=last)
                .filter_map(|index| in_bay(index, part(index)))
                .collect()
        }
    })
}

/// How many of `ends`, which ascend, compare with `point` in a way that `counts`.
fn count_ends(
    ends: &[Value],
    point: &Value,
    counts: fn(Ordering) -> bool,
    known: &Assumptions,
) -> Result<usize> {
    let count = ends.partition_point(|end| known.compare(end, point).is_some_and(counts));
    match ends
        .get(count)
        .filter(|end| known.compare(end, point).is_none())
    {
        None => Ok(count),
        Some(end) => Err(offer_orders(
            Diagnostic::unplaced("it is not known which span this patterned load is on"),
            point,
            end,
        )),
    }
}
