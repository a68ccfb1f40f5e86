//! The ways to collect a sum, and the choice among them.

use num_traits::One;

use super::measure;
use super::order::{Kind, Slot};
use super::search::{FEW_TERMS, FormSearch, Thoroughness};
use super::term::Term;
use crate::algebra::value::{Poly, Value, Variable};

/// How many lengths a sum is collected by, in turn.
const MOST_LENGTHS_TRIED: usize = 4;

/// The length of an expanded sum counts this many times. The other weights are beside it.
const EXPANDED: usize = 8;
/// Readers expect a sum to be collected by stiffness or by `x`, so that counts a quarter less.
const EXPECTED: usize = 6;
/// The same for a sum of three terms, which reads well as it is.
const EXPECTED_OF_THREE: usize = 7;
/// Collecting by a length that occurs squared counts an eighth more, which keeps nested brackets rare.
const NESTED: usize = 9;

enum Way {
    /// By the monomials in `x`, or in the stiffnesses, as a reader expects.
    Expected(Vec<Variable>),
    /// By the powers of one length.
    Powers(Variable),
    /// The terms without one length, and those with it: b²(2L − b)² − a²(2L − a)².
    Halves(Variable),
}

impl FormSearch<'_> {
    /// The shortest of the expanded sum and its collected forms.
    pub fn regrouped(&mut self, sum: &Value) -> Vec<Term> {
        let mut best = self.expanded(sum);
        let Some(polynomial) = sum
            .numerator_sum()
            .filter(|own| self.effort == Thoroughness::Regroup && own.term_count() > 2)
        else {
            return best;
        };
        let was_regrouping = std::mem::replace(&mut self.is_regrouping, true);
        let mut least = EXPANDED * measure::of_terms(&best);
        for way in self.ways_to_collect(polynomial) {
            let groups = self.grouped(sum, &way);
            if self.regroupings_left == 0 || !(2..sum.term_count()).contains(&groups.len()) {
                continue;
            }
            self.regroupings_left -= 1;
            let terms = self.products(&groups);
            let weight = match way {
                Way::Expected(_) if sum.term_count() > 3 => EXPECTED,
                Way::Expected(_) => EXPECTED_OF_THREE,
                Way::Powers(_) if groups.len() == 2 => EXPANDED,
                _ => NESTED,
            };
            let weighted = weight * measure::of_terms(&terms);
            if weighted < least {
                (best, least) = (terms, weighted);
            }
            if was_regrouping {
                break;
            }
        }
        self.is_regrouping = was_regrouping;
        best
    }

    fn grouped(&self, sum: &Value, way: &Way) -> Vec<(Value, Value)> {
        let ascending = |length: &Variable| {
            let mut groups = sum.collect_by(|variable| variable == length);
            groups.reverse();
            groups
        };
        match way {
            Way::Expected(chosen) => self.groups(sum, |variable| chosen.contains(variable)),
            Way::Powers(length) => ascending(length),
            Way::Halves(length) => {
                let (_, without) = ascending(length).swap_remove(0);
                let with = sum - &without;
                vec![(Value::one(), without), (Value::one(), with)]
            }
        }
    }

    fn ways_to_collect(&self, sum: &Poly) -> Vec<Way> {
        const KINDS: [Kind; 2] = [Slot::is_stiffness, |place| place == Slot::Coordinate];
        let of_kind = |kind: Kind| -> Vec<Variable> {
            sum.variables()
                .iter()
                .filter(|v| kind(self.place(v)))
                .cloned()
                .collect()
        };
        let ratios = sum
            .variables()
            .iter()
            .filter(|v| self.is_stiffness_ratio(v));
        let expected = KINDS
            .into_iter()
            .map(of_kind)
            .chain([ratios.cloned().collect()])
            .filter(|chosen| !chosen.is_empty());
        let mut ways: Vec<Way> = expected.map(Way::Expected).collect();
        // Terms of a linear sum can share only a number, or a name of the user's.
        let may_share = sum.total_degree() > 1
            || sum.term_count() <= FEW_TERMS
                && !(self.named_sums.is_empty() && sum.coefficients().iter().all(One::is_one));
        if sum.variables().len() > 2 && sum.term_count() > 3 && may_share {
            // A length of low degree in many terms makes a few large groups.
            let mut lengths = of_kind(|place| matches!(place, Slot::Geometry | Slot::Count));
            lengths.sort_by_cached_key(|length| {
                let without = sum.terms().filter(|term| term.degree(length) == 0);
                (sum.degree(length), without.count())
            });
            for length in lengths.into_iter().take(MOST_LENGTHS_TRIED) {
                let halves = (sum.degree(&length) > 1).then(|| Way::Halves(length.clone()));
                ways.extend([Way::Powers(length)].into_iter().chain(halves));
            }
        }
        ways
    }
}
