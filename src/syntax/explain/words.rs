//! Words and operators that are misspelt, misplaced or missing.

use super::expected;
use super::scene::{Scene, Token};
use crate::diagnostic::Diagnostic;
use crate::syntax::expression::quantity::is_spelling;
use crate::syntax::grammar::Rule;
use crate::syntax::spelling::{RESERVED, excerpt, nearest};
use crate::syntax::tree::Function;

pub fn reserved_word(scene: &Scene) -> Option<Diagnostic> {
    let found = scene
        .found()
        .filter(|token| RESERVED.contains(&token.text))?;
    let word = found.text;
    if scene.expects(Rule::vertical) && matches!(word, "left" | "right") && scene.expects(Rule::EOI)
    {
        return Some(
            Diagnostic::at(found.span, "a load on a beam acts up or down")
                .note("only bending is modelled in a beam")
                .hint("for horizontal loads, describe a `frame`"),
        );
    }
    // In `point at L` the word is in its place, and it is the value that is missing.
    let is_operand = scene
        .after()
        .first()
        .is_none_or(|next| !next.starts_value());
    let wants_name =
        scene.expects_value() || scene.expects(Rule::name) && !scene.expects(Rule::EOI);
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
    slip(found, expected::words(scene)).or_else(|| {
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
        return Some(refusal.hint(format!(
            "a function takes brackets: `{left_text}({right_text})`"
        )));
    }
    let mut refusal = refusal.hint(format!("to multiply, write `{left_text}*{right_text}`"));
    if is_spelling(found.text) && !is_spelling(&left_text) {
        refusal = refusal.hint(format!(
            "a unit goes directly after a number, as in `2 {}`",
            found.text
        ));
    }
    if scene.expects(Rule::comma) {
        refusal = refusal.hint(format!("for two values, write `{left_text}, {right_text}`"));
    }
    // A long word is more likely a word that the language lacks than a symbol.
    Some(if found.text.len() > 3 {
        scene.with_form(refusal)
    } else {
        refusal
    })
}
