//! The name of a place where a symbol is meant. With `pin A at 0`, the weight `rho*g*A` would
//! silently be zero.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Zero;

use super::census::{Use, factors};
use super::evaluate::{is_coordinate, names};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Fault, Result};
use crate::notation::layout::Role;
use crate::syntax::tree::{Expr, ExprKind, Sign, Spanned};

/// Warns of the places that are a size or multiply one, unlike those in a distance such as `x - B` or in a
/// divisor. One is refused if it is at 0 or in a stiffness, where its position cannot be meant.
pub fn places_in_sizes(
    uses: &[Use<'_>],
    places: &[(&Spanned<Name>, &Expr)],
    lets: &BTreeMap<Name, &Expr>,
) -> Result<Vec<Diagnostic>> {
    let sizes = uses.iter().rev();
    let sizes = sizes.filter(|(_, role)| role.is_some_and(|role| role != Role::Geometry));
    // Each expression, whether it is a size by itself and no part of a product, and whether of a stiffness.
    let mut pending: Vec<_> = sizes
        .map(|(expr, role)| (*expr, true, *role == Some(Role::Rigidity)))
        .collect();
    let (mut opened, mut found) = (BTreeSet::new(), BTreeMap::new());
    while let Some((expr, is_size, is_stiffness)) = pending.pop() {
        let factors = factors(expr);
        let is_alone = factors.len() == 1;
        for factor in factors {
            match &factor.kind {
                ExprKind::Name(name) => {
                    let place = places.iter().find(|(place, _)| place.value == *name);
                    if let Some((place, at)) = place.filter(|_| is_size || !is_alone) {
                        if is_stiffness || is_zero(at) {
                            return Err(clash(place, factor));
                        }
                        found
                            .entry(name)
                            .or_insert_with(|| clash(place, factor).with_fault(Fault::Doubt));
                    }
                    let is_size = is_size && is_alone;
                    if opened.insert((name, is_size, is_stiffness)) {
                        pending.extend(lets.get(name).map(|value| (*value, is_size, is_stiffness)));
                    }
                }
                ExprKind::Sum(terms) if !names(factor).any(|(name, _)| is_coordinate(name)) => {
                    let only_adds = terms.iter().all(|term| term.sign == Sign::Plus);
                    let are_sizes = is_size && is_alone && only_adds;
                    pending.extend(
                        terms
                            .iter()
                            .map(|term| (&term.value, are_sizes, is_stiffness)),
                    );
                }
                _ => {}
            }
        }
    }
    Ok(found.into_values().collect())
}

fn is_zero(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Number(number) | ExprKind::Quantity(number, _) if number.value.is_zero())
}

fn clash(place: &Spanned<Name>, factor: &Expr) -> Diagnostic {
    let name = &place.value;
    let message = format!("`{name}` is the name of a place, and stands for its position");
    Diagnostic::at(factor.span, message)
        .label(place.span, "named here")
        .hint("rename the place or the symbol")
        .hint("if the position is meant, write it out in place of the name")
}
