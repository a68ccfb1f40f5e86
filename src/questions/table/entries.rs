//! The exact value at each point of a table.

use super::Tabulator;
use super::axis::Range;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::limit_at;
use crate::algebra::error::AlgebraError;
use crate::algebra::value::{Side, Value, Variable};
use crate::budget::Forecast;
use crate::diagnostic::{Diagnostic, Fault, Result};
use crate::model::evaluate::Placed;
use crate::questions::domain::Bound;
use crate::questions::names::Meaning;
use crate::syntax::tree::Expr;

#[derive(Clone)]
pub enum Sides {
    Same(Value),
    /// On the lesser side and on the greater.
    Jump([Value; 2]),
}

pub struct Entries {
    pub rows: Vec<Vec<Sides>>,
    /// Whether given numbers went into them.
    pub are_at_given_numbers: bool,
}

/// A stretch of an axis, over which one formula serves.
#[derive(Clone, Copy)]
struct Run<'r> {
    range: &'r Range<'r>,
    points: &'r [Value],
    /// Whether its one point is put for the symbol before the expression is evaluated.
    is_pinned: bool,
}

/// The expression at the given numbers, and what is known where it holds.
struct Tabulated {
    value: Value,
    known: Assumptions,
    is_at_given_numbers: bool,
}

impl Sides {
    pub fn values(&self) -> &[Value] {
        match self {
            Self::Same(value) => std::slice::from_ref(value),
            Self::Jump(values) => values,
        }
    }

    /// These values with `point` for `symbol`.
    fn at(&self, symbol: &Variable, point: &Value, known: &Assumptions) -> Result<Self> {
        let limit = |value, side| limit_at(value, symbol, point, side, known);
        let found = match self {
            Self::Same(value) => match limit(value, None) {
                Err(AlgebraError::Jump) => [Side::Left, Side::Right].map(|s| limit(value, Some(s))),
                single => return Ok(Self::Same(single?)),
            },
            Self::Jump(values) => values.each_ref().map(|value| limit(value, None)),
        };
        match found {
            [Err(AlgebraError::Jump), _] | [_, Err(AlgebraError::Jump)] => Err(
                Diagnostic::unplaced("this entry jumps along both axes, and so has four values")
                    .hint("ask for one side, as in `shear(x, left)`"),
            ),
            [left, right] => Ok(Self::Jump([left?, right?])),
        }
    }
}

impl Tabulator<'_, '_> {
    /// One formula serves the whole table where there is one. An index is put in first, and so is
    /// a new variable for which the expression has no formula, as the `k` of `zero(moment(x), k)`.
    pub fn entries(&mut self, expr: &Expr, ranges: &[Range<'_>]) -> Result<Entries> {
        let is_index = |range: &Range<'_>| {
            matches!(range.symbol, Variable::Whole(_))
                && !self.context.problem.has_symbol(&range.symbol)
        };
        let is_new = |range: &Range<'_>| {
            matches!(
                self.evaluator.names.get(&range.axis.variable.value),
                Some(Meaning::Bound(_))
            )
        };
        let indices: Vec<bool> = ranges.iter().map(is_index).collect();
        let free: Vec<bool> = ranges.iter().map(|r| is_index(r) || is_new(r)).collect();
        self.evaluator.domain.assumptions = self.evaluator.given.assumptions.clone();
        match self.entries_in_runs(expr, ranges, &indices) {
            Err(refusal) if refusal.fault == Fault::Input && free != indices => {
                self.evaluator.domain.assumptions = self.evaluator.given.assumptions.clone();
                self.evaluator.domain.bounds.clear();
                self.entries_in_runs(expr, ranges, &free)
            }
            found => found,
        }
    }

    fn entries_in_runs(
        &mut self,
        expr: &Expr,
        ranges: &[Range<'_>],
        pinned: &[bool],
    ) -> Result<Entries> {
        let runs = |axis: usize| {
            let (range, is_pinned) = (&ranges[axis], pinned[axis]);
            let length = if is_pinned { 1 } else { range.points.len() };
            range.points.chunks(length).map(move |points| Run {
                range,
                points,
                is_pinned,
            })
        };
        let columns: Vec<Option<Run<'_>>> = match ranges.len() {
            1 => vec![None],
            _ => runs(1).map(Some).collect(),
        };
        let mut entries = Entries {
            rows: Vec::new(),
            are_at_given_numbers: false,
        };
        let mut forecast = Forecast::of(super::count(ranges));
        for rows in runs(0) {
            let mut band = vec![Vec::new(); rows.points.len()];
            for &columns in &columns {
                let body = self.body(expr, rows, columns)?;
                entries.are_at_given_numbers |= body.is_at_given_numbers;
                fill(&mut band, &body, rows, columns, &mut forecast).at(expr.span)?;
            }
            entries.rows.append(&mut band);
        }
        Ok(entries)
    }

    fn body(&mut self, expr: &Expr, rows: Run<'_>, columns: Option<Run<'_>>) -> Result<Tabulated> {
        let runs: Vec<Run<'_>> = columns.into_iter().chain([rows]).collect();
        let mut hidden = Vec::new();
        for run in runs.iter().filter(|run| run.is_pinned) {
            let name = &run.range.axis.variable.value;
            let pinned = Meaning::Place(run.points[0].clone());
            hidden.extend(
                (self.evaluator.names.insert(name.clone(), pinned)).map(|old| (name.clone(), old)),
            );
        }
        let evaluated = self.evaluator.apart(expr);
        for (name, meaning) in hidden {
            self.evaluator.names.insert(name, meaning);
        }
        let (value, mut bounds) = evaluated?;

        for run in &runs {
            bounds.extend(self.evaluator.domain.bounds_on(&run.range.symbol, &[]));
        }
        let mut known = self.evaluator.given.assumptions.clone();
        for bound in &bounds {
            self.admit_runs(bound, rows, columns)?;
            let gap = self.evaluator.given.put_into(&bound.gap())?;
            known = known.with_positive(&gap).unwrap_or(known);
        }
        let body = Tabulated {
            is_at_given_numbers: self.evaluator.given.bears_on(&value),
            value: self.evaluator.given.put_into(&value).at(expr.span)?,
            known,
        };
        let is_axis = |symbol: &Variable| runs.iter().any(|run| run.range.symbol == *symbol);
        match body.value.symbols().into_iter().find(|s| !is_axis(s)) {
            Some(symbol) if body.value.is_approximate() => {
                let symbol = Value::from(symbol);
                let message =
                    format!("this has only numerical values, and `{symbol}` has no number");
                Err(Diagnostic::at(expr.span, message)
                    .hint(format!("give it one, as in `given {symbol} = 1`")))
            }
            _ => Ok(body),
        }
    }

    /// Refuses points that break `bound`. What cannot be decided is needed from now on.
    fn admit_runs(&mut self, bound: &Bound, rows: Run<'_>, columns: Option<Run<'_>>) -> Result<()> {
        let moved = |side: &Value| self.evaluator.given.put_into(side);
        let start = Bound::new(&moved(&bound.lesser)?, &moved(&bound.greater)?);
        // A row's points may be written in the columns' symbol, which is then put in last.
        let order = match columns {
            Some(columns) if rows.range.depends_on(&columns.range.symbol) => vec![rows, columns],
            _ => columns.into_iter().chain([rows]).collect(),
        };
        // A pinned point is in the bound already, and is named only to tell the entry.
        let is_put_in =
            |run: &&Run<'_>| run.is_pinned && !start.gap().depends_on(&run.range.symbol);
        let pinned = order
            .iter()
            .filter(is_put_in)
            .map(|run| (run.range, &run.points[0]));
        let mut cases = vec![(start.clone(), pinned.collect::<Vec<_>>())];
        for run in order {
            let mut next = Vec::new();
            for (bound, places) in cases {
                let symbol = &run.range.symbol;
                if !bound.gap().depends_on(symbol) {
                    next.push((bound, places));
                    continue;
                }
                for point in run.critical_points(&bound.gap()) {
                    let moved =
                        |side: &Value| side.substitute(symbol, point, self.evaluator.known());
                    let bound = Bound::new(&moved(&bound.lesser)?, &moved(&bound.greater)?);
                    next.push((bound, [&places[..], &[(run.range, point)]].concat()));
                }
            }
            cases = next;
        }
        for (moved, places) in cases {
            self.evaluator
                .domain
                .need(moved, rows.range.span())
                .map_err(|_| self.outside(bound, &places))?;
        }
        Ok(())
    }

    fn outside(&self, bound: &Bound, places: &[(&Range<'_>, &Value)]) -> Diagnostic {
        let needed = format!("{} <= {}", bound.lesser, bound.greater);
        if places.is_empty() {
            return Diagnostic::unplaced(format!(
                "this needs {needed}, which the given numbers break"
            ));
        }
        let refusal =
            Diagnostic::unplaced(format!("the result does not hold where {}", named(places)))
                .note(format!("it is derived for {needed}"))
                .hint(match places {
                    [(one, _), (other, _)] => format!(
                        "a table has no blank entries: shorten a range, or write a table for each `{}`, with its own range of `{}`",
                        one.axis.variable.value, other.axis.variable.value
                    ),
                    _ => "shorten the range".to_owned(),
                });
        (places.iter()).fold(refusal, |refusal, (range, _)| {
            refusal.label(range.span(), "")
        })
    }
}

impl<'r> Run<'r> {
    /// The points at which `gap` may be least: the ends, if it is linear.
    fn critical_points(self, gap: &Value) -> Vec<&'r Value> {
        let coefficients = gap.coefficients_in(&self.range.symbol);
        match self.points {
            [first, .., last] if coefficients.is_some_and(|all| all.len() <= 2) => {
                vec![first, last]
            }
            all => all.iter().collect(),
        }
    }
}

/// Adds to each row of `band` its entries in `columns`. The row's point is put in last, so that a
/// jump that moves with both symbols is seen from the rows.
fn fill(
    band: &mut [Vec<Sides>],
    body: &Tabulated,
    rows: Run<'_>,
    columns: Option<Run<'_>>,
    forecast: &mut Forecast,
) -> Result<()> {
    let known = &body.known;
    let whole = Sides::Same(body.value.clone());
    let places: Vec<Option<(&Range<'_>, &Value)>> = match columns {
        Some(run) => run.points.iter().map(|p| Some((run.range, p))).collect(),
        None => vec![None],
    };
    for column in places {
        let along = match column {
            Some((range, point)) => (whole.at(&range.symbol, point, known)).map_err(|error| {
                error.note(format!("this is where {}", named(&[(range, point)])))
            })?,
            None => whole.clone(),
        };
        for (row, written) in band.iter_mut().zip(rows.points) {
            let point = match column {
                Some((range, point)) => written.substitute(&range.symbol, point, known)?,
                None => written.clone(),
            };
            let entry = along
                .at(&rows.range.symbol, &point, known)
                .map_err(|error| {
                    let places = Vec::from_iter([(rows.range, written)].into_iter().chain(column));
                    error.note(format!("this is where {}", named(&places)))
                })?;
            row.push(entry);
            forecast.advance()?;
        }
    }
    Ok(())
}

/// "x = l/2 and c = 0".
fn named(places: &[(&Range<'_>, &Value)]) -> String {
    let each = places.iter();
    let each = each.map(|(range, point)| format!("{} = {point}", range.axis.variable.value));
    each.collect::<Vec<_>>().join(" and ")
}
