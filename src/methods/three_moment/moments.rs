//! The moments over the supports of a continuous beam, as unknowns or as what statics makes them.

use std::collections::BTreeMap;

use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::beam::Solution;
use crate::methods::end_forces::of_overhang;
use crate::methods::goals::Quantity;
use crate::methods::naming::{span_name, subscript};
use crate::methods::spans::CutSpan;
use crate::methods::working::Working;
use crate::model::Field;

/// Each is made when it is first needed, since a long beam shows only a few.
pub struct SupportMoments<'a> {
    pub solution: &'a Solution<'a>,
    pub spans: &'a [CutSpan],
    /// Sagging, by the span and its end.
    made: BTreeMap<(usize, usize), Value>,
}

/// That the spans at a support turn as one, or as the support does. Each is there with its end.
pub struct Continuity {
    pub node: usize,
    pub ends: Vec<(usize, usize)>,
}

impl<'a> SupportMoments<'a> {
    pub fn new(solution: &'a Solution<'a>, spans: &'a [CutSpan]) -> Self {
        Self {
            solution,
            spans,
            made: BTreeMap::new(),
        }
    }

    fn neighbour(&self, span: usize, end: usize) -> Option<usize> {
        (span + 2 * end)
            .checked_sub(1)
            .filter(|own| *own < self.spans.len())
    }

    /// One for each moment that statics leaves open, from left to right.
    pub fn equations(&self) -> Vec<Continuity> {
        let mut equations = Vec::new();
        for (index, span) in self
            .spans
            .iter()
            .enumerate()
            .filter(|(_, own)| !own.is_overhang)
        {
            for (end, node) in span.ends.into_iter().enumerate() {
                let own = &self.solution.beam.nodes[node];
                let next = self
                    .neighbour(index, end)
                    .filter(|&next| end == 1 && !self.spans[next].is_overhang);
                match next {
                    _ if !own.support.rotation.is_free() => equations.push(Continuity {
                        node,
                        ends: vec![(index, end)],
                    }),
                    Some(next) if !own.release.has_hinge() => equations.push(Continuity {
                        node,
                        ends: vec![(index, 1), (next, 0)],
                    }),
                    _ => {}
                }
            }
        }
        equations
    }

    /// The moment just inside `end` of a span.
    pub fn at(&mut self, working: &mut Working, span: usize, end: usize) -> Result<Value> {
        if let Some(made) = self.made.get(&(span, end)) {
            return Ok(made.clone());
        }
        let (solution, own) = (self.solution, &self.spans[span]);
        let (index, side) = (own.ends[end], [Side::Right, Side::Left][end]);
        let (node, couple) = (
            &solution.beam.nodes[index],
            &solution.node_loads[index].couple,
        );
        let truth = solution.value_at(index, Some(side), Field::Moment);
        let (beside, is_free) = (self.neighbour(span, end), node.support.rotation.is_free());
        // Across a support that lets it turn, the moment changes only by a couple there.
        let follows = beside.filter(|&other| {
            is_free && !own.is_overhang && (end == 0 || self.spans[other].is_overhang)
        });
        let value = match follows {
            _ if is_free && (beside.is_none() || node.release.has_hinge()) => truth,
            Some(other) => {
                self.at(working, other, 1 - end)? + couple * Value::from(1 - 2 * end as i64)
            }
            None => {
                let has_two_sides = beside.is_some() && !(is_free && couple.is_zero());
                let name = subscript(solution.beam, index, has_two_sides.then_some(side));
                let quantity = Quantity::beside(0, Field::Moment, &node.position, side);
                working.field(Field::Moment, &[quantity], &name, truth)?
            }
        };
        if own.is_overhang {
            for unknown in working.unknowns_in(&value) {
                let moment = of_overhang(working, solution, own)
                    .map(|[moment, _]| moment)
                    .ok();
                let moment = moment.map(|own| {
                    if working.signs.of(Field::Moment).is_one() {
                        own
                    } else {
                        -own
                    }
                });
                let remark = prose!["loads on ", span_name(solution.beam, own.ends, 0)];
                working.find(&unknown, &Vec::from_iter(moment), Some(remark))?;
            }
        }
        self.made.insert((span, end), value.clone());
        Ok(value)
    }

    /// All that have been made.
    pub fn made(&self) -> Value {
        let each = self
            .made
            .values()
            .zip(1..)
            .map(|(own, weight)| own * Value::from(weight));
        each.sum()
    }

    /// The clockwise rotation of the chord of a span, from the settlements of its supports.
    pub fn chord(&self, span: usize) -> Result<Value> {
        let own = &self.spans[span];
        let settlement = |node: usize| {
            self.solution.beam.nodes[node]
                .support
                .vertical
                .held()
                .cloned()
                .unwrap_or_else(Value::zero)
        };
        Ok((settlement(own.ends[1]) - settlement(own.ends[0])).over(&own.length)?)
    }

    /// How far `end` of a span sags from its chord under its end moments alone.
    pub fn sag(&mut self, working: &mut Working, span: usize, end: usize) -> Result<Value> {
        let moments = [self.at(working, span, 0)?, self.at(working, span, 1)?];
        let [first, last] = &self.spans[span].flexibility.0[end];
        Ok((first * &moments[0] + last * &moments[1]) * Value::from(1 - 2 * end as i64))
    }
}
