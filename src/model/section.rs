//! What a member resists deformation with.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;

/// The rigidities along one segment, each a function of `x` with no bracket in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Section {
    /// EI.
    pub flexural: Value,
    /// EA, or `None` if the segment keeps its length.
    pub axial: Option<Value>,
    /// GA with its shear coefficient, or `None` if the sections stay normal to the axis.
    pub shear: Option<Value>,
    /// The modulus k of its foundation, or zero.
    pub foundation: Value,
    /// The compression that acts through its deflection, and the part of that which the file states.
    pub thrust: Value,
    pub stated_thrust: Value,
}

impl Section {
    /// A section that only bends.
    pub fn new(flexural: Value) -> Self {
        Self {
            flexural,
            axial: None,
            shear: None,
            foundation: Value::zero(),
            thrust: Value::zero(),
            stated_thrust: Value::zero(),
        }
    }

    /// The one section of `sections`, if they are all alike and do not vary.
    pub fn uniform(sections: &[Self]) -> Option<&Self> {
        let first = sections.first()?;
        (!first.varies() && sections.iter().all(|other| other == first)).then_some(first)
    }

    /// Whether its deflection acts back on its forces.
    pub fn is_coupled(&self) -> bool {
        !self.foundation.is_zero() || !self.thrust.is_zero()
    }

    /// 1 − P/GA. Where this reaches zero, the section buckles in shear alone.
    pub fn shear_margin(&self) -> crate::algebra::error::Result<Value> {
        let share = self
            .shear
            .as_ref()
            .map(|own| self.thrust.over(own))
            .transpose()?;
        Ok(Value::one() - share.unwrap_or_else(Value::zero))
    }

    pub fn varies(&self) -> bool {
        let mut rigidities = self.axial.iter().chain(&self.shear).chain([&self.flexural]);
        rigidities.any(|rigidity| rigidity.depends_on(&Variable::Coordinate))
    }

    /// The same with `x` measured from `origin`.
    pub fn measured_from(&self, origin: &Value, known: &Assumptions) -> Result<Self> {
        let shifted = |rigidity| measured_from(origin, rigidity, known);
        Ok(Self {
            flexural: shifted(&self.flexural)?,
            axial: self.axial.as_ref().map(shifted).transpose()?,
            shear: self.shear.as_ref().map(shifted).transpose()?,
            ..self.clone()
        })
    }

    /// Whether it has no flexural rigidity at `position`, as at the tip of a wedge.
    pub fn vanishes_at(&self, position: &Value, known: &Assumptions) -> bool {
        let there = self
            .flexural
            .substitute(&Variable::Coordinate, position, known);
        there.is_ok_and(|rigidity| rigidity.is_zero())
    }
}

/// `function` of x, as a function of the distance from `origin`.
pub fn measured_from(origin: &Value, function: &Value, assumptions: &Assumptions) -> Result<Value> {
    if origin.is_zero() || !function.depends_on(&Variable::Coordinate) {
        return Ok(function.clone());
    }
    Ok(function.substitute(
        &Variable::Coordinate,
        &(Value::coordinate() + origin),
        assumptions,
    )?)
}
