//! Charts of values whose roots have no formula.
//!
//! The symbols must come out as one factor, once the variable is measured in the range's own unit.

use std::sync::Arc;

use super::arcs::Interval;
use super::chart::{Chart, times};
use super::judge::{Decided, Doubt, Judge};
use crate::algebra::isolation::{self, Function, Kind, Signs};
use crate::algebra::value::{Value, Variable};

/// A value as `scale` × a function of ξ alone, where the variable is ξ × `unit`.
struct Scaled {
    scale: Value,
    unit: Value,
    function: Arc<Function>,
}

pub fn chart(value: &Value, interval: &Interval, judge: &mut Judge) -> Decided<Chart> {
    let (scaled, [from, to]) = Scaled::on(value, interval, judge)?;
    scaled.chart(isolation::signs(&scaled.function, &from, Some(&to))?, judge)
}

/// `factor` with the exponentials that were cleared out of it to factor `value`. They change no
/// sign, and without them all its terms may be as steep as the steepest.
pub fn balanced(factor: &Value, value: &Value) -> Value {
    match factor.exponentials().is_one() && factor.variables().any(|v| v.as_exp().is_some()) {
        true => factor * value.exponentials(),
        false => factor.clone(),
    }
}

/// The chart of the slope of a value that has no derivative in closed form.
pub fn chart_of_slope(value: &Value, interval: &Interval, judge: &mut Judge) -> Decided<Chart> {
    let (scaled, [from, to]) = Scaled::on(value, interval, judge)?;
    scaled.chart(
        isolation::signs_of_slope(&scaled.function, [&from, &to])?,
        judge,
    )
}

/// The roots of `value` as `variable` grows without end from `from`.
pub fn roots_beyond(
    value: &Value,
    variable: &Variable,
    from: &Value,
    judge: &Judge,
) -> Decided<Vec<Value>> {
    if !from.is_constant() {
        return Err(Doubt::NoClosedForm);
    }
    let scaled = Scaled::new(value, variable, Value::one(), judge)?;
    let roots = isolation::signs(&scaled.function, from, None)?
        .roots
        .into_iter();
    Ok((roots
        .filter(|root| root.kind != Kind::Singular)
        .map(|root| root.at))
    .collect())
}

impl Scaled {
    /// Also gives the ends of `interval` in ξ.
    fn on(value: &Value, interval: &Interval, judge: &Judge) -> Decided<(Self, [Value; 2])> {
        let Interval { variable, from, to } = interval;
        let (_, unit) = split(if to.is_zero() { from } else { to }, Value::is_constant)?;
        let unit = match judge.proved(&unit) {
            Some(sign) => unit * Value::from(sign as i64),
            None => return Err(Doubt::NoClosedForm),
        };
        let ends = [from.over(&unit)?, to.over(&unit)?];
        if !ends.iter().all(Value::is_constant) {
            return Err(Doubt::NoClosedForm);
        }
        let xi = Variable::auxiliary("#xi");
        let known = (judge.known()).with_between(&(&xi).into(), [&ends[0], &ends[1]]);
        let scaled = value.substitute(variable, &(Value::from(&xi) * &unit), &known)?;
        Ok((Self::new(&scaled, &xi, unit, judge)?, ends))
    }

    fn new(value: &Value, xi: &Variable, unit: Value, judge: &Judge) -> Decided<Self> {
        let is_alone = |value: &Value| value.symbols().iter().all(|symbol| symbol == xi);
        let (function, scale) = match is_alone(value) {
            true => (value.clone(), Value::one()),
            false => split(value, |factor| factor.depends_on(xi))?,
        };
        if !is_alone(&function) {
            return Err(Doubt::NoClosedForm);
        }
        let function = Function::new(&function, xi)?;
        if function.is_opaque() {
            judge.note_sampling();
        }
        Ok(Self {
            scale,
            unit,
            function,
        })
    }

    fn chart(&self, signs: Signs, judge: &mut Judge) -> Decided<Chart> {
        let mut chart = Chart::constant(times(signs.first, judge.sign(&self.scale)?));
        for root in signs.roots {
            let at = root.at * &self.unit;
            if root.kind != Kind::Singular {
                chart.roots.push(at.clone());
            }
            if root.kind != Kind::Tangent {
                chart.crossings.push(at);
            }
        }
        Ok(chart)
    }
}

/// The product of the chosen factors of `value`, and the rest. The rational content is chosen.
fn split(value: &Value, chosen: impl Fn(&Value) -> bool) -> Decided<(Value, Value)> {
    let mut rest = Value::one();
    let mut sums = (value.denominator_sums().map(|(sum, _)| sum)).chain(value.numerator_sum());
    let is_chosen = |variable: &Variable| variable.is_constant() || chosen(&variable.into());
    let factors = match sums.all(|sum| sum.variables().iter().all(is_chosen)) {
        true => value
            .powers()
            .iter()
            .map(|(v, times)| (v.into(), *times))
            .collect(),
        false => value.factored().factors,
    };
    for (factor, times) in factors.iter().filter(|(factor, _)| !chosen(factor)) {
        rest = rest * factor.checked_pow((*times).into())?;
    }
    Ok((value.over(&rest)?, rest))
}
