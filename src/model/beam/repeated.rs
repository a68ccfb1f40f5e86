//! `spans n of l` with a symbol for n: one span that stands for all, the two outer ends, and the
//! spans that have loads of their own.

use super::extent::{Extent, MOST_SPANS, implied_name};
use super::{Beam, Node, rigidity};
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::number::Rational;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{Scope, evaluate, names};
use crate::model::order::{Reason, Requirement};
use crate::model::reader::Reader;
use crate::model::{Action, Imposed, Load};
use crate::syntax::tree::{
    BeamStatement, Expr, ExprKind, Imposition, Intensity, Number, Range, Spanned, SupportKind,
};

#[derive(Clone, Debug)]
pub struct RepeatedSpans {
    /// Whole, and at least 1.
    pub count: Value,
    /// Any one of the spans, on simple supports and with the loads that all of them have.
    pub span: Beam,
    pub ends: [End; 2],
    pub loaded: Vec<LoadedSpan>,
}

/// The loads that only one span has, with `x` from its left end.
#[derive(Clone, Debug)]
pub struct LoadedSpan {
    /// Whole, and from 1 to the number of spans.
    pub number: Value,
    /// As those of a [`Beam`].
    pub loads: Vec<Load>,
    pub inclined: Vec<Load>,
    pub imposed: Vec<Imposed>,
}

impl RepeatedSpans {
    /// One span under its `own` loads alone.
    pub fn span_with(&self, own: &LoadedSpan) -> Beam {
        Beam {
            loads: own.loads.clone(),
            inclined: own.inclined.clone(),
            imposed: own.imposed.clone(),
            ..self.span.clone()
        }
    }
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
    let (mut own, mut shared) = (Vec::new(), Vec::new());
    for statement in statements {
        match loaded_span(&statement.value) {
            Some(number) => own.push((span_number(number, &count, reader)?, statement)),
            None => shared.push(statement.clone()),
        }
    }
    let statements = shared.as_slice();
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
    let unloaded = Beam::unloaded(nodes, sections);
    let span = unloaded.clone().under(statements, &extent, reader)?;
    let is_expansion = |line: &&Spanned<_>| matches!(line.value, BeamStatement::Expansion(_));
    let mut loaded: Vec<LoadedSpan> = Vec::new();
    for (number, statement) in own {
        let lines = statements
            .iter()
            .filter(is_expansion)
            .cloned()
            .chain([on_first_span(statement)]);
        let new = own_loads(&Vec::from_iter(lines), number, (&unloaded, &extent), reader)?;
        match loaded.iter_mut().find(|span| span.number == new.number) {
            Some(span) => {
                span.loads.extend(new.loads);
                span.inclined.extend(new.inclined);
                span.imposed.extend(new.imposed);
            }
            None => loaded.push(new),
        }
    }
    for jump in span
        .imposed
        .iter()
        .chain(loaded.iter().flat_map(|span| &span.imposed))
    {
        if jump.ends[0] == jump.ends[1] && extent.span_ends.contains(&jump.ends[0]) {
            return Err(not_repeated(
                jump.span,
                "a kink or an offset must lie inside the span",
            ));
        }
    }
    for load in span
        .loads
        .iter()
        .chain(loaded.iter().flat_map(|span| &span.loads))
    {
        if matches!(&load.action, Action::Couple { at, .. } if extent.span_ends.contains(at)) {
            return Err(not_repeated(load.span, "a couple must lie inside the span"));
        }
    }
    Ok(Some(RepeatedSpans {
        count,
        span,
        ends,
        loaded,
    }))
}

/// The `k` of a load that is `on span k` and is not patterned.
pub(super) fn loaded_span(statement: &BeamStatement) -> Option<&Expr> {
    let (BeamStatement::Point {
        span: range,
        patterned: false,
        ..
    }
    | BeamStatement::Couple { span: range, .. }
    | BeamStatement::Imposed { range, .. }
    | BeamStatement::Distributed {
        range,
        patterned: false,
        ..
    }) = statement
    else {
        return None;
    };
    let spans = match &range.as_ref()?.value {
        Range::PartOfSpans { spans, .. } => &spans.value,
        whole => whole,
    };
    match spans {
        Range::OnSpan(number) => Some(number),
        _ => None,
    }
}

/// The number of a span, which the beam from now on is taken to have.
fn span_number(expr: &Expr, count: &Value, reader: &mut Reader<'_>) -> Result<Value> {
    let number = reader.constant(expr, "the number of a span")?;
    if !functions::is_whole(&number) {
        let message =
            format!("the number of a span must be a whole number, and this is `{number}`");
        return Err(Diagnostic::at(expr.span, message));
    }
    if number
        .as_integer()
        .is_some_and(|number| *number > MOST_SPANS.into())
    {
        let message = format!("this passes the limit of {MOST_SPANS} spans");
        return Err(Diagnostic::at(expr.span, message).hint("write a symbol, as in `on span k`"));
    }
    for (lesser, greater) in [(&Value::one(), &number), (&number, count)] {
        if lesser != greater {
            let requirement = Requirement::new(lesser, greater, Reason::AssumedOrEqual, expr.span);
            reader.order.require(requirement, || {
                let message = format!("this beam's spans are numbered from 1 to {count}");
                Diagnostic::at(expr.span, message)
            })?;
        }
    }
    Ok(number)
}

/// `statement` with 1 for the number of its span.
fn on_first_span(statement: &Spanned<BeamStatement>) -> Spanned<BeamStatement> {
    let mut statement = statement.clone();
    if let BeamStatement::Point {
        span: Some(range), ..
    }
    | BeamStatement::Couple {
        span: Some(range), ..
    }
    | BeamStatement::Distributed {
        range: Some(range), ..
    }
    | BeamStatement::Imposed {
        range: Some(range), ..
    } = &mut statement.value
    {
        let range = match &mut range.value {
            Range::PartOfSpans { spans, .. } => &mut spans.value,
            whole => whole,
        };
        if let Range::OnSpan(number) = range {
            number.kind = ExprKind::Number(Number {
                value: Rational::from_integer(1.into()),
                last_digit: 0,
            });
        }
    }
    statement
}

/// The loads of `statements` on span `number`. As on any beam, their `x` counts from the beam's left
/// end, so they are read on a lone span in that place and then moved.
fn own_loads(
    statements: &[Spanned<BeamStatement>],
    number: Value,
    (unloaded, first): (&Beam, &Extent),
    reader: &mut Reader<'_>,
) -> Result<LoadedSpan> {
    let end = &number * &first.length;
    let start = &end - &first.length;
    let extent = Extent {
        span_ends: vec![start.clone(), end.clone()],
        length: end,
        span: first.span,
    };
    let mut lone = unloaded.clone();
    for node in &mut lone.nodes {
        node.position = &node.position + &start;
    }
    let Beam {
        mut loads,
        mut inclined,
        mut imposed,
        ..
    } = lone.under(statements, &extent, reader)?;
    for load in loads.iter_mut().chain(&mut inclined) {
        load.action = load.action.moved(&-&start, reader.assumptions())?;
    }
    for own in &mut imposed {
        *own = own.moved(&-&start, reader.assumptions())?;
    }
    Ok(LoadedSpan {
        number,
        loads,
        inclined,
        imposed,
    })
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
        BeamStatement::Expansion(_) => return Ok(()),
        BeamStatement::Property { .. } => {
            return Err(not_repeated(
                span,
                "there can be no foundation, axial force or mass",
            ));
        }
        BeamStatement::Imposed {
            what,
            at: None,
            range,
        } if !matches!(what, Imposition::Misfit(_)) => (range, Some(what.expressions())),
        BeamStatement::Imposed { range, .. } => (range, None),
        BeamStatement::Stiffness { value, range, .. }
        | BeamStatement::Distributed {
            intensity: Intensity::Uniform(value) | Intensity::Varying(value),
            range,
            ..
        } => (range, Some(vec![value])),
        BeamStatement::Distributed { range, .. } => (range, None),
        BeamStatement::Train { .. } => return Err(not_repeated(span, "no train can cross them")),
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
        (None, Some(values)) => {
            let values = values.into_iter().map(|value| evaluate(value, reader));
            !(values.collect::<Result<Vec<_>>>()?.iter())
                .any(|own| own.depends_on(&Variable::Coordinate))
        }
        (None, None) => false,
    };
    match statement {
        _ if repeats => Ok(()),
        BeamStatement::Stiffness { .. } => Err(not_repeated(span, "every span must be alike")
            .hint("or end this line with `on each span`")),
        _ => Err(not_repeated(span, "a load must name its spans")
            .hint("or end this line with `on each span`, or with one such as `on span 1`")),
    }
}

fn not_repeated(span: Span, rule: &str) -> Diagnostic {
    Diagnostic::at(
        span,
        format!("with a symbol for the number of spans, {rule}"),
    )
    .hint("write a number of spans, as in `spans 5 of l`")
}
