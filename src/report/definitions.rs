//! What the names from `let`, `given` and `--set` stand for, as they are typed.

use std::collections::{BTreeMap, BTreeSet};

use crate::algebra::name::Name;
use crate::model::evaluate::{is_elementary, names};
use crate::syntax::tree::{Expr, Problem, Setting, Spanned, Statement};

pub struct Definitions<'a> {
    /// In the order of the file.
    all: Vec<Definition<'a>>,
    places: BTreeMap<&'a Name, usize>,
}

#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub name: &'a Spanned<Name>,
    pub value: &'a Expr,
    /// Whether the name stays a symbol, and is not just short for its value.
    pub is_given: bool,
}

impl<'a> Definitions<'a> {
    /// Those that ask nothing of the solution. `overrides` take the place of `given` numbers.
    pub fn of(problem: &'a Problem, overrides: &'a [Setting]) -> Self {
        let given = |own: &'a Setting| Definition {
            name: &own.name,
            value: &own.value,
            is_given: true,
        };
        let stated = problem
            .statements
            .iter()
            .flat_map(|line| match &line.value {
                Statement::Given(settings) => settings.iter().map(given).collect(),
                Statement::Let { name, value } if is_elementary(value) => vec![Definition {
                    name,
                    value,
                    is_given: false,
                }],
                _ => Vec::new(),
            });
        let (mut all, mut places) = (Vec::<Definition>::new(), BTreeMap::new());
        for own in stated.chain(overrides.iter().map(given)) {
            let place = *places.entry(&own.name.value).or_insert(all.len());
            match all.get_mut(place) {
                Some(first) if first.is_given => *first = own,
                Some(_) => {}
                None => all.push(own),
            }
        }
        Self { all, places }
    }

    pub fn get(&self, name: &Name) -> Option<Definition<'a>> {
        Some(self.all[*self.places.get(name)?])
    }

    /// The names in `expressions`, and in their definitions at any depth.
    pub fn names_behind<'e>(
        &'e self,
        expressions: impl IntoIterator<Item = &'e Expr>,
    ) -> BTreeSet<&'e Name> {
        let (mut found, mut pending) = (BTreeSet::new(), Vec::from_iter(expressions));
        while let Some(expr) = pending.pop() {
            let unseen = names(expr).filter(|(name, _)| found.insert(*name));
            pending.extend(unseen.filter_map(|(name, _)| Some(self.get(name)?.value)));
        }
        found
    }

    /// Those of the `chosen` names in the order of the file, but each after those that it uses.
    pub fn in_order(&self, chosen: &BTreeSet<&Name>) -> Vec<Definition<'a>> {
        let own = self.all.iter().rev();
        let own = own.filter(|own| chosen.contains(&own.name.value));
        let mut pending: Vec<_> = own.map(|own| (*own, false)).collect();
        let (mut seen, mut ordered) = (BTreeSet::new(), Vec::new());
        while let Some((own, is_ready)) = pending.pop() {
            if is_ready {
                ordered.push(own);
            } else if seen.insert(&own.name.value) {
                pending.push((own, true));
                let used = names(own.value).filter(|(name, _)| chosen.contains(name));
                pending.extend(used.filter_map(|(name, _)| Some((self.get(name)?, false))));
            }
        }
        ordered
    }
}

/// `problem` with a `let` for each of `fixed`, ahead of its other statements.
pub fn with_lets(problem: &Problem, fixed: &[Definition<'_>]) -> Problem {
    let mut restated = problem.clone();
    let chosen: BTreeSet<&Name> = fixed.iter().map(|own| &own.name.value).collect();
    restated
        .statements
        .retain_mut(|line| match &mut line.value {
            Statement::Given(settings) => {
                settings.retain(|own| !chosen.contains(&own.name.value));
                true
            }
            Statement::Let { name, .. } => !chosen.contains(&name.value),
            _ => true,
        });
    let lets = fixed.iter().map(|own| Spanned {
        span: own.name.span.to(own.value.span),
        value: Statement::Let {
            name: own.name.clone(),
            value: own.value.clone(),
        },
    });
    restated.statements.splice(0..0, lets);
    restated
}
