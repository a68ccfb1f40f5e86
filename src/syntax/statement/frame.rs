//! Reads the statements that describe a frame.

use super::clauses::Clauses;
use super::keyword::Part;
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result};
use crate::syntax::expression::{self, comma, literal};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::tree::{FrameStatement, Place, Spanned};

pub fn read(part: Part, clauses: &Clauses) -> Result<FrameStatement> {
    let node = &clauses.node;
    Ok(match part {
        Part::Node => {
            comma::check_counted_list(node)?;
            let (x, y) = expression::pair_inside(node)?;
            FrameStatement::Node {
                name: name_inside(node)?,
                x,
                y,
            }
        }
        Part::Member => {
            let [name, from, to] = node.expect(Rule::part).map(|name| literal::name(&name));
            let stiffness = clauses.optional_value(Rule::rigidity)?;
            FrameStatement::Member {
                name: name?,
                from: from?,
                to: to?,
                stiffness,
            }
        }
        Part::Stiffness => FrameStatement::Stiffness(clauses.value()?),
        Part::Support(kind) => FrameStatement::Support {
            kind,
            node: name_inside(node)?,
            settles: clauses.optional_value(Rule::settlement)?,
            rotates: clauses.optional_value(Rule::rotation)?,
        },
        Part::Release(_) => FrameStatement::Hinge {
            node: name_inside(node)?,
            member: member(clauses)?,
        },
        Part::Point => FrameStatement::Point {
            force: clauses.value()?,
            direction: clauses.bearing()?,
            place: place(clauses)?,
        },
        Part::Couple => FrameStatement::Couple {
            moment: clauses.value()?,
            sense: clauses.sense()?,
            place: place(clauses)?,
        },
        Part::Uniform | Part::Linear | Part::Distributed => FrameStatement::Distributed {
            intensity: clauses.intensity(part)?,
            direction: clauses.bearing()?,
            member: name_inside(&clauses.required(Rule::on_member)?)?,
            range: clauses
                .optional(Rule::places)?
                .map(|range| clauses.values(&range).map(Into::into))
                .transpose()?,
            projected: clauses.has(Rule::projected)?,
        },
        Part::Length | Part::Train | Part::Spans | Part::Spring(_) => {
            unreachable!("{part:?} has no form in a frame")
        }
    })
}

fn name_inside(node: &Node) -> Result<Spanned<Name>> {
    let [name] = node.expect(Rule::part);
    literal::name(&name)
}

fn member(clauses: &Clauses) -> Result<Option<Spanned<Name>>> {
    clauses
        .optional(Rule::on_member)?
        .as_ref()
        .map(name_inside)
        .transpose()
}

fn place(clauses: &Clauses) -> Result<Place> {
    let at = clauses.required_value(Rule::place)?;
    match (member(clauses)?, at.part_name()) {
        (Some(member), _) => Ok(Place::Member { member, at }),
        (None, Some(node)) => Ok(Place::Node(Spanned {
            value: node,
            span: at.span,
        })),
        (None, _) => Err(Diagnostic::at(
            at.span,
            "a load on a frame acts at a node, or along a named member",
        )
        .hint("write `at B` for a node, or `on BC at a` for a distance along a member")),
    }
}
