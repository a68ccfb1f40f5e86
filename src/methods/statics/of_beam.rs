//! A beam as a free body. Its parts are those between its releases.

use super::equilibrium::{Balance, FreeBody, Sum, Support};
use super::free_body::{Carrier, Force, between};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::methods::goals::Quantity;
use crate::methods::naming::{place, reaction_unknown};
use crate::methods::working::Working;
use crate::model::beam::Beam;
use crate::model::{Action, Component, Field, Load, Restraint, Vector};
use crate::syntax::tree::Direction;

fn point(beam: &Beam, node: usize) -> Vector {
    Vector::new(beam.nodes[node].position.clone(), Value::zero())
}

impl FreeBody {
    /// With its reactions, and no loads yet.
    pub fn of_beam(working: &mut Working, solution: &Solution<'_>) -> Result<Self> {
        let (beam, up) = (solution.beam, Vector::unit(Direction::Up));
        let releases: Vec<(usize, Field)> = beam.releases().collect();
        let (mut forces, mut supports) = (Vec::new(), Vec::new());
        for node in beam.supports() {
            for component in beam.nodes[node]
                .support
                .components()
                .filter(|own| *own != Component::Horizontal)
            {
                let reaction = reaction_unknown(working, solution, node, component)?;
                if let (Restraint::Spring(stiffness), Component::Vertical) =
                    (&beam.nodes[node].support[component], component)
                {
                    let given = working
                        .signs
                        .convert(Field::Deflection, reaction.over(stiffness)?);
                    let quantity =
                        Quantity::field(0, Field::Deflection, &beam.nodes[node].position);
                    working.define(quantity, working.linear(&given), Some("the spring".into()));
                }
                let symbols = working.unknowns_in(&reaction).into_iter();
                supports.extend(symbols.map(|symbol| Support {
                    node,
                    component,
                    symbol,
                    force: forces.len(),
                }));
                forces.push(Force {
                    size: working.linear(&reaction),
                    point: point(beam, node),
                    direction: (component == Component::Vertical).then(|| up.clone()),
                    part: releases.iter().filter(|(own, _)| *own < node).count(),
                });
            }
        }
        let about = |node: usize| Balance {
            sum: Sum::MomentsAbout(point(beam, node)),
            parts: None,
            remark: prose!["about ", place(working, beam, node)],
        };
        let mut balances: Vec<Balance> = beam.supports().map(about).collect();
        let vertical = Balance {
            sum: Sum::ForcesAlong(up.clone()),
            parts: None,
            remark: "vertical forces".into(),
        };
        balances.insert(1, vertical);
        for (index, &(node, field)) in releases.iter().enumerate() {
            for (side, parts) in [
                ("left", 0..index + 1),
                ("right", index + 1..releases.len() + 1),
            ] {
                let at = place(working, beam, node);
                let (sum, remark) = match field {
                    Field::Rotation => (
                        Sum::MomentsAbout(point(beam, node)),
                        prose!["about the hinge ", at, format!(", {side} part")],
                    ),
                    _ => (
                        Sum::ForcesAlong(up.clone()),
                        prose![format!("forces {side} of "), at],
                    ),
                };
                balances.push(Balance {
                    sum,
                    parts: Some(parts.collect()),
                    remark,
                });
            }
        }
        Ok(Self {
            forces,
            supports,
            bars: Vec::new(),
            balances,
        })
    }

    /// Says which reaction is which, where a support has no name to tell it by.
    pub fn unnamed_in_words(&self, working: &Working, beam: &Beam) -> Prose {
        let unnamed = self
            .supports
            .iter()
            .filter(|own| beam.nodes[own.node].name.is_none());
        let each: Vec<Prose> = unnamed
            .map(|own| {
                prose![
                    working.symbol_of(&own.symbol).formula,
                    " at ",
                    place(working, beam, own.node)
                ]
            })
            .collect();
        match each.is_empty() {
            true => Prose::default(),
            false => prose![" The supports supply ", Prose::list(each), "."],
        }
    }

    /// Adds `loads`, each cut at the releases of `beam`.
    pub fn load_beam(&mut self, working: &mut Working, beam: &Beam, loads: &[Load]) -> Result<()> {
        let cuts = beam.releases().map(|(node, _)| &beam.nodes[node].position);
        let (zero, mut ends) = (Value::zero(), Vec::new());
        ends.extend([&zero].into_iter().chain(cuts).chain([beam.length()]));
        for load in loads {
            let at_end = match &load.action {
                Action::Force { at, .. } | Action::Couple { at, .. } => {
                    ends.iter().position(|end| *end == at)
                }
                Action::Distributed { .. } => None,
            };
            if at_end.is_some() || ends.len() == 2 {
                let part = at_end.unwrap_or(0).saturating_sub(1);
                self.forces
                    .extend(Carrier::level(part).resultants(working, load)?);
                continue;
            }
            for (part, &range) in ends.array_windows().enumerate() {
                if let Some(own) = between(working, load, range)? {
                    self.forces
                        .extend(Carrier::level(part).resultants(working, &own)?);
                }
            }
        }
        Ok(())
    }
}
