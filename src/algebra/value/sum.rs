//! Addition. Any number of values are added at once, so that the result is reduced only once.

use std::borrow::{Borrow, Cow};
use std::collections::BTreeMap;
use std::sync::Arc;

use num_traits::One;
use smallvec::SmallVec;

use super::arithmetic::{cancel, multiply_powers};
use super::{Factors, Parts, Poly, Powers, Value, Variable, relations};
use crate::algebra::number::{self, Integer, Rational};
use crate::algebra::polynomial::Monomial;

impl<V: Borrow<Value>> std::iter::Sum<V> for Value {
    fn sum<I: Iterator<Item = V>>(values: I) -> Self {
        let mut terms = SmallVec::<[Value; 6]>::new();
        values.for_each(|value| terms.push(value.borrow().clone()));
        add_all(&terms)
    }
}

fn add_all(values: &[Value]) -> Value {
    let terms = values.iter().filter(|value| !value.is_zero());
    add(&terms.collect::<SmallVec<[&Value; 6]>>())
}

/// The sum of values that are not zero.
pub(super) fn add(values: &[&Value]) -> Value {
    match values {
        [] => Value::zero(),
        [only] => (*only).clone(),
        [first, rest @ ..] if rest.iter().all(|other| are_alike(&first.0, &other.0)) => {
            add_alike(values)
        }
        _ => add_unlike(
            &values
                .iter()
                .map(|own| &*own.0)
                .collect::<SmallVec<[_; 6]>>(),
        ),
    }
}

/// The difference of values that are not zero.
pub(super) fn difference(left: &Value, right: &Value) -> Value {
    match are_alike(&left.0, &right.0) {
        true => left.with_coefficient(number::add(left.coefficient(), &-right.coefficient())),
        false => add(&[left, &-right]),
    }
}

fn are_alike(one: &Parts, other: &Parts) -> bool {
    one.powers == other.powers
        && one.numerator == other.numerator
        && one.denominator == other.denominator
}

fn add_alike(values: &[&Value]) -> Value {
    let coefficients: SmallVec<[_; 6]> = values.iter().map(|own| own.coefficient()).collect();
    values[0].with_coefficient(number::sum(&coefficients))
}

fn add_unlike(parts: &[&Parts]) -> Value {
    let denominator = CommonDenominator::of(parts);
    let common = lowest_powers(parts);
    let uncommon: Powers = common
        .iter()
        .map(|(variable, exponent)| (variable.clone(), -exponent))
        .collect();
    let scale = parts.iter().fold(Integer::one(), |lcm, part| {
        number::lcm(&lcm, part.coefficient.denom())
    });

    let one = Poly::one();
    let numerators: Vec<Cow<'_, Poly>> = parts
        .iter()
        .map(|part| denominator.widen(part.numerator.as_deref().unwrap_or(&one), &part.denominator))
        .collect();
    let terms: Vec<(Integer, Monomial<Variable>, &Poly)> = parts
        .iter()
        .zip(&numerators)
        .map(|(part, numerator)| {
            let multiple =
                part.coefficient.numer() * number::without(&scale, part.coefficient.denom());
            let monomial = multiply_powers(&part.powers, &uncommon);
            let monomial = monomial
                .into_iter()
                .map(|(v, exponent)| (v, exponent.unsigned_abs()));
            (multiple, monomial.collect(), &**numerator)
        })
        .collect();
    let total = Poly::combination(&terms);
    if total.is_zero() {
        return Value::zero();
    }

    let mut sum = Parts::of_polynomial(&Rational::new_raw(Integer::one(), scale), &common, total);
    sum.denominator = denominator.cancelled_against(&mut sum.numerator);
    relations::reduced(sum)
}

/// Each variable to the lowest power that it has in any of the parts.
fn lowest_powers(parts: &[&Parts]) -> Powers {
    let exponent_in = |powers: &Powers, variable: &Variable| {
        powers
            .iter()
            .find(|(other, _)| other == variable)
            .map_or(0, |(_, exponent)| *exponent)
    };
    let mut lowest = parts[0].powers.clone();
    for part in &parts[1..] {
        for (variable, exponent) in &mut lowest {
            *exponent = exponent_in(&part.powers, variable).min(*exponent);
        }
        lowest.retain(|(_, exponent)| *exponent != 0);
        for (variable, exponent) in part.powers.iter().filter(|(_, exponent)| *exponent < 0) {
            if let Err(place) = lowest.binary_search_by(|(other, _)| other.cmp(variable)) {
                lowest.insert(place, (variable.clone(), *exponent));
            }
        }
    }
    lowest
}

/// The least common multiple of factored denominators.
struct CommonDenominator<'a>(BTreeMap<FactorKey<'a>, Multiplicity>);

struct Multiplicity {
    highest: u32,
    /// Whether two parts have the highest. Only then can the factor cancel from their sum.
    shared: bool,
}

/// Orders factors, at no cost where both are the same large polynomial in memory.
#[derive(PartialEq, Eq)]
struct FactorKey<'a>(&'a Arc<Poly>);

impl Ord for FactorKey<'_> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        if Arc::ptr_eq(self.0, other.0) {
            std::cmp::Ordering::Equal
        } else {
            self.0.cmp(other.0)
        }
    }
}

impl PartialOrd for FactorKey<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<'a> CommonDenominator<'a> {
    fn of(parts: &[&'a Parts]) -> Self {
        let mut factors = BTreeMap::new();
        for (factor, multiplicity) in parts.iter().flat_map(|part| &part.denominator) {
            let entry = factors.entry(FactorKey(factor)).or_insert(Multiplicity {
                highest: 0,
                shared: false,
            });
            if *multiplicity >= entry.highest {
                entry.shared = *multiplicity == entry.highest;
                entry.highest = *multiplicity;
            }
        }
        Self(factors)
    }

    /// The numerator of `numerator`/`denominator` once it stands over the common denominator.
    fn widen<'n>(&self, numerator: &'n Poly, denominator: &Factors) -> Cow<'n, Poly> {
        let mut widened = Cow::Borrowed(numerator);
        for (FactorKey(factor), multiplicity) in &self.0 {
            let held = denominator
                .iter()
                .find(|(own, _)| own == *factor)
                .map_or(0, |(_, held)| *held);
            for _ in held..multiplicity.highest {
                widened = Cow::Owned(&*widened * &***factor);
            }
        }
        widened
    }

    fn cancelled_against(self, numerator: &mut Option<Arc<Poly>>) -> Factors {
        let mut factors = Factors::new();
        for (FactorKey(factor), Multiplicity { highest, shared }) in self.0 {
            let left = if shared {
                cancel(numerator, factor, highest)
            } else {
                highest
            };
            if left > 0 {
                factors.push((factor.clone(), left));
            }
        }
        factors
    }
}
