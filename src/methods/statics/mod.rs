//! Statics: the reactions from free bodies, in terms of the redundants where there are some.

mod equilibrium;
mod frame;
pub mod free_body;
mod moment;
mod of_beam;
pub mod of_frame;

pub use self::equilibrium::{FreeBody, Support};
pub use self::frame::show_end_forces;
pub use self::moment::{moment_from, moment_of};
use super::answers::Span;
use super::naming::{load_in_words, place};
use super::series::{Condition, demand};
use super::working::{Line, Working};
use super::{does_not_apply, integration};
use crate::algebra::functions;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::model::beam::Beam;
use crate::model::{Action, Component, Field, Method, Restraint};
use crate::notation::formula::Formula;

/// The conditions on the redundants are dense, so a method that uses them takes no more than this.
pub const MOST_REDUNDANTS: usize = 6;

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
    body: FreeBody,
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

/// The working of a determinate beam, or of one whose stiffness varies and that has few redundants.
pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<Vec<Span>> {
    let (beam, mut statics) = (
        solution.beam,
        Statics::show(working, solution, Primary::Cantilever)?,
    );
    let mut queries = working
        .goals
        .iter()
        .filter(|goal| goal.is_result())
        .flat_map(|goal| &goal.queries);
    let bends = !statics.redundants.is_empty() || queries.any(|own| own.quantity.is_displacement());
    let mut integrated = Vec::new();
    if bends && !beam.is_uniform() && integration::suits(solution, &working.assumptions)? {
        let lines = statics.lines(working)?;
        let first = working.mark();
        working.resting_on(&lines, |working| {
            integration::show(working, solution, &statics)
        })?;
        integrated = working.since(first);
    }
    if let Some(&last) = integrated.last().filter(|_| !statics.redundants.is_empty()) {
        integrated.iter().for_each(|line| working.keep(*line));
        for redundant in statics
            .redundants
            .iter()
            .filter(|own| working.found(own).is_none())
            .collect::<Vec<_>>()
        {
            working.set_found(redundant, working.solved(&redundant.into())?, last);
        }
        working.say("The other reactions follow:");
        for symbol in statics
            .body
            .symbols()
            .iter()
            .filter(|own| !statics.redundants.contains(own))
        {
            if let Some((value, line)) = working
                .found(symbol)
                .filter(|(own, _)| !working.unknowns_in(own).is_empty())
            {
                working.find(
                    symbol,
                    &[working.substituted(value)],
                    Some(prose!["from ", line]),
                )?;
            }
        }
    }
    statics.reactions = Reaction::all(&statics.body);
    Ok(vec![Span::of_beam(
        working,
        solution,
        &statics.reactions,
        integrated,
    )?])
}

impl Primary {
    /// The reactions of `beam` that come first in this order hold the primary beam.
    pub fn rank(self, beam: &Beam, support: &Support) -> (bool, bool, bool) {
        let is_fixed = |node: &usize| {
            beam.nodes[*node]
                .support
                .components()
                .filter(|own| *own != Component::Horizontal)
                .count()
                == 2
        };
        let root = beam
            .supports()
            .find(is_fixed)
            .filter(|_| self == Self::Cantilever);
        let outermost = [beam.supports().next(), beam.supports().last()];
        let node = Some(support.node);
        (
            node != root,
            support.component == Component::Rotation,
            !outermost.contains(&node),
        )
    }
}

/// "R is the redundant", or "R and M are the redundants".
pub fn redundants_in_words(working: &Working, redundants: &[Variable]) -> Prose {
    let names = redundants.iter().map(|own| working.symbol_of(own).formula);
    let role = if redundants.len() == 1 {
        " as the redundant"
    } else {
        " as the redundants"
    };
    prose!["Take ", Prose::list(names), role, "."]
}

impl<'a> Statics<'a> {
    /// Shows the equations of equilibrium and solves them.
    pub fn show(working: &mut Working, solution: &Solution<'a>, primary: Primary) -> Result<Self> {
        let beam = solution.beam;
        working.step("The reactions");
        let mut body = FreeBody::of_beam(working, solution)?;
        let redundants = body.redundants(working, |own| primary.rank(beam, own))?;
        working.introduce(match redundants.is_empty() {
            true => prose![
                "The beam is statically determinate.",
                body.unnamed_in_words(working, beam)
            ],
            false => prose![
                "Statics cannot give all the reactions. ",
                redundants_in_words(working, &redundants),
                body.unnamed_in_words(working, beam)
            ],
        });
        body.load_beam(working, beam, &beam.loads)?;
        body.show(working, &redundants)?;
        let mut reactions = Reaction::all(&body);
        for reaction in &mut reactions {
            reaction.value = working.with_found(&reaction.value)?.0;
        }
        let moment = moment_of(beam, &reactions, &working.assumptions)?;
        let moment = functions::without_implied_steps(&moment, &working.assumptions)?;
        Ok(Self {
            beam,
            body,
            reactions,
            redundants,
            moment,
        })
    }

    /// The lines that give the reactions which the curve needs.
    fn lines(&self, working: &Working) -> Result<Vec<Line>> {
        // Those at the right end are to the left of no section.
        let counts = |own: &&Support| {
            own.node != self.beam.last_node()
                || !self.redundants.is_empty()
                || self.beam.nodes[own.node].support[own.component]
                    .spring()
                    .is_some()
        };
        let symbols = self
            .body
            .supports
            .iter()
            .filter(counts)
            .map(|own| Value::from(&own.symbol));
        Ok(working.with_found(&symbols.sum())?.1)
    }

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

    /// What the supports demand of a deflection curve whose field at a position is `movement`.
    /// Demands that it meets whatever the unknowns are, are left out.
    pub fn conditions(
        &self,
        movement: impl Fn(Field, &Value) -> Result<Value>,
    ) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        for Reaction { node, holds, value } in &self.reactions {
            let Some((demanded, reason)) =
                demand(restraint(self.beam, *node, *holds), *holds, value)?
            else {
                continue;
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
    /// Each as its own symbol.
    pub fn all(body: &FreeBody) -> Vec<Self> {
        let each = body.supports.iter().map(|own| Self {
            node: own.node,
            holds: if own.component == Component::Rotation {
                Field::Rotation
            } else {
                Field::Deflection
            },
            value: (&own.symbol).into(),
        });
        each.collect()
    }

    pub fn action(&self, beam: &Beam) -> Action {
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
