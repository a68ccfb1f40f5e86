//! Rewriting ordered symbols as sums of positive gaps, so that no inequality is left.
//!
//! With a < L, put L = a + g. A polynomial whose coefficients then agree in sign has that sign, and
//! any positive gaps give a point at which the assumptions hold.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::Assumptions;
use super::sign::{common_sign, times};
use crate::algebra::number::{self, Integer, Rational};
use crate::algebra::roots;
use crate::algebra::value::{Value, Variable};

/// Rewriting stops once a value grows past this many terms.
const MOST_TERMS: usize = 2_000;

/// The sign of the polynomial `value`, from its coefficients once it is written in gaps.
pub(super) fn sign(value: &Value, assumptions: &Assumptions) -> Option<Ordering> {
    let facts = assumptions
        .facts_bearing_on(value)
        .into_iter()
        .cloned()
        .collect();
    let free = Assumptions {
        facts: Default::default(),
        exceptions: assumptions.exceptions.clone(),
    };
    let rewritten = in_gaps(vec![value.clone()], facts, &free).pop()?;
    if rewritten == *value {
        sign_for_positive_symbols(value, &free)
    } else {
        free.sign(&rewritten)
    }
}

/// Rewrites `values` in gaps, each of which takes over the name of the symbol that it replaces.
/// A fact that cannot be solved for a symbol is dropped, which only widens the region.
fn in_gaps(mut values: Vec<Value>, mut facts: Vec<Value>, free: &Assumptions) -> Vec<Value> {
    for _ in 0..4 * facts.len() {
        let options = facts
            .iter()
            .flat_map(|fact| [lower_bound(fact, free), upper_bound(fact, free)])
            .flatten();
        // Lower bounds first: they keep linear facts linear.
        let Some((symbol, image)) =
            options.min_by_key(|(_, image)| image.size() - image.term_count())
        else {
            break;
        };
        let rewrite = |all: &[Value]| -> Option<Vec<Value>> {
            let each = all
                .iter()
                .map(|value| value.substitute(&symbol, &image, free).ok());
            each.map(|value| value.filter(|value| value.size() <= MOST_TERMS))
                .collect()
        };
        let Some((new_values, new_facts)) = rewrite(&values).zip(rewrite(&facts)) else {
            break;
        };
        values = new_values;
        // A fact's denominator is a product of positive gaps.
        facts = new_facts
            .iter()
            .map(Value::numerator)
            .filter(|fact| fact.terms().iter().any(Value::leads_with_minus))
            .collect();
    }
    values
}

/// The terms of `fact` with a plus sign and those with a minus sign, if all their variables are positive.
fn sides(fact: &Value, free: &Assumptions) -> Option<(Value, Value)> {
    if !fact
        .variables()
        .all(|variable| free.is_plainly_positive(variable))
    {
        return None;
    }
    let (minus, plus): (Vec<Value>, Vec<Value>) =
        fact.terms().into_iter().partition(Value::leads_with_minus);
    (!plus.is_empty() && !minus.is_empty())
        .then(|| (plus.iter().sum(), -minus.iter().sum::<Value>()))
}

/// The symbols s for which `side` is c·s, each with `other`/c.
fn solved_for<'a>(
    side: &'a Value,
    other: &'a Value,
) -> impl Iterator<Item = (Variable, Value)> + 'a {
    let linear = side
        .powers()
        .iter()
        .filter(|(symbol, exponent)| *exponent == 1 && symbol.name().is_some());
    linear.filter_map(move |(symbol, _)| {
        let bound = (other * Value::from(symbol)).over(side).ok()?;
        (!bound.depends_on(symbol)).then(|| (symbol.clone(), bound))
    })
}

/// From s > b: s = b + gap.
fn lower_bound(fact: &Value, free: &Assumptions) -> Option<(Variable, Value)> {
    let (plus, minus) = sides(fact, free)?;
    let (symbol, bound) = solved_for(&plus, &minus).next()?;
    let image = bound + Value::from(&symbol);
    Some((symbol, image))
}

/// From s < b: s = b/(1 + gap).
fn upper_bound(fact: &Value, free: &Assumptions) -> Option<(Variable, Value)> {
    let (plus, minus) = sides(fact, free)?;
    let (symbol, bound) = minus
        .terms()
        .iter()
        .find_map(|term| solved_for(term, &plus).next())?;
    let image = bound.over(&(Value::one() + Value::from(&symbol))).ok()?;
    Some((symbol, image))
}

/// The sign of a polynomial with mixed coefficients, such as a² − ab + b².
fn sign_for_positive_symbols(value: &Value, free: &Assumptions) -> Option<Ordering> {
    let by_symbols = value.collect_by(|variable| !variable.is_constant());
    let signs = by_symbols
        .iter()
        .map(|(monomial, number)| Some(times(free.sign(monomial)?, number.constant_sign()?)));
    common_sign(signs)
        .or_else(|| sign_without_positive_roots(value, free))
        .or_else(|| {
            // Each power of one symbol may have a coefficient of the same sign.
            let symbols: BTreeSet<&Variable> = value.variables().collect();
            let symbol = symbols
                .iter()
                .filter(|symbol| free.is_plainly_positive(symbol))
                .min_by_key(|symbol| value.numerator_sum().map(|sum| sum.degree(symbol)))?;
            let groups = value.collect_by(|variable| variable == *symbol);
            (groups.len() > 1)
                .then(|| common_sign(groups.iter().map(|(_, rest)| free.sign(rest))))?
        })
}

/// The sign of a polynomial in one positive symbol, or a homogeneous one in two, if it has no root.
fn sign_without_positive_roots(value: &Value, free: &Assumptions) -> Option<Ordering> {
    let sum = value.numerator_sum()?;
    let degree = sum.total_degree();
    let is_homogeneous = sum
        .terms()
        .all(|term| term.powers().map(|(_, exponent)| exponent).sum::<u32>() == degree);
    let symbols = sum.variables();
    if symbols.len() > 1 + usize::from(is_homogeneous)
        || !symbols
            .iter()
            .all(|symbol| free.is_plainly_positive(symbol))
    {
        return None;
    }
    let mut coefficients = vec![Integer::from(0); degree as usize + 1];
    for term in sum.terms() {
        coefficients[term.degree(&symbols[0]) as usize] = term.coefficient().clone();
    }
    let highest = sum.degree(&symbols[0]) as usize;
    let roots = roots::isolate(&coefficients[..=highest]);
    let has_root = roots.iter().any(roots::IsolatedRoot::is_positive);
    (!has_root).then(|| {
        if value.leads_with_minus() {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    })
}

/// `symbol` with `number`, which is rounded up if it must be whole.
fn fitted(symbol: Variable, number: Value) -> Option<(Variable, Value)> {
    let number = match symbol {
        Variable::Whole(_) => number.as_rational()?.ceil().into(),
        _ => number,
    };
    Some((symbol, number))
}

impl Assumptions {
    /// Points at which the assumptions hold, with a number for each of `symbols` and each symbol of
    /// a fact. The first have gaps of about the same size; later ones are more uneven. There may be none.
    pub fn samples(
        &self,
        symbols: &BTreeSet<Variable>,
    ) -> impl Iterator<Item = Vec<(Variable, Value)>> {
        let mut symbols = symbols.clone();
        symbols.extend(self.facts.iter().flat_map(Value::symbols));
        let free = Self {
            facts: Default::default(),
            exceptions: self.exceptions.clone(),
        };
        let images = in_gaps(
            symbols.iter().map(Value::from).collect(),
            self.facts.to_vec(),
            &free,
        );
        (0..200).filter_map(move |attempt| {
            let gaps: Vec<(Variable, Value)> = symbols
                .iter()
                .zip(0..)
                .map(|(symbol, index)| (symbol.clone(), self.gap(symbol, index, attempt)))
                .collect();
            let numbers = images
                .iter()
                .map(|image| image.substitute_all(&gaps, &free).ok());
            let point: Vec<_> = symbols
                .iter()
                .cloned()
                .zip(numbers)
                .map(|(symbol, number)| fitted(symbol, number?))
                .collect::<Option<_>>()?;
            let holds = |fact: &Value| {
                fact.substitute_all(&point, &free)
                    .is_ok_and(|at| free.is_positive(&at))
            };
            self.facts.iter().all(holds).then_some(point)
        })
    }

    /// A fixed but irregular number, so that a sample is no special point.
    fn gap(&self, symbol: &Variable, index: u64, attempt: u64) -> Value {
        let scrambled = (index * 200 + attempt + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let scrambled = (scrambled ^ scrambled >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32;
        if let Variable::Whole(_) = symbol {
            return Integer::from(1 + scrambled % (3 + attempt.min(9))).into();
        }
        let near_one = number::ratio((80 + scrambled % 47).into(), 101.into());
        let spread = (attempt / 4).min(8);
        let scale = Rational::from_integer(2.into())
            .pow(((scrambled >> 8) % (2 * spread + 1)) as i32 - spread as i32);
        let is_negative =
            !self.is_positive_symbol(symbol) && attempt > 0 && scrambled >> 16 & 1 == 1;
        Value::from(near_one * scale) * Value::from(if is_negative { -1 } else { 1 })
    }
}
