//! The pest parser, and its output with spans in the whole text.

use pest::Parser;
use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::{Pair, Pairs};

use super::tree::Spanned;
use crate::diagnostic::Span;

#[derive(pest_derive::Parser)]
#[grammar = "grammar/flexure.pest"]
struct Grammar;

/// A piece of the text that matched a rule.
#[derive(Clone)]
pub struct Node<'a> {
    pair: Pair<'a, Rule>,
    source: &'a str,
    /// Where in `source` the parse began.
    offset: usize,
    words: Words<'a>,
}

/// What decides whether a word is a keyword or a unit.
#[derive(Clone, Copy, Default)]
struct Words<'a> {
    /// The problem's symbols, to which such a word gives way.
    symbols: &'a [String],
    /// Whether `K`, `kg` and `s` are units in this statement.
    takes_local_units: bool,
}

/// The furthest that a parse got, and the rules that would have let it go on.
pub struct ParseFailure<'a> {
    pub source: &'a str,
    pub span: Span,
    pub position: usize,
    pub expected: Vec<Rule>,
}

impl<'a> Node<'a> {
    /// Matches `rule` at the start of `span`, reading no further than its end.
    pub fn parse(rule: Rule, source: &'a str, span: Span) -> Result<Self, ParseFailure<'a>> {
        let offset = span.start;
        match Grammar::parse(rule, &source[span.range()]) {
            Ok(pairs) => Ok(Children {
                pairs,
                source,
                offset,
                words: Words::default(),
            }
            .expect_next()),
            Err(error) => {
                let (InputLocation::Pos(position) | InputLocation::Span((position, _))) =
                    error.location;
                let expected = match error.variant {
                    ErrorVariant::ParsingError { positives, .. } => positives,
                    ErrorVariant::CustomError { .. } => Vec::new(),
                };
                Err(ParseFailure {
                    source,
                    span,
                    position: offset + position,
                    expected,
                })
            }
        }
    }

    pub fn among(mut self, symbols: &'a [String]) -> Self {
        self.words.symbols = symbols;
        self
    }

    /// Lets the units of temperature, mass and time be read in it.
    pub fn with_local_units(mut self) -> Self {
        self.words.takes_local_units = true;
        self
    }

    pub fn takes_local_units(&self) -> bool {
        self.words.takes_local_units
    }

    /// Reads another part of the same problem.
    pub fn parse_again(&self, rule: Rule, span: Span) -> Result<Self, ParseFailure<'a>> {
        Ok(Self {
            words: self.words,
            ..Self::parse(rule, self.source, span)?
        })
    }

    /// Whether the problem uses this word as a symbol elsewhere.
    pub fn is_symbol(&self) -> bool {
        self.words
            .symbols
            .iter()
            .any(|symbol| symbol == self.text())
    }

    pub fn rule(&self) -> Rule {
        self.pair.as_rule()
    }

    /// The whole text that spans refer to.
    pub fn source(&self) -> &'a str {
        self.source
    }

    /// Without the spaces that pest takes in while it looks for an optional ending.
    pub fn text(&self) -> &'a str {
        self.pair.as_str().trim_end_matches(is_space)
    }

    pub fn span(&self) -> Span {
        let start = self.offset + self.pair.as_span().start();
        Span::new(start, start + self.text().len())
    }

    pub fn spanned<T>(&self, value: T) -> Spanned<T> {
        Spanned {
            value,
            span: self.span(),
        }
    }

    /// Whether the text starts with `prefix`, in any case.
    pub fn starts_with(&self, prefix: &str) -> bool {
        let start = self.text().get(..prefix.len());
        start.is_some_and(|start| start.eq_ignore_ascii_case(prefix))
    }

    pub fn children(&self) -> Children<'a> {
        Children {
            pairs: self.pair.clone().into_inner(),
            source: self.source,
            offset: self.offset,
            words: self.words,
        }
    }

    /// The children that matched `rule`.
    pub fn all(&self, rule: Rule) -> impl Iterator<Item = Node<'a>> + use<'a> {
        self.children().filter(move |child| child.rule() == rule)
    }

    pub fn first(&self, rule: Rule) -> Option<Node<'a>> {
        self.all(rule).next()
    }

    /// The first `N` children that matched `rule`, where the grammar demands that many.
    pub fn expect<const N: usize>(&self, rule: Rule) -> [Node<'a>; N] {
        let mut found = self.all(rule);
        std::array::from_fn(|_| found.next().expect("the grammar demands this part"))
    }
}

#[derive(Clone)]
pub struct Children<'a> {
    pairs: Pairs<'a, Rule>,
    source: &'a str,
    offset: usize,
    words: Words<'a>,
}

impl<'a> Children<'a> {
    /// The next child, where the grammar demands one.
    pub fn expect_next(&mut self) -> Node<'a> {
        self.next().expect("the grammar demands this part")
    }

    /// Takes the next child if it matched one of `rules`.
    pub fn next_of(&mut self, rules: &[Rule]) -> Option<Node<'a>> {
        let rule = self.pairs.peek()?.as_rule();
        rules.contains(&rule).then(|| self.expect_next())
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let pair = self.pairs.next()?;
        Some(Node {
            pair,
            source: self.source,
            offset: self.offset,
            words: self.words,
        })
    }
}

pub fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200B}' | '\u{FEFF}')
}

pub fn is_dash(character: char) -> bool {
    matches!(character, '-' | '−' | '‐'..='—')
}

/// Whether the whole of `text` matches `rule`.
pub fn matches(rule: Rule, text: &str) -> bool {
    Node::parse(rule, text, Span::new(0, text.len())).is_ok_and(|node| node.text() == text)
}

/// The span of `text` without the spaces around it.
pub fn trimmed(text: &str) -> Span {
    let start = text.len() - text.trim_start_matches(is_space).len();
    Span::new(start, start + text.trim_matches(is_space).len())
}
