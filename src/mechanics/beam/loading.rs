//! Shares a beam's loads out among its nodes and segments.

use std::ops::RangeInclusive;

use super::measured_from;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::model::beam::{Action, Beam, Location};

/// Downward, and clockwise.
#[derive(Clone, Debug)]
pub struct NodeLoads {
    pub force: Value,
    pub couple: Value,
}

/// The loads between two nodes, with `x` measured from the first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SegmentLoads {
    /// The intensity at the start of the segment, continued over the whole of it.
    pub intensity: Value,
    pub onsets: Vec<Onset>,
}

/// A load that sets in inside a segment.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Onset {
    pub at: Value,
    /// 1 if the load is known to be in this segment; else unit steps that are 1 where it is.
    pub presence: Value,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    Force(Value),
    Couple(Value),
    /// A change of intensity. A load that stops is its opposite setting in.
    Intensity(Value),
}

pub fn share_out(
    beam: &Beam,
    assumptions: &Assumptions,
) -> Result<(Vec<NodeLoads>, Vec<SegmentLoads>)> {
    let mut at_nodes: Vec<Vec<Cause>> = vec![Vec::new(); beam.nodes.len()];
    let mut onsets = vec![Vec::new(); beam.last_node()];
    for (position, cause) in beam.loads.iter().flat_map(|load| causes(&load.action)) {
        let segments = match beam.locate(position, assumptions) {
            Location::Node(node) => {
                at_nodes[node].push(cause);
                continue;
            }
            Location::Within(segments) => segments,
        };
        for segment in segments.clone() {
            let presence = presence(beam, position, segment, &segments, assumptions)?;
            let origin = &beam.nodes[segment].position;
            let cause = match &cause {
                Cause::Intensity(change) => {
                    at_nodes[segment + 1].push(Cause::Intensity(change * &presence));
                    Cause::Intensity(measured_from(origin, change, assumptions)?)
                }
                concentrated => concentrated.clone(),
            };
            let at = position - origin;
            onsets[segment].push(Onset {
                at,
                presence,
                cause,
            });
        }
    }

    let total = |node: usize, pick: fn(&Cause) -> bool| -> Value {
        at_nodes[node]
            .iter()
            .filter(|cause| pick(cause))
            .map(Cause::size)
            .sum()
    };
    let node_loads = (0..beam.nodes.len()).map(|node| NodeLoads {
        force: total(node, |cause| matches!(cause, Cause::Force(_))),
        couple: total(node, |cause| matches!(cause, Cause::Couple(_))),
    });
    let mut running = Value::zero();
    let segment_loads = onsets.into_iter().enumerate().map(|(segment, onsets)| {
        running = &running + total(segment, |cause| matches!(cause, Cause::Intensity(_)));
        let intensity = measured_from(&beam.nodes[segment].position, &running, assumptions)?;
        Ok(SegmentLoads { intensity, onsets })
    });
    Ok((node_loads.collect(), segment_loads.collect::<Result<_>>()?))
}

impl Cause {
    fn size(&self) -> &Value {
        let (Self::Force(size) | Self::Couple(size) | Self::Intensity(size)) = self;
        size
    }
}

fn causes(action: &Action) -> Vec<(&Value, Cause)> {
    match action {
        Action::Force { size, at } => vec![(at, Cause::Force(size.clone()))],
        Action::Couple { size, at } => vec![(at, Cause::Couple(size.clone()))],
        Action::Distributed {
            intensity,
            from,
            to,
        } => vec![
            (from, Cause::Intensity(intensity.clone())),
            (to, Cause::Intensity(-intensity)),
        ],
    }
}

/// 1 where `position`, which lies in one of `candidates`, is past the start of `segment`; else 0.
pub fn has_reached(
    beam: &Beam,
    position: &Value,
    segment: usize,
    candidates: &RangeInclusive<usize>,
    assumptions: &Assumptions,
) -> Result<Value> {
    Ok(if segment <= *candidates.start() {
        Value::one()
    } else if segment > *candidates.end() {
        Value::zero()
    } else {
        functions::step(&(position - &beam.nodes[segment].position), assumptions)?
    })
}

fn presence(
    beam: &Beam,
    position: &Value,
    segment: usize,
    candidates: &RangeInclusive<usize>,
    assumptions: &Assumptions,
) -> Result<Value> {
    let reached = |segment| has_reached(beam, position, segment, candidates, assumptions);
    Ok(reached(segment)? - reached(segment + 1)?)
}
