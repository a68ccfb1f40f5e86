//! Operators, and the operations that keep terms in their order.

use std::ops::{Add, Mul, Neg, Sub};

use num_traits::{One, Zero};

use super::{Indeterminate, Integer, Monomial, Packed, Polynomial, Words};

impl<V: Indeterminate> Polynomial<V> {
    pub fn scaled(&self, factor: &Integer) -> Self {
        if factor.is_zero() {
            return Self::zero();
        }
        self.with_coefficients(self.coefficients.iter().map(|c| c * factor).collect())
    }

    pub fn pow(&self, exponent: u32) -> Self {
        match exponent {
            0 => Self::one(),
            1 => self.clone(),
            // With several variables, powers grow so fast that squaring costs more than it saves.
            _ if self.variables.len() > 1 && self.term_count() > 1 => {
                (1..exponent).fold(self.clone(), |power, _| &power * self)
            }
            _ => {
                let half = self.pow(exponent / 2);
                let square = &half * &half;
                if exponent % 2 == 1 {
                    &square * self
                } else {
                    square
                }
            }
        }
    }

    pub fn derivative(&self, variable: &V) -> Self {
        let Some(index) = self.index_of(variable) else {
            return Self::zero();
        };
        let mut result = Packed::with_capacity(self.layout, self.term_count());
        for (monomial, coefficient) in self.monomials().zip(&self.coefficients) {
            let exponent = self.layout.get(monomial, index);
            if exponent > 0 {
                let mut lowered = Words::from_slice(monomial);
                self.layout.subtract(&mut lowered, index, 1);
                result.push(&lowered, coefficient * exponent);
            }
        }
        Self::from_packed(&self.variables, result)
    }

    /// Changes each coefficient, and drops those that become zero.
    pub(super) fn map_coefficients(&self, change: impl Fn(&Integer) -> Integer) -> Self {
        let mut result = Packed::with_capacity(self.layout, self.term_count());
        for (monomial, coefficient) in self.monomials().zip(&self.coefficients) {
            result.push(monomial, change(coefficient));
        }
        Self::from_packed(&self.variables, result)
    }

    /// The same monomials with other nonzero coefficients.
    fn with_coefficients(&self, coefficients: Vec<Integer>) -> Self {
        Self {
            variables: self.variables.clone(),
            layout: self.layout,
            exponents: Words::from_slice(&self.exponents),
            coefficients,
        }
    }

    fn plus_multiple(&self, factor: Integer, other: &Self) -> Self {
        Self::combination(&[
            (Integer::one(), Monomial::new(), self),
            (factor, Monomial::new(), other),
        ])
    }
}

impl<V: Indeterminate> Add for &Polynomial<V> {
    type Output = Polynomial<V>;

    fn add(self, other: Self) -> Polynomial<V> {
        self.plus_multiple(Integer::one(), other)
    }
}

impl<V: Indeterminate> Sub for &Polynomial<V> {
    type Output = Polynomial<V>;

    fn sub(self, other: Self) -> Polynomial<V> {
        self.plus_multiple(-Integer::one(), other)
    }
}

impl<V: Indeterminate> Mul for &Polynomial<V> {
    type Output = Polynomial<V>;

    fn mul(self, other: Self) -> Polynomial<V> {
        self.product(other)
    }
}

impl<V: Indeterminate> Neg for &Polynomial<V> {
    type Output = Polynomial<V>;

    fn neg(self) -> Polynomial<V> {
        self.with_coefficients(self.coefficients.iter().map(Neg::neg).collect())
    }
}
