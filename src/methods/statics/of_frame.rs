//! A frame as a free body, with its bars cut and no closed ring left. Its parts are its members, and
//! then its nodes.

use std::collections::BTreeSet;

use super::equilibrium::{Balance, Bar, FreeBody, Sum, Support};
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
use crate::model::{Component, Field, Vector};
use crate::notation::formula::Formula;
use crate::syntax::tree::Direction;

/// Whether the members that bend close no ring.
pub fn is_open(frame: &Frame) -> bool {
    let bending = frame.members.iter().filter(|own| !own.is_bar).count();
    bending + bodies(frame).len() == frame.nodes.len()
}

/// The pieces that the frame falls into once its bars are cut. A joint of bars alone is one.
fn bodies(frame: &Frame) -> Vec<BTreeSet<usize>> {
    let mut bodies: Vec<BTreeSet<usize>> = Vec::new();
    for node in 0..frame.nodes.len() {
        if !bodies
            .iter()
            .any(|own| own.contains(&(frame.members.len() + node)))
        {
            bodies.push(joined_to(frame, node, None));
        }
    }
    bodies
}

/// How many more unknown forces there are than equations of equilibrium.
pub fn redundancy(frame: &Frame) -> usize {
    let at_node = |node: &Node| {
        let rigid = node.rigid_ends(&frame.members).count();
        let equations = if rigid == 0 && node.support.rotation.is_free() {
            2
        } else {
            3
        };
        let reactions =
            node.support.translations().count() + usize::from(!node.support.rotation.is_free());
        (reactions + rigid, equations)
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
    joined_to(
        frame,
        frame.members[end.member].nodes[end.side],
        Some(end.member),
    )
}

/// The parts that members other than bars, and than the one `cut`, join to `node`.
fn joined_to(frame: &Frame, node: usize, cut: Option<usize>) -> BTreeSet<usize> {
    let (mut parts, mut pending) = (BTreeSet::new(), vec![node]);
    while let Some(node) = pending.pop() {
        if parts.insert(frame.members.len() + node) {
            for own in frame.nodes[node]
                .ends
                .iter()
                .filter(|own| Some(own.member) != cut && !frame.members[own.member].is_bar)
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
            let incline = own
                .support
                .incline()
                .map(|(into, _)| into.scaled(&Value::from(-1)));
            for component in own.support.components() {
                let (direction, kind) = match component {
                    Component::Horizontal if incline.is_some() => continue,
                    Component::Vertical if incline.is_some() => (incline.clone(), Kind::FORCE),
                    Component::Vertical => (Some(up.clone()), Kind::FORCE),
                    Component::Horizontal => (Some(right.clone()), Kind::FORCE),
                    Component::Rotation => (None, Kind::MOMENT),
                };
                let (stem, truth) = (
                    format!("{}_{}", component.letter(), own.name),
                    Solved::Frame(solution).reaction(node, component)?,
                );
                let reaction = match incline
                    .as_ref()
                    .filter(|_| component == Component::Vertical)
                {
                    Some(normal) => inclined_reaction(working, solution, node, normal)?,
                    None => {
                        let (quantity, other) =
                            (Quantity::Reaction(node, component), format!("{stem}r"));
                        working.quantity(&[quantity], &[&stem, &other], truth, kind)?
                    }
                };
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
        let mut bars = Vec::new();
        for (member, own) in frame
            .members
            .iter()
            .enumerate()
            .filter(|(_, own)| own.is_bar)
        {
            let truth = Solved::Frame(solution).at(
                member,
                Field::Axial,
                &Value::zero(),
                &working.assumptions,
            )?;
            let name = format!("N_{}", own.name);
            let symbol = working.unknown_for(
                &[Quantity::Axial(member)],
                &[&name],
                truth.right,
                Kind::FORCE,
            );
            let force = forces.len();
            for (node, way) in own.nodes.into_iter().zip([1, -1]) {
                forces.push(Force {
                    size: working.symbol_of(&symbol),
                    point: frame.nodes[node].position.clone(),
                    direction: Some(own.run.scaled(&Value::from(way).over(own.length())?)),
                    part: frame.members.len() + node,
                });
            }
            bars.push(Bar {
                member,
                symbol,
                force,
            });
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
        balances.insert(
            1,
            whole(Sum::ForcesAlong(up.clone()), "vertical forces".into()),
        );
        balances.insert(
            2,
            whole(Sum::ForcesAlong(right.clone()), "horizontal forces".into()),
        );
        let bodies = bodies(frame);
        for parts in bodies.iter().filter(|_| bodies.len() > 1) {
            let on = match parts.len() {
                1 => prose!["joint ", in_words(frame, parts)],
                _ => in_words(frame, parts),
            };
            let nodes = parts
                .iter()
                .filter_map(|own| own.checked_sub(frame.members.len()));
            let moments = nodes.filter(|_| parts.len() > 1).map(|node| {
                (
                    about(node),
                    prose!["about ", name(node), ", on ", on.clone()],
                )
            });
            let forces = [(&up, ", vertically"), (&right, ", horizontally")]
                .map(|(axis, way)| (Sum::ForcesAlong(axis.clone()), prose![on.clone(), way]));
            balances.extend(moments.chain(forces).map(|(sum, remark)| Balance {
                sum,
                parts: Some(parts.clone()),
                remark,
            }));
        }
        let bending = (0..frame.members.len()).filter(|&own| !frame.members[own].is_bar);
        for end in bending.flat_map(End::both) {
            let (member, mut both) = (&frame.members[end.member], sides(frame, end));
            both.sort_by_cached_key(BTreeSet::len);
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
            bars,
            balances,
        })
    }

    pub fn load_frame(&mut self, working: &mut Working, frame: &Frame) -> Result<()> {
        for mut force in loads_of(working, frame)? {
            // A bar is cut at its first node, so its loads hang on the other.
            if let Some(bar) = frame.members.get(force.part).filter(|own| own.is_bar) {
                force.part = frame.members.len() + bar.nodes[1];
            }
            self.forces.push(force);
        }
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
            own.map(|(index, _)| {
                if index < self.supports.len() + 2 * self.bars.len() {
                    2
                } else {
                    1
                }
            })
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

/// A new unknown for the force of an inclined roller, along its `normal`.
fn inclined_reaction(
    working: &mut Working,
    solution: &Solution<'_>,
    node: usize,
    normal: &Vector,
) -> Result<Value> {
    let shares = [
        (Component::Horizontal, &normal.right),
        (Component::Vertical, &normal.up),
    ];
    let parts = shares
        .map(|(component, share)| Ok(Solved::Frame(solution).reaction(node, component)? * share));
    let truth = parts.into_iter().sum::<Result<Value>>()?;
    let name = format!("F_{}", solution.frame.nodes[node].name);
    let force = working.quantity(&[], &[&name], truth, Kind::FORCE)?;
    for (component, share) in shares {
        working.define(
            Quantity::Reaction(node, component),
            working.linear(&(&force * share)),
            None,
        );
    }
    Ok(force)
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
