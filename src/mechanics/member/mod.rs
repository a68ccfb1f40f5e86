//! The member law, and the element that is made from it. Every solver and method asks these.

mod element;
mod law;
mod relations;
#[cfg(test)]
mod tests;
mod waves;

pub use self::element::{Curves, Element, Onset, Segment, infinite_rotation};
pub use self::law::{Cause, Law, State};
pub use self::relations::{EndRelations, Flexibility, sagging};
