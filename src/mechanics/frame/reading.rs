//! Reading a solved frame anywhere along a member.

use super::Solution;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::{self, Axial, Reading};
use crate::mechanics::member::sagging;
use crate::mechanics::span::{pulled, simply_supported};
use crate::model::Field;
use crate::model::Vector;
use crate::model::beam::Beam;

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
        let axial = |density: &Value, field| {
            let beam = pulled(&own.beam, &(density * own.length()), assumptions)?;
            Axial::new(&beam, assumptions)?.at(field, position, assumptions)
        };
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
            Along::Field(Field::Axial) => self.at(
                member,
                &Along::Axial(self.density(member)?),
                position,
                assumptions,
            )?,
            Along::Field(Field::Sway) => self.at(
                member,
                &Along::Displacement(own.run.scaled(&per_length)),
                position,
                assumptions,
            )?,
            Along::Displacement(direction) => {
                let mut straight = (last - first).dot(direction) * position * &per_length;
                let along = own.run.dot(direction) * &per_length;
                // Unless its strain is uniform, its points do not move in proportion to their distance.
                let is_even = !own.beam.has_axial_actions() && own.beam.is_uniform();
                if !along.is_zero() && !is_even {
                    let density = self.forces.densities[member].constant();
                    let grown = (last - first).dot(&own.run) * position * per_length.pow(2);
                    straight = straight + (axial(density, Field::Sway)?.left - grown) * along;
                }
                let across = own.run.moment_of(direction) * per_length;
                changed(
                    bent(Field::Deflection)?,
                    &across,
                    straight + first.dot(direction),
                )
            }
            Along::Axial(density) if own.beam.inclined.is_empty() => {
                Reading::continuous(density * own.length())
            }
            Along::Axial(density) => axial(density, Field::Axial)?,
        })
    }
}
