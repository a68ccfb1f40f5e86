//! Snapshots: the results of a file in a few readable lines, and the comparison with them.
//!
//! `record` says what a snapshot holds, `format` writes and reads it, `compare` pairs old records
//! with new ones, and `equality` decides whether two say the same. `samples` stand in where
//! there is no exact formula.

mod compare;
mod equality;
mod format;
mod record;
mod samples;

pub use self::compare::{Origin, compare};
use self::record::StoredProblem;
use crate::document::derivation::Derivation;

pub fn write(derivations: &[Derivation]) -> String {
    let sections: Vec<StoredProblem> = derivations.iter().map(StoredProblem::of).collect();
    format::write(&sections)
}
