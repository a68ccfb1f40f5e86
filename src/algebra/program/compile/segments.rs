//! A value segment by segment, each in a coordinate that starts where the segment does.
//!
//! One sum of Macaulay brackets over many segments is a small difference of large terms.

use super::cases::MOST_CASES;
use super::{Compiler, Region};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::piecewise::{self, Obstacle, Switch};
use crate::algebra::program::{Id, Operator};
use crate::algebra::value::{Value, Variable};

/// So few brackets cancel too little to be worth segments of their own.
const MOST_BRACKETS_KEPT: usize = 4;

/// The range of one variable over which a formula is used.
#[derive(Clone)]
pub struct Segment {
    pub variable: Variable,
    pub from: Value,
    /// `None` if nothing bounds it above.
    pub to: Option<Value>,
}

impl Compiler<'_> {
    /// The value that has these formulas on segments of one variable, which follow one another.
    /// `finish` may replace the instruction of the piece at an index.
    pub fn piecewise(
        &mut self,
        pieces: &[(Segment, &Value)],
        mut finish: impl FnMut(&mut Self, usize, Id) -> Id,
    ) -> Result<Id> {
        let starts = self.starts(pieces.iter().map(|(segment, _)| &segment.from))?;
        let mut branches = Vec::new();
        for (index, (segment, value)) in pieces.iter().enumerate() {
            let mut region = self.everywhere();
            region.segments.push((segment.clone(), starts[index]));
            let branch = self.by_cases(value, &region)?;
            branches.push(finish(self, index, branch));
        }
        self.by_start(&pieces[0].0.variable, &starts, &branches)
    }

    /// For brackets in no known order: chooses the segment for each of `positions` in turn.
    /// `None` if the brackets are too few to need that.
    pub fn by_segments(&mut self, value: &Value, positions: &[Variable]) -> Option<Result<Id>> {
        (value.steps().len() > MOST_BRACKETS_KEPT)
            .then(|| self.split(value, positions, &self.everywhere(), 1))
    }

    /// `region` is one of about that many `cases`.
    fn split(
        &mut self,
        value: &Value,
        positions: &[Variable],
        region: &Region,
        cases: usize,
    ) -> Result<Id> {
        let (end, known) = (self.whole.to.as_ref(), &region.assumptions);
        let worthwhile = positions.iter().enumerate().find_map(|(index, variable)| {
            let steps = value.steps().into_iter();
            let own = steps.filter(|step| step.depends_on(variable)).count();
            (own > 1 && known.is_positive(&(end? - Value::from(variable)))).then_some(())?;
            let found = ordered_segments(value, variable, end, known)?;
            (found.len() > 1 && found.len() * cases <= MOST_CASES).then_some((index, found))
        });
        let Some((index, found)) = worthwhile else {
            return self.by_cases(value, region);
        };
        let (variable, cases) = (&positions[index], cases * found.len());
        let starts = self.starts(found.iter().map(|segment| &segment.from))?;
        let mut branches = Vec::new();
        for (piecewise::Branch { from, to, value }, start) in found.into_iter().zip(&starts) {
            let position = Value::from(variable);
            let mut inner = Region {
                segments: region.segments.clone(),
                assumptions: known
                    .with_between(&position, [&from, to.as_ref().unwrap_or(&position)]),
            };
            let variable = variable.clone();
            inner
                .segments
                .push((Segment { variable, from, to }, *start));
            let value = if value.steps().len() <= MOST_BRACKETS_KEPT {
                value.settled(&inner.assumptions)?
            } else {
                value
            };
            branches.push(self.split(&value, &positions[index + 1..], &inner, cases)?);
        }
        self.by_start(variable, &starts, &branches)
    }

    /// The branch of the last start that `variable` has reached.
    fn by_start(&mut self, variable: &Variable, starts: &[Id], branches: &[Id]) -> Result<Id> {
        let variable = self.symbol(variable)?;
        let tests = starts[1..].iter().map(|start| [variable, *start]);
        let cases = tests.zip(branches.iter().copied()).collect();
        Ok(self.program.choice(cases, branches[branches.len() - 1]))
    }

    /// Each point as the one before it plus a span, if that is shorter to write.
    fn starts<'v>(&mut self, points: impl Iterator<Item = &'v Value>) -> Result<Vec<Id>> {
        let mut starts: Vec<Id> = Vec::new();
        let mut previous = Value::zero();
        for point in points {
            let span = point - &previous;
            let start = match starts.last() {
                Some(&before) if span.size() < point.size() => {
                    let span = self.value(&span)?;
                    self.program.binary(Operator::Add, before, span)
                }
                _ => self.value(point)?,
            };
            starts.push(start);
            previous = point.clone();
        }
        Ok(starts)
    }
}

/// The segments between those brackets that have a known order. The other brackets stay.
fn ordered_segments(
    value: &Value,
    variable: &Variable,
    end: Option<&Value>,
    assumptions: &Assumptions,
) -> Option<Vec<piecewise::Branch>> {
    let steps = value.steps();
    let own = steps.iter().filter(|step| step.depends_on(variable));
    let mut points: Vec<(&Variable, Option<Value>)> = own
        .map(|step| {
            (
                step,
                Switch::of(step, variable, assumptions).map(|switch| switch.at),
            )
        })
        .map(|(step, at)| (step, at.filter(|at| !at.depends_on(&Variable::Coordinate))))
        .collect();
    loop {
        let kept = points.iter().filter(|(_, at)| at.is_none()).enumerate();
        let masks: Vec<_> = kept
            .map(|(index, (step, _))| {
                (
                    (*step).clone(),
                    Variable::auxiliary(&format!("#step {index}")),
                )
            })
            .collect();
        let on: Vec<_> = masks
            .iter()
            .map(|(step, mask)| (step.clone(), mask.into()))
            .collect();
        let off: Vec<_> = masks
            .into_iter()
            .map(|(step, mask)| (mask, step.into()))
            .collect();
        let masked = value.substitute_all(&on, assumptions).ok()?;
        match piecewise::branches(&masked, variable, &Value::zero(), end, assumptions) {
            Ok(found) => {
                let unmasked = found.into_iter().map(|stretch| {
                    let value = stretch.value.substitute_all(&off, assumptions).ok()?;
                    Some(piecewise::Branch { value, ..stretch })
                });
                return unmasked.collect();
            }
            Err(Obstacle::Nonlinear) => return None,
            Err(Obstacle::Unordered(first, second)) => {
                let placed = || points.iter().filter_map(|(_, at)| at.as_ref());
                let disorder = |point: &Value| {
                    placed()
                        .filter(|other| assumptions.compare(point, other).is_none())
                        .count()
                };
                let worse = [first, second]
                    .into_iter()
                    .filter(|point| placed().any(|at| at == point))
                    .max_by_key(disorder)?;
                for (_, at) in &mut points {
                    at.take_if(|at| *at == worse);
                }
            }
        }
    }
}
