//! `200#/ft`: the sign for pounds starts a comment.

use crate::diagnostic::{Diagnostic, Fault, Span};
use crate::syntax::expression::quantity::is_spelling;
use crate::syntax::grammar::{Node, is_dash, is_space};
use crate::syntax::spelling::RESERVED;
use crate::syntax::statement::keyword::{Keyword, Part, Question};

/// A comment that directly follows the number at the end of a statement.
struct PoundSign<'a> {
    span: Span,
    touches_number: bool,
    /// The `ft` of `#/ft`, with the sign that the language puts before it.
    length: Option<(char, &'a str)>,
    /// What is left of the line.
    rest: &'a str,
}

/// For a statement that parses: a warning, or a refusal if the comment holds the rest of it.
pub fn pound_sign(statement: &Node, keyword: Keyword) -> Option<Diagnostic> {
    use Part::{Couple, Distributed, Linear, Point, Uniform};
    let sign = PoundSign::after(statement)?;
    let is_size = matches!(
        keyword,
        Keyword::Structure(Point | Couple | Uniform | Linear | Distributed)
            | Keyword::Question(Question::Given | Question::Let)
    ) && !statement
        .text()
        .split(is_space)
        .any(|word| RESERVED.contains(&word));
    let is_alone = sign.rest.is_empty() || sign.rest.starts_with([' ', '\t', ',', ';', '/']);
    match sign.length {
        Some(_) if sign.goes_on() => Some(sign.refusal()),
        None if !(is_size && is_alone && sign.touches_number) => None,
        _ => Some(sign.refusal().with_fault(Fault::Doubt)),
    }
}

/// For a statement that is refused, as `point 500# at 3` is for want of a position.
pub fn cut_short(statement: &Node) -> Option<Diagnostic> {
    let sign = PoundSign::after(statement)?;
    (sign.goes_on() && (sign.touches_number || sign.length.is_some())).then(|| sign.refusal())
}

impl<'a> PoundSign<'a> {
    fn after(statement: &Node<'a>) -> Option<Self> {
        statement
            .text()
            .strip_suffix(|last: char| last.is_ascii_digit())?;
        let (source, end) = (statement.source(), statement.span().end);
        let comment = source[end..].trim_start_matches(' ').strip_prefix('#')?;
        let start = source.len() - comment.len() - 1;
        let comment = comment.lines().next().unwrap_or_default();
        let unit = comment.trim_start_matches(|own| is_dash(own) || "/*·".contains(own));
        let rest = unit.trim_start_matches(|own: char| own.is_alphabetic() || "'’′".contains(own));
        let word = match &unit[..unit.len() - rest.len()] {
            "'" | "’" | "′" | "lf" | "LF" | "FT" => "ft",
            word => word,
        };
        let is_length = is_spelling(word) && word.starts_with(['f', 'i']) && unit != comment;
        let operator = if comment.starts_with('/') { '/' } else { '*' };
        let rest = if is_length { rest } else { comment };
        Some(Self {
            span: Span::new(start, start + 1 + comment.len() - rest.len()),
            touches_number: start == end,
            length: is_length.then_some((operator, word)),
            rest,
        })
    }

    fn goes_on(&self) -> bool {
        let next = self.rest.split(is_space).find(|word| !word.is_empty());
        next.is_some_and(|word| RESERVED.contains(&word) || word.starts_with([',', ';', '@']))
    }

    fn refusal(&self) -> Diagnostic {
        let length = self
            .length
            .map(|(operator, word)| format!("{operator}{word}"));
        Diagnostic::at(
            self.span,
            "`#` starts a comment, and does not stand for pounds",
        )
        .label(self.span, "the rest of the line is not read")
        .hint(format!(
            "for pounds, write `lbf{}`",
            length.unwrap_or_default()
        ))
        .hint("for a comment, put a space on each side of the `#`")
    }
}
