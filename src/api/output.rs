//! The formats in which a report is written, and their choices.

use std::path::Path;

use super::{Error, Report};
use crate::diagnostic::{Fault, Result};
use crate::document::derivation::Derivation;
use crate::emit::code::{c, python, rust};
use crate::emit::{csv, html, json, latex, message, outline, text, typst};
use crate::jobs;

/// A format for [`Report::render`](crate::Report::render).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Unicode text, as for a terminal.
    Text,
    /// A document for `pdflatex`.
    Latex,
    /// One page that needs no network and no script.
    Html,
    /// Results, steps and expectations, for other programs.
    Json,
    /// Results and tables, for a spreadsheet.
    Csv,
    /// A struct for each problem, with a method for each result.
    Rust,
    /// A class for each problem, with a method for each result. It needs only NumPy.
    Python,
    /// One C99 header, with a struct for each problem and a function for each result.
    C,
    /// A document for Typst, which needs no package.
    Typst,
}

impl Format {
    /// The format that a file's extension stands for: `txt`, `tex`, `html`, `json`, `csv`, `rs`,
    /// `py`, `h` or `typ`.
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?.to_ascii_lowercase();
        Some(match extension.to_str()? {
            "txt" | "text" => Self::Text,
            "tex" | "latex" => Self::Latex,
            "html" | "htm" => Self::Html,
            "json" => Self::Json,
            "csv" => Self::Csv,
            "rs" => Self::Rust,
            "py" => Self::Python,
            "h" => Self::C,
            "typ" => Self::Typst,
            _ => return None,
        })
    }

    /// What the user should know of a `document` in this format, such as that it holds a
    /// character which `pdflatex` cannot set.
    pub fn warning(self, document: &str) -> Option<String> {
        let warning = (self == Self::Latex).then(|| latex::warning(document))??;
        let message = message::write(&warning.with_fault(Fault::Doubt), "", "", false);
        Some(message.trim_end().to_owned())
    }
}

/// A [`Format`] with choices. A format ignores those that do not concern it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Output {
    format: Format,
    width: usize,
    colour: bool,
    fragment: bool,
    title: Option<String>,
    tests: bool,
}

impl Output {
    /// A whole document, with no colour.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            width: 100,
            colour: false,
            fragment: false,
            title: None,
            tests: false,
        }
    }

    /// Text: the column at which lines wrap. The default is 100.
    pub fn width(mut self, width: usize) -> Self {
        self.width = width;
        self
    }

    /// Text: whether to write a terminal's colour codes.
    pub fn colour(mut self, colour: bool) -> Self {
        self.colour = colour;
        self
    }

    /// LaTeX, Typst and HTML: whether to write only a body, for a document of your own.
    pub fn fragment(mut self, fragment: bool) -> Self {
        self.fragment = fragment;
        self
    }

    /// LaTeX, Typst and HTML: the title of the whole document.
    pub fn title(mut self, title: &str) -> Self {
        self.title = Some(title.to_owned());
        self
    }

    /// Rust, Python and C: whether to add tests that compare each method with values from exact arithmetic.
    pub fn tests(mut self, tests: bool) -> Self {
        self.tests = tests;
        self
    }

    /// Writes reports as one book with contents, each as a chapter under its heading.
    ///
    /// Only LaTeX, Typst and HTML documents have chapters. In the rest, the problems follow one another.
    ///
    /// # Errors
    ///
    /// As for [`Report::render`].
    pub fn book(self, chapters: Vec<(String, Report)>) -> Result<String, Error> {
        let write_book = match self.format {
            Format::Latex if !self.fragment => latex::write_book,
            Format::Html if !self.fragment => html::write_book,
            Format::Typst if !self.fragment => typst::write_book,
            _ => {
                let mut whole = Report::default();
                for (_, report) in chapters {
                    whole.append(report);
                }
                return whole.render(self);
            }
        };
        let chapters: Vec<_> = chapters
            .into_iter()
            .map(|(heading, report)| (heading, report.into_derivations()))
            .collect();
        let title = self.title.as_deref().unwrap_or(outline::TITLE);
        jobs::guarded(|| write_book(&chapters, title)).map_err(Error::unplaced)
    }

    pub(super) fn write(self, derivations: &[Derivation]) -> Result<String> {
        let Self {
            format,
            width,
            colour,
            fragment,
            title,
            tests,
        } = self;
        reserve_for_tables(format, derivations)?;
        match format {
            Format::Text => {
                let width = Some(width);
                Ok(text::write(derivations, &text::Options { width, colour }))
            }
            Format::Latex => latex::write(derivations, &latex::Options { fragment, title }),
            Format::Html => html::write(derivations, &html::Options { fragment, title }),
            Format::Typst if fragment => Ok(typst::fragment(derivations)),
            Format::Typst => Ok(typst::write(derivations, title.as_deref())),
            Format::Json => Ok(json::write(derivations)),
            Format::Csv => csv::write(derivations),
            Format::Rust => rust::write(derivations, tests),
            Format::Python => python::write(derivations, tests),
            Format::C => c::write(derivations, tests),
        }
    }
}

/// Only long tables take much memory to write.
fn reserve_for_tables(format: Format, derivations: &[Derivation]) -> Result<()> {
    // Fewer fit in the memory that the work has always kept spare.
    const FEW_ENTRIES: usize = 10_000;
    let entries: usize = derivations.iter().map(Derivation::table_entries).sum();
    let bytes_of_an_entry = match format {
        Format::Csv => 300,
        Format::Rust | Format::Python | Format::C => 2_200,
        _ => 1_200,
    };
    if entries > FEW_ENTRIES {
        crate::budget::reserve(entries.saturating_mul(bytes_of_an_entry))?;
    }
    Ok(())
}

impl From<Format> for Output {
    fn from(format: Format) -> Self {
        Self::new(format)
    }
}
