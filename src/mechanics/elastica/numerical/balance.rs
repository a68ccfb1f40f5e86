//! The check of a numerical solution: the loads, where it puts them, must have the moment that it
//! finds. The solver integrates that moment along the beam, and never forms a lever arm.

use super::shot::{LAG, MOMENT};
use super::{Curve, Strip};
use crate::algebra::calculus;

/// Moments are taken this many lengths left of the beam, so that no lever arm is small.
const PIVOT: f64 = 2.0;

/// Well above the integrator's error, and below the last digit that a result shows.
const ALLOWED_SHARE: f64 = 1e-9;

pub(super) fn holds(strip: &Strip, curve: &Curve) -> bool {
    imbalance(strip, curve).is_some_and(|share| share <= ALLOWED_SHARE)
}

/// The moment that is left over, as a share of the size of the loads.
fn imbalance(strip: &Strip, curve: &Curve) -> Option<f64> {
    let share = curve.equilibrium.aim.share;
    let lever = |at: f64| {
        let (panel, state) = curve.state(strip, at)?;
        Some(PIVOT + at - state[LAG] - curve.offsets[panel].lag)
    };
    let (mut force, mut moment, mut doubt) = (0.0, 0.0, 0.0);
    for joint in strip.joints.iter().filter(|joint| joint.force != 0.0) {
        force += share * joint.force;
        moment += share * joint.force * lever(joint.at)?;
    }
    let intensity = |at: f64| share * strip.intensity(strip.panel_holding(at), at);
    for &[from, to] in &strip.loaded_ranges {
        let turning = |at: f64| lever(at).map_or(f64::NAN, |arm| arm * intensity(at));
        let turning = calculus::quadrature(turning, from, to)?;
        force += calculus::quadrature(intensity, from, to)?.value;
        moment += turning.value;
        doubt += 2.0 * turning.error;
    }
    let supports = strip.supports().nodes();
    let [first, last] = [supports.first()?, supports.last()?].map(|&node| lever(strip.node(node)));
    moment -= curve.reaction * first? + (force - curve.reaction) * last?;

    let (panel, end) = curve.state(strip, 1.0)?;
    let found = end[MOMENT] - curve.offsets[panel].couples;
    let size = share * strip.load + curve.reaction.abs() + f64::MIN_POSITIVE;
    Some(((found - moment).abs() - doubt) / size)
}
