//! The smallest stiffness of a beam, on which Fertis bases his equivalent systems.

use super::Elastica;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::Value;
use crate::algebra::{calculus, functions};
use crate::mechanics::X;

impl Elastica {
    /// Where the assumptions do not say which stiffness is the smallest, a bracket chooses.
    pub fn smallest_rigidity(&self) -> Result<Value> {
        let (beam, known) = (&self.beam, &self.known);
        let mut smallest: Option<Value> = None;
        for (nodes, section) in beam.nodes.windows(2).zip(&beam.sections) {
            let rigidity = &section.flexural;
            let ends = [&nodes[0].position, &nodes[1].position];
            for place in turning_points(rigidity, ends, known)?.iter().chain(ends) {
                let there = rigidity.substitute(X, place, known)?;
                smallest = Some(match smallest {
                    Some(least) => &least - functions::bracket(&(&least - there), 1, known)?,
                    None => there,
                });
            }
        }
        smallest.filter(|least| !least.is_zero()).ok_or_else(|| {
            AlgebraError::unsupported(
                "the equivalent system has the smallest stiffness of the beam, and here that is zero",
                "ask for `equivalent_moment(POSITION, STIFFNESS)`, which takes any stiffness",
            )
        })
    }
}

fn turning_points(rigidity: &Value, ends: [&Value; 2], known: &Assumptions) -> Result<Vec<Value>> {
    if !rigidity.depends_on(X) {
        return Ok(Vec::new());
    }
    let inside = known.with_between(&Value::coordinate(), ends);
    let growth = calculus::derivative(rigidity, X)?.over(rigidity)?;
    let factors = growth.numerator().factored().factors.into_iter();
    let changing =
        factors.filter(|(factor, _)| factor.depends_on(X) && inside.sign(factor).is_none());
    let zeros = changing.map(|(factor, _)| {
        let is_inside = |zero: &Value| {
            known.is_positive(&(zero - ends[0])) && known.is_positive(&(ends[1] - zero))
        };
        factor.zero_in(X).filter(is_inside).ok_or_else(|| {
            AlgebraError::unsupported(
                format!("it is not known where the stiffness `{rigidity}` is smallest"),
                "give the stiffness in ranges, on each of which it only grows or only falls",
            )
        })
    });
    zeros.collect()
}
