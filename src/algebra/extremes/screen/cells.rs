//! The screen for a function of two variables that is smooth on each of some trapezoids.

use super::bernstein::Patch;
use super::sheet::{Sheet, add_along, path};
use super::surface::Scale;
use crate::budget;

/// The greatest value is sought to this many margins of rounding. More precision would rule out little more.
const SLACK: f64 = 1e4;

/// How often a cell is quartered, where polynomials only approximate the function.
const DEPTH: u32 = 6;

/// After this many parts at one depth, the function is too nearly level for more to help.
const MOST_PARTS: usize = 2_000;

/// The parts of a cell that may hold the greatest value.
#[derive(Clone, Copy)]
pub struct Suspects {
    /// The edges where the first variable is least and greatest.
    pub sides: [bool; 2],
    /// Those where the second is.
    pub ends: [bool; 2],
    pub inside: bool,
    /// The range of each variable in that part of the inside, in the units of the scale.
    pub around: Option<[[f64; 2]; 2]>,
}

impl Suspects {
    pub const ALL: Self = Self::every(true);

    const fn every(is_suspect: bool) -> Self {
        Self {
            sides: [is_suspect; 2],
            ends: [is_suspect; 2],
            inside: is_suspect,
            around: None,
        }
    }

    pub fn any(self) -> bool {
        self.inside || self.sides.contains(&true) || self.ends.contains(&true)
    }
}

#[derive(Clone, Copy)]
pub struct Trapezoid {
    /// The least and the greatest of the second variable.
    pub ends: [f64; 2],
    /// The first variable at those two, on one side and on the other.
    pub sides: [[f64; 2]; 2],
}

/// `weight` times a sheet, with `shift` added to the second variable.
pub struct Term<'a> {
    pub sheet: &'a Sheet,
    pub weight: f64,
    pub shift: f64,
}

/// The function on a cell.
pub enum Terms<'a> {
    All(Vec<Term<'a>>),
    /// What is added to the function on the cell before it, which has the same ends.
    Further(Vec<Term<'a>>),
}

/// A square of the unit square that a cell is mapped to.
#[derive(Clone, Copy)]
struct Part {
    cell: usize,
    depth: u32,
    corner: [u32; 2],
}

/// The function on a part.
struct Bounds {
    patch: Patch,
    rounding: f64,
    /// The rounding and all other errors.
    margin: f64,
}

/// The suspects of each of `count` cells. `cell` gives one, and is told whether it may build on the
/// one before.
pub fn suspects<'a>(
    count: usize,
    cell: &dyn Fn(usize, bool) -> (Trapezoid, Terms<'a>),
    scale: &Scale,
) -> Option<Vec<Suspects>> {
    let (depth, corner) = (0, [0; 2]);
    let mut parts = Vec::from_iter((0..count).map(|cell| Part {
        cell,
        depth,
        corner,
    }));
    let (mut floor, mut settled) = (f64::NEG_INFINITY, Vec::new());
    while !parts.is_empty() {
        let mut open = Vec::new();
        let mut before: Option<Sum> = None;
        for part in parts.drain(..) {
            budget::heed().ok()?;
            let before_if_fit = before.take().filter(|own| own.is_exact && part.depth == 0);
            let (whole, terms) = cell(part.cell, before_if_fit.is_some());
            let (sum, terms) = match terms {
                Terms::All(terms) => (None, terms),
                Terms::Further(terms) => (before_if_fit, terms),
            };
            let (outline, mut sum) = (part.of(&whole), sum.unwrap_or_else(Sum::zero));
            sum.is_exact &= terms.iter().all(|own| own.sheet.is_polynomial());
            let is_exact = sum.is_exact;
            before = sum.with(&terms, &outline, part.depth, scale);
            let bounds = before.as_ref().and_then(|own| own.bounds(&outline));
            if let Some(Bounds { patch, margin, .. }) = &bounds {
                floor = floor.max(patch.highest_corner() - margin);
                if patch.upper_bound() + margin < floor {
                    continue;
                }
            }
            open.push((part, outline, is_exact, bounds));
        }
        for own in open.iter().filter_map(|(.., bounds)| bounds.as_ref()) {
            let slack = SLACK * own.rounding + own.margin;
            floor = floor.max(own.patch.raised(floor, slack) - own.margin);
        }
        open.retain(|(.., bounds)| bounds.as_ref().is_none_or(|own| own.may_reach(floor)));
        let has_room = open.len() <= MOST_PARTS;
        for (part, outline, is_exact, bounds) in open {
            match !is_exact && has_room && part.depth < DEPTH {
                true => parts.extend(part.quarters()),
                false => settled.push((part, outline, is_exact, bounds)),
            }
        }
    }
    let mut all = vec![Suspects::every(false); count];
    for (part, outline, is_exact, bounds) in settled {
        let found = bounds.map_or(Suspects::ALL, |own| own.suspects(floor, is_exact));
        let (whole, last) = (&mut all[part.cell], (1 << part.depth) - 1);
        for (end, border) in [0, last].into_iter().enumerate() {
            whole.sides[end] |= found.sides[end] && part.corner[0] == border;
            whole.ends[end] |= found.ends[end] && part.corner[1] == border;
        }
        if found.inside {
            let own = outline.ranges();
            let before = whole.around.unwrap_or(own);
            whole.inside = true;
            whole.around = Some([0, 1].map(|axis| range([before[axis], own[axis]].as_flattened())));
        }
    }
    Some(all)
}

fn range(all: &[f64]) -> [f64; 2] {
    [f64::min, f64::max].map(|choose| all.iter().copied().fold(all[0], choose))
}

impl Trapezoid {
    /// The least and the greatest of each variable.
    pub fn ranges(&self) -> [[f64; 2]; 2] {
        [range(self.sides.as_flattened()), self.ends]
    }
}

impl Part {
    fn quarters(self) -> [Self; 4] {
        [[0, 0], [0, 1], [1, 0], [1, 1]].map(|own| Self {
            depth: self.depth + 1,
            corner: [0, 1].map(|axis| 2 * self.corner[axis] + own[axis]),
            ..self
        })
    }

    fn of(self, whole: &Trapezoid) -> Trapezoid {
        let shares = (self.corner)
            .map(|own| [own, own + 1].map(|own| f64::from(own) / f64::from(1_u32 << self.depth)));
        let between = |[from, to]: [f64; 2], share: f64| from * (1.0 - share) + to * share;
        let at = |across, along| between(whole.sides.map(|side| between(side, along)), across);
        Trapezoid {
            ends: shares[1].map(|along| between(whole.ends, along)),
            sides: shares[0].map(|across| shares[1].map(|along| at(across, along))),
        }
    }
}

/// A sum of terms, between two values of the second variable.
struct Sum {
    groups: Vec<Group>,
    /// How far it may be from its polynomials, and whether only their coefficients are to blame.
    error: f64,
    is_exact: bool,
}

/// The terms whose tiles share a first axis.
struct Group {
    axis: [f64; 2],
    /// For each power across the cell, a polynomial along it and what rounding may have done to that.
    rows: Vec<(Vec<f64>, f64)>,
}

impl Sum {
    fn zero() -> Self {
        Self {
            groups: Vec::new(),
            error: 0.0,
            is_exact: true,
        }
    }

    /// `None` if one of `terms` has no bound on `outline`.
    fn with(
        mut self,
        terms: &[Term<'_>],
        outline: &Trapezoid,
        depth: u32,
        scale: &Scale,
    ) -> Option<Self> {
        let across = outline.ranges()[0];
        budget::spend(terms.len());
        for term in terms {
            let ends = outline.ends.map(|end| end + term.shift);
            let tile = term.sheet.tile([across, ends], depth, scale)?;
            let (axis, groups) = (tile.axes[0], &mut self.groups);
            let index = groups
                .iter()
                .position(|own| own.axis == axis)
                .unwrap_or_else(|| {
                    groups.push(Group {
                        axis,
                        rows: Vec::new(),
                    });
                    groups.len() - 1
                });
            let (rows, along) = (&mut groups[index].rows, path(tile.axes[1], ends));
            rows.resize(rows.len().max(tile.powers.len()), Default::default());
            for (row, (sum, rounding)) in tile.powers.iter().zip(rows) {
                *rounding += tile.rounding * add_along(sum, row, term.weight, along);
            }
            self.error += term.weight.abs() * tile.error;
        }
        Some(self)
    }

    /// With `outline` mapped to the unit square.
    fn bounds(&self, outline: &Trapezoid) -> Option<Bounds> {
        let (mut rows, mut rounding) = (vec![Vec::new()], 0.0);
        for group in &self.groups {
            let sides = outline.sides.map(|side| path(group.axis, side));
            let reach = 1.0
                + 2.0
                    * sides
                        .as_flattened()
                        .iter()
                        .map(|own| own.abs())
                        .sum::<f64>();
            rounding += (group.rows.iter().rev()).fold(0.0, |sum, own| sum * reach + own.1);
            let own = group.on_the_square(sides);
            rows.resize(rows.len().max(own.len()), Vec::new());
            (rows.iter_mut().zip(&own)).for_each(|(sum, row)| add_times(sum, row, &[1.0]));
        }
        let length = rows.iter().map(Vec::len).fold(1, usize::max);
        rows.iter_mut().for_each(|row| row.resize(length, 0.0));
        let (patch, margin) = (Patch::new(rows), rounding + self.error);
        (patch.is_finite() && margin.is_finite()).then_some(Bounds {
            patch,
            rounding,
            margin,
        })
    }
}

impl Bounds {
    fn may_reach(&self, floor: f64) -> bool {
        self.patch.may_reach(floor - self.margin)
    }

    /// The margin bounds the slopes too only if the patch `is_exact` but for its coefficients.
    fn suspects(&self, floor: f64, is_exact: bool) -> Suspects {
        let (patch, height) = (&self.patch, floor - self.margin);
        let reached = |patch: &Patch| patch.edges().map(|edge| edge.may_reach(height));
        Suspects {
            sides: reached(patch),
            ends: reached(&patch.transposed()),
            inside: patch.may_peak(height, if is_exact { self.margin } else { f64::INFINITY }),
            around: None,
        }
    }
}

impl Group {
    /// Horner's rule, with the first variable at left + s (right − left).
    fn on_the_square(&self, [left, right]: [[f64; 2]; 2]) -> Vec<Vec<f64>> {
        let width = [right[0] - left[0], right[1] - left[1]];
        // Upright sides would only add powers whose coefficients are zero.
        let length = if left[1] == 0.0 && right[1] == 0.0 {
            1
        } else {
            2
        };
        let mut rows: Vec<Vec<f64>> = Vec::new();
        for (coefficient, _) in self.rows.iter().rev() {
            let mut next = vec![Vec::new(); rows.len() + 1];
            next[0].clone_from(coefficient);
            for (power, row) in rows.iter().enumerate() {
                add_times(&mut next[power], row, &left[..length]);
                add_times(&mut next[power + 1], row, &width[..length]);
            }
            rows = next;
        }
        rows
    }
}

/// Adds the product of two polynomials to `sum`.
fn add_times(sum: &mut Vec<f64>, polynomial: &[f64], factor: &[f64]) {
    sum.resize(sum.len().max(polynomial.len() + factor.len() - 1), 0.0);
    for (shift, factor) in factor.iter().enumerate() {
        (sum[shift..].iter_mut().zip(polynomial)).for_each(|(own, term)| *own += term * factor);
    }
}
