//! Exact symbolic derivations for beams and frames.

mod algebra;
mod diagnostic;
mod syntax;
