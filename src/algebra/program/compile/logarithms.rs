//! Puts back together the logarithms that the normal form holds apart.
//!
//! The normal form has ln h₂ and ln h₁, and a slight taper shows only in ln(h₂/h₁).

use std::cmp::Reverse;
use std::collections::BTreeMap;

use num_integer::Integer as _;
use num_traits::{One, Zero};

use super::Segment;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Limit, Result};
use crate::algebra::number::{Integer, Rational};
use crate::algebra::value::{Value, Variable};

/// A logarithm of the normal form, as offset + weight × ln(argument).
pub struct Ratio {
    pub atom: Variable,
    pub argument: Value,
    pub weight: Value,
    pub offset: Value,
}

/// A linear combination of logarithms, with no zero among its weights.
type Combination = BTreeMap<Variable, Rational>;

/// ln p(x) as ln p(x₀) + ln(p(x)/p(x₀)), where the segment starts at x₀. `None` if p(x₀) is zero.
pub fn from_start(atom: &Variable, segment: &Segment, assumptions: &Assumptions) -> Option<Ratio> {
    let at_start = |value: &Value| {
        value
            .substitute(&segment.variable, &segment.from, assumptions)
            .ok()
    };
    let argument = atom.as_log()?;
    Some(Ratio {
        atom: atom.clone(),
        argument: argument.over(&at_start(argument)?).ok()?,
        weight: Value::one(),
        offset: at_start(&atom.into()).filter(|offset| offset.steps().is_empty())?,
    })
}

/// The fewest ratios whose logarithms give all those of `value` that hold symbols other than `x`.
///
/// The value's gradient with respect to its logarithms spans the combinations that it depends on,
/// and Gauss–Jordan elimination gives each of them a logarithm of its own.
pub fn ratios(value: &Value) -> Result<Vec<Ratio>> {
    let mut basis: Vec<(Variable, Combination)> = Vec::new();
    for mut row in gradient(value)? {
        for (pivot, other) in &basis {
            eliminate(&mut row, pivot, other);
        }
        let candidates = row.keys().filter(|log| !log.is_constant());
        let longest = candidates.min_by_key(|log| Reverse(log.as_log().map(Value::size)));
        if let Some(pivot) = longest.cloned() {
            for (_, other) in &mut basis {
                eliminate(other, &pivot, &row);
            }
            basis.push((pivot, row));
        }
    }
    basis
        .into_iter()
        .map(|(pivot, row)| ratio(pivot, &row))
        .collect()
}

/// For each sum of the value and each monomial in it, the logarithms that multiply that monomial.
fn gradient(value: &Value) -> Result<Vec<Combination>> {
    let is_wanted = |v: &Variable| v.as_log().is_some() && !v.depends_on(&Variable::Coordinate);
    let below = value
        .denominator_sums()
        .map(|(sum, _)| Value::from(sum.clone()));
    let mut rows = Vec::new();
    for sum in below.chain([value.numerator()]) {
        if !sum.variables().any(|v| is_wanted(v) && !v.is_constant()) {
            continue;
        }
        let mut by_monomial: BTreeMap<Value, Combination> = BTreeMap::new();
        for term in sum.terms() {
            for (log, exponent) in term.powers().iter().filter(|(v, _)| is_wanted(v)) {
                let row = by_monomial
                    .entry(term.primitive().over(&log.into())?)
                    .or_default();
                row.insert(log.clone(), term.coefficient() * Integer::from(*exponent));
            }
        }
        rows.extend(by_monomial.into_values());
    }
    Ok(rows)
}

fn eliminate(row: &mut Combination, pivot: &Variable, with: &Combination) {
    let Some(times) = row.get(pivot).map(|own| own / &with[pivot]) else {
        return;
    };
    for (log, weight) in with {
        *row.entry(log.clone()).or_insert_with(Rational::zero) -= &times * weight;
    }
    row.retain(|_, weight| !weight.is_zero());
}

fn ratio(pivot: Variable, row: &Combination) -> Result<Ratio> {
    let weights = || row.iter().map(|(log, weight)| (log, weight / &row[&pivot]));
    let scale = weights().fold(Integer::one(), |scale, (_, weight)| {
        scale.lcm(weight.denom())
    });
    let mut argument = Value::one();
    let mut offset = Value::from(&pivot);
    for (log, weight) in weights() {
        let exponent = i64::try_from((&weight * &scale).numer());
        let exponent = exponent.map_err(|_| AlgebraError::TooLarge(Limit::Exponent))?;
        let base = log.as_log().expect("a row holds only logarithms");
        argument = argument.checked_mul(&base.checked_pow(exponent)?)?;
        offset = offset - Value::from(log).scaled(&weight);
    }
    Ok(Ratio {
        atom: pivot,
        argument,
        weight: Value::from(scale).recip()?,
        offset,
    })
}
