//! The three-moment equations of one beam, and their solution.

use std::collections::BTreeMap;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::{self, Form};
use crate::algebra::value::{Side, Value};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::beam::Solution;
use crate::methods::spans::{self, CutSpan};
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::Restraint;

/// The spans between the supports, and what the overhangs leave to them.
pub struct Spans {
    /// Their free rotations take in the settlements.
    pub spans: Vec<CutSpan>,
    /// The moment just outside the first and the last support.
    outer_moments: [Value; 2],
    /// Each support's reaction if no span had a moment at its ends.
    pub free_reactions: Vec<Value>,
}

impl Spans {
    pub fn new(solution: &Solution<'_>, known: &Assumptions) -> Result<Self> {
        let (beam, mut spans) = (solution.beam, spans::cut(solution.beam, known)?);
        let mut outer_moments = [Value::zero(), Value::zero()];
        let mut forces =
            Vec::from_iter(solution.node_loads.iter().map(|loads| loads.force.clone()));
        for span in &mut spans {
            let [first, last] = span
                .ends
                .map(|node| beam.nodes[node].support.vertical.held());
            if let (Some(first), Some(last)) = (first, last) {
                let chord = (last - first).over(&span.length)?;
                for (end, node) in span.ends.into_iter().enumerate() {
                    span.free_rotations[end] = &span.free_rotations[end] + &chord;
                    forces[node] = &forces[node] + &span.reactions[end];
                }
            } else {
                let root = usize::from(first.is_none());
                let [tip, node] = [span.ends[1 - root], span.ends[root]];
                forces[node] = span
                    .reactions
                    .iter()
                    .chain([&forces[tip], &forces[node]])
                    .sum();
                outer_moments[1 - root] = span.moments[root].clone();
            }
        }
        spans.retain(|span| !span.is_overhang);
        Ok(Self {
            spans,
            outer_moments,
            free_reactions: beam.supports().map(|node| forces[node].clone()).collect(),
        })
    }
}

#[derive(Default)]
pub struct Equations {
    /// The node of each support moment, and its side where there are two.
    pub moments: Vec<(usize, Option<Side>)>,
    /// The moments that statics gives, with a few words that go before the support's name.
    pub known: BTreeMap<usize, (Value, &'static str)>,
    /// The moments just inside the two ends of each span.
    pub span_moments: Vec<[Form; 2]>,
    /// A node, and a form that is zero because of the slopes there.
    pub at_supports: Vec<(usize, Form)>,
}

impl Equations {
    /// Takes only the beam and its applied couples from `solution`.
    pub fn new(solution: &Solution<'_>, spans: &Spans) -> Self {
        let mut equations = Self::default();
        let nodes: Vec<usize> = solution.beam.supports().collect();
        let sides: Vec<[Form; 2]> = (0..nodes.len())
            .map(|support| equations.add_moments(solution, spans, support, nodes[support]))
            .collect();
        equations.span_moments = sides
            .windows(2)
            .map(|pair| [pair[0][1].clone(), pair[1][0].clone()])
            .collect();

        let slope = |span: usize, end: usize| {
            let (own, [first, last]) = (spans.spans.get(span)?, &equations.span_moments[span]);
            Some(
                own.flexibility
                    .rotation(end, [first, last], &own.free_rotations[end]),
            )
        };
        let mut at_supports = Vec::new();
        for (support, &index) in nodes.iter().enumerate() {
            let slopes = [
                support.checked_sub(1).and_then(|span| slope(span, 1)),
                slope(support, 0),
            ];
            let node = &solution.beam.nodes[index];
            match (&node.support.rotation, slopes) {
                (Restraint::Held(rotation), slopes) => {
                    at_supports.extend(
                        slopes
                            .into_iter()
                            .flatten()
                            .map(|slope| (index, slope.plus_constant(&-rotation))),
                    );
                }
                (_, [Some(left), Some(right)]) if !node.release.has_hinge() => {
                    at_supports.push((index, right.minus(&left)))
                }
                _ => {}
            }
        }
        Self {
            at_supports,
            ..equations
        }
    }

    /// The moments on the two sides of a support. A side with no span is not used.
    fn add_moments(
        &mut self,
        solution: &Solution<'_>,
        spans: &Spans,
        support: usize,
        index: usize,
    ) -> [Form; 2] {
        let (node, couple) = (
            &solution.beam.nodes[index],
            &solution.node_loads[index].couple,
        );
        let outer = match support {
            0 => Some((Side::Right, &spans.outer_moments[0] + couple)),
            _ if support == spans.spans.len() => {
                Some((Side::Left, &spans.outer_moments[1] - couple))
            }
            _ => None,
        };
        let is_end = index == 0 || index == solution.beam.last_node();
        let mut moment = |side: Option<Side>, known: Option<(Value, &'static str)>| {
            self.known
                .extend(known.map(|known| (self.moments.len(), known)));
            self.moments.push((index, side));
            Form::unknown(self.moments.len() - 1)
        };
        let both = |form: Form| [form.clone(), form];
        match outer {
            Some((inner, by_statics)) => {
                let has_two_sides =
                    !is_end && (!couple.is_zero() || !node.support.rotation.is_free());
                let reason = if is_end {
                    "free to turn at "
                } else {
                    "overhang at "
                };
                both(moment(
                    has_two_sides.then_some(inner),
                    node.support
                        .rotation
                        .is_free()
                        .then_some((by_statics, reason)),
                ))
            }
            None if node.release.has_hinge() => {
                both(moment(None, Some((Value::zero(), "hinge at "))))
            }
            None if node.support.rotation.is_free() => {
                let left = moment((!couple.is_zero()).then_some(Side::Left), None);
                [left.clone(), left.plus_constant(couple)]
            }
            None => [Side::Left, Side::Right].map(|side| moment(Some(side), None)),
        }
    }

    /// The moments, which must agree with the series solver's `truths`.
    pub fn solve(&self, working: &Working, truths: Vec<Value>) -> Result<Vec<Value>> {
        let known = self.known.iter();
        let known = known.map(|(&index, (value, _))| Form::unknown(index).plus_constant(&-value));
        let at_supports = self.at_supports.iter().map(|(_, form)| form.clone());
        let equations: Vec<Form> = known.chain(at_supports).collect();
        let moments = linear::solve(equations.clone(), self.moments.len())?.ok_or_else(|| {
            Diagnostic::internal("the three-moment equations leave a moment free")
        })?;
        if moments.iter().chain(&truths).any(Value::has_parts) {
            // Two recurrences are hard to compare, but the equations have only one solution.
            for equation in &equations {
                working.check(&equation.at(&truths), &Value::zero())?;
            }
        } else {
            for (moment, truth) in moments.iter().zip(&truths) {
                working.check(moment, truth)?;
            }
        }
        Ok(truths)
    }

    /// The same moments as the series solver gives them.
    pub fn truths(&self, solution: &Solution<'_>) -> impl Iterator<Item = Value> {
        (self.moments.iter()).map(|&(node, side)| solution.value_at(node, side, Field::Moment))
    }
}
