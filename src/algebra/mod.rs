//! Exact mathematics. Knows no beams and no file format.

pub mod algebraic;
pub mod assumptions;
pub mod calculus;
pub mod enclosure;
pub mod error;
pub mod estimate;
pub mod extremes;
pub mod formula;
pub mod functions;
pub mod isolation;
pub mod layout;
pub mod linear;
pub mod name;
pub mod number;
pub mod piecewise;
pub mod polynomial;
pub mod program;
pub mod recurrence;
pub mod roots;
pub mod rounding;
#[cfg(test)]
pub mod testing;
mod univariate;
pub mod value;
