//! The name of a symbol or of a result.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// A name in its one spelling: `θ_A` and `theta_A` are both `theta_A`.
///
/// Names sort as a reader would sort them, so `l_2` comes before `l_10`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Name(Arc<str>);

impl Name {
    /// Takes the spelling as it is: the parser has spelt out Greek letters and subscript digits.
    pub fn new(spelling: &str) -> Self {
        Self(spelling.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// What stands before the first underscore, and the subscript after it.
    pub fn stem_and_subscript(&self) -> (&str, Option<&str>) {
        match self.0.split_once('_') {
            Some((stem, subscript)) if !stem.is_empty() && !subscript.is_empty() => {
                (stem, Some(subscript))
            }
            _ => (&self.0, None),
        }
    }

    fn letters_and_final_digits(&self) -> (&[u8], &[u8]) {
        let bytes = self.0.as_bytes();
        let digits = bytes
            .iter()
            .rev()
            .take_while(|byte| byte.is_ascii_digit())
            .count();
        bytes.split_at(bytes.len() - digits)
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let (letters, digits) = self.letters_and_final_digits();
        let (other_letters, other_digits) = other.letters_and_final_digits();
        (letters, digits.len(), digits).cmp(&(other_letters, other_digits.len(), other_digits))
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The Greek letters that a name may spell out. Capitals that look like Latin ones are left out.
#[rustfmt::skip]
pub const GREEK_LETTERS: [(&str, char); 36] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'),
    ("upsilon", 'υ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("varphi", 'ϕ'),
    ("vartheta", 'ϑ'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'),
    ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
];

/// The Greek letter that `word` spells, if any.
pub fn greek_letter(word: &str) -> Option<char> {
    GREEK_LETTERS
        .iter()
        .find(|(spelling, _)| *spelling == word)
        .map(|&(_, letter)| letter)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbered_names_sort_by_their_numbers() {
        let mut names = ["l_10", "l_2", "l", "l_1", "a"].map(Name::new);
        names.sort();
        assert_eq!(names, ["a", "l", "l_1", "l_2", "l_10"].map(Name::new));
    }
}
