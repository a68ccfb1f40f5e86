//! `flexure derive`.

use std::path::Path;

use crate::{Options, Source};

use super::arguments::Derive;
use super::failure::{Failure, Status};
use super::writer::Writer;
use super::{inputs, snapshot};

pub fn run(arguments: &Derive) -> Result<Status, Failure> {
    through(
        &Writer::for_report(&arguments.report, &arguments.files)?,
        arguments,
    )
}

/// Reads the files, writes their report, and compares them with their snapshots.
pub fn through(writer: &Writer, arguments: &Derive) -> Result<Status, Failure> {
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

    let status = writer.derive(&sources, &arguments.only)?;
    // A snapshot is of the whole file, at its own numbers.
    if !arguments.only.is_empty() || !arguments.report.set.is_empty() {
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
