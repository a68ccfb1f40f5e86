//! The Maclaurin and Taylor methods (Iyengar 1953; Fariba 2015).
//!
//! A small beam has one series for its whole length, or is integrated directly if its rigidity
//! varies. A larger one has a series for each segment.

mod conditions;
pub mod differential_equation;
mod span_by_span;
mod terms;
mod whole_beam;

pub use self::conditions::{Condition, demand, show_conditions};
pub use self::terms::Series;
use super::answers::Span;
use super::naming::{derivative_at, subscript};
use super::working::{Line, Working, Written};
use super::{integration, statics};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::beam::Solution;
use crate::model::Field;
use crate::model::beam::Beam;
use crate::notation::formula::Formula;

/// Whether one series for the whole of `beam` is still easy to follow.
pub fn is_small(beam: &Beam) -> bool {
    const MOST_INNER_NODES: usize = 3;
    beam.nodes.len() <= MOST_INNER_NODES + 2
}

pub fn show(working: &mut Working, solution: &Solution<'_>, origin: &Value) -> Result<Vec<Span>> {
    let beam = solution.beam;
    if beam.is_uniform() && is_small(beam) {
        return Ok(vec![whole_beam::show(working, solution, origin)?]);
    }
    if !beam.is_uniform() && integration::suits(solution, &working.assumptions)? {
        return statics::show(working, solution);
    }
    show_by_segments(working, solution)
}

/// The working that any beam which solves can have.
pub fn show_by_segments(working: &mut Working, solution: &Solution<'_>) -> Result<Vec<Span>> {
    let first = working.mark();
    span_by_span::show(working, solution)?;
    working.keep_since(first);
    Ok(Vec::new())
}

/// A new unknown for what `field` gains at the release at `node`.
pub fn jump_unknown(
    working: &mut Working,
    solution: &Solution<'_>,
    node: usize,
    field: Field,
) -> Result<Value> {
    let letter = if field == Field::Rotation {
        "phi"
    } else {
        "delta"
    };
    let name = format!("{letter}_{}", subscript(solution.beam, node, None));
    let truth = working
        .signs
        .convert(field, solution.value(&solution.jump(node, field)));
    let jump = working.quantity(&[], &[&name], truth, field.into())?;
    Ok(working.signs.convert(field, jump))
}

/// `EI y(x)`, or `M(x)`, for a curve whose value in the solver's signs is `truth`.
pub fn label(
    working: &Working,
    series: &Series,
    field: Field,
    argument: Formula,
    truth: Value,
) -> Written {
    let name = match field {
        Field::Slope => derivative_at(1, argument),
        _ => Formula::function(field.letter(), [argument]),
    };
    let name = Written::new(name, series.signs.convert(field, truth));
    series.factor(working, field).times(&name)
}

/// The deflection and its derivatives, in the order of [`Field::STATE`]. `truth` gives each curve.
pub fn show_series(
    working: &mut Working,
    series: &Series,
    truth: &dyn Fn(Field, &Assumptions) -> Result<Value>,
) -> Result<[Line; 4]> {
    let mut lines: Vec<Line> = Vec::new();
    for field in Field::STATE {
        let name = label(
            working,
            series,
            field,
            series.coordinate.clone(),
            truth(field, &working.assumptions)?,
        );
        let terms = series.along(working, field, &|own| Ok(working.linear(own)))?;
        let remark = differential_equation::from_deflection(working, series, field)?;
        lines.push(working.derive(
            &[name.from(lines.first().copied()), terms],
            remark.map(|own| prose![own]),
        )?);
    }
    Ok(std::array::from_fn(|index| lines[index]))
}
