//! The expressions and names of a beam's statements, before anything is worked out.

use super::repeated::loaded_span;
use crate::algebra::name::Name;
use crate::model::census::Use;
use crate::notation::layout::Role;
use crate::syntax::tree::{BeamStatement, Expr, Intensity, Range, Spanned};

/// Every expression, and what it gives.
pub fn uses(statements: &[Spanned<BeamStatement>]) -> Vec<Use<'_>> {
    let mut uses = Vec::new();
    for statement in statements {
        let sizes: Vec<(&Expr, Role)> = match &statement.value {
            BeamStatement::Length(length) => vec![(length, Role::Geometry)],
            BeamStatement::Spans(groups) => groups
                .iter()
                .flat_map(|group| group.count.iter().chain([&group.length]))
                .map(|expr| (expr, Role::Geometry))
                .collect(),
            BeamStatement::Stiffness { value, .. } => vec![(value, Role::Rigidity)],
            BeamStatement::Support {
                settles, rotates, ..
            } => (settles.iter().chain(rotates))
                .map(|expr| (expr, Role::Movement))
                .collect(),
            BeamStatement::Spring { stiffness, .. }
            | BeamStatement::Property {
                value: stiffness, ..
            } => vec![(stiffness, Role::Spring)],
            BeamStatement::Train { forces, spacings } => {
                (forces.iter().map(|own| (own, Role::Load)))
                    .chain(spacings.iter().map(|own| (own, Role::Geometry)))
                    .collect()
            }
            BeamStatement::Release { stiffness, .. } => {
                stiffness.iter().map(|own| (own, Role::Spring)).collect()
            }
            BeamStatement::Expansion(value) => vec![(value, Role::Movement)],
            BeamStatement::Imposed { what, .. } => {
                (what.sizes().into_iter().map(|own| (own, Role::Movement)))
                    .chain(what.depth().map(|own| (own, Role::Geometry)))
                    .collect()
            }
            BeamStatement::Point { force: size, .. }
            | BeamStatement::Couple { moment: size, .. } => vec![(size, Role::Load)],
            BeamStatement::Distributed { intensity, .. } => match intensity {
                Intensity::Uniform(size) | Intensity::Varying(size) => vec![(size, Role::Load)],
                Intensity::Linear(first, last) => vec![(first, Role::Load), (last, Role::Load)],
            },
        };
        uses.extend(sizes.into_iter().map(|(expr, role)| (expr, Some(role))));
        uses.extend(statement.value.angle().map(|expr| (expr, Some(Role::Load))));
        let places = positions(&statement.value).chain(loaded_span(&statement.value));
        uses.extend(places.map(|expr| (expr, Some(Role::Geometry))));
    }
    uses
}

/// The expressions that count spans.
pub fn counts(statements: &[Spanned<BeamStatement>]) -> Vec<&Expr> {
    let groups = statements.iter().flat_map(|line| match &line.value {
        BeamStatement::Spans(groups) => groups.as_slice(),
        _ => &[],
    });
    let numbers = statements
        .iter()
        .filter_map(|line| loaded_span(&line.value));
    let counts = groups.filter_map(|group| group.count.as_ref());
    counts.chain(numbers).collect()
}

/// The names of supports and releases, each with its position.
pub fn places(statements: &[Spanned<BeamStatement>]) -> Vec<(&Spanned<Name>, &Expr)> {
    let named = statements.iter().filter_map(|line| match &line.value {
        BeamStatement::Support { name, at, .. }
        | BeamStatement::Spring { name, at, .. }
        | BeamStatement::Release { name, at, .. } => Some((name.as_ref()?, at)),
        _ => None,
    });
    named.collect()
}

/// What `statement` places on the beam.
pub(super) fn positions(statement: &BeamStatement) -> impl Iterator<Item = &Expr> {
    let at = match statement {
        BeamStatement::Support { at, .. }
        | BeamStatement::Spring { at, .. }
        | BeamStatement::Release { at, .. }
        | BeamStatement::Point { at, .. }
        | BeamStatement::Couple { at, .. } => Some(at),
        BeamStatement::Imposed { at, .. } | BeamStatement::Property { at, .. } => at.as_ref(),
        _ => None,
    };
    let ends = between(statement).map(|(from, to, _)| [from, to]);
    at.into_iter().chain(ends.into_iter().flatten())
}

/// The `from a to b` of `statement`, if it has one.
pub(super) fn between(statement: &BeamStatement) -> Option<(&Expr, &Expr, &Spanned<Range>)> {
    let (BeamStatement::Stiffness { range, .. }
    | BeamStatement::Distributed { range, .. }
    | BeamStatement::Property { range, .. }
    | BeamStatement::Imposed { range, .. }) = statement
    else {
        return None;
    };
    let range = range.as_ref()?;
    match &range.value {
        Range::Between { from, to } | Range::PartOfSpans { from, to, .. } => {
            Some((from, to, range))
        }
        Range::OnSpan(_) | Range::OnEachSpan => None,
    }
}
