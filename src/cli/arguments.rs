//! The command line. The doc comments here are the text of `--help`.

use std::path::PathBuf;

use crate::{Format, Typesetter};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;

const OVERVIEW: &str = "\
Examples:
  echo 'length L; fixed at 0; roller at L; uniform q' | flexure derive -
  flexure handbook propped uniform

Exit status:
  0  all is well
  1  an `expect` line or a snapshot fails, or --strict meets a warning
  2  the input is refused
  3  a bug in Flexure";

const DERIVE_EXAMPLES: &str = "\
Examples:
  flexure derive propped.beam
  flexure derive propped.beam -o report.pdf
  flexure derive propped.beam -o report.html --watch
  flexure derive propped.beam --no-steps --set 'L=6 m' --set 'q=12 kN/m'";

const CHECK_EXAMPLES: &str = "\
Examples:
  flexure check beams/
  flexure check beams/ --update";

const HANDBOOK_EXAMPLES: &str = "\
Examples:
  flexure handbook
  flexure handbook propped uniform
  flexure handbook show propped_uniform
  flexure handbook source propped_uniform -o mine.beam
  flexure handbook book -o handbook.html";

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
    /// List, search and derive the standard cases that are built in
    #[command(after_help = HANDBOOK_EXAMPLES)]
    Handbook(Handbook),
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

    /// Derive only this problem; may be repeated
    #[arg(long, value_name = "PROBLEM")]
    pub only: Vec<String>,

    /// Derive again each time a file is saved, until Ctrl-C
    #[arg(long)]
    pub watch: bool,

    #[command(flatten)]
    pub report: Report,
}

#[derive(Args)]
pub struct Document {
    /// The format to write [default: by the extension of PATH, or text]
    #[arg(long, ignore_case = true)]
    pub format: Option<FormatName>,

    /// Write to this file, whole or not at all
    #[arg(short, long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,

    /// Give the results without the working
    #[arg(long)]
    pub no_steps: bool,

    /// What makes a PDF, if the program that runs the command has its own.
    #[arg(skip)]
    pub typesetter: Option<Typesetter>,
}

#[derive(Args)]
pub struct Report {
    #[command(flatten)]
    pub document: Document,

    /// Give a symbol a number, in place of any from `given`; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = name_and_value)]
    pub set: Vec<(String, String)>,

    /// LaTeX, Typst and HTML: write only a body, for a document of your own
    #[arg(long)]
    pub fragment: bool,

    /// Rust, Python and C: add tests that compare each method with exact values
    #[arg(long)]
    pub with_tests: bool,

    /// End with status 1 if there is a warning
    #[arg(long)]
    pub strict: bool,
}

#[derive(Args)]
pub struct Check {
    /// Files, and folders to search for .beam files; `-` is standard input
    #[arg(required = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,

    /// Record each file's results beside it, in FILE.snapshot, unless an `expect` fails
    #[arg(long)]
    pub update: bool,

    /// Let a file with a warning fail
    #[arg(long)]
    pub strict: bool,
}

#[derive(Args)]
#[command(args_conflicts_with_subcommands = true)]
pub struct Handbook {
    #[command(subcommand)]
    pub command: Option<HandbookCommand>,

    /// List only the problems that have all these words
    pub words: Vec<String>,
}

#[derive(Subcommand)]
pub enum HandbookCommand {
    /// List the problems, or those that have all the words (the default)
    #[command(visible_alias = "search")]
    List {
        /// Words of a name, title or subject
        words: Vec<String>,
    },
    /// Derive one problem
    #[command(alias = "derive")]
    Show {
        /// Its name, or words that only it has
        #[arg(required = true)]
        problem: Vec<String>,

        #[command(flatten)]
        report: Report,
    },
    /// Write the .beam text of one problem, to start your own from
    Source {
        /// Its name, or words that only it has
        #[arg(required = true)]
        problem: Vec<String>,

        /// Write to this file, which must be new
        #[arg(short, long, value_name = "PATH", value_hint = ValueHint::FilePath)]
        output: Option<PathBuf>,
    },
    /// Derive the whole handbook into one document, with chapters and contents
    Book(Book),
}

#[derive(Args)]
pub struct Book {
    /// Include only the problems that have all these words
    pub words: Vec<String>,

    #[command(flatten)]
    pub document: Document,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormatName {
    Text,
    #[value(alias = "tex")]
    Latex,
    Html,
    #[value(alias = "typ")]
    Typst,
    Pdf,
    Json,
    Csv,
    Rust,
    #[value(alias = "py")]
    Python,
    C,
}

impl Command {
    pub fn document(&mut self) -> Option<&mut Document> {
        match self {
            Self::Derive(derive) => Some(&mut derive.report.document),
            Self::Handbook(handbook) => match handbook.command.as_mut()? {
                HandbookCommand::Show { report, .. } => Some(&mut report.document),
                HandbookCommand::Book(book) => Some(&mut book.document),
                HandbookCommand::List { .. } | HandbookCommand::Source { .. } => None,
            },
            Self::Check(_) | Self::Completions { .. } => None,
        }
    }
}

impl FormatName {
    /// A PDF has none of its own: it is made of whichever its typesetter takes.
    pub fn format(self) -> Option<Format> {
        Some(match self {
            Self::Pdf => return None,
            Self::Typst => Format::Typst,
            Self::Text => Format::Text,
            Self::Latex => Format::Latex,
            Self::Html => Format::Html,
            Self::Json => Format::Json,
            Self::Csv => Format::Csv,
            Self::Rust => Format::Rust,
            Self::Python => Format::Python,
            Self::C => Format::C,
        })
    }
}

fn name_and_value(setting: &str) -> Result<(String, String), &'static str> {
    let (name, value) = setting
        .split_once('=')
        .ok_or("write a symbol, `=` and its number, as in `--set L=6`")?;
    Ok((name.to_owned(), value.to_owned()))
}
