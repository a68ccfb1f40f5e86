//! The length and spans of a beam, and the order that placing things on it implies.

use std::cmp::Ordering;

use super::{Node, rigidity, uses};
use crate::algebra::name::Name;
use crate::algebra::piecewise::Switch;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::evaluate::{Placed, Scope, evaluate, whole_number};
use crate::model::order::{Reason, Requirement};
use crate::model::reader::Reader;
use crate::model::stated_twice;
use crate::syntax::tree::{BeamStatement, Expr, Range, SpanGroup, Spanned};

/// The digits of the exact results grow with the spans, and so the work with their square.
pub const MOST_SPANS: usize = 10_000;

pub struct Extent {
    pub length: Value,
    /// The `length` or `spans` line.
    pub span: Span,
    /// The ends of the spans, from left to right.
    pub span_ends: Vec<Value>,
}

/// A stretch of the beam, with `from < to`.
pub struct PlacedRange {
    pub from: Value,
    pub to: Value,
    /// Whether the file writes `to` first.
    pub is_backward: bool,
    /// Where `x` starts in a formula for this stretch: at 0, but for `on each span` at the span's left end.
    pub origin: Value,
}

impl PlacedRange {
    /// The place of a jump, which has no length.
    pub fn at(position: Value) -> Self {
        Self {
            from: position.clone(),
            to: position,
            is_backward: false,
            origin: Value::zero(),
        }
    }

    /// A formula for this stretch, as a function of the beam's own `x`.
    pub fn function(&self, formula: &Expr, reader: &mut Reader<'_>) -> Result<Value> {
        let local = Value::coordinate() - &self.origin;
        Ok(evaluate(formula, reader)?.substitute(
            &Variable::Coordinate,
            &local,
            reader.assumptions(),
        )?)
    }

    /// Requires that `distance`, written at `at`, lies in this span, which `spans` names.
    fn place(
        &self,
        distance: &Value,
        [at, spans]: [Span; 2],
        reader: &mut Reader<'_>,
    ) -> Result<()> {
        let length = &self.to - &self.from;
        reader.place(distance, &length, at).map_err(|_| {
            Diagnostic::at(at, "this position is outside its span")
                .label(spans, format!("a span here is {length} long"))
                .hint("measure the position from the span's left end")
        })
    }
}

/// The name of a support that `spans` makes.
pub fn implied_name(support: usize) -> Name {
    Name::new(&format!("S{support}"))
}

impl Extent {
    pub fn of_member(length: Value, span: Span) -> Self {
        Self {
            length,
            span,
            span_ends: Vec::new(),
        }
    }

    /// Reads the length, then gathers all that is known of the order: assumptions first, then that
    /// positions lie on the beam, and last that ranges run forward unless the opposite is known.
    pub fn read(statements: &[Spanned<BeamStatement>], reader: &mut Reader<'_>) -> Result<Self> {
        let (extent, lengths) = Self::stated(statements, reader)?;
        reader.assume()?;
        for Spanned { value, span } in &lengths {
            let value = value.settled(reader.assumptions()).at(*span)?;
            reader.require_positive(&value, *span, "a length")?;
        }
        let extent = Self {
            length: extent.length.settled(reader.assumptions())?,
            ..extent
        };
        for position in statements.iter().flat_map(|s| uses::positions(&s.value)) {
            reader.position(position, &extent.length)?;
        }
        for (from, to, range) in statements.iter().filter_map(|s| uses::between(&s.value)) {
            between([from, to], range.span, reader)?;
        }
        Ok(extent)
    }

    /// The extent, and the lengths in it that must be positive.
    fn stated(
        statements: &[Spanned<BeamStatement>],
        reader: &mut Reader<'_>,
    ) -> Result<(Self, Vec<Spanned<Value>>)> {
        let mut found: Option<Self> = None;
        let mut lengths = Vec::new();
        for Spanned { value, span } in statements {
            let (length, span_ends) = match value {
                BeamStatement::Length(expr) => {
                    let value = reader.constant(expr, "a length")?;
                    lengths.push(Spanned {
                        value: value.clone(),
                        span: expr.span,
                    });
                    (value, Vec::new())
                }
                BeamStatement::Spans(groups) => {
                    let ends = read_spans(groups, &mut lengths, reader)?;
                    (ends[ends.len() - 1].clone(), ends)
                }
                _ => continue,
            };
            if let Some(first) = &found {
                // `length` beside `spans` is harmless if they agree.
                if first.length != length || first.span_ends.is_empty() == span_ends.is_empty() {
                    return Err(stated_twice("the length", first.span, *span));
                }
            }
            if found.is_none() || !span_ends.is_empty() {
                found = Some(Self {
                    length,
                    span: *span,
                    span_ends,
                });
            }
        }
        let found = found.ok_or_else(|| {
            Diagnostic::at(reader.header(), "this beam has no length")
                .hint("add a line such as `length L`, or `spans 3 of l`")
        })?;
        Ok((found, lengths))
    }

    /// Without a `spans` line, the spans lie between the supports.
    pub fn with_spans_between(mut self, nodes: &[Node]) -> Self {
        if self.span_ends.is_empty() {
            let supports = nodes.iter().filter(|node| node.is_support());
            self.span_ends = supports.map(|node| node.position.clone()).collect();
        }
        self
    }

    /// Where a bracket in `x` switches, which counts as placed on the beam. `None` if that is known
    /// not to lie between the ends.
    pub fn place_switch(
        &self,
        step: &Variable,
        span: Span,
        reader: &mut Reader<'_>,
    ) -> Result<Option<Switch>> {
        let known = reader.assumptions();
        let switch = Switch::of(step, &Variable::Coordinate, known).ok_or_else(|| {
            Diagnostic::at(span, "it is not known where this bracket or `abs` switches")
                .hint("write it as `<x - a>`, or give each formula its own range")
        })?;
        let reaches = |gap: Value| known.sign(&gap).is_some_and(Ordering::is_le);
        if reaches(switch.at.clone()) || reaches(&self.length - &switch.at) {
            return Ok(None);
        }
        reader.place(&switch.at, &self.length, span)?;
        Ok(Some(switch))
    }

    /// Requires that `value`, which may vary, is positive all along `range`.
    pub fn require_positive(
        &self,
        value: &Value,
        range: &PlacedRange,
        what: (Span, &str),
        reader: &mut Reader<'_>,
    ) -> Result<()> {
        let ends = [&range.from, &range.to].map(|end| Node::free(end.clone(), self.span));
        rigidity::positive_between(value, ends.each_ref(), what, reader).map(drop)
    }

    /// Where a force or couple `at` a position acts: once, or in each span that `spans` names.
    pub fn positions(
        &self,
        at: &Expr,
        spans: Option<&Spanned<Range>>,
        reader: &mut Reader<'_>,
    ) -> Result<Vec<Value>> {
        let distance = reader.constant(at, "a position")?;
        let each = self.intervals(spans, reader)?.into_iter().map(|interval| {
            match spans {
                Some(spans) => interval.place(&distance, [at.span, spans.span], reader)?,
                None => reader.place(&distance, &self.length, at.span)?,
            }
            Ok(interval.from + &distance)
        });
        each.collect()
    }

    /// The stretches that `range` stands for: the whole beam if there is none.
    pub fn intervals(
        &self,
        range: Option<&Spanned<Range>>,
        reader: &mut Reader<'_>,
    ) -> Result<Vec<PlacedRange>> {
        let forward = |ends: &[Value]| PlacedRange {
            from: ends[0].clone(),
            to: ends[1].clone(),
            is_backward: false,
            origin: match range.map(|range| &range.value) {
                Some(Range::OnEachSpan) => ends[0].clone(),
                _ => Value::zero(),
            },
        };
        let Some(range) = range else {
            return Ok(vec![forward(&[Value::zero(), self.length.clone()])]);
        };
        let mut spans = self.span_ends.windows(2);
        let count = spans.len();
        match &range.value {
            Range::Between { from, to } => Ok(vec![between([from, to], range.span, reader)?]),
            Range::PartOfSpans { from, to, spans } => {
                let part = between([from, to], range.span, reader)?;
                let each = self
                    .intervals(Some(spans), reader)?
                    .into_iter()
                    .map(|whole| {
                        for end in [from, to] {
                            let distance = reader.constant(end, "a position")?;
                            whole.place(&distance, [end.span, spans.span], reader)?;
                        }
                        Ok(PlacedRange {
                            from: &whole.from + &part.from,
                            to: &whole.from + &part.to,
                            is_backward: part.is_backward,
                            origin: whole.origin,
                        })
                    });
                each.collect()
            }
            Range::OnEachSpan if count > 0 => Ok(spans.map(forward).collect()),
            Range::OnEachSpan => Err(no_such_span(range.span, count)),
            Range::OnSpan(number) => {
                let index = whole_number(number, reader, "the number of a span")?.checked_sub(1);
                let ends = index.and_then(|index| spans.nth(index));
                Ok(vec![forward(
                    ends.ok_or_else(|| no_such_span(number.span, count))?,
                )])
            }
        }
    }
}

fn read_spans(
    groups: &[SpanGroup],
    lengths: &mut Vec<Spanned<Value>>,
    reader: &mut Reader<'_>,
) -> Result<Vec<Value>> {
    let mut ends = vec![Value::zero()];
    for group in groups {
        let count = match &group.count {
            Some(count) => whole_number(count, reader, "the number of spans")?,
            None => 1,
        };
        let span = group.count.as_ref().unwrap_or(&group.length).span;
        if count == 0 {
            return Err(Diagnostic::at(
                span,
                "the number of spans must be at least 1",
            ));
        }
        if count > MOST_SPANS + 1 - ends.len() {
            let message = format!("this passes the limit of {MOST_SPANS} spans");
            return Err(Diagnostic::at(span, message)
                .hint("write `spans n of l` for a formula that holds for any number"));
        }
        let value = reader.constant(&group.length, "a length")?;
        for _ in 0..count {
            ends.push(&ends[ends.len() - 1] + &value);
        }
        lengths.push(Spanned {
            value,
            span: group.length.span,
        });
    }
    for (support, position) in ends.iter().enumerate() {
        reader.imply_place(implied_name(support), position.clone());
    }
    Ok(ends)
}

fn between([from, to]: [&Expr; 2], span: Span, reader: &mut Reader<'_>) -> Result<PlacedRange> {
    let from = reader.constant(from, "a position")?;
    let to = reader.constant(to, "a position")?;
    ordered(from, to, span, reader)
}

/// The interval between two positions, which from now on are in the order written, unless the
/// opposite is known.
pub fn ordered(from: Value, to: Value, span: Span, reader: &mut Reader<'_>) -> Result<PlacedRange> {
    let is_backward = reader.assumptions().compare(&from, &to) == Some(Ordering::Greater);
    let (from, to) = if is_backward { (to, from) } else { (from, to) };
    let requirement = Requirement::new(&from, &to, Reason::Range, span);
    reader.order.require(requirement, || {
        Diagnostic::at(span, "this range has no length")
            .label(span, format!("both of its ends are at {from}"))
            .hint("for a load at one place, write `point P at …`")
    })?;
    Ok(PlacedRange {
        from,
        to,
        is_backward,
        origin: Value::zero(),
    })
}

fn no_such_span(span: Span, count: usize) -> Diagnostic {
    let message = match count {
        0 => "this beam has no span between two supports".to_owned(),
        1 => "this beam has only span 1".to_owned(),
        _ => format!("this beam's spans are numbered from 1 to {count}"),
    };
    Diagnostic::at(span, message)
        .hint("a span lies between two supports; for any other stretch, write `from a to b`")
}
