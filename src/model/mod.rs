//! From a syntax tree to a problem: names resolved, positions ordered, stability checked.

pub mod beam;
mod cases;
mod census;
mod clashes;
mod digits;
mod dimensions;
mod effects;
pub mod evaluate;
pub mod frame;
mod general_loads;
pub mod implied;
mod imposed;
mod load;
pub mod order;
mod property;
mod reactions;
mod reader;
mod section;
mod signs;
pub mod stored;
mod support;
pub mod typed;
pub mod units;
mod vector;

use crate::budget::Memo;
use crate::notation::digits::Digits;
use std::collections::{BTreeMap, BTreeSet};

use self::beam::{Beam, RepeatedSpans};
pub use self::cases::{Cases, Loading};
use self::dimensions::Dimensions;
pub use self::effects::Effect;
use self::evaluate::{has_decimals, names};
use self::implied::Implied;
pub use self::imposed::{Deformation, Imposed};
pub use self::load::{Action, Load, LoadCase, LoadFactors};
use self::order::Order;
pub use self::property::Spread;
pub use self::reactions::{Reaction, SupportPlace};
pub use self::reader::{DEFAULT_RIGIDITY, off_the_member, rigidity_hint};
use self::reader::{Factoring, Reader};
pub use self::section::{Section, measured_from};
pub use self::signs::{Field, Signs};
pub use self::support::{Component, Release, Restraint, Support, Surface};
use self::units::Units;
pub use self::vector::Vector;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::notation::layout::{Layout, PartNames, Role};
use crate::syntax::tree::{self, Find, Setting, Spanned, Statement, Theory};

/// A structure that can carry its loads, and how its results are wanted.
#[derive(Clone, Debug)]
pub struct Problem {
    pub header: Span,
    pub structure: Structure,
    /// The structure's symbols, in the order in which the file first names them.
    pub symbols: Vec<(Variable, Role)>,
    /// The `let` names that formulas are written in, and their values.
    pub abbreviations: Vec<(Name, Value)>,
    /// The positions that the names of supports and releases stand for.
    pub places: BTreeMap<Name, Value>,
    /// The symbols that name loads which are any function, as `q` does in `distributed q(x)`.
    pub general_loads: Vec<Variable>,
    /// The switches of the patterned loads.
    pub load_factors: LoadFactors,
    pub cases: Cases,
    pub trains: Vec<beam::Train>,
    pub order: Order,
    pub signs: Signs,
    pub method: Option<Spanned<Method>>,
    /// The statement `theory large`, if there is one.
    pub large_deflections: Option<Span>,
    /// The statement `theory second-order`, if there is one.
    pub second_order: Option<Span>,
    /// Whether the axial forces that its loads cause have been put into its sections, and exactly.
    pub has_axial_forces: bool,
    /// Whether its questions are all of buckling or vibration, so that its loads need not be followed.
    pub asks_only_of_modes: bool,
    /// Every name that it uses or defines.
    pub names: BTreeSet<Name>,
    pub units: Units,
    /// Whether the structure is stated in decimals or with units, and so reads best in decimals.
    pub has_decimals: bool,
    pub digits: Digits,
    pub part_names: PartNames,
    pub warnings: Vec<Diagnostic>,
    dimensions: Memo<Option<Dimensions>>,
}

#[derive(Clone, Debug)]
pub enum Structure {
    Beam(Beam),
    Frame(frame::Frame),
    /// A symbolic number of equal spans.
    RepeatedSpans(RepeatedSpans),
}

/// Whose working the report shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Method {
    Statics,
    UnitLoad,
    Force,
    Maclaurin,
    Taylor { at: Value },
    ThreeMoment,
    SlopeDeflection,
    MomentDistribution,
    FiniteSeries,
    Fourier,
    EquivalentSystem,
}

impl Problem {
    /// `settings` are numbers from outside the file, whose units count as the file's own do.
    pub fn new(problem: &tree::Problem, settings: &[Setting]) -> Result<Self> {
        let concerns = |setting: &&Setting| mentions(problem, &setting.name.value);
        let settings: Vec<&Setting> = settings.iter().filter(concerns).collect();
        let mut units = Units::read(problem, &settings)?;
        let (dimensions, mut warnings) = (Memo::new(), Vec::new());
        if units.is_in_use() {
            let (found, readings) = Dimensions::infer(problem, &settings, &units)?;
            (units.implied, warnings) = (readings.implied, readings.warnings);
            dimensions.get(|| Some(found))?;
        }
        let mut read = Self::read(problem, &units, Factoring::Symbols)
            .map_err(|refusal| units.explain(refusal))?;
        read.warnings.extend(warnings);
        read.warnings
            .extend(dimensions::bare_settlements(problem, &units));
        read.digits = read.digits_of(problem, &settings)?;
        Ok(Self { dimensions, ..read })
    }

    /// The same problem, which `tree` states, with no cases: its loads are those of `loading`, each
    /// times its factor. With none, every load acts once.
    pub fn under(&self, tree: &tree::Problem, loading: Option<Loading>) -> Result<Self> {
        Ok(Self {
            cases: Cases::default(),
            part_names: self.part_names.clone(),
            digits: self.digits.clone(),
            dimensions: self.dimensions.clone(),
            ..Self::read(tree, &self.units, Factoring::Under(loading))?
        })
    }

    fn read(problem: &tree::Problem, units: &Units, factoring: Factoring) -> Result<Self> {
        let mut reader = Reader::new(problem, units)?;
        reader.cases = Cases::read(problem, &reader.unused_stem("gamma"))?;
        reader.factoring = factoring;
        cases::read_combinations(problem, &mut reader)?;
        let theory = stated_once(problem, "the theory", |statement| match statement {
            Statement::Theory(theory) => Some(*theory),
            _ => None,
        })?;
        let second_order = theory
            .as_ref()
            .filter(|own| own.value == Theory::SecondOrder)
            .map(|own| own.span);
        let large = theory.filter(|theory| theory.value == Theory::Large);
        if let Some(theory) = &large {
            general_loads::refuse_large_deflections(problem, theory.span)?;
            effects::refuse_large_deflections(&problem.structure, theory.span)?;
        }
        if let Some((theory, case)) = large.as_ref().zip(reader.cases.cases.first()) {
            return Err(Diagnostic::at(
                case.span,
                "loads cannot be in cases under large deflections",
            )
            .label(
                theory.span,
                "the effects of loads do not add up in this theory",
            )
            .hint("write a problem for each combination, with its factors in its loads"));
        }
        let structure = match &problem.structure {
            tree::Structure::Beam(statements) => beam::read(statements, &mut reader)?,
            tree::Structure::Frame(statements) => {
                Structure::Frame(frame::read(statements, &mut reader)?)
            }
        };
        if let Some(theory) = large.as_ref().filter(|_| !reader.load_factors.is_empty()) {
            return Err(Diagnostic::at(
                theory.span,
                "no load can be patterned under large deflections",
            )
            .note("the effects of loads do not add up there")
            .hint("write a problem for each pattern"));
        }
        if let (Some(theory), Some(train)) = (&large, reader.trains.first()) {
            return Err(Diagnostic::at(
                train.span,
                "no train can cross a beam under large deflections",
            )
            .label(theory.span, "the theory is stated here")
            .note("the effects of loads do not add up there")
            .hint("write a problem for each position, with `point` loads"));
        }
        let method = read_method(problem, &structure, &mut reader)?;
        let symbols = reader.symbols();
        let is_measured = units.bases().is_some() && symbols.is_empty();
        let is_typed = problem
            .structure
            .expressions()
            .into_iter()
            .chain(problem.loadings.combinations.iter().map(|own| &own.value))
            .any(has_decimals);
        Ok(Self {
            header: problem.header,
            structure,
            places: reader.places()?,
            general_loads: (problem.general_loads().into_keys())
                .map(|name| Variable::Symbol(name.clone()))
                .collect(),
            abbreviations: reader.abbreviations(&symbols),
            symbols,
            load_factors: reader.load_factors,
            cases: reader.cases,
            trains: reader.trains,
            order: reader.order,
            signs: Signs::read(problem)?,
            method,
            second_order,
            has_axial_forces: false,
            asks_only_of_modes: asks_of_modes_and_more(problem) == [true, false],
            names: names_in(problem),
            large_deflections: large.map(|theory| theory.span),
            units: units.clone(),
            has_decimals: is_measured || is_typed,
            digits: Digits::default(),
            part_names: PartNames::avoiding(names_in(problem)),
            warnings: reader.warnings,
            dimensions: Memo::new(),
        })
    }

    /// The dimensions in `tree`, which states this problem. Without units, they are worked out only
    /// when a message asks for them.
    pub fn dimensions(&self, tree: &tree::Problem) -> Option<&Dimensions> {
        let infer = || Some(Dimensions::infer(tree, &[], &self.units).ok()?.0);
        self.dimensions.get(infer).ok()?.as_ref()
    }

    pub fn assumptions(&self) -> &Assumptions {
        self.order.assumptions()
    }

    /// The switches of the patterned loads and the factors of the cases.
    pub fn multipliers(&self) -> impl Iterator<Item = &Variable> {
        (self.load_factors.values()).chain(self.cases.cases.iter().map(|own| &own.factor))
    }

    /// `stem`, with a number after it if the problem has that name.
    pub fn free_name(&self, stem: &str) -> Name {
        let numbered = (2..).map(|number| format!("{stem}_{number}"));
        let mut names = [stem.to_owned()]
            .into_iter()
            .chain(numbered)
            .map(|own| Name::new(&own));
        let is_free = |own: &Name| !self.names.contains(own) && !self.places.contains_key(own);
        names.find(is_free).expect("there is no end of them")
    }

    pub fn has_symbol(&self, symbol: &Variable) -> bool {
        self.symbols.iter().any(|(own, _)| own == symbol)
    }

    /// How this problem's values are printed. The working differentiates by `x`, and so keeps it.
    pub fn layout(&self) -> Layout {
        let mut names = self.abbreviations.clone();
        names.retain(|(_, value)| !value.depends_on(&Variable::Coordinate));
        Layout::new(self.symbols.clone(), self.assumptions_along_x())
            .with_names(names)
            .with_decimals(self.has_decimals)
            .with_waves(
                self.structure.is_coupled()
                    || self.structure.has_mass()
                    || self.second_order.is_some(),
            )
            .with_part_names(self.part_names.clone())
    }

    /// Where `x` ends, if the structure has one coordinate.
    pub fn length(&self) -> Option<&Value> {
        match &self.structure {
            Structure::Beam(beam) => Some(beam.length()),
            Structure::RepeatedSpans(_) | Structure::Frame(_) => None,
        }
    }

    /// The assumptions, and that the force which stands for each train lies on the beam.
    pub fn assumptions_with_trains(&self) -> Assumptions {
        let sweeps = self.trains.iter().map(|train| &train.sweep);
        sweeps.fold(self.assumptions().clone(), |known, own| {
            known.with_between(&(&own.position).into(), [&Value::zero(), &own.length])
        })
    }

    /// The assumptions, and that `x` lies on the beam.
    pub fn assumptions_along_x(&self) -> Assumptions {
        let known = self.assumptions();
        self.length()
            .and_then(|length| known.with_order(&Value::coordinate(), length))
            .unwrap_or_else(|| known.clone())
    }
}

impl Structure {
    /// Each load, with an index that tells its member or node from the others.
    pub fn loads(&self) -> Vec<(usize, &Load)> {
        let lists: Vec<&Vec<Load>> = match self {
            Self::Beam(beam) => vec![&beam.loads],
            Self::RepeatedSpans(spans) => vec![&spans.span.loads],
            Self::Frame(frame) => (frame.members.iter().map(|own| &own.loads))
                .chain(frame.nodes.iter().map(|own| &own.loads))
                .collect(),
        };
        let all = lists.into_iter().enumerate();
        all.flat_map(|(place, own)| own.iter().map(move |load| (place, load)))
            .collect()
    }

    /// What a message calls it.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Beam(_) | Self::RepeatedSpans(_) => "beam",
            Self::Frame(frame) if frame.is_truss() => "truss",
            Self::Frame(_) => "frame",
        }
    }
}

impl Method {
    /// The name that a file calls it by.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Statics => "statics",
            Self::UnitLoad => "unit-load",
            Self::Force => "force",
            Self::Maclaurin => "maclaurin",
            Self::Taylor { .. } => "taylor",
            Self::ThreeMoment => "three-moment",
            Self::SlopeDeflection => "slope-deflection",
            Self::MomentDistribution => "moment-distribution",
            Self::FiniteSeries => "finite-series",
            Self::Fourier => "fourier",
            Self::EquivalentSystem => "equivalent-system",
        }
    }
}

/// Whether `name` may be a symbol of the problem: it is used or given, and nothing defines it.
fn mentions(problem: &tree::Problem, name: &Name) -> bool {
    let is_defined = problem.statements.iter().any(|line| {
        matches!(&line.value, Statement::Let { name: own, .. } | Statement::Find(Find { name: own, .. }) if own.value == *name)
    });
    let mut used = problem
        .structure
        .expressions()
        .into_iter()
        .chain(problem.statement_expressions())
        .flat_map(names);
    !is_defined
        && (used.any(|(own, _)| own == name)
            || problem.given().any(|own| own.name.value == *name)
            || Implied::by(&problem.structure).any(|own| own.name() == *name))
}

/// Whether the questions ask about modes, and whether they ask about anything else of the structure.
fn asks_of_modes_and_more(problem: &tree::Problem) -> [bool; 2] {
    let parts = problem.statement_expressions().flat_map(tree::descendants);
    let called = parts.filter_map(|own| match &own.kind {
        tree::ExprKind::Call { function, .. } => Some(function.value),
        _ => None,
    });
    let asked: Vec<_> = called.filter(|own| !own.is_mathematical()).collect();
    let wants_reactions =
        (problem.statements.iter()).any(|own| matches!(own.value, Statement::FindReactions));
    let asks = |is_of_a_mode| asked.iter().any(|own| own.is_of_a_mode() == is_of_a_mode);
    [asks(true), asks(false) || wants_reactions]
}

/// Every name that the problem uses or defines.
fn names_in(problem: &tree::Problem) -> BTreeSet<Name> {
    let statements = || problem.statements.iter().map(|line| &line.value);
    let defined = statements().filter_map(|statement| match statement {
        Statement::Let { name, .. } | Statement::Find(Find { name, .. }) => Some(&name.value),
        _ => None,
    });
    let expressions = problem.structure.expressions().into_iter();
    let expressions = expressions.chain(statements().flat_map(Statement::expressions));
    let used = expressions.flat_map(names).map(|(name, _)| name);
    let given = problem.given().map(|setting| &setting.name.value);
    used.chain(defined).chain(given).cloned().collect()
}

fn read_method(
    problem: &tree::Problem,
    structure: &Structure,
    reader: &mut Reader<'_>,
) -> Result<Option<Spanned<Method>>> {
    let stated = stated_once(problem, "the method", |statement| match statement {
        Statement::Method(method) => Some(method),
        _ => None,
    })?;
    let Some(Spanned { value, span }) = stated else {
        return Ok(None);
    };
    let value = match value {
        tree::Method::Statics => Method::Statics,
        tree::Method::UnitLoad => Method::UnitLoad,
        tree::Method::Force => Method::Force,
        tree::Method::Maclaurin => Method::Maclaurin,
        tree::Method::Taylor { at } => Method::Taylor {
            at: match structure {
                Structure::Beam(beam) => reader.position(at, beam.length())?,
                _ => reader.constant(at, "a position")?,
            },
        },
        tree::Method::ThreeMoment => Method::ThreeMoment,
        tree::Method::SlopeDeflection => Method::SlopeDeflection,
        tree::Method::MomentDistribution => Method::MomentDistribution,
        tree::Method::FiniteSeries => Method::FiniteSeries,
        tree::Method::Fourier => Method::Fourier,
        tree::Method::EquivalentSystem => Method::EquivalentSystem,
    };
    Ok(Some(Spanned { value, span }))
}

/// What `pick` finds in the problem's statements, of which there may be one, or several that agree.
fn stated_once<'a, T: PartialEq>(
    problem: &'a tree::Problem,
    what: &str,
    pick: impl Fn(&'a Statement) -> Option<T>,
) -> Result<Option<Spanned<T>>> {
    let mut found = problem.statements.iter().filter_map(|statement| {
        let (value, span) = (pick(&statement.value)?, statement.span);
        Some(Spanned { value, span })
    });
    let first = found.next();
    match (
        &first,
        found.find(|next| first.as_ref().is_some_and(|f| f.value != next.value)),
    ) {
        (Some(first), Some(second)) => Err(stated_twice(what, first.span, second.span)),
        _ => Ok(first),
    }
}

fn stated_twice(what: &str, first: Span, second: Span) -> Diagnostic {
    Diagnostic::at(second, format!("{what} is stated twice"))
        .label(first, "first stated here")
        .hint("keep one of the two")
}
