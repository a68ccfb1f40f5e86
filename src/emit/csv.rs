//! Results as CSV that a spreadsheet opens without running or reinterpreting anything.
//!
//! The plain results of all problems make one block, each table another, and the warnings a last.

use super::outline;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::{Answer, Cell, Derivation, Entry, Number, Tabulation};
use crate::notation::formula::{Formula, Unit};

type Record = Vec<String>;

const HEADER: [&str; 6] = ["problem", "result", "formula", "value", "unit", "note"];
const WARNINGS_HEADER: [&str; 4] = ["problem", "result", "line", "warning"];

pub fn write(derivations: &[Derivation]) -> Result<String> {
    let mut blocks = tables(derivations);
    let results: Vec<Record> = derivations.iter().flat_map(plain_results).collect();
    if !results.is_empty() || blocks.is_empty() {
        let header = HEADER.map(String::from).to_vec();
        blocks.insert(0, [header].into_iter().chain(results).collect());
    }
    let warnings: Vec<Record> = derivations.iter().flat_map(warnings).collect();
    if !warnings.is_empty() {
        let header = WARNINGS_HEADER.map(String::from).to_vec();
        blocks.push([header].into_iter().chain(warnings).collect());
    }
    encode(blocks.join(&Record::new()))
        .map_err(|error| Diagnostic::internal(format!("the CSV could not be written: {error}")))
}

/// Pads the records to one length, which strict readers need.
fn encode(records: Vec<Record>) -> csv::Result<String> {
    let length = records.iter().map(Vec::len).max().unwrap_or(0);
    let mut bytes = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut bytes);
    for mut record in records {
        record.resize(length, String::new());
        writer.write_record(record)?;
    }
    writer.flush()?;
    drop(writer);
    let text = String::from_utf8_lossy(&bytes);
    // Without a byte-order mark, Excel reads UTF-8 as the system's old code page.
    let mark = if text.is_ascii() { "" } else { "\u{feff}" };
    Ok(format!("{mark}{text}"))
}

fn plain_results(derivation: &Derivation) -> Vec<Record> {
    let record = |name: &str, formula: &Formula, rest: [String; 3]| {
        let front = [text(&derivation.name), text(name), formula_field(formula)];
        front.into_iter().chain(rest).collect()
    };
    let mut records = Vec::new();
    for finding in &derivation.findings {
        let name = finding.name.as_str();
        match &finding.answer {
            Answer::Quantity(quantity) => {
                let is_approximate = quantity.expression.value.is_approximate();
                let unit = match quantity.number {
                    Some(_) => &quantity.unit,
                    None => &quantity.working_unit,
                };
                let rest = [
                    quantity.number.as_ref().map(number).unwrap_or_default(),
                    unit.as_ref()
                        .map(|unit| text(&unit.to_string()))
                        .unwrap_or_default(),
                    if is_approximate { "approximate" } else { "" }.into(),
                ];
                records.push(record(name, quantity.text(), rest));
            }
            Answer::Equation(relation) => {
                let equation = outline::related(relation);
                records.push(record(name, &equation, Default::default()));
            }
            Answer::Table(_) => {}
        }
    }
    for part in &derivation.named_parts {
        let rest = [String::new(), String::new(), "named part".into()];
        records.push(record(part.name.as_str(), &part.expression.formula, rest));
    }
    records
}

fn warnings(derivation: &Derivation) -> impl Iterator<Item = Record> {
    derivation.warnings.iter().map(|warning| {
        let result = warning.result.as_ref().map(|name| text(name.as_str()));
        vec![
            text(&derivation.name),
            result.unwrap_or_default(),
            warning.line.to_string(),
            text(&warning.sentences()),
        ]
    })
}

/// A block for each table, under its name unless it is all that the file holds.
fn tables(derivations: &[Derivation]) -> Vec<Vec<Record>> {
    let findings = derivations.iter().flat_map(|derivation| {
        (derivation.findings.iter()).map(move |finding| (derivation, finding))
    });
    let is_alone = findings.clone().count() == 1;
    let blocks = findings.filter_map(|(derivation, finding)| {
        let Answer::Table(table) = &finding.answer else {
            return None;
        };
        let name = with_unit(finding.name.as_str(), table.unit.as_ref());
        let title = (!is_alone).then(|| vec![text(&derivation.name), name.clone()]);
        Some(title.into_iter().chain(grid(name, table)).collect())
    });
    blocks.collect()
}

fn grid(name: String, table: &Tabulation) -> Vec<Record> {
    let mut header = vec![with_unit(
        &outline::symbol(&table.rows.symbol).to_string(),
        table.rows.unit.as_ref(),
    )];
    match &table.columns {
        None => header.push(name),
        Some(columns) => header.extend(outline::headings(columns).map(|own| formula_field(&own))),
    }
    let mut records = vec![header];
    for (point, entries) in table.rows.points.iter().zip(&table.entries) {
        let jumps = entries.iter().any(|entry| matches!(entry, Entry::Jump(_)));
        for side in 0..outline::sides(jumps).len() {
            let cells = entries.iter().map(|entry| outline::cell(entry, side));
            records.push([point].into_iter().chain(cells).map(cell).collect());
        }
    }
    records
}

fn with_unit(name: &str, unit: Option<&Unit>) -> String {
    text(&unit.map_or_else(|| name.to_owned(), |unit| format!("{name} ({unit})")))
}

/// A number wherever there is one, since a spreadsheet would take the fraction 1/12 for a date.
fn cell(cell: &Cell) -> String {
    (cell.number.as_ref()).map_or_else(|| formula_field(&cell.expression.formula), number)
}

fn number(number: &Number) -> String {
    let size = number.float.abs();
    if number.is_exact || !size.is_normal() {
        number.decimal.to_string()
    } else if (1e-5..1e16).contains(&size) {
        number.float.to_string()
    } else {
        format!("{:e}", number.float)
    }
}

fn formula_field(formula: &Formula) -> String {
    match formula.unsigned() {
        Formula::Integer(_) | Formula::Decimal(_) => formula.to_string(),
        _ => text(&formula.to_string()),
    }
}

/// Puts an apostrophe, the spreadsheets' mark of text, before what could be read as a formula, a
/// number or a date. Only a field that starts with a letter is safe without.
fn text(text: &str) -> String {
    let is_truth = ["true", "false"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word));
    let mark = if text.starts_with(char::is_alphabetic) && !is_truth {
        ""
    } else {
        "'"
    };
    format!("{mark}{text}")
}
