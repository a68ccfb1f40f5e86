//! Reads the statements that describe a frame.

use super::clauses::Clauses;
use super::keyword::{Kind, Part};
use crate::algebra::name::Name;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::syntax::expression::{self, comma, literal};
use crate::syntax::grammar::{Node, Rule};
use crate::syntax::spelling::excerpt;
use crate::syntax::tree::{FrameStatement, Place, Rigidity, Spanned, SpringKind, SupportKind};

/// One statement, or one for each member of a list. In a truss, every member is a bar.
pub fn read(part: Part, clauses: &Clauses, is_in_truss: bool) -> Result<Vec<FrameStatement>> {
    let node = &clauses.node;
    Ok(vec![match part {
        Part::Node => {
            comma::check_counted_list(node)?;
            let (x, y) = expression::pair_inside(node)?;
            FrameStatement::Node {
                name: name_inside(node)?,
                x,
                y,
            }
        }
        Part::Member | Part::Bar => return members(clauses, is_in_truss || part == Part::Bar),
        Part::Stiffness(kind) => FrameStatement::Stiffness {
            kind,
            value: clauses.value()?,
            member: member(clauses)?,
        },
        Part::Expansion => FrameStatement::Expansion {
            value: clauses.value()?,
            member: member(clauses)?,
        },
        Part::Temperature | Part::Curvature | Part::Misfit | Part::Kink | Part::Offset => {
            let places = match (part, clauses.optional(Rule::places)?) {
                (Part::Kink | Part::Offset, _) => vec![clauses.required_value(Rule::place)?],
                (_, Some(range)) => clauses.values::<2>(&range)?.into(),
                (_, None) => Vec::new(),
            };
            if !places.is_empty() {
                clauses.required(Rule::on_member)?;
            }
            FrameStatement::Imposed {
                what: clauses.imposition(part)?,
                member: member(clauses)?,
                places,
            }
        }
        Part::Property(kind) => {
            let (mut places, mut node) = (Vec::new(), None);
            if clauses.has(Rule::place)? {
                clauses.refuse(&[Rule::places])?;
                match place(clauses)? {
                    Place::Node(name) => node = Some(name),
                    Place::Member { at, .. } => places.push(at),
                }
            } else if let Some(range) = clauses.optional(Rule::places)? {
                clauses.required(Rule::on_member)?;
                places.extend(clauses.values::<2>(&range)?);
            }
            FrameStatement::Property {
                kind,
                value: clauses.value()?,
                member: member(clauses)?,
                places,
                node,
            }
        }
        Part::Support(kind) => {
            if kind != SupportKind::Roller {
                clauses.refuse(&[Rule::bearing, Rule::inclination])?;
            }
            FrameStatement::Support {
                kind,
                surface: clauses.surface()?,
                node: name_inside(node)?,
                settles: clauses.optional_value(Rule::settlement)?,
                rotates: clauses.optional_value(Rule::rotation)?,
            }
        }
        Part::Spring(kind) => {
            if kind == SpringKind::Rotational {
                clauses.refuse(&[Rule::bearing])?;
            }
            FrameStatement::Spring {
                kind,
                is_horizontal: clauses.is_horizontal()? == Some(true),
                node: name_inside(node)?,
                stiffness: clauses.required_value(Rule::rigidity)?,
            }
        }
        Part::Release(_) => FrameStatement::Hinge {
            node: name_inside(node)?,
            member: member(clauses)?,
            stiffness: clauses.optional_value(Rule::rigidity)?,
        },
        Part::Point => FrameStatement::Point {
            force: clauses.value()?,
            direction: clauses.bearing(Kind::Frame)?,
            place: place(clauses)?,
        },
        Part::Couple => FrameStatement::Couple {
            moment: clauses.value()?,
            sense: clauses.sense()?,
            place: place(clauses)?,
        },
        Part::Uniform | Part::Linear | Part::Distributed => FrameStatement::Distributed {
            intensity: clauses.intensity(part)?,
            direction: clauses.bearing(Kind::Frame)?,
            member: name_inside(&clauses.required(Rule::on_member)?)?,
            range: clauses
                .optional(Rule::places)?
                .map(|range| clauses.values(&range).map(Into::into))
                .transpose()?,
            projected: clauses.has(Rule::projected)?,
        },
        Part::Length | Part::Train | Part::Spans => {
            unreachable!("{part:?} has no form in a frame")
        }
    }])
}

/// `member m from A to B`, or `member AB, BC`.
fn members(clauses: &Clauses, is_bar: bool) -> Result<Vec<FrameStatement>> {
    let mut stiffnesses = Vec::new();
    for (kind, value, span) in clauses.stiffnesses()? {
        if is_bar && kind != Rigidity::Axial {
            return Err(only_stretches(span));
        }
        stiffnesses.push((kind, value));
    }
    let member = |[name, from, to]: [Node; 3]| {
        Ok(FrameStatement::Member {
            name: literal::name(&name)?,
            from: literal::name(&from)?,
            to: literal::name(&to)?,
            is_bar,
            stiffnesses: stiffnesses.clone(),
        })
    };
    let node = &clauses.node;
    if node.first(Rule::from).is_some() {
        return Ok(vec![member(node.expect(Rule::part))?]);
    }
    let named_for_its_nodes = |name: Node| match nodes_in(&name) {
        Some([from, to]) => member([name, from, to]),
        None => {
            let text = excerpt(name.text());
            let message = format!("the name `{text}` does not say which two nodes it joins");
            Err(Diagnostic::at(name.span(), message).hint(clauses.form.hint()))
        }
    };
    node.all(Rule::part).map(named_for_its_nodes).collect()
}

/// The two halves of a name such as `AB` or `L0U1`, each of which has one capital, at its start.
fn nodes_in<'a>(name: &Node<'a>) -> Option<[Node<'a>; 2]> {
    let capitals = name.text().match_indices(char::is_uppercase);
    let [0, cut] = capitals.map(|(index, _)| index).collect::<Vec<_>>()[..] else {
        return None;
    };
    let Span { start, end } = name.span();
    let half = |start, end| name.parse_again(Rule::part, Span::new(start, end)).ok();
    Some([half(start, start + cut)?, half(start + cut, end)?])
}

/// Refuses a flexural or a shear stiffness for a bar.
pub fn only_stretches(stiffness: Span) -> Diagnostic {
    Diagnostic::at(
        stiffness,
        "a bar only stretches, so its one stiffness is axial",
    )
    .hint("write `axial stiffness EA`")
    .hint("for a part that bends, write a `member` in a `frame`")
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
