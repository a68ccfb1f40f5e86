//! Integers and rationals.
