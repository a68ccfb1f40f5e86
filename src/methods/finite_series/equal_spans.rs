//! The finite series of equal spans (Aginam, Okonkwo and Onoduagu 2010): a support's moment as the
//! sum of what it gains with each span that is added.

use std::collections::BTreeMap;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::member::Flexibility;
use crate::mechanics::repeated::ClosedForm;
use crate::mechanics::span::SimpleSpan;
use crate::methods::spans;
use crate::methods::three_moment::first_obstacle;
use crate::model::beam::{Beam, End};
use crate::model::{Action, Load, Restraint};

/// A span's load, as the slopes that it gives the ends of the simple span.
pub type SpanLoad = [Value; 2];

#[derive(Clone, Debug)]
pub struct EqualSpans {
    pub ends: [End; 2],
    pub flexibility: Flexibility,
    pub length: Value,
    /// Whether the stiffness is the same all along a span.
    pub is_prismatic: bool,
    /// Whether every load is uniform over whole spans.
    pub has_uniform_loads: bool,
    /// A uniform load of size 1.
    pub unit_load: SpanLoad,
    /// The load of every span that is not among the `others`, which are counted from 0.
    usual: SpanLoad,
    others: BTreeMap<usize, SpanLoad>,
    /// The number of spans, unless it is a symbol.
    count: Option<usize>,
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
        let loads = spans.iter().map(|span| span.free_rotations.clone());
        let usual = spans[0].free_rotations.clone();
        let unloaded = beam.member(spans[0].ends, assumptions)?;
        Ok(Self {
            has_uniform_loads: are_uniform(&beam.loads, beam),
            others: loads
                .enumerate()
                .filter(|(_, load)| *load != usual)
                .collect(),
            usual,
            count: Some(spans.len()),
            ..Self::unloaded([end(0), end(beam.last_node())], unloaded, assumptions)?
        })
    }

    pub fn of_repeated(solution: &ClosedForm<'_>, assumptions: &Assumptions) -> Result<Self> {
        let (spans, usual) = (solution.spans, &solution.span.free_rotations);
        let mut others = BTreeMap::new();
        for (own, alone) in spans.loaded.iter().zip(&solution.loaded) {
            let number = own
                .number
                .as_integer()
                .and_then(|n| usize::try_from(n).ok());
            let number = number.ok_or_else(|| {
                Diagnostic::unplaced(format!(
                    "the series counts the spans from the left, so it needs a number for the loaded span `{}`",
                    own.number
                ))
            })?;
            others.insert(
                number - 1,
                [0, 1].map(|end| &usual[end] + &alone.free_rotations[end]),
            );
        }
        let own = spans.loaded.iter().flat_map(|own| &own.loads);
        let unloaded = spans
            .span
            .member([0, spans.span.last_node()], assumptions)?;
        Ok(Self {
            has_uniform_loads: are_uniform(own.chain(&spans.span.loads), &spans.span),
            usual: usual.clone(),
            others,
            ..Self::unloaded(spans.ends, unloaded, assumptions)?
        })
    }

    fn unloaded(ends: [End; 2], mut span: Beam, assumptions: &Assumptions) -> Result<Self> {
        let action = Action::Distributed {
            intensity: Value::one(),
            from: Value::zero(),
            to: span.length().clone(),
        };
        span.loads.push(Load::downward(action, span.nodes[0].span));
        let simple = SimpleSpan::new(&span, &[None, None], assumptions)?;
        Ok(Self {
            ends,
            flexibility: simple.flexibility,
            length: span.length().clone(),
            is_prismatic: span.is_uniform(),
            has_uniform_loads: true,
            unit_load: simple.free_rotations,
            usual: [Value::zero(), Value::zero()],
            others: BTreeMap::new(),
            count: None,
        })
    }

    /// The same spans, each under a uniform load of size 1.
    pub fn under_unit_load(&self) -> Self {
        Self {
            has_uniform_loads: true,
            usual: self.unit_load.clone(),
            others: BTreeMap::new(),
            ..self.clone()
        }
    }

    /// The load of a span, counted from 0.
    pub fn load(&self, span: usize) -> &SpanLoad {
        self.others.get(&span).unwrap_or(&self.usual)
    }

    /// The uniform load that turns the ends of a span as its own loads do, if there is one.
    pub fn intensity(&self, span: usize) -> Option<Value> {
        let (load, unit) = (self.load(span), &self.unit_load);
        let size = load[0].over(&unit[0]).ok()?;
        (&size * &unit[1] - &load[1]).is_zero().then_some(size)
    }

    /// The load that every span has, if they all have the same.
    pub fn repeating_load(&self) -> Option<&SpanLoad> {
        self.others.is_empty().then_some(&self.usual)
    }

    /// How many spans it takes to reach the last whose load is not the usual one.
    pub fn reach(&self) -> usize {
        self.others.keys().next_back().map_or(0, |last| last + 1)
    }

    /// The most spans whose loads are known.
    pub fn most_spans(&self) -> Option<usize> {
        self.count.filter(|_| !self.others.is_empty())
    }

    /// The moment over each support of the beam of only the first `count` spans.
    pub fn moments(&self, count: usize) -> Result<Vec<Value>> {
        self.moments_under(count, |span| Some(self.load(span)))
    }

    /// What each support's moment gains from `count` spans to one more.
    pub fn terms(&self, count: usize) -> Result<Vec<Value>> {
        Ok(gains(self.moments(count)?, self.moments(count + 1)?))
    }

    /// The share of span `number`, counted from 1, in the terms from `count` spans to one more.
    /// Every span has the load that repeats, or else a uniform one.
    /// `None` if those terms are zero. The share is checked to be the same at every support.
    pub fn weight(&self, number: usize, count: usize) -> Result<Option<Value>> {
        let reference = (self.repeating_load())
            .filter(|load| load.iter().any(|slope| !slope.is_zero()))
            .unwrap_or(&self.unit_load);
        let terms = |is_loaded: &dyn Fn(usize) -> bool| -> Result<Vec<Value>> {
            let load = |span| is_loaded(span).then_some(reference);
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

fn are_uniform<'a>(loads: impl IntoIterator<Item = &'a Load>, beam: &Beam) -> bool {
    let is_support = |at: &Value| beam.supports().any(|node| beam.nodes[node].position == *at);
    loads.into_iter().all(|load| {
        matches!(&load.action, Action::Distributed { intensity, from, to }
            if !intensity.depends_on(&Variable::Coordinate) && is_support(from) && is_support(to))
    })
}

fn gains(before: Vec<Value>, after: Vec<Value>) -> Vec<Value> {
    let before = before.into_iter().chain([Value::zero()]);
    after
        .into_iter()
        .zip(before)
        .map(|(after, before)| after - before)
        .collect()
}
