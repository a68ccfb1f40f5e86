//! Values whose long coefficients are each kept as one variable.
//!
//! With waves of several lengths, the exact solution of a system doubles in size with each of them.
//! Here a coefficient that is a number becomes an estimate, which keeps its formula and can be
//! worked out to any precision. One that holds symbols becomes a named part.

use std::collections::BTreeSet;

use super::{is_wave, without_phases};
use crate::algebra::error::Result;
use crate::algebra::estimate;
use crate::algebra::linear::Form;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};

const X: &Variable = &Variable::Coordinate;

/// `value` as a sum of functions of `x` and of the symbols that only multiply, each with one
/// variable for its coefficient. A part would like the name `label`.
pub fn condensed(value: &Value, label: &str) -> Result<Value> {
    let value = without_phases(value, X)?;
    let is_opaque =
        |own: &&Variable| (is_wave(own) || own.as_part().is_some()) && !own.depends_on(X);
    let below = value
        .denominator_sums()
        .flat_map(|(sum, _)| sum.variables());
    let inner = value.variables().filter(is_opaque).chain(below);
    let inner: BTreeSet<Variable> = inner.flat_map(|own| Value::from(own).symbols()).collect();
    if inner.contains(X) {
        return Ok(value);
    }
    let is_kept = |own: &Variable| {
        own.depends_on(X)
            || own.as_step().is_some()
            || !own.is_constant() && !inner.iter().any(|symbol| own.depends_on(symbol))
    };
    let term = |(kept, coefficient): (Value, Value)| {
        let is_single = coefficient.as_rational().is_some()
            || coefficient.is_approximate() && coefficient.primitive().as_variable().is_some();
        Ok(kept
            * match coefficient.is_constant() {
                _ if is_single => coefficient,
                true => estimate::kept(&coefficient)?,
                false => coefficient.named(Name::new(label))?,
            })
    };
    value.collect_by(is_kept).into_iter().map(term).sum()
}

/// The unknowns `0..count`, condensed, if `equations` determine them.
pub fn solve_condensed(equations: &[Form], count: usize) -> Result<Option<Vec<Value>>> {
    let short = |form: &Form, unknown: usize| {
        form.mapped(|own| condensed(own, &format!("c_{}", unknown + 1)))
    };
    let rows = equations
        .iter()
        .enumerate()
        .map(|(index, own)| short(own, index));
    let (mut rows, mut pivots) = (rows.collect::<Result<Vec<_>>>()?, Vec::new());
    for unknown in 0..count {
        let is_pivot = |row: &Form| {
            let probe = row.coefficient(unknown).probe();
            probe.is_some_and(|own| own.strict_sign().is_some())
        };
        let Some(first) = rows.iter().position(is_pivot) else {
            return Ok(None);
        };
        let row = rows.remove(first);
        let without = |row: &Form| row.renumbered(|own| (own != unknown).then_some(own));
        let solved = short(
            &without(&row).scaled(&-row.coefficient(unknown).recip()?),
            unknown,
        )?;
        for row in &mut rows {
            let multiple = row.coefficient(unknown);
            if !multiple.is_zero() {
                *row = short(&without(row).plus_multiple(&multiple, &solved), unknown)?;
            }
        }
        pivots.push(solved);
    }
    let mut values = vec![Value::zero(); count];
    for (unknown, pivot) in pivots.iter().enumerate().rev() {
        values[unknown] = condensed(&pivot.at(&values), &format!("u_{}", unknown + 1))?;
    }
    Ok(Some(values))
}
