//! The units of force and length that a problem's own numbers suggest.

use crate::syntax::tree::{self, Dimension, Expr, ExprKind, Setting, Statement, Unit, descendants};

use super::Kind;

/// Units with a name of their own, and the force and length that go with each.
#[rustfmt::skip]
const MADE_OF: &[(&str, [&str; 2])] = &[
    ("plf", ["lbf", "ft"]), ("psf", ["lbf", "ft"]), ("psi", ["lbf", "in"]),
    ("klf", ["kip", "ft"]), ("ksf", ["kip", "ft"]), ("ksi", ["kip", "in"]),
    ("kPa", ["kN", "m"]),
];

/// Every unit that the problem and the settings write outside a `units` line. Those of the largest
/// length come first, since that is most likely a span, and those of `expect` and `->` last.
pub fn written<'a>(problem: &'a tree::Problem, settings: &[&'a Setting]) -> Vec<&'a Unit> {
    let (mut data, mut questions, mut conversions) =
        (problem.structure.expressions(), Vec::new(), Vec::new());
    for statement in &problem.statements {
        match &statement.value {
            line @ (Statement::Given(_) | Statement::Let { .. }) => data.extend(line.expressions()),
            line => questions.extend(line.expressions()),
        }
        match &statement.value {
            Statement::Find(find) => conversions.extend(&find.unit),
            Statement::Table(table) => conversions.extend(&table.unit),
            _ => {}
        }
    }
    let quantities = |all: Vec<&'a Expr>| {
        let parts = all.into_iter().flat_map(descendants);
        let found = parts.filter_map(|part| match &part.kind {
            ExprKind::Quantity(number, unit) => Some((&number.value * &unit.scale, &**unit)),
            _ => None,
        });
        found.collect::<Vec<_>>()
    };
    let mut data = quantities(data);
    data.sort_by_cached_key(|(size, unit)| match Kind::Of(unit.dimension) {
        Kind::LENGTH => (0, Some(-size)),
        Kind::FORCE | Kind::INTENSITY | Kind::MOMENT => (1, None),
        _ => (2, None),
    });
    let settings = quantities(settings.iter().map(|setting| &setting.value).collect());
    let all = [data, settings, quantities(questions)]
        .into_iter()
        .flatten();
    all.map(|(_, unit)| unit).chain(conversions).collect()
}

/// The first unit of `dimension`, force or length, that any of `units` is made of.
pub fn first_part(units: &[&Unit], dimension: Dimension) -> Option<Unit> {
    units.iter().find_map(|unit| {
        let mut parts = unit.factors.iter().flat_map(|factor| {
            let listed = MADE_OF.iter().find(|(name, _)| *name == factor.spelling);
            listed.map_or(vec![factor.spelling], |(_, parts)| parts.to_vec())
        });
        parts.find_map(|part| Unit::named(part, unit.span).filter(|u| u.dimension == dimension))
    })
}

/// The units of temperature in `units`, one of each size.
pub fn degrees<'a>(units: impl Iterator<Item = &'a Unit>) -> Vec<Unit> {
    let mut found: Vec<Unit> = Vec::new();
    for unit in units {
        let parts = unit
            .factors
            .iter()
            .filter(|part| Unit::is_temperature(part.spelling));
        for degree in parts.filter_map(|part| Unit::named(part.spelling, unit.span)) {
            if found.iter().all(|other| other.scale != degree.scale) {
                found.push(degree);
            }
        }
    }
    found
}
