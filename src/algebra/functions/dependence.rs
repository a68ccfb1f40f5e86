//! Relations between logarithms of surds, such as ln(2 + √3) = 2 ln(1 + √3) − ln 2.
//!
//! Surds do not factor uniquely, so the normal form cannot see these. A small search finds them.

use std::collections::BTreeSet;

use super::ln;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Result;
use crate::algebra::value::{Atom, Value, Variable};

/// Each further logarithm multiplies the products to be tried by the number of exponents.
const MOST_LOGARITHMS: usize = 3;
const EXPONENTS: [i64; 7] = [0, 1, -1, 2, -2, 3, -3];

/// `value` with each logarithm of a surd written in the others, where a small relation allows it.
pub fn in_independent_logarithms(value: &Value, known: &Assumptions) -> Result<Value> {
    let surds: BTreeSet<&Value> = value.variables().filter_map(surd_under_logarithm).collect();
    let mut value = value.clone();
    if surds.len() > MOST_LOGARITHMS {
        return Ok(value);
    }
    // Products of powers of the independent surds, each with its logarithm.
    let mut products = vec![(Value::one(), Value::zero())];
    for surd in surds {
        let atom = Variable::from(Atom::Log(surd.clone()));
        let powers = EXPONENTS
            .iter()
            .map(|&times| Ok((times, surd.checked_pow(times)?)));
        let powers = powers.collect::<Result<Vec<_>>>()?;
        let combined: Vec<(i64, Value, &Value)> = powers
            .iter()
            .flat_map(|(times, power)| {
                products
                    .iter()
                    .map(move |(product, log)| (*times, product * power, log))
            })
            .collect();
        if let Some((times, plain, others)) = combined
            .iter()
            .find(|(times, product, _)| *times > 0 && product.is_monomial())
        {
            let image = (ln(plain, known)? - *others) * Value::fraction(1, *times);
            value = value.substitute(&atom, &image, known)?;
        } else {
            let extended = combined.into_iter().map(|(times, product, others)| {
                (product, Value::from(&atom) * Value::from(times) + others)
            });
            products = extended.collect();
        }
    }
    Ok(value)
}

fn surd_under_logarithm(variable: &Variable) -> Option<&Value> {
    match variable.as_atom()? {
        Atom::Log(u) if u.is_constant() && u.variables().any(|v| v.as_root().is_some()) => Some(u),
        _ => None,
    }
}
