//! `flexure._native`: the library's public face as plain data, which the package's classes wrap.

mod data;
mod errors;
mod function;
mod interrupt;
mod report;

use std::ffi::OsString;

use pyo3::prelude::*;

use self::data::Entry;
use self::errors::raised;
use self::report::typesetter;

/// The handbook's problems that have all these words.
#[pyfunction]
fn search(query: &str) -> PyResult<Vec<Entry>> {
    let entries = flexure::handbook::search(query).map_err(raised)?;
    Ok(entries.into_iter().map(Entry::from).collect())
}

/// The handbook's problem of this name, or the only one with these words.
#[pyfunction]
fn find(query: &str) -> PyResult<Entry> {
    Ok(flexure::handbook::find(query).map_err(raised)?.into())
}

/// Runs the command, and gives its exit status.
#[pyfunction]
fn command(python: Python<'_>, arguments: Vec<OsString>, typst: Option<Py<PyAny>>) -> u8 {
    python.detach(|| flexure::cli::run(arguments, typst.map(typesetter)))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{command, find, function::Function, report::Report, search};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
