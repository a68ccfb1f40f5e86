//! The simplified nonlinear system: a uniform beam under a few concentrated loads, which is then
//! solved exactly (Fertis 2006, section 1.8.2 and example 1.5).

use super::sampling::{self, exactly};
use super::{PARTS, reference_rigidity};
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::elastica::{Point, Solution};
use crate::methods::elastica::case::{Movements, NumericCase, Outcome};
use crate::methods::elastica::decimals::{self, column};
use crate::methods::naming::{at_position, primed};
use crate::methods::working::Working;
use crate::model::Action;
use crate::model::Field;
use crate::notation::formula::{Comparison, Formula};

pub fn show(
    working: &mut Working,
    case: &NumericCase<'_>,
    outcomes: &mut Vec<Outcome>,
) -> Result<()> {
    let beam = &case.solution.beam;
    let is_one_load =
        beam.loads.len() == 1 && !matches!(beam.loads[0].action, Action::Distributed { .. });
    if is_one_load && beam.is_uniform() {
        working.say("The beam is uniform and has one concentrated load, so no nonlinear system is simpler than itself.");
        return Ok(());
    }
    working.step("The simplified nonlinear system");
    let rigidity = reference_rigidity(case)?;
    let equivalent = |point: &Point| point.moment * rigidity / point.rigidity;
    show_moments(working, case, rigidity, equivalent)?;

    let uniform_under = |actions| case.solution.uniform_under(&exactly(rigidity), actions);
    let force = |size: f64| Action::Force {
        size: exactly(size),
        at: case.deepest.position.clone(),
    };
    let unit = uniform_under(vec![force(1.0)])?;
    let flexibility = unit
        .linear_shape(&numbers(case, &unit))?
        .point(case.deepest.at)?
        .deflection;
    let size = case.movements(&case.linear)?.deflection / flexibility;
    working.say(prose![
        "The roughest diagram is that of one downward force at ",
        at_position(working, &case.deepest.position),
        ". It gives the same linear deflection there if ",
        Formula::symbol("P_e").compared(Comparison::About, decimals::number(size)),
        "."
    ]);
    outcomes.push((
        "Simplified, one force".into(),
        solved(case, &uniform_under(vec![force(size)])?)?,
    ));

    let mut lines = sampling::lines(case, 1.0, |at| Ok(equivalent(&case.linear.point(at)?)))?;
    working.say("Straight lines through the diagram give these loads instead, those of the supports among them. Under each set the uniform beam is solved as an elastica.");
    working.add(sampling::table(&lines, Formula::symbol("x"))?);
    for corner in &mut lines.0 {
        corner.at = beam.length() * exactly(corner.at.to_f64()? / case.length());
    }
    outcomes.push((
        format!("Simplified, {}", lines.name()),
        solved(case, &uniform_under(lines.actions().collect())?)?,
    ));
    Ok(())
}

fn show_moments(
    working: &mut Working,
    case: &NumericCase<'_>,
    rigidity: f64,
    equivalent: impl Fn(&Point) -> f64,
) -> Result<()> {
    let (moment, sign) = (
        primed(Field::Moment, 0),
        decimals::sign(working, Field::Moment),
    );
    let [ratio, name] = ["f", "M_e"].map(Formula::symbol);
    working.say(prose![
        "A uniform beam of the same length and of stiffness ",
        decimals::number(rigidity),
        " has the same curvature if its moment is ",
        name.clone().equals(moment.clone().over(ratio.clone())),
        ". This system takes ",
        moment.clone(),
        " from the straight beam."
    ]);
    let points = case.linear.points(PARTS)?;
    working.add(decimals::table([
        column(
            Formula::symbol("x"),
            points.iter().map(|point| point.position),
        ),
        column(ratio, points.iter().map(|point| point.rigidity / rigidity)),
        column(moment, points.iter().map(|point| sign * point.moment)),
        column(name, points.iter().map(|point| sign * equivalent(point))),
    ]));
    Ok(())
}

/// The symbols of an equivalent beam are among those of the case.
fn numbers(case: &NumericCase<'_>, equivalent: &Solution) -> Vec<f64> {
    equivalent.numbers(&case.given).unwrap_or_default()
}

fn solved(case: &NumericCase<'_>, equivalent: &Solution) -> Result<Movements> {
    case.movements(&*equivalent.shape(&numbers(case, equivalent))?)
}
