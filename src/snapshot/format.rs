//! The text of a snapshot, written and read.

use std::fmt::{self, Display, Formatter};

use super::record::{Item, Record, StoredProblem};
use super::samples::{Estimate, Point};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};

/// Version 2 adds the working units. A snapshot that has none is still written as version 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    WithoutUnits = 1,
    WithUnits = 2,
}

const FIRST_LINE: &str = "flexure snapshot version";

/// Shows that the file was not cut short.
const LAST_LINE: &str = "end";

pub fn write(sections: &[StoredProblem]) -> String {
    let version = match sections.iter().any(|section| section.units.is_some()) {
        true => Version::WithUnits,
        false => Version::WithoutUnits,
    };
    let mut lines = vec![format!("{FIRST_LINE} {}", version as u64)];
    for section in sections {
        lines.push(format!("\nproblem {}", section.name));
        lines.extend(section.units.iter().map(|units| format!("  units {units}")));
        lines.extend(section.records.iter().map(|record| {
            let sign = if let [Item::Formula(_)] = record.items[..] {
                " ="
            } else {
                ":"
            };
            format!("  {}{sign} {}", record.key(), record.contents())
        }));
        let parts = section.parts.iter();
        lines.extend(parts.map(|(name, formula)| format!("  where {name} = {formula}")));
    }
    lines.push(format!("\n{LAST_LINE}\n"));
    lines.join("\n")
}

impl Record {
    pub fn key(&self) -> String {
        match &self.aspect {
            Some(aspect) => format!("{} ({aspect})", self.name),
            None => self.name.clone(),
        }
    }

    pub fn contents(&self) -> String {
        let items: Vec<String> = self.items.iter().map(Item::to_string).collect();
        items.join(" | ")
    }
}

impl Display for Item {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Formula(formula) => f.write_str(formula),
            Self::Equation(left, right) => write!(f, "{left} = {right}"),
            Self::Numerical(function) => write!(f, "numerically, {function}"),
            Self::Number(estimate, unit) if unit.is_empty() => estimate.fmt(f),
            Self::Number(estimate, unit) => write!(f, "{estimate} {unit}"),
            Self::Sample(point, estimate) => write!(f, "{estimate} at {}", listed(point)),
        }
    }
}

impl Display for Estimate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "~{:?}", self.value)?;
        if self.error > 0.0 {
            write!(f, " +- {:e}", self.error)?;
        }
        Ok(())
    }
}

pub fn listed(point: &Point) -> String {
    let each = point.iter().map(|(name, at)| format!("{name} = {at}"));
    each.collect::<Vec<_>>().join(", ")
}

pub fn damaged(span: Span, cause: &str) -> Diagnostic {
    Diagnostic::at(span, format!("the snapshot is damaged: {cause}"))
        .hint("restore it, or delete it and record a new one with `flexure check --update`")
}

pub fn read(text: &str) -> Result<(Version, Vec<StoredProblem>)> {
    let mut lines = meaningful_lines(text);
    let (first, mut last) = lines.next().unwrap_or(("", Span::new(0, 0)));
    let version = read_version(first, last)?;
    let mut sections: Vec<StoredProblem> = Vec::new();
    while let Some((line, span)) = lines.next() {
        last = span;
        if line == LAST_LINE {
            return match lines.next() {
                Some((_, span)) => Err(damaged(span, "this stands after its end")),
                None => Ok((version, sections)),
            };
        }
        read_line(line, span, &mut sections)
            .ok_or_else(|| damaged(span, "this line cannot be read"))?;
    }
    Err(damaged(last, "it is cut short after this line"))
}

/// Each line without the space around it, which takes care of CRLF. Comments are passed over.
fn meaningful_lines(text: &str) -> impl Iterator<Item = (&str, Span)> {
    let is_space = |character: char| character.is_whitespace() || character == '\u{FEFF}';
    let lines = text.split_inclusive('\n').scan(0, move |offset, whole| {
        let start = *offset + whole.len() - whole.trim_start_matches(is_space).len();
        let line = whole.trim_matches(is_space);
        *offset += whole.len();
        Some((line, Span::new(start, start + line.len())))
    });
    lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('#'))
}

fn read_version(line: &str, span: Span) -> Result<Version> {
    let newest = Version::WithUnits as u64;
    let version = line.strip_prefix(FIRST_LINE).map(str::trim);
    match version.and_then(|version| version.parse::<u64>().ok()) {
        Some(1) => Ok(Version::WithoutUnits),
        Some(2) => Ok(Version::WithUnits),
        Some(newer) if newer > newest => Err(Diagnostic::at(
            span,
            format!("the snapshot is from a newer Flexure: it has version {newer}, and this one reads up to {newest}"),
        )
        .hint("upgrade Flexure")),
        _ => Err(damaged(span, &format!("it does not start with `{FIRST_LINE}` and a number"))),
    }
}

fn read_line(line: &str, span: Span, sections: &mut Vec<StoredProblem>) -> Option<()> {
    let Some((key, contents)) = line.split_once(['=', ':']) else {
        if let Some(units) = line.strip_prefix("units ") {
            let earlier = sections.last_mut()?.units.replace(units.trim().to_owned());
            return earlier.is_none().then_some(());
        }
        sections.push(StoredProblem {
            name: word(line.strip_prefix("problem ")?)?.to_owned(),
            span: Some(span),
            units: None,
            parts: Vec::new(),
            records: Vec::new(),
        });
        return Some(());
    };
    let (section, key) = (sections.last_mut()?, key.trim());
    let (name, aspect) = match key.split_once(" (") {
        Some((name, aspect)) => (name, Some(aspect.strip_suffix(')')?.to_owned())),
        None => (key, None),
    };
    if let Some(part) = name.strip_prefix("where ") {
        section
            .parts
            .push((Name::new(word(part)?), contents.trim().to_owned()));
        return Some(());
    }
    section.records.push(Record {
        name: word(name)?.to_owned(),
        aspect,
        items: contents.split('|').map(read_item).collect::<Option<_>>()?,
        span,
    });
    Some(())
}

fn word(text: &str) -> Option<&str> {
    (!text.is_empty() && !text.contains(char::is_whitespace)).then_some(text)
}

fn read_item(text: &str) -> Option<Item> {
    let text = text.trim();
    if let Some(function) = text.strip_prefix("numerically, ") {
        return Some(Item::Numerical(function.to_owned()));
    }
    if let Some(number) = text.strip_prefix('~') {
        let words: Vec<&str> = number.split_whitespace().collect();
        let (value, error, unit) = match words[..] {
            [value, "+-", error, ref unit @ ..] => (value, error, unit),
            [value, ref unit @ ..] => (value, "0", unit),
            [] => return None,
        };
        let estimate = Estimate {
            value: value.parse().ok()?,
            error: error.parse().ok().filter(|error: &f64| error.is_finite())?,
        };
        return Some(match unit {
            ["at", point @ ..] => Item::Sample(read_point(&point.concat())?, estimate),
            _ => Item::Number(estimate, unit.join(" ")),
        });
    }
    Some(match text.split_once('=') {
        Some((left, right)) => Item::Equation(left.trim().to_owned(), right.trim().to_owned()),
        None => Item::Formula(text.to_owned()),
    })
}

fn read_point(text: &str) -> Option<Point> {
    let settings = text.split(',').map(|setting| {
        let (name, number) = setting.split_once('=')?;
        Some((Name::new(word(name)?), number.parse().ok()?))
    });
    settings.collect()
}
