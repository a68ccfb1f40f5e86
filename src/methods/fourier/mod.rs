//! Sine series for the deflection curve (Ruffner 1944): by the energy method where the stiffness is
//! constant, and by harmonic analysis where it is not.

mod energy;
mod harmonic;
mod modes;
mod partial_sums;
pub mod sine_series;

use super::approximation;
use super::statics::{Primary, Statics};
use crate::diagnostic::Result;
use crate::mechanics::beam::Solution;
use crate::methods::working::Working;

pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    let statics = Statics::show(working, solution, Primary::Simple)?;
    if solution.beam.is_uniform() {
        energy::show(working, solution, &statics)?;
    } else {
        harmonic::show(working, solution, &statics)?;
    }
    Ok(())
}

/// Ends the sentence `what` with what a comparison in decimals still needs.
fn ask_for_numbers(working: &mut Working, solution: &Solution<'_>, what: &str) {
    let mut sizes = solution.beam.loads.iter().map(|load| load.action.size());
    match sizes.any(|size| size.holds_arbitrary_function()) {
        true => working.say(format!("{what} a formula for each load.")),
        false => approximation::ask_for_numbers(working, what),
    }
}
