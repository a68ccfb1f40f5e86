//! The clauses of a statement about the structure, which come in any order and each at most once.

use super::direction;
use super::keyword::{Form, Part};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::explain::explain;
use crate::syntax::expression::{self, comma};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::tree::{Bearing, Expr, ExprKind, Intensity, Sense, Unit, Vertical};

pub struct Clauses<'a> {
    /// All that follows the keyword.
    pub node: Node<'a>,
    pub statement: Span,
    pub form: Form,
    /// A direction that the grammar took for a symbol, as in `point 10 normal`.
    word_after_number: Option<Node<'a>>,
}

impl<'a> Clauses<'a> {
    pub fn new(node: Node<'a>, statement: Span, form: Form) -> Self {
        use Rule::{beam_linear, beam_point, beam_spread, frame_linear, frame_point, frame_spread};
        let is_force = matches!(
            form.rule,
            beam_point | beam_spread | beam_linear | frame_point | frame_spread | frame_linear
        );
        Self {
            word_after_number: is_force.then(|| direction::after_number(&node)).flatten(),
            node,
            statement,
            form,
        }
    }

    /// Reads a value or a node, short of a direction at its end.
    fn read(&self, value: &Node) -> Result<Expr> {
        let word = self.word_after_number.as_ref().map(Node::span);
        let Some(word) = word.filter(|word| value.span().contains(*word)) else {
            return expression::place(value);
        };
        let before = value.parse_again(Rule::lone_value, Span::new(value.span().start, word.start));
        expression::inside(&before.map_err(|failure| explain(&failure, Some(self.form)))?)
    }

    /// The first `N` values among the children of `clause`, where the grammar demands that many.
    pub fn values<const N: usize>(&self, clause: &Node) -> Result<[Expr; N]> {
        let is_value = |child: &Node| matches!(child.rule(), Rule::sum | Rule::named_node);
        let values = clause.children().filter(is_value).take(N);
        let values: Vec<Expr> = values
            .map(|value| self.read(&value))
            .collect::<Result<_>>()?;
        Ok(values.try_into().expect("the grammar demands this part"))
    }

    pub fn value_in(&self, clause: &Node) -> Result<Expr> {
        self.values(clause).map(|[value]| value)
    }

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
            .map(|clause| self.value_in(clause))
            .transpose()
    }

    pub fn required_value(&self, rule: Rule) -> Result<Expr> {
        self.value_in(&self.required(rule)?)
    }

    /// The expression right after the keyword.
    pub fn value(&self) -> Result<Expr> {
        self.value_in(&self.node)
    }

    pub fn intensity(&self, part: Part) -> Result<Intensity> {
        Ok(match part {
            Part::Linear => {
                comma::check_counted_list(&self.node)?;
                let [mut start, end] = self.values(&self.node)?;
                if let (Some(_), ExprKind::Quantity(_, unit)) =
                    (self.node.first(Rule::to), &end.unsigned().kind)
                {
                    share_unit(&mut start, unit);
                }
                Intensity::Linear(start, end)
            }
            Part::Uniform => Intensity::Uniform(self.value()?),
            _ => Intensity::Varying(self.value()?),
        })
    }

    pub fn vertical(&self) -> Result<Vertical> {
        direction::on_beam(self.optional(Rule::vertical)?, self.bearing_word()?)
    }

    pub fn bearing(&self) -> Result<Bearing> {
        direction::on_frame(self.optional(Rule::direction)?, self.bearing_word()?)
    }

    fn bearing_word(&self) -> Result<Option<Node<'a>>> {
        match (
            self.word_after_number.clone(),
            self.optional(Rule::bearing)?,
        ) {
            (Some(first), Some(second)) => Err(direction::conflict(&first, &second)),
            (first, second) => Ok(first.or(second)),
        }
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

/// In `2 to 6 kN/m` the unit is that of both numbers.
fn share_unit(value: &mut Expr, unit: &Unit) {
    match &mut value.kind {
        ExprKind::Negate(inner) => share_unit(inner, unit),
        ExprKind::Number(number) => {
            value.kind = ExprKind::Quantity(number.clone(), unit.clone().into())
        }
        _ => {}
    }
}

fn describe(clause: Rule) -> &'static str {
    match clause {
        Rule::position | Rule::place => "a position",
        Rule::settlement => "a settlement",
        Rule::rotation => "a rotation",
        Rule::rigidity => "a stiffness",
        Rule::between | Rule::places => "a range",
        Rule::on_spans => "a span",
        Rule::on_member => "a member",
        Rule::vertical | Rule::direction | Rule::bearing | Rule::sense => "a direction",
        _ => "the same word",
    }
}
