//! The greatest value of a curve: the best of the peaks of its arcs.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::collections::BTreeSet;

use super::arcs::{self, Arc, opposite};
use super::chart::Chart;
use super::judge::{Decided, Judge};
use super::patterns::{self, Pattern};
use super::{Curve, Found, Peak, Sense, polynomial};
use crate::algebra::calculus::derivative;
use crate::algebra::error::AlgebraError;
use crate::algebra::estimate;
use crate::algebra::value::{Side, Value};

/// How often an arc is halved to show that it stays below a peak.
const MOST_HALVINGS: usize = 2;

/// A point that nothing near it on its own arc exceeds.
#[derive(Clone, Debug)]
struct Candidate {
    at: Value,
    height: Value,
    /// The end of its arc that it is, if it is one.
    end: Option<Side>,
    pattern: Pattern,
}

/// The candidates so far, and the places and heights of the ends from which an arc rises.
#[derive(Default)]
struct Survey {
    candidates: Vec<Candidate>,
    feet: BTreeSet<(Value, Value)>,
}

/// The extreme of `curve`. With `leftmost`, the order of equal peaks must be decided too.
pub fn extreme(curve: &Curve, sense: Sense, leftmost: bool, judge: &mut Judge) -> Decided<Found> {
    let (own, opposite) = (curve.values().cloned(), curve.values().map(|value| -value));
    let values: Vec<Value> = match sense {
        Sense::Greatest => own.collect(),
        Sense::Least => opposite.collect(),
        Sense::Largest => own.chain(opposite).collect(),
    };
    let (height, peak) = match values.iter().any(|value| value.depends_on(&curve.variable)) {
        true => highest_along(curve, &values, leftmost, judge)?,
        false => highest_at_one_place(curve, &values, judge)?,
    };
    Ok(Found {
        value: if sense == Sense::Least {
            -height
        } else {
            height
        },
        peak: Some(peak),
        is_sampled: false,
    })
}

fn highest_at_one_place(
    curve: &Curve,
    values: &[Value],
    judge: &mut Judge,
) -> Decided<(Value, Peak)> {
    let mut best = patterns::greatest(&values[0], &curve.switches, judge)?;
    for value in &values[1..] {
        let other = patterns::greatest(value, &curve.switches, judge)?;
        if judge.compare(&other.0, &best.0)? == Greater {
            best = other;
        }
    }
    let (at, side, (height, pattern)) = (None, None, best);
    Ok((height, Peak { at, side, pattern }))
}

fn highest_along(
    curve: &Curve,
    values: &[Value],
    leftmost: bool,
    judge: &mut Judge,
) -> Decided<(Value, Peak)> {
    let range = curve.range(judge)?;
    let mut all = Vec::new();
    for value in values {
        for arc in arcs::arcs(value, &range, judge)? {
            for arc in arc.between_singularities(judge)? {
                all.extend(patterns::rivals(&arc, &curve.switches, judge)?);
            }
        }
    }

    // What needs a condition waits, since a peak elsewhere may make it idle.
    let (mut survey, mut waiting) = (Survey::default(), Vec::new());
    for (arc, pattern) in &all {
        match Chart::of_slope(&arc.value, &arc.interval, &mut judge.strict()) {
            Ok(slope) => survey.climb(arc, pattern, &slope, judge)?,
            Err(doubt) if !doubt.is_symbolic() => return Err(doubt),
            Err(_) if sags(arc, judge) => survey.take_ends(arc, pattern, judge)?,
            Err(_) => waiting.push((arc, pattern)),
        }
    }
    let leader = (!waiting.is_empty()).then(|| survey.contenders(judge).into_iter().next());
    for (arc, pattern) in waiting {
        if (leader.iter().flatten()).any(|leader| stays_below(arc, &leader.height, judge)) {
            // An end of it may still equal the leader, and lie further left.
            survey.take_ends(arc, pattern, judge)?;
        } else {
            let slope = Chart::of_slope(&arc.value, &arc.interval, judge)?;
            survey.climb(arc, pattern, &slope, judge)?;
        }
    }

    let best = survey.best(leftmost, judge)?;
    let side = best.end.filter(|end| jumps_at(&best, *end, &all, judge));
    let peak = Peak {
        at: Some(best.at),
        side: side.map(opposite),
        pattern: best.pattern,
    };
    Ok((best.height, peak))
}

/// Whether an arc is straight or convex, and so is highest at an end.
fn sags(arc: &Arc, judge: &Judge) -> bool {
    let variable = &arc.interval.variable;
    let is_polynomial = arc.value.coefficients_in(variable).is_some();
    let curvature = || derivative(&derivative(&arc.value, variable)?, variable);
    is_polynomial
        && curvature().is_ok_and(|curvature| {
            Chart::of(&curvature, &arc.interval, &mut judge.strict())
                .is_ok_and(|chart| chart.signs().all(Ordering::is_ge))
        })
}

fn stays_below(arc: &Arc, bound: &Value, judge: &Judge) -> bool {
    let interval = &arc.interval;
    (arc.value.coefficients_in(&interval.variable))
        .is_some_and(|all| polynomial::stays_below(&all, bound, interval, judge, MOST_HALVINGS))
}

/// Whether the arcs that meet `candidate` beyond its `end` all do so at another height.
fn jumps_at(candidate: &Candidate, end: Side, arcs: &[(Arc, Pattern)], judge: &Judge) -> bool {
    let meeting = opposite(end);
    let mut neighbours = (arcs.iter().map(|(arc, _)| arc))
        .filter(|arc| *arc.interval.end(meeting) == candidate.at)
        .peekable();
    neighbours.peek().is_some()
        && neighbours.all(|arc| {
            (arc.interval.at_end(&arc.value, meeting, judge))
                .is_ok_and(|height| judge.proved(&(height - &candidate.height)) != Some(Equal))
        })
}

impl Survey {
    /// Takes in the peaks of `arc`. A level arc counts at its left end.
    fn climb(&mut self, arc: &Arc, pattern: &Pattern, slope: &Chart, judge: &Judge) -> Decided<()> {
        let last = slope.signs().last().unwrap_or(slope.first);
        self.take_end(arc, pattern, Side::Left, slope.first == Greater, judge)?;
        for (at, before) in slope.crossings.iter().zip(slope.signs()) {
            if before == Greater {
                let height = (arc.value).substitute(&arc.interval.variable, at, judge.known())?;
                self.candidates.push(Candidate {
                    at: at.clone(),
                    height: estimate::collapsed(&height)?,
                    end: None,
                    pattern: pattern.clone(),
                });
            }
        }
        match last {
            Equal => Ok(()),
            _ => self.take_end(arc, pattern, Side::Right, last == Less, judge),
        }
    }

    fn take_ends(&mut self, arc: &Arc, pattern: &Pattern, judge: &Judge) -> Decided<()> {
        self.take_end(arc, pattern, Side::Left, false, judge)?;
        self.take_end(arc, pattern, Side::Right, false, judge)
    }

    fn take_end(
        &mut self,
        arc: &Arc,
        pattern: &Pattern,
        end: Side,
        is_foot: bool,
        judge: &Judge,
    ) -> Decided<()> {
        let at = arc.interval.end(end).clone();
        match (arc.interval.at_end(&arc.value, end, judge), is_foot) {
            (Ok(height), true) => drop(self.feet.insert((at, height))),
            // A curve may fall without bound and still have a greatest value.
            (Err(_), true) => {}
            (height, false) => self.candidates.push(Candidate {
                at,
                height: height?,
                end: Some(end),
                pattern: pattern.clone(),
            }),
        }
        Ok(())
    }

    /// The candidates that the best so far is not proved to exceed, with that one first.
    fn contenders(&self, judge: &Judge) -> Vec<Candidate> {
        let is_foot = |c: &&Candidate| self.feet.contains(&(c.at.clone(), c.height.clone()));
        let mut rest: Vec<&Candidate> = self.candidates.iter().filter(|c| !is_foot(c)).collect();
        let mut leader = None;
        // A new leader may settle what an earlier one left open.
        loop {
            let (mut open, mut is_settled) = (Vec::new(), true);
            for candidate in rest {
                let Some(best): Option<&Candidate> = leader else {
                    leader = Some(candidate);
                    continue;
                };
                match judge.proved(&(&candidate.height - &best.height)) {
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
        const SLIGHT: f64 = 1e-7;
        if !difference.is_approximate() {
            return Ok(());
        }
        let [_, doubt] = estimate::size_of_numbers(difference);
        let feet = self.feet.iter().map(|(_, height)| height);
        let mut heights = self.candidates.iter().map(|c| &c.height).chain(feet);
        if heights.any(|height| doubt <= SLIGHT * estimate::size_of_numbers(height)[0]) {
            return Ok(());
        }
        let cause = "two peaks of this are known to too few digits to say which is higher";
        Err(AlgebraError::unsupported(cause, "give a range that holds one of them").into())
    }

    fn best(&self, leftmost: bool, judge: &mut Judge) -> Decided<Candidate> {
        let mut contenders = self.contenders(judge);
        // Starting from the best at the given numbers keeps idle conditions out.
        for index in 1..contenders.len() {
            let lead = &contenders[index].height - &contenders[0].height;
            if judge.sign_at_numbers(&lead) == Some(Greater) {
                contenders.swap(0, index);
            }
        }
        let mut contenders = contenders.into_iter();
        let mut best = contenders.next().ok_or(super::Doubt::NoClosedForm)?;
        for other in contenders {
            let order = judge.compare(&other.height, &best.height)?;
            if order == Equal {
                self.refuse_false_tie(&(&other.height - &best.height))?;
            }
            let is_better = match order {
                Equal if leftmost => judge.compare(&other.at, &best.at)? == Less,
                Equal => judge.proved(&(&other.at - &best.at)) == Some(Less),
                order => order == Greater,
            };
            if is_better {
                best = other;
            }
        }
        Ok(best)
    }
}
