//! Source code that evaluates the results.
//!
//! `routine` compiles a problem into one program that belongs to no language, and `samples` gives
//! exact values to test it against. Each language has a folder that prints them.

mod printed;
mod routine;
pub mod rust;
mod samples;
