//! Intervals that are sure to hold a real number.
