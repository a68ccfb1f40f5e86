//! Taking a value apart: numerator and denominator, terms, coefficients and factors.

use std::sync::Arc;

use num_traits::One;

use super::arithmetic::{cancel_all, invert_parts, multiply_powers};
use super::{Parts, Poly, Powers, Value, Variable, relations};
use crate::algebra::number::{self, Rational};

/// What it costs of the budget to make a value of one term of a sum.
const STEPS_OF_A_GROUP: usize = 25;

/// A number times irreducible factors. Single variables are factors too.
#[derive(Clone, Debug)]
pub struct Factored {
    pub coefficient: Rational,
    /// Each factor has a positive leading coefficient. A negative exponent puts it below the line.
    pub factors: Vec<(Value, i32)>,
}

impl Value {
    /// All that stands above the line, the sign included: a polynomial with whole coefficients.
    pub fn numerator(&self) -> Self {
        let parts = &self.0;
        let has_none_below = parts.powers.iter().all(|(_, exponent)| *exponent > 0);
        if has_none_below && parts.denominator.is_empty() && parts.coefficient.is_integer() {
            return self.clone();
        }
        Self(Arc::new(Parts {
            coefficient: Rational::from_integer(parts.coefficient.numer().clone()),
            powers: parts
                .powers
                .iter()
                .filter(|(_, exponent)| *exponent > 0)
                .cloned()
                .collect(),
            numerator: parts.numerator.clone(),
            denominator: Vec::new(),
        }))
    }

    /// All that stands below the line, multiplied out.
    pub fn denominator(&self) -> Self {
        relations::reduced(invert_parts(&self.reciprocal_of_denominator().0))
    }

    /// One over all that stands below the line, which stays factored.
    pub fn reciprocal_of_denominator(&self) -> Self {
        let parts = &self.0;
        Self(Arc::new(Parts {
            coefficient: Rational::new_raw(1.into(), parts.coefficient.denom().clone()),
            powers: parts
                .powers
                .iter()
                .filter(|(_, exponent)| *exponent < 0)
                .cloned()
                .collect(),
            numerator: None,
            denominator: parts.denominator.clone(),
        }))
    }

    /// The factors below the line that hold a chosen variable, with their multiplicities, and the
    /// value without them.
    pub fn split_denominator(
        &self,
        chosen: impl Fn(&Variable) -> bool,
    ) -> (Vec<(Self, u32)>, Self) {
        let mut rest = (*self.0).clone();
        let (powers, kept): (Powers, Powers) = rest
            .powers
            .into_iter()
            .partition(|(v, exponent)| *exponent < 0 && chosen(v));
        rest.powers = kept;
        let mut factors: Vec<(Self, u32)> = powers
            .into_iter()
            .map(|(v, exponent)| (v.into(), exponent.unsigned_abs()))
            .collect();
        let sums = rest
            .denominator
            .extract_if(.., |(sum, _)| sum.variables().iter().any(&chosen));
        factors.extend(sums.map(|(sum, times)| ((*sum).clone().into(), times)));
        (factors, Self(Arc::new(rest)))
    }

    /// The value without its rational content: the same for all its multiples by a number.
    pub fn primitive(&self) -> Self {
        if self.is_zero() || self.coefficient().is_one() {
            return self.clone();
        }
        self.with_coefficient(Rational::one())
    }

    /// The complete factorisation, with atoms taken as independent variables.
    pub fn factored(&self) -> Factored {
        let powers = self
            .powers()
            .iter()
            .map(|(variable, exponent)| (variable.into(), *exponent));
        let above = self
            .numerator_sum()
            .map(Poly::factor)
            .into_iter()
            .flat_map(|found| found.factors);
        let above = above.map(|(sum, times)| (sum.into(), times as i32));
        let below = self
            .denominator_sums()
            .map(|(sum, times)| (sum.clone().into(), -(times as i32)));
        Factored {
            coefficient: self.coefficient().clone(),
            factors: powers.chain(above).chain(below).collect(),
        }
    }

    /// Groups the terms by their part in the chosen variables: the value is Σ monomial × coefficient.
    ///
    /// A monomial may have negative exponents. Sums in the denominator go with the coefficients,
    /// whatever they hold. Monomials come in descending order.
    pub fn collect_by(&self, chosen: impl Fn(&Variable) -> bool) -> Vec<(Value, Value)> {
        self.collect_by_test(&chosen)
    }

    /// Not generic, so that it is compiled once and not for each of its many callers.
    fn collect_by_test(&self, chosen: &dyn Fn(&Variable) -> bool) -> Vec<(Value, Value)> {
        if self.is_zero() {
            return Vec::new();
        }
        let parts = &self.0;
        let (outer, others): (Powers, Powers) =
            parts.powers.iter().cloned().partition(|(v, _)| chosen(v));
        let monomial = |inner: &mut dyn Iterator<Item = (Variable, u32)>| {
            let inner: Powers = inner.map(|(v, exponent)| (v, exponent as i32)).collect();
            let powers = multiply_powers(&inner, &outer);
            Self(Arc::new(Parts::term(Rational::one(), powers)))
        };
        // Each group is a part of a reduced value, so no relation applies to it.
        let group = |mut group: Parts| {
            group.denominator = cancel_all(&mut group.numerator, &parts.denominator);
            Self(Arc::new(group))
        };
        match &parts.numerator {
            Some(sum) if sum.variables().iter().all(chosen) => {
                crate::budget::spend(STEPS_OF_A_GROUP * sum.term_count());
                let terms = sum.terms().map(|term| {
                    let number = Rational::from_integer(term.coefficient().clone());
                    let number = number::multiply(&parts.coefficient, &number);
                    (
                        monomial(&mut term.powers().map(|(v, exponent)| (v.clone(), exponent))),
                        group(Parts::term(number, others.clone())),
                    )
                });
                terms.collect()
            }
            Some(sum) if sum.variables().iter().any(chosen) => {
                let groups = sum.collect_by(chosen).into_iter().map(|(inner, rest)| {
                    let rest = Parts::of_polynomial(&parts.coefficient, &others, rest);
                    (monomial(&mut inner.into_iter()), group(rest))
                });
                groups.collect()
            }
            _ if outer.is_empty() => vec![(Self::one(), self.clone())],
            _ => {
                let rest = Parts {
                    powers: others,
                    ..(**parts).clone()
                };
                vec![(monomial(&mut std::iter::empty()), Self(Arc::new(rest)))]
            }
        }
    }

    /// The product of the exponentials that are factors of the whole value.
    pub fn exponentials(&self) -> Self {
        let powers = self.powers().iter().filter(|(v, _)| v.as_exp().is_some());
        Self(Arc::new(Parts::term(
            Rational::one(),
            powers.cloned().collect(),
        )))
    }

    /// The terms of the numerator, each over the whole denominator.
    pub fn terms(&self) -> Vec<Value> {
        let groups = self.collect_by(|_| true);
        groups
            .into_iter()
            .map(|(monomial, coefficient)| monomial * coefficient)
            .collect()
    }

    /// The exponent of `variable` as a factor of the whole value.
    pub fn exponent_of(&self, variable: &Variable) -> i32 {
        self.powers()
            .iter()
            .find(|(other, _)| other == variable)
            .map_or(0, |(_, exponent)| *exponent)
    }

    /// The coefficients of 1, v, v², … if this is a polynomial in `variable`. Zero has none.
    pub fn coefficients_in(&self, variable: &Variable) -> Option<Vec<Value>> {
        let mut coefficients = Vec::new();
        for (monomial, coefficient) in self.collect_by(|other| other == variable) {
            let degree = usize::try_from(monomial.exponent_of(variable)).ok()?;
            if coefficient.depends_on(variable) {
                return None;
            }
            if coefficients.len() <= degree {
                coefficients.resize(degree + 1, Value::zero());
            }
            coefficients[degree] = coefficient;
        }
        Some(coefficients)
    }

    /// The value of `variable` that makes this zero, if this is linear in it.
    pub fn zero_in(&self, variable: &Variable) -> Option<Value> {
        match self.coefficients_in(variable)?.as_slice() {
            [offset, rate] => (-offset).over(rate).ok(),
            _ => None,
        }
    }

    /// The value where `step` is 0 and where it is 1. It must be linear in `step`.
    pub fn on_each_side_of(&self, step: &Variable) -> (Value, Value) {
        let groups = self.collect_by(|variable| variable == step);
        let off = groups
            .iter()
            .filter(|(monomial, _)| monomial.is_one())
            .map(|(_, rest)| rest)
            .sum();
        (off, groups.iter().map(|(_, rest)| rest).sum())
    }
}
