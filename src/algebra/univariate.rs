//! Polynomials in one variable whose coefficients are values.

use crate::algebra::value::Value;

/// The coefficients of 1, t, t², … The last is not zero.
#[derive(Clone)]
pub struct Univariate(Vec<Value>);

impl Univariate {
    pub fn new(mut coefficients: Vec<Value>) -> Self {
        while coefficients.last().is_some_and(Value::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub fn coefficients(&self) -> &[Value] {
        &self.0
    }

    pub fn coefficient(&self, degree: usize) -> Value {
        self.0.get(degree).cloned().unwrap_or_else(Value::zero)
    }

    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn minus(&self, other: &Self) -> Self {
        let degrees = 0..self.0.len().max(other.0.len());
        Self::new(
            degrees
                .map(|k| self.coefficient(k) - other.coefficient(k))
                .collect(),
        )
    }

    pub fn times(&self, other: &Self) -> Self {
        let coefficient = |degree: usize| {
            let own = self.0.iter().take(degree + 1).enumerate();
            own.filter_map(|(k, c)| Some(c * other.0.get(degree - k)?))
                .sum()
        };
        Self::new(
            (0..=self.degree() + other.degree())
                .map(coefficient)
                .collect(),
        )
    }

    /// The quotient and remainder by a `divisor` whose leading coefficient is 1.
    pub fn divided(&self, divisor: &Self) -> (Self, Self) {
        let degree = divisor.degree();
        let mut rest = self.0.clone();
        for top in (degree..rest.len()).rev() {
            for k in 0..degree {
                rest[top - degree + k] = &rest[top - degree + k] - &rest[top] * &divisor.0[k];
            }
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        (Self::new(quotient), Self::new(rest))
    }

    /// The integral from `from` to `to`.
    pub fn integral(&self, from: &Value, to: &Value) -> Value {
        let (mut lower, mut upper) = (Value::one(), Value::one());
        let terms = self.0.iter().zip(1..).map(|(coefficient, degree)| {
            (lower, upper) = (&lower * from, &upper * to);
            coefficient * Value::fraction(1, degree) * (&upper - &lower)
        });
        terms.sum()
    }
}
