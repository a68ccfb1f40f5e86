//! What is known of the symbols, and what follows from it: signs, order and identities.
//!
//! Every answer is a proof. Signs are generic: a value counts as positive if it is positive apart
//! from where it happens to vanish, as (a − b)² does at a = b.

mod gaps;
mod identity;
mod linear;
mod parts;
mod sign;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::sync::Arc;

pub use self::sign::times;
use super::value::{Value, Variable};

/// A set of inequalities. By default every symbol but an auxiliary one is positive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    /// Polynomials that are positive. None follows from those before it.
    facts: Arc<Vec<Value>>,
    /// The symbols for which the default is reversed.
    exceptions: Arc<BTreeSet<Variable>>,
}

impl Assumptions {
    /// No inequalities, and `symbols` free to take either sign.
    pub fn with_either_sign(symbols: impl IntoIterator<Item = Variable>) -> Self {
        Self {
            facts: Arc::default(),
            exceptions: Arc::new(symbols.into_iter().collect()),
        }
    }

    /// These assumptions and `lesser < greater`; `None` if that is known to be false.
    pub fn with_order(&self, lesser: &Value, greater: &Value) -> Option<Self> {
        self.with_positive(&(greater - lesser))
    }

    /// These assumptions and `from < value < to`, leaving out a bound that is known to be false.
    pub fn with_between(&self, value: &Value, [from, to]: [&Value; 2]) -> Self {
        let above = self.with_order(from, value).unwrap_or_else(|| self.clone());
        above.with_order(value, to).unwrap_or(above)
    }

    /// These assumptions and `value > 0`; `None` if that is known to be false.
    pub fn with_positive(&self, value: &Value) -> Option<Self> {
        if let Some(sign) = self.sign(value) {
            return sign.is_gt().then(|| self.clone());
        }
        let (sign, unknown) = self.split_undecided(value);
        let fact: Value = unknown.iter().product();
        let fact = if sign.is_lt() { -fact } else { fact };

        let mut extended = self.clone();
        Arc::make_mut(&mut extended.facts).push(fact.clone());
        let mut signed = BTreeSet::new();
        for symbol in extended.facts.iter().flat_map(Value::symbols) {
            if !extended.is_positive_symbol(&symbol)
                && extended.sign(&(&symbol).into()) == Some(Ordering::Greater)
            {
                signed.insert(symbol);
            }
        }
        if !signed.is_empty() {
            extended.exceptions = Arc::new(&*extended.exceptions ^ &signed);
        }
        Some(extended)
    }

    /// These assumptions, with each symbol that is free to take either sign taken as positive.
    pub fn with_positive_symbols(&self) -> Self {
        let free = self
            .exceptions
            .iter()
            .filter(|symbol| !self.is_positive_symbol(symbol));
        free.fold(self.clone(), |known, symbol| {
            known.with_positive(&symbol.into()).unwrap_or(known)
        })
    }

    /// These assumptions without the facts that mention any of `symbols`.
    pub fn without(&self, symbols: &[Variable]) -> Self {
        let kept = self
            .facts
            .iter()
            .filter(|fact| !symbols.iter().any(|symbol| fact.depends_on(symbol)));
        Self {
            facts: Arc::new(kept.cloned().collect()),
            exceptions: self.exceptions.clone(),
        }
    }

    /// The polynomials that are assumed positive, besides the symbols.
    pub fn facts(&self) -> &[Value] {
        &self.facts
    }

    /// How `left` compares with `right`, if that is the same wherever the assumptions hold.
    pub fn compare(&self, left: &Value, right: &Value) -> Option<Ordering> {
        self.sign(&(left - right))
    }

    pub fn is_positive(&self, value: &Value) -> bool {
        self.sign(value) == Some(Ordering::Greater)
    }

    /// Whether `symbol` counts as positive without any fact.
    pub fn is_positive_symbol(&self, symbol: &Variable) -> bool {
        matches!(symbol, Variable::Auxiliary(_)) == self.exceptions.contains(symbol)
    }

    /// The facts that share a symbol with `value`, directly or through one another.
    fn facts_bearing_on(&self, value: &Value) -> Vec<&Value> {
        if self.facts.is_empty() {
            return Vec::new();
        }
        let mut symbols = value.symbols();
        let mut found = Vec::new();
        let mut others: Vec<&Value> = self.facts.iter().collect();
        loop {
            let (linked, unlinked): (Vec<&Value>, _) = others.into_iter().partition(|fact| {
                fact.variables().any(|v| {
                    symbols.contains(v)
                        || v.as_atom().is_some() && symbols.iter().any(|s| v.depends_on(s))
                })
            });
            if linked.is_empty() || unlinked.is_empty() {
                found.extend(linked);
                return found;
            }
            symbols.extend(
                linked
                    .iter()
                    .flat_map(|fact| fact.variables())
                    .flat_map(|v| Value::from(v).symbols()),
            );
            found.extend(linked);
            others = unlinked;
        }
    }
}
