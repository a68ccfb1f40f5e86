//! The reactions and the moment by statics, in terms of the redundants that statics leaves open.

mod equilibrium;
mod moment;

pub use self::moment::moment_from;
use super::does_not_apply;
use super::naming::place;
use super::series::Condition;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::methods::naming::load_in_words;
use crate::methods::working::Working;
use crate::model::beam::Beam;
use crate::model::{Action, Restraint};
use crate::model::{Field, Method};
use crate::notation::formula::Formula;

/// The conditions on the redundants are dense, so a method that uses them takes no more than this.
const MOST_REDUNDANTS: usize = 6;

/// The determinate beam that is left when the redundants are taken as loads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Primary {
    /// Held by the forces at its outermost supports.
    Simple,
    /// Held by its first fixed support, if it has one.
    Cantilever,
}

pub struct Reaction {
    pub node: usize,
    /// The deflection, for an upward force, or the slope, for a clockwise couple.
    pub holds: Field,
    /// In terms of the redundants.
    pub value: Value,
}

pub struct Statics<'a> {
    pub beam: &'a Beam,
    pub reactions: Vec<Reaction>,
    pub redundants: Vec<Variable>,
    /// Sagging, in Macaulay form, in terms of the redundants.
    pub moment: Value,
}

/// Each restraint's node, and the field that it holds.
fn restraints(beam: &Beam) -> impl Iterator<Item = (usize, Field)> {
    let each = beam
        .supports()
        .flat_map(|node| [(node, Field::Deflection), (node, Field::Rotation)]);
    each.filter(|&(node, field)| !restraint(beam, node, field).is_free())
}

pub fn restraint(beam: &Beam, node: usize, field: Field) -> &Restraint {
    match field {
        Field::Rotation => &beam.nodes[node].support.rotation,
        _ => &beam.nodes[node].support.vertical,
    }
}

pub fn redundancy(beam: &Beam) -> usize {
    (restraints(beam).count()).saturating_sub(2 + beam.releases().count())
}

/// Refuses `method`, which works with redundants, for a beam that has too many.
pub fn applies(beam: &Beam, method: &Method) -> Result<()> {
    let count = redundancy(beam);
    if count <= MOST_REDUNDANTS {
        return Ok(());
    }
    let because = format!("the beam has {count} redundant reactions");
    Err(
        does_not_apply(method, &because, &Method::Maclaurin).note(format!(
            "each redundant enters every condition, so the method takes {MOST_REDUNDANTS} at most"
        )),
    )
}

impl Statics<'_> {
    /// Every load and reaction, with a few words for it.
    pub fn actions(&self, working: &Working) -> Vec<(Prose, Action)> {
        let loads = self.beam.loads.iter();
        let loads = loads.map(|load| (load_in_words(working, &load.action), load.action.clone()));
        let reactions = self.reactions.iter().map(|reaction| {
            let words = if reaction.holds == Field::Rotation {
                "reaction moment at "
            } else {
                "reaction at "
            };
            (
                prose![words, place(working, self.beam, reaction.node)],
                reaction.action(self.beam),
            )
        });
        loads.chain(reactions).collect()
    }

    /// What the supports demand of an deflection curve whose field at a position is `movement`.
    /// Demands that it meets whatever the unknowns are, are left out.
    pub fn conditions(
        &self,
        movement: impl Fn(Field, &Value) -> Result<Value>,
    ) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        for Reaction { node, holds, value } in &self.reactions {
            let (demanded, reason) = match (restraint(self.beam, *node, *holds), holds) {
                (Restraint::Spring(k), Field::Rotation) => {
                    (-value.over(k)?, "rotational spring at ")
                }
                (Restraint::Spring(k), _) => (value.over(k)?, "spring at "),
                (Restraint::Held(imposed), Field::Rotation) => (imposed.clone(), "slope held at "),
                (Restraint::Held(imposed), _) => (imposed.clone(), "support at "),
                (Restraint::Free, _) => continue,
            };
            let value = movement(*holds, &self.beam.nodes[*node].position)?;
            if value != demanded {
                conditions.push(Condition {
                    node: *node,
                    field: *holds,
                    value,
                    demanded,
                    reason,
                });
            }
        }
        Ok(conditions)
    }

    /// `M(x) = …`, in the report's signs.
    pub fn moment_equation(&self, working: &Working) -> Formula {
        let moment = working.signs.convert(Field::Moment, self.moment.clone());
        Formula::function("M", [Formula::symbol("x")]).equals(working.formula(&moment))
    }
}

impl Reaction {
    fn action(&self, beam: &Beam) -> Action {
        let at = beam.nodes[self.node].position.clone();
        match self.holds {
            Field::Rotation => Action::Couple {
                size: self.value.clone(),
                at,
            },
            _ => Action::Force {
                size: -&self.value,
                at,
            },
        }
    }
}
