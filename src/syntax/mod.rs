//! Bytes to text to a tree with spans.
//!
//! `file` cuts the text into statements and `keyword` picks the grammar rule of each. What parses
//! is read by `beam`, `frame`, `question` and `expression`; what does not is put to `explain`.

mod beam;
mod clauses;
mod decode;
mod explain;
mod expr;
mod expression;
mod file;
mod frame;
mod function;
mod grammar;
mod keyword;
mod limits;
mod literal;
mod quantity;
mod question;
mod spelling;
#[cfg(test)]
mod tests;
pub mod tree;
mod unit;

pub use decode::decode;
pub use file::parse;
pub use limits::MAX_FILE_BYTES;
pub use spelling::nearest;

use crate::diagnostic::Result;
use grammar::{Node, Rule};

/// Reads one expression that stands alone.
pub fn parse_expression(text: &str) -> Result<tree::Expr> {
    expression::read(&parse_alone(Rule::lone_value, text)?)
}

/// Reads `NAME=VALUE`, as one item of `given`.
pub fn parse_setting(text: &str) -> Result<tree::Setting> {
    question::setting(&parse_alone(Rule::lone_setting, text)?)
}

fn parse_alone(rule: Rule, text: &str) -> Result<Node<'_>> {
    let span = grammar::trimmed(text);
    limits::check_statement(text, span)?;
    let node = Node::parse(rule, text, span).map_err(|failure| explain::explain(&failure, None))?;
    Ok(node.children().expect_next())
}
