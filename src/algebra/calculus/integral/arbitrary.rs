//! Antiderivatives of terms that are linear in an arbitrary function, or in an integral of one.

use super::range::IntegrationRange;
use super::{Technique, antiderivative};
use crate::algebra::arbitrary::{self, Operation};
use crate::algebra::calculus::derivative;
use crate::algebra::error::Result;
use crate::algebra::value::{Value, Variable};

/// The symbol of an arbitrary function that changes with the dummy in `value`.
pub fn moving_function(value: &Value, range: &IntegrationRange<'_>) -> Option<Variable> {
    if !value.holds_arbitrary_function() {
        return None;
    }
    let atoms = value.all_variables().into_iter();
    let mut moving = atoms.filter(|atom| atom.depends_on(&range.dummy));
    moving.find_map(|atom| Some(atom.as_arbitrary()?.function.clone()))
}

/// As [`antiderivative::antiderivative`], for a `value` in which `function` moves.
pub fn antiderivative(
    value: &Value,
    function: &Variable,
    range: &IntegrationRange<'_>,
    technique: Technique,
) -> Result<Option<Value>> {
    let dummy = &range.dummy;
    let refusal = || arbitrary::refusal(function, "only what is linear in it can be integrated");
    let moves = |v: &Variable| v.as_arbitrary().is_some() && v.depends_on(dummy);
    let term = |(atom, factor): (Value, Value)| {
        if moving_function(&factor, range).is_some() {
            return Err(refusal());
        }
        if atom.is_one() {
            return antiderivative::antiderivative(&factor, range, technique);
        }
        let found = atom.as_variable().and_then(Variable::as_arbitrary);
        let found = found.ok_or_else(refusal)?;
        let line = found.point.coefficients_in(dummy);
        let Some([offset, rate]) = line.as_deref() else {
            let lack = "it can be integrated only where its argument is linear";
            return Err(arbitrary::refusal(function, lack));
        };
        let by_parts = |whole: Value, rest: Value| {
            let rest = antiderivative::antiderivative(&rest, range, technique)?;
            Ok(rest.map(|rest| whole - rest))
        };
        match found.operation {
            Operation::Derivative(0) => {
                // The function's own argument becomes the variable of integration.
                let point = Value::from(arbitrary::dummy());
                let old = (&point - offset).over(rate)?;
                let inside = match range.known.compare(range.from, range.to) {
                    Some(order) if order.is_lt() => {
                        range.known.with_between(&old, [range.from, range.to])
                    }
                    _ => range.known.clone(),
                };
                let kernel = factor.substitute(dummy, &old, &inside)?.over(rate)?;
                arbitrary::integral_to(found.function, &kernel, found.point, range.known).map(Some)
            }
            Operation::Derivative(order) => {
                let mut lower = arbitrary::applied(found.function, found.point.clone())?;
                for _ in 1..order {
                    lower = derivative(&lower, dummy)?.over(rate)?;
                }
                let lower = lower.over(rate)?;
                by_parts(&lower * &factor, derivative(&factor, dummy)? * lower)
            }
            Operation::Integral(kernel) if kernel.depends_on(dummy) => {
                let lack = "its integral cannot be integrated by a symbol of the kernel";
                Err(arbitrary::refusal(function, lack))
            }
            Operation::Integral(_) => {
                match antiderivative::antiderivative(&factor, range, technique)? {
                    Some(whole) => by_parts(&atom * &whole, derivative(&atom, dummy)? * whole),
                    None => Ok(None),
                }
            }
        }
    };
    value.collect_by(moves).into_iter().map(term).sum()
}
