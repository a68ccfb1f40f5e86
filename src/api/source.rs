//! The text of a file, and the name by which messages know it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::Error;
use super::message::Message;
use crate::diagnostic::Diagnostic;
use crate::jobs;
use crate::syntax::{self, tree};

type Parser = fn(&str, &str) -> Result<tree::File, Vec<Diagnostic>>;

/// The contents of one `.beam` file. It is cheap to clone.
#[derive(Clone, Debug)]
pub struct Source {
    name: Arc<str>,
    text: Arc<str>,
}

impl Source {
    /// Takes text or bytes, in UTF-8, UTF-16 or Windows-1252.
    ///
    /// Messages cite `name`, and a problem with no `beam` line is named after its stem.
    ///
    /// # Errors
    ///
    /// If the contents are not text, or are too large.
    pub fn new(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        match syntax::decode(contents.as_ref()) {
            Ok(text) => Ok(Self::verbatim(name, &text)),
            Err(mut refusal) => {
                refusal.message = format!("cannot read `{name}`: {}", refusal.message);
                Err(Error::unplaced(refusal))
            }
        }
    }

    /// Reads a file.
    ///
    /// # Errors
    ///
    /// If it cannot be read, is not text, or is too large.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let name = path.as_ref().to_string_lossy();
        let file = File::open(&path).map_err(|cause| unreadable(&name, &cause))?;
        Self::from_reader(&name, file)
    }

    /// Reads a stream to its end, or until it passes the limit on size.
    ///
    /// # Errors
    ///
    /// As for [`Source::read`].
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        reader
            .take(syntax::MAX_FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|cause| unreadable(name, &cause))?;
        Self::new(name, bytes)
    }

    /// The name that messages cite, with `�` for each control code.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn verbatim(name: &str, text: &str) -> Self {
        Self {
            name: name.replace(char::is_control, "\u{fffd}").into(),
            text: text.into(),
        }
    }

    /// The contents, decoded.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The problems, or all the syntax errors.
    pub(super) fn parse(&self, parser: Parser) -> Result<Vec<tree::Problem>, Vec<Message>> {
        let parsed = jobs::guarded(|| Ok(parser(self.text(), self.stem())));
        match parsed.unwrap_or_else(|bug| Err(vec![bug])) {
            Ok(file) => Ok(file.problems),
            Err(errors) => Err(errors
                .into_iter()
                .map(|error| Message::new(error, self))
                .collect()),
        }
    }

    pub(super) fn stem(&self) -> &str {
        let stem = Path::new(self.name()).file_stem();
        stem.and_then(|stem| stem.to_str()).unwrap_or(self.name())
    }
}

fn unreadable(name: &str, cause: &io::Error) -> Error {
    let cause = match cause.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder, not a file".to_owned(),
        kind => kind.to_string(),
    };
    Error::unplaced(Diagnostic::unplaced(format!(
        "cannot read `{name}`: {cause}"
    )))
}
