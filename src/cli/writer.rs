//! From the arguments that ask for a report to the report, written where they say.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use crate::{Format, Options, Output, Source, Typesetter};

use super::arguments::{Document, Report};
use super::destination::Destination;
use super::failure::{self, Failure, Status};
use super::{progress, terminal};

pub struct Writer<'a> {
    pub options: Options,
    pub output: Output,
    format: Format,
    /// Only for a PDF, which is made of the document in `format`.
    typesetter: Option<Typesetter>,
    is_strict: bool,
    destination: Destination<'a>,
}

impl<'a> Writer<'a> {
    /// Refuses to write over one of the `inputs`.
    pub fn new(arguments: &'a Document, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let destination = Destination::new(arguments.output.as_deref(), inputs)?;
        let (format, typesetter) = match format(arguments)? {
            Some(format) => (format, None),
            None if matches!(destination, Destination::StandardOutput)
                && io::stdout().is_terminal() =>
            {
                return Err(Failure::refusal(
                    "a terminal cannot show a PDF",
                    "add `-o report.pdf`",
                ));
            }
            None => {
                let typesetter =
                    (arguments.typesetter.clone()).map_or_else(Typesetter::find, Ok)?;
                (typesetter.format(), Some(typesetter))
            }
        };
        let mut output = Output::new(format);
        if let Destination::StandardOutput = destination {
            output = output.colour(terminal::results_have_colour());
            if let Some(width) = terminal::width() {
                output = output.width(width);
            }
        }
        let shows_steps = !arguments.no_steps && format != Format::Csv && !is_code(format);
        Ok(Self {
            options: Options::new()
                .steps(shows_steps)
                .description(format == Format::Text)
                .figures(is_typeset(format)),
            output,
            format,
            typesetter,
            is_strict: false,
            destination,
        })
    }

    pub fn for_report(arguments: &'a Report, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let mut writer = Self::new(&arguments.document, inputs)?;
        if arguments.fragment && (!is_typeset(writer.format) || writer.typesetter.is_some()) {
            return Err(Failure::refusal(
                "`--fragment` is for LaTeX, Typst and HTML",
                "add `--format latex`, `--format typst` or `--format html`",
            ));
        }
        if arguments.with_tests && !is_code(writer.format) {
            return Err(Failure::refusal(
                "`--with-tests` is for Rust, Python and C",
                "add `--format rust`, `--format python` or `--format c`",
            ));
        }
        writer.is_strict = arguments.strict;
        writer.output = (writer.output)
            .fragment(arguments.fragment)
            .tests(arguments.with_tests);
        for (symbol, value) in &arguments.set {
            writer.options = writer.options.set(symbol, value);
        }
        Ok(writer)
    }

    /// Writes the report on the problems named in `only`, or on all, and checks their `expect` lines.
    pub fn derive(&self, sources: &[Source], only: &[String]) -> Result<Status, Failure> {
        let options = (only.iter()).fold(self.options.clone(), |options, name| options.only(name));
        let (report, text) = progress::during("deriving", || {
            let report = options.derive(sources)?;
            report
                .render(self.output.clone())
                .map(|text| (report, text))
        })?;
        self.write(&text)?;
        let doubted = failure::warn(&report, self.is_strict);
        Ok(doubted.max(Failure::status_of(report.check())))
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        match &self.typesetter {
            Some(typesetter) => {
                let pdf = progress::during("typesetting", || typesetter.compile(text))?;
                self.destination.write_bytes(&pdf)?;
            }
            None => self.destination.write(text)?,
        }
        if let Some(warning) = self.format.warning(text) {
            terminal::tell(&warning);
        }
        Ok(())
    }
}

fn is_code(format: Format) -> bool {
    matches!(format, Format::Rust | Format::Python | Format::C)
}

fn is_typeset(format: Format) -> bool {
    matches!(format, Format::Latex | Format::Typst | Format::Html)
}

/// `None` for a PDF.
fn format(arguments: &Document) -> Result<Option<Format>, Failure> {
    if let Some(name) = arguments.format {
        return Ok(name.format());
    }
    let path = arguments.output.clone().unwrap_or_default();
    match (path.extension(), Format::of_path(&path)) {
        (None, _) => Ok(Some(Format::Text)),
        (Some(extension), _) if extension.eq_ignore_ascii_case("pdf") => Ok(None),
        (_, Some(format)) => Ok(Some(format)),
        (_, None) => Err(Failure::refusal(
            format!("the extension of `{}` names no format", path.display()),
            "end it in .txt, .pdf, .html, .tex, .typ, .json, .csv, .rs, .py or .h, or give `--format`",
        )),
    }
}
