//! Reading a solution at any position, `x` itself included.

use super::Keeping;
use std::ops::RangeInclusive;

use super::loading::has_reached;
use super::{PlacedElement, Solution};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::Limit;
use crate::algebra::functions;
use crate::algebra::linear::Form;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::member::infinite_rotation;
use crate::mechanics::{X, is_plain_polynomial, one_sided};
use crate::model::Field;
use crate::model::beam::{Location, Node};

/// In a longer formula for the whole beam, the positions of the nodes and the unknowns are named parts.
const MOST_TERMS_ALONG: usize = 60_000;

/// A field on the two sides of a position. At an end, both are the value inside the beam.
#[derive(Clone, Debug)]
pub struct Reading {
    pub left: Value,
    pub right: Value,
}

impl Reading {
    pub fn continuous(value: Value) -> Self {
        Self {
            left: value.clone(),
            right: value,
        }
    }

    pub fn on(self, side: Side) -> Value {
        match side {
            Side::Left => self.left,
            Side::Right => self.right,
        }
    }
}

impl Solution<'_> {
    /// `field` at `position`, which lies on the beam. Brackets that cannot be decided stay.
    pub fn at(&self, field: Field, position: &Value, assumptions: &Assumptions) -> Result<Reading> {
        match self.beam.locate(position, assumptions) {
            Location::Node(node) if self.may_be_infinite(node, field) => self
                .at_pointed_end(field, node, assumptions)
                .map(Reading::continuous),
            Location::Node(node) => Ok(self.around_node(field, node)),
            Location::Within(segments) if self.keeping != Keeping::Plain => {
                self.within_waves(field, position, segments, assumptions)
            }
            Location::Within(segments) => self.within(field, position, segments, assumptions),
        }
    }

    /// `field` as a function of `x`, which `assumptions` must hold on the beam.
    pub fn along(&self, field: Field, assumptions: &Assumptions) -> Result<Value> {
        Ok(self.at(field, &Value::coordinate(), assumptions)?.right)
    }

    /// About how many terms [`Self::along`] would have. Each segment brings its end values, times
    /// a power of the distance from a node whose position may be a long sum.
    pub fn terms_along(&self, field: Field) -> usize {
        let degree = [4, 3, 2, 1, 3, 1, 2][field as usize];
        let of_segment = |(placed, node): (&PlacedElement, &Node)| {
            let ends = placed.end_values.iter().flat_map(Form::terms);
            let ends: usize = ends.map(|(index, _)| self.values[*index].size()).sum();
            let sum = node.position.term_count();
            let power = (1..=degree).fold(1, |terms: usize, k| terms.saturating_mul(sum + k) / k);
            power.saturating_mul(ends.max(1))
        };
        let segments = self.elements.iter().zip(&self.beam.nodes);
        segments.map(of_segment).fold(0, usize::saturating_add)
    }

    /// Whether `node` is a pointed end at which a part of `field` is infinite.
    pub fn may_be_infinite(&self, node: usize, field: Field) -> bool {
        let end = usize::from(node == self.elements.len());
        let mut curves = self.elements[node - end].element.curves();
        matches!(field, Field::Rotation | Field::Slope)
            && curves.any(|curves| curves.ends[end][field].depends_on(&infinite_rotation()))
    }

    /// The value at such an end, which is finite only if the infinite parts cancel.
    fn at_pointed_end(
        &self,
        field: Field,
        node: usize,
        assumptions: &Assumptions,
    ) -> Result<Value> {
        let (beam, x) = (self.beam, Value::coordinate());
        let along = (assumptions.without(std::slice::from_ref(X)))
            .with_between(&x, [&Value::zero(), beam.length()]);
        let slope = self.along(field, &along)?;
        let side = if node == 0 { Side::Right } else { Side::Left };
        let end = &beam.nodes[node];
        one_sided(&slope, &end.position, side, assumptions).map_err(|_| {
            Diagnostic::unplaced(format!("the slope is infinite at {}", end.label()))
                .note("the stiffness falls to zero there too fast for the integral of M/EI to converge")
                .hint("ask for it at a position inside the beam, or give the end some stiffness")
        })
    }

    fn around_node(&self, field: Field, node: usize) -> Reading {
        let form = self.at_node(node, field);
        let right = self.value(&form);
        let turns_as_one = |left: &Form| {
            matches!(field, Field::Rotation | Field::Slope)
                && !self.beam.nodes[node].release.has_hinge()
                && self.fold(node).is_ok_and(|fold| fold == Form::zero())
                && self.beside(node, Side::Left, Field::Rotation).as_ref() == Some(left)
                && self.at_node(node, Field::Rotation) == form
        };
        match self.beside(node, Side::Left, field) {
            Some(left) if left != form && !turns_as_one(&left) => {
                let left = self.value(&left);
                // Condensed, two values that the solver has made equal no longer look so.
                match self.keeping == Keeping::Condensed && (&left - &right).seems_zero() {
                    true => Reading::continuous(right),
                    false => Reading { left, right },
                }
            }
            _ => Reading::continuous(right),
        }
    }

    fn within(
        &self,
        field: Field,
        position: &Value,
        candidates: RangeInclusive<usize>,
        assumptions: &Assumptions,
    ) -> Result<Reading> {
        let reached = |segment| has_reached(self.beam, position, segment, &candidates, assumptions);
        let (mut parts, mut jumps, mut terms, mut length) = (Vec::new(), Vec::new(), 0, 0);
        let is_vast =
            candidates.start() < candidates.end() && self.terms_along(field) > MOST_TERMS_ALONG;
        let shortened = |value: Value, letter: &str, number: usize| match is_vast {
            true => value.named(Name::new(&format!("{letter}_{number}"))),
            false => Ok(value),
        };
        for index in candidates.clone() {
            let (placed, passed) = (&self.elements[index], reached(index + 1)?);
            let element = &placed.element;
            let start = &self.beam.nodes[index].position;
            let distance = position - start;
            let short_distance = position - shortened(start.clone(), "s", index)?;
            let there = |curve: &Value| {
                if is_plain_polynomial(curve) {
                    return curve.substitute(X, &short_distance, assumptions);
                }
                let inside = [&Value::zero(), &element.segment.length];
                curve.substitute(X, &distance, &assumptions.with_between(&distance, inside))
            };

            let mut smooth = vec![there(&element.loaded.along[field])?];
            for (unit, end_value) in element.shape_functions.iter().zip(&placed.end_values) {
                let (curve, mut end_value) = (there(&unit.along[field])?, self.value(end_value));
                let is_it = |own: &Value| is_vast && *own == end_value;
                if let Some(unknown) = self.values.iter().position(is_it) {
                    end_value = shortened(end_value, "u", unknown + 1)?;
                }
                terms += curve.term_count() * end_value.term_count();
                Limit::Terms.admit(terms)?;
                smooth.push(curve * end_value);
            }
            let smooth: Value = smooth.into_iter().sum();
            length += smooth.written_length(Limit::Length.most());
            Limit::Length.admit(length)?;
            parts.push(smooth * (reached(index)? - &passed));

            for (onset, term) in element.terms() {
                let gap = &distance - &onset.at;
                let (list, switch) = match gap.is_zero() {
                    true => (&mut jumps, Value::one()),
                    false => (&mut parts, functions::step(&gap, assumptions)? - &passed),
                };
                if !switch.is_zero() {
                    list.push(there(&term[field])? * switch * &onset.presence);
                }
            }
        }
        let left = functions::without_implied_steps(&parts.into_iter().sum(), assumptions)?;
        jumps.push(left.clone());
        Ok(Reading {
            left,
            right: jumps.into_iter().sum(),
        })
    }
}
