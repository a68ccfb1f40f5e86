//! A load such as `q(x)`, which is any function: where its name may stand, and where not.

use std::collections::BTreeSet;

use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::expression::call::unknown_function;
use crate::syntax::tree::{Expr, ExprKind, Problem, Statement, descendants};

/// A refusal for each call of a function that is no load, and each other use of a load's name.
pub fn refusals(problem: &Problem, source: &str) -> Vec<Diagnostic> {
    let loads = problem.general_loads();
    let intensities = problem.structure.varying_intensities();
    let in_structure = problem.structure.expressions().into_iter();
    let in_structure =
        in_structure.map(|expr| (expr, intensities.iter().any(|own| own.span == expr.span)));
    let in_statements = problem.statements.iter().flat_map(|line| {
        let is_datum = matches!(
            line.value,
            Statement::Given(_) | Statement::Assume(_) | Statement::Method(_)
        );
        let expressions = line.value.expressions().into_iter();
        expressions.map(move |expr| (expr, !is_datum))
    });
    let mut refusals = Vec::new();
    for (expr, admits_loads) in in_structure.chain(in_statements) {
        let mut called = BTreeSet::new();
        descendants(expr).for_each(|part| {
            if let Some((name, _)) = part.as_general_load() {
                called.insert(name.span);
                if !loads.contains_key(name.value) {
                    refusals.push(unknown_function(source, part.span, name.span));
                } else if !admits_loads {
                    refusals.push(misplaced(name.value, part.span));
                }
            } else if let ExprKind::Name(name) = &part.kind
                && let Some(stated) = loads.get(name).filter(|_| !called.contains(&part.span))
            {
                refusals.push(also_a_symbol(name, part.span, *stated).hint(format!(
                    "for the load, write `{name}(x)`; for a symbol, choose another name"
                )));
            }
        });
    }
    let defined = problem
        .statements
        .iter()
        .filter_map(|line| match &line.value {
            Statement::Let { name, .. } => Some(name),
            _ => None,
        });
    for name in defined.chain(problem.given().map(|setting| &setting.name)) {
        let Some(stated) = loads.get(&name.value) else {
            continue;
        };
        let own = &name.value;
        refusals.push(
            also_a_symbol(own, name.span, *stated)
                .hint(format!("if `{own}` is the load, write `distributed {own}`; to multiply, write `{own}*x`"))
                .hint(format!("to put a load into a result, write `subs(…, {own}(x), LOAD)`")),
        );
    }
    refusals
}

/// The refusal of the first call of an unknown function in `expr`, which belongs to no problem.
pub fn unknown_call(expr: &Expr, source: &str) -> Option<Diagnostic> {
    descendants(expr).find_map(|part| {
        let (name, _) = part.as_general_load()?;
        Some(unknown_function(source, part.span, name.span))
    })
}

fn also_a_symbol(name: &Name, span: Span, stated: Span) -> Diagnostic {
    Diagnostic::at(
        span,
        format!("`{name}` is a function of `x`, so it cannot be a symbol too"),
    )
    .label(stated, "this load is any function")
}

fn misplaced(name: &Name, span: Span) -> Diagnostic {
    Diagnostic::at(span, format!("the load `{name}(x)` cannot stand here"))
        .note("a load that is any function stands only after `distributed`, and in questions")
}
