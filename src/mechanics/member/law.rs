//! The law of a straight member: z′ = A z + f, for the state z = (u, y, φ, N, V, M).
//!
//! The section gives A. The loads and the imposed deformations give f and the jumps of z. Deflection
//! and loads are positive downward, rotation clockwise, moment sagging, and N is a tension. No entry
//! ties u and N to the rest, so they are integrated apart.
//!
//! Under a thrust P the law carries the force T across the undeflected axis, and the shear is
//! dM/dx = T + P y′. That is also what strains the section in shear (Engesser 1891).

use crate::algebra::waves::Matrix;
use std::ops::{Index, IndexMut};

use crate::algebra::error::Result;
use crate::algebra::value::Value;
use crate::model::Field::{self, Axial, Deflection, Moment, Rotation, Shear, Slope, Sway};
use crate::model::Section;
use crate::model::{Action, Deformation};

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
pub struct State([Value; 7]);

/// The integral of a function from where a series starts to `x`, for the field that it is the rate of.
pub type Integral<'a> = &'a dyn Fn(Field, &Value) -> Result<Value>;

impl Law {
    /// The fields in the order in which they are integrated. Unless the law is coupled, each rate
    /// holds only earlier ones, so its series ends.
    pub const FORCES: [Field; 2] = [Shear, Moment];
    pub const DISPLACEMENTS: [Field; 2] = [Rotation, Deflection];

    pub fn of(section: &Section) -> Result<Self> {
        // y′ = φ + (T + P y′)/GA, solved for y′.
        let gain = match section.thrust.is_zero() {
            true => Value::one(),
            false => section.shear_margin()?.recip()?,
        };
        let mut entries = vec![
            (Deflection, Rotation, gain.clone()),
            (Rotation, Moment, -section.flexural.recip()?),
            (Moment, Shear, gain.clone()),
            (Moment, Rotation, &section.thrust * &gain),
            (Shear, Deflection, section.foundation.clone()),
        ];
        if let Some(rigidity) = &section.shear {
            entries.push((Deflection, Shear, gain.over(rigidity)?));
        }
        if let Some(rigidity) = &section.axial {
            entries.push((Sway, Axial, rigidity.recip()?));
        }
        entries.retain(|(.., own)| !own.is_zero());
        Ok(Self(entries))
    }

    /// The law of a vibration, where `inertia` is the mass per length times ω².
    pub fn with_inertia(mut self, inertia: &Value) -> Self {
        self.0.extend(
            [(Shear, Deflection), (Axial, Sway)]
                .map(|(force, movement)| (force, movement, -inertia)),
        );
        self
    }

    /// Whether a displacement is in the rate of a force, so that the series does not end.
    pub fn is_coupled(&self) -> bool {
        let is_back = |(row, column, _): &Entry| {
            Self::FORCES.contains(row) && Self::DISPLACEMENTS.contains(column)
        };
        self.0.iter().any(is_back)
    }

    /// A for these fields, each with a sign.
    pub fn matrix(&self, fields: &[(Field, i64)]) -> Matrix {
        let entry = |(row, one): &(Field, i64), (column, other): &(Field, i64)| {
            let terms = self
                .row(*row)
                .filter(|own| own.0 == *column)
                .map(|own| own.1);
            terms.sum::<Value>() * Value::from(one * other)
        };
        Matrix(
            fields
                .iter()
                .map(|row| fields.iter().map(|column| entry(row, column)).collect())
                .collect(),
        )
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
    pub(super) fn integrate<const N: usize>(
        &self,
        state: &mut State,
        fields: [Field; N],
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
    /// How a load across a member enters the law, and where.
    pub fn of(action: &Action) -> Vec<(&Value, Self)> {
        Self::of_load(action, Shear)
    }

    /// The same for a load that changes `force`, which is the shear or the tension.
    pub fn of_load(action: &Action, force: Field) -> Vec<(&Value, Self)> {
        match action {
            Action::Force { size, at } => vec![(at, Self::Jump(force, -size))],
            Action::Couple { size, at } => vec![(at, Self::Jump(Moment, size.clone()))],
            Action::Distributed {
                intensity,
                from,
                to,
            } => Self::between(force, -intensity, [from, to]),
        }
    }

    pub fn of_imposed(deformation: &Deformation) -> Vec<(&Value, Self)> {
        match deformation {
            Deformation::Strain { size, from, to } => Self::between(Sway, size.clone(), [from, to]),
            Deformation::Curvature { size, from, to } => Self::between(Rotation, -size, [from, to]),
            Deformation::Kink { size, at } => vec![(at, Self::Jump(Rotation, size.clone()))],
            Deformation::Offset { size, at } => vec![(at, Self::Jump(Deflection, size.clone()))],
        }
    }

    /// A rate that stops is its opposite setting in.
    fn between(field: Field, rate: Value, [from, to]: [&Value; 2]) -> Vec<(&Value, Self)> {
        let opposite = -&rate;
        vec![
            (from, Self::Rate(field, rate)),
            (to, Self::Rate(field, opposite)),
        ]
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

    pub fn add(&mut self, multiple: &Value, other: &Self) {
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
