//! Keeps the digits of a sum that vanishes where positions meet.
//!
//! An integral from a to b, near the end L of a range, gives sums in a, b and L whose terms nearly cancel. Written
//! in a and the gaps b − a and L − b, the same sums have no large terms to lose.

use std::collections::HashMap;

use super::outside_atoms;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};

/// Longer sums, and those in more symbols, grow too much.
const MOST_TERMS: usize = 200;
const MOST_SYMBOLS: usize = 8;

/// A symbol for `greater − lesser`.
#[derive(Clone)]
pub struct Gap {
    pub symbol: Variable,
    pub lesser: Variable,
    pub greater: Variable,
}

/// Rewrites the sums of one problem, and remembers what it has worked out.
pub struct Gaps<'a> {
    assumptions: &'a Assumptions,
    chains: HashMap<Vec<Variable>, Vec<Variable>>,
    sums: HashMap<Value, Option<(Value, Vec<Gap>)>>,
}

impl<'a> Gaps<'a> {
    pub fn new(assumptions: &'a Assumptions) -> Self {
        Self {
            assumptions,
            chains: HashMap::new(),
            sums: HashMap::new(),
        }
    }

    /// `sum` in gaps, if it is zero when some of its positions meet.
    pub fn rewritten(&mut self, sum: &Value) -> Option<(Value, Vec<Gap>)> {
        let facts = self.assumptions.facts();
        let is_position = |v: &&Variable| {
            matches!(v, Variable::Symbol(_)) && facts.iter().any(|fact| fact.depends_on(v))
        };
        let symbols: Vec<Variable> = sum.variables().filter(is_position).cloned().collect();
        if !(3..=MOST_TERMS).contains(&sum.term_count())
            || !(2..=MOST_SYMBOLS).contains(&symbols.len())
        {
            return None;
        }
        let chain = self
            .chains
            .entry(symbols)
            .or_insert_with_key(|symbols| longest_chain(symbols, self.assumptions));
        self.sums
            .entry(sum.clone())
            .or_insert_with(|| along(chain, sum))
            .clone()
    }
}

fn along(chain: &[Variable], sum: &Value) -> Option<(Value, Vec<Gap>)> {
    if !(0..chain.len().saturating_sub(1)).any(|zeros| vanishes(sum, chain, zeros)) {
        return None;
    }
    let mut position = Value::from(&chain[0]);
    let mut images = Vec::new();
    let mut gaps = Vec::new();
    for pair in chain.windows(2) {
        let (lesser, greater) = (pair[0].clone(), pair[1].clone());
        let symbol = Variable::auxiliary(&format!("#{} - {}", greater.name()?, lesser.name()?));
        position = position + Value::from(&symbol);
        images.push((greater.clone(), position.clone()));
        gaps.push(Gap {
            symbol,
            lesser,
            greater,
        });
    }
    Some((outside_atoms(sum, images).ok()?, gaps))
}

/// Symbols that are known to rise in this order.
fn longest_chain(symbols: &[Variable], assumptions: &Assumptions) -> Vec<Variable> {
    let is_less = |first: &Variable, second: &Variable| {
        assumptions.is_positive(&(Value::from(second) - Value::from(first)))
    };
    let mut ordered = symbols.to_vec();
    ordered.sort_by_cached_key(|symbol| {
        symbols
            .iter()
            .filter(|other| is_less(other, symbol))
            .count()
    });
    let mut chains: Vec<Vec<Variable>> = Vec::new();
    for symbol in ordered {
        let below = chains
            .iter()
            .filter(|chain| chain.last().is_some_and(|top| is_less(top, &symbol)));
        let mut chain = below
            .max_by_key(|chain| chain.len())
            .cloned()
            .unwrap_or_default();
        chain.push(symbol);
        chains.push(chain);
    }
    chains.into_iter().max_by_key(Vec::len).unwrap_or_default()
}

/// Whether `sum` is zero with the first `zeros` positions at 0 and all the others at the last.
fn vanishes(sum: &Value, chain: &[Variable], zeros: usize) -> bool {
    let end = Value::from(&chain[chain.len() - 1]);
    let places = chain.iter().enumerate().map(|(index, symbol)| {
        (
            symbol.clone(),
            if index < zeros {
                Value::zero()
            } else {
                end.clone()
            },
        )
    });
    let there = outside_atoms(sum, places.collect());
    there.is_ok_and(|there| there.is_zero())
}
