//! What the methods of joints and members share: slope-deflection, moment distribution, and the
//! series of a frame. They open and close alike, and differ in the unknowns that they solve for.

mod balances;
mod closing;
mod forces;
mod member;
mod of_beam;
mod opening;
mod solving;
mod subject;
mod values;
mod worksheet;

pub use self::closing::{MemberEquation, member_span, members_asked};
pub use self::member::{GeneralMember, common_factor};
pub use self::subject::Subject;
pub use self::worksheet::{Unknown, Worksheet};
