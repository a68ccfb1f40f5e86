//! Sine series along a beam: exact coefficients, partial sums and harmonic analysis (Ruffner 1944).

use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::mechanics::X;
use crate::mechanics::beam::{Curvature, Reading, Solution};
use crate::model::Field;

/// nπ/l.
pub fn wavenumber(index: &Value, length: &Value) -> Result<Value> {
    Ok((index * Value::from(Variable::Pi)).over(length)?)
}

/// The coefficient of sin(nπx/l) in `function`, where n is `index`, a whole number or symbol.
pub fn coefficient(
    function: &Value,
    length: &Value,
    index: &Value,
    known: &Assumptions,
) -> Result<Value> {
    let angle = wavenumber(index, length)? * Value::coordinate();
    let weighted = function.checked_mul(&functions::sin(&angle, known)?)?;
    let integral = calculus::integral(&weighted, X, &Value::zero(), length, known)?;
    Ok((integral * Value::from(2)).over(length)?)
}

/// The first `count` terms of the sine series of `function`, each a function of `x`. Their running
/// totals are the partial sums.
pub fn terms(
    function: &Value,
    length: &Value,
    count: usize,
    known: &Assumptions,
) -> Result<Vec<Value>> {
    let term = |index: Value| {
        let angle = wavenumber(&index, length)? * Value::coordinate();
        Ok(coefficient(function, length, &index, known)? * functions::sin(&angle, known)?)
    };
    (1..).take(count).map(Value::from).map(term).collect()
}

/// `count` points that divide a beam of that length equally.
pub fn inner_points(length: &Value, count: usize) -> impl Iterator<Item = Value> {
    let parts = count as i64 + 1;
    (1..parts).map(move |point| length * Value::fraction(point, parts))
}

/// The one value of a sample. At a jump a series takes the mean of the two sides.
pub fn mean(Reading { left, right }: Reading) -> Value {
    (left + right) * Value::fraction(1, 2)
}

/// The coefficient of that `index` in the sine series through `samples`, which are taken at
/// [`inner_points`].
pub fn fitted(samples: &[Value], index: &Value, known: &Assumptions) -> Result<Value> {
    let parts = samples.len() as i64 + 1;
    let spacing = wavenumber(index, &parts.into())?;
    let terms = samples.iter().zip(1..).map(|(sample, point)| {
        Ok(sample * functions::sin(&(&spacing * Value::from(point)), known)?)
    });
    let total = terms.sum::<Result<Value>>()? * Value::fraction(2, parts);
    // Samples that are sines themselves leave products, such as sin² + cos².
    let linear = functions::linearised(&total)?;
    Ok(if linear.size() < total.size() {
        linear
    } else {
        total
    })
}

/// The coefficient of that `index` in the deflection, from M/EI at `count` inner points
/// (Ruffner, equations 64 to 69).
pub fn harmonic(
    solution: &Solution<'_>,
    index: &Value,
    count: usize,
    known: &Assumptions,
) -> Result<Value> {
    let length = solution.beam.length();
    let curvature = Curvature::of(solution, known)?;
    let sample = |point: Value| Ok(mean(curvature.at(0, &point, known)?));
    let samples: Vec<Value> = inner_points(length, count)
        .map(sample)
        .collect::<Result<_>>()?;
    let bending = fitted(&samples, index, known)?.over(&wavenumber(index, length)?.pow(2))?;
    Ok(bending + coefficient(&unbent_line(solution, known)?, length, index, known)?)
}

/// The part of the deflection that no curvature shows: the straight lines through the two ends,
/// broken at each hinge and slider.
fn unbent_line(solution: &Solution<'_>, known: &Assumptions) -> Result<Value> {
    let beam = solution.beam;
    let at_end = |node| solution.value_at(node, None, Field::Deflection);
    let jump = |node, field| solution.value(&solution.jump(node, field));
    line_through(
        [at_end(0), at_end(beam.last_node())],
        beam.releases()
            .map(|(node, field)| (&beam.nodes[node].position, field, jump(node, field))),
        beam.length(),
        known,
    )
}

/// Straight lines between two end deflections. At each break's position, its field gains its value.
pub fn line_through<'a>(
    [first, last]: [Value; 2],
    breaks: impl Iterator<Item = (&'a Value, Field, Value)>,
    length: &Value,
    known: &Assumptions,
) -> Result<Value> {
    let x = Value::coordinate();
    let mut line = (last - &first) * x.over(length)? + first;
    for (position, field, gain) in breaks {
        let power = u32::from(field == Field::Rotation);
        let chord = (length - position).pow(power) * x.over(length)?;
        line = line + (functions::bracket(&(&x - position), power, known)? - chord) * gain;
    }
    Ok(line)
}
