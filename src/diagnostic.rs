//! The one error type: what is wrong, where, and what to try.

use std::ops::Range;

/// A range of bytes in the decoded text of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    pub fn contains(self, other: Self) -> bool {
        self.to(other) == self
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// Finds the line and column of places in a text, each counted from 1.
pub struct Lines<'a> {
    pub text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        let ends = text.match_indices('\n').map(|(end, _)| end + 1);
        let starts = [0].into_iter().chain(ends).collect();
        Self { text, starts }
    }

    pub fn line(&self, span: Span) -> usize {
        self.starts.partition_point(|&start| start <= span.start)
    }

    /// In characters.
    pub fn column(&self, span: Span) -> usize {
        let start = self.starts[self.line(span) - 1];
        let end = self.text.floor_char_boundary(span.start);
        self.text[start..end].chars().count() + 1
    }
}

/// Whose fault a diagnostic reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The input can be read, but may not say what its author meant. This is a warning.
    Doubt,
    /// The input is wrong, or asks for what Flexure cannot derive.
    Input,
    /// A stated result does not hold.
    Expectation,
    /// A derived result failed its own check: a bug in Flexure.
    Internal,
}

/// A place in the file, and what to say under it. The text may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub text: String,
}

/// A refusal, a failure or a warning, in an engineer's words.
///
/// It is boxed, or each of the thousands of `?` would be compiled to copy it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(Box<Contents>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contents {
    pub fault: Fault,
    /// The cause: lower case, with no full stop.
    pub message: String,
    /// The first label is the place of the error; the others bear on it.
    pub labels: Vec<Label>,
    /// Facts that help to understand the cause.
    pub notes: Vec<String>,
    /// What to try.
    pub hints: Vec<String>,
}

pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

impl std::ops::Deref for Diagnostic {
    type Target = Contents;

    fn deref(&self) -> &Contents {
        &self.0
    }
}

impl std::ops::DerefMut for Diagnostic {
    fn deref_mut(&mut self) -> &mut Contents {
        &mut self.0
    }
}

impl Diagnostic {
    /// A refusal that points at `span`.
    pub fn at(span: Span, message: impl Into<String>) -> Self {
        Self::unplaced(message).label(span, "")
    }

    /// A doubt about what stands at `span`, which does not stop the derivation.
    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::at(span, message).with_fault(Fault::Doubt)
    }

    /// A refusal that concerns no one place, such as a file that is not text.
    pub fn unplaced(message: impl Into<String>) -> Self {
        Self(Box::new(Contents {
            fault: Fault::Input,
            message: message.into(),
            labels: Vec::new(),
            notes: Vec::new(),
            hints: Vec::new(),
        }))
    }

    /// A result that failed its check, and so is never shown.
    pub fn internal(message: impl Into<String>) -> Self {
        Self::unplaced(message)
            .with_fault(Fault::Internal)
            .hint("this is a bug in Flexure; please report it with this file")
    }

    /// The place of the first label.
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    pub fn with_fault(mut self, fault: Fault) -> Self {
        self.fault = fault;
        self
    }

    /// Underlines `span`, or gives its underline a text if it has one already.
    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        let text = text.into();
        match self.labels.iter_mut().find(|label| label.span == span) {
            Some(label) => label.text = text,
            None => self.labels.push(Label { span, text }),
        }
        self
    }

    /// Points at `span`, unless the diagnostic has a place already.
    pub fn or_at(self, span: Span) -> Self {
        if self.labels.is_empty() {
            self.label(span, "")
        } else {
            self
        }
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }
}
