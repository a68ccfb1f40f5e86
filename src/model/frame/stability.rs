//! Whether the supports keep every part of the frame from moving without bending.

use super::kinematics::Translation;
use super::{Member, Node, listed};
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Vector;

pub fn check(nodes: &[Node], members: &[Member], header: Span) -> Result<()> {
    if nodes.iter().all(|node| node.support.is_free())
        && !members.iter().any(|own| own.beam.is_coupled())
    {
        return Err(Diagnostic::at(
            header,
            format!("nothing holds this {}: it has no support", noun(members)),
        )
        .hint(match nodes[0].rigid_ends(members).next() {
            Some(_) => format!("add `fixed {}`, or a `pin` and a `roller`", nodes[0].name),
            None => "add a `pin` and a `roller`".to_owned(),
        }));
    }
    let bodies = Bodies::new(nodes, members);
    let system = Echelon::new(bodies.constraints(), bodies.unknowns)?;
    let Some(movement) = system.free_solution()? else {
        return Ok(());
    };
    Err(bodies.mechanism(&movement)?.or_at(header))
}

fn noun(members: &[Member]) -> &'static str {
    ["frame", "truss"][usize::from(members.iter().all(|member| member.is_bar))]
}

/// The sets of members that rigid joints tie together. Each has three unknown movements: to the
/// right and upward at the origin, and clockwise. A joint of bars alone has the first two, and a bar
/// only keeps its two joints apart.
struct Bodies<'a> {
    nodes: &'a [Node],
    members: &'a [Member],
    /// The first unknown of each member's body. A bar has none.
    of_member: Vec<Option<usize>>,
    /// How each node moves: as a point of the first body that ends there, or by itself.
    of_node: Vec<Translation>,
    unknowns: usize,
}

impl<'a> Bodies<'a> {
    fn new(nodes: &'a [Node], members: &'a [Member]) -> Self {
        let (mut of_member, mut unknowns) = (vec![None; members.len()], 0);
        for first in 0..members.len() {
            if of_member[first].is_some() || members[first].is_bar {
                continue;
            }
            let mut pending = vec![first];
            while let Some(index) = pending.pop() {
                if of_member[index].replace(unknowns).is_none() {
                    let member = &members[index];
                    let rigid = (0..2).filter(|&side| member.releases[side].hinge.is_none());
                    let ends = rigid.flat_map(|side| nodes[member.nodes[side]].rigid_ends(members));
                    pending.extend(ends.map(|end| end.member));
                }
            }
            unknowns += 3;
        }
        let of_node =
            nodes.iter().map(
                |node| match node.ends.iter().find_map(|end| of_member[end.member]) {
                    Some(body) => point_of(body, node),
                    None => {
                        unknowns += 2;
                        Translation {
                            right: Form::unknown(unknowns - 2),
                            up: Form::unknown(unknowns - 1),
                        }
                    }
                },
            );
        Self {
            nodes,
            members,
            of_node: of_node.collect(),
            of_member,
            unknowns,
        }
    }

    fn gain(&self, member: &Member) -> Translation {
        self.of_node[member.nodes[1]].minus(&self.of_node[member.nodes[0]])
    }

    fn constraints(&self) -> Vec<Form> {
        let mut constraints = Vec::new();
        for (node, moved) in self.nodes.iter().zip(&self.of_node) {
            let mut bodies = node
                .ends
                .iter()
                .filter_map(|end| self.of_member[end.member]);
            let first = bodies.next();
            for other in bodies.filter(|&other| Some(other) != first) {
                let gap = point_of(other, node).minus(moved);
                constraints.extend([gap.right, gap.up]);
            }
            constraints.extend(
                node.support
                    .translations()
                    .map(|(way, _)| moved.along(&way)),
            );
            let held =
                (node.rigid_ends(self.members).next()).filter(|_| !node.support.rotation.is_free());
            constraints
                .extend(held.and_then(|end| Some(Form::unknown(self.of_member[end.member]? + 2))));
        }
        for member in self.members.iter().filter(|own| own.beam.is_coupled()) {
            // A foundation holds a member across it, but lets it slide along.
            constraints.extend(
                member
                    .nodes
                    .map(|node| self.of_node[node].along(&member.run.turned())),
            );
        }
        let bars = self.members.iter().filter(|member| member.is_bar);
        constraints.extend(bars.map(|bar| self.gain(bar).along(&bar.run)));
        constraints
    }

    fn mechanism(&self, movement: &[Value]) -> Result<Diagnostic> {
        let shift = |node: usize| {
            let Translation { right, up } = &self.of_node[node];
            Vector::new(right.at(movement), up.at(movement))
        };
        let moves = |member: &usize| {
            self.members[*member]
                .nodes
                .iter()
                .any(|&node| shift(node) != Vector::zero())
        };
        let moving: Vec<usize> = (0..self.members.len()).filter(moves).collect();
        let turns = self
            .members
            .iter()
            .zip(&self.of_member)
            .map(|(member, body)| match body {
                Some(body) => Ok(movement[body + 2].clone()),
                None => Ok(self
                    .gain(member)
                    .along(&member.reciprocal_run()?.turned())
                    .at(movement)),
            });
        let turns: Vec<Value> = turns.collect::<Result<_>>()?;
        let what = match moving.len() {
            1 => format!("member {}", self.members[moving[0]].name),
            count if count == self.members.len() => "the whole of it".to_owned(),
            _ => format!(
                "members {}",
                listed(moving.iter().map(|&m| &self.members[m].name))
            ),
        };
        let turn = |member: usize| turns[member].clone();
        let is_one_piece = moving.iter().all(|&member| turn(member) == turn(moving[0]));
        let ends = moving.iter().flat_map(|&member| self.members[member].nodes);
        let mut nodes: Vec<usize> = ends.collect();
        nodes.sort_unstable();
        nodes.dedup();
        let (still, shifted): (Vec<usize>, _) = nodes
            .iter()
            .partition(|&&node| shift(node) == Vector::zero());
        let names = listed(shifted.iter().map(|&node| &self.nodes[node].name));
        let is_truss = self.members.iter().all(|member| member.is_bar);
        let message = match still.first() {
            _ if is_truss && (!is_one_piece || moving.len() < self.members.len()) => {
                let joints = if shifted.len() == 1 {
                    "joint"
                } else {
                    "joints"
                };
                let message = format!(
                    "this truss is a mechanism: {joints} {names} can move without any bar stretching"
                );
                return Ok(Diagnostic::at(self.nodes[shifted[0]].span, message)
                    .hint("add a bar, so that every panel is a triangle, or add a support"));
            }
            _ if !is_one_piece => format!("{names} can move without any member bending"),
            Some(&pivot) => format!("{what} can turn about {}", self.nodes[pivot].name),
            None if !turn(moving[0]).is_zero() => format!("{what} can turn without bending"),
            None if shift(shifted[0]).up.is_zero() => format!("{what} can slide sideways"),
            None => format!("{what} can move without bending"),
        };
        let refusal = Diagnostic::unplaced(format!(
            "this {} is a mechanism: {message}",
            noun(self.members)
        ));
        let refusal = match is_truss {
            true => refusal.note(format!("the joints that move are {names}")),
            false => refusal,
        };
        let nodes = still.iter().chain(&shifted).map(|&node| &self.nodes[node]);
        Ok(self.blame(refusal, nodes, &turn))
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

/// How `node` moves as a point of the body whose unknowns start at `body`.
fn point_of(body: usize, node: &Node) -> Translation {
    let (arm, turn) = (node.position.turned(), Form::unknown(body + 2));
    Translation {
        right: Form::unknown(body).plus_multiple(&arm.right, &turn),
        up: Form::unknown(body + 1).plus_multiple(&arm.up, &turn),
    }
}
