//! Whole numbers at which a formula in a whole symbol does not hold.
//!
//! ∫ sin t sin nt from 0 to π is sin nπ/(1 − n²), which is 0 in normal form, and no limit can then
//! find its value π/2 at n = 1. So that case is written into the result, between two steps.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};

/// The case that the whole symbol `index` is `root`.
pub struct Resonance {
    pub index: Variable,
    pub root: Value,
    /// Whole, and zero in just this case.
    divisor: Value,
}

pub fn is_whole_symbol(variable: &Variable) -> bool {
    matches!(variable, Variable::Whole(_))
}

impl Resonance {
    /// The case in which the irreducible `divisor` is zero, if it is linear and whole numbers allow it.
    pub fn of(divisor: Value, known: &Assumptions) -> Option<Self> {
        if !functions::is_whole(&divisor) || known.sign(&divisor).is_some() {
            return None;
        }
        let roots = divisor
            .variables()
            .filter_map(|index| Some((index.clone(), divisor.zero_in(index)?)));
        let possible = roots.filter(|(_, root)| functions::is_whole(root) || !root.is_constant());
        let (index, root) = possible.min_by_key(|(_, root)| !functions::is_whole(root))?;
        Some(Self {
            index,
            root,
            divisor,
        })
    }

    /// `special` in this case, and `general` at every other whole number.
    pub fn choose(&self, special: Value, general: Value, known: &Assumptions) -> Result<Value> {
        let half = Value::fraction(1, 2);
        let is_reached = if known.is_positive(&(&self.divisor + Value::one())) {
            Value::one()
        } else {
            functions::step(&(&self.divisor + &half), known)?
        };
        let is_passed = functions::step(&(&self.divisor - half), known)?;
        let chosen = (special - &general) * (is_reached - is_passed) + general;
        functions::without_implied_steps(&chosen, known)
    }
}
