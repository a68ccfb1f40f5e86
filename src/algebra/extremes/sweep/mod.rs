//! Extremes of a sum of weighted copies of one function, which slide along together.
//!
//! With z for the position of the first copy, the sum is smooth on each of some trapezoids in the
//! plane of z and the curve's variable. So its greatest value is on an edge of one, or where both
//! derivatives vanish inside. Floats with error bounds rule out nearly all of those places where
//! they can, and what is left is decided exactly.

mod bernstein;
mod cells;
mod kernel;
mod screen;
mod stationary;

use std::cmp::Ordering::{Equal, Less};
use std::collections::BTreeSet;

use self::cells::{Cell, Plane};
use self::screen::Suspects;
use super::arcs::{Interval, SmoothArc};
use super::oracle::{Decided, SignOracle};
use super::peaks::{Candidate, Survey};
use super::{Objective, Peak, finished};
use crate::algebra::algebraic::RealRoot;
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

/// A point of a cell that may be the highest of all.
struct Summit {
    height: Value,
    /// The curve's variable there. It is 0 if nothing depends on that.
    at: Value,
    lead: Value,
    cell: Cell,
}

/// The greatest of `values`, which are those of `curve` with the signs that are wanted.
pub fn highest(
    curve: &Objective,
    sweep: &Sweep,
    values: &[Value],
    leftmost: bool,
    oracle: &mut SignOracle,
) -> Decided<(Value, Peak)> {
    let mut planes = Vec::new();
    let mut all: Vec<(usize, Summit)> = Vec::new();
    for value in values {
        let plane = Plane::new(value, curve, sweep, oracle)?;
        for summit in summits(&plane, oracle)? {
            let mut earlier = all.iter().map(|(_, own)| own);
            match earlier.position(|own| is_tie(&own.height, &summit.height)) {
                None => all.push((planes.len(), summit)),
                Some(twin) => {
                    let other = &all[twin].1.at;
                    if !is_tie(&summit.at, other) && oracle.compare(&summit.at, other)? == Less {
                        all[twin] = (planes.len(), summit);
                    }
                }
            }
        }
        planes.push(plane);
    }
    let candidates = all.iter().enumerate().map(|(arc, (_, own))| Candidate {
        at: own.at.clone(),
        height: own.height.clone(),
        end: None,
        arc,
    });
    let best = Survey::among(candidates.collect()).best(leftmost, oracle)?;
    let (plane, summit) = &all[best.arc];
    Ok((best.height, peak(&planes[*plane], summit, oracle)?))
}

/// Whether two values that hold roots agree to 300 digits. The mirrored peaks of a symmetric curve
/// do, and at roots of a high degree a proof that they are equal would take minutes.
fn is_tie(one: &Value, other: &Value) -> bool {
    let holds_root = |own: &Value| own.holds_any(&|variable| RealRoot::of(variable).is_some());
    let is_lost = |number: &Value| {
        Value::PRECISIONS[..3].iter().all(
            |bits| matches!(number.enclose(*bits), Ok(Some(own)) if own.strict_sign().is_none()),
        )
    };
    (holds_root(one) || holds_root(other))
        && ((one - other)
            .numerator()
            .collect_by(|v| !v.is_constant())
            .iter())
        .all(|(_, number)| number.is_constant() && is_lost(number))
}

fn summits(plane: &Plane<'_>, oracle: &mut SignOracle) -> Decided<Vec<Summit>> {
    let (cells, lead) = (plane.cells(oracle)?, lead());
    let screened = screen::suspects(plane, &cells, oracle);
    let is_screened = screened.is_some();
    let suspects = screened.unwrap_or_else(|| vec![Suspects::ALL; cells.len()]);

    let (mut found, mut seen) = (Vec::new(), BTreeSet::new());
    // Each edge, with its cell, and the curve's variable and the lead along it.
    let (mut arcs, mut paths) = (Vec::new(), Vec::new());
    for (cell, suspect) in cells.iter().zip(suspects).filter(|(_, own)| own.any()) {
        let sum = plane.sum(cell, oracle)?;
        let mut edges = Vec::new();
        let [from, to] = cell.leads.clone();
        let variable = lead.clone();
        let leads = Interval { variable, from, to };
        let summit = |height, at, lead| Summit {
            height,
            at,
            lead,
            cell: cell.clone(),
        };
        match plane.sides(cell) {
            None if cell.is_instant() => {
                let height = sum.substitute(&lead, &leads.from, oracle.known())?;
                found.push(summit(height, Value::zero(), leads.from));
            }
            None => edges.push((leads, sum, [Value::zero(), (&lead).into()])),
            Some(sides) => {
                let x = plane.variable;
                let is_straight = |v| sum.coefficients_in(v).is_some_and(|all| all.len() <= 2);
                for (side, _) in sides.iter().zip(suspect.sides).filter(|(_, is)| *is) {
                    if !cell.is_instant() {
                        let value = sum.substitute(x, side, &leads.inside(oracle))?;
                        edges.push((leads.clone(), value, [side.clone(), (&lead).into()]));
                    }
                }
                // A straight one is highest at a corner, which a side has too.
                let has_ends = cell.is_instant() || !is_straight(x);
                for (end, _) in
                    (cell.leads.iter().zip(suspect.ends)).filter(|own| own.1 && has_ends)
                {
                    let there = |own: &Value| own.substitute(&lead, end, oracle.known());
                    let (from, to, value) = (there(&sides[0])?, there(&sides[1])?, there(&sum)?);
                    if oracle.compare(&from, &to)? != Equal {
                        let variable = x.clone();
                        let across = Interval { variable, from, to };
                        edges.push((across, value, [x.into(), end.clone()]));
                    }
                }
                if suspect.inside && !cell.is_instant() && !is_straight(x) && !is_straight(&lead) {
                    let region = (&plane.zone_of(cell), &leads, &sides);
                    for [at, z] in stationary::points(&sum, region, is_screened, oracle)? {
                        let point = [(x.clone(), at.clone()), (lead.clone(), z.clone())];
                        found.push(summit(sum.substitute_all(&point, oracle.known())?, at, z));
                    }
                }
            }
        }
        for (interval, value, path) in edges {
            let ends = [interval.from.clone(), interval.to.clone()];
            if seen.insert((ends, value.clone(), path.clone())) {
                for arc in (SmoothArc { interval, value }).between_singularities(oracle)? {
                    arcs.push(arc);
                    paths.push((cell, path.clone()));
                }
            }
        }
    }
    for candidate in Survey::of(&Vec::from_iter(&arcs), oracle)?.summits() {
        let ((cell, path), variable) = (
            &paths[candidate.arc],
            &arcs[candidate.arc].interval.variable,
        );
        let there = |own: &Value| own.substitute(variable, &candidate.at, oracle.known());
        found.push(Summit {
            at: there(&path[0])?,
            lead: there(&path[1])?,
            height: candidate.height.clone(),
            cell: (*cell).clone(),
        });
    }
    // Of equal extremes, one that needs no weight says the most.
    found.sort_by_key(|own| !own.cell.weights.is_empty());
    Ok(found)
}

fn peak(plane: &Plane<'_>, summit: &Summit, oracle: &SignOracle) -> Decided<Peak> {
    let (sweep, cell) = (plane.sweep, &summit.cell);
    let stands = cell.weights.iter().map(|(index, piece)| {
        let at = &summit.lead + sweep.shift(*index, cell.heading);
        let mut point = vec![(sweep.position.clone(), at.clone())];
        point.push((plane.variable.clone(), summit.at.clone()));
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
        placement: Some(Placement {
            heading: cell.heading,
            stands: stands.collect::<Decided<_>>()?,
        }),
    })
}
