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

use std::path::Path;
use std::{env, fs, process};

use super::{Error, Format, Options, Output, Source};
use crate::diagnostic::Diagnostic;

/// Derives the file at `path` into `OUT_DIR`, under its own name with the extension `rs`, and tells
/// cargo to do so again when the file changes. `cargo test` then also runs the code's own tests.
///
/// If the file is refused or an `expect` line fails, this shows the message with its place, and
/// ends the build script.
pub fn generate(path: impl AsRef<Path>) {
    let path = path.as_ref();
    println!("cargo::rerun-if-changed={}", path.display());
    if let Err(error) = write(path) {
        eprintln!("{error}");
        process::exit(1);
    }
}

fn write(path: &Path) -> Result<(), Error> {
    let folder = env::var_os("OUT_DIR").ok_or_else(|| {
        let refusal = Diagnostic::unplaced("`OUT_DIR` is not set");
        Error::unplaced(refusal.hint("call this from `build.rs`, or else use `Report::render`"))
    })?;
    let source = Source::read(path)?;
    let target = Path::new(&folder).join(format!("{}.rs", source.stem()));
    let report = Options::new().steps(false).derive(&[source])?;
    report.check()?;
    let code = report.render(Output::new(Format::Rust).tests(true))?;
    fs::write(&target, code).map_err(|cause| {
        let message = format!("cannot write `{}`: {}", target.display(), cause.kind());
        Error::unplaced(Diagnostic::unplaced(message))
    })
}
