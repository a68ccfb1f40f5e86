//! The beam over its horizontal projection, whose length is found by trial (Fertis 2006, section 1.6).
//!
//! There d(sin θ)/dξ = −M/EI. With the arc length taken in proportion to ξ (equations 1.82 and 1.85),
//! every lever arm shrinks in the ratio r of the projection to the length. So G = sin θ is r² times
//! the linear slope under the forces, and r times that under the couples.

use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::elastica::{DeformedShape, Supports, bisect};
use crate::methods::elastica::case::{Movements, NumericCase};
use crate::model::Action;

const MOST_TRIALS: usize = 100;

/// A trial is right if its length is within this share of the beam's.
const CLOSE_ENOUGH: f64 = 1e-9;

pub struct Projection<'a> {
    case: &'a NumericCase<'a>,
    /// The linear shape under the forces alone.
    forces: DeformedShape,
}

/// What the linear theory gives at a section: under the forces, and under the couples.
pub struct LinearValues {
    pub position: f64,
    slopes: [f64; 2],
    moments: [f64; 2],
    pub rigidity: f64,
}

/// Equally spaced sections, for Simpson's one-third rule (equation 1.36).
pub struct Grid(pub Vec<LinearValues>);

#[derive(Clone, Copy)]
pub struct Trial {
    /// r, the projection as a share of the length.
    pub ratio: f64,
    /// The constant in G that keeps the supports of a span level.
    tilt: f64,
    /// The arc length that follows; `None` if G passes 1.
    pub length: Option<f64>,
}

impl<'a> Projection<'a> {
    pub fn new(case: &'a NumericCase<'a>) -> Result<Self> {
        let is_force =
            |action: &Action| Value::from(i64::from(!matches!(action, Action::Couple { .. })));
        let forces = case.solution.with_loads_times(is_force)?;
        let numbers = forces.numbers(&case.given).unwrap_or_default();
        let forces = forces.linear_shape(&numbers)?;
        Ok(Self { case, forces })
    }

    pub fn section(&self, position: f64) -> Result<LinearValues> {
        let (all, forces) = (
            self.case.linear.point(position)?,
            self.forces.point(position)?,
        );
        Ok(LinearValues {
            position,
            slopes: [forces.slope, all.slope - forces.slope],
            moments: [forces.moment, all.moment - forces.moment],
            rigidity: all.rigidity,
        })
    }

    pub fn grid(&self, [from, to]: [f64; 2], parts: usize) -> Result<Grid> {
        let sections =
            (0..=parts).map(|k| self.section(from + (to - from) * k as f64 / parts as f64));
        sections.collect::<Result<_>>().map(Grid)
    }

    /// The trials in order, of which the last gives the beam its length.
    pub fn search(&self, parts: usize) -> Result<(Vec<Trial>, Trial)> {
        let length = self.case.length();
        let whole = self.grid([0.0, length], parts)?;
        let span = match self.case.solution.supports {
            Supports::Clamp(_) => None,
            Supports::Simple { left, right, .. } => {
                Some(self.grid([self.case.node(left)?, self.case.node(right)?], parts)?)
            }
        };
        let mut trials = Vec::new();
        let ratio = search(length, |ratio| {
            let trial = Trial::new(ratio, &whole, span.as_ref());
            trials.push(trial);
            Ok(trial.length)
        })?;
        Ok((trials, Trial::new(ratio, &whole, span.as_ref())))
    }

    /// What `trial` gives, by Simpson's rule in so many `parts`.
    pub fn movements(&self, trial: &Trial, parts: usize) -> Result<Movements> {
        let case = self.case;
        let way = self.grid(
            [case.node(case.solution.supports.anchor())?, case.deepest.at],
            parts,
        )?;
        let deflection = trial.ratio * way.integral(|section| trial.gradient(section));
        let slope = libm::asin(trial.sine(&self.section(case.steepest.at)?));
        match deflection.is_finite() && slope.is_finite() {
            true => Ok(Movements {
                deflection,
                slope,
                approach: Some(case.length() * (1.0 - trial.ratio)),
            }),
            false => Err(too_steep()),
        }
    }
}

/// The ratio of the projection to the `length` at which a `trial` gives the beam that length. Each
/// trial is where the last two point, or else halfway between the nearest that were too short and too long.
pub fn search(length: f64, mut trial: impl FnMut(f64) -> Result<Option<f64>>) -> Result<f64> {
    let mut known = Vec::new();
    let (mut ratio, mut short, mut long) = (0.9, 0.0, 1.0);
    for _ in 0..MOST_TRIALS {
        let excess = trial(ratio)?.map(|own| own / length - 1.0);
        match excess {
            Some(excess) if excess.abs() < CLOSE_ENOUGH => return Ok(ratio),
            Some(excess) if excess < 0.0 => short = ratio,
            _ => long = ratio,
        }
        known.extend(excess.map(|excess| (ratio, excess)));
        let pointed = match (excess, known.as_slice()) {
            (Some(_), [.., (r0, e0), (r1, e1)]) => Some(r1 - e1 * (r1 - r0) / (e1 - e0)),
            (Some(excess), _) => Some(ratio / (1.0 + excess)),
            (None, _) => None,
        };
        ratio = pointed
            .filter(|next| short < *next && *next <= long)
            .unwrap_or(short.midpoint(long));
    }
    Err(too_steep())
}

/// The weight of an ordinate in Simpson's one-third rule.
pub fn simpson_weight(index: usize, parts: usize) -> u32 {
    match index {
        _ if index == 0 || index == parts => 1,
        _ if index.is_multiple_of(2) => 2,
        _ => 4,
    }
}

pub fn too_steep() -> Diagnostic {
    Diagnostic::unplaced(
        "the beam reaches the vertical, where the deflection is no function of the horizontal distance",
    )
}

impl Grid {
    pub fn weight(&self, index: usize) -> u32 {
        simpson_weight(index, self.0.len() - 1)
    }

    pub fn weighted_sum(&self, ordinate: impl Fn(&LinearValues) -> f64) -> f64 {
        let terms = self.0.iter().enumerate();
        terms
            .map(|(k, section)| f64::from(self.weight(k)) * ordinate(section))
            .sum()
    }

    pub fn step(&self) -> f64 {
        self.0[1].position - self.0[0].position
    }

    fn integral(&self, ordinate: impl Fn(&LinearValues) -> f64) -> f64 {
        self.weighted_sum(ordinate) * self.step() / 3.0
    }
}

impl Trial {
    fn new(ratio: f64, whole: &Grid, span: Option<&Grid>) -> Self {
        let tilted = |tilt| Self {
            ratio,
            tilt,
            length: None,
        };
        let tilt = span.map_or(Some(0.0), |span| {
            let sines = span.0.iter().map(|section| tilted(0.0).sine(section));
            let (least, most) = (
                sines.clone().fold(f64::INFINITY, f64::min),
                sines.fold(f64::NEG_INFINITY, f64::max),
            );
            bisect([-1.0 - least, 1.0 - most], |tilt| {
                let drop = span.integral(|section| tilted(tilt).gradient(section));
                (!drop.is_nan()).then_some(drop < 0.0)
            })
        });
        let trial = tilted(tilt.unwrap_or(f64::NAN));
        let length = ratio * whole.integral(|section| trial.secant(section));
        Self {
            length: length.is_finite().then_some(length),
            ..trial
        }
    }

    /// G.
    pub fn sine(&self, section: &LinearValues) -> f64 {
        self.ratio * (self.ratio * section.slopes[0] + section.slopes[1]) + self.tilt
    }

    /// √(1 + y′²).
    pub fn secant(&self, section: &LinearValues) -> f64 {
        let sine = self.sine(section);
        ((1.0 - sine) * (1.0 + sine)).sqrt().recip()
    }

    /// y′.
    pub fn gradient(&self, section: &LinearValues) -> f64 {
        self.sine(section) * self.secant(section)
    }

    /// z = (1 + y′²)^(3/2), equation 1.120.
    pub fn magnification(&self, section: &LinearValues) -> f64 {
        let secant = self.secant(section);
        secant * secant * secant
    }
}

impl LinearValues {
    /// The moment when the lever arms of the forces shrink in this `ratio`.
    pub fn moment(&self, ratio: f64) -> f64 {
        ratio * self.moments[0] + self.moments[1]
    }
}
