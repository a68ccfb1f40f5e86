//! Reads each kind of statement from its parse.

pub mod beam;
pub mod cases;
pub mod clauses;
pub mod data;
pub mod direction;
pub mod find;
pub mod frame;
pub mod keyword;
pub mod question;
