//! What the statements of a problem say as a whole.

use super::{
    BeamStatement, Expr, FrameStatement, Intensity, Problem, Rigidity, Setting, Spanned, Statement,
    Structure, descendants,
};
use crate::algebra::name::Name;
use crate::diagnostic::Span;
use std::collections::BTreeMap;

impl Problem {
    /// The items of all its `given` lines.
    pub fn given(&self) -> impl Iterator<Item = &Setting> {
        self.statements.iter().flat_map(|line| match &line.value {
            Statement::Given(settings) => settings.as_slice(),
            _ => &[],
        })
    }

    /// The loads that are any function, each with the place where it is first stated.
    pub fn general_loads(&self) -> BTreeMap<&Name, Span> {
        let mut loads = BTreeMap::new();
        for intensity in self.structure.varying_intensities() {
            descendants(intensity).for_each(|part| {
                if let Some(name) = part.as_general_load_at_x() {
                    loads.entry(name).or_insert(part.span);
                }
            });
        }
        loads
    }

    /// Whether it has no `beam` or `frame` line.
    pub fn starts_without_header(&self) -> bool {
        let first_part = match &self.structure {
            Structure::Beam(statements) => statements.first().map(|statement| statement.span),
            Structure::Frame(_) => None,
        };
        let first_question = self.statements.first().map(|statement| statement.span);
        [first_part, first_question].contains(&Some(self.header))
    }

    /// The expressions of all statements other than those of the structure.
    pub fn statement_expressions(&self) -> impl Iterator<Item = &Expr> {
        let statements = self.statements.iter();
        (statements.flat_map(|line| line.value.expressions())).chain(self.loadings.symbols())
    }

    /// Whether a foundation or an axial force acts through the deflection.
    pub fn has_waves(&self) -> bool {
        let is_second_order = |own: &Spanned<Statement>| {
            matches!(own.value, Statement::Theory(super::Theory::SecondOrder))
        };
        let acts = |kind: &super::Property| *kind != super::Property::Mass;
        self.statements.iter().any(is_second_order)
            || match &self.structure {
                Structure::Beam(lines) => (lines.iter()).any(
                    |own| matches!(&own.value, BeamStatement::Property { kind, .. } if acts(kind)),
                ),
                Structure::Frame(lines) => (lines.iter()).any(
                    |own| matches!(&own.value, FrameStatement::Property { kind, .. } if acts(kind)),
                ),
            }
    }
}

impl Structure {
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            Self::Beam(lines) => lines.iter().flat_map(|l| l.value.expressions()).collect(),
            Self::Frame(lines) => lines.iter().flat_map(|l| l.value.expressions()).collect(),
        }
    }

    /// The span of each statement.
    pub fn lines(&self) -> Vec<Span> {
        match self {
            Self::Beam(lines) => lines.iter().map(|line| line.span).collect(),
            Self::Frame(lines) => lines.iter().map(|line| line.span).collect(),
        }
    }

    /// Keeps the statements whose spans are `chosen`.
    pub fn retain(&mut self, chosen: impl Fn(Span) -> bool) {
        match self {
            Self::Beam(lines) => lines.retain(|line| chosen(line.span)),
            Self::Frame(lines) => lines.retain(|line| chosen(line.span)),
        }
    }

    /// Adds the statement at `original` once more, as if at `span`.
    pub fn repeat(&mut self, original: Span, span: Span) {
        fn copy<T: Clone>(lines: &[Spanned<T>], original: Span, span: Span) -> Option<Spanned<T>> {
            let value = lines.iter().find(|own| own.span == original)?.value.clone();
            Some(Spanned { value, span })
        }
        match self {
            Self::Beam(lines) => lines.extend(copy(lines, original, span)),
            Self::Frame(lines) => lines.extend(copy(lines, original, span)),
        }
    }

    /// The formula of each `distributed` line.
    pub fn varying_intensities(&self) -> Vec<&Expr> {
        match self {
            Self::Beam(lines) => (lines.iter())
                .filter_map(|line| match &line.value {
                    BeamStatement::Distributed {
                        intensity: Intensity::Varying(own),
                        ..
                    } => Some(own),
                    _ => None,
                })
                .collect(),
            Self::Frame(lines) => (lines.iter())
                .filter_map(|line| match &line.value {
                    FrameStatement::Distributed {
                        intensity: Intensity::Varying(own),
                        ..
                    } => Some(own),
                    _ => None,
                })
                .collect(),
        }
    }

    /// Whether a line gives the stiffness of the whole, in place of the default.
    pub fn states_stiffness(&self) -> bool {
        match self {
            Self::Beam(lines) => lines.iter().any(|line| {
                matches!(
                    line.value,
                    BeamStatement::Stiffness {
                        kind: Rigidity::Flexural,
                        range: None,
                        ..
                    }
                )
            }),
            Self::Frame(lines) => lines.iter().any(|line| {
                matches!(
                    line.value,
                    FrameStatement::Stiffness {
                        kind: Rigidity::Flexural,
                        member: None,
                        ..
                    }
                )
            }),
        }
    }

    /// Whether it has members, and all are bars.
    pub fn is_truss(&self) -> bool {
        let Self::Frame(lines) = self else {
            return false;
        };
        let mut members = lines.iter().filter_map(|line| match line.value {
            FrameStatement::Member { is_bar, .. } => Some(is_bar),
            _ => None,
        });
        members.next() == Some(true) && members.all(|is_bar| is_bar)
    }

    /// Whether some bar has no axial stiffness stated for it.
    pub fn has_bar_without_stiffness(&self) -> bool {
        let Self::Frame(lines) = self else {
            return false;
        };
        let stated = lines.iter().filter_map(|line| match &line.value {
            FrameStatement::Stiffness {
                kind: Rigidity::Axial,
                member,
                ..
            } => Some(member),
            _ => None,
        });
        let stated: Vec<_> = stated.collect();
        lines.iter().any(|line| {
            matches!(&line.value, FrameStatement::Member { name, is_bar: true, stiffnesses, .. }
            if stiffnesses.is_empty() && !stated.iter().any(|own| holds_for(own, &name.value)))
        })
    }

    /// Every stiffness of a section, with its kind.
    pub fn rigidities(&self) -> Vec<(Rigidity, &Expr)> {
        let mut found = Vec::new();
        match self {
            Self::Beam(lines) => lines.iter().for_each(|line| {
                if let BeamStatement::Stiffness { kind, value, .. } = &line.value {
                    found.push((*kind, value));
                }
            }),
            Self::Frame(lines) => lines.iter().for_each(|line| match &line.value {
                FrameStatement::Stiffness { kind, value, .. } => found.push((*kind, value)),
                FrameStatement::Member { stiffnesses, .. } => {
                    found.extend(stiffnesses.iter().map(|(kind, value)| (*kind, value)));
                }
                _ => {}
            }),
        }
        found
    }
}

/// Whether a statement that names `member`, or none, holds for the member `name`.
pub fn holds_for(member: &Option<Spanned<Name>>, name: &Name) -> bool {
    member.as_ref().is_none_or(|own| own.value == *name)
}
