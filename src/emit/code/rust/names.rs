//! Identifiers: spelled as in the file wherever Rust allows, and never the same twice.

use std::collections::BTreeSet;

use heck::ToUpperCamelCase;
use proc_macro2::{Ident, Span};

/// Names that cannot be raw identifiers either.
const UNUSABLE: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// The prelude's values, which a pattern or a unit struct of the same name would clash with.
const VARIANTS: [&str; 4] = ["Err", "None", "Ok", "Some"];

/// The names that are taken in one scope.
#[derive(Clone, Default)]
pub struct Namespace(BTreeSet<String>);

impl Namespace {
    pub fn of_types() -> Self {
        let taken = VARIANTS.into_iter().chain(["Result", "Self"]);
        Self(taken.map(str::to_owned).collect())
    }

    pub fn of_locals() -> Self {
        Self(VARIANTS.map(str::to_owned).into())
    }

    /// Identifiers for names of the user's. Those that Rust takes as they are get first claim.
    pub fn claim_all(&mut self, names: &[&str]) -> Vec<Ident> {
        let as_written: Vec<_> = names
            .iter()
            .map(|name| (spelled(name) == *name).then(|| self.take(name))?)
            .collect();
        let claims = names.iter().zip(as_written);
        claims
            .map(|(name, ident)| ident.unwrap_or_else(|| self.claim(name)))
            .collect()
    }

    /// `name`, with underscores after it until it is free.
    pub fn claim(&mut self, name: &str) -> Ident {
        let name = spelled(name);
        self.first_free((0..).map(|count| name.clone() + &"_".repeat(count)))
    }

    /// `name` in UpperCamelCase, numbered from 2 if that is taken.
    pub fn claim_type(&mut self, name: &str) -> Ident {
        let mut name = spelled(name).to_upper_camel_case();
        if !name.starts_with(char::is_alphabetic) {
            name.insert_str(0, "Problem");
        }
        let numbered = (2..).map(|number| format!("{name}{number}"));
        self.first_free([name.clone()].into_iter().chain(numbered))
    }

    pub fn first_free(&mut self, mut candidates: impl Iterator<Item = String>) -> Ident {
        let found = candidates.find_map(|name| self.take(&name));
        found.expect("the candidates never run out")
    }

    fn take(&mut self, name: &str) -> Option<Ident> {
        if UNUSABLE.contains(&name) || !self.0.insert(name.to_owned()) {
            return None;
        }
        let is_keyword = name == "gen" || syn::parse_str::<Ident>(name).is_err();
        let make = if is_keyword {
            Ident::new_raw
        } else {
            Ident::new
        };
        Some(make(name, Span::call_site()))
    }
}

/// Keeps Latin letters. Others become their code points, since the lints that they would trip can
/// be allowed only for a whole crate.
fn spelled(name: &str) -> String {
    let is_latin = |letter: char| {
        matches!(letter, 'À'..='ž') && letter.is_alphabetic() && !"ıĲĳĸĿŀŉ".contains(letter)
    };
    let letters = name.chars().map(|letter| match letter {
        _ if letter.is_ascii_alphanumeric() || is_latin(letter) => letter.to_string(),
        _ if letter.is_ascii() => "_".to_owned(),
        _ => format!("u{:04x}", u32::from(letter)),
    });
    letters.collect()
}

/// Whether the `non_snake_case` lint lets `ident` pass.
pub fn is_snake_case(ident: &Ident) -> bool {
    let name = ident.to_string();
    !name.contains(char::is_uppercase) && !name.trim_matches('_').contains("__")
}

/// The lints of clippy's that a method with `&self` trips by having this name.
pub fn lints_of_method(ident: &Ident) -> Vec<&'static str> {
    const TRAIT_METHODS: [&str; 4] = ["borrow", "clone", "cmp", "deref"];
    let name = ident.to_string();
    let is_conversion = ["from_", "into_", "to_"]
        .iter()
        .any(|start| name.starts_with(start));
    [
        (is_conversion || name == "new", "wrong_self_convention"),
        (name == "new", "new_ret_no_self"),
        (TRAIT_METHODS.contains(&&*name), "should_implement_trait"),
    ]
    .into_iter()
    .filter_map(|(trips, lint)| trips.then_some(lint))
    .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spellings(idents: impl IntoIterator<Item = Ident>) -> Vec<String> {
        idents.into_iter().map(|ident| ident.to_string()).collect()
    }

    #[test]
    fn keywords_and_other_scripts_become_identifiers() {
        let names = ["self", "self_", "type", "gen", "länge", "Ж", "u0416"];
        assert_eq!(
            spellings(Namespace::default().claim_all(&names)),
            [
                "self__", "self_", "r#type", "r#gen", "länge", "u0416_", "u0416"
            ]
        );
    }

    #[test]
    fn types_that_would_clash_are_numbered() {
        let mut types = Namespace::of_types();
        let names = ["two_spans", "two-spans", "3spans", "result", "self"];
        assert_eq!(
            spellings(names.map(|name| types.claim_type(name))),
            ["TwoSpans", "TwoSpans2", "Problem3spans", "Result2", "Self2"]
        );
    }
}
