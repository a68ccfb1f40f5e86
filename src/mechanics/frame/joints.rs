//! The joint model of a frame.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::simple_reactions;
use crate::mechanics::joint_model::{self, Joint, JointModel, Sway};
use crate::mechanics::span::SpanCache;
use crate::model::Vector;
use crate::model::frame::{Frame, Member, Node, Overhang};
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
        let links = members.map(|(member, chord)| joint_model::Member {
            joints: member.nodes,
            length: member.length().clone(),
            is_uniform: member.beam.is_uniform(),
            known: member
                .releases
                .map(|release| release.hinge.map(|_| Value::zero())),
            is_overhang: false,
            chord: chord.clone(),
        });
        let mut links: Vec<joint_model::Member> = links.collect();
        solve_overhangs(frame, forces.to_vec(), &mut links);
        let joints = frame.nodes.iter().map(joint).collect();
        let mut cache = SpanCache::new(assumptions);
        Self::new(joints, links, sways(frame, forces), |index, link| {
            let span = cache.member(&frame.members[index].beam, &link.known)?;
            Ok((span.flexibility.clone(), span.free_rotations.clone()))
        })
    }
}

/// Goes from each tip to its root, and gathers the forces on the way.
fn solve_overhangs(frame: &Frame, mut forces: Vec<Vector>, links: &mut [joint_model::Member]) {
    for &Overhang { member: index, tip } in &frame.kinematics.overhangs {
        let member = &frame.members[index];
        let [outer, root] = [member.nodes[tip], member.nodes[1 - tip]];
        let others = frame.nodes[outer]
            .ends
            .iter()
            .filter(|end| end.member != index);
        let carried: Value = others
            .filter_map(|end| links[end.member].known[end.side].as_ref())
            .sum();
        let at_tip = frame.nodes[outer].couple() - carried;
        let arm = &frame.nodes[outer].position - &frame.nodes[root].position;
        let at_root = -(arm.moment_of(&forces[outer]) + member.couple() + &at_tip);
        forces[root] = &forces[root] + &forces[outer];
        let link = &mut links[index];
        (link.known[tip], link.known[1 - tip]) = (Some(at_tip), Some(at_root));
        link.is_overhang = true;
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
