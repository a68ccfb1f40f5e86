//! Rust: a struct for each problem, with a method for each result.

mod examples;
mod helpers;
mod item;
mod literal;
mod names;
mod printer;

use proc_macro2::TokenStream;

use self::item::Item;
use super::NOTICE;
use super::routine::CompiledProblem;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::Derivation;

/// Items with no inner attributes, so that they serve as a module, a crate or an `include!`.
pub fn write(derivations: &[Derivation], with_tests: bool) -> Result<String> {
    let mut types = names::of_types();
    let mut tokens = TokenStream::new();
    let mut tests = TokenStream::new();
    for derivation in derivations {
        let problem = CompiledProblem::new(derivation, "Rust")?;
        let item = Item::new(&problem, &mut types);
        tokens.extend(item.definition());
        if with_tests {
            tests.extend(examples::module(&item, &mut types));
        }
    }
    tokens.extend(tests);
    let tree = syn::parse2(tokens).map_err(|error| {
        Diagnostic::internal(format!("the generated Rust is malformed: {error}"))
    })?;
    Ok(spaced(&prettyplease::unparse(&tree)))
}

/// Puts a blank line before each item, which a syntax tree cannot hold.
fn spaced(code: &str) -> String {
    let mut text = format!("// {NOTICE}\n");
    let mut follows_item = true;
    for line in code.lines() {
        let start = line.trim_start();
        let starts_item = ["///", "#[", "impl "]
            .iter()
            .any(|mark| start.starts_with(mark));
        if follows_item && starts_item {
            text.push('\n');
        }
        text.extend([line, "\n"]);
        follows_item = !start.starts_with("///") && line.ends_with(['}', ';']);
    }
    text
}
