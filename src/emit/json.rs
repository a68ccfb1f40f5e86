//! Derivations as JSON. The keys are a contract: they may be added to, never changed.

use serde::Serialize;

use super::{latex, outline};
use crate::document::derivation;
use crate::document::derivation::{Answer, Derivation, Finding};
use crate::document::text;
use crate::document::text::{Inline, Prose};
use crate::notation::formula::{Formula, Unit};

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    problems: Vec<Problem<'a>>,
}

#[derive(Serialize)]
struct Problem<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    title: Option<&'a str>,
    signs: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    units: Option<Units>,
    results: Vec<Outcome<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    paragraphs: Vec<Paragraph<'a>>,
    #[serde(rename = "where", skip_serializing_if = "Vec::is_empty")]
    named_parts: Vec<NamedPart<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
    warnings: Vec<Warning<'a>>,
    steps: Vec<Step>,
    expectations: Vec<Expectation>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    checks: Vec<Check<'a>>,
}

/// What the numbers in every `text` are in.
#[derive(Serialize)]
struct Units {
    force: String,
    length: String,
}

#[derive(Default, Serialize)]
struct Math {
    text: String,
    latex: String,
}

#[derive(Default, Serialize)]
struct Outcome<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    caption: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    under: Option<&'a str>,
    #[serde(flatten)]
    math: Math,
    /// What a page shows, where that needs more than the symbols and `where`.
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<Math>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<f64>,
    /// In place of `value`, where symbols remain.
    #[serde(skip_serializing_if = "Option::is_none")]
    evaluated: Option<Math>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    approximate: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pieces: Vec<Piece>,
    #[serde(skip_serializing_if = "Option::is_none")]
    table: Option<Table>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    notes: Vec<String>,
}

#[derive(Serialize)]
struct Paragraph<'a> {
    text: &'a str,
    /// How many results stand before it.
    position: usize,
}

#[derive(Serialize)]
struct Piece {
    condition: Math,
    #[serde(flatten)]
    math: Math,
}

#[derive(Serialize)]
struct Table {
    rows: Axis,
    #[serde(skip_serializing_if = "Option::is_none")]
    columns: Option<Axis>,
    entries: Vec<Vec<Entry>>,
}

#[derive(Serialize)]
struct Axis {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
    points: Vec<Cell>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Entry {
    Single(Cell),
    Jump { left: Cell, right: Cell },
}

#[derive(Serialize)]
struct Cell {
    #[serde(flatten)]
    math: Math,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<f64>,
}

#[derive(Serialize)]
struct NamedPart<'a> {
    name: &'a str,
    #[serde(flatten)]
    math: Math,
}

#[derive(Serialize)]
struct Step {
    title: String,
    equations: Vec<Math>,
}

#[derive(Serialize)]
struct Warning<'a> {
    line: usize,
    column: usize,
    message: &'a str,
    notes: &'a [String],
    hints: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    result: Option<&'a str>,
}

#[derive(Serialize)]
struct Expectation {
    line: usize,
    holds: bool,
}

#[derive(Serialize)]
struct Check<'a> {
    line: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    caption: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    under: Option<&'a str>,
    holds: bool,
    ratio: Option<f64>,
    value: f64,
    limit: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit: Option<String>,
}

pub fn write(derivations: &[Derivation]) -> String {
    let document = Document {
        version: VERSION,
        problems: derivations.iter().map(problem).collect(),
    };
    serde_json::to_string_pretty(&document).expect("every key is a string") + "\n"
}

fn problem(derivation: &Derivation) -> Problem<'_> {
    // The working may use abbreviations that no result does.
    let of_working = match derivation.page().steps.is_empty() {
        true => &[],
        false => &derivation.abbreviations[..],
    };
    let of_results = derivation.named_parts.iter();
    let of_results = of_results.filter(|part| of_working.iter().all(|own| own.name != part.name));
    let paragraphs = derivation.paragraphs.iter().map(|own| Paragraph {
        text: &own.text,
        position: own.position,
    });
    let named_parts = of_working.iter().chain(of_results).map(|part| NamedPart {
        name: part.name.as_str(),
        math: math(&part.expression.formula),
    });
    let expectations = derivation.verdicts.iter().map(|verdict| Expectation {
        line: verdict.line,
        holds: verdict.failure.is_none(),
    });
    Problem {
        name: &derivation.name,
        title: derivation.title.as_deref(),
        signs: plain(&derivation.signs),
        units: derivation.units.as_ref().map(|[force, length]| Units {
            force: force.to_string(),
            length: length.to_string(),
        }),
        results: derivation.findings.iter().map(outcome).collect(),
        paragraphs: paragraphs.collect(),
        named_parts: named_parts.collect(),
        notes: derivation.notes.iter().map(plain).collect(),
        warnings: derivation.warnings.iter().map(warning).collect(),
        steps: derivation.page().steps.iter().map(step).collect(),
        expectations: expectations.collect(),
        checks: derivation.checks.iter().map(check).collect(),
    }
}

fn check(check: &derivation::Check) -> Check<'_> {
    Check {
        line: check.verdict.line,
        caption: check.caption.as_deref(),
        under: check.under.as_ref().map(|name| name.as_str()),
        holds: check.verdict.failure.is_none(),
        ratio: check.ratio.as_ref().map(|own| own.float),
        value: check.floats[0],
        limit: check.floats[1],
        unit: unit(check.unit.as_ref()),
    }
}

fn warning(warning: &derivation::Warning) -> Warning<'_> {
    Warning {
        line: warning.line,
        column: warning.column,
        message: &warning.diagnostic.message,
        notes: &warning.diagnostic.notes,
        hints: &warning.diagnostic.hints,
        result: warning.result.as_ref().map(|name| name.as_str()),
    }
}

fn outcome(finding: &Finding) -> Outcome<'_> {
    let named = Outcome {
        name: finding.name.as_str(),
        caption: finding.caption.as_deref(),
        under: finding.under.as_ref().map(|name| name.as_str()),
        notes: finding.remarks.iter().map(plain).collect(),
        ..Outcome::default()
    };
    match &finding.answer {
        Answer::Quantity(quantity) => Outcome {
            math: math(quantity.text()),
            form: (quantity.form.as_ref())
                .filter(|form| form.kind != derivation::FormKind::Chosen)
                .map(|form| math(&form.formula)),
            value: value(quantity.number.as_ref()),
            evaluated: quantity.specialised.as_ref().map(|own| math(&own.formula)),
            unit: unit(quantity.unit.as_ref()),
            approximate: quantity.expression.value.is_approximate(),
            pieces: quantity.pieces.iter().map(piece).collect(),
            ..named
        },
        Answer::Equation(relation) => Outcome {
            math: math(&outline::related(relation)),
            ..named
        },
        Answer::Table(tabulation) => Outcome {
            math: math(&finding.label),
            unit: unit(tabulation.unit.as_ref()),
            approximate: (tabulation.entries.iter().flatten())
                .any(|entry| outline::cell(entry, 0).expression.value.is_approximate()),
            table: Some(table(tabulation)),
            ..named
        },
    }
}

fn piece(piece: &derivation::Piece) -> Piece {
    Piece {
        condition: math(&piece.condition),
        math: math(&piece.expression.formula),
    }
}

fn table(tabulation: &derivation::Tabulation) -> Table {
    let entry = |entry: &derivation::Entry| match entry {
        derivation::Entry::Single(only) => Entry::Single(cell(only)),
        derivation::Entry::Jump(sides) => Entry::Jump {
            left: cell(&sides[0]),
            right: cell(&sides[1]),
        },
    };
    let rows = tabulation.entries.iter();
    Table {
        rows: axis(&tabulation.rows),
        columns: tabulation.columns.as_ref().map(axis),
        entries: rows.map(|row| row.iter().map(entry).collect()).collect(),
    }
}

fn axis(axis: &derivation::Axis) -> Axis {
    Axis {
        name: outline::symbol(&axis.symbol).to_string(),
        unit: unit(axis.unit.as_ref()),
        points: axis.points.iter().map(cell).collect(),
    }
}

fn cell(cell: &derivation::Cell) -> Cell {
    Cell {
        math: math(&cell.expression.formula),
        value: value(cell.number.as_ref()),
    }
}

fn step(step: &text::Step) -> Step {
    Step {
        title: plain(&step.title),
        equations: step
            .equations()
            .map(|equation| math(&equation.formula))
            .collect(),
    }
}

fn math(formula: &Formula) -> Math {
    Math {
        text: formula.to_string(),
        latex: latex::formula(formula),
    }
}

/// JSON has no infinity, so a number past the range of a float has no `value`.
fn value(number: Option<&derivation::Number>) -> Option<f64> {
    number
        .map(|number| number.float)
        .filter(|float| float.is_finite())
}

pub fn unit(unit: Option<&Unit>) -> Option<String> {
    unit.map(Unit::to_string).filter(|unit| !unit.is_empty())
}

fn plain(prose: &Prose) -> String {
    let parts = prose.0.iter().map(|inline| match inline {
        Inline::Text(text) | Inline::Code(text) => text.clone(),
        Inline::Math(formula) => formula.to_string(),
        Inline::StepNumber(index) => (index + 1).to_string(),
        Inline::EquationNumber(number) => format!("({number})"),
    });
    parts.collect()
}
