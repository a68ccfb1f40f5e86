//! Bytes to text to a tree with spans.

mod expr;
mod function;
pub mod tree;
mod unit;
