//! Symbols that stand in for square roots while a system is solved.
//!
//! Elimination stays small because each pivot cancels from the next by trial division. That fails
//! once (√u)² has turned into u, since factors are then no longer unique. A plain symbol has no such
//! relation, and a solution that holds for any value of the symbol holds for √u.

use std::collections::BTreeSet;

use super::Form;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Poly, Value, Variable};

/// Up to this many roots of numbers make a field whose own arithmetic is quicker.
const MOST_SURDS_KEPT: usize = 3;

#[derive(Clone, Debug, Default)]
pub struct StandIns {
    /// Each stand-in, and its root.
    pairs: Vec<(Variable, Value)>,
}

impl StandIns {
    /// Stand-ins for the roots in the `coefficients` of a system.
    pub fn new<'a>(coefficients: impl Iterator<Item = &'a Value>) -> Self {
        let (mut roots, mut has_symbolic_sums) = (BTreeSet::new(), false);
        for value in coefficients {
            roots.extend(value.variables().filter(|v| v.as_root().is_some()));
            let below = value.denominator_sums().map(|(sum, _)| sum);
            let mut inside = below.chain(value.numerator_sum()).flat_map(Poly::variables);
            has_symbolic_sums |= inside.any(|v| v.as_root().is_none() || !v.is_constant());
        }
        let are_surds = roots.iter().all(|root| root.is_constant());
        if are_surds && !has_symbolic_sums && roots.len() <= MOST_SURDS_KEPT {
            return Self::default();
        }
        let pairs = roots.into_iter().enumerate();
        let pairs =
            pairs.map(|(index, root)| (Variable::auxiliary(&format!("√{index}")), root.into()));
        Self {
            pairs: pairs.collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    /// How many of the roots are of numbers.
    pub fn surds(&self) -> usize {
        self.pairs
            .iter()
            .filter(|(_, root)| root.is_constant())
            .count()
    }

    /// Nothing is ever divided by the constant of `form`, so that keeps its roots.
    pub fn put_into_coefficients(&self, form: &Form) -> Result<Form> {
        let mut form = form.clone();
        for (_, coefficient) in &mut form.terms {
            *coefficient = self.put_in(coefficient)?;
        }
        Ok(form)
    }

    /// `value` with the stand-ins. The normal form has √u/u for 1/√u, which is undone here.
    fn put_in(&self, value: &Value) -> Result<Value> {
        let (mut value, mut replacements) = (value.clone(), Vec::new());
        for (stand_in, root) in &self.pairs {
            let Some(variable) = root.as_variable().filter(|root| value.depends_on(root)) else {
                continue;
            };
            let radicand = root.pow(2);
            let below =
                (value.denominator_sums()).find(|(sum, _)| Some(*sum) == radicand.numerator_sum());
            if let Some(times) = below.map(|(_, times)| times) {
                value = value * radicand.over(&Value::from(stand_in).pow(2))?.pow(times);
            }
            replacements.push((variable.clone(), stand_in.into()));
        }
        if replacements.is_empty() {
            return Ok(value);
        }
        // An atom that is replaced by itself is not looked into.
        let atoms = value.variables().filter(|v| v.as_atom().is_some());
        let kept = atoms.map(|atom| (atom.clone(), atom.into()));
        let all: Vec<_> = kept.chain(replacements).collect();
        value.substitute_all(&all, &Assumptions::default())
    }

    /// `value` with the roots again.
    pub fn take_out(&self, value: &Value) -> Result<Value> {
        if self.pairs.is_empty() {
            return Ok(value.clone());
        }
        value.substitute_all(&self.pairs, &Assumptions::default())
    }
}
