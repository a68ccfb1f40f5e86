//! The integration tests, in one binary so that they link once.

mod awkward_input;
mod command;
mod continuous;
mod derivations;
mod design_values;
mod documents;
mod elastica;
mod errors;
mod frames;
mod generated_rust;
mod handbook;
mod limits;
mod listed_units;
mod manual;
mod named_parts;
mod random_beams;
mod readable;
mod recorded_results;
mod slips;
mod support;
mod sure_values;
mod tables;
mod tapered;
mod units;
mod warnings;
mod working;
