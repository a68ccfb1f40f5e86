//! A problem with its `given` numbers in the stiffness and the loads from the start.
//!
//! An integral may have no one formula for all values of its symbols, as when the sign of one
//! decides between a logarithm and an arctangent. With their numbers, it has.

use crate::algebra::name::Name;
use crate::budget;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::evaluate::{is_coordinate, names};
use crate::syntax::tree::{Expectation, Expr, Problem, Setting, Spanned, Statement};

/// The fewest numbers with which the structure `is_solved`, if there are any.
pub fn needed(
    problem: &Problem,
    overrides: &[Setting],
    is_solved: impl Fn(&Problem) -> bool,
) -> Option<Vec<Setting>> {
    /// A symbol is kept only if that makes no long work of the solve.
    const MOST_STEPS_OF_A_TRY: u64 = 500_000;
    let mut fixed = candidates(problem, overrides);
    (!fixed.is_empty() && is_solved(&restated(problem, &fixed))).then_some(())?;
    for index in (0..fixed.len()).rev() {
        let mut fewer = fixed.clone();
        fewer.remove(index);
        let is_enough = || is_solved(&restated(problem, &fewer));
        if !fewer.is_empty() && budget::within(MOST_STEPS_OF_A_TRY, is_enough) == Some(true) {
            fixed = fewer;
        }
    }
    Some(fixed)
}

/// The numbers that a function of `x` in the structure depends on.
fn candidates(problem: &Problem, overrides: &[Setting]) -> Vec<Setting> {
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
    fixed.into_iter().cloned().collect()
}

/// `problem` with a `let` in place of each `fixed` number.
pub fn restated(problem: &Problem, fixed: &[Setting]) -> Problem {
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
    restated
}

/// An identity in a symbol cannot be decided from one number for it.
pub fn refuse_identities(problem: &Problem, fixed: &[Setting]) -> Result<()> {
    for line in &problem.statements {
        if let Statement::Expect(
            Expectation::Equal { right, .. } | Expectation::Unequal { right, .. },
        ) = &line.value
            && let Some((name, span)) =
                names(right).find(|(name, _)| fixed.iter().any(|own| own.name.value == **name))
        {
            let message = format!("this cannot be decided for all values of `{name}`");
            return Err(Diagnostic::at(span, message)
                .hint(format!("write the number of `{name}` in its place")));
        }
    }
    Ok(())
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
