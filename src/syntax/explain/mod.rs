//! Says why a statement does not parse, in the user's terms and with the fix.

mod cases;
mod expected;
mod habits;
mod marks;
mod numbers;
mod opening;
mod pounds;
mod questions;
mod scene;
mod unmodelled;
mod words;

pub use expected::clause_words;
pub use opening::{TITLE_HINT, is_prose, suspect_title, unknown_statement, wrong_kind};
pub use pounds::pound_sign;
pub use questions::DIAGRAMS_HINT;
pub use unmodelled::unmodelled;

use super::grammar::{Node, ParseFailure, Rule};
use super::spelling::excerpt;
use super::statement::keyword::Form;
use crate::diagnostic::Diagnostic;
use scene::{Scene, Token};

/// The known mistakes, from the most particular to the most general.
const MISTAKES: &[fn(&Scene) -> Option<Diagnostic>] = &[
    bad_header,
    marks::comma_in_number,
    numbers::thousands_mark,
    numbers::letter_as_digit,
    numbers::count_of_spans,
    numbers::letter_as_times,
    numbers::lowered_power,
    numbers::power_as_symbol,
    numbers::mixed_number,
    marks::stray_character,
    marks::unbalanced_bracket,
    habits::joined_statements,
    habits::several_supports,
    questions::diagram_or_buckling,
    questions::result_in_words,
    questions::several_results,
    cases::mistake,
    habits::result_in_unit,
    habits::compound_length,
    habits::power_of_function,
    habits::end_by_its_side,
    habits::range_without_from,
    habits::unit_in_words,
    habits::along_a_member,
    habits::load_at_an_angle,
    habits::measured_from_an_end,
    habits::member_by_its_nodes,
    habits::intensities_at_places,
    habits::intensities_as_a_range,
    habits::one_intensity,
    words::reserved_word,
    words::misspelt_word,
    words::missing_at,
    words::misplaced_equals,
    questions::unnamed_result,
    marks::split_number,
    words::missing_operator,
];

/// `form` is that of the statement, if the text is part of one.
pub fn explain(failure: &ParseFailure, form: Option<Form>) -> Diagnostic {
    let scene = Scene::new(failure, form);
    let known = MISTAKES.iter().find_map(|mistake| mistake(&scene));
    known.unwrap_or_else(|| unexpected(&scene))
}

/// The `refusal` of `statement`, unless the whole line shows another cause.
pub fn in_context(refusal: Diagnostic, statement: &Node) -> Diagnostic {
    (pounds::cut_short(statement))
        .or_else(|| unmodelled::behind(&refusal, statement))
        .unwrap_or_else(|| suspect_title(refusal, statement.text()))
}

fn bad_header(scene: &Scene) -> Option<Diagnostic> {
    let form = scene.form.filter(|form| form.rule == Rule::header)?;
    let found = scene.found()?;
    let is_quote = |token: &Token| matches!(token.text, "\"" | "“" | "”" | "„" | "«" | "»");
    let message = if is_quote(found) && !scene.after().iter().any(is_quote) {
        "the title has no closing quote"
    } else {
        "a problem has a name of one word, and then perhaps a title in quotes"
    };
    let refusal = Diagnostic::at(found.span, message).hint(form.hint());
    Some(match scene.tokens.iter().any(is_quote) {
        true => refusal,
        false => refusal.hint(format!(
            "for a title, write `\"{}\"`",
            scene.written(&scene.tokens)
        )),
    })
}

fn unexpected(scene: &Scene) -> Diagnostic {
    let wanted = expected::describe(scene);
    let message = match (scene.found(), scene.before().last()) {
        (Some(found), _) => format!("expected {wanted}, but found `{}`", excerpt(found.text)),
        (None, Some(last)) => format!("expected {wanted} after `{}`", excerpt(last.text)),
        (None, None) => match scene.form {
            Some(form) => format!("expected {wanted} after `{}`", form.keyword),
            None => format!("expected {wanted}"),
        },
    };
    scene.with_form(Diagnostic::at(scene.place(), message))
}
