//! The command line. The doc comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;
use flexure::Format;

const OVERVIEW: &str = "\
Example:
  echo 'length L; fixed at 0; roller at L; uniform q' | flexure derive -

Exit status:
  0  all is well
  1  an `expect` line or a snapshot fails
  2  the input is refused
  3  a bug in Flexure";

const DERIVE_EXAMPLES: &str = "\
Examples:
  flexure derive propped.beam
  flexure derive propped.beam -o report.tex
  flexure derive propped.beam --no-steps --set 'L=6 m' --set 'q=12 kN/m'";

const CHECK_EXAMPLES: &str = "\
Examples:
  flexure check beams/
  flexure check beams/ --update";

/// Exact symbolic derivations for beams and frames, with the working shown
#[derive(Parser)]
#[command(name = "flexure", version, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Derive the results of .beam files, with their working
    #[command(after_help = DERIVE_EXAMPLES)]
    Derive(Derive),
    /// Check the `expect` lines and the snapshots of .beam files
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),
    /// Print a script that completes this command in a shell
    Completions {
        /// The shell that will read the script
        shell: Shell,
    },
}

#[derive(Args)]
pub struct Derive {
    /// The files to read; `-` is standard input
    #[arg(required = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,

    /// The format to write [default: by the extension of PATH, or text]
    #[arg(long, ignore_case = true)]
    pub format: Option<FormatName>,

    /// Write to this file, whole or not at all
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Derive only this problem; may be repeated
    #[arg(long, value_name = "PROBLEM")]
    pub only: Vec<String>,

    /// Give a symbol a number, in place of any from `given`; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = name_and_value)]
    pub set: Vec<(String, String)>,

    /// Give the results without the working
    #[arg(long)]
    pub no_steps: bool,

    /// LaTeX and HTML: write only a body, for a document of your own
    #[arg(long)]
    pub fragment: bool,

    /// Rust: add tests that compare each method with exact values
    #[arg(long)]
    pub with_tests: bool,
}

#[derive(Args)]
pub struct Check {
    /// Files, and folders to search for .beam files; `-` is standard input
    #[arg(required = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,

    /// Record each file's results beside it, in FILE.snapshot, unless an `expect` fails
    #[arg(long)]
    pub update: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormatName {
    Text,
    #[value(alias = "tex")]
    Latex,
    Html,
    Json,
    Csv,
    Rust,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Text => Self::Text,
            FormatName::Latex => Self::Latex,
            FormatName::Html => Self::Html,
            FormatName::Json => Self::Json,
            FormatName::Csv => Self::Csv,
            FormatName::Rust => Self::Rust,
        }
    }
}

fn name_and_value(setting: &str) -> Result<(String, String), &'static str> {
    let (name, value) = setting
        .split_once('=')
        .ok_or("write a symbol, `=` and its number, as in `--set L=6`")?;
    Ok((name.to_owned(), value.to_owned()))
}
