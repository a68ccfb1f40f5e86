//! Truncated Laurent series in a small quantity s.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::Value;

/// s^`order` × (c₀ + c₁ s + …), known as far as there are coefficients. The first is not plainly zero.
#[derive(Clone, Debug)]
pub struct Laurent {
    order: i32,
    coefficients: Vec<Value>,
}

impl Laurent {
    pub fn new(order: i32, mut coefficients: Vec<Value>) -> Self {
        let zeros = coefficients.iter().take_while(|c| c.is_zero()).count();
        coefficients.drain(..zeros);
        Self {
            order: order + zeros as i32,
            coefficients,
        }
    }

    /// `coefficient` × s^`order`, known to `length` terms.
    pub fn term(coefficient: Value, order: i32, length: usize) -> Self {
        let mut coefficients = vec![coefficient];
        coefficients.resize(length, Value::zero());
        Self::new(order, coefficients)
    }

    /// No power of s is lower than this.
    pub fn order(&self) -> i32 {
        self.order
    }

    /// The first power of s whose coefficient is not known.
    pub fn precision(&self) -> i32 {
        self.order + self.coefficients.len() as i32
    }

    pub fn leading(&self) -> Option<&Value> {
        self.coefficients.first()
    }

    /// The coefficient of s^`power`, which is below the precision.
    pub fn coefficient(&self, power: i32) -> Value {
        usize::try_from(power - self.order)
            .map_or_else(|_| Value::zero(), |index| self.coefficients[index].clone())
    }

    /// The same series without leading coefficients that are zero in disguise.
    pub fn trimmed(mut self, known: &Assumptions) -> Result<Self> {
        while let Some(leading) = self.leading()
            && known.vanishes(leading)?
        {
            self = Self::new(self.order + 1, self.coefficients.split_off(1));
        }
        Ok(self)
    }

    pub fn sum(parts: &[Self]) -> Self {
        let order = parts.iter().map(Self::order).min().unwrap_or(0);
        let precision = parts.iter().map(Self::precision).min().unwrap_or(0);
        let coefficient = |power| parts.iter().map(|part| part.coefficient(power)).sum();
        Self::new(order, (order..precision).map(coefficient).collect())
    }

    pub fn plus(&self, constant: Value) -> Self {
        let length = self.precision().max(0) as usize;
        Self::sum(&[self.clone(), Self::term(constant, 0, length)])
    }

    /// This series times `factor` × s^`power`.
    pub fn scaled(&self, factor: &Value, power: i32) -> Self {
        let coefficients = self.coefficients.iter().map(|c| c * factor);
        Self::new(self.order + power, coefficients.collect())
    }

    pub fn times(&self, other: &Self) -> Result<Self> {
        let length = self.coefficients.len().min(other.coefficients.len());
        let coefficients =
            (0..length).map(|n| convolution(&self.coefficients[..=n], &other.coefficients[..=n]));
        Ok(Self::new(
            self.order + other.order,
            coefficients.collect::<Result<_>>()?,
        ))
    }

    /// The power `exponent`, which is at least 1.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        if exponent <= 1 {
            return Ok(self.clone());
        }
        let half = self.pow(exponent / 2)?;
        let even = half.times(&half)?;
        if exponent.is_multiple_of(2) {
            Ok(even)
        } else {
            even.times(self)
        }
    }

    /// The reciprocal of a trimmed series; `None` if not even its first term is known.
    pub fn recip(&self) -> Result<Option<Self>> {
        let Some(leading) = self.leading() else {
            return Ok(None);
        };
        let mut inverse = vec![leading.recip()?];
        for n in 1..self.coefficients.len() {
            inverse.push(-convolution(&self.coefficients[1..=n], &inverse)? * &inverse[0]);
        }
        Ok(Some(Self::new(-self.order, inverse)))
    }

    /// Σ aₖ wᵏ, where w is this series and tends to zero. `coefficient` is asked for a₀, a₁, … in turn.
    pub fn composed(&self, mut coefficient: impl FnMut(i64) -> Value) -> Result<Self> {
        let precision = self.precision();
        let mut terms = vec![Self::term(coefficient(0), 0, precision as usize)];
        let mut power = self.clone();
        while power.order < precision {
            terms.push(power.scaled(&coefficient(terms.len() as i64), 0));
            power = power.times(self)?;
            power
                .coefficients
                .truncate((precision - power.order).max(0) as usize);
        }
        Ok(Self::sum(&terms))
    }
}

/// Σ left[k] × right[n − k], for two lists of n + 1 values.
fn convolution(left: &[Value], right: &[Value]) -> Result<Value> {
    let pairs = left.iter().zip(right.iter().rev());
    pairs
        .filter(|(one, other)| !one.is_zero() && !other.is_zero())
        .map(|(one, other)| one.checked_mul(other))
        .sum()
}
