//! The deformed shape in numbers, and how far the linear theory is from it.

use super::case::NumericCase;
use super::decimals::{self, column};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::methods::naming::{field_at, primed};
use crate::methods::working::Working;
use crate::model::Field;
use crate::notation::formula::Formula;

const PARTS: usize = 10;

/// The error of the linear theory whose load is sought.
const NOTICEABLE: f64 = 0.01;

/// Up to about this slope in radians, that error grows as the square of the load.
const MODERATE_SLOPE: f64 = 0.15;

pub fn show(working: &mut Working, case: &NumericCase<'_>, abscissa: &Value) -> Result<()> {
    working.say(
        "The load is raised from zero in small steps, so that the beam stays in the shape that a real one takes. \
         At each, the equation is integrated over short panels, which Newton's method joins. \
         Two solutions to different tolerances tell which digits are sure. \
         As a check, the loads have the moment that was found when they stand on the deformed beam.",
    );
    let points = case.exact.points(PARTS)?;
    let along = |field, read: fn(&_) -> f64| {
        let sign = decimals::sign(working, field);
        column(
            primed(field, 0),
            points.iter().map(|point| sign * read(point)),
        )
    };
    let columns = [
        column(
            Formula::symbol("x"),
            points.iter().map(|point| point.position),
        ),
        column(
            working.formula(abscissa),
            points
                .iter()
                .map(|point| point.abscissa - points[0].abscissa),
        ),
        along(Field::Deflection, |point| point.deflection),
        along(Field::Slope, |point| point.slope),
        along(Field::Moment, |point| point.moment),
    ];
    working.add(decimals::table(columns));
    Ok(())
}

pub fn show_linear_error(working: &mut Working, case: &NumericCase<'_>) -> Result<()> {
    working.step("The error of the linear theory");
    working.say(prose![
        "The ends of the beam draw together by ",
        case.approach.clone(),
        ", which the linear theory leaves out."
    ]);
    case.show_comparison(working, Vec::new())?;
    if let Some(share) = share_at_noticeable_error(case)? {
        working.say(prose![
            "The linear value of ",
            field_at(working, Field::Deflection, &case.deepest.position, None),
            " is off by 1% at ",
            decimals::rounded(share, 3),
            " times this load."
        ]);
    }
    Ok(())
}

/// Found by fixed-point iteration, since the error is nearly as the square of the load.
fn share_at_noticeable_error(case: &NumericCase<'_>) -> Result<Option<f64>> {
    let linear = case.movements(&case.linear)?;
    let first = MODERATE_SLOPE / linear.slope.abs();
    let mut share = first;
    for _ in 0..8 {
        let Ok(shape) = case.solution.shape_under(&case.numbers, share) else {
            break;
        };
        let error = share * linear.deflection / shape.point(case.deepest.at)?.deflection - 1.0;
        let change = (NOTICEABLE / error.abs()).sqrt();
        share *= change;
        if (change - 1.0).abs() < 1e-4 {
            return Ok(Some(share));
        }
        if !share.is_finite() || share > 10.0 * first {
            break;
        }
    }
    Ok(None)
}
