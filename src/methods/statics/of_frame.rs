//! A frame with no closed ring as a free body. Its parts are its members, and then its nodes.

use std::collections::BTreeSet;

use super::equilibrium::{Balance, FreeBody, Sum, Support};
use super::free_body::{Carrier, Force, moment_about, sum_along};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::Solved;
use crate::mechanics::frame::Solution;
use crate::methods::goals::Quantity;
use crate::methods::working::{Working, Written};
use crate::model::frame::{End, Frame, Node};
use crate::model::units::Kind;
use crate::model::{Component, Vector};
use crate::notation::formula::Formula;
use crate::syntax::tree::Direction;

/// Whether cutting any member parts the frame in two.
pub fn is_open(frame: &Frame) -> bool {
    let whole = frame.members.len() + frame.nodes.len();
    let start = End { member: 0, side: 0 };
    frame.members.len() + 1 == frame.nodes.len()
        && beyond(frame, start).len() + beyond(frame, start.far()).len() + 1 == whole
}

/// How many more unknown forces there are than equations of equilibrium.
pub fn redundancy(frame: &Frame) -> usize {
    let at_node = |node: &Node| {
        let rigid = node.rigid_ends(&frame.members).count();
        let equations = if rigid == 0 && node.held_rotation().is_none() {
            2
        } else {
            3
        };
        (node.support.components().count() + rigid, equations)
    };
    let (unknowns, equations) = frame
        .nodes
        .iter()
        .map(at_node)
        .fold((frame.members.len(), 0), |sums, own| {
            (sums.0 + own.0, sums.1 + own.1)
        });
    unknowns.saturating_sub(equations)
}

/// The parts that are still joined to the node of `end` once its member is taken away.
fn beyond(frame: &Frame, end: End) -> BTreeSet<usize> {
    let (mut parts, mut pending) = (
        BTreeSet::new(),
        vec![frame.members[end.member].nodes[end.side]],
    );
    while let Some(node) = pending.pop() {
        if parts.insert(frame.members.len() + node) {
            for own in frame.nodes[node]
                .ends
                .iter()
                .filter(|own| own.member != end.member)
            {
                parts.insert(own.member);
                pending.push(frame.members[own.member].nodes[1 - own.side]);
            }
        }
    }
    parts
}

/// The frame with only the node of `end` on its side, and the frame with its member.
fn sides(frame: &Frame, end: End) -> [BTreeSet<usize>; 2] {
    [beyond(frame, end), carried_by(frame, end)]
}

/// The member of `end`, and all that is joined to its other end.
pub fn carried_by(frame: &Frame, end: End) -> BTreeSet<usize> {
    let mut parts = beyond(frame, end.far());
    parts.insert(end.member);
    parts
}

/// "A to C": the nodes of `parts` that are ends or supports, for a remark.
fn in_words(frame: &Frame, parts: &BTreeSet<usize>) -> Prose {
    let members = frame
        .members
        .iter()
        .enumerate()
        .filter(|(index, _)| parts.contains(index));
    let nodes = frame
        .nodes
        .iter()
        .enumerate()
        .filter(|(index, _)| parts.contains(&(frame.members.len() + index)));
    let mut names: Vec<Formula> = members
        .map(|(_, own)| Formula::Symbol(own.name.clone()))
        .collect();
    if names.is_empty() {
        names.extend(nodes.map(|(_, own)| Formula::Symbol(own.name.clone())));
    }
    Prose::list(names)
}

impl FreeBody {
    /// With its reactions, and no loads yet.
    pub fn of_frame(working: &mut Working, solution: &Solution<'_>) -> Result<Self> {
        let frame = solution.frame;
        let [up, right] = [Direction::Up, Direction::Right].map(Vector::unit);
        let name = |node: usize| Formula::Symbol(frame.nodes[node].name.clone());
        let (mut forces, mut supports) = (Vec::new(), Vec::new());
        for (node, own) in frame.nodes.iter().enumerate() {
            for component in own.support.components() {
                let (direction, kind) = match component {
                    Component::Vertical => (Some(up.clone()), Kind::FORCE),
                    Component::Horizontal => (Some(right.clone()), Kind::FORCE),
                    Component::Rotation => (None, Kind::MOMENT),
                };
                let (stem, truth) = (
                    format!("{}_{}", component.letter(), own.name),
                    Solved::Frame(solution).reaction(node, component)?,
                );
                let reaction = working.quantity(
                    &[Quantity::Reaction(node, component)],
                    &[&stem, &format!("{stem}r")],
                    truth,
                    kind,
                )?;
                let symbols = working.unknowns_in(&reaction).into_iter();
                supports.extend(symbols.map(|symbol| Support {
                    node,
                    component,
                    symbol,
                    force: forces.len(),
                }));
                let (size, point) = (working.linear(&reaction), own.position.clone());
                forces.push(Force {
                    size,
                    point,
                    direction,
                    part: frame.members.len() + node,
                });
            }
        }
        let about = |node: usize| Sum::MomentsAbout(frame.nodes[node].position.clone());
        let whole = |sum, remark: Prose| Balance {
            sum,
            parts: None,
            remark,
        };
        let mut balances: Vec<Balance> = frame
            .supports()
            .map(|node| whole(about(node), prose!["about ", name(node)]))
            .collect();
        balances.insert(1, whole(Sum::ForcesAlong(up), "vertical forces".into()));
        balances.insert(
            2,
            whole(Sum::ForcesAlong(right), "horizontal forces".into()),
        );
        for end in (0..frame.members.len()).flat_map(End::both) {
            let (member, mut both) = (&frame.members[end.member], sides(frame, end));
            both.sort_by_key(BTreeSet::len);
            for parts in both
                .into_iter()
                .filter(|_| member.releases[end.side].has_hinge())
            {
                let node = member.nodes[end.side];
                let remark = prose!["about ", name(node), ", on ", in_words(frame, &parts)];
                balances.push(Balance {
                    sum: about(node),
                    parts: Some(parts),
                    remark,
                });
            }
        }
        Ok(Self {
            forces,
            supports,
            balances,
        })
    }

    pub fn load_frame(&mut self, working: &mut Working, frame: &Frame) -> Result<()> {
        self.forces.extend(loads_of(working, frame)?);
        Ok(())
    }

    /// What its joint applies to `end`: a clockwise moment, and the shear and the tension there.
    /// With them, the side of the cut that they are summed over, which has the fewer forces.
    pub fn end_forces(
        &self,
        working: &Working,
        frame: &Frame,
        forces: &[Force],
        end: End,
    ) -> Result<([Written; 3], Prose)> {
        let member = &frame.members[end.member];
        let cost = |parts: &BTreeSet<usize>| {
            let own = self
                .forces
                .iter()
                .enumerate()
                .filter(|(_, force)| parts.contains(&force.part));
            own.map(|(index, _)| if index < self.supports.len() { 2 } else { 1 })
                .sum::<usize>()
        };
        let [near, far] = sides(frame, end);
        let (parts, sign) = if cost(&near) <= cost(&far) {
            (near, 1)
        } else {
            (far, -1)
        };
        let own = || forces.iter().filter(|force| parts.contains(&force.part));
        let outward = member
            .run
            .scaled(&Value::from(sign * (2 * end.side as i64 - 1)).over(member.length())?);
        let moment = moment_about(
            working,
            own(),
            &frame.nodes[member.nodes[end.side]].position,
        );
        let moment = if sign > 0 { moment } else { -moment };
        let sums = [
            moment,
            sum_along(working, own(), &outward.turned()),
            sum_along(working, own(), &outward),
        ];
        Ok((sums, prose!["forces on ", in_words(frame, &parts)]))
    }
}

/// Every load of `frame` as forces and couples.
pub fn loads_of(working: &mut Working, frame: &Frame) -> Result<Vec<Force>> {
    let mut forces = Vec::new();
    for (index, node) in frame.nodes.iter().enumerate() {
        let carrier = Carrier {
            start: node.position.clone(),
            ..Carrier::level(frame.members.len() + index)
        };
        for load in &node.loads {
            forces.extend(carrier.resultants(working, load)?);
        }
    }
    for (part, member) in frame
        .members
        .iter()
        .enumerate()
        .filter(|(_, own)| !own.loads.is_empty())
    {
        let carrier = Carrier {
            start: frame.nodes[member.nodes[0]].position.clone(),
            direction: member.run.scaled(&member.length().recip()?),
            name: prose![" on ", Formula::Symbol(member.name.clone())],
            origin: prose![
                " from ",
                Formula::Symbol(frame.nodes[member.nodes[0]].name.clone())
            ],
            part,
        };
        for load in &member.loads {
            forces.extend(carrier.resultants(working, load)?);
        }
    }
    Ok(forces)
}
