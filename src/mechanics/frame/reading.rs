//! Reading a solved frame anywhere along a member.

use super::Solution;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::{self, Reading};
use crate::mechanics::member::sagging;
use crate::mechanics::span::simply_supported;
use crate::model::beam::Beam;
use crate::model::frame::Vector;
use crate::model::{Field, Section};

/// A quantity that varies along a member.
#[derive(Clone, Debug)]
pub enum Along {
    /// With tension on the right-hand side, walking from the first node.
    Moment,
    Shear,
    /// Clockwise.
    Rotation,
    /// The movement in the direction of this unit vector.
    Movement(Vector),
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
            Along::Moment => bent(Field::Moment)?,
            Along::Shear => bent(Field::Shear)?,
            Along::Rotation => {
                let chord = own.reciprocal_run()?.moment_of(&(last - first));
                changed(bent(Field::Rotation)?, &Value::one(), chord)
            }
            Along::Movement(direction) => {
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
