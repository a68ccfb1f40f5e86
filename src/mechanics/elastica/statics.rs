//! What equilibrium gives without the deformed shape: the sums of the loads left of a section.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Side, Value};
use crate::algebra::{calculus, functions};
use crate::mechanics::X;
use crate::mechanics::member::Law;
use crate::model::Action;
use crate::model::Section;
use crate::model::beam::Beam;

/// 1 for a place that is left of the section at hand, 0 for one right of it, or else a unit step.
pub type Passed<'a> = &'a dyn Fn(&Value) -> Result<Value>;

/// A cut through the beam, on one side of a position.
pub struct Cut<'a> {
    pub position: &'a Value,
    side: Side,
    pub known: &'a Assumptions,
}

impl<'a> Cut<'a> {
    /// At an end, the section is inside the beam whatever the side.
    pub fn new(beam: &Beam, position: &'a Value, side: Side, known: &'a Assumptions) -> Self {
        let side = match position {
            start if start.is_zero() => Side::Right,
            end if end == beam.length() => Side::Left,
            _ => side,
        };
        Self {
            position,
            side,
            known,
        }
    }

    /// As for [`Passed`].
    pub fn passed(&self, place: &Value) -> Result<Value> {
        let gap = self.position - place;
        match gap.is_zero() {
            true => Ok(i64::from(self.side == Side::Right).into()),
            false => functions::step(&gap, self.known),
        }
    }

    /// The member law here.
    pub fn law(&self, beam: &Beam) -> Result<Law> {
        let mut terms = Vec::new();
        for (ends, section) in beam.nodes.windows(2).zip(&beam.sections) {
            let presence = self.passed(&ends[0].position)? - self.passed(&ends[1].position)?;
            if !presence.is_zero() {
                terms.push(presence * section.flexural.substitute(X, self.position, self.known)?);
            }
        }
        Law::of(&Section::new(terms.into_iter().sum()))
    }
}

/// The sum of the applied forces left of the section at `position`, downward.
pub fn load_left_of(
    beam: &Beam,
    position: &Value,
    passed: Passed<'_>,
    known: &Assumptions,
) -> Result<Value> {
    let mut terms = Vec::new();
    for load in &beam.loads {
        match &load.action {
            Action::Force { size, at } => terms.push(size * passed(at)?),
            Action::Couple { .. } => {}
            Action::Distributed {
                intensity,
                from,
                to,
            } => {
                let has_ended = passed(to)?;
                for (presence, end) in [(passed(from)? - &has_ended, position), (has_ended, to)] {
                    if !presence.is_zero() {
                        terms.push(presence * calculus::integral(intensity, X, from, end, known)?);
                    }
                }
            }
        }
    }
    Ok(terms.into_iter().sum())
}

/// The sum of the applied couples left of a section, clockwise.
pub fn couples_left(beam: &Beam, passed: Passed<'_>) -> Result<Value> {
    let couples = beam.loads.iter().filter_map(|load| match &load.action {
        Action::Couple { size, at } => Some(passed(at).map(|passed| passed * size)),
        _ => None,
    });
    couples.sum()
}
