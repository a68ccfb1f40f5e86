//! What crosses to Python. Each struct arrives as a dictionary, or as a tuple if its fields have no names.

use flexure::{Finding, handbook, table};
use pyo3::IntoPyObject;

#[derive(IntoPyObject)]
pub struct Problem {
    name: String,
    title: Option<String>,
    symbols: Vec<Symbol>,
    results: Vec<String>,
    checks: Vec<Check>,
}

#[derive(IntoPyObject)]
struct Check {
    text: String,
    line: usize,
    caption: Option<String>,
    under: Option<String>,
    holds: bool,
    value: f64,
    limit: f64,
    unit: Option<String>,
    ratio: Option<f64>,
}

#[derive(IntoPyObject)]
pub struct Symbol {
    name: String,
    unit: Option<String>,
    given: Option<f64>,
}

#[derive(IntoPyObject)]
pub struct Outcome {
    caption: Option<String>,
    formula: Math,
    statement: Math,
    parts: Vec<(Math, Math)>,
    value: Option<f64>,
    unit: Option<String>,
    approximate: bool,
    table: Option<Table>,
}

/// Text and LaTeX.
#[derive(IntoPyObject)]
struct Math(String, String);

#[derive(IntoPyObject)]
struct Table {
    rows: Axis,
    columns: Option<Axis>,
    entries: Vec<Vec<(Cell, Cell)>>,
}

#[derive(IntoPyObject)]
struct Axis {
    name: String,
    unit: Option<String>,
    points: Vec<Cell>,
}

/// Text, LaTeX and number.
#[derive(IntoPyObject)]
struct Cell(String, String, Option<f64>);

#[derive(IntoPyObject)]
pub struct Message {
    cause: String,
    notes: Vec<String>,
    hints: Vec<String>,
    source: String,
    line: Option<usize>,
    column: Option<usize>,
    text: String,
}

#[derive(IntoPyObject)]
pub struct Entry {
    name: String,
    title: String,
    subject: &'static str,
    text: String,
}

impl From<flexure::Problem<'_>> for Problem {
    fn from(problem: flexure::Problem<'_>) -> Self {
        Self {
            name: problem.name().to_owned(),
            title: problem.title().map(str::to_owned),
            symbols: problem.symbols().map(Symbol::from).collect(),
            results: problem.results().map(|own| own.name().to_owned()).collect(),
            checks: problem.checks().map(Check::from).collect(),
        }
    }
}

impl From<flexure::Check> for Check {
    fn from(check: flexure::Check) -> Self {
        Self {
            text: check.text,
            line: check.line,
            caption: check.caption,
            under: check.under,
            holds: check.holds,
            value: check.value,
            limit: check.limit,
            unit: check.unit,
            ratio: check.ratio,
        }
    }
}

impl From<flexure::Symbol> for Symbol {
    fn from(
        flexure::Symbol {
            name, unit, given, ..
        }: flexure::Symbol,
    ) -> Self {
        Self { name, unit, given }
    }
}

impl From<Finding<'_>> for Outcome {
    fn from(finding: Finding<'_>) -> Self {
        let parts = finding.parts().into_iter();
        Self {
            caption: finding.caption().map(str::to_owned),
            formula: finding.formula().into(),
            statement: finding.statement().into(),
            parts: parts.map(|(name, own)| (name.into(), own.into())).collect(),
            value: finding.value(),
            unit: finding.unit(),
            approximate: finding.is_approximate(),
            table: finding.table().map(Table::from),
        }
    }
}

impl From<flexure::Math> for Math {
    fn from(math: flexure::Math) -> Self {
        Self(math.text, math.latex)
    }
}

impl From<table::Table> for Table {
    fn from(table: table::Table) -> Self {
        let row = |row: Vec<table::Entry>| {
            let entries = row.into_iter();
            entries
                .map(|own| (own.left.into(), own.right.into()))
                .collect()
        };
        Self {
            rows: table.rows.into(),
            columns: table.columns.map(Axis::from),
            entries: table.entries.into_iter().map(row).collect(),
        }
    }
}

impl From<table::Axis> for Axis {
    fn from(axis: table::Axis) -> Self {
        Self {
            name: axis.name,
            unit: axis.unit,
            points: axis.points.into_iter().map(Cell::from).collect(),
        }
    }
}

impl From<table::Cell> for Cell {
    fn from(cell: table::Cell) -> Self {
        Self(cell.formula.text, cell.formula.latex, cell.value)
    }
}

impl From<&flexure::Message> for Message {
    fn from(message: &flexure::Message) -> Self {
        let place = message.place();
        Self {
            cause: message.cause().to_owned(),
            notes: message.notes().to_vec(),
            hints: message.hints().to_vec(),
            source: message.source().name().to_owned(),
            line: place.map(|place| place.line),
            column: place.map(|place| place.column),
            text: message.to_string(),
        }
    }
}

impl From<handbook::Entry> for Entry {
    fn from(entry: handbook::Entry) -> Self {
        Self {
            title: entry.title().to_owned(),
            subject: entry.subject,
            name: entry.problem.name,
            text: entry.problem.text,
        }
    }
}
