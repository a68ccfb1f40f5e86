//! The reactions of a beam or a frame from the equations of equilibrium, one at a time where that can be done.

use std::collections::BTreeSet;

use super::free_body::{Force, moment_about, sum_along};
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Prose, prose};
use crate::methods::working::{Cited, Working, Written, smallest_system};
use crate::model::{Component, Vector};

/// A reaction as an unknown.
#[derive(Clone)]
pub struct Support {
    pub node: usize,
    pub component: Component,
    pub symbol: Variable,
    /// Its place among the forces.
    pub force: usize,
}

/// A sum that must be zero.
#[derive(Clone)]
pub struct Balance {
    pub sum: Sum,
    /// The parts whose forces count, if not all.
    pub parts: Option<BTreeSet<usize>>,
    pub remark: Prose,
}

#[derive(Clone)]
pub enum Sum {
    MomentsAbout(Vector),
    ForcesAlong(Vector),
}

/// The whole structure, cut free from its supports.
#[derive(Clone)]
pub struct FreeBody {
    /// The reactions, and then the loads.
    pub forces: Vec<Force>,
    pub supports: Vec<Support>,
    /// In the order in which a book would try them.
    pub balances: Vec<Balance>,
}

impl Balance {
    pub fn total(&self, working: &Working, forces: &[Force]) -> Written {
        let counted = forces.iter().filter(|force| {
            self.parts
                .as_ref()
                .is_none_or(|parts| parts.contains(&force.part))
        });
        match &self.sum {
            Sum::MomentsAbout(pivot) => moment_about(working, counted, pivot),
            Sum::ForcesAlong(axis) => sum_along(working, counted, axis),
        }
    }
}

impl FreeBody {
    pub fn symbols(&self) -> Vec<Variable> {
        self.supports.iter().map(|own| own.symbol.clone()).collect()
    }

    /// The forces, with each reaction that has been found as its value.
    pub fn known_forces(&self, working: &Working) -> Vec<Force> {
        let mut forces = self.forces.clone();
        for support in &self.supports {
            let is_short = |own: &Written| {
                working.is_in_decimals || own.value.is_constant() || own.value.size() <= 1
            };
            let (own, symbol) = (
                working.substituted(&(&support.symbol).into()),
                &mut forces[support.force].size,
            );
            if working.unknowns_in(&own.value).is_empty() && is_short(&own) {
                *symbol = own;
            }
        }
        forces
    }

    fn forms(
        &self,
        working: &Working,
        forces: &[Force],
        unknowns: &[Variable],
    ) -> Result<Vec<Form>> {
        let form = |balance: &Balance| Form::of(&balance.total(working, forces).value, unknowns);
        let forms = self.balances.iter().map(form).collect::<Option<_>>();
        forms.ok_or_else(|| Diagnostic::internal("an equation of equilibrium is not linear"))
    }

    /// The reactions that are left over once those that come first by `rank` hold the structure.
    pub fn redundants<K: Ord>(
        &self,
        working: &Working,
        rank: impl Fn(&Support) -> K,
    ) -> Result<Vec<Variable>> {
        let mut ranked = self.supports.clone();
        ranked.sort_by_key(rank);
        let order: Vec<Variable> = ranked.into_iter().map(|own| own.symbol).collect();
        let free =
            Echelon::new(self.forms(working, &self.forces, &order)?, order.len())?.free_unknowns();
        let is_free = |symbol: &Variable| free.iter().any(|&index| order[index] == *symbol);
        Ok(self.symbols().into_iter().filter(is_free).collect())
    }

    /// Each reaction but the `redundants`, with no working.
    pub fn reactions(
        &self,
        working: &Working,
        redundants: &[Variable],
    ) -> Result<Vec<(Variable, Value)>> {
        let mut unknowns = self.symbols();
        unknowns.retain(|own| !redundants.contains(own));
        let system = Echelon::new(
            self.forms(working, &self.forces, &unknowns)?,
            unknowns.len(),
        )?;
        Ok(unknowns
            .into_iter()
            .zip(system.solution(|_| Value::zero())?)
            .collect())
    }

    /// Shows how equilibrium gives each reaction but the `redundants`.
    pub fn show(&self, working: &mut Working, redundants: &[Variable]) -> Result<()> {
        let mut open = self.symbols();
        open.retain(|own| !redundants.contains(own));
        let all = open.clone();
        let forms = self.forms(working, &self.forces, &all)?;
        while !open.is_empty() {
            let is_open = |column: usize| open.contains(&all[column]).then_some(column);
            let is_asked = |form: &Form| {
                form.terms()
                    .iter()
                    .any(|(column, _)| working.is_asked(&all[*column]))
            };
            let mut candidates: Vec<(&Balance, Form)> = (self.balances.iter())
                .zip(forms.iter().map(|form| form.renumbered(is_open)))
                .collect();
            candidates.sort_by_key(|(_, form)| !is_asked(form));
            let (balances, forms): (Vec<&Balance>, Vec<Form>) = candidates.into_iter().unzip();
            let (rows, columns) = smallest_system(&forms)?
                .ok_or_else(|| Diagnostic::unplaced("statics leaves a reaction open"))?;
            let forces = self.known_forces(working);
            working.pause();
            let state = |&row: &usize| {
                let total = balances[row].total(working, &forces);
                let is_reversed = forms[row].terms()[0].1.leads_with_minus();
                let total = if is_reversed { -total } else { total };
                let sense = match balances[row].sum {
                    Sum::MomentsAbout(_) => {
                        ["clockwise ", "counterclockwise "][usize::from(is_reversed)]
                    }
                    Sum::ForcesAlong(_) => "",
                };
                working.state(
                    [total, Written::integer(0)],
                    Some(prose![sense, balances[row].remark.clone()]),
                )
            };
            let equations: Vec<Cited> = rows.iter().map(state).collect::<Result<_>>()?;
            let found: Vec<Variable> = columns.iter().map(|&column| all[column].clone()).collect();
            working.eliminate(&equations, &found)?;
            open.retain(|own| !found.contains(own));
        }
        Ok(())
    }
}
