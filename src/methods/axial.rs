//! The working along a beam: its horizontal reactions, its tension, and how far its points move.

use super::answers::{asked, kind_of, label};
use super::energy::effects::imposed;
use super::goals::Quantity;
use super::load_terms::integral;
use super::naming::{load_in_words, place, reaction_unknown};
use super::statics::moment_from;
use super::working::{Cited, Working, Written};
use crate::algebra::value::{Side, Value};
use crate::algebra::{calculus, functions};
use crate::diagnostic::{Diagnostic, Fault, Result};
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::mechanics::{Solved, X, one_sided};
use crate::model::beam::Beam;
use crate::model::{Action, Component, Field, Load, Vector};
use crate::notation::formula::Formula;
use crate::syntax::tree::Direction;

/// Answers the questions on these, unless rigidity leaves them open.
pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    show_inclined_loads(working, solution.beam)?;
    let is_axial = |own: &Quantity| {
        own.is_along_the_axis() || matches!(own, Quantity::Reaction(_, Component::Horizontal))
    };
    let mut queries = asked(&working.goals);
    queries.retain(|(_, own)| is_axial(&own.quantity));
    if queries.is_empty() || !solution.beam.has_axial_actions() {
        return Ok(());
    }
    let derive = || -> Result<()> {
        let (tension, strain, origin) = show_reactions(working, solution)?;
        for (name, query) in queries {
            let name =
                name.unwrap_or_else(|| label(working, Solved::Beam(solution), &query.quantity));
            let line = working.within(&query.known, |working| {
                let mut links = vec![Written::new(name, query.value.clone())];
                let value = match &query.quantity {
                    Quantity::Field {
                        field: Field::Sway,
                        position,
                        ..
                    } => {
                        links.push(integral(working, &strain, [&origin, position])?);
                        links[1].value.clone()
                    }
                    Quantity::Field { position, .. } if position.depends_on(X) => {
                        tension.value.clone()
                    }
                    Quantity::Field { position, side, .. } => {
                        let inside = if position.is_zero() {
                            Side::Right
                        } else {
                            Side::Left
                        };
                        one_sided(
                            &tension.value,
                            position,
                            side.unwrap_or(inside),
                            &query.known,
                        )?
                    }
                    reaction => {
                        let own = working
                            .definition(reaction, &query.value)
                            .map(|own| own.value);
                        let own = own.unwrap_or_else(|| working.written(&query.value));
                        match (
                            &working.with_found(&own.value)?.1[..],
                            own.formula == links[0].formula,
                        ) {
                            ([line], true) => return Ok(*line),
                            _ => own.value,
                        }
                    }
                };
                links.push(working.linear(&value).from(tension.parents.clone()));
                let found = working.with_found(&value)?.1;
                links[0].parents.extend(found);
                working.conclude(links, (&query.value, kind_of(&query.quantity)), None)
            })?;
            working.answer(query.quantity, line);
        }
        Ok(())
    };
    match derive() {
        Err(bug) if bug.fault == Fault::Internal => Err(bug),
        _ => Ok(()),
    }
}

/// The two parts of each load that is neither across the beam nor along it.
fn show_inclined_loads(working: &mut Working, beam: &Beam) -> Result<()> {
    let axes = [Direction::Down, Direction::Right].map(Vector::unit);
    let is_oblique = |own: &&Load| axes.iter().all(|axis| !own.direction.dot(axis).is_zero());
    for (count, load) in beam.inclined.iter().filter(is_oblique).enumerate() {
        if count == 0 {
            working.step("The inclined loads");
            working.introduce(
                "The downward part of a load bends the beam, and the other acts along it.",
            );
            working.table(["Load", "Downward", "To the right"].map(Prose::from).into());
        }
        let parts = axes.each_ref().map(|axis| {
            let part = working
                .written(load.action.size())
                .times(&working.signed(&load.direction.dot(axis)));
            vec![part.clone(), working.written(&part.value)]
        });
        let row = working.row(load_in_words(working, &load.action), &parts)?;
        working.keep(row);
    }
    Ok(())
}

/// Finds the horizontal reactions. Returns the tension and the strain in terms of them, and the
/// first point that is held.
fn show_reactions(
    working: &mut Working,
    solution: &Solution<'_>,
) -> Result<(Written, Written, Value)> {
    let (beam, known) = (solution.beam, working.assumptions.clone());
    let is_held = |node: &usize| !beam.nodes[*node].support.horizontal.is_free();
    let held: Vec<usize> = beam.supports().filter(is_held).collect();
    let mut actions: Vec<Action> = beam.axial_loads().map(|own| own.action).collect();
    let mut reactions = Value::zero();
    for &node in &held {
        let size = reaction_unknown(working, solution, node, Component::Horizontal)?;
        reactions = reactions + &size;
        actions.push(Action::Force {
            size,
            at: beam.nodes[node].position.clone(),
        });
    }
    let total = actions.iter().map(|action| match action {
        Action::Distributed {
            intensity,
            from,
            to,
        } => Ok(integral(working, &working.written(intensity), [from, to])?.value),
        _ => Ok(action.size().clone()),
    });
    let total = total.sum::<Result<Value>>()?;
    let passed = actions
        .iter()
        .map(|own| moment_from(own, &known))
        .sum::<Result<Value>>()?;
    let tension = calculus::derivative(&passed, X)?;

    working.step("Along the beam");
    working.introduce("Forces along the beam are positive to the right, and the tension at a cut balances those to its left.");
    let name = Written::new(
        Formula::function("N", [Formula::symbol("x")]),
        tension.clone(),
    );
    let line = working.derive(&[name, working.linear(&tension)], None)?;
    let tension = Written::new(Formula::symbol("N"), tension).from([line]);
    let strain = strain(working, beam, &tension)?;
    let sides = [working.linear(&total), Written::integer(0)];
    let mut equations = vec![working.state(sides, Some("horizontal forces".into()))?];
    for &[from, to] in held.array_windows() {
        let gain = integral(
            working,
            &strain,
            [from, to].map(|own| &beam.nodes[own].position),
        )?;
        let remark = prose![
            "no change of length from ",
            place(working, beam, from),
            " to ",
            place(working, beam, to)
        ];
        let (zero, total) = (gain.value.clone(), working.linear(&gain.value));
        let citation = working
            .derive(&[gain, total, Written::integer(0)], Some(remark))?
            .into();
        equations.push(Cited { zero, citation });
    }
    let unknowns = working.unknowns_in(&reactions);
    let open = |_| Diagnostic::unplaced("a rigid part leaves the reactions open");
    working.eliminate(&equations, &unknowns).map_err(open)?;
    let origin = held
        .first()
        .map_or(Value::zero(), |own| beam.nodes[*own].position.clone());
    Ok((tension, strain, origin))
}

/// N/EA, and what is imposed.
fn strain(working: &Working, beam: &Beam, tension: &Written) -> Result<Written> {
    let past = |at: &Value| functions::step(&(Value::coordinate() - at), &working.assumptions);
    let mut flexibility = Value::zero();
    for (section, [from, to]) in beam.sections.iter().zip(beam.nodes.array_windows()) {
        if let Some(rigidity) = &section.axial {
            flexibility =
                flexibility + (past(&from.position)? - past(&to.position)?).over(rigidity)?;
        }
    }
    let rigidity = (flexibility.recip().ok())
        .filter(|own| own.steps().is_empty() && flexibility.steps().is_empty());
    let rigidity = rigidity.map_or(Formula::symbol("EA"), |own| working.written(&own).formula);
    let elastic = Written::built_from(
        tension.formula.clone().over(rigidity),
        &tension.value * flexibility,
        [tension],
    );
    Ok(elastic.plus(working.written(&imposed(beam, true, &working.assumptions)?)))
}
