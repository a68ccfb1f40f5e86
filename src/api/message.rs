//! A diagnostic, with the text that it points into.

use std::fmt;

use super::Source;
use crate::diagnostic::{Diagnostic, Fault, Lines, Span};
use crate::emit;

/// One message of an [`Error`](crate::Error) or a [`Warning`](crate::Warning), in its parts.
///
/// ```
/// let error = flexure::derive("length L\nfixd at 0").unwrap_err();
/// let message = error.messages().next().unwrap();
/// let place = message.place().unwrap();
/// assert_eq!((place.line, place.column, place.end_column), (2, 1, 5));
/// assert!(message.hints()[0].contains("fixed"));
/// ```
#[derive(Clone, Debug)]
pub struct Message {
    pub(super) diagnostic: Diagnostic,
    pub(super) source: Source,
}

/// A range of a text. Lines and columns count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line on which it starts.
    pub line: usize,
    /// The column of its first character.
    pub column: usize,
    /// The line on which it ends.
    pub end_line: usize,
    /// The column after its last character.
    pub end_column: usize,
}

impl Message {
    /// What is wrong, in one line.
    pub fn cause(&self) -> &str {
        &self.diagnostic.message
    }

    /// Facts that help to understand the cause.
    pub fn notes(&self) -> &[String] {
        &self.diagnostic.notes
    }

    /// What to try.
    pub fn hints(&self) -> &[String] {
        &self.diagnostic.hints
    }

    /// Whether it is only a doubt, which would not stop a derivation.
    pub fn is_warning(&self) -> bool {
        self.diagnostic.fault == Fault::Doubt
    }

    /// The text that its place is in. For a number from [`Options::set`](crate::Options::set), that
    /// is the setting itself.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// What it points at, unless it concerns no one place.
    pub fn place(&self) -> Option<Place> {
        let (span, lines) = (self.diagnostic.span()?, Lines::new(self.source.text()));
        let end = Span::new(span.end, span.end);
        Some(Place {
            line: lines.line(span),
            column: lines.column(span),
            end_line: lines.line(end),
            end_column: lines.column(end),
        })
    }

    /// The whole message as the command prints it, with a terminal's colour codes if `colour` is set.
    pub fn render(&self, colour: bool) -> String {
        let (name, text) = (self.source.name(), self.source.text());
        let rendered = emit::message::write(&self.diagnostic, name, text, colour);
        rendered.trim_end().to_owned()
    }

    pub(super) fn new(diagnostic: Diagnostic, source: &Source) -> Self {
        Self {
            diagnostic,
            source: source.clone(),
        }
    }

    /// A message that concerns no one file.
    pub(super) fn unplaced(mut diagnostic: Diagnostic) -> Self {
        diagnostic.labels.clear();
        Self::new(diagnostic, &Source::verbatim("", ""))
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}
