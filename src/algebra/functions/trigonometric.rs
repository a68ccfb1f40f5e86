//! Sines and cosines, with their angles reduced by parity and by multiples of π/2.

use num_integer::Integer as _;
use num_traits::{ToPrimitive, Zero};

use super::power::alternating;
use super::{by_cases, is_whole, sqrt};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::number::{Integer, Rational};
use crate::algebra::value::{Atom, Value, Variable};

/// The sine or the cosine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wave {
    Sin,
    Cos,
}

pub fn sin(angle: &Value, assumptions: &Assumptions) -> Result<Value> {
    by_cases(angle, assumptions, &|angle, known| {
        Wave::Sin.at(angle, known)
    })
}

pub fn cos(angle: &Value, assumptions: &Assumptions) -> Result<Value> {
    by_cases(angle, assumptions, &|angle, known| {
        Wave::Cos.at(angle, known)
    })
}

pub fn tan(angle: &Value, assumptions: &Assumptions) -> Result<Value> {
    let cosine = cos(angle, assumptions)?;
    if cosine.is_zero() {
        return Err(AlgebraError::undefined(format!(
            "the tangent of `{angle}` is infinite"
        )));
    }
    sin(angle, assumptions)?.over(&cosine)
}

impl Wave {
    /// The wave and the angle of a sine or cosine atom.
    pub fn of(variable: &Variable) -> Option<(Self, &Value)> {
        match variable.as_atom()? {
            Atom::Sin(angle) => Some((Self::Sin, angle)),
            Atom::Cos(angle) => Some((Self::Cos, angle)),
            _ => None,
        }
    }

    /// The wave a quarter turn on, which is also the derivative, and its sign.
    pub fn turned(self) -> (Self, i64) {
        match self {
            Self::Sin => (Self::Cos, 1),
            Self::Cos => (Self::Sin, -1),
        }
    }

    /// The sign that the wave takes on when its angle is reversed.
    pub(super) fn parity(self) -> i64 {
        match self {
            Self::Sin => -1,
            Self::Cos => 1,
        }
    }

    /// The value at an angle that holds no step.
    pub fn at(self, angle: &Value, assumptions: &Assumptions) -> Result<Value> {
        let pi = Value::from(Variable::Pi);
        let mut half_turns = Rational::zero();
        let mut whole_half_turns = Value::zero();
        for (whole, share) in multiples_of_pi(angle, Extraction::WhereShorter) {
            if whole.is_one() {
                half_turns = share;
            } else {
                whole_half_turns = whole_half_turns + whole.scaled(&share.trunc());
            }
        }
        let mut rest = angle - (&whole_half_turns + Value::from(half_turns.clone())) * &pi;
        let (mut wave, mut sign) = (self, 1);
        if rest.leads_with_minus() {
            (rest, half_turns, sign) = (-rest, -half_turns, self.parity());
        }
        let quarters = (&half_turns * Integer::from(2)).floor();
        for _ in 0..quarters.numer().mod_floor(&4.into()).to_u8().unwrap_or(0) {
            let (next, change) = wave.turned();
            (wave, sign) = (next, sign * change);
        }
        let acute = half_turns - quarters / Integer::from(2);
        let reduced = if rest.is_zero() {
            wave.at_acute(acute)
        } else {
            wave.at_reduced(rest + pi.scaled(&acute), assumptions)?
        };
        Ok(reduced * Value::from(sign) * alternating(&whole_half_turns))
    }

    fn at_reduced(self, angle: Value, assumptions: &Assumptions) -> Result<Value> {
        let Some(Atom::Atan(slope)) = angle.as_variable().and_then(Variable::as_atom) else {
            return Ok(self.atom(angle));
        };
        let cosine = sqrt(&(slope.pow(2) + Value::one()), assumptions)?.recip()?;
        Ok(match self {
            Self::Sin => cosine * slope,
            Self::Cos => cosine,
        })
    }

    /// The value at `share` × π, where 0 ≤ share < 1/2.
    fn at_acute(self, share: Rational) -> Value {
        let complement = Rational::new(1.into(), 2.into()) - &share;
        let of_sine = match self {
            Self::Sin => &share,
            Self::Cos => &complement,
        };
        if let Some(exact) = exact_sine(of_sine) {
            return exact;
        }
        let pi = Value::from(Variable::Pi);
        if (share.denom(), &share) < (complement.denom(), &complement) {
            self.atom(pi.scaled(&share))
        } else {
            self.turned().0.atom(pi.scaled(&complement))
        }
    }

    fn atom(self, angle: Value) -> Value {
        match self {
            Self::Sin => Atom::Sin(angle).into(),
            Self::Cos => Atom::Cos(angle).into(),
        }
    }
}

/// sin(`share` × π) in the first quadrant, where it needs no nested radical.
fn exact_sine(share: &Rational) -> Option<Value> {
    let root = |prime: i64| Value::from(Atom::Root(prime.into()));
    let degrees = share * Integer::from(180);
    let four_times = match degrees.is_integer().then(|| degrees.numer().to_u8())?? {
        0 => Value::zero(),
        15 => root(2) * (root(3) - Value::one()),
        18 => root(5) - Value::one(),
        30 => Value::from(2),
        45 => root(2) * Value::from(2),
        54 => root(5) + Value::one(),
        60 => root(3) * Value::from(2),
        75 => root(2) * (root(3) + Value::one()),
        90 => Value::from(4),
        _ => return None,
    };
    Some(four_times * Value::fraction(1, 4))
}

/// When to see a multiple of π in an angle such as πa/(a + b), which is also π − πb/(a + b).
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extraction {
    WhereShorter,
    Always,
}

/// The parts of `angle` that are π × a product of whole symbols × a rational, as those last two.
pub(super) fn multiples_of_pi(angle: &Value, extraction: Extraction) -> Vec<(Value, Rational)> {
    let groups = angle.collect_by(|variable| matches!(variable, Variable::Pi | Variable::Whole(_)));
    let multiple = |(monomial, coefficient): (Value, Value)| {
        let whole = monomial.over(&Variable::Pi.into()).ok().filter(is_whole)?;
        let share = rational_part(&coefficient)?;
        let rest = &coefficient - Value::from(share.clone());
        (extraction == Extraction::Always || rest.term_count() < coefficient.term_count())
            .then_some((whole, share))
    };
    groups.into_iter().filter_map(multiple).collect()
}

/// The number whose removal clears the denominator's leading monomial from the numerator.
fn rational_part(value: &Value) -> Option<Rational> {
    let leading = value.denominator().terms().into_iter().next()?;
    let terms = value.numerator().terms();
    let alike = terms
        .iter()
        .find(|term| term.powers() == leading.powers())?;
    Some(alike.coefficient() / leading.coefficient())
}
