//! The `flexure` command: arguments, files and exit status, over the library's public face.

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
mod writer;

use std::path::Path;
use std::process::ExitCode;
use std::{env, panic};

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser};

use self::arguments::{Arguments, Command};
use self::failure::{Failure, Status};

fn main() -> ExitCode {
    let command = match Arguments::try_parse() {
        Ok(arguments) => arguments.command,
        Err(error) => match file_as_command(&error) {
            Some(failure) => return failure.report().into(),
            None => error.exit(),
        },
    };
    if env::var_os("RUST_BACKTRACE").is_none_or(|value| value == "0") {
        // A panic is caught, and reported like any other internal error.
        panic::set_hook(Box::new(|_| {}));
    }
    let outcome = panic::catch_unwind(|| run(&command)).unwrap_or(Err(Failure::Panic));
    outcome.unwrap_or_else(|failure| failure.report()).into()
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

fn run(command: &Command) -> Result<Status, Failure> {
    match command {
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
