//! Whether a simple span is its own mirror image, so that it is level in the middle.

use super::stretches::{SmoothInterval, Stretches};
use crate::algebra::error::Result;
use crate::algebra::value::Value;
use crate::mechanics::X;

/// With half of the `total_force` on each support, mirrored sections must have the same stiffness
/// and moment of couples, and opposite forces.
pub fn is_symmetric(
    stretches: &Stretches,
    total_force: &Value,
    total_couple: &Value,
) -> Result<bool> {
    let all = &stretches.all;
    let length = &all[all.len() - 1].to;
    let mirrored = length - Value::coordinate();
    let force = |stretch: &SmoothInterval| {
        total_force * Value::fraction(stretch.supports as i64, 2) - &stretch.load
    };
    for (one, other) in all.iter().zip(all.iter().rev()) {
        if &one.from + &other.to != *length || one.supports + other.supports != 2 {
            return Ok(false);
        }
        let image = |value: &Value| value.substitute(X, &mirrored, &one.inside);
        let differences = [
            &one.section.flexural - image(&other.section.flexural)?,
            &one.couples - &other.couples,
            force(one) + image(&force(other))?,
        ];
        for difference in differences {
            if !one.inside.vanishes(&difference)? {
                return Ok(false);
            }
        }
    }
    Ok(total_couple.is_zero())
}
