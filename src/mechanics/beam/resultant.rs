//! Loads summed into one force, downward, and one moment, clockwise.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::X;
use crate::model::Action;
use crate::model::beam::Beam;

/// Of all the loads, about the left end.
pub fn resultant(beam: &Beam, assumptions: &Assumptions) -> Result<[Value; 2]> {
    let each =
        (beam.loads.iter()).map(|load| resultant_about(&Value::zero(), &load.action, assumptions));
    Ok(total(&each.collect::<Result<Vec<_>>>()?))
}

/// What the two ends of `beam` would take of its loads if it were a simple span.
pub fn simple_reactions(beam: &Beam, assumptions: &Assumptions) -> Result<[Value; 2]> {
    let [force, moment] = resultant(beam, assumptions)?;
    let last = moment.over(beam.length())?;
    Ok([force - &last, last])
}

pub fn total(resultants: &[[Value; 2]]) -> [Value; 2] {
    [0, 1].map(|part| resultants.iter().map(|own| &own[part]).sum())
}

pub fn resultant_about(
    point: &Value,
    action: &Action,
    assumptions: &Assumptions,
) -> Result<[Value; 2]> {
    Ok(match action {
        Action::Force { size, at } => [size.clone(), size * (at - point)],
        Action::Couple { size, .. } => [Value::zero(), size.clone()],
        // Squaring the two ends would cost dearly where each is a sum of many spans.
        Action::Distributed {
            intensity,
            from,
            to,
        } if !intensity.depends_on(X) => {
            let length = to - from;
            let force = intensity * &length;
            let moment = &force * (from - point + length * Value::fraction(1, 2));
            [force, moment]
        }
        Action::Distributed {
            intensity,
            from,
            to,
        } => {
            let total = |of: &Value| calculus::integral(of, X, from, to, assumptions);
            let force = total(intensity)?;
            let moment = total(&(intensity * Value::coordinate()))? - &force * point;
            [force, moment]
        }
    })
}
