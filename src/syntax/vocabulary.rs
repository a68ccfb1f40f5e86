//! The words of the language, gathered from the tables by which it is read.

use super::explain;
use super::statement::direction::BEARINGS;
use super::statement::keyword::{KEYWORDS, Kind};
use super::statement::question::METHODS;
use super::tree::{Function, Unit};

/// A word of the language, for an editor to colour and complete.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Word {
    /// Its usual spelling, which may be several words, as in `rotational spring`.
    pub text: &'static str,
    /// Where it stands.
    pub kind: WordKind,
    /// Other spellings of a statement's keyword.
    pub synonyms: &'static [&'static str],
    /// The forms of the statement that it starts in a beam, as error messages give them.
    pub beam_forms: Vec<String>,
    /// The same in a frame or a truss.
    pub frame_forms: Vec<String>,
}

/// Where a [`Word`] stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WordKind {
    /// At the start of a statement, as `fixed` does.
    Statement,
    /// Within a statement, as `at` and `clockwise` do.
    Clause,
    /// Before arguments, as `deflection` does.
    Function,
    /// After `method`.
    Method,
    /// After a number or `->`.
    Unit,
}

/// The words of the language. One that can stand in several places is listed for each.
///
/// ```
/// let words = flexure::vocabulary();
/// let pin = words.iter().find(|word| word.text == "pin").unwrap();
/// assert_eq!(pin.frame_forms, ["pin NODE [settles d]"]);
/// ```
pub fn vocabulary() -> Vec<Word> {
    let mut words = Vec::new();
    for &(keyword, spellings) in KEYWORDS {
        let forms = |kind| keyword.form(kind).map_or(Vec::new(), |form| form.each());
        words.push(Word {
            text: spellings[0],
            kind: WordKind::Statement,
            synonyms: &spellings[1..],
            beam_forms: forms(Kind::Beam),
            frame_forms: forms(Kind::Frame),
        });
    }
    // No message lists these two among what may come next.
    let others = ["spaced", "under"].into_iter().chain(BEARINGS);
    let mut clauses: Vec<_> = explain::clause_words().chain(others).collect();
    clauses.sort_unstable();
    clauses.dedup();
    let functions = Function::ALL.iter().map(|function| function.name());
    for (kind, texts) in [
        (WordKind::Clause, clauses),
        (WordKind::Function, functions.collect()),
        (WordKind::Method, METHODS.to_vec()),
        (WordKind::Unit, Unit::spellings().collect()),
    ] {
        words.extend(texts.into_iter().map(|text| Word {
            text,
            kind,
            synonyms: &[],
            beam_forms: Vec::new(),
            frame_forms: Vec::new(),
        }));
    }
    words
}
