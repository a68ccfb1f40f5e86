//! Derivatives with every variable, atoms included, taken as independent of the others.

use std::sync::Arc;

use num_traits::One;

use super::arithmetic::multiply_powers;
use super::{Parts, Powers, Value, Variable, relations};
use crate::algebra::number::Rational;

impl Value {
    /// The partial derivative by `variable`, which is not a step. It does not look inside atoms.
    pub fn partial_derivative(&self, variable: &Variable) -> Value {
        let parts = &*self.0;
        let mut terms = Vec::new();
        let exponent = self.exponent_of(variable);
        if exponent != 0 {
            let lowered: Powers = [(variable.clone(), -1)].into_iter().collect();
            let quotient = relations::reduced(Parts {
                powers: multiply_powers(&parts.powers, &lowered),
                ..parts.clone()
            });
            terms.push(quotient * Value::from(i64::from(exponent)));
        }
        if let Some(sum) = &parts.numerator {
            let others = Value(Arc::new(Parts {
                numerator: None,
                ..parts.clone()
            }));
            terms.push(others * Value::from(sum.derivative(variable)));
        }
        for (sum, times) in &parts.denominator {
            let mut reciprocal = Parts::term(Rational::one(), Powers::new());
            reciprocal.denominator.push((sum.clone(), 1));
            let rate = Value::from(sum.derivative(variable)) * Value::from(-i64::from(*times));
            terms.push(rate * Value(Arc::new(reciprocal)) * self);
        }
        terms.into_iter().sum()
    }
}
