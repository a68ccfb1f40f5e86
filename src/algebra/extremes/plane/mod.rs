//! The greatest value of a function of two variables that is smooth on each of some trapezoids.
//!
//! It is on an edge of one, or where both derivatives vanish inside. The screen rules out nearly all
//! of those places where it can, and what is left is decided exactly.

mod nested;
mod newton;
mod stationary;

use crate::algebra::estimate;
use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::BTreeSet;

pub use self::nested::{fits_a_plane, highest_nested};
use super::arcs::{Interval, SmoothArc};
use super::oracle::{Decided, SignOracle};
use super::peaks::{Candidate, Survey};
use super::screen::{Scale, Suspects};
use crate::algebra::algebraic::RealRoot;
use crate::algebra::value::{Side, Value, Variable};

/// The function on one trapezoid.
#[derive(Clone)]
pub struct Face {
    pub sum: Value,
    /// The second variable, with its least and its greatest value. They may be the same.
    pub leads: Interval,
    /// The least and the greatest that the first is, as straight functions of the second. `None` if
    /// nothing depends on the first.
    pub sides: Option<[Value; 2]>,
}

/// A point that may be the highest of all.
pub struct Summit {
    pub height: Value,
    /// The first variable there. It is 0 if nothing depends on that.
    pub at: Value,
    pub lead: Value,
    /// The number of its face.
    pub face: usize,
    /// The function along the side that it is on, if it is level there.
    pub crest: Option<Value>,
}

impl Face {
    /// From the least to the greatest that its first variable `x` is anywhere on it.
    fn breadth(&self, x: &Variable, oracle: &mut SignOracle) -> Decided<Interval> {
        let mut outermost = |side: usize, outward| {
            let line = self
                .sides
                .as_ref()
                .map_or_else(Value::zero, |own| own[side].clone());
            let [first, last] =
                [Side::Left, Side::Right].map(|end| self.leads.at_end(&line, end, oracle));
            let (first, last) = (first?, last?);
            Decided::Ok(if oracle.compare(&first, &last)? == outward {
                first
            } else {
                last
            })
        };
        Ok(Interval {
            variable: x.clone(),
            from: outermost(0, Less)?,
            to: outermost(1, Greater)?,
        })
    }
}

/// Works out the face that has an index.
type FaceOf<'a> = &'a dyn Fn(usize, &SignOracle) -> Decided<Face>;

/// The summits of the `suspects`, whose first variable is `x`. There is a `scale` if they are screened.
pub fn summits(
    (x, face): (&Variable, FaceOf<'_>),
    (suspects, scale): (&[Suspects], Option<&Scale>),
    oracle: &mut SignOracle,
) -> Decided<Vec<Summit>> {
    let (mut found, mut seen) = (Vec::new(), BTreeSet::new());
    // Each edge, with its face, and the two variables along it.
    let (mut arcs, mut paths) = (Vec::new(), Vec::new());
    for (index, suspect) in suspects.iter().enumerate().filter(|(_, own)| own.any()) {
        let face = face(index, oracle)?;
        let (Face { sum, leads, sides }, mut edges) = (&face, Vec::new());
        let (lead, is_instant) = (&leads.variable, leads.from == leads.to);
        let summit = |height, at, lead| Summit {
            height,
            at,
            lead,
            face: index,
            crest: None,
        };
        match sides {
            None if is_instant => {
                let height = sum.substitute(lead, &leads.from, oracle.known())?;
                found.push(summit(height, Value::zero(), leads.from.clone()));
            }
            None => edges.push((leads.clone(), sum.clone(), [Value::zero(), lead.into()])),
            Some(sides) => {
                let is_straight = |v| sum.coefficients_in(v).is_some_and(|all| all.len() <= 2);
                for (side, _) in sides
                    .iter()
                    .zip(suspect.sides)
                    .filter(|own| own.1 && !is_instant)
                {
                    let value = sum.substitute(x, side, &leads.inside(oracle))?;
                    edges.push((leads.clone(), value, [side.clone(), lead.into()]));
                }
                // A straight one is highest at a corner, which a side has too.
                let has_ends = is_instant || !is_straight(x);
                let ends = [Side::Left, Side::Right].into_iter().zip(suspect.ends);
                for (end, _) in ends.filter(|own| own.1 && has_ends) {
                    let there = |own: &Value| leads.at_end(own, end, oracle);
                    let (from, to, value) = (there(&sides[0])?, there(&sides[1])?, there(sum)?);
                    if oracle.compare(&from, &to)? != Equal {
                        let variable = x.clone();
                        let across = Interval { variable, from, to };
                        edges.push((across, value, [x.into(), leads.end(end).clone()]));
                    }
                }
                if suspect.inside && !is_instant && !is_straight(x) && !is_straight(lead) {
                    for [at, z] in stationary::points(&face, x, scale.zip(suspect.around), oracle)?
                    {
                        let point = [(x.clone(), at.clone()), (lead.clone(), z.clone())];
                        let height = sum.substitute_all(&point, oracle.known())?;
                        found.push(summit(estimate::collapsed(&height)?, at, z));
                    }
                }
            }
        }
        for (interval, value, path) in edges {
            let ends = [interval.from.clone(), interval.to.clone()];
            if seen.insert((ends, value.clone(), path.clone())) {
                for arc in (SmoothArc { interval, value }).between_singularities(oracle)? {
                    arcs.push(arc);
                    paths.push((index, path.clone()));
                }
            }
        }
    }
    for candidate in Survey::of(&Vec::from_iter(&arcs), oracle)?.summits() {
        let ((face, path), arc) = (&paths[candidate.arc], &arcs[candidate.arc]);
        let there =
            |own: &Value| own.substitute(&arc.interval.variable, &candidate.at, oracle.known());
        found.push(Summit {
            at: there(&path[0])?,
            lead: there(&path[1])?,
            height: candidate.height.clone(),
            face: *face,
            crest: (candidate.end.is_none() && arc.interval.variable != *x)
                .then(|| arc.value.clone()),
        });
    }
    Ok(found)
}

/// The index of the highest of some heights, each with its place. Of equal ones it is the leftmost,
/// which must be decided if that is wanted.
pub fn highest(all: &[[&Value; 2]], leftmost: bool, oracle: &mut SignOracle) -> Decided<usize> {
    let mut distinct: Vec<Candidate> = Vec::new();
    for (arc, &[height, at]) in all.iter().enumerate() {
        let candidate = Candidate {
            at: at.clone(),
            height: height.clone(),
            end: None,
            arc,
        };
        match distinct.iter_mut().find(|own| is_tie(&own.height, height)) {
            None => distinct.push(candidate),
            Some(twin) if !is_tie(at, &twin.at) && oracle.compare(at, &twin.at)? == Less => {
                *twin = candidate
            }
            Some(_) => {}
        }
    }
    Ok(Survey::among(distinct).best(leftmost, oracle)?.arc)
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
