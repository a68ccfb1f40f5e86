//! A beam cut into simple spans and overhangs, by a pin and a hinge at each of its joints.

use super::statics::free_body::between;
use super::working::Working;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::mechanics::beam;
use crate::mechanics::member::Flexibility;
use crate::mechanics::span::SpanCache;
use crate::model::Field;
use crate::model::beam::{Beam, Node};
use crate::model::{Action, Deformation, Imposed, Load};
use crate::syntax::tree::SupportKind;

#[derive(Clone, Debug)]
pub struct CutSpan {
    /// The nodes of its joints.
    pub ends: [usize; 2],
    pub length: Value,
    pub is_uniform: bool,
    pub is_overhang: bool,
    pub flexibility: Flexibility,
    /// The rotations of its ends from the chord, and its reactions, as a simple span under its loads.
    pub free_rotations: [Value; 2],
    pub reactions: [Value; 2],
    /// The sagging moments at its ends in the cut beam. Those of an overhang are the true ones.
    pub moments: [Value; 2],
}

/// The spans between the ends, the supports and the releases.
pub fn cut(beam: &Beam, known: &Assumptions) -> Result<Vec<CutSpan>> {
    let is_end = |node: usize| node == 0 || node == beam.last_node();
    let is_joint = |node: &Node| node.is_support() || node.release.is_any();
    let mut joints = Vec::from_iter(0..beam.nodes.len());
    joints.retain(|&node| is_end(node) || is_joint(&beam.nodes[node]));
    let held = Vec::from_iter(joints.iter().filter(|&&node| is_joint(&beam.nodes[node])));

    let mut cut = beam.clone();
    let kind = if held.len() == 1 {
        SupportKind::Fixed
    } else {
        SupportKind::Pin
    };
    for (number, &&index) in held.iter().enumerate() {
        let node = &mut cut.nodes[index];
        *node = Node::free(node.position.clone(), node.span);
        node.hold(kind);
        node.release.hinge = (0 < number && number < held.len() - 1).then_some(node.span);
    }
    // The working checks what it makes of this against the solution.
    let solution = beam::assemble(&cut, known)?;

    let mut cache = SpanCache::new(known);
    let span = |&ends: &[usize; 2]| {
        let member = beam.member(ends, known)?;
        let (length, is_overhang) = (
            member.length(),
            ends.iter().any(|&end| !is_joint(&beam.nodes[end])),
        );
        // A pointed end would turn without bound under a moment.
        let tips = [(0, &Value::zero()), (member.last_node() - 1, length)];
        let closed = tips.map(|(segment, at)| {
            (is_overhang || member.sections[segment].vanishes_at(at, known)).then(Value::zero)
        });
        let flexibility = cache.span(&member, &closed)?.flexibility.clone();
        let inside = |field| {
            [0, 1].map(|end| {
                solution.value_at(ends[end], Some([Side::Right, Side::Left][end]), field)
            })
        };
        let [rotations, moments, shears] =
            [Field::Rotation, Field::Moment, Field::Shear].map(inside);
        // An overhang or a couple leaves a moment at a joint, whose effects are taken out again.
        let free = |end: usize| {
            let [first, last] = &flexibility.0[end];
            &rotations[end] - first * &moments[0] - last * &moments[1]
        };
        let shear = (&moments[1] - &moments[0]).over(length)?;
        Ok(CutSpan {
            ends,
            length: length.clone(),
            is_uniform: member.is_uniform(),
            is_overhang,
            free_rotations: [0, 1].map(free),
            reactions: [&shears[0] - &shear, shear - &shears[1]],
            flexibility,
            moments,
        })
    };
    joints.array_windows().map(span).collect()
}

/// `span` of `beam` by itself, with the loads between its ends and `x` from its left end. This is
/// refused if it is not known which span a load is on.
pub fn loaded(working: &Working, beam: &Beam, span: &CutSpan) -> Result<Beam> {
    let (known, ends) = (
        &working.assumptions,
        span.ends.map(|node| &beam.nodes[node].position),
    );
    let mut member = beam.member(span.ends, known)?;
    let part = |load: &Load| -> Result<Option<Load>> {
        let Some(mut own) = between(working, load, ends)? else {
            return Ok(None);
        };
        own.action = own.action.moved(&-ends[0], known)?;
        Ok(Some(own))
    };
    for load in &beam.loads {
        member.loads.extend(part(load)?);
    }
    for imposed in &beam.imposed {
        let mut deformations = Vec::new();
        for deformation in imposed.deformations.clone() {
            let Deformation::Curvature { size, from, to } = deformation else {
                continue;
            };
            let action = Action::Distributed {
                intensity: size,
                from,
                to,
            };
            if let Some(Action::Distributed {
                intensity: size,
                from,
                to,
            }) = part(&Load::downward(action, imposed.span))?.map(|own| own.action)
            {
                deformations.push(Deformation::Curvature { size, from, to });
            }
        }
        member
            .imposed
            .extend((!deformations.is_empty()).then(|| Imposed {
                deformations,
                ..imposed.clone()
            }));
    }
    Ok(member)
}
