//! From the arguments that ask for a report to the report, written where they say.

use std::path::PathBuf;

use crate::{Format, Options, Output, Source};

use super::arguments::{Document, Report};
use super::destination::Destination;
use super::failure::{self, Failure, Status};
use super::{progress, terminal};

pub struct Writer<'a> {
    pub options: Options,
    pub output: Output,
    format: Format,
    is_strict: bool,
    destination: Destination<'a>,
}

impl<'a> Writer<'a> {
    /// Refuses to write over one of the `inputs`.
    pub fn new(arguments: &'a Document, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let destination = Destination::new(arguments.output.as_deref(), inputs)?;
        let format = format(arguments)?;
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
                .figures(matches!(format, Format::Latex | Format::Html)),
            output,
            format,
            is_strict: false,
            destination,
        })
    }

    pub fn for_report(arguments: &'a Report, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let mut writer = Self::new(&arguments.document, inputs)?;
        if arguments.fragment && !matches!(writer.format, Format::Latex | Format::Html) {
            return Err(Failure::refusal(
                "`--fragment` is for LaTeX and HTML",
                "add `--format latex` or `--format html`",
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
        self.destination.write(text)?;
        if let Some(warning) = self.format.warning(text) {
            terminal::tell(&warning);
        }
        Ok(())
    }
}

fn is_code(format: Format) -> bool {
    matches!(format, Format::Rust | Format::Python | Format::C)
}

fn format(arguments: &Document) -> Result<Format, Failure> {
    match (arguments.format, &arguments.output) {
        (Some(name), _) => Ok(name.into()),
        (None, Some(path)) if path.extension().is_some() => {
            Format::of_path(path).ok_or_else(|| {
                let is_pdf = path.extension().is_some_and(|ending| ending == "pdf");
                Failure::refusal(
                    format!("the extension of `{}` names no format", path.display()),
                    if is_pdf {
                        "write a .tex file, and run `pdflatex` on it"
                    } else {
                        "end it in .txt, .tex, .html, .json, .csv, .rs, .py or .h, or give `--format`"
                    },
                )
            })
        }
        (None, _) => Ok(Format::Text),
    }
}
