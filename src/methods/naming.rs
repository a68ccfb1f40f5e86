//! How the working writes a beam's nodes and quantities.

use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value};
use crate::document::text::{Prose, prose};
use crate::methods::working::Working;
use crate::model::Action;
use crate::model::Field;
use crate::model::beam::{Beam, Node};
use crate::notation::formula::Formula;

/// `M(a)`, or with a side `M(a⁺)`.
pub fn field_at(working: &Working, field: Field, position: &Value, side: Option<Side>) -> Formula {
    let position = working.formula(position);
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

/// The derivative of `y` of that order at `position`: `y″(0)`.
pub fn derivative_at(order: u8, position: Formula) -> Formula {
    Formula::Function {
        name: Name::new(Field::Deflection.letter()),
        primes: order,
        arguments: vec![position],
    }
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
        .equals(working.formula(position))
        .into()
}

/// The subscript of a quantity at a node, with `l` or `r` after it for one side.
pub fn subscript(beam: &Beam, node: usize, side: Option<Side>) -> String {
    let side = side.map_or("", |side| if side == Side::Left { "l" } else { "r" });
    beam.subscript(node) + side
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

/// The derivative of that order, written as a quotient.
pub fn rate(of: Formula, by: &Name, order: u8) -> Formula {
    Formula::Derivative {
        of: Box::new(of),
        by: by.clone(),
        order,
    }
}
