//! The bending moment, from what acts to the left of a section.

use super::Reaction;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::mechanics::X;
use crate::model::Action;
use crate::model::beam::Beam;

/// The moment of all that acts to the left of `x`.
pub fn moment_of(beam: &Beam, reactions: &[Reaction], known: &Assumptions) -> Result<Value> {
    let loads = beam.loads.iter().map(|load| load.action.clone());
    let actions = loads.chain(reactions.iter().map(|reaction| reaction.action(beam)));
    actions.map(|action| moment_from(&action, known)).sum()
}

/// What `action` adds to the moment at `x`.
pub fn moment_from(action: &Action, known: &Assumptions) -> Result<Value> {
    let past = |at: &Value, power| functions::bracket(&(Value::coordinate() - at), power, known);
    Ok(match action {
        Action::Force { size, at } => -size * past(at, 1)?,
        Action::Couple { size, at } => size * past(at, 0)?,
        Action::Distributed {
            intensity,
            from,
            to,
        } => {
            let (origin, x) = (Value::zero(), Value::coordinate());
            let once = |rate: &Value| calculus::integral(rate, X, &origin, &x, known);
            -once(&once(&(intensity * (past(from, 0)? - past(to, 0)?)))?)?
        }
    })
}
