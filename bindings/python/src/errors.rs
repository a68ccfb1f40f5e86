//! The library's errors as the package's exceptions.

use flexure::{Error, ErrorKind};
use pyo3::prelude::*;

use crate::data::Message;

pub fn raised(error: Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Failed => "FailedError",
        ErrorKind::Refused => "Error",
        _ => "InternalError",
    };
    exception(
        class,
        error.to_string(),
        error.messages().map(Message::from).collect(),
    )
}

/// For a panic that the library did not catch.
pub fn bug() -> PyErr {
    let text = "internal error: Flexure stopped unexpectedly; please report it";
    exception("InternalError", text.to_owned(), Vec::new())
}

fn exception(class: &str, text: String, messages: Vec<Message>) -> PyErr {
    Python::attach(|python| {
        let made = (python.import("flexure._errors"))
            .and_then(|module| module.call_method1("from_native", (class, text, messages)));
        made.map_or_else(|failure| failure, PyErr::from_value)
    })
}
