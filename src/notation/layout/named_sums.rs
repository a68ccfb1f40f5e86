//! A name for a sum stands for a whole factor, or for some terms of a longer sum.

use num_traits::Signed;

use super::atoms::with_replaced;
use super::gather::shared_exponent;
use super::measure;
use super::names::{Definition, is_surd};
use super::order::Slot;
use super::search::{FormSearch, Thoroughness};
use super::term::Term;
use crate::algebra::value::{Poly, Value, Variable};

/// The sums for which the user has names, in the variables at hand.
#[derive(Default)]
pub struct NamedSums {
    aliases: Vec<Alias>,
    closures: Vec<Closure>,
}

/// What ties a name to other lengths, as after `let b = L - a`.
struct Closure {
    /// b − L + a.
    zero: Value,
    name: Variable,
    /// L, the length from which the others are taken.
    whole: Option<Variable>,
}

/// A product of powers of sums that equals a monomial in a name.
struct Alias {
    sums: Vec<(Poly, i32)>,
    monomial: Value,
}

impl NamedSums {
    pub fn is_empty(&self) -> bool {
        self.aliases.is_empty()
    }
}

impl Alias {
    fn new(name: &Value, meaning: &Value) -> Option<Self> {
        let above = meaning.numerator_sum().map(|sum| sum.factor().factors);
        let above = above.into_iter().flatten().map(|(sum, n)| (sum, n as i32));
        let below = (meaning.denominator_sums()).map(|(sum, n)| (sum.clone(), -(n as i32)));
        let sums: Vec<(Poly, i32)> = above.chain(below).collect();
        let mut monomial = name.scaled(&meaning.coefficient().recip());
        for (variable, exponent) in meaning.powers() {
            monomial = monomial * Value::from(variable).checked_pow((-exponent).into()).ok()?;
        }
        let is_plain = (monomial.variables()).all(|v| v.as_atom().is_none() || is_surd(v));
        (!sums.is_empty() && monomial.is_monomial() && is_plain).then_some(Self { sums, monomial })
    }

    /// How often this divides the product of `sums`, or with a minus sign its reciprocal does.
    fn times_in(&self, sums: &[(Poly, i32)]) -> i32 {
        let each = self.sums.iter().map(|(own, exponent)| {
            let found = sums.iter().find(|(sum, _)| sum == own);
            found.map_or(0, |(_, times)| times / exponent)
        });
        each.reduce(shared_exponent).unwrap_or(0)
    }
}

impl FormSearch<'_> {
    pub fn know_sums(&mut self, definitions: &[Definition]) {
        let mut known = NamedSums::default();
        for Definition {
            name: symbol,
            meaning,
            square,
        } in definitions
        {
            let name = Value::from(symbol);
            known.aliases.extend(Alias::new(&name, meaning));
            if self.is_distance(meaning) {
                let (taken, added): (Vec<_>, Vec<_>) = meaning
                    .terms()
                    .into_iter()
                    .partition(Value::leads_with_minus);
                let whole = added.first().filter(|_| !taken.is_empty());
                known.closures.push(Closure {
                    zero: &name - meaning,
                    name: symbol.clone(),
                    whole: whole.and_then(|own| own.variables().next().cloned()),
                });
            } else if let Some(square) = square {
                known.aliases.extend(Alias::new(&name.pow(2), square));
            }
        }
        self.named_sums = known;
    }

    /// Whether `value` adds and subtracts lengths.
    pub fn is_distance(&self, value: &Value) -> bool {
        let is_length =
            |v: &Variable| self.place(v) == Slot::Geometry && !self.meanings.contains_key(v);
        value.term_count() > 1
            && value.variables().all(is_length)
            && (value.terms().iter())
                .all(|own| own.is_monomial() && matches!(own.powers(), [(_, 1)]))
    }

    /// `term` times those of `sums` that have names, which it takes out of the list.
    pub fn with_named_factors(&mut self, mut term: Term, sums: &mut Vec<(Poly, i32)>) -> Term {
        loop {
            let mut best: Option<(usize, usize, i32, Term)> = None;
            for index in 0..self.named_sums.aliases.len() {
                let Some((saving, times, named)) = self.with_alias(index, &term, sums) else {
                    continue;
                };
                if best.as_ref().is_none_or(|(most, ..)| saving >= *most) {
                    best = Some((saving, index, times, named));
                }
            }
            let Some((_, index, times, named)) = best else {
                return term;
            };
            for (own, exponent) in &self.named_sums.aliases[index].sums {
                let same = sums.iter_mut().filter(|(sum, _)| sum == own);
                same.for_each(|(_, left)| *left -= exponent * times);
            }
            sums.retain(|(_, left)| *left != 0);
            term = named;
        }
    }

    /// What one alias saves, how often it comes in, and `term` with it.
    fn with_alias(
        &mut self,
        index: usize,
        term: &Term,
        sums: &[(Poly, i32)],
    ) -> Option<(usize, i32, Term)> {
        let alias = &self.named_sums.aliases[index];
        let times = Some(alias.times_in(sums)).filter(|times| *times != 0)?;
        let (own, monomial) = (alias.sums.clone(), alias.monomial.clone());
        let named = term.clone().times(&self.outer_factors(&monomial).0, times);
        // The name of a quotient must take its numerator with it: b/(a + b) is not b α/a.
        if own.iter().all(|(_, n)| *n < 0) && named.factors.len() > term.factors.len() {
            return None;
        }
        let written = own
            .into_iter()
            .map(|(sum, _)| measure::of_terms(&self.expanded(&sum.into())) + measure::BRACKETS);
        let saving = (measure::of_term(term) + written.sum::<usize>())
            .checked_sub(measure::of_term(&named))?;
        Some((saving, times, named))
    }

    /// The primitive `sum` with names for some of its terms, or in other lengths, if that is shorter.
    pub fn restated_sum(&mut self, sum: &Value) -> Option<Value> {
        if self.effort < Thoroughness::Regroup || self.named_sums.is_empty() {
            return None;
        }
        let mut best = sum.clone();
        // Later names hold earlier ones, and so cover more.
        for index in (0..self.named_sums.aliases.len()).rev() {
            let named = with_named_terms(&best, &self.named_sums.aliases[index]);
            // A stiffness ratio is not half hidden: 9 k² + 9 k + 1, and not 9 k N + 1.
            let hidden = self.named_sums.aliases[index].sums[0].0.variables();
            let is_half_hidden = |v: &Variable| self.is_stiffness_ratio(v) && hidden.contains(v);
            let named = named.filter(|own| !own.variables().any(is_half_hidden));
            best = self.shortest_expansion(best, named);
        }
        for index in 0..self.named_sums.closures.len() {
            let Closure { zero, name, whole } = &self.named_sums.closures[index];
            let others = zero
                .variables()
                .filter(|v| best.variables().any(|own| own == *v))
                .filter_map(|length| with_replaced(&best, length, &zero.zero_in(length)?));
            let mut forms: Vec<Value> = others.filter(|own| own.size() <= best.size()).collect();
            // On a tie, lengths are added rather than subtracted, then the name is used, and then
            // the parts before the whole: 2 L + b and not 3 L − a, 3 a + b and not L + 2 a.
            let has = |own: &Value, v: &Variable| own.variables().any(|held| held == v);
            let subtracts = |own: &Value| {
                own.numerator_sum()
                    .is_some_and(|sum| sum.coefficients().iter().any(Signed::is_negative))
            };
            forms.insert(0, best);
            forms.sort_by_cached_key(|own| {
                (
                    subtracts(own),
                    !has(own, name),
                    whole.as_ref().is_some_and(|v| has(own, v)),
                )
            });
            let first = forms.remove(0);
            best = self.shortest_expansion(first, forms);
        }
        (best != *sum).then_some(best)
    }

    fn shortest_expansion(
        &mut self,
        first: Value,
        others: impl IntoIterator<Item = Value>,
    ) -> Value {
        others.into_iter().fold(first, |best, next| {
            let [old, new] = [&best, &next].map(|own| {
                measure::of_terms(
                    &self.expanded(
                        &own.numerator_sum()
                            .map_or_else(Value::one, |sum| sum.clone().into()),
                    ),
                )
            });
            if new < old { next } else { best }
        })
    }
}

/// `sum` with a name in place of terms that are just a multiple of what it stands for.
fn with_named_terms(sum: &Value, alias: &Alias) -> Option<Value> {
    let [(part, 1)] = alias.sums.as_slice() else {
        return None;
    };
    let is_within = part
        .variables()
        .iter()
        .all(|v| sum.variables().any(|own| own == v));
    let is_whole = |monomial: &Value| monomial.powers().iter().all(|(_, n)| *n > 0);
    (is_within && is_whole(&alias.monomial)).then_some(())?;
    let (part, terms) = (Value::from(part.clone()), sum.terms());
    let parts = part.terms();
    let mut multiples = terms.iter().filter_map(|term| term.over(&parts[0]).ok());
    let multiple = multiples.find(|own| {
        is_whole(own)
            && (own * &alias.monomial).coefficient().is_integer()
            && parts.iter().all(|part| terms.contains(&(own * part)))
    })?;
    Some(sum + multiple * (&alias.monomial - part))
}
