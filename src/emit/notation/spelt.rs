//! The terms of a long sum, spelt at once from a glossary of their factors.
//!
//! A formula of a hundred thousand terms has only a few dozen different factors. Setting each term
//! item by item would take far longer than deriving it.

use std::fmt::Write;

use super::compose::joint_between;
use super::{Face, Item, Joint, Room, Row};
use crate::algebra::formula::{Expansion, Glossary, Powers};
use crate::algebra::number::Integer;

/// How plain text spells and measures a row.
#[derive(Clone, Copy)]
pub struct Spelling {
    pub spell: fn(&[Item]) -> String,
    /// A term that does not fit this is left as items, between which a line may break.
    pub room: Room,
}

/// A factor, with the joint that it takes after a factor of each kind.
struct Factor {
    text: String,
    width: usize,
    /// Whether what follows it is set apart.
    keeps_distance: bool,
    joints: [(String, usize); 2],
}

pub(super) struct Speller {
    spelling: Spelling,
    glossary: Glossary<Factor>,
    digit_width: usize,
    text: String,
}

impl Speller {
    pub fn new(spelling: Spelling, expansion: &Expansion) -> Self {
        Self {
            spelling,
            glossary: Glossary::of(expansion),
            digit_width: (spelling.room.measure)(&[Item::text(Face::Digits, '0')]),
            text: String::new(),
        }
    }

    /// A term without its sign, if it fits a line. `compose` sets one factor.
    pub fn term(
        &mut self,
        coefficient: &Integer,
        powers: &Powers,
        mut compose: impl FnMut((usize, u32)) -> Row,
    ) -> Option<Item> {
        self.text.clear();
        if Expansion::shows(coefficient, powers) {
            match u64::try_from(coefficient.magnitude()) {
                Ok(small) => write!(self.text, "{small}"),
                Err(_) => write!(self.text, "{}", coefficient.magnitude()),
            }
            .ok()?;
        }
        let mut width = self.text.len() * self.digit_width;
        let mut keeps_distance = false;
        for &power in powers {
            let make = || self.spelling.factor(&compose(power));
            let factor = self.glossary.entry(power, make);
            if !self.text.is_empty() {
                let (joint, joint_width) = &factor.joints[usize::from(keeps_distance)];
                self.text.push_str(joint);
                width += joint_width;
            }
            self.text.push_str(&factor.text);
            width += factor.width;
            keeps_distance = factor.keeps_distance;
        }
        (width <= self.spelling.room.width).then(|| Item::Spelt(self.text.as_str().into(), width))
    }
}

impl Spelling {
    fn factor(self, row: &[Item]) -> Factor {
        let spelt = |row: &[Item]| ((self.spell)(row), (self.room.measure)(row));
        let (text, width) = spelt(row);
        let joint = |keeps_distance| -> Joint { joint_between(keeps_distance, row) };
        Factor {
            text,
            width,
            keeps_distance: row.last().is_some_and(Item::keeps_distance),
            joints: [false, true].map(|kind| spelt(&[Item::Joint(joint(kind))])),
        }
    }
}
