//! Where a problem uses each of its names and units.

use crate::syntax::tree::{Property, descendants};
use std::collections::{BTreeMap, BTreeSet};

use crate::diagnostic::Span;
use crate::syntax::grammar::is_space;
use crate::syntax::tree::{
    BeamStatement, Expr, ExprKind, Factor, Find, FrameStatement, Imposition, Intensity, Problem,
    Setting, Statement, Structure, Unit,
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

/// What an expression gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    /// A length of the structure, or a node's coordinate.
    Length,
    Position,
    /// Of a load or an imposed movement.
    Size,
    /// The intensity of a `distributed` load.
    Curve,
    Stiffness,
    /// A number from `given`, or a `let` that the structure uses.
    Datum,
    Assumption,
    Question,
}

impl Slot {
    pub fn is_input(self) -> bool {
        !matches!(self, Self::Assumption | Self::Question)
    }
}

/// One place where a name stands in an expression.
pub struct Mention<'a> {
    pub name: &'a str,
    /// As it is typed: `θ` for `theta`.
    pub written: &'a str,
    pub span: Span,
    pub context: Context,
    pub slot: Slot,
    /// The whole expression that it stands in.
    pub within: &'a Expr,
    /// Directly after a number or joined to a unit, where a unit could stand as well.
    pub in_place_of_unit: bool,
}

#[derive(Default)]
pub struct Census<'a> {
    pub source: &'a str,
    pub mentions: Vec<Mention<'a>>,
    pub expressions: Vec<(&'a Expr, Slot)>,
    /// The names of nodes and members.
    pub parts: BTreeSet<&'a str>,
    /// Each spelling of a unit, and a place where it is written.
    pub units: BTreeMap<&'a str, Span>,
    /// The names of supports and hinges.
    pub labels: BTreeSet<&'a str>,
    /// The names that stand alone as the size of a mass.
    pub masses: BTreeSet<&'a str>,
    /// The names that `given` sets.
    pub given: BTreeSet<&'a str>,
    /// The names from `let`, `find` and `table`.
    pub defined: BTreeSet<&'a str>,
    /// Where the size of each force is written.
    pub forces: BTreeSet<Span>,
    /// Where the size of each couple is written.
    pub couples: BTreeSet<Span>,
    /// The names of loads that are any function.
    general_loads: BTreeSet<&'a str>,
}

impl<'a> Census<'a> {
    pub fn of(problem: &'a Problem, source: &'a str) -> Self {
        let mut census = Self {
            source,
            ..Self::default()
        };
        census.masses = masses(&problem.structure);
        let loads = problem.general_loads().into_keys();
        census.general_loads = loads.map(|name| name.as_str()).collect();
        match &problem.structure {
            Structure::Beam(all) => all
                .iter()
                .for_each(|statement| census.beam(&statement.value)),
            Structure::Frame(all) => all
                .iter()
                .for_each(|statement| census.frame(&statement.value)),
        }
        let used: BTreeSet<&str> = census.mentions.iter().map(|own| own.name).collect();
        problem
            .statements
            .iter()
            .for_each(|statement| census.question(&statement.value, &used));
        census
    }

    pub fn of_setting(setting: &'a Setting, source: &'a str) -> Self {
        let mut census = Self {
            source,
            ..Self::default()
        };
        census.expression(&setting.value, Context::Given, Slot::Datum);
        census
    }

    /// Whether a statement introduces the name, so that it is surely meant as one.
    pub fn declares(&self, name: &str) -> bool {
        [
            &self.labels,
            &self.given,
            &self.defined,
            &self.general_loads,
        ]
        .iter()
        .any(|names| names.contains(name))
    }

    fn beam(&mut self, statement: &'a BeamStatement) {
        use BeamStatement::*;
        if let Support { name, .. } | Spring { name, .. } | Release { name, .. } = statement {
            self.labels
                .extend(name.iter().map(|name| name.value.as_str()));
        }
        let context = match statement {
            Point { .. } | Couple { .. } | Distributed { .. } => Context::Load,
            _ => Context::Layout,
        };
        for (index, expression) in statement.expressions().into_iter().enumerate() {
            let is_force = matches!(statement, Train { forces, .. } if index < forces.len());
            let context = if is_force { Context::Load } else { context };
            let slot = match (statement, index) {
                (Train { .. }, _) if is_force => size_among(&mut self.forces, expression),
                _ if statement.angle() == Some(expression) => Slot::Datum,
                (Expansion(_), _) => Slot::Datum,
                (Imposed { what, .. }, _) => slot_of_imposed(what, index),
                (Length(_) | Spans(_) | Train { .. }, _) => Slot::Length,
                (Stiffness { .. }, 0) | (Spring { .. } | Release { .. }, 1) => Slot::Stiffness,
                (Point { .. }, 0) => size_among(&mut self.forces, expression),
                (Couple { .. }, 0) => size_among(&mut self.couples, expression),
                (Support { .. }, 1..) => Slot::Size,
                (Distributed { intensity, .. }, _) => slot_in(intensity, index),
                _ => Slot::Position,
            };
            self.expression(expression, context, slot);
        }
    }

    fn frame(&mut self, statement: &'a FrameStatement) {
        use FrameStatement::*;
        if let Node { name, .. } | Member { name, .. } = statement {
            self.parts.insert(name.value.as_str());
        }
        let context = match statement {
            Point { .. } | Couple { .. } | Distributed { .. } => Context::Load,
            _ => Context::Layout,
        };
        for (index, expression) in statement.expressions().into_iter().enumerate() {
            let slot = match (statement, index) {
                (Node { .. }, _) => Slot::Length,
                _ if statement.angle() == Some(expression) => Slot::Datum,
                (Expansion { .. }, _) => Slot::Datum,
                (Imposed { what, .. }, _) => slot_of_imposed(what, index),
                (Member { .. } | Stiffness { .. } | Spring { .. } | Hinge { .. }, _) => {
                    Slot::Stiffness
                }
                (Point { .. }, 0) => size_among(&mut self.forces, expression),
                (Couple { .. }, 0) => size_among(&mut self.couples, expression),
                (Support { .. }, _) => Slot::Size,
                (Distributed { intensity, .. }, _) => slot_in(intensity, index),
                _ => Slot::Position,
            };
            self.expression(expression, context, slot);
        }
    }

    /// `used` are the names in the structure.
    fn question(&mut self, statement: &'a Statement, used: &BTreeSet<&str>) {
        let mut context = Context::Question;
        match statement {
            Statement::Given(settings) => {
                self.given
                    .extend(settings.iter().map(|setting| setting.name.value.as_str()));
                context = Context::Given;
            }
            Statement::Let { name, .. } => self.defined.extend([name.value.as_str()]),
            Statement::Find(Find { name, unit, .. }) => {
                self.defined.insert(name.value.as_str());
                unit.iter().for_each(|unit| self.unit(unit));
            }
            Statement::Table(table) => {
                self.defined
                    .extend(table.axes.iter().map(|axis| axis.variable.value.as_str()));
                table.unit.iter().for_each(|unit| self.unit(unit));
            }
            Statement::Check(check) => check.unit.iter().for_each(|unit| self.unit(unit)),
            Statement::Units(units) => units.iter().for_each(|unit| self.unit(unit)),
            _ => {}
        }
        let slot = match statement {
            Statement::Given(_) => Slot::Datum,
            Statement::Let { name, value }
                if used.contains(name.value.as_str()) || is_measure(value) =>
            {
                Slot::Datum
            }
            Statement::Assume(_) => Slot::Assumption,
            _ => Slot::Question,
        };
        for expression in statement.expressions() {
            self.expression(expression, context, slot);
        }
    }

    fn expression(&mut self, within: &'a Expr, context: Context, slot: Slot) {
        let source = self.source;
        let mut unit_places = BTreeSet::new();
        self.expressions.push((within, slot));
        descendants(within).for_each(|part| match &part.kind {
            ExprKind::Quantity(_, unit) => self.unit(unit),
            ExprKind::Product(factors) => {
                let joined = factors
                    .windows(2)
                    .filter(|pair| self.could_be_unit(&pair[0], &pair[1]));
                unit_places.extend(joined.map(|pair| pair[1].value.span.start));
            }
            ExprKind::Name(name) => self.mentions.push(Mention {
                name: name.as_str(),
                written: source[part.span.range()]
                    .trim_matches(|edge| is_space(edge) || "()+".contains(edge)),
                span: part.span,
                context,
                slot,
                within,
                in_place_of_unit: unit_places.contains(&part.span.start)
                    && !source[part.span.start..].starts_with('('),
            }),
            _ => {}
        });
    }

    /// Goes by the text, since `kNm` does not use the name `m`.
    fn unit(&mut self, unit: &Unit) {
        let text = &self.source[unit.span.range()];
        let words = text.split(|character: char| !character.is_ascii_alphabetic());
        // Those of temperature are units in few places, and are free as names elsewhere.
        for word in words.filter(|word| !matches!(*word, "" | "K" | "C" | "F")) {
            self.units.entry(word).or_insert(unit.span);
        }
        // Feet or inches, written with marks.
        if text.starts_with(char::is_numeric) && unit.dimension.length == 1 {
            self.units.entry(text).or_insert(unit.span);
        }
    }

    /// The text between two neighbours. It is empty for the parts of one token, such as `2½`.
    pub fn between(&self, first: &Expr, second: &Expr) -> &'a str {
        let gap = self.source.get(first.span.end..second.span.start);
        gap.unwrap_or_default()
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.source[span.range()]
    }

    fn could_be_unit(&self, before: &Factor, factor: &Factor) -> bool {
        let between = self.between(&before.value, &factor.value);
        match before.value.unsigned().kind {
            ExprKind::Quantity(..) => !between.contains(is_space),
            _ => between.chars().all(is_space),
        }
    }
}

fn size_among(sizes: &mut BTreeSet<Span>, size: &Expr) -> Slot {
    sizes.insert(size.span);
    Slot::Size
}

fn slot_in(intensity: &Intensity, index: usize) -> Slot {
    match (intensity, index) {
        (Intensity::Varying(_), 0) => Slot::Curve,
        (_, 0) | (Intensity::Linear(..), 1) => Slot::Size,
        _ => Slot::Position,
    }
}

fn slot_of_imposed(what: &Imposition, index: usize) -> Slot {
    match index {
        _ if index < what.sizes().len() => Slot::Size,
        _ if index < what.expressions().len() => Slot::Datum,
        _ => Slot::Position,
    }
}

fn is_measure(value: &Expr) -> bool {
    matches!(value.unsigned().kind, ExprKind::Quantity(..))
}

fn masses(structure: &Structure) -> BTreeSet<&str> {
    let sizes: Vec<&Expr> = match structure {
        Structure::Beam(lines) => {
            Vec::from_iter(lines.iter().filter_map(|line| match &line.value {
                BeamStatement::Property {
                    kind: Property::Mass,
                    value,
                    ..
                } => Some(value),
                _ => None,
            }))
        }
        Structure::Frame(lines) => {
            Vec::from_iter(lines.iter().filter_map(|line| match &line.value {
                FrameStatement::Property {
                    kind: Property::Mass,
                    value,
                    ..
                } => Some(value),
                _ => None,
            }))
        }
    };
    let names = sizes.into_iter().filter_map(|own| match &own.kind {
        ExprKind::Name(name) => Some(name.as_str()),
        _ => None,
    });
    names.collect()
}
