//! The check that a reader makes of a frame: its reactions against its loads, in all three ways.

use super::Defaults;
use super::tables::AtSupport;
use crate::algebra::value::{Value, Variable};
use crate::document::text::{Block, Equation, prose};
use crate::mechanics::beam::resultant;
use crate::mechanics::frame::Solution;
use crate::model::frame::Frame;
use crate::model::units::Kind;
use crate::model::{Component, Vector};
use crate::notation::formula::Formula;
use crate::questions::context::MOST_TERMS_REPEATED;
use crate::syntax::tree::Direction;

/// More loads, or more reactions, are written as their sum.
const MOST_TERMS: usize = 6;

/// What acts at one node or on one member: to the right, upward, and clockwise about the pivot.
type Resultant = [Value; 3];

impl Defaults<'_, '_> {
    /// In numbers if the `reactions` and the loads all have them, and else in the reactions' names.
    /// `None` if a reaction is missing or long.
    pub fn balance(&self, solution: &Solution<'_>, reactions: &[AtSupport]) -> Option<Vec<Block>> {
        let (frame, context, given) = (solution.frame, self.context, &self.evaluator.given);
        let pivot = &frame.nodes[frame.supports().next()?];
        (reactions.len() == context.problem.structure.reactions().len()).then_some(())?;
        // A foundation is no reaction, and a thrust has a moment through the sway as well.
        let sections = || frame.members.iter().flat_map(|own| &own.beam.sections);
        sections()
            .all(|own| own.foundation.is_zero())
            .then_some(())?;
        let count = 3 - usize::from(sections().any(|own| own.is_coupled()));
        let applied = |own: &AtSupport, size: Value| {
            let (force, couple) = match own.component {
                Component::Horizontal => (Vector::new(size, Value::zero()), Value::zero()),
                Component::Vertical => (Vector::new(Value::zero(), size), Value::zero()),
                Component::Rotation => (Vector::zero(), size),
            };
            about(
                &pivot.position,
                &frame.nodes[own.node].position,
                force,
                couple,
            )
        };
        let (mut found, mut named) = (Vec::new(), Vec::new());
        for own in reactions {
            let value = self.value_of(own.finding)?;
            let is_short = !value.has_parts() && value.size() <= MOST_TERMS_REPEATED;
            (is_short || value.is_constant()).then_some(())?;
            let name = Variable::Auxiliary(self.results.findings[own.finding].name.clone());
            found.push(applied(own, value.clone()));
            named.push(applied(own, name.into()));
        }
        let loads = self.loads_about(&pivot.position, frame)?;
        let mut symbols = found
            .iter()
            .chain(&loads)
            .flatten()
            .flat_map(Value::symbols);
        let has_numbers = symbols.all(|own| given.written(&own).is_some());

        let remarks = [
            (prose!["to the right"], Kind::FORCE),
            (prose!["upward"], Kind::FORCE),
            (
                prose!["clockwise about ", Formula::Symbol(pivot.name.clone())],
                Kind::MOMENT,
            ),
        ];
        let mut equations = Vec::new();
        for (index, (remark, kind)) in remarks.into_iter().enumerate().take(count) {
            let scale = context.scale(Some(kind), None);
            let written = |own: &Value| match has_numbers {
                true => Some(context.rounded(own, &scale, given)?.formula),
                false => Some(context.layout.formula(own)),
            };
            let sum: Value = found.iter().chain(&loads).map(|own| &own[index]).sum();
            let terms = [if has_numbers { &found } else { &named }, &loads].map(|all| {
                let terms = all.iter().map(|own| own[index].clone());
                let terms: Vec<Value> = terms.filter(|own| !own.is_zero()).collect();
                match terms.len() {
                    ..=MOST_TERMS => terms,
                    _ => vec![terms.into_iter().sum()],
                }
            });
            let terms = terms
                .iter()
                .flatten()
                .map(written)
                .collect::<Option<Vec<_>>>()?;
            // A sum in symbols may vanish only by a relation between its roots.
            let total = written(&sum).filter(|own| has_numbers || own.is_integer(0))?;
            let unit = scale.unit.as_ref().filter(|_| has_numbers);
            let unit = unit.map(|own| format!(", in {}", own.in_words()));
            equations.push(Equation {
                formula: Formula::sum(terms).equals(total),
                remark: Some(prose![remark, unit.unwrap_or_default()]),
                number: None,
            });
        }
        Some(vec![
            Block::Paragraph("Check: the reactions, and then the loads, sum to zero.".into()),
            Block::Equations(equations),
        ])
    }

    /// The loads at each node and on each member, under the loading in force.
    fn loads_about(&self, pivot: &Vector, frame: &Frame) -> Option<Vec<Resultant>> {
        let at_nodes = frame.nodes.iter().filter(|own| !own.loads.is_empty());
        let at_nodes = at_nodes.map(|own| about(pivot, &own.position, own.force(), own.couple()));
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
            loads.push(about(pivot, start, force.into_iter().sum(), couple));
        }

        for value in loads.iter_mut().flatten() {
            *value = self.evaluator.loaded(value.clone()).ok()?;
        }

        Some(loads)
    }
}

fn about(pivot: &Vector, position: &Vector, force: Vector, couple: Value) -> Resultant {
    let moment = (position - pivot).moment_of(&force) + couple;
    [force.right, force.up, moment]
}
