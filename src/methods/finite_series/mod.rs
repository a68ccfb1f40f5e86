//! The finite series for equal spans (Aginam, Okonkwo and Onoduagu 2010).

mod equal_spans;
mod series;

pub use self::equal_spans::{EqualSpans, Obstacle};
use self::series::Series;
use super::does_not_apply;
use super::three_moment::{self, recurrence};
use super::working::Working;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::Solution;
use crate::mechanics::repeated::ClosedForm;
use crate::model::beam::Beam;
use crate::model::{Field, Method};

pub fn applies(beam: &Beam, assumptions: &Assumptions) -> Result<()> {
    let Some(Obstacle(because)) = EqualSpans::obstacle(beam, assumptions)? else {
        return Ok(());
    };
    let instead = if three_moment::applies(beam).is_ok() {
        Method::ThreeMoment
    } else {
        Method::Maclaurin
    };
    Err(does_not_apply(&Method::FiniteSeries, &because, &instead)
        .note("it takes equal spans on level supports"))
}

pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    let spans = EqualSpans::of_beam(solution.beam, &working.assumptions)?;
    let moment = |node| solution.value_at(node, None, Field::Moment);
    let moments: Vec<Value> = solution.beam.supports().map(moment).collect();
    Series::new(working, &spans, Some(&moments))?.show(working)
}

pub fn show_for_any_number(working: &mut Working, solution: &ClosedForm<'_>) -> Result<()> {
    let spans = EqualSpans::of_repeated(solution, &working.assumptions)?;
    let closed_form = recurrence::Worksheet::show(working, solution)?;
    Series::new(working, &spans, None)?.show(working)?;
    if spans.repeating_load().is_some() {
        closed_form.show_general_term(working, &spans.terms(1)?[1])?;
    }
    recurrence::show_check(working);
    Ok(())
}
