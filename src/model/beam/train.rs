//! Trains: forces that cross a beam together.
//!
//! The beam is linear, so it is solved with a unit force at a symbol in place of the whole train.
//! Every result then holds its own influence line, which a search sums over the forces.

use super::Beam;
use super::extent::Extent;
use crate::algebra::extremes::Sweep;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::reader::Reader;
use crate::model::{Action, Load};
use crate::syntax::tree::Expr;

/// The work of a search grows with the square of their number.
const MOST_FORCES: usize = 200;

#[derive(Clone, Debug)]
pub struct Train {
    /// Its weights are the forces, downward.
    pub sweep: Sweep,
    pub span: Span,
}

impl Train {
    /// Whether it has a part in `value`.
    pub fn bears_on(&self, value: &Value) -> bool {
        self.sweep.markers.iter().any(|own| value.depends_on(own))
    }

    /// What its forces are multiplied by on `beam`, as they are in a combination.
    pub fn factor(&self, beam: &Beam) -> Value {
        let sizes = beam.loads.iter().map(|load| load.action.size());
        sizes
            .map(|own| own.partial_derivative(&self.sweep.markers[0]))
            .sum()
    }

    /// Its forces at these `places`, each with its index, in place of those that stand for it on `beam`.
    pub fn standing(&self, beam: &Beam, places: &[(usize, Value)]) -> Vec<Load> {
        let factor = self.factor(beam);
        let forces = places.iter().map(|(index, at)| Action::Force {
            size: &factor * &self.sweep.weights[*index],
            at: at.clone(),
        });
        let forces = forces.filter(|own| !own.size().is_zero());
        forces.map(|own| Load::downward(own, self.span)).collect()
    }

    /// Whether it acts on `beam`, as it does not under a combination that leaves its case out.
    pub fn crosses(&self, beam: &Beam) -> bool {
        beam.loads
            .iter()
            .any(|load| self.bears_on(load.action.size()))
    }

    pub fn spacings(&self) -> impl Iterator<Item = Value> {
        self.sweep.offsets.array_windows().map(|[a, b]| b - a)
    }
}

/// Adds the train to those of `reader`, and gives the forces that stand for it: one anywhere inside
/// the beam, and one at each end, where it may pass straight into a support.
pub fn read(
    (forces, spacings): (&[Expr], &[Expr]),
    span: Span,
    extent: &Extent,
    reader: &mut Reader<'_>,
) -> Result<Vec<Action>> {
    if forces.len() > MOST_FORCES {
        let message = format!("this passes the limit of {MOST_FORCES} forces in a train");
        return Err(Diagnostic::at(span, message));
    }
    let weights = forces
        .iter()
        .map(|own| reader.decided(own, "part of a force"));
    let weights = weights.collect::<Result<_>>()?;
    let mut offsets = vec![Value::zero()];
    for spacing in spacings {
        offsets.push(&offsets[offsets.len() - 1] + reader.positive(spacing, "a spacing")?);
    }
    let number = reader.trains.len();
    let sweep = Sweep {
        markers: ["inside", "start", "end"]
            .map(|own| Variable::auxiliary(&format!("#{own}{number}"))),
        position: Variable::auxiliary("#axle"),
        length: extent.length.clone(),
        weights,
        offsets,
        ties: Vec::new(),
    };
    let places = [
        (&sweep.position).into(),
        Value::zero(),
        extent.length.clone(),
    ];
    let actions = sweep
        .markers
        .iter()
        .zip(places)
        .map(|(marker, at)| Action::Force {
            size: marker.into(),
            at,
        });
    let actions = actions.collect();
    reader.trains.push(Train { sweep, span });
    Ok(actions)
}

pub fn heading_in_words(heading: Side) -> &'static str {
    match heading {
        Side::Left => "left",
        Side::Right => "right",
    }
}
