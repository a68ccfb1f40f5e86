//! The loads along a member.

use super::Member;
use super::joints::clockwise;
use super::topology::Topology;
use super::uses::positions;
use crate::algebra::calculus::required_sign;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::model::Vector;
use crate::model::beam::{self, Bay, Extent};
use crate::model::evaluate::{Placed, Scope, bare_name};
use crate::model::reader::Reader;
use crate::model::{Action, Load};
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
            FrameStatement::Distributed { member, .. } => member,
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
fn position(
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
    within: (&Topology<'_>, &Extent),
    reader: &mut Reader<'_>,
) -> Result<()> {
    for statement in stated {
        let loads = read(member, statement, within, reader).at(statement.span)?;
        let index = within
            .0
            .lines
            .iter()
            .position(|own| *own.name == member.name);
        let index = index.filter(|_| reader.is_patterned(statement.span));
        let bay = index.map(|own| (Bay::Member(own), own + 1));
        let applied = loads.into_iter().filter_map(|own| reader.applied(own, bay));
        member.loads.extend(applied);
    }
    let across = member.run.turned().scaled(&member.length().recip()?);
    let loads = member.loads.iter().filter_map(|load| load.along(&across));
    member.beam.loads = loads.collect();
    Ok(())
}

fn read(
    member: &Member,
    Spanned { value, span }: Stated<'_>,
    (topology, extent): (&Topology<'_>, &Extent),
    reader: &mut Reader<'_>,
) -> Result<Vec<Load>> {
    let places = positions(value).into_iter();
    let places =
        places.map(|expr| position(expr, (topology, member.nodes), &extent.length, reader));
    let places: Vec<Value> = places.collect::<Result<_>>()?;
    let along = member.run.scaled(&member.length().recip()?);
    let unit = |bearing| match bearing {
        Bearing::Global(direction) => Vector::unit(direction),
        Bearing::Normal => along.turned(),
        Bearing::Along => along.clone(),
    };
    let load = |action, bearing, projection| Load {
        action,
        bearing,
        direction: unit(bearing),
        projection,
        case: None,
        span: *span,
    };
    Ok(match value {
        FrameStatement::Point {
            force, direction, ..
        } => {
            let (size, at) = (
                reader.constant(force, "part of a force")?,
                places[0].clone(),
            );
            vec![load(Action::Force { size, at }, *direction, None)]
        }
        FrameStatement::Couple { moment, sense, .. } => {
            let (size, at) = (clockwise(moment, *sense, reader)?, places[0].clone());
            vec![load(
                Action::Couple { size, at },
                Bearing::Global(Direction::Down),
                None,
            )]
        }
        FrameStatement::Distributed {
            intensity,
            direction,
            projected,
            ..
        } => {
            let [from, to] = <[Value; 2]>::try_from(places)
                .unwrap_or_else(|_| [Value::zero(), extent.length.clone()]);
            let interval = beam::ordered(from, to, *span, reader)?;
            let actions = beam::distributed(intensity, &interval, extent, *span, reader)?;
            if *projected && *direction == Bearing::Along {
                let message = "a member has no projection across a load that acts along it";
                return Err(Diagnostic::at(*span, message).hint("leave out `projected`"));
            }
            let projection = projected.then(|| projection(member, &unit(*direction), reader));
            let projection = projection.transpose()?;
            let each = actions.into_iter();
            each.map(|action| load(action, *direction, projection.clone()))
                .collect()
        }
        _ => Vec::new(),
    })
}

fn projection(member: &Member, direction: &Vector, reader: &Reader<'_>) -> Result<Value> {
    let across = member.run.moment_of(direction);
    let depends = format!("the projection of member `{}`", member.name);
    let sign = required_sign(&across, &depends, reader.assumptions())?;
    Ok(across.over(member.length())? * Value::from(sign as i64))
}
