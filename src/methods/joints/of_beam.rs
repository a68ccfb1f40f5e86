//! The joint model of a beam. Its joints are the ends, the supports and the releases.

use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::mechanics::beam::Solution;
use crate::mechanics::joint_model::{Joint, JointModel, Member, Sway};
use crate::mechanics::member::sagging;
use crate::methods::spans::CutSpan;
use crate::model::Restraint;
use crate::model::beam::Beam;

/// Where the parts of a beam's joint model are on the beam.
pub struct Places {
    /// The node of each joint.
    pub joints: Vec<usize>,
    /// The joint whose deflection each sway is, and at a slider its side.
    pub sways: Vec<(usize, Option<Side>)>,
}

/// Takes only the beam and its loads from `solution`.
pub fn joint_model(solution: &Solution<'_>, spans: &[CutSpan]) -> Result<(JointModel, Places)> {
    let beam = solution.beam;
    let starts = spans.iter().map(|span| span.ends[0]);
    let mut places = Places {
        joints: starts.chain([beam.last_node()]).collect(),
        sways: Vec::new(),
    };
    let deflections = places.add_sways(beam);
    let applied = |joint: usize| &solution.node_loads[places.joints[joint]];
    let mut forces: Vec<(&Value, &Form)> = (deflections.iter().enumerate())
        .map(|(joint, [moved, _])| (&applied(joint).force, moved))
        .collect();

    let mut members = Vec::new();
    for (first, span) in spans.iter().enumerate() {
        let moved = [&deflections[first][1], &deflections[first + 1][0]];
        let known = |end: usize| match span.is_overhang {
            true => Some(sagging(end, &span.moments[end])),
            false => beam.nodes[span.ends[end]]
                .release
                .has_hinge()
                .then(Value::zero),
        };
        forces.extend(span.reactions.iter().zip(moved));
        members.push(Member {
            joints: [first, first + 1],
            length: span.length.clone(),
            is_uniform: span.is_uniform,
            known: [0, 1].map(known),
            is_overhang: span.is_overhang,
            chord: moved[1].minus(moved[0]).scaled(&span.length.recip()?),
        });
    }

    let work = Form::combination(forces);
    let node = |joint: usize| &beam.nodes[places.joints[joint]];
    let sways = places
        .sways
        .iter()
        .enumerate()
        .map(|(index, &(joint, _))| Sway {
            work: work.coefficient(index),
            spring: match &node(joint).support.vertical {
                Restraint::Spring(stiffness) => stiffness.clone(),
                _ => Value::zero(),
            },
        });
    let joints = (0..places.joints.len()).map(|joint| {
        Joint::new(
            node(joint).support.rotation.clone(),
            applied(joint).couple.clone(),
        )
    });
    let model = JointModel::new(joints.collect(), members, sways.collect(), |index, _| {
        let span = &spans[index];
        Ok((span.flexibility.clone(), span.free_rotations.clone()))
    })?;
    Ok((model, places))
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
            deflections.push(match &node.support.vertical {
                Restraint::Held(settlement) => both(settlement.clone().into()),
                _ if is_tip => both(Form::zero()),
                _ if node.release.has_slider() => {
                    [Side::Left, Side::Right].map(|side| sway(Some(side)))
                }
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
