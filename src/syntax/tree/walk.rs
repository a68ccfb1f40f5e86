//! The expressions in each kind of statement.

use super::{
    BeamStatement, Bearing, Check, Compared, Expectation, Expr, FrameStatement, Imposition,
    Intensity, Method, Place, Range, Setting, Spanned, Statement, Surface,
};
use crate::algebra::name::Name;

impl BeamStatement {
    /// The angle at which its load acts.
    pub fn angle(&self) -> Option<&Expr> {
        match self {
            Self::Point { direction, .. } | Self::Distributed { direction, .. } => {
                direction.angle()
            }
            _ => None,
        }
    }

    pub fn expressions(&self) -> Vec<&Expr> {
        let mut all = match self {
            Self::Length(value) | Self::Expansion(value) => vec![value],
            Self::Release { at, stiffness, .. } => [at].into_iter().chain(stiffness).collect(),
            Self::Property {
                value, at, range, ..
            } => [vec![value], at.iter().collect(), limits(range.as_ref())].concat(),
            Self::Imposed { what, at, range } => [
                what.expressions(),
                at.iter().collect(),
                limits(range.as_ref()),
            ]
            .concat(),
            Self::Spans(groups) => groups
                .iter()
                .flat_map(|group| group.count.iter().chain([&group.length]))
                .collect(),
            Self::Stiffness { value, range, .. } => [vec![value], limits(range.as_ref())].concat(),
            Self::Support {
                at,
                settles,
                rotates,
                ..
            } => [at].into_iter().chain(settles).chain(rotates).collect(),
            Self::Spring { at, stiffness, .. } => vec![at, stiffness],
            Self::Train { forces, spacings } => forces.iter().chain(spacings).collect(),
            Self::Point {
                force: load, at, ..
            }
            | Self::Couple {
                moment: load, at, ..
            } => vec![load, at],
            Self::Distributed {
                intensity, range, ..
            } => [intensity.expressions(), limits(range.as_ref())].concat(),
        };
        all.extend(self.angle());
        all
    }
}

impl FrameStatement {
    /// The angle at which its load acts, or that of its roller's surface.
    pub fn angle(&self) -> Option<&Expr> {
        match self {
            Self::Point { direction, .. } | Self::Distributed { direction, .. } => {
                direction.angle()
            }
            Self::Support {
                surface: Surface::Angle(angle),
                ..
            } => Some(angle),
            _ => None,
        }
    }

    pub fn expressions(&self) -> Vec<&Expr> {
        let mut all = match self {
            Self::Node { x, y, .. } => vec![x, y],
            Self::Member { stiffnesses, .. } => stiffnesses.iter().map(|own| &own.1).collect(),
            Self::Stiffness { value, .. }
            | Self::Expansion { value, .. }
            | Self::Spring {
                stiffness: value, ..
            } => vec![value],
            Self::Property { value, places, .. } => [value].into_iter().chain(places).collect(),
            Self::Imposed { what, places, .. } => {
                [what.expressions(), places.iter().collect()].concat()
            }
            Self::Support {
                settles, rotates, ..
            } => settles.iter().chain(rotates).collect(),
            Self::Hinge { stiffness, .. } => stiffness.iter().collect(),
            Self::Point {
                force: load, place, ..
            }
            | Self::Couple {
                moment: load,
                place,
                ..
            } => match place {
                Place::Node(_) => vec![load],
                Place::Member { at, .. } => vec![load, at],
            },
            Self::Distributed {
                intensity, range, ..
            } => {
                let limits = range.iter().flat_map(|(from, to)| [from, to]);
                intensity.expressions().into_iter().chain(limits).collect()
            }
        };
        all.extend(self.angle());
        all
    }
}

impl Imposition {
    pub fn expressions(&self) -> Vec<&Expr> {
        self.sizes().into_iter().chain(self.depth()).collect()
    }
}

impl<T> Bearing<T> {
    pub fn angle(&self) -> Option<&T> {
        match self {
            Self::Angle(angle) => Some(angle),
            _ => None,
        }
    }
}

impl Statement {
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            Self::Assume(all) => all
                .iter()
                .flat_map(|inequality| [&inequality.lesser, &inequality.greater])
                .collect(),
            Self::Method(Method::Taylor { at: value }) | Self::Let { value, .. } => vec![value],
            Self::Find(find) => [&find.value].into_iter().chain(&find.form).collect(),
            Self::Relate {
                left, right, form, ..
            } => [left, right]
                .into_iter()
                .chain(form.iter().flat_map(|own| [&own.0, &own.1]))
                .collect(),
            Self::Expect(expectation) => expectation.sides().into(),
            Self::Check(Check { compared, .. }) => vec![&compared.left, &compared.right],
            Self::Table(table) => {
                let axes = table
                    .axes
                    .iter()
                    .flat_map(|axis| [&axis.from, &axis.to].into_iter().chain(&axis.step));
                [&table.value].into_iter().chain(axes).collect()
            }
            Self::Given(settings) => settings.iter().map(|setting| &setting.value).collect(),
            Self::PositiveDeflection(_)
            | Self::PositiveMoment(_)
            | Self::Method(_)
            | Self::Theory(_)
            | Self::FindReactions
            | Self::Note(_)
            | Self::Digits(_)
            | Self::Units(_) => Vec::new(),
        }
    }

    /// The name that it gives to a value, an equation or a table.
    pub fn defined_name(&self) -> Option<&Spanned<Name>> {
        match self {
            Self::Let { name, .. } | Self::Relate { name, .. } => Some(name),
            Self::Find(find) => Some(&find.name),
            Self::Table(table) => Some(&table.name),
            _ => None,
        }
    }
}

impl Setting {
    /// Whether no line states it, as none does `EI = E*I`. Its name then has no place of its own.
    pub fn is_implied(&self) -> bool {
        self.value.span.contains(self.name.span)
    }
}

impl Expectation {
    pub fn sides(&self) -> [&Expr; 2] {
        let (Self::Equal { left, right }
        | Self::Unequal { left, right }
        | Self::Near { left, right, .. }
        | Self::Ordered(Compared { left, right, .. })
        | Self::Relation { left, right, .. }) = self;
        [left, right]
    }
}

impl Intensity {
    pub fn expressions(&self) -> Vec<&Expr> {
        match self {
            Self::Uniform(value) | Self::Varying(value) => vec![value],
            Self::Linear(start, end) => vec![start, end],
        }
    }
}

fn limits(range: Option<&Spanned<Range>>) -> Vec<&Expr> {
    match range.map(|range| &range.value) {
        Some(Range::Between { from, to }) => vec![from, to],
        Some(Range::PartOfSpans { from, to, spans }) => {
            [vec![from, to], limits(Some(spans))].concat()
        }
        Some(Range::OnSpan(number)) => vec![number],
        Some(Range::OnEachSpan) | None => Vec::new(),
    }
}
