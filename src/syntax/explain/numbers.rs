//! Numbers that fall apart into several tokens.

use super::scene::{Scene, Token};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::expression::quantity::is_unit_word;
use crate::syntax::grammar::Rule;
use crate::syntax::spelling::{as_digits, excerpt};

/// The first run of `N` tokens that `fits`, and that reaches the failure.
fn run<'s, 'a, const N: usize>(
    scene: &'s Scene<'a>,
    fits: impl Fn(&[Token<'a>; N]) -> bool,
) -> Option<&'s [Token<'a>; N]> {
    let near = scene.tokens.get(scene.index.saturating_sub(N - 1)..)?;
    let runs = near.windows(N).take(scene.index.min(N - 1) + 1);
    runs.filter_map(<[_]>::first_chunk).find(|run| fits(run))
}

fn is_number(token: &Token) -> bool {
    token.rule == Rule::number
}

fn refusal(scene: &Scene, span: Span, what: &str) -> Diagnostic {
    Diagnostic::at(
        span,
        format!("`{}` {what}", excerpt(&scene.source[span.range()])),
    )
}

/// `210'000` or `210_000`, and `12'6` with no mark for the inches.
pub fn thousands_mark(scene: &Scene) -> Option<Diagnostic> {
    let [first, mark, second] = run(scene, |[first, mark, second]| {
        let is_tight = first.span.end == mark.span.start && mark.span.end == second.span.start;
        is_number(first) && "'’′_".contains(mark.text) && is_number(second) && is_tight
    })?;
    let refusal = refusal(scene, first.span.to(second.span), "is not one number");
    let (first, second) = (excerpt(first.text), excerpt(second.text));
    Some(refusal.hint(match second.len() >= 3 || mark.text == "_" {
        true => format!("write thousands with no separator: `{first}{second}`"),
        false => format!("write feet and inches as `{first} ft + {second} in`"),
    }))
}

/// `O.5` or `l.5`
pub fn letter_as_digit(scene: &Scene) -> Option<Diagnostic> {
    let [word, rest] = run(scene, |[word, rest]| {
        let is_tight = word.span.end == rest.span.start && rest.text.starts_with('.');
        word.is_word() && as_digits(word.text).is_some() && is_number(rest) && is_tight
    })?;
    let meant = excerpt(&(as_digits(word.text)? + rest.text));
    let refusal = refusal(
        scene,
        word.span.to(rest.span),
        "has a letter in place of a digit",
    );
    Some(refusal.hint(format!("write `{meant}`")))
}

/// `spans 3 x 6 m` or `spans 3 @ 6 m`
pub fn count_of_spans(scene: &Scene) -> Option<Diagnostic> {
    scene.form.filter(|form| form.rule == Rule::spans)?;
    let is_sign = |text: &str| text.starts_with(['x', 'X', '@']) || text == "at";
    let pairs = scene.tokens[..scene.tokens.len().min(scene.index + 1)].windows(2);
    let [count, sign] = pairs
        .rev()
        .take(2)
        .find(|pair| is_number(&pair[0]) && is_sign(pair[1].text))?
    else {
        return None;
    };
    let length = sign
        .text
        .trim_start_matches(['x', 'X', '@'])
        .trim_start_matches("at");
    let meant = excerpt(format!("{} of {length}", count.text).trim_end());
    Some(
        Diagnostic::at(
            count.span.to(sign.span),
            "a count of spans is followed by `of`",
        )
        .hint(format!("write `{meant}`")),
    )
}

/// `300 x 500`
pub fn letter_as_times(scene: &Scene) -> Option<Diagnostic> {
    let [_, letter, _] = run(scene, |[first, letter, second]| {
        first.rule != Rule::mark && letter.text.eq_ignore_ascii_case("x") && second.starts_value()
    })
    .filter(|[first, ..]| !first.is_reserved())?;
    Some(
        Diagnostic::at(
            letter.span,
            "the letter `x` multiplies only by a power of ten",
        )
        .hint("to multiply, write `*`")
        .hint("the coordinate `x` needs a `*` or a `^` after it"),
    )
}

/// `2.1 × 10 5`, as a power comes out of a PDF.
pub fn lowered_power(scene: &Scene) -> Option<Diagnostic> {
    let [_, ten, power] = run(scene, |[times, ten, power]| {
        "*×·".contains(times.text) && ten.text == "10" && is_number(power) && power.text.len() < 3
    })?;
    let refusal = refusal(scene, ten.span.to(power.span), "is not one number");
    Some(refusal.hint(format!("for a power of ten, write `10^{}`", power.text)))
}

/// `2 1/2` with no unit.
pub fn mixed_number(scene: &Scene) -> Option<Diagnostic> {
    let [whole, above, _, below] = run(scene, |[whole, above, slash, below]| {
        [whole, above, below].into_iter().all(is_number) && slash.text == "/"
    })
    .filter(|_| !scene.expects(Rule::comma))?;
    let meant = excerpt(&format!("({} + {}/{})", whole.text, above.text, below.text));
    let refusal = refusal(
        scene,
        whole.span.to(below.span),
        "is one number only before a unit",
    );
    Some(refusal.hint(format!("write `{meant}`")))
}

/// `1.5 e3 N` and `2x105 MPa`, where a power of ten passes for a symbol before the unit.
pub fn power_as_symbol(scene: &Scene) -> Option<Diagnostic> {
    let [number, word, _] = run(scene, |[number, word, unit]| {
        is_number(number) && word.is_word() && is_unit_word(unit.text)
    })?;
    let starts = ["e", "E", "x10", "X10"];
    let power = starts.iter().find_map(|own| word.text.strip_prefix(own))?;
    let meant = excerpt(&format!("{}e{}", number.text, power.parse::<u8>().ok()?));
    let refusal = refusal(scene, number.span.to(word.span), "is not one number");
    Some(refusal.hint(format!("for a power of ten, write `{meant}`")))
}
