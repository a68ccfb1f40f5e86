//! A continuous beam cut into simple spans by a hinge over each support.

use std::collections::HashMap;

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::mechanics::beam;
use crate::mechanics::span::{Flexibility, SimpleSpan};
use crate::model::Field;
use crate::model::beam::{Action, Beam, Node, Restraint};

#[derive(Clone, Debug)]
pub struct Spans {
    pub spans: Vec<Span>,
    /// The moment just outside the first and the last support, from an overhang; else zero.
    pub outer_moments: [Value; 2],
    /// Each support's reaction if no span had a moment at its ends.
    pub free_reactions: Vec<Value>,
}

#[derive(Clone, Debug)]
pub struct Span {
    /// The nodes of its supports.
    pub ends: [usize; 2],
    pub length: Value,
    pub flexibility: Flexibility,
    /// The end slopes of the simple span, under its loads and the settlement of its supports.
    pub free_slopes: [Value; 2],
}

/// The first node at which `beam` is not a run of spans on rigid supports, and what stands there.
pub fn first_obstacle(beam: &Beam) -> Option<(&Node, &'static str)> {
    beam.nodes.iter().find_map(|node| {
        let what = match (&node.deflection, &node.slope) {
            (Restraint::Spring(_), _) => "a spring",
            (_, Restraint::Spring(_)) => "a rotational spring",
            (Restraint::Free, Restraint::Held(_)) => "a guided support",
            (Restraint::Free, _) if node.has_hinge => "a hinge away from a support",
            _ if node.has_slider => "a slider",
            _ => return None,
        };
        Some((node, what))
    })
}

impl Spans {
    /// `beam` has no obstacle, and at least two supports.
    pub fn new(beam: &Beam, assumptions: &Assumptions) -> Result<Self> {
        let supports: Vec<usize> = beam.supports().collect();
        let cut = cut_over_supports(beam, &supports);
        let solution = beam::solve(&cut, assumptions)?;
        let beside = |node, side, field| {
            solution.value(
                &solution
                    .beside(node, side, field)
                    .unwrap_or_else(Form::zero),
            )
        };

        let mut flexibilities = HashMap::new();
        let mut free_reactions: Vec<Value> = supports
            .iter()
            .map(|&node| solution.reaction(node))
            .collect();
        let mut spans = Vec::new();
        for (index, pair) in supports.windows(2).enumerate() {
            let ends = [pair[0], pair[1]];
            let alone = beam.simple_span(ends, assumptions)?;
            let length = alone.length().clone();
            let positions: Vec<Value> = alone
                .nodes
                .iter()
                .map(|node| node.position.clone())
                .collect();
            let key = (positions, alone.rigidities.clone());
            if !flexibilities.contains_key(&key) {
                flexibilities.insert(
                    key.clone(),
                    SimpleSpan::new(alone, assumptions)?.flexibility,
                );
            }
            let flexibility: Flexibility = flexibilities[&key].clone();

            // An overhang stays attached in the cut beam, so its moment is taken out again here.
            let inside = |field| {
                [
                    beside(ends[0], Side::Right, field),
                    beside(ends[1], Side::Left, field),
                ]
            };
            let ([first, last], slopes) = (inside(Field::Moment), inside(Field::Slope));
            let shear = (&last - &first).over(&length)?;
            free_reactions[index] = &free_reactions[index] - &shear;
            free_reactions[index + 1] = &free_reactions[index + 1] + shear;
            let free_slopes = [0, 1].map(|end| {
                let [own_first, own_last] = &flexibility.0[end];
                &slopes[end] - own_first * &first - own_last * &last
            });
            spans.push(Span {
                ends,
                length,
                flexibility,
                free_slopes,
            });
        }
        let outer_moments = [
            beside(supports[0], Side::Left, Field::Moment),
            beside(supports[supports.len() - 1], Side::Right, Field::Moment),
        ];
        Ok(Self {
            spans,
            outer_moments,
            free_reactions,
        })
    }
}

/// The statically determinate beam with no moment over its supports but that of an overhang.
fn cut_over_supports(beam: &Beam, supports: &[usize]) -> Beam {
    let mut cut = beam.clone();
    for (number, &node) in supports.iter().enumerate() {
        cut.nodes[node].slope = Restraint::Free;
        cut.nodes[node].has_hinge = 0 < number && number < supports.len() - 1;
    }
    let is_on_support = |at: &Value| {
        supports
            .iter()
            .any(|&node| beam.nodes[node].position == *at)
    };
    cut.loads
        .retain(|load| !matches!(&load.action, Action::Couple { at, .. } if is_on_support(at)));
    cut
}
