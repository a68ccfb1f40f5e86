//! The loads along a member, and the deformations that are imposed on it.

use super::Member;
use super::joints::clockwise;
use super::topology::Topology;
use super::uses::positions;
use crate::algebra::calculus::required_sign;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Vector;
use crate::model::beam::{self, Bay, Extent, PlacedRange};
use crate::model::evaluate::{Placed, Scope, bare_name};
use crate::model::reader::Reader;
use crate::model::{Action, Imposed, Load};
use crate::syntax::tree::{Bearing, Direction, Expr, FrameStatement, Place, Spanned};

type Stated<'a> = &'a Spanned<FrameStatement>;

/// The statements that load each member.
pub fn by_member<'a>(
    statements: &'a [Spanned<FrameStatement>],
    topology: &Topology<'_>,
) -> Result<Vec<Vec<Stated<'a>>>> {
    let mut stated = vec![Vec::new(); topology.lines.len()];
    for statement in statements {
        let member = match &statement.value {
            FrameStatement::Point { place, .. } | FrameStatement::Couple { place, .. } => {
                match place {
                    Place::Member { member, .. } => member,
                    Place::Node(_) => continue,
                }
            }
            FrameStatement::Distributed { member, .. }
            | FrameStatement::Imposed {
                member: Some(member),
                ..
            } => member,
            FrameStatement::Imposed { member: None, .. } => {
                stated.iter_mut().for_each(|own| own.push(statement));
                continue;
            }
            _ => continue,
        };
        stated[topology.member(member)?].push(statement);
    }
    Ok(stated)
}

/// Requires that what is `stated` lies on the member between `nodes`.
pub fn place(
    stated: &[Stated<'_>],
    member: (&Topology<'_>, [usize; 2]),
    length: &Value,
    reader: &mut Reader<'_>,
) -> Result<()> {
    let mut each = stated.iter().flat_map(|line| positions(&line.value));
    each.try_for_each(|expr| position(expr, member, length, reader).map(drop))
}

/// A distance from the first of `nodes`. The name of either stands for its end.
pub fn position(
    expr: &Expr,
    (topology, nodes): (&Topology<'_>, [usize; 2]),
    length: &Value,
    reader: &mut Reader<'_>,
) -> Result<Value> {
    let name = bare_name(expr).filter(|name| !topology.dimensions.contains(name));
    let named = name.and_then(|name| topology.nodes.iter().position(|node| node.name == *name));
    match named {
        // Only `node 3` gives a name that is a number.
        None if let Some(name) = name.filter(|own| own.as_str().starts_with(char::is_numeric)) => {
            let known = topology.nodes.iter().map(|node| &node.name);
            Err(super::unknown_part("node", name, expr.span, known))
        }
        None => reader.position(expr, length),
        Some(node) if node == nodes[0] => Ok(Value::zero()),
        Some(node) if node == nodes[1] => Ok(length.clone()),
        Some(node) => {
            let name = &topology.nodes[node].name;
            Err(Diagnostic::at(
                expr.span,
                format!("node `{name}` is not an end of this member"),
            )
            .hint("write a distance from the member's first node"))
        }
    }
}

pub fn put_on(
    member: &mut Member,
    stated: &[Stated<'_>],
    (topology, extent): (&Topology<'_>, &Extent),
    expansion: Option<&Expr>,
    reader: &mut Reader<'_>,
) -> Result<()> {
    for &statement in stated {
        let places = positions(&statement.value).into_iter();
        let places =
            places.map(|expr| position(expr, (topology, member.nodes), &extent.length, reader));
        let (places, span) = (places.collect::<Result<Vec<_>>>()?, statement.span);
        let range = match &places[..] {
            [at] => PlacedRange::at(at.clone()),
            [from, to] => beam::ordered(from.clone(), to.clone(), span, reader)?,
            _ => beam::ordered(Value::zero(), extent.length.clone(), span, reader)?,
        };
        match &statement.value {
            FrameStatement::Imposed { what, .. } => {
                let imposed = Imposed::read(what, (&range, extent), expansion, span, reader);
                member.beam.imposed.extend(imposed.at(span)?);
            }
            _ => {
                let loads = read(member, statement, (&range, extent), reader).at(span)?;
                let index = topology
                    .lines
                    .iter()
                    .position(|own| *own.name == member.name);
                let bay = index
                    .filter(|_| reader.is_patterned(span))
                    .map(|own| (Bay::Member(own), own + 1));
                member
                    .loads
                    .extend(loads.into_iter().filter_map(|own| reader.applied(own, bay)));
            }
        }
    }
    if member.loads.is_empty() {
        return Ok(());
    }
    let along = member.run.scaled(&member.length().recip()?);
    let across = member
        .loads
        .iter()
        .filter_map(|load| load.along(&along.turned()));
    member.beam.loads = across.collect();
    let axial = member.loaded_along(&along).loads.into_iter();
    member.beam.inclined = Vec::from_iter(axial.map(|load| Load {
        case: load.case,
        ..Load::toward(Direction::Right, load.action, load.span)
    }));
    match member.is_bar {
        true => refuse_loads_across(member, topology),
        false => Ok(()),
    }
}

/// A force at an end of a bar goes to the joint, and needs no bending.
fn refuse_loads_across(bar: &Member, topology: &Topology<'_>) -> Result<()> {
    let is_on_a_joint = |load: &Load| matches!(&load.action, Action::Force { at, .. } if at.is_zero() || at == bar.length());
    let Some(load) = bar.beam.loads.iter().find(|load| !is_on_a_joint(load)) else {
        return Ok(());
    };
    let [from, to] = bar.nodes.map(|node| &topology.nodes[node].name);
    Err(Diagnostic::at(
        load.span,
        format!(
            "this load would bend bar `{}`, which carries only an axial force",
            bar.name
        ),
    )
    .label(bar.span, "the bar is stated here")
    .hint(format!("share the load between the joints {from} and {to}"))
    .hint("or, in a `frame`, write a `member` with a `hinge` at each end"))
}

fn read(
    member: &Member,
    Spanned { value, span }: Stated<'_>,
    (range, extent): (&PlacedRange, &Extent),
    reader: &mut Reader<'_>,
) -> Result<Vec<Load>> {
    let along = member.run.scaled(&member.length().recip()?);
    let (bearing, direction) = match value {
        FrameStatement::Point { direction, .. } | FrameStatement::Distributed { direction, .. } => {
            reader.bearing(direction, &along)?
        }
        _ => reader.bearing(&Bearing::Global(Direction::Down), &along)?,
    };
    let (at, mut share) = (range.from.clone(), None);
    let actions = match value {
        FrameStatement::Point { force, .. } => {
            let size = reader.constant(force, "part of a force")?;
            vec![Action::Force { size, at }]
        }
        FrameStatement::Couple { moment, sense, .. } => {
            let size = clockwise(moment, *sense, reader)?;
            vec![Action::Couple { size, at }]
        }
        FrameStatement::Distributed {
            intensity,
            projected,
            ..
        } => {
            let actions = beam::distributed(intensity, range, extent, *span, reader)?;
            if *projected && bearing == Bearing::Along {
                let message = "a member has no projection across a load that acts along it";
                return Err(Diagnostic::at(*span, message).hint("leave out `projected`"));
            }
            share = projected
                .then(|| projection(member, &direction, reader))
                .transpose()?;
            actions
        }
        _ => Vec::new(),
    };
    let loads = actions.into_iter().map(|action| Load {
        bearing: bearing.clone(),
        direction: direction.clone(),
        projection: share.clone(),
        ..Load::downward(action, *span)
    });
    Ok(loads.collect())
}

fn projection(member: &Member, direction: &Vector, reader: &Reader<'_>) -> Result<Value> {
    let across = member.run.moment_of(direction);
    let depends = format!("the projection of member `{}`", member.name);
    let sign = required_sign(&across, &depends, reader.assumptions())?;
    Ok(across.over(member.length())? * Value::from(sign as i64))
}
