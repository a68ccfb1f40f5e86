//! The equations of the elastica, integrated across one panel.

use super::blocks::WIDTH;
use super::extrapolation;
use super::strip::Strip;
use crate::budget;

pub const SLOPE: usize = 0;
pub const DEFLECTION: usize = 1;
pub const MOMENT: usize = 2;
/// The vertical force on a section.
pub const FORCE: usize = 3;
/// The arc length less the horizontal distance, from the panel's origin.
pub const LAG: usize = 4;

/// The unknowns of a panel: its slope, deflection, moment and force at its origin.
pub type Start = [f64; WIDTH];

/// The same and the lag, at any point.
pub type State = [f64; WIDTH + 1];

/// A state, and then its rates by each unknown.
type Packed = [f64; WIDTH + 1 + WIDTH * WIDTH];

/// What one evaluation of the equations costs, apart from the stiffness and the loads.
const STEPS_OF_A_RATE: usize = 2;

/// A state, and how it changes with each of the panel's unknowns.
#[derive(Clone, Copy)]
pub struct Arrival {
    pub state: State,
    pub rates: [Start; WIDTH],
}

impl Arrival {
    fn at_origin(start: &Start) -> Self {
        Self {
            state: std::array::from_fn(|k| start.get(k).copied().unwrap_or(0.0)),
            rates: std::array::from_fn(|by| std::array::from_fn(|of| f64::from(by == of))),
        }
    }
}

/// How to integrate.
#[derive(Clone, Copy, Debug)]
pub struct Aim {
    /// The share of the load that is applied.
    pub share: f64,
    pub tolerance: f64,
    /// The size of each part of the state on the whole beam.
    pub sizes: State,
}

pub struct Shot<'a> {
    pub strip: &'a Strip,
    pub panel: usize,
    pub aim: Aim,
}

impl Shot<'_> {
    /// The last panel is shot from its right end. So both ends of the beam are origins, and their
    /// moments are exact, as they must be where the stiffness falls to zero.
    fn runs_backward(&self) -> bool {
        self.panel + 1 == self.strip.panel_count()
    }

    fn joint(&self, is_right: bool) -> f64 {
        self.strip.joints[self.panel + usize::from(is_right)].at
    }

    /// The two ends of the panel, the left first.
    pub fn ends(&self, start: &Start) -> Option<[Arrival; 2]> {
        let origin = Arrival::at_origin(start);
        let packed = [&origin.state, origin.rates.as_flattened()].concat();
        let packed = Packed::try_from(packed).ok()?;
        let packed = self.integrate(packed, self.joint(!self.runs_backward()))?;
        let (state, rates) = packed.split_first_chunk()?;
        let far = Arrival {
            state: *state,
            rates: rates.as_chunks().0.try_into().ok()?,
        };
        Some(match self.runs_backward() {
            true => [far, origin],
            false => [origin, far],
        })
    }

    pub fn state(&self, start: &Start, at: f64) -> Option<State> {
        self.integrate(Arrival::at_origin(start).state, at)
    }

    fn integrate<const N: usize>(&self, initial: [f64; N], to: f64) -> Option<[f64; N]> {
        budget::heed().ok()?;
        let ends = [self.joint(self.runs_backward()), to];
        // The rates only steer Newton's method, so they need no tolerance.
        let allowed = self.aim.sizes.map(|size| size * self.aim.tolerance);
        extrapolation::integrate(|at, packed| self.rate(at, packed), ends, initial, &allowed)
    }

    fn rate<const N: usize>(&self, at: f64, packed: &[f64; N]) -> [f64; N] {
        budget::spend(STEPS_OF_A_RATE);
        // The stiffness may be zero at an end. The margin shrinks with the tolerance, so that its
        // effect is part of the estimated error.
        let margin = self.aim.tolerance;
        let inside = at.clamp(margin, 1.0 - margin);
        let stiffness = self.strip.stiffness(self.panel, inside);
        let (half_sine, half_cosine) = libm::sincos(packed[SLOPE] / 2.0);
        let (sine, versine) = (2.0 * half_sine * half_cosine, 2.0 * half_sine * half_sine);
        let (cosine, force) = (1.0 - versine, packed[FORCE]);

        let mut change = [0.0; N];
        change[SLOPE] = -packed[MOMENT] / stiffness;
        change[DEFLECTION] = sine;
        change[MOMENT] = force * cosine;
        change[FORCE] = -self.aim.share * self.strip.intensity(self.panel, at);
        change[LAG] = versine;
        let rates = packed[LAG + 1..].chunks_exact(WIDTH);
        for (rate, change) in rates.zip(change[LAG + 1..].chunks_exact_mut(WIDTH)) {
            change[SLOPE] = -rate[MOMENT] / stiffness;
            change[DEFLECTION] = cosine * rate[SLOPE];
            change[MOMENT] = cosine * rate[FORCE] - force * sine * rate[SLOPE];
        }
        change
    }
}
