//! Charts by sampling, for values whose roots have no formula.
//!
//! The symbols must come out as one factor, once the variable is measured in the range's own unit.

use std::f64::consts::PI;

use super::arcs::Interval;
use super::chart::{Chart, times};
use super::estimate::estimate;
use super::judge::{Decided, Doubt, Judge};
use crate::algebra::error::AlgebraError;
use crate::algebra::float::Compiled;
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};

const SAMPLES: usize = 240;

/// With more changes of sign than this, the samples may be too few to see them all.
const MOST_CROSSINGS: usize = SAMPLES / 6;

/// The share of a function's size that rounding and quadrature may have spoilt.
const NOISE: f64 = 1e-12;

/// A root is tried as an exact fraction of the unit, with a denominator up to this.
const LARGEST_DENOMINATOR: i64 = 60;

/// A value as `scale` × a function of ξ alone, where the variable is ξ × `unit`.
struct Shape {
    scale: Value,
    unit: Value,
    function: Compiled,
    /// The ξ at which the function is sampled, ascending.
    places: Vec<f64>,
}

/// A ξ, and the function there.
type Sample = (f64, f64);

pub fn chart(value: &Value, interval: &Interval, judge: &mut Judge) -> Decided<Chart> {
    let shape = Shape::on(value, interval, judge)?;
    let samples = shape.samples()?;
    shape.chart(&samples, value, &interval.variable, judge)
}

/// The changes of sign of `value` as `variable` grows without end from `from`, from 10⁻⁸ to 10¹⁶
/// beyond it. The search ends where the value does, or at a hundred times the first root.
pub fn crossings_beyond(
    value: &Value,
    variable: &Variable,
    from: &Value,
    judge: &mut Judge,
) -> Decided<Vec<Value>> {
    let start = from.is_constant().then(|| from.to_f64());
    let start = start.ok_or(Doubt::NoClosedForm)??;
    let exponents = (0..SAMPLES).map(|index| 24.0 * index as f64 / SAMPLES as f64 - 8.0);
    let places = exponents.map(|exponent| start + libm::pow(10.0, exponent));
    let shape = Shape::new(value, variable, Value::one(), places.collect())?;
    let (mut samples, mut end): (Vec<Sample>, _) = (Vec::new(), f64::INFINITY);
    for &xi in &shape.places {
        let y = if xi < end { shape.at(xi) } else { f64::NAN };
        match samples.last() {
            Some(_) if !y.is_finite() => break,
            Some((_, last)) if last * y < 0.0 => end = end.min(start + 100.0 * (xi - start)),
            _ => {}
        }
        if y.is_finite() && y != 0.0 {
            samples.push((xi, y));
        }
    }
    shape.crossings(&samples, value, variable, judge)
}

/// The chart of the slope of a value that has no derivative in closed form.
pub fn chart_of_slope(value: &Value, interval: &Interval, judge: &mut Judge) -> Decided<Chart> {
    let shape = Shape::on(value, interval, judge)?;
    let samples = shape.samples()?;
    let noise = NOISE * largest(&samples);
    let steps = samples.windows(2).map(|pair| (pair, pair[1].1 - pair[0].1));
    let steps: Vec<_> = steps.filter(|(_, rise)| rise.abs() > noise).collect();
    let turns = steps.windows(2).filter(|pair| pair[0].1 * pair[1].1 < 0.0);
    let crossings = turns.map(|pair| {
        let [(before, rise), (after, _)] = [pair[0], pair[1]];
        shape.turning_point([before[0].0, after[1].0], rise.signum(), noise) * &shape.unit
    });
    let first = steps.first().map_or(0.0, |(_, rise)| *rise).total_cmp(&0.0);
    Ok(Chart {
        crossings: crossings.collect(),
        first: times(first, judge.sign(&shape.scale)?),
    })
}

fn largest(samples: &[Sample]) -> f64 {
    samples.iter().fold(0.0, |most, (_, y)| y.abs().max(most))
}

impl Shape {
    /// The shape on `interval`. Chebyshev's points crowd toward the ends, and no wave keeps step with them.
    fn on(value: &Value, interval: &Interval, judge: &Judge) -> Decided<Self> {
        let Interval { variable, from, to } = interval;
        let (_, unit) = split(if to.is_zero() { from } else { to }, Value::is_constant)?;
        let unit = match judge.proved(&unit) {
            Some(sign) => unit * Value::from(sign as i64),
            None => return Err(Doubt::NoClosedForm),
        };
        let ends = [from.over(&unit)?, to.over(&unit)?];
        if !ends.iter().all(Value::is_constant) {
            return Err(Doubt::NoClosedForm);
        }
        let xi = Variable::auxiliary("#xi");
        let known = (judge.known()).with_between(&(&xi).into(), [&ends[0], &ends[1]]);
        let scaled = value.substitute(variable, &(Value::from(&xi) * &unit), &known)?;
        let (start, end) = (ends[0].to_f64()?, ends[1].to_f64()?);
        let angles = (0..SAMPLES).map(|index| PI * (index as f64 + 0.5) / SAMPLES as f64);
        let places = angles.map(|angle| start + (end - start) * (1.0 - libm::cos(angle)) / 2.0);
        Self::new(&scaled, &xi, unit, places.collect())
    }

    fn new(value: &Value, xi: &Variable, unit: Value, places: Vec<f64>) -> Decided<Self> {
        let is_alone = |value: &Value| value.symbols().iter().all(|symbol| symbol == xi);
        let (function, scale) = match is_alone(value) {
            true => (value.clone(), Value::one()),
            false => split(value, |factor| factor.depends_on(xi))?,
        };
        if !is_alone(&function) {
            return Err(Doubt::NoClosedForm);
        }
        Ok(Self {
            scale,
            unit,
            function: Compiled::new(&function, std::slice::from_ref(xi))?,
            places,
        })
    }

    fn at(&self, xi: f64) -> f64 {
        self.function.at(&[xi])
    }

    fn samples(&self) -> Decided<Vec<Sample>> {
        let samples: Vec<Sample> = self.places.iter().map(|&xi| (xi, self.at(xi))).collect();
        if samples.iter().any(|(_, y)| !y.is_finite()) {
            let cause = "this has no real, finite value in a part of the range";
            return Err(AlgebraError::unsupported(cause, "give a narrower range").into());
        }
        Ok(samples)
    }

    fn chart(
        &self,
        samples: &[Sample],
        value: &Value,
        variable: &Variable,
        judge: &mut Judge,
    ) -> Decided<Chart> {
        let noise = 100.0 * NOISE * largest(samples);
        let sure: Vec<Sample> = (samples.iter().copied())
            .filter(|(_, y)| y.abs() > noise)
            .collect();
        let first = sure.first().map_or(0.0, |(_, y)| *y).total_cmp(&0.0);
        Ok(Chart {
            first: times(first, judge.sign(&self.scale)?),
            crossings: self.crossings(&sure, value, variable, judge)?,
        })
    }

    fn crossings(
        &self,
        samples: &[Sample],
        value: &Value,
        variable: &Variable,
        judge: &Judge,
    ) -> Decided<Vec<Value>> {
        let changes = |pair: &&[Sample]| (pair[0].1 < 0.0) != (pair[1].1 < 0.0);
        let brackets: Vec<&[Sample]> = samples.windows(2).filter(changes).collect();
        if brackets.len() > MOST_CROSSINGS {
            let cause = "this changes sign too often for a numerical search";
            return Err(AlgebraError::unsupported(cause, "give a narrower range").into());
        }
        let is_root = |point: &Value| {
            let there = value.substitute(variable, point, judge.known());
            (there.and_then(|there| functions::linearised(&there))).is_ok_and(|y| y.is_zero())
        };
        let roots = brackets.into_iter().map(|bracket| {
            let (xi, error) = self.root(bracket[0], bracket[1]);
            let exact = nearby_fraction(xi).map(|fraction| fraction * &self.unit);
            (exact.filter(is_root)).unwrap_or_else(|| estimate(xi, error) * &self.unit)
        });
        Ok(roots.collect())
    }

    /// The root between two samples of opposite signs, by bisection, and its error.
    fn root(&self, left: Sample, right: Sample) -> (f64, f64) {
        let (mut low, mut high) = (left.0, right.0);
        let error = NOISE * low.abs().max(high.abs());
        while high - low > error / 64.0 {
            let middle = f64::midpoint(low, high);
            match (self.at(middle) < 0.0) == (left.1 < 0.0) {
                true => low = middle,
                false => high = middle,
            }
        }
        let root = f64::midpoint(low, high);
        // Rounding may blur a flat crossing: widen the error until both signs are steady.
        let is_steady = |error: f64| {
            let has_sign = |xi: f64, like: f64| self.at(xi) * like.signum() > 0.0;
            (1..=3).map(|n| error * f64::from(n) / 3.0).all(|distance| {
                has_sign(root - distance, left.1) && has_sign(root + distance, right.1)
            })
        };
        let width = right.0 - left.0;
        let mut errors = std::iter::successors(Some(error), |error| Some(error * 8.0));
        let error = errors.find(|&error| error >= width || is_steady(error));
        (root, error.unwrap_or(width))
    }

    /// Where `sign` × the function is greatest in a bracket, by golden section (Kiefer, 1953).
    fn turning_point(&self, [mut low, mut high]: [f64; 2], sign: f64, noise: f64) -> Value {
        const SHARE: f64 = 0.381_966_011_250_105;
        let sample = |xi: f64| (xi, sign * self.at(xi));
        let least_width = NOISE * (high - low).max(high.abs());
        let mut best = sample(low + SHARE * (high - low));
        let mut drops = [f64::INFINITY; 2];
        while high - low > least_width && drops.iter().any(|drop| *drop > noise) {
            let far = if best.0 - low > high - best.0 {
                low
            } else {
                high
            };
            let mut other = sample(best.0 + SHARE * (far - best.0));
            if other.1 > best.1 {
                std::mem::swap(&mut best, &mut other);
            }
            let is_right = other.0 > best.0;
            *(if is_right { &mut high } else { &mut low }) = other.0;
            drops[usize::from(is_right)] = best.1 - other.1;
        }
        estimate(best.0, high - low)
    }
}

/// The product of the chosen factors of `value`, and the rest. The rational content is chosen.
fn split(value: &Value, chosen: impl Fn(&Value) -> bool) -> Decided<(Value, Value)> {
    let mut rest = Value::one();
    let mut sums = (value.denominator_sums().map(|(sum, _)| sum)).chain(value.numerator_sum());
    let is_chosen = |variable: &Variable| variable.is_constant() || chosen(&variable.into());
    let factors = match sums.all(|sum| sum.variables().iter().all(is_chosen)) {
        true => value
            .powers()
            .iter()
            .map(|(v, times)| (v.into(), *times))
            .collect(),
        false => value.factored().factors,
    };
    for (factor, times) in factors.iter().filter(|(factor, _)| !chosen(factor)) {
        rest = rest * factor.checked_pow((*times).into())?;
    }
    Ok((value.over(&rest)?, rest))
}

fn nearby_fraction(number: f64) -> Option<Value> {
    (1..=LARGEST_DENOMINATOR).find_map(|bottom| {
        let top = number * bottom as f64;
        let is_near = (top - top.round()).abs() < 1e-7 && top.abs() < 1e6;
        is_near.then(|| Value::fraction(top.round() as i64, bottom))
    })
}
