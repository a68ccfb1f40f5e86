//! The finite series for equal spans (Aginam, Okonkwo and Onoduagu 2010).

mod equal_spans;

pub use self::equal_spans::{EqualSpans, Obstacle};
use super::does_not_apply;
use super::three_moment::{self, theorem};
use super::verification::show_check;
use super::working::{System, Working};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Block, Equation, Prose, Table};
use crate::mechanics::beam::Solution;
use crate::mechanics::repeated::ClosedForm;
use crate::model::beam::Beam;
use crate::model::{Field, Method};
use crate::notation::formula::Formula;

/// The series are written out in full for up to this many spans, as far as the paper goes.
const MOST_SPANS_IN_FULL: usize = 18;

/// The tables, and the series of a longer beam, go this far.
const SPANS_TABULATED: usize = 7;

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
    let beam = solution.beam;
    let spans = EqualSpans::of_beam(beam, &working.assumptions)?;
    let nodes: Vec<usize> = beam.supports().collect();
    let count = nodes.len() - 1;
    theorem::show(working)?;
    let shown = if count <= MOST_SPANS_IN_FULL {
        count
    } else {
        SPANS_TABULATED
    };
    let terms = show_growth(working, &spans, shown, shown < count)?;

    let sums: Vec<Value> = match shown == count {
        true => (0..=count)
            .map(|support| terms.iter().filter_map(|term| term.get(support)).sum())
            .collect(),
        false => spans.moments(count)?,
    };
    for (sum, &node) in sums.iter().zip(&nodes) {
        working.check(sum, &solution.value_at(node, None, Field::Moment))?;
    }
    working.step("The support moments");
    let printed = sums.iter().enumerate().take(shown + 1);
    let printed: Vec<_> = printed
        .filter(|(_, sum)| !sum.is_zero() && System::is_printable(sum))
        .collect();
    let ending = if printed.is_empty() {
        " the support moments."
    } else {
        ""
    };
    working.say(format!("With {count} spans, the series add up to{ending}"));
    for (support, sum) in printed {
        working.show(support_moment(support).equals(moment(working, sum)).into());
    }
    show_check(working, solution)
}

pub fn show_for_any_number(working: &mut Working, solution: &ClosedForm<'_>) -> Result<()> {
    three_moment::recurrence::show(working, solution)?;
    let spans = EqualSpans::of_repeated(solution.spans, &solution.span, &working.assumptions)?;
    show_growth(working, &spans, SPANS_TABULATED, true)?;
    working.say("The closed form is the sum of these series, for any number of spans.");
    Ok(())
}

fn moment(working: &Working, sagging: &Value) -> Formula {
    working.formula(&working.signs.convert(Field::Moment, sagging.clone()))
}

fn support_moment(support: usize) -> Formula {
    Formula::Subscripted(Name::new("M"), Box::new(Formula::integer(support)))
}

/// Shows the beam growing to `count` spans. Returns what each support gains with each span.
fn show_growth(
    working: &mut Working,
    spans: &EqualSpans,
    count: usize,
    goes_on: bool,
) -> Result<Vec<Vec<Value>>> {
    working.step("The beam, span by span");
    working.say("Build the beam from the left, one span at a time. At each stage the theorem gives the moment over every support:");
    let stages: Vec<Vec<Value>> = (1..=count.min(SPANS_TABULATED))
        .map(|stage| spans.moments(stage))
        .collect::<Result<_>>()?;
    let first = usize::from(stages.iter().all(|stage| stage[0].is_zero()));
    let stages: Vec<(usize, &Vec<Value>)> = (1..)
        .zip(&stages)
        .filter(|(_, stage)| stage.iter().any(|m| !m.is_zero()))
        .collect();
    let rows = (first..=count.min(SPANS_TABULATED)).filter_map(|support| {
        let cells = stages
            .iter()
            .map(|(_, stage)| stage.get(support).filter(|m| !m.is_zero()));
        let row = cells
            .clone()
            .map(|cell| cell.map(|m| moment(working, m).into()).unwrap_or_default());
        cells.flatten().next().map(|_| {
            [support_moment(support).into()]
                .into_iter()
                .chain(row)
                .collect()
        })
    });
    let header = ["Spans".into()]
        .into_iter()
        .chain(stages.iter().map(|(stage, _)| stage.to_string().into()));
    let table = Table {
        caption: None,
        header: header.collect(),
        sections: vec![rows.collect()],
    };
    working.add(Block::Table(table));

    working.step("The series");
    working.say("A support's moment is the sum of what it gains at each stage. The series ends with the last span:");
    let terms: Vec<Vec<Value>> = (0..count)
        .map(|stage| spans.terms(stage))
        .collect::<Result<_>>()?;
    for support in first..=count {
        let gains: Vec<&Value> = terms
            .iter()
            .filter_map(|term| term.get(support))
            .filter(|gain| !gain.is_zero())
            .collect();
        if !gains.is_empty() {
            let gains = gains.into_iter().map(|gain| moment(working, gain));
            let series = Formula::sum(gains.chain(goes_on.then_some(Formula::Ellipsis)));
            working.show(Equation::from(support_moment(support).equals(series)));
        }
    }
    show_weights(working, spans, count.min(SPANS_TABULATED))?;
    Ok(terms)
}

fn show_weights(working: &mut Working, spans: &EqualSpans, count: usize) -> Result<()> {
    let mut columns = Vec::new();
    for stage in 1..count {
        let weights = (1..=stage + 1)
            .map(|span| spans.weight(span, stage))
            .collect::<Result<Option<Vec<Value>>>>()?;
        columns.extend(weights.map(|weights| (stage, weights)));
    }
    if columns.is_empty() {
        return Ok(());
    }
    working.step("Each span's weight");
    let load = if spans.repeating_load().is_some() {
        "the same load"
    } else {
        "one uniform load"
    };
    working.say(format!(
        "With {load} on every span, each span has a share in each term. It is worked out at every support, and is exactly the same at all of them. \
         So where the loads differ in size, each term takes their sum with these weights:"
    ));
    let rows = (0..count).map(|span| {
        let cells = columns.iter().map(|(_, weights)| {
            weights
                .get(span)
                .map(|w| working.formula(w).into())
                .unwrap_or_default()
        });
        [Prose::from((span + 1).to_string())]
            .into_iter()
            .chain(cells)
            .collect()
    });
    let stages = columns
        .iter()
        .map(|(stage, _)| format!("{stage} to {} spans", stage + 1).into());
    let table = Table {
        caption: None,
        header: ["Span".into()].into_iter().chain(stages).collect(),
        sections: vec![rows.collect()],
    };
    working.add(Block::Table(table));
    Ok(())
}
