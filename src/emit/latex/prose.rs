//! Prose in LaTeX.

use super::{escape, math};
use crate::document::text::{Inline, Prose};
use crate::emit::typesetting::metrics::{self, EM};
use crate::emit::typesetting::{Composer, Fractions, Room};

/// The widest piece of a formula in running text that TeX is not told it may break.
const LONGEST_RUN: usize = 14 * EM;

pub fn write(prose: &Prose) -> String {
    within(prose, LONGEST_RUN)
}

/// The same, for a column that may be narrow.
pub fn within(prose: &Prose, width: usize) -> String {
    let room = metrics::room(width.min(LONGEST_RUN));
    prose.0.iter().map(|part| inline(part, room)).collect()
}

fn inline(inline: &Inline, room: Room) -> String {
    match inline {
        Inline::Text(text) => escape::text(text),
        Inline::Code(code) => format!("\\texttt{{{}}}", escape::code(code)),
        Inline::Math(formula) => {
            let row = Composer::new(Fractions::Slashed).row(formula);
            format!("${}$", math::breakable(&row, room))
        }
        Inline::StepNumber(index) => (index + 1).to_string(),
        Inline::EquationNumber(number) => format!("({number})"),
    }
}
