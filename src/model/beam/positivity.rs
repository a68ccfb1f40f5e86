//! The sign that one factor of a stiffness keeps between two nodes.

use std::cmp::Ordering;

use crate::algebra::assumptions::{Assumptions, times};
use crate::algebra::calculus;
use crate::algebra::error::Result;
use crate::algebra::functions::Wave;
use crate::algebra::isolation::{self, RealFunction};
use crate::algebra::value::{Value, Variable};

const X: &Variable = &Variable::Coordinate;

pub enum Course {
    /// It keeps this sign, provided that each of these values has it.
    Keeps(Ordering, Vec<Value>),
    /// It is zero somewhere strictly between the nodes.
    Vanishes,
    Unknown,
}

/// What the irreducible `factor` does strictly between `ends`.
pub fn course(factor: &Value, ends: [&Value; 2], known: &Assumptions) -> Result<Course> {
    let inside = known.with_between(&Value::coordinate(), ends);
    if let Some(sign) = inside.sign(factor) {
        return Ok(Course::Keeps(sign, Vec::new()));
    }
    let at = |position: &Value| factor.substitute(X, position, known);
    let at_ends = vec![at(ends[0])?, at(ends[1])?];
    let Some(sign) = at_ends
        .iter()
        .find_map(|value| known.sign(value).filter(|s| s.is_ne()))
    else {
        return by_isolation(factor, ends, known);
    };
    let has = |sign, value: &Value| known.sign(value) == Some(sign);
    if at_ends.iter().any(|value| has(sign.reverse(), value)) {
        return Ok(Course::Vanishes);
    }
    if let Some(turns) = turning_points(factor, ends, &inside)? {
        let mut extremes = turns.iter().map(at).collect::<Result<Vec<_>>>()?;
        if (extremes.iter()).any(|value| value.is_zero() || has(sign.reverse(), value)) {
            return Ok(Course::Vanishes);
        }
        extremes.extend(at_ends.into_iter().filter(|value| !value.is_zero()));
        return Ok(Course::Keeps(sign, extremes));
    }
    Ok(match by_isolation(factor, ends, known)? {
        Course::Unknown => at_crests(factor, &inside)
            .filter(|bounds| {
                bounds
                    .iter()
                    .all(|b| !b.is_zero() && !has(sign.reverse(), b))
            })
            .map_or(Course::Unknown, |bounds| Course::Keeps(sign, bounds)),
        decided => decided,
    })
}

/// Every position strictly between `ends` at which `factor` may turn, if they are known.
fn turning_points(
    factor: &Value,
    ends: [&Value; 2],
    inside: &Assumptions,
) -> Result<Option<Vec<Value>>> {
    let factors = calculus::derivative(factor, X)?.factored().factors;
    let changing = factors
        .iter()
        .filter(|(rate, _)| rate.depends_on(X) && inside.sign(rate).is_none());
    let is_inside = |at: &Value| inside.is_positive(&((at - ends[0]) * (ends[1] - at)));
    Ok(changing
        .map(|(rate, _)| rate.zero_in(X).filter(is_inside))
        .collect())
}

/// The two bounds of a `factor` that is linear in one power of a sine or cosine.
fn at_crests(factor: &Value, inside: &Assumptions) -> Option<Vec<Value>> {
    let groups = factor.collect_by(|variable| variable.depends_on(X));
    let [(wave, amplitude), (one, mean)] = groups.as_slice() else {
        return None;
    };
    let is_bounded =
        |(variable, power): &(Variable, i32)| *power > 0 && Wave::of(variable).is_some();
    let trough = if inside.is_positive(wave) { 0 } else { -1 };
    (one.is_one() && wave.powers().iter().all(is_bounded))
        .then(|| vec![mean + amplitude, mean + amplitude * Value::from(trough)])
}

/// Decides a `factor` that is a function of the share of the way alone, in interval arithmetic.
fn by_isolation(factor: &Value, [from, to]: [&Value; 2], known: &Assumptions) -> Result<Course> {
    let share = Variable::auxiliary("share");
    let position = (to - from) * Value::from(&share) + from;
    let within = known.with_between(&(&share).into(), [&Value::zero(), &Value::one()]);
    let factored = factor.substitute(X, &position, &within)?.factored();
    let (mut shape, mut scale) = (Value::one(), Value::from(factored.coefficient));
    for (part, exponent) in factored.factors {
        let product = if part.depends_on(&share) {
            &mut shape
        } else {
            &mut scale
        };
        *product = &*product * part.checked_pow(exponent.into())?;
    }
    let Some(scale) = known.sign(&scale).filter(|_| shape.symbols().len() == 1) else {
        return Ok(Course::Unknown);
    };

    let function = RealFunction::new(&shape, &share).ok();
    let found = (function.filter(|function| !function.is_opaque()))
        .and_then(|function| isolation::signs(&function, &Value::zero(), Some(&Value::one())).ok());
    Ok(match found {
        Some(found) if !found.roots.is_empty() => Course::Vanishes,
        Some(found) if found.first.is_ne() => Course::Keeps(times(found.first, scale), Vec::new()),
        _ => Course::Unknown,
    })
}
