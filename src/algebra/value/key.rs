//! Values as the keys of a map.

use std::cmp::Ordering;

use super::Value;

/// Sorts by the number of terms first. The running totals of many symbols are long sums that differ
/// only in their last terms, so the order of values would read each to its end.
#[derive(PartialEq, Eq)]
pub struct Key(Value);

impl Value {
    pub fn key(&self) -> Key {
        Key(self.clone())
    }
}

impl Ord for Key {
    fn cmp(&self, other: &Self) -> Ordering {
        match self.0.term_count().cmp(&other.0.term_count()) {
            Ordering::Equal if self != other => self.0.cmp(&other.0),
            decided => decided,
        }
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
