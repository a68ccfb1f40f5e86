//! The loads of a beam, with directions turned into signs.

use super::extent::{Extent, PlacedRange};
use super::{Location, Node, locate, patterns, train};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::piecewise::{self, Obstacle};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{Placed, Scope, evaluate};
use crate::model::order::offer_orders;
use crate::model::reader::Reader;
use crate::model::{Action, Load, Vector};
use crate::syntax::tree::{BeamStatement, Bearing, Direction, Expr, Intensity, Sense, Spanned};

const X: &Variable = &Variable::Coordinate;

pub fn read(
    statements: &[Spanned<BeamStatement>],
    extent: &Extent,
    nodes: &[Node],
    reader: &mut Reader<'_>,
) -> Result<Vec<Load>> {
    let mut loads = Vec::new();
    for Spanned { value, span } in statements {
        let is_patterned = matches!(
            value,
            BeamStatement::Point {
                patterned: true,
                ..
            } | BeamStatement::Distributed {
                patterned: true,
                ..
            }
        );
        let (bearing, direction) = bearing(value, reader)?;
        let is_vertical = direction.right.is_zero();
        let first = loads.len();
        for mut action in actions(value, *span, extent, reader).at(*span)? {
            if is_vertical {
                action = action.scaled(&-&direction.up);
            }
            if !direction.up.is_zero() {
                refuse_if_ambiguous(&action, *span, nodes, reader.assumptions())?;
            }
            match is_patterned {
                true => loads.extend(patterns::by_bay(&action, *span, extent, reader).at(*span)?),
                false => loads.extend(reader.applied(Load::downward(action, *span), None)),
            }
        }
        for load in loads[first..].iter_mut().filter(|_| !is_vertical) {
            (load.bearing, load.direction) = (bearing.clone(), direction.clone());
        }
    }
    Ok(loads)
}

/// The way in which the load of `statement` acts, as it is stated and as a unit vector.
fn bearing(statement: &BeamStatement, reader: &mut Reader<'_>) -> Result<(Bearing<Value>, Vector)> {
    match statement {
        BeamStatement::Point { direction, .. } | BeamStatement::Distributed { direction, .. } => {
            reader.bearing(direction, &Vector::unit(Direction::Right))
        }
        _ => Ok((
            Bearing::Global(Direction::Down),
            Vector::unit(Direction::Down),
        )),
    }
}

fn actions(
    statement: &BeamStatement,
    span: Span,
    extent: &Extent,
    reader: &mut Reader<'_>,
) -> Result<Vec<Action>> {
    let reversed_if = |is_reversed: bool, size: Value| if is_reversed { -size } else { size };
    Ok(match statement {
        BeamStatement::Point {
            force, at, span, ..
        } => {
            let size = reader.constant(force, "part of a force")?;
            let positions = extent.positions(at, span.as_ref(), reader)?.into_iter();
            positions
                .map(|at| Action::Force {
                    size: size.clone(),
                    at,
                })
                .collect()
        }
        BeamStatement::Couple {
            moment,
            sense,
            at,
            span,
        } => {
            let size = reader.constant(moment, "part of a couple")?;
            let size = reversed_if(*sense != Sense::Clockwise, size);
            let positions = extent.positions(at, span.as_ref(), reader)?.into_iter();
            positions
                .map(|at| Action::Couple {
                    size: size.clone(),
                    at,
                })
                .collect()
        }
        BeamStatement::Distributed {
            intensity, range, ..
        } => {
            let mut actions = Vec::new();
            for interval in extent.intervals(range.as_ref(), reader)? {
                actions.extend(distributed(intensity, &interval, extent, span, reader)?);
            }
            actions
        }
        BeamStatement::Train { forces, spacings } => {
            train::read((forces, spacings), span, extent, reader)?
        }
        _ => Vec::new(),
    })
}

/// The loads of `intensity` on `interval`: one, or one for each of its brackets.
pub fn distributed(
    intensity: &Intensity,
    interval: &PlacedRange,
    extent: &Extent,
    span: Span,
    reader: &mut Reader<'_>,
) -> Result<Vec<Action>> {
    pieces(
        &read_intensity(intensity, interval, reader)?,
        interval,
        extent,
        span,
        reader,
    )
}

/// The same for the value of an intensity.
pub fn pieces(
    intensity: &Value,
    interval: &PlacedRange,
    extent: &Extent,
    span: Span,
    reader: &mut Reader<'_>,
) -> Result<Vec<Action>> {
    for step in intensity.steps().iter().filter(|step| step.depends_on(X)) {
        extent.place_switch(step, span, reader)?;
    }
    without_brackets(intensity, interval, reader.assumptions())
}

/// The intensity on `interval`, as a function of `x`.
pub fn read_intensity(
    intensity: &Intensity,
    interval: &PlacedRange,
    reader: &mut Reader<'_>,
) -> Result<Value> {
    let mut constant = |expr: &Expr| {
        let value = evaluate(expr, reader)?;
        if value.depends_on(X) {
            let message = "this load varies with `x`, the coordinate along the beam";
            return Err(Diagnostic::at(expr.span, message).hint("write it with `distributed`"));
        }
        Ok(value)
    };
    match intensity {
        Intensity::Uniform(size) => constant(size),
        Intensity::Linear(first, last) => {
            let (mut first, mut last) = (constant(first)?, constant(last)?);
            if interval.is_backward {
                std::mem::swap(&mut first, &mut last);
            }
            let share =
                (Value::coordinate() - &interval.from).over(&(&interval.to - &interval.from))?;
            Ok((last - &first) * share + first)
        }
        Intensity::Varying(function) => interval.function(function, reader),
    }
}

/// A load for each bracket in `intensity`. Each is cut by itself, so they need no order among them.
pub fn without_brackets(
    intensity: &Value,
    interval: &PlacedRange,
    assumptions: &Assumptions,
) -> Result<Vec<Action>> {
    let mut actions = Vec::new();
    for (steps, rest) in intensity.collect_by(|v| v.as_step().is_some() && v.depends_on(X)) {
        let (from, to) = (&interval.from, Some(&interval.to));
        let stretches = piecewise::branches(&(steps * rest), X, from, to, assumptions);
        let stretches = stretches.map_err(|obstacle| {
            let refusal = Diagnostic::unplaced("it is not known where this load's brackets switch");
            match obstacle {
                Obstacle::Unordered(one, other) => offer_orders(refusal, &one, &other),
                Obstacle::Nonlinear => refusal.hint("give each formula its own range"),
            }
        })?;
        let loaded = stretches.into_iter().filter(|s| !s.value.is_zero());
        actions.extend(loaded.map(|stretch| Action::Distributed {
            intensity: stretch.value,
            from: stretch.from,
            to: stretch.to.unwrap_or_else(|| interval.to.clone()),
        }));
    }
    Ok(actions)
}

fn refuse_if_ambiguous(
    action: &Action,
    span: Span,
    nodes: &[Node],
    assumptions: &Assumptions,
) -> Result<()> {
    let (at, load, release, is_released): (_, _, _, fn(&Node) -> bool) = match action {
        Action::Force { at, .. } => (at, "force", "slider", |node| node.release.has_slider()),
        Action::Couple { at, .. } => (at, "couple", "hinge", |node| {
            node.release.has_hinge() || node.release.spring.is_some()
        }),
        Action::Distributed { .. } => return Ok(()),
    };
    match locate(nodes, at, assumptions) {
        Location::Node(index) if is_released(&nodes[index]) => Err(Diagnostic::at(
            span,
            format!("a {load} on a {release} is ambiguous"),
        )
        .label(nodes[index].span, format!("the {release} is here"))
        .note(match nodes[index].release.spring {
            Some(_) if release == "hinge" => {
                "the hinge gives, so it matters which side takes it".to_owned()
            }
            _ => format!("the {release} passes no {load} on, so it matters which side takes it"),
        })
        .hint(format!("place the {load} to one side of the {release}"))),
        _ => Ok(()),
    }
}
