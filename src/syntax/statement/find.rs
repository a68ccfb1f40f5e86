//! Reads `find`, whose name, caption and form may each be left out.

use std::collections::BTreeSet;

use super::question::{caption, conversion};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::expression::{self, literal};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::tree::{ExprKind, Find, Function, Problem, Spanned, Statement, descendants};

pub fn read(node: &Node) -> Result<Statement> {
    if node.first(Rule::all_reactions).is_some() {
        return Ok(Statement::FindReactions);
    }
    let (node, form) =
        split_after_number(node).unwrap_or_else(|| (node.clone(), node.first(Rule::form)));
    let value = expression::inside(&node)?;
    let name = node
        .first(Rule::name)
        .as_ref()
        .map(literal::name)
        .transpose()?;
    if let (None, ExprKind::Name(word)) = (&name, &value.kind)
        && Function::named(word.as_str()).is_some()
        && node.first(Rule::caption).is_none()
    {
        return Err(Diagnostic::at(
            value.span,
            format!("`{word}` is a function, and needs its arguments"),
        )
        .hint(match Function::named(word.as_str()) {
            Some(Function::Reaction) => {
                "write `find reactions` for all, or `find reaction(A)` for one"
            }
            _ => "write a line such as `find deflection(x)` or `find max(moment(x))`",
        }));
    }
    if name.is_none()
        && matches!(&value.kind, ExprKind::Name(word) if word.as_str() == "reactions")
        && node.first(Rule::conversion).is_some()
    {
        return Err(Diagnostic::at(
            node.span(),
            "reactions may be forces and moments, so they take no one unit",
        )
        .hint("choose their units with a line such as `units kN, m`"));
    }
    let of_form = form.iter().flat_map(|own| own.all(Rule::conversion));
    Ok(Statement::Find(Find {
        is_unnamed: name.is_none(),
        name: name.unwrap_or(Spanned {
            value: Name::new("result"),
            span: value.span,
        }),
        caption: caption(&node),
        value,
        unit: conversion(node.all(Rule::conversion).chain(of_form))?,
        form: form.as_ref().map(expression::inside).transpose()?,
    }))
}

/// The statement and its form in `L/2 as -w`, where the grammar has taken `as` for a factor. It is
/// one only if the problem has such a symbol.
fn split_after_number<'a>(node: &Node<'a>) -> Option<(Node<'a>, Option<Node<'a>>)> {
    let mut pending: Vec<Node<'a>> = node.all(Rule::sum).collect();
    while let Some(part) = pending.pop() {
        if part.rule() == Rule::name && part.text() == "as" && !part.is_symbol() {
            let (whole, word) = (node.span(), part.span());
            let before = node.parse_again(Rule::find, Span::new(whole.start, word.start));
            let after = node.parse_again(Rule::lone_form, Span::new(word.start, whole.end));
            return Some((before.ok()?, after.ok()?.first(Rule::form)));
        }
        pending.extend(part.children());
    }
    None
}

/// Calls the results without names `result_1`, `result_2`, …, passing over names that are in use.
pub fn name_the_unnamed(problem: &mut Problem) {
    let is_unnamed =
        |line: &Spanned<Statement>| matches!(&line.value, Statement::Find(own) if own.is_unnamed);
    if !problem.statements.iter().any(is_unnamed) {
        return;
    }
    let defined = problem
        .statements
        .iter()
        .filter_map(|line| line.value.defined_name());
    let given = problem.given().map(|setting| &setting.name);
    let mut taken: BTreeSet<Name> = defined.chain(given).map(|own| own.value.clone()).collect();
    for expr in problem.structure.expressions() {
        taken.extend(descendants(expr).filter_map(|part| part.part_name()));
    }
    let numbered = (1..).map(|number| Name::new(&format!("result_{number}")));
    let free = numbered.filter(|name| !taken.contains(name));
    let unnamed = problem
        .statements
        .iter_mut()
        .filter_map(|line| match &mut line.value {
            Statement::Find(own) if own.is_unnamed => Some(own),
            _ => None,
        });
    for (find, name) in unnamed.zip(free) {
        find.name.value = name;
    }
}
