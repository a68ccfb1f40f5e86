//! The displacements of the nodes that supports and axially rigid members allow: the null space of the geometry.

use super::{Member, Node, listed};
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Vector;
use crate::model::{Component, Restraint};
use crate::syntax::tree::Direction;

#[derive(Clone, Debug)]
pub struct Kinematics {
    /// The independent sways. Every form here is a form in them.
    pub freedoms: Vec<Freedom>,
    /// How each node moves. The tip of an overhang goes with its root, as if it did not bend or turn.
    pub translations: Vec<Translation>,
    /// The clockwise rotation of each member's chord that follows.
    pub chords: Vec<Form>,
    /// The members that statics alone solves, each after all that it carries.
    pub overhangs: Vec<Overhang>,
}

/// A sway, measured by the movement of one node: rightward, or downward.
#[derive(Clone, Copy, Debug)]
pub struct Freedom {
    pub node: usize,
    pub axis: Axis,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Axis {
    Horizontal,
    Vertical,
}

#[derive(Clone, Debug)]
pub struct Translation {
    pub right: Form,
    pub up: Form,
}

#[derive(Clone, Copy, Debug)]
pub struct Overhang {
    pub member: usize,
    /// The side of the member that is its free end.
    pub tip: usize,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::Horizontal, Self::Vertical];

    /// The way in which a movement along it is positive: to the right, or downward.
    pub fn unit(self) -> Vector {
        Vector::unit([Direction::Right, Direction::Down][self as usize])
    }
}

impl From<Axis> for Component {
    fn from(axis: Axis) -> Self {
        [Self::Horizontal, Self::Vertical][axis as usize]
    }
}

impl Translation {
    pub fn along(&self, vector: &Vector) -> Form {
        Form::combination([(&vector.right, &self.right), (&vector.up, &self.up)])
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self {
            right: self.right.minus(&other.right),
            up: self.up.minus(&other.up),
        }
    }
}

impl Kinematics {
    pub(super) fn new(nodes: &[Node], members: &[Member]) -> Result<Self> {
        let overhangs = overhangs(nodes, members);
        let candidates = candidates(nodes, members);
        let unknown = translations_in(nodes, &candidates, Form::unknown);
        let mut is_overhang = vec![false; members.len()];
        (overhangs.iter()).for_each(|overhang| is_overhang[overhang.member] = true);
        // Each with the member whose length it keeps.
        let mut constraints: Vec<(Form, Option<usize>)> = Vec::new();
        for (index, (member, is_overhang)) in members.iter().zip(is_overhang).enumerate() {
            let gain = unknown[member.nodes[1]].minus(&unknown[member.nodes[0]]);
            match (member.keeps_its_length(), is_overhang) {
                (true, true) => {
                    let grown = member
                        .run
                        .scaled(&-member.free_elongation.over(member.length())?);
                    let gaps = [
                        gain.right.plus_constant(&grown.right),
                        gain.up.plus_constant(&grown.up),
                    ];
                    constraints.extend(gaps.map(|gap| (gap, None)));
                }
                (true, false) => {
                    let grown = &member.free_elongation * member.length();
                    constraints.push((gain.along(&member.run).plus_constant(&-grown), Some(index)));
                }
                (false, true) => constraints.push((gain.along(&member.run.turned()), None)),
                (false, false) => {}
            }
        }
        for (node, moved) in nodes.iter().zip(&unknown) {
            if let Some((into, Restraint::Held(by))) = node.support.incline() {
                constraints.push((moved.along(&into).plus_constant(&-by), None));
            }
        }
        let system = Echelon::new(
            constraints.iter().map(|(form, _)| form.clone()),
            candidates.len(),
        )?;
        if let Some(residual) = conflict(&system)? {
            let restrained = restrained_elongations(members, &constraints, candidates.len())?;
            return Err(match restrained.is_empty() {
                true => impossible_settlement(nodes, residual),
                false => impossible_elongation(&restrained),
            });
        }

        let mut free = system.free_unknowns();
        free.sort_by_cached_key(|&unknown| (candidates[unknown].axis, candidates[unknown].node));
        let general = system.general_solution(&free);
        let translations = translations_in(nodes, &candidates, |unknown| general[unknown].clone());
        let chords = members.iter().map(|member| {
            let gain = translations[member.nodes[1]].minus(&translations[member.nodes[0]]);
            let across = gain.along(&member.run.turned());
            // The two squares of the length are equal, but only the second cancels sin² + cos².
            let over = |square: Value| square.recip().map(|factor| across.scaled(&factor));
            let (plain, summed) = (
                over(member.length().pow(2))?,
                over(member.run.dot(&member.run))?,
            );
            Ok(std::cmp::min_by_key(plain, summed, Form::size))
        });
        Ok(Self {
            freedoms: free.iter().map(|&unknown| candidates[unknown]).collect(),
            chords: chords.collect::<Result<_>>()?,
            translations,
            overhangs,
        })
    }
}

/// Takes off, again and again, a member that is alone at a node with no support.
fn overhangs(nodes: &[Node], members: &[Member]) -> Vec<Overhang> {
    let mut ends: Vec<_> = nodes.iter().map(|node| node.ends.clone()).collect();
    let mut overhangs = Vec::new();
    for mut node in 0..nodes.len() {
        while let ([end], true) = (ends[node].as_slice(), nodes[node].support.is_free()) {
            let (member, tip) = (end.member, end.side);
            overhangs.push(Overhang { member, tip });
            ends[node].clear();
            node = members[member].nodes[1 - tip];
            ends[node].retain(|end| end.member != member);
        }
    }
    overhangs
}

/// The movements that no support holds. Elimination leaves the last ones free, so those are the
/// ones that a reader would choose: the sideways movement of the head of a column, named early.
fn candidates(nodes: &[Node], members: &[Member]) -> Vec<Freedom> {
    let each = (0..nodes.len()).flat_map(|node| Axis::BOTH.map(|axis| Freedom { node, axis }));
    let mut candidates: Vec<Freedom> = each.filter(|f| !nodes[f.node].is_held(f.axis)).collect();
    candidates.sort_by_cached_key(|&Freedom { node, axis }| {
        let ends = &nodes[node].ends;
        let is_tip = nodes[node].is_free_end();
        let has_column = (ends.iter()).any(|end| members[end.member].run.right.is_zero());
        std::cmp::Reverse((is_tip, axis, !has_column, node))
    });
    candidates
}

/// Each node's translation, where `movement` gives each of `candidates` and supports give the rest.
fn translations_in(
    nodes: &[Node],
    candidates: &[Freedom],
    movement: impl Fn(usize) -> Form,
) -> Vec<Translation> {
    let held = |node: &Node| Translation {
        right: Form::zero(),
        up: (node.support.vertical.held())
            .map_or_else(Form::zero, |settlement| (-settlement).into()),
    };
    let mut translations: Vec<Translation> = nodes.iter().map(held).collect();
    for (unknown, Freedom { node, axis }) in candidates.iter().enumerate() {
        match axis {
            Axis::Horizontal => translations[*node].right = movement(unknown),
            Axis::Vertical => translations[*node].up = movement(unknown).scaled(&Value::from(-1)),
        }
    }
    translations
}

/// What is left of a constraint that the others contradict.
fn conflict(system: &Echelon) -> Result<Option<&Value>> {
    for residual in system.residuals() {
        if !functions::linearised(residual)?.is_zero() {
            return Ok(Some(residual));
        }
    }
    Ok(None)
}

/// The rigid members that are made longer, and cannot become so by themselves.
fn restrained_elongations<'a>(
    members: &'a [Member],
    constraints: &[(Form, Option<usize>)],
    count: usize,
) -> Result<Vec<&'a Member>> {
    let mut found = Vec::new();
    for (index, member) in members.iter().enumerate() {
        let alone = constraints.iter().map(|(form, own)| {
            form.clone()
                .with_constant(i64::from(*own == Some(index)).into())
        });
        if !member.free_elongation.is_zero() && conflict(&Echelon::new(alone, count)?)?.is_some() {
            found.push(member);
        }
    }
    Ok(found)
}

fn impossible_elongation(members: &[&Member]) -> Diagnostic {
    let names = listed(members.iter().map(|member| &member.name));
    let mut imposed = members[0].beam.imposed.iter();
    let cause = imposed.find(|own| own.deformations.iter().any(|own| own.is_axial()));
    let message = format!(
        "this would change the length of {names} against supports and members that cannot give"
    );
    Diagnostic::at(cause.map_or(members[0].span, |own| own.span), message)
        .note("members keep their length under any force, so the force would be infinite")
        .hint("let them stretch with `axial stiffness EA`, or let a support move")
}

fn impossible_settlement(nodes: &[Node], residual: &Value) -> Diagnostic {
    let settling = nodes.iter().filter_map(|node| {
        let settlement = node.support.settlement()?;
        let mut symbols = settlement.symbols().into_iter();
        let is_involved = settlement.is_constant() || symbols.any(|s| residual.depends_on(&s));
        is_involved.then_some((&node.name, node.support.span()?))
    });
    let names = listed(settling.clone().map(|(name, _)| name));
    let message = format!("rigid members cannot follow the settlement of {names}");
    settling
        .fold(Diagnostic::unplaced(message), |refusal, (_, span)| {
            refusal.label(span, "")
        })
        .note("members keep their length, and here one would have to stretch or shorten")
        .hint("let a support move by making it a `roller`, or let the supports settle together")
        .hint("or let the members stretch, with `axial stiffness EA`")
}
