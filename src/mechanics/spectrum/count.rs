//! How many eigenvalues lie below a number (Wittrick and Williams 1971), in interval arithmetic.
//!
//! The count is that of the negative pivots of the stiffness matrix, and of the eigenvalues that
//! the pieces have with their ends clamped. A piece is halved until it is too short to have any,
//! its series is summed there, and the halves are joined again, with their own pivots counted.

use std::collections::BTreeMap;

use super::mesh::{Mesh, Piece, parameter};
use crate::algebra::enclosure::Enclosure;
use crate::algebra::linear::Form;
use crate::algebra::number::Rational;
use crate::algebra::value::Value;
use crate::algebra::waves::Matrix;

/// What is known at one value of the parameter.
#[derive(Clone, Debug)]
pub struct Count {
    /// `usize::MAX` where the law of a piece has ceased to hold.
    pub below: usize,
    /// A smooth function whose zeros are the eigenvalues, but for its sign.
    pub determinant: Enclosure,
}

/// A mesh with no symbol but the parameter.
#[derive(Debug)]
pub struct Counter {
    mesh: Mesh,
    kinds: Vec<Kind>,
    /// For each piece, its place among the kinds.
    places: Vec<usize>,
}

/// What equal pieces share.
#[derive(Debug)]
struct Kind {
    piece: usize,
    invariants: [Value; 2],
    weights: [Matrix; 4],
}

/// A square block of one or two rows.
#[derive(Clone)]
struct Block(Vec<Vec<Enclosure>>);

/// The forces at the ends of a piece for unit displacements there: at its start, from its end to
/// its start, and at its end.
struct Stiffness {
    blocks: [Block; 3],
    clamped: Count,
}

impl Counter {
    pub fn new(mesh: Mesh) -> Self {
        let (mut kinds, mut places) = (Vec::<Kind>::new(), Vec::new());
        for (index, piece) in mesh.pieces.iter().enumerate() {
            let known = kinds
                .iter()
                .position(|own| mesh.pieces[own.piece].is_like(piece));
            places.push(known.unwrap_or(kinds.len()));
            if known.is_none() {
                kinds.push(Kind {
                    piece: index,
                    invariants: piece.law.invariants(),
                    weights: piece.law.weights(),
                });
            }
        }
        Self {
            mesh,
            kinds,
            places,
        }
    }

    /// `None` if `bits` are too few to tell the sign of a pivot.
    pub fn at(&self, point: &Rational, bits: u32) -> Option<Count> {
        let (symbol, point) = (parameter(), Enclosure::of(point, bits));
        let number = |value: &Value| match value.as_rational() {
            Some(own) => Some(Enclosure::of(own, bits)),
            None => value.enclose_over(&symbol, point.clone()).ok()?,
        };
        let mut total = Count {
            below: 0,
            determinant: Enclosure::integer(1, bits),
        };
        let mut stiffnesses = Vec::new();
        let factorials = reciprocal_factorials(bits);
        for kind in &self.kinds {
            let piece = &self.mesh.pieces[kind.piece];
            if number(&piece.margin)?.strict_sign()?.is_lt() {
                return Some(Count {
                    below: usize::MAX,
                    ..total
                });
            }
            stiffnesses.push(kind.stiffness(piece, &number, &factorials)?);
        }
        let mut rows = vec![BTreeMap::<usize, Enclosure>::new(); self.mesh.size];
        let mut add = |size: &Enclosure, one: &Form, other: &Form| {
            for (row, first) in one.terms() {
                let first = size * &number(first)?;
                for (column, second) in other.terms().iter().filter(|own| own.0 >= *row) {
                    accumulate(&mut rows[*row], *column, &first * &number(second)?);
                }
            }
            Some(())
        };
        for (piece, place) in self.mesh.pieces.iter().zip(&self.places) {
            let (Stiffness { blocks, clamped }, [start, end]) = (&stiffnesses[*place], &piece.ends);
            total.include(clamped.below, &clamped.determinant);
            for (i, j) in (0..start.len()).flat_map(|i| (0..start.len()).map(move |j| (i, j))) {
                add(&blocks[0].0[i][j], &start[i], &start[j])?;
                add(&blocks[1].0[i][j], &start[i], &end[j])?;
                add(&blocks[1].0[i][j], &end[j], &start[i])?;
                add(&blocks[2].0[i][j], &end[i], &end[j])?;
            }
        }
        for (stiffness, movement) in &self.mesh.lumps {
            add(&number(stiffness)?, movement, movement)?;
        }
        for index in 0..rows.len() {
            let mut row = std::mem::take(&mut rows[index]);
            let pivot = row.remove(&index)?;
            total.include(pivot.strict_sign()?.is_lt().into(), &pivot);
            let inverse = -&pivot.recip()?;
            for (later, entry) in &row {
                let multiple = entry * &inverse;
                for (column, other) in row.range(later..) {
                    accumulate(&mut rows[*later], *column, &multiple * other);
                }
            }
        }
        Some(total)
    }
}

fn accumulate(row: &mut BTreeMap<usize, Enclosure>, column: usize, term: Enclosure) {
    row.entry(column)
        .and_modify(|own| *own = &*own + &term)
        .or_insert(term);
}

impl Count {
    fn include(&mut self, below: usize, factor: &Enclosure) {
        self.below = self.below.saturating_add(below);
        self.determinant = &self.determinant * factor;
    }
}

/// 1/0!, 1/1!, … until they are lost beside 1 at this precision.
fn reciprocal_factorials(bits: u32) -> Vec<Enclosure> {
    let mut all = vec![Enclosure::integer(1, bits)];
    let mut lost = 0;
    while lost < bits + 16 {
        let next = all.len() as u32;
        let share = Enclosure::of(&Rational::new_raw(1.into(), next.into()), bits);
        all.push(&all[all.len() - 1] * &share);
        lost += next.ilog2();
    }
    all
}

impl Kind {
    fn stiffness(
        &self,
        piece: &Piece,
        number: &dyn Fn(&Value) -> Option<Enclosure>,
        factorials: &[Enclosure],
    ) -> Option<Stiffness> {
        let ([a, b], law) = (&self.invariants, &piece.law.0);
        let (a, b, whole) = (number(a)?, number(b)?, number(&piece.length)?);
        // The square of the largest rate, with no effect allowed to offset another.
        let mut bound = b.to_f64().abs().sqrt();
        for (i, j) in (0..law.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            if !law[i][j].is_zero() && !law[j][i].is_zero() {
                bound += (&number(&law[i][j])? * &number(&law[j][i])?).to_f64().abs();
            }
        }
        let angle = bound.sqrt() * whole.to_f64();
        angle.is_finite().then_some(())?;
        let halvings = (libm::ilogb(angle.max(0.25)) + 2).max(0);
        let functions = impulse_response([a, b], &whole.scaled(-i128::from(halvings)), factorials);
        let size = law.len() / 2;
        let block = |rows: usize, columns: usize| {
            let entry = |i: usize, j: usize| {
                let terms = self.weights.iter().map(|own| &own.0[rows + i][columns + j]);
                let mut terms = terms.zip(&functions).filter(|(own, _)| !own.is_zero());
                terms.try_fold(Enclosure::integer(0, 1), |sum, (own, function)| {
                    Some(&sum + &(&number(own)? * function))
                })
            };
            let row = |i| (0..size).map(|j| entry(i, j)).collect::<Option<_>>();
            (0..size).map(row).collect::<Option<_>>().map(Block)
        };
        let flexibility = block(0, size)?;
        let inverse = flexibility.inverse()?;
        let mut own = Stiffness {
            blocks: [
                inverse.times(&block(0, 0)?),
                inverse.negated(),
                block(size, size)?.times(&inverse),
            ],
            clamped: Count {
                below: 0,
                determinant: flexibility.determinant(),
            },
        };
        for _ in 0..halvings {
            own = own.doubled()?;
        }
        Some(own)
    }
}

/// g, g′, g″ and g‴ at `length`, for the g of [`Exponential`](crate::algebra::waves::Exponential).
/// The length is so short that no coefficient of the series exceeds its factorial's reciprocal.
fn impulse_response(
    [a, b]: [Enclosure; 2],
    length: &Enclosure,
    factorials: &[Enclosure],
) -> [Enclosure; 4] {
    let (square, bits) = (length * length, length.bits());
    let (a, b) = (-&(&a * &square), -&(&b * &square.powi(2)));
    let count = (factorials.len() - 2) / 2;
    let mut terms = vec![Enclosure::integer(1, bits), a.clone()];
    while terms.len() < count {
        terms.push(&(&a * &terms[terms.len() - 1]) + &(&b * &terms[terms.len() - 2]));
    }
    let rest = factorials[2 * count].scaled(1);
    let rest = (-&rest).hull(rest);
    [3, 2, 1, 0].map(|power: usize| {
        let terms = terms.iter().zip(factorials[power..].iter().step_by(2));
        let sum = terms.fold(rest.clone(), |sum, (term, share)| &sum + &(term * share));
        &sum * &length.powi(power as u32)
    })
}

impl Stiffness {
    /// That of two such pieces end to end.
    fn doubled(self) -> Option<Self> {
        let [start, across, end] = &self.blocks;
        let middle = start.plus(end);
        let (give, back) = (middle.inverse()?.negated(), across.transposed());
        let mut clamped = self.clamped.clone();
        clamped.include(self.clamped.below, &self.clamped.determinant);
        clamped.include(middle.negative_eigenvalues()?, &middle.determinant());
        let carried = across.times(&give);
        let blocks = [
            start.plus(&carried.times(&back)),
            carried.times(across),
            end.plus(&back.times(&give).times(across)),
        ];
        Some(Self { blocks, clamped })
    }
}

impl Block {
    fn with(&self, entry: impl Fn(usize, usize) -> Enclosure) -> Self {
        let size = self.0.len();
        Self(
            (0..size)
                .map(|i| (0..size).map(|j| entry(i, j)).collect())
                .collect(),
        )
    }

    fn plus(&self, other: &Self) -> Self {
        self.with(|i, j| &self.0[i][j] + &other.0[i][j])
    }

    fn negated(&self) -> Self {
        self.with(|i, j| -&self.0[i][j])
    }

    fn transposed(&self) -> Self {
        self.with(|i, j| self.0[j][i].clone())
    }

    fn times(&self, other: &Self) -> Self {
        self.with(|i, j| {
            let term = |k: usize| &self.0[i][k] * &other.0[k][j];
            (1..self.0.len()).fold(term(0), |sum, k| &sum + &term(k))
        })
    }

    fn determinant(&self) -> Enclosure {
        match &self.0[..] {
            [first, second] => &(&first[0] * &second[1]) - &(&first[1] * &second[0]),
            only => only[0][0].clone(),
        }
    }

    fn inverse(&self) -> Option<Self> {
        let scale = self.determinant().recip()?;
        Some(self.with(|i, j| match (self.0.len(), i == j) {
            (1, _) => scale.clone(),
            (_, true) => &self.0[1 - i][1 - i] * &scale,
            (_, false) => -&(&self.0[i][j] * &scale),
        }))
    }

    /// Of a symmetric block.
    fn negative_eigenvalues(&self) -> Option<usize> {
        Some(match self.determinant().strict_sign()?.is_lt() {
            true => 1,
            false if self.0[0][0].strict_sign()?.is_lt() => 2,
            false => 0,
        })
    }
}
