//! Signs from linear inequalities, by Fourier–Motzkin elimination.
//!
//! Each product of variables counts as one unknown. That is complete for linear facts, and sound for
//! all others.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_traits::{Signed, Zero};

use super::Assumptions;
use super::sign::common_sign;
use crate::algebra::number::{self, Integer};
use crate::algebra::value::{Value, Variable};

/// Elimination can square the number of rows at each turn. Past this, the sign stays unknown.
const MOST_ROWS: usize = 2_000;

/// Σ coefficient × unknown > 0, sorted by unknown. Every row is homogeneous: 1 is an unknown too.
type Inequality = Vec<(usize, Integer)>;

/// The sign of the polynomial `value`, if the opposite sign contradicts the facts.
pub(super) fn sign(value: &Value, assumptions: &Assumptions) -> Option<Ordering> {
    let mut system = Inequalities {
        assumptions,
        unknowns: BTreeMap::new(),
        rows: Vec::new(),
    };
    let facts = assumptions.facts_bearing_on(value);
    if facts.is_empty() {
        // Nothing then ties one product of symbols to another.
        let groups = value
            .numerator()
            .collect_by(|variable| !variable.is_constant());
        let signs = groups.iter().map(|(symbols, number)| {
            system
                .is_positive(symbols)
                .then(|| number.constant_sign())?
        });
        return common_sign(signs);
    }
    for fact in facts {
        let row = system.row(fact);
        system.rows.push(row);
    }
    let positive = system.row(value);
    let negative: Inequality = positive
        .iter()
        .map(|(unknown, coefficient)| (*unknown, -coefficient))
        .collect();
    let contradicts = |row: Inequality| {
        is_infeasible(
            system.rows.iter().cloned().chain([row]).collect(),
            system.unknowns.len(),
        )
    };
    if contradicts(negative) {
        Some(Ordering::Greater)
    } else {
        contradicts(positive).then_some(Ordering::Less)
    }
}

struct Inequalities<'a> {
    assumptions: &'a Assumptions,
    unknowns: BTreeMap<Value, usize>,
    rows: Vec<Inequality>,
}

impl Inequalities<'_> {
    fn row(&mut self, polynomial: &Value) -> Inequality {
        let terms = polynomial.numerator().collect_by(|_| true);
        let mut row: Inequality = terms
            .iter()
            .map(|(monomial, c)| (self.unknown(monomial), c.coefficient().numer().clone()))
            .collect();
        row.sort();
        row
    }

    fn unknown(&mut self, monomial: &Value) -> usize {
        if let Some(&known) = self.unknowns.get(monomial) {
            return known;
        }
        let index = self.unknowns.len();
        self.unknowns.insert(monomial.clone(), index);
        if self.is_positive(monomial) {
            self.rows.push(vec![(index, 1.into())]);
        }
        self.bound_constant_factor(monomial, index);
        index
    }

    fn is_positive(&self, monomial: &Value) -> bool {
        monomial
            .powers()
            .iter()
            .all(|(v, exponent)| exponent % 2 == 0 || self.assumptions.is_plainly_positive(v))
    }

    /// Ties an unknown such as √2·a to the unknown a, by rational bounds on √2.
    fn bound_constant_factor(&mut self, monomial: &Value, index: usize) {
        if !monomial.variables().any(Variable::is_constant) {
            return;
        }
        let Some((constant, rest)) = monomial.collect_by(Variable::is_constant).pop() else {
            return;
        };
        if constant.is_one() || !self.is_positive(&rest) {
            return;
        }
        let Ok(Some(bounds)) = constant.enclose(64) else {
            return;
        };
        if bounds.lower() == bounds.upper() {
            return;
        }
        let rest = self.unknown(&rest);
        for (bound, side) in [(bounds.lower(), 1), (bounds.upper(), -1)] {
            let mut row: Inequality =
                vec![(index, bound.denom() * side), (rest, bound.numer() * -side)];
            row.retain(|(_, coefficient)| !coefficient.is_zero());
            row.sort();
            self.rows.push(row);
        }
    }
}

fn is_infeasible(mut rows: Vec<Inequality>, unknowns: usize) -> bool {
    loop {
        if rows.iter().any(Vec::is_empty) {
            return true;
        }
        let mut signs = vec![(0_usize, 0_usize); unknowns];
        for (unknown, coefficient) in rows.iter().flatten() {
            let (above, below) = &mut signs[*unknown];
            *(if coefficient.is_positive() {
                above
            } else {
                below
            }) += 1;
        }
        // An unknown with one sign throughout can satisfy all its rows.
        let before = rows.len();
        rows.retain(|row| {
            row.iter()
                .all(|(unknown, _)| signs[*unknown].0 * signs[*unknown].1 > 0)
        });
        if rows.len() < before {
            continue;
        }
        let pairs = signs
            .iter()
            .map(|(above, below)| above * below)
            .enumerate()
            .filter(|(_, pairs)| *pairs > 0);
        match pairs.min_by_key(|(_, pairs)| *pairs) {
            Some((unknown, pairs)) if pairs + rows.len() <= MOST_ROWS => {
                rows = eliminate(rows, unknown)
            }
            _ => return false,
        }
    }
}

fn eliminate(rows: Vec<Inequality>, unknown: usize) -> Vec<Inequality> {
    let (mut above, mut below, mut kept) = (Vec::new(), Vec::new(), Vec::new());
    for row in rows {
        match row
            .iter()
            .find(|(other, _)| *other == unknown)
            .map(|(_, coefficient)| coefficient.clone())
        {
            Some(coefficient) if coefficient.is_positive() => above.push((coefficient, row)),
            Some(coefficient) => below.push((-coefficient, row)),
            None => kept.push(row),
        }
    }
    for (up, upper) in &above {
        for (down, lower) in &below {
            let scaled = |(index, c): &(usize, Integer), factor| (*index, c * factor);
            let upper = upper.iter().map(|term| scaled(term, down));
            let mut sum: Inequality = upper
                .chain(lower.iter().map(|term| scaled(term, up)))
                .collect();
            sum.sort_by_key(|(index, _)| *index);
            sum.dedup_by(|later, earlier| {
                let is_same = later.0 == earlier.0;
                if is_same {
                    earlier.1 += &later.1;
                }
                is_same
            });
            sum.retain(|(_, coefficient)| !coefficient.is_zero());
            let content =
                (sum.iter()).fold(Integer::zero(), |gcd, term| number::gcd(&gcd, &term.1));
            for (_, coefficient) in &mut sum {
                *coefficient = number::without(coefficient, &content);
            }
            kept.push(sum);
        }
    }
    kept.sort();
    kept.dedup();
    kept
}
