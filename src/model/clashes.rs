//! The name of a place where a symbol is meant. With `pin A at 0`, the weight `rho*g*A` would
//! silently be zero.

use std::collections::{BTreeMap, BTreeSet};

use super::census::{Use, factors};
use super::evaluate::{is_coordinate, names};
use crate::algebra::layout::Role;
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::tree::{Expr, ExprKind, Sign, Spanned};

/// Refuses a place that is a size or multiplies one. In a distance such as `x - B` or `B - A`, and
/// as a divisor, it is a position.
pub fn refuse_places_as_sizes(
    uses: &[Use<'_>],
    places: &[(&Spanned<Name>, &Expr)],
    lets: &BTreeMap<Name, &Expr>,
) -> Result<()> {
    let sizes = uses.iter().rev();
    let sizes = sizes.filter(|(_, role)| role.is_some_and(|role| role != Role::Geometry));
    // Each expression, and whether it is a size by itself rather than a part of a product.
    let mut pending: Vec<(&Expr, bool)> = sizes.map(|(expr, _)| (*expr, true)).collect();
    let mut opened = BTreeSet::new();
    while let Some((expr, is_size)) = pending.pop() {
        let factors = factors(expr);
        let is_alone = factors.len() == 1;
        for factor in factors {
            match &factor.kind {
                ExprKind::Name(name) => {
                    let place = places.iter().find(|(place, _)| place.value == *name);
                    if let Some((place, _)) = place.filter(|_| is_size || !is_alone) {
                        return Err(clash(place, factor));
                    }
                    let is_size = is_size && is_alone;
                    if opened.insert((name, is_size)) {
                        pending.extend(lets.get(name).map(|value| (*value, is_size)));
                    }
                }
                ExprKind::Sum(terms) if !names(factor).any(|(name, _)| is_coordinate(name)) => {
                    let only_adds = terms.iter().all(|term| term.sign == Sign::Plus);
                    let are_sizes = is_size && is_alone && only_adds;
                    pending.extend(terms.iter().map(|term| (&term.value, are_sizes)));
                }
                _ => {}
            }
        }
    }
    Ok(())
}

fn clash(place: &Spanned<Name>, factor: &Expr) -> Diagnostic {
    let name = &place.value;
    let message = format!("`{name}` is the name of a place, and stands for its position");
    Diagnostic::at(factor.span, message)
        .label(place.span, "named here")
        .hint("rename the place or the symbol")
        .hint("if the position is meant, write it out in place of the name")
}
