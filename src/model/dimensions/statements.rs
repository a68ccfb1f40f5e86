//! What each statement demands of its expressions.

use super::system::DimensionForm;
use super::{Inference, Measure, Misfit};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::implied::Implied;
use crate::model::units::{Kind, kind_of};
use crate::syntax::tree::{
    self, BeamStatement, Expectation, Expr, ExprKind, Find, FrameStatement, Imposition, Method,
    Place, Range, Setting, Spanned, SpringKind, Statement, Structure, Unit, descendants,
};

type Demands<'a> = Vec<(&'a Expr, Kind)>;

impl Inference<'_> {
    pub(super) fn given(&mut self, problem: &tree::Problem, settings: &[&Setting]) -> Result<()> {
        let is_overridden = |own: &Setting| settings.iter().any(|s| s.name.value == own.name.value);
        let stated = problem.given().filter(|own| !is_overridden(own));
        for Setting { name, value } in stated.chain(settings.iter().copied()) {
            self.define(name, value);
        }
        self.refuse_stated_misfits()
    }

    pub(super) fn structure(&mut self, problem: &tree::Problem) -> Result<()> {
        if let Structure::Beam(lines) = &problem.structure {
            for (name, _) in crate::model::beam::places(lines) {
                self.names
                    .entry(name.value.clone())
                    .or_insert(Kind::LENGTH.into());
            }
        }
        for (expr, kind) in demands(&problem.structure) {
            self.hides_dimensions |=
                descendants(expr).any(|e| matches!(e.kind, ExprKind::Quantity(..)));
            self.demand(expr, &kind.into());
        }
        for factor in problem.loadings.symbols() {
            self.demand(factor, &Kind::PURE.into());
        }
        for implied in Implied::by(&problem.structure) {
            let found = self.named(&implied.name());
            let place = self.system.resolved(&found.form).sources.first().copied();
            self.fit(
                place.unwrap_or(problem.header),
                &found,
                &implied.kind().into(),
            );
        }
        self.refuse_stated_misfits()
    }

    /// Any statement but an `expect`.
    pub(super) fn statement(&mut self, statement: &Statement) -> Result<()> {
        self.new_names.clear();
        match statement {
            Statement::Assume(inequalities) => inequalities.iter().for_each(|one| {
                self.alike([&one.lesser, &one.greater]);
            }),
            Statement::Method(Method::Taylor { at }) => self.demand(at, &Kind::LENGTH.into()),
            Statement::Relate { left, right, .. } => drop(self.alike([left, right])),
            Statement::Let { name, value } => {
                self.define(name, value);
                if !self.numbers_may_scale_x {
                    self.forget_new_names_but(Some(&name.value));
                }
            }
            Statement::FindReactions => self.has_named_reactions = true,
            Statement::Find(Find {
                name, value, unit, ..
            }) => {
                let measure = self.define(name, value);
                self.result(value, measure, unit.as_ref())?;
                self.forget_new_names_but(Some(&name.value));
            }
            Statement::Check(check) => {
                let sides = [&check.compared.left, &check.compared.right];
                let measure = self.sides_of_check(sides)?;
                self.result(sides[0], measure, check.unit.as_ref())?;
                self.forget_new_names_but(None);
            }
            Statement::Table(table) => {
                let measure = self.measure(&table.value);
                for axis in &table.axes {
                    let name = Expr {
                        kind: ExprKind::Name(axis.variable.value.clone()),
                        span: axis.variable.span,
                    };
                    let parts = [&name, &axis.from, &axis.to].into_iter().chain(&axis.step);
                    let variable = self.alike(parts);
                    self.results.push((name.span, variable));
                }
                self.result(&table.value, measure, table.unit.as_ref())?;
                self.forget_new_names_but(None);
            }
            _ => {}
        }
        self.refuse_stated_misfits()
    }

    /// Refuses a unit of the statement's own that does not fit. Any other misfit is handed back,
    /// since it may be why the expectation fails.
    pub(super) fn expectation(
        &mut self,
        stated: &Expectation,
        span: Span,
    ) -> Result<Option<Misfit>> {
        let [left, right] = stated.sides();
        self.new_names.clear();
        let measure = self.alike([left, right]);
        self.results.push((left.span, measure));
        self.forget_new_names_but(None);

        let misfits = std::mem::take(&mut self.misfits);
        let is_own = |misfit: &&Misfit| misfit.sources.iter().any(|own| span.contains(*own));
        if let Some(misfit) = misfits.iter().find(is_own) {
            return Err(misfit.refusal(self.units));
        }
        self.weigh_bare_numbers()?;
        Ok(misfits
            .into_iter()
            .next()
            .filter(|_| !self.hides_dimensions))
    }

    /// The one dimension of a value and its limit. Without units, numbers may hide a dimension, so
    /// two that differ are only noted.
    fn sides_of_check(&mut self, sides: [&Expr; 2]) -> Result<Measure> {
        let measure = self.alike(sides);
        if !matches!(&self.misfits[..], [only] if sides.iter().any(|own| own.span == only.span)) {
            self.results.push((sides[1].span, measure.clone()));
            return Ok(measure);
        }
        if !self.units.is_in_use() {
            let [value, limit] = sides.map(|side| self.measure(side));
            self.results.push((sides[1].span, limit));
            return Ok(value);
        }
        let refusal = Diagnostic::unplaced("the two sides of this check are not of one dimension");
        let refusal = sides.into_iter().fold(refusal, |refusal, side| {
            let measure = self.measure(side);
            let noun = self
                .kind(&measure)
                .map(|own| format!("this is {}", own.noun()));
            refusal.label(side.span, noun.unwrap_or_default())
        });
        Err(refusal.hint(
            "compare like with like, as a stress with a strength or a deflection with `L/360`",
        ))
    }

    fn define(&mut self, name: &Spanned<Name>, value: &Expr) -> Measure {
        let own = self.named(&name.value);
        self.defined = Some(name.value.clone());
        let found = match own.angle {
            Some(_) => {
                self.demand(value, &own);
                own
            }
            None => {
                let found = self.measure(value);
                self.fit(value.span, &found, &own);
                self.mark_angle(&name.value, &found);
                found
            }
        };
        self.defined = None;
        found
    }

    fn result(&mut self, value: &Expr, measure: Measure, unit: Option<&Unit>) -> Result<()> {
        if let Some(unit) = unit {
            self.refuse_stated_misfits()?;
            let wanted = DimensionForm::stated(unit.dimension, unit.span);
            if self.system.equate(&measure.form, &wanted).is_err() {
                return Err(self.wrong_conversion(value, &measure, unit));
            }
        }
        self.results.push((value.span, measure));
        Ok(())
    }

    fn wrong_conversion(&self, value: &Expr, measure: &Measure, unit: &Unit) -> Diagnostic {
        let kind = self.kind(measure);
        let noun = kind.map_or("of another dimension".to_owned(), Kind::noun);
        let refusal = Diagnostic::at(unit.span, format!("this result cannot be given in {unit}"))
            .label(unit.span, format!("this is for {}", kind_of(unit).noun()))
            .label(value.span, format!("this is {noun}"));
        match kind.and_then(|kind| self.units.shown(kind)) {
            Some(fitting) => refusal.hint(format!(
                "write a unit such as `{fitting}`, or mend the formula"
            )),
            None => refusal.hint("leave out the unit, or mend the formula"),
        }
    }

    /// A variable that a statement binds may be of another dimension in the next.
    fn forget_new_names_but(&mut self, kept: Option<&Name>) {
        for name in self.new_names.drain(..).filter(|name| Some(name) != kept) {
            self.names.remove(&name);
        }
    }

    fn refuse_stated_misfits(&mut self) -> Result<()> {
        let mut misfits = std::mem::take(&mut self.misfits).into_iter();
        match misfits.find(|misfit| !misfit.sources.is_empty()) {
            Some(misfit) => Err(misfit.refusal(self.units)),
            None => Ok(()),
        }
    }
}

/// Each expression of the structure, with the kind that its place demands.
pub(super) fn demands(structure: &Structure) -> Demands<'_> {
    match structure {
        Structure::Beam(lines) => lines.iter().flat_map(|line| of_beam(&line.value)).collect(),
        Structure::Frame(lines) => lines.iter().flat_map(|l| of_frame(&l.value)).collect(),
    }
}

fn all<'a>(exprs: impl IntoIterator<Item = &'a Expr>, kind: Kind) -> Demands<'a> {
    exprs.into_iter().map(|expr| (expr, kind)).collect()
}

fn of_beam(statement: &BeamStatement) -> Demands<'_> {
    let demands = match statement {
        BeamStatement::Length(at) => all([at], Kind::LENGTH),
        BeamStatement::Release { at, stiffness, .. } => {
            [all([at], Kind::LENGTH), all(stiffness, Kind::MOMENT)].concat()
        }
        BeamStatement::Expansion(value) => all([value], Kind::EXPANSION),
        BeamStatement::Property {
            kind,
            value,
            at,
            range,
        } => [
            all([value], Kind::of_property(*kind, at.is_some())),
            all(at, Kind::LENGTH),
            of_range(range.as_ref()),
        ]
        .concat(),
        BeamStatement::Imposed { what, at, range } => [
            of_imposed(what),
            all(at, Kind::LENGTH),
            of_range(range.as_ref()),
        ]
        .concat(),
        BeamStatement::Spans(groups) => [
            all(groups.iter().flat_map(|group| &group.count), Kind::PURE),
            all(groups.iter().map(|group| &group.length), Kind::LENGTH),
        ]
        .concat(),
        BeamStatement::Train { forces, spacings } => {
            [all(forces, Kind::FORCE), all(spacings, Kind::LENGTH)].concat()
        }
        BeamStatement::Stiffness { kind, value, range } => {
            [all([value], (*kind).into()), of_range(range.as_ref())].concat()
        }
        BeamStatement::Support {
            at,
            settles,
            rotates,
            ..
        } => [
            all(settles.iter().chain([at]), Kind::LENGTH),
            all(rotates, Kind::Angle),
        ]
        .concat(),
        BeamStatement::Spring {
            kind,
            at,
            stiffness,
            ..
        } => vec![(at, Kind::LENGTH), (stiffness, of_spring(*kind))],
        BeamStatement::Point {
            force, at, span, ..
        } => [
            vec![(force, Kind::FORCE), (at, Kind::LENGTH)],
            of_range(span.as_ref()),
        ]
        .concat(),
        BeamStatement::Couple {
            moment, at, span, ..
        } => [
            vec![(moment, Kind::MOMENT), (at, Kind::LENGTH)],
            of_range(span.as_ref()),
        ]
        .concat(),
        BeamStatement::Distributed {
            intensity, range, ..
        } => [
            all(intensity.expressions(), Kind::INTENSITY),
            of_range(range.as_ref()),
        ]
        .concat(),
    };
    [demands, all(statement.angle(), Kind::Angle)].concat()
}

fn of_spring(kind: SpringKind) -> Kind {
    match kind {
        SpringKind::Translational => Kind::INTENSITY,
        SpringKind::Rotational => Kind::MOMENT,
    }
}

fn of_imposed(what: &Imposition) -> Demands<'_> {
    [
        all(what.sizes(), what.into()),
        all(what.depth(), Kind::LENGTH),
    ]
    .concat()
}

fn of_frame(statement: &FrameStatement) -> Demands<'_> {
    let demands = match statement {
        FrameStatement::Node { x, y, .. } => all([x, y], Kind::LENGTH),
        FrameStatement::Member { stiffnesses, .. } => stiffnesses
            .iter()
            .map(|(kind, value)| (value, (*kind).into()))
            .collect(),
        FrameStatement::Stiffness { kind, value, .. } => all([value], (*kind).into()),
        FrameStatement::Expansion { value, .. } => all([value], Kind::EXPANSION),
        FrameStatement::Property {
            kind,
            value,
            places,
            node,
            ..
        } => [
            all(
                [value],
                Kind::of_property(*kind, node.is_some() || places.len() == 1),
            ),
            all(places, Kind::LENGTH),
        ]
        .concat(),
        FrameStatement::Imposed { what, places, .. } => {
            [of_imposed(what), all(places, Kind::LENGTH)].concat()
        }
        FrameStatement::Spring {
            kind, stiffness, ..
        } => all([stiffness], of_spring(*kind)),
        FrameStatement::Support {
            settles, rotates, ..
        } => [all(settles, Kind::LENGTH), all(rotates, Kind::Angle)].concat(),
        FrameStatement::Hinge { stiffness, .. } => all(stiffness, Kind::MOMENT),
        FrameStatement::Point { force, place, .. } => placed(force, Kind::FORCE, place),
        FrameStatement::Couple { moment, place, .. } => placed(moment, Kind::MOMENT, place),
        FrameStatement::Distributed {
            intensity, range, ..
        } => [
            all(intensity.expressions(), Kind::INTENSITY),
            all(range.iter().flat_map(|(from, to)| [from, to]), Kind::LENGTH),
        ]
        .concat(),
    };
    [demands, all(statement.angle(), Kind::Angle)].concat()
}

fn of_range(range: Option<&Spanned<Range>>) -> Demands<'_> {
    match range.map(|range| &range.value) {
        Some(Range::Between { from, to }) => all([from, to], Kind::LENGTH),
        Some(Range::PartOfSpans { from, to, spans }) => {
            [all([from, to], Kind::LENGTH), of_range(Some(spans))].concat()
        }
        Some(Range::OnSpan(number)) => all([number], Kind::PURE),
        Some(Range::OnEachSpan) | None => Vec::new(),
    }
}

fn placed<'a>(size: &'a Expr, kind: Kind, place: &'a Place) -> Demands<'a> {
    match place {
        Place::Member { at, .. } => vec![(size, kind), (at, Kind::LENGTH)],
        Place::Node(_) => vec![(size, kind)],
    }
}
