//! A solved beam or frame as a joint model, with names for its parts and the true value of each unknown.

use std::borrow::Cow;

use super::of_beam::Places;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::joint_model::JointModel;
use crate::mechanics::{beam, frame};
use crate::methods::naming::{place, subscript};
use crate::methods::spans::{self, CutSpan};
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::frame::{Axis, End, Frame, Freedom, pair};
use crate::notation::formula::Formula;

pub struct Subject<'a> {
    pub source: Source<'a>,
    pub model: Cow<'a, JointModel>,
    /// Each joint's subscript, and how a sentence calls it.
    pub joints: Vec<(String, Prose)>,
    /// Each sway's symbol, and what it is.
    pub sways: Vec<(String, Prose)>,
    /// The sways, and then the rotations of the joints that turn.
    pub values: Vec<Value>,
    pub end_moments: Vec<[Value; 2]>,
}

pub enum Source<'a> {
    /// With the node of each joint, and the span of each member.
    Beam(&'a beam::Solution<'a>, Places, Vec<CutSpan>),
    Frame(&'a frame::Solution<'a>),
}

impl<'a> Subject<'a> {
    pub fn of_frame(solution: &'a frame::Solution<'a>) -> Self {
        let nodes = &solution.frame.nodes;
        let place = |node: usize| Formula::Symbol(nodes[node].name.clone());
        let joint = |node: usize| (nodes[node].name.to_string(), place(node).into());
        let sway = |&Freedom { node, axis }: &Freedom| {
            let (letter, way) = match axis {
                Axis::Horizontal => ("Delta", " to the right"),
                Axis::Vertical => ("y", " downward"),
            };
            let meaning = prose!["the movement of ", place(node), way];
            (format!("{letter}_{}", nodes[node].name), meaning)
        };
        Self {
            source: Source::Frame(solution),
            model: Cow::Borrowed(&solution.model),
            joints: (0..nodes.len()).map(joint).collect(),
            sways: solution
                .frame
                .kinematics
                .freedoms
                .iter()
                .map(sway)
                .collect(),
            values: solution.values.clone(),
            end_moments: solution.end_moments.clone(),
        }
    }

    pub fn of_beam(working: &Working, solution: &'a beam::Solution<'a>) -> Result<Self> {
        let beam = solution.beam;
        let spans = spans::cut(beam, &working.assumptions)?;
        let (model, places) = super::of_beam::joint_model(solution, &spans)?;
        let read = |joint: usize, side, field| solution.value_at(places.joints[joint], side, field);
        let sway = |&(joint, side): &(usize, Option<Side>)| {
            let node = places.joints[joint];
            let words = match side {
                None => "the downward movement at ",
                Some(Side::Left) => "the downward movement just left of ",
                Some(Side::Right) => "the downward movement just right of ",
            };
            let name = format!("delta_{}", subscript(beam, node, side));
            (name, prose![words, place(working, beam, node)])
        };
        let joint = |&node: &usize| (subscript(beam, node, None), place(working, beam, node));
        let sways =
            (places.sways.iter()).map(|&(joint, side)| read(joint, side, Field::Deflection));
        let rotations = (model.turning.iter()).map(|&joint| read(joint, None, Field::Rotation));
        let end_moments = (0..model.members.len()).map(|member| {
            let first = read(member, Some(Side::Right), Field::Moment);
            [first, -read(member + 1, Some(Side::Left), Field::Moment)]
        });
        Ok(Self {
            joints: places.joints.iter().map(joint).collect(),
            sways: places.sways.iter().map(sway).collect(),
            values: sways.chain(rotations).collect(),
            end_moments: end_moments.collect(),
            model: Cow::Owned(model),
            source: Source::Beam(solution, places, spans),
        })
    }

    /// What the ends of `member` would take of its loads if it were a simple span.
    pub fn simple_reactions(&self, member: usize, known: &Assumptions) -> Result<[Value; 2]> {
        match &self.source {
            Source::Beam(.., spans) => Ok(spans[member].reactions.clone()),
            Source::Frame(solution) => {
                beam::simple_reactions(&solution.frame.members[member].beam, known)
            }
        }
    }

    pub fn deforms_in_shear(&self, member: usize) -> bool {
        match self.source {
            Source::Beam(solution, ..) => solution.beam.deforms_in_shear(),
            Source::Frame(solution) => solution.frame.members[member].beam.deforms_in_shear(),
        }
    }

    /// Whether a joint gives at an end of `member`.
    pub fn is_semi_rigid(&self, member: usize) -> bool {
        let gives = |frame: &Frame| {
            frame.members[member]
                .releases
                .iter()
                .any(|own| own.spring.is_some())
        };
        matches!(self.source, Source::Frame(solution) if gives(solution.frame))
    }

    /// Whether a deformation that bends it may be imposed on `member`.
    pub fn is_deformed(&self, member: usize) -> bool {
        let beam = match self.source {
            Source::Beam(solution, ..) => solution.beam,
            Source::Frame(solution) => &solution.frame.members[member].beam,
        };
        beam.deformations().any(|own| !own.is_axial())
    }

    pub fn is_frame(&self) -> bool {
        matches!(self.source, Source::Frame(_))
    }

    /// Its own joint first.
    pub fn subscript(&self, end: End) -> String {
        let name = |end| self.joints[self.model.joint_at(end)].0.as_str();
        match &self.source {
            // A tip that has no name is told by its side of the support.
            Source::Beam(own, places, _)
                if self.model.members[end.member].is_overhang
                    && own.beam.nodes[places.joints[self.model.joint_at(end.far())]]
                        .name
                        .is_none() =>
            {
                format!("{}{}", name(end), ["r", "l"][end.side])
            }
            _ => pair(name(end), name(end.far())),
        }
    }

    pub fn place(&self, joint: usize) -> Prose {
        self.joints[joint].1.clone()
    }

    pub fn member(&self, member: usize) -> Prose {
        match self.source {
            Source::Frame(solution) => {
                Formula::Symbol(solution.frame.members[member].name.clone()).into()
            }
            Source::Beam(..) => prose![self.place(member), " to ", self.place(member + 1)],
        }
    }
}
