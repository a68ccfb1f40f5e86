//! Extremes over switches. At any one place, a switch is on just where its effect is positive.

use std::cmp::Ordering::{self, Greater, Less};
use std::collections::BTreeMap;

use super::arcs::{self, Interval, SmoothArc};
use super::chart::SignChart;
use super::oracle::{Decided, SignOracle, Undecided};
use super::{Extremum, Objective};
use crate::algebra::value::{Value, Variable};
use crate::algebra::{algebraic, functions};

/// The switches that are on, sorted.
pub type Assignment = Vec<Variable>;

/// With no more families than this, every choice among them is tried where their signs are open.
const MOST_FAMILIES_COMBINED: usize = 6;

/// Effects that are multiples of one shape. They change sign together, so however many they are,
/// there are only two choices among them.
struct Family {
    shape: Value,
    /// What is added where the shape is positive, and where it is negative.
    choices: [Choice; 2],
}

#[derive(Clone, Default)]
struct Choice {
    effects: Vec<Value>,
    assignment: Assignment,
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
            _ => return Err(Undecided::NotLinear),
        }
    }
    Ok((steady, effects))
}

/// The greatest that `value` is over all assignments, and the assignment.
pub fn greatest(
    value: &Value,
    switches: &[Variable],
    oracle: &mut SignOracle,
) -> Decided<(Value, Assignment)> {
    let (steady, effects) = effects(value, switches)?;
    let mut choice = Choice::default();
    for (switch, effect) in effects {
        if oracle.sign(&effect)? == Greater {
            choice.add(switch, effect);
        }
    }
    Ok(combined(&steady, [&choice]))
}

impl Choice {
    fn add(&mut self, switch: Variable, effect: Value) {
        self.assignment.push(switch);
        self.effects.push(effect);
    }
}

fn combined<'a>(
    steady: &Value,
    choices: impl IntoIterator<Item = &'a Choice>,
) -> (Value, Assignment) {
    let (mut terms, mut assignment) = (vec![steady], Assignment::new());
    for choice in choices {
        terms.extend(&choice.effects);
        assignment.extend(choice.assignment.iter().cloned());
    }
    assignment.sort();
    (terms.into_iter().sum(), assignment)
}

fn families(
    arc: &SmoothArc,
    switches: &[Variable],
    oracle: &mut SignOracle,
) -> Decided<(Value, Vec<Family>)> {
    let (steady, effects) = effects(&arc.value, switches)?;
    let moves = |variable: &Variable| variable.depends_on(&arc.interval.variable);
    let mut by_shape: BTreeMap<Value, [Choice; 2]> = BTreeMap::new();
    for (switch, effect) in effects {
        let leading = effect.collect_by(moves).into_iter().next();
        let signed = leading
            .filter(|(_, size)| !size.variables().any(moves))
            .and_then(|(_, size)| Some((oracle.proved(&size).filter(|s| s.is_ne())?, size)));
        let (sign, size) = signed.unwrap_or((Greater, Value::one()));
        let choices = by_shape.entry(effect.over(&size)?).or_default();
        choices[usize::from(sign == Less)].add(switch, effect);
    }
    let families = by_shape.into_iter();
    let families = families.map(|(shape, choices)| Family { shape, choices });
    Ok((steady, families.collect()))
}

/// Each part of `interval` on which one assignment gives the most, with the value and that assignment.
fn governing(
    steady: &Value,
    families: &[Family],
    interval: &Interval,
    oracle: &mut SignOracle,
) -> Decided<Vec<(SmoothArc, Assignment)>> {
    let charts = families
        .iter()
        .map(|f| SignChart::of(&f.shape, interval, oracle));
    let charts = charts.collect::<Decided<Vec<SignChart>>>()?;
    let mut cuts = oracle.sorted(charts.iter().flat_map(|c| c.crossings.clone()).collect())?;
    cuts.dedup();
    let mut signs: Vec<Ordering> = charts.iter().map(|chart| chart.first).collect();
    let parts = interval.cut_at(&cuts).into_iter().map(|interval| {
        let chosen = families.iter().zip(&signs);
        let chosen = chosen.map(|(family, sign)| &family.choices[usize::from(sign.is_lt())]);
        let (value, assignment) = combined(steady, chosen);
        for (sign, chart) in signs.iter_mut().zip(&charts) {
            if chart.crossings.contains(&interval.to) {
                *sign = sign.reverse();
            }
        }
        (SmoothArc { interval, value }, assignment)
    });
    Ok(parts.collect())
}

/// The whole of `arc` under each assignment that may govern somewhere on it.
pub fn rivals(
    arc: &SmoothArc,
    switches: &[Variable],
    oracle: &mut SignOracle,
) -> Decided<Vec<(SmoothArc, Assignment)>> {
    if switches.is_empty() {
        return Ok(vec![(arc.clone(), Assignment::new())]);
    }
    let (steady, families) = families(arc, switches, oracle)?;
    let is_few = families.len() <= MOST_FAMILIES_COMBINED;
    let parts = match is_few {
        true => governing(&steady, &families, &arc.interval, &mut oracle.strict()),
        false => governing(&steady, &families, &arc.interval, oracle),
    };
    let rivals: BTreeMap<Assignment, Value> = match parts {
        Ok(parts) => (parts.into_iter().map(|(part, on)| (on, part.value))).collect(),
        Err(undecided) if is_few && undecided.is_symbolic() => (0..1usize << families.len())
            .map(|bits| {
                let chosen = families.iter().enumerate();
                let (value, on) = combined(&steady, chosen.map(|(n, f)| &f.choices[bits >> n & 1]));
                (on, value)
            })
            .collect(),
        Err(undecided) => return Err(undecided),
    };
    let whole = |(assignment, value)| {
        let interval = arc.interval.clone();
        (SmoothArc { interval, value }, assignment)
    };
    Ok(rivals.into_iter().map(whole).collect())
}

/// The extreme over all assignments, as a function of the curve's variable.
pub fn envelope(curve: &Objective, sense: Extremum, oracle: &mut SignOracle) -> Decided<Value> {
    let sign = Value::from(if sense == Extremum::Least { -1 } else { 1 });
    let (value, range) = (&curve.value * &sign, curve.range(oracle)?);
    let mut parts = Vec::new();
    for arc in arcs::arcs(&value, &range, oracle)? {
        let (steady, families) = families(&arc, &curve.switches, oracle)?;
        match governing(&steady, &families, &arc.interval, &mut oracle.strict()) {
            Ok(governing)
                if governing
                    .iter()
                    .all(|(part, _)| !part.interval.to.is_approximate()) =>
            {
                parts.extend(governing.into_iter().map(|(part, _)| part));
            }
            Err(undecided) if !undecided.is_symbolic() => return Err(undecided),
            _ => parts.push(with_brackets(&steady, &families, arc.interval, oracle)?),
        }
    }
    let (mut terms, mut before) = (Vec::new(), Value::zero());
    for SmoothArc { interval, value } in parts {
        let past = Value::from(&range.variable) - algebraic::simplest(&interval.from)?;
        terms.push(match terms.is_empty() {
            true => value.clone(),
            false => (&value - before) * functions::step(&past, oracle.known())?,
        });
        before = value;
    }
    Ok(terms.into_iter().sum::<Value>() * sign)
}

/// The envelope on an interval where the places at which the assignments change have no formula.
fn with_brackets(
    steady: &Value,
    families: &[Family],
    interval: Interval,
    oracle: &SignOracle,
) -> Decided<SmoothArc> {
    let mut value = steady.clone();
    for Family { shape, choices } in families {
        let [positive, negative] = [0, 1].map(|n| choices[n].effects.iter().sum::<Value>());
        let is_positive = functions::step(shape, &interval.inside(oracle))?;
        value = value + (positive - &negative) * is_positive + negative;
    }
    Ok(SmoothArc { interval, value })
}
