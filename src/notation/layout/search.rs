//! The shortest product for a value, and the shortest terms for each sum in it.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::gather::common_factor_out;
use super::leaf::Leaf;
use super::named_sums::NamedSums;
use super::order::{Kind, Slot, TermOrder};
use super::term::{Base, LongSum, Term};
use super::{Layout, measure};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Atom, Poly, Value, Variable};

/// In a value with more terms, sums are factored but not regrouped.
const MOST_TERMS_REGROUPED: usize = 60;
/// In a value with more terms, nothing is factored either.
const MOST_TERMS_FACTORED: usize = 400;
const HIGHEST_DEGREE_FACTORED: u32 = 48;
/// A longer sum is printed in the order of the normal form.
const MOST_TERMS_ORDERED: usize = 48;
/// The same in a value that is too large to regroup.
const MOST_TERMS_ORDERED_IN_HASTE: usize = 12;
/// A sum of no more terms can be read without any grouping.
pub const FEW_TERMS: usize = 6;
/// How many regroupings one search may try, which bounds its time.
const MOST_REGROUPINGS: usize = 40;

/// How hard a search tries, which follows from the size of the value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Thoroughness {
    Collect,
    Factor,
    Regroup,
}

/// The state of laying out one value.
pub struct FormSearch<'a> {
    pub layout: &'a Layout,
    /// The value that is laid out.
    pub whole: Value,
    /// What is known where the term at hand counts.
    pub known: Assumptions,
    pub effort: Thoroughness,
    pub leaves: BTreeMap<Variable, Rc<Leaf>>,
    pub named_sums: NamedSums,
    /// The stand-in of each name, and what it stands for.
    pub meanings: BTreeMap<Variable, Value>,
    sums: BTreeMap<Value, Term>,
    pub regroupings_left: usize,
    /// Whether the sum at hand is a part of a regrouping, so that it gets only one try of its own.
    pub is_regrouping: bool,
}

impl<'a> FormSearch<'a> {
    pub fn new(layout: &'a Layout, value: &Value) -> Self {
        let mut search = Self {
            layout,
            whole: value.clone(),
            known: layout.assumptions.clone(),
            effort: Thoroughness::Collect,
            leaves: BTreeMap::new(),
            named_sums: NamedSums::default(),
            meanings: BTreeMap::new(),
            sums: BTreeMap::new(),
            regroupings_left: 0,
            is_regrouping: false,
        };
        search.meet(value);
        search
    }

    /// Gets ready for `value`, with the effort that its size allows.
    pub fn begin(&mut self, value: &Value) {
        self.meet(value);
        self.regroupings_left = MOST_REGROUPINGS;
        let is_steep = |sum: &Poly| sum.total_degree() > HIGHEST_DEGREE_FACTORED;
        self.effort = match value.size() {
            size if size > MOST_TERMS_FACTORED => Thoroughness::Collect,
            _ if value.numerator_sum().is_some_and(is_steep) => Thoroughness::Collect,
            size if size <= MOST_TERMS_REGROUPED => Thoroughness::Regroup,
            _ => Thoroughness::Factor,
        };
    }

    /// `value` as one product.
    pub fn product(&mut self, value: &Value) -> Term {
        let restated = self.in_powers_of_ratio(value);
        let (mut term, rest) = self.outer_factors(restated.as_ref().unwrap_or(value));
        let above = match rest.numerator_sum() {
            Some(sum) if self.effort == Thoroughness::Collect => vec![(sum.clone(), 1)],
            Some(sum) => sum.factor().factors,
            None => Vec::new(),
        };
        let above = above.into_iter().map(|(sum, times)| (sum, times as i32));
        let below = (rest.denominator_sums()).map(|(sum, times)| (sum.clone(), -(times as i32)));
        let mut sums: Vec<(Poly, i32)> = above.chain(below).collect();
        term = self.with_named_factors(term, &mut sums);
        let (above, below) = sums.into_iter().partition(|(_, times)| *times > 0);
        for sums in [above, below] {
            for (sum, times) in self.multiplied_where_shorter(sums) {
                term = term.times(&self.factor(sum), times);
            }
        }
        term
    }

    /// The groups of `value` by the chosen variables, in the order of print.
    pub fn groups(
        &self,
        value: &Value,
        is_chosen: impl Fn(&Variable) -> bool,
    ) -> Vec<(Value, Value)> {
        let mut groups = value.collect_by(is_chosen);
        groups.sort_by_cached_key(|(monomial, _)| {
            TermOrder::of(monomial.powers().iter().filter_map(|(variable, exponent)| {
                Some((self.leaves.get(variable)?.rank, exponent.unsigned_abs()))
            }))
        });
        groups
    }

    /// One product for each group.
    pub fn products(&mut self, groups: &[(Value, Value)]) -> Vec<Term> {
        let products = groups
            .iter()
            .map(|(monomial, rest)| self.product(&(monomial * rest)));
        products.flat_map(Term::opened).collect()
    }

    /// A primitive sum as a factor: with names in it unless that is longer.
    fn factor(&mut self, sum: Poly) -> Term {
        let value = Value::from(sum);
        let written = self.sum(value.clone());
        let Some(restated) = self.restated_sum(&value) else {
            return written;
        };
        let (mut named, rest) = self.outer_factors(&restated);
        if let Some(sum) = rest.numerator_sum() {
            named = named.times(&self.sum(sum.clone().into()), 1);
        }
        measure::shortest(vec![named], [vec![written]]).swap_remove(0)
    }

    /// Undoes the factoring that a textbook would not show, such as (L − b)(L + b).
    fn multiplied_where_shorter(&mut self, mut sums: Vec<(Poly, i32)>) -> Vec<(Poly, i32)> {
        if self.effort < Thoroughness::Regroup {
            return sums;
        }
        'improved: while sums.len() > 1 {
            let count = sums.len();
            let pairs = (0..count).flat_map(|j| (0..j).map(move |i| vec![i, j]));
            for chosen in pairs.chain((count > 2).then(|| (0..count).collect())) {
                let parts: Vec<&(Poly, i32)> = chosen.iter().map(|&index| &sums[index]).collect();
                if let Some(product) = self.shorter_product(&parts) {
                    for &index in chosen.iter().rev() {
                        sums.remove(index);
                    }
                    sums.push(product);
                    continue 'improved;
                }
            }
            break;
        }
        sums
    }

    fn shorter_product(&mut self, parts: &[&(Poly, i32)]) -> Option<(Poly, i32)> {
        let times = parts[0].1;
        // Radicals in the product could reduce, and leave it no longer primitive.
        let may_reduce = |atom: &Atom| match atom {
            Atom::Power([base, exponent]) => exponent.is_constant() || *base == Value::from(-1),
            _ => true,
        };
        let has_radical = |sum: &Poly| {
            let mut atoms = sum.variables().iter().filter_map(Variable::as_atom);
            atoms.any(may_reduce)
        };
        if parts
            .iter()
            .any(|(sum, own)| *own != times || has_radical(sum))
        {
            return None;
        }
        let product = parts
            .iter()
            .fold(Poly::one(), |product, (sum, _)| &product * sum);
        // Only a product in which many terms cancel has a chance.
        let terms: usize = parts.iter().map(|(sum, _)| sum.term_count()).sum();
        if product.term_count() + 2 > terms {
            return None;
        }
        let apart = parts.iter().fold(Term::one(), |term, (sum, _)| {
            term.times(&self.factor(sum.clone()), 1)
        });
        let together = self.factor(product.clone());
        (measure::of_term(&together) + measure::SYMBOL < measure::of_term(&apart))
            .then_some((product, times))
    }

    /// The polynomial `value` as a sum, not factored as a whole.
    fn sum(&mut self, value: Value) -> Term {
        if let Some(known) = self.sums.get(&value) {
            return known.clone();
        }
        let term = if let Some(groups) = self.obligatory_groups(&value) {
            common_factor_out(&value, self.products(&groups))
        } else if value.term_count() > self.most_terms_ordered(&value) {
            let variables = value.numerator_sum().map_or(&[][..], Poly::variables);
            Base::Long(Rc::new(LongSum {
                leaves: variables
                    .iter()
                    .map(|variable| self.leaf(variable))
                    .collect(),
                value: value.clone(),
            }))
            .into()
        } else {
            common_factor_out(&value, self.regrouped(&value))
        };
        self.sums.insert(value, term.clone());
        term
    }

    fn most_terms_ordered(&self, sum: &Value) -> usize {
        match self.effort < Thoroughness::Regroup && !sum.has_atoms() {
            true => MOST_TERMS_ORDERED_IN_HASTE,
            false => MOST_TERMS_ORDERED,
        }
    }

    /// A load is written once in a sum, and failing loads, so is each bracket, root or function.
    /// Where no other grouping will be tried, so is each power of x.
    fn obligatory_groups(&self, sum: &Value) -> Option<Vec<(Value, Value)>> {
        const KINDS: [Kind; 3] = [
            Slot::leads,
            |place| place.is_irrational() || place == Slot::Bracket,
            |place| place == Slot::Coordinate,
        ];
        let is_left_alone = self.effort < Thoroughness::Regroup && sum.term_count() > FEW_TERMS;
        KINDS[..2 + usize::from(is_left_alone)]
            .iter()
            .filter(|kind| sum.variables().any(|v| kind(self.place(v))))
            .map(|kind| self.groups(sum, |v| kind(self.place(v))))
            .find(|groups| groups.len() < sum.term_count())
    }

    /// The polynomial `value`, term by term.
    pub fn expanded(&mut self, value: &Value) -> Vec<Term> {
        let Some(sum) = value.numerator_sum().filter(|_| !value.has_atoms()) else {
            let groups = self.groups(value, |_| true);
            return self.products(&groups);
        };
        let leaves: Vec<Rc<Leaf>> = sum.variables().iter().map(|v| self.leaf(v)).collect();
        let mut terms: Vec<_> = sum.terms().collect();
        terms.sort_by_cached_key(|term| {
            TermOrder::of(
                term.indexed_powers()
                    .map(|(index, n)| (leaves[index].rank, n)),
            )
        });
        let written = terms.into_iter().map(|term| Term {
            coefficient: term.coefficient().clone().into(),
            factors: term
                .indexed_powers()
                .map(|(index, n)| (Base::Leaf(leaves[index].clone()), n as i32))
                .collect(),
        });
        written.collect()
    }
}
