//! Why a call gave no outcome.

use std::fmt;

use super::Message;
use crate::diagnostic::{Diagnostic, Fault};

/// All that went wrong in one run.
///
/// `Display` and `Debug` both give the messages as the command prints them, with the place
/// underlined, so that `unwrap` and `?` in `main` show something that can be read.
#[derive(Clone)]
pub struct Error {
    /// At least one.
    messages: Vec<Message>,
}

/// What kind of thing went wrong, from the mildest to the gravest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An `expect` line does not hold, or a result differs from its snapshot.
    Failed,
    /// The input is wrong, or asks for what Flexure cannot derive.
    Refused,
    /// A bug in Flexure, such as a solution that did not pass its own check.
    Internal,
}

impl Error {
    /// The gravest kind among the messages.
    pub fn kind(&self) -> ErrorKind {
        let kinds = self
            .messages
            .iter()
            .map(|message| match message.diagnostic.fault {
                Fault::Doubt | Fault::Expectation => ErrorKind::Failed,
                Fault::Input => ErrorKind::Refused,
                Fault::Internal => ErrorKind::Internal,
            });
        kinds.max().unwrap_or(ErrorKind::Internal)
    }

    /// Each message with its place. There is at least one. A warning is among them where it may explain
    /// a refusal.
    pub fn messages(&self) -> impl ExactSizeIterator<Item = &Message> {
        self.messages.iter()
    }

    /// The messages, with a terminal's colour codes if `colour` is set.
    pub fn render(&self, colour: bool) -> String {
        let mut rendered: Vec<String> = self
            .messages
            .iter()
            .map(|message| message.render(colour))
            .collect();
        // A bad setting is refused by each problem in turn.
        rendered.dedup();
        rendered.join("\n\n")
    }

    pub(super) fn unplaced(diagnostic: Diagnostic) -> Self {
        Self::of(Message::unplaced(diagnostic))
    }

    pub(super) fn of(message: Message) -> Self {
        Self {
            messages: vec![message],
        }
    }

    /// An error with these messages, if there are any.
    pub(super) fn unless_empty(messages: impl IntoIterator<Item = Message>) -> Result<(), Self> {
        let messages: Vec<Message> = messages.into_iter().collect();
        if messages.is_empty() {
            Ok(())
        } else {
            Err(Self { messages })
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
