//! Deciding whether two values are the same wherever the assumptions hold.
//!
//! Algebra proves an identity. Where atoms might hide a relation, a point at which the difference is
//! surely not zero proves the opposite. With neither proof, the question is refused.

use super::Assumptions;
use crate::algebra::algebraic;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};

/// The most orders of undecided brackets that are tried one by one.
const MOST_CASES: usize = 4_096;

const MOST_WITNESSES: usize = 8;

impl Assumptions {
    pub fn are_identical(&self, left: &Value, right: &Value) -> Result<bool> {
        self.vanishes(&(left - right))
    }

    /// Whether `value` is zero wherever the assumptions hold, apart from on its jumps.
    pub fn vanishes(&self, value: &Value) -> Result<bool> {
        if !value.has_atoms() {
            return Ok(value.is_zero());
        }
        let mut pending = vec![(self.clone(), value.settled(self)?)];
        let mut is_undecided = false;
        for _ in 0..MOST_CASES {
            let Some((known, value)) = pending.pop() else {
                return if is_undecided {
                    Err(undecided())
                } else {
                    Ok(true)
                };
            };
            if let Some(step) = value.steps().first() {
                pending.extend(known.cases_of(step, &value)?);
            } else if !known.reduces_to_zero(&value)? {
                if known.has_witness(&value) {
                    return Ok(false);
                }
                is_undecided = true;
            }
        }
        Err(undecided())
    }

    /// What `value` is on each side of `step` that the assumptions allow, with what is known there.
    pub fn cases_of(&self, step: &Variable, value: &Value) -> Result<Vec<(Self, Value)>> {
        let Some(argument) = step.as_step() else {
            return Ok(vec![(self.clone(), value.clone())]);
        };
        let (off, on) = value.on_each_side_of(step);
        let sides = [
            (self.with_positive(&-argument), off),
            (self.with_positive(argument), on),
        ];
        let possible = sides
            .into_iter()
            .filter_map(|(known, value)| Some((known?, value)));
        possible
            .map(|(known, value)| value.settled(&known).map(|value| (known, value)))
            .collect()
    }

    fn reduces_to_zero(&self, value: &Value) -> Result<bool> {
        if value.has_parts() {
            return Ok(value.seems_zero() && self.vanishes_through_parts(value)?);
        }
        if algebraic::vanishes(value) {
            return Ok(true);
        }
        let linear = functions::linearised_under(value, self)?;
        Ok(functions::in_independent_logarithms(&linear.numerator(), self)?.is_zero())
    }

    /// Whether some point that the assumptions allow makes `value` surely not zero.
    fn has_witness(&self, value: &Value) -> bool {
        self.samples(&value.symbols())
            .take(if value.is_constant() {
                1
            } else {
                MOST_WITNESSES
            })
            .any(|point| {
                value.substitute_all(&point, &Self::default()).is_ok_and(|number| {
                matches!(number.refine(Enclosure::sign), Ok(Some(sign)) if sign.is_ne())
            })
            })
    }
}

fn undecided() -> AlgebraError {
    AlgebraError::unsupported(
        "Flexure can neither prove nor disprove that these are equal",
        "settle the order of the positions with `assume`, or compare numbers with `given` and `~`",
    )
}
