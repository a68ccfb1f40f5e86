//! Limits on the size of the input, set well above real use, that keep a refusal quick.

use super::grammar::is_space;
use crate::diagnostic::{Diagnostic, Result, Span};

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 4 << 20;
/// Brackets, powers and signs, one inside another.
pub const MAX_DEPTH: usize = 64;
/// Operators, brackets and commas in one statement.
pub const MAX_OPERATORS: usize = 50_000;
pub const MAX_DIGITS: usize = 1_000;
/// After `digits`.
pub const MAX_DIGITS_SHOWN: u32 = 15;
pub const MAX_EXPONENT_OF_TEN: i32 = 1_000;
pub const MAX_NAME_LENGTH: usize = 200;
pub const MAX_UNIT_POWER: i32 = 12;
pub const MAX_UNIT_FACTORS: usize = 12;
pub const MAX_DECIMAL_PLACES: u32 = 50;
/// Syntax errors reported in one run.
pub const MAX_ERRORS: usize = 100;

/// These end a power, as in `10⁻ⁿ`, and start no name.
const RAISED_LETTERS: &str = "ⁿⁱʲᵏᵐ";

pub fn check_file_size(bytes: usize) -> Result<()> {
    if bytes <= MAX_FILE_BYTES {
        return Ok(());
    }
    let megabytes = MAX_FILE_BYTES >> 20;
    Err(Diagnostic::unplaced(format!(
        "the file is larger than the limit of {megabytes} MB"
    ))
    .hint("split its problems among several files"))
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::at(
        span,
        format!("brackets, powers and signs nest deeper than the limit of {MAX_DEPTH}"),
    )
    .hint("name the inner parts with `let`")
}

/// Bounds the stack and the memory that parsing a statement can take, before it is parsed.
pub fn check_statement(source: &str, span: Span) -> Result<()> {
    let mut open: Vec<Bracket> = Vec::new();
    let mut operators = 0;
    let mut word_start: Option<char> = None;
    let mut after_name = false;
    for (index, character) in source[span.range()].char_indices() {
        if is_space(character) {
            word_start = None;
            continue;
        }
        if character.is_alphanumeric() || matches!(character, '_' | '.') {
            let first = *word_start.get_or_insert(character);
            after_name = first.is_alphabetic() && !RAISED_LETTERS.contains(first);
            continue;
        }
        match character {
            '(' => open.push(Bracket::Round),
            // After a name it can only be a comparison.
            '<' if after_name => {}
            '<' | '⟨' | '\u{2329}' | '\u{3008}' | '‹' => open.push(Bracket::Angle),
            '>' | '⟩' | '\u{232A}' | '\u{3009}' | '›' => {
                open.pop_if(|bracket| *bracket == Bracket::Angle);
            }
            ')' | ',' => {
                while open.pop_if(|bracket| *bracket == Bracket::Angle).is_some() {}
                open.pop_if(|_| character == ')');
            }
            _ => {}
        }
        (word_start, after_name) = (None, false);
        operators += 1;
        let start = span.start + index;
        let place = Span::new(start, start + character.len_utf8());
        if open.len() > MAX_DEPTH {
            return Err(too_deep(place));
        }
        if operators > MAX_OPERATORS {
            let message =
                format!("the statement has more operators than the limit of {MAX_OPERATORS}");
            return Err(Diagnostic::at(place, message).hint("name its parts with `let`"));
        }
    }
    Ok(())
}

#[derive(PartialEq)]
enum Bracket {
    Round,
    Angle,
}
