//! Writes derivations in each format.

mod checks;
pub mod code;
mod columns;
pub mod csv;
mod figure;
pub mod html;
pub mod json;
pub mod latex;
pub mod message;
mod outcomes;
pub mod outline;
pub mod statement;
#[cfg(test)]
mod tests;
pub mod text;
mod typesetting;
pub mod typst;
