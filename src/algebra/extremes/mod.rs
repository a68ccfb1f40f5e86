//! The extremes, zeros and envelopes of a value as one of its symbols runs over a range.
//!
//! The value is cut into smooth arcs, and the sign of each arc or of its slope is charted. Every
//! sign comes from a [`SignOracle`], which proves it, reads it from given numbers and records that
//! as a condition, or gives up and says which sign it lacks. Nothing is guessed.

mod arcs;
mod cases;
mod chart;
mod deferred;
mod numeric;
mod oracle;
mod peaks;
mod plane;
mod polynomial;
mod screen;
mod sweep;
mod switches;
mod trimming;
mod zeros;

use std::cmp::Ordering;

pub use self::arcs::Interval;
pub use self::cases::SignCase;
pub use self::deferred::first_deferred;
pub use self::oracle::{Decided, Rigour, SignOracle, Undecided};
pub use self::plane::fits_a_plane;
pub use self::sweep::{Placement, Sweep};
pub use super::estimate::is_estimated;
use super::value::{Side, Value, Variable};
use super::{algebraic, estimate};

/// A value, and the range over which it is studied.
#[derive(Clone, Debug)]
pub struct Objective {
    pub value: Value,
    /// Other values, over which an extreme ranges too.
    pub others: Vec<Value>,
    pub variable: Variable,
    /// The range starts at the greatest of these, and ends at the least of those.
    pub lower: Vec<Value>,
    pub upper: Vec<Value>,
    /// Symbols that are each 0 or 1, in which the value is linear. Extremes range over them too.
    pub switches: Vec<Variable>,
    /// Weights that slide along, over whose positions extremes range as well.
    pub sweep: Option<Sweep>,
    /// A second variable over which extremes range. Its ends may depend on the first.
    pub inner: Option<Interval>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extremum {
    Greatest,
    Least,
    /// The greatest of the absolute value.
    Largest,
}

/// What is asked of a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Extreme(Extremum),
    /// The leftmost place of the extreme.
    Place(Extremum),
    /// The extreme over the switches alone, as a function of the variable.
    Envelope(Extremum),
    /// The change of sign that has this many before it.
    Crossing(usize),
    /// The one zero in the range.
    Root,
}

/// An answer, and for an extreme how it comes about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub value: Value,
    pub peak: Option<Peak>,
    /// Whether it rests on samples, between which a root or a peak may have been missed.
    pub is_sampled: bool,
}

/// Where an extreme is reached.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Peak {
    /// `None` if the curve does not vary.
    pub at: Option<Value>,
    /// The side on which it is reached, if the curve jumps there.
    pub side: Option<Side>,
    /// The switches that are on.
    pub assignment: Vec<Variable>,
    /// Where the weights of the sweep are, if there is one.
    pub placement: Option<Placement>,
    /// In a nested search, the inner extreme as a function of the variable, if the peak is a turning point of that.
    pub crest: Option<Value>,
}

impl Objective {
    /// The one answer that holds wherever the oracle's assumptions and conditions do.
    pub fn find(&self, goal: Goal, oracle: &mut SignOracle) -> Decided<Found> {
        let plain = |value| Found {
            value,
            peak: None,
            is_sampled: false,
        };
        let mut found = match goal {
            Goal::Extreme(sense) => peaks::extreme(self, sense, false, oracle)?,
            Goal::Place(sense) => {
                let found = peaks::extreme(self, sense, true, oracle)?;
                let value = match found.peak.as_ref().and_then(|peak| peak.at.clone()) {
                    Some(at) => at,
                    None => self.range(oracle)?.from,
                };
                Found { value, ..found }
            }
            Goal::Envelope(sense) => return Ok(plain(switches::envelope(self, sense, oracle)?)),
            Goal::Crossing(before) => plain(zeros::crossing(self, before, oracle)?),
            Goal::Root => plain(zeros::root(self, oracle)?),
        };
        found.is_sampled = oracle.rigour() == Rigour::Samples;
        found.value = finished(&found.value, oracle)?;
        if let Some(Peak { at: Some(at), .. }) = &mut found.peak {
            *at = finished(at, oracle)?;
        }
        Ok(found)
    }

    /// Whether each of `sets` of numbers for the `factors`, in which the value is linear, may give
    /// the extreme over them all. `None` if floats can say nothing.
    pub fn contenders(
        &self,
        sense: Extremum,
        (factors, sets): (&[Variable], &[Vec<Value>]),
        oracle: &SignOracle,
    ) -> Option<Vec<bool>> {
        (self.sweep.is_none() && self.inner.is_none()).then_some(())?;
        let oracle = &mut oracle.apart();
        let range = self.range(oracle).ok()?;
        let arcs = peaks::signed_arcs(self, sense, &range, oracle).ok()?;
        screen::contending_sums(&arcs, &range, [&self.switches, factors], sets, oracle)
    }

    fn values(&self) -> impl Iterator<Item = &Value> + Clone {
        [&self.value].into_iter().chain(&self.others)
    }

    /// The two ends of the range, where it has them.
    fn ends(&self, oracle: &mut SignOracle) -> Decided<[Option<Value>; 2]> {
        let mut tightest = |bounds: &[Value], tighter: Ordering| {
            let mut best: Option<&Value> = None;
            for bound in bounds {
                if best.map_or(Ok(tighter), |best| oracle.compare(bound, best))? == tighter {
                    best = Some(bound);
                }
            }
            Decided::Ok(best.cloned())
        };
        Ok([
            tightest(&self.lower, Ordering::Greater)?,
            tightest(&self.upper, Ordering::Less)?,
        ])
    }

    pub fn range(&self, oracle: &mut SignOracle) -> Decided<Interval> {
        let [Some(from), Some(to)] = self.ends(oracle)? else {
            return Err(Undecided::Unbounded);
        };
        let variable = self.variable.clone();
        Ok(Interval { variable, from, to })
    }
}

/// The form in which an answer is given. Radicals are costly, so the search does without them.
fn finished(value: &Value, oracle: &SignOracle) -> Decided<Value> {
    let value = estimate::collapsed(&algebraic::simplest(value)?)?;
    Ok(value.settled(oracle.known())?)
}
