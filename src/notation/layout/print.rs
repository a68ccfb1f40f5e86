//! From terms to a formula: the direction of each sum, the signs, and the order of factors.

use std::cmp::Ordering;

use num_traits::Signed;

use super::measure;
use super::order::{Rank, Slot};
use super::search::FormSearch;
use super::term::{Base, LongSum, Sum, Term};
use crate::algebra::number::Rational;
use crate::notation::formula::{Expansion, Formula};

/// Whether terms may change places, so that a sum need not start with a minus sign.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reordering {
    Kept,
    Free,
}

/// A term whose sums have each been given a direction.
struct Faced<'a> {
    is_negative: bool,
    /// Only its magnitude counts.
    coefficient: &'a Rational,
    factors: Vec<Factor<'a>>,
}

struct Factor<'a> {
    base: &'a Base,
    exponent: i32,
    /// The terms, if the base is a sum that was studied.
    terms: Vec<Faced<'a>>,
    /// Whether the terms add up to the opposite of the base.
    is_turned: bool,
    /// Whether the other direction would read as well.
    may_turn: bool,
}

pub fn number(number: &Rational) -> Formula {
    let magnitude =
        Formula::Integer(number.numer().abs()).over(Formula::Integer(number.denom().clone()));
    signed(magnitude, number.is_negative())
}

impl FormSearch<'_> {
    pub fn printed(&self, terms: &[Term], order: Reordering) -> Formula {
        let mut printed: Vec<Formula> = terms
            .iter()
            .map(|term| self.faced(term).formula())
            .collect();
        if order == Reordering::Free {
            lead_with_plus(&mut printed);
        }
        Formula::sum(printed)
    }

    fn faced<'t>(&self, term: &'t Term) -> Faced<'t> {
        let powers = term.factors.iter();
        let mut factors: Vec<Factor<'t>> = powers
            .map(|(base, n)| self.faced_factor(base, *n))
            .collect();
        factors.sort_by_cached_key(|factor| position(factor.base));
        let turns = factors
            .iter()
            .filter(|f| f.is_turned && f.exponent % 2 != 0);
        Faced {
            is_negative: term.coefficient.is_negative() != (turns.count() % 2 == 1),
            coefficient: &term.coefficient,
            factors,
        }
    }

    /// A sum faces so that it is positive, or if its sign is unknown, so that its first term is.
    fn faced_factor<'t>(&self, base: &'t Base, exponent: i32) -> Factor<'t> {
        let mut factor = Factor {
            base,
            exponent,
            terms: Vec::new(),
            is_turned: false,
            may_turn: false,
        };
        let Base::Sum(sum) = base else {
            return factor;
        };
        factor.terms = sum.terms.iter().map(|term| self.faced(term)).collect();
        let is_mixed = (1..sum.terms.len()).contains(&factor.minuses());
        let sign = sum.value.as_ref().filter(|_| is_mixed).and_then(|value| {
            self.geometric_sign(value)
                .or_else(|| self.apparent_sign(value))
        });
        if sign.map_or(factor.terms[0].is_negative, Ordering::is_lt) {
            factor.turn();
        }
        factor.may_turn = sign.is_none() && 2 * factor.minuses() >= sum.terms.len();
        factor
    }
}

impl Faced<'_> {
    fn formula(mut self) -> Formula {
        if self.is_negative
            && let Some(factor) = self
                .factors
                .iter_mut()
                .rfind(|f| f.may_turn && f.exponent % 2 == 1)
        {
            factor.turn();
            self.is_negative = false;
        }
        let is_negative = self.is_negative;
        signed(self.magnitude(), is_negative)
    }

    /// A sum of fractions stands after the fraction, not on top of it.
    fn magnitude(self) -> Formula {
        let mut above = vec![Formula::Integer(self.coefficient.numer().abs())];
        let mut below = vec![Formula::Integer(self.coefficient.denom().clone())];
        let mut after = Vec::new();
        for factor in self.factors {
            let side = match factor.base {
                _ if factor.exponent < 0 => &mut below,
                Base::Sum(sum) if sum.terms.iter().any(Term::is_fraction) => &mut after,
                _ if after.is_empty() => &mut above,
                _ => &mut after,
            };
            side.push(factor.formula());
        }
        let [above, below] = [above, below].map(|side| Formula::product(with_half_powers(side)));
        Formula::product([above.over(below)].into_iter().chain(after))
    }
}

impl Factor<'_> {
    fn minuses(&self) -> usize {
        self.terms.iter().filter(|term| term.is_negative).count()
    }

    fn turn(&mut self) {
        self.is_turned ^= true;
        for term in &mut self.terms {
            term.is_negative ^= true;
        }
    }

    fn formula(self) -> Formula {
        let base = match self.base {
            Base::Leaf(leaf) => leaf.formula.clone(),
            Base::Long(sum) => long_sum(sum),
            Base::Sum(sum) => {
                let mut terms: Vec<Formula> = self.terms.into_iter().map(Faced::formula).collect();
                if is_power_sequence(sum)
                    && is_minus(&terms[0])
                    && !terms.last().is_some_and(is_minus)
                {
                    terms.reverse();
                }
                // Several loads, or a long run of powers, read best in their own order.
                let are_loads = sum.terms.iter().all(|term| term.holds(Slot::leads));
                if !(are_loads && terms.len() > 2 || is_power_sequence(sum) && terms.len() > 3) {
                    lead_with_plus(&mut terms);
                }
                Formula::sum(terms)
            }
        };
        base.pow(self.exponent.unsigned_abs())
    }
}

/// The factors with a sum and its own root joined: (L² − b²)^(3/2).
fn with_half_powers(mut factors: Vec<Formula>) -> Vec<Formula> {
    let pair = factors.iter().enumerate().find_map(|(root, factor)| {
        let Formula::SquareRoot(radicand) = factor else {
            return None;
        };
        let is_same = |own: &Formula| matches!(own, Formula::Sum(_)) && own == &**radicand;
        Some((root, factors.iter().position(is_same)?))
    });
    if let Some((root, sum)) = pair {
        let exponent = Formula::integer(3).over(Formula::integer(2));
        factors[root] = Formula::Power(Box::new(factors[sum].clone()), Box::new(exponent));
        factors.remove(sum);
    }
    factors
}

/// Where a factor stands in a product. A sum of bare loads or movements stands where one would.
fn position(base: &Base) -> (Rank, bool, usize) {
    let of_sum = |place| Rank {
        place,
        mention: usize::MAX,
        arrival: usize::MAX,
    };
    match base {
        Base::Leaf(leaf) => (leaf.rank, false, 0),
        Base::Long(_) => (of_sum(Slot::Sum), true, measure::of_power(base, 1)),
        Base::Sum(sum) => {
            let are_all = |place: &Slot| {
                sum.terms.iter().all(|term| {
                    term.coefficient.is_integer()
                        && matches!(&term.factors[..], [(Base::Leaf(leaf), 1)] if leaf.rank.place == *place)
                })
            };
            let place = [Slot::Load, Slot::Movement]
                .into_iter()
                .find(are_all)
                .unwrap_or(Slot::Sum);
            (
                of_sum(place),
                sum.terms.iter().any(Term::is_fraction),
                sum.length,
            )
        }
    }
}

/// Whether this is a polynomial in one symbol or in the ratio of two, which reads well backward.
fn is_power_sequence(sum: &Sum) -> bool {
    sum.value
        .as_ref()
        .is_some_and(|value| value.variables().count() <= 2)
}

fn long_sum(sum: &LongSum) -> Formula {
    let leaves = || sum.leaves.iter();
    let place = |rank| leaves().filter(|other| other.rank < rank).count();
    Formula::Expansion(Box::new(Expansion::new(
        sum.value.clone(),
        leaves().map(|leaf| leaf.formula.clone()).collect(),
        leaves().map(|leaf| place(leaf.rank)).collect(),
    )))
}

/// Brings the first term with a plus sign to the front.
fn lead_with_plus(terms: &mut [Formula]) {
    if let Some(first_plus) = terms.iter().position(|term| !is_minus(term)) {
        terms[..=first_plus].rotate_right(1);
    }
}

fn is_minus(term: &Formula) -> bool {
    matches!(term, Formula::Negative(_))
}

fn signed(magnitude: Formula, is_negative: bool) -> Formula {
    if is_negative {
        magnitude.negated()
    } else {
        magnitude
    }
}
