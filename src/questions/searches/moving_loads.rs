//! The warning that an extreme keeps a group of moving loads on the beam.

use std::collections::BTreeSet;

use super::Search;
use crate::algebra::extremes::Goal;
use crate::algebra::value::Value;
use crate::diagnostic::Diagnostic;
use crate::model::Action;
use crate::model::Structure;
use crate::model::beam::Beam;
use crate::questions::evaluator::Evaluator;

impl Evaluator<'_> {
    /// Warns if the range of `search` ends where one load reaches an end of the beam and another
    /// does not. The positions beyond, with only some loads on the beam, may well govern.
    pub fn warn_of_moving_loads(&mut self, search: &Search) {
        if search.ends.is_some() || matches!(search.goal, Goal::Crossing(_) | Goal::Root) {
            return;
        }
        let (variable, known) = (&search.variable, &self.context.standing);
        let (beams, noun): (Vec<(&Beam, Vec<&Action>)>, _) = match &self.context.problem.structure {
            Structure::Beam(beam) => {
                let actions = beam.loads.iter().map(|load| &load.action);
                (vec![(beam, actions.collect())], "beam")
            }
            Structure::Frame(frame) => {
                let members = frame.members.iter();
                let each = members.map(|m| (&m.beam, m.loads.iter().map(|l| &l.action).collect()));
                (each.collect(), "member")
            }
            Structure::RepeatedSpans(_) => return,
        };
        // For each moving point of a load, the values of the variable that put it at an end.
        let mut limits: BTreeSet<BTreeSet<Value>> = BTreeSet::new();
        for (beam, actions) in beams {
            // A symbol that moves a support changes the structure, and is no position of a load.
            if (beam.nodes.iter()).any(|node| node.position.depends_on(variable)) {
                return;
            }
            for position in actions.into_iter().flat_map(Action::places) {
                let gaps = [position.clone(), beam.length() - position];
                limits.insert(
                    gaps.iter()
                        .filter_map(|gap| gap.zero_in(variable))
                        .collect(),
                );
            }
        }
        limits.remove(&BTreeSet::new());
        let is_in_range = |limit: &Value| {
            search.bounds.iter().all(|bound| {
                let gap = bound.gap().substitute(variable, limit, known);
                gap.is_ok_and(|gap| !known.is_positive(&-gap))
            })
        };
        let is_of_some_only = |limit: &&Value| limits.iter().any(|own| !own.contains(limit));
        if !limits
            .iter()
            .flatten()
            .filter(is_of_some_only)
            .any(is_in_range)
        {
            return;
        }
        let name = Value::from(variable);
        let message = format!("positions of `{name}` with a load off the {noun} were not tried");
        let warning = Diagnostic::warning(search.span, message)
            .note(format!("every moving load is kept wholly on the {noun}, and fewer of them may give a worse value"))
            .hint(match self.context.problem.structure {
                Structure::Beam(_) => "for forces that enter and leave the beam, write `train P_1, P_2 spaced d`",
                _ => "try those positions in a second problem, without the load that has left",
            })
            .hint(format!("if this range is meant, give its two ends after `{name}`"));
        self.warnings.push(warning);
    }
}
