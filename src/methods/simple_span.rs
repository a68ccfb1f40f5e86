//! A beam taken as one simple span: straight lines through its ends, and the bending below them.

use super::movements;
use super::series::Condition;
use super::statics::Statics;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::mechanics::member::Law;
use crate::mechanics::{X, one_sided};
use crate::methods::fourier::sine_series;
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::Restraint;

/// The part of the deflection that takes no bending.
pub struct Chord {
    pub line: Value,
    /// The deflections of ends that are not held, and the jumps at releases.
    pub unknowns: Vec<Variable>,
    /// Sentences that say what the unknowns are.
    pub meaning: Prose,
}

impl Chord {
    pub fn new(working: &mut Working, solution: &Solution<'_>) -> Result<Self> {
        let beam = solution.beam;
        let (mut unknowns, mut meaning) = (Vec::new(), Prose::default());
        let ends =
            [(0, "left", "0"), (beam.last_node(), "right", "l")].map(|(index, side, subscript)| {
                let node = &beam.nodes[index];
                if let Restraint::Held(settlement) = &node.support.vertical {
                    return settlement.clone();
                }
                let name = format!(
                    "y_{}",
                    node.name.as_ref().map_or(subscript, |name| name.as_str())
                );
                let truth = solution.value_at(index, None, Field::Deflection);
                let end = movements::movement_unknown(
                    working,
                    &name,
                    Field::Deflection,
                    truth,
                    &mut unknowns,
                );
                meaning.push(prose![
                    " The ",
                    side,
                    " end deflects by ",
                    working.formula(&end.primitive()),
                    "."
                ]);
                end
            });
        let jumps = movements::release_unknowns(working, solution, &mut unknowns);
        meaning.push(movements::releases_in_words(working, beam, &jumps));
        let breaks = (jumps.into_iter())
            .map(|(node, field, jump)| (&beam.nodes[node].position, field, jump));
        let line = sine_series::line_through(ends, breaks, beam.length(), &working.assumptions)?;
        Ok(Self {
            line,
            unknowns,
            meaning,
        })
    }

    /// The chord of a series that meets every support by itself.
    pub fn level() -> Self {
        Self {
            line: Value::zero(),
            unknowns: Vec::new(),
            meaning: Prose::default(),
        }
    }

    /// The redundants, and then the chord's own unknowns.
    pub fn unknowns_with(&self, statics: &Statics<'_>) -> Vec<Variable> {
        statics
            .redundants
            .iter()
            .chain(&self.unknowns)
            .cloned()
            .collect()
    }
}

/// The deflection of a simple span of that `length` under `moment`.
pub fn sag(law: &Law, moment: &Value, length: &Value, known: &Assumptions) -> Result<Value> {
    let (origin, x) = (Value::zero(), Value::coordinate());
    let bent = law.bent_by(moment, &|_, rate| {
        calculus::integral(rate, X, &origin, &x, known)
    })?;
    let at_end = one_sided(&bent[Field::Deflection], length, Side::Left, known)?;
    Ok(&bent[Field::Deflection] - at_end * x.over(length)?)
}

/// The deflection or the slope of an elastic `line` at `position`.
pub fn movement(
    line: &Value,
    field: Field,
    position: &Value,
    known: &Assumptions,
) -> Result<Value> {
    let side = if position.is_zero() {
        Side::Right
    } else {
        Side::Left
    };
    let curve = match field {
        Field::Rotation => calculus::derivative(line, X)?,
        _ => line.clone(),
    };
    Ok(one_sided(&curve, position, side, known)?)
}

/// What the supports demand of an elastic `line`.
pub fn conditions(
    statics: &Statics<'_>,
    line: &Value,
    known: &Assumptions,
) -> Result<Vec<Condition>> {
    statics.conditions(|field, position| movement(line, field, position, known))
}
