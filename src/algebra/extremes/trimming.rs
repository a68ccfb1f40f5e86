//! Leaves out the parts of a long wavy arc that cannot hold its highest point, by branch and bound.
//!
//! A wave that dies away along a beam has hundreds of peaks, and only the first few count.

use super::arcs::SmoothArc;
use super::oracle::SignOracle;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::functions::Wave;
use crate::algebra::number::Rational;
use crate::algebra::value::Value;
use crate::algebra::{calculus, estimate, waves};

/// An arc that turns through fewer radians has few enough peaks to find them all.
const LEAST_ANGLE: f64 = 30.0;

/// A curve that needs more cuts has too many peaks of about one height.
const MOST_CUTS: usize = 2_000;

const BITS: u32 = Value::PRECISIONS[0];

/// The parts of `arc` on which it may be highest, from the left. At each new end it is lower.
pub fn trimmed(arc: SmoothArc, oracle: &SignOracle) -> Vec<SmoothArc> {
    let Some(parts) = contenders(&arc, oracle) else {
        return vec![arc];
    };
    let whole = &arc.interval;
    let at = |share: Rational| &whole.from + (&whole.to - &whole.from).scaled(&share);
    let part = |[from, to]: [Rational; 2]| SmoothArc {
        interval: whole.part(&at(from), &at(to)),
        value: arc.value.clone(),
    };
    parts.into_iter().map(part).collect()
}

/// Those parts as shares of its length. `None` if it is short, or its shape has symbols in it.
fn contenders(arc: &SmoothArc, oracle: &SignOracle) -> Option<Vec<[Rational; 2]>> {
    let (variable, [from, to]) = (
        &arc.interval.variable,
        [&arc.interval.from, &arc.interval.to],
    );
    let turn = |angle: &Value| {
        let turn = calculus::derivative(angle, variable).ok()? * (to - from);
        turn.is_constant().then(|| turn.to_f64().ok())?
    };
    let angles = arc.value.variables().filter_map(Wave::of);
    let angle = angles
        .filter_map(|(_, own)| turn(own))
        .fold(0.0, |most, own| own.abs().max(most));
    (angle > LEAST_ANGLE).then_some(())?;
    let place = from + (to - from) * Value::from(variable);
    let mut shape = arc
        .value
        .substitute(variable, &place, oracle.known())
        .ok()?;
    for (factor, times) in shape.clone().powers() {
        if !factor.is_constant() && !factor.depends_on(variable) {
            let factor = Value::from(factor).checked_pow(-i64::from(*times)).ok()?;
            shape = shape * Value::from(oracle.proved(&factor)? as i64) * factor;
        }
    }
    shape
        .symbols()
        .iter()
        .all(|own| own == variable)
        .then_some(())?;
    let shape = waves::without_phases(&waves::harmonic(&shape).ok()?, variable).ok()?;
    let terms = shape.collect_by(|own| !own.is_constant()).into_iter();
    let terms = terms.map(|(functions, number)| Some(functions * estimate::of(&number).ok()?));
    let shape: Value = terms.sum::<Option<Value>>()?;
    let over = |from: &Rational, to: &Rational| {
        shape
            .enclose_over(variable, Enclosure::between(from, to, BITS))
            .ok()?
    };
    let whole = [0, 1].map(|end| Rational::from_integer(end.into()));
    let higher = |one: Enclosure, other: Enclosure| if one.is_below(&other) { other } else { one };
    let mut reached = higher(over(&whole[0], &whole[0])?, over(&whole[1], &whole[1])?);
    let (mut parts, mut width, mut cuts) = (vec![whole], angle, 0);
    while width > 1.0 {
        let mut halves = Vec::new();
        for [from, to] in parts {
            let middle = (&from + &to) / Rational::from_integer(2.into());
            reached = higher(reached, over(&middle, &middle)?);
            halves.extend([[from, middle.clone()], [middle, to]]);
        }
        (cuts, width) = (cuts + halves.len(), width / 2.0);
        (cuts <= MOST_CUTS).then_some(())?;
        halves.retain(|[from, to]| !over(from, to).is_some_and(|own| own.is_below(&reached)));
        parts = halves;
    }
    parts.dedup_by(|next, last| {
        let is_joined = last[1] == next[0];
        if is_joined {
            last[1] = next[1].clone();
        }
        is_joined
    });
    Some(parts)
}
