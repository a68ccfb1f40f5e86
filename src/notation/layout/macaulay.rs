//! A function of x: the part that holds everywhere, perhaps as a series, then its Macaulay terms.

use std::cmp::Ordering;

use super::atoms::without_hidden_radicals;
use super::leaf::Leaf;
use super::loads::Purpose;
use super::order::{Rank, Slot};
use super::print::{self, Reordering};
use super::search::{FormSearch, Thoroughness};
use super::steps::divided_by_highest_power;
use super::term::{Base, Term};
use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::budget;
use crate::notation::formula::Formula;

pub const X: Variable = Variable::Coordinate;

/// What switches on where `argument`, ±(x − position), turns positive.
struct BracketTerms {
    argument: Value,
    position: Value,
    coefficient: Value,
}

impl FormSearch<'_> {
    /// The part of `value` that holds along the whole beam, then the brackets from left to right.
    ///
    /// With an `origin`, the first part is a series about it.
    pub fn macaulay_form(&mut self, value: &Value, origin: Option<&Value>) -> Formula {
        if budget::heed().is_err() {
            return print::number(value.coefficient());
        }
        let value = match origin {
            Some(_) => value.clone(),
            None => self.with_steps_turned(value),
        };
        let (smooth, onsets) = self.onsets(&value);
        if smooth.holds_arbitrary_function() {
            // Alone, the first part counts only before every onset.
            for onset in &onsets {
                let before = self.known.with_positive(&-&onset.argument);
                self.known = before.unwrap_or_else(|| self.known.clone());
            }
        }
        let series = origin.and_then(|origin| self.series_terms(&smooth, origin));
        let first = match series {
            Some(terms) => self.printed(&terms, Reordering::Kept),
            None => {
                let terms = self.terms(&smooth, Purpose::Sum);
                let has_unknowns = smooth.variables().any(|v| self.place(v) == Slot::Unknown);
                let is_series = smooth.numerator_sum().is_some_and(|sum| {
                    sum.variables()
                        .iter()
                        .any(|v| self.place(v).is_action() && sum.degree(v) > 1)
                });
                let are_ranges =
                    (terms.iter()).all(|term| term.holds(|place| place == Slot::Integral));
                self.printed(
                    &terms,
                    if has_unknowns || is_series || are_ranges {
                        Reordering::Kept
                    } else {
                        Reordering::Free
                    },
                )
            }
        };
        let brackets: Vec<Term> = onsets
            .iter()
            .flat_map(|onset| self.bracket_terms(onset))
            .collect();
        Formula::sum([first, self.printed(&brackets, Reordering::Kept)])
    }

    /// The terms of a value in which no step needs a term of its own.
    fn terms(&mut self, value: &Value, shape: Purpose) -> Vec<Term> {
        self.begin(value);
        if !value.has_atoms() {
            return self.terms_with_names(value, shape);
        }
        let value = self.with_gathered_integrals(value);
        let value = self.with_bracket_stand_ins(&value);
        let mut value = self.with_book_functions(&value);
        if self.effort > Thoroughness::Collect {
            value = self.with_joined_logarithms(&without_hidden_radicals(&value));
        }
        self.terms_with_names(&value, shape)
    }

    fn coefficient(&mut self, value: &Value) -> Term {
        let terms = self.terms(value, Purpose::OneTerm);
        terms
            .into_iter()
            .next()
            .unwrap_or_else(|| Term::number(Rational::default()))
    }

    /// Splits off the terms that hold one step along the beam.
    fn onsets(&self, value: &Value) -> (Value, Vec<BracketTerms>) {
        let mut smooth = Vec::new();
        let mut onsets: Vec<BracketTerms> = Vec::new();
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
                BracketTerms {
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

    pub fn last_mention(&self, value: &Value) -> Option<usize> {
        value.variables().map(|v| self.layout.listing(v).1).max()
    }

    fn bracket_terms(&mut self, onset: &BracketTerms) -> Vec<Term> {
        let mut arbitrary = Value::zero();
        if onset.coefficient.holds_arbitrary_function() {
            let known = &self.layout.assumptions;
            self.known = (known.with_positive(&onset.argument)).unwrap_or_else(|| known.clone());
            arbitrary = self.arbitrary_part(&onset.coefficient, &onset.position);
        }
        let coefficient = &onset.coefficient - &arbitrary;
        // A named part may stand for the position, and would not cancel against it.
        let is_plain = !onset.coefficient.has_parts() || onset.position.term_count() <= 1;
        let powers = is_plain.then(|| in_powers_of(&coefficient, &onset.argument));
        let mut powers = powers.flatten().unwrap_or_else(|| {
            let (power, rest) = divided_by_highest_power(&coefficient, &onset.argument);
            vec![(power, rest)]
        });
        powers.extend((!arbitrary.is_zero()).then_some((0, arbitrary)));
        let argument = self.distance(&onset.argument, &onset.position);
        let rank = Rank {
            place: Slot::Bracket,
            mention: 0,
            arrival: 0,
        };
        let terms = powers.into_iter().map(|(power, coefficient)| {
            let bracket = Leaf::new(Formula::Bracket(Box::new(argument.clone()), power), rank);
            self.coefficient(&coefficient)
                .times_power(Base::Leaf(bracket), 1)
        });
        terms.collect()
    }

    /// `argument`, which is ±(x − `position`), with the x on its own.
    fn distance(&self, argument: &Value, position: &Value) -> Formula {
        let x = Formula::symbol("x");
        let terms = match self.layout.formula(position) {
            Formula::Sum(terms) => terms,
            _ if position.is_zero() => Vec::new(),
            term => vec![term],
        };
        if *argument == Value::coordinate() - position {
            Formula::sum(
                [x].into_iter()
                    .chain(terms.into_iter().map(Formula::negated)),
            )
        } else {
            Formula::sum(terms.into_iter().chain([x.negated()]))
        }
    }

    fn series_terms(&mut self, value: &Value, origin: &Value) -> Option<Vec<Term>> {
        let argument = Value::coordinate() - origin;
        // An arbitrary function has no series, so its terms come last as they are.
        let arbitrary = self.arbitrary_part(value, origin);
        let powers = in_powers_of(&(value - &arbitrary), &argument)?;
        let place = if origin.is_zero() {
            Slot::Coordinate
        } else {
            Slot::Bracket
        };
        let base = self.stand_in(self.distance(&argument, origin), place);
        let base = Base::Leaf(self.leaf(&base));
        let mut terms = Vec::new();
        for (power, coefficient) in powers {
            match power {
                0 => terms.extend(self.terms(&coefficient, Purpose::Sum)),
                _ => terms.push(
                    self.coefficient(&coefficient)
                        .times_power(base.clone(), power as i32),
                ),
            }
        }
        if !arbitrary.is_zero() {
            terms.extend(self.terms(&arbitrary, Purpose::Sum));
        }
        Some(terms)
    }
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
