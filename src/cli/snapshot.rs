//! The snapshot file that stands beside a .beam file.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::{ErrorKind, Report};

use super::destination::Destination;
use super::failure::Failure;
use super::{inputs, terminal};

pub struct Recorded {
    name: String,
    text: String,
}

impl Recorded {
    /// The snapshot of the file at `input`, if it has one.
    pub fn beside(input: &Path) -> Result<Option<Self>, Failure> {
        let Some(path) = path_beside(input) else {
            return Ok(None);
        };
        let name = path.display().to_string();
        match fs::read_to_string(&path) {
            Ok(text) => Ok(Some(Self { name, text })),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(error) if error.kind() == io::ErrorKind::InvalidData => Err(Failure::refusal(
                format!("the snapshot `{name}` is damaged: it is not UTF-8 text"),
                "restore it, or delete it and record a new one with `flexure check --update`",
            )),
            Err(error) => Err(Failure::cannot(&format!("read `{name}`"), &error)),
        }
    }

    /// Prints a note for each result that is the same in a new form.
    pub fn compare(&self, report: &Report) -> Result<(), Failure> {
        for note in report.compare(&self.name, &self.text)? {
            terminal::tell(&terminal::printable(&format!(
                "note: {}: {note}",
                self.name
            )));
        }
        Ok(())
    }
}

/// Records the report, unless the snapshot that is there cannot be read. Says what was done.
pub fn update(input: &Path, report: &Report) -> Result<&'static str, Failure> {
    let path = path_beside(input).ok_or_else(|| {
        Failure::refusal(
            format!(
                "`{}` is not a file, so it can have no snapshot",
                input.display()
            ),
            "save it as a .beam file",
        )
    })?;
    let text = report.snapshot();
    let outcome = match Recorded::beside(input)? {
        None => "recorded",
        Some(old) if old.text.lines().eq(text.lines()) => return Ok("unchanged"),
        Some(old) => match report.compare(&old.name, &old.text) {
            Err(error) if error.kind() != ErrorKind::Failed => return Err(error.into()),
            _ => "updated",
        },
    };
    Destination::new(Some(&path), &[input.to_owned()])?.write(&text)?;
    Ok(outcome)
}

fn path_beside(input: &Path) -> Option<PathBuf> {
    let is_file = !inputs::is_standard_stream(input) && input.is_file();
    is_file.then(|| input.with_added_extension("snapshot"))
}
