//! Whether the supports keep every part of the beam from moving as a rigid body.

use super::{Beam, Node};
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};

impl Beam {
    /// In how many ways it can move without bending, if it has mass and nothing acts on it. Such a
    /// beam needs no supports in order to vibrate.
    pub fn rigid_modes(&self) -> usize {
        let is_free = self.masses().next().is_some()
            && self.is_at_rest()
            && !self.has_axial_actions()
            && self.sections.iter().all(|own| own.thrust.is_zero());
        let system = is_free.then(|| movements(self).ok()).flatten();
        system.map_or(0, |own| own.free_unknowns().len())
    }
}

/// The rigid movements of its parts that supports, joints and foundations allow.
fn movements(beam: &Beam) -> Result<Echelon> {
    let parts = parts(beam);
    let mut constraints = constraints(&parts);
    for segment in (0..beam.last_node()).filter(|own| !beam.sections[*own].foundation.is_zero()) {
        // A foundation keeps the part that it is under from sinking and from tilting.
        let part = beam.nodes[1..=segment]
            .iter()
            .filter(|own| own.release.is_any())
            .count();
        constraints.extend([2 * part, 2 * part + 1].map(Form::unknown));
    }
    Ok(Echelon::new(constraints, 2 * parts.len())?)
}

pub fn check(beam: &Beam, header: Span) -> Result<()> {
    let is_bedded = beam.sections.iter().any(|own| !own.foundation.is_zero());
    if beam.supports().next().is_none() && !is_bedded {
        return Err(
            Diagnostic::at(header, "nothing holds this beam: it has no support").hint(format!(
                "add `fixed at 0`, or `pin at 0` and `roller at {}`",
                beam.length()
            )),
        );
    }
    let holds = |node: &Node| !node.support.horizontal.is_free();
    if let Some(load) = beam
        .axial_loads()
        .next()
        .filter(|_| !beam.nodes.iter().any(holds))
    {
        let message =
            "this beam is a mechanism under this load: the whole of it can slide sideways";
        return Err(Diagnostic::at(load.span, message)
            .note("rollers and springs do not hold a beam horizontally")
            .hint("make a support a `pin`"));
    }
    let parts = parts(beam);
    let Some(movement) = movements(beam)?.free_solution()? else {
        return Ok(());
    };
    let moves = |part: &usize| movement[2 * part..][..2].iter().any(|m| !m.is_zero());
    let moving: Vec<usize> = (0..parts.len()).filter(moves).collect();
    Err(mechanism(
        &parts[moving[0]..=moving[moving.len() - 1]],
        parts.len(),
        header,
    ))
}

/// The runs of nodes between releases. Neighbours share the node of the release between them.
fn parts(beam: &Beam) -> Vec<&[Node]> {
    let is_release = |&index: &usize| beam.nodes[index].release.is_any();
    let releases = (0..beam.nodes.len()).filter(is_release);
    let cuts: Vec<usize> = [0]
        .into_iter()
        .chain(releases)
        .chain([beam.last_node()])
        .collect();
    cuts.windows(2)
        .map(|cut| &beam.nodes[cut[0]..=cut[1]])
        .collect()
}

/// What supports and joints demand of the rigid movements y = a + b x of the parts.
fn constraints(parts: &[&[Node]]) -> Vec<Form> {
    let slope = |part: usize| Form::unknown(2 * part + 1);
    let deflection =
        |part: usize, at: &Value| Form::unknown(2 * part).plus_multiple(at, &slope(part));
    let mut constraints = Vec::new();
    for (part, nodes) in parts.iter().enumerate() {
        // Two points held are as good as any more.
        let held = nodes
            .iter()
            .filter(|node| !node.support.vertical.is_free())
            .take(2);
        constraints.extend(held.map(|node| deflection(part, &node.position)));
        if nodes.iter().any(|node| !node.support.rotation.is_free()) {
            constraints.push(slope(part));
        }
        let joint = &nodes[0];
        if part > 0 && !joint.release.has_slider() {
            let at = &joint.position;
            constraints.push(deflection(part, at).minus(&deflection(part - 1, at)));
        }
        if part > 0 && !joint.release.has_hinge() {
            constraints.push(slope(part).minus(&slope(part - 1)));
        }
    }
    constraints
}

fn mechanism(moving: &[&[Node]], part_count: usize, header: Span) -> Diagnostic {
    let nodes: Vec<&Node> = moving.iter().copied().flatten().collect();
    if part_count == 1 {
        let pivot = nodes.iter().find(|node| !node.support.vertical.is_free());
        let support = nodes.iter().find(|node| node.is_support());
        let movement = pivot.map_or("move up and down".to_owned(), |pivot| {
            format!("turn about {}", pivot.label())
        });
        let message = format!("this beam is a mechanism: the whole of it can {movement}");
        return Diagnostic::at(support.map_or(header, |node| node.span), message)
            .hint("add a support, or make this one `fixed`");
    }
    let (from, to) = (nodes[0].label(), nodes[nodes.len() - 1].label());
    let message =
        format!("this beam is a mechanism: the part from {from} to {to} can move without bending");
    let releases = nodes.iter().filter(|node| node.release.is_any());
    releases
        .fold(Diagnostic::unplaced(message), |refusal, node| {
            let text = if node.release.has_hinge() {
                "it folds here"
            } else {
                "it slides here"
            };
            refusal.label(node.span, text)
        })
        .hint("add a support to that part, make one `fixed`, or remove a release")
}
