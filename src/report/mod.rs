//! Puts the document of one problem together: its statement, working, results and figures.

mod cautions;
mod describe;
mod fixed_numbers;
mod illustrate;
mod typed;
mod warnings;

use crate::algebra::value::Value;
use crate::diagnostic::{Fault, Lines, Result};
use crate::document::derivation::DIGITS;
use crate::document::derivation::{Derivation, Expression, Parameter, Requirement};
use crate::document::text::Block;
use crate::mechanics;
use crate::methods;
use crate::methods::working::make_readable;
use crate::model::Problem;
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
    solved(tree, text, request).unwrap_or_else(|refusal| {
        let is_solved = |tree: &tree::Problem| {
            Problem::new(tree, &request.settings).is_ok_and(|own| mechanics::solve(&own).is_ok())
        };
        let may_retry = refusal.fault != Fault::Internal;
        let fixed = may_retry.then(|| fixed_numbers::needed(tree, &request.settings, is_solved));
        let fixed = fixed.flatten().ok_or(refusal)?;
        let note = fixed_numbers::note(&fixed, text.text);
        let mut derivation = fixed_numbers::refuse_identities(tree, &fixed)
            .and_then(|()| solved(&fixed_numbers::restated(tree, &fixed), text, request)?)
            .map_err(|refusal| refusal.note(note.clone()))?;
        derivation
            .notes
            .insert(0, format!("In this problem, {note}.").into());
        derivation.fixed_names = fixed
            .into_iter()
            .map(|setting| setting.name.value)
            .collect();
        Ok(derivation)
    })
}

/// The outer error is a refusal of the structure, and the inner one of a question.
fn solved(tree: &tree::Problem, text: &Lines, request: &Request) -> Result<Result<Derivation>> {
    let problem = Problem::new(tree, &request.settings).at(tree.header)?;
    let explained = |refusal| problem.units.explain(refusal);
    let solution = mechanics::solve(&problem)
        .at(tree.header)
        .map_err(explained)?;
    Ok(answer(&problem, &solution, tree, text, request).map_err(explained))
}

fn answer(
    problem: &Problem,
    solution: &mechanics::Solution<'_>,
    tree: &tree::Problem,
    text: &Lines,
    request: &Request,
) -> Result<Derivation> {
    let context = &Context {
        problem,
        solution,
        tree,
        lines: text,
        layout: problem.layout(),
        standing: problem.assumptions_along_x(),
    };
    let mut evaluator = Evaluator::new(context);
    evaluator.read_given(&request.settings)?;
    methods::applies(problem, solution)?;
    let mut answers = questions::answer(evaluator)?;
    let mut steps = Vec::new();
    if request.steps && problem.cases.is_empty() {
        let (goals, layout) = (std::mem::take(&mut answers.goals), &context.layout);
        let numbers = answers.given.numbers();
        steps = methods::steps(
            problem,
            solution,
            methods::Request {
                goals,
                layout,
                numbers,
            },
        );
    }

    let mut description = Vec::new();
    if request.description {
        description = describe::problem(&answers);
        let rounded = description.iter_mut().map(|block| {
            problem.has_decimals && make_readable(block, &problem.units, &problem.digits)
        });
        if rounded.fold(false, |any, own| any | own) && !problem.digits.is_set() {
            let words =
                format!("Numbers are carried exactly, and long ones shown to {DIGITS} digits.");
            description.push(Block::Paragraph(words.into()));
        }
    }

    answers.warnings.extend(cautions::missing_supports(context));

    Ok(Derivation {
        name: tree.name.clone(),
        title: tree.title.clone(),
        description,
        signs: describe::signs(problem),
        units: problem.units.bases().map(|bases| bases.map(printed)),
        parameters: parameters(&answers),
        fixed_names: Vec::new(),
        requirements: requirements(&answers),
        assumptions: problem.assumptions_along_x(),
        figures: match request.figures {
            true => illustrate::figures(&answers),
            false => Default::default(),
        },
        abbreviations: answers.results.abbreviations(),
        named_parts: answers.results.named_parts(),
        warnings: warnings::gather(&answers, &request.settings),
        steps,
        findings: answers.results.findings,
        paragraphs: answers.results.paragraphs,
        summaries: answers.results.summaries,
        digits: problem.digits.is_set().then(|| problem.digits.or(DIGITS)),
        notes: answers.results.notes,
        verdicts: answers.verdicts,
        checks: answers.results.checks,
    })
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
