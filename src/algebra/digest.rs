//! Hashes that order atoms, and so bear on the form of a result. They must not depend on the width of
//! a machine word, or WebAssembly would print another page than the command.

use std::hash::{DefaultHasher, Hash, Hasher};

use num_traits::Zero;

use super::number::Integer;

/// The same number on 32 and on 64 bits, if `key` holds its integers as [`Portable`].
pub fn digest(key: impl Hash) -> u64 {
    let mut hasher = Widening(DefaultHasher::new());
    key.hash(&mut hasher);
    hasher.finish()
}

/// An integer that is hashed by 64-bit digits. Its own hash goes by machine words.
pub struct Portable<'a>(pub &'a Integer);

impl Hash for Portable<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.sign().hash(state);
        if !self.0.is_zero() {
            let digits = self.0.iter_u64_digits();
            state.write_usize(digits.len());
            digits.for_each(|digit| state.write_u64(digit));
        }
    }
}

/// Takes lengths and discriminants as 64 bits.
struct Widening(DefaultHasher);

impl Hasher for Widening {
    fn finish(&self) -> u64 {
        self.0.finish()
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0.write(bytes);
    }

    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn write_isize(&mut self, number: isize) {
        self.write_i64(number as i64);
    }
}
