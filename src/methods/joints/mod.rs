//! What the methods of joints and members share: slope-deflection, moment distribution, and the
//! series of a frame. They open and close alike, and differ in the unknowns that they solve for.

mod board;
mod closing;
mod member;
mod of_beam;
mod opening;
mod subject;

pub use self::board::{Board, Unknown};
pub use self::member::GeneralMember;
pub use self::subject::Subject;
