//! A value with the way in which a line writes it. Both are built at once, so what is shown can be checked.

use std::ops::Neg;

use super::Line;
use crate::algebra::error::Result;
use crate::algebra::value::Value;
use crate::notation::formula::{Comparison, Formula};

#[derive(Clone, Debug)]
pub struct Written {
    pub value: Value,
    pub formula: Formula,
    /// The lines from which it takes something.
    pub parents: Vec<Line>,
    /// Whether the formula has rounded numbers.
    pub is_rounded: bool,
}

impl Written {
    /// For a `formula` that stands for `value` by definition, as a name does.
    pub fn new(formula: Formula, value: Value) -> Self {
        Self {
            value,
            formula,
            parents: Vec::new(),
            is_rounded: false,
        }
    }

    pub fn integer(number: i64) -> Self {
        Self::new(Formula::integer(number), number.into())
    }

    pub fn from(mut self, parents: impl IntoIterator<Item = Line>) -> Self {
        self.parents.extend(parents);
        self
    }

    /// Made of `parts` in a way that the caller applies to both the formulas and the values.
    pub fn built_from<'a>(
        formula: Formula,
        value: Value,
        parts: impl IntoIterator<Item = &'a Self>,
    ) -> Self {
        let mut built = Self::new(formula, value);
        for part in parts {
            built.parents.extend(&part.parents);
            built.is_rounded |= part.is_rounded;
        }
        built
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>) -> Self {
        let terms: Vec<Self> = terms.into_iter().collect();
        let shown = terms.iter().filter(|term| !term.value.is_zero());
        let formula = Formula::sum(shown.map(|term| term.formula.clone()));
        Self::built_from(formula, terms.iter().map(|term| &term.value).sum(), &terms)
    }

    pub fn plus(self, other: Self) -> Self {
        Self::sum([self, other])
    }

    /// The two side by side, with one sign in front.
    pub fn times(&self, other: &Self) -> Self {
        let formula = signed(&self.formula, &other.formula, |one, other| {
            let is_shared = other
                .symbols()
                .iter()
                .any(|name| one.symbols().contains(name));
            match (one, other) {
                (one, other) if is_shared && one == other => one.pow(2),
                (one @ Formula::Fraction(..), other) => Formula::product([one, other]),
                (one, other @ Formula::Symbol(_)) if is_shared => {
                    Formula::product([one.bracketed(), other])
                }
                (one, other) if is_shared => Formula::product([one, other.bracketed()]),
                (one, other) => Formula::product([one, other]),
            }
        });
        Self::built_from(formula, &self.value * &other.value, [self, other])
    }

    /// The same, with `other` above the line of a fraction: q x⁴/24.
    pub fn times_above(&self, other: &Self) -> Self {
        let formula = signed(&self.formula, &other.formula, |one, other| match one {
            Formula::Fraction(above, below) => Formula::product([*above, other]).over(*below),
            one => Formula::product([one, other]),
        });
        Self::built_from(formula, &self.value * &other.value, [self, other])
    }

    /// The same with a factor of 1 written out, as an arm is.
    pub fn times_in_full(&self, other: &Self) -> Self {
        match other.value.as_integer().is_some() && self.value.is_constant() {
            true => {
                let formula = signed(&self.formula, &other.formula, |one, other| {
                    Formula::Product(vec![one, other])
                });
                Self::built_from(formula, &self.value * &other.value, [self, other])
            }
            false => self.times(other),
        }
    }

    /// A sum that starts with its first positive term.
    pub fn led_by_plus(mut self) -> Self {
        if let Formula::Sum(terms) = &mut self.formula
            && let Some(first) = terms
                .iter()
                .position(|own| !matches!(own, Formula::Negative(_)))
        {
            terms[..=first].rotate_right(1);
        }
        self
    }

    pub fn over(&self, other: &Self) -> Result<Self> {
        if matches!(&self.formula, Formula::Sum(terms) if terms.iter().all(|own| matches!(own, Formula::Negative(_))))
            && !other.value.is_one()
        {
            return Ok(-(-self.clone()).over(other)?);
        }
        let formula = signed(&self.formula, &other.formula, |one, other| match one {
            Formula::Fraction(above, below) => above.over(Formula::product([*below, other])),
            one => one.over(other),
        });
        Ok(Self::built_from(
            formula,
            self.value.over(&other.value)?,
            [self, other],
        ))
    }

    pub fn pow(&self, exponent: u32) -> Self {
        Self::built_from(
            self.formula.clone().pow(exponent),
            self.value.pow(exponent),
            [self],
        )
    }

    /// What stands before it. On a page of decimals, rounding goes without saying.
    pub fn comparison(&self, is_in_decimals: bool) -> Comparison {
        if self.is_rounded && !is_in_decimals {
            Comparison::About
        } else {
            Comparison::Equal
        }
    }

    /// Whether the two, which are equal, have the same numbers and symbols in some order.
    pub fn looks_like(&self, other: &Self) -> bool {
        fn gather(formula: &Formula, leaves: &mut Vec<String>) {
            match formula {
                Formula::Function { .. } | Formula::Integral { .. } => {
                    leaves.push(formula.to_string())
                }
                leaf if leaf.size() == 1
                    && !matches!(leaf, Formula::Negative(_) | Formula::Sum(_)) =>
                {
                    leaves.push(leaf.to_string())
                }
                _ => formula.for_each_part(|part| gather(part, leaves)),
            }
        }
        let leaves = |own: &Self| {
            let mut leaves = Vec::new();
            gather(&own.formula, &mut leaves);
            leaves.sort_unstable();
            leaves
        };
        self.formula == other.formula
            || self.formula.size() == other.formula.size() && leaves(self) == leaves(other)
    }
}

impl Neg for Written {
    type Output = Self;

    fn neg(self) -> Self {
        let formula = match self.formula {
            Formula::Sum(terms) => Formula::Sum(terms.into_iter().map(Formula::negated).collect()),
            zero if zero.is_integer(0) => zero,
            other => other.negated(),
        };
        let value = -self.value;
        Self {
            formula,
            value,
            ..self
        }
    }
}

/// `join` of the sizes of two formulas, with the sign of their product.
pub(super) fn signed(
    one: &Formula,
    other: &Formula,
    join: impl FnOnce(Formula, Formula) -> Formula,
) -> Formula {
    let [(one, first), (other, second)] = [one, other].map(|formula| match formula {
        Formula::Negative(size) => ((**size).clone(), true),
        size => (size.clone(), false),
    });
    let joined = join(one, other);
    if first == second {
        joined
    } else {
        joined.negated()
    }
}
