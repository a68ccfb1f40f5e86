//! Cutting a curve into arcs, on each of which it is one smooth formula.

use std::cmp::Ordering::Equal;

use super::chart::SignChart;
use super::oracle::{Decided, SignOracle, Undecided};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::error::AlgebraError;
use crate::algebra::estimate::collapsed_if_long;
use crate::algebra::piecewise::{self, Branch, Obstacle, Switch};
use crate::algebra::value::{Side, Value, Variable};

/// `from < variable < to`.
#[derive(Clone, Debug)]
pub struct Interval {
    pub variable: Variable,
    pub from: Value,
    pub to: Value,
}

#[derive(Clone, Debug)]
pub struct SmoothArc {
    pub interval: Interval,
    pub value: Value,
}

impl Interval {
    pub fn part(&self, from: &Value, to: &Value) -> Self {
        Self {
            variable: self.variable.clone(),
            from: from.clone(),
            to: to.clone(),
        }
    }

    /// The parts between `cuts`, which ascend.
    pub fn cut_at(&self, cuts: &[Value]) -> Vec<Self> {
        let starts = [&self.from].into_iter().chain(cuts);
        let ends = cuts.iter().chain([&self.to]);
        starts.zip(ends).map(|(a, b)| self.part(a, b)).collect()
    }

    /// What is known while the variable is in this interval.
    pub fn inside(&self, oracle: &SignOracle) -> Assumptions {
        let variable = Value::from(&self.variable);
        (oracle.known()).with_between(&variable, [&self.from, &self.to])
    }

    pub fn end(&self, end: Side) -> &Value {
        match end {
            Side::Left => &self.from,
            Side::Right => &self.to,
        }
    }

    /// What `value` tends to at one end, from inside.
    pub fn at_end(&self, value: &Value, end: Side, oracle: &SignOracle) -> Decided<Value> {
        limit(
            value,
            &self.variable,
            self.end(end),
            Some(opposite(end)),
            oracle,
        )
    }

    /// Whether `point` lies strictly inside.
    pub fn holds(&self, point: &Value, oracle: &mut SignOracle) -> Decided<bool> {
        let gaps = [point - &self.from, &self.to - point];
        let signs = gaps.each_ref().map(|gap| oracle.proved(gap));
        if signs.iter().flatten().any(|sign| sign.is_le()) {
            return Ok(false);
        }
        for (gap, sign) in gaps.iter().zip(signs) {
            if sign.is_none() && oracle.sign(gap)?.is_le() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// What `value` tends to at `point`.
pub fn limit(
    value: &Value,
    variable: &Variable,
    point: &Value,
    side: Option<Side>,
    oracle: &SignOracle,
) -> Decided<Value> {
    /// A divisor with so many derivatives that are zero may be zero throughout.
    const HIGHEST_MULTIPLICITY: usize = 12;
    let at = |value: &Value| value.substitute(variable, point, oracle.known());
    let (divisors, mut above) = value.split_denominator(|v| v.depends_on(variable));
    let is_hidden_zero = |there: Value| !there.is_zero() && oracle.proved(&there) == Some(Equal);
    if !divisors
        .iter()
        .any(|(divisor, _)| at(divisor).is_ok_and(is_hidden_zero))
    {
        return Ok(calculus::limit_at(
            value,
            variable,
            point,
            side,
            oracle.known(),
        )?);
    }
    // The normal form does not see that a root of the divisor makes it zero, so no series can be
    // taken there. L'Hôpital's rule needs only signs.
    let mut below: Value = divisors
        .iter()
        .map(|(divisor, n)| divisor.pow(*n))
        .product();
    for _ in 0..=HIGHEST_MULTIPLICITY {
        let (numerator, divisor) = (at(&above)?, at(&below)?);
        if oracle.proved(&divisor) != Some(Equal) {
            return Ok(numerator.over(&divisor)?);
        } else if oracle.proved(&numerator) != Some(Equal) {
            break;
        }
        above = calculus::derivative(&above, variable)?;
        below = calculus::derivative(&below, variable)?;
    }
    Err(AlgebraError::DivisionByZero.into())
}

pub fn opposite(side: Side) -> Side {
    match side {
        Side::Left => Side::Right,
        Side::Right => Side::Left,
    }
}

/// `value` on each arc of `range`, from the left.
pub fn arcs(value: &Value, range: &Interval, oracle: &mut SignOracle) -> Decided<Vec<SmoothArc>> {
    let variable = &range.variable;
    let mut value = oracle.without_steps(value, |step| !step.depends_on(variable))?;
    // A step that is not linear has a stand-in until the others have cut the range.
    let mut curved = Vec::new();
    for step in value.steps() {
        if Switch::of(&step, variable, oracle.known()).is_none() {
            let stand_in = Variable::auxiliary(&format!("#step{}", curved.len()));
            let (off, on) = value.on_each_side_of(&step);
            value = (on - &off) * Value::from(&stand_in) + off;
            curved.extend(step.as_step().map(|argument| (stand_in, argument.clone())));
        }
    }
    let straight = branches(&value, variable, &range.from, Some(&range.to), oracle)?;
    let mut arcs: Vec<SmoothArc> = (straight.into_iter())
        .map(|Branch { from, to, value }| SmoothArc {
            interval: range.part(&from, to.as_ref().unwrap_or(&range.to)),
            value,
        })
        .collect();
    for (stand_in, argument) in &curved {
        let each = arcs.into_iter().map(|a| a.cut(stand_in, argument, oracle));
        arcs = each.collect::<Decided<Vec<_>>>()?.concat();
    }
    for arc in arcs.iter_mut().filter(|arc| arc.value.has_atoms()) {
        arc.value = collapsed_if_long(&arc.value.settled(&arc.interval.inside(oracle))?)?;
    }
    Ok(arcs)
}

/// The branches between linear steps, in the order that the oracle gives them.
pub fn branches(
    value: &Value,
    variable: &Variable,
    from: &Value,
    to: Option<&Value>,
    oracle: &mut SignOracle,
) -> Decided<Vec<Branch>> {
    loop {
        match piecewise::branches(value, variable, from, to, oracle.known()) {
            Ok(branches) => return Ok(branches),
            Err(Obstacle::Nonlinear) => return Err(Undecided::NoClosedForm),
            Err(Obstacle::Unordered(one, other)) => {
                oracle.compare(&one, &other)?;
                if oracle.known().compare(&one, &other).is_none() {
                    return Err(Undecided::NoClosedForm);
                }
            }
        }
    }
}

impl SmoothArc {
    /// The parts between the places at which its formula is 0/0. A true pole is refused.
    pub fn between_singularities(self, oracle: &mut SignOracle) -> Decided<Vec<Self>> {
        let Self { interval, value } = self;
        let (variable, mut cuts) = (&interval.variable, Vec::new());
        for (divisor, _) in value.split_denominator(|v| v.depends_on(variable)).0 {
            for root in SignChart::of(&divisor, &interval, oracle)?.roots {
                cuts.push(super::finished(&root, oracle)?);
            }
        }
        let mut cuts = oracle.sorted(cuts)?;
        cuts.dedup_by(|a, b| oracle.proved(&(&*a - &*b)) == Some(Equal));
        for cut in &cuts {
            let is_finite = |side| limit(&value, variable, cut, Some(side), oracle).is_ok();
            if !is_finite(Side::Left) || !is_finite(Side::Right) {
                let name = Value::from(variable);
                let cause = format!("this divides by zero at {name} = {cut}, inside the range");
                let remedy = "give a range that leaves that place out";
                return Err(AlgebraError::unsupported(cause, remedy).into());
            }
        }
        let parts = interval.cut_at(&cuts).into_iter();
        let value = || value.clone();
        Ok(parts
            .map(|interval| Self {
                interval,
                value: value(),
            })
            .collect())
    }

    /// The arcs on which `stand_in`, the unit step of `argument`, is 0 or 1.
    fn cut(
        self,
        stand_in: &Variable,
        argument: &Value,
        oracle: &mut SignOracle,
    ) -> Decided<Vec<Self>> {
        if !self.value.depends_on(stand_in) {
            return Ok(vec![self]);
        }
        let (off, on) = self.value.on_each_side_of(stand_in);
        let chart = SignChart::of(argument, &self.interval, oracle)?;
        let parts = self.interval.cut_at(&chart.crossings).into_iter();
        let arcs = parts.zip(chart.signs()).map(|(interval, sign)| Self {
            interval,
            value: if sign.is_gt() { &on } else { &off }.clone(),
        });
        Ok(arcs.collect())
    }
}
