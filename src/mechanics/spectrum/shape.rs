//! The shape that goes with an eigenvalue: a solution of the exact equations other than zero.

use super::equations::Equations;
use super::exact;
use super::mesh::{Mesh, parameter};
use super::root::Root;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::enclosure::Enclosure;
use crate::algebra::error::{AlgebraError, Result};
use crate::algebra::extremes::{Extremum, Goal, Objective, SignOracle};
use crate::algebra::number::Rational;
use crate::algebra::value::{Side, Value};
use crate::algebra::{estimate, functions, waves};
use crate::mechanics::X;

/// What is left for the shape when the growing waves have cancelled.
const SPARE_BITS: f64 = 128.0;
const MOST_BITS: f64 = 4_000.0;

/// How a member moves, as functions of `x` in the mesh's unit of length.
#[derive(Clone, Debug)]
pub struct Displaced {
    pub length: Value,
    /// Toward its right-hand side.
    pub across: Value,
    /// From its start to its end, taken as linear between the two.
    pub along: Value,
}

fn undecided() -> AlgebraError {
    AlgebraError::unsupported(
        "the shape of this mode cannot be found to enough digits",
        "ask for a lower mode",
    )
}

/// The mode after `index` others, whose largest deflection is 1. Of the modes that share an
/// eigenvalue, any independent ones serve.
pub fn of(
    mesh: &Mesh,
    (root, eigenvalue): (&Root, &Value),
    index: usize,
    power: u32,
) -> Result<Vec<Displaced>> {
    let known = Assumptions::default();
    let (_, sharing) = root.narrowed(super::root::USUAL_BITS)?;
    let is_plain = !eigenvalue.holds_any(&|own| own.definition().is_some());
    let exact = is_plain
        .then(|| exact::null_space(mesh, eigenvalue))
        .flatten();
    let exact = exact.and_then(|(equations, system)| {
        let chosen = *system.free_unknowns().get(index - sharing.start)?;
        Some((
            equations,
            system
                .solution(|own| i64::from(own == chosen).into())
                .ok()?,
        ))
    });
    let (equations, values) = match exact {
        Some(found) => found,
        None => in_numbers(mesh, root, index, power)?,
    };
    let tidy = |own: &Value| match own.is_approximate() {
        true => waves::condensed(own, "c"),
        false => waves::lowest_terms(own),
    };
    let mut members = Vec::new();
    for (member, line) in mesh.lines.iter().enumerate() {
        let share = Value::coordinate().over(&line.length)?;
        let [mut across, along] = [&line.across, &line.along].map(|ends| {
            let [first, last] = ends.each_ref().map(|own| own.at(&values));
            (last - &first) * &share + first
        });
        for (piece, curve) in mesh.pieces.iter().zip(&equations.curves) {
            if let Some((_, start)) = piece.place.as_ref().filter(|own| own.0 == member) {
                let distance = Value::coordinate() - start;
                let own = tidy(&curve.at(&values).substitute(X, &distance, &known)?)?;
                across = (own - &across) * functions::step(&distance, &known)? + across;
                across = functions::without_implied_steps(&across, &known)?;
            }
        }
        let length = line.length.clone();
        members.push(Displaced {
            length,
            across,
            along,
        });
    }
    if let Some(scale) = largest(&members)?.and_then(|own| own.recip().ok()) {
        for own in &mut members {
            (own.across, own.along) = (&own.across * &scale, &own.along * &scale);
        }
    }
    Ok(members)
}

/// The deflection that is largest in size, the first of them if several are.
fn largest(members: &[Displaced]) -> Result<Option<Value>> {
    let mut best: Option<(f64, Value)> = None;
    for member in members.iter().filter(|own| !own.across.is_zero()) {
        let curve = Objective {
            value: member.across.clone(),
            others: Vec::new(),
            variable: X.clone(),
            lower: vec![Value::zero()],
            upper: vec![member.length.clone()],
            switches: Vec::new(),
            sweep: None,
            inner: None,
        };
        let mut oracle = SignOracle::new(Assumptions::default(), Vec::new(), usize::MAX);
        let found = curve
            .find(Goal::Place(Extremum::Largest), &mut oracle)
            .map_err(|_| undecided())?;
        let side = found.peak.and_then(|own| own.side).unwrap_or(Side::Left);
        // A peak is flat, so a float for its place scales the mode as well, and costs the curve no digits.
        let near = found
            .value
            .is_approximate()
            .then(|| Rational::from_float(found.value.to_f64().ok()?));
        let place = near.flatten().map_or(found.value, Value::from);
        let height = member
            .across
            .approach(X, &place, side, &Assumptions::default())?;
        let height = estimate::collapsed(&height)?;
        let size = height.to_f64()?.abs();
        // Peaks that differ only in their errors are equal.
        if best.as_ref().is_none_or(|own| size > own.0 * (1.0 + 1e-9)) {
            best = Some((size, height));
        }
    }
    Ok(best.map(|own| own.1))
}

/// The equations at the eigenvalue, and their solution by elimination with complete pivoting.
fn in_numbers(
    mesh: &Mesh,
    root: &Root,
    index: usize,
    power: u32,
) -> Result<(Equations, Vec<Value>)> {
    let (symbol, known) = (parameter(), Assumptions::default());
    let (rough, _) = root.narrowed(super::root::USUAL_BITS)?;
    let number = |own: &Value| {
        own.enclose_over(&symbol, rough.clone())
            .ok()
            .flatten()
            .map_or(0.0, |own| own.to_f64().abs())
    };
    let growth = mesh.pieces.iter().map(|piece| {
        let [a, b] = piece.law.invariants();
        (number(&a) + number(&b).sqrt()).sqrt() * number(&piece.length)
    });
    let bits = SPARE_BITS + 5.0 * growth.fold(0.0, f64::max) + 2.0 * mesh.size as f64;
    let bits = (bits < MOST_BITS)
        .then_some(bits as u32)
        .ok_or_else(undecided)?;
    let (mut base, sharing) = root.narrowed(bits)?;
    for _ in 0..power.ilog2() {
        base = base.sqrt().ok_or_else(undecided)?;
    }
    let eigenvalue = estimate::settled(base).pow(power);
    let equations = Equations::of(&mesh.at(&[(symbol.clone(), eigenvalue)], &known)?, &known)?;
    let (size, zero) = (equations.rows.len(), Enclosure::integer(0, bits));
    let mut rows = vec![vec![zero.clone(); size]; size];
    for (row, form) in rows.iter_mut().zip(&equations.rows) {
        for (column, entry) in form.terms() {
            row[*column] = entry.enclose(bits)?.ok_or_else(undecided)?;
        }
    }
    let (mut free, mut pivots): (Vec<usize>, _) = ((0..size).collect(), Vec::new());
    while free.len() > sharing.len() {
        let entries = (0..rows.len()).flat_map(|row| free.iter().map(move |column| (row, *column)));
        let weight = |&(row, column): &(usize, usize)| rows[row][column].to_f64().abs();
        let entries = entries.filter(|&(row, column)| rows[row][column].strict_sign().is_some());
        let (row, column) = entries
            .max_by(|one, other| weight(one).total_cmp(&weight(other)))
            .ok_or_else(undecided)?;
        let pivot = rows.swap_remove(row);
        let scale = -&pivot[column].recip().ok_or_else(undecided)?;
        free.retain(|own| *own != column);
        let solved: Vec<(usize, Enclosure)> = free
            .iter()
            .map(|&own| (own, &pivot[own] * &scale))
            .collect();
        for row in rows.iter_mut().filter(|own| !own[column].is_zero()) {
            for (other, share) in &solved {
                row[*other] = &row[*other] + &(&row[column] * share);
            }
        }
        pivots.push((column, solved));
    }
    let mut values = vec![zero.clone(); size];
    values[*free.get(index - sharing.start).ok_or_else(undecided)?] = Enclosure::integer(1, bits);
    for (column, solved) in pivots.iter().rev() {
        let terms = solved.iter().map(|(other, share)| share * &values[*other]);
        values[*column] = terms.fold(zero.clone(), |sum, term| &sum + &term);
    }
    let value = |own: Enclosure| match own.strict_sign() {
        Some(_) => estimate::settled(own),
        None => Value::zero(),
    };
    Ok((equations, values.into_iter().map(value).collect()))
}
