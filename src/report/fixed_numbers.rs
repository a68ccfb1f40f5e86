//! A problem with its `given` numbers in the stiffness and the loads from the start.
//!
//! An integral may have no one formula for all values of its symbols, as when the sign of one
//! decides between a logarithm and an arctangent. With their numbers, it has.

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
pub fn note(settings: &[Definition<'_>], text: &str) -> String {
    let written = settings
        .iter()
        .map(|own| &text[own.name.span.to(own.value.span).range()]);
    format!(
        "no one formula covers all values of the symbols, so these are numbers from the start: {}",
        written.collect::<Vec<_>>().join(", ")
    )
}
