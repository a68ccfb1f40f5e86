//! Prose as lines of plain text.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::math;
use crate::document::text::{Inline, Prose};
use crate::emit::typesetting::Room;

pub fn width(prose: &Prose) -> usize {
    line(prose).width()
}

pub fn line(prose: &Prose) -> String {
    match &prose.0[..] {
        // As the cells of a table are.
        [Inline::Math(formula)] => math::formula(formula),
        _ => words(prose, usize::MAX).concat(),
    }
}

/// Wraps between words, and inside a formula only if it is longer than a line.
pub fn lines(prose: &Prose, width: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let (mut line, mut used) = (String::new(), 0);
    for word in words(prose, width.saturating_sub(2)) {
        if used > 0 && used + word.width() > width {
            lines.push(std::mem::take(&mut line));
            used = 0;
        }
        for character in if used == 0 { word.trim_start() } else { &word }.chars() {
            let columns = character.width().unwrap_or(0);
            if used > 0 && used + columns > width {
                lines.push(std::mem::take(&mut line));
                used = 0;
            }
            line.push(character);
            used += columns;
        }
    }
    lines.push(line);
    lines
}

/// The runs that no line breaks, each with the space before it.
fn words(prose: &Prose, width: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut add = |starts_word: bool, text: &str| match words.last_mut() {
        Some(word) if !starts_word => word.push_str(text),
        _ => words.push(text.into()),
    };
    for inline in &prose.0 {
        match inline {
            Inline::Text(text) => add_text(&mut add, text),
            Inline::Code(code) => add_text(&mut add, &format!("`{code}`")),
            Inline::Math(formula) => {
                let measure = math::width;
                let fragments = Room { width, measure }.fragments(&math::compose(formula));
                for (index, fragment) in fragments.iter().enumerate() {
                    add(index > 0, &math::spell(fragment));
                }
            }
            Inline::StepNumber(index) => add(false, &(index + 1).to_string()),
            Inline::EquationNumber(number) => add(false, &format!("({number})")),
        }
    }
    words
}

/// Control codes count as spaces, so that a title cannot command the terminal.
fn add_text(add: &mut impl FnMut(bool, &str), text: &str) {
    for (index, word) in text.split(|c: char| c == ' ' || c.is_control()).enumerate() {
        if index > 0 {
            add(true, " ");
        }
        add(false, word);
    }
}
