//! The greatest value of a curve: the best of the peaks of its arcs.

use super::trimming::trimmed;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeSet;

use super::arcs::{self, Interval, SmoothArc, opposite};
use super::chart::SignChart;
use super::oracle::{Decided, SignOracle};
use super::switches::{self, Assignment};
use super::{Extremum, Found, Objective, Peak, plane, polynomial, screen, sweep};
use crate::algebra::calculus::derivative;
use crate::algebra::error::AlgebraError;
use crate::algebra::estimate;
use crate::algebra::value::{Side, Value};

/// How often an arc is halved to show that it stays below a peak.
const MOST_HALVINGS: usize = 2;

/// A point that nothing near it on its own arc exceeds.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub at: Value,
    pub height: Value,
    /// The end of its arc that it is, if it is one.
    pub end: Option<Side>,
    /// The index of that arc.
    pub arc: usize,
}

/// The candidates so far, and the places and heights of the ends from which an arc rises.
#[derive(Default)]
pub struct Survey {
    candidates: Vec<Candidate>,
    feet: BTreeSet<(Value, Value)>,
}

/// The extreme of `curve`. With `leftmost`, the order of equal peaks must be decided too.
pub fn extreme(
    curve: &Objective,
    sense: Extremum,
    leftmost: bool,
    oracle: &mut SignOracle,
) -> Decided<Found> {
    let values = signed(curve.values().cloned().collect(), sense, |value| -value);
    let varies = values.iter().any(|value| value.depends_on(&curve.variable));
    let (height, mut peak) = match (&curve.sweep, &curve.inner) {
        (Some(own), _) => sweep::highest(curve, own, &values, leftmost, oracle)?,
        (None, Some(inner)) => plane::highest_nested(curve, inner, &values, leftmost, oracle)?,
        (None, None) if varies => highest_along(curve, sense, leftmost, oracle)?,
        (None, None) => highest_at_one_place(curve, &values, oracle)?,
    };
    if let (Extremum::Least, Some(placement)) = (sense, &mut peak.placement) {
        (placement.stands.iter_mut()).for_each(|own| own.ordinate = -&own.ordinate);
    }
    Ok(Found {
        value: if sense == Extremum::Least {
            -height
        } else {
            height
        },
        peak: Some(peak),
        is_sampled: false,
    })
}

/// Those of `all` and of their opposites whose greatest gives the extreme.
fn signed<T>(mut all: Vec<T>, sense: Extremum, opposite: fn(&T) -> T) -> Vec<T> {
    match sense {
        Extremum::Greatest => {}
        Extremum::Least => all = all.iter().map(opposite).collect(),
        Extremum::Largest => all.extend(Vec::from_iter(all.iter().map(opposite))),
    }
    all
}

/// The arcs of `curve`, with the signs that make its extreme their greatest value.
pub fn signed_arcs(
    curve: &Objective,
    sense: Extremum,
    range: &Interval,
    oracle: &mut SignOracle,
) -> Decided<Vec<SmoothArc>> {
    let each = curve.values().map(|value| arcs::arcs(value, range, oracle));
    let opposite = |arc: &SmoothArc| SmoothArc {
        interval: arc.interval.clone(),
        value: -&arc.value,
    };
    Ok(signed(
        each.collect::<Decided<Vec<_>>>()?.concat(),
        sense,
        opposite,
    ))
}

fn highest_at_one_place(
    curve: &Objective,
    values: &[Value],
    oracle: &mut SignOracle,
) -> Decided<(Value, Peak)> {
    let mut best = switches::greatest(&values[0], &curve.switches, oracle)?;
    for value in &values[1..] {
        let other = switches::greatest(value, &curve.switches, oracle)?;
        if oracle.compare(&other.0, &best.0)? == Greater {
            best = other;
        }
    }
    let (at, side, (height, assignment)) = (None, None, best);
    Ok((
        height,
        Peak {
            at,
            side,
            assignment,
            placement: None,
            crest: None,
        },
    ))
}

fn highest_along(
    curve: &Objective,
    sense: Extremum,
    leftmost: bool,
    oracle: &mut SignOracle,
) -> Decided<(Value, Peak)> {
    let range = curve.range(oracle)?;
    let (mut arcs, mut all) = (signed_arcs(curve, sense, &range, oracle)?, Vec::new());
    if arcs.len() > 1
        && let Some(contend) = screen::contending_arcs(&arcs, &range, &curve.switches, oracle)
    {
        let mut contend = contend.into_iter();
        arcs.retain(|_| contend.next() != Some(false));
    }
    for arc in arcs {
        for arc in arc.between_singularities(oracle)? {
            for arc in trimmed(arc, oracle) {
                all.extend(switches::rivals(&arc, &curve.switches, oracle)?);
            }
        }
    }

    let survey = Survey::of(&Vec::from_iter(all.iter().map(|(arc, _)| arc)), oracle)?;
    let best = survey.best(leftmost, oracle)?;
    let side =
        (best.end).filter(|end| *range.end(*end) != best.at && jumps_at(&best, *end, &all, oracle));
    let peak = Peak {
        at: Some(best.at),
        side: side.map(opposite),
        assignment: all[best.arc].1.clone(),
        placement: None,
        crest: None,
    };
    Ok((best.height, peak))
}

/// Whether an arc is straight or convex, and so is highest at an end.
fn sags(arc: &SmoothArc, oracle: &SignOracle) -> bool {
    let variable = &arc.interval.variable;
    let is_polynomial = arc.value.coefficients_in(variable).is_some();
    let curvature = || derivative(&derivative(&arc.value, variable)?, variable);
    is_polynomial
        && curvature().is_ok_and(|curvature| {
            SignChart::of(&curvature, &arc.interval, &mut oracle.strict())
                .is_ok_and(|chart| chart.signs().all(Ordering::is_ge))
        })
}

fn stays_below(arc: &SmoothArc, bound: &Value, oracle: &SignOracle) -> bool {
    let interval = &arc.interval;
    (arc.value.coefficients_in(&interval.variable))
        .is_some_and(|all| polynomial::stays_below(&all, bound, interval, oracle, MOST_HALVINGS))
}

/// Whether the arcs that meet `candidate` beyond its `end` all do so at another height. Those that
/// the screen has left out do.
fn jumps_at(
    candidate: &Candidate,
    end: Side,
    arcs: &[(SmoothArc, Assignment)],
    oracle: &SignOracle,
) -> bool {
    let meeting = opposite(end);
    let mut neighbours =
        (arcs.iter().map(|(arc, _)| arc)).filter(|arc| *arc.interval.end(meeting) == candidate.at);
    neighbours.all(|arc| {
        (arc.interval.at_end(&arc.value, meeting, oracle))
            .is_ok_and(|height| oracle.proved(&(height - &candidate.height)) != Some(Equal))
    })
}

impl Survey {
    pub fn of(arcs: &[&SmoothArc], oracle: &mut SignOracle) -> Decided<Self> {
        // What needs a condition waits, since a peak elsewhere may make it idle.
        let (mut survey, mut waiting) = (Self::default(), Vec::new());
        for (index, &arc) in arcs.iter().enumerate() {
            match SignChart::of_slope(&arc.value, &arc.interval, &mut oracle.strict()) {
                Ok(slope) => survey.climb(arc, index, &slope, oracle)?,
                Err(undecided) if !undecided.is_symbolic() => return Err(undecided),
                Err(_) if sags(arc, oracle) => survey.take_ends(arc, index, oracle)?,
                Err(_) => waiting.push((arc, index)),
            }
        }
        let leader = (!waiting.is_empty()).then(|| survey.contenders(oracle).into_iter().next());
        for (arc, index) in waiting {
            if (leader.iter().flatten()).any(|leader| stays_below(arc, &leader.height, oracle)) {
                // An end of it may still equal the leader, and lie further left.
                survey.take_ends(arc, index, oracle)?;
            } else {
                let slope = SignChart::of_slope(&arc.value, &arc.interval, oracle)?;
                survey.climb(arc, index, &slope, oracle)?;
            }
        }

        Ok(survey)
    }

    pub fn among(candidates: Vec<Candidate>) -> Self {
        let feet = BTreeSet::new();
        Self { candidates, feet }
    }

    /// The candidates from which no arc rises.
    pub fn summits(&self) -> Vec<&Candidate> {
        let is_foot = |c: &&Candidate| self.feet.contains(&(c.at.clone(), c.height.clone()));
        self.candidates.iter().filter(|c| !is_foot(c)).collect()
    }

    /// Takes in the peaks of `arc`. A level arc counts at its left end.
    fn climb(
        &mut self,
        arc: &SmoothArc,
        index: usize,
        slope: &SignChart,
        oracle: &SignOracle,
    ) -> Decided<()> {
        let last = slope.signs().last().unwrap_or(slope.first);
        self.take_end(arc, index, Side::Left, slope.first == Greater, oracle)?;
        for (at, before) in slope.crossings.iter().zip(slope.signs()) {
            if before == Greater {
                let height = (arc.value).substitute(&arc.interval.variable, at, oracle.known())?;
                self.candidates.push(Candidate {
                    at: at.clone(),
                    height: estimate::collapsed(&height)?,
                    end: None,
                    arc: index,
                });
            }
        }
        match last {
            Equal => Ok(()),
            _ => self.take_end(arc, index, Side::Right, last == Less, oracle),
        }
    }

    fn take_ends(&mut self, arc: &SmoothArc, index: usize, oracle: &SignOracle) -> Decided<()> {
        self.take_end(arc, index, Side::Left, false, oracle)?;
        self.take_end(arc, index, Side::Right, false, oracle)
    }

    fn take_end(
        &mut self,
        arc: &SmoothArc,
        index: usize,
        end: Side,
        is_foot: bool,
        oracle: &SignOracle,
    ) -> Decided<()> {
        let at = arc.interval.end(end).clone();
        match (arc.interval.at_end(&arc.value, end, oracle), is_foot) {
            (Ok(height), true) => drop(self.feet.insert((at, height))),
            // A curve may fall without bound and still have a greatest value.
            (Err(_), true) => {}
            (height, false) => self.candidates.push(Candidate {
                at,
                height: height?,
                end: Some(end),
                arc: index,
            }),
        }
        Ok(())
    }

    /// The candidates that the best so far is not proved to exceed, with that one first.
    fn contenders(&self, oracle: &SignOracle) -> Vec<Candidate> {
        let mut rest = self.summits();
        let mut leader = None;
        // A new leader may settle what an earlier one left open.
        loop {
            let (mut open, mut is_settled) = (Vec::new(), true);
            for candidate in rest {
                let Some(best): Option<&Candidate> = leader else {
                    leader = Some(candidate);
                    continue;
                };
                match oracle.proved(&(&candidate.height - &best.height)) {
                    Some(Greater) => {
                        leader = Some(candidate);
                        is_settled &= open.is_empty();
                    }
                    Some(Less) => {}
                    Some(Equal) | None => open.push(candidate),
                }
            }
            if is_settled {
                return leader.into_iter().chain(open).cloned().collect();
            }
            rest = open;
        }
    }

    /// Approximate heights tie only if their errors are slight beside the heights of the curve.
    fn refuse_false_tie(&self, difference: &Value) -> Decided<()> {
        // Peaks within this share of their height are level to the digits that are shown.
        const SLIGHT: f64 = 1e-7;
        if !difference.is_approximate() {
            return Ok(());
        }
        let [_, error] = estimate::size_of_numbers(difference);
        let feet = self.feet.iter().map(|(_, height)| height);
        let mut heights = self.candidates.iter().map(|c| &c.height).chain(feet);
        if heights.any(|height| error <= SLIGHT * estimate::size_of_numbers(height)[0]) {
            return Ok(());
        }
        let cause = "two peaks of this are known to too few digits to say which is higher";
        Err(AlgebraError::unsupported(cause, "give a range that holds one of them").into())
    }

    pub fn best(&self, leftmost: bool, oracle: &mut SignOracle) -> Decided<Candidate> {
        let mut contenders = self.contenders(oracle);
        // Starting from the best at the given numbers keeps idle conditions out.
        for index in 1..contenders.len() {
            let lead = &contenders[index].height - &contenders[0].height;
            if oracle.sign_at_numbers(&lead) == Some(Greater) {
                contenders.swap(0, index);
            }
        }
        let mut contenders = contenders.into_iter();
        let mut best = contenders.next().ok_or(super::Undecided::NoClosedForm)?;
        for other in contenders {
            let order = oracle.compare(&other.height, &best.height)?;
            if order == Equal {
                self.refuse_false_tie(&(&other.height - &best.height))?;
            }
            let is_better = match order {
                Equal if leftmost => oracle.compare(&other.at, &best.at)? == Less,
                Equal => oracle.proved(&(&other.at - &best.at)) == Some(Less),
                order => order == Greater,
            };
            if is_better {
                best = other;
            }
        }
        Ok(best)
    }
}
