//! Answers the questions of a solved problem.

pub mod report;
