//! Identifiers: spelled as in the file wherever the language allows, and never the same twice.

use std::collections::BTreeSet;

use heck::ToUpperCamelCase;

use crate::algebra::value::Variable;
use crate::emit::outline;

/// The names that are taken in one scope.
#[derive(Clone)]
pub struct Namespace {
    is_reserved: fn(&str) -> bool,
    taken: BTreeSet<String>,
}

/// Symbols, each with its identifier.
pub type Named = Vec<(Variable, String)>;

impl Namespace {
    pub fn without(is_reserved: fn(&str) -> bool) -> Self {
        Self {
            is_reserved,
            taken: BTreeSet::new(),
        }
    }

    /// Identifiers for names of the user's. Those that need no change get first claim.
    pub fn claim_all(&mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
        let names: Vec<_> = names.into_iter().collect();
        let names = || names.iter().map(AsRef::as_ref);
        let as_written: Vec<_> = names()
            .map(|name| (spelled(name) == name).then(|| self.take(name))?)
            .collect();
        let claims = names().zip(as_written);
        claims
            .map(|(name, own)| own.unwrap_or_else(|| self.claim(name)))
            .collect()
    }

    pub fn claim_symbols(&mut self, symbols: Vec<Variable>) -> Named {
        let names = self.claim_all(symbols.iter().map(|own| outline::symbol(own).to_string()));
        symbols.into_iter().zip(names).collect()
    }

    /// `name`, with underscores after it until it is free.
    pub fn claim(&mut self, name: &str) -> String {
        let name = spelled(name);
        self.first_free((0..).map(|count| name.clone() + &"_".repeat(count)))
    }

    /// `name` in UpperCamelCase, numbered from 2 if that is taken.
    pub fn claim_type(&mut self, name: &str) -> String {
        let mut name = spelled(name).to_upper_camel_case();
        if !name.starts_with(char::is_alphabetic) {
            name.insert_str(0, "Problem");
        }
        let numbered = (2..).map(|number| format!("{name}{number}"));
        self.first_free([name.clone()].into_iter().chain(numbered))
    }

    pub fn first_free(&mut self, mut candidates: impl Iterator<Item = String>) -> String {
        let found = candidates.find_map(|name| self.take(&name));
        found.expect("the candidates never run out")
    }

    fn take(&mut self, name: &str) -> Option<String> {
        let is_free = !(self.is_reserved)(name) && self.taken.insert(name.to_owned());
        is_free.then(|| name.to_owned())
    }
}

pub fn name_of<'a, T>(symbol: &Variable, named: &'a [(Variable, T)]) -> Option<&'a T> {
    let found = named.iter().find(|(own, _)| own == symbol);
    found.map(|(_, name)| name)
}

/// Keeps Latin letters. Others become their code points, since the lints that they would trip in
/// Rust can be allowed only for a whole crate.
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
