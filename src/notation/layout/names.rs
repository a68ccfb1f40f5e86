//! Writing the user's names where they shorten a result.

use std::cmp::Ordering;

use num_traits::Signed;

use super::atoms::with_replaced;
use super::loads::Purpose;
use super::order::Slot;
use super::search::{FormSearch, Thoroughness};
use super::term::Term;
use super::{Role, measure};
use crate::algebra::value::{Poly, Value, Variable};
use crate::notation::formula::Formula;

/// A sum that equals a monomial in a name, as L − a equals b after `let b = L - a`.
pub struct Alias {
    pub sum: Poly,
    pub monomial: Value,
}

impl FormSearch<'_> {
    /// The terms of `value`, with each name that makes them shorter.
    ///
    /// A name comes in as a whole factor, or in place of a variable that its definition is solved for.
    pub fn terms_with_names(&mut self, value: &Value, shape: Purpose) -> Vec<Term> {
        let names = self.names_that_bear_on(value);
        self.aliases = names
            .iter()
            .filter_map(|(name, meaning)| alias(name, meaning))
            .collect();
        let mut value = value.clone();
        let mut best = self.terms_by_load(&value, shape);
        for (name, meaning) in &names {
            let before = value.clone();
            for candidate in self.eliminations(&before, name, meaning) {
                let terms = self.terms_by_load(&candidate, shape);
                if measure::of_terms(&terms) + measure::SYMBOL <= measure::of_terms(&best) {
                    (value, best) = (candidate, terms);
                }
            }
        }
        best
    }

    /// A stand-in for each name that shares a variable with `value`, and what it stands for.
    fn names_that_bear_on(&mut self, value: &Value) -> Vec<(Value, Value)> {
        let mut found = Vec::new();
        for (name, meaning) in self.layout.names.iter() {
            if self.effort > Thoroughness::Collect
                && meaning.as_variable().is_none_or(|v| v.as_atom().is_some())
                && meaning.steps().is_empty()
                && meaning
                    .variables()
                    .any(|own| value.variables().any(|v| v == own))
            {
                let stand_in =
                    self.stand_in(Formula::Symbol(name.clone()), self.place_of_name(meaning));
                self.meanings.insert(stand_in.clone(), meaning.clone());
                found.push((stand_in.into(), meaning.clone()));
            }
        }
        found
    }

    /// The sign that `sum` seems to keep, with each name in it taken for what it stands for.
    pub fn apparent_sign(&self, sum: &Value) -> Option<Ordering> {
        let mut spelt = sum.clone();
        for (name, meaning) in &self.meanings {
            let is_polynomial = !meaning.has_atoms() && meaning.denominator_sums().next().is_none();
            if is_polynomial && sum.depends_on(name) {
                spelt = with_replaced(&spelt, name, meaning)?;
            }
        }
        let known = &self.layout.assumptions;
        let mut outer = spelt.powers().iter();
        outer
            .all(|(v, _)| known.is_positive_symbol(v))
            .then_some(())?;
        let sign = (self.layout).apparent_sign(&spelt.numerator_sum()?.clone().into())?;
        Some(if spelt.coefficient().is_negative() {
            sign.reverse()
        } else {
            sign
        })
    }

    fn place_of_name(&self, meaning: &Value) -> Slot {
        let degree_in = |role: Role| -> i32 {
            let powers = meaning
                .powers()
                .iter()
                .filter(|(v, _)| self.layout.role(v) == role);
            powers.map(|(_, exponent)| exponent).sum()
        };
        if meaning.depends_on(&Variable::Coordinate) {
            Slot::Coordinate
        } else if degree_in(Role::Load) > 0 {
            Slot::Load
        } else if degree_in(Role::Movement) > 0 {
            Slot::Movement
        } else if degree_in(Role::Rigidity) > 0 {
            Slot::Rigidity
        } else {
            Slot::Geometry
        }
    }

    /// `value` without each variable, in turn, in which `meaning` is linear.
    fn eliminations(&self, value: &Value, name: &Value, meaning: &Value) -> Vec<Value> {
        let is_candidate = |pivot: &&Variable| {
            self.place(pivot) != Slot::Unknown && value.variables().any(|v| v == *pivot)
        };
        let pivots = meaning.variables().filter(is_candidate);
        let without = |pivot: &Variable| {
            let [constant, slope] = <[Value; 2]>::try_from(meaning.coefficients_in(pivot)?).ok()?;
            with_replaced(value, pivot, &(name - constant).over(&slope).ok()?)
        };
        pivots
            .filter_map(without)
            .filter(|own| own.size() <= value.size())
            .collect()
    }
}

/// The sum in `meaning`, or under its root, in terms of `name`.
fn alias(name: &Value, meaning: &Value) -> Option<Alias> {
    if meaning.is_monomial() && meaning.variables().any(|v| v.as_root().is_some()) {
        let square = meaning.pow(2);
        return alias(&name.pow(2), &square);
    }
    let sum = meaning.numerator_sum()?.clone();
    let monomial = (name * Value::from(sum.clone())).over(meaning).ok()?;
    monomial.is_monomial().then_some(Alias { sum, monomial })
}
