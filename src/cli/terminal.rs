//! Standard output and standard error: colour, width, and pipes that close early.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

use super::failure::Failure;

pub const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
pub const HEADING: Style = Style::new().bold();
pub const SUCCESS: Style = AnsiColor::Green.on_default();

/// Whether standard output is a terminal that shows colour, and `NO_COLOR` is not set.
pub fn results_have_colour() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

pub fn messages_have_colour() -> bool {
    AutoStream::choice(&io::stderr()) != ColorChoice::Never
}

/// The number of columns, if standard output is a terminal.
pub fn width() -> Option<usize> {
    terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into())
}

pub fn print(text: &str) -> Result<(), Failure> {
    send(AutoStream::always(io::stdout().lock()), text.as_bytes())
}

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub fn send(mut output: impl Write, bytes: &[u8]) -> Result<(), Failure> {
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::cannot("write to standard output", &error))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error, without its colour codes if they are not wanted.
pub fn tell(message: &str) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{message}");
}

/// `text`, which may hold a file's name, with no code that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}
