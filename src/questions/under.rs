//! `under`: the case or combination that a statement reads the solution for.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use super::domain::Bound;
use super::evaluator::Evaluator;
use super::names::Names;
use super::searches::Search;
use crate::algebra::extremes::{Extremum, Goal, SignOracle, Undecided};
use crate::algebra::functions;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::Finding;
use crate::document::text::{Inline, Prose, prose};
use crate::model::frame::listed;
use crate::model::{LoadCase, Loading};
use crate::syntax::tree::{Expr, Function};

/// The loadings that a value rests on. `None` is every load once.
type Sources = BTreeSet<Option<Loading>>;

/// What has been read under one loading.
#[derive(Clone, Copy, Default)]
pub struct Asked {
    pub forces: bool,
    pub displacements: bool,
}

impl Asked {
    pub const ALL: Self = Self {
        forces: true,
        displacements: true,
    };

    pub fn by(function: Function) -> Self {
        use Function::{Deflection, Rotation, Slope, Sway};
        let displacements = matches!(function, Deflection | Slope | Rotation | Sway);
        Self {
            forces: !displacements,
            displacements,
        }
    }
}

#[derive(Default)]
pub struct Under<'a> {
    /// Those in force. With none, every load acts once.
    pub loadings: Vec<Loading>,
    /// Whether a search is trying the one in force beside others.
    pub is_one_of_several: bool,
    /// Whether values keep the symbol of each case, so that they stand for every loading at once.
    is_general: bool,
    /// Whether the page shows what the statement at hand reads, and what it shows so far.
    pub is_shown: bool,
    pub asked: BTreeMap<Option<Loading>, Asked>,
    /// Whether the statement at hand has read the solution.
    has_read: bool,
    /// Whether it has tried to under several loadings at once, outside any search.
    has_read_several: bool,
    /// Each of its searches over several loadings, and the one that governs unless that depends on symbols.
    governing: Vec<(String, Option<Loading>)>,
    /// The earlier results that it uses.
    used: Vec<(Name, Span)>,
    /// The `let` names that it has worked out again.
    again: BTreeMap<(Name, Vec<Loading>), (Value, Vec<Bound>)>,
    /// The names that rest on the solution, and keep their values.
    results: BTreeMap<Name, Sources>,
    /// What each of them comes of in the end: of several loadings, those that govern.
    causes: BTreeMap<Name, Sources>,
    /// The `let` names that read the solution under whatever they are used under, with the names of their own line.
    definitions: BTreeMap<Name, (Expr, Names<'a>)>,
}

impl Under<'_> {
    /// The one loading in force, or the one that governs every search.
    pub fn loading(&self) -> Option<Loading> {
        match (&self.loadings[..], &self.governing[..]) {
            ([only], _) => Some(*only),
            (_, [(_, first), others @ ..]) => {
                first.filter(|_| others.iter().all(|(_, own)| own == first))
            }
            _ => None,
        }
    }

    /// Whether what the statement has read is of no one loading.
    pub fn is_mixed(&self) -> bool {
        self.loadings.len() > 1 && self.loading().is_none()
    }

    /// The one loading that the statement at hand comes of, by itself and through earlier results.
    pub fn cause(&self) -> Option<Option<Loading>> {
        let causes = self.causes();
        causes.first().copied().filter(|_| causes.len() == 1)
    }

    fn causes(&self) -> Sources {
        let used = self.used.iter().flat_map(|(name, _)| &self.causes[name]);
        let own = self
            .loading()
            .map_or_else(|| self.stated(), |own| [Some(own)].into());
        used.copied()
            .chain(own.into_iter().filter(|_| self.has_read))
            .collect()
    }

    /// What the statement at hand, and the earlier results that it uses, have read the solution under.
    fn sources(&self) -> Sources {
        let used = self.used.iter().flat_map(|(name, _)| &self.results[name]);
        let own = self.stated().into_iter().filter(|_| self.has_read);
        used.copied().chain(own).collect()
    }

    fn stated(&self) -> Sources {
        match self.loadings.is_empty() {
            true => [None].into(),
            false => self.loadings.iter().copied().map(Some).collect(),
        }
    }

    fn note(&mut self, more: Asked) {
        if self.is_shown {
            let asked = self
                .asked
                .entry(self.loadings.first().copied())
                .or_default();
            asked.forces |= more.forces;
            asked.displacements |= more.displacements;
        }
    }

    /// Only the fields of a solution can be read for every loading at once.
    pub fn admit(&self, function: Function) -> Result<()> {
        use Function::{Axial, Deflection, Moment, Rotation, Shear, Slope, Sway};
        match !self.is_general
            || matches!(
                function,
                Axial | Deflection | Moment | Rotation | Shear | Slope | Sway
            ) {
            true => Ok(()),
            false => Err(Diagnostic::unplaced("this needs one loading")),
        }
    }

    /// Puts `loadings` in force for a new statement.
    pub fn start(&mut self, loadings: Vec<Loading>) {
        (self.loadings, self.has_read, self.has_read_several) = (loadings, false, false);
        self.governing.clear();
        self.used.clear();
        self.again.clear();
    }

    /// Makes `name` a result of the statement at hand.
    pub fn fix(&mut self, name: &Name) {
        let sources = self.sources();
        self.causes.insert(name.clone(), self.causes());
        self.results
            .extend((!sources.is_empty()).then(|| (name.clone(), sources)));
    }
}

impl Evaluator<'_> {
    /// Puts in force what the statement at `span` is under.
    pub fn enter(&mut self, span: Span) -> Result<()> {
        let names = self.context.tree.loadings.under.get(&span);
        let loadings = self
            .context
            .problem
            .cases
            .under(names.map_or(&[], Vec::as_slice))?;
        self.under.start(loadings);
        Ok(())
    }

    /// Refuses an `under` that could only be meant for an earlier result, which it does not change.
    pub fn leave(&mut self) -> Result<()> {
        let Under {
            loadings,
            has_read,
            used,
            results,
            ..
        } = &self.under;
        if loadings.is_empty() {
            return Ok(());
        }
        let (stated, wanted) = (self.under.stated(), self.names_of(loadings));
        let has_effect = *has_read || used.iter().any(|(name, _)| results[name] == stated);
        for (name, span) in used {
            let found: Option<Vec<Loading>> = results[name].iter().copied().collect();
            let how = found
                .as_ref()
                .map_or("with every load acting once".to_owned(), |own| {
                    format!("under {}", self.names_of(own))
                });
            let message = format!("`{name}` was found {how}, and keeps that value under {wanted}");
            let hint =
                format!("put the `under` on the line that finds `{name}`, or define it with `let`");
            match (has_effect, found) {
                (false, _) => return Err(Diagnostic::at(*span, message).hint(hint)),
                (true, None) => self
                    .warnings
                    .push(Diagnostic::warning(*span, message).hint(hint)),
                (true, Some(_)) => {}
            }
        }
        Ok(())
    }

    fn names_of(&self, loadings: &[Loading]) -> String {
        listed(
            loadings
                .iter()
                .map(|own| self.context.problem.cases.name(*own)),
        )
    }

    /// Notes that the statement at hand is about to read the solution.
    pub fn begin_reading(&mut self, more: Asked) -> Result<()> {
        self.under.has_read = !self.context.problem.cases.is_empty();
        if self.under.loadings.len() < 2 {
            self.under.note(more);
            return Ok(());
        }
        self.under.has_read_several = true;
        let names = self.names_of(&self.under.loadings);
        Err(
            Diagnostic::unplaced(format!("this has a value under each of {names}"))
                .hint("for the worst of them, put it inside `max(…)` or `min(…)`")
                .hint("for each of them, write a line with one name after `under`"),
        )
    }

    /// `value`, which is read from the solution, under the loading in force.
    pub fn loaded(&self, value: Value) -> Result<Value> {
        let mut factors = self
            .context
            .problem
            .cases
            .factors(self.under.loadings.first().copied());
        factors.retain(|(factor, _)| value.depends_on(factor));
        match factors.is_empty() || self.under.is_general {
            true => Ok(value),
            false => Ok(value.substitute_all(&factors, self.known())?),
        }
    }

    /// Whether a patterned load or a train acts under the loading in force.
    pub fn is_patterned(&self) -> bool {
        let (problem, loading) = (self.context.problem, self.under.loadings.first().copied());
        let acts = |case: usize| !problem.cases.factor(case, loading).is_zero();
        let of_trains = (problem.trains.iter()).map(|own| problem.cases.of_statement(own.span));
        let of_patterns = (problem.load_factors.keys()).map(|LoadCase::Pattern(_, case)| *case);
        of_patterns
            .chain(of_trains)
            .any(|case| case.is_none_or(acts))
    }

    /// Notes the `let` at hand, which has given `name` the value of `expr`.
    pub fn note_definition(&mut self, name: &Name, expr: &Expr) {
        if self.under.has_read && self.under.loadings.is_empty() {
            let definition = (expr.clone(), self.names.clone());
            self.under.definitions.insert(name.clone(), definition);
        } else {
            self.under.fix(name);
        }
    }

    /// The value of `name`, if that is not the one that it got on its own line.
    pub fn value_under(&mut self, name: &Name, span: Span) -> Result<Option<Value>> {
        if self.under.results.contains_key(name)
            && self.under.used.iter().all(|(own, _)| own != name)
        {
            self.under.used.push((name.clone(), span));
        }
        let Some(definition) = self.under.definitions.get(name) else {
            return Ok(None);
        };
        if self.under.loadings.is_empty() {
            self.begin_reading(Asked::ALL)?;
            return Ok(None);
        }
        let key = (name.clone(), self.under.loadings.clone());
        if !self.under.again.contains_key(&key) {
            let (expr, names) = definition.clone();
            let outer = std::mem::replace(&mut self.names, names);
            let found = self.apart(&expr);
            self.names = outer;
            let found = found.map_err(|refusal| refusal.label(span, "it is used here"))?;
            self.under.again.insert(key.clone(), found);
        }
        let (value, bounds) = self.under.again[&key].clone();
        (bounds.into_iter()).try_for_each(|bound| self.domain.need(bound, span))?;
        Ok(Some(value))
    }

    /// Does the `work` of a statement that is true or false: once if its searches take in all the
    /// loadings in force, and else under each of them.
    pub fn under_each<T>(&mut self, work: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        match work(self) {
            Err(_) if self.under.has_read_several => {}
            outcome => return Ok(vec![outcome?]),
        }
        let all = self.under.loadings.clone();
        let each = all.iter().map(|&loading| {
            self.start_statement();
            self.under.start(vec![loading]);
            work(self)
        });
        let outcomes = each.collect();
        self.under.loadings = all;
        outcomes
    }

    /// Whether `name` keeps a value that rests on other loads than those in force.
    pub fn is_of_other_loads(&self, name: &Name) -> bool {
        (self.under.results.get(name)).is_some_and(|own| *own != self.under.stated())
    }

    /// Those of the loadings in force that may govern the search that `prepare` gives. The solution
    /// is linear in the cases, so floats rule out most loadings at the cost of one curve for each case.
    pub fn contenders(
        &mut self,
        goal: Goal,
        prepare: impl FnOnce(&mut Self) -> Result<Search>,
    ) -> Vec<Loading> {
        let all = self.under.loadings.clone();
        if all.len() < 2
            || !matches!(goal, Goal::Extreme(_) | Goal::Place(_))
            || !self.context.wholes.is_empty()
        {
            return all;
        }
        let cases = &self.context.problem.cases;
        let numbers = |loading: &Loading| {
            cases
                .factors(Some(*loading))
                .into_iter()
                .map(|own| own.1)
                .collect()
        };
        let sets: Vec<Vec<Value>> = all.iter().map(numbers).collect();
        let factors = Vec::from_iter(cases.factors(None).into_iter().map(|own| own.0));
        let earlier = (
            std::mem::take(&mut self.under.asked),
            std::mem::take(&mut self.under.again),
        );
        (self.under.loadings, self.under.is_general) = (vec![all[0]], true);
        let mut contend = None;
        self.attempt(|own| {
            contend = prepare(own)
                .ok()
                .and_then(|search| own.contending_sets(&search, &factors, &sets));
            None::<()>
        });
        let read = self.under.asked.get(&Some(all[0])).copied();
        (self.under.asked, self.under.again) = earlier;
        // The page shows what was asked under each loading, whether or not it governs.
        for &loading in all.iter().filter(|_| contend.is_some()) {
            self.under.loadings = vec![loading];
            read.into_iter().for_each(|read| self.under.note(read));
        }
        (self.under.loadings, self.under.is_general) = (all.clone(), false);
        let mut contend = contend.into_iter().flatten();
        all.into_iter()
            .filter(|_| contend.next() != Some(false))
            .collect()
    }

    /// The search for `goal` at `span`, over the several loadings in force too, of which only the
    /// `contenders` may govern. `search` does one under the loading that is then in force.
    pub fn search_over_loadings(
        &mut self,
        (goal, contenders): (Goal, Vec<Loading>),
        span: Span,
        search: impl Fn(&mut Self, Goal) -> Result<Value>,
    ) -> Result<Value> {
        let (Goal::Extreme(sense) | Goal::Place(sense) | Goal::Envelope(sense)) = goal else {
            return search(self, goal);
        };
        if self.under.loadings.len() < 2 {
            return search(self, goal);
        }
        let all = self.under.loadings.clone();
        // Only what the governing one has read and found is reported.
        let (outcomes, read) = (self.searches.outcomes.len(), self.goals.mark());
        let under = |own: &mut Self, loading: Loading, goal| {
            own.searches.outcomes.truncate(outcomes);
            own.goals.forget_since(read);
            own.under
                .again
                .retain(|(_, loadings), _| *loadings != [loading]);
            (own.under.loadings, own.under.is_one_of_several) = (vec![loading], true);
            let found = search(own, goal);
            (own.under.loadings, own.under.is_one_of_several) = (all.clone(), false);
            found.map_err(|refusal| {
                refusal.note(format!("this is under {}", own.names_of(&[loading])))
            })
        };
        let is_envelope = matches!(goal, Goal::Envelope(_));
        let compared = if is_envelope {
            goal
        } else {
            Goal::Extreme(sense)
        };
        let sign = Value::from(if sense == Extremum::Least { -1 } else { 1 });
        let (mut best, mut governing) =
            (under(self, contenders[0], compared)?, Some(contenders[0]));
        for &loading in &contenders[1..] {
            let value = under(self, loading, compared)?;
            let gain = (&value - &best) * &sign;
            let order = if is_envelope {
                None
            } else {
                self.sign_of(&gain, span)?
            };
            match order {
                Some(Ordering::Greater) => (best, governing) = (value, Some(loading)),
                Some(_) => {}
                None => {
                    (best, governing) = (
                        best + functions::bracket(&gain, 1, self.known())? * &sign,
                        None,
                    )
                }
            }
        }
        match (governing, goal) {
            (Some(last), Goal::Extreme(_)) if contenders.last() == Some(&last) => {}
            (Some(loading), _) => best = under(self, loading, goal)?,
            (None, Goal::Place(_)) => {
                let message = format!(
                    "which of {} governs depends on the symbols",
                    self.names_of(&all)
                );
                return Err(
                    Diagnostic::at(span, message).hint("give them numbers, or ask under one")
                );
            }
            (None, _) => self.searches.outcomes.truncate(outcomes),
        }
        self.under
            .governing
            .push((self.context.typed(span).to_owned(), governing));
        Ok(best)
    }

    /// The sign of `gain`. If it takes the given numbers to tell, the statement needs that sign.
    fn sign_of(&mut self, gain: &Value, span: Span) -> Result<Option<Ordering>> {
        /// How many terms the proof may study.
        const BUDGET: usize = 20_000;
        let may_choose = self.searches.chosen_cases.is_some();
        let numbers = if may_choose {
            self.given.numbers()
        } else {
            Vec::new()
        };
        let mut oracle = SignOracle::new(self.known().clone(), numbers, BUDGET);
        let sign = match oracle.compare(gain, &Value::zero()) {
            Ok(sign) => sign,
            Err(Undecided::Sign(_)) => return Ok(None),
            Err(_) => return Ok(gain.constant_sign()),
        };
        for bound in oracle.conditions().iter().map(Bound::positive) {
            (self.searches.chosen_cases.iter_mut()).for_each(|chosen| chosen.push(bound.clone()));
            self.domain.need(bound, span)?;
        }
        Ok(Some(sign))
    }

    /// Says in `finding`, which the statement at hand gives, what it is under.
    pub fn tell_loading(&mut self, finding: &mut Finding) {
        let (cases, under) = (&self.context.problem.cases, &self.under);
        let named = |loading: Loading| cases.name(loading).to_string();
        finding.under = under.loading().map(|own| cases.name(own).clone());
        let among = || Prose::list(cases.in_words(&under.loadings));
        match (under.loading(), &under.governing[..]) {
            (None, [])
                if under.has_read && !cases.combinations.is_empty() && !finding.is_default =>
            {
                finding
                    .remarks
                    .push("Every load acts once, with no factor.".into());
            }
            (_, []) => {}
            (Some(one), _) => {
                finding
                    .remarks
                    .push(prose!["Of ", among(), ", ", named(one), " governs."])
            }
            (None, all) if all.iter().all(|(_, own)| own.is_none()) => {
                finding
                    .remarks
                    .push(prose!["This is the worst of ", among(), "."]);
            }
            (None, all) => finding.remarks.extend(all.iter().map(|(question, own)| {
                let loading =
                    own.map_or_else(|| prose!["the worst of ", among()], |own| named(own).into());
                prose![Inline::Code(question.clone()), " is under ", loading, "."]
            })),
        }
        self.under.fix(&finding.name);
    }
}
