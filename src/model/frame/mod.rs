//! A plane frame: nodes, members between them, and the ways in which it can sway.

mod joints;
mod kinematics;
mod loads;
mod members;
mod properties;
mod spreads;
mod stability;
mod topology;
mod unjoined;
mod uses;

pub use self::kinematics::{Axis, Freedom, Kinematics, Overhang, Translation};
use self::unjoined::unjoined;
pub(super) use self::uses::uses;
use super::beam::Beam;
use super::evaluate::Scope;
use super::reader::Reader;
use super::{Load, Release, Support, Vector};
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::nearest;
use crate::syntax::tree::{FrameStatement, Spanned};

#[derive(Clone, Debug)]
pub struct Frame {
    pub nodes: Vec<Node>,
    pub members: Vec<Member>,
    pub kinematics: Kinematics,
    /// Each mass at a node, with that node.
    pub masses: Vec<(usize, Value)>,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub name: Name,
    pub position: Vector,
    pub support: Support,
    /// The ends of the members that meet here.
    pub ends: Vec<End>,
    pub loads: Vec<Load>,
    /// Whether it is a hinge that gives between two members, and so has no one rotation.
    pub is_split: bool,
    pub span: Span,
}

/// One end of a member: side 0 is at its first node, and side 1 at its second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct End {
    pub member: usize,
    pub side: usize,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: Name,
    pub nodes: [usize; 2],
    /// From the first node to the second.
    pub run: Vector,
    /// A bar is hinged at both ends and has no load across it, so nothing depends on the flexural
    /// rigidity of its `beam`.
    pub is_bar: bool,
    pub releases: [Release; 2],
    /// How much longer heat and misfit would make it, if nothing held it.
    pub free_elongation: Value,
    pub loads: Vec<Load>,
    /// The member as a beam with no supports, under the loads across it. `x` runs from the first
    /// node, and "down" is the right-hand side of that walk.
    pub beam: Beam,
    pub span: Span,
}

pub(super) fn read(
    statements: &[Spanned<FrameStatement>],
    reader: &mut Reader<'_>,
) -> Result<Frame> {
    reader.assume()?;
    let mut topology = topology::Topology::read(statements, reader)?;
    joints::read(statements, &mut topology, reader)?;
    let mut members = members::read(statements, &topology, reader)?;
    let masses = spreads::read(statements, &topology, &mut members, reader)?;
    let nodes = topology.nodes;
    stability::check(&nodes, &members, reader.header()).map_err(|refusal| {
        let found = unjoined(&nodes, &members, reader.assumptions());
        found.into_iter().fold(refusal, |refusal, node| {
            (refusal.note(format!("node {}", node.finding)))
                .hint(format!("to join them, {}", node.remedy))
        })
    })?;
    for node in unjoined(&nodes, &members, reader.assumptions()) {
        let doubt = Diagnostic::warning(node.span, format!("node {}", node.finding));
        reader
            .warnings
            .push(doubt.hint(format!("to join them, {}", node.remedy)));
    }
    Ok(Frame {
        kinematics: Kinematics::new(&nodes, &members)?,
        masses,
        nodes,
        members,
    })
}

impl End {
    pub fn both(member: usize) -> [Self; 2] {
        [0, 1].map(|side| Self { member, side })
    }

    /// The other end of its member.
    pub fn far(self) -> Self {
        Self {
            side: 1 - self.side,
            ..self
        }
    }
}

impl Frame {
    /// The subscript of the moment at `end`: its own node first.
    pub fn subscript(&self, End { member, side }: End) -> String {
        let [near, far] =
            [side, 1 - side].map(|side| &self.nodes[self.members[member].nodes[side]].name);
        pair(near.as_str(), far.as_str())
    }

    pub fn is_truss(&self) -> bool {
        self.members.iter().all(|member| member.is_bar)
    }

    /// The indices of the nodes at which something holds the frame.
    pub fn supports(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.nodes.len()).filter(|&node| !self.nodes[node].support.is_free())
    }
}

impl Node {
    /// The sum of the forces that are applied right here.
    pub fn force(&self) -> Vector {
        let forces = self.loads.iter().filter(|load| !load.is_couple());
        forces
            .map(|load| load.direction.scaled(load.action.size()))
            .sum()
    }

    pub fn couple(&self) -> Value {
        couple_of(&self.loads)
    }

    /// Whether it has a reaction along `axis`.
    pub fn holds(&self, axis: Axis) -> bool {
        self.support.components().any(|own| own == axis.into())
    }

    /// Whether its support gives its whole movement along `axis`.
    pub fn is_held(&self, axis: Axis) -> bool {
        self.support[axis.into()].held().is_some()
    }

    /// The rotation at which a fixed support holds it.
    pub fn held_rotation(&self) -> Option<&Value> {
        self.support.rotation.held()
    }

    /// Whether one member ends here, and nothing holds it.
    pub fn is_free_end(&self) -> bool {
        self.ends.len() == 1 && self.support.is_free()
    }

    /// The ends that turn with it, or are tied to it by a hinge that gives.
    pub fn rigid_ends<'a>(&'a self, members: &'a [Member]) -> impl Iterator<Item = End> + 'a {
        let ends = self.ends.iter().copied();
        ends.filter(|end| !members[end.member].releases[end.side].has_hinge())
    }
}

impl Member {
    pub fn length(&self) -> &Value {
        self.beam.length()
    }

    pub fn keeps_its_length(&self) -> bool {
        self.beam
            .sections
            .iter()
            .all(|section| section.axial.is_none())
    }

    /// The run over the square of the length. Unlike the unit vector, it needs no square root.
    pub fn reciprocal_run(&self) -> Result<Vector> {
        Ok(self.run.scaled(&self.length().pow(2).recip()?))
    }

    /// The member as a beam under the part of each force that lies along `axis`, and no couples.
    pub fn loaded_along(&self, axis: &Vector) -> Beam {
        let forces = self.loads.iter().filter(|load| !load.is_couple());
        Beam {
            loads: forces.filter_map(|load| load.along(axis)).collect(),
            ..self.beam.clone()
        }
    }

    pub fn couple(&self) -> Value {
        couple_of(&self.loads)
    }
}

/// The sum of the couples among `loads`, clockwise.
fn couple_of(loads: &[Load]) -> Value {
    let couples = loads.iter().filter(|load| load.is_couple());
    couples.map(|load| load.action.size()).sum()
}

/// Refuses `name`, which is none of the `known` names of that kind of part.
pub fn unknown_part<'a>(
    kind: &str,
    name: &Name,
    span: Span,
    known: impl Iterator<Item = &'a Name> + Clone,
) -> Diagnostic {
    let refusal = Diagnostic::at(span, format!("there is no {kind} `{name}`"));
    let is_number = |name: &Name| name.as_str().starts_with(char::is_numeric);
    if kind == "node" && is_number(name) && !known.clone().any(is_number) {
        return refusal
            .note(format!("the nodes are {}", listed(known)))
            .hint("write `at B` for a node, or `on BC at a` for a distance along a member");
    }
    let backward: String = name.as_str().chars().rev().collect();
    let near = (known.clone().map(Name::as_str).find(|own| *own == backward))
        .or_else(|| nearest(name.as_str(), known.clone().map(Name::as_str)));
    match near.filter(|_| !is_number(name)) {
        Some(near) => refusal.hint(format!("did you mean `{near}`?")),
        None if known.clone().next().is_none() => {
            refusal.note(format!("this frame has no {kind}s"))
        }
        None => refusal.hint(format!("the {kind}s are {}", listed(known))),
    }
}

/// How a node is written where a distance could stand: `B`, but `node 3`.
pub fn as_place(node: &Name) -> String {
    match node.as_str().starts_with(char::is_numeric) {
        true => format!("node {node}"),
        false => node.to_string(),
    }
}

/// "A, B and C", cut short if there are many.
pub fn listed<'a>(names: impl Iterator<Item = &'a Name>) -> String {
    // More names would not fit on a line.
    const MOST_LISTED: usize = 8;
    let names: Vec<&str> = names.map(Name::as_str).collect();
    match names.as_slice() {
        all if all.len() > MOST_LISTED + 1 => {
            let others = all.len() - MOST_LISTED;
            format!("{} and {others} others", all[..MOST_LISTED].join(", "))
        }
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        few => few.concat(),
    }
}

/// Two names as one subscript: `AB`, or `N1_N2` where they would run together.
pub fn pair(near: &str, far: &str) -> String {
    let are_short = [near, far].iter().all(|name| name.len() == 1);
    format!("{near}{}{far}", if are_short { "" } else { "_" })
}
