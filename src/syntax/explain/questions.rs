//! Questions that are put as one would say them.

use super::scene::{Scene, Token};
use crate::diagnostic::Diagnostic;
use crate::syntax::expression::quantity::is_spelling;
use crate::syntax::grammar::Rule;

const FIELDS: [&str; 5] = ["deflection", "slope", "moment", "shear", "reaction"];

pub const DIAGRAMS_HINT: &str = "leave this line out, and write the report with `-o report.html` or `-o report.pdf`: it has the diagrams";

/// `find shear force diagram` or `find buckling load`.
pub fn diagram_or_buckling(scene: &Scene) -> Option<Diagnostic> {
    scene.form.filter(|form| form.rule == Rule::find)?;
    if !scene.tokens.iter().all(Token::is_word) {
        return None;
    }
    scene.tokens.iter().find_map(|token| {
        let (message, hint) = match token.text.to_lowercase().as_str() {
            "diagram" | "diagrams" | "sfd" | "bmd" => {
                ("diagrams are drawn without being asked for", DIAGRAMS_HINT)
            }
            "buckling" | "critical" | "euler" => (
                "a result is asked for with a formula",
                "state the axial force as `compression P`, and write `find critical(P)`",
            ),
            _ => return None,
        };
        Some(Diagnostic::at(token.span, message).hint(hint))
    })
}

/// `find max deflection in mm` or `find y = deflection at L/2`.
pub fn result_in_words(scene: &Scene) -> Option<Diagnostic> {
    scene.form.filter(|form| form.rule == Rule::find)?;
    let (name, asked) = match &scene.tokens[..] {
        [name, equals, asked @ ..] if equals.text == "=" => (format!("{} = ", name.text), asked),
        asked => (String::new(), asked),
    };
    let (words, unit) = split_unit(scene, asked);
    let is = |token: &Token, word: &str| token.text.eq_ignore_ascii_case(word);
    let index = words
        .iter()
        .position(|token| FIELDS.iter().any(|field| is(token, field)))?;
    let field = words[index].text.to_lowercase();
    let is_filler = |token: &&Token| {
        ["the", "bending", "(", ")"]
            .iter()
            .any(|word| is(token, word))
    };
    let before = words[..index].iter().filter(|token| !is_filler(token));
    let before: Vec<String> = before.map(|token| token.text.to_lowercase()).collect();
    let after = &words[index + 1..];
    let after = &after[usize::from(after.first().is_some_and(|token| is(token, "force")))..];
    let value = match (before.join(" ").as_str(), after) {
        ("", [at, position @ ..]) if is(at, "at") && scene.is_value(position) => {
            format!("{field}({})", scene.written(position))
        }
        _ if field == "reaction" => return None,
        (_, after) if !after.iter().all(|token| is_filler(&token)) => return None,
        ("", _) => format!("{field}(x)"),
        ("max" | "maximum" | "greatest" | "largest", _) => format!("max({field}(x))"),
        ("min" | "minimum", _) => format!("min({field}(x))"),
        _ => return None,
    };
    let span = asked.first()?.span.to(asked.last()?.span);
    Some(
        Diagnostic::at(span, "a result is asked for with a formula")
            .hint(format!("write `find {name}{value}{unit}`")),
    )
}

/// `find moment(x), shear(x)`
pub fn several_results(scene: &Scene) -> Option<Diagnostic> {
    scene.form.filter(|form| form.rule == Rule::find)?;
    let is_question = match scene.after() {
        [_, equals, value @ ..] if equals.text == "=" => scene.is_value(value),
        value => scene.is_value(value),
    };
    let comma = scene.found().filter(|own| own.text == "," && is_question)?;
    let [first, second] = [scene.before(), scene.after()].map(|own| scene.written(own));
    Some(
        Diagnostic::at(comma.span, "`find` asks for one result")
            .hint(format!("write `find {first}; find {second}`")),
    )
}

/// `find y deflection(x)` or `find all the forces`.
pub fn unnamed_result(scene: &Scene) -> Option<Diagnostic> {
    scene.form.filter(|form| form.rule == Rule::find)?;
    if let ([name], value) = (scene.before(), scene.tokens.get(1..)?)
        && name.text.starts_with(char::is_alphabetic)
        && scene.is_value(value)
    {
        let hint = format!("write `find {} = {}`", name.text, scene.written(value));
        return Some(Diagnostic::at(name.span, "`=` is missing after the name").hint(hint));
    }
    if !scene
        .tokens
        .iter()
        .all(|token| token.text.chars().all(char::is_alphabetic))
    {
        return None;
    }
    let span = scene.tokens.first()?.span.to(scene.tokens.last()?.span);
    Some(
        Diagnostic::at(span, "a result is asked for with a formula")
            .hint("with no `find` line, the report gives the reactions and the other usual results")
            .hint("for one result, write a line such as `find R_A = reaction(A)`"),
    )
}

/// The tokens before a final `in mm` or `-> mm`, and that ending as the language has it.
fn split_unit<'t, 'a>(scene: &Scene, tokens: &'t [Token<'a>]) -> (&'t [Token<'a>], String) {
    let starts_unit =
        |pair: &[Token]| matches!(pair[0].text, "in" | "->" | "→") && is_spelling(pair[1].text);
    match tokens.windows(2).position(starts_unit) {
        Some(index) => (
            &tokens[..index],
            format!(" -> {}", scene.written(&tokens[index + 1..])),
        ),
        None => (tokens, String::new()),
    }
}
