//! Solves a problem, checks the solution, and writes out the working.

pub mod working;
