//! Exact mathematics. It knows no structures, and how a value is written is left to `notation`.

pub mod algebraic;
pub mod arbitrary;
pub mod assumptions;
pub mod calculus;
pub mod digest;
pub mod enclosure;
pub mod error;
pub mod estimate;
pub mod extremes;
pub mod functions;
pub mod isolation;
pub mod linear;
pub mod name;
pub mod number;
pub mod piecewise;
pub mod polynomial;
pub mod program;
pub mod recurrence;
pub mod roots;
#[cfg(test)]
pub mod testing;
mod univariate;
pub mod value;
pub mod waves;
