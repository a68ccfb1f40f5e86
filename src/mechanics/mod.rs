//! From a problem to its checked solution.

pub mod beam;
pub mod elastica;
pub mod frame;
pub mod joint_model;
pub mod member;
mod parameters;
pub mod repeated;
pub mod second_order;
mod solved;
pub mod span;
pub mod spectrum;
mod wholes;

pub use self::solved::Solved;
pub use self::wholes::Prepared;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value, Variable};
use crate::algebra::{self, calculus};
use crate::diagnostic::{Diagnostic, Result};
use crate::model::{Problem, Structure};

/// The coordinate along a beam or a member.
pub const X: &Variable = &Variable::Coordinate;

/// A solved structure. Every method's working is checked against this one solution.
#[derive(Clone, Debug)]
pub enum Solution<'a> {
    Beam(beam::Solution<'a>),
    Elastica(elastica::Solution),
    Frame(frame::Solution<'a>),
    RepeatedSpans(Box<repeated::ClosedForm<'a>>),
}

impl Solution<'_> {
    /// Whether a foundation or a thrust acts in it.
    pub fn is_coupled(&self) -> bool {
        match self {
            Self::Beam(own) => own.beam.is_coupled(),
            Self::Frame(own) => own.frame.members.iter().any(|own| own.beam.is_coupled()),
            Self::Elastica(_) | Self::RepeatedSpans(_) => false,
        }
    }
}

/// `problem` as it is solved: with the axial forces of its theory in its sections, and with names
/// for the rates of its waves.
pub fn prepared(mut problem: Problem) -> Result<Problem> {
    if let Some(theory) = problem.second_order.filter(|_| !problem.asks_only_of_modes) {
        let (purpose, known) = (second_order::Purpose::Solution, problem.assumptions());
        let (structure, warning) =
            second_order::with_axial_forces(&problem.structure, purpose, known)
                .map_err(|refusal| refusal.label(theory, "this theory needs the axial forces"))?;
        (problem.structure, problem.has_axial_forces) = (structure, warning.is_none());
        problem.warnings.extend(warning);
        let mut sections = problem
            .structure
            .members()
            .into_iter()
            .flat_map(|own| &own.sections);
        if sections.any(|own| {
            problem
                .load_factors
                .values()
                .any(|switch| own.thrust.depends_on(switch))
        }) {
            return Err(Diagnostic::at(
                theory,
                "a load that changes the axial forces cannot be patterned in this theory",
            )
            .note("the effects of such loads do not add up")
            .hint("write a combination for each pattern"));
        }
    }
    parameters::name_rates(&mut problem);
    if let Structure::Beam(beam) = &mut problem.structure
        && !beam.is_at_rest()
    {
        second_order::cut_half_waves(beam, problem.order.assumptions())?;
    }
    Ok(problem)
}

pub fn solve(problem: &Problem) -> Result<Solution<'_>> {
    if let Some(theory) = problem.large_deflections {
        return Ok(Solution::Elastica(elastica::solve(problem, theory)?));
    }
    Ok(match &problem.structure {
        Structure::Beam(beam) if problem.asks_only_of_modes && beam.is_coupled() => {
            Solution::Beam(beam::at_rest(beam, problem.assumptions())?)
        }
        Structure::Beam(beam) => {
            Solution::Beam(beam::solve(beam, &problem.assumptions_with_trains())?)
        }
        Structure::Frame(frame) => Solution::Frame(frame::solve(frame, problem.assumptions())?),
        Structure::RepeatedSpans(spans) => {
            Solution::RepeatedSpans(repeated::ClosedForm::new(spans, problem.assumptions())?.into())
        }
    })
}

/// What `function` of `x` tends to on one `side` of `position`, where its formula may have no value.
pub fn one_sided(
    function: &Value,
    position: &Value,
    side: Side,
    known: &Assumptions,
) -> algebra::error::Result<Value> {
    if !function.depends_on(X) {
        return Ok(function.clone());
    }
    if position.is_zero() && function.exponent_of(X) > 0 && is_plain_polynomial(function) {
        return Ok(Value::zero());
    }
    calculus::limit_at(function, X, position, Some(side), known)
}

/// Fails as an internal error unless the `residual` of a check of `what` is zero.
fn confirm_zero(residual: &Value, what: &str, known: &Assumptions) -> Result<()> {
    match known.confirms_zero(residual)? {
        true => Ok(()),
        false => Err(Diagnostic::internal(format!(
            "the solution fails its check of {what}"
        ))),
    }
}

/// Whether `value` is a polynomial in `x`, so that nothing about it depends on the range of `x`.
fn is_plain_polynomial(value: &Value) -> bool {
    value.exponent_of(X) >= 0
        && !value.variables().any(|v| v != X && v.depends_on(X))
        && !value
            .denominator_sums()
            .any(|(sum, _)| sum.variables().contains(X))
}
