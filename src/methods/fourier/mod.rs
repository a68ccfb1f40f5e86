//! Sine series for the elastic line (Ruffner 1944): by the energy method where the stiffness is
//! constant, and by harmonic analysis where it is not.

mod energy;
mod harmonic;
mod modes;
mod partial_sums;
pub mod sine_series;

use super::statics::{Primary, Statics};
use super::verification::show_check;
use crate::algebra::value::Variable;
use crate::diagnostic::Result;
use crate::mechanics::beam::Solution;
use crate::methods::working::Working;

const X: &Variable = &Variable::Coordinate;

pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    let rigidities = &solution.beam.rigidities;
    let statics = Statics::show(working, solution, Primary::Simple)?;
    if rigidities
        .iter()
        .all(|other| *other == rigidities[0] && !other.depends_on(X))
    {
        energy::show(working, solution, &statics)?;
    } else {
        harmonic::show(working, solution, &statics)?;
    }
    show_check(working, solution)
}
