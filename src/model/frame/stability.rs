//! Whether the supports keep every part of the frame from moving without bending.

use super::{Axis, Member, Node, listed};
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Vector;

pub fn check(nodes: &[Node], members: &[Member], header: Span) -> Result<()> {
    if nodes.iter().all(|node| node.support.is_free()) {
        return Err(
            Diagnostic::at(header, "nothing holds this frame: it has no support").hint(format!(
                "add `fixed {}`, or a `pin` and a `roller`",
                nodes[0].name
            )),
        );
    }
    let bodies = Bodies::new(nodes, members);
    let system = Echelon::new(bodies.constraints(), 3 * bodies.count)?;
    let Some(&free) = system.free_unknowns().first() else {
        return Ok(());
    };
    let movement = system.solution(|unknown| i64::from(unknown == free).into())?;
    Err(bodies.mechanism(&movement).or_at(header))
}

/// The sets of members that rigid joints tie together. Each has three unknown movements: to the
/// right and upward at the origin, and clockwise.
struct Bodies<'a> {
    nodes: &'a [Node],
    members: &'a [Member],
    of_member: Vec<usize>,
    count: usize,
}

impl<'a> Bodies<'a> {
    fn new(nodes: &'a [Node], members: &'a [Member]) -> Self {
        let (mut found, mut count) = (vec![None; members.len()], 0);
        for first in 0..members.len() {
            if found[first].is_some() {
                continue;
            }
            let mut pending = vec![first];
            while let Some(index) = pending.pop() {
                if found[index].replace(count).is_none() {
                    let member = &members[index];
                    let rigid = (0..2).filter(|&side| member.releases[side].hinge.is_none());
                    let ends = rigid.flat_map(|side| nodes[member.nodes[side]].rigid_ends(members));
                    pending.extend(ends.map(|end| end.member));
                }
            }
            count += 1;
        }
        Self {
            nodes,
            members,
            of_member: found.into_iter().flatten().collect(),
            count,
        }
    }

    fn rotation(&self, member: usize) -> Form {
        Form::unknown(3 * self.of_member[member] + 2)
    }

    /// How `node` moves along `axis` as a point of `member`.
    fn movement(&self, member: usize, node: &Node, axis: Axis) -> Form {
        let arm = node.position.turned();
        Form::unknown(3 * self.of_member[member] + axis as usize)
            .plus_multiple(arm.components()[axis as usize], &self.rotation(member))
    }

    fn constraints(&self) -> Vec<Form> {
        let mut constraints = Vec::new();
        for node in self.nodes {
            let first = node.ends[0].member;
            for axis in Axis::BOTH {
                let moved = |member| self.movement(member, node, axis);
                let members = node.ends.iter().map(|end| end.member);
                let others =
                    members.filter(|&other| self.of_member[other] != self.of_member[first]);
                constraints.extend(others.map(|other| moved(other).minus(&moved(first))));
                constraints.extend(node.holds(axis).then(|| moved(first)));
            }
            let held =
                (node.rigid_ends(self.members).next()).filter(|_| node.held_rotation().is_some());
            constraints.extend(held.map(|end| self.rotation(end.member)));
        }
        constraints
    }

    fn mechanism(&self, movement: &[Value]) -> Diagnostic {
        let moves = |member: &usize| {
            let own = &movement[3 * self.of_member[*member]..][..3];
            own.iter().any(|amount| !amount.is_zero())
        };
        let moving: Vec<usize> = (0..self.members.len()).filter(moves).collect();
        let what = match moving.len() {
            1 => format!("member {}", self.members[moving[0]].name),
            count if count == self.members.len() => "the whole of it".to_owned(),
            _ => format!(
                "members {}",
                listed(moving.iter().map(|&m| &self.members[m].name))
            ),
        };
        let turn = |member: usize| self.rotation(member).at(movement);
        let is_one_piece = moving.iter().all(|&member| turn(member) == turn(moving[0]));
        let ends = moving.iter().flat_map(|&member| self.members[member].nodes);
        let mut nodes: Vec<usize> = ends.collect();
        nodes.sort_unstable();
        nodes.dedup();
        let (still, shifted): (Vec<&Node>, _) = (nodes.iter().map(|&node| &self.nodes[node]))
            .partition(|node| self.shift(node, movement) == Vector::zero());
        let message = match still.first() {
            _ if !is_one_piece => {
                let shifted = listed(shifted.iter().map(|node| &node.name));
                format!("{shifted} can move without any member bending")
            }
            Some(pivot) => format!("{what} can turn about {}", pivot.name),
            None if !turn(moving[0]).is_zero() => format!("{what} can turn without bending"),
            None if self.shift(shifted[0], movement).up.is_zero() => {
                format!("{what} can slide sideways")
            }
            None => format!("{what} can move without bending"),
        };
        let refusal = Diagnostic::unplaced(format!("this frame is a mechanism: {message}"));
        self.blame(refusal, still.iter().chain(&shifted).copied(), &turn)
    }

    fn shift(&self, node: &Node, movement: &[Value]) -> Vector {
        let [right, up] = Axis::BOTH.map(|axis| self.movement(node.ends[0].member, node, axis));
        Vector::new(right.at(movement), up.at(movement))
    }

    /// Points at the hinges that fold, or else at the supports that let the movement happen.
    fn blame(
        &self,
        mut refusal: Diagnostic,
        nodes: impl Iterator<Item = &'a Node> + Clone,
        turn: &impl Fn(usize) -> Value,
    ) -> Diagnostic {
        // More would hide the message under its excerpts.
        const MOST_LABELS: usize = 6;
        let folds = nodes.clone().flat_map(|node| {
            let turns = node.ends.iter().map(|end| turn(end.member));
            let turns: Vec<Value> = turns
                .chain(node.held_rotation().map(|_| Value::zero()))
                .collect();
            let folds = turns.iter().any(|own| *own != turns[0]);
            let hinges = node
                .ends
                .iter()
                .filter_map(|end| self.members[end.member].releases[end.side].hinge);
            hinges.filter(move |_| folds).take(1)
        });
        for hinge in folds.take(MOST_LABELS) {
            refusal = refusal.label(hinge, "it folds here");
        }
        if !refusal.labels.is_empty() {
            return refusal
                .hint("remove a hinge, add a member or a support, or make a support `fixed`");
        }
        let supports = nodes.filter_map(|node| node.support.span());
        (supports.take(MOST_LABELS))
            .fold(refusal, |refusal, support| refusal.label(support, ""))
            .hint("add a support, or make one hold more: a `pin` for a `roller`, or `fixed` for a `pin`")
    }
}
