//! Exact symbolic derivations for beams and frames, with the working shown.
//!
//! Describe a structure in a few lines, and Flexure derives its formulas as a textbook would give
//! them. To keep a formula under test, derive it and hand it to `insta`:
//!
//! ```
//! let report = flexure::derive("length L; fixed at 0; roller B at L; uniform q; find R = reaction(B)")?;
//! insta::assert_snapshot!(report.formula("R").unwrap(), @"3*q*L/8");
//! # Ok::<(), flexure::Error>(())
//! ```
//!
//! - [`derive()`] takes text and gives a [`Report`], which prints as the whole derivation.
//!   [`Options`] takes several [`Source`]s, chooses problems and sets numbers.
//! - [`Report::render`] writes text, LaTeX, Typst, HTML, JSON, CSV, Rust, Python or C.
//! - [`Report::result`] gives a [`Finding`]: its formula, its number, its table, and a [`Function`]
//!   that evaluates it at other numbers.
//! - [`Report::warnings`] lists what was read in a way that its author may not have meant.
//! - [`Report::snapshot`] and [`Report::compare`] keep results under test by their mathematics.
//! - [`build::generate`] turns a `.beam` file into Rust from a build script.
//! - [`vocabulary`] lists the words of the language, for an editor.
//!
//! The default feature, `cli`, builds the `flexure` command. A library has no need of it:
//! depend on this crate with `default-features = false`. The feature `handbook` alone builds
//! the standard cases in, and `pdf` adds a way to call Typst or pdflatex.

mod algebra;
mod api;
mod budget;
#[cfg(feature = "cli")]
pub mod cli;
mod diagnostic;
mod document;
mod emit;
mod jobs;
mod mechanics;
mod methods;
mod model;
mod notation;
mod questions;
mod report;
mod snapshot;
mod syntax;

#[cfg(feature = "pdf")]
pub use self::api::Typesetter;
#[cfg(feature = "handbook")]
pub use self::api::handbook;
pub use self::api::{
    Check, Error, ErrorKind, Excerpt, Finding, Format, Function, Math, Message, Options, Output,
    Place, Problem, Report, Source, Symbol, Warning, Word, WordKind, build, derive, table,
    vocabulary,
};
