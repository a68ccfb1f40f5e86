//! The working under large deflections.

pub(super) mod case;
mod closed_form;
pub(super) mod decimals;
mod equation;
mod numerical;
mod series;

use self::case::NumericCase;
use super::working::Working;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Fault, Result};
use crate::document::text::{Inline, Prose, prose};
use crate::mechanics::elastica::{Arm, SmoothInterval, Solution};
use crate::methods::naming::primed;
use crate::model::Field;
use crate::notation::formula::{Comparison, Elementary, Formula};

pub fn show(working: &mut Working, solution: &Solution) -> Result<()> {
    let abscissa = show_exact(working, solution)?;
    as_far_as_it_goes(working, |w| series::show(w, solution))?;
    let subject = "A numerical solution, for a load of any size, takes";
    show_in_numbers(
        working,
        solution,
        &abscissa,
        subject,
        numerical::show_linear_error,
    )
}

/// The equation, and its closed form if it has one. Returns the symbol of the horizontal distance.
pub fn show_exact(working: &mut Working, solution: &Solution) -> Result<Value> {
    let abscissa = Value::from(working.symbol(&["xi", "X"]));

    as_far_as_it_goes(working, |w| equation::show(w, solution, &abscissa))?;
    if solution.arcs().is_some() {
        as_far_as_it_goes(working, |w| closed_form::show_arcs(w, solution))?;
    } else if let Some(arm) = Arm::of(solution) {
        as_far_as_it_goes(working, |w| closed_form::show_pendulum(w, solution, &arm))?;
    }
    Ok(abscissa)
}

/// The numerical solution and what follows it, or else that the `subject` takes numbers.
pub fn show_in_numbers(
    working: &mut Working,
    solution: &Solution,
    abscissa: &Value,
    subject: &str,
    sequel: impl FnOnce(&mut Working, &NumericCase<'_>) -> Result<()>,
) -> Result<()> {
    let Some(numbers) = solution.numbers(&working.numbers) else {
        working.say(prose![
            subject,
            " a number for every symbol. A ",
            Inline::Code("given".into()),
            " line can supply them."
        ]);
        return Ok(());
    };
    as_far_as_it_goes(working, |working| {
        working.step("The numerical solution");
        let Some(case) = NumericCase::new(working, solution, numbers)? else {
            working.say("These loads do not bend the beam.");
            return Ok(());
        };
        numerical::show(working, &case, abscissa)?;
        sequel(working, &case)
    })
}

/// The results do not rest on the working, so a part that cannot be finished only says why.
pub fn as_far_as_it_goes(
    working: &mut Working,
    show: impl FnOnce(&mut Working) -> Result<()>,
) -> Result<()> {
    match show(working) {
        Err(refusal) if refusal.fault == Fault::Input => {
            working.say(format!("This goes no further: {}.", refusal.message));
            Ok(())
        }
        outcome => outcome,
    }
}

pub fn of_slope(function: Elementary) -> Formula {
    Formula::Elementary(function, Box::new(primed(Field::Slope, 0)))
}

/// `factor` times `formula`, with a minus sign in front rather than inside.
pub fn times(working: &Working, factor: &Value, formula: Formula) -> Formula {
    match working.formula(factor) {
        zero if factor.is_zero() => zero,
        Formula::Negative(size) => Formula::product([*size, formula]).negated(),
        size => Formula::product([size, formula]),
    }
}

/// (EI f′)′ on `stretch`, for the function f of this name.
fn bending(working: &Working, stretch: &SmoothInterval, name: &Name) -> Formula {
    let term = |primes| {
        let function = Formula::primed(name.as_str(), primes, []);
        times(working, &stretch.section.flexural, function)
    };
    match stretch.section.varies() {
        false => term(2),
        true => Formula::Derivative {
            of: Box::new(term(1)),
            by: Name::new("x"),
            order: 1,
        },
    }
}

/// Says which of `stretches` follows, unless it is the only one.
fn introduce(working: &mut Working, stretches: &[SmoothInterval], stretch: &SmoothInterval) {
    if stretches.len() > 1 {
        let range = (working.formula(&stretch.from))
            .compared(Comparison::Less, Formula::symbol("x"))
            .compared(Comparison::Less, working.formula(&stretch.to));
        let heading: Prose = prose!["For ", range, ":"];
        working.say(heading);
    }
}
