//! The expressions of a frame's statements, before anything is worked out.

use crate::model::census::Use;
use crate::notation::layout::Role;
use crate::syntax::tree::{Expr, FrameStatement, Place, Spanned};

/// Every expression, and what it gives.
pub fn uses(statements: &[Spanned<FrameStatement>]) -> Vec<Use<'_>> {
    let mut uses = Vec::new();
    for Spanned { value, .. } in statements {
        let role = match value {
            FrameStatement::Node { .. } => Role::Geometry,
            FrameStatement::Member { .. } | FrameStatement::Stiffness { .. } => Role::Rigidity,
            FrameStatement::Spring { .. }
            | FrameStatement::Property { .. }
            | FrameStatement::Hinge { .. } => Role::Spring,
            FrameStatement::Support { .. }
            | FrameStatement::Expansion { .. }
            | FrameStatement::Imposed { .. } => Role::Movement,
            FrameStatement::Point { .. }
            | FrameStatement::Couple { .. }
            | FrameStatement::Distributed { .. } => Role::Load,
        };
        let mut positions = positions(value);
        positions.extend(match value {
            FrameStatement::Support { .. } => value.angle(),
            FrameStatement::Imposed { what, .. } => what.depth(),
            _ => None,
        });
        uses.extend(value.expressions().into_iter().map(|expr| {
            let is_position = positions.iter().any(|at| at.span == expr.span);
            (expr, Some(if is_position { Role::Geometry } else { role }))
        }));
    }
    uses
}

/// What `statement` places on a member.
pub(super) fn positions(statement: &FrameStatement) -> Vec<&Expr> {
    match statement {
        FrameStatement::Point { place, .. } | FrameStatement::Couple { place, .. } => match place {
            Place::Member { at, .. } => vec![at],
            Place::Node(_) => Vec::new(),
        },
        FrameStatement::Distributed {
            range: Some((from, to)),
            ..
        } => vec![from, to],
        FrameStatement::Imposed { places, .. } | FrameStatement::Property { places, .. } => {
            places.iter().collect()
        }
        _ => Vec::new(),
    }
}
