//! The sign of a smooth value along an interval.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::arcs::{Interval, SmoothArc, arcs};
use super::oracle::{Decided, SignOracle, Undecided};
use super::{numeric, polynomial};
use crate::algebra::algebraic::HIGHEST_DEGREE;
use crate::algebra::assumptions::times;
use crate::algebra::calculus::derivative;
use crate::algebra::functions;
use crate::algebra::value::{Side, Value};

/// How many derivatives may be taken to show that a value keeps its sign.
const MOST_DERIVATIVES: usize = 3;

/// A higher degree is slow to factor, and seldom has factors whose roots have a closed form.
const HIGHEST_DEGREE_FACTORED: u32 = 48;

/// The derivatives of a larger value are not studied.
const MOST_TERMS_DIFFERENTIATED: usize = 80;

#[derive(Clone, Debug)]
pub struct SignChart {
    /// The sign at the start. `Equal` means zero throughout.
    pub first: Ordering,
    /// Each place strictly inside at which the sign changes, ascending.
    pub crossings: Vec<Value>,
    /// Each place strictly inside at which one of the factors that decide the sign is zero.
    pub roots: Vec<Value>,
}

/// How far a chart may go where a factor is no polynomial.
#[derive(Clone, Copy)]
struct Reach {
    derivatives: usize,
    may_search: bool,
}

impl SignChart {
    pub fn constant(sign: Ordering) -> Self {
        Self::crossing(sign, Vec::new())
    }

    /// The chart of a value that changes sign at each of its roots.
    pub fn crossing(first: Ordering, crossings: Vec<Value>) -> Self {
        Self {
            first,
            roots: crossings.clone(),
            crossings,
        }
    }

    /// The sign before the first crossing, and after each.
    pub fn signs(&self) -> impl Iterator<Item = Ordering> + use<> {
        let alternating = [self.first, self.first.reverse()].into_iter().cycle();
        alternating.take(self.crossings.len() + 1)
    }

    /// The chart of `value`: exact if it can be, and else from a numerical search.
    pub fn of(value: &Value, interval: &Interval, oracle: &mut SignOracle) -> Decided<Self> {
        let reach = Reach {
            derivatives: MOST_DERIVATIVES,
            may_search: true,
        };
        Self::by_factors(value, interval, oracle, reach)
    }

    /// The chart of a value with steps, through its first `most` changes of sign. One may be a
    /// jump, and one across an interval of zero counts at the start of that interval.
    pub fn along(
        value: &Value,
        range: &Interval,
        most: usize,
        oracle: &mut SignOracle,
    ) -> Decided<Self> {
        let (mut first, mut found) = (Equal, Vec::new());
        // The last sign that was not zero, and where it ended.
        let mut last: Option<(Ordering, Value)> = None;
        for SmoothArc { interval, value } in arcs(value, range, oracle)? {
            if found.len() >= most {
                break;
            }
            let chart = Self::of(&value, &interval, oracle)?;
            if let Some(sign) = chart.signs().last().filter(|sign| sign.is_ne()) {
                let before = last.replace((sign, interval.to));
                found.extend(before.filter(|(s, _)| *s != chart.first).map(|(_, at)| at));
                found.extend(chart.crossings);
                first = first.then(chart.first);
            }
        }
        Ok(Self::crossing(first, found))
    }

    /// The chart of the slope of `value`, which must stay finite.
    pub fn of_slope(value: &Value, interval: &Interval, oracle: &mut SignOracle) -> Decided<Self> {
        match derivative(value, &interval.variable) {
            Ok(slope) if slope.steps().is_empty() => Self::of(&slope, interval, oracle),
            // A special function may have corners.
            Ok(slope) => Self::along(&slope, interval, usize::MAX, oracle),
            Err(_) => numeric::chart_of_slope(value, interval, oracle),
        }
    }

    /// Taking a numerator apart from its divisors leaves no 0/0 for a search to meet.
    fn by_factors(
        value: &Value,
        interval: &Interval,
        oracle: &mut SignOracle,
        reach: Reach,
    ) -> Decided<Self> {
        if value.is_zero() || value.has_atoms() && functions::linearised(value)?.is_zero() {
            return Ok(Self::constant(Equal));
        }
        oracle.spend(value, 2)?;
        let degree = value
            .numerator_sum()
            .map_or(0, |sum| sum.degree(&interval.variable));
        let (mut chart, mut steady) = (Self::constant(Greater), Value::one());
        let factors = if degree <= HIGHEST_DEGREE_FACTORED {
            let factored = value.factored();
            chart.first = factored.coefficient.numer().cmp(&0.into());
            factored.factors
        } else {
            let (divisors, rest) = value.split_denominator(|v| v.depends_on(&interval.variable));
            let divisors = divisors.into_iter().map(|(sum, n)| (sum, -(n as i32)));
            divisors.chain([(rest, 1)]).collect()
        };
        for (factor, _) in factors.iter().filter(|(_, n)| n % 2 != 0) {
            if !factor.depends_on(&interval.variable) {
                steady = steady * factor;
                continue;
            }
            let exact = match degree <= HIGHEST_DEGREE_FACTORED {
                true => Self::of_factor(factor, interval, oracle, reach.derivatives),
                false => Err(Undecided::NoClosedForm),
            };
            let own = match exact {
                Err(Undecided::NoClosedForm) if reach.may_search => {
                    numeric::chart(&numeric::balanced(factor, value), interval, oracle)
                }
                decided => decided,
            };
            chart.multiply(own?, oracle)?;
        }
        chart.first = times(chart.first, oracle.sign(&steady)?);
        Ok(chart)
    }

    /// Where both factors change sign, their product does not.
    fn multiply(&mut self, other: Self, oracle: &mut SignOracle) -> Decided<()> {
        self.first = times(self.first, other.first);
        self.roots.extend(other.roots);
        let mut own = std::mem::take(&mut self.crossings);
        let mut others = other.crossings;
        while let (Some(left), Some(right)) = (own.last(), others.last()) {
            match oracle.compare(left, right)? {
                Greater => self.crossings.extend(own.pop()),
                Less => self.crossings.extend(others.pop()),
                Equal => drop((own.pop(), others.pop())),
            }
        }
        self.crossings.reverse();
        self.crossings.splice(0..0, own.into_iter().chain(others));
        Ok(())
    }

    fn of_factor(
        factor: &Value,
        interval: &Interval,
        oracle: &mut SignOracle,
        derivatives: usize,
    ) -> Decided<Self> {
        let coefficients = factor.coefficients_in(&interval.variable);
        if let Some(coefficients) = coefficients.filter(|all| all.len() <= HIGHEST_DEGREE + 1) {
            match polynomial::chart(&coefficients, interval, oracle) {
                Err(Undecided::NoClosedForm) => {}
                decided => return decided,
            }
        }
        if factor.size() > MOST_TERMS_DIFFERENTIATED {
            return Err(Undecided::NoClosedForm);
        }
        let sign = (interval.inside(oracle).sign(factor))
            .or_else(|| sign_by_slope(factor, interval, oracle, derivatives.checked_sub(1)?));
        sign.map(Self::constant).ok_or(Undecided::NoClosedForm)
    }
}

/// The one sign of a value that never turns back toward zero from where it is nearest to it.
fn sign_by_slope(
    value: &Value,
    interval: &Interval,
    oracle: &SignOracle,
    derivatives: usize,
) -> Option<Ordering> {
    let slope = derivative(value, &interval.variable).ok()?;
    let reach = Reach {
        derivatives,
        may_search: false,
    };
    let slope = SignChart::by_factors(&slope, interval, &mut oracle.strict(), reach).ok()?;
    let sign_at = |end| oracle.proved(&interval.at_end(value, end, oracle).ok()?);
    let is_within = |end, sign: Ordering| sign_at(end).is_some_and(|own| times(own, sign) != Less);
    let rise = Some(slope.first).filter(|sign| sign.is_ne())?;
    match slope.crossings.len() {
        0 if is_within(Side::Left, rise) => Some(rise),
        0 if is_within(Side::Right, rise.reverse()) => Some(rise.reverse()),
        1 if is_within(Side::Left, rise) && is_within(Side::Right, rise) => Some(rise),
        _ => None,
    }
}
