//! The finite series of equal spans (Aginam, Okonkwo and Onoduagu 2010): a support's moment as the
//! sum of what it gains with each span that is added.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::member::Flexibility;
use crate::mechanics::span::SimpleSpan;
use crate::methods::spans;
use crate::methods::three_moment::first_obstacle;
use crate::model::beam::{Beam, End, RepeatedSpans};
use crate::model::{Action, Load, Restraint};

/// A span's load, as the slopes that it gives the ends of the simple span.
type SpanLoad = [Value; 2];

#[derive(Clone, Debug)]
pub struct EqualSpans {
    pub ends: [End; 2],
    pub flexibility: Flexibility,
    /// The load of each span. A single one stands for every span of a beam of any length.
    loads: Vec<SpanLoad>,
    /// The load whose shares the weights are: the one that repeats, or else a uniform one.
    reference: SpanLoad,
}

/// Why a beam is not one of equal spans, in words that follow "because".
pub struct Obstacle(pub String);

impl EqualSpans {
    pub fn obstacle(beam: &Beam, assumptions: &Assumptions) -> Result<Option<Obstacle>> {
        if let Some((node, what)) = first_obstacle(beam) {
            return Ok(Some(Obstacle(format!(
                "there is {what} at {}",
                node.label()
            ))));
        }
        let last = beam.last_node();
        for (index, node) in beam.nodes.iter().enumerate() {
            let is_end = index == 0 || index == last;
            let is_level =
                |restraint: &Restraint| !matches!(restraint, Restraint::Held(by) if !by.is_zero());
            let has_couple = |load: &Load| matches!(&load.action, Action::Couple { at, .. } if *at == node.position);
            let what = match () {
                _ if is_end && !node.is_support() => "the beam overhangs to",
                _ if !is_level(&node.support.vertical) || !is_level(&node.support.rotation) => {
                    "the support moves at"
                }
                _ if !is_end && (node.release.has_hinge() || !node.support.rotation.is_free()) => {
                    "the beam is not simply continuous at"
                }
                _ if node.is_support() && beam.loads.iter().any(has_couple) => {
                    "a couple acts on the support at"
                }
                _ => continue,
            };
            return Ok(Some(Obstacle(format!("{what} {}", node.label()))));
        }
        let supports: Vec<usize> = beam.supports().collect();
        let first = beam.member([supports[0], supports[1]], assumptions)?;
        for (number, pair) in (1..).zip(supports.windows(2)) {
            let span = beam.member([pair[0], pair[1]], assumptions)?;
            let is_alike = span
                .nodes
                .iter()
                .map(|node| &node.position)
                .eq(first.nodes.iter().map(|node| &node.position));
            if !is_alike || span.sections != first.sections {
                return Ok(Some(Obstacle(format!(
                    "span {number} differs from span 1 in length or stiffness"
                ))));
            }
        }
        Ok(None)
    }

    /// `beam` has no obstacle.
    pub fn of_beam(beam: &Beam, assumptions: &Assumptions) -> Result<Self> {
        let spans = spans::cut(beam, assumptions)?;
        let end = |node: usize| {
            if beam.nodes[node].support.rotation.is_free() {
                End::Pinned
            } else {
                End::Fixed
            }
        };
        let mut loads: Vec<SpanLoad> = spans
            .iter()
            .map(|span| span.free_rotations.clone())
            .collect();
        if loads.iter().all(|load| *load == loads[0]) {
            loads.truncate(1);
        }
        let unloaded = beam.member(spans[0].ends, assumptions)?;
        Self::new(
            [end(0), end(beam.last_node())],
            loads,
            unloaded,
            assumptions,
        )
    }

    pub fn of_repeated(
        spans: &RepeatedSpans,
        loaded: &SimpleSpan,
        assumptions: &Assumptions,
    ) -> Result<Self> {
        let unloaded = spans
            .span
            .member([0, spans.span.last_node()], assumptions)?;
        Self::new(
            spans.ends,
            vec![loaded.free_rotations.clone()],
            unloaded,
            assumptions,
        )
    }

    fn new(
        ends: [End; 2],
        loads: Vec<SpanLoad>,
        mut span: Beam,
        assumptions: &Assumptions,
    ) -> Result<Self> {
        let action = Action::Distributed {
            intensity: Value::one(),
            from: Value::zero(),
            to: span.length().clone(),
        };
        span.loads.push(Load::downward(action, span.nodes[0].span));
        let SimpleSpan {
            flexibility,
            free_rotations: uniform,
            ..
        } = SimpleSpan::new(&span, &[None, None], assumptions)?;
        let reference = match loads.as_slice() {
            [repeating] if repeating.iter().any(|slope| !slope.is_zero()) => repeating.clone(),
            _ => uniform,
        };
        Ok(Self {
            ends,
            flexibility,
            loads,
            reference,
        })
    }

    /// The load that every span has, if they all have the same.
    pub fn repeating_load(&self) -> Option<&SpanLoad> {
        self.loads.first().filter(|_| self.loads.len() == 1)
    }

    /// The most spans whose loads are known.
    pub fn most_spans(&self) -> Option<usize> {
        self.repeating_load().is_none().then_some(self.loads.len())
    }

    /// The moment over each support of the beam of only the first `count` spans.
    pub fn moments(&self, count: usize) -> Result<Vec<Value>> {
        self.moments_under(count, |span| {
            Some(&self.loads[span.min(self.loads.len() - 1)])
        })
    }

    /// What each support's moment gains from `count` spans to one more.
    pub fn terms(&self, count: usize) -> Result<Vec<Value>> {
        Ok(gains(self.moments(count)?, self.moments(count + 1)?))
    }

    /// The share of span `number`, counted from 1, in the terms from `count` spans to one more.
    /// `None` if those terms are zero. The share is checked to be the same at every support.
    pub fn weight(&self, number: usize, count: usize) -> Result<Option<Value>> {
        let terms = |is_loaded: &dyn Fn(usize) -> bool| -> Result<Vec<Value>> {
            let load = |span| is_loaded(span).then_some(&self.reference);
            let mut terms = gains(
                self.moments_under(count, load)?,
                self.moments_under(count + 1, load)?,
            );
            // The new end support has no moment before, so it is no part of the series.
            terms.pop();
            Ok(terms)
        };
        let (whole, part) = (terms(&|_| true)?, terms(&|span| span + 1 == number)?);
        let Some(support) = whole.iter().rposition(|term| !term.is_zero()) else {
            return Ok(None);
        };
        let weight = part[support].over(&whole[support])?;
        if whole
            .iter()
            .zip(&part)
            .any(|(whole, part)| !(whole * &weight - part).is_zero())
        {
            return Err(Diagnostic::internal(
                "a span's weight differs from support to support",
            ));
        }
        Ok(Some(weight))
    }

    fn moments_under<'a>(
        &self,
        count: usize,
        load: impl Fn(usize) -> Option<&'a SpanLoad>,
    ) -> Result<Vec<Value>> {
        if count == 0 {
            return Ok(vec![Value::zero()]);
        }
        let slope = |span: usize, end: usize| {
            let free = load(span).map_or_else(Value::zero, |load| load[end].clone());
            self.flexibility
                .rotation(end, [&Form::unknown(span), &Form::unknown(span + 1)], &free)
        };
        let ends = [(0, 0), (count - 1, 1)].map(|(span, end)| match self.ends[end] {
            End::Pinned => Form::unknown(span + end),
            End::Fixed => slope(span, end),
        });
        let inner = (1..count).map(|support| slope(support, 0).minus(&slope(support - 1, 1)));
        Echelon::new(ends.into_iter().chain(inner), count + 1)?
            .unique_solution()?
            .ok_or_else(|| Diagnostic::internal("the three-moment equations leave a moment free"))
    }
}

fn gains(before: Vec<Value>, after: Vec<Value>) -> Vec<Value> {
    let before = before.into_iter().chain([Value::zero()]);
    after
        .into_iter()
        .zip(before)
        .map(|(after, before)| after - before)
        .collect()
}
