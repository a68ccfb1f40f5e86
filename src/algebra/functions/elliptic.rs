//! Legendre's elliptic integrals, with the parameter m = k² as in Abramowitz and Stegun, chapter 17.

use crate::algebra::value::Definition;
use std::any::Any;
use std::f64::consts::PI;
use std::sync::Arc;

use super::{cos, legendre, sin, special, sqrt};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::number::Rational;
use crate::algebra::value::{Special, SpecialFunction, Value, Variable};

/// The complete integrals take `m`, and the others the amplitude φ and then `m`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elliptic {
    CompleteFirst,
    CompleteSecond,
    First,
    Second,
}

impl Elliptic {
    pub fn at(self, arguments: &[&Value]) -> Result<Value> {
        let arguments: Vec<Value> = arguments.iter().copied().cloned().collect();
        if arguments.iter().any(|u| !u.steps().is_empty()) {
            return Err(AlgebraError::unsupported(
                "this elliptic integral is taken of a bracket that is undecided",
                "take it at one position, or settle the order of the positions with `assume`",
            ));
        }
        special(&Special(Arc::new(self)), arguments)
    }

    /// The integral that `function` is, if it is one.
    pub fn of(function: &Special) -> Option<Self> {
        (&*function.0 as &dyn Any).downcast_ref().copied()
    }

    fn is_complete(self) -> bool {
        matches!(self, Self::CompleteFirst | Self::CompleteSecond)
    }

    fn is_first(self) -> bool {
        matches!(self, Self::CompleteFirst | Self::First)
    }

    pub fn amplitude(self, arguments: &[Value]) -> Value {
        match self.is_complete() {
            true => right_angle(),
            false => arguments[0].clone(),
        }
    }

    /// The integral from 0 to φ. Each half turn adds twice the complete one.
    fn between(self, amplitude: &Enclosure, complement: &Enclosure) -> Option<Enclosure> {
        let number = |value: Rational| Enclosure::of(&value, amplitude.bits());
        let pi = Enclosure::pi(amplitude.bits());
        let turns = number((amplitude * &pi.recip()?).midpoint().round());
        let rest = amplitude - &(&turns * &pi);
        let part = self.within_a_right_angle([rest.sin(), rest.cos()], complement)?;
        if turns.sign()?.is_eq() {
            return Some(part);
        }
        Some(&part + &(&(&turns + &turns) * &self.complete(complement)?))
    }

    fn complete(self, complement: &Enclosure) -> Option<Enclosure> {
        let number = |n: i32| Enclosure::of(&Rational::from_integer(n.into()), complement.bits());
        self.within_a_right_angle([number(1), number(0)], complement)
    }

    /// Equations 19.25.5 and 19.25.9 of the NIST library. They take 1 − m, which keeps its digits near m = 1.
    fn within_a_right_angle(
        self,
        [sine, cosine]: [Enclosure; 2],
        complement: &Enclosure,
    ) -> Option<Enclosure> {
        let number = |n: i32| Enclosure::of(&Rational::from_integer(n.into()), sine.bits());
        let radicand = &cosine.powi(2) + &(complement * &sine.powi(2));
        let [first, second] = Enclosure::carlson([cosine.powi(2), radicand, number(1)])?;
        let weight = &(&(&number(1) - complement) * &sine.powi(2)) * &number(3).recip()?;
        Some(match self.is_first() {
            true => &sine * &first,
            false => &sine * &(&first - &(&weight * &second)),
        })
    }
}

fn right_angle() -> Value {
    Value::from(Variable::Pi) * Value::fraction(1, 2)
}

/// E(φ, 1), the integral of |cos| from 0 to a number φ.
fn integral_of_cosine(amplitude: &Value) -> Result<Value> {
    let pi = Value::from(Variable::Pi);
    let turns = Value::from(
        Rational::from_float(amplitude.over(&pi)?.to_f64()?.round()).unwrap_or_default(),
    );
    Ok(sin(&(amplitude - &turns * pi), &Assumptions::default())? + turns * Value::from(2))
}

impl SpecialFunction for Elliptic {
    fn signature(&self) -> &str {
        [
            "elliptic 1 K",
            "elliptic 2 E",
            "elliptic 3 F",
            "elliptic 4 E",
        ][*self as usize]
    }

    fn is_approximate(&self) -> bool {
        true
    }

    fn enclose(&self, arguments: &[Value], bits: u32) -> Result<Enclosure> {
        let complement = (Value::one() - &arguments[arguments.len() - 1]).enclose(bits)?;
        let found = match self.is_complete() {
            true => complement.and_then(|complement| self.complete(&complement)),
            false => (arguments[0].enclose(bits)?.zip(complement))
                .and_then(|(amplitude, complement)| self.between(&amplitude, &complement)),
        };
        found.ok_or_else(|| {
            AlgebraError::undefined("this elliptic integral has no real, finite value")
        })
    }

    fn estimate(&self, arguments: &[f64]) -> Option<f64> {
        let m = arguments[arguments.len() - 1];
        let within = |sine: f64, cosine: f64| {
            let radicand = cosine * cosine + (1.0 - m) * sine * sine;
            match legendre(sine, cosine * cosine, radicand, m) {
                None if radicand == 0.0 && !self.is_first() => Some(sine),
                both => Some(both?[usize::from(!self.is_first())]),
            }
        };
        if self.is_complete() {
            return within(1.0, 0.0);
        }
        let turns = (arguments[0] / PI).round();
        let (sine, cosine) = libm::sincos(arguments[0] - turns * PI);
        let whole = if turns == 0.0 { 0.0 } else { within(1.0, 0.0)? };
        Some(within(sine, cosine)? + 2.0 * turns * whole)
    }

    fn definition(&self) -> Definition<'_> {
        let names = match self {
            Self::CompleteFirst => ["elliptic_k", "K"],
            Self::First => ["elliptic_f", "F"],
            Self::CompleteSecond | Self::Second => ["elliptic_e", "E"],
        };
        Definition::Standard { names }
    }

    fn simplified(&self, arguments: &[Value]) -> Result<Option<Value>> {
        let (amplitude, parameter) = (self.amplitude(arguments), &arguments[arguments.len() - 1]);
        Ok(match self {
            _ if amplitude.is_zero() || parameter.is_zero() => Some(amplitude),
            Self::First if amplitude == right_angle() => {
                Some(Self::CompleteFirst.at(&[parameter])?)
            }
            Self::Second if amplitude == right_angle() => {
                Some(Self::CompleteSecond.at(&[parameter])?)
            }
            _ if !self.is_first() && parameter.is_one() && amplitude.is_constant() => {
                Some(integral_of_cosine(&amplitude)?)
            }
            _ => None,
        })
    }

    fn has_differential_equation(&self, _: usize) -> bool {
        true
    }

    /// NIST Digital Library of Mathematical Functions, section 19.4.
    fn derivative(&self, arguments: &[Value], index: usize) -> Result<Value> {
        let (amplitude, m) = (self.amplitude(arguments), &arguments[arguments.len() - 1]);
        let unknown = Assumptions::with_either_sign(arguments.iter().flat_map(Value::symbols));
        let sine = sin(&amplitude, &unknown)?;
        let root = sqrt(&(Value::one() - m * sine.pow(2)), &unknown)?;
        let is_first = self.is_first();
        if index + 1 < arguments.len() {
            return if is_first { root.recip() } else { Ok(root) };
        }
        let kinds = match self.is_complete() {
            true => [Self::CompleteFirst, Self::CompleteSecond],
            false => [Self::First, Self::Second],
        };
        let [first, second] = kinds.map(|kind| kind.at(&Vec::from_iter(arguments)));
        let (first, second, twice) = (first?, second?, m * Value::from(2));
        if !is_first {
            return (second - first).over(&twice);
        }
        let edge = (m * sine * cos(&amplitude, &unknown)?).over(&root)?;
        ((second - edge).over(&(Value::one() - m))? - first).over(&twice)
    }
}
