//! A value as a product of powers of independent bases, which logarithms and powers split over.

use std::cmp::Ordering;

use num_traits::Signed;

use super::sqrt;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::number;
use crate::algebra::value::{Atom, Value, Variable};

/// `rest` × e^`logarithm` × Π base^exponent.
pub(super) struct Bases {
    /// Primes, positive variables and irreducible positive polynomials, with their exponents.
    pub positive: Vec<(Value, Value)>,
    pub logarithm: Value,
    /// ±1 times the factors whose sign is not known.
    pub rest: Value,
}

impl Bases {
    /// Splits `value`, which is not zero.
    pub fn of(value: &Value, assumptions: &Assumptions) -> Result<Self> {
        let mut bases = Self {
            positive: Vec::new(),
            logarithm: Value::zero(),
            rest: Value::one(),
        };
        bases.include(value, 1, assumptions)?;
        Ok(bases)
    }

    fn include(&mut self, value: &Value, times: i32, assumptions: &Assumptions) -> Result<()> {
        let factored = value.factored();
        let ratio = &factored.coefficient;
        if ratio.is_negative() && times % 2 != 0 {
            self.rest = -&self.rest;
        }
        for (part, times) in [(ratio.numer(), times), (ratio.denom(), -times)] {
            for (prime, own) in number::prime_factors(part) {
                let exponent = i64::from(own) * i64::from(times);
                self.positive.push((prime.into(), exponent.into()));
            }
        }
        for (factor, own) in factored.factors {
            let times = own * times;
            match assumptions.sign(&factor) {
                Some(Ordering::Greater) => self.include_positive(factor, times, assumptions)?,
                Some(Ordering::Less) => {
                    self.include(&Value::from(-1), times, assumptions)?;
                    self.include_positive(-factor, times, assumptions)?;
                }
                _ => self.rest = &self.rest * factor.checked_pow(times.into())?,
            }
        }
        Ok(())
    }

    fn include_positive(&mut self, base: Value, times: i32, known: &Assumptions) -> Result<()> {
        let exponent = Value::from(i64::from(times));
        match base.as_variable().and_then(Variable::as_atom) {
            Some(Atom::Exp(u)) => self.logarithm = &self.logarithm + u * exponent,
            Some(Atom::Root(u)) => {
                self.include_power(u, &(exponent * Value::fraction(1, 2)), known)?;
            }
            Some(Atom::Power([u, own])) => self.include_power(u, &(exponent * own), known)?,
            _ => return self.include_sum(base, times, known),
        }
        Ok(())
    }

    fn include_power(&mut self, base: &Value, exponent: &Value, known: &Assumptions) -> Result<()> {
        let inner = Self::of(base, known)?;
        self.logarithm = &self.logarithm + inner.logarithm * exponent;
        let rest = (!inner.rest.is_one()).then_some((inner.rest, Value::one()));
        let bases = inner.positive.into_iter().chain(rest);
        self.positive
            .extend(bases.map(|(base, own)| (base, own * exponent)));
        Ok(())
    }

    /// Of a + b√c and its conjugate, only the one whose terms agree in sign is a base.
    fn include_sum(&mut self, base: Value, times: i32, known: &Assumptions) -> Result<()> {
        if let Some((rational, radical)) = surd_parts(&base) {
            // c + √c is √c (√c + 1).
            for root in radical.variables().filter(|v| v.as_root().is_some()) {
                let quotient = base.over(&root.into())?;
                if quotient.reciprocal_of_denominator().is_one() {
                    self.include(&root.into(), times, known)?;
                    return self.include(&quotient, times, known);
                }
            }
            if known.is_positive(&-(&rational * &radical)) {
                self.include(&(rational.pow(2) - radical.pow(2)), times, known)?;
                return self.include(&(rational - radical), -times, known);
            }
            if base.is_constant() {
                let root = sqrt(&base, known)?;
                if root.all_variables() == base.all_variables() {
                    return self.include(&root, 2 * times, known);
                }
            }
        }
        self.positive.push((base, i64::from(times).into()));
        Ok(())
    }
}

/// The a and the b√c of a + b√c, where a and b hold no radical.
pub(super) fn surd_parts(value: &Value) -> Option<(Value, Value)> {
    let groups = value.collect_by(|variable| variable.as_root().is_some());
    let [(radicals, multiple), (one, rational)] = groups.as_slice() else {
        return None;
    };
    one.is_one()
        .then(|| (rational.clone(), radicals * multiple))
}
