//! Reading a solved frame anywhere along a member.

use super::Solution;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::{self, Reading};
use crate::mechanics::member::sagging;
use crate::mechanics::span::simply_supported;
use crate::model::Vector;
use crate::model::beam::Beam;
use crate::model::{Field, Section};

/// A quantity that varies along a member.
#[derive(Clone, Debug)]
pub enum Along {
    /// With the deflection across the member, toward the right-hand side of the walk from its first node.
    Field(Field),
    /// In the direction of this unit vector.
    Displacement(Vector),
    /// Tension, for a member of this density.
    Axial(Value),
}

impl Solution<'_> {
    /// `quantity` at `position` from the first node of `member`. `assumptions` put that on the member.
    pub fn at(
        &self,
        member: usize,
        quantity: &Along,
        position: &Value,
        assumptions: &Assumptions,
    ) -> Result<Reading> {
        let own = &self.frame.members[member];
        let per_length = own.length().recip()?;
        let read = |beam: &Beam, couples: [Value; 2], field| {
            let beam = simply_supported(beam, &[0, 1].map(|end| sagging(end, &couples[end])));
            beam::solve(&beam, assumptions)?.at(field, position, assumptions)
        };
        let bent = |field| read(&own.beam, self.end_moments[member].clone(), field);
        let [first, last] = own.nodes.map(|node| &self.translations[node]);
        let changed = |reading: Reading, factor: &Value, gain: Value| Reading {
            left: reading.left * factor + &gain,
            right: reading.right * factor + gain,
        };
        Ok(match quantity {
            Along::Field(field @ (Field::Moment | Field::Shear)) => bent(*field)?,
            Along::Field(Field::Deflection) => {
                let across = Along::Displacement(own.run.turned().scaled(&per_length));
                self.at(member, &across, position, assumptions)?
            }
            Along::Field(field @ (Field::Rotation | Field::Slope)) => {
                let chord = own.reciprocal_run()?.moment_of(&(last - first));
                changed(bent(*field)?, &Value::one(), chord)
            }
            Along::Displacement(direction) => {
                let straight = (last - first).dot(direction) * position * &per_length;
                let across = own.run.moment_of(direction) * per_length;
                changed(
                    bent(Field::Deflection)?,
                    &across,
                    straight + first.dot(direction),
                )
            }
            Along::Axial(density) => {
                // About its mean, the tension varies as the shear of a simple beam would under the
                // loads along the member.
                let mut beam = own.loaded_along(&own.run.scaled(&per_length));
                beam.sections.fill(Section::new(Value::one()));
                let shear = read(&beam, [Value::zero(), Value::zero()], Field::Shear)?;
                changed(shear, &Value::one(), density * own.length())
            }
        })
    }
}
