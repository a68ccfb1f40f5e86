//! Words that are read as symbols, but were likely meant as something else.
//!
//! Any unknown word is a symbol, so a slip in one goes unnoticed. A name that a line defines, gives
//! a number or makes an assumption about is surely meant; every other is put to the rules.

mod formulas;
mod places;
mod suspect;
mod words;

use self::suspect::{Context, Suspect, Suspicion};
use super::census::Census;
use crate::diagnostic::Diagnostic;
use crate::syntax::tree::Problem;

/// From the most particular to the most general. The first that applies gives the warning.
const RULES: &[fn(&Suspect) -> Option<Suspicion>] = &[
    places::word_for_a_place,
    formulas::letter_for_a_digit,
    formulas::constant,
    words::unit_after_a_sign,
    formulas::detached_exponent,
    formulas::letter_for_times,
    formulas::function_without_brackets,
    formulas::lowered_power,
    formulas::run_together_with_x,
    places::share_of_the_length,
    places::fraction_without_its_stroke,
    formulas::load_times_a_length,
    places::other_coordinate,
    words::twin,
    places::unnamed_length,
    places::unnamed_place,
    places::distance_between_places,
    words::hyphenated_words,
    words::mark_after_a_size,
    words::word_after_a_number,
    words::without_a_number,
];

pub fn doubts(problem: &Problem, census: &Census) -> Vec<Diagnostic> {
    let context = Context::of(problem, census);
    let doubts = context.unknown.iter().filter_map(|name| {
        let all = &context.mentions[name];
        let suspect = Suspect {
            context: &context,
            first: all.iter().find(|own| own.slot.is_input())?,
            all,
        };
        let doubt = RULES.iter().find_map(|rule| rule(&suspect))?;
        let written = suspect.first.written;
        let message = format!("`{written}` is read as a symbol{}", doubt.reading);
        let warning = Diagnostic::warning(doubt.span, message).hint(doubt.hint);
        Some(warning.hint(format!(
            "if the symbol is meant, say so with the line `assume {written} > 0`"
        )))
    });
    let mut doubts: Vec<Diagnostic> = doubts.collect();
    // Both halves of `mid-span` point at the whole.
    doubts.sort_by_cached_key(Diagnostic::span);
    doubts.dedup_by(|later, first| {
        first
            .span()
            .zip(later.span())
            .is_some_and(|(a, b)| b.start < a.end)
    });
    doubts
}
