//! Bringing out the relations between atoms that the normal form does not apply.
//!
//! Sines, cosines and exponentials of different arguments are linearly independent, so once each
//! term holds one of each at most, a sum is zero only if its coefficients are.

use std::collections::BTreeMap;

use num_traits::Zero;

use super::arctangent::in_independent_arctangents;
use super::trigonometric::{Extraction, multiples_of_pi};
use super::{Wave, exp, power};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Limit, Result};
use crate::algebra::number::{self, Integer, Rational};
use crate::algebra::value::{Atom, Value, Variable};
use crate::budget;

/// A product of k different waves is a sum of up to 2ᵏ⁻¹.
const MOST_WAVES: usize = 4_096;

/// The same value with products of sines, cosines and exponentials written as sums, so that a
/// hidden zero such as sin² + cos² − 1 shows.
pub fn linearised(value: &Value) -> Result<Value> {
    if !has_relations_in_sum(value) {
        return Ok(value.clone());
    }
    linearised_under(value, &Assumptions::with_either_sign(value.symbols()))
}

/// Like [`linearised`], and also with the relations that hang on a sign, as atan u + atan(1/u) = π/2.
pub fn linearised_under(value: &Value, known: &Assumptions) -> Result<Value> {
    budget::heed()?;
    if !has_relations_in_sum(value) {
        return Ok(value.clone());
    }
    let groups = value.numerator().collect_by(has_relations);
    let terms = groups
        .iter()
        .map(|(atoms, coefficient)| Ok(linearised_product(atoms, known)? * coefficient));
    Ok(terms.sum::<Result<Value>>()? * value.reciprocal_of_denominator())
}

fn has_relations(variable: &Variable) -> bool {
    matches!(
        variable.as_atom(),
        Some(Atom::Sin(_) | Atom::Cos(_) | Atom::Exp(_) | Atom::Power(_) | Atom::Atan(_))
    )
}

fn has_relations_in_sum(value: &Value) -> bool {
    value
        .numerator_sum()
        .is_some_and(|sum| sum.variables().iter().any(has_relations))
}

fn linearised_product(atoms: &Value, known: &Assumptions) -> Result<Value> {
    let mut product = Value::one();
    let mut logarithm = Value::zero();
    let mut exponents: BTreeMap<&Value, Value> = BTreeMap::new();
    let mut waves = Vec::new();
    for (variable, times) in atoms.powers() {
        let multiple = Value::from(i64::from(*times));
        match (variable.as_atom(), Wave::of(variable)) {
            (_, Some((wave, angle))) => waves.push((wave, angle.clone(), times.unsigned_abs())),
            (Some(Atom::Exp(u)), _) => logarithm = logarithm + u * multiple,
            (Some(Atom::Power([base, whole])), _) if *base == Value::from(-1) => {
                waves.push((Wave::Cos, whole * Value::from(Variable::Pi), 1));
            }
            (Some(Atom::Power([base, own])), _) => {
                let total = exponents.entry(base).or_insert_with(Value::zero);
                *total = &*total + own * multiple;
            }
            (Some(Atom::Atan(slope)), _) => {
                product =
                    product * in_independent_arctangents(slope, known)?.pow(times.unsigned_abs());
            }
            _ => product = product * Value::from(variable).pow(times.unsigned_abs()),
        }
    }
    for (base, exponent) in exponents {
        product = product * power(base, &exponent, known)?;
    }
    let sum = sum_of_waves(&waves)?
        .into_iter()
        .map(|((wave, angle), share)| Ok(independent_wave(wave, &angle, known)?.scaled(&share)));
    Ok(sum.sum::<Result<Value>>()? * product * exp(&logarithm, known)?)
}

/// A product of powers of waves as Σ share × wave(angle), by the product-to-sum rules.
pub fn sum_of_waves(factors: &[(Wave, Value, u32)]) -> Result<BTreeMap<(Wave, Value), Rational>> {
    // Each factor halves the shares, which are kept whole until the end.
    let mut sum = BTreeMap::from([((Wave::Cos, Value::zero()), Integer::from(1))]);
    let (mut work, mut whole) = (0, Integer::from(1));
    for (second, added, times) in factors {
        for _ in 0..*times {
            work += sum.len();
            if work > MOST_WAVES {
                return Err(AlgebraError::TooLarge(Limit::Terms));
            }
            sum = times_wave(sum, *second, added);
            whole *= 2;
        }
    }
    let shares = sum
        .into_iter()
        .map(|(key, own)| (key, number::ratio(own, whole.clone())));
    Ok(shares.collect())
}

fn times_wave(
    sum: BTreeMap<(Wave, Value), Integer>,
    second: Wave,
    added: &Value,
) -> BTreeMap<(Wave, Value), Integer> {
    let mut product = BTreeMap::new();
    for ((first, angle), share) in sum {
        let (wave, of_sum, of_difference) = match (first, second) {
            (Wave::Cos, Wave::Cos) => (Wave::Cos, 1, 1),
            (Wave::Sin, Wave::Sin) => (Wave::Cos, -1, 1),
            (Wave::Sin, Wave::Cos) => (Wave::Sin, 1, 1),
            (Wave::Cos, Wave::Sin) => (Wave::Sin, 1, -1),
        };
        for (angle, sign) in [(&angle + added, of_sum), (&angle - added, of_difference)] {
            let (angle, sign) = if angle.leads_with_minus() {
                (-angle, sign * wave.parity())
            } else {
                (angle, sign)
            };
            *product.entry((wave, angle)).or_insert_with(Integer::zero) += &share * sign;
        }
    }
    product
        .retain(|(wave, angle), share| !(share.is_zero() || *wave == Wave::Sin && angle.is_zero()));
    product
}

/// The wave with its constant phase split off by the addition rule, at the one angle that stands for
/// all that differ from it in sign or by whole turns.
fn independent_wave(wave: Wave, angle: &Value, known: &Assumptions) -> Result<Value> {
    let pi = Value::from(Variable::Pi);
    let multiples = multiples_of_pi(angle, Extraction::Always);
    let constant = multiples.iter().filter(|(whole, _)| whole.is_one());
    let phase: Value = constant.map(|(_, share)| pi.scaled(share)).sum();
    let within_a_turn = |sign: i64| {
        let turns = multiples.iter().filter(|(whole, _)| !whole.is_one());
        let turns: Value = turns
            .map(|(whole, share)| {
                whole.scaled(&(share * Rational::new(sign.into(), 2.into())).floor())
            })
            .sum();
        (
            (angle - &phase) * Value::from(sign) - turns * &pi * Value::from(2),
            sign,
        )
    };
    let (rest, sign) = within_a_turn(1).min(within_a_turn(-1));
    Ok(wave.at(&phase, known)? * Wave::Cos.at(&rest, known)?
        + wave.at(&(phase + pi * Value::fraction(1, 2)), known)?
            * Wave::Sin.at(&rest, known)?
            * Value::from(sign))
}
