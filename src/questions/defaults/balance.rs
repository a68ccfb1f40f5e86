//! The check that a reader makes of a frame: its reactions against its loads, in all three ways.

use super::Defaults;
use crate::algebra::value::Value;
use crate::document::text::{Block, Equation, prose};
use crate::mechanics::Solved;
use crate::mechanics::beam::resultant;
use crate::mechanics::frame::Solution;
use crate::model::units::Kind;
use crate::model::{Component, Vector};
use crate::notation::formula::Formula;
use crate::syntax::tree::Direction;

/// More loads, or more reactions, are written as their sum.
const MOST_TERMS: usize = 5;

/// What acts at one node or on one member: to the right, upward, and clockwise about the pivot.
type Resultant = [Value; 3];

impl Defaults<'_, '_> {
    /// `None` unless the reactions and the loads all have numbers.
    pub fn balance(&self, solution: &Solution<'_>) -> Option<Vec<Block>> {
        let (frame, given) = (solution.frame, &self.evaluator.given);
        let has_number = |value: &Value| value.symbols().iter().all(|s| given.written(s).is_some());
        let pivot = &frame.nodes[frame.supports().next()?];
        let at = |position: &Vector, force: Vector, couple: Value| -> Resultant {
            let moment = (position - &pivot.position).moment_of(&force) + couple;
            [force.right, force.up, moment]
        };
        let reactions = frame.supports().map(|node| {
            let [right, up, couple] = [
                Component::Horizontal,
                Component::Vertical,
                Component::Rotation,
            ]
            .map(|own| {
                Solved::Frame(solution)
                    .reaction(node, own)
                    .and_then(|own| self.evaluator.loaded(own))
                    .ok()
                    .filter(has_number)
            });
            Some(at(
                &frame.nodes[node].position,
                Vector::new(right?, up?),
                couple?,
            ))
        });
        let reactions: Vec<Resultant> = reactions.collect::<Option<_>>()?;
        let at_nodes = frame
            .nodes
            .iter()
            .map(|own| at(&own.position, own.force(), own.couple()));
        let mut loads: Vec<Resultant> = at_nodes.collect();
        for member in frame.members.iter().filter(|own| !own.loads.is_empty()) {
            let along = member.run.scaled(&member.length().recip().ok()?);
            let (mut force, mut couple) = (Vec::new(), member.couple());
            for axis in [Direction::Right, Direction::Up].map(Vector::unit) {
                let known = self.context.problem.assumptions();
                let [size, moment] = resultant(&member.loaded_along(&axis), known).ok()?;
                force.push(axis.scaled(&size));
                couple = couple + along.moment_of(&axis) * moment;
            }
            let start = &frame.nodes[member.nodes[0]].position;
            loads.push(at(start, force.into_iter().sum(), couple));
        }

        for value in loads.iter_mut().flatten() {
            *value = self.evaluator.loaded(value.clone()).ok()?;
        }

        let remarks = [
            (prose!["to the right"], Kind::FORCE),
            (prose!["upward"], Kind::FORCE),
            (
                prose!["clockwise about ", Formula::Symbol(pivot.name.clone())],
                Kind::MOMENT,
            ),
        ];
        let mut equations = Vec::new();
        for (index, (remark, kind)) in remarks.into_iter().enumerate() {
            let scale = self.context.scale(Some(kind), None);
            let number = |own: &Value| {
                has_number(own).then_some(())?;
                Some(self.context.rounded(own, &scale, given)?.formula)
            };
            let terms = [&reactions, &loads].into_iter().flat_map(|all| {
                let terms = all.iter().map(|own| own[index].clone());
                let terms: Vec<Value> = terms.filter(|own| !own.is_zero()).collect();
                match terms.len() {
                    ..=MOST_TERMS => terms,
                    _ => vec![terms.into_iter().sum()],
                }
            });
            let terms: Vec<Value> = terms.collect();
            let written = Formula::sum(terms.iter().map(number).collect::<Option<Vec<_>>>()?);
            let unit = scale
                .unit
                .as_ref()
                .map(|own| format!(", in {}", own.in_words()));
            equations.push(Equation {
                formula: written.equals(number(&terms.into_iter().sum())?),
                remark: Some(prose![remark, unit.unwrap_or_default()]),
                number: None,
            });
        }
        Some(vec![
            Block::Paragraph("Check: the reactions, and then the loads, sum to zero.".into()),
            Block::Equations(equations),
        ])
    }
}
