//! The exact equations of a mesh, and their determinant.
//!
//! The unknowns are the coordinates, and the forces at the start of each piece, so no equation
//! divides by anything, and the determinant has no poles.

use std::collections::BTreeMap;

use super::mesh::{Mesh, Piece};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::{AlgebraError, Limit, Result};
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::algebra::waves::{self, Exponential};
use crate::budget;
use crate::mechanics::X;

/// A determinant with more terms is of no use to a reader.
const MOST_TERMS: usize = 3_000;

pub struct Equations {
    pub rows: Vec<Form>,
    /// For each piece, its first displacement as a function of the distance from its start.
    pub curves: Vec<Form>,
}

impl Equations {
    pub fn of(mesh: &Mesh, known: &Assumptions) -> Result<Self> {
        let at_end = |piece: &Piece, curve: &Value| curve.substitute(X, &piece.length, known);
        Self::with_ends(mesh, &at_end, known)
    }

    /// The same, where `reached` gives the value of a function of `x` at the end of a piece.
    pub fn with_ends(
        mesh: &Mesh,
        reached: &dyn Fn(&Piece, &Value) -> Result<Value>,
        known: &Assumptions,
    ) -> Result<Self> {
        let mut rows = vec![Form::zero(); mesh.size];
        let mut push = |movement: &Form, force: &Form| {
            for (coordinate, share) in movement.terms() {
                rows[*coordinate] = rows[*coordinate].plus_multiple(share, force);
            }
        };
        let (mut fits, mut curves) = (Vec::new(), Vec::new());
        for piece in &mesh.pieces {
            let ([first, last], law) = (&piece.ends, Exponential::new(&piece.law, known)?);
            let forces = (0..first.len()).map(|own| Form::unknown(mesh.size + fits.len() + own));
            let start: Vec<Form> = first.iter().cloned().chain(forces).collect();
            let columns = (0..start.len()).map(|own| law.free(own, &Value::zero(), known));
            let columns = columns.collect::<Result<Vec<_>>>()?;
            let along =
                |row: usize| Form::combination(columns.iter().map(|own| &own[row]).zip(&start));
            let at_end = |row| along(row).mapped(|own| reached(piece, own));
            for (index, movement) in last.iter().enumerate() {
                fits.push(at_end(index)?.minus(movement));
                push(
                    &first[index],
                    &start[first.len() + index].scaled(&Value::from(-1)),
                );
                push(movement, &at_end(first.len() + index)?);
            }
            curves.push(along(0));
        }
        for (stiffness, movement) in &mesh.lumps {
            push(movement, &movement.scaled(stiffness));
        }
        rows.extend(fits);
        Ok(Self { rows, curves })
    }
}

/// The determinant of `rows` but for its sign, by minors, so that nothing is divided. A minor is
/// dropped once it has passed over a column that no later row holds.
pub fn determinant(rows: &[Form]) -> Result<Value> {
    let too_large = AlgebraError::TooLarge(Limit::Terms);
    if rows.len() > u128::BITS as usize {
        return Err(too_large);
    }
    let columns = |row: &Form| row.terms().iter().fold(0_u128, |all, own| all | 1 << own.0);
    let mut rows: Vec<&Form> = rows.iter().collect();
    let (mut minors, mut met) = (BTreeMap::from([(0_u128, Value::one())]), 0_u128);
    while let Some(next) =
        (0..rows.len()).min_by_key(|own| (columns(rows[*own]) & !met).count_ones())
    {
        budget::heed()?;
        let row = rows.remove(next);
        met |= columns(row);
        let closed = rows.iter().fold(met, |all, own| all & !columns(own));
        let mut terms: BTreeMap<u128, Vec<Value>> = BTreeMap::new();
        for (used, minor) in &minors {
            for (column, entry) in row.terms() {
                let taken = used | 1 << column;
                if taken != *used && closed & !taken == 0 {
                    let is_odd = (used >> column).count_ones() % 2 == 1;
                    let term = minor * entry;
                    terms
                        .entry(taken)
                        .or_default()
                        .push(if is_odd { -term } else { term });
                }
            }
        }
        let sums = terms
            .into_iter()
            .map(|(used, all)| Ok((used, waves::harmonic(&all.iter().sum())?)));
        minors = sums.collect::<Result<_>>()?;
        minors.retain(|_, own| !own.is_zero());
        if minors.values().map(Value::size).sum::<usize>() > MOST_TERMS {
            return Err(too_large);
        }
    }
    Ok(minors.into_values().sum())
}
