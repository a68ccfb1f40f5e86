//! Patterned loads. On each span they are multiplied by a switch, which is 1 or 0, so that one
//! solution holds every pattern.

use std::cmp::Ordering;

use super::Action;
use super::extent::Extent;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::order::offer_orders;
use crate::model::reader::Reader;

/// A part of a beam that is loaded or unloaded as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bay {
    LeftOverhang,
    /// Counted from 1.
    Span(usize),
    RightOverhang,
}

/// `action`, cut at the supports, with each part times the switch of its bay. A force right over
/// an inner support goes with the bay on its right.
pub fn switched(action: &Action, extent: &Extent, reader: &mut Reader<'_>) -> Result<Vec<Action>> {
    let (ends, zero) = (&extent.span_ends, Value::zero());
    let stem = reader.unused_stem("chi");
    let known = reader.order.assumptions().clone();
    let mut switch = |index: usize| {
        let bay = match index {
            0 => Bay::LeftOverhang,
            _ if index == ends.len() => Bay::RightOverhang,
            _ => Bay::Span(index),
        };
        let switch = Variable::auxiliary(&format!("{stem}_{index}"));
        reader.switches.insert(bay, switch.clone());
        Value::from(switch)
    };
    let before = |point| count_ends(ends, point, Ordering::is_lt, &known);
    let up_to = |point| count_ends(ends, point, Ordering::is_le, &known);
    Ok(match action {
        Action::Force { size, at } => {
            let index = if *at == extent.length {
                before(at)?
            } else {
                up_to(at)?
            };
            let (size, at) = (size * switch(index), at.clone());
            vec![Action::Force { size, at }]
        }
        Action::Couple { .. } => vec![action.clone()],
        Action::Distributed {
            intensity,
            from,
            to,
        } => {
            let (first, last) = (up_to(from)?, before(to)?);
            let part = |index: usize| Action::Distributed {
                intensity: intensity * switch(index),
                from: if index == first {
                    from
                } else {
                    ends.get(index - 1).unwrap_or(&zero)
                }
                .clone(),
                to: if index == last { to } else { &ends[index] }.clone(),
            };
            (first..=last).map(part).collect()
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
