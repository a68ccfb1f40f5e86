//! The emitters, on reports that are built by hand so that no solver stands between.

mod data;

mod formulas;
mod messages;
mod pages;
mod sample;
