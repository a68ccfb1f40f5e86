//! The sign oracle, which decides each sign that a search needs.

use std::cell::Cell;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::rc::Rc;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::AlgebraError;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{algebraic, estimate, functions};
use crate::budget;

/// An answer that rests on more conditions than this is better given as a number.
const MOST_CONDITIONS: usize = 16;

/// A condition with more terms would slow every later proof.
const MOST_TERMS_IN_A_CONDITION: usize = 40;

/// Why a search has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Undecided {
    /// It depends on the sign of this.
    Sign(Value),
    /// It lies at a root that has no formula in the symbols.
    NoClosedForm,
    /// The oracle's budget is spent.
    TooLong,
    /// The range lacks an end.
    Unbounded,
    /// There are only this many changes of sign.
    TooFewCrossings(usize),
    /// These are all the roots, and there is not just one.
    Roots(Vec<Value>),
    /// Every point between these two is a root.
    ZeroThroughout(Option<Value>, Option<Value>),
    /// The value is not linear in the switches, or in the weights of a sweep.
    NotLinear,
    Refused(AlgebraError),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rigour {
    #[default]
    Algebra,
    Enclosures,
    Samples,
}

pub type Decided<T> = Result<T, Undecided>;

impl From<AlgebraError> for Undecided {
    fn from(error: AlgebraError) -> Self {
        Self::Refused(error)
    }
}

impl Undecided {
    /// Whether numbers for the symbols might remove it.
    pub fn is_symbolic(&self) -> bool {
        matches!(self, Self::Sign(_) | Self::NoClosedForm | Self::TooLong)
    }
}

#[derive(Clone, Debug)]
pub struct SignOracle {
    known: Assumptions,
    /// The numbers that choose a case where the assumptions do not.
    numbers: Vec<(Variable, Value)>,
    /// What has been taken as positive without proof.
    conditions: Vec<Value>,
    /// How many more terms may be studied, by this oracle and all its copies together.
    budget: Rc<Cell<usize>>,
    rigour: Rc<Cell<Rigour>>,
}

impl SignOracle {
    pub fn new(known: Assumptions, numbers: Vec<(Variable, Value)>, budget: usize) -> Self {
        Self {
            known,
            numbers,
            conditions: Vec::new(),
            budget: Rc::new(budget.into()),
            rigour: Rc::default(),
        }
    }

    /// The assumptions, with the conditions among them.
    pub fn known(&self) -> &Assumptions {
        &self.known
    }

    /// What must be positive, beyond the assumptions, for the answers so far to hold.
    pub fn conditions(&self) -> &[Value] {
        &self.conditions
    }

    /// An oracle that knows as much, and takes nothing more for granted.
    pub(super) fn strict(&self) -> Self {
        Self {
            known: self.known.clone(),
            numbers: Vec::new(),
            conditions: self.conditions.clone(),
            budget: self.budget.clone(),
            rigour: self.rigour.clone(),
        }
    }

    /// The same with a budget of its own, for a few signs that spare much work.
    pub(super) fn apart(&self) -> Self {
        Self::new(self.known.clone(), Vec::new(), self.budget.get())
    }

    pub(super) fn note(&self, rigour: Rigour) {
        // This is read after a search has passed its limit.
        if budget::heed().is_ok() {
            self.rigour.set(self.rigour.get().max(rigour));
        }
    }

    /// The least rigorous means that it or any of its copies has used.
    pub fn rigour(&self) -> Rigour {
        self.rigour.get()
    }

    /// Pays for the study of `value`. A sum in no more than `free` symbols is cheap, and costs nothing.
    pub(super) fn spend(&self, value: &Value, free: usize) -> Decided<()> {
        budget::heed().or(Err(Undecided::TooLong))?;
        let sums = value.numerator_sum().into_iter();
        let sums = sums.chain(value.denominator_sums().map(|(sum, _)| sum));
        let cost = sums.map(|sum| {
            let symbols = sum.variables().iter().filter(|v| !v.is_constant()).count();
            sum.term_count() * symbols.saturating_sub(free)
        });
        // Each condition that is not linear makes every later proof much longer.
        let is_curved = |c: &&Value| {
            c.has_atoms() || c.numerator_sum().is_some_and(|sum| sum.total_degree() > 1)
        };
        let rate = (1 + self.conditions.iter().filter(is_curved).count()).pow(2);
        let left = self.budget.get().checked_sub(rate * cost.sum::<usize>());
        self.budget.set(left.unwrap_or(0));
        left.map(drop).ok_or(Undecided::TooLong)
    }

    /// From now on, `value` is positive.
    pub(super) fn grant(&mut self, value: Value) {
        if let Some(known) = self.known.with_positive(&value) {
            self.known = known;
        }
        self.conditions.push(value);
    }

    /// The sign of `value`, if it follows from what is known.
    pub(super) fn proved(&self, value: &Value) -> Option<Ordering> {
        self.spend(value, 0).ok()?;
        if !value.has_atoms() {
            return self.known.sign(value);
        }
        if algebraic::vanishes(value)
            || estimate::is_lost_in_error(value)
            || functions::linearised(value).is_ok_and(|plain| plain.is_zero())
        {
            return Some(Equal);
        }
        self.known.sign(value).or_else(|| {
            let simplest = algebraic::simplest(value).ok()?;
            (simplest != *value).then(|| self.known.sign(&simplest))?
        })
    }

    pub(super) fn sign(&mut self, value: &Value) -> Decided<Ordering> {
        if let Some(sign) = self.proved(value) {
            return Ok(sign);
        }
        self.spend(value, 0)?;
        let value = self.without_steps(&algebraic::simplest(value)?, |_| true)?;
        let (mut sign, unknown) = self.known.split_by_sign(&value);
        for factor in unknown {
            if self.sign_of_factor(factor)? == Less {
                sign = sign.reverse();
            }
        }
        Ok(sign)
    }

    fn sign_of_factor(&mut self, factor: Value) -> Decided<Ordering> {
        for (sign, signed) in [(Greater, factor.clone()), (Less, -&factor)] {
            if self.conditions.contains(&signed) {
                return Ok(sign);
            }
        }
        let has_room =
            self.conditions.len() < MOST_CONDITIONS && factor.size() <= MOST_TERMS_IN_A_CONDITION;
        match has_room.then(|| self.sign_at_numbers(&factor)).flatten() {
            Some(sign @ (Greater | Less)) => {
                self.grant(factor * Value::from(sign as i64));
                Ok(sign)
            }
            _ => Err(Undecided::Sign(factor)),
        }
    }

    /// The sign that the numbers give to `value`. Nothing is recorded.
    pub(super) fn sign_at_numbers(&self, value: &Value) -> Option<Ordering> {
        if !self.numbers.iter().any(|(s, _)| value.depends_on(s)) {
            return None;
        }
        self.proved(&value.substitute_all(&self.numbers, &self.known).ok()?)
    }

    pub fn compare(&mut self, left: &Value, right: &Value) -> Decided<Ordering> {
        match (left.as_rational(), right.as_rational()) {
            (Some(a), Some(b)) => Ok((a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))),
            _ => self.sign(&(left - right)),
        }
    }

    /// `value` with each chosen unit step decided.
    pub(super) fn without_steps(
        &mut self,
        value: &Value,
        chosen: impl Fn(&Variable) -> bool,
    ) -> Decided<Value> {
        let mut value = value.clone();
        while let Some(step) = value.steps().into_iter().find(&chosen)
            && let Some(argument) = step.as_step()
        {
            let (off, on) = value.on_each_side_of(&step);
            value = if self.sign(argument)?.is_gt() {
                on
            } else {
                off
            };
        }
        Ok(value)
    }

    /// `points` in ascending order.
    pub(super) fn sorted(&mut self, points: Vec<Value>) -> Decided<Vec<Value>> {
        let mut sorted: Vec<Value> = Vec::new();
        for point in points {
            let mut place = sorted.len();
            while place > 0 && self.compare(&sorted[place - 1], &point)? == Greater {
                place -= 1;
            }
            sorted.insert(place, point);
        }
        Ok(sorted)
    }
}
