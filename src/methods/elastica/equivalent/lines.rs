//! Straight lines in place of a moment diagram, and the forces and couples that have them for theirs.

use crate::diagnostic::Result;
use crate::document::text::{Block, Prose};
use crate::methods::elastica::case::NumericCase;
use crate::methods::elastica::decimals::{self, column};
use crate::notation::formula::Formula;

const LINES: u32 = 5;

/// Each side of a corner is read this share of the length away from it.
const BESIDE: f64 = 1e-9;

/// A force or couple below this share of the largest moment comes of that alone.
const NEGLIGIBLE: f64 = 1e-6;

/// Where two lines meet, with the downward force and clockwise couple that act there.
pub struct Corner {
    pub at: f64,
    pub force: f64,
    pub couple: f64,
}

pub struct Polyline(pub Vec<Corner>);

impl Polyline {
    /// Through `moment`, a function of the arc length, on a beam whose lengths are `scale` times those.
    pub fn through(
        case: &NumericCase<'_>,
        scale: f64,
        moment: impl Fn(f64) -> Result<f64>,
    ) -> Result<Self> {
        let (length, places) = (case.length(), places(case)?);
        let read = |at: f64| {
            if (0.0..=length).contains(&at) {
                moment(at)
            } else {
                Ok(0.0)
            }
        };
        let sides = places
            .iter()
            .map(|at| Ok([read(at - BESIDE * length)?, read(at + BESIDE * length)?]));
        let sides: Vec<[f64; 2]> = sides.collect::<Result<_>>()?;
        let least = NEGLIGIBLE
            * sides
                .as_flattened()
                .iter()
                .fold(0.0, |most, side| side.abs().max(most));
        let shear_after = |k: usize| match places.get(k + 1) {
            Some(next) => (sides[k + 1][0] - sides[k][1]) / (scale * (next - places[k])),
            None => 0.0,
        };
        let kept = |size: f64, least: f64| if size.abs() > least { size } else { 0.0 };
        let corner = |k: usize| Corner {
            at: scale * places[k],
            force: kept(
                k.checked_sub(1).map_or(0.0, shear_after) - shear_after(k),
                least / length,
            ),
            couple: kept(sides[k][1] - sides[k][0], least),
        };
        Ok(Self((0..places.len()).map(corner).collect()))
    }

    /// The area of the diagram left of `at`, and the moment of that area about `at`.
    pub fn areas(&self, at: f64) -> [f64; 2] {
        let passed = self.0.iter().filter(|corner| corner.at < at);
        passed.fold([0.0; 2], |[area, moment], corner| {
            let (arm, Corner { force, couple, .. }) = (at - corner.at, corner);
            [
                area + arm * (couple - force * arm / 2.0),
                moment + arm * arm * (couple / 2.0 - force * arm / 6.0),
            ]
        })
    }

    pub fn name(&self) -> String {
        format!("{} lines", self.0.len() - 1)
    }

    pub fn table(&self, coordinate: Formula) -> Block {
        let sizes = |heading: &str, read: fn(&Corner) -> f64| {
            let (heading, cells) = column(heading, self.0.iter().map(read));
            let cells = cells.into_iter().zip(&self.0);
            let cells = cells.map(|(cell, corner)| {
                if read(corner) == 0.0 {
                    Prose::default()
                } else {
                    cell
                }
            });
            (heading, cells.collect())
        };
        decimals::table([
            column(coordinate, self.0.iter().map(|corner| corner.at)),
            sizes("Downward force", |corner| corner.force),
            sizes("Clockwise couple", |corner| corner.couple),
        ])
    }
}

/// Wherever the diagram may break, and at equal steps between.
fn places(case: &NumericCase<'_>) -> Result<Vec<f64>> {
    let length = case.length();
    let mut places = Vec::new();
    for position in case.solution.breaks() {
        places.push(case.solution.number_of(position, &case.numbers)?);
    }
    let step = length / f64::from(LINES);
    let mut steps = Vec::from_iter((1..LINES).map(|k| f64::from(k) * step));
    steps.retain(|at| places.iter().all(|place| (place - at).abs() > 0.26 * step));
    places.extend(steps);
    places.sort_by(f64::total_cmp);
    places.dedup_by(|later, earlier| *later - *earlier < 4.0 * BESIDE * length);
    Ok(places)
}
