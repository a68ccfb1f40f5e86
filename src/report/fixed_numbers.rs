//! A problem with its `given` numbers in the stiffness and the loads from the start.
//!
//! An integral may have no one formula for all values of its symbols, as when the sign of one
//! decides between a logarithm and an arctangent. With their numbers, it has. A solution in waves of
//! several lengths has a formula, but one that nobody would read.

use crate::algebra::value::Value;
use crate::mechanics::{self, Solution};
use crate::syntax::tree::Setting;
use std::collections::BTreeSet;

use super::definitions::{Definition, Definitions, with_lets};
use crate::budget;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::evaluate::{is_coordinate, names};
use crate::syntax::tree::{Expectation, Problem, Statement};

/// The fewest numbers with which the structure `is_solved`, if there are any.
pub fn needed<'a>(
    problem: &Problem,
    definitions: &Definitions<'a>,
    is_solved: impl Fn(&Problem) -> bool,
) -> Option<Vec<Definition<'a>>> {
    /// A symbol is kept only if that makes no long work of the solve.
    const MOST_STEPS_OF_A_TRY: u64 = 500_000;
    let mut fixed = candidates(problem, definitions);
    (!fixed.is_empty() && is_solved(&with_lets(problem, &fixed))).then_some(())?;
    for index in (0..fixed.len()).rev() {
        let mut fewer = fixed.clone();
        fewer.remove(index);
        let is_enough = || is_solved(&with_lets(problem, &fewer));
        if !fewer.is_empty() && budget::within(MOST_STEPS_OF_A_TRY, is_enough) == Some(true) {
            fixed = fewer;
        }
    }
    Some(fixed)
}

/// The numbers that a function of `x` in the structure depends on.
fn candidates<'a>(problem: &Problem, definitions: &Definitions<'a>) -> Vec<Definition<'a>> {
    let expressions = problem.structure.expressions().into_iter();
    let used = expressions.map(|expr| definitions.names_behind([expr]));
    // The form of a solution in waves hangs on signs that any symbol of the structure may have a part in.
    let has_waves = problem.has_waves();
    let used = used.filter(|own| has_waves || own.iter().any(|name| is_coordinate(name)));
    let given = problem.given().map(|own| &own.name.value);
    let rigidity = given.filter(|own| has_waves && own.as_str() == crate::model::DEFAULT_RIGIDITY);
    let mut fixed = definitions.in_order(&used.flatten().chain(rigidity).collect::<BTreeSet<_>>());
    fixed.retain(|own| own.is_given);
    fixed
}

/// An identity in a symbol cannot be decided from one number for it.
pub fn refuse_identities(problem: &Problem, fixed: &[Definition<'_>]) -> Result<()> {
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

/// Says that these `settings` of `text` are no longer symbols.
pub fn note(settings: &[Definition<'_>], text: &str, cause: Cause) -> String {
    let because = match cause {
        Cause::Cases => "no one formula covers all values of the symbols",
        Cause::Length => "the formulas would fill pages",
    };
    let written = settings
        .iter()
        .map(|own| &text[own.name.span.to(own.value.span).range()]);
    format!(
        "{because}, so these are numbers from the start: {}",
        written.collect::<Vec<_>>().join(", ")
    )
}

/// Why numbers are put in from the start.
#[derive(Clone, Copy)]
pub enum Cause {
    Cases,
    Length,
}

/// Whether the solution of `problem` is free of named parts. `None` if it has none.
pub fn is_short(problem: &Problem, settings: &[Setting]) -> Option<bool> {
    let prepared = mechanics::Prepared::new(problem, settings).ok()?;
    let (first, others) = prepared.solve().ok()?;
    let mut all = [&first].into_iter().chain(others.iter().map(|own| &own.1));
    Some(all.all(|own| match own {
        Solution::Beam(own) => !own.values.iter().any(Value::has_parts),
        Solution::Frame(own) => !own.end_moments.iter().flatten().any(Value::has_parts),
        _ => true,
    }))
}

/// Whether `problem` has waves and given numbers, and no short solution in its symbols.
pub fn would_be_long(problem: &Problem, settings: &[Setting]) -> bool {
    /// The closed forms of the books take a small part of this.
    const MOST_STEPS: u64 = 3_000_000;
    let has_numbers = problem.given().next().is_some() || !settings.is_empty();
    has_numbers
        && problem.has_waves()
        && budget::within(MOST_STEPS, || is_short(problem, settings))
            .is_none_or(|own| own == Some(false))
}
