//! Moment distribution (Cross 1930; Iyengar 1953, section 7), summed exactly over all its cycles.

mod cycles;
mod decimals;
mod named;

use self::cycles::{Distribution, Row};
use super::answers::Span;
use super::joints::{GeneralMember, MemberEquation, Subject, Unknown, Worksheet};
use crate::algebra::linear::{Form, StandIns};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::joint_model::{Unknowns, stand_in_for_roots};
use crate::methods::working::{Cited, Working, Written};
use crate::model::frame::End;
use crate::notation::formula::Formula;

/// With symbols in the factors, the limit of each case by itself is long beyond this many joints.
const MOST_JOINTS_BY_CASE: usize = 4;

const SUM_OF_CYCLES: &str = "Each end moment is its locked moment, plus the balances and the carry-overs of all the cycles.";

/// The limit of the cycles with the sways still open, as forms in them.
struct Convergence {
    totals: Vec<Form>,
    moments: Row,
    sway_equations: Vec<Form>,
}

pub fn show(working: &mut Working, subject: &Subject<'_>) -> Result<Vec<Span>> {
    // The table is in decimals, and so is the rest of a page in numbers.
    working.is_in_decimals |= subject.end_moments.iter().flatten().all(Value::is_constant);
    let totals = (0..subject.model.turning.len()).map(Unknown::Total);
    let mut worksheet = Worksheet::multiplied(working, subject, totals);
    for (_, line) in worksheet.show_fixed_end_moments()? {
        worksheet.working.keep(line);
    }
    let first = worksheet.working.mark();
    let moments = show_distribution(&mut worksheet)?;
    worksheet.working.keep_since(first);
    let source = match subject.model.sways.is_empty() {
        true => SUM_OF_CYCLES,
        false => "The sways go back into the end moments.",
    };
    worksheet.show_closing(source, &moments)
}

/// Returns each end moment in terms of what has been found.
fn show_distribution(worksheet: &mut Worksheet<'_>) -> Result<Vec<MemberEquation>> {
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

    let mut are_named = false;
    if model.turning.is_empty() {
        worksheet
            .working
            .say("No joint is left to release, so there is nothing to distribute.");
    } else {
        show_factors(worksheet, &distribution)?;
        are_named = show_cycles(worksheet, &distribution, limit.as_ref())?;
        let equations = show_series(worksheet, &distribution, are_named)?;
        match &limit {
            _ if model.sways.is_empty() => {
                worksheet.show_solution(&equations, model.turning.len())?
            }
            Some(limit) => show_totals(worksheet, limit, &equations)?,
            None => {}
        }
    }
    let mut ends = columns(worksheet);
    ends.retain(|&end| model.known(end).is_none());
    let sums = ends.into_iter().map(|end| {
        (
            end,
            sum_of_cycles(worksheet, &distribution, end, are_named),
            None,
        )
    });
    let sums: Vec<MemberEquation> = sums.collect();
    match model.sways.is_empty() {
        true => Ok(sums),
        false => show_sway_correction(worksheet, &distribution, limit.as_ref(), sums),
    }
}

/// What is carried over to `end` in all the cycles, with its factors apart.
fn all_carried(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    end: End,
) -> Option<Written> {
    let far = distribution
        .factors(end.far())
        .filter(|far| !far.carry_over.is_zero())?;
    let total = Value::from(worksheet.symbol(Unknown::Total(far.place)));
    let [share, carried, total] =
        [&far.distribution, &far.carry_over, &total].map(|own| worksheet.working.written(own));
    Some(-carried.times(&share).times(&total))
}

fn sum_of_cycles(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    end: End,
    are_named: bool,
) -> Written {
    let locked = worksheet.written(&distribution.locked[end.member][end.side]);
    let locked = worksheet.working.linear(&locked);
    if are_named {
        let sum = named::all_cycles(worksheet, distribution, end);
        return locked.plus(worksheet.working.written(&sum));
    }
    let balance = distribution.factors(end).map(|own| {
        let total = Value::from(worksheet.symbol(Unknown::Total(own.place)));
        worksheet.working.linear(&(-total * &own.distribution))
    });
    Written::sum([locked].into_iter().chain(balance).chain(all_carried(
        worksheet,
        distribution,
        end,
    )))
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
    ends.sort_by_cached_key(|&end| worksheet.model.joint_at(end));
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
        if is_moved || !model.sways.is_empty() { GeneralMember::new()?.chord_in_words()? } else { Prose::default() },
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

/// The equations that sum the cycles. Returns them, unless their factors have names.
fn show_series(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    are_named: bool,
) -> Result<Vec<Cited>> {
    worksheet.working.step("The limit of the cycles");
    worksheet.working.say(prose![
        "Let ", Formula::symbol("T"),
        " be the sum of a joint's unbalanced moments over all the cycles, without end. It is the first of them, plus the share of each neighbour's ", Formula::symbol("T"), " that is carried over:",
    ]);
    let (model, first, mut equations) =
        (worksheet.model, distribution.first_unbalanced(), Vec::new());
    for place in worksheet.shown(0..first.len()) {
        let total = Value::from(worksheet.symbol(Unknown::Total(place)));
        if are_named {
            let sum = named::total(worksheet, distribution, place);
            let equation = worksheet.equation(&total, &sum)?;
            equation
                .into_iter()
                .for_each(|own| worksheet.working.show(own));
            continue;
        }
        let (ends, mut terms) = (&model.joints[model.turning[place]].ends, Vec::new());
        for end in ends {
            let locked = worksheet.written(&distribution.locked[end.member][end.side]);
            terms.push(worksheet.working.linear(&locked));
        }
        terms.push(worksheet.working.linear(&-&distribution.couples[place]));
        terms.extend(
            ends.iter()
                .filter_map(|&end| all_carried(worksheet, distribution, end)),
        );
        let sum = Written::sum(terms);
        let (zero, gathered) = (&total - &sum.value, worksheet.working.linear(&sum.value));
        let links = [worksheet.working.linear(&total), sum, gathered];
        equations.push(Cited {
            zero,
            citation: worksheet.working.derive(&links, None)?.into(),
        });
    }
    Ok(equations)
}

fn show_totals(
    worksheet: &mut Worksheet<'_>,
    limit: &Convergence,
    equations: &[Cited],
) -> Result<()> {
    let totals = (0..limit.totals.len()).map(|place| worksheet.symbol(Unknown::Total(place)));
    let totals: Vec<Variable> = totals.collect();
    if equations.len() == totals.len() {
        return worksheet.working.eliminate(equations, &totals).map(drop);
    }
    worksheet
        .working
        .say("These are solved exactly, with the sways left open.");
    let values = totals
        .iter()
        .zip(&limit.totals)
        .map(|(symbol, total)| (symbol.into(), worksheet.written(total)));
    let values: Vec<(Value, Value)> = values.collect();
    worksheet.show_values(&values)
}

/// Returns each of the `sums` of the cycles in terms of the sways, where that is worked out.
fn show_sway_correction(
    worksheet: &mut Worksheet<'_>,
    distribution: &Distribution<'_>,
    limit: Option<&Convergence>,
    mut sums: Vec<MemberEquation>,
) -> Result<Vec<MemberEquation>> {
    let model = worksheet.model;
    worksheet.working.step("The sway correction");
    let together;
    let (equations, count) = match limit {
        Some(limit) => {
            worksheet.working.say(SUM_OF_CYCLES);
            for (end, sum, line) in &mut sums {
                let (symbol, value) = (
                    worksheet.moment(*end),
                    worksheet.written(&limit.moments[end.member][end.side]),
                );
                let links = [
                    worksheet.working.linear(&symbol),
                    sum.clone(),
                    worksheet.working.linear(&value),
                ];
                (*line, *sum) = (
                    Some(worksheet.working.derive(&links, None)?),
                    links[2].clone(),
                );
            }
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
    let mut cited = Vec::new();
    for sway in worksheet.shown(0..equations.len()) {
        let (zero, remark) = (
            worksheet.written(&equations[sway]),
            worksheet.balance_remark(sway),
        );
        let sides = [worksheet.working.linear(&zero), Written::integer(0)];
        cited.push(worksheet.working.state(sides, Some(remark))?);
    }
    worksheet.show_solution(&cited, count)?;
    Ok(sums)
}
