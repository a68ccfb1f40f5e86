//! Prose in Typst. Words are never markup.

use super::math;
use crate::document::text::{Inline, Prose};
use crate::emit::typesetting::metrics::{self, EM};
use crate::emit::typesetting::{Composer, Fractions};

/// The widest piece of a formula in running text that is kept on one line.
const LONGEST_RUN: usize = 14 * EM;

pub fn write(prose: &Prose) -> String {
    within(prose, LONGEST_RUN)
}

/// The same, for a column that may be narrow.
pub fn within(prose: &Prose, width: usize) -> String {
    let room = metrics::room(width.min(LONGEST_RUN));
    let parts = prose.0.iter().map(|inline| match inline {
        Inline::Text(words) => text(words),
        Inline::Code(code) => format!("#raw({});", string(code)),
        Inline::Math(formula) => {
            let row = Composer::new(Fractions::Slashed).row(formula);
            let runs = room.fragments(&row);
            let runs = runs.iter().map(|run| format!("${}$", math::spell(run)));
            runs.collect::<Vec<_>>().join("\\u{200b}")
        }
        Inline::StepNumber(index) => (index + 1).to_string(),
        Inline::EquationNumber(number) => format!("({number})"),
    });
    parts.collect()
}

/// For markup.
pub fn text(words: &str) -> String {
    let (mut out, mut follows_letter) = (String::new(), false);
    for character in on_one_line(words).chars() {
        let is_mark = match character {
            ',' | ';' | ':' | '(' | ')' | '!' | '?' | '\'' => false,
            // Elsewhere they may start a list, or make a dash or an ellipsis.
            '.' | '-' => !follows_letter,
            other => other.is_ascii_punctuation(),
        };
        out.extend(is_mark.then_some('\\'));
        out.push(character);
        follows_letter = character.is_alphabetic();
    }
    out.replace("-?", "-\\?")
}

/// A string literal.
pub fn string(words: &str) -> String {
    format!(
        "\"{}\"",
        on_one_line(words)
            .replace('\\', "\\\\")
            .replace('"', "\\\"")
    )
}

fn on_one_line(words: &str) -> String {
    words.replace(
        |own: char| own.is_control() || matches!(own, '\u{2028}' | '\u{2029}'),
        " ",
    )
}
