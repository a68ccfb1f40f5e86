//! Notes what each statement reads of the solution, so that the working can be cut to that.

use super::evaluator::Evaluator;
use super::searches::Outcome;
use crate::algebra::extremes::Goal as Sought;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::methods::goals::{CriticalPoint, Goal, MOST_QUERIES, Quantity, Query, Target};
use crate::model::Field;
use crate::notation::formula::Formula;

#[derive(Default)]
pub struct Goals {
    pub all: Vec<Goal>,
    /// Of the statement at hand. The points are those of the names that it uses.
    queries: Vec<Query>,
    points: Vec<CriticalPoint>,
    /// Each curve that has been read, by which a search of it is known.
    curves: Vec<(Value, usize, Field)>,
}

impl Goals {
    pub fn start_statement(&mut self) {
        self.queries.clear();
        self.points.clear();
    }

    /// How much the statement at hand has read so far.
    pub fn mark(&self) -> [usize; 2] {
        [self.queries.len(), self.points.len()]
    }

    pub fn forget_since(&mut self, [queries, points]: [usize; 2]) {
        self.queries.truncate(queries);
        self.points.truncate(points);
    }

    pub fn note_curve(&mut self, member: usize, field: Field, value: &Value) {
        if self.curves.iter().all(|(own, ..)| own != value) {
            self.curves.push((value.clone(), member, field));
        }
    }

    /// The member and the field whose curve `value` is.
    pub fn curve_of(&self, value: &Value) -> Option<(usize, Field)> {
        let found = self.curves.iter().find(|(own, ..)| own == value);
        found.map(|(_, member, field)| (*member, *field))
    }

    /// Makes `name` stand for `value`, which is what the last goal has read.
    pub fn define_by_last(&mut self, name: &Name, value: Value) {
        let (name, target) = (name.clone(), Target::Definition(value));
        self.all.extend(self.all.last().cloned().map(|last| Goal {
            name,
            target,
            ..last
        }));
    }

    /// Has the working write `label` for the last goal, if that is still called `name`.
    pub fn relabel(&mut self, name: &Name, label: &Formula) {
        if let Some(last) = self.all.last_mut().filter(|own| own.name == *name) {
            last.label = Some(label.clone());
        }
    }

    /// Has the working call the last goal, which is `name`, by `label`, unless it has such a one.
    pub fn rename(&mut self, name: &Name, label: &Name) {
        if let [others @ .., last] = &mut self.all[..]
            && last.name == *name
            && (others.iter()).all(|own| own.name != *label || own.under != last.under)
        {
            last.name = label.clone();
        }
    }

    /// Has the working of the result `name` end in `form`.
    pub fn end_in(&mut self, name: &Name, form: Formula) {
        if let Some(goal) = self.all.iter_mut().find(|own| own.name == *name) {
            goal.form = Some(form);
        }
    }

    /// The statement at hand uses `name`, and so needs what that does, unless it is a result itself.
    pub fn inherit(&mut self, name: &Name) {
        if let Some(goal) = self
            .all
            .iter()
            .find(|own| own.name == *name && !own.is_result())
        {
            let room = MOST_QUERIES.saturating_sub(self.queries.len() + self.points.len());
            self.queries.extend(goal.queries.iter().take(room).cloned());
            self.points.extend(goal.points.iter().take(room).cloned());
        }
    }
}

impl Evaluator<'_> {
    /// Notes that the statement at hand reads `quantity`, and hands its `value` back under the
    /// loading in force.
    pub fn read(&mut self, quantity: Quantity, value: Value) -> Value {
        // A refusal comes again where the value is used.
        let value = self.loaded(value.clone()).unwrap_or(value);
        if let Quantity::Field {
            member,
            field,
            position,
            ..
        } = &quantity
            && *position == Value::coordinate()
        {
            self.goals.note_curve(*member, *field, &value);
        }
        let queries = &mut self.goals.queries;
        if queries.len() < MOST_QUERIES && queries.iter().all(|own| own.quantity != quantity) {
            let (value, known) = (value.clone(), self.domain.assumptions.clone());
            queries.push(Query {
                quantity,
                value,
                known,
            });
        }
        value
    }

    /// Makes a goal of what the statement at hand has read and searched.
    pub fn add_goal(&mut self, name: &Name, target: Target) {
        self.show_modes();
        let mut points = std::mem::take(&mut self.goals.points);
        let outcomes = &self.searches.outcomes;
        let is_inner = |own: &Outcome| {
            (outcomes.iter()).any(|other| {
                other.search.span != own.search.span
                    && other.search.span.to(own.search.span) == other.search.span
            })
        };
        points.extend(
            outcomes
                .iter()
                .filter(|own| !is_inner(own))
                .filter_map(|own| self.critical_point(own)),
        );
        let mut queries = std::mem::take(&mut self.goals.queries);
        let stops = outcomes.iter().filter(|own| !is_inner(own));
        let mut stops: Vec<_> = stops
            .filter_map(|own| self.stop_of(own, &queries))
            .collect();
        if self.under.is_mixed() {
            (queries, points, stops) = Default::default();
        }
        self.goals.all.push(Goal {
            name: name.clone(),
            label: None,
            target,
            queries,
            points,
            stops,
            form: None,
            under: self.under.loading(),
        });
    }

    /// What `outcome` has found, if it is one point of one curve.
    fn critical_point(&self, outcome: &Outcome) -> Option<CriticalPoint> {
        let ([case], search) = (&outcome.cases[..], &outcome.search) else {
            return None;
        };
        let (found, peak) = (&case.found, case.found.peak.as_ref());
        let at = match search.goal {
            Sought::Extreme(_) | Sought::Place(_) => peak?.at.clone()?,
            Sought::Crossing(_) | Sought::Root => found.value.clone(),
            Sought::Envelope(_) => return None,
        };
        let factors = self.context.problem.load_factors.values();
        let is_on = |factor| peak.is_some_and(|own| own.assignment.contains(factor));
        let mut numbers: Vec<_> = factors
            .map(|own| (own.clone(), Value::from(i64::from(is_on(own)))))
            .collect();
        if outcome.is_at_numbers {
            numbers.extend(
                self.given
                    .numbers()
                    .into_iter()
                    .filter(|(symbol, _)| *symbol != search.variable),
            );
        }
        let is_along = Value::from(&search.variable) == Value::coordinate();
        let curve = self.goals.curve_of(&search.value).filter(|_| is_along);
        let function = match search.inner {
            Some(_) => peak?.crest.as_ref()?,
            None => &search.value,
        };
        search.others.is_empty().then(|| CriticalPoint {
            goal: search.goal,
            function: function.clone(),
            variable: search.variable.clone(),
            curve,
            at,
            side: peak.and_then(|own| own.side),
            value: found.value.clone(),
            numbers,
            known: self.domain.assumptions.clone(),
        })
    }
}
