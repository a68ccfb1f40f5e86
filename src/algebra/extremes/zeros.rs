//! Changes of sign, and the root of an equation.

use std::cmp::Ordering::{self, Equal};

use super::arcs::{self, Interval};
use super::chart::Chart;
use super::judge::{Decided, Doubt, Judge};
use super::{Curve, finished, numeric, polynomial};
use crate::algebra::algebraic::HIGHEST_DEGREE;
use crate::algebra::piecewise::Stretch;
use crate::algebra::value::{Side, Value, Variable};

pub fn crossing(curve: &Curve, before: usize, judge: &mut Judge) -> Decided<Value> {
    let found = Chart::along(
        &curve.value,
        &curve.range(judge)?,
        before.saturating_add(1),
        judge,
    )?
    .crossings;
    let crossing = found.get(before).cloned();
    crossing.ok_or(Doubt::TooFewCrossings(found.len()))
}

/// A root, and what must be positive for it to lie on its own stretch.
struct Root {
    at: Value,
    margins: Vec<Value>,
}

/// The one root in the range. If it may lie outside, its lying inside becomes a condition.
pub fn root(curve: &Curve, judge: &mut Judge) -> Decided<Value> {
    let variable = &curve.variable;
    let value = judge.without_steps(&curve.value, |step| !step.depends_on(variable))?;
    let [from, to] = curve.ends(judge)?;
    let pieces: Vec<Piece> = match (&from, &to) {
        (Some(_), Some(_)) => (arcs::arcs(&value, &curve.range(judge)?, judge)?.into_iter())
            .map(|arc| Piece([Some(arc.interval.from), Some(arc.interval.to)], arc.value))
            .collect(),
        (Some(from), None) => (arcs::stretches(&value, variable, from, None, judge)?.into_iter())
            .map(|Stretch { from, to, value }| Piece([Some(from), to], value))
            .collect(),
        _ if value.steps().is_empty() => vec![Piece([None, to.clone()], value)],
        _ => return Err(Doubt::Unbounded),
    };

    let mut roots: Vec<Root> = Vec::new();
    let mut at_ends = Vec::new();
    for piece in &pieces {
        for at in piece.roots(variable, judge)? {
            let is_at = |point: &Value| judge.proved(&(&at - point)) == Some(Equal);
            let Some(margins) = piece.margins(&at, judge) else {
                continue;
            };
            if from.iter().chain(&to).any(is_at) {
                at_ends.push(Root { at, margins });
            } else if !roots.iter().any(|root| is_at(&root.at)) {
                roots.push(Root { at, margins });
            }
        }
    }
    // The ends of the coordinate's range belong to it; an assumption's do not.
    if roots.is_empty() && *variable == Variable::Coordinate {
        roots = at_ends;
    }
    the_one(roots, judge)
}

fn the_one(mut roots: Vec<Root>, judge: &mut Judge) -> Decided<Value> {
    if roots.len() > 1 {
        let mut inside = Vec::new();
        'roots: for root in roots {
            for margin in &root.margins {
                if judge.sign(margin)?.is_lt() {
                    continue 'roots;
                }
            }
            inside.push(root);
        }
        roots = inside;
    }
    let [Root { at, margins }] = roots.as_slice() else {
        let all = roots.iter().map(|root| finished(&root.at, judge));
        return Err(Doubt::Roots(all.collect::<Decided<_>>()?));
    };
    for margin in margins {
        if judge.proved(margin).is_none() {
            let (sign, open) = judge.known().split_by_sign(&finished(margin, judge)?);
            judge.grant(open.iter().product::<Value>() * Value::from(sign as i64));
        }
    }
    Ok(at.clone())
}

/// The ends of a stretch, where it has them, and the smooth value on it.
struct Piece([Option<Value>; 2], Value);

impl Piece {
    /// The distances from `point` to the ends whose sign is open; `None` if it lies outside.
    fn margins(&self, point: &Value, judge: &Judge) -> Option<Vec<Value>> {
        let [from, to] = &self.0;
        let gaps = (from.iter().map(|from| point - from)).chain(to.iter().map(|to| to - point));
        let mut open = Vec::new();
        for gap in gaps {
            match judge.proved(&gap) {
                Some(Ordering::Less) => return None,
                Some(_) => {}
                None => open.push(gap),
            }
        }
        Some(open)
    }

    /// Every root on this stretch, and perhaps others.
    fn roots(&self, variable: &Variable, judge: &mut Judge) -> Decided<Vec<Value>> {
        let Self(ends, value) = self;
        if judge.proved(value) == Some(Equal) {
            return Err(Doubt::ZeroThroughout(ends[0].clone(), ends[1].clone()));
        }
        let hints: Vec<&Value> = ends.iter().flatten().collect();
        let mut roots = Vec::new();
        for (factor, times) in value.factored().factors {
            if times < 0 || !factor.depends_on(variable) {
                continue;
            }
            let coefficients = factor.coefficients_in(variable);
            let exact = (coefficients.filter(|all| all.len() <= HIGHEST_DEGREE + 1))
                .map_or(Err(Doubt::NoClosedForm), |all| {
                    polynomial::roots(&all, &hints, judge)
                });
            roots.extend(match exact {
                Err(doubt) if doubt.is_symbolic() => {
                    self.search(&numeric::balanced(&factor, value), variable, doubt, judge)?
                }
                exact => exact?,
            });
        }
        // A root of the numerator may be one of a divisor too.
        let divisors = value.split_denominator(|v| v.depends_on(variable)).0;
        let is_zero = |value: &Value| judge.proved(value) == Some(Equal);
        roots.retain(|root| {
            let at = |divisor: &Value| divisor.substitute(variable, root, judge.known());
            !(divisors.iter()).any(|(divisor, _)| at(divisor).is_ok_and(|there| is_zero(&there)))
                || arcs::limit(value, variable, root, None, judge).is_ok_and(|own| is_zero(&own))
        });
        Ok(roots)
    }

    /// The roots on this stretch of a factor whose roots elsewhere are in `doubt`.
    fn search(
        &self,
        factor: &Value,
        variable: &Variable,
        doubt: Doubt,
        judge: &mut Judge,
    ) -> Decided<Vec<Value>> {
        match self.0.clone() {
            [Some(from), Some(to)] => {
                let variable = variable.clone();
                let interval = Interval { variable, from, to };
                let mut roots = Chart::of(factor, &interval, judge)?.roots;
                for end in [Side::Left, Side::Right] {
                    let there = interval.at_end(factor, end, judge);
                    if there.is_ok_and(|there| judge.proved(&there) == Some(Equal)) {
                        roots.push(interval.end(end).clone());
                    }
                }
                Ok(roots)
            }
            _ if judge.proved(factor).is_some() => Ok(Vec::new()),
            _ if doubt != Doubt::NoClosedForm => Err(doubt),
            [Some(from), None] => numeric::roots_beyond(factor, variable, &from, judge),
            [None, _] => Err(Doubt::Unbounded),
        }
    }
}
