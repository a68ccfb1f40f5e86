//! Polynomials on the unit square, in floats and in the Bernstein basis.
//!
//! Such a polynomial lies within the range of its coefficients, those at the corners are its values
//! there, and halving the square makes them close in on it: J. Garloff, "Convergent bounds for the
//! range of multivariate polynomials" (1986).

use crate::budget;

/// How often a patch is halved before it is taken at its bounds.
const MOST_HALVINGS: usize = 18;

/// Row i holds the coefficients for the i-th basis polynomial in the first variable.
#[derive(Clone)]
pub struct Patch(Vec<Vec<f64>>);

impl Patch {
    /// From the coefficients of the powers, in rows of one length.
    pub fn new(powers: Vec<Vec<f64>>) -> Self {
        let converted = |patch: Self| Self(patch.0.into_iter().map(from_powers).collect());
        converted(converted(Self(powers)).transposed()).transposed()
    }

    pub fn transposed(&self) -> Self {
        let column = |index: usize| self.0.iter().map(|row| row[index]).collect();
        Self((0..self.0[0].len()).map(column).collect())
    }

    /// It, where the first variable is 0 and where it is 1.
    pub fn edges(&self) -> [Self; 2] {
        [0, self.0.len() - 1].map(|row| Self(vec![self.0[row].clone()]))
    }

    pub fn is_finite(&self) -> bool {
        self.0.iter().flatten().all(|own| own.is_finite())
    }

    pub fn upper_bound(&self) -> f64 {
        (self.0.iter().flatten().copied()).fold(f64::NEG_INFINITY, f64::max)
    }

    pub fn highest_corner(&self) -> f64 {
        let rows = [&self.0[0], &self.0[self.0.len() - 1]];
        let corners = rows
            .into_iter()
            .flat_map(|row| [row[0], row[row.len() - 1]]);
        corners.fold(f64::NEG_INFINITY, f64::max)
    }

    /// The greater of `floor` and a value that it takes, which is within about `slack` of its greatest.
    pub fn raised(&self, floor: f64, slack: f64) -> f64 {
        let mut floor = floor;
        self.holds_anywhere(MOST_HALVINGS, &mut |part, is_last| {
            floor = floor.max(part.highest_corner());
            (is_last || part.upper_bound() <= floor + slack).then_some(false)
        });
        floor
    }

    pub fn may_reach(&self, height: f64) -> bool {
        self.holds_anywhere(MOST_HALVINGS, &mut |part, is_last| {
            let may = part.upper_bound() >= height;
            (!may || is_last || part.highest_corner() >= height).then_some(may)
        })
    }

    /// Whether it may be level both ways at `height` or above. Its coefficients are good to `error`.
    pub fn may_peak(&self, height: f64, error: f64) -> bool {
        let slopes = |patch: &Self| {
            [1.0, -1.0].into_iter().any(|sense: f64| {
                let mut steps = patch.0.iter().flat_map(|row| row.array_windows());
                patch.0[0].len() > 1 && steps.all(|[a, b]| sense * (b - a) > 2.0 * error)
            })
        };
        self.holds_anywhere(MOST_HALVINGS, &mut |part, is_last| {
            let may = part.upper_bound() >= height && !slopes(part) && !slopes(&part.transposed());
            (!may || is_last).then_some(may)
        })
    }

    /// Halves it until `verdict` is given for each part, which it must be for a part that is the last.
    fn holds_anywhere(
        &self,
        halvings: usize,
        verdict: &mut impl FnMut(&Self, bool) -> Option<bool>,
    ) -> bool {
        budget::spend(self.0.len());
        verdict(self, halvings == 0).unwrap_or_else(|| {
            let turned = self.transposed();
            let halves = match turned.bend() > self.bend() {
                true => turned.halves(),
                false => self.halves(),
            };
            (halves.iter()).any(|half| half.holds_anywhere(halvings - 1, verdict))
        })
    }

    /// How far its rows are from straight.
    fn bend(&self) -> f64 {
        let triples = self.0.iter().flat_map(|row| row.array_windows());
        (triples.map(|[a, b, c]| (a - 2.0 * b + c).abs())).fold(0.0, f64::max)
    }

    /// Each row cut in two, by de Casteljau's algorithm.
    fn halves(&self) -> [Self; 2] {
        let halved = |row: &Vec<f64>| {
            let (mut left, mut right) = (Vec::with_capacity(row.len()), row.clone());
            for length in (0..row.len()).rev() {
                left.push(right[0]);
                (0..length)
                    .for_each(|index| right[index] = right[index].midpoint(right[index + 1]));
            }
            (left, right)
        };
        let (left, right) = self.0.iter().map(halved).unzip();
        [Self(left), Self(right)]
    }
}

/// The Bernstein coefficients on 0 to 1, from those of the powers.
pub fn from_powers(mut row: Vec<f64>) -> Vec<f64> {
    let (degree, mut binomial) = (row.len() - 1, 1.0);
    for (power, term) in row.iter_mut().enumerate() {
        *term /= binomial;
        binomial *= (degree - power) as f64 / (power + 1) as f64;
    }
    for lowest in 1..row.len() {
        (lowest..row.len())
            .rev()
            .for_each(|index| row[index] += row[index - 1]);
    }
    row
}
