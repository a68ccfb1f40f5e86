//! The integration tests, in one binary so that they link once.

mod command;
mod documents;
mod derivations;
mod errors;
mod random_beams;
mod support;
