//! Products, quotients and powers, and the operators.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_traits::{One, Zero};

use super::{Factors, Parts, Poly, Powers, Value, relations, sum};
use crate::algebra::error::{AlgebraError, Limit, Result};
use crate::algebra::number::{self, Rational};
use crate::budget;

/// This many pairs of terms take about a second to multiply. More are tried only if the product is sure to fit.
const MOST_PAIRS_OF_TERMS: usize = 20_000_000;

/// Merges two sorted lists of bases and exponents, dropping a base whose exponents cancel.
fn merge<B: Ord + Clone, E: Copy + Add<Output = E> + Default + PartialEq>(
    mut left: &[(B, E)],
    mut right: &[(B, E)],
    mut push: impl FnMut((B, E)),
) {
    while let (Some(one), Some(other)) = (left.first(), right.first()) {
        let order = one.0.cmp(&other.0);
        match order {
            Ordering::Less => push(one.clone()),
            Ordering::Greater => push(other.clone()),
            Ordering::Equal if one.1 + other.1 == E::default() => {}
            Ordering::Equal => push((one.0.clone(), one.1 + other.1)),
        }
        left = &left[usize::from(order.is_le())..];
        right = &right[usize::from(order.is_ge())..];
    }
    left.iter().chain(right).cloned().for_each(push);
}

pub(super) fn multiply_powers(left: &Powers, right: &Powers) -> Powers {
    if left.is_empty() || right.is_empty() {
        return if left.is_empty() { right } else { left }.clone();
    }
    let mut product = Powers::new();
    merge(left, right, |power| product.push(power));
    product
}

/// Divides `numerator` by `factor` up to `multiplicity` times, and returns how many are left.
pub(super) fn cancel(
    numerator: &mut Option<Arc<Poly>>,
    factor: &Poly,
    mut multiplicity: u32,
) -> u32 {
    while multiplicity > 0
        && let Some(quotient) = numerator
            .as_ref()
            .and_then(|sum| sum.divide_exactly(factor))
    {
        *numerator = (!quotient.is_one()).then(|| Arc::new(quotient));
        multiplicity -= 1;
    }
    multiplicity
}

pub(super) fn cancel_all(numerator: &mut Option<Arc<Poly>>, denominator: &Factors) -> Factors {
    let left = denominator
        .iter()
        .map(|(factor, multiplicity)| (factor.clone(), cancel(numerator, factor, *multiplicity)));
    left.filter(|(_, multiplicity)| *multiplicity > 0).collect()
}

/// The product in the free ring, where √2·√2 is not yet 2. Neither side is zero.
pub(super) fn multiply_parts(left: &Parts, right: &Parts) -> Parts {
    let (mut left_sum, mut right_sum) = (left.numerator.clone(), right.numerator.clone());
    let mut denominator = Factors::new();
    if !left.denominator.is_empty() || !right.denominator.is_empty() {
        merge(
            &cancel_all(&mut right_sum, &left.denominator),
            &cancel_all(&mut left_sum, &right.denominator),
            |factor| denominator.push(factor),
        );
    }
    Parts {
        coefficient: number::multiply(&left.coefficient, &right.coefficient),
        powers: multiply_powers(&left.powers, &right.powers),
        numerator: match (left_sum, right_sum) {
            (Some(left), Some(right)) => Some(Arc::new(&*left * &*right)),
            (left, right) => left.or(right),
        },
        denominator,
    }
}

/// The reciprocal in the free ring, of parts that are not zero. The normal form needs every factor
/// of a denominator, so a sum that is too hard to factor is refused.
pub(super) fn checked_inverse(parts: &Parts) -> Result<Parts> {
    match parts.numerator.as_deref().map(Poly::factor) {
        Some(found) if !found.is_complete => Err(AlgebraError::Unfactored),
        found => Ok(inverse(
            parts,
            found.map_or(Vec::new(), |found| found.factors),
        )),
    }
}

/// The same for parts whose numerator has been factored before, as a radicand has.
pub(super) fn invert_parts(parts: &Parts) -> Parts {
    let found = parts.numerator.as_deref().map(Poly::factor);
    inverse(parts, found.map_or(Vec::new(), |found| found.factors))
}

fn inverse(parts: &Parts, factors: Vec<(Poly, u32)>) -> Parts {
    let denominator = factors
        .into_iter()
        .map(|(factor, times)| (Arc::new(factor), times))
        .collect();
    Parts {
        coefficient: parts.coefficient.recip(),
        powers: parts
            .powers
            .iter()
            .map(|(variable, exponent)| (variable.clone(), -exponent))
            .collect(),
        numerator: parts
            .denominator
            .iter()
            .map(|(factor, times)| {
                if *times == 1 {
                    factor.clone()
                } else {
                    Arc::new(factor.pow(*times))
                }
            })
            .reduce(|product, factor| Arc::new(&*product * &*factor)),
        denominator,
    }
}

impl Value {
    fn times(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_one() {
            self.clone()
        } else if other.is_zero() || self.is_one() {
            other.clone()
        } else if let Some(factor) = other.as_rational() {
            self.scaled(factor)
        } else if let Some(factor) = self.as_rational() {
            other.scaled(factor)
        } else {
            relations::reduced(multiply_parts(&self.0, &other.0))
        }
    }

    fn plus(&self, other: &Self) -> Self {
        match (self.is_zero(), other.is_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => sum::add(&[self, other]),
        }
    }

    fn minus(&self, other: &Self) -> Self {
        if other.is_zero() {
            self.clone()
        } else if self == other {
            Self::zero()
        } else if self.is_zero() {
            -other
        } else {
            sum::difference(self, other)
        }
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        self.with_coefficient(number::multiply(self.coefficient(), factor))
    }

    pub(super) fn with_coefficient(&self, coefficient: Rational) -> Self {
        if coefficient.is_zero() {
            return Self::zero();
        }
        Self(Arc::new(Parts {
            coefficient,
            powers: self.0.powers.clone(),
            numerator: self.0.numerator.clone(),
            denominator: self.0.denominator.clone(),
        }))
    }

    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::one(),
            1 => self.clone(),
            _ => {
                let parts = &self.0;
                let (top, bottom) = (parts.coefficient.numer(), parts.coefficient.denom());
                relations::reduced(Parts {
                    coefficient: Rational::new_raw(top.pow(exponent), bottom.pow(exponent)),
                    powers: parts
                        .powers
                        .iter()
                        .map(|(v, own)| (v.clone(), own * exponent as i32))
                        .collect(),
                    numerator: parts
                        .numerator
                        .as_ref()
                        .map(|sum| Arc::new(sum.pow(exponent))),
                    denominator: parts
                        .denominator
                        .iter()
                        .map(|(f, own)| (f.clone(), own * exponent))
                        .collect(),
                })
            }
        }
    }

    pub fn recip(&self) -> Result<Self> {
        if self.is_zero() {
            Err(AlgebraError::DivisionByZero)
        } else if self.has_atoms() {
            relations::reciprocal(self)
        } else {
            Ok(Self(Arc::new(checked_inverse(&self.0)?)))
        }
    }

    /// The quotient.
    pub fn over(&self, divisor: &Self) -> Result<Self> {
        Ok(self * divisor.recip()?)
    }

    /// The product of values that the user controls, unless it would pass a limit.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        if let Some((one, other)) = self.numerator_sum().zip(other.numerator_sum())
            && one.term_count().saturating_mul(other.term_count()) > MOST_PAIRS_OF_TERMS
        {
            Limit::Terms.admit(terms_of_product(&[(one, 1), (other, 1)]))?;
        }
        Limit::Digits.admit(self.digits() + other.digits())?;
        let product = self * other;
        budget::heed()?;
        Limit::Exponent.admit(product.highest_exponent())?;
        if product.term_count() > self.term_count().max(other.term_count()) {
            Limit::Terms.admit(product.term_count())?;
        }
        Ok(product)
    }

    /// A whole power that the user controls, unless it would pass a limit.
    pub fn checked_pow(&self, exponent: i64) -> Result<Self> {
        let times = usize::try_from(exponent.unsigned_abs()).unwrap_or(usize::MAX);
        let base = if exponent < 0 {
            self.recip()?
        } else {
            self.clone()
        };
        if times <= 1 {
            return Ok(base.pow(times as u32));
        }
        Limit::Exponent.admit(times.saturating_mul(base.highest_exponent().max(1)))?;
        Limit::Digits.admit(times * base.digits())?;
        if base.is_constant() && base.has_atoms() {
            // Radicals fold back into a few terms at each step, so nothing grows but the digits.
            let half = base.checked_pow(times as i64 / 2)?;
            return half
                .checked_mul(&half)?
                .checked_mul(&base.pow(times as u32 % 2));
        }
        for sum in base
            .numerator_sum()
            .into_iter()
            .chain(base.denominator_sums().map(|(sum, _)| sum))
        {
            Limit::Terms.admit(terms_of_product(&[(sum, times)]))?;
        }
        Ok(base.pow(times as u32))
    }

    /// About how many decimal digits the largest number in the value has.
    pub fn digits(&self) -> usize {
        let ratio = &self.0.coefficient;
        let inner = self
            .numerator_sum()
            .and_then(|sum| sum.coefficients().iter().map(|c| c.bits()).max());
        let bits = ratio.numer().bits().max(ratio.denom().bits()) + inner.unwrap_or(0);
        bits as usize * 3 / 10
    }

    fn highest_exponent(&self) -> usize {
        let outer = self
            .0
            .powers
            .iter()
            .map(|(_, exponent)| exponent.unsigned_abs());
        let above = self.numerator_sum().map(Poly::total_degree);
        let below = self
            .denominator_sums()
            .map(|(sum, times)| sum.total_degree().saturating_mul(times));
        outer.chain(above).chain(below).max().unwrap_or(0) as usize
    }
}

/// An upper bound on the terms of a product of powers: the choices of terms, the monomials within
/// each degree, or those within the total degree, whichever are fewest.
fn terms_of_product(powers: &[(&Poly, usize)]) -> usize {
    let with_repetition = |kinds: usize, times: usize| {
        (1..kinds)
            .try_fold(1_usize, |count, k| Some(count.checked_mul(times + k)? / k))
            .unwrap_or(usize::MAX)
    };
    let degree = |of: &dyn Fn(&Poly) -> u32| -> usize {
        powers
            .iter()
            .map(|(sum, times)| of(sum) as usize * times)
            .sum()
    };
    let variables: BTreeSet<_> = powers.iter().flat_map(|(sum, _)| sum.variables()).collect();
    let choices = powers
        .iter()
        .map(|(sum, times)| with_repetition(sum.term_count(), *times));
    let degrees = variables
        .iter()
        .map(|variable| degree(&|sum| sum.degree(variable)) + 1);
    let total = degree(&Poly::total_degree);
    (choices.fold(1, usize::saturating_mul))
        .min(degrees.fold(1, usize::saturating_mul))
        .min(with_repetition(variables.len() + 1, total))
}

impl<V: Borrow<Value>> std::iter::Product<V> for Value {
    fn product<I: Iterator<Item = V>>(values: I) -> Self {
        values.fold(Value::one(), |product: Value, value| {
            product.times(value.borrow())
        })
    }
}

impl Neg for &Value {
    type Output = Value;

    fn neg(self) -> Value {
        -self.clone()
    }
}

impl Neg for Value {
    type Output = Value;

    fn neg(mut self) -> Value {
        if !self.is_zero() {
            let parts = Arc::make_mut(&mut self.0);
            parts.coefficient = -std::mem::replace(&mut parts.coefficient, Rational::one());
        }
        self
    }
}

/// Lets either side of an operator be a value or a reference to one.
macro_rules! operator {
    ($operator:ident, $method:ident, $inherent:ident) => {
        impl<V: Borrow<Value>> $operator<V> for &Value {
            type Output = Value;

            fn $method(self, other: V) -> Value {
                self.$inherent(other.borrow())
            }
        }

        impl<V: Borrow<Value>> $operator<V> for Value {
            type Output = Value;

            fn $method(self, other: V) -> Value {
                self.$inherent(other.borrow())
            }
        }
    };
}

operator!(Add, add, plus);
operator!(Sub, sub, minus);
operator!(Mul, mul, times);
