//! Says why a statement does not parse, in the user's terms and with the fix.

mod expected;
mod opening;
mod scene;

pub use opening::{suspect_title, unknown_statement, wrong_kind};

use unicode_normalization::UnicodeNormalization;

use super::function::Function;
use super::grammar::{Failure, Rule};
use super::keyword::Form;
use super::literal::TightComma;
use super::quantity::is_spelling;
use super::spelling::{RESERVED, excerpt, nearest};
use crate::diagnostic::Diagnostic;
use scene::{Scene, Token};

/// The known mistakes, from the most particular to the most general.
const MISTAKES: [fn(&Scene) -> Option<Diagnostic>; 11] = [
    bad_header,
    comma_in_number,
    stray_character,
    unbalanced_bracket,
    reserved_word,
    misspelt_word,
    missing_at,
    misplaced_equals,
    unnamed_result,
    split_number,
    missing_operator,
];

/// `form` is that of the statement, if the text is part of one.
pub fn explain(failure: &Failure, form: Option<Form>) -> Diagnostic {
    let scene = Scene::new(failure, form);
    let known = MISTAKES.iter().find_map(|mistake| mistake(&scene));
    known.unwrap_or_else(|| unexpected(&scene))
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
    Some(Diagnostic::at(found.span, message).hint(form.hint()))
}

fn comma_in_number(scene: &Scene) -> Option<Diagnostic> {
    let upto = &scene.tokens[..scene.tokens.len().min(scene.index + 1)];
    // One comma too many may be the fault of any comma before it.
    let reach = if scene.finds(",") { upto.len() } else { 3 };
    let commas = upto
        .iter()
        .rev()
        .take(reach)
        .filter(|token| token.text == ",");
    let mut tight = commas.filter_map(|comma| TightComma::at(scene.source, comma.span.start));
    let is_at_fault =
        scene.finds(",") || scene.expects(Rule::name) || scene.expects(Rule::comparison);
    is_at_fault
        .then(|| tight.next())
        .flatten()
        .map(|comma| comma.refusal())
}

fn stray_character(scene: &Scene) -> Option<Diagnostic> {
    let found = scene.found().filter(|token| token.rule == Rule::mark)?;
    let hint = match found.text {
        "[" | "]" | "{" | "}" => {
            "group with round brackets; a unit or a subscript needs none: `5 kN`, `M_AB`".to_owned()
        }
        "'" | "’" | "′" | "\"" | "”" | "″" => {
            "write feet and inches as `6 ft + 3 in`, and a primed name as `a_1`".to_owned()
        }
        "//" => "a comment starts with `#`".to_owned(),
        "|" => "write an absolute value as `abs(a)`".to_owned(),
        "\\" | "$" => "write names without LaTeX commands: `theta_A`".to_owned(),
        "." if scene
            .after()
            .first()
            .is_some_and(|next| is_spelling(next.text)) =>
        {
            "multiply units with `*`: `kN*m`".to_owned()
        }
        "½" | "¼" | "¾" | "⅓" | "⅔" | "⅛" => {
            format!(
                "write `{}`",
                found.text.nfkc().collect::<String>().replace('⁄', "/")
            )
        }
        text if text.is_ascii() && !text.contains(char::is_control) => return None,
        text if "−–·×÷≤≥≠≈→⟨⟩√°²³⁴".contains(text) => return None,
        text => {
            let code = u32::from(text.chars().next()?);
            let message = format!(
                "the character `{}` (U+{code:04X}) has no meaning here",
                text.escape_debug()
            );
            return Some(
                Diagnostic::at(found.span, message)
                    .hint("delete it, or type it again in plain letters"),
            );
        }
    };
    Some(Diagnostic::at(found.span, format!("`{}` has no meaning here", found.text)).hint(hint))
}

fn unbalanced_bracket(scene: &Scene) -> Option<Diagnostic> {
    let unclosed = scene.unclosed_bracket();
    if scene.finds(")") && unclosed.is_none() {
        return Some(
            Diagnostic::at(scene.place(), "this `)` closes no bracket")
                .hint("remove it, or add the `(`"),
        );
    }
    if scene.found().is_some_and(Token::starts_value) {
        return None;
    }
    let (open, close) = if scene.expects(Rule::close) {
        (unclosed.filter(|open| scene.closing(open).is_none())?, ")")
    } else if scene.expects(Rule::angle_close) && !scene.expects(Rule::comparison) {
        (
            scene
                .before()
                .iter()
                .rfind(|token| matches!(token.text, "<" | "⟨"))?,
            ">",
        )
    } else {
        return None;
    };
    Some(
        Diagnostic::at(open.span, format!("this `{}` is never closed", open.text))
            .hint(format!("add the `{close}` that ends it")),
    )
}

fn reserved_word(scene: &Scene) -> Option<Diagnostic> {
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

fn misspelt_word(scene: &Scene) -> Option<Diagnostic> {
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

fn missing_at(scene: &Scene) -> Option<Diagnostic> {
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

fn misplaced_equals(scene: &Scene) -> Option<Diagnostic> {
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

fn unnamed_result(scene: &Scene) -> Option<Diagnostic> {
    let form = scene.form.filter(|form| form.rule == Rule::find)?;
    let (first, last) = (scene.tokens.first()?, scene.tokens.last()?);
    if scene.tokens.iter().any(|token| token.text == "=") {
        return None;
    }
    let span = first.span.to(last.span);
    let mut value = excerpt(&scene.source[span.range()]);
    if scene.tokens.len() == 1 {
        Function::named(first.text)?;
        value.push_str("(x)");
    }
    Some(
        Diagnostic::at(span, "a result needs a name")
            .hint(format!("write `{} NAME = {value}`", form.keyword)),
    )
}

fn split_number(scene: &Scene) -> Option<Diagnostic> {
    let (previous, found) = (scene.before().last()?, scene.found()?);
    if previous.rule != Rule::number || found.rule != Rule::number || scene.expects(Rule::to) {
        return None;
    }
    let span = previous.span.to(found.span);
    let (first, second) = (excerpt(previous.text), excerpt(found.text));
    let written = excerpt(&scene.source[span.range()]);
    let refusal = Diagnostic::at(span, format!("`{written}` is not one number"));
    Some(
        if scene.expects(Rule::comma) && !second.starts_with(['0', '.']) {
            refusal.hint(format!("separate values with a comma: `{first}, {second}`"))
        } else if second.trim_start_matches('.').len() >= 3 {
            let joined = [first, second].concat();
            let joined = if found.text.starts_with('.') {
                joined.replace('.', "")
            } else {
                joined
            };
            refusal.hint(format!("write thousands with no separator: `{joined}`"))
        } else {
            scene.with_form(refusal)
        },
    )
}

fn missing_operator(scene: &Scene) -> Option<Diagnostic> {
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
