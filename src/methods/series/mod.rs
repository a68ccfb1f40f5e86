//! The Maclaurin and Taylor methods (Iyengar 1953; Fariba 2015).
//!
//! A small beam has one series for its whole length, or is integrated directly if its rigidity
//! varies. A larger one has a series for each stretch between two nodes.

mod conditions;
mod span_by_span;
mod terms;
mod whole_beam;

pub use self::conditions::Condition;
pub use self::whole_beam::show_conditions;
use super::integration;
use super::verification::show_check;
use super::working::Working;
use crate::algebra::formula::Formula;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::beam::Solution;
use crate::model::Field;
use crate::model::beam::Beam;

const X: &Variable = &Variable::Coordinate;

/// One series serves a beam with up to this many nodes between its ends.
const MOST_INNER_NODES: usize = 3;

pub fn show(working: &mut Working, solution: &Solution<'_>, origin: &Value) -> Result<()> {
    let beam = solution.beam;
    show_differential_equation(working, beam);
    let varies = beam.rigidities.iter().any(|r| r.depends_on(X));
    if varies && integration::suits(solution, &working.assumptions)? {
        integration::show(working, solution)?;
    } else if !varies && beam.nodes.len() <= MOST_INNER_NODES + 2 {
        whole_beam::show(working, solution, origin)?;
    } else {
        span_by_span::show(working, solution)?;
    }
    show_check(working, solution)
}

/// The working that any beam which solves can have.
pub fn show_by_segments(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    show_differential_equation(working, solution.beam);
    span_by_span::show(working, solution)?;
    show_check(working, solution)
}

/// The laws that the series start from, in the report's signs.
fn show_differential_equation(working: &mut Working, beam: &Beam) {
    working.step("The differential equation");
    let rate = |name: &str, order| Formula::Derivative {
        of: Box::new(Formula::symbol(name)),
        by: Name::new("x"),
        order,
    };
    let signs = working.signs;
    let signed = |fields: &[Field], formula: Formula| {
        let sign = fields
            .iter()
            .fold(Value::from(-1), |sign, field| signs.convert(*field, sign));
        if sign.is_one() {
            formula
        } else {
            formula.negated()
        }
    };
    let first = &beam.rigidities[0];
    let rigidity = match beam.rigidities.iter().all(|other| other == first) {
        true if first.is_constant() => Formula::symbol("EI"),
        true if !first.depends_on(X) => working.formula(first),
        _ => Formula::function("EI", [Formula::symbol("x")]),
    };
    let intensity = Formula::function("p", [Formula::symbol("x")]);
    working.say(prose![
        "The curvature is the moment over the stiffness, and an element under a downward load ",
        intensity.clone(),
        " per unit length is in equilibrium:",
    ]);
    let moment = signed(&[Field::Deflection, Field::Moment], Formula::symbol("M"));
    let shear = signed(&[Field::Moment], Formula::symbol("V")).negated();
    working.show(
        Formula::product([rigidity, rate("y", 2)])
            .equals(moment)
            .into(),
    );
    working.show(rate("M", 1).equals(shear).into());
    working.show(rate("V", 1).equals(intensity.negated()).into());
}
