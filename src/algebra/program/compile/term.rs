//! Arithmetic on instructions that keeps numbers and divisions back, so that each is paid for once.

use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::number::Rational;
use crate::algebra::program::{Id, Instruction, Operator, Program};
use crate::algebra::value::Value;

/// A fraction with more bits than this above or below is written as one float.
const MOST_BITS: u64 = 30;

/// factor × above / below, where a missing instruction is 1.
#[derive(Clone, Debug)]
pub struct Term {
    factor: Rational,
    above: Option<Id>,
    below: Option<Id>,
}

impl From<Rational> for Term {
    fn from(factor: Rational) -> Self {
        Self {
            factor,
            above: None,
            below: None,
        }
    }
}

impl From<Id> for Term {
    fn from(id: Id) -> Self {
        Self {
            above: Some(id),
            ..Rational::one().into()
        }
    }
}

impl Term {
    /// A value without symbols. It is worked out now, to more digits than a float has, so that no
    /// cancellation in it reaches the generated code.
    pub fn constant(value: &Value) -> Result<Self> {
        if let Some(number) = value.as_rational() {
            return Ok(number.clone().into());
        }
        Ok(Rational::from_float(value.to_f64()?)
            .ok_or_else(beyond_range)?
            .into())
    }

    pub fn above(&self) -> Option<Id> {
        self.above
    }

    pub fn negated(mut self) -> Self {
        self.factor = -self.factor;
        self
    }

    pub fn times(self, other: &Self, program: &mut Program) -> Self {
        Self {
            factor: self.factor * &other.factor,
            above: product(self.above, other.above, program),
            below: product(self.below, other.below, program),
        }
    }

    pub fn pow(self, exponent: i32, program: &mut Program) -> Result<Self> {
        if exponent < 0 && self.factor.is_zero() {
            return Err(AlgebraError::DivisionByZero);
        }
        let mut raised = |id: Option<Id>| {
            let id = id.filter(|_| exponent != 0)?;
            Some(program.raised(id, exponent.unsigned_abs()))
        };
        let (mut above, mut below) = (raised(self.above), raised(self.below));
        if exponent < 0 {
            std::mem::swap(&mut above, &mut below);
        }
        Ok(Self {
            factor: self.factor.pow(exponent),
            above,
            below,
        })
    }

    /// This term where `condition` is not negative, and zero elsewhere.
    pub fn gated(self, condition: Id, program: &mut Program) -> Self {
        let open = self.quotient(program);
        let open = open.unwrap_or_else(|| program.constant(1.0));
        Self {
            factor: self.factor,
            ..program.push(Instruction::Gate(condition, open)).into()
        }
    }

    /// The sum, with what the two factors have in common left outside.
    pub fn plus(self, other: Self, program: &mut Program) -> Self {
        if self.factor.is_zero() {
            return other;
        }
        if other.factor.is_zero() {
            return self;
        }
        let (first, second) = (self.quotient(program), other.quotient(program));
        if first == second {
            let factor = self.factor + other.factor;
            return Self { factor, ..self };
        }
        let ratio = (&other.factor / &self.factor).abs();
        let common = if is_short(&ratio) {
            self.factor.abs() / ratio.denom()
        } else {
            // The weights are then at most 1, and cannot overflow.
            self.factor.abs().max(other.factor.abs())
        };
        let mut weighted = |factor: &Rational, id| {
            let weight = (factor / &common).abs().to_f64().unwrap_or_default();
            scaled(weight, id, program)
        };
        let (first, second) = (
            weighted(&self.factor, first),
            weighted(&other.factor, second),
        );
        let signs = (self.factor.is_negative(), other.factor.is_negative());
        let sum = match signs {
            (false, true) => program.binary(Operator::Subtract, first, second),
            (true, false) => program.binary(Operator::Subtract, second, first),
            _ => program.binary(Operator::Add, first, second),
        };
        Self {
            factor: if signs == (true, true) {
                -common
            } else {
                common
            },
            ..sum.into()
        }
    }

    /// The instruction that gives the whole term, with one division at most.
    pub fn finish(self, program: &mut Program) -> Result<Id> {
        let float = |number: &dyn ToPrimitive| {
            let float = number.to_f64().filter(|float| float.is_finite());
            float.ok_or_else(beyond_range)
        };
        if self.factor.is_zero() {
            return Ok(program.constant(0.0));
        }
        let is_number = self.above.is_none() && self.below.is_none();
        let (top, bottom) = if is_short(&self.factor) && !is_number {
            (float(self.factor.numer())?, float(self.factor.denom())?)
        } else {
            (float(&self.factor)?, 1.0)
        };
        let above = scaled(top, self.above, program);
        if self.below.is_none() && bottom == 1.0 {
            return Ok(above);
        }
        let below = scaled(bottom, self.below, program);
        Ok(program.binary(Operator::Divide, above, below))
    }

    fn quotient(&self, program: &mut Program) -> Option<Id> {
        let Some(below) = self.below else {
            return self.above;
        };
        let above = self.above.unwrap_or_else(|| program.constant(1.0));
        Some(program.binary(Operator::Divide, above, below))
    }
}

fn is_short(number: &Rational) -> bool {
    number.numer().bits().max(number.denom().bits()) <= MOST_BITS
}

fn product(first: Option<Id>, second: Option<Id>, program: &mut Program) -> Option<Id> {
    match (first, second) {
        (Some(first), Some(second)) => Some(program.binary(Operator::Multiply, first, second)),
        _ => first.or(second),
    }
}

fn scaled(weight: f64, id: Option<Id>, program: &mut Program) -> Id {
    match id {
        Some(id) if weight == 1.0 => id,
        Some(id) if weight == -1.0 => program.push(Instruction::Negate(id)),
        Some(id) => {
            let weight = program.constant(weight);
            program.binary(Operator::Multiply, weight, id)
        }
        None => program.constant(weight),
    }
}

fn beyond_range() -> AlgebraError {
    AlgebraError::unsupported(
        "it holds a number beyond the range of `f64`",
        "write the problem in units that make its numbers smaller",
    )
}
