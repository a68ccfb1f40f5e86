//! Nodes that lie inside a member. It passes them by, though a drawing would show a joint.

use std::collections::{BTreeSet, HashMap};

use super::{Member, Node};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::Value;
use crate::diagnostic::Span;

/// The first few show the slip, and the rest repeat it.
const MOST_REPORTED: usize = 4;

pub struct Unjoined {
    /// Starts with the node's name.
    pub finding: String,
    pub remedy: String,
    pub span: Span,
}

/// The first few, in the order of the nodes.
pub fn unjoined(nodes: &[Node], members: &[Member], known: &Assumptions) -> Vec<Unjoined> {
    // Sorting the members into lines spares trying every node against every member.
    let mut lines: HashMap<Option<Value>, HashMap<Value, Vec<usize>>> = HashMap::new();
    for (index, member) in members.iter().enumerate() {
        let slope = member.run.up.over(&member.run.right).ok();
        let offset = offset(&nodes[member.nodes[0]], slope.as_ref());
        let parallel = lines.entry(slope).or_default();
        parallel.entry(offset).or_default().push(index);
    }
    let mut found = BTreeSet::new();
    for (index, node) in nodes.iter().enumerate() {
        for (slope, parallel) in &lines {
            let line = parallel.get(&offset(node, slope.as_ref()));
            let line = line.filter(|line| !node.ends.iter().any(|end| line.contains(&end.member)));
            let along =
                |node: usize| nodes[node].position.components()[usize::from(slope.is_none())];
            for &member in line.into_iter().flatten() {
                let [first, last] = members[member].nodes.map(along);
                let sides = [(first, along(index)), (along(index), last), (first, last)];
                let orders = sides.map(|(one, other)| known.compare(one, other));
                let mut decided = orders.iter().flatten();
                if decided.clone().all(|order| order.is_lt()) || decided.all(|order| order.is_gt())
                {
                    found.insert((index, member, !orders.contains(&None)));
                }
            }
        }
    }
    let described = found.into_iter().map(|(node, member, is_sure)| {
        let (span, node, member) = (nodes[node].span, &nodes[node].name, &members[member]);
        let [first, last] = member.nodes.map(|end| &nodes[end].name);
        let (name, lies) = (&member.name, if is_sure { "lies" } else { "may lie" });
        Unjoined {
            span,
            finding: format!(
                "{node} {lies} on member {name}, which joins only the nodes at its ends"
            ),
            remedy: format!(
                "split {name} into a member from {first} to {node} and one from {node} to {last}"
            ),
        }
    });
    described.take(MOST_REPORTED).collect()
}

/// What all points of a line with this slope share. A vertical line has no slope.
fn offset(node: &Node, slope: Option<&Value>) -> Value {
    let [right, up] = node.position.components();
    slope.map_or_else(|| right.clone(), |slope| up - slope * right)
}
