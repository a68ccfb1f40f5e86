//! Bytes to text to a tree with spans.
//!
//! `file` cuts the text into statements, and a statement's keyword picks its grammar rule. What
//! parses is read by `statement` and `expression`; what does not is put to `explain`. Last, `usage`
//! looks at each whole problem for what parses but was meant otherwise, and refuses it or warns.

mod decode;
mod explain;
mod expression;
mod file;
mod grammar;
mod limits;
mod spelling;
mod statement;
#[cfg(test)]
mod tests;
pub mod tree;
mod usage;
mod vocabulary;

pub use decode::decode;
pub use explain::DIAGRAMS_HINT;
pub use file::{parse, parse_headers};
pub use limits::MAX_FILE_BYTES;
pub use spelling::nearest;
pub use statement::frame::only_stretches;
pub use usage::setting_doubts;
pub use vocabulary::{Word, WordKind, vocabulary};

use crate::diagnostic::Result;
use grammar::{Node, Rule};

/// Reads one expression that stands alone.
pub fn parse_expression(text: &str) -> Result<tree::Expr> {
    expression::read(&parse_alone(Rule::lone_value, text)?)
}

/// Reads `NAME=VALUE`, as one item of `given`.
pub fn parse_setting(text: &str) -> Result<tree::Setting> {
    let setting = statement::question::setting(&parse_alone(Rule::lone_setting, text)?)?;
    usage::check_setting(&setting, text)?;
    Ok(setting)
}

fn parse_alone(rule: Rule, text: &str) -> Result<Node<'_>> {
    let span = grammar::trimmed(text);
    limits::check_statement(text, span)?;
    let node = Node::parse(rule, text, span).map_err(|failure| explain::explain(&failure, None))?;
    Ok(node.children().expect_next())
}
