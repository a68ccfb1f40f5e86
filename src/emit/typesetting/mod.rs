//! Formulas as they stand on the page, in no format yet.
//!
//! [`Composer`] decides once where brackets, signs and scripts go. Unicode, LaTeX and MathML only
//! spell the [`Row`] that it gives, so that no format can lose a bracket that another keeps.

mod alignment;
mod compose;
mod lines;
pub mod metrics;
mod names;
mod parts;
mod runs;
mod spelt;

use std::sync::Arc;

pub use self::alignment::{Alignment, Line, sides};
pub use self::compose::{Composer, Fractions};
pub use self::lines::{Room, links};
pub use self::names::BARRED_X;
pub use self::names::unit;
pub use self::parts::Parts;
pub use self::runs::{Run, run_in};
pub use self::spelt::Spelling;
use crate::notation::formula::Comparison;

/// Items side by side.
pub type Row = Vec<Item>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    Text(Face, String),
    /// A whole term as plain text, and its width.
    Spelt(Arc<str>, usize),
    Glyph(Glyph),
    Separator(Separator),
    Fenced(Fence, Row),
    /// The ends of a [`Item::Fenced`] that runs over several lines.
    Open(Fence, Height),
    Close(Fence, Height),
    Fraction(Row, Row),
    Root(Row),
    /// Either script may be empty.
    Scripted {
        base: Box<Item>,
        below: Row,
        above: Row,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Face {
    Digits,
    Italic,
    Upright,
    /// For the names that a page gives to long parts, which so never clash with the user's.
    Calligraphic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Glyph {
    Minus,
    Plus,
    Prime,
    Infinity,
    Ellipsis,
    Integral,
    Summation,
    /// The sign of a root that runs over several lines, and so has no bar.
    Radical,
    /// The small space before a unit, at which no line breaks.
    Tie,
    /// The product and the quotient of units.
    Dot,
    Per,
}

/// What stands between two operands, and so where a line may break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Separator {
    Relation(Comparison),
    Comma,
    Plus,
    Minus,
    /// A division with a bracket beside it, which plain text sets with spaces.
    WideSlash,
    Slash,
    Times,
    /// A product after a slashed fraction, which would else seem to take in the next factor.
    Dot,
    /// A product with no sign.
    Beside,
    /// The same with a thin space, which keeps `EI L` from reading as one name.
    Apart,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fence {
    Round,
    Square,
    Angle,
    Bars,
}

/// Whether brackets must grow to hold what is in them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Height {
    Line,
    Tall,
}

impl Item {
    fn text(face: Face, text: impl Into<String>) -> Self {
        Self::Text(face, text.into())
    }

    pub fn scripted(self, below: Row, above: Row) -> Self {
        Self::Scripted {
            base: Box::new(self),
            below,
            above,
        }
    }

    /// Whether this is a name of several letters, which could run into its neighbours.
    fn is_long_name(&self) -> bool {
        matches!(self.base(), Self::Text(Face::Italic | Face::Upright, text) if text.chars().nth(1).is_some())
    }

    /// Whether a factor after this needs a space before it.
    fn keeps_distance(&self) -> bool {
        self.is_long_name() || matches!(self, Self::Root(_))
    }

    /// The item without its scripts.
    pub fn base(&self) -> &Item {
        match self {
            Self::Scripted { base, .. } => base.base(),
            other => other,
        }
    }
}

impl Height {
    pub fn of(row: &[Item]) -> Self {
        let is_tall = |item: &Item| match item.base() {
            Item::Fraction(..) | Item::Glyph(Glyph::Integral | Glyph::Summation) => true,
            Item::Fenced(_, inner) | Item::Root(inner) => Self::of(inner) == Self::Tall,
            _ => false,
        };
        if row.iter().any(is_tall) {
            Self::Tall
        } else {
            Self::Line
        }
    }
}

impl Glyph {
    pub fn character(self) -> char {
        match self {
            Self::Minus => '−',
            Self::Plus => '+',
            Self::Prime => '′',
            Self::Infinity => '∞',
            Self::Ellipsis => '…',
            Self::Integral => '∫',
            Self::Summation => '∑',
            Self::Radical => '√',
            Self::Tie => ' ',
            Self::Dot => '·',
            Self::Per => '/',
        }
    }
}

impl Separator {
    /// The sign, if the joint has one.
    pub fn character(self) -> Option<char> {
        Some(match self {
            Self::Relation(Comparison::Equal) => '=',
            Self::Relation(Comparison::About) => '≈',
            Self::Relation(Comparison::Less) => '<',
            Self::Relation(Comparison::AtMost) => '≤',
            Self::Comma => ',',
            Self::Plus => '+',
            Self::Minus => '−',
            Self::WideSlash | Self::Slash => '/',
            Self::Times => '×',
            Self::Dot => '·',
            Self::Beside | Self::Apart => return None,
        })
    }
}

impl Fence {
    pub fn characters(self) -> [char; 2] {
        match self {
            Self::Round => ['(', ')'],
            Self::Square => ['[', ']'],
            Self::Angle => ['⟨', '⟩'],
            Self::Bars => ['|', '|'],
        }
    }
}
