//! `spans n of l` with a symbol for n: one span that stands for all, and the two outer ends.

use super::extent::{Extent, implied_name};
use super::{Beam, Node, loads, rigidity};
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Action;
use crate::model::evaluate::{evaluate, names};
use crate::model::order::{Reason, Requirement};
use crate::model::reader::Reader;
use crate::syntax::tree::{BeamStatement, Expr, Intensity, Range, Spanned, SupportKind};

#[derive(Clone, Debug)]
pub struct RepeatedSpans {
    /// Whole, and at least 1.
    pub count: Value,
    /// Any one of the spans, on simple supports and with its loads.
    pub span: Beam,
    pub ends: [End; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Pinned,
    Fixed,
}

/// `None` unless a symbol counts the spans.
pub fn read(
    statements: &[Spanned<BeamStatement>],
    reader: &mut Reader<'_>,
) -> Result<Option<RepeatedSpans>> {
    let Some((count, length, line)) = symbolic_spans(statements, reader)? else {
        return Ok(None);
    };
    let span_length = reader.constant(length, "a length")?;
    let total = &count * &span_length;
    imply_places(statements, &count, &span_length, reader);
    reader.assume()?;
    reader.require_positive(&span_length, length.span, "a length")?;
    let at_least_one = Requirement::new(&Value::one(), &count, Reason::AssumedOrEqual, line);
    reader.order.require(at_least_one, || {
        Diagnostic::at(line, "the number of spans must be at least 1")
    })?;

    let mut ends = [End::Pinned; 2];
    for statement in statements.iter().filter(|statement| statement.span != line) {
        match &statement.value {
            BeamStatement::Support {
                kind,
                at,
                settles: None,
                rotates: None,
                ..
            } if *kind != SupportKind::Guided => {
                let position = reader.constant(at, "a position")?;
                let end = [&Value::zero(), &total]
                    .iter()
                    .position(|end| **end == position);
                let end = end.ok_or_else(|| {
                    not_repeated(at.span, "only its two outer ends can be stated")
                })?;
                ends[end] = if *kind == SupportKind::Fixed {
                    End::Fixed
                } else {
                    ends[end]
                };
            }
            other => check_that_it_repeats(other, statement.span, reader)?,
        }
    }

    let positions = vec![Value::zero(), span_length.clone()];
    let mut nodes: Vec<Node> = positions
        .iter()
        .map(|at| Node::free(at.clone(), line))
        .collect();
    for node in &mut nodes {
        node.hold(SupportKind::Pin);
    }
    let extent = Extent {
        length: span_length,
        span: line,
        span_ends: positions,
    };
    let sections = rigidity::read(statements, &extent, &mut nodes, reader)?;
    let loads = loads::read(statements, &extent, &nodes, reader)?;
    for load in &loads {
        if matches!(&load.action, Action::Couple { at, .. } if extent.span_ends.contains(at)) {
            return Err(not_repeated(load.span, "a couple must lie inside the span"));
        }
    }
    Ok(Some(RepeatedSpans {
        count,
        span: Beam {
            nodes,
            sections,
            loads,
        },
        ends,
    }))
}

/// The count, the length of one span, and the `spans` line, if the count is not a number.
fn symbolic_spans<'s>(
    statements: &'s [Spanned<BeamStatement>],
    reader: &mut Reader<'_>,
) -> Result<Option<(Value, &'s Expr, Span)>> {
    for statement in statements {
        let BeamStatement::Spans(groups) = &statement.value else {
            continue;
        };
        for (expr, length) in groups
            .iter()
            .filter_map(|group| Some((group.count.as_ref()?, &group.length)))
        {
            let count = reader.constant(expr, "a number of spans")?;
            if count.is_constant() {
                continue;
            }
            if !functions::is_whole(&count) {
                return Err(Diagnostic::at(
                    expr.span,
                    format!("the number of spans must be a whole number, and this is `{count}`"),
                )
                .hint("write one symbol, as in `spans n of l`"));
            }
            if groups.len() > 1 {
                return Err(not_repeated(statement.span, "all the spans must be equal"));
            }
            return Ok(Some((count, length, statement.span)));
        }
    }
    Ok(None)
}

/// Names the last support `Sn`, and each `S0`, `S1`, … that the file speaks of.
fn imply_places(
    statements: &[Spanned<BeamStatement>],
    count: &Value,
    length: &Value,
    reader: &mut Reader<'_>,
) {
    let in_structure = statements
        .iter()
        .flat_map(|line| line.value.expressions())
        .flat_map(names);
    let mentioned = in_structure
        .map(|(name, _)| name)
        .chain(reader.names_in_statements());
    let numbers = mentioned.filter_map(|name| name.as_str().strip_prefix('S')?.parse::<u32>().ok());
    for support in numbers.collect::<Vec<_>>() {
        reader.imply_place(
            implied_name(support as usize),
            length * Value::from(i64::from(support)),
        );
    }
    if let Some(name) = count.as_variable().and_then(Variable::name) {
        reader.imply_place(Name::new(&format!("S{name}")), count * length);
    }
}

fn check_that_it_repeats(
    statement: &BeamStatement,
    span: Span,
    reader: &mut Reader<'_>,
) -> Result<()> {
    let (range, same_throughout) = match statement {
        BeamStatement::Point {
            patterned: true, ..
        }
        | BeamStatement::Distributed {
            patterned: true, ..
        } => {
            return Err(not_repeated(span, "no load can be patterned"));
        }
        BeamStatement::Point { span, .. } | BeamStatement::Couple { span, .. } => (span, None),
        BeamStatement::Stiffness { value, range }
        | BeamStatement::Distributed {
            intensity: Intensity::Uniform(value) | Intensity::Varying(value),
            range,
            ..
        } => (range, Some(value)),
        BeamStatement::Distributed { range, .. } => (range, None),
        BeamStatement::Length(_) | BeamStatement::Spans(_) => {
            return Err(not_repeated(
                span,
                "the length is stated by that `spans` line alone",
            ));
        }
        _ => {
            return Err(not_repeated(
                span,
                "the supports must be rigid and level, and the beam unbroken",
            ));
        }
    };
    let repeats = match (range, same_throughout) {
        (Some(range), _) => match &range.value {
            Range::PartOfSpans { spans, .. } => spans.value == Range::OnEachSpan,
            whole => *whole == Range::OnEachSpan,
        },
        (None, Some(value)) => !evaluate(value, reader)?.depends_on(&Variable::Coordinate),
        (None, None) => false,
    };
    match repeats {
        true => Ok(()),
        false => Err(not_repeated(span, "every span must be alike")
            .hint("or end this line with `on each span`")),
    }
}

fn not_repeated(span: Span, rule: &str) -> Diagnostic {
    Diagnostic::at(
        span,
        format!("with a symbol for the number of spans, {rule}"),
    )
    .hint("write a number of spans, as in `spans 5 of l`")
}
