//! The joint model of a frame.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::simple_reactions;
use crate::mechanics::joint_model::{self, Joint, JointModel, Link, Linked, Sway};
use crate::mechanics::member::sagging;
use crate::mechanics::span::{Extension, SpanCache};
use crate::model::Vector;
use crate::model::frame::{Axis, Frame, Member, Node, Overhang};
use crate::syntax::tree::Direction;

/// The forces on `member`, shared between its two ends by the lever rule.
pub fn shares(member: &Member, assumptions: &Assumptions) -> Result<[Vector; 2]> {
    if member.loads.is_empty() {
        return Ok([Vector::zero(), Vector::zero()]);
    }
    let shared =
        |direction| simple_reactions(&member.loaded_along(&Vector::unit(direction)), assumptions);
    let (right, up) = (shared(Direction::Right)?, shared(Direction::Up)?);
    Ok([0, 1].map(|side| Vector::new(right[side].clone(), up[side].clone())))
}

impl JointModel {
    /// `forces` are those at the nodes, with the [`shares`] of the members' loads.
    pub fn of_frame(frame: &Frame, forces: &[Vector], assumptions: &Assumptions) -> Result<Self> {
        let joint = |node: &Node| Joint::new(node.support.rotation.clone(), node.couple());
        let members = frame.members.iter().zip(&frame.kinematics.chords);
        let members = members.map(|(member, chord)| joint_model::Member {
            joints: member.nodes,
            length: member.length().clone(),
            is_uniform: member.beam.is_uniform(),
            known: member
                .releases
                .each_ref()
                .map(|release| release.hinge.map(|_| Value::zero())),
            is_overhang: false,
            chord: chord.clone(),
        });
        let mut members: Vec<joint_model::Member> = members.collect();
        solve_overhangs(frame, forces.to_vec(), &mut members);
        let joints = frame.nodes.iter().map(joint).collect();
        let mut cache = SpanCache::new(assumptions);
        let mut model = Self::new(joints, members, sways(frame, forces), |index, own| {
            let member = &frame.members[index];
            let span = cache.member(&member.beam, &own.known)?;
            let mut flexibility = span.flexibility.clone();
            // The spring of a joint that gives lies between the member's end and the joint.
            for (end, release) in member.releases.iter().enumerate() {
                flexibility.0[end][end] =
                    sagging(end, &release.flexibility()?) + &flexibility.0[end][end];
            }
            Ok((flexibility, span.free_rotations.clone()))
        })?;
        model.links = links(frame, &mut cache)?;
        Ok(model)
    }
}

fn links(frame: &Frame, cache: &mut SpanCache<'_>) -> Result<Vec<Link>> {
    let (moved, mut links) = (&frame.kinematics.translations, Vec::new());
    for (index, member) in frame
        .members
        .iter()
        .enumerate()
        .filter(|(_, own)| !own.keeps_its_length())
    {
        let Extension { flexibility, free } = cache.extension(&member.beam)?;
        let gain = moved[member.nodes[1]].minus(&moved[member.nodes[0]]);
        let stretch = gain
            .along(&member.run)
            .plus_constant(&-(free * member.length()));
        links.push(Link::new(
            Linked::Member(index),
            stretch,
            flexibility * member.length().pow(2),
        )?);
    }
    for (index, node) in frame.nodes.iter().enumerate() {
        for axis in Axis::BOTH {
            if let Some(stiffness) = node.support[axis.into()].spring() {
                links.push(Link::new(
                    Linked::Spring(index, axis),
                    moved[index].along(&axis.unit()),
                    stiffness.recip()?,
                )?);
            }
        }
    }
    Ok(links)
}

/// Goes from each tip to its root, and gathers the forces on the way.
fn solve_overhangs(frame: &Frame, mut forces: Vec<Vector>, members: &mut [joint_model::Member]) {
    for &Overhang { member: index, tip } in &frame.kinematics.overhangs {
        let member = &frame.members[index];
        let [outer, root] = [member.nodes[tip], member.nodes[1 - tip]];
        let others = frame.nodes[outer]
            .ends
            .iter()
            .filter(|end| end.member != index);
        let carried: Value = others
            .filter_map(|end| members[end.member].known[end.side].as_ref())
            .sum();
        let at_tip = frame.nodes[outer].couple() - carried;
        let arm = &frame.nodes[outer].position - &frame.nodes[root].position;
        let at_root = -(arm.moment_of(&forces[outer]) + member.couple() + &at_tip);
        forces[root] = &forces[root] + &forces[outer];
        let own = &mut members[index];
        (own.known[tip], own.known[1 - tip]) = (Some(at_tip), Some(at_root));
        own.is_overhang = true;
    }
}

fn sways(frame: &Frame, forces: &[Vector]) -> Vec<Sway> {
    let kinematics = &frame.kinematics;
    let couples: Vec<Value> = frame.members.iter().map(Member::couple).collect();
    let of_forces = (forces.iter().zip(&kinematics.translations))
        .flat_map(|(force, moved)| [(&force.right, &moved.right), (&force.up, &moved.up)]);
    let work = Form::combination(of_forces.chain(couples.iter().zip(&kinematics.chords)));
    (0..kinematics.freedoms.len())
        .map(|index| Sway {
            work: work.coefficient(index),
            spring: Value::zero(),
        })
        .collect()
}
