//! Finds problems by the words of their names, titles and subjects.

use super::{Entry, entries};
use crate::api::Error;
use crate::diagnostic::Diagnostic;

/// Words that handbooks use for one thing.
const SYNONYMS: &[&[&str]] = &[
    &["uniform", "udl", "uniformly"],
    &["triangular", "triangle", "linear", "linearly", "uvl"],
    &["trapezoidal", "trapezoid"],
    &["parabolic", "parabola"],
    &["sine", "sinusoidal"],
    &["partial", "part", "patch", "partly"],
    &["point", "force", "concentrated"],
    &["couple", "moment"],
    &["central", "centre", "center", "middle", "midspan", "mid"],
    &["anywhere", "eccentric"],
    &["fixed", "clamped", "encastre", "encastré", "built"],
    &["simple", "simply"],
    &["pinned", "pin", "hinged", "hinge"],
    &["settlement", "settles", "settling", "sinking"],
    &["overhang", "overhanging"],
    &["gable", "gabled", "pitched"],
    &["box", "culvert", "closed"],
    &["shed", "monopitch", "lean"],
    &["storey", "story", "stories"],
    &["tied", "tie"],
    &["temperature", "thermal", "heated", "warmed", "warmer"],
    &["one", "1", "single"],
    &["two", "2"],
    &["three", "3"],
    &["four", "4"],
    &["five", "5"],
];

/// Words of a natural question that a title need not have.
const FILLERS: [&str; 15] = [
    "a",
    "an",
    "and",
    "at",
    "beam",
    "distributed",
    "in",
    "load",
    "loaded",
    "of",
    "on",
    "supported",
    "the",
    "under",
    "with",
];

const SEE_ALL: &str = "`flexure handbook` lists every problem";

/// The entries that have every word of the query, in the order of the book. An empty query matches all.
///
/// # Errors
///
/// If none has.
pub fn search(query: &str) -> Result<Vec<Entry>, Error> {
    matching(entries()?, query)
}

fn matching(entries: Vec<Entry>, query: &str) -> Result<Vec<Entry>, Error> {
    let mut wanted = words(query);
    let is_filler = |word: &String| FILLERS.contains(&singular(word));
    if !wanted.iter().all(is_filler) {
        wanted.retain(|word| !is_filler(word));
    }
    let known: Vec<Vec<String>> = entries.iter().map(words_of).collect();
    let all_known = known.concat();
    if let Some(unknown) = wanted.iter().find(|word| !is_among(word, &all_known)) {
        let hint = match nearest(unknown, &all_known) {
            Some(word) => format!("did you mean `{word}`?"),
            None => SEE_ALL.to_owned(),
        };
        let cause = format!("no problem in the handbook has the word `{unknown}`");
        return Err(refusal(cause, hint));
    }
    let found: Vec<Entry> = (entries.into_iter().zip(known))
        .filter(|(_, known)| wanted.iter().all(|word| is_among(word, known)))
        .map(|(entry, _)| entry)
        .collect();
    if found.is_empty() {
        let cause = format!("no problem has all the words `{}`", wanted.join(" "));
        return Err(refusal(cause, format!("leave one out; {SEE_ALL}")));
    }
    Ok(found)
}

/// The entry that the query names, or else the only one that matches it.
///
/// # Errors
///
/// If none matches, or several do.
pub fn find(query: &str) -> Result<Entry, Error> {
    // More would scroll the message off a small terminal.
    const MOST_LISTED: usize = 12;
    let (mut entries, wanted) = (entries()?, words(query));
    let is_named =
        |entry: &Entry| words(&entry.problem.name) == wanted || words(entry.title()) == wanted;
    if let Some(index) = entries.iter().position(is_named) {
        return Ok(entries.swap_remove(index));
    }
    let mut found = matching(entries, query)?;
    if found.len() == 1 {
        return Ok(found.swap_remove(0));
    }
    let cause = format!("{} problems match `{query}`; name one of them", found.len());
    let mut refusal = Diagnostic::unplaced(cause);
    for entry in found.iter().take(MOST_LISTED) {
        refusal = refusal.note(format!("{}: {}", entry.problem.name, entry.title()));
    }
    if found.len() > MOST_LISTED {
        refusal = refusal.hint(format!("`flexure handbook {query}` lists them all"));
    }
    Err(Error::unplaced(refusal))
}

fn refusal(cause: String, hint: String) -> Error {
    Error::unplaced(Diagnostic::unplaced(cause).hint(hint))
}

fn words(text: &str) -> Vec<String> {
    let words = text.split(|character: char| !character.is_alphanumeric());
    let words = words.filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

fn words_of(entry: &Entry) -> Vec<String> {
    let texts = [&entry.problem.name, entry.title(), entry.subject];
    texts.into_iter().flat_map(words).collect()
}

fn singular(word: &str) -> &str {
    let stem = word.strip_suffix('s');
    stem.filter(|stem| stem.len() > 2).unwrap_or(word)
}

/// Whether one of the `known` words is `wanted`, starts with it, or means the same.
fn is_among(wanted: &str, known: &[String]) -> bool {
    let wanted = singular(wanted);
    let has = |group: &[&str], word| group.iter().any(|member| singular(member) == word);
    let synonyms = SYNONYMS.iter().find(|group| has(group, wanted));
    // A number or a letter would start too many others.
    let may_be_cut_short = wanted.len() > 2 && wanted.starts_with(char::is_alphabetic);
    known.iter().any(|word| {
        word == wanted
            || may_be_cut_short && word.starts_with(wanted)
            || synonyms.is_some_and(|group| has(group, singular(word)))
    })
}

fn nearest<'a>(wanted: &str, known: &'a [String]) -> Option<&'a str> {
    let slips = known
        .iter()
        .map(|word| (strsim::osa_distance(wanted, word), word.as_str()));
    let (slips, word) = slips.min()?;
    (3 * slips <= wanted.len()).then_some(word)
}
