//! The skeleton of a beam. Its joints are the ends, the supports and the releases.

use super::{Joint, Link, PossibleLoad, Skeleton, Sway};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::mechanics::beam::{Cause, Solution};
use crate::model::beam::{Action, Beam, Load, Restraint};

/// Where the parts of a beam's skeleton are on the beam.
pub struct Places {
    /// The node of each joint.
    pub joints: Vec<usize>,
    /// The joint whose deflection each sway is, and at a slider its side.
    pub sways: Vec<(usize, Option<Side>)>,
}

impl Skeleton {
    /// Takes only the beam and its loads from `solution`.
    pub fn of_beam(solution: &Solution<'_>, known: &Assumptions) -> Result<(Self, Places)> {
        let beam = solution.beam;
        let is_joint = |&index: &usize| {
            let node = &beam.nodes[index];
            index % beam.last_node() == 0 || node.is_support() || node.has_hinge || node.has_slider
        };
        let mut places = Places {
            joints: (0..beam.nodes.len()).filter(is_joint).collect(),
            sways: Vec::new(),
        };
        let deflections = places.add_sways(beam);
        let applied = |joint: usize| &solution.node_loads[places.joints[joint]];

        let mut forces: Vec<(Value, &Form)> = (deflections.iter().enumerate())
            .map(|(joint, [moved, _])| (applied(joint).force.clone(), moved))
            .collect();
        let mut links = Vec::new();
        for (first, pair) in places.joints.windows(2).enumerate() {
            let (ends, joints) = ([pair[0], pair[1]], [first, first + 1]);
            let (member, possible_loads) = member(solution, ends, known)?;
            let moved = [&deflections[first][1], &deflections[first + 1][0]];
            let mut link = Link {
                joints,
                known: ends.map(|node| beam.nodes[node].has_hinge.then(Value::zero)),
                is_overhang: false,
                chord: moved[1].minus(moved[0]).scaled(&member.length().recip()?),
                member,
                possible_loads,
            };
            let reactions = link.simple_reactions(known)?;
            if let Some(tip) = (0..2).find(|&side| places.is_tip(beam, joints[side])) {
                let loads = applied(joints[tip]);
                let arm = link.member.length() * Value::from(2 * tip as i64 - 1);
                let at_root = -(arm * (&loads.force + &reactions[tip]) + &loads.couple);
                (link.known[tip], link.known[1 - tip]) =
                    (Some(loads.couple.clone()), Some(at_root));
                link.is_overhang = true;
            }
            forces.extend(reactions.into_iter().zip(moved));
            links.push(link);
        }

        let work = Form::combination(forces.iter().map(|(force, moved)| (force, *moved)));
        let node = |joint: usize| &beam.nodes[places.joints[joint]];
        let sways = places
            .sways
            .iter()
            .enumerate()
            .map(|(index, &(joint, _))| Sway {
                work: work.coefficient(index),
                spring: match &node(joint).deflection {
                    Restraint::Spring(stiffness) => stiffness.clone(),
                    _ => Value::zero(),
                },
            });
        let joints = (0..places.joints.len())
            .map(|joint| Joint::new(node(joint).slope.clone(), applied(joint).couple.clone()));
        Ok((
            Self::new(joints.collect(), links, sways.collect(), known)?,
            places,
        ))
    }
}

impl Places {
    fn is_tip(&self, beam: &Beam, joint: usize) -> bool {
        let node = self.joints[joint];
        (node == 0 || node == beam.last_node()) && !beam.nodes[node].is_support()
    }

    /// Returns the deflection on the two sides of each joint. The tip of an overhang goes with its root.
    fn add_sways(&mut self, beam: &Beam) -> Vec<[Form; 2]> {
        let mut deflections = Vec::new();
        for joint in 0..self.joints.len() {
            let (node, is_tip) = (&beam.nodes[self.joints[joint]], self.is_tip(beam, joint));
            let mut sway = |side| {
                self.sways.push((joint, side));
                Form::unknown(self.sways.len() - 1)
            };
            let both = |form: Form| [form.clone(), form];
            deflections.push(match &node.deflection {
                Restraint::Held(settlement) => both(settlement.clone().into()),
                _ if is_tip => both(Form::zero()),
                _ if node.has_slider => [Side::Left, Side::Right].map(|side| sway(Some(side))),
                _ => both(sway(None)),
            });
        }
        let last = self.joints.len() - 1;
        for (tip, root) in [(0, 1), (last, last - 1)] {
            if self.is_tip(beam, tip) {
                deflections[tip] = deflections[root].clone();
            }
        }
        deflections
    }
}

/// The stretch between two nodes under the loads inside it, with `x` from its own left end.
fn member(
    solution: &Solution<'_>,
    ends: [usize; 2],
    known: &Assumptions,
) -> Result<(Beam, Vec<PossibleLoad>)> {
    let mut member = solution.beam.simple_span(ends, known)?;
    let (mut actions, mut possible) = (Vec::new(), Vec::new());
    let span = member.nodes[0].span;
    for (offset, index) in (ends[0]..ends[1]).enumerate() {
        let [start, end] = [offset, offset + 1].map(|node| &member.nodes[node].position);
        let onward = |intensity: &Value, from: Value| -> Result<Action> {
            let local = Value::coordinate() - start;
            Ok(Action::Distributed {
                intensity: intensity.substitute(&Variable::Coordinate, &local, known)?,
                from,
                to: end.clone(),
            })
        };
        let force = |size, at| Action::Force { size, at };
        let couple = |size, at| Action::Couple { size, at };
        if offset > 0 {
            let applied = &solution.node_loads[index];
            actions.push(force(applied.force.clone(), start.clone()));
            actions.push(couple(applied.couple.clone(), start.clone()));
        }
        let loads = &solution.segments[index].shape.outline.loads;
        actions.push(onward(&loads.intensity, start.clone())?);
        for onset in &loads.onsets {
            let at = start + &onset.at;
            let inside = (!onset.presence.is_one()).then(|| known.with_between(&at, [start, end]));
            let action = match &onset.cause {
                Cause::Force(size) => force(size.clone(), at),
                Cause::Couple(size) => couple(size.clone(), at),
                Cause::Intensity(change) => onward(change, at)?,
            };
            match inside {
                None => actions.push(action),
                Some(known) => possible.push(PossibleLoad {
                    presence: onset.presence.clone(),
                    member: Beam {
                        loads: vec![Load { action, span }],
                        ..member.clone()
                    },
                    known,
                }),
            }
        }
    }
    actions.retain(|action| !action.size().is_zero());
    member.loads = actions
        .into_iter()
        .map(|action| Load { action, span })
        .collect();
    Ok((member, possible))
}
