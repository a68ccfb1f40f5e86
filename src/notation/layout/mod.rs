//! From the normal form to the form that a textbook would print.
//!
//! A search writes a value as terms in several ways and keeps the shortest by the measure in
//! `measure`. Signs and the order of factors are settled last, in `print`.

mod atoms;
mod gather;
mod geometric;
mod integrals;
mod leaf;
mod loads;
mod logarithms;
mod macaulay;
mod measure;
mod named_sums;
mod names;
mod order;
mod partial_fractions;
mod parts;
mod print;
mod probes;
mod regroup;
mod relation;
mod search;
mod steps;
mod term;
#[cfg(test)]
mod tests;
mod waves;

use std::cmp::Ordering;
use std::sync::Arc;

pub use self::parts::PartNames;
use self::probes::Probes;
use self::search::FormSearch;
use super::formula::Formula;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::budget::Memo;

/// What a symbol stands for, which decides where it is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// A quantity that the working solves for.
    Unknown,
    /// A force, a couple or an intensity.
    Load,
    /// A settlement or an imposed rotation.
    Movement,
    /// A flexural rigidity, or a factor of one.
    Rigidity,
    /// The stiffness of a spring.
    Spring,
    /// A length, a position, a ratio or a count.
    Geometry,
}

/// Chooses how values are printed.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    symbols: Arc<Vec<(Variable, Role)>>,
    names: Arc<Vec<(Name, Value)>>,
    assumptions: Assumptions,
    probes: Arc<Memo<Option<Probes>>>,
    writes_decimals: bool,
    /// Whether values are solutions in waves, whose rates are roots of the symbols.
    has_waves: bool,
    part_names: PartNames,
}

impl Layout {
    /// `symbols` come in the order in which the user first named them.
    pub fn new(symbols: Vec<(Variable, Role)>, assumptions: Assumptions) -> Self {
        Self {
            symbols: Arc::new(symbols),
            names: Arc::default(),
            assumptions,
            probes: Arc::default(),
            writes_decimals: false,
            has_waves: false,
            part_names: PartNames::default(),
        }
    }

    /// This layout with `unknowns` put first, in that order, and each given a term of its own.
    pub fn with_unknowns(&self, unknowns: &[Variable]) -> Self {
        let first = unknowns.iter().map(|v| (v.clone(), Role::Unknown));
        let others = self.symbols.iter().filter(|(v, _)| !unknowns.contains(v));
        Self {
            symbols: Arc::new(first.chain(others.cloned()).collect()),
            ..self.clone()
        }
    }

    pub fn with_assumptions(&self, assumptions: Assumptions) -> Self {
        Self {
            assumptions,
            probes: Arc::default(),
            ..self.clone()
        }
    }

    /// This layout with further names for values, after those that it has.
    pub fn with_names(&self, names: Vec<(Name, Value)>) -> Self {
        let kept = self.names.iter().filter(|own| !names.contains(own));
        let kept: Vec<_> = kept.cloned().collect();
        Self {
            names: Arc::new([kept, names].concat()),
            ..self.clone()
        }
    }

    /// A symbol with the name that this layout has for `value`, if it has one.
    pub fn symbol_for(&self, value: &Value) -> Option<Variable> {
        let (name, _) = self.names.iter().find(|(_, meaning)| meaning == value)?;
        Some(Variable::Auxiliary(name.clone()))
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    /// This layout in the problem's symbols alone, for text that must stand by itself.
    pub fn without_names(&self) -> Self {
        Self {
            names: Arc::default(),
            ..self.clone()
        }
    }

    /// This layout with `symbol` printed as a load is, ahead of the others.
    pub fn with_load(&self, symbol: Variable) -> Self {
        let symbols = [&[(symbol, Role::Load)], &self.symbols[..]].concat();
        Self {
            symbols: Arc::new(symbols),
            ..self.clone()
        }
    }

    /// This layout with 7.3 for 73/10, or not.
    pub fn with_decimals(self, writes_decimals: bool) -> Self {
        Self {
            writes_decimals,
            ..self
        }
    }

    pub fn has_waves(&self) -> bool {
        self.has_waves
    }

    pub fn with_waves(self, has_waves: bool) -> Self {
        Self { has_waves, ..self }
    }

    pub fn with_part_names(self, part_names: PartNames) -> Self {
        Self { part_names, ..self }
    }

    /// The formula that equals `value` under the assumptions and reads best.
    pub fn formula(&self, value: &Value) -> Formula {
        if let Some(formula) = self.in_rates(value, &Self::formula) {
            return formula;
        }
        self.with_numerals(match value.as_rational() {
            Some(number) => print::number(number),
            None => FormSearch::new(self, value).macaulay_form(value, None),
        })
    }

    /// `value` in ascending powers of x − `origin`, then one term for each Macaulay bracket.
    pub fn series(&self, value: &Value, origin: &Value) -> Formula {
        if let Some(formula) = self.in_rates(value, &|own, value| own.series(value, origin)) {
            return formula;
        }
        self.with_numerals(FormSearch::new(self, value).macaulay_form(value, Some(origin)))
    }

    fn with_numerals(&self, formula: Formula) -> Formula {
        match self.writes_decimals {
            true => formula.with_exact_decimals(),
            false => formula,
        }
    }

    /// The sign that the primitive polynomial `sum` seems to keep. No equality rests on it.
    fn apparent_sign(&self, sum: &Value) -> Option<Ordering> {
        const MOST_TERMS_PROBED: usize = 48;
        const MOST_TERMS_PROVED: usize = 8;
        let known = &self.assumptions;
        if sum.term_count() <= MOST_TERMS_PROBED
            && sum.variables().all(|v| probes::is_probed(v, known))
            && let Ok(Some(probes)) = self.probes.get(|| Probes::within(known))
        {
            return probes.sign(sum.numerator_sum()?);
        }
        let has_signs = |v: &Variable| {
            v.as_part().is_none() && (v.name().is_none() || known.is_positive_symbol(v))
        };
        (sum.term_count() <= MOST_TERMS_PROVED && sum.variables().all(has_signs))
            .then(|| known.sign(sum))?
    }

    /// The role of a symbol, and how many symbols were mentioned before it.
    fn listing(&self, variable: &Variable) -> (Role, usize) {
        let place = self.symbols.iter().position(|(own, _)| own == variable);
        place.map_or((Role::Geometry, self.symbols.len()), |place| {
            (self.symbols[place].1, place)
        })
    }

    fn role(&self, variable: &Variable) -> Role {
        self.listing(variable).0
    }
}
