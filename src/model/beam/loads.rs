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
use crate::model::{Action, Load};
use crate::syntax::tree::{BeamStatement, Expr, Intensity, Sense, Spanned, Vertical};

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
        for action in actions(value, *span, extent, reader).at(*span)? {
            refuse_if_ambiguous(&action, *span, nodes, reader.assumptions())?;
            match is_patterned {
                true => loads.extend(patterns::by_bay(&action, *span, extent, reader).at(*span)?),
                false => loads.extend(reader.applied(Load::downward(action, *span), None)),
            }
        }
    }
    Ok(loads)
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
            force,
            direction,
            at,
            span,
            ..
        } => {
            let size = reader.constant(force, "part of a force")?;
            let size = reversed_if(*direction == Vertical::Up, size);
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
            intensity,
            direction,
            range,
            ..
        } => {
            let mut actions = Vec::new();
            for interval in extent.intervals(range.as_ref(), reader)? {
                let sign = reversed_if(*direction == Vertical::Up, Value::one());
                let downward = distributed(intensity, &interval, extent, span, reader)?;
                actions.extend(downward.iter().map(|action| action.scaled(&sign)));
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
    let intensity = read_intensity(intensity, interval, reader)?;
    for step in intensity.steps().iter().filter(|step| step.depends_on(X)) {
        extent.place_switch(step, span, reader)?;
    }
    without_brackets(&intensity, interval, reader.assumptions())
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
        Action::Couple { at, .. } => (at, "couple", "hinge", |node| node.release.has_hinge()),
        Action::Distributed { .. } => return Ok(()),
    };
    match locate(nodes, at, assumptions) {
        Location::Node(index) if is_released(&nodes[index]) => Err(Diagnostic::at(
            span,
            format!("a {load} on a {release} is ambiguous"),
        )
        .label(nodes[index].span, format!("the {release} is here"))
        .note(format!(
            "the {release} passes no {load} on, so it matters which side takes it"
        ))
        .hint(format!("place the {load} to one side of the {release}"))),
        _ => Ok(()),
    }
}
