//! Notes on what is legal, but often not what was meant.

use super::questions::Questions;
use crate::algebra::layout::Role;
use crate::algebra::value::Value;
use crate::methods::working::{Inline, Prose, prose};
use crate::model::Structure;
use crate::model::frame::unjoined;

/// Words for a position, each with the place it suggests and that place in halves of the length.
const POSITION_WORDS: [(&[&str], &str, i64); 3] = [
    (&["start"], "the left end", 0),
    (
        &["midspan", "middle", "mid", "centre", "center"],
        "the middle",
        1,
    ),
    (&["end", "tip"], "the right end", 2),
];

impl Questions<'_> {
    pub(super) fn cautions(&self) -> Vec<Prose> {
        let mut notes = self.on_words_as_positions();
        notes.extend(self.problem.places_in_sizes.iter().map(|name| {
            prose![
                Inline::Code(name.to_string()),
                " names a place, so in a size too it stands for that position. If a symbol is meant, rename one of them."
            ]
        }));
        if let Structure::Frame(frame) = &self.problem.structure {
            let found = unjoined(&frame.nodes, &frame.members, self.problem.assumptions());
            notes.extend(found.into_iter().map(|node| {
                prose![format!(
                    "Node {}. To join them, {}.",
                    node.finding, node.remedy
                )]
            }));
        }
        notes
    }

    /// `point P at end` puts the force at a symbol named `end`.
    fn on_words_as_positions(&self) -> Vec<Prose> {
        let length = self.problem.length();
        let symbols = self.problem.symbols.iter();
        let free = symbols.filter(|(symbol, role)| {
            *role == Role::Geometry
                && self.given.written(symbol).is_none()
                && !length.is_some_and(|length| length.depends_on(symbol))
        });
        let notes = free.filter_map(|(symbol, _)| {
            let name = symbol.name()?;
            let word = name.as_str().to_lowercase();
            let (_, place, halves) =
                (POSITION_WORDS.iter()).find(|(words, ..)| words.contains(&word.as_str()))?;
            let remedy = match length.map(|length| length * Value::fraction(*halves, 2)) {
                Some(at) => {
                    let at = Inline::Code(format!("at {}", self.layout.formula(&at)));
                    prose![format!("For {place}, write "), at, "."]
                }
                None => prose![format!("For {place}, write its distance.")],
            };
            Some(prose![
                "The word ",
                Inline::Code(name.to_string()),
                " is a symbol like any other, and names no particular place. ",
                remedy
            ])
        });
        notes.collect()
    }
}
