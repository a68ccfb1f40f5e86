//! A doubt about the input, with the text that it points into.

use std::fmt;

use super::message::Message;

/// A reading or a result that the author of a file may not have meant.
///
/// `Display` gives the message as the command prints it, with the place underlined and the advice.
///
/// ```
/// let text = "units kN, m, deg\nlength 6; fixed at 0 rotates t; given t = 1";
/// let report = flexure::derive(text)?;
/// let warning = report.warnings().next().unwrap();
/// assert_eq!((warning.line(), warning.column()), (2, 43));
/// assert!(warning.message().contains("1 deg"));
/// # Ok::<(), flexure::Error>(())
/// ```
#[derive(Clone)]
pub struct Warning(pub(super) Message);

impl Warning {
    /// The cause, in one line.
    pub fn message(&self) -> &str {
        &self.0.diagnostic.message
    }

    /// The line of its place, counted from 1.
    pub fn line(&self) -> usize {
        self.0.place().map_or(1, |place| place.line)
    }

    /// The column of its place, counted in characters from 1.
    pub fn column(&self) -> usize {
        self.0.place().map_or(1, |place| place.column)
    }

    /// Its whole place, its notes and its advice.
    pub fn details(&self) -> &Message {
        &self.0
    }

    /// The whole message, with a terminal's colour codes if `colour` is set.
    pub fn render(&self, colour: bool) -> String {
        self.0.render(colour)
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl fmt::Debug for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}
