//! The order of factors in a product, and of terms in a sum.

use std::cmp::{Ordering, Reverse};

use smallvec::SmallVec;

/// The kinds of factors, in the order in which a product shows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    /// (−1)ⁿ.
    Alternation,
    /// The root of a number.
    Surd,
    Count,
    Pi,
    Load,
    Rigidity,
    Spring,
    /// A ratio of stiffnesses, in the coefficient of an unknown.
    Ratio,
    Unknown,
    Movement,
    Geometry,
    Coordinate,
    Sum,
    Radical,
    Function,
    Bracket,
    /// Of a load that is any function.
    Integral,
}

impl Slot {
    /// Whether a result is proportional to this: a load or an imposed movement.
    pub fn is_action(self) -> bool {
        matches!(self, Self::Load | Self::Movement | Self::Integral)
    }

    /// Whether this gets a term of its own: an action or an unknown.
    pub fn leads(self) -> bool {
        self.is_action() || self == Self::Unknown
    }

    pub fn is_stiffness(self) -> bool {
        matches!(self, Self::Rigidity | Self::Spring)
    }

    /// Whether this is a root, π or a function.
    pub fn is_irrational(self) -> bool {
        matches!(
            self,
            Self::Alternation | Self::Surd | Self::Pi | Self::Radical | Self::Function
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub place: Slot,
    /// How many symbols the user mentioned before this one.
    pub mention: usize,
    /// How many leaves the search made before this one.
    pub arrival: usize,
}

/// Picks out some of the places.
pub type Kind = fn(Slot) -> bool;

/// What decides the order of terms, most telling first, and whether low degrees come first.
const TIERS: [(Kind, bool); 6] = [
    (|place| place == Slot::Bracket, true),
    (|place| place == Slot::Unknown, false),
    (Slot::is_action, true),
    (|place| place == Slot::Coordinate, true),
    (Slot::is_irrational, true),
    (|_| true, false),
];

/// A monomial, ordered as the terms of a sum are: `L³ − 2Lx² + x³`, `3a + b`, `3k + 1`, `15 − √33`.
#[derive(PartialEq, Eq)]
pub struct TermOrder(SmallVec<[(Rank, u32); 4]>);

impl TermOrder {
    pub fn of(powers: impl Iterator<Item = (Rank, u32)>) -> Self {
        let mut powers: SmallVec<_> = powers.collect();
        powers.sort_unstable();
        Self(powers)
    }

    fn part(&self, is_in: Kind) -> impl Iterator<Item = (Reverse<Rank>, u32)> {
        let powers = self.0.iter().filter(move |(rank, _)| is_in(rank.place));
        powers.map(|(rank, exponent)| (Reverse(*rank), *exponent))
    }
}

impl Ord for TermOrder {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut by_tier = TIERS.into_iter().map(|(is_in, ascends)| {
            let degree =
                |term: &Self| ascends.then(|| term.part(is_in).map(|(_, n)| n).sum::<u32>());
            (degree(self).cmp(&degree(other))).then_with(|| other.part(is_in).cmp(self.part(is_in)))
        });
        by_tier
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for TermOrder {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
