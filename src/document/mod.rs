//! What a report is made of, as plain data in no format yet. It is all that an emitter sees.

pub mod derivation;
pub mod figure;
pub mod text;
