//! Mistakes in the first word of a statement.

use super::DIAGRAMS_HINT;
use crate::diagnostic::Diagnostic;
use crate::syntax::expression::literal::latin_twin;
use crate::syntax::expression::quantity::is_spelling;
use crate::syntax::grammar::{Node, is_space};
use crate::syntax::spelling::excerpt;
use crate::syntax::statement::keyword::{Keyword, Kind};

pub const TITLE_HINT: &str = "if this line is a title or a remark, start it with `#`";

/// `word` is the first word of the statement, if it starts with one.
pub fn unknown_statement(statement: &Node, word: Option<&Node>) -> Diagnostic {
    let Some(word) = word else {
        let refusal = Diagnostic::at(statement.span(), "this line is not a statement");
        return if statement.text().starts_with(['+', '*', '−']) {
            refusal
                .hint("a statement cannot run over several lines; name its parts with `let`")
                .hint(TITLE_HINT)
        } else {
            refusal.hint(TITLE_HINT)
        };
    };
    let text = excerpt(word.text());
    let refusal = Diagnostic::at(word.span(), format!("`{text}` is not a statement"));
    let rest = statement.text()[word.text().len()..].trim_start_matches(is_space);
    let advice = match text.to_lowercase().as_str() {
        "support" | "simple" | "hinged" => {
            Some("name the kind of support: `pin`, `roller`, `fixed`, `guided` or `spring`")
        }
        "load" => {
            Some("name the kind of load: `point`, `couple`, `uniform`, `linear` or `distributed`")
        }
        "span" => Some(
            "write `length L` for the length alone, or `spans L` for a span on simple supports",
        ),
        "simply" => Some("state the supports, as in `pin at 0; roller at L`"),
        "cantilever" => Some("state the support, as in `fixed at 0`; the other end is then free"),
        "propped" => Some("state the supports, as in `fixed at 0; roller at L`"),
        "free" => Some("an end with no support is free, so leave this line out"),
        "title" => Some("a title goes in the first line of a problem: `beam NAME \"Title\"`"),
        "settlement" | "settle" | "settles" => {
            Some("a settlement is a clause of its support, as in `roller at L settles d`")
        }
        "section" | "material" => {
            Some("give their product, as in `stiffness E*I`, and the numbers with `given`")
        }
        "self" | "weight" | "gravity" => Some("give the weight as a load, as in `uniform w`"),
        "moving" | "axle" | "axles" | "vehicle" => {
            Some("state the forces and their spacings, as in `train P_1, P_2 spaced d`")
        }
        "thermal" | "heat" => {
            Some("write `temperature T`, or `temperature T_top, T_bottom depth h`")
        }
        "strut" | "tie" | "rod" | "brace" => Some("a member with pinned ends is a `bar`"),
        "plot" | "draw" | "sketch" | "diagram" | "diagrams" | "sfd" | "bmd" => Some(DIAGRAMS_HINT),
        "solve" | "calculate" | "compute" | "determine" | "analyse" | "analyze" | "show"
        | "print" => Some(
            "ask for a result with `find`, as in `find max(moment(x))`, or leave this line out for all the usual ones",
        ),
        "column" => Some("write a column as a `beam`, with `compression P` for its axial force"),
        "timoshenko" => Some("for shear deformation, write `shear stiffness GA`"),
        word if word.starts_with("axial") => Some(
            "write `axial stiffness EA` for a member that stretches, `compression P` for a column, or a load such as `point P right`",
        ),
        "rotational" => Some("did you mean `rotational spring`?"),
        _ => None,
    };
    if let Some(advice) = advice {
        refusal.hint(advice)
    } else if text == "EI" && rest.starts_with(|first: char| first.is_ascii_digit()) {
        let value = excerpt(rest);
        refusal.hint(format!(
            "write `stiffness {value}`, or `EI = {value}` to keep the symbol in the formulas"
        ))
    } else if let Some(value) = rest
        .replace(' ', "")
        .starts_with("*I=")
        .then(|| rest.split_once('='))
        .flatten()
        .filter(|_| text == "E")
    {
        refusal.hint(format!("write `EI = {}`", excerpt(value.1.trim_start())))
    } else if let Some(value) = number_after(rest)
        .filter(|_| text.chars().count() <= 3 && Keyword::nearest(&text).is_none())
    {
        refusal.hint(format!(
            "to give it a number, write `{text} = {}`",
            excerpt(value)
        ))
    } else if let Some(twin) = latin_twin(&text).filter(|twin| Keyword::named(twin).is_some()) {
        refusal.hint(format!(
            "some of its letters only look like Latin ones: write `{twin}`"
        ))
    } else if let Some(meant) = Keyword::nearest(word.text()) {
        refusal.hint(format!("did you mean `{}`?", meant.spelling()))
    } else {
        let refusal = refusal.note(
            "a statement starts with a word such as `length`, `pin`, `point`, `uniform` or `find`",
        );
        match states_something(statement.text()) {
            true => refusal
                .hint("say it with those statements; if none fits, Flexure does not model it"),
            false => refusal.hint(TITLE_HINT),
        }
    }
}

/// The `210 GPa` of `E 210 GPa` or `E: 210 GPa`.
fn number_after(rest: &str) -> Option<&str> {
    let value = rest.trim_start_matches(|own| own == ':' || is_space(own));
    let is_short = value.split(is_space).count() <= 2;
    (is_short && value.starts_with(|first: char| first.is_ascii_digit())).then_some(value)
}

/// Whether a line has a size or a place, so that the structure would be another without it.
fn states_something(text: &str) -> bool {
    let words: Vec<&str> = text
        .split(is_space)
        .filter(|word| !word.is_empty())
        .collect();
    let is_number = |word: &str| word.starts_with(|first: char| first.is_ascii_digit());
    let is_small = text.starts_with(char::is_lowercase);
    words.windows(2).any(|pair| {
        let is_value = is_number(pair[1]) || pair[1].len() <= 2;
        let unit = pair[1].split(['/', '*', '^']).next().unwrap_or_default();
        is_value && (matches!(pair[0], "at" | "from" | "on") || is_small && pair[0] == words[0])
            || is_number(pair[0]) && is_spelling(unit)
    })
}

/// Whether a statement reads as prose, such as `Fixed beam with two loads`.
pub fn is_prose(text: &str) -> bool {
    let is_long_word = |word: &&str| word.len() > 3 && word.chars().all(char::is_alphabetic);
    text.starts_with(char::is_uppercase)
        && text.contains(char::is_lowercase)
        && text.split(is_space).filter(is_long_word).count() >= 2
}

/// Adds a hint if the refused statement may have been meant as a title.
pub fn suspect_title(refusal: Diagnostic, text: &str) -> Diagnostic {
    if is_prose(text)
        && !states_something(text)
        && !refusal.hints.iter().any(|hint| hint == TITLE_HINT)
    {
        refusal.hint(TITLE_HINT)
    } else {
        refusal
    }
}

/// `word` starts a statement that a structure of this `kind` does not have.
pub fn wrong_kind(word: &Node, kind: Kind) -> Diagnostic {
    let (this, other) = (kind.name(), kind.other().name());
    let message = format!(
        "`{}` describes a {other}, but this problem is a {this}",
        word.text()
    );
    Diagnostic::at(word.span(), message).hint(match kind {
        Kind::Beam => "start the problem with `frame NAME`",
        Kind::Frame if word.starts_with("train") => "on a frame, put a force at a symbol, as in `point P on BC at z`, and ask for an extreme over `z`",
        Kind::Frame => "a frame has `node`, `member` and `bar`, with supports and hinges at its nodes; start a beam with `beam NAME`",
    })
}
