//! Load cases, their combinations, and checks.

use std::collections::{BTreeMap, BTreeSet};

use super::{Expr, ExprKind, Spanned, Unit, descendants};
use crate::algebra::name::Name;
use crate::diagnostic::Span;

/// What a problem says of cases. Any load may be in one, and any question under one, so each is
/// known here by the span of its statement.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Loadings {
    pub cases: BTreeMap<Span, CaseLine>,
    pub combinations: Vec<Combination>,
    /// The names after `under`.
    pub under: BTreeMap<Span, Vec<Spanned<Name>>>,
    /// The loads on a frame that are `patterned`.
    pub patterned: BTreeSet<Span>,
}

/// `case G "Permanent":`
#[derive(Clone, Debug, PartialEq)]
pub struct CaseLine {
    pub name: Spanned<Name>,
    pub title: Option<String>,
    /// Whether it only repeats the loads of a combination, for a page, and so never acts with the rest.
    pub restates_combination: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Combination {
    pub name: Spanned<Name>,
    pub title: Option<String>,
    /// A name in it is that of a case or a combination, if there is one, and else a symbol.
    pub value: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    pub caption: Option<String>,
    pub compared: Compared,
    pub unit: Option<Unit>,
}

/// An inequality, the way round that it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Compared {
    pub left: Expr,
    pub right: Expr,
    /// Whether the left is to be the lesser.
    pub rises: bool,
    pub strict: bool,
}

impl Loadings {
    pub fn has(&self, name: &Name) -> bool {
        let cases = self.cases.values().map(|own| &own.name);
        let mut all = cases.chain(self.combinations.iter().map(|own| &own.name));
        all.any(|own| own.value == *name)
    }

    /// The symbols in the factors of the combinations.
    pub fn symbols(&self) -> Vec<&Expr> {
        let mut symbols = Vec::new();
        for combination in &self.combinations {
            descendants(&combination.value).for_each(|part| {
                if matches!(&part.kind, ExprKind::Name(name) if !self.has(name)) {
                    symbols.push(part);
                }
            });
        }
        symbols
    }
}
