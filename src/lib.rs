//! Exact symbolic derivations for beams and frames.

mod algebra;
mod derivation;
mod diagnostic;
mod emit;
mod mechanics;
mod syntax;
