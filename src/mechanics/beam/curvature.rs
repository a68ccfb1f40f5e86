//! The uniform beam with the same elastic line (Fertis 2006, section 1.8.3).
//!
//! Its moment is its rigidity times M/EI, so all of it follows from M/EI and its derivatives.

use super::{Reading, Solution, has_reached};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::error::AlgebraError;
use crate::algebra::functions;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Field;
use crate::model::beam::{Beam, Location};

const X: &Variable = &Variable::Coordinate;

/// M/EI along a beam.
pub struct Curvature<'a> {
    beam: &'a Beam,
    moment: Value,
}

impl<'a> Curvature<'a> {
    /// `moment` is a function of `x` in Macaulay form.
    pub fn new(beam: &'a Beam, moment: Value) -> Self {
        Self { beam, moment }
    }

    pub fn of(solution: &Solution<'a>, known: &Assumptions) -> Result<Self> {
        let along = between(known, [&Value::zero(), solution.beam.length()]);
        Ok(Self::new(
            solution.beam,
            solution.along(Field::Moment, &along)?,
        ))
    }

    /// Its derivative of that `order` at `position`.
    pub fn at(&self, order: u8, position: &Value, known: &Assumptions) -> Result<Reading> {
        let beam = self.beam;
        let read = |segment, side| self.on_segment(segment, order, (position, side), known);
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

    /// What that derivative gains across `position`. Off the beam it counts as zero.
    pub fn jump(&self, order: u8, position: &Value, known: &Assumptions) -> Result<Value> {
        let Reading { left, right } = self.at(order, position, known)?;
        Ok(match self.beam.locate(position, known) {
            Location::Node(0) => right,
            Location::Node(node) if node == self.beam.last_node() => -left,
            _ => right - left,
        })
    }

    fn on_segment(
        &self,
        segment: usize,
        order: u8,
        (position, side): (&Value, Side),
        known: &Assumptions,
    ) -> Result<Value> {
        let ends = [segment, segment + 1].map(|node| &self.beam.nodes[node].position);
        let moment = self.moment.settled(&between(known, ends))?;
        let curvature = moment.over(&self.beam.rigidities[segment])?;
        let rate = (0..order).try_fold(curvature, |value, _| calculus::derivative(&value, X))?;
        let there = known.with_between(position, ends);
        calculus::limit_at(&rate, X, position, Some(side), &there).map_err(|error| match error {
            AlgebraError::DivisionByZero | AlgebraError::Undefined(_) => {
                Diagnostic::unplaced(format!("this is infinite at x = {position}"))
                    .note("the stiffness falls to zero there")
                    .hint("ask for it at a position inside the beam")
            }
            other => other.into(),
        })
    }
}

/// What is `known`, but of `x` only that it lies between `ends`.
fn between(known: &Assumptions, ends: [&Value; 2]) -> Assumptions {
    let without = known.without(std::slice::from_ref(X));
    without.with_between(&Value::coordinate(), ends)
}
