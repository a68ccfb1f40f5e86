//! `flexure derive`.

use std::path::Path;

use flexure::{Format, Options, Output, Source};

use crate::arguments::Derive;
use crate::destination::Destination;
use crate::failure::{Failure, Status};
use crate::{inputs, progress, snapshot, terminal};

pub fn run(arguments: &Derive) -> Result<Status, Failure> {
    let destination = Destination::new(arguments.output.as_deref(), &arguments.files)?;
    let format = format(arguments)?;
    let output = output(arguments, format, &destination)?;

    let mut sources = Vec::new();
    let mut status = Status::Success;
    for path in &arguments.files {
        match inputs::read(path) {
            Ok(source) => sources.push(source),
            Err(failure) => status = failure.report(),
        }
    }
    if status != Status::Success {
        return Ok(status);
    }

    let (report, text) = progress::during("deriving", || {
        let report = options(arguments, format).derive(&sources)?;
        report.render(output).map(|text| (report, text))
    })?;
    destination.write(&text)?;
    if let Some(warning) = format.warning(&text) {
        terminal::tell(&warning);
    }
    let status = Failure::status_of(report.check());
    // A snapshot is of the whole file, at its own numbers.
    if !arguments.only.is_empty() || !arguments.set.is_empty() {
        return Ok(status);
    }
    let files = arguments.files.iter().zip(sources);
    let statuses =
        files.map(|(path, source)| Failure::status_of(compare_with_snapshot(path, source)));
    Ok(statuses.fold(status, Status::max))
}

fn compare_with_snapshot(path: &Path, source: Source) -> Result<(), Failure> {
    match snapshot::Recorded::beside(path)? {
        Some(recorded) => recorded.compare(&Options::new().steps(false).derive(&[source])?),
        None => Ok(()),
    }
}

fn format(arguments: &Derive) -> Result<Format, Failure> {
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
                        "end it in .txt, .tex, .html, .json, .csv or .rs, or give `--format`"
                    },
                )
            })
        }
        (None, _) => Ok(Format::Text),
    }
}

fn output(arguments: &Derive, format: Format, to: &Destination) -> Result<Output, Failure> {
    if arguments.fragment && !matches!(format, Format::Latex | Format::Html) {
        return Err(Failure::refusal(
            "`--fragment` is for LaTeX and HTML",
            "add `--format latex` or `--format html`",
        ));
    }
    if arguments.with_tests && format != Format::Rust {
        return Err(Failure::refusal(
            "`--with-tests` is for Rust",
            "add `--format rust`",
        ));
    }
    let mut output = Output::new(format)
        .fragment(arguments.fragment)
        .tests(arguments.with_tests);
    if let Destination::StandardOutput = to {
        output = output.colour(terminal::results_have_colour());
        if let Some(width) = terminal::width() {
            output = output.width(width);
        }
    }
    Ok(output)
}

fn options(arguments: &Derive, format: Format) -> Options {
    let shows_steps = !arguments.no_steps && !matches!(format, Format::Csv | Format::Rust);
    let mut options = Options::new().steps(shows_steps);
    for problem in &arguments.only {
        options = options.only(problem);
    }
    for (symbol, value) in &arguments.set {
        options = options.set(symbol, value);
    }
    options
}
