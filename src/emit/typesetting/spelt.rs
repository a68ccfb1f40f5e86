//! The terms of a sum, spelt at once from a glossary of their factors.
//!
//! A formula of a hundred thousand terms has only a few dozen different factors. Setting each term
//! item by item would take far longer than deriving it.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::rc::Rc;

use super::compose::{Composer, joint_between};
use super::{Face, Item, Room, Separator};
use crate::algebra::name::Name;
use crate::algebra::number::Integer;
use crate::notation::formula::{Expansion, Formula, Glossary, Powers};

/// How plain text spells and measures a row.
#[derive(Clone, Copy)]
pub struct Spelling {
    pub spell: fn(&[Item]) -> String,
    /// A term that does not fit this is left as items, between which a line may break.
    pub room: Room,
}

/// A factor, with the joint that it takes after a factor of each kind.
pub(super) struct Factor {
    text: String,
    width: usize,
    /// Whether what follows it is set apart.
    keeps_distance: bool,
    joints: [(String, usize); 2],
}

pub(super) struct Speller {
    spelling: Spelling,
    /// The powers of symbols that any sum has had so far.
    known: BTreeMap<(Name, u32), Rc<Factor>>,
    digit_width: usize,
    term: Term,
}

/// The term at hand.
#[derive(Default)]
struct Term {
    text: String,
    width: usize,
    keeps_distance: bool,
}

impl Speller {
    pub fn new(spelling: Spelling) -> Self {
        Self {
            spelling,
            known: BTreeMap::new(),
            digit_width: (spelling.room.measure)(&[Item::text(Face::Digits, '0')]),
            term: Term::default(),
        }
    }

    /// A term of `sum` without its sign, if it fits a line.
    pub fn term_of(
        &mut self,
        sum: &Expansion,
        (coefficient, powers): (&Integer, &Powers),
        glossary: &mut Glossary<Rc<Factor>>,
    ) -> Option<Item> {
        self.start(Expansion::shows(coefficient, powers).then_some(coefficient))?;
        for &power in powers {
            let factor = glossary.entry(power, || {
                let power = sum.power(power);
                (self.power_of_symbol(&power)).unwrap_or_else(|| self.spelling.factor(&power))
            });
            self.term.multiply(factor);
        }
        self.finish()
    }

    /// `term`, if it is a whole number times powers of symbols and fits a line.
    pub fn monomial(&mut self, term: &Formula) -> Option<Item> {
        let Formula::Product(factors) = term else {
            return None;
        };
        let (coefficient, powers) = match factors.as_slice() {
            [Formula::Integer(number), powers @ ..] => (Some(number), powers),
            powers => (None, powers),
        };
        self.start(coefficient)?;
        for power in powers {
            let factor = self.power_of_symbol(power)?;
            self.term.multiply(&factor);
        }
        self.finish()
    }

    fn power_of_symbol(&mut self, power: &Formula) -> Option<Rc<Factor>> {
        let key = match power {
            Formula::Symbol(name) => (name.clone(), 1),
            Formula::Power(base, exponent) => match (&**base, &**exponent) {
                (Formula::Symbol(name), Formula::Integer(n)) => {
                    (name.clone(), u32::try_from(n).ok().filter(|n| *n != 1)?)
                }
                _ => return None,
            },
            _ => return None,
        };
        let entry = self.known.entry(key);
        Some(entry.or_insert_with(|| self.spelling.factor(power)).clone())
    }

    fn start(&mut self, coefficient: Option<&Integer>) -> Option<()> {
        let text = &mut self.term.text;
        text.clear();
        if let Some(digits) = coefficient.map(Integer::magnitude) {
            match u64::try_from(digits) {
                Ok(small) => write!(text, "{small}"),
                Err(_) => write!(text, "{digits}"),
            }
            .ok()?;
        }
        self.term.width = text.len() * self.digit_width;
        self.term.keeps_distance = false;
        Some(())
    }

    fn finish(&self) -> Option<Item> {
        let Term { text, width, .. } = &self.term;
        (*width <= self.spelling.room.width).then(|| Item::Spelt(text.as_str().into(), *width))
    }
}

impl Term {
    fn multiply(&mut self, factor: &Factor) {
        if !self.text.is_empty() {
            let (joint, width) = &factor.joints[usize::from(self.keeps_distance)];
            self.text.push_str(joint);
            self.width += width;
        }
        self.text.push_str(&factor.text);
        self.width += factor.width;
        self.keeps_distance = factor.keeps_distance;
    }
}

impl Spelling {
    fn factor(self, factor: &Formula) -> Rc<Factor> {
        let row = &Composer::spelling(self).factor(factor);
        let spelt = |row: &[Item]| ((self.spell)(row), (self.room.measure)(row));
        let (text, width) = spelt(row);
        let joint = |keeps_distance| -> Separator { joint_between(keeps_distance, row) };
        Rc::new(Factor {
            text,
            width,
            keeps_distance: row.last().is_some_and(Item::keeps_distance),
            joints: [false, true].map(|kind| spelt(&[Item::Separator(joint(kind))])),
        })
    }
}
