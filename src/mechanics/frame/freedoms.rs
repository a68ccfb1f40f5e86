//! The displacements of a frame's joints and of its members' ends, as forms in independent
//! coordinates. Unlike the classical joint model, it leaves nothing to statics.

use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::model::frame::{Frame, Translation};

pub struct Freedoms {
    pub count: usize,
    pub translations: Vec<Translation>,
    /// Clockwise. `None` where no member turns with the node.
    pub rotations: Vec<Option<Form>>,
    pub ends: Vec<[EndFreedoms; 2]>,
    /// Each stiffness, with the movement that it resists.
    pub springs: Vec<(Value, Form)>,
    pub rotational_springs: Vec<(Value, Form)>,
}

pub struct EndFreedoms {
    /// From the member's first node to its second.
    pub along: Form,
    /// Toward its right-hand side.
    pub across: Form,
    /// On the member's side of a hinge. That of a bar is zero.
    pub rotation: Form,
}

impl Freedoms {
    pub fn new(frame: &Frame) -> Result<Self> {
        let (translations, mut count) = translations(frame)?;
        let mut fresh = || {
            count += 1;
            Form::unknown(count - 1)
        };
        let (mut springs, mut rotational_springs, mut rotations) =
            (Vec::new(), Vec::new(), Vec::new());
        for (node, moved) in frame.nodes.iter().zip(&translations) {
            let turns = node.rigid_ends(&frame.members).next().is_some();
            let rotation = turns.then(|| {
                node.held_rotation()
                    .map_or_else(&mut fresh, |own| own.clone().into())
            });
            rotational_springs.extend(
                node.support
                    .rotation
                    .spring()
                    .cloned()
                    .zip(rotation.clone()),
            );
            rotations.push(rotation);
            for (way, restraint) in node.support.translations() {
                springs.extend(
                    restraint
                        .spring()
                        .map(|own| (own.clone(), moved.along(&way))),
                );
            }
        }
        let mut ends = Vec::new();
        for member in &frame.members {
            let axis = member.run.scaled(&member.length().recip()?);
            ends.push([0, 1].map(|side| {
                let (node, release) = (member.nodes[side], &member.releases[side]);
                let joint = rotations[node].as_ref().filter(|_| !release.has_hinge());
                let rotation = match (joint, &release.spring) {
                    _ if member.is_bar => Form::zero(),
                    (Some(joint), None) => joint.clone(),
                    _ => fresh(),
                };
                if let Some((joint, stiffness)) = joint.zip(release.spring.as_ref()) {
                    rotational_springs.push((stiffness.value.clone(), rotation.minus(joint)));
                }
                let moved = &translations[node];
                EndFreedoms {
                    along: moved.along(&axis),
                    across: moved.along(&axis.turned()),
                    rotation,
                }
            }));
        }
        Ok(Self {
            count,
            translations,
            rotations,
            ends,
            springs,
            rotational_springs,
        })
    }
}

/// What supports and rigid members allow, and in how many coordinates.
fn translations(frame: &Frame) -> Result<(Vec<Translation>, usize)> {
    let each = |form: &dyn Fn(usize) -> Form| {
        let moved = |node: usize| Translation {
            right: form(2 * node),
            up: form(2 * node + 1),
        };
        Vec::from_iter((0..frame.nodes.len()).map(moved))
    };
    let (open, mut constraints) = (each(&Form::unknown), Vec::new());
    for (node, moved) in frame.nodes.iter().zip(&open) {
        let held = node
            .support
            .translations()
            .filter_map(|(way, own)| Some((way, own.held()?)));
        constraints.extend(held.map(|(way, by)| moved.along(&way).plus_constant(&-by)));
    }
    for member in frame.members.iter().filter(|own| own.keeps_its_length()) {
        let gain = open[member.nodes[1]].minus(&open[member.nodes[0]]);
        constraints.push(
            gain.along(&member.run)
                .plus_constant(&-(&member.free_elongation * member.length())),
        );
    }
    let system = Echelon::new(constraints, 2 * frame.nodes.len())?;
    let free = system.free_unknowns();
    let general = system.general_solution(&free);
    Ok((each(&|own| general[own].clone()), free.len()))
}
