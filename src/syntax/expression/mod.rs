//! Builds the tree of an expression from its parse.

pub mod call;
pub mod comma;
mod figures;
pub mod literal;
pub mod quantity;

use num_traits::CheckedDiv;
use unicode_normalization::UnicodeNormalization;

use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::grammar::{Children, Node, Rule};
use crate::syntax::limits::{MAX_DEPTH, too_deep};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{
    Argument, Expr, ExprKind, Factor, Function, Operation, Sign, Spanned, Term, Unit,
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

/// Reads a `sum`, or a `named_node` as the node's name.
pub fn place(node: &Node) -> Result<Expr> {
    match node.first(Rule::part) {
        Some(part) => Ok(Expr {
            kind: ExprKind::Name(literal::name(&part)?.value),
            span: node.span(),
        }),
        None => read(node),
    }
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
    Ok(Expr::sum(terms, node.span()))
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
        let first = parts.expect_next();
        if operation == Operation::Divide
            && minuses.is_empty()
            && let Some(unit) = quantity::per_degree(&first)?
        {
            divide_by_degree(&mut factors, unit);
            continue;
        }
        let (mut operation, mut symbol) = (operation, None);
        let value = match first.rule() {
            Rule::feet_and_inches => figures::feet_and_inches(&first)?,
            Rule::coefficient => {
                let scaled = parts.expect_next();
                let unit = quantity::unit_after_number(&scaled, &mut rest)?;
                let has_unit = unit.is_some();
                let mut value = coefficient(&first, &scaled, unit)?;
                // `M/2 m` divides by a length, but `1/2 m` is half a metre.
                let is_number =
                    |own: &&Factor| matches!(own.value.unsigned().kind, ExprKind::Number(_));
                let dividend = factors.last().filter(|_| operation == Operation::Divide);
                if let Some(dividend) = dividend.filter(|own| !has_unit || is_number(own)) {
                    let spans = [dividend.value.span, first.span(), scaled.span()];
                    value = fraction_of_unit(dividend, &value)
                        .ok_or_else(|| ambiguous_division(node.source(), spans, value.span))?;
                    operation = Operation::Multiply;
                    factors.pop();
                }
                symbol = (!has_unit).then_some(scaled);
                value
            }
            _ => power(first.children(), depth)?,
        };
        let value = negate(value, &minuses);
        factors.push(Factor { operation, value });
        if let Some(symbol) = symbol {
            let value = power(symbol.children(), depth)?;
            factors.push(Factor { operation, value });
        }
    }
    Ok(Expr::product(factors, node.span()))
}

/// Gives the last of `factors` the `unit` if it is a number. Otherwise the unit is one more factor.
fn divide_by_degree(factors: &mut Vec<Factor>, unit: Unit) {
    if let Some(Factor {
        operation: Operation::Multiply,
        value,
    }) = factors.last_mut()
        && let ExprKind::Number(number) = &value.kind
    {
        value.span = value.span.to(unit.span);
        value.kind = ExprKind::Quantity(number.clone(), unit.into());
        return;
    }
    let span = unit.span;
    factors.push(Factor {
        operation: Operation::Multiply,
        value: figures::amount(num_traits::one(), Some(unit), span),
    });
}

/// The number that stands before `scaled`, with the `unit` that starts there if one does.
///
/// A power of ten counts as a number before a unit, as in `8.5*10^6 mm^4`.
fn coefficient(node: &Node, scaled: &Node, unit: Option<Unit>) -> Result<Expr> {
    let mut parts = node.children();
    let base = parts.expect_next();
    if base.rule() != Rule::number {
        return figures::read(&base, unit);
    }
    let number = match quantity::whole_exponent(parts) {
        _ if base.span() == node.span() => literal::number(base.text(), base.span())?,
        Some(exponent) if unit.is_some() && base.text() == "10" => {
            literal::number(&format!("1e{exponent}"), node.span())?
        }
        _ => {
            let (power, next) = (excerpt(node.text()), excerpt(scaled.text()));
            let message = format!("an operator is missing between `{power}` and `{next}`");
            let hint = match unit {
                Some(_) => format!("write `({power}) {next}`"),
                None => format!("to multiply, write `{power}*{next}`"),
            };
            return Err(Diagnostic::at(node.span().to(scaled.span()), message).hint(hint));
        }
    };
    Ok(match unit {
        Some(unit) => Expr {
            span: node.span().to(unit.span),
            kind: ExprKind::Quantity(number, Box::new(unit)),
        },
        None => Expr {
            kind: ExprKind::Number(number),
            span: node.span(),
        },
    })
}

/// `5/8 in`, from `5` and `8 in`.
fn fraction_of_unit(dividend: &Factor, divisor: &Expr) -> Option<Expr> {
    let (Operation::Multiply, ExprKind::Quantity(below, unit)) =
        (dividend.operation, &divisor.kind)
    else {
        return None;
    };
    let value = dividend.value.constant()?.checked_div(&below.value)?;
    Some(figures::amount(
        value,
        Some(*unit.clone()),
        dividend.value.span,
    ))
}

/// `divisor` is the number, with its unit if `scaled` starts one.
fn ambiguous_division(
    source: &str,
    [dividend, number, scaled]: [Span; 3],
    divisor: Span,
) -> Diagnostic {
    let (has_unit, scaled) = (
        divisor != number,
        Span::new(scaled.start, scaled.end.max(divisor.end)),
    );
    let whole = dividend.to(scaled);
    let [written, dividend, number, scaled] =
        [whole, dividend, number, scaled].map(|span| excerpt(&source[span.range()]));
    let (one, times) = if has_unit { ("1 ", " ") } else { ("", "*") };
    Diagnostic::at(
        whole,
        format!("`{written}` is ambiguous: `{scaled}` may be above or below the line"),
    )
    .hint(format!(
        "write `{dividend}/({number}{times}{scaled})` or `{dividend}/{number}*{one}{scaled}`"
    ))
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
    Ok(Expr::sum(terms, span))
}

fn primary(node: &Node, depth: Depth) -> Result<Expr> {
    let span = node.span();
    let enclosed = || sum(&node.children().expect_next(), depth.enter(node)?);
    let kind = match node.rule() {
        Rule::number => ExprKind::Number(literal::number(node.text(), span)?),
        Rule::vulgar_number => figures::read(node, None)?.kind,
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
        _ if Unit::is_temperature(node.text()) => {
            let message = format!("`{}` cannot stand here", node.text());
            return Err(Diagnostic::at(span, message).hint(
                "a unit of temperature follows a number in `temperature`, `expansion` or `given`",
            ));
        }
        _ => {
            return Err(Diagnostic::at(span, "a degree sign must follow a number")
                .hint("write an angle as `30°`"));
        }
    };
    Ok(Expr { kind, span })
}
