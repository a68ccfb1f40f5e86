//! Moment distribution (Cross 1930; Iyengar 1953, section 7), summed exactly over all its cycles.

mod cycles;
mod decimals;
mod named;

use self::cycles::{Distribution, Row};
use super::answers::Span;
use super::joints::{GeneralMember, Subject, Unknown, Worksheet};
use crate::algebra::linear::{Form, StandIns};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::joint_model::{Unknowns, stand_in_for_roots};
use crate::methods::working::Working;
use crate::model::frame::End;
use crate::notation::formula::Formula;

/// With symbols in the factors, the limit of each case by itself is long beyond this many joints.
const MOST_JOINTS_BY_CASE: usize = 4;

/// The limit of the cycles with the sways still open, as forms in them.
struct Convergence {
    totals: Vec<Form>,
    moments: Row,
    sway_equations: Vec<Form>,
}

pub fn show(working: &mut Working, subject: &Subject<'_>) -> Result<Vec<Span>> {
    let totals = (0..subject.model.turning.len()).map(Unknown::Total);
    let mut worksheet = Worksheet::new(working, subject, totals);
    for (_, line) in worksheet.show_fixed_end_moments()? {
        worksheet.working.keep(line);
    }
    let first = worksheet.working.mark();
    show_distribution(&mut worksheet)?;
    worksheet.working.keep_since(first);
    worksheet.show_closing("Each end moment is its fixed-end moment, plus the balances and the carry-overs of all the cycles.", &[])
}

fn show_distribution(worksheet: &mut Worksheet<'_>) -> Result<()> {
    let model = worksheet.model;
    worksheet.working.step("The distribution factors");
    let sways = worksheet.sways_in_words()?;
    if !sways.0.is_empty() {
        worksheet.working.say(sways);
    }
    let equations = model.end_moments();
    let distribution = Distribution::new(model, &equations)?;
    let (stand_ins, plain) = stand_in_for_roots(&equations, &model.equilibrium(&equations))?;
    let plain = Distribution::new(model, &plain)?;
    let is_by_case = worksheet.is_shown_in_full()
        && (distribution.has_numerical_factors() || model.turning.len() <= MOST_JOINTS_BY_CASE);
    let limit = is_by_case
        .then(|| Convergence::new(&plain, &stand_ins))
        .transpose()?;
    let system = [
        plain.sway_equations(&plain.totals()),
        plain.series_equations(),
    ]
    .concat();
    worksheet.check_solution(&Unknowns::solve(&system, stand_ins)?)?;

    if model.turning.is_empty() {
        worksheet
            .working
            .say("No joint is left to release, so there is nothing to distribute.");
    } else {
        show_factors(worksheet, &distribution)?;
        let are_named = show_cycles(worksheet, &distribution, limit.as_ref())?;
        show_series(worksheet, &distribution, are_named)?;
        let is_solved = model.turning.len() == 1 && !are_named;
        if model.sways.is_empty() && !is_solved {
            worksheet.show_solution(&[], model.turning.len())?;
        } else if let Some(limit) = limit.as_ref().filter(|_| !is_solved) {
            show_totals(worksheet, limit)?;
        }
    }
    if !model.sways.is_empty() {
        show_sway_correction(worksheet, &distribution, limit.as_ref())?;
    }
    Ok(())
}

impl Convergence {
    fn new(distribution: &Distribution<'_>, stand_ins: &StandIns) -> Result<Self> {
        let with_roots = |forms: &[Form]| -> Result<Vec<Form>> {
            let each = forms
                .iter()
                .map(|form| form.mapped(|value| stand_ins.take_out(value)));
            Ok(each.collect::<Result<_, _>>()?)
        };
        let totals = distribution.limit()?;
        let moments = with_roots(distribution.moments(&totals).as_flattened())?;
        Ok(Self {
            moments: moments.as_chunks().0.to_vec(),
            sway_equations: with_roots(&distribution.sway_equations(&totals))?,
            totals: with_roots(&totals)?,
        })
    }
}

/// The ends that a table shows, joint by joint.
fn columns(worksheet: &Worksheet<'_>) -> Vec<End> {
    let mut ends = worksheet.shown_ends();
    ends.sort_by_key(|&end| worksheet.model.joint_at(end));
    ends
}

fn heading(worksheet: &mut Worksheet<'_>, end: End) -> Prose {
    let symbol = worksheet.moment(end);
    worksheet.working.formula(&symbol).into()
}

fn header(worksheet: &mut Worksheet<'_>, columns: &[End]) -> Vec<Prose> {
    let ends = columns.iter().map(|&end| heading(worksheet, end));
    std::iter::once("End".into()).chain(ends).collect()
}

fn show_factors(worksheet: &mut Worksheet<'_>, distribution: &Distribution<'_>) -> Result<()> {
    let model = worksheet.model;
    GeneralMember::new()?.show_factors(worksheet.working)?;
    let has_spring = model.joints.iter().any(|joint| joint.spring().is_some());
    let is_uniform = model.members.iter().all(|member| member.is_uniform);
    worksheet.working.say(prose![
        "The ends at a joint share its unbalanced moment in proportion to their stiffness. An end's share is its distribution factor ",
        Formula::symbol("d"),
        ".",
        if has_spring { " A rotational spring takes its share too." } else { "" },
        if is_uniform { "" } else { " A member that is not uniform has its factors from its own series." },
    ]);
    let mut rows = Vec::new();
    for end in columns(worksheet) {
        if let Some(factors) = distribution.factors(end) {
            let stiffness = model.stiffness(end);
            let cells = [
                stiffness,
                factors.distribution.clone(),
                factors.carry_over.clone(),
            ];
            rows.push((heading(worksheet, end), cells.map(Some).into()));
        }
    }
    let letters = ["k", "d", "c"].map(|letter| Formula::symbol(letter).into());
    worksheet.show_table(std::iter::once("End".into()).chain(letters).collect(), rows)
}

/// Tells whether the table has names for its factors and its unbalanced moments.
fn show_cycles(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    limit: Option<&Convergence>,
) -> Result<bool> {
    let model = worksheet.model;
    worksheet.working.step("The cycles");
    let has_couples = distribution.couples.iter().any(|couple| !couple.is_zero());
    let mut ends = (0..model.members.len()).flat_map(End::both);
    let is_moved = ends.any(|end| {
        distribution.locked[end.member][end.side].constant() != model.fixed_end_moment(end)
    });
    worksheet.working.say(prose![
        "A joint is out of balance by the sum of the moments on its ends",
        if has_couples { ", less the couple on it" } else { "" },
        ". Each cycle balances all the joints at once, and carries over to the far ends, which unbalances them anew.",
        if is_moved { " The first row includes what the movements of the supports cause." } else { "" },
    ]);
    let Some(cases) = decimals::cases(worksheet, distribution) else {
        return named::show_table(worksheet, distribution).map(|()| true);
    };
    if cases.is_empty() {
        worksheet
            .working
            .say("Here every moment is zero from the start.");
    }
    for case in cases {
        decimals::show_table(
            worksheet,
            distribution,
            &case,
            limit.map(|limit| &limit.moments),
        )?;
    }
    Ok(false)
}

/// The equations that sum the cycles.
fn show_series(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    are_named: bool,
) -> Result<()> {
    worksheet.working.step("The limit of the cycles");
    worksheet.working.say(prose![
        "Let ", Formula::symbol("T"),
        " be the sum of a joint's unbalanced moments over all the cycles, without end. It is the first of them, plus all that the neighbours ever carry over:",
    ]);
    let equations = distribution.series_equations();
    for place in worksheet.shown(0..equations.len()) {
        let total = Value::from(worksheet.symbol(Unknown::Total(place)));
        let sum = match are_named {
            true => named::total(worksheet, distribution, place),
            false => &total - worksheet.written(&equations[place]),
        };
        if let Some(equation) = worksheet.equation(&total, &sum)? {
            worksheet.working.show(equation);
        }
    }
    Ok(())
}

fn show_totals(worksheet: &mut Worksheet<'_>, limit: &Convergence) -> Result<()> {
    worksheet
        .working
        .say("These are solved exactly, with the sways left open.");
    let totals = limit.totals.iter().enumerate();
    let totals = totals.map(|(place, total)| {
        (
            worksheet.symbol(Unknown::Total(place)).into(),
            worksheet.written(total),
        )
    });
    let totals: Vec<(Value, Value)> = totals.collect();
    worksheet.show_values(&totals)
}

fn show_sway_correction(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    limit: Option<&Convergence>,
) -> Result<()> {
    let model = worksheet.model;
    worksheet.working.step("The sway correction");
    let together;
    let (equations, count) = match limit {
        Some(limit) => {
            worksheet.working.say(
                "Each end moment is its limit with the sways held, plus its limit under each sway.",
            );
            let mut ends = columns(worksheet);
            ends.retain(|&end| model.known(end).is_none());
            let moment = |end: End| {
                (
                    worksheet.moment(end),
                    worksheet.written(&limit.moments[end.member][end.side]),
                )
            };
            let moments: Vec<(Value, Value)> = ends.into_iter().map(moment).collect();
            worksheet.show_values(&moments)?;
            (&limit.sway_equations, model.sways.len())
        }
        None => {
            worksheet
                .working
                .say("The sums of the cycles and the sways are found together.");
            together = distribution.sway_equations(&distribution.totals());
            (&together, model.sways.len() + model.turning.len())
        }
    };
    worksheet.show_sway_balances()?;
    worksheet.working.say("With the end moments put in:");
    let sways = worksheet.shown(0..equations.len()).into_iter();
    let forms = sways
        .map(|sway| (&equations[sway], worksheet.balance_remark(sway)))
        .collect();
    let cited = worksheet.show_numbered(forms)?;
    if worksheet.are_solved(&cited, count) {
        return Ok(());
    }
    worksheet.show_solution(&cited, count)
}
