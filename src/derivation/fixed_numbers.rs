//! A problem with its `given` numbers in the stiffness and the loads from the start.
//!
//! An integral may have no one formula for all values of its symbols, as when the sign of one
//! decides between a logarithm and an arctangent. With their numbers, it has.

use crate::algebra::name::Name;
use crate::model::evaluate::{is_coordinate, names};
use crate::syntax::tree::{Expr, Problem, Setting, Spanned, Statement};

/// `problem` with a `let` in place of each number that a function of `x` in its structure depends
/// on, and those settings. `None` if there is no such number.
pub fn restated(problem: &Problem, overrides: &[Setting]) -> Option<(Problem, Vec<Setting>)> {
    let setting = |name: &Name| {
        let mut all = overrides.iter().chain(problem.given());
        all.find(|setting| setting.name.value == *name)
    };
    let definition = |name: &Name| {
        let lets = problem
            .statements
            .iter()
            .find_map(|line| match &line.value {
                Statement::Let { name: own, value } if own.value == *name => Some(value),
                _ => None,
            });
        lets.or(setting(name).map(|setting| &setting.value))
    };
    let mut fixed: Vec<&Setting> = Vec::new();
    for expr in problem.structure.expressions() {
        let used = names_behind(expr, &definition);
        if used.iter().any(|name| is_coordinate(name)) {
            for setting in used.into_iter().filter_map(setting) {
                if !fixed.contains(&setting) {
                    fixed.push(setting);
                }
            }
        }
    }
    // A number that is written with another comes after it.
    fixed.sort_by_cached_key(|setting| names_behind(&setting.value, &definition).len());
    let fixed: Vec<Setting> = fixed.into_iter().cloned().collect();

    let mut restated = problem.clone();
    for line in &mut restated.statements {
        if let Statement::Given(settings) = &mut line.value {
            settings.retain(|own| fixed.iter().all(|other| other.name.value != own.name.value));
        }
    }
    let lets = fixed
        .iter()
        .cloned()
        .map(|Setting { name, value }| Spanned {
            span: name.span.to(value.span),
            value: Statement::Let { name, value },
        });
    restated.statements.splice(0..0, lets);
    (!fixed.is_empty()).then_some((restated, fixed))
}

/// The names in `expr`, and in their definitions at any depth.
fn names_behind<'a>(
    expr: &'a Expr,
    definition: &impl Fn(&Name) -> Option<&'a Expr>,
) -> Vec<&'a Name> {
    let (mut found, mut pending) = (Vec::new(), vec![expr]);
    while let Some(expr) = pending.pop() {
        for (name, _) in names(expr) {
            if !found.contains(&name) {
                found.push(name);
                pending.extend(definition(name));
            }
        }
    }
    found
}

/// Says that these `settings` of `text` are no longer symbols.
pub fn note(settings: &[Setting], text: &str) -> String {
    let written = settings
        .iter()
        .map(|own| &text[own.name.span.to(own.value.span).range()]);
    format!(
        "no one formula covers all values of the symbols, so these are numbers from the start: {}",
        written.collect::<Vec<_>>().join(", ")
    )
}
