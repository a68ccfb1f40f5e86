//! Builds the tree of an expression from its parse.

mod call;
pub mod comma;
pub mod literal;
pub mod quantity;

use unicode_normalization::UnicodeNormalization;

use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::grammar::{Children, Node, Rule};
use crate::syntax::limits::{MAX_DEPTH, too_deep};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{
    Argument, Expr, ExprKind, Factor, Function, Number, Operation, Sign, Spanned, Term,
};

const SIGNS: &[Rule] = &[Rule::plus, Rule::minus];

/// Reads a `sum`.
pub fn read(node: &Node) -> Result<Expr> {
    sum(node, Depth(0))
}

/// Reads the first expression among the children of `node`.
pub fn inside(node: &Node) -> Result<Expr> {
    let [value] = node.expect(Rule::sum);
    read(&value)
}

/// Reads the first two expressions among the children of `node`.
pub fn pair_inside(node: &Node) -> Result<(Expr, Expr)> {
    let [first, second] = node.expect(Rule::sum);
    Ok((read(&first)?, read(&second)?))
}

/// How far down the tree is, which later stages walk by recursion.
#[derive(Clone, Copy)]
struct Depth(usize);

impl Depth {
    fn enter(self, node: &Node) -> Result<Self> {
        if self.0 < MAX_DEPTH {
            Ok(Self(self.0 + 1))
        } else {
            Err(too_deep(node.span()))
        }
    }
}

fn sum(node: &Node, depth: Depth) -> Result<Expr> {
    let mut terms = Vec::new();
    let mut sign = Sign::Plus;
    for child in node.children() {
        match child.rule() {
            Rule::plus => sign = Sign::Plus,
            Rule::minus => sign = Sign::Minus,
            _ => terms.push(Term {
                sign,
                value: product(&child, depth)?,
            }),
        }
    }
    Ok(match terms.len() {
        1 => terms.remove(0).value,
        _ => Expr {
            kind: ExprKind::Sum(terms),
            span: node.span(),
        },
    })
}

fn product(node: &Node, depth: Depth) -> Result<Expr> {
    let mut factors: Vec<Factor> = Vec::new();
    let mut rest = node.children();
    while let Some(mut factor) = rest.next() {
        let operation = if factor.rule() == Rule::divide {
            Operation::Divide
        } else {
            Operation::Multiply
        };
        if factor.rule() != Rule::factor {
            factor = rest.expect_next();
        }
        let mut parts = factor.children();
        let (minuses, depth) = signs(&mut parts, depth)?;
        let Some(coefficient) = parts.next_of(&[Rule::coefficient]) else {
            let value = power(parts.expect_next().children(), depth)?;
            factors.push(Factor {
                operation,
                value: negate(value, &minuses),
            });
            continue;
        };
        let scaled = parts.expect_next();
        let unit = quantity::unit_after_number(&scaled, &mut rest)?;
        let number = coefficient_value(&coefficient, &scaled, unit.is_some())?;
        if let (Operation::Divide, Some(dividend)) = (operation, factors.last()) {
            // `M/2 m` divides by a length, but `1/2 m` may be half a metre.
            if unit.is_none() || matches!(dividend.value.unsigned().kind, ExprKind::Number(_)) {
                let end = unit.as_ref().map_or(scaled.span(), |unit| unit.span);
                let spans = [
                    dividend.value.span,
                    coefficient.span(),
                    scaled.span().to(end),
                ];
                return Err(ambiguous_division(node.source(), spans, unit.is_some()));
            }
        }
        if let Some(unit) = unit {
            let span = coefficient.span().to(unit.span);
            let value = Expr {
                kind: ExprKind::Quantity(number, Box::new(unit)),
                span,
            };
            factors.push(Factor {
                operation,
                value: negate(value, &minuses),
            });
        } else {
            let value = Expr {
                kind: ExprKind::Number(number),
                span: coefficient.span(),
            };
            factors.push(Factor {
                operation,
                value: negate(value, &minuses),
            });
            factors.push(Factor {
                operation,
                value: power(scaled.children(), depth)?,
            });
        }
    }
    Ok(match factors.len() {
        1 => factors.remove(0).value,
        _ => Expr {
            kind: ExprKind::Product(factors),
            span: node.span(),
        },
    })
}

/// A power of ten counts as a number before a unit, as in `8.5*10^6 mm^4`.
fn coefficient_value(coefficient: &Node, scaled: &Node, has_unit: bool) -> Result<Number> {
    let mut parts = coefficient.children();
    let base = parts.expect_next();
    if base.span() == coefficient.span() {
        return literal::number(base.text(), base.span());
    }
    match quantity::whole_exponent(parts) {
        Some(exponent) if has_unit && base.text() == "10" => {
            literal::number(&format!("1e{exponent}"), coefficient.span())
        }
        _ => {
            let (power, next) = (excerpt(coefficient.text()), excerpt(scaled.text()));
            let one = if has_unit { "1 " } else { "" };
            let message = format!("an operator is missing between `{power}` and `{next}`");
            Err(
                Diagnostic::at(coefficient.span().to(scaled.span()), message)
                    .hint(format!("to multiply, write `{power}*{one}{next}`")),
            )
        }
    }
}

fn ambiguous_division(source: &str, spans: [Span; 3], has_unit: bool) -> Diagnostic {
    let whole = spans[0].to(spans[2]);
    let [dividend, number, scaled] = spans.map(|span| excerpt(&source[span.range()]));
    let (above, below) = if has_unit {
        (
            format!("{dividend} {scaled} / {number}"),
            format!("{number} {scaled}"),
        )
    } else {
        (
            format!("{dividend}/{number}*{scaled}"),
            format!("{number}*{scaled}"),
        )
    };
    let written = excerpt(&source[whole.range()]);
    Diagnostic::at(
        whole,
        format!("`{written}` is ambiguous: `{scaled}` may be above or below the line"),
    )
    .hint(format!("write `{dividend}/({below})` or `{above}`"))
}

/// Takes the leading signs, and gives the places of the minuses.
fn signs(parts: &mut Children, mut depth: Depth) -> Result<(Vec<Span>, Depth)> {
    let mut minuses = Vec::new();
    while let Some(sign) = parts.next_of(SIGNS) {
        if sign.rule() == Rule::minus {
            depth = depth.enter(&sign)?;
            minuses.push(sign.span());
        }
    }
    Ok((minuses, depth))
}

fn negate(value: Expr, minuses: &[Span]) -> Expr {
    minuses.iter().rev().fold(value, |value, minus| Expr {
        span: minus.to(value.span),
        kind: ExprKind::Negate(Box::new(value)),
    })
}

/// Reads a base and all that follows it as its exponent, so that powers group to the right.
fn power(mut parts: Children, depth: Depth) -> Result<Expr> {
    let base_node = parts.expect_next();
    let base = primary(&base_node, depth)?;
    let Some(operator) = parts.next() else {
        return Ok(base);
    };
    let exponent = if operator.rule() == Rule::superscript {
        superscript(&operator)?
    } else {
        let (minuses, depth) = signs(&mut parts, depth.enter(&operator)?)?;
        negate(power(parts, depth)?, &minuses)
    };
    let span = base.span.to(exponent.span);
    let exponent = Box::new(exponent);
    let kind = match base.kind {
        ExprKind::Macaulay { argument, .. } if base_node.rule() == Rule::macaulay => {
            ExprKind::Macaulay {
                argument,
                power: Some(exponent),
            }
        }
        _ => ExprKind::Power {
            base: Box::new(base),
            exponent,
        },
    };
    Ok(Expr { kind, span })
}

/// Reads `²`, `⁻¹` or `ⁿ⁻ⁱ`.
fn superscript(node: &Node) -> Result<Expr> {
    let span = node.span();
    let plain: String = node.text().nfkc().collect();
    let mut terms = Vec::new();
    let mut sign = Sign::Plus;
    for piece in plain.split_inclusive(['+', '−']) {
        let term = piece.trim_end_matches(['+', '−']);
        if let Some(first) = term.chars().next() {
            let kind = if first.is_ascii_digit() {
                ExprKind::Number(literal::number(term, span)?)
            } else {
                ExprKind::Name(Name::new(term))
            };
            let value = Expr { kind, span };
            terms.push(if terms.is_empty() && sign == Sign::Minus {
                Term {
                    sign: Sign::Plus,
                    value: negate(value, &[span]),
                }
            } else {
                Term { sign, value }
            });
        }
        sign = if piece.ends_with('−') {
            Sign::Minus
        } else {
            Sign::Plus
        };
    }
    Ok(match terms.len() {
        1 => terms.remove(0).value,
        _ => Expr {
            kind: ExprKind::Sum(terms),
            span,
        },
    })
}

fn primary(node: &Node, depth: Depth) -> Result<Expr> {
    let span = node.span();
    let enclosed = || sum(&node.children().expect_next(), depth.enter(node)?);
    let kind = match node.rule() {
        Rule::number => ExprKind::Number(literal::number(node.text(), span)?),
        Rule::name => match literal::symbol(node)? {
            name if name.as_str() == "pi" => ExprKind::Pi,
            name => ExprKind::Name(name),
        },
        Rule::group => enclosed()?.kind,
        Rule::macaulay => ExprKind::Macaulay {
            argument: Box::new(enclosed()?),
            power: None,
        },
        Rule::radical => {
            let sign = Span::new(span.start, span.start + '√'.len_utf8());
            let radicand = primary(&node.children().expect_next(), depth)?;
            ExprKind::Call {
                function: Spanned {
                    value: Function::Sqrt,
                    span: sign,
                },
                arguments: vec![Argument::Value(radicand)],
            }
        }
        Rule::call => call::read(node, depth.enter(node)?)?,
        _ => {
            return Err(Diagnostic::at(span, "a degree sign must follow a number")
                .hint("write an angle as `30°`"));
        }
    };
    Ok(Expr { kind, span })
}
