//! What a misspelt word was meant to be.

use unicode_normalization::UnicodeNormalization;

use super::grammar::is_space;

/// The words that are never a name, as in the grammar's `reserved`.
#[rustfmt::skip]
pub const RESERVED: [&str; 20] = [
    "at", "from", "to", "on", "of", "for", "step", "within", "up", "down", "left", "right",
    "settles", "rotates", "stiffness", "clockwise", "counterclockwise", "anticlockwise",
    "patterned", "projected",
];

/// The candidate that `word` most likely misspells, if one is close. Of equals, the first.
///
/// Case costs nothing. A word of three letters or more may be one slip away, and of seven, two;
/// a word of two letters may only have them swapped, since all short words are near each other.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let length = word.chars().count();
    let allowed = match length {
        0..=2 => 0,
        3..=6 => 1,
        _ => 2,
    };
    let slips = |candidate: &str| {
        if candidate.chars().count().abs_diff(length) > allowed {
            return None;
        }
        let candidate = candidate.to_lowercase();
        let slips = strsim::osa_distance(&word, &candidate);
        let swapped = length == 2 && candidate.chars().rev().eq(word.chars());
        (slips <= allowed || swapped).then_some(slips)
    };
    candidates
        .into_iter()
        .filter_map(|candidate| Some((slips(candidate)?, candidate)))
        .min_by_key(|&(slips, _)| slips)
        .map(|(_, candidate)| candidate)
}

/// A piece of the user's text, cut short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// "a, b or c"
pub fn one_of(choices: &[String]) -> String {
    match choices {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => choices.concat(),
    }
}

/// `word` with the digits that its letters look like, if all do: `10` for `lO`.
pub fn as_digits(word: &str) -> Option<String> {
    let digit = |letter: char| match letter {
        'O' | 'o' => Some('0'),
        'l' | 'I' => Some('1'),
        _ => letter.is_ascii_digit().then_some(letter),
    };
    word.chars()
        .map(digit)
        .collect::<Option<String>>()
        .filter(|digits| !digits.is_empty())
}

/// The text between its quotes. This also composes accents and makes spaces plain, so that a
/// title reads the same however it was typed.
pub fn unquote(title: &str) -> String {
    let mut characters = title.chars();
    characters.next();
    characters.next_back();
    characters
        .as_str()
        .replace(
            |character: char| is_space(character) || character.is_control(),
            " ",
        )
        .trim()
        .nfc()
        .collect()
}
