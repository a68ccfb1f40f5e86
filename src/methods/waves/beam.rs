//! The conditions of a beam: at its two ends if it is one segment, and else at its nodes.

use super::member::{letter, show_laws};
use super::{Page, X};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value};
use crate::algebra::waves::harmonic;
use crate::diagnostic::Result;
use crate::document::text::Step;
use crate::document::text::{Equation, prose};
use crate::mechanics::beam::{ConditionKind, Solution};
use crate::mechanics::member::{Cause, State};
use crate::model::{Field, Restraint, Signs};
use crate::notation::formula::Formula;

/// With more unknowns, the equations are not written out.
const MOST_UNKNOWNS: usize = 12;

pub fn steps(
    mut page: Page,
    solution: &Solution<'_>,
    signs: Signs,
    known: &Assumptions,
) -> Result<Vec<Step>> {
    let beam = solution.beam;
    let ends =
        |index: usize| [index, index + 1].map(|node| page.formula(&beam.nodes[node].position));
    let places = (0..beam.last_node())
        .map(ends)
        .map(|[from, to]| prose![Formula::symbol("x").equals(from), " to ", to]);
    let sections = beam.sections.iter().zip(places).collect();
    show_laws(&mut page, sections, known)?;
    let mut steps = vec![page.step("The series")];
    let is_plain = beam.nodes.iter().all(|own| own.release.spring.is_none())
        && solution
            .node_loads
            .iter()
            .all(|own| own.kink.is_zero() && own.offset.is_zero());
    match beam.last_node() {
        1 if is_plain => at_the_ends(&mut page, solution, known)?,
        _ => at_the_nodes(&mut page, solution),
    }
    if Field::STATE.into_iter().any(|own| !signs.of(own).is_one()) {
        page.say("These are in the signs of the working, with the deflection downward and the moment sagging. The results have the signs of the problem.");
    }
    page.say("Put back, they give the curves, from which the results are read. Check: the curves obey the law, and meet every support and joint.");
    steps.push(page.step("The conditions"));
    Ok(steps)
}

/// The four initial parameters, from two conditions at each end.
fn at_the_ends(page: &mut Page, solution: &Solution<'_>, known: &Assumptions) -> Result<()> {
    let (segment, zero) = (&solution.elements[0].element.segment, Value::zero());
    let (law, section) = (segment.law.summed(known)?, &segment.section);
    let name =
        |field: Field, end: &str| Formula::symbol(&format!("{}_{end}", letter(field, section)));
    let carried = |state: &State, field: Field| match field {
        Field::Shear => &state[field] - &section.thrust * &state[Field::Slope],
        _ => state[field].clone(),
    };
    let mut loaded = law.series(&segment.loads, &zero)?;
    for (onset, term) in solution.elements[0].element.terms() {
        loaded.add(&onset.presence, term);
    }
    let units = Field::STATE.map(|own| law.series(&[Cause::Jump(own, Value::one())], &zero));
    let units = units.into_iter().collect::<Result<Vec<_>, _>>()?;
    let at_right = |field: Field| {
        let there = |state: &State| {
            harmonic(&carried(state, field).substitute(X, &segment.length, known)?)
        };
        let mut form = Form::from(there(&loaded)?);
        for (index, unit) in units.iter().enumerate() {
            form = form.plus_multiple(&there(unit)?, &Form::unknown(index));
        }
        Result::<_>::Ok(form)
    };
    let values = Field::STATE.map(|field| match field {
        Field::Shear => solution.value(
            &solution
                .transverse(0, Side::Right)
                .unwrap_or_else(Form::zero),
        ),
        _ => solution.value_at(0, None, field),
    });
    let (mut is_known, mut equations, mut starts) = ([false; 4], Vec::new(), Vec::new());
    for (end, (node, loads)) in solution
        .beam
        .nodes
        .iter()
        .zip(&solution.node_loads)
        .enumerate()
    {
        let outward = Value::from(2 * end as i64 - 1);
        let freedoms = [
            (
                Field::Deflection,
                Field::Shear,
                &node.support.vertical,
                &loads.force * &outward,
                -&outward,
            ),
            (
                Field::Rotation,
                Field::Moment,
                &node.support.rotation,
                -(&loads.couple * &outward),
                outward.clone(),
            ),
        ];
        for (movement, action, restraint, load, sense) in freedoms {
            let (field, size) = restraint
                .held()
                .map_or((action, load), |own| (movement, own.clone()));
            let spring = restraint
                .spring()
                .map_or_else(Value::zero, |own| own * sense);
            let label = |field| {
                if end == 0 {
                    name(field, "0")
                } else {
                    Formula::function(letter(field, section), [page.formula(&segment.length)])
                }
            };
            let condition =
                label(field).equals(page.linear([(spring.clone(), label(movement))], &size));
            let form = |field: Field| {
                if end == 0 {
                    Ok(Form::unknown(field as usize))
                } else {
                    at_right(field)
                }
            };
            match (end, restraint) {
                (0, Restraint::Free | Restraint::Held(_)) => {
                    Page::check(&(&values[field as usize] - size), known)?;
                    is_known[field as usize] = true;
                    starts.push(condition);
                }
                _ => equations.push((
                    condition,
                    form(field)?
                        .plus_multiple(&-spring, &form(movement)?)
                        .plus_constant(&-size),
                )),
            }
        }
    }
    if !starts.is_empty() {
        page.say(prose![
            "At the left end, ",
            crate::document::text::Prose::list(starts),
            "."
        ]);
    }
    page.say("The other conditions give:");
    for (condition, form) in equations {
        Page::check(&form.at(&values), known)?;
        let (given, open): (Vec<_>, Vec<_>) = form.terms().iter().partition(|own| is_known[own.0]);
        let constant = given
            .iter()
            .map(|(index, own)| own * &values[*index])
            .sum::<Value>()
            + form.constant();
        let terms = open
            .iter()
            .map(|(index, own)| (own.clone(), name(Field::STATE[*index], "0")));
        let equation = page
            .linear(terms, &Value::zero())
            .equals(page.formula(&-constant));
        page.show(Equation::from(equation).remarked(condition));
    }
    page.say("So");
    for (field, value) in Field::STATE
        .into_iter()
        .zip(&values)
        .filter(|own| !is_known[own.0 as usize])
    {
        page.show(name(field, "0").equals(page.formula(value)));
    }
    Ok(())
}

/// The solver's own equations, in the deflections and moments at the nodes.
fn at_the_nodes(page: &mut Page, solution: &Solution<'_>) {
    let beam = solution.beam;
    let names = solution.unknowns.iter().map(|own| {
        let place = Box::new(page.formula(&beam.nodes[own.node].position));
        let place = own
            .side
            .map_or(*place.clone(), |side| Formula::Sided(place, side));
        Formula::function(own.field.letter(), [place])
    });
    let names: Vec<Formula> = names.collect();
    let opening = "On each segment the series is fitted to the deflections and moments at its ends";
    if !(1..=MOST_UNKNOWNS).contains(&names.len()) || solution.values.iter().any(Value::has_parts) {
        return page.say(format!(
            "{opening}. The supports, and the fit and the balance of each node, give those."
        ));
    }
    page.say(format!(
        "{opening}. Where those are not known, the nodes give:"
    ));
    for condition in &solution.conditions {
        let form = condition.left.minus(&condition.right);
        let terms = form
            .terms()
            .iter()
            .map(|(index, own)| (solution.keeping.tidy(own.clone()), names[*index].clone()));
        let equation = page
            .linear(terms, &Value::zero())
            .equals(page.formula(&solution.keeping.tidy(-form.constant())));
        let what = match condition.kind {
            ConditionKind::Forces => "forces",
            ConditionKind::Couples => "couples",
            ConditionKind::Continuity => "one slope",
            ConditionKind::PrescribedRotation(_) => "the slope",
            ConditionKind::NoShear(_) => "no shear",
        };
        let place = Formula::symbol("x").equals(page.formula(&beam.nodes[condition.node].position));
        page.show(Equation::from(equation).remarked(prose![what, " at ", place]));
    }
    page.say("So");
    for (name, value) in names.into_iter().zip(&solution.values) {
        page.show(name.equals(page.formula(value)));
    }
}
