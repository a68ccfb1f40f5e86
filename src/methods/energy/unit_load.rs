//! A deflection or a rotation, as the work that a unit load there would do.

use super::tensions::Table;
use super::work::{Loaded, Released};
use crate::algebra::value::{Side, Value};
use crate::diagnostic::{Diagnostic, Fault, Result};
use crate::document::text::{Prose, prose};
use crate::mechanics::{Solved, X};
use crate::methods::answers::{asked, kind_of, label};
use crate::methods::goals::{Quantity, Query};
use crate::methods::naming::at_position;
use crate::methods::statics::FreeBody;
use crate::methods::working::{Line, Working, Written, excerpt};
use crate::model::frame::Axis;
use crate::model::{Action, Field, Load, Vector};
use crate::notation::formula::Formula;
use crate::syntax::tree::{Direction, Vertical};

/// `body` is the structure under its own loads, with its reactions found.
pub fn show(working: &mut Working, structure: &Released<'_>, body: &FreeBody) -> Result<()> {
    let mut queries = asked(&working.goals);
    queries.retain(|(_, own)| own.quantity.is_displacement() && !own.quantity.is_along_the_axis());
    // A support needs no unit load.
    queries.retain(|(_, own)| !(own.value.is_zero() && is_held(structure, &own.quantity)));
    for index in excerpt(queries.len()) {
        let (name, query) = &queries[index];
        match working.within(&query.known, |working| {
            show_one(working, structure, body, name.clone(), query)
        }) {
            Ok(line) => working.answer(query.quantity.clone(), line),
            Err(bug) if bug.fault == Fault::Internal => return Err(bug),
            // The series still gives it.
            Err(_) => {}
        }
    }
    Ok(())
}

fn is_held(structure: &Released<'_>, quantity: &Quantity) -> bool {
    matches!((structure.solved, quantity), (Solved::Frame(own), Quantity::Translation(node, axis)) if own.frame.nodes[*node].is_held(*axis))
}

/// The structure under a unit load that works on `quantity`, and that load in words.
fn unit_loaded(
    working: &Working,
    structure: &Released<'_>,
    quantity: &Quantity,
) -> Result<(Loaded, Prose)> {
    let span = match structure.solved {
        Solved::Beam(own) => own.beam.nodes[0].span,
        Solved::Frame(own) => own.frame.nodes[0].span,
    };
    let one = Value::one();
    let vertical = if working.signs.deflection == Vertical::Down {
        (Direction::Down, "a downward")
    } else {
        (Direction::Up, "an upward")
    };
    let force = |at: &Value, axis: Axis| {
        let (direction, word) = if axis == Axis::Horizontal {
            (Direction::Right, "a rightward")
        } else {
            vertical
        };
        (
            Load::toward(
                direction,
                Action::Force {
                    size: one.clone(),
                    at: at.clone(),
                },
                span,
            ),
            format!("{word} unit force"),
        )
    };
    let couple = |at: &Value, size: Value| {
        let word = if size.is_one() {
            "clockwise"
        } else {
            "counterclockwise"
        };
        (
            Load::downward(
                Action::Couple {
                    size,
                    at: at.clone(),
                },
                span,
            ),
            format!("a {word} unit couple"),
        )
    };
    let (member, node, (load, words), position) = match quantity {
        Quantity::Field {
            member,
            field: Field::Deflection,
            position,
            ..
        } => (
            *member,
            None,
            force(position, Axis::Vertical),
            position.clone(),
        ),
        Quantity::Field {
            member,
            field: Field::Slope,
            ..
        } if structure.member(*member).deforms_in_shear() => {
            return Err(Diagnostic::unplaced(
                "a couple works on the section, and not on the slope",
            ));
        }
        Quantity::Field {
            member, position, ..
        } => {
            let size = if matches!(structure.solved, Solved::Beam(_)) {
                working.signs.of(Field::Slope)
            } else {
                one.clone()
            };
            (*member, None, couple(position, size), position.clone())
        }
        Quantity::Displacement {
            member,
            position,
            axis,
        } => (*member, None, force(position, *axis), position.clone()),
        Quantity::Translation(node, axis) => {
            (0, Some(*node), force(&Value::zero(), *axis), Value::zero())
        }
        Quantity::Rotation(node) => (
            0,
            Some(*node),
            couple(&Value::zero(), one.clone()),
            Value::zero(),
        ),
        _ => return Err(Diagnostic::unplaced("this is no displacement")),
    };
    if position.depends_on(X) {
        return Err(Diagnostic::unplaced(
            "a unit load gives one point of a curve",
        ));
    }
    let mut loaded = structure.own();
    let at = match &mut loaded {
        Loaded::Beam(beam) => {
            let is_there = |(node, _): (usize, Field)| beam.nodes[node].position == position;
            if beam.releases().any(is_there)
                && (load.is_couple()
                    || matches!(
                        quantity,
                        Quantity::Field {
                            side: Some(Side::Right),
                            ..
                        }
                    ))
            {
                return Err(Diagnostic::unplaced("a release has two sides"));
            }
            beam.loads = Vec::from_iter(load.along(&Vector::unit(Direction::Down)));
            let named = beam
                .nodes
                .iter()
                .find(|node| node.position == position)
                .and_then(|node| node.name.clone());
            named.map_or_else(
                || at_position(working, &position),
                |name| Formula::Symbol(name).into(),
            )
        }
        Loaded::Frame(frame) => {
            frame.nodes.iter_mut().for_each(|own| own.loads.clear());
            (frame.members.iter_mut())
                .for_each(|own| (own.loads, own.beam.loads) = (Vec::new(), Vec::new()));
            match node {
                Some(node) => {
                    if load.is_couple()
                        && frame.nodes[node]
                            .rigid_ends(&frame.members)
                            .next()
                            .is_none()
                    {
                        return Err(Diagnostic::unplaced("a hinge has two sides"));
                    }
                    frame.nodes[node].loads.push(load);
                    Formula::Symbol(frame.nodes[node].name.clone()).into()
                }
                None if frame.members[member].is_bar => {
                    return Err(Diagnostic::unplaced("a bar takes no load across it"));
                }
                None => {
                    let own = &mut frame.members[member];
                    own.beam
                        .loads
                        .extend(load.along(&own.run.turned().scaled(&own.length().recip()?)));
                    own.loads.push(load);
                    prose![
                        at_position(working, &position),
                        " on ",
                        Formula::Symbol(own.name.clone())
                    ]
                }
            }
        }
    };
    Ok((loaded, prose![words, " at ", at]))
}

fn show_one(
    working: &mut Working,
    structure: &Released<'_>,
    body: &FreeBody,
    name: Option<Formula>,
    query: &Query,
) -> Result<Line> {
    let name = name.unwrap_or_else(|| label(working, structure.solved, &query.quantity));
    let (loaded, load) = unit_loaded(working, structure, &query.quantity)?;
    working.step(prose!["The unit load for ", name.clone()]);
    let real = structure
        .forces(working, &structure.own())?
        .mapped(|own| working.solved(own))?;
    let released: Vec<_> = structure
        .redundants
        .iter()
        .map(|own| (own.clone(), Value::zero()))
        .collect();
    let unit = structure
        .forces(working, &loaded)?
        .mapped(|own| Ok(own.substitute_all(&released, &working.assumptions)?))?;
    let symbol = Formula::symbol;
    let on = if released.is_empty() {
        ""
    } else {
        " of the released structure"
    };
    let is_truss = matches!(structure.solved, Solved::Frame(own) if own.frame.is_truss());
    let has_tensions = matches!(structure.solved, Solved::Frame(own) if own.frame.members.iter().any(|own| !own.keeps_its_length() || !own.free_elongation.is_zero()));
    let forces = |[moment, tension]: [&str; 2]| {
        let moment = (!is_truss).then(|| prose!["the moment ", symbol(moment)]);
        Prose::list(
            moment
                .into_iter()
                .chain(has_tensions.then(|| prose!["the tension ", symbol(tension)])),
        )
    };
    working.introduce(prose![
        "Put ",
        load,
        on,
        ". It gives ",
        structure.reactions_in_words(working, &unit),
        ", with ",
        forces(["m", "n"]),
        ". The loads give ",
        forces(["M", "N"]),
        "."
    ]);
    let premises = working
        .with_found(&body.symbols().iter().map(Value::from).sum())?
        .1;
    let parts = structure.parts(working, &[&real, &unit], &[&unit])?;
    let rows = structure.show_moments(
        working,
        &parts,
        &[(symbol("M"), &real), (symbol("m"), &unit)],
        &premises,
    )?;
    let states = [(symbol("N"), &real), (symbol("n"), &unit)];
    let table = Table::show(working, structure, &states, (false, &premises))?;
    let [integrals, values] = structure.work(
        working,
        &parts,
        [&real, &unit],
        Some(&|_| true),
        table.sums([1, 0]),
    )?;
    let (rigidity, result) = (
        working.rigidity(working.reference()),
        Written::new(name, query.value.clone()),
    );
    let mut restraints = body.supports.iter().map(|own| structure.restraint(own));
    let moves = restraints.any(|own| own.spring().or(own.imposed()).is_some());
    let effects = structure.effects_in_words();
    let product = Formula::product([symbol("M"), symbol("m")]).over(symbol("EI"));
    working.say(prose![
        "By virtual work, ",
        result.formula.clone(),
        match (parts.is_empty(), table.rows().is_empty()) {
            (true, false) => " is the sum over the table".into(),
            (_, true) => prose![" is the integral of ", product],
            (false, false) => prose![
                " is the integral of ",
                product,
                " and the sum over the table of tensions"
            ],
        },
        if moves {
            ", with the work done at the supports that move"
        } else {
            ""
        },
        if effects.is_empty() {
            ":".into()
        } else {
            prose![".", effects]
        }
    ]);
    let total = working.written(&values.value);
    let line = working.derive(
        &[
            rigidity.times(&result).from(rows),
            integrals,
            values,
            total.clone(),
        ],
        None,
    )?;
    if rigidity.value.is_one() {
        return Ok(line);
    }
    let quotient = rigidity
        .value
        .is_constant()
        .then(|| total.over(&working.written(&rigidity.value)))
        .transpose()?;
    let links = [result.from([line])].into_iter().chain(quotient).collect();
    working.conclude(links, (&query.value, kind_of(&query.quantity)), None)
}
