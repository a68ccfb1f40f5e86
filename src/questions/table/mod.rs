//! `table`: an expression at each point of one or two axes.

mod axis;
mod cells;
mod entries;

use self::axis::Range;
use self::cells::Style;
use self::entries::Sides;
use super::context::Context;
use super::evaluator::Evaluator;
use super::names::Meaning;
use crate::algebra::value::Value;
use crate::budget::{self, Forecast};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::document::derivation::{Answer, Axis, Entry, Finding, Tabulation};
use crate::model::evaluate::is_elementary;
use crate::notation::formula::Formula;
use crate::syntax::tree::{Statement, Table};

/// The most entries that one table may have.
const MOST_ENTRIES: usize = 100_000;

/// The most that the tables of one problem may have together.
const MOST_ENTRIES_IN_ALL: usize = 1_000_000;

/// The memory of an entry or a point that is a short formula, with its exact value.
const BYTES_OF_A_CELL: usize = 1_200;

struct Tabulator<'e, 'a> {
    context: &'a Context<'a>,
    evaluator: &'e mut Evaluator<'a>,
}

pub fn finding(evaluator: &mut Evaluator<'_>, table: &Table, span: Span) -> Result<Finding> {
    let context = evaluator.context;
    Tabulator { context, evaluator }.finding(table, span)
}

impl Tabulator<'_, '_> {
    fn finding(&mut self, table: &Table, span: Span) -> Result<Finding> {
        self.evaluator.names.refuse_if_taken(&table.name)?;
        self.refuse_if_too_many_entries(table)?;
        let tabulation = self.over_ranges(table, |own, ranges| own.tabulate(table, ranges));

        let name = table.name.value.clone();
        let finding = Finding {
            label: Formula::Symbol(name.clone()),
            name: name.clone(),
            meaning: Some(self.context.meaning(&table.value)),
            caption: table.caption.clone(),
            under: None,
            remarks: self.evaluator.remarks_on_bounds(),
            span,
            is_default: false,
            answer: Answer::Table(Box::new(tabulation?)),
        };
        self.evaluator
            .names
            .insert(name, Meaning::Table(table.name.span));
        Ok(finding)
    }

    /// Does `work` on the ranges of `table`. An axis overrides the number that `given` has for its symbol.
    fn over_ranges<T>(
        &mut self,
        table: &Table,
        work: impl FnOnce(&mut Self, &[Range<'_>]) -> Result<T>,
    ) -> Result<T> {
        let symbols = self.axis_symbols(table)?;
        let others = self.evaluator.given.without(self.context, &symbols)?;
        let all = std::mem::replace(&mut self.evaluator.given, others);
        let ranges = (table.axes.iter().zip(symbols))
            .map(|(axis, symbol)| self.range(axis, symbol))
            .collect::<Result<Vec<Range<'_>>>>();
        let outcome = ranges.and_then(|ranges| work(self, &ranges));
        self.evaluator.given = all;
        outcome
    }

    /// Counts all the tables when the first is reached, so that too many are refused before any is
    /// worked out. One whose range is not known yet is left to the limits on work and memory.
    fn refuse_if_too_many_entries(&mut self, first: &Table) -> Result<()> {
        let tables = self
            .context
            .tree
            .statements
            .iter()
            .filter_map(|line| match &line.value {
                Statement::Table(table) => Some(table),
                _ => None,
            });
        let tables: Vec<&Table> = tables.collect();
        if tables.len() < 2 || !std::ptr::eq(tables[0], first) {
            return Ok(());
        }
        let (mut entries, mut points) = (0, 0);
        for table in tables {
            let mut ends = table
                .axes
                .iter()
                .flat_map(|axis| [&axis.from, &axis.to].into_iter().chain(&axis.step));
            if !ends.all(is_elementary) {
                continue;
            }
            let sizes = self.over_ranges(table, |_, ranges| {
                Ok(ranges
                    .iter()
                    .map(|own| own.points.len())
                    .collect::<Vec<_>>())
            });
            self.evaluator.start_statement();
            if let Ok(sizes) = sizes {
                entries += sizes.iter().product::<usize>().min(MOST_ENTRIES);
                points += sizes.iter().sum::<usize>();
            }
            if entries > MOST_ENTRIES_IN_ALL {
                let message = format!(
                    "with this one, the tables pass the limit of {MOST_ENTRIES_IN_ALL} entries in all"
                );
                return Err(Diagnostic::at(table.name.span, message)
                    .hint("take longer steps, or fewer tables"));
            }
        }
        if entries > MOST_ENTRIES {
            budget::reserve((entries + points) * BYTES_OF_A_CELL)?;
        }
        Ok(())
    }

    fn tabulate(&mut self, table: &Table, ranges: &[Range<'_>]) -> Result<Tabulation> {
        if let [rows, columns] = ranges {
            axis::refuse_if_circular(rows, columns)?;
            if count(ranges) > MOST_ENTRIES {
                return Err(too_large(rows.span().to(columns.span())));
            }
        }
        let values = self.entries(&table.value, ranges)?;

        let scale = self
            .context
            .scale_of_question(&table.value, table.unit.as_ref());
        let style = Style::of_entries(table.style, &values, ranges, &scale);
        let cell = |value: Value| self.cell(value * &scale.factor, style);
        let width = ranges.get(1).map_or(1, |columns| columns.points.len());
        budget::foresee(count(ranges), |index| {
            let (Sides::Same(value) | Sides::Jump([value, _])) =
                &values.rows[index / width][index % width];
            // An entry that is refused is met again in its turn.
            cell(value.clone()).ok();
        })?;
        let mut forecast = Forecast::of(count(ranges));
        let mut entry = |sides: Sides| {
            forecast.advance()?;
            Ok(match sides {
                Sides::Same(value) => Entry::Single(Box::new(cell(value)?)),
                Sides::Jump([left, right]) => Entry::Jump(Box::new([cell(left)?, cell(right)?])),
            })
        };
        let rows = values.rows.into_iter();
        let entries = rows.map(|row| row.into_iter().map(&mut entry).collect());
        let mut tabulation = Tabulation {
            entries: entries.collect::<Result<_>>()?,
            rows: self.shown_axis(&ranges[0])?,
            columns: ranges.get(1).map(|r| self.shown_axis(r)).transpose()?,
            unit: scale.unit.clone(),
            reading: None,
        };
        tabulation.reading = self.reading(&tabulation, style, &scale).map(Box::new);
        Ok(tabulation)
    }

    fn shown_axis(&self, range: &Range<'_>) -> Result<Axis> {
        let style = Style::of_axis(range);
        let points = range.points.iter();
        let cells = points.map(|point| self.cell(point * &range.scale.factor, style));
        Ok(Axis {
            symbol: range.symbol.clone(),
            points: cells.collect::<Result<_>>()?,
            unit: range.scale.unit.clone(),
        })
    }
}

fn count(ranges: &[Range<'_>]) -> usize {
    ranges.iter().map(|range| range.points.len()).product()
}

fn too_large(span: Span) -> Diagnostic {
    let message = format!("this table passes the limit of {MOST_ENTRIES} entries");
    Diagnostic::at(span, message).hint("take a longer step, or a shorter range")
}
