//! Exact symbolic derivations for beams and frames, with the working shown.

mod algebra;
mod api;
mod derivation;
mod diagnostic;
mod emit;
mod mechanics;
mod model;
mod syntax;

pub use self::api::{Error, ErrorKind, Format, Options, Output, Problem, Report, Source, derive};
