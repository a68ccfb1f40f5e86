//! Searches that range over the positions of a train.

use std::collections::BTreeSet;

use super::{Effort, Outcome, Search, SearchFailure};
use crate::algebra::extremes::{Extremum, Goal, Sweep};
use crate::algebra::piecewise::Switch;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::methods::goals::{Quantity, Query, Stop};
use crate::model::beam::Train;
use crate::questions::context::Context;
use crate::questions::evaluator::Evaluator;

/// An envelope that takes more steps has too many pieces to be of use as a formula.
const STEPS_FOR_AN_ENVELOPE: u64 = 3_000_000;

impl Context<'_> {
    /// The trains that have a part in `search`, with their numbers.
    pub fn trains_in(&self, search: &Search) -> impl Iterator<Item = (usize, &Train)> {
        let trains = self.problem.trains.iter().enumerate();
        trains.filter(|(_, own)| search.values().any(|value| own.bears_on(value)))
    }

    /// The symbols of `search`, and those of its train.
    pub(super) fn symbols_in(&self, search: &Search) -> BTreeSet<Variable> {
        let of_trains = self
            .trains_in(search)
            .flat_map(|(_, own)| own.sweep.values());
        search
            .values()
            .chain(of_trains)
            .flat_map(Value::symbols)
            .collect()
    }

    /// Refuses to change or vary `symbol` in `value`, if a train in that has it too. Its forces and
    /// their range come into a value only with a search.
    pub fn refuse_if_of_a_train(&self, value: &Value, symbol: &Variable) -> Result<()> {
        let mut trains = self.problem.trains.iter().filter(|own| own.bears_on(value));
        if !trains.any(|train| train.sweep.values().any(|own| own.depends_on(symbol))) {
            return Ok(());
        }
        let name = Value::from(symbol);
        Err(Diagnostic::unplaced(format!(
            "the positions and forces of the train depend on `{name}`"
        ))
        .hint(format!(
            "take the extreme over its positions first, and vary or replace `{name}` in that"
        )))
    }

    /// Refuses a value that differs from one position of a train to another.
    pub fn refuse_if_moving(&self, value: &Value) -> Result<()> {
        let is_moving = |own: &Train| own.bears_on(value) || value.depends_on(&own.sweep.position);
        if !self.problem.trains.iter().any(is_moving) {
            return Ok(());
        }
        Err(Diagnostic::unplaced("this has a value for each position of the train")
            .hint("for the worst of them, put it inside `max(…)` or `min(…)`")
            .hint("for the worst at each `x`, put it inside `envelope_max(…)` or `envelope_min(…)`")
            .hint("for one position, write the forces as `point` loads"))
    }
}

impl Evaluator<'_> {
    /// The forces of the train that has a part in `search`, if one has.
    pub(super) fn sweep_of(&self, search: &Search) -> Result<Option<Sweep>> {
        let mut trains = self.context.trains_in(search).map(|(_, own)| own);
        let Some(train) = trains.next() else {
            return Ok(None);
        };
        if let Some(second) = trains.next() {
            return Err(Diagnostic::at(second.span, "two trains cannot cross the beam at once")
                .label(train.span, "the other one")
                .hint("for one or the other, put each in a `case` and a `combination` of its own, and ask `under` those")
                .hint("for one behind the other, write them as one train"));
        }
        // A force right at a section is on the far side of the cut that `left` or `right` asks for.
        let ties = self.sides.steps.iter().filter_map(|(step, is_on)| {
            let Switch { at, turns_on } = Switch::of(step, &train.sweep.position, self.known())?;
            Some((
                at,
                if *is_on == turns_on {
                    Side::Right
                } else {
                    Side::Left
                },
            ))
        });
        Ok(Some(Sweep {
            ties: ties.collect(),
            ..train.sweep.clone()
        }))
    }

    /// An envelope under a train is its extreme at one section, of which the variable is a parameter.
    pub(super) fn moving_envelope(
        &mut self,
        search: &Search,
        sense: Extremum,
    ) -> Result<Value, SearchFailure> {
        self.bound_envelope(search)?;
        let at_a_section = Search {
            variable: Variable::auxiliary("#section"),
            goal: Goal::Extreme(sense),
            bounds: Vec::new(),
            ends: None,
            ..search.clone()
        };
        let value = (self.try_search_within(&at_a_section, STEPS_FOR_AN_ENVELOPE))
            .unwrap_or_else(|| self.try_search(&at_a_section, Effort::Slight))?;
        // Its cases are the pieces of a curve, and need no remarks.
        self.searches.outcomes.pop();
        self.record(search, Vec::new(), false);
        Ok(value)
    }

    /// Where `outcome` has put a train, if it has one answer. It is of one of `queries`, or of none.
    pub fn stop_of(&self, outcome: &Outcome, queries: &[Query]) -> Option<Stop> {
        let ([case], search) = (&outcome.cases[..], &outcome.search) else {
            return None;
        };
        let peak =
            (case.found.peak.as_ref()).filter(|_| matches!(search.goal, Goal::Extreme(_)))?;
        let query = queries.iter().find(|own| own.value == search.value);
        let curve = self.goals.curve_of(&search.value);
        let curve =
            curve.map(|(member, field)| Quantity::field(member, field, &Value::coordinate()));
        let quantity = query.map(|own| own.quantity.clone()).or(curve);
        let quantity = quantity.and_then(|own| match (own, &peak.at) {
            (quantity, None) => Some(quantity),
            (
                Quantity::Field {
                    member,
                    field,
                    position,
                    ..
                },
                Some(at),
            ) => (position.as_variable() == Some(&search.variable)).then(|| Quantity::Field {
                member,
                field,
                position: at.clone(),
                side: peak.side,
            }),
            _ => None,
        });
        let numbers = outcome.is_at_numbers.then(|| self.given.numbers());
        Some(Stop {
            train: self.context.trains_in(search).next()?.0,
            placement: peak.placement.clone()?,
            loaded: peak.assignment.clone(),
            quantity,
            has_name: true,
            value: case.found.value.clone(),
            numbers: numbers.unwrap_or_default(),
        })
    }
}
