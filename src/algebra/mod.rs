//! Exact mathematics. Knows no beams and no file format.

pub mod enclosure;
pub mod name;
pub mod number;
pub mod polynomial;
pub mod roots;
