//! Exponentials and powers, with one atom for each base and each term of the exponent.

use num_integer::Integer as _;
use num_traits::{Signed, ToPrimitive};

use super::bases::{Bases, surd_parts};
use super::{by_cases, is_whole, sqrt};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Limit, Result};
use crate::algebra::number::{Integer, Rational};
use crate::algebra::value::{Atom, Value, Variable};

/// Up to this k, e^(ku) is the k-th power of the atom e^u. Past it, the degree would slow factoring.
const MOST_REPEATS: i64 = 16;

/// e to the power `exponent`.
pub fn exp(exponent: &Value, assumptions: &Assumptions) -> Result<Value> {
    by_cases(exponent, assumptions, &|exponent, assumptions| {
        let factor = |term: &Value| {
            for (variable, times) in term.powers() {
                if let (Some(Atom::Log(base)), 1) = (variable.as_atom(), times) {
                    return power(base, &term.over(&variable.into())?, assumptions);
                }
            }
            repeated(term, Atom::Exp)
        };
        exponent.terms().iter().map(factor).product()
    })
}

/// `base` to any real power. A negative base needs a whole exponent.
pub fn power(base: &Value, exponent: &Value, assumptions: &Assumptions) -> Result<Value> {
    if let Some(whole) = exponent.as_integer() {
        return whole_power(base, whole);
    }
    by_cases(exponent, assumptions, &|exponent, assumptions| {
        by_cases(
            base,
            assumptions,
            &|base, assumptions| match exponent.as_rational() {
                Some(ratio) if ratio.is_integer() => whole_power(base, ratio.numer()),
                _ if base.is_zero() => power_of_zero(exponent, assumptions),
                Some(ratio) if *ratio.denom() == 2.into() => {
                    Ok(whole_power(base, ratio.floor().numer())? * sqrt(base, assumptions)?)
                }
                _ => split_power(base, exponent, assumptions),
            },
        )
    })
}

/// (−1) to a whole power.
pub(super) fn alternating(exponent: &Value) -> Value {
    let terms = exponent.terms();
    let odd = terms
        .iter()
        .filter(|term| term.coefficient().numer().is_odd());
    odd.map(|term| {
        // nᵏ is odd just when n is.
        let symbols: Value = term.variables().map(Value::from).product();
        if symbols.is_one() {
            -symbols
        } else {
            Atom::Power([Value::from(-1), symbols]).into()
        }
    })
    .product()
}

fn whole_power(base: &Value, exponent: &Integer) -> Result<Value> {
    if base
        .as_rational()
        .is_some_and(|n| n.abs() == Integer::from(1).into())
    {
        return Ok(base.pow(exponent.is_odd().into()));
    }
    let exponent = exponent.to_i64();
    base.checked_pow(exponent.ok_or(AlgebraError::TooLarge(Limit::Exponent))?)
}

fn power_of_zero(exponent: &Value, assumptions: &Assumptions) -> Result<Value> {
    if assumptions.is_positive(exponent) {
        Ok(Value::zero())
    } else {
        Err(AlgebraError::DivisionByZero)
    }
}

fn split_power(base: &Value, exponent: &Value, assumptions: &Assumptions) -> Result<Value> {
    let bases = Bases::of(base, assumptions)?;
    let mut product = exp(&(bases.logarithm * exponent), assumptions)?;
    for (base, own) in &bases.positive {
        product = product * power_of_positive(base, &(own * exponent), assumptions)?;
    }
    if is_whole(exponent) {
        if bases.rest.leads_with_minus() {
            product = product * alternating(exponent);
        }
        for (factor, own) in bases.rest.factored().factors {
            let exponent = exponent * Value::from(i64::from(own));
            product = product * power_of_base(&factor, &exponent, assumptions)?;
        }
    } else if assumptions.is_positive(&-&bases.rest) {
        return Err(AlgebraError::undefined(format!(
            "`{base}` is negative, so its power `{exponent}` is not real unless that is a whole number"
        )));
    } else if !bases.rest.is_one() {
        product = product * power_of_base(&bases.rest, exponent, assumptions)?;
    }
    Ok(product)
}

/// Whole powers of a + b√c are written with the base b√c − a. Recurrences that die away have such
/// roots, as √3 − 2, and their solutions are then rational in one atom.
fn power_of_positive(base: &Value, exponent: &Value, assumptions: &Assumptions) -> Result<Value> {
    let Some((rational, radical)) = surd_parts(base).filter(|_| base.is_constant()) else {
        return power_of_base(base, exponent, assumptions);
    };
    let (whole, others): (Vec<Value>, Vec<Value>) =
        exponent.terms().into_iter().partition(is_whole);
    let whole: Value = whole.iter().sum();
    let conjugate = radical - rational;
    Ok(power(&(base * &conjugate), &whole, assumptions)?
        * power_of_base(&conjugate, &-whole, assumptions)?
        * power_of_base(base, &others.iter().sum(), assumptions)?)
}

fn power_of_base(base: &Value, exponent: &Value, assumptions: &Assumptions) -> Result<Value> {
    let atom = |exponent| Atom::Power([base.clone(), exponent]);
    let factor = |term: &Value| match term.as_rational() {
        Some(ratio) if *ratio.denom() <= 2.into() => power(base, term, assumptions),
        Some(ratio) => {
            let whole = ratio.floor();
            Ok(whole_power(base, whole.numer())? * repeated(&(ratio - whole).into(), atom)?)
        }
        None => repeated(term, atom),
    };
    exponent.terms().iter().map(factor).product()
}

/// The exponential `atom` at one term, as a whole power of an atom whose own term has a plus sign.
fn repeated(term: &Value, atom: impl Fn(Value) -> Atom) -> Result<Value> {
    let multiple = term.coefficient().numer();
    let times = match multiple.to_i64() {
        Some(small) if (-MOST_REPEATS..=MOST_REPEATS).contains(&small) => small,
        _ if multiple.is_negative() => -1,
        _ => 1,
    };
    let unit = term.scaled(&Rational::new(1.into(), times.into()));
    Value::from(Variable::from(atom(unit))).checked_pow(times)
}
