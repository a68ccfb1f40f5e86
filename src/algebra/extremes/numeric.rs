//! Charts of values whose roots have no formula.
//!
//! The symbols must come out as one factor, once the variable is measured in the range's own unit.

use std::sync::Arc;

use super::arcs::Interval;
use super::chart::SignChart;
use super::oracle::{Decided, Rigour, SignOracle, Undecided};
use crate::algebra::assumptions::times;
use crate::algebra::isolation::{self, Isolation, RealFunction, RootKind};
use crate::algebra::value::{Value, Variable};

/// A value as `scale` × a function of ξ alone, where the variable is ξ × `unit`.
struct Scaled {
    scale: Value,
    unit: Value,
    function: Arc<RealFunction>,
}

pub fn chart(value: &Value, interval: &Interval, oracle: &mut SignOracle) -> Decided<SignChart> {
    let (scaled, [from, to]) = Scaled::on(value, interval, oracle)?;
    scaled.chart(
        isolation::signs(&scaled.function, &from, Some(&to))?,
        oracle,
    )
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
pub fn chart_of_slope(
    value: &Value,
    interval: &Interval,
    oracle: &mut SignOracle,
) -> Decided<SignChart> {
    let (scaled, [from, to]) = Scaled::on(value, interval, oracle)?;
    scaled.chart(
        isolation::signs_of_slope(&scaled.function, [&from, &to])?,
        oracle,
    )
}

/// The roots of `value` as `variable` grows without end from `from`.
pub fn roots_beyond(
    value: &Value,
    variable: &Variable,
    from: &Value,
    oracle: &SignOracle,
) -> Decided<Vec<Value>> {
    if !from.is_constant() {
        return Err(Undecided::NoClosedForm);
    }
    let scaled = Scaled::new(value, variable, Value::one(), oracle)?;
    let roots = isolation::signs(&scaled.function, from, None)?
        .roots
        .into_iter();
    Ok((roots
        .filter(|root| root.kind != RootKind::Singular)
        .map(|root| root.at))
    .collect())
}

impl Scaled {
    /// Also gives the ends of `interval` in ξ.
    fn on(value: &Value, interval: &Interval, oracle: &SignOracle) -> Decided<(Self, [Value; 2])> {
        let Interval { variable, from, to } = interval;
        let (_, unit) = split(if to.is_zero() { from } else { to }, Value::is_constant)?;
        let unit = match oracle.proved(&unit) {
            Some(sign) => unit * Value::from(sign as i64),
            None => return Err(Undecided::NoClosedForm),
        };
        let ends = [from.over(&unit)?, to.over(&unit)?];
        if !ends.iter().all(Value::is_constant) {
            return Err(Undecided::NoClosedForm);
        }
        let xi = Variable::auxiliary("#xi");
        let known = (oracle.known()).with_between(&(&xi).into(), [&ends[0], &ends[1]]);
        let scaled = value.substitute(variable, &(Value::from(&xi) * &unit), &known)?;
        Ok((Self::new(&scaled, &xi, unit, oracle)?, ends))
    }

    fn new(value: &Value, xi: &Variable, unit: Value, oracle: &SignOracle) -> Decided<Self> {
        let is_alone = |value: &Value| value.symbols().iter().all(|symbol| symbol == xi);
        let (function, scale) = match is_alone(value) {
            true => (value.clone(), Value::one()),
            false => split(value, |factor| factor.depends_on(xi))?,
        };
        if !is_alone(&function) {
            return Err(Undecided::NoClosedForm);
        }
        let function = RealFunction::new(&function, xi)?;
        oracle.note(match function.is_opaque() {
            true => Rigour::Samples,
            false => Rigour::Enclosures,
        });
        Ok(Self {
            scale,
            unit,
            function,
        })
    }

    fn chart(&self, signs: Isolation, oracle: &mut SignOracle) -> Decided<SignChart> {
        let mut chart = SignChart::constant(times(signs.first, oracle.sign(&self.scale)?));
        for root in signs.roots {
            let at = root.at * &self.unit;
            if root.kind != RootKind::Singular {
                chart.roots.push(at.clone());
            }
            if root.kind != RootKind::Tangent {
                chart.crossings.push(at);
            }
        }
        Ok(chart)
    }
}

/// The product of the chosen factors of `value`, and the rest. The rational content is chosen.
pub fn split(value: &Value, chosen: impl Fn(&Value) -> bool) -> Decided<(Value, Value)> {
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
