//! A value that is straight between its brackets is greatest at one of its corners.
//!
//! So an extreme over its variable and a second one is that of a few curves in the second alone, and
//! the corners need no order among themselves.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::piecewise::Switch;
use crate::algebra::value::{Side, Value, Variable};

/// `value` at the two ends and on both sides of each bracket in `variable`, if it is straight
/// between those, and each is known to lie in the range.
pub fn corners(
    value: &Value,
    variable: &Variable,
    [from, to]: [&Value; 2],
    known: &Assumptions,
) -> Option<Vec<Value>> {
    let is_straight = |part: &Value| {
        part.coefficients_in(variable)
            .is_some_and(|all| all.len() <= 2)
    };
    let parts = value.collect_by(|other| other.as_step().is_some());
    if !parts.iter().all(|(_, part)| is_straight(part)) {
        return None;
    }
    let mut places = vec![(from.clone(), Side::Right), (to.clone(), Side::Left)];
    for step in value
        .steps()
        .iter()
        .filter(|step| step.depends_on(variable))
    {
        let at = Switch::of(step, variable, known)?.at;
        if !known.is_positive(&(&at - from)) || !known.is_positive(&(to - &at)) {
            return None;
        }
        places.extend([(at.clone(), Side::Left), (at, Side::Right)]);
    }
    let mut heights = Vec::new();
    for (at, side) in places {
        let height = value.approach(variable, &at, side, known).ok()?;
        let height = functions::without_implied_steps(&height, known).ok()?;
        if !heights.contains(&height) {
            heights.push(height);
        }
    }
    Some(heights)
}
