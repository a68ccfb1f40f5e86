//! A value case by case, so that a case which does not hold is not evaluated.
//!
//! The normal form adds the cases up over one denominator. Outside its own region, a case may
//! divide by zero or take the root of a negative number, and zero times that is not zero.

use super::waves::is_ratio_of_waves;
use std::collections::BTreeSet;

use super::{Compiler, Region, divisors, functions};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::limit_at;
use crate::algebra::error::Result;
use crate::algebra::program::{Id, Operator};
use crate::algebra::value::{Atom, Side, Value, Variable};

/// Independent conditions multiply, and a compiler takes minutes over more branches than this.
pub const MOST_CASES: usize = 2_000;

/// What the outcome of a search is where two of its cases meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tie {
    /// They agree, as those of an extreme do.
    Either,
    /// Of two places of an extreme, the leftmost counts.
    Least,
    /// Where a curve only touches zero, the next change of sign counts.
    Greatest,
}

impl Compiler<'_> {
    /// Runs `compile` for a result that a search may have had a part in. If it `has_real_roots`, a
    /// negative radicand can only be rounding at the edge of its case, and is taken as zero.
    pub fn searched(
        &mut self,
        tie: Option<Tie>,
        has_real_roots: bool,
        compile: impl FnOnce(&mut Self) -> Result<Id>,
    ) -> Result<Id> {
        (self.tie, self.has_real_roots, self.cases) = (tie, has_real_roots, 0);
        let compiled = compile(self);
        (self.tie, self.has_real_roots, self.cases) = (None, false, 0);
        compiled
    }

    /// `compiled`, or zero where `value` is 0/0 because all the signed symbols that it scales with are zero.
    pub fn or_zero_at_origin(&mut self, compiled: Id, value: &Value) -> Result<Id> {
        let mut signed = value.symbols();
        signed.retain(|s| {
            matches!(s, Variable::Symbol(_)) && !self.assumptions.is_positive_symbol(s)
        });
        if !divisors(value).any(|divisor| !divisor.symbols().is_disjoint(&signed)) {
            return Ok(compiled);
        }
        // A square, so that it comes out of a root whole.
        let factor = Value::from(4);
        let scaled = signed.iter().map(|s| (s.clone(), Value::from(s) * &factor));
        let scaled = value.substitute_all(&Vec::from_iter(scaled), self.assumptions);
        if scaled.ok() != Some(value * factor) {
            return Ok(compiled);
        }
        let size = self.value(&signed.iter().map(|s| Value::from(s).pow(2)).sum())?;
        let zero = self.program.constant(0.0);
        Ok(self.program.choice(vec![([zero, size], compiled)], zero))
    }

    /// `value`, with each of the steps in `sides` on or off at its jump, as that says.
    pub fn on_sides(&mut self, value: &Value, sides: &[(Variable, bool)]) -> Result<Id> {
        let [zero, one] = [0.0, 1.0].map(|number| self.program.constant(number));
        let mut masks = Vec::new();
        for (step, is_on) in sides {
            let test = self.value(step.as_step().expect("only a step has sides"))?;
            let switch = match is_on {
                true => self.program.choice(vec![([test, zero], zero)], one),
                false => self.program.choice(vec![([zero, test], one)], zero),
            };
            let mask = Variable::auxiliary(&format!("#side {}", self.parts.len()));
            masks.push((step.clone(), Value::from(&mask)));
            self.parts.insert(mask, switch);
        }
        self.value(&value.substitute_all(&masks, self.assumptions)?)
    }

    pub(super) fn by_cases(&mut self, value: &Value, region: &Region) -> Result<Id> {
        let Some(step) = self.step_to_split(value) else {
            return self.with_limits_at_the_ends(value, region);
        };
        self.cases += 1;
        let condition = step.as_step().expect("it is one of the steps");
        let (off, on) = value.on_each_side_of(&step);
        let mut sides = Vec::new();
        for (positive, value) in [(-condition, off), (condition.clone(), on)] {
            if let Some(assumptions) = region.assumptions.with_positive(&positive) {
                let value = value.settled(&assumptions)?;
                let segments = region.segments.clone();
                sides.push(self.by_cases(
                    &value,
                    &Region {
                        segments,
                        assumptions,
                    },
                )?);
            }
        }
        let [off, on] = sides[..] else {
            return (sides.pop()).map_or_else(|| self.smooth(value, region), Ok);
        };
        let (test, zero) = (self.value(condition)?, self.program.constant(0.0));
        if off == on || condition.depends_on(&Variable::Coordinate) {
            return Ok(self.program.choice(vec![([test, zero], off)], on));
        }
        // On the boundary both cases hold, and one of them may be 0/0 there.
        let none = self.program.constant(f64::NAN);
        let on = self.program.choice(vec![([test, zero], none)], on);
        let off = self.program.choice(vec![([zero, test], none)], off);
        let operator = match self.tie {
            Some(Tie::Greatest) => Operator::Maximum,
            _ => Operator::Minimum,
        };
        Ok(self.program.binary(operator, on, off))
    }

    /// Of the steps that part the cases of a search, or that have a hazard on one side alone, the
    /// one that leaves the fewest others.
    fn step_to_split(&self, value: &Value) -> Option<Variable> {
        let steps = value.steps();
        (!steps.is_empty() && self.cases < MOST_CASES).then_some(())?;
        if is_ratio_of_waves(value) {
            // A wave that sets in cancels the growth of those before it.
            return steps.first().cloned();
        }
        let hazards = hazards(value, self.assumptions);
        (self.tie.is_some() || !hazards.is_empty()).then_some(())?;
        let needed = steps.into_iter().filter_map(|step| {
            let sides: [Value; 2] = value.on_each_side_of(&step).into();
            let lacks_one = |side: &Value| !hazards.is_subset(&operands(side).collect());
            let left: usize = sides.iter().map(|side| side.steps().len()).sum();
            (self.tie.is_some() || sides.iter().any(lacks_one)).then_some((left, step))
        });
        needed.min().map(|(_, step)| step)
    }

    /// At a pointed end a curve holds terms such as x ln x, which have only a limit there.
    fn with_limits_at_the_ends(&mut self, value: &Value, region: &Region) -> Result<Id> {
        let mut compiled = self.smooth(value, region)?;
        let (segment, known) = (self.outermost(region), self.assumptions);
        let variable = &segment.variable;
        let own: Vec<Value> = operands(value).filter(|u| u.depends_on(variable)).collect();
        for (end, side) in [(Some(segment.from), Side::Right), (segment.to, Side::Left)] {
            let Some(end) = end else { continue };
            let vanishes = |u: &Value| {
                u.substitute(variable, &end, known)
                    .is_ok_and(|u| u.is_zero())
            };
            if own.iter().any(vanishes)
                && value.substitute(variable, &end, known).is_err()
                && let Ok(limit) = limit_at(value, variable, &end, Some(side), known)
            {
                let [inside, end] = [self.symbol(variable)?, self.value(&end)?];
                let test = if side == Side::Right {
                    [end, inside]
                } else {
                    [inside, end]
                };
                let limit = self.value(&limit)?;
                compiled = self.program.choice(vec![(test, compiled)], limit);
            }
        }
        Ok(compiled)
    }

    /// `value`, whose steps may all be evaluated.
    pub(super) fn smooth(&mut self, value: &Value, region: &Region) -> Result<Id> {
        if is_ratio_of_waves(value) {
            return self.by_waves(value, region);
        }
        match self.by_conjugates(value, region)? {
            Some(compiled) => Ok(compiled),
            None => self.by_series(value, region, Default::default()),
        }
    }
}

/// Whether some numbers that meet `assumptions` may leave `value` with no value at any `x`.
pub fn may_lack_a_value(value: &Value, assumptions: &Assumptions) -> bool {
    let hazards = hazards(value, assumptions);
    (hazards.iter()).any(|hazard| !hazard.depends_on(&Variable::Coordinate))
}

/// The [`operands`] that are not known to be of one sign. The solver has shown that of named parts.
fn hazards(value: &Value, assumptions: &Assumptions) -> BTreeSet<Value> {
    let is_open = |u: &Value| !u.has_parts() && assumptions.sign(u).is_none();
    operands(value).filter(is_open).collect()
}

/// What `value` divides by, or takes a root, logarithm or power of.
fn operands(value: &Value) -> impl Iterator<Item = Value> {
    let arguments = functions(value)
        .into_iter()
        .filter_map(|atom| match atom.as_atom()? {
            Atom::Root(u) | Atom::Log(u) | Atom::Power([u, _]) => Some(u.clone()),
            _ => None,
        });
    divisors(value).chain(arguments)
}
