//! The scope in which a structure's expressions are read. Lines may come in any order, so a name
//! is worked out when it is first needed.

mod opening;
mod refusals;

use super::beam::Bay;
use super::{Cases, Load, LoadCase, LoadFactors, Loading, Vector};
use std::collections::{BTreeMap, BTreeSet};

use num_traits::Signed;

use self::refusals::{coordinate_misused, defined_by_itself, undecided_bracket};
pub use self::refusals::{off_the_member, rigidity_hint};
use super::beam;
use super::census::Entry;
use super::evaluate::{Call, Scope, evaluate, is_coordinate, names};
use super::implied::Implied;
use super::order::{Order, Reason, Requirement};
use super::units::{Kind, Units};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::notation::layout::Role;
use crate::syntax::tree::{self, Bearing, Expr, ExprKind, Inequality, Spanned, Statement};

/// The longest chain of names that each wait for the next.
const MOST_OPEN_NAMES: usize = 100;

/// No formula is written in a name that stands for more.
const MOST_TERMS_ABBREVIATED: usize = 100;

/// The flexural rigidity where the file states none.
pub const DEFAULT_RIGIDITY: &str = "EI";

/// What the loads of a case are multiplied by.
#[derive(Clone, Copy)]
pub enum Factoring {
    Symbols,
    Under(Option<Loading>),
}

pub struct Reader<'a> {
    pub cases: Cases,
    pub factoring: Factoring,
    pub order: Order,
    pub load_factors: LoadFactors,
    pub trains: Vec<beam::Train>,
    pub warnings: Vec<Diagnostic>,
    problem: &'a tree::Problem,
    units: &'a Units,
    census: BTreeMap<Name, Entry>,
    lets: BTreeMap<Name, &'a Expr>,
    /// Each statement that names a place, in the order of the file.
    places: Vec<(&'a Spanned<Name>, &'a Expr)>,
    /// The position that defines each name of a place.
    positions: BTreeMap<Name, &'a Expr>,
    /// Places that the structure names by itself, such as `S0`.
    implied_places: BTreeMap<Name, Value>,
    resolved: BTreeMap<Name, Value>,
    open: Vec<Name>,
    symbols: BTreeSet<Name>,
    /// The names that count spans, and so take whole values only.
    counts: BTreeSet<Name>,
}

impl<'a> Reader<'a> {
    /// Whether a question needs more than the modes.
    pub fn asks_of_the_solution(&self) -> bool {
        super::asks_of_modes_and_more(self.problem)[1]
    }

    pub fn header(&self) -> Span {
        self.problem.header
    }

    /// What the load or the imposed movement of the statement at `span` is multiplied by.
    pub fn factor_at(&self, span: Span) -> Value {
        match (self.cases.of_statement(span), self.factoring) {
            (None, _) => Value::one(),
            (Some(case), Factoring::Symbols) => (&self.cases.cases[case].factor).into(),
            (Some(case), Factoring::Under(loading)) => self.cases.factor(case, loading),
        }
    }

    /// `load` times the factor of its case, and times the switch of the `bay` if it is patterned.
    /// Each case has a pattern of its own. `None` if the load does not act.
    pub fn applied(&mut self, mut load: Load, bay: Option<(Bay, usize)>) -> Option<Load> {
        let factor = Some(self.factor_at(load.span)).filter(|own| !own.is_zero())?;
        load.action = load.action.scaled(&factor);
        let Some((bay, number)) = bay else {
            return Some(load);
        };
        let case = self.cases.of_statement(load.span);
        let of_case = case.map(|own| format!("_{}", self.cases.cases[own].label()));
        let name = format!(
            "{}_{number}{}",
            self.unused_stem("chi"),
            of_case.unwrap_or_default()
        );
        let pattern = LoadCase::Pattern(bay, case);
        let switch = self
            .load_factors
            .entry(pattern)
            .or_insert(Variable::auxiliary(&name));
        Some(load.in_case(pattern, switch))
    }

    /// Whether the statement at `span` is a patterned load on a frame.
    pub fn is_patterned(&self, span: Span) -> bool {
        self.problem.loadings.patterned.contains(&span)
    }

    /// A value that is the same all along the structure. `what` names it in the message.
    pub fn constant(&mut self, expr: &Expr, what: &str) -> Result<Value> {
        let value = evaluate(expr, self)?;
        if value.depends_on(&Variable::Coordinate) {
            let written = names(expr).find(|(name, _)| is_coordinate(name));
            return Err(coordinate_misused(
                written.map_or(expr.span, |(_, span)| span),
                what,
            ));
        }
        Ok(value)
    }

    /// A constant with no bracket left in it.
    pub fn decided(&mut self, expr: &Expr, what: &str) -> Result<Value> {
        let value = self.constant(expr, what)?;
        match value.steps().is_empty() {
            true => Ok(value),
            false => Err(undecided_bracket(expr.span, what)),
        }
    }

    /// A constant that is positive, or is from now on required to be.
    pub fn positive(&mut self, expr: &Expr, what: &str) -> Result<Value> {
        let value = self.constant(expr, what)?;
        self.require_positive(&value, expr.span, what)?;
        Ok(value)
    }

    pub fn require_positive(&mut self, value: &Value, span: Span, what: &str) -> Result<()> {
        if !value.steps().is_empty() {
            return Err(undecided_bracket(span, what));
        }
        let requirement = Requirement::new(&Value::zero(), value, Reason::Positive, span);
        self.order.require(requirement, || {
            Diagnostic::at(span, format!("{what} must be positive"))
                .label(span, format!("this is {value}"))
        })
    }

    /// A position on a beam or member of that length.
    pub fn position(&mut self, expr: &Expr, length: &Value) -> Result<Value> {
        let position = self.constant(expr, "a position")?;
        self.place(&position, length, expr.span)?;
        Ok(position)
    }

    /// Requires that `position` is an end, or else strictly between the ends.
    pub fn place(&mut self, position: &Value, length: &Value, span: Span) -> Result<()> {
        if !position.steps().is_empty() {
            return Err(undecided_bracket(span, "a position"));
        }
        if position.is_zero() || position == length {
            return Ok(());
        }
        for (lesser, greater) in [(&Value::zero(), position), (position, length)] {
            let requirement = Requirement::new(lesser, greater, Reason::Placed, span);
            let refusal = || off_the_member(&self.problem.structure, [position, length], span);
            self.order.require(requirement, refusal)?;
        }
        Ok(())
    }

    /// What stands where the file states nothing.
    pub fn implied(&self, what: Implied) -> Expr {
        Expr {
            kind: ExprKind::Name(what.name()),
            span: self.header(),
        }
    }

    /// The way in which a load acts on a member that runs `along` a unit vector, and the same as one.
    pub fn bearing(
        &mut self,
        stated: &Bearing,
        along: &Vector,
    ) -> Result<(Bearing<Value>, Vector)> {
        Ok(match stated {
            Bearing::Global(way) => (Bearing::Global(*way), Vector::unit(*way)),
            Bearing::Normal => (Bearing::Normal, along.turned()),
            Bearing::Along => (Bearing::Along, along.clone()),
            Bearing::Angle(expr) => {
                let (angle, unit) = self.angle(expr)?;
                (Bearing::Angle(angle), unit)
            }
        })
    }

    /// An angle from X, in radians, and the unit vector at that angle.
    pub fn angle(&mut self, expr: &Expr) -> Result<(Value, Vector)> {
        let angle = self.decided(expr, "an angle")?;
        // In radians, a slope or a bearing is seldom past a right angle.
        let is_large = |size: Rational| size.abs() >= Rational::from_integer(2.into());
        if self.units.listed(Kind::Angle).is_none() && expr.constant().is_some_and(is_large) {
            let doubt = Diagnostic::warning(
                expr.span,
                "this angle is read in radians, and not in degrees",
            );
            self.warnings
                .push(doubt.hint("write `deg` or `rad` after the number"));
        }
        let known = self.assumptions();
        let unit = Vector::new(
            functions::cos(&angle, known)?,
            functions::sin(&angle, known)?,
        );
        Ok((angle, unit))
    }

    pub fn imply_place(&mut self, name: Name, position: Value) {
        self.implied_places.insert(name, position);
    }

    /// Takes in the `assume` lines.
    pub fn assume(&mut self) -> Result<()> {
        for statement in &self.problem.statements {
            if let Statement::Assume(inequalities) = &statement.value {
                inequalities.iter().try_for_each(|i| self.assume_one(i))?;
            }
        }
        // Names that were worked out before may hold brackets that can now be decided.
        self.resolved.clear();
        Ok(())
    }

    fn assume_one(&mut self, inequality: &Inequality) -> Result<()> {
        let what = "part of an assumption";
        let lesser = self.constant(&inequality.lesser, what)?;
        let greater = self.constant(&inequality.greater, what)?;
        let (gap, span) = (&greater - &lesser, inequality.span);
        let reason = match inequality.strict {
            true => Reason::Assumed,
            false if gap.is_zero() => return Ok(()),
            false => Reason::AssumedOrEqual,
        };
        if !gap.steps().is_empty() {
            return Err(undecided_bracket(span, "an assumption"));
        }
        let requirement = Requirement::new(&lesser, &greater, reason, span);
        let (explanation, is_never_true) = (
            requirement.explanation(),
            self.order.is_never_positive(&gap),
        );
        self.order.require(requirement, || match is_never_true {
            true if gap.is_constant() => Diagnostic::at(span, "this assumption is false"),
            true => Diagnostic::at(span, "this assumption cannot hold")
                .note("every symbol is positive, except those of loads and imposed movements")
                .hint("for a negative quantity, write a minus sign before a positive symbol"),
            false => Diagnostic::at(span, "these assumptions contradict each other")
                .label(span, explanation)
                .hint("remove or reverse one of them"),
        })
    }

    /// The symbols that have been read, in the order of the file, with the default rigidity last.
    pub fn symbols(&self) -> Vec<(Variable, Role)> {
        let mut symbols: Vec<&Name> = self.symbols.iter().collect();
        symbols
            .sort_by_cached_key(|name| self.census.get(name).map_or(usize::MAX, |e| e.first_named));
        let role = |name| self.census.get(name).map_or(Role::Rigidity, |e| e.role);
        symbols
            .into_iter()
            .map(|name| (self.symbol(name), role(name)))
            .collect()
    }

    /// The `let` names that formulas may be written in, in the order of the file. Each stands for
    /// one exact value in the structure's `symbols`, or for a multiple of `x`.
    pub fn abbreviations(&mut self, symbols: &[(Variable, Role)]) -> Vec<(Name, Value)> {
        let role = |symbol: &Variable| {
            let found = symbols.iter().find(|(own, _)| own == symbol);
            found.map(|(_, role)| *role)
        };
        let mut found: Vec<(Name, Value)> = Vec::new();
        for statement in &self.problem.statements {
            let Statement::Let { name, .. } = &statement.value else {
                continue;
            };
            // A mistake in the line is reported when the questions reach it.
            self.open.clear();
            let is_elementary = self.lets.contains_key(&name.value);
            let Some(Ok(value)) = is_elementary.then(|| self.name(&name.value, name.span)) else {
                continue;
            };
            let is_plain = match value.over(&Value::coordinate()) {
                Ok(rate) if value.depends_on(&Variable::Coordinate) => rate
                    .symbols()
                    .iter()
                    .all(|own| role(own) == Some(Role::Geometry)),
                _ => value.symbols().iter().all(|own| role(own).is_some()),
            };
            if is_plain
                && value.as_rational().is_none()
                && value
                    .as_variable()
                    .is_none_or(|own| own.as_atom().is_some())
                && value.steps().is_empty()
                && value.size() <= MOST_TERMS_ABBREVIATED
            {
                found.push((name.value.clone(), value));
            }
        }
        found
    }

    fn symbol(&self, name: &Name) -> Variable {
        match self.counts.contains(name) {
            true => Variable::Whole(name.clone()),
            false => Variable::Symbol(name.clone()),
        }
    }

    /// Every name that the problem's shared statements use.
    pub fn names_in_statements(&self) -> impl Iterator<Item = &'a Name> + use<'a> {
        let expressions = self.problem.statement_expressions();
        expressions.flat_map(names).map(|(name, _)| name)
    }

    /// `stem`, made longer until no name in the problem has it.
    pub fn unused_stem(&self, stem: &str) -> String {
        let given = self.problem.given().map(|setting| &setting.name.value);
        let used = self
            .census
            .keys()
            .chain(self.names_in_statements())
            .chain(given);
        let used: BTreeSet<&str> = used.map(|name| name.stem_and_subscript().0).collect();
        let mut stem = stem.to_owned();
        while used.contains(stem.as_str()) {
            stem.push('p');
        }
        stem
    }

    /// Every named place. Several statements may give one name to one position.
    pub fn places(&mut self) -> Result<BTreeMap<Name, Value>> {
        let mut places = std::mem::take(&mut self.implied_places);
        self.resolved.extend(places.clone());
        for (name, at) in self.places.clone() {
            let position = evaluate(at, self)?;
            if self.symbols.contains(&name.value) {
                return Err(defined_by_itself(&name.value, name.span));
            }
            let named = places.entry(name.value.clone()).or_insert(position.clone());
            if *named != position {
                let message = format!("`{}` names two places", name.value);
                return Err(Diagnostic::at(name.span, message)
                    .label(name.span, format!("this is at {position}"))
                    .note(format!("the other is at {named}"))
                    .hint("give each place a name of its own"));
            }
        }
        Ok(places)
    }
}

impl Scope for Reader<'_> {
    fn assumptions(&self) -> &Assumptions {
        self.order.assumptions()
    }

    fn name(&mut self, name: &Name, span: Span) -> Result<Value> {
        if is_coordinate(name) {
            return Ok(Value::coordinate());
        }
        if let Some(value) = self.implied_places.get(name).or(self.resolved.get(name)) {
            return Ok(value.clone());
        }
        let Some(&definition) = self.positions.get(name).or(self.lets.get(name)) else {
            self.symbols.insert(name.clone());
            return Ok(self.symbol(name).into());
        };
        if self.open.contains(name) {
            return Err(defined_by_itself(name, span));
        }
        if self.open.len() == MOST_OPEN_NAMES {
            let message = format!("this passes the limit of {MOST_OPEN_NAMES} names in a chain");
            return Err(Diagnostic::at(span, message));
        }
        self.open.push(name.clone());
        let value = evaluate(definition, self)?;
        self.open.pop();
        self.resolved.insert(name.clone(), value.clone());
        Ok(value)
    }

    fn units(&self) -> &Units {
        self.units
    }

    fn call(&mut self, call: Call<'_>) -> Result<Value> {
        let name = call.function.name();
        Err(
            Diagnostic::at(call.span, format!("`{name}` cannot describe the structure"))
                .note("it belongs in a question, which is answered once the structure is solved")
                .hint("write a symbol here, and ask for it with `find` or `solve`"),
        )
    }
}
