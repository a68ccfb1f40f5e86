//! A result stretch by stretch, each in a coordinate that starts where the stretch does.
//!
//! One sum of Macaulay brackets over many spans is a small difference of large terms.

use super::{Compiler, StandIn, StandIns, Stretch, outside_atoms};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::piecewise::{self, Obstacle, Switch};
use crate::algebra::value::{Value, Variable};
use crate::derivation::report::{Piece, Quantity};
use crate::emit::rust::program::{Id, Operator};

/// So few brackets cancel too little to be worth cases of their own.
const MOST_BRACKETS_KEPT: usize = 4;

/// Each further unordered position multiplies the cases by the number of spans.
const MOST_CASES: usize = 2_000;

#[derive(PartialEq)]
pub enum Cases {
    One(Id),
    /// Branch i is taken if `variable` is less than bound i and no bound before it. There is one more
    /// branch than there are bounds.
    Choice {
        variable: Id,
        bounds: Vec<Id>,
        branches: Vec<Cases>,
    },
}

impl Cases {
    /// Every instruction whose value is compared or given.
    pub fn roots(&self) -> Vec<Id> {
        match self {
            Self::One(result) => vec![*result],
            Self::Choice {
                variable,
                bounds,
                branches,
            } => {
                let inner = branches.iter().flat_map(Self::roots);
                bounds
                    .iter()
                    .copied()
                    .chain([*variable])
                    .chain(inner)
                    .collect()
            }
        }
    }

    /// Joins neighbours that are the same. Each branch comes with its start.
    fn choice(variable: Id, mut branches: Vec<(Id, Self)>) -> Self {
        branches.dedup_by(|(_, next), (_, branch)| next == branch);
        let (mut bounds, mut branches): (Vec<Id>, Vec<Self>) = branches.into_iter().unzip();
        bounds.remove(0);
        if bounds.is_empty() {
            return branches.remove(0);
        }
        Self::Choice {
            variable,
            bounds,
            branches,
        }
    }
}

/// The stretches that have been chosen so far, outermost first.
#[derive(Clone)]
struct Region {
    stretches: Vec<(Stretch, Id)>,
    assumptions: Assumptions,
    cases: usize,
}

impl Compiler<'_> {
    pub fn quantity(&mut self, quantity: &Quantity) -> Result<Cases> {
        let (pieces, value) = (&quantity.pieces, &quantity.expression.value);
        let follows = |pair: &[Piece]| {
            pair[0].variable == pair[1].variable && pair[0].to.as_ref() == Some(&pair[1].from)
        };
        if !pieces.is_empty() && pieces.windows(2).all(follows) {
            return self.pieces(pieces);
        }
        if value.steps().len() <= MOST_BRACKETS_KEPT {
            return Ok(Cases::One(self.expression(&quantity.expression)?));
        }
        let everywhere = Region {
            stretches: Vec::new(),
            assumptions: self.derivation.assumptions.clone(),
            cases: 1,
        };
        // A load's position is named after the lengths of the beam.
        let symbols = self
            .parameters()
            .cloned()
            .collect::<Vec<_>>()
            .into_iter()
            .rev();
        let variables: Vec<Variable> = [Variable::Coordinate].into_iter().chain(symbols).collect();
        self.split(value, &variables, &everywhere)
    }

    fn pieces(&mut self, pieces: &[Piece]) -> Result<Cases> {
        let starts = self.starts(pieces.iter().map(|piece| &piece.from))?;
        let mut branches = Vec::new();
        for (piece, start) in pieces.iter().zip(starts) {
            let stretch = Stretch {
                variable: piece.variable.clone(),
                from: piece.from.clone(),
                to: piece.to.clone(),
            };
            let mut result = self.local(&piece.expression.value, &[(stretch, start)])?;
            if piece.from.is_zero() {
                result = self.or_as_printed(result, &piece.expression);
            }
            branches.push((start, Cases::One(result)));
        }
        Ok(Cases::choice(self.symbol(&pieces[0].variable)?, branches))
    }

    /// Where loads have no known order: chooses the span for `x`, and then for each load.
    fn split(&mut self, value: &Value, variables: &[Variable], region: &Region) -> Result<Cases> {
        let end = self.derivation.length();
        let worthwhile = variables.iter().enumerate().find_map(|(index, variable)| {
            let own = value
                .steps()
                .iter()
                .filter(|step| step.depends_on(variable))
                .count();
            let is_position = || {
                end.as_ref().is_some_and(|end| {
                    region
                        .assumptions
                        .is_positive(&(end - Value::from(variable)))
                })
            };
            let found = (own > 1 && is_position())
                .then(|| ordered_stretches(value, variable, end.as_ref(), &region.assumptions))??;
            (found.len() > 1 && found.len() * region.cases <= MOST_CASES).then_some((index, found))
        });
        let Some((index, found)) = worthwhile else {
            return Ok(Cases::One(self.local(value, &region.stretches)?));
        };
        let variable = &variables[index];
        let starts = self.starts(found.iter().map(|stretch| &stretch.from))?;
        let cases = region.cases * found.len();
        let mut branches = Vec::new();
        for (piecewise::Stretch { from, to, value }, start) in found.into_iter().zip(starts) {
            let position = Value::from(variable);
            let mut inner = Region {
                stretches: region.stretches.clone(),
                assumptions: region
                    .assumptions
                    .with_between(&position, [&from, to.as_ref().unwrap_or(&position)]),
                cases,
            };
            inner.stretches.push((
                Stretch {
                    variable: variable.clone(),
                    from,
                    to,
                },
                start,
            ));
            let value = if value.steps().len() <= MOST_BRACKETS_KEPT {
                value.settled(&inner.assumptions)?
            } else {
                value
            };
            branches.push((start, self.split(&value, &variables[index + 1..], &inner)?));
        }
        Ok(Cases::choice(self.symbol(variable)?, branches))
    }

    /// `value` in the distance from the start of each stretch.
    fn local(&mut self, value: &Value, stretches: &[(Stretch, Id)]) -> Result<Id> {
        let Some((outermost, _)) = stretches.first() else {
            return self.value(value);
        };
        let mut stand_ins = StandIns::default();
        let mut value = self.steadied(value, outermost, &mut stand_ins)?;
        for (stretch, start) in stretches
            .iter()
            .filter(|(stretch, _)| !stretch.from.is_zero())
        {
            let variable = self.symbol(&stretch.variable)?;
            let offset = self.program.binary(Operator::Subtract, variable, *start);
            let position = &stretch.from + stand_ins.add(StandIn::Offset(offset));
            value = outside_atoms(&value, vec![(stretch.variable.clone(), position)])?;
        }
        self.cheapest(&value, stand_ins)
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

/// The stretches between those brackets that have a known order. The other brackets stay.
fn ordered_stretches(
    value: &Value,
    variable: &Variable,
    end: Option<&Value>,
    assumptions: &Assumptions,
) -> Option<Vec<piecewise::Stretch>> {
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
        match piecewise::stretches(&masked, variable, &Value::zero(), end, assumptions) {
            Ok(found) => {
                let unmasked = found.into_iter().map(|stretch| {
                    let value = stretch.value.substitute_all(&off, assumptions).ok()?;
                    Some(piecewise::Stretch { value, ..stretch })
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
