//! The law of a straight member: z′ = A z + f, for the state z = (y, φ, M, V).
//!
//! The section gives A, and the loads give f and the jumps of z. Deflection and loads are positive
//! downward, rotation clockwise, and moment sagging.

use std::ops::{Index, IndexMut};

use crate::algebra::error::Result;
use crate::algebra::value::Value;
use crate::model::Action;
use crate::model::Field::{self, Deflection, Moment, Rotation, Shear, Slope};
use crate::model::Section;

/// The matrix A, as its entries other than zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Law(pub(super) Vec<Entry>);

/// A field, another, and what a unit of the second adds to the derivative of the first.
type Entry = (Field, Field, Value);

/// What starts a series at some point of a member.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// The field gains this much there.
    Jump(Field, Value),
    /// From there on, its entry of f gains this function of `x`.
    Rate(Field, Value),
}

/// A value for each field: z, and the slope that goes with it.
#[derive(Clone, Debug)]
pub struct State([Value; 5]);

/// The integral of a function from where a series starts to `x`, for the field that it is the rate of.
pub type Integral<'a> = &'a dyn Fn(Field, &Value) -> Result<Value>;

impl Law {
    /// The fields in the order in which they are integrated. Each rate holds only earlier ones, so
    /// the series of the law ends.
    pub const FORCES: [Field; 2] = [Shear, Moment];
    pub const DISPLACEMENTS: [Field; 2] = [Rotation, Deflection];

    pub fn of(section: &Section) -> Result<Self> {
        Ok(Self(vec![
            (Deflection, Rotation, Value::one()),
            (Rotation, Moment, -section.flexural.recip()?),
            (Moment, Shear, Value::one()),
        ]))
    }

    /// The fields that the derivative of `field` holds, each with its coefficient.
    pub fn row(&self, field: Field) -> impl Iterator<Item = (Field, &Value)> {
        let entries = self.0.iter().filter(move |(row, ..)| *row == field);
        entries.map(|(_, column, coefficient)| (*column, coefficient))
    }

    /// The entry of A z for `field`.
    pub fn rate(&self, field: Field, state: &State) -> Value {
        self.row(field)
            .map(|(other, coefficient)| coefficient * &state[other])
            .sum()
    }

    /// The sagging curvature that `moment` causes.
    pub fn curvature(&self, moment: &Value) -> Value {
        -self.rate(Rotation, &State::of(Moment, moment.clone()))
    }

    /// The moment that causes a sagging `curvature`.
    pub fn moment(&self, curvature: &Value) -> Result<Value> {
        curvature.over(&self.curvature(&Value::one()))
    }

    /// The sum of the series that `causes` start at one point.
    pub fn series(&self, causes: &[Cause], integral: Integral<'_>) -> Result<State> {
        let mut state = State::zero();
        for fields in [Self::FORCES, Self::DISPLACEMENTS] {
            self.integrate(&mut state, fields, causes, integral)?;
        }
        Ok(state)
    }

    /// The displacements that `moment` causes, from none where the integral starts.
    pub fn bent_by(&self, moment: &Value, integral: Integral<'_>) -> Result<State> {
        let mut state = State::of(Moment, moment.clone());
        self.integrate(&mut state, Self::DISPLACEMENTS, &[], integral)?;
        Ok(state)
    }

    /// Fills in `fields` of `state`, from `causes` and the fields that it has already.
    pub(super) fn integrate(
        &self,
        state: &mut State,
        fields: [Field; 2],
        causes: &[Cause],
        integral: Integral<'_>,
    ) -> Result<()> {
        for field in fields {
            let mut rate = self.rate(field, state);
            for cause in causes {
                match cause {
                    Cause::Jump(own, size) if *own == field => state[field] = size + &state[field],
                    Cause::Rate(own, size) if *own == field => rate = rate + size,
                    _ => {}
                }
            }
            if !rate.is_zero() {
                state[field] = integral(field, &rate)? + &state[field];
            }
            if field == Deflection {
                state[Slope] = rate;
            }
        }
        Ok(())
    }
}

impl Cause {
    /// How a load enters the law, and where. A load that stops is its opposite setting in.
    pub fn of(action: &Action) -> Vec<(&Value, Self)> {
        match action {
            Action::Force { size, at } => vec![(at, Self::Jump(Shear, -size))],
            Action::Couple { size, at } => vec![(at, Self::Jump(Moment, size.clone()))],
            Action::Distributed {
                intensity,
                from,
                to,
            } => vec![
                (from, Self::Rate(Shear, -intensity)),
                (to, Self::Rate(Shear, intensity.clone())),
            ],
        }
    }
}

impl State {
    pub fn zero() -> Self {
        let zero = Value::zero();
        Self(std::array::from_fn(|_| zero.clone()))
    }

    /// Zero but for one field.
    fn of(field: Field, value: Value) -> Self {
        let mut state = Self::zero();
        state[field] = value;
        state
    }

    pub(super) fn add(&mut self, multiple: &Value, other: &Self) {
        let are_normal = self.is_normal() && other.is_normal();
        for field in Field::STATE
            .into_iter()
            .filter(|&field| !other[field].is_zero())
        {
            self[field] = multiple * &other[field] + &self[field];
        }
        self[Slope] = match are_normal {
            true => self[Rotation].clone(),
            false => multiple * &other[Slope] + &self[Slope],
        };
    }

    /// Whether the sections stay normal to the axis.
    pub(super) fn is_normal(&self) -> bool {
        self[Slope] == self[Rotation]
    }
}

impl Index<Field> for State {
    type Output = Value;

    fn index(&self, field: Field) -> &Value {
        &self.0[field as usize]
    }
}

impl IndexMut<Field> for State {
    fn index_mut(&mut self, field: Field) -> &mut Value {
        &mut self.0[field as usize]
    }
}
