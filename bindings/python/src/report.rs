//! Derived problems.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use flexure::{Finding, Format, Options, Output, Source, Typesetter};
use pyo3::exceptions::{PyKeyError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::data::{Message, Outcome, Problem};
use crate::errors::raised;
use crate::function::Function;
use crate::interrupt::interruptible;

#[pyclass(frozen, module = "flexure._native")]
pub struct Report(Arc<flexure::Report>);

/// A name and a text, or else a file.
#[derive(FromPyObject)]
enum Input {
    Text(String, String),
    File(PathBuf),
}

#[pymethods]
impl Report {
    #[new]
    fn new(
        python: Python<'_>,
        input: Input,
        steps: bool,
        figures: bool,
        only: Vec<String>,
        given: Vec<(String, String)>,
    ) -> PyResult<Self> {
        let options = Options::new()
            .steps(steps)
            .figures(figures)
            .description(true);
        let options = only.iter().fold(options, |own, name| own.only(name));
        let options = (given.iter()).fold(options, |own, (symbol, value)| own.set(symbol, value));
        interruptible(python, move |stop| {
            let source = match input {
                Input::Text(name, text) => Source::new(&name, text)?,
                Input::File(path) => Source::read(path)?,
            };
            Ok(Self(options.stop_when(stop).derive(&[source])?.into()))
        })
    }

    fn problems(&self) -> Vec<Problem> {
        self.0.problems().map(Problem::from).collect()
    }

    fn warnings(&self) -> Vec<Message> {
        self.0.warnings().map(|own| own.details().into()).collect()
    }

    fn check(&self) -> PyResult<()> {
        self.0.check().map_err(raised)
    }

    fn result(&self, python: Python<'_>, problem: usize, name: String) -> PyResult<Outcome> {
        self.with_result(python, problem, name, |own| Ok(own.into()))
    }

    fn function(&self, python: Python<'_>, problem: usize, name: String) -> PyResult<Function> {
        self.with_result(python, problem, name, |own| own.function().map(Function))
    }

    /// `format` is a name, or a file's extension.
    fn render(
        &self,
        python: Python<'_>,
        format: &str,
        fragment: bool,
        tests: bool,
        title: Option<&str>,
        width: usize,
    ) -> PyResult<String> {
        let output = Output::new(format_named(format)?);
        let output = output.fragment(fragment).tests(tests).width(width);
        let output = title.into_iter().fold(output, Output::title);
        let report = Arc::clone(&self.0);
        interruptible(python, move |_| report.render(output))
    }

    /// Through `typst` if that is given, and otherwise through a program.
    fn pdf(
        &self,
        python: Python<'_>,
        title: Option<String>,
        typst: Option<Py<PyAny>>,
    ) -> PyResult<Vec<u8>> {
        let report = Arc::clone(&self.0);
        interruptible(python, move |_| {
            let typesetter = typst.map(typesetter).map_or_else(Typesetter::find, Ok)?;
            let output = title
                .as_deref()
                .into_iter()
                .fold(typesetter.format().into(), Output::title);
            typesetter.compile(&report.render(output)?)
        })
    }
}

impl Report {
    fn with_result<T: Send + 'static>(
        &self,
        python: Python<'_>,
        problem: usize,
        name: String,
        work: fn(Finding<'_>) -> Result<T, flexure::Error>,
    ) -> PyResult<T> {
        let (report, missing) = (Arc::clone(&self.0), PyKeyError::new_err(name.clone()));
        let found = interruptible(python, move |_| {
            let result = report
                .problems()
                .nth(problem)
                .and_then(|own| own.result(&name));
            result.map(work).transpose()
        });
        found?.ok_or(missing)
    }
}

/// `compile` is a Python function from the text of a Typst document to the bytes of its PDF.
pub fn typesetter(compile: Py<PyAny>) -> Typesetter {
    Typesetter::new(Format::Typst, move |document| {
        Python::attach(|python| {
            let pdf = compile.bind(python).call1((document,))?;
            Ok(pdf.extract::<PyBackedBytes>()?.to_vec())
        })
        .map_err(|error: PyErr| io::Error::other(error.to_string()))
    })
}

fn format_named(name: &str) -> PyResult<Format> {
    let format = match &*name.to_lowercase() {
        "rust" => Some(Format::Rust),
        "python" => Some(Format::Python),
        "typst" => Some(Format::Typst),
        "c" => Some(Format::C),
        extension => Format::of_path(format!("report.{extension}")),
    };
    format.ok_or_else(|| {
        PyValueError::new_err(format!(
            "`{name}` names no format; there are text, latex, typst, html, json, csv, rust, python \
             and c, and `save` also writes a .pdf"
        ))
    })
}
