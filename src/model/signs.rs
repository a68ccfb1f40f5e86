//! The quantities along a beam, and the signs in which they are reported.

use super::stated_once;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::syntax::tree::{self, Bending, Statement, Vertical};

/// A quantity that varies along a beam.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Field {
    Deflection,
    /// Of the cross-section.
    Rotation,
    Moment,
    Shear,
    /// Of the axis: dy/dx.
    Slope,
    /// The tension.
    Axial,
    /// The displacement along the axis.
    Sway,
}

impl Field {
    /// What a report gives of a beam.
    pub const ALL: [Self; 4] = [Self::Deflection, Self::Slope, Self::Moment, Self::Shear];

    /// What the member law carries from one section to the next, in bending.
    pub const STATE: [Self; 4] = [Self::Deflection, Self::Rotation, Self::Moment, Self::Shear];

    /// The same along the axis, in the order in which they are integrated.
    pub const AXIAL: [Self; 2] = [Self::Axial, Self::Sway];

    /// The name of its function in the language. While sections stay normal to the axis, their
    /// rotation goes by the name of the slope.
    pub fn name(self) -> &'static str {
        [
            "deflection",
            "slope",
            "moment",
            "shear",
            "slope",
            "axial",
            "sway",
        ][self as usize]
    }

    /// The letter that a report uses.
    pub fn letter(self) -> &'static str {
        ["y", "theta", "M", "V", "theta", "N", "u"][self as usize]
    }
}

/// Which way results count as positive. Solvers always take deflection downward and moment sagging.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs {
    pub deflection: Vertical,
    pub moment: Bending,
}

impl Signs {
    pub(super) fn read(problem: &tree::Problem) -> Result<Self> {
        let deflection = stated_once(problem, "the sign of deflection", |line| match line {
            Statement::PositiveDeflection(direction) => Some(*direction),
            _ => None,
        })?;
        let moment = stated_once(problem, "the sign of moment", |line| match line {
            Statement::PositiveMoment(bending) => Some(*bending),
            _ => None,
        })?;
        Ok(Self {
            deflection: deflection.map_or(Vertical::Down, |stated| stated.value),
            moment: moment.map_or(Bending::Sagging, |stated| stated.value),
        })
    }

    /// 1, or −1 if the report reverses `field`.
    pub fn of(self, field: Field) -> Value {
        self.convert(field, Value::one())
    }

    /// Takes a value of `field` from the solvers' signs to the report's, or back.
    pub fn convert(self, field: Field, value: Value) -> Value {
        let is_reversed = match field {
            Field::Deflection | Field::Rotation | Field::Slope => self.deflection == Vertical::Up,
            Field::Moment => self.moment == Bending::Hogging,
            Field::Shear | Field::Axial | Field::Sway => false,
        };
        if is_reversed { -value } else { value }
    }
}
