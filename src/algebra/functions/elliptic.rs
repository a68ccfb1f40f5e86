//! Legendre's elliptic integrals, with the parameter m = k² as in Abramowitz and Stegun, chapter 17.

use std::any::Any;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::{cos, sin, special, sqrt};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::formula::Formula;
use crate::algebra::name::Name;
use crate::algebra::value::{Special, SpecialFunction, Value, Variable};

/// A bound on the relative error of the floating-point routines, which claim a few last bits.
const STATED_ERROR: f64 = 1e-13;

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

    pub fn amplitude(self, arguments: &[Value]) -> Value {
        match self.is_complete() {
            true => Value::from(Variable::Pi) * Value::fraction(1, 2),
            false => arguments[0].clone(),
        }
    }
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

    /// Each is monotonic in each argument, so its extremes are at the ends of their enclosures.
    fn enclose(&self, arguments: &[Value], bits: u32) -> Result<Enclosure> {
        let undefined =
            || AlgebraError::Undefined("this elliptic integral has no real, finite value".into());
        let mut corners = vec![Vec::new()];
        for argument in arguments {
            let range = argument.enclose(bits)?.ok_or_else(undefined)?;
            let [lower, upper] =
                [range.lower(), range.upper()].map(|end| end.to_f64().unwrap_or(f64::NAN));
            let ends = [lower.next_down(), upper.next_up()];
            let longer = |corner: &Vec<f64>| ends.map(|end| [corner.as_slice(), &[end]].concat());
            corners = corners.iter().flat_map(longer).collect();
        }
        let values = corners.iter().map(|corner| self.estimate(corner));
        let values: Vec<f64> = values.collect::<Option<_>>().ok_or_else(undefined)?;
        let spread = values.iter().map(|value| (value - values[0]).abs());
        let error = spread.fold(0.0, f64::max) + STATED_ERROR * values[0].abs();
        Enclosure::around(values[0], error, bits).ok_or_else(undefined)
    }

    fn estimate(&self, arguments: &[f64]) -> Option<f64> {
        let value = match self {
            Self::CompleteFirst => ellip::ellipk(arguments[0]),
            Self::CompleteSecond => ellip::ellipe(arguments[0]),
            Self::First => ellip::ellipf(arguments[0], arguments[1]),
            Self::Second => ellip::ellipeinc(arguments[0], arguments[1]),
        };
        value.ok().filter(|value| value.is_finite())
    }

    fn formula(&self, arguments: Vec<Formula>) -> Formula {
        let (spelling, symbol) = match self {
            Self::CompleteFirst => ("elliptic_k", "K"),
            Self::First => ("elliptic_f", "F"),
            Self::CompleteSecond | Self::Second => ("elliptic_e", "E"),
        };
        Formula::Abbreviated {
            spelling,
            symbol: Name::new(symbol),
            arguments,
        }
    }

    fn simplified(&self, arguments: &[Value]) -> Result<Option<Value>> {
        let (amplitude, parameter) = (self.amplitude(arguments), &arguments[arguments.len() - 1]);
        Ok(match self {
            _ if amplitude.is_zero() || parameter.is_zero() => Some(amplitude),
            Self::CompleteSecond if parameter.is_one() => Some(Value::one()),
            _ => None,
        })
    }

    /// NIST Digital Library of Mathematical Functions, section 19.4.
    fn derivative(&self, arguments: &[Value], index: usize) -> Result<Value> {
        let (amplitude, m) = (self.amplitude(arguments), &arguments[arguments.len() - 1]);
        let unknown = Assumptions::with_either_sign(arguments.iter().flat_map(Value::symbols));
        let sine = sin(&amplitude, &unknown)?;
        let root = sqrt(&(Value::one() - m * sine.pow(2)), &unknown)?;
        let is_first = matches!(self, Self::CompleteFirst | Self::First);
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
