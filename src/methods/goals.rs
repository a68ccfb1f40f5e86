//! What the questions of a problem ask of its solution. The working is cut to these.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::extremes;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value, Variable};
use crate::document::derivation::Relation;
use crate::model::frame::{Axis, End};
use crate::model::{Component, Field, Loading};
use crate::notation::formula::Formula;

/// A statement that reads more quantities, as a long sum does, is derived for the first of them.
pub const MOST_QUERIES: usize = 16;

/// Something that can be read from a solved beam or frame.
#[derive(Clone, Debug, PartialEq)]
pub enum Quantity {
    Reaction(usize, Component),
    /// Along a beam, which is member 0, or a member of a frame. At `x`, it is the whole curve.
    Field {
        member: usize,
        field: Field,
        position: Value,
        side: Option<Side>,
    },
    EndMoment(End),
    Axial(usize),
    /// Of a node of a frame.
    Rotation(usize),
    Translation(usize, Axis),
    /// Of a point on a member of a frame.
    Displacement {
        member: usize,
        position: Value,
        axis: Axis,
    },
}

/// A quantity that a question has read.
#[derive(Clone, Debug)]
pub struct Query {
    pub quantity: Quantity,
    /// In the report's signs.
    pub value: Value,
    pub known: Assumptions,
}

/// An extreme or a zero that a question has found.
#[derive(Clone, Debug)]
pub struct CriticalPoint {
    pub goal: extremes::Goal,
    pub function: Value,
    pub variable: Variable,
    /// The member and the field, if the function is such a curve.
    pub curve: Option<(usize, Field)>,
    pub at: Value,
    pub side: Option<Side>,
    pub value: Value,
    /// The pattern of loads that governs, and the given numbers if the search needed them.
    pub numbers: Vec<(Variable, Value)>,
    pub known: Assumptions,
}

/// Where a train stands for an extreme.
#[derive(Clone, Debug)]
pub struct Stop {
    /// Among the problem's trains.
    pub train: usize,
    pub placement: extremes::Placement,
    /// The switches of the patterned loads that act with it.
    pub loaded: Vec<Variable>,
    /// What is extreme, at its section, unless that is built of several quantities.
    pub quantity: Option<Quantity>,
    pub value: Value,
    /// Whether the author has named its result.
    pub has_name: bool,
    /// The given numbers, if the search needed them.
    pub numbers: Vec<(Variable, Value)>,
}

/// A result, or a name that results may be built on.
#[derive(Clone, Debug)]
pub struct Goal {
    pub name: Name,
    /// What stands for it, if its author has given it no name: M(3 m).
    pub label: Option<Formula>,
    pub target: Target,
    pub queries: Vec<Query>,
    pub points: Vec<CriticalPoint>,
    pub stops: Vec<Stop>,
    /// How a result is put together from several quantities, or the form that its author has chosen.
    pub form: Option<Formula>,
    /// What its queries and points were read under: of several, the one that governs. If no one
    /// does, it has neither.
    pub under: Option<Loading>,
}

#[derive(Clone, Debug)]
pub enum Target {
    Result(Value),
    /// The working uses the name, but need not derive the value.
    Definition(Value),
    /// With the two sides as they are asked.
    Relation(Box<Relation>, [Value; 2]),
    Table,
}

impl Quantity {
    pub fn field(member: usize, field: Field, position: &Value) -> Self {
        Self::Field {
            member,
            field,
            position: position.clone(),
            side: None,
        }
    }

    /// The same, on one side of a jump.
    pub fn beside(member: usize, field: Field, position: &Value, side: Side) -> Self {
        Self::Field {
            member,
            field,
            position: position.clone(),
            side: Some(side),
        }
    }

    /// Whether the two are one quantity, unless it jumps there.
    pub fn matches(&self, other: &Self) -> bool {
        let plain = |own: &Self| match own.clone() {
            Self::Field {
                member,
                field,
                position,
                ..
            } => match field {
                Field::Slope => Self::field(member, Field::Rotation, &position),
                _ => Self::field(member, field, &position),
            },
            other => other,
        };
        plain(self) == plain(other)
    }

    /// Whether it is the tension or the displacement along a member, which no series of bending gives.
    pub fn is_along_the_axis(&self) -> bool {
        matches!(self, Self::Field { field, .. } if Field::AXIAL.contains(field))
    }

    /// Whether it takes the stiffness of a determinate structure to find it.
    pub fn is_displacement(&self) -> bool {
        match self {
            Self::Field { field, .. } => {
                !matches!(field, Field::Moment | Field::Shear | Field::Axial)
            }
            Self::Rotation(_) | Self::Translation(..) | Self::Displacement { .. } => true,
            Self::Reaction(..) | Self::EndMoment(_) | Self::Axial(_) => false,
        }
    }
}

impl CriticalPoint {
    pub fn is_extreme(&self) -> bool {
        matches!(
            self.goal,
            extremes::Goal::Extreme(_) | extremes::Goal::Place(_)
        )
    }
}

impl Goal {
    pub fn symbol(&self) -> Formula {
        self.label
            .clone()
            .unwrap_or_else(|| Formula::Symbol(self.name.clone()))
    }

    pub fn value(&self) -> Option<&Value> {
        match &self.target {
            Target::Result(value) | Target::Definition(value) => Some(value),
            Target::Relation(..) | Target::Table => None,
        }
    }

    pub fn is_result(&self) -> bool {
        !matches!(self.target, Target::Definition(_))
    }

    /// The quantity that its name stands for, if it is just one.
    pub fn named_query(&self) -> Option<&Query> {
        match (&self.queries[..], &self.points[..]) {
            ([only], []) if self.value() == Some(&only.value) => Some(only),
            _ => None,
        }
    }
}
