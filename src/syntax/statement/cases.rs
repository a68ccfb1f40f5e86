//! Reads `case`, `combination`, `under` and `check`.

use super::keyword::{Keyword, Part};
use super::question::{caption, conversion};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::expression::{self, literal};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{
    CaseLine, Check, Combination, Compared, Expr, ExprKind, Factor, Operation, Problem, Sign,
    Spanned, Structure, Term,
};
use crate::syntax::tree::{Property, descendants};

pub fn case(node: &Node) -> Result<CaseLine> {
    Ok(CaseLine {
        name: literal::name(&node.children().expect_next())?,
        title: caption(node),
        restates_combination: false,
    })
}

/// Refuses the statement `node` in a case, unless it loads the structure or imposes a movement.
pub fn refuse_unless_load(keyword: Keyword, node: &Node, span: Span) -> Result<()> {
    let moves = [Rule::settlement, Rule::rotation].map(|rule| node.first(rule).is_some());
    let hint = match keyword {
        Keyword::Structure(part) if is_load(part) || moves.contains(&true) => return Ok(()),
        Keyword::Structure(Part::Support(_)) => {
            "a support holds in every case; only its movement can be in one, as in `settles 10 mm`"
        }
        Keyword::Structure(_) => {
            "the structure is the same in every case, so write this on a line of its own"
        }
        _ => "write it on a line of its own; a question names its case with `under`",
    };
    let message = format!(
        "this `{}` is no load, so it cannot be in a case",
        keyword.spelling()
    );
    Err(Diagnostic::at(span, message).hint(hint))
}

/// Adds to the `refusal` of what follows the colon of `case` how that goes on.
pub fn unknown_load(mut refusal: Diagnostic, case: &CaseLine, load: &Node) -> Diagnostic {
    let name = &case.name.value;
    let hint = match load.text().to_lowercase().contains("settle") {
        true => {
            format!("state the support again, as in `case {name}: roller B at 6 m settles 10 mm`")
        }
        false => format!("a load follows the colon, as in `case {name}: uniform q`"),
    };
    refusal.hints.clear();
    refusal.notes.clear();
    refusal.hint(hint)
}

/// In `case G: uniform g; point P at a` the force is in no case, and so acts in all.
pub fn loads_after_a_case(problem: &Problem, source: &str) -> Vec<Diagnostic> {
    let lines: Vec<Span> = match &problem.structure {
        Structure::Beam(all) => all.iter().map(|own| own.span).collect(),
        Structure::Frame(all) => all.iter().map(|own| own.span).collect(),
    };
    let cases = &problem.loadings.cases;
    let indent = |span: Span| {
        let line = source[..span.start].rsplit('\n').next().unwrap_or_default();
        line.len() - line.trim_start().len()
    };
    let doubts = lines.array_windows().filter_map(|&[first, next]| {
        let name = &cases
            .get(&first)
            .filter(|_| !cases.contains_key(&next))?
            .name
            .value;
        let word = source[next.range()]
            .split(|own: char| !own.is_alphabetic())
            .next()?;
        let goes_on = source[first.end..next.start].trim_matches([' ', '\t']) == ";"
            || indent(next) > indent(first);
        let is_load =
            matches!(Keyword::named(word), Some(Keyword::Structure(part)) if is_load(part));
        (goes_on && is_load).then(|| {
            Diagnostic::warning(
                next,
                "this load is in no case, so it acts in all of them, with no factor",
            )
            .hint(format!(
                "to put it in case `{name}`, write `case {name}:` before it too"
            ))
            .hint("if that is meant, write it before the cases")
        })
    });
    doubts.collect()
}

/// `ULS = 1.35 G + 1.5 Q` with no keyword, where `G` is a case and has no number.
pub fn sum_as_a_number(problem: &Problem, source: &str) -> Option<Diagnostic> {
    let defined = problem
        .statements
        .iter()
        .filter_map(|line| line.value.defined_name());
    let known: Vec<_> = defined
        .chain(problem.given().map(|own| &own.name))
        .collect();
    let is_case =
        |name: &Name| problem.loadings.has(name) && known.iter().all(|own| own.value != *name);
    problem.given().find_map(|setting| {
        let has_case = descendants(&setting.value)
            .any(|part| matches!(&part.kind, ExprKind::Name(name) if is_case(name)));
        let span = setting.name.span.to(setting.value.span);
        has_case.then(|| {
            Diagnostic::at(span, "this gives a number, and a case has none").hint(format!(
                "write `combination {}`",
                excerpt(&source[span.range()])
            ))
        })
    })
}

fn is_load(part: Part) -> bool {
    use Part::{Bar, Expansion, Length, Member, Node, Release, Spans, Spring, Stiffness, Support};
    !matches!(
        part,
        Length
            | Spans
            | Node
            | Member
            | Bar
            | Expansion
            | Stiffness(_)
            | Part::Property(Property::Foundation | Property::Mass)
            | Support(_)
            | Spring(_)
            | Release(_)
    )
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
    Ok(Expr::sum(terms, node.span()))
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
    Ok(Expr::product(factors, node.span()))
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
