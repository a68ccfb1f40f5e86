//! The `flexure` command.

use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    flexure::cli::run(env::args_os().skip(1), None).into()
}
