//! The uniform beam with the same elastic line (Fertis 2006, section 1.8.3).
//!
//! Its moment is its rigidity times M/EI, so all of it follows from M/EI and its derivatives.

use super::beam::{Reading, Solution, has_reached};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::error::AlgebraError;
use crate::algebra::functions;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Field;
use crate::model::beam::{Beam, Location};

const X: &Variable = &Variable::Coordinate;

/// The derivative of M/EI of that `order` at `position`.
pub fn curvature(
    solution: &Solution<'_>,
    order: u8,
    position: &Value,
    known: &Assumptions,
) -> Result<Reading> {
    let beam = solution.beam;
    read_segments(beam, position, known, |segment, inside| {
        let moment = solution.along(Field::Moment, inside)?;
        let curvature = moment.over(&beam.rigidities[segment])?;
        Ok((0..order).try_fold(curvature, |value, _| calculus::derivative(&value, X))?)
    })
}

/// What that derivative gains across `position`. Off the beam it counts as zero.
pub fn jump(
    solution: &Solution<'_>,
    order: u8,
    position: &Value,
    known: &Assumptions,
) -> Result<Value> {
    let Reading { left, right } = curvature(solution, order, position, known)?;
    Ok(match solution.beam.locate(position, known) {
        Location::Node(0) => right,
        Location::Node(node) if node == solution.beam.last_node() => -left,
        _ => right - left,
    })
}

/// Reads at `position` the function of `x` that `formula` gives for each segment, from what is
/// known inside that segment.
pub fn read_segments(
    beam: &Beam,
    position: &Value,
    known: &Assumptions,
    formula: impl Fn(usize, &Assumptions) -> Result<Value>,
) -> Result<Reading> {
    let read = |segment: usize, side| {
        let ends = [segment, segment + 1].map(|node| &beam.nodes[node].position);
        let inside = known.without(std::slice::from_ref(X));
        let formula = formula(segment, &inside.with_between(&Value::coordinate(), ends))?;
        let there = known.with_between(position, ends);
        calculus::limit_at(&formula, X, position, Some(side), &there).map_err(|error| match error {
            AlgebraError::DivisionByZero | AlgebraError::Undefined(_) => {
                Diagnostic::unplaced(format!("this is infinite at x = {position}"))
                    .note("the stiffness falls to zero there")
                    .hint("ask for it at a position inside the beam")
            }
            other => other.into(),
        })
    };
    let on = |side| match beam.locate(position, known) {
        Location::Node(0) => read(0, Side::Right),
        Location::Node(node) if side == Side::Left || node == beam.last_node() => {
            read(node - 1, Side::Left)
        }
        Location::Node(node) => read(node, Side::Right),
        Location::Within(candidates) => {
            let reached = |segment| has_reached(beam, position, segment, &candidates, known);
            let parts = candidates
                .clone()
                .map(|index| Ok(read(index, side)? * (reached(index)? - reached(index + 1)?)));
            let total = parts.sum::<Result<Value>>()?;
            Ok(functions::without_implied_steps(&total, known)?)
        }
    };
    Ok(Reading {
        left: on(Side::Left)?,
        right: on(Side::Right)?,
    })
}
