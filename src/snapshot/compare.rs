//! Pairs the records of a snapshot with those of new derivations, and says how they differ.

use std::collections::{BTreeMap, BTreeSet};

use super::equality::{Equality, Likeness};
use super::format::{self, Version};
use super::record::{Item, Record, StoredProblem};
use crate::diagnostic::{Diagnostic, Fault, Result, Span};
use crate::document::derivation::Derivation;
use crate::syntax;

/// A message shows no more of a formula than this.
const MOST_CHARACTERS: usize = 600;

#[derive(Default)]
pub struct Comparison {
    /// Results that are the same in a new form.
    pub notes: Vec<String>,
    pub differences: Vec<(Origin, Diagnostic)>,
}

/// The text that a diagnostic points into.
pub enum Origin {
    Snapshot,
    /// The source of the derivation at this index.
    Derivation(usize),
}

/// The error, if the snapshot is damaged or too new, points into it.
pub fn compare(snapshot: &str, derivations: &[Derivation]) -> Result<Comparison> {
    let (version, mut recorded) = format::read(snapshot)?;
    let mut comparison = Comparison::default();
    for (index, derivation) in derivations.iter().enumerate() {
        let new = StoredProblem::of(derivation);
        match recorded.iter().position(|old| old.name == new.name) {
            Some(place) => {
                let old = recorded.remove(place);
                match old.units == new.units || version == Version::WithoutUnits {
                    true => comparison.add(&old, &new, derivation, index)?,
                    false => comparison.differ(Origin::Snapshot, old.span, other_units(&old, &new)),
                }
            }
            None => {
                let message = format!(
                    "problem `{}` is new: the snapshot does not have it",
                    new.name
                );
                comparison.differ(
                    Origin::Derivation(index),
                    new.span,
                    Diagnostic::unplaced(message),
                );
            }
        }
    }
    for lost in recorded {
        let message = format!("problem `{}` is lost: only the snapshot has it", lost.name);
        comparison.differ(Origin::Snapshot, lost.span, Diagnostic::unplaced(message));
    }
    if version == Version::WithoutUnits && derivations.iter().any(|own| own.units.is_some()) {
        let note = "the snapshot holds no units; `flexure check --update` adds them";
        comparison.notes.push(note.to_owned());
    }
    Ok(comparison)
}

impl Comparison {
    /// Gives one message at most for each result, though a table has many lines.
    fn add(
        &mut self,
        old: &StoredProblem,
        new: &StoredProblem,
        derivation: &Derivation,
        index: usize,
    ) -> Result<()> {
        let equality = Equality::new(old, new, derivation);
        let mut unmatched: BTreeMap<String, &Record> = BTreeMap::new();
        for record in &old.records {
            if unmatched.insert(record.key(), record).is_some() {
                return Err(format::damaged(
                    record.span,
                    "this result is recorded twice",
                ));
            }
        }
        let is_added_default = |record: &Record| {
            let mut findings = derivation.findings.iter();
            findings.any(|own| own.is_default && own.name.as_str() == record.name)
                && old.records.iter().all(|own| own.name != record.name)
        };
        let mut differing = BTreeSet::new();
        let mut reworded = BTreeSet::new();
        for record in &new.records {
            let subject = format!("`{}` of `{}`", record.key(), new.name);
            let difference = match unmatched.remove(&record.key()) {
                // A later release may give more default results.
                None if is_added_default(record) => {
                    if reworded.insert(&record.name) {
                        self.notes.push(format!(
                            "{subject} is a new default result; `flexure check --update` records it"
                        ));
                    }
                    continue;
                }
                None if record.aspect.as_deref() == Some("value")
                    && !equality.newly_given.is_empty() =>
                {
                    continue;
                }
                None => {
                    Diagnostic::unplaced(format!("{subject} is new: the snapshot does not have it"))
                }
                Some(before) => match equality.records(before, record) {
                    Likeness::Unchanged => continue,
                    Likeness::Equal(how) => {
                        if reworded.insert(&record.name) {
                            self.notes.push(format!("{subject} has a new form, {how}"));
                        }
                        continue;
                    }
                    Likeness::Different(how) => {
                        require_readable(before, old, new)?;
                        change(&subject, before, record, how)
                    }
                },
            };
            if differing.insert(&record.name) {
                self.differ(Origin::Derivation(index), Some(record.span), difference);
            }
        }
        for lost in old
            .records
            .iter()
            .filter(|record| unmatched.contains_key(&record.key()))
        {
            if differing.insert(&lost.name) {
                let message = format!(
                    "`{}` of `{}` is lost: only the snapshot has it",
                    lost.key(),
                    old.name
                );
                self.differ(
                    Origin::Snapshot,
                    Some(lost.span),
                    Diagnostic::unplaced(message),
                );
            }
        }
        Ok(())
    }

    fn differ(&mut self, origin: Origin, span: Option<Span>, difference: Diagnostic) {
        let difference = span.into_iter().fold(difference, Diagnostic::or_at);
        let hint = "if the change is meant, record it with `flexure check --update`";
        self.differences
            .push((origin, difference.with_fault(Fault::Expectation).hint(hint)));
    }
}

fn other_units(old: &StoredProblem, new: &StoredProblem) -> Diagnostic {
    let [before, now] = [old, new].map(|own| own.units.as_deref().unwrap_or("no units"));
    Diagnostic::unplaced(format!(
        "the units of `{}` differ from its snapshot",
        new.name
    ))
    .note(format!("old: {before}"))
    .note(format!("new: {now}"))
}

fn change(subject: &str, old: &Record, new: &Record, how: Option<String>) -> Diagnostic {
    let notes = [
        format!("old: {}", old.contents()),
        format!("new: {}", new.contents()),
    ];
    let difference = Diagnostic::unplaced(format!("{subject} differs from its snapshot"));
    notes
        .into_iter()
        .chain(how)
        .map(shortened)
        .fold(difference, Diagnostic::note)
}

fn shortened(text: String) -> String {
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((cut, _)) => format!("{} …", &text[..cut]),
        None => text,
    }
}

/// Tells a formula that is damaged from one that is only different.
fn require_readable(record: &Record, old: &StoredProblem, new: &StoredProblem) -> Result<()> {
    let formulas = record.items.iter().flat_map(|item| match item {
        Item::Formula(formula) => vec![formula],
        Item::Equation(left, right) => vec![left, right],
        Item::Number(..) | Item::Numerical(_) | Item::Sample(..) => Vec::new(),
    });
    let parts = old.parts.iter().filter(|part| !new.parts.contains(part));
    for formula in formulas.chain(parts.map(|(_, formula)| formula)) {
        if let Err(cause) = syntax::parse_expression(formula) {
            return Err(
                format::damaged(record.span, "this formula cannot be read").note(&cause.message)
            );
        }
    }
    Ok(())
}
