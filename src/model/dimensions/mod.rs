//! Dimensions, found from the syntax tree alone.
//!
//! Each statement demands the dimension of its place, a bare number takes any, and a symbol takes
//! its own from how it is used. Only a stated unit that does not fit is refused.

mod bare;
mod conventions;
mod expressions;
mod functions;
mod misfit;
mod readings;
mod settlements;
mod statements;
mod system;

use std::collections::{BTreeMap, BTreeSet};

use self::bare::Bare;
pub use self::misfit::Misfit;
use self::readings::Readings;
pub(super) use self::settlements::bare_settlements;
use self::system::{DimensionForm, System};
use super::evaluate::is_elementary;
use super::units::{Kind, Units};
use crate::algebra::name::Name;
use crate::diagnostic::{Result, Span};
use crate::syntax::tree::{self, Setting, Statement};

/// What is known of a problem's dimensions.
#[derive(Clone, Debug, Default)]
pub struct Dimensions {
    names: BTreeMap<Name, Kind>,
    /// By the span of a result's expression, an axis's variable or the left side of an `expect`.
    results: BTreeMap<Span, Kind>,
    /// By the span of an `expect` whose sides cannot be of one dimension.
    misfits: BTreeMap<Span, Misfit>,
}

/// A dimension that may not be known yet.
#[derive(Clone, Default)]
struct Measure {
    form: DimensionForm,
    angle: Option<Evidence>,
}

/// How a dimension is known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// A place or a unit demands it.
    Demanded,
    /// It is the custom, as that `E` in a stiffness is a modulus.
    Presumed,
}

struct Inference<'a> {
    units: &'a Units,
    is_frame: bool,
    /// Whether `find reactions` has brought in names such as `R_A`.
    has_named_reactions: bool,
    system: System,
    names: BTreeMap<Name, Measure>,
    /// Names that the statement at hand brought in.
    new_names: Vec<Name>,
    /// The numbers without units that have not been weighed yet.
    bare: Vec<Bare>,
    readings: Readings,
    /// The names that are presumed to be angles.
    angle_names: BTreeSet<Name>,
    /// The name that the statement at hand defines.
    defined: Option<Name>,
    /// Those of the statement at hand.
    misfits: Vec<Misfit>,
    results: Vec<(Span, Measure)>,
    /// Whether a number may stand for a length beside `x`, as the 6 of `q*x/6` does.
    numbers_may_scale_x: bool,
    /// Whether some number of the structure has a dimension, which its formulas then hide.
    hides_dimensions: bool,
}

impl Dimensions {
    /// `settings` take the place of the `given` numbers of their names.
    pub fn infer(
        problem: &tree::Problem,
        settings: &[&Setting],
        units: &Units,
    ) -> Result<(Self, Readings)> {
        let mut inference = Inference::new(problem, units);
        let definitions = conventions::Definitions::of(problem, settings);
        inference.presume_angles(problem, &definitions);
        let statements = || problem.statements.iter();
        let is_expect = |line: &&tree::Spanned<_>| matches!(line.value, Statement::Expect(_));
        let is_data = |line: &&tree::Spanned<_>| match &line.value {
            Statement::Let { value, .. } => is_elementary(value),
            other => matches!(other, Statement::Assume(_)),
        };

        // Stated units come first, so that each later misfit is traced to them.
        inference.given(problem, settings)?;
        let given = inference.bare.len();
        (statements().filter(is_data)).try_for_each(|line| inference.statement(&line.value))?;
        inference.structure(problem)?;
        inference.hides_dimensions |= inference.has_dimensional_numbers(given);
        inference.numbers_may_scale_x = false;
        (statements().filter(|line| !is_data(line) && !is_expect(line)))
            .try_for_each(|line| inference.statement(&line.value))?;
        inference.presume_sections(problem, &definitions);
        inference.doubt_undecided_names();
        inference.weigh_bare_numbers()?;
        inference.doubt_factors_of_stiffness(problem, &definitions);

        let names = inference.names.iter();
        let names = names.filter_map(|(name, own)| Some((name.clone(), inference.kind(own)?)));
        let mut dimensions = Self {
            names: names.collect(),
            results: inference.take_results().collect(),
            misfits: BTreeMap::new(),
        };
        // An expectation may be wrong, so nothing is learnt from one.
        for line in statements() {
            if let Statement::Expect(expectation) = &line.value {
                let mark = inference.system.mark();
                let misfit = inference.expectation(expectation, line.span)?;
                dimensions
                    .misfits
                    .extend(misfit.map(|own| (line.span, own)));
                dimensions.results.extend(inference.take_results());
                inference.system.forget_since(mark);
            }
        }
        Ok((dimensions, inference.readings))
    }

    pub fn of_name(&self, name: &Name) -> Option<Kind> {
        self.names.get(name).copied()
    }

    pub fn of_result(&self, span: Span) -> Option<Kind> {
        self.results.get(&span).copied()
    }

    pub fn misfit(&self, expectation: Span) -> Option<&Misfit> {
        self.misfits.get(&expectation)
    }
}

impl From<Kind> for Measure {
    fn from(kind: Kind) -> Self {
        Self {
            form: kind.dimension().into(),
            angle: (kind == Kind::Angle).then_some(Evidence::Demanded),
        }
    }
}

impl From<DimensionForm> for Measure {
    fn from(form: DimensionForm) -> Self {
        Self { form, angle: None }
    }
}

impl<'a> Inference<'a> {
    fn new(problem: &tree::Problem, units: &'a Units) -> Self {
        Self {
            units,
            has_named_reactions: false,
            is_frame: matches!(problem.structure, tree::Structure::Frame(_)),
            system: System::default(),
            names: [(Name::new("x"), Kind::LENGTH.into())].into(),
            new_names: Vec::new(),
            bare: Vec::new(),
            readings: Readings::default(),
            angle_names: BTreeSet::new(),
            defined: None,
            misfits: Vec::new(),
            results: Vec::new(),
            numbers_may_scale_x: true,
            hides_dimensions: false,
        }
    }

    fn kind(&self, measure: &Measure) -> Option<Kind> {
        Some(
            match Kind::Of(self.system.resolved(&measure.form).dimension()?) {
                Kind::PURE if measure.angle.is_some() => Kind::Angle,
                kind => kind,
            },
        )
    }

    fn take_results(&mut self) -> impl Iterator<Item = (Span, Kind)> {
        let results = std::mem::take(&mut self.results).into_iter();
        results.filter_map(|(span, measure)| Some((span, self.kind(&measure)?)))
    }
}
