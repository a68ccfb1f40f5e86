//! Why a run stops, and the exit status that says so.

use std::io;

use crate::ErrorKind;

use super::terminal::{self, ERROR};

/// From the best to the worst, which is the one that a run ends with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Failed = 1,
    Refused = 2,
    Internal = 3,
}

pub enum Failure {
    Library(crate::Error),
    /// Arguments or files that the command cannot work with.
    Refusal {
        cause: String,
        hint: Option<String>,
    },
    Panic,
}

impl Failure {
    pub fn refusal(cause: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Refusal {
            cause: cause.into(),
            hint: Some(hint.into()),
        }
    }

    /// "cannot `action`", and why, without the system's error number.
    pub fn cannot(action: &str, error: &io::Error) -> Self {
        let reason = error.to_string().to_lowercase();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        Self::Refusal {
            cause: format!("cannot {action}: {reason}"),
            hint: None,
        }
    }

    /// Reports the failure, if there is one, so that the run can go on.
    pub fn status_of(outcome: Result<(), impl Into<Self>>) -> Status {
        outcome.map_or_else(|failure| failure.into().report(), |()| Status::Success)
    }

    /// Prints the message, and gives the status that goes with it.
    pub fn report(&self) -> Status {
        match self {
            Self::Library(error) => {
                terminal::tell(&error.render(terminal::messages_have_colour()));
                match error.kind() {
                    ErrorKind::Failed => Status::Failed,
                    ErrorKind::Refused => Status::Refused,
                    _ => Status::Internal,
                }
            }
            Self::Refusal { cause, hint } => {
                let help = hint.as_deref().map(terminal::printable);
                let help = help.map_or(String::new(), |hint| format!("\n  = help: {hint}"));
                let cause = terminal::printable(cause);
                terminal::tell(&format!("{ERROR}error{ERROR:#}: {cause}{help}"));
                Status::Refused
            }
            Self::Panic => {
                terminal::tell(&format!(
                    "{ERROR}internal error{ERROR:#}: Flexure stopped unexpectedly\n  \
                     = help: this is a bug; please report it, with what RUST_BACKTRACE=1 prints"
                ));
                Status::Internal
            }
        }
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        Self::Library(error)
    }
}

/// Prints the report's warnings. They fail the run only if it `is_strict`.
pub fn warn(report: &crate::Report, is_strict: bool) -> Status {
    let colour = terminal::messages_have_colour();
    for warning in report.warnings() {
        terminal::tell(&format!("{}\n", warning.render(colour)));
    }
    match is_strict && report.warnings().len() > 0 {
        true => Status::Failed,
        false => Status::Success,
    }
}
