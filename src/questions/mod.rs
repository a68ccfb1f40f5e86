//! Answers the questions of a solved problem, or gives the default results if it asks none.

mod caption;
mod check;
pub mod context;
mod defaults;
mod domain;
pub mod evaluator;
mod expect;
mod find;
mod functions;
pub mod given;
mod goals;
mod homogeneity;
pub mod measure;
mod names;
mod relate;
pub mod results;
mod searches;
mod table;
mod under;
pub mod values;

use std::collections::BTreeMap;

use self::context::Context;
use self::evaluator::Evaluator;
use self::given::Given;
use self::names::Names;
use self::results::Results;
pub use self::under::Asked;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::Verdict;
use crate::mechanics::Solution;
use crate::methods::goals::{Goal, Target};
use crate::model::Loading;
use crate::model::evaluate::Placed;
use crate::syntax::tree::{Spanned, Statement};

pub struct Answers<'a> {
    pub context: &'a Context<'a>,
    pub names: Names<'a>,
    pub given: Given,
    pub results: Results<'a>,
    pub goals: Vec<Goal>,
    pub modes: Vec<crate::methods::waves::Asked>,
    pub verdicts: Vec<Verdict>,
    /// What the results read under each loading, which the figures then show.
    pub asked: BTreeMap<Option<Loading>, Asked>,
    pub warnings: Vec<Diagnostic>,
}

/// Answers each statement in turn.
pub fn answer(mut evaluator: Evaluator<'_>) -> Result<Answers<'_>> {
    let context = evaluator.context;
    let (mut results, mut verdicts) = (Results::new(context), Vec::new());
    results.notes.extend(context.note_on_stranded_factors());
    for statement in &context.tree.statements {
        evaluator.start_statement();
        evaluator.enter(statement.span)?;
        evaluator.under.is_shown = !matches!(
            statement.value,
            Statement::Expect(_) | Statement::Let { .. }
        );
        let verdict = answer_one(statement, &mut evaluator, &mut results);
        verdicts.extend(verdict.at(statement.span)?);
        evaluator.leave()?;
    }
    if results.findings.is_empty() {
        evaluator.under.is_shown = true;
        defaults::add(&mut evaluator, &mut results)?;
    }
    for loading in Vec::from_iter(
        evaluator
            .under
            .asked
            .iter()
            .filter(|own| own.1.forces || own.1.displacements)
            .map(|own| *own.0),
    ) {
        evaluator.under.start(Vec::from_iter(loading));
        let note = evaluator
            .weigh_thrust()
            .filter(|own| !results.notes.contains(own));
        results.notes.extend(note);
    }
    if let Solution::Elastica(solution) = context.solution {
        results.present_large_deflections(&evaluator, solution)?;
    }
    results
        .notes
        .extend(evaluator.searches.note_on_positive_loads(&evaluator.given));
    results.name_roots(&evaluator)?;
    Ok(Answers {
        context,
        names: evaluator.names,
        given: evaluator.given,
        results,
        goals: evaluator.goals.all,
        modes: evaluator.spectra.shown,
        verdicts,
        asked: evaluator.under.asked,
        warnings: evaluator.warnings,
    })
}

fn answer_one<'a>(
    statement: &Spanned<Statement>,
    evaluator: &mut Evaluator<'a>,
    results: &mut Results<'a>,
) -> Result<Option<Verdict>> {
    let span = statement.span;
    match &statement.value {
        Statement::Let { name, value: expr } => {
            let value = evaluator.define(name, expr)?;
            evaluator.note_definition(&name.value, expr);
            evaluator.add_goal(&name.value, Target::Definition(value));
        }
        Statement::Find(own) => return find::one(own, span, evaluator, results),
        Statement::FindReactions => find::reactions(span, evaluator, results)?,
        Statement::Note(text) => results.add_paragraph(text),
        Statement::Relate {
            name,
            caption,
            left,
            right,
            quantities,
            form,
        } => {
            let mut finding =
                evaluator.relate(name, [left, right], (quantities, form.as_deref()), span)?;
            finding.caption = caption.clone();
            evaluator.tell_loading(&mut finding);
            results.findings.push(finding);
        }
        Statement::Table(own) => {
            let mut finding = table::finding(evaluator, own, span)?;
            evaluator.tell_loading(&mut finding);
            results.findings.push(finding);
            evaluator.add_goal(&own.name.value, Target::Table);
        }
        Statement::Expect(own) => return expect::verdict(evaluator, own, span).map(Some),
        Statement::Check(own) => {
            let check = check::one(own, span, evaluator, results)?;
            results.checks.push(check);
        }
        Statement::Given(_)
        | Statement::Units(_)
        | Statement::Digits(_)
        | Statement::Assume(_)
        | Statement::PositiveDeflection(_)
        | Statement::PositiveMoment(_)
        | Statement::Method(_)
        | Statement::Theory(_) => {}
    }
    Ok(None)
}
