//! The integers modulo an odd prime.
//!
//! See Montgomery, "Modular multiplication without trial division" (1985).

use num_traits::Signed;

use crate::algebra::number::Integer;

/// An element of a [`PrimeField`], times 2^64. Zero is 0.
pub type Residue = u64;

#[derive(Clone, Copy, Debug)]
pub struct PrimeField {
    prime: u64,
    /// The inverse of the prime modulo 2^64.
    inverse: u64,
    one: Residue,
    /// 2^64, as a residue.
    radix: Residue,
}

impl PrimeField {
    /// Fields so large that a chance zero is rare. The primes are far from any round number, which
    /// would pass for a small one.
    pub fn large() -> impl Iterator<Item = Self> {
        Self::descending(const { Self::new(4_196_048_764_291_804_993) })
    }

    /// The large field that an attempt starts with. Each has another, lest one prime be unlucky.
    pub fn large_for(attempt: usize) -> Self {
        Self::large().nth(attempt).expect("attempts are few")
    }

    /// Fields in which raising to the power of the prime takes half as long.
    pub fn small() -> impl Iterator<Item = Self> {
        Self::descending(const { Self::new((1 << 31) - 1) })
    }

    fn descending(first: Self) -> impl Iterator<Item = Self> {
        let odd = (first.prime / 4..first.prime / 2).rev().map(|n| 2 * n + 1);
        let rough = odd.filter(|n| [3, 5, 7, 11, 13].iter().all(|small| n % small != 0));
        std::iter::once(first).chain(rough.map(Self::new).filter(|field| field.is_prime()))
    }

    const fn new(prime: u64) -> Self {
        // Each of Newton's steps doubles the bits that are right.
        let mut inverse = prime;
        while prime.wrapping_mul(inverse) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(inverse)));
        }
        let one = prime.wrapping_neg() % prime;
        Self {
            prime,
            inverse,
            one,
            radix: (one as u128 * one as u128 % prime as u128) as u64,
        }
    }

    /// The strong test on Sinclair's bases, which is a proof below 2^64.
    fn is_prime(self) -> bool {
        let twos = (self.prime - 1).trailing_zeros();
        let bases = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];
        bases.into_iter().all(|base| {
            let first = self.pow(self.of_word(base), self.prime >> twos);
            let mut squares = std::iter::successors(Some(first), |&x| Some(self.mul(x, x)));
            first == self.one || (0..twos).any(|_| squares.next() == Some(self.neg(self.one)))
        })
    }

    pub fn prime(self) -> u64 {
        self.prime
    }

    pub fn one(self) -> Residue {
        self.one
    }

    pub fn of_word(self, word: u64) -> Residue {
        self.mul(word, self.radix)
    }

    pub fn of_integer(self, integer: &Integer) -> Residue {
        let digits = integer.iter_u64_digits().rev();
        let size = digits.fold(0, |high, digit| match high {
            0 => self.of_word(digit),
            _ => self.add(self.mul(high, self.radix), self.of_word(digit)),
        });
        if integer.is_negative() {
            self.neg(size)
        } else {
            size
        }
    }

    /// The integer nearest to zero that has this residue.
    pub fn to_integer(self, residue: Residue) -> Integer {
        let word = self.mul(residue, 1);
        let excess = if word > self.prime / 2 { self.prime } else { 0 };
        Integer::from(word as i64 - excess as i64)
    }

    #[inline(always)]
    pub fn add(self, a: Residue, b: Residue) -> Residue {
        self.sub(a, self.prime - b)
    }

    #[inline(always)]
    pub fn sub(self, a: Residue, b: Residue) -> Residue {
        if a >= b { a - b } else { a + self.prime - b }
    }

    pub fn neg(self, a: Residue) -> Residue {
        self.sub(0, a)
    }

    #[inline(always)]
    pub fn mul(self, a: Residue, b: Residue) -> Residue {
        let product = a as u128 * b as u128;
        let multiple = (product as u64).wrapping_mul(self.inverse) as u128 * self.prime as u128;
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    pub fn pow(self, mut base: Residue, mut exponent: u64) -> Residue {
        let mut power = self.one;
        while exponent > 0 {
            if exponent % 2 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent /= 2;
        }
        power
    }

    /// The reciprocal of a nonzero residue.
    pub fn recip(self, a: Residue) -> Residue {
        if a == self.one {
            return a;
        }
        self.pow(a, self.prime - 2)
    }
}
