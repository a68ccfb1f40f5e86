//! Integrals with no closed form, carried as atoms and evaluated once their symbols have numbers.

use crate::algebra::value::Definition;
use crate::budget;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use super::gauss::{self, Approximation};
use super::range::IntegrationRange;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::derivative;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::functions;
use crate::algebra::program::Compiled;
use crate::algebra::value::{Special, SpecialFunction, Value, Variable};

/// Up to this working precision, quadrature is done in floats.
const BITS_OF_FLOATS: u32 = 128;

/// The integral of `value` from the start of the range to the dummy.
///
/// Each power of the dummy gets an atom of its own, and all else stays outside. The result is then
/// linear in the other symbols, and equal integrals of different origin cancel.
pub fn antiderivative(value: &Value, range: &IntegrationRange<'_>) -> Result<Value> {
    let dummy = &range.dummy;
    let moves = |variable: &Variable| variable.depends_on(dummy);
    let (below, above) = value.split_denominator(moves);
    let mut kernel = Value::one();
    for (factor, times) in below {
        kernel = kernel * factor.checked_pow(-i64::from(times))?;
    }
    let guard = cancelling_factors(&above, &kernel, range);
    let known = range.known.without(
        &range
            .known
            .facts()
            .iter()
            .flat_map(Value::symbols)
            .collect::<Vec<_>>(),
    );
    let term = |(monomial, coefficient): (Value, Value)| {
        let integrand = monomial * &guard * &kernel;
        let mut parameters = integrand.symbols();
        parameters.remove(dummy);
        let limits = [range.from.clone(), dummy.into()];
        let arguments = limits
            .into_iter()
            .chain(parameters.iter().map(Value::from))
            .collect();
        let inputs = [dummy.clone()].into_iter().chain(parameters).collect();
        Ok(Quadrature::at(integrand, inputs, known.clone(), arguments)? * coefficient)
    };
    above
        .over(&guard)?
        .collect_by(moves)
        .into_iter()
        .map(term)
        .sum()
}

/// Each integral in `value` that has no closed form, and its integrand as a function of `x`.
pub fn numerical_integrals(value: &Value) -> Vec<(Value, Value)> {
    let found = |variable: Variable| {
        let (quadrature, arguments) = variable.as_special::<Quadrature>()?;
        let integrand = quadrature.integrand_at(&Value::coordinate(), arguments);
        let integrand = integrand.unwrap_or_else(|_| quadrature.integrand.clone());
        Some((Value::from(&variable), integrand))
    };
    let variables = value.all_variables().into_iter();
    variables.filter_map(found).collect()
}

/// The linear factors of `numerator` that vanish where `kernel` is infinite. Multiplied out, their
/// terms would diverge one by one, as those of (L − t)/sin(πt/L) do.
fn cancelling_factors(numerator: &Value, kernel: &Value, range: &IntegrationRange<'_>) -> Value {
    let is_pole = |root: Value| {
        kernel.substitute(&range.dummy, &root, range.known) == Err(AlgebraError::DivisionByZero)
    };
    let factors = numerator.factored().factors.into_iter();
    factors
        .filter(|(factor, _)| factor.zero_in(&range.dummy).is_some_and(is_pole))
        .map(|(factor, times)| factor.pow(times.unsigned_abs()))
        .product()
}

/// An integral as a function of its two limits and then of the parameters of its integrand.
#[derive(Debug)]
struct Quadrature {
    integrand: Value,
    /// The dummy, then the parameters.
    inputs: Vec<Variable>,
    /// The signs of the symbols, without any order between them.
    known: Assumptions,
    compiled: Compiled,
    signature: String,
    /// The precise values so far, by their arguments. Each takes a hundred evaluations or more.
    precise: Mutex<BTreeMap<Vec<Value>, Option<Enclosure>>>,
}

impl Quadrature {
    fn at(
        integrand: Value,
        inputs: Vec<Variable>,
        known: Assumptions,
        arguments: Vec<Value>,
    ) -> Result<Value> {
        let quadrature = Self {
            compiled: Compiled::new(&integrand, &inputs)?,
            signature: format!("integral of {integrand} in {inputs:?}"),
            precise: Mutex::default(),
            integrand,
            inputs,
            known,
        };
        functions::special(&Special(Arc::new(quadrature)), arguments)
    }

    fn integrate(&self, arguments: &[f64]) -> Option<Approximation> {
        let steps = 2 + self.integrand.size();
        let integrand = |point: f64| {
            budget::spend(steps);
            if budget::heed().is_err() {
                return f64::NAN;
            }
            let mut inputs: smallvec::SmallVec<[f64; 8]> = arguments[1..].into();
            inputs[0] = point;
            self.compiled.at(&inputs)
        };
        if arguments[0] == arguments[1] {
            return Some(Approximation {
                value: 0.0,
                error: 0.0,
            });
        }
        gauss::integrate(integrand, arguments[0], arguments[1])
    }

    /// The value to many more digits than the `rough` one has, if the integrand allows.
    fn integrate_precisely(&self, arguments: &[Value], rough: &Approximation) -> Option<Enclosure> {
        if let Some(known) = self.precise.lock().ok()?.get(arguments) {
            return known.clone();
        }
        let dummy = &self.inputs[0];
        let integrand = self.integrand_at(&dummy.into(), arguments).ok()?;
        let limit = |index: usize| arguments[index].enclose(gauss::BITS).ok().flatten();
        let found = gauss::integrate_precisely(
            |point| integrand.enclose_over(dummy, point).ok().flatten(),
            &[limit(0)?, limit(1)?],
            rough.error,
        );
        budget::heed().ok()?;
        let mut known = self.precise.lock().ok()?;
        known.insert(arguments.to_vec(), found.clone());
        found
    }

    fn integrand_at(&self, point: &Value, arguments: &[Value]) -> Result<Value> {
        let images = [point].into_iter().chain(&arguments[2..]).cloned();
        let replacements: Vec<_> = self.inputs.iter().cloned().zip(images).collect();
        self.integrand.substitute_all(&replacements, &self.known)
    }
}

impl SpecialFunction for Quadrature {
    fn signature(&self) -> &str {
        &self.signature
    }

    fn is_approximate(&self) -> bool {
        true
    }

    fn enclose(&self, arguments: &[Value], bits: u32) -> Result<Enclosure> {
        let numbers = arguments
            .iter()
            .map(Value::to_f64)
            .collect::<Result<Vec<_>>>()?;
        let estimate = self.integrate(&numbers);
        let precise = (estimate.as_ref())
            .filter(|_| bits > BITS_OF_FLOATS)
            .and_then(|rough| self.integrate_precisely(arguments, rough));
        precise
            .or_else(|| estimate.and_then(|Approximation { value, error }| Enclosure::around(value, error, bits)))
            .ok_or_else(|| {
                AlgebraError::undefined(format!(
                    "the integral of `{}` from `{}` to `{}` diverges, or is too irregular to integrate numerically",
                    self.integrand, arguments[0], arguments[1]
                ))
            })
    }

    fn estimate(&self, arguments: &[f64]) -> Option<f64> {
        self.integrate(arguments).map(|estimate| estimate.value)
    }

    fn definition(&self) -> Definition<'_> {
        Definition::Integral {
            integrand: &self.integrand,
            inputs: &self.inputs,
        }
    }

    fn simplified(&self, arguments: &[Value]) -> Result<Option<Value>> {
        Ok((arguments[0] == arguments[1]).then(Value::zero))
    }

    fn has_differential_equation(&self, index: usize) -> bool {
        index < 2
    }

    /// Leibniz's rule.
    fn derivative(&self, arguments: &[Value], index: usize) -> Result<Value> {
        match index {
            0 => Ok(-self.integrand_at(&arguments[0], arguments)?),
            1 => self.integrand_at(&arguments[1], arguments),
            _ if self
                .integrand
                .steps()
                .iter()
                .any(|step| step.depends_on(&self.inputs[index - 1])) =>
            {
                Err(AlgebraError::unsupported(
                    "this integral has no derivative in closed form, because a jump moves inside it",
                    "integrate on each side of the jump",
                ))
            }
            _ => {
                let rate = derivative(&self.integrand, &self.inputs[index - 1])?;
                Self::at(
                    rate,
                    self.inputs.clone(),
                    self.known.clone(),
                    arguments.to_vec(),
                )
            }
        }
    }
}
