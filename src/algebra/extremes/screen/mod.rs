//! Rules out, in floats, the places that cannot hold the greatest value.
//!
//! It needs values whose symbols only scale them. Each float has a margin above all its errors, and
//! a place is dropped only if it stays below a value that is surely taken elsewhere. So the screen
//! decides nothing: what ties with the winner, or nearly does, is left to the algebra.

mod bernstein;
mod cells;
mod curves;
mod sheet;
mod surface;

pub use self::cells::{Suspects, Term, Terms, Trapezoid, suspects};
pub use self::curves::{contending_arcs, contending_sums};
pub use self::sheet::Sheet;
pub use self::surface::{Scale, Series, Surface, is_separable, ratio};
