//! Writes derivations in each format.
