//! Definite integrals: split at the steps, then integrated interval by interval.

mod antiderivative;
mod arbitrary;
mod gauss;
mod quadrature;
mod range;
mod rational;
mod signs;
mod smooth;

use std::cmp::Ordering;

pub use self::gauss::integrate as quadrature;
pub use self::quadrature::numerical_integrals;
use self::range::IntegrationRange;
use super::required_sign;
use crate::algebra::arbitrary::{Operation, dummy};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::value::{Atom, Value, Variable};

/// Steps whose order is not known multiply the cases. Past this many, the integral is refused.
const MOST_CASES: usize = 2_000;

/// The integral of `value` as `symbol` runs from `from` to `to`, by quadrature if it has no closed form.
///
/// The limits may hold `symbol` itself, and what `known` says of `symbol` applies to the limits alone.
pub fn integral(
    value: &Value,
    symbol: &Variable,
    from: &Value,
    to: &Value,
    known: &Assumptions,
) -> Result<Value> {
    Integration::new(symbol, Technique::AlsoQuadrature).finish(value, from, to, known)
}

/// Like [`integral`], but refuses what has no closed form.
pub fn closed_integral(
    value: &Value,
    symbol: &Variable,
    from: &Value,
    to: &Value,
    known: &Assumptions,
) -> Result<Value> {
    Integration::new(symbol, Technique::ClosedForms).finish(value, from, to, known)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Technique {
    ClosedForms,
    AlsoQuadrature,
}

struct Integration<'a> {
    symbol: &'a Variable,
    technique: Technique,
    cases: usize,
    /// The letter, the definition and the part of what has been named so far.
    parts: Vec<(String, Value, Value)>,
}

/// A place where the integrand changes from one formula to another.
struct Jump {
    place: Value,
    before: Value,
    after: Value,
}

impl<'a> Integration<'a> {
    fn new(symbol: &'a Variable, technique: Technique) -> Self {
        Self {
            symbol,
            technique,
            cases: 0,
            parts: Vec::new(),
        }
    }

    fn finish(
        mut self,
        value: &Value,
        from: &Value,
        to: &Value,
        known: &Assumptions,
    ) -> Result<Value> {
        let total = if is_entire(value, self.symbol) && !self.has_signs(value, known) {
            self.each_term(value, |this, term| this.anywhere(term, from, to, known))?
        } else {
            self.in_either_direction(value, from, to, known)?
        };
        functions::without_implied_steps(&total, known)
    }

    /// Integrates what each step switches on by itself, so that the order of the steps does not matter.
    fn each_term(
        &mut self,
        value: &Value,
        integrate: impl Fn(&mut Self, &Value) -> Result<Value>,
    ) -> Result<Value> {
        let groups = value.collect_by(|variable| self.is_moving_step(variable));
        let terms = groups.iter().map(|(steps, factor)| {
            self.cases = 0;
            integrate(self, &(steps * factor))
        });
        terms.sum()
    }

    /// For an integrand with no singularity, ∫ₐᵇ H(t − c) f = H(b − c) ∫꜀ᵇ f − H(a − c) ∫꜀ᵃ f in any order.
    fn anywhere(
        &mut self,
        value: &Value,
        from: &Value,
        to: &Value,
        known: &Assumptions,
    ) -> Result<Value> {
        let Some(Jump {
            place,
            before,
            after,
        }) = self.first_jump(value, known)?
        else {
            return smooth::integral(value, self.symbol, from, to, known, self.technique);
        };
        let beyond = [from, to].map(|end| known.with_order(&place, end));
        if [from, to]
            .iter()
            .all(|end| known.compare(end, &place).is_some_and(Ordering::is_ge))
        {
            return self.anywhere(&after, from, to, known);
        }
        let change = after - &before;
        let mut total = self.anywhere(&before, from, to, known)?;
        for ((end, sign), beyond) in [(from, -1), (to, 1)].into_iter().zip(beyond) {
            if let Some(beyond) = beyond {
                let weight = functions::step(&(end - &place), known)? * Value::from(sign);
                total = total + self.anywhere(&change, &place, end, &beyond)? * weight;
            }
        }
        Ok(total)
    }

    fn in_either_direction(
        &mut self,
        value: &Value,
        from: &Value,
        to: &Value,
        known: &Assumptions,
    ) -> Result<Value> {
        let forward = known
            .with_order(from, to)
            .map(|known| self.forward(value, from, to, &known));
        let backward = known
            .with_order(to, from)
            .map(|known| self.forward(value, to, from, &known));
        Ok(match (forward.transpose()?, backward.transpose()?) {
            (Some(forward), Some(backward)) => {
                (forward + &backward) * functions::step(&(to - from), known)? - backward
            }
            (Some(forward), None) => forward,
            (None, backward) => -backward.unwrap_or_else(Value::zero),
        })
    }

    /// Singularities may cancel between terms, so those are taken apart only where that is safe.
    fn forward(
        &mut self,
        value: &Value,
        from: &Value,
        to: &Value,
        known: &Assumptions,
    ) -> Result<Value> {
        if self.has_signs(value, known) {
            return self.in_order(value, from, to, known);
        }
        let steps = value
            .steps()
            .iter()
            .filter(|step| self.is_moving_step(step))
            .count();
        if steps > 0 && IntegrationRange::new(value, from, to, known).is_regular(value, self.symbol)
        {
            return self.each_term(value, |this, term| this.by_cases(term, from, to, known));
        }
        let apart = (steps > 2).then(|| self.in_convergent_terms(value, from, to, known));
        apart
            .flatten()
            .map_or_else(|| self.by_cases(value, from, to, known), Ok)
    }

    /// The integral term by term, if every term converges once the brackets are written to be off
    /// at one end or at the other. This spares the cases of many brackets over a divisor that vanishes at an end.
    fn in_convergent_terms(
        &self,
        value: &Value,
        from: &Value,
        to: &Value,
        known: &Assumptions,
    ) -> Option<Value> {
        let groups = value.collect_by(|variable| self.is_moving_step(variable));
        [Value::zero(), Value::one()].iter().find_map(|state| {
            let switched = groups.iter().filter(|(steps, _)| !steps.is_one());
            let mut terms: Vec<Value> = switched
                .map(|(steps, factor)| (steps - state) * factor)
                .collect();
            terms.push(value - terms.iter().sum::<Value>());
            let integrate = |term| {
                Self::new(self.symbol, Technique::ClosedForms)
                    .by_cases(term, from, to, known)
                    .ok()
            };
            terms.iter().map(integrate).sum()
        })
    }

    /// Takes each switch before, inside and after the range, and never leaves the range. `from` < `to`.
    fn by_cases(
        &mut self,
        value: &Value,
        from: &Value,
        to: &Value,
        known: &Assumptions,
    ) -> Result<Value> {
        let Some(Jump {
            place,
            before,
            after,
        }) = self.first_jump(value, known)?
        else {
            return smooth::integral(value, self.symbol, from, to, known, self.technique);
        };
        if known.compare(&place, from).is_some_and(Ordering::is_le) {
            return self.by_cases(&after, from, to, known);
        }
        if known.compare(&place, to).is_some_and(Ordering::is_ge) {
            return self.by_cases(&before, from, to, known);
        }
        let at_from = functions::step(&(from - &place), known)?;
        let at_to = functions::step(&(to - &place), known)?;
        let mut terms = Vec::new();
        if let Some(known) = known.with_order(&place, from) {
            terms.push(self.by_cases(&after, from, to, &known)? * &at_from);
        }
        if let Some(known) = known.with_order(to, &place) {
            terms.push(self.by_cases(&before, from, to, &known)? * (Value::one() - &at_to));
        }
        if let Some(known) = known
            .with_order(from, &place)
            .and_then(|k| k.with_order(&place, to))
        {
            let both = self.by_cases(&before, from, &place, &known)?
                + self.by_cases(&after, &place, to, &known)?;
            terms.push(both * (at_to - at_from));
        }
        Ok(terms.into_iter().sum())
    }

    fn count_case(&mut self) -> Result<()> {
        crate::budget::heed()?;
        self.cases += 1;
        if self.cases > MOST_CASES {
            return Err(AlgebraError::unsupported(
                "this integral has too many brackets whose order is not known",
                "settle the order of the positions with `assume`",
            ));
        }
        Ok(())
    }

    fn is_moving_step(&self, variable: &Variable) -> bool {
        variable.as_step().is_some() && variable.depends_on(self.symbol)
    }

    /// The switch of the first step whose argument is linear in the symbol.
    fn first_jump(&mut self, value: &Value, known: &Assumptions) -> Result<Option<Jump>> {
        for step in value.variables() {
            let line = step.as_step().and_then(|u| u.coefficients_in(self.symbol));
            let Some([offset, rate]) = line.as_deref() else {
                continue;
            };
            self.count_case()?;
            let (off, on) = value.on_each_side_of(step);
            let (before, after) = match required_sign(rate, "this integral", known)? {
                Ordering::Less => (on, off),
                _ => (off, on),
            };
            let place = -offset.over(rate)?;
            return Ok(Some(Jump {
                place,
                before,
                after,
            }));
        }
        Ok(None)
    }
}

/// Whether `value` plainly has no singularity at any `symbol`, apart from its steps.
fn is_entire(value: &Value, symbol: &Variable) -> bool {
    let is_exponential = |variable: &Variable| matches!(variable.as_atom(), Some(Atom::Exp(_)));
    let below = value
        .denominator_sums()
        .flat_map(|(sum, _)| sum.variables());
    let inverted = value
        .powers()
        .iter()
        .filter(|(v, n)| *n < 0 && !is_exponential(v));
    !below
        .chain(inverted.map(|(v, _)| v))
        .any(|variable| variable.depends_on(symbol))
        && value.variables().all(|variable| match variable.as_atom() {
            Some(Atom::Exp(u) | Atom::Sin(u) | Atom::Cos(u) | Atom::Step(u)) => {
                is_entire(u, symbol)
            }
            Some(_) if let Some(found) = variable.as_arbitrary() => {
                let has_plain_kernel = match found.operation {
                    Operation::Integral(kernel) => is_entire(kernel, &dummy()),
                    Operation::Derivative(_) => true,
                };
                !variable.depends_on(symbol) || has_plain_kernel && is_entire(found.point, symbol)
            }
            Some(_) => !variable.depends_on(symbol),
            None => true,
        })
}
