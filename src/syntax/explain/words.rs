//! Words and operators that are misspelt, misplaced or missing.

use super::expected;
use super::scene::{Scene, Token};
use crate::algebra::name::greek_letter;
use crate::diagnostic::Diagnostic;
use crate::syntax::expression::quantity::is_unit_word;
use crate::syntax::grammar::Rule;
use crate::syntax::spelling::{RESERVED, excerpt, nearest};
use crate::syntax::statement::direction::BEARINGS;
use crate::syntax::tree::Function;

pub fn reserved_word(scene: &Scene) -> Option<Diagnostic> {
    let found = scene
        .found()
        .filter(|token| RESERVED.contains(&token.text))?;
    let word = found.text;
    // In `point at L` the word is in its place, and it is the value that is missing.
    let is_operand = scene
        .after()
        .first()
        .is_none_or(|next| !next.starts_value());
    let wants_name = scene.expects_value()
        || (scene.expects(Rule::name) || scene.expects(Rule::part)) && !scene.expects(Rule::EOI);
    (wants_name && is_operand).then(|| {
        Diagnostic::at(
            found.span,
            format!("`{word}` is a reserved word, so it cannot be a name"),
        )
        .hint(format!("choose another name, such as `{word}_1`"))
    })
}

pub fn misspelt_word(scene: &Scene) -> Option<Diagnostic> {
    let found = scene.found()?;
    let slip = |token: &Token, candidates: Vec<&'static str>| {
        let is_word = token.is_word() && !token.is_reserved();
        let meant = nearest(token.text, candidates).filter(|_| is_word)?;
        Some(
            Diagnostic::at(
                token.span,
                format!("`{}` is not a word of this statement", token.text),
            )
            .hint(format!("did you mean `{meant}`?")),
        )
    };
    // After a number or a keyword, a misspelt word passes for a name, and the parse fails after it.
    let mut words = expected::words(scene);
    words.extend(BEARINGS.iter().filter(|_| scene.expects(Rule::direction)));
    slip(found, words).or_else(|| {
        let previous = scene.before().last().filter(|_| found.starts_value())?;
        slip(previous, RESERVED.to_vec())
    })
}

pub fn missing_at(scene: &Scene) -> Option<Diagnostic> {
    let found = scene.found().filter(|token| token.starts_value())?;
    let has_at = scene
        .tokens
        .iter()
        .any(|token| token.text.eq_ignore_ascii_case("at"));
    (expected::words(scene).contains(&"at") && !has_at && !scene.expects(Rule::open)).then(|| {
        scene.with_form(Diagnostic::at(
            found.span,
            "`at` is missing before the position",
        ))
    })
}

pub fn misplaced_equals(scene: &Scene) -> Option<Diagnostic> {
    let name = scene
        .before()
        .last()
        .filter(|token| token.is_word() && scene.finds("="))?
        .text;
    let refusal = |message| Diagnostic::at(scene.place(), message);
    match scene.form?.rule {
        Rule::assume => Some(
            refusal("`assume` takes inequalities, not equations")
                .hint(format!("to give `{name}` a value, use `given` or `let`")),
        ),
        Rule::expect | Rule::relate | Rule::find | Rule::definition | Rule::given | Rule::table => {
            None
        }
        _ if name == "x" => Some(
            refusal("a position is written without `x =`").hint("write `at L/2`, not `at x = L/2`"),
        ),
        _ => Some(
            refusal("a symbol is given its value in a statement of its own").hint(format!(
                "keep `{name}` here, and add the line `given {name} = {}`",
                scene.rest_of_value()
            )),
        ),
    }
}

pub fn missing_operator(scene: &Scene) -> Option<Diagnostic> {
    let found = scene
        .found()
        .filter(|token| token.starts_value() && scene.expects(Rule::times))?;
    if scene.expects(Rule::to) && !scene.after().iter().any(|token| token.text == "to") {
        return None;
    }
    let (left, right) = (scene.operand_before()?, scene.operand_from(found));
    let (left_text, right_text) = (
        excerpt(&scene.source[left.range()]),
        excerpt(&scene.source[right.range()]),
    );
    let message = format!("an operator is missing between `{left_text}` and `{right_text}`");
    let refusal = Diagnostic::at(left.to(right), message);
    if Function::named(&left_text).is_some() {
        // Where the argument ends is for the author to say.
        let goes_on = scene.source[right.end..].starts_with(['*', '/', '^', '·']);
        return Some(refusal.hint(match goes_on {
            true => format!("a function takes brackets about its whole argument: `{left_text}(…)`"),
            false => format!("a function takes brackets: `{left_text}({right_text})`"),
        }));
    }
    if let Some(factor) = left_text.strip_prefix(['x', 'X'])
        && factor.starts_with(char::is_numeric)
        && scene.source[..left.start]
            .trim_end()
            .ends_with(char::is_numeric)
    {
        let refusal = Diagnostic::at(left, "the letter `x` multiplies only by a power of ten");
        return Some(refusal.hint(format!("to multiply, write `*{factor}`")));
    }
    let is_long = found.is_word()
        && (found.text.len() > 3 || found.text == "per")
        && greek_letter(found.text).is_none();
    let follows_unit = is_unit_word(&left_text) || left_text.ends_with(['\'', '’', '′']);
    let mut refusal = if follows_unit && found.rule == Rule::number {
        scene.with_form(refusal)
    } else if follows_unit && found.is_word() && found.text.len() > 2 && !is_unit_word(found.text) {
        let message = format!("`{}` is not a word of this statement", excerpt(found.text));
        scene.with_form(Diagnostic::at(found.span, message))
    } else if is_unit_word(found.text) && !follows_unit {
        let refusal = refusal
            .note("a unit follows a number, and a symbol gets its unit from `given`")
            .hint(format!(
                "for so many of the unit, write `{left_text} * 1 {right_text}`"
            ));
        match found.text.len() {
            1 => refusal.hint(format!("for a symbol, write `{left_text}*{right_text}`")),
            _ => refusal,
        }
    } else if is_long && left_text != "pi" && Function::named(found.text).is_none() {
        // More likely a word that the language lacks than a symbol.
        let message = format!("`{}` is not a word of this statement", excerpt(found.text));
        scene
            .with_form(Diagnostic::at(found.span, message))
            .hint(format!(
                "if it is a symbol, write `{left_text} * {right_text}`"
            ))
    } else if follows_unit && found.is_word() && !is_unit_word(found.text) {
        refusal
            .hint("a label goes in a comment, after `#`")
            .hint(format!(
                "to multiply by a symbol, write `{left_text} * {right_text}`"
            ))
    } else {
        refusal.hint(format!("to multiply, write `{left_text}*{right_text}`"))
    };
    if scene.expects(Rule::comma) {
        refusal = refusal.hint(format!("for two values, write `{left_text}, {right_text}`"));
    }
    Some(refusal)
}
