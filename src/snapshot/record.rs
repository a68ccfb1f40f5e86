//! What a snapshot holds: for each problem, its named parts and its results as text.

use super::samples::{self, Estimate, Point};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::Span;
use crate::document::derivation::{
    Answer, Cell, Derivation, Entry, Finding, Number, Quantity, Tabulation,
};
use crate::notation::formula::Unit;

/// One problem. Spans point into the snapshot if it was read, and else into the .beam file.
pub struct StoredProblem {
    pub name: String,
    pub span: Option<Span>,
    /// The working units of force and length, in which its plain numbers are.
    pub units: Option<String>,
    pub parts: Vec<(Name, String)>,
    pub records: Vec<Record>,
}

/// One line.
pub struct Record {
    /// The name of the result.
    pub name: String,
    /// Which of the result's lines this is, such as `value` or `row 3`. Its formula has none.
    pub aspect: Option<String>,
    pub items: Vec<Item>,
    pub span: Span,
}

#[derive(Clone, PartialEq)]
pub enum Item {
    Formula(String),
    Equation(String, String),
    /// With its unit, which may be empty.
    Number(Estimate, String),
    /// A result with no exact formula. It is compared as text, unless samples follow it.
    Numerical(String),
    Sample(Point, Estimate),
}

impl StoredProblem {
    pub fn of(derivation: &Derivation) -> Self {
        let parts = derivation.named_parts.iter();
        Self {
            name: derivation.name.clone(),
            span: derivation.findings.first().map(|finding| finding.span),
            units: (derivation.units.as_ref()).map(|[force, length]| format!("{force}, {length}")),
            parts: parts
                .map(|part| (part.name.clone(), part.expression.formula.to_string()))
                .collect(),
            records: (derivation.findings.iter())
                .flat_map(|finding| records(finding, derivation))
                .collect(),
        }
    }
}

type Line = (Option<String>, Vec<Item>);

fn records(finding: &Finding, derivation: &Derivation) -> impl Iterator<Item = Record> {
    let lines = match &finding.answer {
        Answer::Quantity(quantity) => quantity_lines(quantity, derivation),
        Answer::Equation(relation) => {
            let (left, right) = (&relation.left.formula, &relation.right.formula);
            vec![(
                None,
                vec![Item::Equation(left.to_string(), right.to_string())],
            )]
        }
        Answer::Table(table) => table_lines(table),
    };
    lines.into_iter().map(|(aspect, items)| Record {
        name: finding.name.to_string(),
        aspect,
        items,
        span: finding.span,
    })
}

fn quantity_lines(quantity: &Quantity, derivation: &Derivation) -> Vec<Line> {
    let (value, formula) = (
        &quantity.expression.value,
        quantity.expression.formula.to_string(),
    );
    let number = quantity.number.as_ref();
    let number = number.map(|number| measured(number, value, quantity.unit.as_ref()));
    if samples::lacks_formula(value) {
        let sampled = || {
            let samples = samples::of(quantity, derivation).into_iter();
            let samples = samples.map(|(point, estimate)| Item::Sample(point, estimate));
            [Item::Numerical(formula)]
                .into_iter()
                .chain(samples)
                .collect()
        };
        return vec![(None, number.map_or_else(sampled, |number| vec![number]))];
    }
    // Whether a formula is also shown rounded is the printer's choice, and no part of the result.
    let at_given = (quantity.specialised.as_ref()).filter(|given| given.value != *value);
    let at_given = at_given.map(|given| match given.value.has_parts() {
        true => Item::Formula(given.formula.to_string()),
        false => Item::Formula(given.value.to_string()),
    });
    let says_more = !value.is_constant() || quantity.unit.is_some();
    let mut lines = vec![(None, vec![Item::Formula(formula)])];
    if let Some(item) = number.or(at_given).filter(|_| says_more) {
        lines.push((Some("value".to_owned()), vec![item]));
    }
    lines
}

/// The points of the columns, then a line for each row: its point and its entries.
fn table_lines(table: &Tabulation) -> Vec<Line> {
    let item = |cell: &Cell| {
        let value = &cell.expression.value;
        match &cell.number {
            Some(number) if value.is_approximate() || !value.is_constant() => {
                measured(number, value, None)
            }
            _ if samples::lacks_formula(value) => Item::Numerical(value.to_string()),
            _ => Item::Formula(value.to_string()),
        }
    };
    let columns = table.columns.iter();
    let columns = columns.map(|axis| {
        (
            Some("columns".to_owned()),
            axis.points.iter().map(item).collect(),
        )
    });
    let rows = table.rows.points.iter().zip(&table.entries).zip(1..);
    let rows = rows.map(|((point, entries), number)| {
        let cells = entries.iter().flat_map(|entry| match entry {
            Entry::Single(cell) => std::slice::from_ref(&**cell),
            Entry::Jump(cells) => &cells[..],
        });
        let items = [point].into_iter().chain(cells).map(item);
        (Some(format!("row {number}")), items.collect())
    });
    columns.chain(rows).collect()
}

fn measured(number: &Number, source: &Value, unit: Option<&Unit>) -> Item {
    let estimate = match source.is_approximate() {
        true => Estimate::from(&number.decimal),
        false => Estimate {
            value: number.float,
            error: 0.0,
        },
    };
    Item::Number(estimate, unit.map(Unit::to_string).unwrap_or_default())
}
