//! `find`: one result, in the author's form if one is stated, or all the reactions.

use super::evaluator::Evaluator;
use super::names::Meaning;
use super::results::Results;
use super::{defaults, expect};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::{Answer, Verdict};
use crate::methods::goals::Target;
use crate::model::evaluate::names;
use crate::model::typed::as_typed;
use crate::notation::formula::Formula;
use crate::syntax::tree::{Expectation, Expr, ExprKind, Find, Function};

/// Adds the result, and says whether its stated form is right.
pub fn one<'a>(
    find: &Find,
    span: Span,
    evaluator: &mut Evaluator<'a>,
    results: &mut Results<'a>,
) -> Result<Option<Verdict>> {
    let (context, name) = (evaluator.context, &find.name.value);
    let value = evaluator.define(&find.name, &find.value)?;
    evaluator.add_goal(name, Target::Result(value.clone()));
    let scale = context.scale_of_question(&find.value, find.unit.as_ref());
    let presenter = results.presenter(evaluator);
    let meaning = context.meaning(&find.value);
    let mut finding = presenter.finding(name.clone(), (value, scale.clone()), meaning, span)?;
    finding.caption = find.caption.clone();
    evaluator.name_if_extreme(&mut finding, &find.value);
    evaluator.tell_loading(&mut finding);
    if find.is_unnamed {
        let stops = evaluator
            .goals
            .all
            .last_mut()
            .into_iter()
            .flat_map(|own| &mut own.stops);
        stops.for_each(|own| own.has_name = false);
        finding.label = context.label(&find.value);
        // Only words add to that.
        finding.meaning = context.in_words(&find.value);
    }
    let verdict = (find.form.as_ref()).map(|form| proved(find, form, span, evaluator));
    let verdict = verdict.transpose()?;
    let holds = verdict.as_ref().is_some_and(|own| own.failure.is_none());
    match (find.form.as_ref().filter(|_| holds), &find.value.kind) {
        (Some(form), _) => evaluator
            .goals
            .end_in(name, as_typed(form, &context.problem.units)),
        (None, ExprKind::Call { .. } | ExprKind::Name(_)) => {}
        (None, _) => evaluator.goals.end_in(name, context.label(&find.value)),
    }
    match find.form.as_ref().filter(|_| holds) {
        Some(form) => results.write_as_chosen(&mut finding, form, &scale, evaluator)?,
        None => results.write_in_earlier_results(&mut finding, find, &scale, evaluator)?,
    }
    if let (Some(label), true) = (&symbol_for(&finding.label), find.is_unnamed)
        && !evaluator.names.contains(label)
        && context.definition_of(label).is_none()
    {
        evaluator.goals.rename(name, label);
    }
    if find.is_unnamed {
        evaluator.goals.relabel(name, &finding.label);
    }
    results.findings.push(finding);
    Ok(verdict)
}

/// What the working may call a result that has no name but this `label`.
fn symbol_for(label: &Formula) -> Option<Name> {
    match label {
        Formula::Symbol(name) => Some(name.clone()),
        Formula::Function {
            name, arguments, ..
        } if name.as_str() == Function::Sway.name() => match &arguments[..] {
            [Formula::Symbol(node)] => Some(Name::new(&format!("Delta_{node}"))),
            _ => None,
        },
        _ => None,
    }
}

fn proved(find: &Find, form: &Expr, span: Span, evaluator: &mut Evaluator<'_>) -> Result<Verdict> {
    let name = &find.name.value;
    if let Some((_, own)) = names(form).find(|(own, _)| *own == name) {
        let refusal = Diagnostic::at(
            own,
            format!("the form of `{name}` cannot hold `{name}` itself"),
        );
        return Err(refusal.hint("write it in the symbols of the problem and in earlier names"));
    }
    let left = Expr {
        kind: ExprKind::Name(name.clone()),
        span: find.value.span,
    };
    let right = form.clone();
    evaluator.start_statement();
    expect::verdict(evaluator, &Expectation::Equal { left, right }, span)
}

/// Adds the reactions under their default names, which later lines may use.
pub fn reactions<'a>(
    span: Span,
    evaluator: &mut Evaluator<'a>,
    results: &mut Results<'a>,
) -> Result<()> {
    let first = results.findings.len();
    defaults::add_reactions(evaluator, results)?;
    for finding in &mut results.findings[first..] {
        (finding.is_default, finding.span) = (false, span);
        if let Answer::Quantity(quantity) = &finding.answer {
            let (value, bounds) = (quantity.expression.value.clone(), Vec::new());
            let meaning = Meaning::Value {
                value,
                bounds,
                span,
            };
            evaluator.names.insert(finding.name.clone(), meaning);
        }
    }
    Ok(())
}
