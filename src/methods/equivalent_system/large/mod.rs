//! Fertis's equivalent systems for large deflections (Fertis 2006, sections 1.8.1 and 1.8.2).

mod projection;
mod pseudolinear;
mod sampling;
mod shortening;
mod simplified;

use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::elastica::Solution;
use crate::methods::elastica::case::NumericCase;
use crate::methods::elastica::{self, as_far_as_it_goes, decimals};
use crate::methods::working::Working;

/// The book's tables and its uses of Simpson's rule have this many parts.
const PARTS: usize = 10;

pub fn show(working: &mut Working, solution: &Solution) -> Result<()> {
    let abscissa = elastica::show_exact(working, solution)?;
    let subject = "The equivalent systems are found by trial, which takes";
    elastica::show_in_numbers(working, solution, &abscissa, subject, |working, case| {
        show_approximations(working, case, &abscissa)
    })
}

fn show_approximations(
    working: &mut Working,
    case: &NumericCase<'_>,
    abscissa: &Value,
) -> Result<()> {
    let mut outcomes = Vec::new();
    as_far_as_it_goes(working, |w| {
        pseudolinear::show(w, case, abscissa, &mut outcomes)
    })?;
    as_far_as_it_goes(working, |w| simplified::show(w, case, &mut outcomes))?;
    working.step("The approximations and their errors");
    let degrees = case.movements(&case.exact)?.slope.abs().to_degrees();
    working.say(prose![
        "The ends draw together by ",
        case.approach.clone(),
        ". The slope is in radians, and the elastica's is ",
        decimals::number(degrees),
        " degrees."
    ]);
    case.show_comparison(working, outcomes)
}

/// The stiffness of both equivalent systems.
fn reference_rigidity(case: &NumericCase<'_>) -> Result<f64> {
    let solution = case.solution;
    Ok(solution.number_of(&solution.smallest_rigidity()?, &case.numbers)?)
}
