//! The steps of a page: one working, or one for each case or combination that its results are under.

use super::describe;
use crate::algebra::name::Name;
use crate::document::derivation::Derivation;
use crate::document::text::{Block, Inline, Step, Topic, prose};
use crate::mechanics;
use crate::methods;
use crate::methods::goals::Goal;
use crate::model::{Loading, Problem};
use crate::questions::Answers;

/// No reader follows the same method through more.
const MOST_WORKED: usize = 4;

/// Gives `page` its steps. Its results then do not repeat a table of the working.
pub fn add_steps(page: &mut Derivation, answers: &Answers<'_>) {
    for (index, (step, under)) in steps(answers).into_iter().enumerate() {
        let is_under = |name: &Name| {
            (page.findings.iter()).any(|own| own.name == *name && own.under.as_ref() == under)
        };
        for summary in &mut page.summaries {
            let is_given = summary.topic.is_some() && summary.topic == step.gives;
            if is_given && summary.covers.first().is_some_and(is_under) {
                // A reader looks for end forces among the results, and for curves in the figure.
                let words = "The end forces of the members are tabulated in step ";
                let pointer = Block::Paragraph(prose![words, Inline::StepNumber(index), "."]);
                summary.blocks =
                    Vec::from_iter((step.gives == Some(Topic::EndForces)).then_some(pointer));
            }
        }
        page.steps.push(step);
    }
}

/// Each with the case or combination that it is under.
fn steps<'a>(answers: &'a Answers<'_>) -> Vec<(Step, Option<&'a Name>)> {
    let context = answers.context;
    let request = |goals, follows_another| methods::Request {
        goals,
        layout: &context.layout,
        numbers: answers.given.numbers(),
        follows_another,
    };
    let cases = &context.problem.cases;
    if cases.is_empty() {
        let goals = answers.goals.clone();
        let steps = methods::steps(context.problem, context.solution, request(goals, false));
        let steps = with_switches(steps, context.problem, None);
        return steps.into_iter().map(|own| (own, None)).collect();
    }
    let mut steps: Vec<(Step, _)> = Vec::new();
    for loading in worked_loadings(answers) {
        let name = loading.map(|own| cases.name(own));
        let Ok(problem) = context
            .problem
            .under(context.tree, loading)
            .and_then(mechanics::prepared)
        else {
            continue;
        };
        let Ok(solution) = mechanics::solve(&problem) else {
            continue;
        };
        let goals = (answers.goals.iter())
            .filter(|own| {
                if reads(own) {
                    own.under == loading
                } else {
                    !own.is_result()
                }
            })
            .map(|own| without_suffix(own, name));
        let own = methods::steps(
            &problem,
            &solution,
            request(goals.collect(), !steps.is_empty()),
        );
        let own = with_switches(own, context.problem, loading);
        let under = name.map_or(", with no factors".to_owned(), |own| {
            format!(", under {own}")
        });
        let (before, equations) = (
            steps.len(),
            steps.iter().filter_map(|(own, _)| own.last_number()).max(),
        );
        steps.extend(own.into_iter().map(|mut step| {
            step.renumber(before, equations.unwrap_or(0));
            step.title.push(under.as_str());
            (step, name)
        }));
    }
    if let Some((last, _)) = steps
        .last_mut()
        .filter(|_| loadings(answers).len() > MOST_WORKED)
    {
        let words = "The other cases and combinations are worked in the same way.";
        last.blocks.push(Block::Paragraph(words.into()));
    }
    steps
}

/// `steps`, led by the meaning of the switches of any patterned loads.
fn with_switches(mut steps: Vec<Step>, problem: &Problem, loading: Option<Loading>) -> Vec<Step> {
    if let Some(first) = steps.first_mut() {
        first.blocks.splice(
            0..0,
            describe::switches(problem, loading).map(Block::Paragraph),
        );
    }
    steps
}

/// The loadings whose working a page shows. `None` is every load once.
pub fn worked_loadings(answers: &Answers<'_>) -> Vec<Option<Loading>> {
    let mut all = loadings(answers);
    all.truncate(MOST_WORKED);
    all
}

/// Those that the results are read under, in the order of the results.
fn loadings(answers: &Answers<'_>) -> Vec<Option<Loading>> {
    let mut found = Vec::new();
    for goal in answers
        .goals
        .iter()
        .filter(|own| own.is_result() && reads(own))
    {
        if !found.contains(&goal.under) {
            found.push(goal.under);
        }
    }
    found
}

fn reads(goal: &Goal) -> bool {
    !(goal.queries.is_empty() && goal.points.is_empty() && goal.stops.is_empty())
}

/// The title of a step names its combination, so `R_A_ULS` is `R_A` there.
fn without_suffix(goal: &Goal, under: Option<&Name>) -> Goal {
    let stem = under.and_then(|own| goal.name.as_str().strip_suffix(&format!("_{own}")));
    Goal {
        name: stem
            .filter(|own| own.contains('_'))
            .map_or(goal.name.clone(), Name::new),
        ..goal.clone()
    }
}
