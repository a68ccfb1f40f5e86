//! Extremes over switches. At any one place, a switch is on just where its effect is positive.

use std::cmp::Ordering::{self, Greater, Less};
use std::collections::BTreeMap;

use super::arcs::{self, Arc, Interval};
use super::chart::Chart;
use super::judge::{Decided, Judge};
use super::{Curve, Sense};
use crate::algebra::error::AlgebraError;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{algebraic, functions};

/// The switches that are on, sorted.
pub type Pattern = Vec<Variable>;

/// With no more families than this, every choice among them is tried where their signs are open.
const MOST_FAMILIES_COMBINED: usize = 6;

/// Effects that are multiples of one shape. However many spans lie to one side of a stretch of a
/// continuous beam, they are one family there.
struct Family {
    shape: Value,
    /// What is added where the shape is positive, and where it is negative.
    choices: [Choice; 2],
}

#[derive(Clone, Default)]
struct Choice {
    effects: Vec<Value>,
    pattern: Pattern,
}

/// The part of `value` that no switch bears on, and the effect of each switch.
fn effects(value: &Value, switches: &[Variable]) -> Decided<(Value, Vec<(Variable, Value)>)> {
    let (mut steady, mut effects) = (Value::zero(), Vec::new());
    let is_switch = |variable: &Variable| switches.contains(variable);
    for (monomial, effect) in value.collect_by(is_switch) {
        let is_linear = !effect.symbols().iter().any(is_switch);
        match monomial.as_variable() {
            Some(switch) if is_linear => effects.push((switch.clone(), effect)),
            None if is_linear && monomial.is_one() => steady = effect,
            _ => {
                return Err(AlgebraError::unsupported(
                    "this is not a sum of the effects of the patterned loads",
                    "take the extreme of a result that is proportional to the loads, or of its `abs`, and work on that",
                )
                .into());
            }
        }
    }
    Ok((steady, effects))
}

/// The greatest that `value` is over all patterns, and the pattern.
pub fn greatest(
    value: &Value,
    switches: &[Variable],
    judge: &mut Judge,
) -> Decided<(Value, Pattern)> {
    let (steady, effects) = effects(value, switches)?;
    let mut choice = Choice::default();
    for (switch, effect) in effects {
        if judge.sign(&effect)? == Greater {
            choice.add(switch, effect);
        }
    }
    Ok(combined(&steady, [&choice]))
}

impl Choice {
    fn add(&mut self, switch: Variable, effect: Value) {
        self.pattern.push(switch);
        self.effects.push(effect);
    }
}

fn combined<'a>(steady: &Value, choices: impl IntoIterator<Item = &'a Choice>) -> (Value, Pattern) {
    let (mut terms, mut pattern) = (vec![steady], Pattern::new());
    for choice in choices {
        terms.extend(&choice.effects);
        pattern.extend(choice.pattern.iter().cloned());
    }
    pattern.sort();
    (terms.into_iter().sum(), pattern)
}

fn families(arc: &Arc, switches: &[Variable], judge: &mut Judge) -> Decided<(Value, Vec<Family>)> {
    let (steady, effects) = effects(&arc.value, switches)?;
    let moves = |variable: &Variable| variable.depends_on(&arc.interval.variable);
    let mut by_shape: BTreeMap<Value, [Choice; 2]> = BTreeMap::new();
    for (switch, effect) in effects {
        let leading = effect.collect_by(moves).into_iter().next();
        let signed = leading
            .filter(|(_, size)| !size.variables().any(moves))
            .and_then(|(_, size)| Some((judge.proved(&size).filter(|s| s.is_ne())?, size)));
        let (sign, size) = signed.unwrap_or((Greater, Value::one()));
        let choices = by_shape.entry(effect.over(&size)?).or_default();
        choices[usize::from(sign == Less)].add(switch, effect);
    }
    let families = by_shape.into_iter();
    let families = families.map(|(shape, choices)| Family { shape, choices });
    Ok((steady, families.collect()))
}

/// Each part of `interval` on which one pattern gives the most, with the value and that pattern.
fn governing(
    steady: &Value,
    families: &[Family],
    interval: &Interval,
    judge: &mut Judge,
) -> Decided<Vec<(Arc, Pattern)>> {
    let charts = families
        .iter()
        .map(|f| Chart::of(&f.shape, interval, judge));
    let charts = charts.collect::<Decided<Vec<Chart>>>()?;
    let mut cuts = judge.sorted(charts.iter().flat_map(|c| c.crossings.clone()).collect())?;
    cuts.dedup();
    let mut signs: Vec<Ordering> = charts.iter().map(|chart| chart.first).collect();
    let parts = interval.cut_at(&cuts).into_iter().map(|interval| {
        let chosen = families.iter().zip(&signs);
        let chosen = chosen.map(|(family, sign)| &family.choices[usize::from(sign.is_lt())]);
        let (value, pattern) = combined(steady, chosen);
        for (sign, chart) in signs.iter_mut().zip(&charts) {
            if chart.crossings.contains(&interval.to) {
                *sign = sign.reverse();
            }
        }
        (Arc { interval, value }, pattern)
    });
    Ok(parts.collect())
}

/// The whole of `arc` under each pattern that may govern somewhere on it.
pub fn rivals(arc: &Arc, switches: &[Variable], judge: &mut Judge) -> Decided<Vec<(Arc, Pattern)>> {
    if switches.is_empty() {
        return Ok(vec![(arc.clone(), Pattern::new())]);
    }
    let (steady, families) = families(arc, switches, judge)?;
    let is_few = families.len() <= MOST_FAMILIES_COMBINED;
    let parts = match is_few {
        true => governing(&steady, &families, &arc.interval, &mut judge.strict()),
        false => governing(&steady, &families, &arc.interval, judge),
    };
    let rivals: BTreeMap<Pattern, Value> = match parts {
        Ok(parts) => (parts.into_iter().map(|(part, on)| (on, part.value))).collect(),
        Err(doubt) if is_few && doubt.is_symbolic() => (0..1usize << families.len())
            .map(|bits| {
                let chosen = families.iter().enumerate();
                let (value, on) = combined(&steady, chosen.map(|(n, f)| &f.choices[bits >> n & 1]));
                (on, value)
            })
            .collect(),
        Err(doubt) => return Err(doubt),
    };
    let whole = |(pattern, value)| {
        let interval = arc.interval.clone();
        (Arc { interval, value }, pattern)
    };
    Ok(rivals.into_iter().map(whole).collect())
}

/// The extreme over all patterns, as a function of the curve's variable.
pub fn envelope(curve: &Curve, sense: Sense, judge: &mut Judge) -> Decided<Value> {
    let sign = Value::from(if sense == Sense::Least { -1 } else { 1 });
    let (value, range) = (&curve.value * &sign, curve.range(judge)?);
    let mut parts = Vec::new();
    for arc in arcs::arcs(&value, &range, judge)? {
        let (steady, families) = families(&arc, &curve.switches, judge)?;
        match governing(&steady, &families, &arc.interval, &mut judge.strict()) {
            Ok(governing)
                if governing
                    .iter()
                    .all(|(part, _)| !part.interval.to.is_approximate()) =>
            {
                parts.extend(governing.into_iter().map(|(part, _)| part));
            }
            Err(doubt) if !doubt.is_symbolic() => return Err(doubt),
            _ => parts.push(with_brackets(&steady, &families, arc.interval, judge)?),
        }
    }
    let (mut terms, mut before) = (Vec::new(), Value::zero());
    for Arc { interval, value } in parts {
        let past = Value::from(&range.variable) - algebraic::simplest(&interval.from)?;
        terms.push(match terms.is_empty() {
            true => value.clone(),
            false => (&value - before) * functions::step(&past, judge.known())?,
        });
        before = value;
    }
    Ok(terms.into_iter().sum::<Value>() * sign)
}

/// The envelope on an interval where the places at which the patterns change have no formula.
fn with_brackets(
    steady: &Value,
    families: &[Family],
    interval: Interval,
    judge: &Judge,
) -> Decided<Arc> {
    let mut value = steady.clone();
    for Family { shape, choices } in families {
        let [positive, negative] = [0, 1].map(|n| choices[n].effects.iter().sum::<Value>());
        let is_positive = functions::step(shape, &interval.inside(judge))?;
        value = value + (positive - &negative) * is_positive + negative;
    }
    Ok(Arc { interval, value })
}
