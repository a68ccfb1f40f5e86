//! Fertis's approximation: straight lines in place of the equivalent moment, so that the uniform
//! beam carries only a few forces and couples.

use super::polyline::{Ordinate, Polyline};
use super::{equivalent, if_finite};
use crate::algebra::calculus;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::X;
use crate::mechanics::beam::Solution;
use crate::mechanics::member::Law;
use crate::methods::approximation::{self, Arithmetic, Replacements};
use crate::methods::integration::Interval;
use crate::methods::simple_span::{self, Chord};
use crate::methods::statics::{self, Statics};
use crate::methods::working::Working;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;

/// The curved stretches share about this many lines, and have at least two each.
const LINES: usize = 6;

pub fn show(
    working: &mut Working,
    solution: &Solution<'_>,
    statics: &Statics<'_>,
    stretches: &[Interval],
    rigidity: &Value,
) -> Result<()> {
    let curved = stretches.iter().filter(|s| !is_straight(s)).count();
    if curved == 0 {
        working.say("The equivalent moment is made of straight lines already, so there is nothing to approximate.");
        return Ok(());
    }
    working.step("Straight lines in place of the curve");
    let parts = (LINES / curved).max(2);
    let draw = |parts| if_finite(ordinates(stretches, parts, rigidity, working));
    let (Some(coarse), Some(fine)) = (draw(parts)?, draw(2 * parts)?) else {
        working.say("The equivalent moment is infinite at a pointed end, so no straight lines can follow it.");
        return Ok(());
    };
    let length = solution.beam.length();
    let shares = coarse.iter().map(|ordinate| Ok(ordinate.at.over(length)?));
    let shares: Vec<Value> = shares.collect::<Result<_>>()?;
    let moments = coarse.iter().flat_map(|ordinate| ordinate.moments.clone());
    let mut typical: Vec<Value> = moments.chain(shares.clone()).collect();
    let ordinates = typical.len();
    typical.extend(approximation::telling_deflections(
        solution,
        &working.assumptions,
    )?);
    // Without redundants in them, the ordinates show whether symbols only scale the results.
    let solved: Vec<Value> = typical
        .iter()
        .map(|value| working.solved(value))
        .collect::<Result<_>>()?;
    let arithmetic = Arithmetic::new(working, &solved);
    let is_number = |share: &Value| {
        arithmetic
            .exact(share)
            .is_ok_and(|share| share.is_constant())
    };
    if !shares.iter().all(is_number) || !arithmetic.are_decimal(&typical[..ordinates])? {
        approximation::ask_for_numbers(
            working,
            "Drawing straight lines through the equivalent moment takes",
        );
        return Ok(());
    }

    let chord = Chord::new(working, solution)?;
    let mut approximations = Vec::new();
    for ordinates in [&coarse, &fine] {
        let lines = lines(ordinates, &arithmetic)?;
        let name = lines.name();
        let known = arithmetic.known.with_between(
            &Value::coordinate(),
            [&Value::zero(), &arithmetic.exact(length)?],
        );
        let moment: Value = lines
            .actions()
            .map(|action| statics::moment_from(&action, &known))
            .sum::<Result<_>>()?;
        let law = Law::of(&Section::new(arithmetic.carried(rigidity)?))?;
        let line = simple_span::sag(&law, &moment, &arithmetic.exact(length)?, &known)?
            + arithmetic.exact(&chord.line)?;
        let conditions = arithmetic.conditions(statics, &line)?;
        let Some(found) = arithmetic.solve(&conditions, &chord.unknowns_with(statics))? else {
            continue;
        };
        if approximations.is_empty() {
            show_loads(working, &arithmetic, ordinates, lines, &found)?;
        }
        approximations.push((name, line, found));
    }
    working.say("The uniform beam is solved under these loads. Twice as many lines on each curve come closer:");
    arithmetic.show_comparison(working, solution, &statics.redundants, &approximations)
}

fn is_straight(stretch: &Interval) -> bool {
    let terms = stretch.curvature().coefficients_in(X);
    terms.is_some_and(|terms| terms.len() <= 2)
}

/// The ordinates of a diagram with `parts` equal lines on each curved stretch.
fn ordinates(
    stretches: &[Interval],
    parts: usize,
    rigidity: &Value,
    working: &Working,
) -> Result<Vec<Ordinate>> {
    let mut ordinates = vec![Ordinate {
        at: Value::zero(),
        moments: [Value::zero(), Value::zero()],
    }];
    for stretch in stretches {
        let moment = Law::of(&Section::new(rigidity.clone()))?.moment(&stretch.curvature())?;
        let at = |position: &Value, side| {
            calculus::limit_at(&moment, X, position, Some(side), &working.assumptions)
        };
        let parts = if is_straight(stretch) {
            1
        } else {
            parts as i64
        };
        for part in 1..=parts {
            if let Some(last) = ordinates.last_mut() {
                last.moments[1] = at(&last.at, Side::Right)?;
            }
            let position =
                (&stretch.to - &stretch.from) * Value::fraction(part, parts) + &stretch.from;
            ordinates.push(Ordinate {
                moments: [at(&position, Side::Left)?, Value::zero()],
                at: position,
            });
        }
    }
    Ok(ordinates)
}

/// The lines through `ordinates`, in decimals.
fn lines(ordinates: &[Ordinate], arithmetic: &Arithmetic) -> Result<Polyline> {
    let carried = |Ordinate {
                       at,
                       moments: [left, right],
                   }: &Ordinate| {
        Ok(Ordinate {
            at: arithmetic.exact(at)?,
            moments: [arithmetic.carried(left)?, arithmetic.carried(right)?],
        })
    };
    Polyline::through(&ordinates.iter().map(carried).collect::<Result<Vec<_>>>()?)
}

fn show_loads(
    working: &mut Working,
    arithmetic: &Arithmetic,
    ordinates: &[Ordinate],
    mut lines: Polyline,
    found: &Replacements,
) -> Result<()> {
    let mut words = prose![
        "Join the values of ",
        equivalent("M"),
        format!(
            " at {} places by straight lines. The shear is then constant along each line, and the load is a force at each corner.",
            ordinates.len()
        ),
    ];
    let solved = |value: &Value| -> Result<Value> {
        Ok(arithmetic
            .carried(value)?
            .substitute_all(found, &arithmetic.known)?)
    };
    let (mut places, mut moments, mut has_redundants) = (Vec::new(), Vec::new(), false);
    for ordinate in ordinates {
        let moment = &ordinate.moments[usize::from(ordinate.at.is_zero())];
        has_redundants |= found.iter().any(|(unknown, _)| moment.depends_on(unknown));
        places.push(working.formula(&ordinate.at).into());
        moments.push(arithmetic.cell(&working.signs.convert(Field::Moment, solved(moment)?))?);
    }
    for corner in &mut lines.0 {
        (corner.force, corner.couple) = (solved(&corner.force)?, solved(&corner.couple)?);
    }
    if has_redundants {
        words.push(" The redundants are found afresh, so that this diagram meets the conditions at the supports.");
    }
    working.say(words);
    let columns = vec![
        (Formula::symbol("x").into(), places),
        (equivalent("M").into(), moments),
    ];
    working.add(lines.table(columns, |sizes| {
        sizes.iter().map(|size| arithmetic.cell(size)).collect()
    })?);
    Ok(())
}
