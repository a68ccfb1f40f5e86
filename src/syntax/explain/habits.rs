//! What people write on paper, and the language says in another way.

use super::scene::{Scene, Token};
use crate::diagnostic::Diagnostic;
use crate::syntax::expression::quantity::is_spelling;
use crate::syntax::grammar::{Rule, is_dash};
use crate::syntax::spelling::excerpt;
use crate::syntax::statement::direction::BEARINGS;
use crate::syntax::statement::keyword::Keyword;
use crate::syntax::tree::Function;

/// `pin at 0, roller at L` or `assume 0 < a and a < L`.
pub fn joined_statements(scene: &Scene) -> Option<Diagnostic> {
    let is_and = |token: &&Token| token.text.eq_ignore_ascii_case("and");
    let starts_statement = |token: &Token| Keyword::named(token.text).is_some();
    let and = scene
        .found()
        .filter(is_and)
        .or(scene.before().last().filter(is_and));
    let comma = scene
        .found()
        .filter(|token| token.text == "," && scene.after().first().is_some_and(starts_statement));
    let joint = and.or(comma)?;
    let hint = match scene.form?.rule {
        Rule::assume | Rule::given | Rule::spans | Rule::units => "separate the items with commas",
        _ => "write one statement a line, or put `;` between them",
    };
    Some(
        Diagnostic::at(
            joint.span,
            format!("`{}` does not join statements", joint.text),
        )
        .hint(hint),
    )
}

/// `fixed A, D`
pub fn several_supports(scene: &Scene) -> Option<Diagnostic> {
    let form = scene.form.filter(|form| form.rule == Rule::frame_support)?;
    let comma = scene.found().filter(|token| token.text == ",")?;
    let each = scene
        .tokens
        .split(|token| token.text == ",")
        .map(|node| match node {
            [node] => Some(format!("{} {}", form.keyword, node.text)),
            _ => None,
        });
    let lines = excerpt(&each.collect::<Option<Vec<_>>>()?.join("; "));
    Some(
        Diagnostic::at(comma.span, "each support has a statement of its own")
            .hint(format!("write `{lines}`")),
    )
}

/// `find y = deflection(L) in mm`
pub fn result_in_unit(scene: &Scene) -> Option<Diagnostic> {
    let (found, unit) = (scene.found()?, scene.after().first()?);
    let asks = scene.expects(Rule::arrow)
        && matches!(found.text, "in" | "to" | "as")
        && is_spelling(unit.text);
    asks.then(|| {
        Diagnostic::at(found.span, "the unit of a result follows `->`")
            .hint(format!("write `-> {}`", scene.rest_of_value()))
    })
}

/// `6 ft 15 in` or `6 ft 3`
pub fn compound_length(scene: &Scene) -> Option<Diagnostic> {
    let (first, found) = (scene.before().last()?, scene.found()?);
    let unit = match scene.after().first() {
        Some(next) if matches!(next.text, "in" | "\"" | "″" | "”") => "",
        Some(next) if !next.is_reserved() => return None,
        _ => " in",
    };
    let is_compound = matches!(first.text, "ft" | "'" | "′" | "’") && found.rule == Rule::number;
    is_compound.then(|| {
        let message = "a `+` is missing between the feet and the inches";
        Diagnostic::at(found.span, message).hint(format!("write `+ {}{unit}`", found.text))
    })
}

/// `sin^2(x)` or `sin²(x)`
pub fn power_of_function(scene: &Scene) -> Option<Diagnostic> {
    let function = match scene.before() {
        [.., function, caret, _] if caret.text == "^" => function,
        [.., function, raised] if raised.text == "²" => function,
        _ => return None,
    };
    let name = Function::named(function.text)
        .filter(|_| scene.finds("("))?
        .name();
    Some(
        Diagnostic::at(function.span, "the power of a function follows its bracket")
            .hint(format!("write it as in `{name}(x)^2`")),
    )
}

/// `fixed at left`
pub fn end_by_its_side(scene: &Scene) -> Option<Diagnostic> {
    use Rule::{beam_couple, beam_point, beam_release, beam_spring, beam_support};
    let rule = scene.form?.rule;
    let is_placed = matches!(
        rule,
        beam_support | beam_spring | beam_release | beam_point | beam_couple
    );
    let mut before = scene.before().iter().rev().map(|token| token.text);
    let follows_at = matches!(before.find(|word| *word != "the")?, "at" | "@");
    let found = scene.found().filter(|_| is_placed && follows_at)?;
    let hint = match found.text {
        "left" => "for the left end, write `at 0`",
        "right" => "for the right end, write the length, as in `at L`",
        _ => return None,
    };
    Some(Diagnostic::at(found.span, "a position is a distance from the left end").hint(hint))
}

/// `uniform q over 0 to L/2`
pub fn range_without_from(scene: &Scene) -> Option<Diagnostic> {
    use Rule::{beam_linear, beam_section, beam_spread};
    scene
        .form
        .filter(|form| matches!(form.rule, beam_section | beam_spread | beam_linear))?;
    // After a number, the word passes for a symbol, and the parse fails after it.
    let mut near = scene.found().into_iter().chain(scene.before().last());
    let word = near.find(|token| matches!(token.text, "over" | "between"))?;
    Some(
        Diagnostic::at(
            word.span,
            format!("a range does not start with `{}`", word.text),
        )
        .hint("write `from a to b` or `on span 2`, or no range for the whole beam"),
    )
}

/// `triangular q`
pub fn one_intensity(scene: &Scene) -> Option<Diagnostic> {
    scene
        .form
        .filter(|form| matches!(form.rule, Rule::beam_linear | Rule::frame_linear))?;
    let size = match scene.before() {
        [word, size @ ..] if word.text.eq_ignore_ascii_case("load") && !size.is_empty() => size,
        size => size,
    };
    if !scene.is_value(size) || !scene.found().is_none_or(Token::is_reserved) {
        return None;
    }
    let (span, size) = (
        size.first()?.span.to(size.last()?.span),
        scene.written(size),
    );
    Some(
        Diagnostic::at(span, "this load needs an intensity for each of its two ends").hint(format!(
            "write `linear 0, {size}` for a triangle that rises, or `linear {size}, 0` for one that falls"
        )),
    )
}

/// `5 kN per m`
pub fn unit_in_words(scene: &Scene) -> Option<Diagnostic> {
    let (above, found) = (scene.before().last()?, scene.found()?);
    let below = scene
        .after()
        .first()
        .filter(|below| is_spelling(below.text))?;
    (is_spelling(above.text) && found.text == "per").then(|| {
        Diagnostic::at(above.span.to(below.span), "a unit is divided with `/`")
            .hint(format!("write `{}/{}`", above.text, below.text))
    })
}

/// `uniform q along AB`
pub fn along_a_member(scene: &Scene) -> Option<Diagnostic> {
    use Rule::{frame_linear, frame_point, frame_spread};
    (scene.form).filter(|form| matches!(form.rule, frame_point | frame_spread | frame_linear))?;
    let (word, member) = match (scene.before().last()?, scene.found()?) {
        (word, to) if to.text == "to" => (word, scene.after().first()?),
        pair => pair,
    };
    BEARINGS.contains(&word.text).then(|| {
        let (span, word, member) = (word.span.to(member.span), word.text, member.text);
        Diagnostic::at(
            span,
            format!("`{word}` is a direction, and the member follows `on`"),
        )
        .hint(format!(
            "for a load in that direction, write `{word} on {member}`"
        ))
        .hint(format!("for one that acts downward, write `on {member}`"))
    })
}

/// `point P inclined 30 deg`
pub fn load_at_an_angle(scene: &Scene) -> Option<Diagnostic> {
    (scene.form).filter(|form| matches!(form.rule, Rule::beam_point | Rule::frame_point))?;
    let mut near = scene.found().into_iter().chain(scene.before().last());
    let word = near.find(|token| token.text == "inclined")?;
    Some(
        Diagnostic::at(word.span, "the direction of an inclined force follows `angle`")
            .note("the angle is counterclockwise from the direction to the right")
            .hint("for one that points down and to the right, at 30° to the horizontal, write `angle -30 deg`"),
    )
}

/// `bar A B`, `bar A-B`, `member from A to B` or `member m (A, B)`
pub fn member_by_its_nodes(scene: &Scene) -> Option<Diagnostic> {
    scene.form.filter(|form| form.rule == Rule::member)?;
    let is_name = |token: &&Token| token.rule != Rule::mark && !matches!(token.text, "from" | "to");
    let names = scene.tokens.iter().filter(is_name);
    if names.clone().any(Token::is_reserved) {
        return None;
    }
    let (name, from, to) = match names.map(|token| token.text).collect::<Vec<_>>()[..] {
        [name, from, to] => (name.to_owned(), from, to),
        [from, to] if from.starts_with(char::is_numeric) => (format!("m{from}_{to}"), from, to),
        [from, to] => (format!("{from}{to}"), from, to),
        _ => return None,
    };
    // In `member AB from A` and `bar AB BC CA`, the words are not two nodes.
    let has = |word| scene.tokens.iter().any(|token| token.text == word);
    let is_pair = |word: &str| word.matches(char::is_uppercase).count() == 2;
    if has("from") && !has("to") || is_pair(from) || is_pair(to) {
        return None;
    }
    let span = scene.tokens.first()?.span.to(scene.tokens.last()?.span);
    Some(
        Diagnostic::at(
            span,
            "a member has a name, and runs from one node to another",
        )
        .hint(format!("write `{name} from {from} to {to}`")),
    )
}

/// `linear 0 at 1 m to 12 kN/m at 6 m`
pub fn intensities_at_places(scene: &Scene) -> Option<Diagnostic> {
    scene.form.filter(|form| form.rule == Rule::beam_linear)?;
    let parts = (scene.tokens).split(|token| matches!(token.text, "at" | "to" | ","));
    let parts: Vec<&[Token]> = parts.collect();
    let ats = scene.tokens.iter().filter(|token| token.text == "at");
    let [first, from, last, to] = <[_; 4]>::try_from(parts)
        .ok()
        .filter(|parts| parts.iter().all(|part| scene.is_value(part)))
        .filter(|_| ats.count() == 2 && scene.finds("at"))?
        .map(|part| scene.written(part));
    let span = scene.tokens.first()?.span.to(scene.tokens.last()?.span);
    Some(
        Diagnostic::at(span, "the two intensities come first, and then the range")
            .hint(format!("write `{first}, {last} from {from} to {to}`")),
    )
}

/// `at 2 m from the right`
pub fn measured_from_an_end(scene: &Scene) -> Option<Diagnostic> {
    scene.form.filter(|form| {
        matches!(
            form.rule,
            Rule::beam_point | Rule::beam_couple | Rule::beam_support
        )
    })?;
    let from = scene.tokens.iter().position(|token| token.text == "from")?;
    let end = scene.tokens[from + 1..]
        .iter()
        .find(|token| token.text != "the")?;
    let hint = match end.text {
        "left" => "leave these words out",
        "right" => "take the distance from the length, as in `at L - a`",
        _ => return None,
    };
    let span = scene.tokens[from].span.to(end.span);
    Some(Diagnostic::at(span, "a position is always measured from the left end").hint(hint))
}

/// `linear 0-10` or `linear from 0 to 10`
pub fn intensities_as_a_range(scene: &Scene) -> Option<Diagnostic> {
    scene
        .form
        .filter(|form| matches!(form.rule, Rule::beam_linear | Rule::frame_linear))?;
    let (first, last) = match &scene.tokens[..] {
        [first, dash, last, ..] if dash.text.starts_with(is_dash) && scene.expects(Rule::comma) => {
            (first, last)
        }
        [from, first, to, last, ..] if from.text == "from" && to.text == "to" => (first, last),
        _ => return None,
    };
    [first, last]
        .iter()
        .all(|own| own.rule == Rule::number)
        .then(|| {
            let span = scene.tokens[0].span.to(last.span);
            Diagnostic::at(
                span,
                "this load needs an intensity for each of its two ends",
            )
            .hint(format!(
                "if these are the intensities, write `{} to {}`",
                first.text, last.text
            ))
        })
}
