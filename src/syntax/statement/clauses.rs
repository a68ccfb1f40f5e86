//! The clauses of a statement about the structure, which come in any order and each at most once.

use super::keyword::{Form, Part};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::expression::{self, comma};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::tree::{Direction, Expr, Intensity, Sense, Vertical};

pub struct Clauses<'a> {
    /// All that follows the keyword.
    pub node: Node<'a>,
    pub statement: Span,
    pub form: Form,
}

impl<'a> Clauses<'a> {
    pub fn optional(&self, rule: Rule) -> Result<Option<Node<'a>>> {
        let mut found = self.node.all(rule);
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => {
                let message = format!(
                    "this `{}` is given {} twice",
                    self.form.keyword,
                    describe(rule)
                );
                Err(Diagnostic::at(second.span(), message)
                    .label(first.span(), "first given here")
                    .hint("keep one of them"))
            }
            (first, _) => Ok(first),
        }
    }

    pub fn required(&self, rule: Rule) -> Result<Node<'a>> {
        self.optional(rule)?.ok_or_else(|| {
            let message = format!("`{}` needs {}", self.form.keyword, describe(rule));
            Diagnostic::at(self.statement, message).hint(self.form.hint())
        })
    }

    pub fn has(&self, rule: Rule) -> Result<bool> {
        Ok(self.optional(rule)?.is_some())
    }

    /// The expression of a clause such as `settles d`.
    pub fn optional_value(&self, rule: Rule) -> Result<Option<Expr>> {
        self.optional(rule)?
            .as_ref()
            .map(expression::inside)
            .transpose()
    }

    pub fn required_value(&self, rule: Rule) -> Result<Expr> {
        expression::inside(&self.required(rule)?)
    }

    /// The expression right after the keyword.
    pub fn value(&self) -> Result<Expr> {
        expression::inside(&self.node)
    }

    pub fn intensity(&self, part: Part) -> Result<Intensity> {
        Ok(match part {
            Part::Linear => {
                comma::check_counted_list(&self.node)?;
                let (start, end) = expression::pair_inside(&self.node)?;
                Intensity::Linear(start, end)
            }
            Part::Uniform => Intensity::Uniform(self.value()?),
            _ => Intensity::Varying(self.value()?),
        })
    }

    pub fn vertical(&self) -> Result<Vertical> {
        Ok(self
            .optional(Rule::vertical)?
            .as_ref()
            .map(vertical)
            .unwrap_or_default())
    }

    pub fn direction(&self) -> Result<Direction> {
        Ok(match self.optional(Rule::direction)? {
            Some(word) if word.starts_with("up") => Direction::Up,
            Some(word) if word.starts_with("left") => Direction::Left,
            Some(word) if word.starts_with("right") => Direction::Right,
            _ => Direction::Down,
        })
    }

    pub fn sense(&self) -> Result<Sense> {
        Ok(match self.optional(Rule::sense)? {
            Some(word) if !word.starts_with("clockwise") && !word.starts_with("cw") => {
                Sense::Counterclockwise
            }
            _ => Sense::Clockwise,
        })
    }
}

pub fn vertical(word: &Node) -> Vertical {
    if word.starts_with("up") {
        Vertical::Up
    } else {
        Vertical::Down
    }
}

fn describe(clause: Rule) -> &'static str {
    match clause {
        Rule::position => "a position",
        Rule::settlement => "a settlement",
        Rule::rotation => "a rotation",
        Rule::rigidity => "a stiffness",
        Rule::between => "a range",
        Rule::on_spans => "a span",
        Rule::on_member => "a member",
        Rule::vertical | Rule::direction | Rule::sense => "a direction",
        _ => "the same word",
    }
}
