//! Changes of sign, and the root of an equation.

use std::cmp::Ordering::{self, Equal};

use super::arcs::{self, Interval};
use super::chart::SignChart;
use super::oracle::{Decided, SignOracle, Undecided};
use super::{Objective, finished, numeric, polynomial};
use crate::algebra::algebraic::HIGHEST_DEGREE;
use crate::algebra::piecewise::Branch;
use crate::algebra::value::{Side, Value, Variable};

pub fn crossing(curve: &Objective, before: usize, oracle: &mut SignOracle) -> Decided<Value> {
    let found = SignChart::along(
        &curve.value,
        &curve.range(oracle)?,
        before.saturating_add(1),
        oracle,
    )?
    .crossings;
    let crossing = found.get(before).cloned();
    crossing.ok_or(Undecided::TooFewCrossings(found.len()))
}

/// A root, and what must be positive for it to lie on its own interval.
struct CandidateRoot {
    at: Value,
    margins: Vec<Value>,
}

/// The one root in the range. If it may lie outside, its lying inside becomes a condition.
pub fn root(curve: &Objective, oracle: &mut SignOracle) -> Decided<Value> {
    let variable = &curve.variable;
    let value = oracle.without_steps(&curve.value, |step| !step.depends_on(variable))?;
    let [from, to] = curve.ends(oracle)?;
    let pieces: Vec<OpenArc> = match (&from, &to) {
        (Some(_), Some(_)) => (arcs::arcs(&value, &curve.range(oracle)?, oracle)?.into_iter())
            .map(|arc| OpenArc([Some(arc.interval.from), Some(arc.interval.to)], arc.value))
            .collect(),
        (Some(from), None) => (arcs::branches(&value, variable, from, None, oracle)?.into_iter())
            .map(|Branch { from, to, value }| OpenArc([Some(from), to], value))
            .collect(),
        _ if value.steps().is_empty() => vec![OpenArc([None, to.clone()], value)],
        _ => return Err(Undecided::Unbounded),
    };

    let mut roots: Vec<CandidateRoot> = Vec::new();
    let mut at_ends = Vec::new();
    for piece in &pieces {
        for at in piece.roots(variable, oracle)? {
            let is_at = |point: &Value| oracle.proved(&(&at - point)) == Some(Equal);
            let Some(margins) = piece.margins(&at, oracle) else {
                continue;
            };
            if from.iter().chain(&to).any(is_at) {
                at_ends.push(CandidateRoot { at, margins });
            } else if !roots.iter().any(|root| is_at(&root.at)) {
                roots.push(CandidateRoot { at, margins });
            }
        }
    }
    // The ends of the coordinate's range belong to it; an assumption's do not.
    if roots.is_empty() && *variable == Variable::Coordinate {
        roots = at_ends;
    }
    the_one(roots, oracle)
}

fn the_one(mut roots: Vec<CandidateRoot>, oracle: &mut SignOracle) -> Decided<Value> {
    if roots.len() > 1 {
        let mut inside = Vec::new();
        'roots: for root in roots {
            for margin in &root.margins {
                if oracle.sign(margin)?.is_lt() {
                    continue 'roots;
                }
            }
            inside.push(root);
        }
        roots = inside;
    }
    let [CandidateRoot { at, margins }] = roots.as_slice() else {
        let all = roots.iter().map(|root| finished(&root.at, oracle));
        return Err(Undecided::Roots(all.collect::<Decided<_>>()?));
    };
    for margin in margins {
        if oracle.proved(margin).is_none() {
            let (sign, open) = oracle.known().split_by_sign(&finished(margin, oracle)?);
            oracle.grant(open.iter().product::<Value>() * Value::from(sign as i64));
        }
    }
    Ok(at.clone())
}

/// The ends of an interval, where it has them, and the smooth value on it.
struct OpenArc([Option<Value>; 2], Value);

impl OpenArc {
    /// The distances from `point` to the ends whose sign is open; `None` if it lies outside.
    fn margins(&self, point: &Value, oracle: &SignOracle) -> Option<Vec<Value>> {
        let [from, to] = &self.0;
        let gaps = (from.iter().map(|from| point - from)).chain(to.iter().map(|to| to - point));
        let mut open = Vec::new();
        for gap in gaps {
            match oracle.proved(&gap) {
                Some(Ordering::Less) => return None,
                Some(_) => {}
                None => open.push(gap),
            }
        }
        Some(open)
    }

    /// Every root on this interval, and perhaps others.
    fn roots(&self, variable: &Variable, oracle: &mut SignOracle) -> Decided<Vec<Value>> {
        let Self(ends, value) = self;
        if oracle.proved(value) == Some(Equal) {
            return Err(Undecided::ZeroThroughout(ends[0].clone(), ends[1].clone()));
        }
        let hints: Vec<&Value> = ends.iter().flatten().collect();
        let mut roots = Vec::new();
        for (factor, times) in value.factored().factors {
            if times < 0 || !factor.depends_on(variable) {
                continue;
            }
            let coefficients = factor.coefficients_in(variable);
            let exact = (coefficients.filter(|all| all.len() <= HIGHEST_DEGREE + 1))
                .map_or(Err(Undecided::NoClosedForm), |all| {
                    polynomial::roots(&all, &hints, oracle)
                });
            roots.extend(match exact {
                Err(undecided) if undecided.is_symbolic() => self.search(
                    &numeric::balanced(&factor, value),
                    variable,
                    undecided,
                    oracle,
                )?,
                exact => exact?,
            });
        }
        // A root of the numerator may be one of a divisor too.
        let divisors = value.split_denominator(|v| v.depends_on(variable)).0;
        let is_zero = |value: &Value| oracle.proved(value) == Some(Equal);
        roots.retain(|root| {
            let at = |divisor: &Value| divisor.substitute(variable, root, oracle.known());
            !(divisors.iter()).any(|(divisor, _)| at(divisor).is_ok_and(|there| is_zero(&there)))
                || arcs::limit(value, variable, root, None, oracle).is_ok_and(|own| is_zero(&own))
        });
        Ok(roots)
    }

    /// The roots on this interval of a factor whose roots elsewhere are `undecided`.
    fn search(
        &self,
        factor: &Value,
        variable: &Variable,
        undecided: Undecided,
        oracle: &mut SignOracle,
    ) -> Decided<Vec<Value>> {
        match self.0.clone() {
            [Some(from), Some(to)] => {
                let variable = variable.clone();
                let interval = Interval { variable, from, to };
                let mut roots = SignChart::of(factor, &interval, oracle)?.roots;
                for end in [Side::Left, Side::Right] {
                    let there = interval.at_end(factor, end, oracle);
                    if there.is_ok_and(|there| oracle.proved(&there) == Some(Equal)) {
                        roots.push(interval.end(end).clone());
                    }
                }
                Ok(roots)
            }
            _ if oracle.proved(factor).is_some() => Ok(Vec::new()),
            _ if undecided != Undecided::NoClosedForm => Err(undecided),
            [Some(from), None] => numeric::roots_beyond(factor, variable, &from, oracle),
            [None, _] => Err(Undecided::Unbounded),
        }
    }
}
