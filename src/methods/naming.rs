//! How the working writes a beam's nodes and quantities.

use super::goals::Quantity;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::Solved;
use crate::mechanics::beam::Solution;
use crate::methods::working::Working;
use crate::model::Action;
use crate::model::Component;
use crate::model::Field;
use crate::model::beam::{Beam, Node};
use crate::model::units::Kind;
use crate::notation::formula::Formula;

/// `M(a)`, or with a side `M(a⁺)`.
pub fn field_at(working: &Working, field: Field, position: &Value, side: Option<Side>) -> Formula {
    let position = working.written(position).formula;
    let argument = match side {
        Some(side) => Formula::Sided(Box::new(position), side),
        None => position,
    };
    Formula::function(field.letter(), [argument])
}

/// `θ(B⁺)`, or for a node with no name `θ(a⁺)`.
pub fn field_beside(working: &Working, field: Field, node: &Node, side: Side) -> Formula {
    match &node.name {
        Some(name) => {
            let place = Box::new(Formula::Symbol(name.clone()));
            Formula::function(field.letter(), [Formula::Sided(place, side)])
        }
        None => field_at(working, field, &node.position, Some(side)),
    }
}

/// `field`, or a derivative of it, with no argument: `θ″`.
pub fn primed(field: Field, primes: u8) -> Formula {
    Formula::primed(field.letter(), primes, [])
}

/// The derivative of `y` of that order at `position`: `y″(0)`.
pub fn derivative_at(order: u8, position: Formula) -> Formula {
    Formula::primed(Field::Deflection.letter(), order, [position])
}

/// A node in a sentence: its name, or else `x = a`.
pub fn place(working: &Working, beam: &Beam, node: usize) -> Prose {
    match &beam.nodes[node].name {
        Some(name) => Formula::Symbol(name.clone()).into(),
        None => at_position(working, &beam.nodes[node].position),
    }
}

pub fn at_position(working: &Working, position: &Value) -> Prose {
    Formula::symbol("x")
        .equals(working.measured(position, Kind::LENGTH).formula)
        .into()
}

/// The subscript of a quantity at a node, with `l` or `r` after it for one side.
pub fn subscript(beam: &Beam, node: usize, side: Option<Side>) -> String {
    let side = side.map_or("", |side| if side == Side::Left { "l" } else { "r" });
    let name = beam.subscript(node);
    // The supports that `spans` names go by their numbers: M₁.
    let number = name
        .strip_prefix('S')
        .filter(|own| own.parse::<usize>().is_ok());
    number.unwrap_or(&name).to_owned() + side
}

/// "span AB", or "span 2" where the ends have no letters. `number` counts from 1.
pub fn span_name(beam: &Beam, ends: [usize; 2], number: usize) -> Prose {
    let names = ends.map(|node| {
        beam.nodes[node]
            .name
            .as_ref()
            .filter(|name| name.as_str().len() == 1)
    });
    match names {
        _ if ends[0] == 0 && !beam.nodes[0].is_support() => "the left overhang".into(),
        _ if ends[1] == beam.last_node() && !beam.nodes[ends[1]].is_support() => {
            "the right overhang".into()
        }
        [Some(left), Some(right)] => prose!["span ", Formula::symbol(&format!("{left}{right}"))],
        _ => format!("span {number}").into(),
    }
}

/// A new unknown for a reaction of a beam, named as its result is.
pub fn reaction_unknown(
    working: &mut Working,
    solution: &Solution<'_>,
    node: usize,
    component: Component,
) -> Result<Value> {
    let name = format!("{}_{}", component.letter(), solution.beam.subscript(node));
    let kind = if component == Component::Rotation {
        Kind::MOMENT
    } else {
        Kind::FORCE
    };
    let truth = Solved::Beam(solution).reaction(node, component)?;
    working.quantity(
        &[Quantity::Reaction(node, component)],
        &[&name, &format!("{name}r")],
        truth,
        kind,
    )
}

/// A few words for a load, as a cause in a table.
pub fn load_in_words(working: &Working, action: &Action) -> Prose {
    match action {
        Action::Force { at, .. } => prose!["force at ", at_position(working, at)],
        Action::Couple { at, .. } => prose!["couple at ", at_position(working, at)],
        Action::Distributed { from, to, .. } => {
            let [from, to] = [from, to].map(|end| working.formula(end));
            prose!["load from ", from, " to ", to]
        }
    }
}
