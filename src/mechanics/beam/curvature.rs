//! The curvature along a beam, and its derivatives.

use super::{Reading, Solution, has_reached};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::AlgebraError;
use crate::algebra::value::{Side, Value};
use crate::algebra::{calculus, functions};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::member::Law;
use crate::mechanics::{X, one_sided};
use crate::model::Field;
use crate::model::beam::{Beam, Location};

/// The sagging curvature that a moment gives a beam.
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
        let moment = solution.along(Field::Moment, &along)?;
        Ok(Self::new(solution.beam, moment))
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
        let curvature = Law::of(&self.beam.sections[segment])?.curvature(&moment);
        let rate = (0..order).try_fold(curvature, |value, _| calculus::derivative(&value, X))?;
        let there = known.with_between(position, ends);
        one_sided(&rate, position, side, &there).map_err(|error| match error {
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
