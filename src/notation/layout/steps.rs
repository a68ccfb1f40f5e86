//! Unit steps: which way each faces, and the brackets that stand inside a load's term.

use num_traits::Signed;

use super::macaulay::X;
use super::order::Slot;
use super::search::FormSearch;
use crate::algebra::number::Rational;
use crate::algebra::value::{Atom, Value, Variable};
use crate::notation::formula::{Elementary, Formula};

/// With more steps than this, each keeps the direction that the normal form gives it.
const MOST_STEPS_TURNED: usize = 8;

impl FormSearch<'_> {
    /// `value` with H(u) written by way of H(−u) or |u|, where that leaves fewer terms.
    pub fn with_steps_turned(&mut self, value: &Value) -> Value {
        let steps = value.steps();
        if steps.len() > MOST_STEPS_TURNED {
            return value.clone();
        }
        let (along, others): (Vec<_>, Vec<_>) = steps.iter().partition(|step| step.depends_on(&X));
        // Brackets along the beam all face one way, and to the left only if nothing else then remains.
        let leftward = along
            .iter()
            .fold(value.clone(), |value, step| turned(&value, step));
        let smooth = |value: &Value| {
            let groups = value.collect_by(|v| v.as_step().is_some() && v.depends_on(&X));
            groups
                .iter()
                .find(|(steps, _)| steps.is_one())
                .map_or(0, |(_, rest)| rest.term_count())
        };
        let mut value = if smooth(&leftward) == 0 && smooth(value) > 0 {
            leftward
        } else {
            value.clone()
        };
        for step in along {
            let (off, on) = value.on_each_side_of(step);
            if off == -on {
                value = self.with_absolute_value(&value, step).unwrap_or(value);
            }
        }
        for step in others {
            let candidates = [
                Some(turned(&value, step)),
                self.with_absolute_value(&value, step),
            ];
            value = candidates.into_iter().flatten().fold(value, |best, next| {
                if next.size() < best.size() {
                    next
                } else {
                    best
                }
            });
        }
        value
    }

    /// `value` by H(u) = (1 + |u|/u)/2, if the u below the line cancels or was there before.
    fn with_absolute_value(&mut self, value: &Value, step: &Variable) -> Option<Value> {
        let argument = step.as_step()?;
        let (off, on) = value.on_each_side_of(step);
        let jump = &on - &off;
        let was_below =
            (&jump * argument).reciprocal_of_denominator() != jump.reciprocal_of_denominator();
        if jump.is_zero() || divided_by_highest_power(&jump, argument).0 == 0 && !was_below {
            return None;
        }
        let inside = Box::new(self.layout.formula(argument));
        let magnitude = self.stand_in(Formula::Elementary(Elementary::Abs, inside), Slot::Bracket);
        let odd_part = (jump * Value::from(magnitude)).over(argument).ok()?;
        Some((odd_part + on + off) * Value::fraction(1, 2))
    }

    /// `value` with a stand-in for ⟨u⟩ⁿ in place of each uⁿ H(u), load by load.
    pub fn with_bracket_stand_ins(&mut self, value: &Value) -> Value {
        if value.steps().is_empty() {
            return value.clone();
        }
        let groups = value.collect_by(|v| v.as_step().is_some() || self.place(v).leads());
        let mut parts = Vec::new();
        for (monomial, mut rest) in groups {
            let (steps, others) = monomial.collect_by(|v| v.as_step().is_some()).remove(0);
            rest = rest * others;
            for argument in steps.variables().filter_map(Variable::as_step) {
                let argument = self.naturally_scaled(argument);
                let (power, quotient) = divided_by_highest_power(&rest, &argument);
                let inside = Box::new(self.layout.formula(&argument));
                rest = quotient
                    * Value::from(self.stand_in(Formula::Bracket(inside, power), Slot::Bracket));
            }
            parts.push(rest);
        }
        parts.into_iter().sum()
    }

    /// A positive multiple of `argument` in which the symbol mentioned last stands alone: a − L/2.
    fn naturally_scaled(&self, argument: &Value) -> Value {
        let terms = argument.terms();
        let last = terms
            .iter()
            .max_by_key(|term| (term.depends_on(&X), self.last_mention(term)));
        let scale: Option<Rational> = last.map(|term| term.coefficient().abs().recip());
        scale.map_or_else(|| argument.clone(), |scale| argument.scaled(&scale))
    }
}

/// `value` by H(u) = 1 − H(−u).
fn turned(value: &Value, step: &Variable) -> Value {
    let (off, on) = value.on_each_side_of(step);
    let opposite = step
        .as_step()
        .map(|argument| Value::from(Atom::Step(-argument)));
    opposite.map_or_else(|| value.clone(), |opposite| (off - &on) * opposite + on)
}

/// The highest power of the irreducible `factor` that divides `value`, and the quotient.
pub fn divided_by_highest_power(value: &Value, factor: &Value) -> (u32, Value) {
    let divides = |value: &Value| match (factor.numerator_sum(), factor.powers()) {
        (Some(sum), _) => value
            .numerator_sum()
            .is_some_and(|own| own.divide_exactly(sum).is_some()),
        (None, [(variable, 1)]) => {
            (variable.as_atom().is_none() || variable.as_arbitrary().is_some())
                && value.exponent_of(variable) > 0
        }
        (None, _) => false,
    };
    let (mut power, mut quotient) = (0, value.clone());
    while divides(&quotient)
        && let Ok(next) = quotient.over(factor)
    {
        (power, quotient) = (power + 1, next);
    }
    (power, quotient)
}
