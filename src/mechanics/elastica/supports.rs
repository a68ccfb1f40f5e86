//! The structures that the theory of large deflections covers.

use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Restraint;
use crate::model::beam::{Beam, Node};
use crate::syntax::tree::SupportKind;

/// What holds a statically determinate beam, by the indices of its nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Supports {
    Clamp(usize),
    /// The `anchor` keeps its place: the pin, or else the left of two rollers.
    Simple {
        left: usize,
        right: usize,
        anchor: usize,
    },
}

impl Supports {
    /// `theory` is the statement that asks for large deflections.
    pub fn of(beam: &Beam, theory: Span) -> Result<Self> {
        let refusal = |node: usize, what: &str| {
            not_covered(beam.nodes[node].span, what).label(theory, "the theory is chosen here")
        };
        for (index, node) in beam.nodes.iter().enumerate() {
            if let Some(what) = uncovered_part(node) {
                return Err(refusal(index, what));
            }
        }
        let is = |kind, node: usize| beam.nodes[node].support.kind() == Some(kind);
        match *beam.supports().collect::<Vec<_>>() {
            [clamp] => Ok(Self::Clamp(clamp)),
            [left, right] if is(SupportKind::Pin, left) && is(SupportKind::Pin, right) => {
                Err(refusal(right, "a beam between two pins")
                    .note("a beam that cannot stretch can bend only if its supports draw together")
                    .hint("or make one of the pins a `roller`"))
            }
            [left, right] if !is(SupportKind::Fixed, left) && !is(SupportKind::Fixed, right) => {
                let anchor = if is(SupportKind::Pin, right) {
                    right
                } else {
                    left
                };
                Ok(Self::Simple {
                    left,
                    right,
                    anchor,
                })
            }
            [.., last] => Err(refusal(last, "a statically indeterminate beam")),
            [] => Err(Diagnostic::internal(
                "a beam without supports was found stable",
            )),
        }
    }

    /// From the left.
    pub fn nodes(self) -> Vec<usize> {
        match self {
            Self::Clamp(node) => vec![node],
            Self::Simple { left, right, .. } => vec![left, right],
        }
    }

    /// The node toward which the others move as the beam bends.
    pub fn anchor(self) -> usize {
        let (Self::Clamp(anchor) | Self::Simple { anchor, .. }) = self;
        anchor
    }
}

/// Refuses `what` under large deflections.
pub fn not_covered(span: Span, what: &str) -> Diagnostic {
    Diagnostic::at(span, format!("`theory large` does not cover {what}"))
        .note("it covers cantilevers, and simple spans with or without overhangs")
        .hint("leave out `theory large` for small deflections")
}

fn uncovered_part(node: &Node) -> Option<&'static str> {
    let restraints = [&node.support.vertical, &node.support.rotation];
    let is_spring = |restraint: &&Restraint| matches!(restraint, Restraint::Spring(_));
    let moves =
        |restraint: &&Restraint| matches!(restraint, Restraint::Held(by) if *by != Value::zero());
    let parts = [
        (node.release.has_hinge(), "a hinge"),
        (node.release.has_slider(), "a slider"),
        (restraints.iter().any(is_spring), "a spring"),
        (
            restraints.iter().any(moves),
            "a support that settles or rotates",
        ),
        (
            node.support.kind() == Some(SupportKind::Guided),
            "a guided support",
        ),
    ];
    let found = parts.into_iter().find(|(is_there, _)| *is_there);
    found.map(|(_, what)| what)
}
