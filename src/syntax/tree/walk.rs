//! Walks over the expressions of a statement, and over the parts of an expression.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{CheckedDiv, One, ToPrimitive, Zero};

use super::{
    Argument, BeamStatement, Bearing, Check, Compared, Expectation, Expr, ExprKind, FrameStatement,
    Function, Imposition, Intensity, Method, Operation, Place, Problem, Range, Rigidity, Setting,
    Sign, Spanned, Statement, Structure, Surface,
};
use crate::algebra::name::Name;
use crate::diagnostic::Span;

impl Expr {
    /// Calls `visitor` on this expression and on all inside it, from left to right.
    pub fn visit<'a>(&'a self, visitor: &mut impl FnMut(&'a Self)) {
        visitor(self);
        match &self.kind {
            ExprKind::Number(_) | ExprKind::Quantity(..) | ExprKind::Name(_) | ExprKind::Pi => {}
            ExprKind::Negate(inner) => inner.visit(visitor),
            ExprKind::Sum(terms) => terms.iter().for_each(|term| term.value.visit(visitor)),
            ExprKind::Product(factors) => factors
                .iter()
                .for_each(|factor| factor.value.visit(visitor)),
            ExprKind::Power { base, exponent } => {
                base.visit(visitor);
                exponent.visit(visitor);
            }
            ExprKind::Macaulay { argument, power } => {
                argument.visit(visitor);
                power.iter().for_each(|power| power.visit(visitor));
            }
            ExprKind::Call { arguments, .. } => {
                for argument in arguments {
                    match argument {
                        Argument::Value(value) => value.visit(visitor),
                        Argument::Side(_) => {}
                        Argument::Equation(left, right) => {
                            left.visit(visitor);
                            right.visit(visitor);
                        }
                    }
                }
            }
        }
    }

    /// The expressions directly inside it.
    pub fn parts_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.kind {
            ExprKind::Number(_) | ExprKind::Quantity(..) | ExprKind::Name(_) | ExprKind::Pi => {
                Vec::new()
            }
            ExprKind::Negate(inner) => vec![inner],
            ExprKind::Sum(terms) => terms.iter_mut().map(|own| &mut own.value).collect(),
            ExprKind::Product(factors) => factors.iter_mut().map(|own| &mut own.value).collect(),
            ExprKind::Power { base, exponent } => vec![base, exponent],
            ExprKind::Macaulay { argument, power } => [&mut **argument]
                .into_iter()
                .chain(power.as_deref_mut())
                .collect(),
            ExprKind::Call { arguments, .. } => (arguments.iter_mut())
                .flat_map(|argument| match argument {
                    Argument::Value(value) => vec![value],
                    Argument::Side(_) => Vec::new(),
                    Argument::Equation(left, right) => vec![left, right],
                })
                .collect(),
        }
    }

    /// Its value, if it is arithmetic on plain numbers that stays of a modest size.
    pub fn constant(&self) -> Option<BigRational> {
        const MOST_BITS: u64 = 4_000;
        let bits = |value: &BigRational| value.numer().bits() + value.denom().bits();
        let modest = |value: BigRational| (bits(&value) <= MOST_BITS).then_some(value);
        match &self.kind {
            ExprKind::Number(number) => Some(number.value.clone()),
            ExprKind::Negate(inner) => Some(-inner.constant()?),
            ExprKind::Sum(terms) => terms.iter().try_fold(BigRational::zero(), |sum, term| {
                modest(match term.sign {
                    Sign::Plus => sum + term.value.constant()?,
                    Sign::Minus => sum - term.value.constant()?,
                })
            }),
            ExprKind::Product(factors) => {
                factors.iter().try_fold(BigRational::one(), |done, next| {
                    let value = next.value.constant()?;
                    modest(match next.operation {
                        Operation::Multiply => done * value,
                        Operation::Divide => done.checked_div(&value)?,
                    })
                })
            }
            ExprKind::Power { base, exponent } => {
                let (base, exponent) = (base.constant()?, exponent.constant()?);
                let power = exponent.to_i16().filter(|_| exponent.is_integer())?;
                let is_modest = bits(&base) * u64::from(power.unsigned_abs()) <= MOST_BITS;
                (is_modest && !base.is_zero()).then(|| base.pow(power.into()))
            }
            _ => None,
        }
    }

    /// The name of the node or member that it stands for: a name, or a whole number.
    pub fn part_name(&self) -> Option<Name> {
        match &self.kind {
            ExprKind::Name(name) => Some(name.clone()),
            ExprKind::Number(number) if number.last_digit == 0 => {
                Some(Name::new(&number.value.to_string()))
            }
            _ => None,
        }
    }

    /// The name and the argument, if it is a call such as `q(x)`.
    pub fn as_general_load(&self) -> Option<(Spanned<&Name>, &Self)> {
        match &self.kind {
            ExprKind::Call {
                function,
                arguments,
            } if function.value == Function::GeneralLoad => {
                let [Argument::Value(name), Argument::Value(point)] = arguments.as_slice() else {
                    return None;
                };
                let ExprKind::Name(value) = &name.kind else {
                    return None;
                };
                Some((
                    Spanned {
                        value,
                        span: name.span,
                    },
                    point,
                ))
            }
            _ => None,
        }
    }

    /// The name, if it is such a call at `x` itself.
    pub fn as_general_load_at_x(&self) -> Option<&Name> {
        let (name, point) = self.as_general_load()?;
        matches!(&point.kind, ExprKind::Name(own) if own.as_str() == "x").then_some(name.value)
    }

    /// What stands after any leading minus signs.
    pub fn unsigned(&self) -> &Self {
        match &self.kind {
            ExprKind::Negate(inner) => inner.unsigned(),
            _ => self,
        }
    }
}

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
            intensity.visit(&mut |part| {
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

/// Whether a statement that names `member`, or none, holds for the member `name`.
pub fn holds_for(member: &Option<Spanned<Name>>, name: &Name) -> bool {
    member.as_ref().is_none_or(|own| own.value == *name)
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

impl Problem {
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
