//! The slope-deflection equations of members with a foundation, a thrust or inertia, and the
//! equilibrium of their joints. Under a thrust their coefficients are the stability functions.

mod assembly;
mod member;

use super::page::{Page, Role};
use super::series::Medium;
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::Solved;
use crate::mechanics::member::Segment;
use crate::mechanics::spectrum::determinant;
use crate::model::Field::Moment;
use crate::model::Structure;
use crate::notation::formula::Formula;

/// With more, the equations are not written out.
const MOST_SEGMENTS: usize = 12;
const MOST_UNKNOWNS: usize = 9;
const MOST_IN_A_DETERMINANT: usize = 4;

/// The stiffness and the carry-over factor; the moment at the near and the far end for a
/// displacement; and the force there.
const LETTERS: [&str; 6] = ["s", "c", "f", "g", "p", "r"];
type Coefficients = [Value; 6];

/// A segment that bends.
struct Part {
    member: usize,
    /// Where its ends are along that member, and what they are called.
    places: [Value; 2],
    names: [String; 2],
    medium: Medium,
    segment: Segment,
    /// The deflection and the rotation at each end.
    ends: [Vec<Form>; 2],
}

/// What equal segments share.
struct Kind {
    parts: Vec<usize>,
    /// Stand-ins, or plain numbers.
    coefficients: Coefficients,
}

struct Assembly {
    parts: Vec<Part>,
    kinds: Vec<Kind>,
    /// What the springs, the masses and the loads at the joints leave out of balance in each unknown.
    rows: Vec<Form>,
    unknowns: Vec<(Value, Prose)>,
}

pub fn solve(page: &mut Page<'_>, solved: Solved<'_>) -> Result<()> {
    let structure = &page.problem.structure;
    page.step(if page.has_told_the_law {
        "The joints"
    } else {
        "The member equations"
    });
    let Some(mut own) = Assembly::of(page, structure, &Value::zero(), Some(solved))? else {
        page.say("The series of each segment is fitted to its ends, and the moments and the forces balance at each joint. Those equations are not written out for this structure.");
        return Ok(());
    };
    own.show_members(page, true)?;
    let mut fixed = own
        .parts
        .iter()
        .map(|part| part.fixed_end_forces(page))
        .collect::<Result<Vec<_>>>()?;
    if !page.has_told_the_law {
        page.step("The joints");
    }
    own.tell_of_numbered_nodes(page, structure);
    if page.problem.second_order.is_some() {
        page.say(prose![
            Formula::symbol("P"),
            " is the compression that the first-order solution gives."
        ]);
    }
    own.tabulate(page, true)?;
    let mut held = Vec::new();
    for (part, forces) in own.parts.iter().zip(&mut fixed) {
        for (end, [_, moment]) in forces
            .iter_mut()
            .enumerate()
            .filter(|own| !own.1[1].is_zero())
        {
            let name = Formula::symbol(&format!("F_{}", part.name(end)));
            *moment = page.stand_in(Role::Datum, name, Some(moment.clone()));
            held.push(moment.clone());
        }
    }
    page.conclude(
        "With both ends held, the series gives the fixed-end moments",
        &held,
    );
    let moments = own.add_members(&fixed)?;
    let balances = own.balances();
    let holds = balances
        .iter()
        .all(|own| page.vanishes(&own.0) == Some(true));
    if !holds || balances.len() > MOST_UNKNOWNS {
        page.say("The moments and the forces balance at each joint. Solved together, those equations give the displacements, and so the end moments.");
        return Ok(());
    }
    let shown =
        |page: &Page<'_>, line: &Value| page.in_numbers(line).unwrap_or_else(|| line.clone());
    page.say("The end moments, clockwise on the member, are then");
    let mut results = Vec::new();
    for (index, end) in (0..own.parts.len()).flat_map(|own| [(own, 0), (own, 1)]) {
        let (part, line) = (&own.parts[index], &moments[index][end]);
        let label = Formula::symbol(&format!("M_{}", part.name(end)));
        let formula = match page.in_numbers(line) {
            Some(numbers) if part.segment.length.is_constant() => page.written(&numbers),
            _ => {
                let (scale, held) = (
                    part.medium.section.flexural.over(&part.segment.length)?,
                    &fixed[index][end][1],
                );
                Formula::sum([
                    page.term(&scale, page.written(&(line - held).over(&scale)?)),
                    page.formula(held),
                ])
            }
        };
        page.show(label.clone().equals(formula));
        let value = match solved {
            Solved::Frame(own)
                if part.places[end] == [Value::zero(), solved.length(part.member).clone()][end] =>
            {
                own.end_moments[part.member][end].clone()
            }
            Solved::Frame(_) => continue,
            Solved::Beam(_) => {
                let reading = solved.at(0, Moment, &part.places[end], page.known)?;
                if end == 0 {
                    reading.right
                } else {
                    -reading.left
                }
            }
        };
        page.check(&(line - &value))?;
        let is_zero = value.is_zero() || value.is_approximate() && value.seems_zero();
        results.extend((!is_zero).then_some((label, value)));
    }
    if !balances.is_empty() {
        page.say("The joints are in equilibrium where");
    }
    for (line, reason) in &balances {
        page.show(Equation::from(page.equation(&shown(page, line))).remarked(reason.clone()));
    }
    let mut unknowns = Vec::from_iter(own.unknowns.iter().map(|own| own.0.clone()));
    unknowns.sort_by(|one, other| one.as_variable().cmp(&other.as_variable()));
    page.conclude("Together these give", &unknowns);
    page.state("So", results);
    Ok(())
}

/// The equations of the joints with no load, and their determinant if it is short.
pub fn without_load(
    page: &mut Page<'_>,
    structure: &Structure,
    vibration: &Value,
) -> Result<Option<Value>> {
    let Some(mut own) = Assembly::of(page, structure, vibration, None)? else {
        page.say("The series of each segment is fitted to its ends, and the balance of the joints gives linear equations.");
        return Ok(None);
    };
    own.show_members(page, false)?;
    if !own.parts.is_empty() {
        if !page.has_told_the_law {
            own.tell_of_numbered_nodes(page, structure);
        }
        own.tabulate(page, false)?;
    }
    own.add_members(&[])?;
    if !(1..=MOST_UNKNOWNS).contains(&own.rows.len()) {
        return Ok(None);
    }
    let first = own
        .parts
        .first()
        .map(|own| own.segment.length.over(&own.medium.section.flexural));
    let scale = first.transpose()?.unwrap_or_else(Value::one);
    own.rows = own
        .rows
        .iter()
        .map(|row| row.scaled(&scale).with_constant(Value::zero()))
        .collect();
    page.say("The joints are in equilibrium where");
    for (line, reason) in own.balances() {
        page.show(Equation::from(page.equation(&line)).remarked(reason));
    }
    let is_small = own.rows.len() <= MOST_IN_A_DETERMINANT;
    let mut found = is_small.then(|| determinant(&own.rows).ok()).flatten();
    // Where s is zero, c is infinite, so s is no factor of a determinant that holds c.
    for [s, c, ..] in own.kinds.iter().map(|own| &own.coefficients) {
        if let (Some(whole), Some(s), Some(c)) = (&mut found, s.as_variable(), c.as_variable())
            && whole.depends_on(c)
        {
            *whole = whole.over(&Value::from(s).checked_pow(whole.exponent_of(s).into())?)?;
        }
    }
    Ok(found)
}
