//! Linear recurrences of the second order with constant coefficients.

use std::cmp::Ordering;

use super::assumptions::Assumptions;
use super::error::{AlgebraError, Result};
use super::functions;
use super::value::Value;

/// a u(i − 1) + b u(i) + c u(i + 1) = d, with `coefficients` a, b and c.
#[derive(Clone, Debug)]
pub struct Recurrence {
    pub coefficients: [Value; 3],
    pub constant: Value,
}

/// u(i) = particular + A r₁ⁱ + B r₂ⁱ, for any A and B.
#[derive(Clone, Debug)]
pub struct GeneralSolution {
    pub particular: Value,
    /// The roots of a + b r + c r² = 0, the smaller in size first where that is known.
    pub roots: [Value; 2],
}

impl Recurrence {
    /// Refuses unless the characteristic roots are known to be real, distinct, and other than 1.
    pub fn solve(&self, known: &Assumptions) -> Result<GeneralSolution> {
        let [a, b, c] = &self.coefficients;
        let discriminant = b.pow(2) - a * c * Value::from(4);
        let sum: Value = self.coefficients.iter().sum();
        if !known.is_positive(&discriminant) || sum.is_zero() {
            return Err(AlgebraError::unsupported(
                "the recurrence is not known to have two distinct real roots other than 1",
                "write a number for its length",
            ));
        }
        let mut radical = functions::sqrt(&discriminant, known)?;
        if known.sign(b) == Some(Ordering::Less) {
            radical = -radical;
        }
        let twice_c = c * Value::from(2);
        Ok(GeneralSolution {
            particular: self.constant.over(&sum)?,
            roots: [
                (&radical - b).over(&twice_c)?,
                (-radical - b).over(&twice_c)?,
            ],
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::value;

    fn solved(coefficients: [i64; 3], constant: i64) -> Result<GeneralSolution> {
        let recurrence = Recurrence {
            coefficients: coefficients.map(Value::from),
            constant: constant.into(),
        };
        recurrence.solve(&Assumptions::default())
    }

    #[test]
    fn fibonaccis_recurrence_has_the_golden_ratio_for_a_root() {
        let solution = solved([1, 1, -1], 3).unwrap();
        assert_eq!(
            solution.roots,
            ["(1 - sqrt(5))/2", "(1 + sqrt(5))/2"].map(value)
        );
        assert_eq!(solution.particular, 3.into());
    }

    #[test]
    fn a_double_or_complex_root_is_refused() {
        assert!(solved([1, 2, 1], 0).is_err());
        assert!(solved([1, 1, 1], 0).is_err());
    }
}
