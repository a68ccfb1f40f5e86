//! The elastica in floating point, with an estimate of its error.
//!
//! It is solved to two tolerances a hundred times apart. Their difference, which is about the error
//! of the rougher, is stated as the error of the finer.

mod balance;
mod blocks;
mod extrapolation;
mod newton;
mod shot;
mod strip;

use std::sync::Arc;

use self::newton::Equilibrium;
use self::shot::{DEFLECTION, FORCE, LAG, MOMENT, SLOPE, State};
use self::strip::Strip;
pub use self::strip::Template;
use super::Quantity;
use crate::algebra::error::AlgebraError;

const TOLERANCES: [f64; 2] = [1e-11, 1e-13];

/// The least error that is ever stated, as a share of a quantity's largest value on the beam.
const STATED_ERROR: f64 = 1e-12;

/// At slopes this small, the elastica is the linear solution to the last bit.
const TINY_SLOPE: f64 = 1e-12;

/// Why there is no numerical solution.
#[derive(Clone, Copy, Debug)]
pub enum Breakdown {
    /// The load could not be followed past this share of it.
    Stalled {
        share: f64,
    },
    OutOfRange,
    /// The integrator cannot keep its tolerance, or its result fails the check.
    Irregular,
}

impl Breakdown {
    pub(super) fn refusal(self) -> AlgebraError {
        let (cause, remedy) = match self {
            Breakdown::Stalled { share } => (
                format!("beyond {:.1}% of the load", 100.0 * share),
                "try a smaller load: there the beam may snap through or buckle, and then a steady load does not settle its shape",
            ),
            Breakdown::OutOfRange => (
                "for a load so far out of scale with the stiffness".into(),
                "check the numbers and their units",
            ),
            Breakdown::Irregular => (
                "where the curvature or the load changes so sharply".into(),
                "keep the stiffness away from zero, and the load finite",
            ),
        };
        let cause = format!("the numerical solution does not converge {cause}");
        AlgebraError::unsupported(cause, remedy)
    }
}

/// A point of the deformed beam, in the solvers' signs.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    /// The arc length from the left end.
    pub position: f64,
    /// Where it is now, on the axis on which the fixed support or the pin has kept its place.
    pub abscissa: f64,
    pub deflection: f64,
    pub slope: f64,
    /// At a jump, this and the rigidity are those on the right.
    pub moment: f64,
    pub rigidity: f64,
}

/// The deformed shape of a beam whose symbols all have numbers.
#[derive(Debug)]
pub struct DeformedShape {
    strip: Strip,
    /// At each tolerance, the finer last.
    curves: [Curve; 2],
    theory: Kinematics,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kinematics {
    Exact,
    /// The solution for a tiny share of the load, scaled up.
    Linear,
}

#[derive(Debug)]
struct Curve {
    equilibrium: Equilibrium,
    /// What each panel's own state lacks of the lag from the left end, and has beyond the moment of
    /// the forces alone.
    offsets: Vec<Offset>,
    /// The upward force of the first support.
    reaction: f64,
}

#[derive(Clone, Copy, Debug, Default)]
struct Offset {
    lag: f64,
    couples: f64,
}

impl DeformedShape {
    /// The shape under `share` times the load.
    pub(super) fn new(
        template: &Arc<Template>,
        numbers: &[f64],
        share: f64,
    ) -> Result<Self, Breakdown> {
        Self::solve(Strip::new(template, numbers)?, share, Kinematics::Exact)
    }

    /// What the theory of small deflections gives for the whole load.
    pub(super) fn linear(template: &Arc<Template>, numbers: &[f64]) -> Result<Self, Breakdown> {
        let strip = Strip::new(template, numbers)?;
        let share = (TINY_SLOPE / strip.load).min(1.0);
        Self::solve(strip, share, Kinematics::Linear)
    }

    fn solve(strip: Strip, share: f64, theory: Kinematics) -> Result<Self, Breakdown> {
        let rough = newton::follow(&strip, share)?.refined(&strip, TOLERANCES[0])?;
        let fine = rough.refined(&strip, TOLERANCES[1])?;
        let [rough, fine] = [rough, fine].map(|equilibrium| Curve::new(&strip, equilibrium));
        let fine = fine.filter(|curve| balance::holds(&strip, curve));
        Ok(Self {
            curves: [
                rough.ok_or(Breakdown::Irregular)?,
                fine.ok_or(Breakdown::Irregular)?,
            ],
            strip,
            theory,
        })
    }

    pub fn length(&self) -> f64 {
        self.strip.length
    }

    /// The ends of `count` equal parts of the beam, from the left.
    pub fn points(&self, count: usize) -> Result<Vec<Point>, AlgebraError> {
        let positions = (0..=count).map(|k| self.length() * k as f64 / count as f64);
        positions.map(|position| self.point(position)).collect()
    }

    pub fn point(&self, position: f64) -> Result<Point, AlgebraError> {
        self.read(position).map_err(Breakdown::refusal)
    }

    fn read(&self, position: f64) -> Result<Point, Breakdown> {
        let (strip, fine) = (&self.strip, &self.curves[1]);
        let at = (position / strip.length).clamp(0.0, 1.0);
        let (panel, state) = fine.state(strip, at).ok_or(Breakdown::Irregular)?;
        let (scale, lag) = match self.theory {
            Kinematics::Exact => (1.0, self.estimate(Quantity::Lag, position)?),
            Kinematics::Linear => (fine.equilibrium.aim.share.recip(), 0.0),
        };
        Ok(Point {
            position,
            abscissa: position - lag,
            deflection: scale * state[DEFLECTION] * strip.length,
            slope: scale * state[SLOPE],
            moment: scale * state[MOMENT] * strip.unit_moment(),
            rigidity: strip.stiffness(panel, at) * strip.unit_moment() * strip.length,
        })
    }

    pub(super) fn estimate(&self, quantity: Quantity, position: f64) -> Result<f64, Breakdown> {
        self.on_curve(&self.curves[1], quantity, position)
    }

    /// The value and its estimated error.
    pub(super) fn measure(&self, quantity: Quantity, position: f64) -> Result<[f64; 2], Breakdown> {
        let rough = self.on_curve(&self.curves[0], quantity, position)?;
        let fine = self.estimate(quantity, position)?;
        let (part, unit) = self.part_and_unit(quantity);
        let least = STATED_ERROR * self.curves[1].equilibrium.aim.sizes[part] * unit;
        // Bits far below the error mean nothing.
        let grain = libm::ldexp(1.0, libm::ilogb(least.max(f64::MIN_POSITIVE)) - 2);
        Ok([(fine / grain).round() * grain, (fine - rough).abs() + least])
    }

    fn part_and_unit(&self, quantity: Quantity) -> (usize, f64) {
        match quantity {
            Quantity::Slope => (SLOPE, 1.0),
            Quantity::Deflection => (DEFLECTION, self.strip.length),
            Quantity::Lag => (LAG, self.strip.length),
            Quantity::MomentOfForces => (MOMENT, self.strip.unit_moment()),
            Quantity::Reaction => (FORCE, self.strip.unit_force()),
        }
    }

    fn on_curve(&self, curve: &Curve, quantity: Quantity, position: f64) -> Result<f64, Breakdown> {
        let (strip, (part, unit)) = (&self.strip, self.part_and_unit(quantity));
        let read = |at: f64| {
            let (panel, state) = curve.state(strip, at).ok_or(Breakdown::Irregular)?;
            Ok((state[part], curve.offsets[panel]))
        };
        let lag = |at: f64| read(at).map(|(own, offset)| own + offset.lag);
        let at = (position / strip.length).clamp(0.0, 1.0);
        let value = match quantity {
            Quantity::Slope | Quantity::Deflection => read(at)?.0,
            Quantity::Lag => lag(at)? - lag(strip.node(strip.supports().anchor()))?,
            Quantity::MomentOfForces => read(at).map(|(own, offset)| own - offset.couples)?,
            Quantity::Reaction => curve.reaction,
        };
        Ok(value * unit)
    }
}

impl Curve {
    fn new(strip: &Strip, equilibrium: Equilibrium) -> Option<Self> {
        let (mut offsets, mut reaction) = (Vec::new(), None);
        let (mut offset, mut before) = (Offset::default(), State::default());
        for (panel, start) in equilibrium.starts.iter().enumerate() {
            let (shot, joint) = (equilibrium.shot(strip, panel), &strip.joints[panel]);
            let after = shot.state(start, joint.at)?;
            offset.lag += before[LAG] - after[LAG];
            offset.couples += after[MOMENT] - before[MOMENT];
            offsets.push(offset);
            if joint.holds_deflection {
                let applied = equilibrium.aim.share * joint.force;
                reaction.get_or_insert(after[FORCE] - before[FORCE] + applied);
            }
            before = shot.state(start, strip.joints[panel + 1].at)?;
        }
        let last = equilibrium.aim.share * strip.joints.last()?.force - before[FORCE];
        Some(Self {
            equilibrium,
            offsets,
            reaction: reaction.unwrap_or(last),
        })
    }

    /// The panel that holds `at`, and the state there.
    fn state(&self, strip: &Strip, at: f64) -> Option<(usize, State)> {
        let panel = strip.panel_holding(at);
        let shot = self.equilibrium.shot(strip, panel);
        Some((panel, shot.state(&self.equilibrium.starts[panel], at)?))
    }
}
