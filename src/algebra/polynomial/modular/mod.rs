//! Numbers and dense polynomials modulo a prime of one word.

mod bivariate;
mod dense;
mod field;
mod splitting;
mod vandermonde;

pub use bivariate::{Bivariate, lift_factor};
pub use dense::{Dense, trimmed};
pub use field::{PrimeField, Residue};
pub use splitting::DegreeClasses;
pub use vandermonde::solve_vandermonde;
