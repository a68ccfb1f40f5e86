//! Symbols that were likely meant as a unit, a word or another symbol.

use super::suspect::{Suspect, Suspicion, look};
use crate::algebra::name::greek_letter;
use crate::syntax::explain::unmodelled;
use crate::syntax::expression::quantity::{foreign_size, is_spelling, unit_hint};
use crate::syntax::grammar::{is_dash, is_space};
use crate::syntax::spelling::nearest;
use crate::syntax::statement::direction::BEARINGS;
use crate::syntax::usage::census::{Mention, Slot};
use crate::syntax::usage::is_word;

/// `(5/8)*in` and `12*kN`
pub fn unit_after_a_sign(suspect: &Suspect) -> Option<Suspicion> {
    let name = suspect.first.name;
    let is_common_symbol = name.len() == 1 || greek_letter(name).is_some();
    let follows_number = |own: &&Mention| {
        let before = suspect
            .before(own)
            .trim_end_matches(|own| own == ' ' || "*·×/()".contains(own));
        let word = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
        let is_joined = own.within.span.start < own.span.start;
        is_joined
            && !own.in_place_of_unit
            && (word.starts_with(char::is_numeric) || is_spelling(word))
    };
    let is_doubted = is_spelling(name) && (suspect.context.has_units() || !is_common_symbol);
    let hint = format!(
        "a unit follows its number with no sign between them, as in `2 {name}` or `(5/8) {name}`"
    );
    (is_doubted && suspect.all.iter().all(follows_number)).then(|| suspect.doubt("a unit", hint))
}

/// `El` for `EI`, `q0` beside `q_0`, or `l` beside `L`.
pub fn twin(suspect: &Suspect) -> Option<Suspicion> {
    let (name, context) = (suspect.first.name, suspect.context);
    let twin = context.twins[&look(name)]
        .iter()
        .find(|own| **own != name)?;
    // Of two that are each used once, the later is doubted.
    let is_settled = match context.mentions.get(twin).map(Vec::as_slice) {
        Some([only]) => only.span < suspect.first.span || !context.unknown.contains(twin),
        _ => true,
    };
    (suspect.is_lone() && is_settled && suspect.first.slot != Slot::Length || *twin == "EI")
        .then(|| suspect.doubt(&format!("`{twin}`"), format!("did you mean `{twin}`?")))
}

/// `uniform self-weight`
pub fn hyphenated_words(suspect: &Suspect) -> Option<Suspicion> {
    let (first, after) = (suspect.first, suspect.after(suspect.first));
    let rest = after.strip_prefix(is_dash)?;
    let next = &rest[..rest.len()
        - rest
            .trim_start_matches(|own: char| own.is_alphanumeric() || own == '_')
            .len()];
    let is_lone = suspect.is_lone() && suspect.context.mentions.get(next)?.len() == 1;
    let mut doubt = suspect.doubt(
        "part of a longer name",
        format!(
            "the hyphen subtracts; for one symbol, write `{}_{next}`",
            first.written
        ),
    );
    doubt.span.end += after.len() - rest.len() + next.len();
    (is_lone && is_word(first.written, 3) && is_word(next, 3)).then_some(doubt)
}

/// `uniform 5 (D)` and `point 10 -y`
pub fn mark_after_a_size(suspect: &Suspect) -> Option<Suspicion> {
    let first = suspect.first;
    if first.slot != Slot::Size || first.span.end != first.within.span.end {
        return None;
    }
    let before = suspect.before(first);
    let sets_off = |before: &str| {
        let number = before.trim_end_matches(is_space);
        number.len() < before.len() && number.ends_with(char::is_numeric)
    };
    let signed = before.strip_suffix(|own| is_dash(own) || own == '+');
    if suspect.context.census.text(first.span).starts_with('(') && sets_off(before) {
        Some(suspect.doubt("a label", "a label goes in a comment, after `#`"))
    } else {
        let is_axis = matches!(first.name, "X" | "y" | "Y" | "z" | "Z");
        let hint = "a direction is a word: `down`, `up`, or in a frame `left` or `right`";
        (is_axis && signed.is_some_and(sets_off)).then(|| suspect.doubt("a direction", hint))
    }
}

/// `5 tf`, `12 kN/ml` and `10 wind`, where the word never stands as only a symbol can.
pub fn word_after_a_number(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let word = first.written;
    let is_apart = suspect.before(first).ends_with(is_space);
    let is_joined = !is_apart && !suspect.before(first).ends_with(char::is_numeric) || word == "M";
    let is_short_word =
        is_word(word, 2) && !word.contains(char::is_uppercase) || matches!(word, "X" | "Y" | "Z");
    let is_foreign = foreign_size(word).is_some()
        && (context.has_units() || is_apart && first.slot == Slot::Size);
    let is_misspelt = is_spelling(first.name)
        || is_spelling(word.trim_end_matches(char::is_numeric)) && !is_apart && word.len() > 2;
    let is_unit = is_foreign
        || is_misspelt
        || context.has_units()
            && (!suspect.is_conventional() && word.len() < 4
                || suspect.is_lone() && (is_apart || is_joined));
    if !suspect.only_follows_numbers() {
        None
    } else if is_apart
        && !is_foreign
        && (is_word(word, 4) || is_short_word && first.slot == Slot::Size && !is_unit)
    {
        let mut hints = unmodelled(word, first.span)
            .map(|own| format!("{}: {}", own.message, own.hints.concat()));
        hints = hints.or(nearest(word, BEARINGS).map(|meant| format!("did you mean `{meant}`?")));
        let hint = hints.unwrap_or(
            "this statement has no such word; say it in another way, or leave the word out"
                .to_owned(),
        );
        Some(suspect.doubt("a word of the statement", hint))
    } else {
        is_unit.then(|| suspect.doubt("a unit", unit_hint(word)))
    }
}

/// A symbol that occurs once, where all else has numbers, or as many loads have as symbols lack them.
///
/// `point P at 3 m` with no other load is a fair question, as is a stiffness left open and the
/// position of a unit load.
pub fn without_a_number(suspect: &Suspect) -> Option<Suspicion> {
    let (first, context) = (suspect.first, suspect.context);
    let given = &context.census.given;
    let is_forgotten = match first.slot {
        Slot::Stiffness => {
            context.without_numbers == 0 && suspect.stands_with(|own| given.contains(own))
        }
        Slot::Position if context.has_unit_load => false,
        _ if context.buckling_loads.contains(&first.span) => false,
        _ if context.without_numbers <= context.known_sizes => true,
        _ => context.without_numbers == 1 && !given.is_empty(),
    };
    let is_numeric = context.has_units() || !given.is_empty();
    let is_stray = is_word(first.written, 3) && !suspect.is_conventional()
        || first.in_place_of_unit
            && first.name.starts_with(char::is_lowercase)
            && context.without_numbers == 1
            && first.slot != Slot::Stiffness;
    (is_numeric && suspect.is_lone() && (is_forgotten || is_stray)).then(|| Suspicion {
        span: first.span,
        reading: ", but it has no number and nothing else names it".to_owned(),
        hint: format!(
            "check its spelling, or give it a number with `given {} = …`",
            first.written
        ),
    })
}
