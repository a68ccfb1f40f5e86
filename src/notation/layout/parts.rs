//! The names under which one report prints its parts.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::algebra::name::Name;
use crate::algebra::value::Part;
use crate::budget;

/// Shared by every layout of one problem, so that no name has two meanings.
#[derive(Clone, Debug, Default)]
pub struct PartNames(Arc<Mutex<Register>>);

#[derive(Debug, Default)]
struct Register {
    taken: BTreeSet<Name>,
    given: BTreeMap<Part, Name>,
}

impl PartNames {
    /// Names that keep clear of `taken`.
    pub fn avoiding(taken: BTreeSet<Name>) -> Self {
        let given = BTreeMap::new();
        Self(Arc::new(Mutex::new(Register { taken, given })))
    }

    /// The label of `part`, with a further subscript if the label is in use.
    pub fn of(&self, part: &Part) -> Name {
        let mut register = self.register();
        if let Some(name) = register.given.get(part) {
            return name.clone();
        }
        let mut name = part.label().clone();
        if budget::heed().is_err() {
            return name;
        }
        for count in 2.. {
            if register.taken.insert(name.clone()) {
                break;
            }
            name = Name::new(&format!("{}_{count}", part.label()));
        }
        register.given.insert(part.clone(), name.clone());
        name
    }

    /// The latest part that has been named, of those that come before `part` if there is one.
    pub fn latest_before(&self, part: Option<&Part>) -> Option<(Part, Name)> {
        let register = self.register();
        let found = match part {
            Some(part) => register.given.range::<Part, _>(..part).next_back(),
            None => register.given.last_key_value(),
        };
        found.map(|(part, name)| (part.clone(), name.clone()))
    }

    fn register(&self) -> MutexGuard<'_, Register> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
