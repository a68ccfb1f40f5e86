//! Derives formulas into Rust from a build script.
//!
//! In `build.rs`:
//!
//! ```no_run
//! flexure::build::generate("beams/propped.beam");
//! ```
//!
//! And where the formulas are wanted:
//!
//! ```text
//! include!(concat!(env!("OUT_DIR"), "/propped.rs"));
//! ```

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, process};

use super::{Error, Format, Options, Output, Source};
use crate::diagnostic::Diagnostic;

/// The file that each output of this build script came from. Some file systems ignore case, so the
/// names are in lower case.
static GENERATED: Mutex<BTreeMap<String, PathBuf>> = Mutex::new(BTreeMap::new());

/// Derives the file at `path` into `OUT_DIR`, under its own name with the extension `rs`, and tells
/// cargo to do so again when the file changes. `cargo test` then also runs the code's own tests.
///
/// Cargo shows the file's warnings. If the file is refused, an `expect` line fails, or another file
/// of the same name has been derived, this shows the cause and ends the build script.
pub fn generate(path: impl AsRef<Path>) {
    run(path.as_ref(), None);
}

/// The same as [`generate`], into `NAME.rs`. Use it for files of one name in different folders.
///
/// ```no_run
/// flexure::build::generate_as("roof/main.beam", "roof");
/// flexure::build::generate_as("floor/main.beam", "floor");
/// ```
pub fn generate_as(path: impl AsRef<Path>, name: &str) {
    run(path.as_ref(), Some(name));
}

fn run(path: &Path, name: Option<&str>) {
    println!("cargo::rerun-if-changed={}", path.display());
    if let Err(error) = write(path, name) {
        eprintln!("{error}");
        process::exit(1);
    }
}

fn write(path: &Path, name: Option<&str>) -> Result<(), Error> {
    let folder = env::var_os("OUT_DIR").ok_or_else(|| {
        let refusal = Diagnostic::unplaced("`OUT_DIR` is not set");
        Error::unplaced(refusal.hint("call this from `build.rs`, or else use `Report::render`"))
    })?;
    let source = Source::read(path)?;
    let file = format!("{}.rs", name.unwrap_or(source.stem()));
    claim(&file, path).map_err(Error::unplaced)?;
    let target = Path::new(&folder).join(file);
    let report = Options::new().steps(false).derive(&[source])?;
    for warning in report.warnings() {
        let text = warning.to_string();
        for line in text.strip_prefix("warning: ").unwrap_or(&text).lines() {
            println!("cargo::warning={line}");
        }
    }
    report.check()?;
    let code = report.render(Output::new(Format::Rust).tests(true))?;
    fs::write(&target, code).map_err(|cause| {
        let message = format!("cannot write `{}`: {}", target.display(), cause.kind());
        Error::unplaced(Diagnostic::unplaced(message))
    })
}

/// Reserves the output `file` for the source at `path`.
fn claim(file: &str, path: &Path) -> Result<(), Diagnostic> {
    let mut generated = GENERATED.lock().unwrap_or_else(PoisonError::into_inner);
    let first = generated
        .entry(file.to_lowercase())
        .or_insert_with(|| path.to_owned());
    if fs::canonicalize(&first).ok() == fs::canonicalize(path).ok() {
        return Ok(());
    }
    let (first, second) = (first.display(), path.display());
    let message = format!("`{first}` and `{second}` would both be written to `{file}`");
    Err(Diagnostic::unplaced(message).hint(format!(
        "give one a name of its own: `flexure::build::generate_as({path:?}, \"NAME\")`"
    )))
}
