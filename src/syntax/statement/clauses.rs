//! The clauses of a statement about the structure, which come in any order and each at most once.

use super::direction;
use super::keyword::{Form, Kind, Part};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::explain::explain;
use crate::syntax::expression::{self, comma};
use crate::syntax::grammar::{self, Node, Rule};
use crate::syntax::tree::{
    Bearing, Expr, ExprKind, Imposition, Intensity, Rigidity, Sense, Surface, Unit,
};

pub struct Clauses<'a> {
    /// All that follows the keyword.
    pub node: Node<'a>,
    pub statement: Span,
    pub form: Form,
    /// A direction that the grammar took for a symbol, as in `point 10 normal`.
    word_after_number: Option<Node<'a>>,
    /// The same for `point 10 angle -60 deg`, with the place of the angle.
    signed_angle: Option<(Node<'a>, Span)>,
}

impl<'a> Clauses<'a> {
    pub fn new(node: Node<'a>, statement: Span, form: Form) -> Self {
        use Rule::{beam_linear, beam_point, beam_spread, frame_linear, frame_point, frame_spread};
        let is_force = matches!(
            form.rule,
            beam_point | beam_spread | beam_linear | frame_point | frame_spread | frame_linear
        );
        let takes_angle = is_force || form.keyword == "roller" && form.rule == Rule::frame_support;
        Self {
            signed_angle: takes_angle
                .then(|| direction::signed_angle(&node))
                .flatten(),
            word_after_number: is_force.then(|| direction::after_number(&node)).flatten(),
            node,
            statement,
            form,
        }
    }

    /// Reads a value or a node, short of a direction at its end.
    fn read(&self, value: &Node) -> Result<Expr> {
        let words = self
            .signed_angle
            .iter()
            .map(|(word, _)| word)
            .chain(&self.word_after_number);
        match words
            .map(Node::span)
            .find(|word| value.span().contains(*word))
        {
            Some(word) => self.read_again(Span::new(value.span().start, word.start)),
            None => expression::place(value),
        }
    }

    fn read_again(&self, span: Span) -> Result<Expr> {
        let text = &self.node.source()[span.range()];
        let inner = grammar::trimmed(text);
        let span = Span::new(span.start + inner.start, span.start + inner.end);
        let value = self.node.parse_again(Rule::lone_value, span);
        expression::inside(&value.map_err(|failure| explain(&failure, Some(self.form)))?)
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
                Err(self.given_twice(describe(rule), first.span(), second.span()))
            }
            (first, _) => Ok(first),
        }
    }

    fn given_twice(&self, what: &str, first: Span, second: Span) -> Diagnostic {
        Diagnostic::at(
            second,
            format!("this `{}` is given {what} twice", self.form.keyword),
        )
        .label(first, "first given here")
        .hint("keep one of them")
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

    /// The statement of `part`, but for where it holds.
    pub fn imposition(&self, part: Part) -> Result<Imposition> {
        Ok(match part {
            Part::Temperature => self.temperature()?,
            Part::Curvature => Imposition::Curvature(self.value()?),
            Part::Misfit => Imposition::Misfit(self.value()?),
            Part::Kink => Imposition::Kink(self.value()?),
            _ => Imposition::Offset(self.value()?),
        })
    }

    fn temperature(&self) -> Result<Imposition> {
        let refusal = |span, message| Err(Diagnostic::at(span, message).hint(self.form.hint()));
        match (self.node.first(Rule::comma), self.optional(Rule::depth)?) {
            (None, None) => Ok(Imposition::Temperature(self.value()?)),
            (None, Some(depth)) => refusal(
                depth.span(),
                "a depth needs the rises of both the top and the bottom",
            ),
            (Some(_), None) => refusal(
                self.statement,
                "two temperatures need the depth between them",
            ),
            (Some(_), Some(depth)) => {
                comma::check_counted_list(&self.node)?;
                let [mut top, bottom] = self.values(&self.node)?;
                if let ExprKind::Quantity(_, unit) = &bottom.unsigned().kind {
                    share_unit(&mut top, unit);
                }
                Ok(Imposition::Gradient {
                    top,
                    bottom,
                    depth: self.value_in(&depth)?,
                })
            }
        }
    }

    /// The stiffnesses of a member, each with the place of its clause.
    pub fn stiffnesses(&self) -> Result<Vec<(Rigidity, Expr, Span)>> {
        let clauses: Vec<Node> = self.node.all(Rule::member_rigidity).collect();
        let (mut found, mut carried): (Vec<(Rigidity, Expr, Span)>, _) = (Vec::new(), None);
        for (index, clause) in clauses.iter().enumerate() {
            let kind = match clause.first(Rule::section_word).or(carried.take()) {
                Some(word) if word.starts_with("axial") => Rigidity::Axial,
                Some(_) => Rigidity::Shear,
                None => Rigidity::Flexural,
            };
            // Of `stiffness 2 axial stiffness 5`, the grammar takes `2 axial` for a product.
            let [sum] = clause.expect(Rule::sum);
            let is_next_bare = (clauses.get(index + 1))
                .is_some_and(|next| next.first(Rule::section_word).is_none());
            carried = (sum.children().last())
                .and_then(|product| direction::word_after_number(&product))
                .filter(|word| is_next_bare && grammar::matches(Rule::section_word, word.text()));
            let value = match &carried {
                Some(word) => self.read_again(Span::new(sum.span().start, word.span().start))?,
                None => expression::read(&sum)?,
            };
            if let Some((.., first)) = found.iter().find(|(own, ..)| *own == kind) {
                return Err(self.given_twice("a stiffness", *first, clause.span()));
            }
            found.push((kind, value, clause.span()));
        }
        Ok(found)
    }

    /// The value of `angle`, which is refused beside any other word for the direction.
    fn angle(&self) -> Result<Option<Expr>> {
        let (word, value) = match (&self.signed_angle, self.optional(Rule::inclination)?) {
            (Some((word, _)), Some(other)) => return Err(direction::conflict(word, &other)),
            (Some((word, rest)), None) => (word.clone(), self.read_again(*rest)?),
            (None, Some(clause)) => (clause.clone(), self.value_in(&clause)?),
            (None, None) => return Ok(None),
        };
        match self.optional(Rule::direction)?.or(self.bearing_word()?) {
            Some(other) => Err(direction::conflict(&word, &other)),
            None => Ok(Some(value)),
        }
    }

    pub fn bearing(&self, kind: Kind) -> Result<Bearing> {
        let read = match kind {
            Kind::Beam => direction::on_beam,
            Kind::Frame => direction::on_frame,
        };
        match self.angle()? {
            Some(angle) => Ok(Bearing::Angle(angle)),
            None => read(self.optional(Rule::direction)?, self.bearing_word()?),
        }
    }

    pub fn surface(&self) -> Result<Surface> {
        Ok(match (self.angle()?, self.is_horizontal()?) {
            (Some(angle), _) => Surface::Angle(angle),
            (None, Some(false)) => Surface::Vertical,
            (None, _) => Surface::Level,
        })
    }

    /// Whether a support or a spring is said to be `horizontal` or `vertical`.
    pub fn is_horizontal(&self) -> Result<Option<bool>> {
        let Some(word) = self.optional(Rule::bearing)? else {
            return Ok(None);
        };
        if !word.starts_with("horizontal") && !word.starts_with("vertical") {
            let message = format!("`{}` does not take `{}`", self.form.keyword, word.text());
            return Err(Diagnostic::at(word.span(), message).hint(self.form.hint()));
        }
        Ok(Some(word.starts_with("horizontal")))
    }

    /// Refuses any clause of these `rules`, which the grammar shares with other statements.
    pub fn refuse(&self, rules: &[Rule]) -> Result<()> {
        match self.node.children().find(|own| rules.contains(&own.rule())) {
            Some(clause) => {
                let message = format!(
                    "`{}` does not take {}",
                    self.form.keyword,
                    describe(clause.rule())
                );
                Err(Diagnostic::at(clause.span(), message).hint(self.form.hint()))
            }
            None => Ok(()),
        }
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
        Rule::inclination | Rule::direction | Rule::bearing | Rule::sense => "a direction",
        Rule::depth => "a depth",
        _ => "the same word",
    }
}
