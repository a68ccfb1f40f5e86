//! Named parts: values that are kept as one variable, because multiplied out they would be vast.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Atom, Value, Variable};
use crate::algebra::digest::digest;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{Limit, Result};
use crate::algebra::name::Name;
use crate::algebra::polynomial::Union;
use crate::budget;

/// A definition of no more terms is written out again after a substitution, if it holds no part.
const MOST_TERMS_OF_A_RATIO: usize = 12;
const MOST_TERMS_OF_A_POLYNOMIAL: usize = 200;

/// A variable that stands for its definition, which may hold earlier parts.
#[derive(Clone)]
pub struct Part {
    /// The name that it would like. A report may have to give it another.
    label: Name,
    definition: Value,
    /// The other variables of the definition, and of the parts in it at any depth.
    ingredients: Arc<[Value]>,
    /// One more than that of the deepest part in the definition.
    depth: usize,
    /// A 128-bit hash of the definition. It stands in for it when parts are compared, which would
    /// otherwise walk every path through a recurrence.
    fingerprint: [u64; 2],
    probe: Option<Enclosure>,
}

impl Part {
    pub fn label(&self) -> &Name {
        &self.label
    }

    pub fn definition(&self) -> &Value {
        &self.definition
    }

    pub(super) fn ingredients(&self) -> &[Value] {
        &self.ingredients
    }

    /// Its value at the point of [`Value::probe`].
    pub(super) fn probe(&self) -> Option<Enclosure> {
        self.probe.clone()
    }

    /// A part of the same name for what the definition has become, unless that is now short.
    pub fn redefined(&self, definition: Value) -> Result<Value> {
        let most = match definition.denominator_sums().next() {
            Some(_) => MOST_TERMS_OF_A_RATIO,
            None => MOST_TERMS_OF_A_POLYNOMIAL,
        };
        match !definition.has_parts() && definition.size() <= most {
            true => Ok(definition),
            false => definition.named(self.label.clone()),
        }
    }

    /// A part comes after all that it is defined by.
    fn key(&self) -> (usize, &Name, [u64; 2]) {
        (self.depth, &self.label, self.fingerprint)
    }
}

impl Value {
    /// This value as a part, unless it is a single term already.
    pub fn named(self, label: Name) -> Result<Value> {
        budget::heed()?;
        if self.is_monomial() {
            return Ok(self);
        }
        let fingerprint = [0_u8, 1].map(|seed| digest((seed, &self)));
        let part = Part {
            label,
            ingredients: self.ingredients()?,
            depth: 1 + self.parts().map(|part| part.depth).max().unwrap_or(0),
            fingerprint,
            probe: self.probe(),
            definition: self,
        };
        Ok(Atom::Part(Box::new(part)).into())
    }

    /// The parts in the polynomials, not those inside atoms. One may come more than once.
    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.variables().filter_map(Variable::as_part)
    }

    pub fn has_parts(&self) -> bool {
        self.parts().next().is_some()
    }

    fn ingredients(&self) -> Result<Arc<[Value]>> {
        let own = self.variables().filter(|v| v.as_part().is_none());
        let own: BTreeSet<Value> = own.map(Value::from).collect();
        let inherited = || self.parts().map(|part| &part.ingredients);
        let none = Arc::default();
        let mut all = Union::new(inherited().max_by_key(|list| list.len()).unwrap_or(&none));
        inherited().for_each(|list| all.include_list(list));
        all.include(own.iter());
        Limit::Symbols.admit(all.len())?;
        Ok(all.to_list())
    }
}

impl PartialEq for Part {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Part {}

impl Ord for Part {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Part {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Part {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

impl fmt::Debug for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.label.fmt(f)
    }
}
