//! Puts the document of one problem together: its statement, working, results and figures.

mod cautions;
mod data;
mod definitions;
mod describe;
mod fixed_numbers;
mod illustrate;
mod restate;
mod sizes;
#[cfg(test)]
mod tests;
mod typed;
mod warnings;
mod working;

use self::data::Data;
use self::definitions::{Definitions, with_lets};
use self::fixed_numbers::Cause;
use self::restate::Restatement;
use crate::algebra::value::Value;
use crate::budget;
use crate::diagnostic::{Fault, Lines, Result};
use crate::document::derivation::DIGITS;
use crate::document::derivation::{Derivation, Expression, Parameter, Requirement};
use crate::document::text::Block;
use crate::mechanics;
use crate::methods;
use crate::methods::working::make_readable;
use crate::model::evaluate::{Placed, names};
use crate::model::order::Reason;
use crate::model::units::printed;
use crate::questions;
use crate::questions::Answers;
use crate::questions::context::Context;
use crate::questions::evaluator::Evaluator;
use crate::syntax::tree;

/// What the caller wants of a derivation, beyond what the file says.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// Whether to state the problem in words.
    pub description: bool,
    /// Whether to write the working.
    pub steps: bool,
    /// Whether to gather what figures show.
    pub figures: bool,
    /// Numbers for symbols, which override `given`. Their spans point into `text` too.
    pub settings: Vec<tree::Setting>,
}

/// Solves the problem that `tree` states in `text`, and answers its questions.
pub fn derive(tree: &tree::Problem, text: &Lines, request: &Request) -> Result<Derivation> {
    if fixed_numbers::would_be_long(tree, &request.settings)
        && let Some(Ok(derivation)) = at_given_numbers(tree, text, request, Cause::Length)
    {
        return Ok(derivation);
    }
    solved(tree, text, request).unwrap_or_else(|refusal| {
        let may_retry = refusal.fault != Fault::Internal;
        let retried = may_retry.then(|| at_given_numbers(tree, text, request, Cause::Cases));
        retried.flatten().ok_or(refusal)?
    })
}

/// The same with the given numbers in the structure from the start, if that can be solved.
fn at_given_numbers(
    tree: &tree::Problem,
    text: &Lines,
    request: &Request,
    cause: Cause,
) -> Option<Result<Derivation>> {
    let is_solved = |tree: &tree::Problem| match cause {
        Cause::Length => fixed_numbers::is_short(tree, &request.settings) == Some(true),
        Cause::Cases => {
            mechanics::Prepared::new(tree, &request.settings).is_ok_and(|own| own.solve().is_ok())
        }
    };
    let definitions = Definitions::of(tree, &request.settings);
    let fixed = fixed_numbers::needed(tree, &definitions, is_solved)?;
    let note = fixed_numbers::note(&fixed, text.text, cause);
    let outcome = fixed_numbers::refuse_identities(tree, &fixed)
        .and_then(|()| solved(&with_lets(tree, &fixed), text, request)?);
    Some(
        outcome
            .map_err(|refusal| refusal.note(note.clone()))
            .map(|mut derivation| {
                derivation
                    .notes
                    .insert(0, format!("In this problem, {note}.").into());
                derivation.fixed_names = fixed
                    .into_iter()
                    .map(|own| own.name.value.clone())
                    .collect();
                derivation
            }),
    )
}

fn solved(tree: &tree::Problem, text: &Lines, request: &Request) -> Result<Result<Derivation>> {
    with_answers(tree, text, request, |stated| {
        let mut derivation = results(stated, request);
        // The results are there whatever the page spends.
        let restated = budget::aside(|| restated(stated, &derivation, request));
        derivation.restated = restated.flatten().map(Box::new);
        if derivation.restated.is_none() {
            complete(&mut derivation, [stated, stated], None, request);
        }
        derivation
    })
}

/// Solves `tree`, answers its questions, and hands the answers to `write`. The outer error is a
/// refusal of the structure, and the inner one of a question.
fn with_answers<T>(
    tree: &tree::Problem,
    text: &Lines,
    request: &Request,
    write: impl FnOnce(&Answers<'_>) -> T,
) -> Result<Result<T>> {
    budget::heed()?;
    let prepared = mechanics::Prepared::new(tree, &request.settings).at(tree.header)?;
    let problem = &prepared.stated;
    let explained = |refusal| problem.units.explain(refusal);
    let (solution, wholes) = &prepared.solve().at(tree.header).map_err(explained)?;
    let context = &Context {
        problem,
        solution,
        wholes,
        tree,
        lines: text,
        layout: problem.layout(),
        standing: problem.assumptions_along_x(),
    };
    let answer = || {
        budget::heed()?;
        let mut evaluator = Evaluator::new(context);
        evaluator.read_given(&request.settings)?;
        methods::applies(problem, context.solution)?;
        let mut answers = questions::answer(evaluator)?;
        answers.warnings.extend(cautions::missing_supports(context));
        budget::heed()?;
        Ok(write(&answers))
    };
    Ok(answer().map_err(explained))
}

/// The page of the restated problem, if there is one and it has the results of `derivation`.
fn restated(
    stated: &Answers<'_>,
    derivation: &Derivation,
    request: &Request,
) -> Option<Derivation> {
    let restatement = restate::of(stated, &request.settings)?;
    let mut tree = restatement.tree.clone();
    (tree.statements).retain(|line| !matches!(line.value, tree::Statement::Expect(_)));
    let write = |answers: &Answers<'_>| {
        restate::agrees(stated, &restatement, answers).then_some(())?;
        let mut page = Derivation {
            warnings: derivation.warnings.clone(),
            verdicts: derivation.verdicts.clone(),
            ..results(answers, request)
        };
        page.findings
            .iter_mut()
            .for_each(|own| restate::keep_question(own, &derivation.findings));
        complete(&mut page, [stated, answers], Some(&restatement), request);
        Some(page)
    };
    with_answers(&tree, stated.context.lines, request, write)
        .ok()?
        .ok()?
}

/// All that programs get.
fn results(answers: &Answers<'_>, request: &Request) -> Derivation {
    let Context { problem, tree, .. } = answers.context;
    Derivation {
        name: tree.name.clone(),
        title: tree.title.clone(),
        description: Vec::new(),
        data: Vec::new(),
        defined_by_data: Default::default(),
        signs: describe::signs(problem),
        units: problem.units.bases().map(|bases| bases.map(printed)),
        parameters: parameters(answers),
        fixed_names: Vec::new(),
        requirements: requirements(answers),
        assumptions: problem.assumptions_along_x(),
        figures: Default::default(),
        abbreviations: answers.results.abbreviations(),
        named_parts: answers.results.named_parts(),
        warnings: warnings::gather(answers, &request.settings),
        steps: Vec::new(),
        findings: answers.results.findings.clone(),
        paragraphs: answers.results.paragraphs.clone(),
        notes: answers.results.notes.clone(),
        verdicts: answers.verdicts.clone(),
        checks: answers.results.checks.clone(),
        summaries: answers.results.summaries.clone(),
        digits: problem.digits.is_set().then(|| problem.digits.or(DIGITS)),
        restated: None,
    }
}

/// Adds what only readers get: the problem as it is `stated`, and the working and figures of `answers`.
fn complete(
    page: &mut Derivation,
    [stated, answers]: [&Answers<'_>; 2],
    restatement: Option<&Restatement>,
    request: &Request,
) {
    let problem = stated.context.problem;
    let data = Data::of(stated, &request.settings, restatement);
    page.defined_by_data = data.defined.clone();
    page.data = data.blocks();
    if request.description {
        page.description = describe::problem(stated, answers);
        let rounded = page.description.iter_mut().map(|block| {
            problem.has_decimals && make_readable(block, &problem.units, &problem.digits)
        });
        if rounded.fold(false, |any, own| any | own) && !problem.digits.is_set() {
            let words =
                format!("Numbers are carried exactly, and long ones shown to {DIGITS} digits.");
            page.description.push(Block::Paragraph(words.into()));
        }
    }
    if request.steps {
        working::add_steps(page, answers);
        let (layout, numbers) = (&answers.context.layout, answers.given.numbers());
        let subject = (answers.context.problem, layout);
        methods::waves::add_modes(&mut page.steps, &answers.modes, subject, &numbers);
    }
    if request.figures {
        page.figures = illustrate::figures(answers);
    }
}

fn parameters(answers: &Answers<'_>) -> Vec<Parameter> {
    let own = answers
        .context
        .problem
        .symbols
        .iter()
        .map(|(symbol, _)| symbol);
    own.chain(&answers.given.new_symbols)
        .filter(|symbol| !answers.context.problem.general_loads.contains(symbol))
        .map(|symbol| Parameter {
            symbol: symbol.clone(),
            given: answers.given.written(symbol).cloned(),
            is_implied: (answers.context.tree.given())
                .any(|own| own.is_implied() && symbol.name().as_ref() == Some(&own.name.value)),
            unit: answers.context.working_unit(symbol),
            rests_on: (answers.context.tree.given())
                .filter(|own| symbol.name().as_ref() == Some(&own.name.value))
                .flat_map(|own| names(&own.value).map(|(name, _)| name.clone()))
                .collect(),
        })
        .collect()
}

/// That the symbols are positive, and all that the problem states or implies beyond that.
fn requirements(answers: &Answers<'_>) -> Vec<Requirement> {
    let (problem, layout) = (
        answers.context.problem,
        answers.context.layout.without_names(),
    );
    let shown = |value: &Value| Expression {
        value: value.clone(),
        formula: layout.formula(value),
    };
    let requirement = |lesser: &Value, greater: &Value, may_be_equal| Requirement {
        lesser: shown(lesser),
        greater: shown(greater),
        may_be_equal,
    };
    let symbols = problem.symbols.iter().map(|(symbol, _)| symbol);
    let positive = symbols.filter(|symbol| problem.order.is_positive_from_the_start(symbol));
    let stated = problem.order.essential_requirements().into_iter();
    positive
        .map(|symbol| requirement(&Value::zero(), &symbol.into(), false))
        .chain(
            stated.map(|r| requirement(&r.lesser, &r.greater, r.reason == Reason::AssumedOrEqual)),
        )
        .collect()
}
