//! The Maclaurin and Taylor methods (Iyengar 1953; Fariba 2015).
//!
//! A small beam has one series for its whole length, or is integrated directly if its rigidity
//! varies. A larger one has a series for each stretch between two nodes.

mod conditions;
mod differential_equation;
mod span_by_span;
mod terms;
mod whole_beam;

pub use self::conditions::Condition;
pub use self::whole_beam::show_conditions;
use super::integration;
use super::verification::show_check;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::Solution;
use crate::methods::working::Working;

/// One series serves a beam with up to this many nodes between its ends.
const MOST_INNER_NODES: usize = 3;

pub fn show(working: &mut Working, solution: &Solution<'_>, origin: &Value) -> Result<()> {
    let beam = solution.beam;
    differential_equation::show(working, beam)?;
    let varies = beam.is_tapered();
    if varies && integration::suits(solution, &working.assumptions)? {
        integration::show(working, solution)?;
    } else if !varies && beam.nodes.len() <= MOST_INNER_NODES + 2 {
        whole_beam::show(working, solution, origin)?;
    } else {
        span_by_span::show(working, solution)?;
    }
    show_check(working, solution)
}

/// The working that any beam which solves can have.
pub fn show_by_segments(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    differential_equation::show(working, solution.beam)?;
    span_by_span::show(working, solution)?;
    show_check(working, solution)
}
