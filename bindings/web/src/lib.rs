//! What the page asks of Flexure. Each answer is JSON, whose types are in `page/protocol.ts`.

use flexure::{Error, Format, Message, Options, Output, Report, Source, WordKind, handbook};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

/// A problem with no `beam` line is named after this.
const FILE: &str = "beam";

/// A panic would trap without its cause. After either, the page throws this instance away.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        wasm_bindgen::throw_str(&panic.to_string())
    }));
}

/// The report as an HTML fragment.
#[wasm_bindgen]
pub fn preview(text: &str, steps: bool) -> String {
    document(text, steps, Format::Html, true)
}

/// What the command writes to a file with this extension.
#[wasm_bindgen]
pub fn write(text: &str, steps: bool, extension: &str) -> Result<String, String> {
    let format = Format::of_path(format!("{FILE}.{extension}"))
        .ok_or_else(|| format!("the extension `{extension}` names no format"))?;
    Ok(document(text, steps, format, false))
}

/// The text of a file in any encoding that the command reads.
#[wasm_bindgen]
pub fn decode(name: &str, bytes: &[u8]) -> String {
    answer(Source::new(name, bytes).map(|source| (json!(source.text()), Vec::new())))
}

/// The problems of the handbook that match.
#[wasm_bindgen]
pub fn search(query: &str) -> String {
    let entry = |entry: &handbook::Entry| {
        json!({
            "subject": entry.subject,
            "name": entry.problem.name,
            "title": entry.title(),
            "text": entry.problem.text,
        })
    };
    answer(handbook::search(query).map(|found| (found.iter().map(entry).collect(), Vec::new())))
}

/// The words of the language.
#[wasm_bindgen]
pub fn vocabulary() -> String {
    let words = flexure::vocabulary().into_iter().map(|word| {
        let kind = match word.kind {
            WordKind::Statement => "statement",
            WordKind::Function => "function",
            WordKind::Method => "method",
            WordKind::Unit => "unit",
            _ => "clause",
        };
        json!({
            "text": word.text,
            "kind": kind,
            "synonyms": word.synonyms,
            "forms": { "beam": word.beam_forms, "frame": word.frame_forms },
        })
    });
    answer(Ok((words.collect(), Vec::new())))
}

/// As the command does, works out only what the format shows.
fn options(format: Format, steps: bool) -> Options {
    let is_typeset = matches!(format, Format::Html | Format::Latex | Format::Typst);
    Options::new()
        .steps(steps && (is_typeset || matches!(format, Format::Text | Format::Json)))
        .description(format == Format::Text)
        .figures(is_typeset)
}

fn document(text: &str, steps: bool, format: Format, is_fragment: bool) -> String {
    let report =
        Source::new(FILE, text).and_then(|source| options(format, steps).derive(&[source]));
    answer(report.and_then(|report| {
        let content = report.render(Output::new(format).fragment(is_fragment))?;
        let first = report.problems().next();
        let document = json!({
            "name": first.map_or(FILE, |problem| problem.name()),
            "title": first.and_then(|problem| problem.title()),
            "caveat": format.warning(&content),
            "content": content,
        });
        Ok((document, remarks(&report)))
    }))
}

/// What the command tells beside a report: each `expect` or `check` that fails, and the warnings.
fn remarks(report: &Report) -> Vec<Value> {
    let failed = report.check().err();
    let failures = failed.iter().flat_map(Error::messages);
    let warnings = report.warnings().map(|warning| warning.details());
    failures.chain(warnings).map(message).collect()
}

fn answer(outcome: Result<(Value, Vec<Value>), Error>) -> String {
    let (value, messages) =
        outcome.unwrap_or_else(|error| (Value::Null, error.messages().map(message).collect()));
    json!({ "value": value, "messages": messages }).to_string()
}

fn message(message: &Message) -> Value {
    let place = message.place().map(|place| {
        json!({
            "line": place.line,
            "column": place.column,
            "endLine": place.end_line,
            "endColumn": place.end_column,
        })
    });
    json!({
        "severity": if message.is_warning() { "warning" } else { "error" },
        "cause": message.cause(),
        "notes": message.notes(),
        "hints": message.hints(),
        "place": place,
    })
}
