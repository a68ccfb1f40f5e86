//! The loads of beams and frames, and the cases that they belong to.

use std::collections::BTreeMap;

use super::Vector;
use super::beam::Bay;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Result, Span};
use crate::syntax::tree::{Bearing, Direction};

#[derive(Clone, Debug)]
pub struct Load {
    /// Times the factor of its case. Positions are from the start of its member, and 0 at a node.
    pub action: Action,
    /// The way in which a positive force acts, as it is stated.
    pub bearing: Bearing<Value>,
    /// The same as a unit vector.
    pub direction: Vector,
    /// For a `projected` load, the member's projection across it over the member's length.
    pub projection: Option<Value>,
    /// `None` if it always acts.
    pub case: Option<LoadCase>,
    pub span: Span,
}

/// Couples are positive clockwise.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Force {
        size: Value,
        at: Value,
    },
    Couple {
        size: Value,
        at: Value,
    },
    /// `intensity` is a function of `x` with no bracket in it, and `from < to`.
    Distributed {
        intensity: Value,
        from: Value,
        to: Value,
    },
}

/// Loads that act together, each times the case's factor. The factor is a symbol, so that one
/// solution holds every combination of the cases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LoadCase {
    /// The patterned loads of one bay, in one of the problem's cases or in none. Its factor is 1 or 0.
    Pattern(Bay, Option<usize>),
}

/// The factor of each case.
pub type LoadFactors = BTreeMap<LoadCase, Variable>;

impl Load {
    pub fn toward(direction: Direction, action: Action, span: Span) -> Self {
        Self {
            action,
            bearing: Bearing::Global(direction),
            direction: Vector::unit(direction),
            projection: None,
            case: None,
            span,
        }
    }

    /// A load across a beam.
    pub fn downward(action: Action, span: Span) -> Self {
        Self::toward(Direction::Down, action, span)
    }

    pub fn in_case(self, case: LoadCase, factor: &Variable) -> Self {
        Self {
            action: self.action.scaled(&factor.into()),
            case: Some(case),
            ..self
        }
    }

    pub fn is_couple(&self) -> bool {
        matches!(self.action, Action::Couple { .. })
    }

    /// Its part along the unit vector `axis`, as a load across a beam, unless it has none. A couple
    /// stays as it is.
    pub fn along(&self, axis: &Vector) -> Option<Self> {
        let share = match &self.projection {
            _ if self.is_couple() => Value::one(),
            Some(projection) => self.direction.dot(axis) * projection,
            None => self.direction.dot(axis),
        };
        (!share.is_zero()).then(|| Self {
            case: self.case,
            ..Self::downward(self.action.scaled(&share), self.span)
        })
    }
}

impl Action {
    /// The force, the couple or the intensity.
    pub fn size(&self) -> &Value {
        let (Self::Force { size, .. }
        | Self::Couple { size, .. }
        | Self::Distributed {
            intensity: size, ..
        }) = self;
        size
    }

    /// Where it acts, or where it starts and stops.
    pub fn places(&self) -> Vec<&Value> {
        match self {
            Self::Force { at, .. } | Self::Couple { at, .. } => vec![at],
            Self::Distributed { from, to, .. } => vec![from, to],
        }
    }

    /// The same load, `by` further along the member.
    pub fn moved(&self, by: &Value, known: &Assumptions) -> Result<Self> {
        let mut moved = self.clone();
        match &mut moved {
            Self::Force { at, .. } | Self::Couple { at, .. } => *at = &*at + by,
            Self::Distributed {
                intensity,
                from,
                to,
            } => {
                let before = Value::coordinate() - by;
                *intensity = intensity.substitute(&Variable::Coordinate, &before, known)?;
                (*from, *to) = (&*from + by, &*to + by);
            }
        }
        Ok(moved)
    }

    pub fn scaled(&self, factor: &Value) -> Self {
        let mut scaled = self.clone();
        let (Self::Force { size, .. }
        | Self::Couple { size, .. }
        | Self::Distributed {
            intensity: size, ..
        }) = &mut scaled;
        *size = factor * &*size;
        scaled
    }
}
