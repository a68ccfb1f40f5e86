//! Mistakes of punctuation, in numbers and between them.

use unicode_normalization::UnicodeNormalization;

use super::scene::{Scene, Token};
use crate::diagnostic::Diagnostic;
use crate::syntax::expression::comma::TightComma;
use crate::syntax::expression::quantity::is_spelling;
use crate::syntax::grammar::Rule;
use crate::syntax::spelling::excerpt;

pub fn comma_in_number(scene: &Scene) -> Option<Diagnostic> {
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

pub fn split_number(scene: &Scene) -> Option<Diagnostic> {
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

pub fn stray_character(scene: &Scene) -> Option<Diagnostic> {
    let found = scene.found().filter(|token| token.rule == Rule::mark)?;
    let hint = match found.text {
        "[" | "]" | "{" | "}" => {
            "group with round brackets; a unit or a subscript needs none: `5 kN`, `M_AB`".to_owned()
        }
        "'" | "’" | "′" | "\"" | "”" | "″" => {
            "the mark for feet or inches touches its number, as in `6'-3\"`; write a primed name as `a_1`".to_owned()
        }
        "%" if !scene.after().is_empty() => "a comment starts with `#`".to_owned(),
        "//" => "a comment starts with `#`".to_owned(),
        "↓" => "write `down`".to_owned(),
        "↑" => "write `up`".to_owned(),
        "↻" | "↷" => "write `clockwise`".to_owned(),
        "↺" | "↶" => "write `counterclockwise`".to_owned(),
        "±" => "write a problem for each sign, or a symbol, which in a load may have either".to_owned(),
        "|" => "write an absolute value as `abs(a)`".to_owned(),
        "\\" | "$" => "write names without LaTeX commands: `theta_A`".to_owned(),
        "." if scene
            .after()
            .first()
            .is_some_and(|next| is_spelling(next.text)) =>
        {
            "multiply units with `*`: `kN*m`".to_owned()
        }
        text if text.is_ascii() && !text.contains(char::is_control) => return None,
        text if "−–·×÷≤≥≠≈→⟨⟩√°²³⁴".contains(text) => return None,
        text => {
            let code = u32::from(text.chars().next()?);
            let message = format!(
                "the character `{}` (U+{code:04X}) has no meaning here",
                text.escape_debug()
            );
            let plain: String = text.nfkc().collect();
            let hint = match plain.bytes().all(|byte| byte.is_ascii_graphic()) {
                true => format!("write `{plain}`"),
                false => "delete it, or type it again in plain letters".to_owned(),
            };
            return Some(Diagnostic::at(found.span, message).hint(hint));
        }
    };
    Some(Diagnostic::at(found.span, format!("`{}` has no meaning here", found.text)).hint(hint))
}

pub fn unbalanced_bracket(scene: &Scene) -> Option<Diagnostic> {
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
