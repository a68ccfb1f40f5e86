//! The public face: sources go in, a report or an error comes out.

pub mod build;
mod check;
mod error;
mod excerpt;
mod finding;
mod function;
#[cfg(feature = "handbook")]
pub mod handbook;
mod message;
mod options;
mod output;
#[cfg(feature = "pdf")]
mod pdf;
mod report;
mod settings;
mod source;
pub mod table;
mod warning;

pub use self::check::Check;
pub use self::error::{Error, ErrorKind};
pub use self::excerpt::Excerpt;
pub use self::finding::{Finding, Math, Symbol};
pub use self::function::Function;
pub use self::message::{Message, Place};
pub use self::options::Options;
pub use self::output::{Format, Output};
#[cfg(feature = "pdf")]
pub use self::pdf::Typesetter;
pub use self::report::{Problem, Report};
pub use self::source::Source;
pub use self::warning::Warning;
pub use crate::syntax::{Word, WordKind, vocabulary};

/// Derives every problem in `text`, with the working, and checks its `expect` lines.
///
/// [`Options`] has the choices that this function makes for you.
///
/// # Errors
///
/// If the text is refused, or an `expect` line does not hold.
pub fn derive(text: &str) -> Result<Report, Error> {
    let report = Options::new().derive(&[Source::new("beam", text)?])?;
    report.check()?;
    Ok(report)
}
