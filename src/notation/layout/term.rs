//! A candidate form, before its signs and the order of its factors are settled.

use std::rc::Rc;

use num_traits::{One, Signed};

use super::leaf::Leaf;
use super::measure;
use super::order::{Kind, Rank};
use crate::algebra::number::{self, Rational};
use crate::algebra::value::Value;
use crate::notation::formula::Formula;

/// A number times powers of bases. A negative exponent puts a base below the line.
#[derive(Clone)]
pub struct Term {
    pub coefficient: Rational,
    pub factors: Vec<(Base, i32)>,
}

#[derive(Clone)]
pub enum Base {
    Leaf(Rc<Leaf>),
    Sum(Rc<Sum>),
    Long(Rc<LongSum>),
}

pub struct Sum {
    /// The polynomial that the terms add up to. A sum gathered from other terms has none.
    pub value: Option<Value>,
    pub terms: Vec<Term>,
    pub length: usize,
}

/// A polynomial too long to study, which is printed term by term as it stands.
pub struct LongSum {
    pub value: Value,
    /// One for each variable of the polynomial.
    pub leaves: Vec<Rc<Leaf>>,
}

impl Base {
    pub fn sum(value: Option<Value>, terms: Vec<Term>) -> Self {
        Self::Sum(Rc::new(Sum {
            length: measure::of_terms(&terms),
            value,
            terms,
        }))
    }

    pub fn is_sum(&self) -> bool {
        !matches!(self, Self::Leaf(_))
    }

    /// Whether the two are known to be equal.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Leaf(one), Self::Leaf(other)) => Rc::ptr_eq(one, other),
            (Self::Sum(one), Self::Sum(other)) => Rc::ptr_eq(one, other),
            (Self::Long(one), Self::Long(other)) => Rc::ptr_eq(one, other),
            _ => false,
        }
    }
}

impl Term {
    pub fn number(coefficient: Rational) -> Self {
        Self {
            coefficient,
            factors: Vec::new(),
        }
    }

    pub fn one() -> Self {
        Self::number(Rational::one())
    }

    pub fn exponent_of(&self, base: &Base) -> i32 {
        let found = self.factors.iter().find(|(own, _)| own.is(base));
        found.map_or(0, |(_, exponent)| *exponent)
    }

    pub fn times_power(mut self, base: Base, exponent: i32) -> Self {
        match self.factors.iter_mut().find(|(own, _)| own.is(&base)) {
            Some((_, own)) => *own += exponent,
            None => self.factors.push((base, exponent)),
        }
        // A surd that is taken out of a sum may meet itself: √3 · √3 is 3.
        for (base, exponent) in self.factors.iter_mut().filter(|(_, own)| own.abs() > 1) {
            if let Base::Leaf(leaf) = base
                && let Formula::SquareRoot(radicand) = &leaf.formula
                && let Formula::Integer(whole) = &**radicand
            {
                self.coefficient *= Rational::from(whole.clone()).pow(*exponent / 2);
                *exponent %= 2;
            }
        }
        self.factors.retain(|(_, exponent)| *exponent != 0);
        self
    }

    /// This times `other` to the power `times`.
    pub fn times(mut self, other: &Self, times: i32) -> Self {
        if !other.coefficient.is_one() {
            self.coefficient = number::multiply(&self.coefficient, &other.coefficient.pow(times));
        }
        other.factors.iter().fold(self, |term, (base, exponent)| {
            term.times_power(base.clone(), exponent * times)
        })
    }

    /// The term as terms of a sum: a number times a sum is multiplied out, if that is shorter.
    pub fn opened(self) -> Vec<Self> {
        if let [(Base::Sum(sum), 1)] = self.factors.as_slice() {
            let number = Self::number(self.coefficient.clone());
            let terms: Vec<Self> = sum
                .terms
                .iter()
                .map(|term| term.clone().times(&number, 1))
                .collect();
            // 2a + 2b is no plainer than 2(a + b), so a small gain does not count.
            if self.coefficient.abs().is_one()
                || measure::of_terms(&terms) + measure::SYMBOL < measure::of_term(&self)
            {
                return terms;
            }
        }
        vec![self]
    }

    /// Whether a factor of this kind stands in the term, outside its sums.
    pub fn holds(&self, kind: Kind) -> bool {
        self.factors
            .iter()
            .any(|(base, _)| matches!(base, Base::Leaf(leaf) if kind(leaf.rank.place)))
    }

    /// The rank of the last symbol or name below the line.
    pub fn last_divisor(&self) -> Option<Rank> {
        let ranks = self
            .factors
            .iter()
            .filter_map(|(base, exponent)| match base {
                Base::Leaf(leaf) if *exponent < 0 => Some(leaf.rank),
                _ => None,
            });
        ranks.max()
    }

    pub fn is_fraction(&self) -> bool {
        !self.coefficient.is_integer() || self.factors.iter().any(|(_, exponent)| *exponent < 0)
    }
}

impl From<Base> for Term {
    fn from(base: Base) -> Self {
        Self::one().times_power(base, 1)
    }
}
