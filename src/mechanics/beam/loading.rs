//! Shares a beam's loads out among its nodes and segments.

use std::ops::RangeInclusive;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::member::{Cause, Onset, Segment, State};
use crate::model::beam::{Beam, Location};
use crate::model::{Field, Load, measured_from};

/// What acts right at a node: downward, clockwise, and to the right.
#[derive(Clone, Debug)]
pub struct NodeLoads {
    pub force: Value,
    pub couple: Value,
    pub thrust: Value,
    pub kink: Value,
    pub offset: Value,
}

/// `loads` change the `force`, which is the shear or the tension. The deformations that go with it are added.
pub fn share_out(
    beam: &Beam,
    (loads, force): (&[Load], Field),
    known: &Assumptions,
) -> Result<(Vec<NodeLoads>, Vec<Segment>)> {
    let mut segments = Vec::new();
    for (index, section) in beam.sections.iter().enumerate() {
        let section = section.measured_from(&beam.nodes[index].position, known)?;
        segments.push(Segment::unloaded(beam.segment_length(index), section)?);
    }
    let mut at_nodes: Vec<Vec<Cause>> = vec![Vec::new(); beam.nodes.len()];
    let imposed = beam
        .deformations()
        .filter(|own| own.is_axial() == (force == Field::Axial));
    let causes = loads
        .iter()
        .flat_map(|load| Cause::of_load(&load.action, force));
    for (position, cause) in causes.chain(imposed.flat_map(Cause::of_imposed)) {
        let candidates = match beam.locate(position, known) {
            Location::Node(node) => {
                at_nodes[node].push(cause);
                continue;
            }
            Location::Within(candidates) => candidates,
        };
        for index in candidates.clone() {
            let reached = |index| has_reached(beam, position, index, &candidates, known);
            let (origin, presence) = (
                &beam.nodes[index].position,
                reached(index)? - reached(index + 1)?,
            );
            let cause = match &cause {
                Cause::Rate(field, change) => {
                    at_nodes[index + 1].push(Cause::Rate(*field, change * &presence));
                    Cause::Rate(*field, measured_from(origin, change, known)?)
                }
                jump => jump.clone(),
            };
            let at = position - origin;
            segments[index].onsets.push(Onset {
                at,
                presence,
                cause,
            });
        }
    }

    let (mut node_loads, mut rates) = (Vec::new(), State::zero());
    for (index, causes) in at_nodes.into_iter().enumerate() {
        let mut jumps = State::zero();
        for cause in causes {
            match cause {
                Cause::Jump(field, size) => jumps[field] = size + &jumps[field],
                Cause::Rate(field, size) => rates[field] = size + &rates[field],
            }
        }
        node_loads.push(NodeLoads {
            force: -&jumps[Field::Shear],
            couple: jumps[Field::Moment].clone(),
            thrust: -&jumps[Field::Axial],
            kink: jumps[Field::Rotation].clone(),
            offset: jumps[Field::Deflection].clone(),
        });
        if let Some(segment) = segments.get_mut(index) {
            for field in Field::STATE
                .into_iter()
                .chain(Field::AXIAL)
                .filter(|&field| !rates[field].is_zero())
            {
                let rate = measured_from(&beam.nodes[index].position, &rates[field], known)?;
                segment.loads.push(Cause::Rate(field, rate));
            }
        }
    }
    Ok((node_loads, segments))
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
