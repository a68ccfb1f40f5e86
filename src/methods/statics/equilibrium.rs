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

/// A bar's tension as an unknown. The bar is cut, and pulls on its two nodes.
#[derive(Clone)]
pub struct Bar {
    pub member: usize,
    pub symbol: Variable,
    /// The place of its first pull among the forces. The second follows.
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
    /// The reactions, the pulls of the bars, and then the loads.
    pub forces: Vec<Force>,
    pub supports: Vec<Support>,
    pub bars: Vec<Bar>,
    /// In the order in which a book would try them.
    pub balances: Vec<Balance>,
}

impl Balance {
    fn total(&self, working: &Working, forces: &[Force], bars: &[Bar]) -> Written {
        // The two pulls of a bar cancel where both count.
        let counts = |force: &Force| {
            self.parts
                .as_ref()
                .is_none_or(|parts| parts.contains(&force.part))
        };
        let is_inner = |index: usize| {
            let first = bars
                .iter()
                .map(|own| own.force)
                .find(|own| (*own..own + 2).contains(&index));
            first.is_some_and(|own| forces[own..own + 2].iter().all(counts))
        };
        let counted = forces
            .iter()
            .enumerate()
            .filter(|(index, own)| counts(own) && !is_inner(*index));
        let counted = counted.map(|(_, own)| own);
        match &self.sum {
            Sum::MomentsAbout(pivot) => moment_about(working, counted, pivot),
            Sum::ForcesAlong(axis) => sum_along(working, counted, axis),
        }
    }
}

impl FreeBody {
    pub fn symbols(&self) -> Vec<Variable> {
        let bars = self.bars.iter().map(|own| own.symbol.clone());
        self.supports
            .iter()
            .map(|own| own.symbol.clone())
            .chain(bars)
            .collect()
    }

    /// The forces, with each reaction that has been found as its value.
    pub fn known_forces(&self, working: &Working) -> Vec<Force> {
        let mut forces = self.forces.clone();
        let supports = self
            .supports
            .iter()
            .map(|own| (&own.symbol, own.force..own.force + 1));
        let bars = self
            .bars
            .iter()
            .map(|own| (&own.symbol, own.force..own.force + 2));
        for (symbol, places) in supports.chain(bars) {
            let Some((value, line)) = working.found(symbol) else {
                continue;
            };
            let is_short = working.is_in_decimals || value.is_constant() || value.size() <= 1;
            if is_short && working.unknowns_in(value).is_empty() {
                let own = working.written(value).from([line]);
                forces[places]
                    .iter_mut()
                    .for_each(|force| force.size = own.clone());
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
        let form = |balance: &Balance| {
            Form::of(&balance.total(working, forces, &self.bars).value, unknowns)
        };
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
        ranked.sort_by_cached_key(rank);
        self.left_over(
            working,
            Vec::from_iter(ranked.into_iter().map(|own| own.symbol)),
        )
    }

    /// The unknowns that are not needed once the earlier ones of `order` hold the structure.
    pub fn left_over(&self, working: &Working, order: Vec<Variable>) -> Result<Vec<Variable>> {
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
        let asked: Vec<bool> = all.iter().map(|own| working.is_asked(own)).collect();
        // With bars, the whole comes first if it gives the reactions. If not, the parts with no
        // support do. Either way, a joint is finished before the next.
        let is_simple = self
            .supports
            .iter()
            .filter(|own| open.contains(&own.symbol))
            .count()
            <= 3;
        let rank = |balance: &Balance| match &balance.parts {
            None if is_simple => 0,
            None => 3,
            Some(parts) => {
                let mut held = self.supports.iter().map(|own| self.forces[own.force].part);
                1 + usize::from(!is_simple && held.any(|own| parts.contains(&own)))
            }
        };
        let mut last = None;
        while !open.is_empty() {
            let is_open = |column: usize| open.contains(&all[column]).then_some(column);
            let is_asked = |form: &Form| form.terms().iter().any(|(column, _)| asked[*column]);
            let mut candidates: Vec<(&Balance, Form)> = (self.balances.iter())
                .zip(forms.iter().map(|form| form.renumbered(is_open)))
                .collect();
            candidates.sort_by_cached_key(|(own, form)| match self.bars.is_empty() {
                true => (0, !is_asked(form)),
                false => (rank(own), last != Some(&own.parts)),
            });
            let (balances, forms): (Vec<&Balance>, Vec<Form>) = candidates.into_iter().unzip();
            let (rows, columns) = smallest_system(&forms)?
                .ok_or_else(|| Diagnostic::unplaced("statics leaves a reaction open"))?;
            last = Some(&balances[rows[0]].parts);
            let forces = self.known_forces(working);
            working.pause();
            let state = |&row: &usize| {
                let total = balances[row].total(working, &forces, &self.bars);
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
