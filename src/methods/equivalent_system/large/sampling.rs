//! Straight lines through a moment that is known only in floats.

use crate::algebra::number::Rational;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose};
use crate::methods::elastica::case::NumericCase;
use crate::methods::elastica::decimals::column;
use crate::methods::equivalent_system::polyline::{Ordinate, Polyline};
use crate::notation::formula::Formula;

const LINES: u32 = 5;

/// Each side of a corner is read this share of the length away from it.
const BESIDE: f64 = 1e-9;

/// A force or couple below this share of the largest moment comes of that alone.
const NEGLIGIBLE: f64 = 1e-6;

pub fn exactly(float: f64) -> Value {
    Rational::from_float(float).unwrap_or_default().into()
}

/// Lines through `moment`, a function of the arc length, on a beam whose lengths are `scale` times those.
pub fn lines(
    case: &NumericCase<'_>,
    scale: f64,
    moment: impl Fn(f64) -> Result<f64>,
) -> Result<Polyline> {
    let length = case.length();
    let (mut ordinates, mut largest) = (Vec::new(), 0.0);
    for at in places(case)? {
        let mut moments = [Value::zero(), Value::zero()];
        for (side, beside) in moments
            .iter_mut()
            .zip([at - BESIDE * length, at + BESIDE * length])
        {
            if (0.0..=length).contains(&beside) {
                let size = moment(beside)?;
                (*side, largest) = (exactly(size), size.abs().max(largest));
            }
        }
        ordinates.push(Ordinate {
            at: exactly(scale * at),
            moments,
        });
    }
    let mut lines = Polyline::through(&ordinates)?;
    for corner in &mut lines.0 {
        for (size, arm) in [(&mut corner.force, length), (&mut corner.couple, 1.0)] {
            let float = size.to_f64()?;
            *size = exactly(if float.abs() * arm > NEGLIGIBLE * largest {
                float
            } else {
                0.0
            });
        }
    }
    Ok(lines)
}

pub fn table(lines: &Polyline, coordinate: Formula) -> Result<Block> {
    let cells = |values: &[Value]| -> Result<Vec<Prose>> {
        let floats = values.iter().map(|value| Ok(value.to_f64()?));
        Ok(column("", floats.collect::<Result<Vec<f64>>>()?).1)
    };
    let places = Vec::from_iter(lines.0.iter().map(|corner| corner.at.clone()));
    lines.table(vec![(coordinate.into(), cells(&places)?)], cells)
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
