//! Searches for extremes and zeros, within all that a statement knows.
//!
//! An answer is one formula if the assumptions settle it. Otherwise the given numbers choose a
//! case, and its conditions become bounds of the statement; without numbers, each case is given.
//! What has no formula waits for numbers, and is refused if it gets none.

mod moving_loads;
mod poles;
mod refusals;
mod trains;

use super::given::Given;
use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::domain::Bound;
use super::evaluator::Evaluator;
use crate::algebra::arbitrary;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::extremes::{
    self, Decided, Goal, Interval, Objective, Rigour, SignCase, SignOracle, Undecided,
};
use crate::algebra::program::Tie;
use crate::algebra::value::{Value, Variable};
use crate::budget;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::text::Prose;

#[derive(Clone)]
pub struct Search {
    pub value: Value,
    /// Other values, over which an extreme ranges too.
    pub others: Vec<Value>,
    pub variable: Variable,
    /// A second variable, over which an extreme ranges too.
    pub inner: Option<Interval>,
    /// All that bounds the variable.
    pub bounds: Vec<Bound>,
    /// The range, if it is narrower than the bounds allow.
    pub ends: Option<[Value; 2]>,
    pub goal: Goal,
    /// The call, in the language.
    pub question: String,
    pub span: Span,
}

impl Search {
    /// One that no statement asks for, as `x` runs between `ends`, or at one section.
    pub fn unasked(
        value: Value,
        ends: Option<[&Value; 2]>,
        goal: Goal,
        (question, span): (String, Span),
    ) -> Self {
        let x = Value::coordinate();
        let bounds = ends.map(|[from, to]| vec![Bound::new(from, &x), Bound::new(&x, to)]);
        Self {
            value,
            others: Vec::new(),
            variable: Variable::Coordinate,
            inner: None,
            bounds: bounds.unwrap_or_default(),
            ends: None,
            goal,
            question,
            span,
        }
    }

    /// Only an equation that is linear in its unknown has one answer for every load.
    fn refuse_general_loads(&self) -> Result<()> {
        let Some(load) = self.values().find_map(Value::arbitrary_function) else {
            return Ok(());
        };
        let lack = match self.goal {
            Goal::Root if self.value.zero_in(&self.variable).is_some() => return Ok(()),
            Goal::Root => "this equation has no one solution",
            Goal::Crossing(_) => "it is not known where this is zero",
            Goal::Extreme(_) | Goal::Place(_) | Goal::Envelope(_) => "this has no known extremes",
        };
        Err(Diagnostic::from(arbitrary::refusal(load, lack)).or_at(self.span))
    }

    fn values(&self) -> impl Iterator<Item = &Value> {
        self.others.iter().chain([&self.value])
    }

    fn ranges_over(&self, symbol: &Variable) -> bool {
        *symbol == self.variable || self.inner.iter().any(|own| own.variable == *symbol)
    }

    pub fn symbols(&self) -> BTreeSet<Variable> {
        self.values().flat_map(Value::symbols).collect()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    Asked,
    /// For a default result, which must never be slow.
    Slight,
    /// The same, once it has come to a numerical search. That takes longer, but seldom fails.
    SlightNumerical,
}

impl Effort {
    fn limit<T>(self, search: impl FnOnce() -> Decided<T>) -> Decided<T> {
        let steps = match self {
            Self::Asked => 80_000_000,
            Self::Slight => 1_000_000,
            Self::SlightNumerical => 10_000_000,
        };
        budget::within(steps, search).unwrap_or(Err(Undecided::TooLong))
    }
}

/// How many signs a search that is asked for may leave open, each of which doubles a case.
const MOST_SPLITS: usize = 40;

/// Past this many bays with a patterned load, a default result is allowed no more.
pub const MOST_BAYS_PAID: usize = 8;

pub enum SearchFailure {
    Undecided(Undecided),
    Refusal(Diagnostic),
}

impl<E: Into<Diagnostic>> From<E> for SearchFailure {
    fn from(error: E) -> Self {
        Self::Refusal(error.into())
    }
}

/// What the searches of a problem leave behind.
#[derive(Clone)]
pub struct Searches {
    /// Those of the statement at hand.
    pub outcomes: Vec<Outcome>,
    /// The loads that some search has taken as positive.
    pub positive_loads: Vec<Value>,
    /// The conditions of the cases that the given numbers have chosen. `None` if they may choose none.
    pub chosen_cases: Option<Vec<Bound>>,
}

impl Default for Searches {
    fn default() -> Self {
        Self {
            outcomes: Vec::new(),
            positive_loads: Vec::new(),
            chosen_cases: Some(Vec::new()),
        }
    }
}

impl Searches {
    /// A load with a number speaks for itself.
    pub fn note_on_positive_loads(&self, given: &Given) -> Option<Prose> {
        let note = "Extremes and zeros take loads and imposed movements as positive.";
        let is_open = |load: &Value| given.put_into(load).is_ok_and(|own| !own.is_constant());
        self.positive_loads.iter().any(is_open).then(|| note.into())
    }
}

/// A search of the statement at hand, and what it found.
#[derive(Clone)]
pub struct Outcome {
    pub search: Search,
    /// Empty if it waits for numbers.
    pub cases: Vec<SignCase>,
    /// Whether it has no formula, so that its one case is at the given numbers.
    pub is_at_numbers: bool,
}

impl Outcome {
    pub fn tie(&self) -> Option<Tie> {
        match self.search.goal {
            Goal::Extreme(_) => Some(Tie::Either),
            Goal::Place(_) | Goal::Root => Some(Tie::Least),
            Goal::Crossing(_) => Some(Tie::Greatest),
            Goal::Envelope(_) => None,
        }
    }
}

impl Evaluator<'_> {
    pub fn search(&mut self, search: &Search) -> Result<Value> {
        self.warn_of_moving_loads(search);
        let variable = Value::from(&search.variable);
        let found = match self.try_search(search, Effort::Asked) {
            // A load that is solved for has no bounds until it is taken as positive.
            Err(SearchFailure::Undecided(Undecided::Unbounded))
                if search.goal == Goal::Root && self.is_free_load(&search.variable) =>
            {
                let mut narrower = search.clone();
                narrower.bounds.push(Bound::positive(&variable));
                self.searches.positive_loads.push(variable);
                self.try_search(&narrower, Effort::Asked)
            }
            found => found,
        };
        if let (Goal::Crossing(_), Ok(place)) = (search.goal, &found) {
            self.warn_of_a_pole(search, place);
        }
        found.map_err(|failure| match failure {
            SearchFailure::Undecided(undecided) => self.refusal(&undecided, search),
            SearchFailure::Refusal(refusal) => refusal,
        })
    }

    /// A search with full effort, unless it takes more than `steps`. Then it leaves nothing behind.
    pub fn try_search_within(
        &mut self,
        search: &Search,
        steps: u64,
    ) -> Option<Result<Value, SearchFailure>> {
        let before = (self.domain.clone(), self.searches.clone());
        let found = budget::within(steps, || self.try_search(search, Effort::Asked));
        if found.is_none() {
            (self.domain, self.searches) = before;
        }
        found
    }

    pub fn try_search(&mut self, search: &Search, effort: Effort) -> Result<Value, SearchFailure> {
        search.refuse_general_loads()?;
        let curve = self.curve(search)?;
        let effort = match (&curve.sweep, search.goal) {
            (Some(_), Goal::Envelope(sense)) => return self.moving_envelope(search, sense),
            (Some(own), _) if effort == Effort::Slight && own.length.is_constant() => {
                Effort::SlightNumerical
            }
            _ => effort,
        };
        // The root of an equation often holds for loads of either sign.
        let unsigned = (search.goal == Goal::Root).then(|| {
            let mut oracle = self.oracle(search, &curve, effort);
            (
                effort.limit(|| curve.find_by_cases(Goal::Root, &mut oracle, &mut 0)),
                oracle,
            )
        });
        let (found, oracle) = match unsigned {
            Some((Ok(cases), oracle)) if oracle.conditions().is_empty() => (Ok(cases), oracle),
            _ => {
                self.sign_loads(search)?;
                let is_degenerate = self.is_degenerate(search)?;
                let attempt = |effort: Effort| {
                    let mut oracle = self.oracle(search, &curve, effort);
                    let mut most_splits = usize::from(effort == Effort::Asked) * MOST_SPLITS;
                    let found = match is_degenerate {
                        true => Err(Undecided::NoClosedForm),
                        false => effort.limit(|| {
                            curve.find_by_cases(search.goal, &mut oracle, &mut most_splits)
                        }),
                    };
                    (found, oracle)
                };
                match attempt(effort) {
                    (Err(Undecided::TooLong), oracle)
                        if effort == Effort::Slight && oracle.rigour() == Rigour::Enclosures =>
                    {
                        attempt(Effort::SlightNumerical)
                    }
                    outcome => outcome,
                }
            }
        };
        let cases = match found {
            Ok(cases) => cases,
            Err(undecided) if undecided.is_symbolic() && !curve.parameters().is_empty() => {
                return self.defer(search, curve, undecided, effort);
            }
            Err(undecided) => return Err(SearchFailure::Undecided(undecided)),
        };
        for condition in oracle.conditions() {
            let bound = Bound::positive(condition);
            (self.searches.chosen_cases.iter_mut()).for_each(|chosen| chosen.push(bound.clone()));
            self.domain.need(bound, search.span)?;
        }
        let value = effort
            .limit(|| Ok(SignCase::combined(&cases, oracle.known())))
            .map_err(SearchFailure::Undecided)??;
        if search.goal == Goal::Root {
            let is_curved = |bound: &&Bound| bound.gap().zero_in(&search.variable).is_none();
            let curved: Vec<Bound> = search.bounds.iter().filter(is_curved).cloned().collect();
            if !curved.is_empty() {
                self.domain
                    .admit(&search.variable, &value, &curved, search.span)?;
            }
        }
        self.record(search, cases, false);
        self.bound_envelope(search)?;
        Ok(value)
    }

    /// The range of `search`, if it needs no condition.
    pub fn range_of(&self, search: &Search) -> Result<Interval> {
        let mut oracle = SignOracle::new(
            self.known_in(search),
            Vec::new(),
            self.budget(Effort::Asked),
        );
        (self.curve(search)?.range(&mut oracle)).map_err(|own| self.refusal(&own, search))
    }

    /// Whether `search` can range over its two variables at once.
    pub fn fits_a_plane(&self, search: &Search) -> bool {
        let (Some(inner), Ok(curve)) = (&search.inner, self.curve(search)) else {
            return false;
        };
        let (variables, known) = ((inner, &search.variable), self.known_in(search));
        curve.sweep.is_none()
            && extremes::fits_a_plane(&search.value, variables, &curve.switches, &known)
    }

    /// The outcome of `work`. If it has none, it leaves no trace in the statement at hand.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = (self.domain.clone(), self.searches.clone());
        let (warnings, read) = (self.warnings.len(), self.goals.mark());
        let outcome = work(self);
        if outcome.is_none() {
            (self.domain, self.searches) = before;
            self.warnings.truncate(warnings);
            self.goals.forget_since(read);
        }
        outcome
    }

    /// Whether each of `sets` of numbers for the `factors` in `search` may give its extreme.
    pub fn contending_sets(
        &mut self,
        search: &Search,
        factors: &[Variable],
        sets: &[Vec<Value>],
    ) -> Option<Vec<bool>> {
        let (Goal::Extreme(sense) | Goal::Place(sense)) = search.goal else {
            return None;
        };
        let (curve, mut known) = (self.curve(search).ok()?, self.known_in(search));
        for symbol in curve
            .parameters()
            .iter()
            .filter(|own| !factors.contains(own))
        {
            // The search itself takes a load as positive, unless its number is not.
            if self.is_free_load(symbol) && self.given.written(symbol).is_none() {
                known = known.with_positive(&symbol.into())?;
            }
        }
        let oracle = SignOracle::new(known, Vec::new(), self.budget(Effort::Asked));
        curve.contenders(sense, (factors, sets), &oracle)
    }

    fn record(&mut self, search: &Search, cases: Vec<SignCase>, is_at_numbers: bool) {
        let search = search.clone();
        self.searches.outcomes.push(Outcome {
            search,
            cases,
            is_at_numbers,
        });
    }

    /// An envelope is still a function of the variable, and holds only in the range.
    fn bound_envelope(&mut self, search: &Search) -> Result<()> {
        if !matches!(search.goal, Goal::Envelope(_)) {
            return Ok(());
        }
        let variable = Value::from(&search.variable);
        let stated = search.ends.iter();
        let stated = stated.flat_map(|[a, b]| [Bound::new(a, &variable), Bound::new(&variable, b)]);
        let mut bounds = search.bounds.iter().cloned().chain(stated);
        bounds.try_for_each(|bound| self.domain.need(bound, search.span))
    }

    fn curve(&self, search: &Search) -> Result<Objective> {
        let (variable, value) = (&search.variable, &search.value);
        let (switches, symbols) = (self.context.problem.load_factors.values(), search.symbols());
        let mut curve = Objective {
            value: value.clone(),
            others: search.others.clone(),
            variable: variable.clone(),
            lower: Vec::new(),
            upper: Vec::new(),
            switches: switches.filter(|s| symbols.contains(s)).cloned().collect(),
            sweep: self.sweep_of(search)?,
            inner: search.inner.clone(),
        };
        if matches!(search.goal, Goal::Crossing(_) | Goal::Root) {
            self.context.refuse_if_patterned(value)?;
        }
        if let Some([from, to]) = search.ends.clone() {
            (curve.lower, curve.upper) = (vec![from], vec![to]);
            return Ok(curve);
        }
        for bound in &search.bounds {
            let gap = bound.gap();
            let rate = gap
                .coefficients_in(variable)
                .and_then(|all| self.domain.assumptions.sign(all.get(1)?));
            match (gap.zero_in(variable), rate) {
                (Some(end), Some(Ordering::Greater)) => curve.lower.push(end),
                (Some(end), Some(Ordering::Less)) => curve.upper.push(end),
                _ if search.goal == Goal::Root || !gap.depends_on(variable) => {}
                _ => return Err(refusals::curved_bound(bound, search)),
            }
        }
        Ok(curve)
    }

    /// What the rest of the statement needs of the variable has no bearing inside the search.
    fn known_in(&self, search: &Search) -> Assumptions {
        let is_apart = |bound: &&Bound| !bound.gap().depends_on(&search.variable);
        let (start, outer) = match self.domain.bounds.iter().all(|bound| is_apart(&bound)) {
            true => (&self.domain.assumptions, &[][..]),
            false => (&self.context.standing, &self.domain.bounds[..]),
        };
        let bounds = outer.iter().filter(is_apart).chain(&search.bounds);
        let gaps = bounds
            .map(Bound::gap)
            .filter(|gap| !start.facts().contains(gap));
        gaps.fold(start.clone(), |known, gap| {
            known.with_positive(&gap).unwrap_or(known)
        })
    }

    /// How many terms a search may study in its proofs.
    fn budget(&self, effort: Effort) -> usize {
        match effort {
            Effort::Asked => 100_000,
            _ => 1_500 * (1 + self.context.problem.load_factors.len().min(MOST_BAYS_PAID)),
        }
    }

    fn oracle(&self, search: &Search, curve: &Objective, effort: Effort) -> SignOracle {
        // With numbers to fall back on, only a short formula is worth having.
        let symbols = curve.parameters();
        let may_choose = self.searches.chosen_cases.is_some();
        let has_numbers = may_choose
            && !symbols.is_empty()
            && symbols.iter().all(|s| self.given.written(s).is_some());
        let is_optional = has_numbers && !matches!(search.goal, Goal::Envelope(_));
        let budget = self.budget(if is_optional { Effort::Slight } else { effort });
        let numbers = self
            .given
            .all()
            .filter(|(symbol, _)| may_choose && !search.ranges_over(symbol));
        let numbers = numbers.map(|(symbol, number)| (symbol.clone(), number.value.clone()));
        SignOracle::new(self.known_in(search), numbers.collect(), budget)
    }

    fn is_free_load(&self, symbol: &Variable) -> bool {
        self.context.problem.has_symbol(symbol)
            && self.domain.assumptions.sign(&symbol.into()).is_none()
    }

    /// Takes each load and imposed movement as positive, unless it is known or given not to be.
    fn sign_loads(&mut self, search: &Search) -> Result<()> {
        for symbol in self.context.symbols_in(search) {
            let load = Value::from(&symbol);
            if search.ranges_over(&symbol) || !self.is_free_load(&symbol) {
                continue;
            }
            let number = self.given.written(&symbol);
            match number.and_then(|number| number.value.constant_sign()) {
                Some(Ordering::Less) => self.domain.need(Bound::positive(&-load), search.span)?,
                _ => self.take_as_positive(load, search.span)?,
            }
        }
        Ok(())
    }

    /// Whether the given numbers lie on the edge of the region for which a formula would be
    /// derived. A load that vanishes or a stretch that closes takes its peaks with it.
    fn is_degenerate(&self, search: &Search) -> Result<bool> {
        let stated = self.context.problem.order.requirements().iter();
        let stated = stated.map(|requirement| &requirement.greater - &requirement.lesser);
        let symbols = self.context.symbols_in(search);
        for gap in stated.chain(self.domain.bounds.iter().map(Bound::gap)) {
            if self.given.bears_on(&gap)
                && !gap.holds_any(&|own| search.ranges_over(own))
                && self.given.put_into(&gap)?.is_zero()
                && !gap.symbols().is_disjoint(&symbols)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn defer(
        &mut self,
        search: &Search,
        curve: Objective,
        undecided: Undecided,
        effort: Effort,
    ) -> Result<Value, SearchFailure> {
        if matches!(search.goal, Goal::Envelope(_)) {
            return Err(SearchFailure::Undecided(undecided));
        }
        let number = |symbol: &Variable| match self.given.written(symbol) {
            Some(number) => number.value.clone(),
            None => symbol.into(),
        };
        let numbers = curve.parameters().iter().map(number).collect();
        let (question, known) = (search.question.clone(), self.known_in(search));
        let budget = self.budget(effort);
        let (value, found): (_, Decided<_>) =
            curve.deferred(search.goal, (question, undecided), (known, budget), numbers);
        let cases = match found {
            Ok(found) => vec![SignCase {
                conditions: Vec::new(),
                found,
            }],
            Err(undecided) if undecided.is_symbolic() && !value.is_constant() => Vec::new(),
            Err(undecided) => return Err(SearchFailure::Undecided(undecided)),
        };
        self.record(search, cases, true);
        Ok(value)
    }

    /// Needs `load` to be positive. One note says so for all results.
    pub fn take_as_positive(&mut self, load: Value, span: Span) -> Result<()> {
        self.domain.need(Bound::positive(&load), span)?;
        if !self.searches.positive_loads.contains(&load) {
            self.searches.positive_loads.push(load);
        }
        Ok(())
    }
}
