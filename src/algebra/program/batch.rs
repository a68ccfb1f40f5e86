//! Runs a program at many points: each instruction over a batch of them, so that the loops are tight.
//!
//! What is the same at every point is worked out once, and a branch only for a batch that takes it.

use std::ops::Range;

use smallvec::SmallVec;

use super::run::run;
use super::{Id, Instruction, Operator, Program};
use crate::algebra::value::Variable;

/// Enough to outweigh the walk over the instructions, and few enough for their values to stay in the cache.
const POINTS: usize = 2048;

pub struct Batch<'a> {
    program: &'a Program,
    /// Each has a number for each point, or one for all.
    inputs: &'a [(&'a Variable, &'a [f64])],
    count: usize,
    points: Range<usize>,
    slots: Vec<Slot>,
}

#[derive(Clone, Default)]
struct Slot {
    /// One for each point of a batch, or one for all batches.
    values: Vec<f64>,
    /// The end of the batch that they are for.
    end: usize,
}

impl<'a> Batch<'a> {
    /// For `count` points in all. It stands before the first batch.
    pub fn new(
        program: &'a Program,
        inputs: &'a [(&'a Variable, &'a [f64])],
        count: usize,
    ) -> Self {
        Self {
            program,
            inputs,
            count,
            points: 0..0,
            slots: vec![Slot::default(); program.instructions.len()],
        }
    }

    /// Goes on to the next batch, and gives its points. Only the last may have just one.
    pub fn advance(&mut self) -> Option<Range<usize>> {
        self.points = self.points.end..self.count.min(self.points.end + POINTS);
        Some(self.points.clone()).filter(|points| !points.is_empty())
    }

    /// One for each point of the batch, or one for all.
    pub fn values(&mut self, result: Id) -> &[f64] {
        let mut pending: SmallVec<[Id; 32]> = [result][..].into();
        while let Some(&id) = pending.last() {
            if self.is_ready(id) {
                pending.pop();
                continue;
            }
            let operands = self.operands(id);
            let before = pending.len();
            pending.extend(operands.iter().copied().filter(|own| !self.is_ready(*own)));
            if pending.len() == before {
                self.fill(id, &operands);
            }
        }
        self.of(result)
    }

    /// The first point of the batch at which the first side is not at most the second, but for `slack`
    /// times its size.
    pub fn first_beyond(&mut self, sides: [Id; 2], slack: f64) -> Option<usize> {
        for side in sides {
            self.values(side);
        }
        let holds = |lesser: f64, greater: f64| lesser <= greater + slack * lesser.abs();
        let [lesser, greater] = sides.map(|side| self.of(side));
        let size = lesser.len().max(greater.len());
        (count(lesser, greater, holds) < size)
            .then(|| (0..size).find(|point| !holds(at(lesser, *point), at(greater, *point))))?
    }

    fn of(&self, id: Id) -> &[f64] {
        &self.slots[id.0].values
    }

    fn is_ready(&self, id: Id) -> bool {
        let slot = &self.slots[id.0];
        slot.values.len() == 1 || slot.end == self.points.end
    }

    /// A choice needs the sides of its tests, and then only the branches that they lead to.
    fn operands(&self, id: Id) -> SmallVec<[Id; 2]> {
        let Instruction::Choice(tests, branches) = &self.program[id] else {
            return self.program[id].operands();
        };
        if !tests.iter().flatten().all(|side| self.is_ready(*side)) {
            return tests.iter().flatten().copied().collect();
        }
        let mut taken = SmallVec::new();
        for (sides, branch) in tests.iter().zip(branches) {
            let [lesser, greater] = sides.map(|side| self.of(side));
            let passed = count(lesser, greater, |lesser, greater| lesser < greater);
            taken.extend((passed > 0).then_some(*branch));
            if passed == lesser.len().max(greater.len()) {
                return taken;
            }
        }
        taken.push(branches[tests.len()]);
        taken
    }

    fn fill(&mut self, id: Id, operands: &[Id]) {
        let mut values = std::mem::take(&mut self.slots[id.0].values);
        values.clear();
        let sizes = self.program[id].operands().into_iter();
        let sizes = sizes
            .filter(|own| self.is_ready(*own))
            .map(|own| self.of(own).len());
        let size = sizes.max().unwrap_or(1);
        let out = &mut values;
        match &self.program[id] {
            Instruction::Input(symbol) => {
                let input = self.inputs.iter().find(|(own, _)| *own == symbol);
                match input.expect("each input has its numbers").1 {
                    [same] => out.push(*same),
                    each => out.extend_from_slice(&each[self.points.clone()]),
                }
            }
            Instruction::Negate(only) => out.extend(self.of(*only).iter().map(|own| -own)),
            Instruction::Binary(operator, left, right) => {
                let (left, right) = (self.of(*left), self.of(*right));
                match operator {
                    Operator::Add => combine(left, right, out, |a, b| a + b),
                    Operator::Subtract => combine(left, right, out, |a, b| a - b),
                    Operator::Multiply => combine(left, right, out, |a, b| a * b),
                    Operator::Divide => combine(left, right, out, |a, b| a / b),
                    Operator::Minimum => combine(left, right, out, f64::min),
                    Operator::Maximum => combine(left, right, out, f64::max),
                }
            }
            Instruction::Choice(..) if operands.len() == 1 => match self.of(operands[0]) {
                [same] => out.resize(size, *same),
                each => out.extend_from_slice(each),
            },
            other => out.extend((0..size).map(|point| run(other, |own| at(self.of(*own), point)))),
        }
        self.slots[id.0] = Slot {
            values,
            end: self.points.end,
        };
    }
}

fn at(values: &[f64], point: usize) -> f64 {
    values[point.min(values.len() - 1)]
}

fn combine(left: &[f64], right: &[f64], out: &mut Vec<f64>, by: impl Fn(f64, f64) -> f64) {
    match (left, right) {
        (&[left], _) => out.extend(right.iter().map(|right| by(left, *right))),
        (_, &[right]) => out.extend(left.iter().map(|left| by(*left, right))),
        _ => out.extend(
            left.iter()
                .zip(right)
                .map(|(left, right)| by(*left, *right)),
        ),
    }
}

fn count(left: &[f64], right: &[f64], holds: impl Fn(f64, f64) -> bool) -> usize {
    match (left, right) {
        (&[left], _) => right.iter().filter(|right| holds(left, **right)).count(),
        (_, &[right]) => left.iter().filter(|left| holds(**left, right)).count(),
        _ => (left.iter().zip(right))
            .filter(|(left, right)| holds(**left, **right))
            .count(),
    }
}
