//! Logarithms, split over primes and irreducible positive factors.

use super::bases::Bases;
use super::by_cases;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::value::{Atom, Value};

/// The natural logarithm. Factors of unknown sign stay together, where only their product must be positive.
pub fn ln(argument: &Value, assumptions: &Assumptions) -> Result<Value> {
    by_cases(argument, assumptions, &|argument, assumptions| {
        let not_positive = || {
            AlgebraError::undefined(format!(
                "this is the logarithm of `{argument}`, which is not positive"
            ))
        };
        if argument.is_zero() {
            return Err(not_positive());
        }
        let bases = Bases::of(argument, assumptions)?;
        let rest = match bases.rest {
            rest if rest.is_one() => Value::zero(),
            rest if assumptions.is_positive(&-&rest) => return Err(not_positive()),
            rest => Atom::Log(rest).into(),
        };
        let logarithms = bases
            .positive
            .into_iter()
            .map(|(base, exponent)| exponent * Value::from(Atom::Log(base)));
        Ok(logarithms.chain([bases.logarithm, rest]).sum())
    })
}
