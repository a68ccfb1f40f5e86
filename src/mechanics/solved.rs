//! One view of a solved beam or frame: members with fields along them, and supports with reactions.

use super::beam::{self, Reading};
use super::frame::{self, Along};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::model::beam::Beam;
use crate::model::frame::Axis;
use crate::model::{Component, Field};

/// A beam is one member, whose right-hand side is its underside.
#[derive(Clone, Copy)]
pub enum Solved<'a> {
    Beam(&'a beam::Solution<'a>),
    Frame(&'a frame::Solution<'a>),
}

impl<'a> Solved<'a> {
    pub fn member(self, member: usize) -> &'a Beam {
        match self {
            Self::Beam(solution) => solution.beam,
            Self::Frame(solution) => &solution.frame.members[member].beam,
        }
    }

    pub fn length(self, member: usize) -> &'a Value {
        self.member(member).length()
    }

    /// `field` at `position` along `member`, where `known` puts it. Deflection is toward the
    /// right-hand side, and a positive moment stretches that side.
    pub fn at(
        self,
        member: usize,
        field: Field,
        position: &Value,
        known: &Assumptions,
    ) -> Result<Reading> {
        match self {
            Self::Beam(solution) if Field::AXIAL.contains(&field) => {
                solution.axial()?.at(field, position, known)
            }
            Self::Beam(solution) => solution.at(field, position, known),
            Self::Frame(solution) => solution.at(member, &Along::Field(field), position, known),
        }
    }

    /// The same as a function of `x`.
    pub fn along(self, member: usize, field: Field, known: &Assumptions) -> Result<Value> {
        Ok(self.at(member, field, &Value::coordinate(), known)?.right)
    }

    /// Upward, rightward or clockwise.
    pub fn reaction(self, node: usize, component: Component) -> Result<Value> {
        match (self, component) {
            (Self::Beam(solution), Component::Vertical) => Ok(solution.reaction(node)),
            (Self::Beam(solution), Component::Horizontal) => solution.horizontal_reaction(node),
            (Self::Beam(solution), Component::Rotation) => Ok(solution.reaction_moment(node)),
            (Self::Frame(solution), Component::Vertical) => solution.reaction(node, Axis::Vertical),
            (Self::Frame(solution), Component::Horizontal) => {
                solution.reaction(node, Axis::Horizontal)
            }
            (Self::Frame(solution), Component::Rotation) => Ok(solution.reaction_moment(node)),
        }
    }
}
