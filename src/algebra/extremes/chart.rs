//! The sign of a smooth value along an interval.

use std::cmp::Ordering::{self, Equal, Less};

use super::arcs::Interval;
use super::judge::{Decided, Doubt, Judge};
use super::{numeric, polynomial};
use crate::algebra::algebraic::HIGHEST_DEGREE;
use crate::algebra::calculus::derivative;
use crate::algebra::error::AlgebraError;
use crate::algebra::functions;
use crate::algebra::value::{Side, Value};

/// How many derivatives may be taken to show that a value keeps its sign.
const MOST_DERIVATIVES: usize = 3;

const HIGHEST_DEGREE_FACTORED: u32 = 48;

/// The derivatives of a larger value are not studied.
const MOST_TERMS_DIFFERENTIATED: usize = 80;

#[derive(Clone, Debug)]
pub struct Chart {
    /// The sign at the start. `Equal` means zero throughout.
    pub first: Ordering,
    /// Each place strictly inside at which the sign changes, ascending.
    pub crossings: Vec<Value>,
}

impl Chart {
    pub fn constant(sign: Ordering) -> Self {
        Self {
            first: sign,
            crossings: Vec::new(),
        }
    }

    /// The sign before the first crossing, and after each.
    pub fn signs(&self) -> impl Iterator<Item = Ordering> + use<> {
        let alternating = [self.first, self.first.reverse()].into_iter().cycle();
        alternating.take(self.crossings.len() + 1)
    }

    /// The chart of `value`: exact if it can be, and else from a numerical search.
    pub fn of(value: &Value, interval: &Interval, judge: &mut Judge) -> Decided<Self> {
        match Self::exact(value, interval, judge, MOST_DERIVATIVES) {
            Err(Doubt::NoClosedForm) => numeric::chart(value, interval, judge),
            decided => decided,
        }
    }

    /// The chart of the slope of `value`, which must stay finite.
    pub fn of_slope(value: &Value, interval: &Interval, judge: &mut Judge) -> Decided<Self> {
        refuse_poles(value, interval, judge)?;
        match derivative(value, &interval.variable) {
            Ok(slope) => Self::of(&slope, interval, judge),
            Err(_) => numeric::chart_of_slope(value, interval, judge),
        }
    }

    fn exact(
        value: &Value,
        interval: &Interval,
        judge: &mut Judge,
        derivatives: usize,
    ) -> Decided<Self> {
        if value.is_zero() || value.has_atoms() && functions::linearised(value)?.is_zero() {
            return Ok(Self::constant(Equal));
        }
        judge.spend(value, 2)?;
        let degree = value
            .numerator_sum()
            .map_or(0, |sum| sum.degree(&interval.variable));
        if degree > HIGHEST_DEGREE_FACTORED {
            return Err(Doubt::NoClosedForm);
        }
        let factored = value.factored();
        let mut first = factored.coefficient.numer().cmp(&0.into());
        let (mut steady, mut crossings) = (Value::one(), Vec::new());
        for (factor, _) in factored.factors.iter().filter(|(_, n)| n % 2 != 0) {
            if !factor.depends_on(&interval.variable) {
                steady = steady * factor;
                continue;
            }
            let chart = Self::of_factor(factor, interval, judge, derivatives)?;
            first = times(first, chart.first);
            crossings.extend(chart.crossings);
        }
        Ok(Self {
            first: times(first, judge.sign(&steady)?),
            crossings: judge.sorted(crossings)?,
        })
    }

    fn of_factor(
        factor: &Value,
        interval: &Interval,
        judge: &mut Judge,
        derivatives: usize,
    ) -> Decided<Self> {
        let coefficients = factor.coefficients_in(&interval.variable);
        if let Some(coefficients) = coefficients.filter(|all| all.len() <= HIGHEST_DEGREE + 1) {
            match polynomial::chart(&coefficients, interval, judge) {
                Err(Doubt::NoClosedForm) => {}
                decided => return decided,
            }
        }
        if factor.size() > MOST_TERMS_DIFFERENTIATED {
            return Err(Doubt::NoClosedForm);
        }
        let sign = (interval.inside(judge).sign(factor))
            .or_else(|| sign_by_slope(factor, interval, judge, derivatives.checked_sub(1)?));
        sign.map(Self::constant).ok_or(Doubt::NoClosedForm)
    }
}

pub fn times(left: Ordering, right: Ordering) -> Ordering {
    (left as i8 * right as i8).cmp(&0)
}

/// The one sign of a value that never turns back toward zero from where it is nearest to it.
fn sign_by_slope(
    value: &Value,
    interval: &Interval,
    judge: &Judge,
    derivatives: usize,
) -> Option<Ordering> {
    let slope = derivative(value, &interval.variable).ok()?;
    let slope = Chart::exact(&slope, interval, &mut judge.strict(), derivatives).ok()?;
    let sign_at = |end| judge.proved(&interval.at_end(value, end, judge).ok()?);
    let is_within = |end, sign: Ordering| sign_at(end).is_some_and(|own| times(own, sign) != Less);
    let rise = Some(slope.first).filter(|sign| sign.is_ne())?;
    match slope.crossings.len() {
        0 if is_within(Side::Left, rise) => Some(rise),
        0 if is_within(Side::Right, rise.reverse()) => Some(rise.reverse()),
        1 if is_within(Side::Left, rise) && is_within(Side::Right, rise) => Some(rise),
        _ => None,
    }
}

fn refuse_poles(value: &Value, interval: &Interval, judge: &mut Judge) -> Decided<()> {
    let variable = &interval.variable;
    for (divisor, _) in value.split_denominator(|v| v.depends_on(variable)).0 {
        if let Some(pole) = Chart::of(&divisor, interval, judge)?.crossings.first() {
            let (name, pole) = (Value::from(variable), super::finished(pole, judge)?);
            let cause = format!("this divides by zero at {name} = {pole}, inside the range");
            let remedy = "give a range that leaves that place out";
            return Err(AlgebraError::unsupported(cause, remedy).into());
        }
    }
    Ok(())
}
