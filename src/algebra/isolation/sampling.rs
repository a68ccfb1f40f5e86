//! The last resort, for a function that has values only at single points: the outcome of an inner
//! search, or of a numerical method as its parameters change. It can miss what lies between samples.

use std::cmp::Ordering;
use std::f64::consts::PI;
use std::sync::Arc;

use super::function::{Evaluators, RealFunction};
use super::{Isolation, Root, RootKind, Tracker, no_value};
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::Result;
use crate::algebra::estimate;
use crate::algebra::number::Rational;
use crate::algebra::program::Compiled;
use crate::algebra::value::Value;

/// Each may cost a whole search or solution.
const SAMPLES: u32 = 240;

/// The share of a value that rounding and quadrature may have spoilt.
const NOISE: f64 = 1e-12;

/// Chebyshev's points crowd toward the ends, and no wave keeps step with them.
fn places([from, to]: [&Value; 2]) -> Result<Vec<f64>> {
    let (from, to) = (from.to_f64()?, to.to_f64()?);
    let angles = (0..SAMPLES).map(|index| PI * (f64::from(index) + 0.5) / f64::from(SAMPLES));
    Ok((angles.map(|angle| from + (to - from) * (1.0 - libm::cos(angle)) / 2.0)).collect())
}

fn in_floats(function: &RealFunction) -> Result<impl Fn(f64) -> f64> {
    let compiled = Compiled::new(&function.value, std::slice::from_ref(&function.variable))?;
    Ok(move |place| compiled.at(&[place]))
}

/// With no end, ten samples are taken in each decade from 10⁻⁸ on, for as long as there are values.
pub(super) fn signs(
    function: &Arc<RealFunction>,
    from: &Value,
    to: Option<&Value>,
) -> Result<Isolation> {
    let at = in_floats(function)?;
    let sampled = |place| (place, at(place));
    let samples: Vec<(f64, f64)> = match to {
        Some(to) => places([from, to])?.into_iter().map(sampled).collect(),
        None => {
            let start = from.to_f64()?;
            (0..SAMPLES)
                .map(|index| sampled(start + libm::pow(10.0, f64::from(index) / 10.0 - 8.0)))
                .skip_while(|(_, height)| !height.is_finite())
                .take_while(|(_, height)| height.is_finite())
                .collect()
        }
    };
    if samples.iter().any(|(_, height)| !height.is_finite()) {
        return Err(no_value());
    }
    let (mut evaluators, mut tracker) = (Evaluators::new(function), Tracker::of_order(0));
    // Floats only propose: a run of one sign counts from the first sample at which it is sure.
    let mut sure = Ordering::Equal;
    for (index, &(place, height)) in samples.iter().enumerate() {
        let sign = height.total_cmp(&0.0);
        let next = samples.get(index + 1).map(|(_, next)| next.total_cmp(&0.0));
        if sign != sure || next != Some(sign) {
            let point = Value::from(Rational::from_float(place).unwrap_or_default());
            let found = evaluators.coefficient(0, &point, Value::PRECISIONS[0])?;
            if let Some(sign) = found.and_then(|found| found.strict_sign()) {
                tracker.pass(point, sign, &mut evaluators)?;
                sure = sign;
            }
        }
    }
    Ok(tracker.signs)
}

/// The signs of the slope of a function that has no derivative in closed form.
pub fn signs_of_slope(function: &RealFunction, ends: [&Value; 2]) -> Result<Isolation> {
    let at = in_floats(function)?;
    let samples: Vec<(f64, f64)> = places(ends)?.into_iter().map(|x| (x, at(x))).collect();
    if samples.iter().any(|(_, height)| !height.is_finite()) {
        return Err(no_value());
    }
    let steps = samples.windows(2).map(|pair| (pair, pair[1].1 - pair[0].1));
    let is_sure = |(pair, rise): &(&[(f64, f64)], f64)| rise.abs() > NOISE * pair[0].1.abs();
    let steps: Vec<_> = steps.filter(is_sure).collect();
    let turns = steps.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
    let roots = turns.map(|pair| {
        let [(before, rise), (after, _)] = [pair[0], pair[1]];
        let found = summit(|x| rise.signum() * at(x), [before[0].0, after[1].0]);
        Ok(Root {
            at: estimate::fixed(found.ok_or_else(no_value)?),
            kind: RootKind::Crossing,
        })
    });
    Ok(Isolation {
        first: steps.first().map_or(0.0, |(_, rise)| *rise).total_cmp(&0.0),
        roots: roots.collect::<Result<_>>()?,
    })
}

/// Where `function` is greatest in a bracket, by golden section (Kiefer, 1953).
fn summit(function: impl Fn(f64) -> f64, [mut low, mut high]: [f64; 2]) -> Option<Enclosure> {
    // (3 − √5)/2.
    const SHARE: f64 = 0.381_966_011_250_105;
    let sample = |place: f64| (place, function(place));
    let least_width = NOISE * (high - low).max(high.abs());
    let mut best = sample(low + SHARE * (high - low));
    let mut drops = [f64::INFINITY; 2];
    while high - low > least_width && drops.iter().any(|drop| *drop > NOISE * best.1.abs()) {
        let far = if best.0 - low > high - best.0 {
            low
        } else {
            high
        };
        let mut other = sample(best.0 + SHARE * (far - best.0));
        if other.1 > best.1 {
            std::mem::swap(&mut best, &mut other);
        }
        let is_right = other.0 > best.0;
        *(if is_right { &mut high } else { &mut low }) = other.0;
        drops[usize::from(is_right)] = best.1 - other.1;
    }
    Enclosure::around(best.0, high - low, Value::PRECISIONS[0])
}
