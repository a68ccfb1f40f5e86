//! The `flexure` command: arguments, files and exit status, over the library's public face.
//!
//! It is here so that another program can offer the same command, as the Python package does.

mod arguments;
mod check;
mod derive;
mod destination;
mod failure;
mod handbook;
mod inputs;
mod progress;
mod snapshot;
mod terminal;
mod watch;
mod writer;

use std::ffi::OsString;
use std::path::Path;
use std::{env, panic};

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser};

use self::arguments::{Arguments, Command};
use self::failure::{Failure, Status};
use crate::Typesetter;

/// Runs the command on the words after its name, and gives the exit status.
///
/// It takes over the process: its standard streams, its panic hook, and what Ctrl-C does. Without a
/// `typesetter`, it makes a PDF with the one that [`Typesetter::find`] gives.
pub fn run(arguments: impl IntoIterator<Item = OsString>, typesetter: Option<Typesetter>) -> u8 {
    let words = ["flexure".into()].into_iter().chain(arguments);
    let mut command = match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments.command,
        Err(error) => {
            if let Some(failure) = file_as_command(&error) {
                return failure.report() as u8;
            }
            // If the stream is closed, there is nowhere left to say so.
            let _ = error.print();
            return error.exit_code() as u8;
        }
    };
    if let Some(document) = command.document() {
        document.typesetter = typesetter;
    }
    if env::var_os("RUST_BACKTRACE").is_none_or(|value| value == "0") {
        // A panic is caught, and reported like any other internal error.
        panic::set_hook(Box::new(|_| {}));
    }
    let outcome = panic::catch_unwind(panic::AssertUnwindSafe(|| obey(&command)))
        .unwrap_or(Err(Failure::Panic));
    outcome.unwrap_or_else(|failure| failure.report()) as u8
}

/// `flexure mine.beam`
fn file_as_command(error: &clap::Error) -> Option<Failure> {
    let word = error.get(ContextKind::InvalidSubcommand)?.to_string();
    let is_file = word.ends_with(".beam") || Path::new(&word).is_file();
    (error.kind() == ErrorKind::InvalidSubcommand && is_file).then(|| {
        Failure::refusal(
            format!("a command is missing before `{word}`"),
            format!("to derive its results, run `flexure derive {word}`"),
        )
    })
}

fn obey(command: &Command) -> Result<Status, Failure> {
    match command {
        Command::Derive(arguments) if arguments.watch => watch::run(arguments),
        Command::Derive(arguments) => derive::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Handbook(arguments) => handbook::run(arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "flexure", &mut script);
            terminal::print(&String::from_utf8_lossy(&script))?;
            Ok(Status::Success)
        }
    }
}
