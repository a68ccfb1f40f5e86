//! Unit steps as Macaulay brackets, and polynomials as series.

use std::cmp::Ordering;

use num_traits::Signed;

use super::atoms::without_hidden_radicals;
use super::gather::one_term;
use super::leaf::Leaf;
use super::order::{Place, Rank};
use super::print::Order;
use super::search::{Effort, Search};
use super::term::{Base, Term};
use crate::algebra::formula::{Elementary, Formula};
use crate::algebra::number::Rational;
use crate::algebra::value::{Atom, Value, Variable};

/// With more steps than this, each keeps the direction that the normal form gives it.
const MOST_STEPS_TURNED: usize = 8;

const X: Variable = Variable::Coordinate;

/// What switches on where `argument`, ±(x − position), turns positive.
struct Onset {
    argument: Value,
    position: Value,
    coefficient: Value,
}

impl Search<'_> {
    /// The part of `value` that holds along the whole beam, then the brackets from left to right.
    ///
    /// With an `origin`, the first part is a series about it.
    pub fn macaulay_form(&mut self, value: &Value, origin: Option<&Value>) -> Formula {
        let value = match origin {
            Some(_) => value.clone(),
            None => self.with_steps_turned(value),
        };
        let (smooth, onsets) = self.onsets(&value);
        let series = origin.and_then(|origin| self.series_terms(&smooth, origin));
        let first = match series {
            Some(terms) => self.printed(&terms, Order::Kept),
            None => {
                let terms = self.terms(&smooth);
                let has_unknowns = smooth.variables().any(|v| self.place(v) == Place::Unknown);
                let is_series = smooth.numerator_sum().is_some_and(|sum| {
                    sum.variables()
                        .iter()
                        .any(|v| self.place(v).is_action() && sum.degree(v) > 1)
                });
                self.printed(
                    &terms,
                    if has_unknowns || is_series {
                        Order::Kept
                    } else {
                        Order::Free
                    },
                )
            }
        };
        let brackets: Vec<Term> = onsets
            .iter()
            .flat_map(|onset| self.bracket_terms(onset))
            .collect();
        Formula::sum([first, self.printed(&brackets, Order::Kept)])
    }

    /// The terms of a value in which no step needs a term of its own.
    fn terms(&mut self, value: &Value) -> Vec<Term> {
        self.begin(value);
        if !value.has_atoms() {
            return self.terms_with_names(value);
        }
        let mut value = self.with_bracket_stand_ins(value);
        if self.effort > Effort::Collect {
            value = self.with_joined_logarithms(&without_hidden_radicals(&value));
        }
        self.terms_with_names(&value)
    }

    /// Splits off the terms that hold one step along the beam.
    fn onsets(&self, value: &Value) -> (Value, Vec<Onset>) {
        let mut smooth = Vec::new();
        let mut onsets: Vec<Onset> = Vec::new();
        for (steps, coefficient) in value.collect_by(|v| v.as_step().is_some() && v.depends_on(&X))
        {
            let argument = steps.as_variable().and_then(Variable::as_step);
            let Some((argument, position)) = argument.and_then(|u| self.distance_along(u)) else {
                smooth.push(steps * coefficient);
                continue;
            };
            // The order is only partial, so this is an insertion and not a sort.
            let place = onsets.partition_point(|other| {
                self.layout
                    .assumptions
                    .compare(&other.position, &position)
                    .map_or_else(
                        || self.last_mention(&other.position) <= self.last_mention(&position),
                        Ordering::is_le,
                    )
            });
            onsets.insert(
                place,
                Onset {
                    argument,
                    position,
                    coefficient,
                },
            );
        }
        (smooth.into_iter().sum(), onsets)
    }

    /// The multiple ±(x − position) of `argument` that has its sign, and the position.
    fn distance_along(&self, argument: &Value) -> Option<(Value, Value)> {
        let [constant, slope] = <[Value; 2]>::try_from(argument.coefficients_in(&X)?).ok()?;
        let position = -constant.over(&slope).ok()?;
        let distance = Value::coordinate() - &position;
        let is_rightward = self.layout.assumptions.sign(&slope)?.is_gt();
        Some((if is_rightward { distance } else { -distance }, position))
    }

    fn last_mention(&self, value: &Value) -> Option<usize> {
        value.variables().map(|v| self.layout.listing(v).1).max()
    }

    fn bracket_terms(&mut self, onset: &Onset) -> Vec<Term> {
        let powers = in_powers_of(&onset.coefficient, &onset.argument).unwrap_or_else(|| {
            let (power, rest) = divided_by_highest_power(&onset.coefficient, &onset.argument);
            vec![(power, rest)]
        });
        let argument = self.distance(&onset.argument, &onset.position);
        let rank = Rank {
            place: Place::Bracket,
            mention: 0,
            arrival: 0,
        };
        let terms = powers.into_iter().map(|(power, coefficient)| {
            let bracket = Leaf::new(Formula::Bracket(Box::new(argument.clone()), power), rank);
            one_term(&self.terms(&coefficient)).times_power(Base::Leaf(bracket), 1)
        });
        terms.collect()
    }

    /// `argument`, which is ±(x − `position`), with the x on its own.
    fn distance(&self, argument: &Value, position: &Value) -> Formula {
        let x = Formula::symbol("x");
        if *argument == Value::coordinate() - position {
            Formula::sum([x, self.layout.formula(&-position)])
        } else {
            Formula::sum([self.layout.formula(position), x.negated()])
        }
    }

    fn series_terms(&mut self, value: &Value, origin: &Value) -> Option<Vec<Term>> {
        let argument = Value::coordinate() - origin;
        let powers = in_powers_of(value, &argument)?;
        let place = if origin.is_zero() {
            Place::Coordinate
        } else {
            Place::Bracket
        };
        let base = self.stand_in(self.distance(&argument, origin), place);
        let base = Base::Leaf(self.leaf(&base));
        let mut terms = Vec::new();
        for (power, coefficient) in powers {
            let own = self.terms(&coefficient);
            match power {
                0 => terms.extend(own),
                _ => terms.push(one_term(&own).times_power(base.clone(), power as i32)),
            }
        }
        Some(terms)
    }

    /// `value` with H(u) written by way of H(−u) or |u|, where that leaves fewer terms.
    fn with_steps_turned(&mut self, value: &Value) -> Value {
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
        let magnitude = self.stand_in(Formula::Elementary(Elementary::Abs, inside), Place::Bracket);
        let odd_part = (jump * Value::from(magnitude)).over(argument).ok()?;
        Some((odd_part + on + off) * Value::fraction(1, 2))
    }

    /// `value` with a stand-in for ⟨u⟩ⁿ in place of each uⁿ H(u), load by load.
    fn with_bracket_stand_ins(&mut self, value: &Value) -> Value {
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
                    * Value::from(self.stand_in(Formula::Bracket(inside, power), Place::Bracket));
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

/// The nonzero coefficients of a polynomial in x, in ascending powers of `distance`, ±(x − a).
fn in_powers_of(value: &Value, distance: &Value) -> Option<Vec<(u32, Value)>> {
    let mut coefficients = value.coefficients_in(&X)?;
    let [constant, slope] = <[Value; 2]>::try_from(distance.coefficients_in(&X)?).ok()?;
    let origin = -constant * &slope;
    // Horner's rule, repeated, shifts the origin (Knuth, The Art of Computer Programming, 4.6.4).
    for done in 0..coefficients.len() {
        for degree in (done + 1..coefficients.len()).rev() {
            coefficients[degree - 1] = &coefficients[degree] * &origin + &coefficients[degree - 1];
        }
    }
    let powers = (0..)
        .zip(coefficients)
        .filter(|(_, coefficient)| !coefficient.is_zero());
    Some(
        powers
            .map(|(power, coefficient)| (power, coefficient * slope.pow(power)))
            .collect(),
    )
}

/// The highest power of the irreducible `factor` that divides `value`, and the quotient.
fn divided_by_highest_power(value: &Value, factor: &Value) -> (u32, Value) {
    let divides = |value: &Value| match (factor.numerator_sum(), factor.powers()) {
        (Some(sum), _) => value
            .numerator_sum()
            .is_some_and(|own| own.divide_exactly(sum).is_some()),
        (None, [(variable, 1)]) => variable.as_atom().is_none() && value.exponent_of(variable) > 0,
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
