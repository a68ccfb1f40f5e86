//! Polynomials in one variable over a field.

use num_bigint::BigUint;

use super::{PrimeField, Residue};

/// Coefficients by ascending power. In a divisor and in every result, the last is not zero.
pub type Dense = Vec<Residue>;

pub fn trimmed(mut polynomial: Dense) -> Dense {
    while polynomial.pop_if(|top| *top == 0).is_some() {}
    polynomial
}

impl PrimeField {
    /// Adds `factor * source` to as many coefficients of `target` as both have.
    #[inline]
    pub fn add_multiple(self, target: &mut [Residue], factor: Residue, source: &[Residue]) {
        if factor != 0 {
            for (target, &source) in target.iter_mut().zip(source) {
                *target = self.add(*target, self.mul(factor, source));
            }
        }
    }

    /// `target - a * b`.
    pub fn minus_product(self, mut target: Dense, a: &[Residue], b: &[Residue]) -> Dense {
        target.resize(target.len().max(a.len() + b.len()), 0);
        for (power, &coefficient) in a.iter().enumerate() {
            self.add_multiple(&mut target[power..], self.neg(coefficient), b);
        }
        trimmed(target)
    }

    pub fn product_modulo(self, a: &[Residue], b: &[Residue], modulus: &[Residue]) -> Dense {
        let mut product = vec![0; a.len() + b.len()];
        for (power, &coefficient) in a.iter().enumerate() {
            self.add_multiple(&mut product[power..], coefficient, b);
        }
        self.remainder(product, modulus)
    }

    pub fn power_modulo(self, base: &[Residue], exponent: &BigUint, modulus: &[Residue]) -> Dense {
        (0..exponent.bits())
            .rev()
            .fold(vec![self.one()], |power, bit| {
                let square = self.product_modulo(&power, &power, modulus);
                if exponent.bit(bit) {
                    self.product_modulo(base, &square, modulus)
                } else {
                    square
                }
            })
    }

    /// Long division in place: the remainder, and above it the quotient, which starts at the
    /// index returned.
    fn divide(self, dividend: &mut [Residue], divisor: &[Residue]) -> usize {
        let (&lead, lower) = divisor.split_last().expect("the divisor is not zero");
        if dividend.len() <= lower.len() {
            return dividend.len();
        }
        let scale = self.recip(lead);
        for top in (lower.len()..dividend.len()).rev() {
            let digit = self.mul(dividend[top], scale);
            dividend[top] = digit;
            self.add_multiple(&mut dividend[top - lower.len()..], self.neg(digit), lower);
        }
        lower.len()
    }

    pub fn remainder(self, mut dividend: Dense, divisor: &[Residue]) -> Dense {
        let length = self.divide(&mut dividend, divisor);
        dividend.truncate(length);
        trimmed(dividend)
    }

    /// The quotient and the remainder.
    pub fn div_rem(self, mut dividend: Dense, divisor: &[Residue]) -> (Dense, Dense) {
        let length = self.divide(&mut dividend, divisor);
        let quotient = dividend.split_off(length);
        (trimmed(quotient), trimmed(dividend))
    }

    pub fn scaled(self, mut polynomial: Dense, factor: Residue) -> Dense {
        for coefficient in &mut polynomial {
            *coefficient = self.mul(*coefficient, factor);
        }
        polynomial
    }

    pub fn monic(self, polynomial: Dense) -> Dense {
        let scale = polynomial.last().map_or(0, |&lead| self.recip(lead));
        self.scaled(polynomial, scale)
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, mut a: Dense, mut b: Dense) -> Dense {
        while b.len() > 1 {
            a = self.remainder(a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        if b.is_empty() {
            self.monic(a)
        } else {
            vec![self.one()]
        }
    }

    /// The inverse of `a`, if it is coprime to the modulus.
    pub fn recip_modulo(self, a: &[Residue], modulus: &[Residue]) -> Option<Dense> {
        let mut previous = (modulus.to_vec(), Dense::new());
        let mut current = (self.remainder(a.to_vec(), modulus), vec![self.one()]);
        while current.0.len() > 1 {
            let (quotient, remainder) = self.div_rem(previous.0, &current.0);
            let multiplier = self.minus_product(previous.1, &quotient, &current.1);
            previous = std::mem::replace(&mut current, (remainder, multiplier));
        }
        let scale = self.recip(*current.0.first()?);
        Some(self.scaled(current.1, scale))
    }

    pub fn is_square_free(self, polynomial: &[Residue]) -> bool {
        let terms = polynomial.iter().zip(0..).skip(1);
        let derivative = terms.map(|(&c, power)| self.mul(c, self.of_word(power)));
        let derivative = trimmed(derivative.collect());
        self.gcd(polynomial.to_vec(), derivative).len() == 1
    }
}
