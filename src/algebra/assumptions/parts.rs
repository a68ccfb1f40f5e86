//! Proving that a value with named parts is zero, with as few of them written out as will do.

use super::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Value, Variable};

impl Assumptions {
    /// Whether algebra shows that `value` is zero. Numbers only steer the proof, which is given up
    /// when it has written out `most_terms` in all.
    ///
    /// The latest part is taken first. If each coefficient of its powers seems to be zero, that is
    /// proved and the part stays closed; otherwise its definition takes its place. So a step of a
    /// recurrence is proved from the definitions next to it, however long the recurrence is.
    pub(super) fn vanishes_through_parts(&self, value: &Value, most_terms: usize) -> Result<bool> {
        let mut pending = vec![value.numerator()];
        let mut written = 0;
        while let Some(value) = pending.pop() {
            let parts = value.variables().filter(|v| v.as_part().is_some());
            let Some((latest, part)) = parts.max().and_then(|v| Some((v, v.as_part()?))) else {
                if self.vanishes(&value)? {
                    continue;
                }
                return Ok(false);
            };
            let groups = value.collect_by(|variable: &Variable| variable == latest);
            if groups.iter().all(|(_, rest)| rest.seems_zero()) {
                pending.extend(groups.into_iter().map(|(_, rest)| rest.numerator()));
                continue;
            }
            let opened = groups.iter().map(|(power, rest)| {
                let times = power.exponent_of(latest).into();
                part.definition().checked_pow(times)?.checked_mul(rest)
            });
            let opened = match opened.sum::<Result<Value>>() {
                Err(AlgebraError::TooLarge(_)) => return Ok(false),
                opened => opened?,
            };
            written += opened.size();
            if written > most_terms {
                return Ok(false);
            }
            pending.push(opened.numerator());
        }
        Ok(true)
    }
}
