//! Extremes of a sum of weighted copies of one function, which slide along together.
//!
//! With z for the position of the first copy, the sum is smooth on each of some trapezoids in the
//! plane of z and the curve's variable.

mod cells;
mod floats;
mod kernel;

use self::cells::{Cell, Plane};
use super::oracle::{Decided, SignOracle};
use super::plane::{self, Summit};
use super::screen::Suspects;
use super::{Objective, Peak, finished};
use crate::algebra::algebraic::simplest;
use crate::algebra::error::Result;
use crate::algebra::value::{Side, Value, Variable};

/// Weights at fixed distances from one another, which cross the range from 0 to `length` both ways.
/// None of these may depend on the variable of a search.
#[derive(Clone, Debug)]
pub struct Sweep {
    /// A value holds what a unit weight at `position` adds to it as its multiple of the first of
    /// these, and what one right at 0 or at `length` adds as its multiples of the others.
    pub markers: [Variable; 3],
    pub position: Variable,
    pub length: Value,
    pub weights: Vec<Value>,
    /// How far each weight is behind the first. They ascend from 0.
    pub offsets: Vec<Value>,
    /// Places at which the effect of a weight jumps, and the side that one right there counts on.
    /// At any other jump, both sides count.
    pub ties: Vec<(Value, Side)>,
}

/// Where the weights stand at an extreme.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Placement {
    /// The side toward which the first weight leads.
    pub heading: Side,
    /// Those that are in the range, in their own order. There may be none.
    pub stands: Vec<Stand>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stand {
    pub index: usize,
    pub at: Value,
    /// What a unit weight there adds to the extreme.
    pub ordinate: Value,
}

impl Sweep {
    /// The values that say what it is.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        (self.weights.iter().chain(&self.offsets)).chain([&self.length])
    }

    pub fn owns(&self, variable: &Variable) -> bool {
        *variable == self.position || self.markers.contains(variable)
    }

    pub fn mapped(&self, change: impl Fn(&Value) -> Result<Value>) -> Result<Self> {
        let all = |values: &[Value]| values.iter().map(&change).collect::<Result<_>>();
        let ties = self.ties.iter().map(|(at, side)| Ok((change(at)?, *side)));
        Ok(Self {
            length: change(&self.length)?,
            weights: all(&self.weights)?,
            offsets: all(&self.offsets)?,
            ties: ties.collect::<Result<_>>()?,
            ..self.clone()
        })
    }

    /// How far right of the first weight another stands.
    fn shift(&self, index: usize, heading: Side) -> Value {
        match heading {
            Side::Right => -&self.offsets[index],
            Side::Left => self.offsets[index].clone(),
        }
    }

    /// Both, unless the weights are the same seen from behind.
    fn headings(&self) -> &'static [Side] {
        let gaps: Vec<Value> = self.offsets.array_windows().map(|[a, b]| b - a).collect();
        let is_symmetric = |all: &[Value]| all.iter().eq(all.iter().rev());
        match is_symmetric(&self.weights) && is_symmetric(&gaps) {
            true => &[Side::Right],
            false => &[Side::Right, Side::Left],
        }
    }
}

impl Placement {
    /// Where the first weight of `sweep` is, in its range or not, unless none is in it.
    pub fn lead(&self, sweep: &Sweep) -> Option<Value> {
        let stand = self.stands.first()?;
        Some(&stand.at - sweep.shift(stand.index, self.heading))
    }
}

/// The position of the first weight.
fn lead() -> Variable {
    Variable::auxiliary("#lead")
}

/// The greatest of `values`, which are those of `curve` with the signs that are wanted.
pub fn highest(
    curve: &Objective,
    sweep: &Sweep,
    values: &[Value],
    leftmost: bool,
    oracle: &mut SignOracle,
) -> Decided<(Value, Peak)> {
    let (mut planes, mut all) = (Vec::new(), Vec::new());
    for value in values {
        let plane = Plane::new(value, curve, sweep, oracle)?;
        let cells = plane.cells(oracle)?;
        let (suspects, scale) = floats::suspects(&plane, &cells, oracle).unzip();
        let suspects = suspects.unwrap_or_else(|| vec![Suspects::ALL; cells.len()]);
        let face = |index: usize, oracle: &SignOracle| plane.face(&cells[index], oracle);
        let mut found =
            plane::summits((plane.variable, &face), (&suspects, scale.as_ref()), oracle)?;
        // Of equal extremes, one that needs no weight says the most.
        found.sort_by_key(|own| cells[own.face].has_weights());
        all.extend(
            found
                .into_iter()
                .map(|own| (planes.len(), cells[own.face].clone(), own)),
        );
        planes.push(plane);
    }
    let heights = Vec::from_iter(all.iter().map(|(.., own)| [&own.height, &own.at]));
    let (plane, cell, summit) = &all[plane::highest(&heights, leftmost, oracle)?];
    Ok((
        summit.height.clone(),
        peak(&planes[*plane], cell, summit, oracle)?,
    ))
}

fn peak(plane: &Plane<'_>, cell: &Cell, summit: &Summit, oracle: &SignOracle) -> Decided<Peak> {
    let sweep = plane.sweep;
    // Radicals are dear to find, so the weights share those of the summit.
    let (section, lead) = (simplest(&summit.at)?, simplest(&summit.lead)?);
    let weights = plane.weights(cell);
    let stands = weights.iter().map(|(index, piece)| {
        let at = &lead + sweep.shift(*index, cell.heading);
        let mut point = vec![(sweep.position.clone(), at.clone())];
        point.push((plane.variable.clone(), section.clone()));
        let ordinate = plane
            .kernel
            .piece(*piece)
            .substitute_all(&point, oracle.known())?;
        Ok(Stand {
            index: *index,
            at: finished(&at, oracle)?,
            ordinate: finished(&ordinate, oracle)?,
        })
    });
    Ok(Peak {
        at: cell.slab.is_some().then(|| summit.at.clone()),
        side: plane.side_of_jump(cell, [&summit.at, &summit.lead], oracle),
        assignment: plane.steady[cell.steady].assignment.clone(),
        crest: None,
        placement: Some(Placement {
            heading: cell.heading,
            stands: stands.collect::<Decided<_>>()?,
        }),
    })
}
