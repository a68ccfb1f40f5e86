//! Integrals of what depends on its own sign, as `abs` does.
//!
//! The range is first cut at the plain brackets, in each order that they may have. On each part the
//! signs at the ends tell whether a root lies between, so that no bracket holds a radical.

use std::cmp::Ordering::{self, Greater, Less};

use super::{Integration, smooth};
use crate::algebra::algebraic::polynomial_at;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::piecewise::{self, Obstacle, Switch};
use crate::algebra::univariate::Univariate;
use crate::algebra::value::{Value, Variable};

impl Integration<'_> {
    /// Whether `value` has a step that is no plain bracket.
    pub(super) fn has_signs(&self, value: &Value, known: &Assumptions) -> bool {
        let is_curved =
            |step| self.is_moving_step(step) && Switch::of(step, self.symbol, known).is_none();
        let is_named = |step: &Variable| step.as_step().is_some_and(Value::has_parts);
        value
            .steps()
            .iter()
            .any(|step| is_curved(step) || is_named(step))
    }

    /// The integral in each order of the plain brackets. `from` < `to`.
    pub(super) fn in_order(
        &mut self,
        value: &Value,
        from: &Value,
        to: &Value,
        known: &Assumptions,
    ) -> Result<Value> {
        let mut switches = piecewise::switches(value, self.symbol, known);
        switches.retain(|step, own| {
            let rate = step
                .as_step()
                .map(|own| own.partial_derivative(self.symbol));
            rate.is_some_and(|rate| rate.is_constant()) && !own.at.has_parts()
        });
        match piecewise::between(value, &switches, from, Some(to), &|a, b| {
            known.compare(a, b)
        }) {
            Ok(branches) => {
                let each = branches.iter().map(|own| {
                    let total = self.on_a_branch(
                        &own.value,
                        &own.from,
                        own.to.as_ref().unwrap_or(to),
                        known,
                    )?;
                    match total.holds_any(&|own| own.as_part().is_some()) {
                        true => self.named("J", total),
                        false => Ok(total),
                    }
                });
                each.sum()
            }
            Err(Obstacle::Unordered(one, other)) => {
                self.count_case()?;
                let gap = one - other;
                let [Some(on), Some(off)] = [&gap, &-&gap].map(|own| known.with_positive(own))
                else {
                    return self.by_cases(value, from, to, known);
                };
                let (on, off) = (
                    self.in_order(value, from, to, &on)?,
                    self.in_order(value, from, to, &off)?,
                );
                Ok((on - &off) * functions::step(&gap, known)? + off)
            }
            Err(Obstacle::Nonlinear) => self.by_cases(value, from, to, known),
        }
    }

    /// What is `square` wherever that is positive. In floats, a root that is not real would spoil
    /// even a sum in which it is switched off.
    fn radicand(&mut self, square: &Value, known: &Assumptions) -> Result<Value> {
        match known.is_positive(square) {
            true => Ok(square.clone()),
            false => self.named("D", functions::abs(square, known)?),
        }
    }

    /// `value` as a part. Written out in each case, it would be vast.
    fn named(&mut self, letter: &str, value: Value) -> Result<Value> {
        if value.is_monomial() {
            return Ok(value);
        }
        if let Some((.., part)) = self.parts.iter().find(|own| own.1 == value) {
            return Ok(part.clone());
        }
        let number = 1 + self.parts.iter().filter(|own| own.0 == letter).count();
        let part = value
            .clone()
            .named(Name::new(&format!("{letter}_{number}")))?;
        self.parts.push((letter.to_owned(), value, part.clone()));
        Ok(part)
    }

    fn on_a_branch(
        &mut self,
        value: &Value,
        from: &Value,
        to: &Value,
        known: &Assumptions,
    ) -> Result<Value> {
        let (symbol, mut terms) = (self.symbol, Vec::new());
        for (steps, factor) in value.collect_by(|own| self.is_moving_step(own)) {
            let sign = steps
                .as_variable()
                .and_then(|own| own.as_step()?.coefficients_in(symbol));
            terms.push(match (factor.coefficients_in(symbol), sign) {
                (Some(_), _) if steps.is_one() => {
                    smooth::integral(&factor, symbol, from, to, known, self.technique)?
                }
                (Some(factor), Some(sign)) if sign.len() <= 3 => {
                    self.where_positive(&sign, &Univariate::new(factor), [from, to], known)?
                }
                (Some(_), _) => self.by_cases(&(steps * factor), from, to, known)?,
                // Singularities may cancel between terms.
                (None, _) => return self.by_cases(value, from, to, known),
            });
        }
        Ok(terms.into_iter().sum())
    }

    /// The integral of `factor` where the line or parabola with the coefficients `sign` is positive.
    fn where_positive(
        &mut self,
        sign: &[Value],
        factor: &Univariate,
        [from, to]: [&Value; 2],
        known: &Assumptions,
    ) -> Result<Value> {
        let is_on = |at: &Value| functions::step(&polynomial_at(sign, at), known);
        // Between two places with one root at most, which need not be real unless it lies between them.
        let monotonic = |from: &Value, to: &Value, root: &mut dyn FnMut() -> Result<Value>| {
            let (first, last) = (is_on(from)?, is_on(to)?);
            let change = match first == last {
                true => Value::zero(),
                false => (last - &first) * factor.integral(&root()?, to),
            };
            Result::Ok(first * factor.integral(from, to) + change)
        };
        let [c, b, a] = sign else {
            return monotonic(from, to, &mut || (-&sign[0]).over(&sign[1]));
        };
        let vertex = b.over(a)? * Value::fraction(-1, 2);
        let square = vertex.pow(2) - c.over(a)?;
        if known.sign(&square).is_some_and(Ordering::is_le) {
            return Ok(functions::step(a, known)? * factor.integral(from, to));
        }
        let mut beside = |side: Ordering, from: &Value, to: &Value| {
            monotonic(from, to, &mut || {
                let half_width = functions::sqrt(&self.radicand(&square, known)?, known)?;
                Ok(&vertex + half_width * Value::from(side as i64))
            })
        };
        if known.compare(&vertex, from).is_some_and(Ordering::is_le) {
            return beside(Greater, from, to);
        } else if known.compare(&vertex, to).is_some_and(Ordering::is_ge) {
            return beside(Less, from, to);
        }
        let mut from_the_vertex = |end: &Value| {
            let is_right = functions::step(&(end - &vertex), known)?;
            let sides = [(Less, Value::one() - &is_right), (Greater, is_right)].into_iter();
            let sides = sides.filter(|(_, weight)| !weight.is_zero());
            sides
                .map(|(side, weight)| Ok(weight * beside(side, &vertex, end)?))
                .sum::<Result<Value>>()
        };
        Ok(from_the_vertex(to)? - from_the_vertex(from)?)
    }
}
