//! The name of a symbol or of a result.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// A name in its one spelling: `θ_A` and `theta_A` are both `theta_A`.
///
/// Names sort as a reader would sort them, so `l_2` comes before `l_10`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Name(Arc<Keyed>);

#[derive(PartialEq, Eq, Hash)]
struct Keyed {
    /// The first bytes of what names sort by. Polynomials compare names all the time, and these
    /// mostly decide it.
    key: u64,
    text: Box<str>,
}

impl Name {
    /// Takes the spelling as it is: the parser has spelt out Greek letters and subscript digits.
    pub fn new(spelling: &str) -> Self {
        let (letters, count, digits) = sorted_by(spelling);
        // The zero puts a prefix first. A count that fills its byte leaves the rest to `cmp`.
        let count = u8::try_from(count).unwrap_or(u8::MAX);
        let digits = digits.iter().filter(|_| count < u8::MAX);
        let mut bytes = letters.iter().chain([&0, &count]).chain(digits).copied();
        Self(Arc::new(Keyed {
            key: u64::from_be_bytes(std::array::from_fn(|_| bytes.next().unwrap_or(0))),
            text: spelling.into(),
        }))
    }

    pub fn as_str(&self) -> &str {
        &self.0.text
    }

    /// What stands before the first underscore, and the subscript after it.
    pub fn stem_and_subscript(&self) -> (&str, Option<&str>) {
        match self.as_str().split_once('_') {
            Some((stem, subscript)) if !stem.is_empty() && !subscript.is_empty() => {
                (stem, Some(subscript))
            }
            _ => (self.as_str(), None),
        }
    }
}

/// All before the final digits, how many those are, and the digits.
fn sorted_by(spelling: &str) -> (&[u8], usize, &[u8]) {
    let letters = spelling.trim_end_matches(|c: char| c.is_ascii_digit());
    let (letters, digits) = spelling.as_bytes().split_at(letters.len());
    (letters, digits.len(), digits)
}

impl Ord for Name {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match self.0.key.cmp(&other.0.key) {
            Ordering::Equal if self != other => {
                sorted_by(self.as_str()).cmp(&sorted_by(other.as_str()))
            }
            decided => decided,
        }
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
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

    #[test]
    fn names_that_start_alike_sort_by_their_ends() {
        let sorted = [
            "spacing",
            "spacing9",
            "spacing_2",
            "spacing_3",
            "spacing_10",
            "spacing_a",
        ];
        let names = sorted.map(Name::new);
        assert!(names.is_sorted_by(|a, b| a < b));
    }
}
