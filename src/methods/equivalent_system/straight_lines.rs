//! Fertis's approximation: straight lines in place of the equivalent moment, so that the uniform
//! beam carries only a few forces and couples.

use super::{equivalent, if_finite};
use crate::algebra::calculus;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::mechanics::beam::Solution;
use crate::mechanics::member::Law;
use crate::methods::approximation::{self, Arithmetic, Replacements};
use crate::methods::integration::Interval;
use crate::methods::simple_span::{self, Chord};
use crate::methods::statics::{self, Statics};
use crate::methods::working::Working;
use crate::model::Action;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;

/// The curved stretches share about this many lines, and have at least two each.
const LINES: usize = 6;

/// Where two lines meet, or the diagram ends.
struct Corner {
    position: Value,
    /// The equivalent moment on its left and on its right. Off the beam it is zero.
    moments: [Value; 2],
}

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
    let draw = |parts| if_finite(corners(stretches, parts, rigidity, working));
    let (Some(coarse), Some(fine)) = (draw(parts)?, draw(2 * parts)?) else {
        working.say("The equivalent moment is infinite at a pointed end, so no straight lines can follow it.");
        return Ok(());
    };
    let length = solution.beam.length();
    let shares = coarse
        .iter()
        .map(|corner| Ok(corner.position.over(length)?));
    let shares: Vec<Value> = shares.collect::<Result<_>>()?;
    let moments = coarse.iter().flat_map(|corner| corner.moments.clone());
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
    for corners in [&coarse, &fine] {
        let actions = actions(corners, &arithmetic)?;
        let known = arithmetic.known.with_between(
            &Value::coordinate(),
            [&Value::zero(), &arithmetic.exact(length)?],
        );
        let moment: Value = actions
            .iter()
            .flatten()
            .map(|action| statics::moment_from(action, &known))
            .sum::<Result<_>>()?;
        let law = Law::of(&Section::new(arithmetic.carried(rigidity)?))?;
        let line = simple_span::sag(&law, &moment, &arithmetic.exact(length)?, &known)?
            + arithmetic.exact(&chord.line)?;
        let conditions = arithmetic.conditions(statics, &line)?;
        let Some(found) = arithmetic.solve(&conditions, &chord.unknowns_with(statics))? else {
            continue;
        };
        if approximations.is_empty() {
            show_loads(working, &arithmetic, corners, &actions, &found)?;
        }
        approximations.push((format!("{} lines", corners.len() - 1), line, found));
    }
    working.say("The uniform beam is solved under these loads. Twice as many lines on each curve come closer:");
    arithmetic.show_comparison(working, solution, &statics.redundants, &approximations)
}

fn is_straight(stretch: &Interval) -> bool {
    let terms = stretch.curvature().coefficients_in(X);
    terms.is_some_and(|terms| terms.len() <= 2)
}

/// The corners of a diagram with `parts` equal lines on each curved stretch.
fn corners(
    stretches: &[Interval],
    parts: usize,
    rigidity: &Value,
    working: &Working,
) -> Result<Vec<Corner>> {
    let mut corners = vec![Corner {
        position: Value::zero(),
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
            if let Some(last) = corners.last_mut() {
                last.moments[1] = at(&last.position, Side::Right)?;
            }
            let position =
                (&stretch.to - &stretch.from) * Value::fraction(part, parts) + &stretch.from;
            corners.push(Corner {
                moments: [at(&position, Side::Left)?, Value::zero()],
                position,
            });
        }
    }
    Ok(corners)
}

/// The force and the couple at each corner: the fall in the diagram's slope, and the rise in it.
fn actions(corners: &[Corner], arithmetic: &Arithmetic) -> Result<Vec<[Action; 2]>> {
    let mut shears = vec![Value::zero()];
    for pair in corners.windows(2) {
        let rise = arithmetic.carried(&(&pair[1].moments[0] - &pair[0].moments[1]))?;
        shears.push(rise.over(&arithmetic.exact(&(&pair[1].position - &pair[0].position))?)?);
    }
    shears.push(Value::zero());
    let at_corner = |(corner, shears): (&Corner, &[Value])| {
        let at = arithmetic.exact(&corner.position)?;
        let step = arithmetic.carried(&(&corner.moments[1] - &corner.moments[0]))?;
        Ok([
            Action::Force {
                size: &shears[0] - &shears[1],
                at: at.clone(),
            },
            Action::Couple { size: step, at },
        ])
    };
    corners
        .iter()
        .zip(shears.windows(2))
        .map(at_corner)
        .collect()
}

fn show_loads(
    working: &mut Working,
    arithmetic: &Arithmetic,
    corners: &[Corner],
    actions: &[[Action; 2]],
    found: &Replacements,
) -> Result<()> {
    let mut words = prose![
        "Join the values of ",
        equivalent("M"),
        format!(
            " at {} places by straight lines. The shear is then constant along each line, and the load is a force at each corner.",
            corners.len()
        ),
    ];
    let solved = |value: &Value| -> Result<Value> {
        Ok(arithmetic
            .carried(value)?
            .substitute_all(found, &arithmetic.known)?)
    };
    let mut rows = Vec::new();
    let mut has_redundants = false;
    for (corner, actions) in corners.iter().zip(actions) {
        let moment = &corner.moments[usize::from(corner.position.is_zero())];
        has_redundants |= found.iter().any(|(unknown, _)| moment.depends_on(unknown));
        let moment = working.signs.convert(Field::Moment, solved(moment)?);
        let mut row = vec![
            working.formula(&corner.position).into(),
            arithmetic.cell(&moment)?,
        ];
        for action in actions {
            if let Action::Force { size, .. } | Action::Couple { size, .. } = action {
                let size = solved(size)?;
                row.push(if size.is_zero() {
                    Prose::default()
                } else {
                    arithmetic.cell(&size)?
                });
            }
        }
        rows.push(row);
    }
    if has_redundants {
        words.push(" The redundants are found afresh, so that this diagram meets the conditions at the supports.");
    }
    working.say(words);
    let header = vec![
        Formula::symbol("x").into(),
        equivalent("M").into(),
        "Downward force".into(),
        "Clockwise couple".into(),
    ];
    working.add(approximation::table(header, rows));
    Ok(())
}
