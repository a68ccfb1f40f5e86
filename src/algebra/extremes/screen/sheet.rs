//! A surface in floats: a polynomial near each place, with a bound on its error there.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::surface::{BITS, Scale, Surface};
use crate::algebra::enclosure::Enclosure;
use crate::algebra::value::Value;

/// What rounding may cost, as a share of the sum of the sizes of the terms. It is about 1e-16 in
/// each of some hundred operations, and as much of the extent in each of a dozen powers of a position.
const ROUNDING: f64 = 1e-12;

/// A tile is this much wider than its share, so that a rounded position does not leave it.
const OVERLAP: f64 = 1.0 + 1e-6;

/// An error below this share of the size is not worth a smaller tile.
const SLIGHT: f64 = 1e-8;

pub struct Sheet {
    surface: Surface,
    numbers: Vec<Enclosure>,
    /// The least and the greatest of each variable, where the surface is used.
    home: [[f64; 2]; 2],
    /// The greatest size of any position from which a place on it is worked out.
    extents: [f64; 2],
    tiles: RefCell<BTreeMap<TileKey, Option<Rc<Tile>>>>,
}

/// Which part of each axis a tile covers.
type TileKey = [(u32, u32); 2];

/// A polynomial in two variables that each run from −1 to 1 across a rectangle.
pub struct Tile {
    /// The centre and the radius along each axis.
    pub axes: [[f64; 2]; 2],
    /// Row i and column j hold the coefficient of the i-th power of one and the j-th of the other.
    pub powers: Vec<Vec<f64>>,
    /// How far the surface may be from it.
    pub error: f64,
    /// The share of its terms that rounding may cost.
    pub rounding: f64,
}

impl Sheet {
    pub fn new(
        value: &Value,
        scale: &Scale,
        home: [[f64; 2]; 2],
        extents: [f64; 2],
    ) -> Option<Self> {
        let surface = scale.surface(value, home)?;
        Some(Self {
            numbers: surface.numbers(BITS)?,
            surface,
            home,
            extents,
            tiles: RefCell::default(),
        })
    }

    pub fn is_polynomial(&self) -> bool {
        (0..2).all(|axis| self.surface.is_polynomial_in(axis))
    }

    /// A tile that covers `region`, and is halved no more than `depth` times. `None` if the surface
    /// has no bound on it.
    pub fn tile(&self, region: [[f64; 2]; 2], depth: u32, scale: &Scale) -> Option<Rc<Tile>> {
        let (mut found, mut places) = (None, [None; 2]);
        for level in 0..=depth {
            let finer = [0, 1].map(|axis| {
                let is_cut = level == 0 || !self.surface.is_polynomial_in(axis);
                let index = is_cut
                    .then(|| self.index(axis, level, region[axis]))
                    .flatten();
                index.map(|index| (level, index)).or(places[axis])
            });
            if std::mem::replace(&mut places, finer) == finer {
                break;
            }
            let key = [places[0]?, places[1]?];
            let make = || self.made(key, scale).map(Rc::new);
            found = self
                .tiles
                .borrow_mut()
                .entry(key)
                .or_insert_with(make)
                .clone();
            if self.is_polynomial()
                || found
                    .as_ref()
                    .is_some_and(|own| own.error <= SLIGHT * own.size())
            {
                break;
            }
        }
        found
    }

    /// The tiles of one level start at each half of their width, so that any short range is in one.
    fn axis(&self, axis: usize, (level, index): (u32, u32)) -> [f64; 2] {
        let [from, to] = self.home[axis];
        let radius = (to - from) / f64::from(2_u32 << level);
        [from + radius * f64::from(index + 1), radius * OVERLAP]
    }

    fn index(&self, axis: usize, level: u32, [low, high]: [f64; 2]) -> Option<u32> {
        let [from, to] = self.home[axis];
        let steps = (low.midpoint(high) - from) / (to - from) * f64::from(2_u32 << level);
        let index = (steps.round() as u32).clamp(1, (2 << level) - 1) - 1;
        let [centre, radius] = self.axis(axis, (level, index));
        let reach = radius / OVERLAP.sqrt();
        (centre - reach <= low && high <= centre + reach).then_some(index)
    }

    fn made(&self, key: [(u32, u32); 2], scale: &Scale) -> Option<Tile> {
        let axes = [0, 1].map(|axis| self.axis(axis, key[axis]));
        let ratios = [0, 1].map(|axis| self.extents[axis] / axes[axis][1]);
        // Within these, no power of a radius lifts what has underflowed, and the overlap is enough.
        let is_fit = |axis: usize| (1e-8..1e8).contains(&axes[axis][1]) && ratios[axis] < 1e7;
        (is_fit(0) && is_fit(1)).then_some(())?;
        let (mut error, mut is_zero) = (0.0, true);
        let series = scale.series(&self.surface, &self.numbers, axes)?;
        let rows = series.iter().zip(0..).map(|(row, i)| {
            let terms = row.iter().zip(0..).map(|(term, j)| {
                let reach = axes[0][1].powi(i) * axes[1][1].powi(j);
                let [low, high] = term.ends().map(|end| end.to_f64() * reach);
                (error, is_zero) = (error + (high - low) / 2.0, is_zero && term.is_zero());
                low.midpoint(high)
            });
            terms.collect()
        });
        let tile = Tile {
            powers: rows.collect(),
            axes,
            error,
            rounding: ROUNDING * (1.0 + ratios[0] + ratios[1]),
        };
        (is_zero || (1e-100..1e100).contains(&(tile.size() + error))).then_some(Tile {
            error: error * (1.0 + tile.rounding),
            ..tile
        })
    }
}

impl Tile {
    fn size(&self) -> f64 {
        self.powers.iter().flatten().map(|own| own.abs()).sum()
    }
}

/// The start and the run of a path between two places, in the variable of a tile with this axis.
pub fn path([centre, radius]: [f64; 2], [from, to]: [f64; 2]) -> [f64; 2] {
    [(from - centre) / radius, (to - from) / radius]
}

/// Adds `weight` × `polynomial`(start + run t) to `sum`, and gives the sum of the sizes of its terms.
pub fn add_along(
    sum: &mut Vec<f64>,
    polynomial: &[f64],
    weight: f64,
    [start, run]: [f64; 2],
) -> f64 {
    let mut shifted: smallvec::SmallVec<[f64; 16]> = polynomial.into();
    for lowest in 1..shifted.len() {
        for index in (lowest..shifted.len()).rev() {
            shifted[index - 1] += shifted[index] * start;
        }
    }
    sum.resize(sum.len().max(shifted.len()), 0.0);
    let mut factor = weight;
    for (own, term) in sum.iter_mut().zip(shifted) {
        *own += factor * term;
        factor *= run;
    }
    let reach = (start.abs() + run.abs()).max(1.0);
    weight.abs() * (polynomial.iter().rev()).fold(0.0, |size, own| size * reach + own.abs())
}
