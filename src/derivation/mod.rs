//! Answers the questions of a solved problem.

mod bounds;
mod caption;
mod cautions;
mod defaults;
mod describe;
mod elastica;
mod expect;
mod extremes;
pub mod figure;
mod fixed_numbers;
mod frame_defaults;
mod functions;
mod given;
mod homogeneity;
mod illustrate;
mod measure;
mod mismatch;
mod named_parts;
mod names;
mod numerical;
mod present;
mod questions;
mod readable;
mod relate;
pub mod report;
mod roots;
mod rounding;
mod stored;
mod substitution;
mod table;
mod typed;
mod warnings;

use self::questions::Questions;
use self::report::{Derivation, Expression, Parameter, Requirement};
pub use self::stored::read_value;
use crate::algebra::value::Value;
use crate::diagnostic::{Fault, Lines, Result};
use crate::mechanics;
use crate::model::Problem;
use crate::model::evaluate::Placed;
use crate::model::order::Reason;
use crate::model::units::printed;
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
    let mut questions = Questions::new(problem, solution, tree, text);
    questions.read_given(&request.settings)?;
    let numbers = questions.given.numbers();
    let steps = crate::methods::steps(problem, solution, numbers, request.steps)?;
    questions.steps = request.steps.then_some(steps);
    for statement in &tree.statements {
        questions.answer(statement).at(statement.span)?;
    }
    if questions.findings.is_empty() {
        questions.add_default_results()?;
    }
    if let mechanics::Solution::Elastica(solution) = solution {
        questions.present_large_deflections(solution)?;
    }

    let mut description = Vec::new();
    if request.description {
        description = describe::problem(&questions);
        let steps = questions.steps.as_deref_mut().unwrap_or_default();
        rounding::make_readable(problem, &mut description, steps);
    }

    questions.warn_of_missing_supports();
    questions.notes.extend(questions.note_on_positive_loads());
    let roots = questions.name_roots()?;

    Ok(Derivation {
        name: tree.name.clone(),
        title: tree.title.clone(),
        description,
        signs: describe::signs(problem),
        units: problem.units.bases().map(|bases| bases.map(printed)),
        parameters: parameters(&questions),
        fixed_names: Vec::new(),
        requirements: requirements(&questions),
        assumptions: problem.assumptions_along_x(),
        figures: match request.figures {
            true => illustrate::figures(&questions),
            false => Default::default(),
        },
        named_parts: [roots, questions.named_parts()].concat(),
        warnings: warnings::gather(&questions, &request.settings),
        steps: questions.steps.unwrap_or_default(),
        findings: questions.findings,
        notes: questions.notes,
        verdicts: questions.verdicts,
    })
}

fn parameters(questions: &Questions<'_>) -> Vec<Parameter> {
    let own = questions.problem.symbols.iter().map(|(symbol, _)| symbol);
    own.chain(&questions.given.new_symbols)
        .map(|symbol| Parameter {
            symbol: symbol.clone(),
            given: questions.given.written(symbol).cloned(),
            unit: questions.working_unit(symbol),
        })
        .collect()
}

/// That the symbols are positive, and all that the problem states or implies beyond that.
fn requirements(questions: &Questions<'_>) -> Vec<Requirement> {
    let (problem, layout) = (questions.problem, &questions.layout);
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
