//! The screen for polynomial curves, which may be sums of layers that are switched or have factors.

use super::bernstein::from_powers;
use super::sheet::{Sheet, add_along, path};
use super::surface::{Scale, is_polynomial, ratio};
use crate::algebra::extremes::arcs::{Interval, SmoothArc};
use crate::algebra::extremes::oracle::SignOracle;
use crate::algebra::value::{Value, Variable};
use crate::budget;

/// An arc is cut into this many parts, on each of which its bounds are good to about 1 in 1,000.
const PARTS: u32 = 16;

/// An arc in floats.
struct Profile {
    layers: Vec<Layer>,
    /// How many coefficients a layer has for each part.
    length: usize,
}

/// What one switch and one factor multiply.
struct Layer {
    factor: Option<usize>,
    is_switched: bool,
    /// Its Bernstein coefficients on each part.
    coefficients: Vec<Vec<f64>>,
    margin: f64,
}

/// Whether each of `arcs`, which lie in `range`, may hold their greatest value under any `switches`.
pub fn contending_arcs(
    arcs: &[SmoothArc],
    range: &Interval,
    switches: &[Variable],
    oracle: &SignOracle,
) -> Option<Vec<bool>> {
    let profiles = profiles(arcs, range, [switches, &[]], oracle)?;
    Some(contending(
        profiles
            .iter()
            .map(|own| own.as_ref().map(|own| own.peak(&[]))),
    ))
}

/// Whether each of `sets` of numbers for the `factors` may give the greatest value on `arcs`.
pub fn contending_sums(
    arcs: &[SmoothArc],
    range: &Interval,
    [switches, factors]: [&[Variable]; 2],
    sets: &[Vec<Value>],
    oracle: &SignOracle,
) -> Option<Vec<bool>> {
    let profiles = profiles(arcs, range, [switches, factors], oracle)?;
    let profiles: Vec<Profile> = profiles.into_iter().collect::<Option<_>>()?;
    let peak = |set: &Vec<Value>| {
        let numbers: Vec<f64> = set
            .iter()
            .map(|own| ratio(own, &Value::one()))
            .collect::<Option<_>>()?;
        let each = profiles.iter().map(|own| own.peak(&numbers));
        each.reduce(|[a, b], [c, d]| [a.max(c), b.max(d)])
    };
    Some(contending(sets.iter().map(peak)))
}

/// From the least and the most that each peak may be, where that is known.
fn contending(peaks: impl Iterator<Item = Option<[f64; 2]>>) -> Vec<bool> {
    let peaks = Vec::from_iter(peaks);
    let floor = (peaks.iter().flatten()).fold(f64::NEG_INFINITY, |floor, own| floor.max(own[0]));
    (peaks
        .iter()
        .map(|own| own.is_none_or(|[_, most]| most >= floor)))
    .collect()
}

/// `None` if other symbols shape the curve, and `None` inside for an arc that has no bound.
fn profiles(
    arcs: &[SmoothArc],
    range: &Interval,
    [switches, factors]: [&[Variable]; 2],
    oracle: &SignOracle,
) -> Option<Vec<Option<Profile>>> {
    // The Taylor series of other curves cost more than the exact search that they would spare.
    (arcs
        .iter()
        .all(|arc| is_polynomial(&arc.value, &[&range.variable])))
    .then_some(())?;
    // The variable is the second of a surface that is the same for any first.
    let size = if range.to.is_zero() {
        &range.from
    } else {
        &range.to
    };
    let scale = Scale::new(
        [
            (&Variable::auxiliary("#none"), &Value::one()),
            (&range.variable, size),
        ],
        oracle,
    )?;
    let ends = |own: &Interval| Some([scale.place(1, &own.from)?, scale.place(1, &own.to)?]);
    let homes: Vec<[f64; 2]> = arcs
        .iter()
        .map(|arc| ends(&arc.interval))
        .collect::<Option<_>>()?;
    let multiplies = |own: &Variable| switches.contains(own) || factors.contains(own);
    let profile = |(arc, home): (&SmoothArc, [f64; 2])| {
        let (mut layers, mut used) = (Vec::new(), Vec::new());
        for (monomial, value) in arc.value.collect_by(multiplies) {
            let switch = switches.iter().find(|own| monomial.exponent_of(own) == 1);
            let factor = factors
                .iter()
                .position(|own| monomial.exponent_of(own) == 1);
            let count = usize::from(switch.is_some()) + usize::from(factor.is_some());
            // Each layer is switched by itself.
            let is_shared = switch.is_some() && used.contains(&switch);
            (monomial.powers().len() == count && !is_shared).then_some(())?;
            used.push(switch);
            let extents = [0.0, home[0].abs().max(home[1].abs())];
            let sheet = Sheet::new(&value, &scale, [[-1.0, 1.0], home], extents)?;
            layers.push(Layer::of(&sheet, home, (factor, switch.is_some()), &scale));
        }
        Some(layers.into_iter().collect::<Option<_>>().map(Profile::of))
    };
    arcs.iter().zip(homes).map(profile).collect()
}

impl Layer {
    /// Its coefficients are still those of the powers.
    fn of(
        sheet: &Sheet,
        [from, to]: [f64; 2],
        (factor, is_switched): (Option<usize>, bool),
        scale: &Scale,
    ) -> Option<Self> {
        let (mut coefficients, mut margin) = (Vec::new(), 0.0_f64);
        for part in 0..PARTS {
            let ends =
                [part, part + 1].map(|own| from + (to - from) * f64::from(own) / f64::from(PARTS));
            let (tile, mut powers) = (sheet.tile([[0.0; 2], ends], 0, scale)?, Vec::new());
            let size = add_along(&mut powers, &tile.powers[0], 1.0, path(tile.axes[1], ends));
            margin = margin.max(tile.error + tile.rounding * size);
            coefficients.push(powers);
        }
        Some(Self {
            factor,
            is_switched,
            coefficients,
            margin,
        })
    }
}

impl Profile {
    fn of(mut layers: Vec<Layer>) -> Self {
        let rows = layers.iter().flat_map(|own| &own.coefficients);
        let length = rows.map(Vec::len).fold(1, usize::max);
        for row in layers.iter_mut().flat_map(|own| &mut own.coefficients) {
            row.resize(length, 0.0);
            *row = from_powers(std::mem::take(row));
        }
        Self { layers, length }
    }

    /// The least and the most that its greatest value may be, with these numbers for the factors.
    fn peak(&self, factors: &[f64]) -> [f64; 2] {
        let (mut sums, mut margin) = (vec![0.0; PARTS as usize * self.length], 0.0);
        budget::spend(self.layers.len());
        for layer in &self.layers {
            let factor = layer.factor.map_or(1.0, |own| factors[own]);
            let least = if layer.is_switched {
                0.0
            } else {
                f64::NEG_INFINITY
            };
            for (sum, own) in sums.iter_mut().zip(layer.coefficients.iter().flatten()) {
                *sum += (factor * own).max(least);
            }
            margin += factor.abs() * layer.margin;
        }
        // The first and the last coefficient of a part are its values at its ends.
        let taken = (sums.chunks(self.length)).map(|own| own[0].max(own[self.length - 1]));
        let reached = taken.fold(f64::NEG_INFINITY, f64::max);
        [
            reached - margin,
            sums.into_iter().fold(reached, f64::max) + margin,
        ]
    }
}
