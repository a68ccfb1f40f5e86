//! The worst that patterned loads and trains do to one quantity, and the columns that say so.

use std::cmp::Ordering;

use super::Defaults;
use super::design_values::slight;
use crate::algebra::extremes::{Extremum, Goal, Peak, Undecided};
use crate::algebra::piecewise::Switch;
use crate::algebra::value::{Side, Value, Variable};
use crate::document::text::{Prose, prose};
use crate::model::beam::{Bay, heading_in_words};
use crate::model::units::Kind;
use crate::model::{LoadCase, Structure};
use crate::notation::formula::Formula;
use crate::questions::results::summary::Columns;
use crate::questions::searches::Search;

/// A design value that takes more steps to prove case by case is left out of its table.
const STEPS_BY_CASES: u64 = 2_000_000;

/// An extreme, at the given numbers.
#[derive(Clone)]
pub struct Worst {
    pub value: Value,
    pub at: Option<Value>,
    /// The bays that are loaded for it, if some make a difference.
    pub loaded: Option<String>,
    /// The position of the train's first force, and its heading. `None` inside if it is off the beam.
    train: Option<Option<(Value, Side)>>,
}

/// What an extreme ranges over, beside patterns and positions of a train.
pub enum Over<'v> {
    /// With the side that a force right at some place counts on.
    OneSection(Option<(&'v Value, Side)>),
    Sections([&'v Value; 2]),
}

/// The least and the greatest of one quantity.
pub type Range = [Worst; 2];

impl Defaults<'_, '_> {
    /// The extreme of all `values`, if it is found at little cost.
    pub fn worst(&mut self, values: &[Value], sense: Extremum, over: &Over<'_>) -> Option<Worst> {
        let (problem, evaluator) = (self.context.problem, &mut *self.evaluator);
        evaluator.start_statement();
        let loaded = values.iter().map(|own| evaluator.loaded(own.clone()).ok());
        let mut values: Vec<Value> = loaded.collect::<Option<_>>()?;
        values.dedup();
        let ends = match *over {
            Over::Sections(ends) => Some(ends),
            Over::OneSection(_) => None,
        };
        let asked = ("a design value".to_owned(), problem.header);
        let mut search = Search::unasked(values.pop()?, ends, Goal::Extreme(sense), asked);
        search.others = values;
        if let (&Over::OneSection(Some((place, side))), Some(train)) =
            (over, problem.trains.first())
        {
            for step in search.value.steps() {
                let switch = Switch::of(&step, &train.sweep.position, evaluator.known());
                let is_on = switch
                    .filter(|own| own.at == *place)
                    .map(|own| own.turns_on == (side == Side::Right));
                evaluator.sides.steps.extend(is_on.map(|own| (step, own)));
            }
        }
        // In symbols, cases that only the proof needs may all have the one answer.
        let value = match slight(evaluator, &search) {
            Err(Some(Undecided::Sign(_))) => {
                evaluator.try_search_within(&search, STEPS_BY_CASES)?.ok()?
            }
            found => found.ok()?,
        };
        let [case] = &evaluator.searches.outcomes.last()?.cases[..] else {
            return None;
        };
        let (given, peak) = (&evaluator.given, case.found.peak.as_ref()?);
        let Peak {
            at,
            assignment,
            placement,
            ..
        } = peak;

        let symbols = search.symbols();
        let switches = problem
            .load_factors
            .iter()
            .filter(|(_, own)| symbols.contains(own));
        let switches: Vec<(&LoadCase, &Variable)> = switches.collect();
        let bays = switches.iter().filter(|(_, own)| assignment.contains(own));
        let bays = bays.map(|(LoadCase::Pattern(bay, case), _)| {
            let is_shared = switches
                .iter()
                .any(|(LoadCase::Pattern(_, own), _)| own != case);
            let case = case
                .filter(|_| is_shared)
                .map(|own| format!(" ({})", problem.cases.cases[own].label()));
            let bay = match (bay, &problem.structure) {
                (Bay::Member(index), Structure::Frame(frame)) => {
                    frame.members[*index].name.to_string()
                }
                (Bay::Span(number) | Bay::Member(number), _) => number.to_string(),
                (Bay::LeftOverhang, _) => "left overhang".to_owned(),
                (Bay::RightOverhang, _) => "right overhang".to_owned(),
            };
            bay + &case.unwrap_or_default()
        });
        let bays = bays.collect::<Vec<_>>().join(", ");
        let train = self
            .context
            .trains_in(&search)
            .next()
            .zip(placement.as_ref());
        let train = train.map(|((_, train), own)| {
            Some((given.put_into(&own.lead(&train.sweep)?).ok()?, own.heading))
        });
        Some(Worst {
            value: evaluator.at_given_numbers(&value).ok()?,
            at: at.as_ref().and_then(|own| given.put_into(own).ok()),
            loaded: (!switches.is_empty()).then(|| {
                if bays.is_empty() {
                    "none".to_owned()
                } else {
                    bays
                }
            }),
            train,
        })
    }

    pub fn range(&mut self, value: &Value, over: &Over<'_>) -> Option<Range> {
        let mut worst = |sense| self.worst(std::slice::from_ref(value), sense, over);
        Some([worst(Extremum::Least)?, worst(Extremum::Greatest)?])
    }

    /// The end of `range` that is of the greater size.
    pub fn larger(&self, [least, greatest]: Range) -> Option<Worst> {
        let sign = self
            .evaluator
            .sign_as_loaded(&(&least.value + &greatest.value))?;
        Some(if sign == Ordering::Less {
            least
        } else {
            greatest
        })
    }

    /// A number as the page shows it, in the unit of its column.
    fn decimal(&self, value: &Value, kind: Kind) -> Option<Formula> {
        value.is_constant().then_some(())?;
        let scale = self.context.scale(Some(kind), None);
        Some(
            self.context
                .rounded(value, &scale, &self.evaluator.given)?
                .formula,
        )
    }

    fn head(&self, words: impl Into<Prose>, kind: Kind) -> Prose {
        let unit = self.context.scale(Some(kind), None).unit;
        let unit = unit.map(|own| format!(" ({})", own.in_words()));
        prose![words.into(), unit.unwrap_or_default()]
    }

    /// Adds a column of numbers, unless it has none. `None` if one of them has symbols.
    pub fn column_of_values(
        &self,
        table: &mut Columns,
        (head, kind): (impl Into<Prose>, Kind),
        values: impl IntoIterator<Item = Option<Value>>,
    ) -> Option<()> {
        let ranges = values
            .into_iter()
            .map(|own| own.map(|own| [own.clone(), own]));
        self.column_of_ranges(table, (head, kind), ranges)
    }

    /// The same for the least and the greatest of each quantity: "45.01 to 103.5".
    pub fn column_of_ranges(
        &self,
        table: &mut Columns,
        (head, kind): (impl Into<Prose>, Kind),
        ranges: impl IntoIterator<Item = Option<[Value; 2]>>,
    ) -> Option<()> {
        let cells = ranges.into_iter().map(|range| match range {
            None => Some(Prose::default()),
            Some([least, greatest]) if least == greatest => {
                Some(self.decimal(&least, kind)?.into())
            }
            Some([least, greatest]) => Some(prose![
                self.decimal(&least, kind)?,
                " to ",
                self.decimal(&greatest, kind)?
            ]),
        });
        add(table, self.head(head, kind), cells.collect::<Option<_>>()?);
        Some(())
    }

    /// Adds the columns that say which loads give each of `all`.
    pub fn columns_of_loads(&self, table: &mut Columns, all: &[Option<Worst>]) -> Option<()> {
        let head = match self.context.problem.structure {
            Structure::Frame(_) => "Loaded members",
            _ => "Loaded spans",
        };
        let loaded = all
            .iter()
            .map(|own| own.as_ref().and_then(|own| own.loaded.clone()));
        add(
            table,
            head.into(),
            loaded
                .map(|own| own.map(Prose::from).unwrap_or_default())
                .collect(),
        );
        let has_heading = self
            .context
            .problem
            .trains
            .iter()
            .any(|own| own.sweep.weights.len() > 1);
        let trains = all.iter().map(
            |own| match own.as_ref().and_then(|own| own.train.as_ref()) {
                None => Some(Prose::default()),
                Some(None) => Some("off the beam".into()),
                Some(Some((lead, heading))) => {
                    let heading =
                        has_heading.then(|| format!(", heading {}", heading_in_words(*heading)));
                    Some(prose![
                        self.decimal(lead, Kind::LENGTH)?,
                        heading.unwrap_or_default()
                    ])
                }
            },
        );
        add(
            table,
            self.head("First force at", Kind::LENGTH),
            trains.collect::<Option<_>>()?,
        );
        Some(())
    }
}

pub fn values_of(range: &Range) -> [Value; 2] {
    range.each_ref().map(|own| own.value.clone())
}

fn add(table: &mut Columns, head: Prose, cells: Vec<Prose>) {
    if cells.iter().any(|own| !own.0.is_empty()) {
        table.words(head, cells);
    }
}
