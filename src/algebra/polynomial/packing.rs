//! Exponents packed into words, so that monomials compare and multiply a word at a time.
//!
//! See Monagan and Pearce, "Polynomial division using dynamic arrays, heaps, and packed exponent
//! vectors" (2007).

use num_traits::Zero;
use smallvec::SmallVec;

use crate::algebra::number::Integer;

/// One packed monomial, or several end to end.
pub type Words = SmallVec<[u64; 4]>;

/// Where each variable's exponent lies. The first variable has the top field of the first word.
///
/// The top bit of each field is a guard, clear in a stored polynomial: the product of two
/// monomials always fits, and a borrow shows that one does not divide another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ExponentLayout {
    bits: u32,
    words: u32,
}

impl ExponentLayout {
    /// The narrowest layout that holds exponents up to `highest`.
    pub fn new(variables: usize, highest: u32) -> Self {
        assert!(highest < 1 << 31, "an exponent has reached 2^31");
        let bits = match highest {
            0..0x80 => 8,
            0x80..0x8000 => 16,
            _ => 32,
        };
        Self {
            bits,
            words: (variables as u32 * bits).div_ceil(64).max(1),
        }
    }

    pub fn words(self) -> usize {
        self.words as usize
    }

    /// The highest exponent that leaves the guard bit clear.
    pub fn capacity(self) -> u32 {
        (1 << (self.bits - 1)) - 1
    }

    fn field_mask(self) -> u64 {
        (1 << self.bits) - 1
    }

    fn guards(self) -> u64 {
        match self.bits {
            8 => 0x8080_8080_8080_8080,
            16 => 0x8000_8000_8000_8000,
            _ => 0x8000_0000_8000_0000,
        }
    }

    /// The word and the shift of a variable's field.
    fn place(self, index: usize) -> (usize, u32) {
        let offset = index * self.bits as usize;
        (offset / 64, 64 - self.bits - (offset % 64) as u32)
    }

    pub fn monomial(self, exponents: &[u64], term: usize) -> &[u64] {
        &exponents[term * self.words()..(term + 1) * self.words()]
    }

    pub fn get(self, monomial: &[u64], index: usize) -> u32 {
        let (word, shift) = self.place(index);
        (monomial[word] >> shift & self.field_mask()) as u32
    }

    pub fn add(self, monomial: &mut [u64], index: usize, exponent: u32) {
        let (word, shift) = self.place(index);
        monomial[word] += u64::from(exponent) << shift;
    }

    pub fn subtract(self, monomial: &mut [u64], index: usize, exponent: u32) {
        let (word, shift) = self.place(index);
        monomial[word] -= u64::from(exponent) << shift;
    }

    /// The nonzero exponents, with the indices of their variables.
    pub fn powers(self, monomial: &[u64]) -> impl Iterator<Item = (usize, u32)> {
        let (mut next_word, mut rest) = (0, 0u64);
        std::iter::from_fn(move || {
            while rest == 0 {
                rest = *monomial.get(next_word)?;
                next_word += 1;
            }
            let offset = rest.leading_zeros() & !(self.bits - 1);
            let shift = 64 - self.bits - offset;
            let exponent = rest >> shift;
            rest ^= exponent << shift;
            let index = ((next_word - 1) * 64 + offset as usize) >> self.bits.trailing_zeros();
            Some((index, exponent as u32))
        })
    }

    pub fn divides(self, divisor: &[u64], multiple: &[u64]) -> bool {
        let guards = self.guards();
        divisor
            .iter()
            .zip(multiple)
            .all(|(d, m)| ((m | guards) - d) & guards == guards)
    }

    pub fn quotient(self, multiple: &[u64], divisor: &[u64]) -> Option<Words> {
        self.divides(divisor, multiple)
            .then(|| multiple.iter().zip(divisor).map(|(m, d)| m - d).collect())
    }

    /// A mask of the fields in which `a` is at least `b`.
    fn at_least(self, a: u64, b: u64) -> u64 {
        let flags = ((a | self.guards()) - b) & self.guards();
        flags - (flags >> (self.bits - 1))
    }

    /// The least common multiple of the monomials.
    pub fn highest(self, exponents: &[u64]) -> Words {
        let mut highest = Words::from_elem(0, self.words());
        for (word, highest) in highest.iter_mut().enumerate() {
            let column = exponents.iter().skip(word).step_by(self.words());
            *highest = column.fold(0, |a, &b| b ^ ((a ^ b) & self.at_least(a, b)));
        }
        highest
    }

    /// The greatest common divisor of one or more monomials.
    pub fn lowest(self, exponents: &[u64]) -> Words {
        let mut lowest = Words::from_slice(self.monomial(exponents, 0));
        for (word, lowest) in lowest.iter_mut().enumerate() {
            for &other in exponents.iter().skip(word).step_by(self.words()).rev() {
                if *lowest == 0 {
                    break;
                }
                *lowest ^= (*lowest ^ other) & self.at_least(*lowest, other);
            }
        }
        lowest
    }
}

/// Terms that are being gathered, in descending order.
pub struct Packed {
    pub layout: ExponentLayout,
    pub exponents: Words,
    pub coefficients: Vec<Integer>,
}

impl Packed {
    pub fn with_capacity(layout: ExponentLayout, terms: usize) -> Self {
        Self {
            layout,
            exponents: Words::with_capacity(terms * layout.words()),
            coefficients: Vec::with_capacity(terms),
        }
    }

    /// Appends a term, unless it is zero.
    pub fn push(&mut self, monomial: &[u64], coefficient: Integer) {
        if !coefficient.is_zero() {
            monomial.iter().for_each(|&word| self.exponents.push(word));
            self.coefficients.push(coefficient);
        }
    }
}

/// A hash of a packed monomial, best in its top bits.
#[inline]
pub fn hash(words: impl Iterator<Item = u64>) -> u64 {
    let folded = words.fold(0, |hash: u64, word| {
        let wide = u128::from(hash ^ word) * 0x9E37_79B9_7F4A_7C15;
        (wide >> 64) as u64 ^ wide as u64
    });
    folded.wrapping_mul(0xBF58_476D_1CE4_E5B9)
}

/// The indices of the monomials, from the greatest to the least.
///
/// The standard stable sort merges runs that are in order already, so on several polynomials
/// end to end this is a merge.
pub fn descending_order(
    layout: ExponentLayout,
    exponents: &[u64],
) -> SmallVec<[(u64, u64, usize); 16]> {
    let mut order: SmallVec<[_; 16]> = exponents
        .chunks_exact(layout.words())
        .enumerate()
        .map(|(term, monomial)| (monomial[0], monomial.get(1).copied().unwrap_or(0), term))
        .collect();
    if layout.words() <= 2 {
        order.sort_by_key(|&(high, low, _)| !(u128::from(high) << 64 | u128::from(low)));
    } else {
        let tail = |term| &layout.monomial(exponents, term)[2..];
        order.sort_by(|a, b| {
            (b.0, b.1)
                .cmp(&(a.0, a.1))
                .then_with(|| tail(b.2).cmp(tail(a.2)))
        });
    }
    order
}

/// A plan that carries fields from one layout to another, neighbours together.
pub struct Repacking {
    from: ExponentLayout,
    to: ExponentLayout,
    /// How many words at the start stay as they are.
    kept: usize,
    moves: SmallVec<[Move; 8]>,
}

struct Move {
    source: usize,
    target: usize,
    rotation: u32,
    mask: u64,
}

impl Repacking {
    /// `places` pairs old indices with new ones. Other fields are dropped.
    pub fn new(
        from: ExponentLayout,
        to: ExponentLayout,
        places: impl Iterator<Item = (usize, usize)>,
    ) -> Self {
        let mut moves = SmallVec::<[Move; 8]>::new();
        for (old, new) in places {
            let ((source, old_shift), (target, new_shift)) = (from.place(old), to.place(new));
            let rotation = (64 + new_shift - old_shift) % 64;
            let mask = from.field_mask() << old_shift;
            match moves.last_mut() {
                Some(last)
                    if (last.source, last.target, last.rotation) == (source, target, rotation) =>
                {
                    last.mask |= mask
                }
                _ => moves.push(Move {
                    source,
                    target,
                    rotation,
                    mask,
                }),
            }
        }
        let kept = (moves.iter().enumerate())
            .take_while(|&(word, step)| {
                (step.source, step.target, step.rotation, step.mask) == (word, word, 0, u64::MAX)
            })
            .count();
        moves.drain(..kept);
        Self {
            from,
            to,
            kept,
            moves,
        }
    }

    pub fn apply(&self, exponents: &[u64]) -> Words {
        let mut repacked = Words::new();
        self.append(exponents, &mut repacked);
        repacked
    }

    pub fn append(&self, exponents: &[u64], repacked: &mut Words) {
        let start = repacked.len();
        repacked.resize(
            start + exponents.len() / self.from.words() * self.to.words(),
            0,
        );
        let moves = self.moves.as_slice();
        let targets = repacked[start..].chunks_exact_mut(self.to.words());
        for (old, new) in exponents.chunks_exact(self.from.words()).zip(targets) {
            if self.kept > 0 {
                new[..self.kept].copy_from_slice(&old[..self.kept]);
            }
            for step in moves {
                new[step.target] |= (old[step.source] & step.mask).rotate_left(step.rotation);
            }
        }
    }
}
