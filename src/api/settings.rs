//! Numbers for symbols that come from outside the file.
//!
//! A derivation knows one text, so the settings are written on lines after the file's last. A
//! diagnostic that points there is moved back to the setting itself.

use super::message::Message;
use super::{Error, Source};
use crate::diagnostic::{Diagnostic, Span};
use crate::document::derivation::Derivation;
use crate::model::{DEFAULT_RIGIDITY, rigidity_hint};
use crate::syntax::{self, tree};

/// What messages cite in place of a file's name.
const ORIGIN: &str = "<setting>";

/// A file, followed by the settings.
pub struct Extended {
    pub source: Source,
    pub text: String,
    pub settings: Vec<tree::Setting>,
}

impl Extended {
    pub fn new(source: &Source, lines: &[String]) -> Result<Self, Vec<Message>> {
        let mut extended = Self {
            source: source.clone(),
            text: source.text().to_owned(),
            settings: Vec::new(),
        };
        for line in lines {
            extended.text.push('\n');
            let indented = " ".repeat(extended.text.len()) + line;
            extended.text.push_str(line);
            let setting = syntax::parse_setting(&indented);
            let setting = setting.map_err(|error| vec![extended.message(error)])?;
            let name = &setting.name.value;
            // The last setting of a symbol wins, as with any option.
            extended.settings.retain(|other| other.name.value != *name);
            extended.settings.push(setting);
        }
        Ok(extended)
    }

    /// The diagnostic, with the text that its first label points into.
    pub fn message(&self, mut diagnostic: Diagnostic) -> Message {
        let offset = self.source.text().len() + 1;
        let is_in_settings = |span: Span| span.start >= offset;
        let first = diagnostic.labels.first();
        let blames_setting = first.is_some_and(|label| is_in_settings(label.span));
        diagnostic
            .labels
            .retain(|label| is_in_settings(label.span) == blames_setting);
        if !blames_setting {
            return Message::new(diagnostic, &self.source);
        }
        for label in &mut diagnostic.labels {
            label.span = Span::new(label.span.start - offset, label.span.end - offset);
        }
        Message::new(diagnostic, &Source::verbatim(ORIGIN, &self.text[offset..]))
    }

    /// Refuses each setting that names a symbol of none of the derivations.
    pub fn require_use(&self, derivations: &[Derivation]) -> Result<(), Error> {
        if self.settings.is_empty() {
            return Ok(());
        }
        let parameters = derivations.iter().flat_map(|one| &one.parameters);
        let fixed = derivations.iter().flat_map(|one| one.fixed_names.clone());
        let symbols = parameters.filter_map(|one| one.symbol.name()).chain(fixed);
        let symbols: Vec<_> = symbols.collect();
        let names = self.settings.iter().map(|setting| &setting.name);
        let unused = names.filter(|name| !symbols.contains(&name.value));
        Error::unless_empty(unused.map(|name| {
            let message = format!("no problem has a symbol named `{}`", name.value);
            let known = symbols.iter().map(|symbol| symbol.as_str());
            let refusal = Diagnostic::at(name.span, message);
            let has_rigidity = known.clone().any(|own| own == DEFAULT_RIGIDITY);
            self.message(match rigidity_hint(&name.value).filter(|_| has_rigidity) {
                Some(hint) => refusal.hint(hint),
                None => offer(refusal, name.value.as_str(), known, "symbols"),
            })
        }))
    }
}

/// Adds the nearest of the `known` names as a hint, or else a list of the first few.
pub fn offer<'a>(
    refusal: Diagnostic,
    wanted: &str,
    known: impl Iterator<Item = &'a str>,
    plural: &str,
) -> Diagnostic {
    // More names would not fit on a line.
    const MOST_LISTED: usize = 12;
    let mut seen = std::collections::BTreeSet::new();
    let known: Vec<&str> = known.filter(|name| seen.insert(*name)).collect();
    if let Some(nearest) = syntax::nearest(wanted, known.iter().copied()) {
        return refusal.hint(format!("did you mean `{nearest}`?"));
    }
    match known.len() {
        0 => refusal.note(format!("there are no {plural}")),
        1..=MOST_LISTED => refusal.note(format!("the {plural} are {}", known.join(", "))),
        _ => refusal.note(format!(
            "the {plural} are {}, …",
            known[..MOST_LISTED].join(", ")
        )),
    }
}
