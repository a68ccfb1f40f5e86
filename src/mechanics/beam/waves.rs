//! How a solution in waves is kept short: as one closed form, or with its coefficients condensed.

use crate::budget;
use std::cmp::Ordering;
use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::{Reading, Solution, has_reached};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::linear::{self, Form};
use crate::algebra::value::Value;
use crate::algebra::waves::{self, condensed, harmonic};
use crate::diagnostic::Result;
use crate::mechanics::X;
use crate::mechanics::member::Law;
use crate::model::Field;

/// With more unknowns, or waves of more lengths, a closed form fills pages.
const MOST_UNKNOWNS: usize = 6;
const MOST_UNKNOWNS_OF_TWO_KINDS: usize = 4;
const MOST_UNKNOWNS_OF_TWO_RATES: usize = 2;

/// What a closed form may cost, and how many terms it may have below the line.
const MOST_STEPS: u64 = 20_000_000;
const MOST_TERMS_BELOW: usize = 60;
const MOST_TERMS_IN_NUMBERS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keeping {
    /// Every series ends.
    Plain,
    Closed,
    Condensed,
}

impl Keeping {
    /// For a system in that many `unknowns`, of segments with these laws and lengths.
    pub fn of<'a>(
        segments: impl Iterator<Item = (&'a Law, &'a Value)>,
        unknowns: usize,
        known: &Assumptions,
    ) -> Result<Self> {
        let segments: Vec<_> = segments.collect();
        let count = segments.len();
        let kinds: HashSet<_> = segments
            .into_iter()
            .filter(|(law, _)| law.is_coupled())
            .collect();
        let mut angles = Vec::new();
        for (law, length) in kinds.iter().filter(|_| kinds.len() <= 2) {
            let rates = law.roots(known)?.rates();
            angles.extend(rates.iter().map(|rate| rate * *length));
        }
        let is_plain = angles
            .iter()
            .all(|own| !own.is_approximate() && !own.has_parts());
        let are_in_symbols = angles.iter().all(|own| !own.is_constant());
        let has_foundation = kinds
            .iter()
            .any(|(law, _)| law.row(Field::Shear).next().is_some());
        let most = match (kinds.len(), angles.len()) {
            (0, _) => return Ok(Self::Plain),
            (1, 1) if is_plain && (are_in_symbols || !angles[0].has_atoms()) => Some(MOST_UNKNOWNS),
            // Roots of numbers multiply the terms, and a reader wants the decimal anyway.
            (1, 1) if is_plain && count == 1 => Some(MOST_UNKNOWNS_OF_TWO_RATES),
            (1, _) if is_plain && are_in_symbols => Some(MOST_UNKNOWNS_OF_TWO_RATES),
            (2, 2) if is_plain && are_in_symbols && !has_foundation => {
                Some(MOST_UNKNOWNS_OF_TWO_KINDS)
            }
            _ => None,
        };
        Ok(if most >= Some(unknowns) {
            Self::Closed
        } else {
            Self::Condensed
        })
    }

    /// The solution of `equations`, if there is just one. A closed form that turns out long is given up.
    pub fn solve(&mut self, equations: Vec<Form>, count: usize) -> Result<Option<Vec<Value>>> {
        if *self == Self::Plain {
            return Ok(linear::solve(equations, count)?);
        }
        let closed = || {
            let values = linear::solve(equations.clone(), count).ok()??;
            let values: Vec<Value> = values.into_iter().map(|own| self.tidy(own)).collect();
            let is_short =
                |own: &Value| !own.has_parts() && own.size() - own.term_count() <= MOST_TERMS_BELOW;
            values.iter().all(is_short).then_some(values)
        };
        if *self == Self::Closed
            && let Some(Some(values)) = budget::within(MOST_STEPS, closed)
        {
            return Ok(Some(values));
        }
        *self = Self::Condensed;
        Ok(waves::solve_condensed(&equations, count)?)
    }

    /// `form` where the unknowns are `values`.
    pub fn value(self, form: &Form, values: &[Value]) -> Value {
        match form.as_unknown() {
            Some(index) => values[index].clone(),
            None => self.tidy(self.terms(form, values)),
        }
    }

    /// The same as a sum, in which a check can see what cancels.
    pub fn terms(self, form: &Form, values: &[Value]) -> Value {
        let short = (self == Self::Condensed).then(|| form.mapped(|own| condensed(own, "c")).ok());
        short.flatten().as_ref().unwrap_or(form).at(values)
    }

    /// `value` in a shorter form, if one is found.
    pub fn tidy(self, value: Value) -> Value {
        match self {
            Self::Plain => value,
            Self::Closed => waves::lowest_terms(&value).unwrap_or(value),
            Self::Condensed => condensed(&value, "c").unwrap_or(value),
        }
    }
}

impl Solution<'_> {
    /// `field` at `position`, which lies in one of the `candidates`.
    ///
    /// A Macaulay term grows along its segment, and so does what it cancels. So the two are added
    /// exactly, for each stretch between loads, before anything is condensed.
    pub(super) fn within_waves(
        &self,
        field: Field,
        position: &Value,
        candidates: RangeInclusive<usize>,
        known: &Assumptions,
    ) -> Result<Reading> {
        let reached = |segment| has_reached(self.beam, position, segment, &candidates, known);
        let short = |value: &Value| Result::<_>::Ok(self.keeping.tidy(harmonic(value)?));
        let (mut parts, mut jumps) = (Vec::new(), Vec::new());
        for index in candidates.clone() {
            let (placed, passed) = (&self.elements[index], reached(index + 1)?);
            let (element, distance) =
                (&placed.element, position - &self.beam.nodes[index].position);
            let inside = known.with_between(&distance, [&Value::zero(), &element.segment.length]);
            let there = |curve: &Value| curve.substitute(X, &distance, &inside);
            let mut free = Value::zero();
            for (unit, end_value) in element.shape_functions.iter().zip(&placed.end_values) {
                let size = self.value(end_value);
                if !size.is_zero() {
                    free = short(&there(&unit.along[field])?)? * size + free;
                }
            }
            let total = |loaded: &Value| match self.keeping {
                Keeping::Condensed => short(&(short(loaded)? + &free)),
                _ => {
                    let closed = short(&(loaded + &free))?;
                    // With numbers for its rates, a long curve reads better with one for each coefficient.
                    let is_long = closed.size() > MOST_TERMS_IN_NUMBERS
                        && closed.depends_on(X)
                        && has_irrational_rate(&closed);
                    Ok(if is_long {
                        condensed(&closed, "c")?
                    } else {
                        closed
                    })
                }
            };
            let mut terms: Vec<_> = element.terms().collect();
            terms.sort_by_cached_key(|(own, _)| {
                let earlier = element
                    .terms()
                    .filter(|other| known.compare(&other.0.at, &own.at) == Some(Ordering::Less));
                earlier.count()
            });
            let mut loaded = there(&element.loaded.along[field])?;
            let (mut switch, mut before) = (reached(index)? - &passed, Value::zero());
            for (onset, term) in terms {
                let gap = &distance - &onset.at;
                if gap.is_zero() {
                    jumps.push(harmonic(&there(&term[field])?)? * &onset.presence);
                    continue;
                }
                let next = functions::step(&gap, known)? - &passed;
                if next.is_zero() {
                    continue;
                }
                if next != switch {
                    let now = total(&loaded)?;
                    parts.push((&now - before) * switch);
                    (switch, before) = (next, now);
                }
                loaded = loaded + there(&term[field])? * &onset.presence;
            }
            parts.push((total(&loaded)? - before) * switch);
        }
        let left = functions::without_implied_steps(&parts.into_iter().sum(), known)?;
        jumps.push(left.clone());
        Ok(Reading {
            left,
            right: jumps.into_iter().sum(),
        })
    }
}

/// Whether the rates of the waves in `value` are roots of numbers, and hold no symbol.
fn has_irrational_rate(value: &Value) -> bool {
    let arguments = || value.variables().filter_map(waves::argument);
    !waves::has_radical_rate(value) && arguments().any(Value::has_atoms)
}
