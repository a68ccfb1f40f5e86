//! The tokens around the place where a parse failed.

use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::grammar::{Node, ParseFailure, Rule, is_space};
use crate::syntax::spelling::{RESERVED, excerpt};
use crate::syntax::statement::keyword::Form;

/// Bytes read past a failure, so that a huge line is still refused quickly.
const LOOK_AHEAD: usize = 1 << 16;

pub struct Token<'a> {
    /// `number`, `word_ahead` or `mark`.
    pub rule: Rule,
    pub text: &'a str,
    pub span: Span,
}

impl Token<'_> {
    pub fn is_word(&self) -> bool {
        self.rule == Rule::word_ahead
    }

    pub fn is_reserved(&self) -> bool {
        RESERVED
            .iter()
            .any(|word| word.eq_ignore_ascii_case(self.text))
    }

    pub fn starts_value(&self) -> bool {
        match self.rule {
            Rule::mark => matches!(self.text, "(" | "√" | "⟨"),
            _ => !self.is_reserved(),
        }
    }
}

pub struct Scene<'a> {
    pub source: &'a str,
    pub form: Option<Form>,
    pub tokens: Vec<Token<'a>>,
    /// Of the token at the failure; past the last if the text ended too soon.
    pub index: usize,
    expected: &'a [Rule],
    end: usize,
}

impl<'a> Scene<'a> {
    pub fn new(failure: &'a ParseFailure, form: Option<Form>) -> Self {
        let end = failure
            .source
            .floor_char_boundary(failure.position + LOOK_AHEAD);
        let surroundings = Span::new(failure.span.start, end.min(failure.span.end));
        let tokens: Vec<Token> = Node::parse(Rule::tokens, failure.source, surroundings)
            .iter()
            .flat_map(Node::children)
            .map(|node| Token {
                rule: node.rule(),
                text: node.text(),
                span: node.span(),
            })
            .filter(|token| !token.text.is_empty())
            .collect();
        Self {
            source: failure.source,
            form,
            index: tokens.partition_point(|token| token.span.end <= failure.position),
            tokens,
            expected: &failure.expected,
            end: failure.span.end,
        }
    }

    pub fn found(&self) -> Option<&Token<'a>> {
        self.tokens.get(self.index)
    }

    pub fn finds(&self, text: &str) -> bool {
        self.found().is_some_and(|token| token.text == text)
    }

    pub fn before(&self) -> &[Token<'a>] {
        &self.tokens[..self.index]
    }

    pub fn after(&self) -> &[Token<'a>] {
        self.tokens.get(self.index + 1..).unwrap_or_default()
    }

    pub fn expects(&self, rule: Rule) -> bool {
        self.expected.contains(&rule)
    }

    pub fn expects_value(&self) -> bool {
        use Rule::*;
        // A rule that fails at its very start is reported in place of its parts.
        [
            factor,
            power,
            group,
            argument,
            expect,
            find,
            beam_point,
            beam_spread,
            beam_linear,
            frame_point,
            frame_spread,
            frame_linear,
        ]
        .iter()
        .any(|&rule| self.expects(rule))
    }

    /// The token at the failure, or the last word if the text ended too soon.
    pub fn place(&self) -> Span {
        self.found().or(self.tokens.last()).map_or_else(
            || {
                let line = self.source[..self.end].trim_end_matches(is_space);
                Span::new(line.trim_end_matches(char::is_alphabetic).len(), line.len())
            },
            |token| token.span,
        )
    }

    pub fn with_form(&self, refusal: Diagnostic) -> Diagnostic {
        match self.form {
            Some(form) => refusal.hint(form.hint()),
            None => refusal,
        }
    }

    /// The innermost `(` that is open at the failure.
    pub fn unclosed_bracket(&self) -> Option<&Token<'a>> {
        unmatched(self.before().iter().rev(), "(", ")")
    }

    pub fn closing(&self, open: &Token) -> Option<&Token<'a>> {
        let later = self
            .tokens
            .iter()
            .filter(|token| token.span.start > open.span.start);
        unmatched(later, ")", "(")
    }

    /// The name, number, power or bracket that ends at the failure.
    pub fn operand_before(&self) -> Option<Span> {
        let (last, earlier) = self.before().split_last()?;
        let first = match earlier {
            _ if last.text == ")" => unmatched(earlier.iter().rev(), "(", ")")?,
            [.., base, caret] if caret.text == "^" && base.rule != Rule::mark => base,
            [.., base] if last.rule == Rule::mark && base.rule != Rule::mark => base,
            _ => last,
        };
        let function = earlier
            .iter()
            .find(|token| token.is_word() && token.span.end == first.span.start);
        Some(function.unwrap_or(first).span.to(last.span))
    }

    pub fn operand_from(&self, first: &Token) -> Span {
        let bracket = match self.after().first() {
            Some(next) if first.text != "(" && next.text == "(" => Some(next),
            _ => Some(first).filter(|first| first.text == "("),
        };
        let last = bracket.and_then(|open| self.closing(open));
        first.span.to(last.unwrap_or(first).span)
    }

    /// The text of a run of tokens.
    pub fn written(&self, tokens: &[Token]) -> String {
        extent(tokens).map_or_else(String::new, |span| excerpt(&self.source[span.range()]))
    }

    /// Whether a run of tokens is an expression, and so may be offered in a hint.
    pub fn is_value(&self, tokens: &[Token]) -> bool {
        extent(tokens).is_some_and(|span| Node::parse(Rule::lone_value, self.source, span).is_ok())
    }

    /// What follows the failure, up to the next reserved word.
    pub fn rest_of_value(&self) -> String {
        let tokens = self.after().iter().take_while(|token| !token.is_reserved());
        let span = tokens.map(|token| token.span).reduce(Span::to);
        span.map_or("VALUE".to_owned(), |span| {
            excerpt(&self.source[span.range()])
        })
    }
}

fn extent(tokens: &[Token]) -> Option<Span> {
    Some(tokens.first()?.span.to(tokens.last()?.span))
}

/// The first `wanted` bracket that no `partner` before it pairs with.
fn unmatched<'t, 'a>(
    mut tokens: impl Iterator<Item = &'t Token<'a>>,
    wanted: &str,
    partner: &str,
) -> Option<&'t Token<'a>> {
    let mut depth = 0;
    tokens.find(|token| {
        depth += i32::from(token.text == partner) - i32::from(token.text == wanted);
        depth < 0
    })
}
