//! One term for each unknown and each load, unless they share enough to be written together.

use std::collections::BTreeSet;

use super::gather::{one_term, shared_factor_out, together_where_shorter};
use super::measure::{self, Saving};
use super::order::{Kind, Slot};
use super::search::{FEW_TERMS, FormSearch, Thoroughness};
use super::term::{Base, Term};
use crate::algebra::value::{Atom, Value, Variable};

/// What the caller will do with the terms.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Sum,
    /// They are a coefficient, so there must be exactly one.
    OneTerm,
}

impl FormSearch<'_> {
    pub fn terms_by_load(&mut self, value: &Value, shape: Purpose) -> Vec<Term> {
        self.begin(value);
        let terms = self.unknowns_then_loads(value);
        if shape == Purpose::Sum || terms.len() == 1 {
            return terms;
        }
        measure::shortest(vec![self.product(value)], [vec![one_term(&terms)]])
    }

    fn unknowns_then_loads(&mut self, value: &Value) -> Vec<Term> {
        let leads = |v: &Variable| self.place(v).leads();
        if value
            .denominator_sums()
            .any(|(sum, _)| sum.variables().iter().any(leads))
        {
            return self.product(value).opened();
        }
        let mut terms = Vec::new();
        for (unknown, rest) in self.groups(value, |v| self.place(v) == Slot::Unknown) {
            if unknown.is_one() {
                terms.extend(self.load_terms(&rest));
            } else {
                terms.push(one_term(&self.share(&(unknown * rest))));
            }
        }
        terms
    }

    fn load_terms(&mut self, value: &Value) -> Vec<Term> {
        let has_long_denominator = value
            .denominator_sums()
            .any(|(sum, _)| sum.term_count() > FEW_TERMS);
        if self.effort < Thoroughness::Regroup && has_long_denominator {
            return self.product(value).opened();
        }
        let groups = self.groups(value, |v| self.place(v).is_action());
        if groups.len() < 2 {
            return self.share(value);
        }
        if !groups
            .iter()
            .all(|(load, _)| load.is_one() || load.as_variable().is_some())
        {
            return self.nonlinear_terms(value, &groups);
        }
        let mut terms = Vec::new();
        let mut restraints = Vec::new();
        for (load, rest) in groups {
            // A movement times a rigidity is the force that it takes to impose the movement.
            let is_restraint = load
                .as_variable()
                .is_some_and(|v| self.place(v) == Slot::Movement)
                && rest.denominator_sums().next().is_none()
                && rest
                    .powers()
                    .iter()
                    .any(|(v, n)| *n > 0 && self.place(v) == Slot::Rigidity);
            if is_restraint {
                &mut restraints
            } else {
                &mut terms
            }
            .extend(self.share(&(load * rest)));
        }
        // An integral is too tall to share a fraction.
        if terms
            .iter()
            .any(|term| term.holds(|place| place == Slot::Integral))
        {
            return [terms, restraints].concat();
        }
        if restraints.len() < 2 {
            terms.extend(restraints);
            return together_where_shorter(terms);
        }
        [shared_factor_out(&restraints)]
            .into_iter()
            .chain(together_where_shorter(terms))
            .collect()
    }

    /// A power series in a load, or a result such as a greatest moment that holds products of loads.
    fn nonlinear_terms(&mut self, value: &Value, groups: &[(Value, Value)]) -> Vec<Term> {
        let common = groups[0].1.primitive();
        let apart = if !common.is_one() && groups.iter().all(|(_, rest)| rest.primitive() == common)
        {
            let bare = groups
                .iter()
                .map(|(load, rest)| self.product(&load.scaled(rest.coefficient())));
            let series = Base::sum(None, bare.collect());
            vec![self.product(&common).times_power(series, 1)]
        } else {
            self.products(groups)
        };
        let whole = self.product(value);
        let sums = whole
            .factors
            .iter()
            .filter(|(base, n)| base.is_sum() && *n > 0);
        let loads: BTreeSet<_> = groups
            .iter()
            .flat_map(|(load, _)| load.variables())
            .collect();
        let is_series = sums.map(|(_, n)| n).sum::<i32>() == 1 && loads.len() == 1;
        if is_series {
            apart
        } else {
            let shared = shared_factor_out(&apart).opened();
            let is_near = measure::of_terms(&shared) <= measure::of_terms(&apart) + measure::SYMBOL;
            measure::shortest(whole.opened(), [if is_near { shared } else { apart }])
        }
    }

    /// What one load contributes: a product, or one for each flexibility in it.
    fn share(&mut self, value: &Value) -> Vec<Term> {
        let whole = self.product(value).opened();
        if self.effort < Thoroughness::Regroup || value.term_count() < 2 {
            return whole;
        }
        if self.is_sum_of_flexibilities(value)
            && let Some(apart) = self.split(value, Slot::is_stiffness)
        {
            let shared = shared_factor_out(&apart).opened();
            let apart = if measure::saves(Saving::Eighth, &shared, &apart) {
                shared
            } else {
                apart
            };
            // Readers expect P L³/(3 EI) + P/k, so one fraction must save much.
            if !measure::saves(Saving::Quarter, &whole, &apart) {
                return apart;
            }
        }
        if let Some(parts) = self.partial_fractions(value) {
            let mut apart = parts.map(|part| self.product(&part));
            apart.sort_by_cached_key(Term::last_divisor);
            return measure::shortest(whole, [shared_factor_out(&apart).opened()]);
        }
        // With logarithms below the line too, only one fraction shows what divides what.
        let is_function: Kind = |place| matches!(place, Slot::Function | Slot::Bracket);
        let has_logarithm_below = value.denominator_sums().any(|(sum, _)| {
            let mut atoms = sum.variables().iter().filter_map(Variable::as_atom);
            atoms.any(|atom| matches!(atom, Atom::Log(_)))
        });
        let by_function = (!has_logarithm_below)
            .then(|| self.split(value, is_function))
            .flatten();
        let splits = by_function
            .into_iter()
            .chain(self.whole_part_and_decay(value));
        // Fractions inside brackets must earn their place.
        let length = measure::of_terms(&whole);
        let gathered = splits.map(|apart| shared_factor_out(&apart).opened());
        measure::shortest(
            whole,
            gathered.filter(|terms| measure::of_terms(terms) + measure::SYMBOL < length),
        )
    }

    fn is_sum_of_flexibilities(&self, value: &Value) -> bool {
        let is_stiffness = |variable: &Variable| self.place(variable).is_stiffness();
        value
            .powers()
            .iter()
            .any(|(v, n)| *n < 0 && is_stiffness(v))
            && !value
                .denominator_sums()
                .any(|(sum, _)| sum.variables().iter().any(is_stiffness))
    }

    /// One product for each monomial in the variables of a kind, if there are several.
    fn split(&mut self, value: &Value, kind: Kind) -> Option<Vec<Term>> {
        let groups = self.groups(value, |variable| kind(self.place(variable)));
        (groups.len() > 1).then(|| self.products(&groups))
    }

    /// Splits a ratio of powers into the part that is free of them and the rest: 1 − rⁱ/(1 + rⁿ).
    fn whole_part_and_decay(&mut self, value: &Value) -> Option<Vec<Term>> {
        let is_power = |v: &Variable| matches!(v.as_atom(), Some(Atom::Power(_) | Atom::Exp(_)));
        let (below, _) = value
            .denominator_sums()
            .find(|(sum, _)| sum.variables().iter().any(is_power))?;
        let below = Value::from(below.clone());
        let free_part = |value: &Value| {
            let groups = value.collect_by(is_power);
            groups
                .into_iter()
                .find(|(powers, _)| powers.is_one())
                .map(|(_, rest)| rest)
        };
        let whole = free_part(&(value * &below))?
            .over(&free_part(&below)?)
            .ok()?;
        let decay = self.groups(&(value - &whole), is_power);
        let decay = shared_factor_out(&self.products(&decay));
        (whole != *value).then(|| vec![self.product(&whole), decay])
    }
}
