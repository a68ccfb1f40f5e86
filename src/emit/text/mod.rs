//! Derivations as Unicode text, for a terminal.

mod math;
mod page;
mod prose;

pub use self::math::{formula, unit};
use self::page::Terminal;
pub use self::prose::line;
use super::outline;
use crate::document::derivation::Derivation;

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The column at which lines wrap. With none, they never do.
    pub width: Option<usize>,
    pub colour: bool,
}

pub fn write(derivations: &[Derivation], options: &Options) -> String {
    let mut page = Terminal::new(options);
    for derivation in derivations {
        page.start_problem(outline::heading(derivation.page()));
        outline::write(derivation, None, &mut page);
    }
    page.finish()
}
