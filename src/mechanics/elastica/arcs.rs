//! The closed form where no force crosses any section.
//!
//! The moment is then that of the couples whatever the shape, so the slope is the first term of its
//! series. Where the stiffness is uniform, the beam bends into arcs of circles.

use super::stretches::Piecewise;
use super::{Elastica, Quantity};
use crate::algebra::error::Result;
use crate::algebra::functions::Wave;
use crate::algebra::value::Value;

#[derive(Debug)]
pub struct Arcs {
    pub slope: Piecewise,
    /// These two are `None` where their integrals do not close.
    pub deflection: Option<Piecewise>,
    pub lag: Option<Piecewise>,
}

impl Arcs {
    pub fn of(elastica: &Elastica) -> Result<Option<Self>> {
        let stretches = elastica.stretches()?;
        if !elastica.is_free_of_force() {
            return Ok(None);
        }
        let slope = elastica.order(1)?.slope;
        let integral = |integrand: fn(Value) -> Value, wave: Wave| {
            let waves =
                stretches.each(|k, stretch| wave.at(&slope[k], &stretch.inside).map(integrand));
            stretches.integral(&waves.ok()?, elastica.anchor()).ok()
        };
        Ok(Some(Self {
            deflection: integral(|sine| sine, Wave::Sin),
            lag: integral(|cosine| Value::one() - cosine, Wave::Cos),
            slope,
        }))
    }

    pub fn function(&self, quantity: Quantity) -> Option<&Piecewise> {
        match quantity {
            Quantity::Slope => Some(&self.slope),
            Quantity::Deflection => self.deflection.as_ref(),
            Quantity::Lag => self.lag.as_ref(),
            Quantity::MomentOfForces | Quantity::Reaction => None,
        }
    }
}
