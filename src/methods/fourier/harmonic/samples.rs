//! The curvature at equally spaced points, taken apart by its loads and redundants.

use super::POINTS;
use super::schedule::Schedule;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::{Curvature, Solution};
use crate::methods::fourier::sine_series::{self, wavenumber};
use crate::methods::statics::Statics;
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::Formula;

/// Samples that are all smaller are tabulated times a power of ten.
const SMALLEST_UNSCALED: f64 = 0.01;

/// One share of the samples: what they are multiples of, and those numbers.
pub struct Share {
    pub scale: Value,
    /// The tables show the numbers times 10 to this power.
    pub power: u32,
    pub samples: Vec<Value>,
}

impl Share {
    /// What the tables hold for `quantity`.
    pub fn heading(&self, working: &Working, quantity: Formula) -> Prose {
        let quantity = Formula::product([Formula::integer(10).pow(self.power), quantity]);
        match self.scale.is_one() {
            true => quantity.into(),
            false => prose![quantity, " per ", working.formula(&self.scale)],
        }
    }
}

/// z = M l²/(π² EI) at the points of the first schedule, with the report's sign of M.
pub fn samples(
    working: &Working,
    solution: &Solution<'_>,
    statics: &Statics<'_>,
) -> Result<Vec<Value>> {
    let (known, length) = (&working.assumptions, solution.beam.length());
    let (own, truth) = (
        Curvature::new(solution.beam, statics.moment.clone()),
        Curvature::of(solution, known)?,
    );
    let scale = working.signs.convert(
        Field::Moment,
        wavenumber(&Value::one(), length)?.recip()?.pow(2),
    );
    let sample = |point: Value| {
        let value = sine_series::mean(own.at(0, &point, known)?);
        working.check(&value, &sine_series::mean(truth.at(0, &point, known)?))?;
        Ok(value * &scale)
    };
    sine_series::inner_points(length, POINTS[0])
        .map(sample)
        .collect()
}

/// Takes `samples` apart by their symbols, so that each load and redundant has numbers of its own.
pub fn cases(samples: &[Value]) -> Vec<Share> {
    let mut cases: Vec<Share> = Vec::new();
    for (point, sample) in samples.iter().enumerate() {
        for (scale, number) in sample.collect_by(|variable| !variable.is_constant()) {
            let index = cases
                .iter()
                .position(|case| case.scale == scale)
                .unwrap_or_else(|| {
                    cases.push(Share {
                        scale,
                        power: 0,
                        samples: vec![Value::zero(); samples.len()],
                    });
                    cases.len() - 1
                });
            cases[index].samples[point] = number;
        }
    }
    for case in &mut cases {
        let sizes = case.samples.iter().filter_map(|z| z.to_f64().ok());
        let largest = sizes.fold(0.0, |largest, z| z.abs().max(largest));
        if 0.0 < largest && largest < SMALLEST_UNSCALED {
            case.power = -libm::floor(libm::log10(largest)) as u32;
        }
    }
    cases.sort_by(|one, other| one.scale.cmp(&other.scale));
    cases
}

/// The schedule of that many `points`, from the `samples` of the first schedule.
pub fn schedule(samples: &[Value], points: usize) -> Schedule {
    let stride = (samples.len() + 1) / (points + 1);
    let taken = samples.iter().skip(stride - 1).step_by(stride);
    Schedule::new(taken.map(|z| z * Value::from(2)).collect())
}
