//! The names that Rust does not take as they are.

use proc_macro2::{Ident, Span};

use crate::emit::code::names::Namespace;

/// Names that cannot be raw identifiers either.
const UNUSABLE: [&str; 5] = ["_", "crate", "self", "Self", "super"];

/// The prelude's values, which a pattern or a unit struct of the same name would clash with.
const VARIANTS: [&str; 4] = ["Err", "None", "Ok", "Some"];

pub fn of_members() -> Namespace {
    Namespace::without(|name| UNUSABLE.contains(&name))
}

pub fn of_locals() -> Namespace {
    Namespace::without(|name| UNUSABLE.contains(&name) || VARIANTS.contains(&name))
}

pub fn of_types() -> Namespace {
    Namespace::without(|name| {
        UNUSABLE.contains(&name) || VARIANTS.contains(&name) || name == "Result"
    })
}

/// A keyword becomes a raw identifier.
pub fn ident(name: &str) -> Ident {
    match name == "gen" || syn::parse_str::<Ident>(name).is_err() {
        true => Ident::new_raw(name, Span::call_site()),
        false => Ident::new(name, Span::call_site()),
    }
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

    #[test]
    fn keywords_and_other_scripts_become_identifiers() {
        let names = ["self", "self_", "type", "gen", "länge", "Ж", "u0416"];
        let claimed = of_members().claim_all(names);
        assert_eq!(
            Vec::from_iter(claimed.iter().map(|name| ident(name).to_string())),
            [
                "self__", "self_", "r#type", "r#gen", "länge", "u0416_", "u0416"
            ]
        );
    }

    #[test]
    fn types_that_would_clash_are_numbered() {
        let mut types = of_types();
        let names = ["two_spans", "two-spans", "3spans", "result", "self"];
        assert_eq!(
            names.map(|name| types.claim_type(name)),
            ["TwoSpans", "TwoSpans2", "Problem3spans", "Result2", "Self2"]
        );
    }
}
