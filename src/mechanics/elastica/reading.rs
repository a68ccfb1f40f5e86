//! The results at any position, from the continuous quantities and statics.

use super::response::Response;
use super::statics::{self, Cut};
use super::{Quantity, Solution, Supports};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::functions;
use crate::algebra::value::{Side, Value};
use crate::mechanics::beam::Reading;
use crate::mechanics::member::Law;
use crate::model::{Field, Section};

impl Solution {
    /// `field` at `position`, which lies on the beam. The slope is an angle, and the shear is the
    /// force across the turned section.
    pub fn at(&self, field: Field, position: &Value, known: &Assumptions) -> Result<Reading> {
        self.on_each_side(position, known, |cut| match field {
            Field::Deflection => self.quantity(Quantity::Deflection, position),
            Field::Rotation | Field::Slope => self.quantity(Quantity::Slope, position),
            Field::Moment => self.moment(cut),
            Field::Shear => self.shear(cut),
            Field::Axial | Field::Sway => {
                unreachable!("no question asks the elastica for {field:?}")
            }
        })
    }

    /// The movement toward the fixed support or the pin.
    pub fn shortening(&self, position: &Value, known: &Assumptions) -> Result<Value> {
        let cut = Cut::new(&self.beam, position, Side::Right, known);
        let direction = cut.passed(self.anchor())? * Value::from(2) - Value::one();
        Ok(direction * self.quantity(Quantity::Lag, position)?)
    }

    /// The moment that bends a uniform beam of stiffness `reference` into the same curve
    /// (Fertis 2006, equation 1.115).
    pub fn equivalent_moment(
        &self,
        position: &Value,
        reference: &Value,
        known: &Assumptions,
    ) -> Result<Reading> {
        self.on_each_side(position, known, |cut| {
            let curvature = cut.law(&self.beam)?.curvature(&self.moment(cut)?);
            Law::of(&Section::new(reference.clone()))?.moment(&curvature)
        })
    }

    /// The moment that does so by the linear theory, on the smallest stiffness (equation 1.119).
    pub fn pseudolinear_moment(&self, position: &Value, known: &Assumptions) -> Result<Reading> {
        let cosine = functions::cos(&self.quantity(Quantity::Slope, position)?, known)?;
        let reference = self.smallest_rigidity()?.over(&cosine.pow(3))?;
        self.equivalent_moment(position, &reference, known)
    }

    /// Upward, at the node of a support.
    pub fn reaction(&self, node: usize) -> Result<Value> {
        let Supports::Simple { left, .. } = self.supports else {
            return Ok(self.total_force.clone());
        };
        let first = match self.level_point() {
            Some(_) => &self.total_force * Value::fraction(1, 2),
            None => self.quantity(Quantity::Reaction, &self.beam.nodes[left].position)?,
        };
        Ok(if node == left {
            first
        } else {
            &self.total_force - first
        })
    }

    /// Clockwise: that of the fixed support, or zero.
    pub fn reaction_moment(&self) -> Result<Value> {
        Ok(-self.quantity(Quantity::MomentOfForces, self.beam.length())? - &self.total_couple)
    }

    pub fn quantity(&self, quantity: Quantity, position: &Value) -> Result<Value> {
        if quantity == Quantity::MomentOfForces && self.is_free_of_force() {
            return Ok(Value::zero());
        }
        match self.arcs().and_then(|arcs| arcs.function(quantity)) {
            Some(function) => self.stretches()?.at(function, position),
            None => Response::at(self, quantity, position),
        }
    }

    pub(super) fn moment(&self, cut: &Cut<'_>) -> Result<Value> {
        let couples = statics::couples_left(&self.beam, &|place| cut.passed(place))?;
        let held = self.reaction_moment()? * cut.passed(self.anchor())?;
        Ok(self.quantity(Quantity::MomentOfForces, cut.position)? + couples + held)
    }

    pub(super) fn shear(&self, cut: &Cut<'_>) -> Result<Value> {
        let Cut {
            position, known, ..
        } = cut;
        let passed = |place: &Value| cut.passed(place);
        let mut force = -statics::load_left_of(&self.beam, position, &passed, known)?;
        for node in self.supports.nodes() {
            force = force + self.reaction(node)? * passed(&self.beam.nodes[node].position)?;
        }
        Ok(force * functions::cos(&self.quantity(Quantity::Slope, position)?, known)?)
    }

    fn on_each_side(
        &self,
        position: &Value,
        known: &Assumptions,
        read: impl Fn(&Cut<'_>) -> Result<Value>,
    ) -> Result<Reading> {
        let on = |side| {
            let value = read(&Cut::new(&self.beam, position, side, known))?;
            functions::without_implied_steps(&value, known)
        };
        Ok(Reading {
            left: on(Side::Left)?,
            right: on(Side::Right)?,
        })
    }

    /// The places where the conditions fix `quantity`, and its values there.
    pub(super) fn known_values(&self, quantity: Quantity) -> Vec<(Value, Value)> {
        let zero_at = |place: &Value| (place.clone(), Value::zero());
        match (quantity, self.supports) {
            (Quantity::Slope, _) => self.level_point().iter().map(zero_at).collect(),
            (Quantity::Deflection, supports) => {
                let nodes = supports.nodes().into_iter();
                nodes
                    .map(|node| zero_at(&self.beam.nodes[node].position))
                    .collect()
            }
            (Quantity::Lag, _) => vec![zero_at(self.anchor())],
            (Quantity::MomentOfForces, Supports::Clamp(_)) => vec![zero_at(&Value::zero())],
            (Quantity::MomentOfForces, Supports::Simple { .. }) => {
                let at_end = (self.beam.length().clone(), -&self.total_couple);
                vec![zero_at(&Value::zero()), at_end]
            }
            (Quantity::Reaction, _) => Vec::new(),
        }
    }
}
