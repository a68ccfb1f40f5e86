//! Elimination that names each new coefficient, so that the answer grows no faster than the system.
//!
//! For a tridiagonal system this is the algorithm of Thomas (1949): uₖ = gₖ + cₖ uₖ₊₁, where cₖ and gₖ
//! follow from cₖ₋₁ and gₖ₋₁. Each unknown is taken from the first equation that holds it, which
//! keeps the pivots on the diagonal, and so the formulas steady in floating point too.

use super::Form;
use crate::algebra::error::{AlgebraError, Limit, Result};
use crate::algebra::name::Name;
use crate::algebra::value::Value;

/// The unknowns `0..count` in named parts, from equations that determine them.
pub fn solve(equations: Vec<Form>, count: usize) -> Result<Vec<Value>> {
    let mut by_first_unknown: Vec<Vec<(usize, Form)>> = vec![Vec::new(); count];
    let file = |rows: &mut [Vec<_>], place: usize, row: Form| {
        if let Some(&(first, _)) = row.terms.first() {
            rows[first].push((place, row));
        }
    };
    for (place, equation) in equations.into_iter().enumerate() {
        file(&mut by_first_unknown, place, equation);
    }
    let mut pivots = Vec::with_capacity(count);
    for unknown in 0..count {
        let mut rows = std::mem::take(&mut by_first_unknown[unknown]);
        rows.sort_by_key(|(place, _)| *place);
        let first = (rows
            .iter()
            .position(|(_, row)| is_surely_nonzero(&row.terms[0].1)))
        .ok_or(AlgebraError::TooLarge(Limit::Terms))?;
        let (_, mut pivot) = rows.remove(first);
        let (_, coefficient) = pivot.terms.remove(0);
        let solved = named(pivot.scaled(&-coefficient.recip()?), unknown + 1)?;
        for (place, mut row) in rows {
            let (_, mut multiple) = row.terms.remove(0);
            // In a wide band, a row would otherwise double in length with each unknown that leaves it.
            if multiple.has_parts() {
                multiple =
                    multiple.named(Name::new(&format!("m_{}_{}", place + 1, unknown + 1)))?;
            }
            let row = row.plus_multiple(&multiple, &solved);
            Limit::Terms.admit(row.size())?;
            file(&mut by_first_unknown, place, row);
        }
        pivots.push(solved);
    }
    let mut values = vec![Value::zero(); count];
    for (unknown, pivot) in pivots.iter().enumerate().rev() {
        values[unknown] = (pivot.at(&values)).named(Name::new(&format!("u_{}", unknown + 1)))?;
    }
    Ok(values)
}

/// What is not zero at one point is not identically zero.
fn is_surely_nonzero(value: &Value) -> bool {
    let sign = value.probe().and_then(|probe| probe.sign());
    sign.is_some_and(|sign| sign.is_ne())
}

/// The row of unknown `number`, counted from 1, with a name for each coefficient.
fn named(row: Form, number: usize) -> Result<Form> {
    let is_chain = row.terms.len() == 1;
    let terms = row.terms.into_iter().map(|(unknown, coefficient)| {
        let label = match is_chain {
            true => format!("c_{number}"),
            false => format!("c_{number}_{}", unknown + 1),
        };
        Ok((unknown, coefficient.named(Name::new(&label))?))
    });
    Ok(Form {
        terms: terms.collect::<Result<_>>()?,
        constant: row.constant.named(Name::new(&format!("g_{number}")))?,
    })
}
