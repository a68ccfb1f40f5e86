//! Reads `case`, `combination`, `under` and `check`.

use super::keyword::{Keyword, Part};
use super::question::{caption, conversion};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::expression::{self, literal};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{
    CaseLine, Check, Combination, Compared, Expr, ExprKind, Factor, Operation, Sign, Spanned, Term,
};

pub fn case(node: &Node) -> Result<CaseLine> {
    Ok(CaseLine {
        name: literal::name(&node.children().expect_next())?,
        title: caption(node),
    })
}

/// Refuses the statement `node` in a case, unless it loads the structure or imposes a movement.
pub fn refuse_unless_load(keyword: Keyword, node: &Node, span: Span) -> Result<()> {
    use Part::{Length, Member, Release, Spans, Spring, Stiffness, Support};
    let moves = [Rule::settlement, Rule::rotation].map(|rule| node.first(rule).is_some());
    let hint = match keyword {
        Keyword::Structure(Support(_)) if !moves.contains(&true) => {
            "a support holds in every case; only its movement can be in one, as in `settles 10 mm`"
        }
        Keyword::Structure(
            Length | Spans | Part::Node | Member | Stiffness | Spring(_) | Release(_),
        ) => "the structure is the same in every case, so write this on a line of its own",
        Keyword::Structure(_) => return Ok(()),
        _ => "write it on a line of its own; a question names its case with `under`",
    };
    let message = format!(
        "this `{}` is no load, so it cannot be in a case",
        keyword.spelling()
    );
    Err(Diagnostic::at(span, message).hint(hint))
}

pub fn combination(node: &Node) -> Result<Combination> {
    let [value] = node.expect(Rule::blend);
    Ok(Combination {
        name: literal::name(&node.children().expect_next())?,
        title: caption(node),
        value: blend(&value)?,
    })
}

fn blend(node: &Node) -> Result<Expr> {
    let (mut terms, mut sign) = (Vec::new(), Sign::Plus);
    for child in node.children() {
        match child.rule() {
            Rule::plus => sign = Sign::Plus,
            Rule::minus => sign = Sign::Minus,
            _ if terms.is_empty() && sign == Sign::Minus => {
                let (kind, span) = (ExprKind::Negate(blend_term(&child)?.into()), child.span());
                terms.push(Term {
                    sign: Sign::Plus,
                    value: Expr { kind, span },
                });
            }
            _ => terms.push(Term {
                sign,
                value: blend_term(&child)?,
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

fn blend_term(node: &Node) -> Result<Expr> {
    let (mut factors, mut stated) = (Vec::<Factor>::new(), None);
    for child in node.children() {
        let kind = match child.rule() {
            Rule::times | Rule::divide => {
                let divides = child.rule() == Rule::divide;
                stated = Some(if divides {
                    Operation::Divide
                } else {
                    Operation::Multiply
                });
                continue;
            }
            Rule::decimal if stated.is_none() && !factors.is_empty() => {
                let message = format!("a sign is missing before `{}`", excerpt(child.text()));
                return Err(Diagnostic::at(child.span(), message)
                    .hint("write `+` between two cases, and `*` between two factors"));
            }
            Rule::decimal => ExprKind::Number(literal::number(child.text(), child.span())?),
            Rule::name => ExprKind::Name(literal::name(&child)?.value),
            Rule::blend => blend(&child)?.kind,
            _ => continue,
        };
        factors.push(Factor {
            operation: stated.take().unwrap_or(Operation::Multiply),
            value: Expr {
                kind,
                span: child.span(),
            },
        });
    }
    Ok(match factors.len() {
        1 => factors.remove(0).value,
        _ => Expr {
            kind: ExprKind::Product(factors),
            span: node.span(),
        },
    })
}

/// The names after `under` in a question.
pub fn under(node: &Node) -> Result<Option<Vec<Spanned<Name>>>> {
    let mut clauses = node.all(Rule::under);
    let Some(clause) = clauses.next() else {
        return Ok(None);
    };
    if let Some(second) = clauses.next() {
        return Err(Diagnostic::at(
            second.span(),
            "`under` holds for the whole line, and is given twice",
        )
        .label(clause.span(), "first given here")
        .hint("to compare two cases, `find` each on a line of its own"));
    }
    let names = clause.all(Rule::name).map(|own| literal::name(&own));
    names.collect::<Result<_>>().map(Some)
}

pub fn check(node: &Node) -> Result<Check> {
    let word = node.first(Rule::name).map(|own| own.text().to_owned());
    Ok(Check {
        caption: caption(node).or(word),
        compared: compared(node)?,
        unit: conversion(node.all(Rule::conversion))?,
    })
}

pub fn compared(node: &Node) -> Result<Compared> {
    let (left, right) = expression::pair_inside(node)?;
    let [sign] = node.expect(Rule::comparison);
    Ok(Compared {
        left,
        right,
        rises: sign.text().starts_with(['<', '≤', '⩽']),
        strict: matches!(sign.text(), "<" | ">"),
    })
}
