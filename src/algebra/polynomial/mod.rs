//! Sparse polynomials in many variables.
