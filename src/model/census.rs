//! Which names of a structure are symbols, and what each stands for, from where it is written.

use std::collections::{BTreeMap, BTreeSet};

use super::evaluate::{bare_name, is_coordinate, names};
use crate::algebra::name::Name;
use crate::notation::layout::Role;
use crate::syntax::tree::{Expr, ExprKind, Operation, descendants};

/// An expression of the structure, and what it gives. An `assume` line gives nothing: `None`.
pub type Use<'a> = (&'a Expr, Option<Role>);

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub role: Role,
    /// Whether it stands only in loads and imposed movements, and so may be negative.
    pub takes_either_sign: bool,
    /// The byte at which the file first names it.
    pub first_named: usize,
}

/// The names in `uses`, and in the `let` lines that they lead to.
pub fn take<'a>(uses: &[Use<'a>], lets: &BTreeMap<Name, &'a Expr>) -> BTreeMap<Name, Entry> {
    let mut found: BTreeMap<&Name, (BTreeSet<Option<Role>>, usize)> = BTreeMap::new();
    let mut pending = uses.to_vec();
    let mut opened = Vec::new();
    while let Some((expr, role)) = pending.pop() {
        opened.push((expr, role));
        for (name, span) in names(expr).filter(|(name, _)| !is_coordinate(name)) {
            let (roles, first) = found.entry(name).or_insert((BTreeSet::new(), span.start));
            *first = span.start.min(*first);
            if roles.insert(role) {
                pending.extend(lets.get(name).map(|definition| (*definition, role)));
            }
        }
    }
    let is_geometry = |name: &Name| {
        let roles = found.get(name).map(|(roles, _)| roles);
        roles.is_none_or(|roles| roles.contains(&Some(Role::Geometry)))
    };
    let shapes: BTreeSet<&Name> = opened
        .iter()
        .flat_map(|(expr, _)| shape_parameters(expr, is_geometry))
        .collect();
    let entries = found.iter().map(|(&name, (roles, first_named))| {
        let mut roles = roles.iter().flatten();
        // Roles are ordered from loads to geometry, and the last that applies is the telling one.
        let role = roles.next_back().copied().unwrap_or(Role::Geometry);
        let entry = Entry {
            role: if shapes.contains(name) {
                Role::Geometry
            } else {
                role
            },
            takes_either_sign: matches!(role, Role::Load | Role::Movement),
            first_named: *first_named,
        };
        (name.clone(), entry)
    });
    entries.collect()
}

/// In a function of `x` with a symbol for its size, the other symbols: the `r` of `EI*(1 + r*x)`.
fn shape_parameters(expr: &Expr, is_geometry: impl Fn(&Name) -> bool) -> Vec<&Name> {
    let sizes: Vec<&Name> = factors(expr).into_iter().filter_map(bare_name).collect();
    let varies = names(expr).any(|(name, _)| is_coordinate(name));
    if !varies || sizes.iter().all(|name| is_geometry(name)) {
        return Vec::new();
    }
    let loads = descendants(expr).filter_map(|part| Some(part.as_general_load()?.0.value));
    let loads: Vec<&Name> = loads.collect();
    let all = names(expr).map(|(name, _)| name);
    all.filter(|name| !sizes.contains(name) && !loads.contains(name))
        .collect()
}

/// What multiplies the whole of `expr`, without numbers, signs and exponents.
pub fn factors(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Negate(inner) | ExprKind::Power { base: inner, .. } => factors(inner),
        ExprKind::Product(all) => all
            .iter()
            .filter(|factor| factor.operation == Operation::Multiply)
            .flat_map(|factor| factors(&factor.value))
            .collect(),
        ExprKind::Number(_) | ExprKind::Pi => Vec::new(),
        // Of `q(x)`, the name is the size.
        _ if expr.as_general_load().is_some() => descendants(expr).skip(1).take(1).collect(),
        _ => vec![expr],
    }
}
