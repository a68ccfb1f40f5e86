//! Where a problem uses each of its names and units.

use std::collections::{BTreeMap, BTreeSet};

use crate::diagnostic::Span;
use crate::syntax::grammar::is_space;
use crate::syntax::tree::{
    BeamStatement, Expr, ExprKind, Factor, FrameStatement, Problem, Setting, Statement, Structure,
    Unit,
};

/// The kind of statement that a name stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    Load,
    /// Any other statement about the structure.
    Layout,
    Given,
    Question,
}

/// One place where a name stands in an expression.
pub struct Mention<'a> {
    pub name: &'a str,
    /// As it is typed: `θ` for `theta`.
    pub written: &'a str,
    pub span: Span,
    pub context: Context,
    /// Directly after a number or joined to a unit, where a unit could stand as well.
    pub in_place_of_unit: bool,
}

#[derive(Default)]
pub struct Census<'a> {
    pub source: &'a str,
    pub mentions: Vec<Mention<'a>>,
    /// Each spelling of a unit, and a place where it is written.
    pub units: BTreeMap<&'a str, Span>,
    /// The names of supports and hinges.
    pub labels: BTreeSet<&'a str>,
    /// The names that `given` sets.
    pub given: BTreeSet<&'a str>,
    /// The names from `let`, `find` and `table`.
    pub defined: BTreeSet<&'a str>,
}

impl<'a> Census<'a> {
    pub fn of(problem: &'a Problem, source: &'a str) -> Self {
        let mut census = Self {
            source,
            ..Self::default()
        };
        match &problem.structure {
            Structure::Beam(all) => all
                .iter()
                .for_each(|statement| census.beam(&statement.value)),
            Structure::Frame(all) => all
                .iter()
                .for_each(|statement| census.frame(&statement.value)),
        }
        problem
            .statements
            .iter()
            .for_each(|statement| census.question(&statement.value));
        census
    }

    pub fn of_setting(setting: &'a Setting, source: &'a str) -> Self {
        let mut census = Self {
            source,
            ..Self::default()
        };
        census.expressions(vec![&setting.value], Context::Given);
        census
    }

    /// Whether a statement introduces the name, so that it is surely meant as one.
    pub fn declares(&self, name: &str) -> bool {
        [&self.labels, &self.given, &self.defined]
            .iter()
            .any(|names| names.contains(name))
    }

    fn beam(&mut self, statement: &'a BeamStatement) {
        use BeamStatement::{Couple, Distributed, Point, Release, Spring, Support};
        if let Support { name, .. } | Spring { name, .. } | Release { name, .. } = statement {
            self.labels
                .extend(name.iter().map(|name| name.value.as_str()));
        }
        let context = match statement {
            Point { .. } | Couple { .. } | Distributed { .. } => Context::Load,
            _ => Context::Layout,
        };
        self.expressions(statement.expressions(), context);
    }

    fn frame(&mut self, statement: &'a FrameStatement) {
        use FrameStatement::{Couple, Distributed, Point};
        let context = match statement {
            Point { .. } | Couple { .. } | Distributed { .. } => Context::Load,
            _ => Context::Layout,
        };
        self.expressions(statement.expressions(), context);
    }

    fn question(&mut self, statement: &'a Statement) {
        let mut context = Context::Question;
        match statement {
            Statement::Given(settings) => {
                self.given
                    .extend(settings.iter().map(|setting| setting.name.value.as_str()));
                context = Context::Given;
            }
            Statement::Let { name, .. } => self.defined.extend([name.value.as_str()]),
            Statement::Find { name, unit, .. } => {
                self.defined.insert(name.value.as_str());
                unit.iter().for_each(|unit| self.unit(unit));
            }
            Statement::Table(table) => {
                self.defined
                    .extend(table.axes.iter().map(|axis| axis.variable.value.as_str()));
                table.unit.iter().for_each(|unit| self.unit(unit));
            }
            Statement::Units(units) => units.iter().for_each(|unit| self.unit(unit)),
            _ => {}
        }
        self.expressions(statement.expressions(), context);
    }

    fn expressions(&mut self, expressions: Vec<&'a Expr>, context: Context) {
        let source = self.source;
        let mut unit_places = BTreeSet::new();
        for expression in expressions {
            expression.visit(&mut |part| match &part.kind {
                ExprKind::Quantity(_, unit) => self.unit(unit),
                ExprKind::Product(factors) => {
                    let joined = factors
                        .windows(2)
                        .filter(|pair| could_be_unit(&pair[0], &pair[1], source));
                    unit_places.extend(joined.map(|pair| pair[1].value.span.start));
                }
                ExprKind::Name(name) => self.mentions.push(Mention {
                    name: name.as_str(),
                    written: source[part.span.range()]
                        .trim_matches(|edge| is_space(edge) || "()+".contains(edge)),
                    span: part.span,
                    context,
                    in_place_of_unit: unit_places.contains(&part.span.start)
                        && !source[part.span.start..].starts_with('('),
                }),
                _ => {}
            });
        }
    }

    /// Goes by the text, since `kNm` does not use the name `m`.
    fn unit(&mut self, unit: &Unit) {
        let words = self.source[unit.span.range()]
            .split(|character: char| !character.is_ascii_alphabetic());
        for word in words.filter(|word| !word.is_empty()) {
            self.units.entry(word).or_insert(unit.span);
        }
    }
}

fn could_be_unit(before: &Factor, factor: &Factor, source: &str) -> bool {
    let between = &source[before.value.span.end..factor.value.span.start];
    match before.value.unsigned().kind {
        ExprKind::Number(_) => between.chars().all(is_space),
        ExprKind::Quantity(..) => !between.contains(is_space),
        _ => false,
    }
}
