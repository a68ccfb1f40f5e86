//! Rules out, in floats, the parts of cells that cannot hold the greatest value.
//!
//! It needs polynomials whose symbols only scale them. Each cell has a margin far above its
//! rounding errors, and a part is dropped only if it stays below a value that is surely taken.

use std::collections::BTreeMap;

use super::bernstein::Patch;
use super::cells::{Boundary, Cell, Plane};
use super::kernel::Piece;
use crate::algebra::extremes::oracle::SignOracle;
use crate::algebra::value::{Side, Value};

/// The margin, as a share of the sum of the sizes of a cell's terms. Rounding costs about 1e-16 of
/// that in each of some hundred operations, and 1e-13 in each power of a position.
const MARGIN: f64 = 1e-10;

/// A position is rounded to a share of the whole extent, so no distance counts as less than this of it.
const LEAST_REACH: f64 = 1e-3;

/// The greatest value is sought to this many margins. More precision would rule out little more.
const SLACK: f64 = 1e4;

const HIGHEST_DEGREE: usize = 12;

/// The parts of a cell that may hold the greatest value.
#[derive(Clone, Copy)]
pub struct Suspects {
    /// The edges where the variable is least and greatest.
    pub sides: [bool; 2],
    /// Those where the lead is.
    pub ends: [bool; 2],
    pub inside: bool,
}

impl Suspects {
    pub const ALL: Self = Self::every(true);

    const fn every(is_suspect: bool) -> Self {
        Self {
            sides: [is_suspect; 2],
            ends: [is_suspect; 2],
            inside: is_suspect,
        }
    }

    pub fn any(self) -> bool {
        self.inside || self.sides.contains(&true) || self.ends.contains(&true)
    }
}

/// Row i and column j hold the coefficient of the i-th power of one variable and the j-th of another.
type Powers = Vec<Vec<f64>>;

/// A plane in floats, with lengths in one unit and values in another.
struct Floats<'a> {
    plane: &'a Plane<'a>,
    oracle: &'a SignOracle,
    unit: Value,
    /// Positive. The first coefficient sets it.
    scale: Option<Value>,
    stations: Vec<f64>,
    offsets: Vec<f64>,
    /// Over the first that is not zero, which goes into the pieces.
    weights: Vec<f64>,
    first_weight: Value,
    least_reach: f64,
    pieces: BTreeMap<Piece, Powers>,
    steady: BTreeMap<(usize, usize), Powers>,
}

/// `None` if floats can say nothing.
pub fn suspects(plane: &Plane<'_>, cells: &[Cell], oracle: &SignOracle) -> Option<Vec<Suspects>> {
    let mut floats = Floats::new(plane, oracle)?;
    let patches: Vec<(Patch, f64)> = cells
        .iter()
        .map(|cell| floats.patch(cell))
        .collect::<Option<_>>()?;
    let corners = patches
        .iter()
        .map(|(patch, margin)| patch.highest_corner() - margin);
    let mut floor = corners.fold(f64::NEG_INFINITY, f64::max);
    for (patch, margin) in &patches {
        floor = floor.max(patch.raised(floor, SLACK * margin) - margin);
    }
    let each = patches.iter().map(|(patch, margin)| {
        let height = floor - margin;
        let reached = |patch: &Patch| patch.edges().map(|edge| edge.may_reach(height));
        match patch.upper_bound() < height {
            true => Suspects::every(false),
            false => Suspects {
                sides: reached(patch),
                ends: reached(&patch.transposed()),
                inside: patch.may_peak(height, *margin),
            },
        }
    });
    Some(each.collect())
}

fn ratio(value: &Value, unit: &Value) -> Option<f64> {
    let ratio = value.over(unit).ok()?;
    let is_plain = ratio.is_constant() && !ratio.is_approximate();
    let float = is_plain.then(|| ratio.to_f64().ok())??;
    // Far from both ends of the range of floats, so that products keep their precision.
    (ratio.is_zero() || (1e-100..1e100).contains(&float.abs())).then_some(float)
}

impl<'a> Floats<'a> {
    fn new(plane: &'a Plane<'a>, oracle: &'a SignOracle) -> Option<Self> {
        let (sweep, unit) = (plane.sweep, plane.sweep.length.clone());
        let ratios = |all: &[Value], unit| {
            all.iter()
                .map(|own| ratio(own, unit))
                .collect::<Option<Vec<_>>>()
        };
        let (stations, offsets) = (
            ratios(&plane.stations, &unit)?,
            ratios(&sweep.offsets, &unit)?,
        );
        let first_weight = sweep.weights.iter().find(|own| !own.is_zero())?;
        let extent = stations
            .iter()
            .chain(&offsets)
            .fold(0.0, |most, own| own.abs().max(most));
        Some(Self {
            plane,
            oracle,
            scale: None,
            stations,
            offsets,
            weights: ratios(&sweep.weights, first_weight)?,
            first_weight: first_weight.clone(),
            least_reach: LEAST_REACH * extent,
            pieces: BTreeMap::new(),
            steady: BTreeMap::new(),
            unit,
        })
    }

    /// `value` in the distances of the variable and of a weight from two stations. They are
    /// measured from there exactly, since powers of a far origin would cancel.
    fn powers(&mut self, value: &Value, origins: [usize; 2]) -> Option<Powers> {
        let plane = self.plane;
        let variables = [plane.variable, &plane.sweep.position];
        let is_apart =
            |own: &&_| variables.contains(own) || variables.iter().all(|v| !own.depends_on(v));
        value.variables().all(|own| is_apart(&own)).then_some(())?;
        let local = [0, 1].map(|axis| {
            let distance = Value::from(variables[axis]) * &self.unit;
            (
                variables[axis].clone(),
                distance + &plane.stations[origins[axis]],
            )
        });
        let value = value.substitute_all(&local, self.oracle.known()).ok()?;
        let mut rows = Vec::new();
        for row in value.coefficients_in(variables[0])? {
            let row = row.coefficients_in(variables[1])?;
            if self.scale.is_none()
                && let Some(first) = row.iter().find(|own| !own.is_zero())
            {
                let sign = self.oracle.proved(first).filter(|sign| sign.is_ne())?;
                self.scale = Some(first * Value::from(sign as i64));
            }
            let scale = self.scale.clone().unwrap_or_else(Value::one);
            (rows.len().max(row.len()) <= HIGHEST_DEGREE).then_some(())?;
            rows.push(
                row.iter()
                    .map(|own| ratio(own, &scale))
                    .collect::<Option<_>>()?,
            );
        }
        Some(rows)
    }

    /// The sum on `cell`, mapped to the unit square with the lead second, and its margin.
    fn patch(&mut self, cell: &Cell) -> Option<(Patch, f64)> {
        let plane = self.plane;
        let origin = cell.slab.map_or(0, |(zone, _)| plane.kernel.start(0, zone));
        for (_, piece) in &cell.weights {
            if !self.pieces.contains_key(piece) {
                let value = plane.kernel.piece(*piece) * &self.first_weight;
                let powers = self.powers(&value, [origin, origin_of(*piece)])?;
                self.pieces.insert(*piece, powers);
            }
        }
        if !self.steady.contains_key(&(cell.steady, origin)) {
            // At one place it is the same in every cell, whatever symbols it holds.
            let powers = match cell.slab {
                Some(_) => self.powers(&plane.steady[cell.steady].value, [origin, 0])?,
                None => Vec::new(),
            };
            self.steady.insert((cell.steady, origin), powers);
        }

        let from = ratio(&cell.leads[0], &self.unit)?;
        let run = ratio(&cell.leads[1], &self.unit)? - from;
        let start = |index: usize| match cell.heading {
            Side::Right => from - self.offsets[index],
            Side::Left => from + self.offsets[index],
        };
        let line = |side| match side {
            Boundary::Station(station) => [self.stations[station] - self.stations[origin], 0.0],
            Boundary::Weight(index) => [start(index) - self.stations[origin], run],
        };
        let [left, right] = cell
            .slab
            .map_or([[0.0; 2]; 2], |(_, sides)| sides.map(line));
        let reach = |[start, rise]: [f64; 2]| (start.abs() + rise.abs()).max(self.least_reach);

        let weights = cell.weights.iter().map(|(index, piece)| {
            let path = [start(*index) - self.stations[origin_of(*piece)], run];
            (&self.pieces[piece], self.weights[*index], path)
        });
        let steady = (&self.steady[&(cell.steady, origin)], 1.0, [0.0; 2]);
        // The coefficient of each power of the variable, as a polynomial in the lead.
        let (mut in_lead, mut size): (Powers, f64) = (Vec::new(), 0.0);
        for (powers, weight, path) in weights.chain([steady]) {
            in_lead.resize(in_lead.len().max(powers.len()), Vec::new());
            for ((row, sum), power) in powers.iter().zip(&mut in_lead).zip(0..) {
                let (mut term, mut sizes) = (Vec::new(), 0.0);
                for coefficient in row.iter().rev().map(|own| own * weight) {
                    term = times(&term, path);
                    add(&mut term, &[coefficient]);
                    sizes = sizes * reach(path) + coefficient.abs();
                }
                add(sum, &term);
                size += sizes * (reach(left) + reach(right)).powi(power);
            }
        }
        // Horner's rule, with the variable at `left` + s (`right` − `left`).
        let width = [right[0] - left[0], right[1] - left[1]];
        let mut rows: Powers = Vec::new();
        for coefficient in in_lead.iter().rev() {
            let mut next: Powers = rows.iter().map(|row| times(row, left)).collect();
            next.push(Vec::new());
            (rows.iter().zip(&mut next[1..])).for_each(|(row, sum)| add(sum, &times(row, width)));
            add(&mut next[0], coefficient);
            rows = next;
        }
        rows.resize(rows.len().max(1), Vec::new());
        let length = rows.iter().map(Vec::len).fold(1, usize::max);
        rows.iter_mut().for_each(|row| row.resize(length, 0.0));
        let patch = Patch::new(rows);
        (patch.is_finite() && size.is_finite()).then_some((patch, MARGIN * size))
    }
}

fn origin_of(piece: Piece) -> usize {
    match piece {
        Piece::Inside { starts, .. } => starts[1],
        Piece::End(_) => 0,
    }
}

fn times(polynomial: &[f64], [constant, slope]: [f64; 2]) -> Vec<f64> {
    let mut product = vec![0.0; polynomial.len() + usize::from(!polynomial.is_empty())];
    for (power, term) in polynomial.iter().enumerate() {
        product[power] += term * constant;
        product[power + 1] += term * slope;
    }
    product
}

fn add(sum: &mut Vec<f64>, more: &[f64]) {
    sum.resize(sum.len().max(more.len()), 0.0);
    sum.iter_mut()
        .zip(more)
        .for_each(|(own, term)| *own += term);
}
