//! The solver of plane frames. The rotations of the joints and the sways are the unknowns, each
//! member's relations come from its elements, and the forces follow by statics.

mod check;
mod coupled;
mod forces;
mod freedoms;
mod joints;
mod reading;
#[cfg(test)]
mod tests;

pub use self::coupled::axial_shares;
pub use self::forces::Forces;
pub use self::freedoms::Freedoms;
use self::joints::shares;
pub use self::reading::Along;
use super::joint_model::JointModel;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::number::{self, Integer};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::model::Vector;
use crate::model::frame::{Frame, Node, Overhang};

#[derive(Clone, Debug)]
pub struct Solution<'a> {
    pub frame: &'a Frame,
    /// Empty where a member is coupled.
    pub model: JointModel,
    /// The value of each of the joint model's unknowns.
    pub values: Vec<Value>,
    /// What the joints apply to the two ends of each member, clockwise.
    pub end_moments: Vec<[Value; 2]>,
    /// Clockwise. Where a kink or a joint that gives is at an end, this is on the side of the joint.
    pub end_rotations: Vec<[Value; 2]>,
    pub translations: Vec<Vector>,
    pub forces: Forces,
}

/// Solves `frame`, which must be stable, and checks the solution.
pub fn solve<'a>(frame: &'a Frame, assumptions: &Assumptions) -> Result<Solution<'a>> {
    if frame.members.iter().any(|own| own.beam.is_coupled()) {
        return coupled::solve(frame, assumptions);
    }
    let loads = loads_at_nodes(frame, assumptions)?;
    let model = JointModel::of_frame(frame, &loads, assumptions)?;
    let (unknowns, moments, in_links) = model.solve()?;
    let with_roots = |value: &Value| unknowns.stand_ins.take_out(value);
    // The moments and the forces are worked out times this.
    let scale = common_denominator(&unknowns.values);
    let (unit, whole) = (
        scale.recip()?,
        Vec::from_iter(unknowns.values.iter().map(|own| own * &scale)),
    );
    let moment = |form: &Form| {
        form.clone()
            .with_constant(form.constant() * &scale)
            .at(&whole)
    };
    let moments = Vec::from_iter(moments.iter().map(|ends| ends.each_ref().map(moment)));
    let (mut end_moments, mut end_rotations) = (Vec::new(), Vec::new());
    for (member, [first, last]) in moments.iter().enumerate() {
        end_moments.push([with_roots(&(first * &unit))?, with_roots(&(last * &unit))?]);
        let from_chord = model.in_unknowns(member, &model.relations[member].rotations);
        end_rotations.push(from_chord.map(|own| own.plus(&model.members[member].chord)));
    }
    let values: Vec<Value> = unknowns
        .values
        .iter()
        .map(with_roots)
        .collect::<Result<_, _>>()?;
    // Most ends turn with a joint, whose rotation is there already.
    let value = |form: &Form| match form.as_unknown() {
        Some(unknown) => Ok(values[unknown].clone()),
        None => unknowns.value(form),
    };
    let end_rotations = end_rotations
        .iter()
        .map(|[first, last]| Ok([value(first)?, value(last)?]));
    let translations = (frame.kinematics.translations.iter())
        .map(|moved| Ok(Vector::new(value(&moved.right)?, value(&moved.up)?)));
    let mut solution = Solution {
        frame,
        end_moments,
        end_rotations: end_rotations.collect::<Result<_>>()?,
        translations: translations.collect::<Result<_>>()?,
        forces: Forces::new(
            frame,
            &loads,
            (&moments, &scale),
            model.links.iter().map(|link| link.part).zip(in_links),
            &unknowns.stand_ins,
        )?,
        model,
        values,
    };
    solution.swing_overhangs();
    check::verify(&solution, assumptions)?;
    Ok(solution)
}

/// That of the numbers in `values`, if it is long, and else 1. Values that are multiplied by it can
/// be added with no gcd of long numbers, which would be most of the work on a large frame.
fn common_denominator(values: &[Value]) -> Value {
    const FEWEST_BITS: u64 = 64;
    let denominators = values.iter().map(|own| own.coefficient().denom());
    let common = denominators.fold(Integer::from(1), |lcm, own| number::lcm(&lcm, own));
    match common.bits() > FEWEST_BITS {
        true => common.into(),
        false => Value::one(),
    }
}

/// The forces at each node, with its shares of the loads on the members.
fn loads_at_nodes(frame: &Frame, assumptions: &Assumptions) -> Result<Vec<Vector>> {
    let mut loads: Vec<Vector> = frame.nodes.iter().map(Node::force).collect();
    for member in &frame.members {
        for (node, share) in member.nodes.into_iter().zip(shares(member, assumptions)?) {
            loads[node] = &loads[node] + &share;
        }
    }
    Ok(loads)
}

impl Solution<'_> {
    /// The joint model keeps the chord of an overhang from turning. This turns each, from the root
    /// outward, until it fits its joint.
    fn swing_overhangs(&mut self) {
        let frame = self.frame;
        let mut is_placed = vec![true; frame.members.len()];
        let overhangs = &frame.kinematics.overhangs;
        (overhangs.iter()).for_each(|overhang| is_placed[overhang.member] = false);
        let unswung = self.translations.clone();
        for &Overhang { member, tip } in overhangs.iter().rev() {
            let [outer, root] = [tip, 1 - tip].map(|side| frame.members[member].nodes[side]);
            let joint = &frame.nodes[root];
            let placed = joint
                .rigid_ends(&frame.members)
                .find(|end| is_placed[end.member]);
            let turned = placed.map(|end| &self.end_rotations[end.member][end.side]);
            let turned = turned
                .or(self.rotation_of_support(root))
                .cloned()
                .unwrap_or_else(Value::zero);
            let chord = turned - &self.end_rotations[member][1 - tip];
            for rotation in &mut self.end_rotations[member] {
                *rotation = &chord + &*rotation;
            }
            let arm = &frame.nodes[outer].position - &joint.position;
            let gain = &(&unswung[outer] - &unswung[root]) + &arm.turned().scaled(&chord);
            self.translations[outer] = &self.translations[root] + &gain;
            is_placed[member] = true;
        }
    }

    /// The clockwise rotation of `node`, unless it is a hinge.
    pub fn rotation(&self, node: usize) -> Option<&Value> {
        let end = self.frame.nodes[node]
            .rigid_ends(&self.frame.members)
            .next();
        (end.map(|end| &self.end_rotations[end.member][end.side]))
            .or(self.rotation_of_support(node))
    }

    /// That of a fixed support, a guide or a rotational spring.
    fn rotation_of_support(&self, node: usize) -> Option<&Value> {
        let Some(joint) = self.model.joints.get(node) else {
            return self.frame.nodes[node].held_rotation();
        };
        let unknown = joint
            .spring()
            .and(joint.rotation.as_ref())
            .and_then(Form::as_unknown);
        unknown
            .map(|unknown| &self.values[unknown])
            .or(joint.restraint.held())
    }

    /// Clockwise.
    pub fn reaction_moment(&self, node: usize) -> Value {
        let node = &self.frame.nodes[node];
        let ends = node
            .ends
            .iter()
            .map(|end| &self.end_moments[end.member][end.side]);
        ends.sum::<Value>() - node.couple()
    }
}
