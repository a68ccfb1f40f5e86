//! Reading a solved frame anywhere along a member.

use super::Solution;
use super::coupled::displaced;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::{self, Axial, Reading};
use crate::mechanics::member::sagging;
use crate::mechanics::span::{pulled, simply_supported};
use crate::model::Field;
use crate::model::Section;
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

/// The thrust in a bar does not bend it.
fn without_thrust(beam: &Beam) -> Vec<Section> {
    let each = beam.sections.iter().map(|own| Section {
        thrust: Value::zero(),
        ..own.clone()
    });
    each.collect()
}

impl Solution<'_> {
    /// `member` by itself, under the moments and with the displacements that its ends have.
    pub(super) fn isolated(&self, member: usize) -> Result<Beam> {
        let own = &self.frame.members[member];
        let side = own.run.turned().scaled(&own.length().recip()?);
        Ok(displaced(
            &own.beam,
            &self.end_moments[member],
            own.nodes.map(|node| self.translations[node].dot(&side)),
        ))
    }

    /// `field` in a coupled member, less what its chord has.
    fn off_the_chord(
        &self,
        member: usize,
        field: Field,
        position: &Value,
        known: &Assumptions,
    ) -> Result<Reading> {
        let beam = self.isolated(member)?;
        let Reading { left, right } = beam::solve(&beam, known)?.at(field, position, known)?;
        let [first, last] = [0, beam.last_node()].map(|own| {
            beam.nodes[own]
                .support
                .vertical
                .held()
                .into_iter()
                .sum::<Value>()
        });
        let tilt = (last - &first).over(beam.length())?;
        let chord = match field {
            Field::Deflection => tilt * position + first,
            Field::Rotation | Field::Slope => tilt,
            _ => Value::zero(),
        };
        Ok(Reading {
            left: left - &chord,
            right: right - chord,
        })
    }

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
        let bent = |field| match own.beam.is_coupled() && !own.is_bar {
            true => self.off_the_chord(member, field, position, assumptions),
            false => read(
                &Beam {
                    sections: without_thrust(&own.beam),
                    ..own.beam.clone()
                },
                self.end_moments[member].clone(),
                field,
            ),
        };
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
