//! Keeps rⁿ and exp(kx) within the range of a float.
//!
//! The normal form holds rⁿ and rⁱ apart, and either may overflow or vanish where their ratio is
//! modest. So each sum below the line is divided by its fastest-growing term, and each product of
//! powers is then taken as one power, such as rⁿ⁻ⁱ.

use std::collections::BTreeMap;

use super::{StandIn, Temporaries};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Atom, Value, Variable};

pub fn bounded(value: &Value, stand_ins: &mut Temporaries) -> Result<Value> {
    if !value.variables().any(is_power) {
        return Ok(value.clone());
    }
    let mut above = value.clone();
    let mut divisors = Vec::new();
    for (sum, times) in value.denominator_sums() {
        let sum = Value::from(sum.clone());
        if !sum.variables().any(is_power) {
            continue;
        }
        let products = sum
            .collect_by(is_power)
            .into_iter()
            .map(|(product, _)| product);
        let fastest = products.max_by(|first, second| growth(first).total_cmp(&growth(second)));
        let divisor = sum.over(&fastest.unwrap_or_else(Value::one))?;
        above = above * divisor.pow(times);
        divisors.push((merged(&divisor, stand_ins)?, times));
    }
    let above = merged(&above, stand_ins)?;
    divisors
        .iter()
        .try_fold(above, |quotient, (divisor, times)| {
            Ok(quotient * divisor.recip()?.pow(*times))
        })
}

fn is_power(variable: &Variable) -> bool {
    matches!(variable.as_atom(), Some(Atom::Power(_) | Atom::Exp(_))) && !variable.is_constant()
}

/// The sum of the arguments of the exponentials in a product.
fn exponent_in(product: &Value) -> Value {
    let each = product
        .powers()
        .iter()
        .filter_map(|(variable, times)| Some(variable.as_exp()? * Value::from(i64::from(*times))));
    each.sum()
}

/// The base and the whole exponent of each power in a product of them.
fn powers_in(product: &Value) -> impl Iterator<Item = (&Value, Value)> {
    let powers = product.powers().iter();
    powers.filter_map(|(variable, times)| match variable.as_atom()? {
        Atom::Power([base, exponent]) => Some((base, exponent * Value::from(i64::from(*times)))),
        _ => None,
    })
}

/// The logarithm of the size of a product of powers, with every symbol taken as 1.
fn growth(product: &Value) -> f64 {
    let number = |value: &Value| {
        let ones: Vec<_> = value
            .symbols()
            .into_iter()
            .map(|s| (s, Value::one()))
            .collect();
        let at_one = value.substitute_all(&ones, &Assumptions::default());
        at_one.and_then(|number| number.to_f64()).unwrap_or(1.0)
    };
    let rates =
        powers_in(product).map(|(base, exponent)| number(base).abs().ln() * number(&exponent));
    rates.sum::<f64>() + number(&exponent_in(product))
}

/// The value with a stand-in for each product of powers.
fn merged(value: &Value, stand_ins: &mut Temporaries) -> Result<Value> {
    let terms = value
        .collect_by(is_power)
        .into_iter()
        .map(|(product, coefficient)| {
            let (powers, exponent) = (fewest_powers(&product)?, exponent_in(&product));
            let powers = (!powers.is_empty()).then_some(StandIn::Powers(powers));
            let exponential = (!exponent.is_zero()).then_some(StandIn::Exponential(exponent));
            let factors = powers.into_iter().chain(exponential);
            Ok(factors.fold(coefficient, |term, own| {
                term * Value::from(stand_ins.add(own))
            }))
        });
    Ok(terms.collect::<Result<Vec<_>>>()?.iter().sum())
}

/// Joins powers of one base, then powers whose exponents are whole multiples of one another.
fn fewest_powers(product: &Value) -> Result<Vec<[Value; 2]>> {
    let mut by_base: BTreeMap<&Value, Value> = BTreeMap::new();
    for (base, exponent) in powers_in(product) {
        let total = by_base.entry(base).or_insert_with(Value::zero);
        *total = &*total + exponent;
    }
    let mut by_exponent: BTreeMap<Value, Value> = BTreeMap::new();
    for (base, exponent) in by_base
        .into_iter()
        .filter(|(_, exponent)| !exponent.is_zero())
    {
        let content = exponent.coefficient();
        let (base, exponent) = match i64::try_from(content.numer()) {
            Ok(times) if content.is_integer() => (base.checked_pow(times)?, exponent.primitive()),
            _ => (base.clone(), exponent),
        };
        let total = by_exponent.entry(exponent).or_insert_with(Value::one);
        *total = &*total * base;
    }
    Ok(by_exponent
        .into_iter()
        .map(|(exponent, base)| [base, exponent])
        .collect())
}
