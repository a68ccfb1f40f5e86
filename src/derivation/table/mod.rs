//! `table`: an expression at each point of one or two axes.

mod axis;
mod cells;
mod entries;

use self::axis::Range;
use self::cells::Style;
use self::entries::Sides;
use super::names::Meaning;
use super::questions::Questions;
use super::report::{Answer, Axis, Entry, Finding, Tabulation};
use crate::algebra::formula::Formula;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::methods::working::Inline;
use crate::syntax::tree::Table;

/// The most entries that one table may have.
const MOST_ENTRIES: usize = 100_000;

impl Questions<'_> {
    pub(super) fn table(&mut self, table: &Table, span: Span) -> Result<()> {
        self.refuse_if_taken(&table.name)?;
        let symbols = self.axis_symbols(table)?;

        // An axis overrides the number that `given` has for its symbol.
        let others = self.given_without(&symbols)?;
        let all = std::mem::replace(&mut self.given, others);
        let tabulation = self.tabulate(table, symbols);
        self.given = all;

        let name = table.name.value.clone();
        self.findings.push(Finding {
            label: Formula::Symbol(name.clone()),
            name: name.clone(),
            meaning: Some(Inline::Code(self.text[table.value.span.range()].to_owned()).into()),
            remarks: self.remarks_on_bounds(),
            span,
            is_default: false,
            answer: Answer::Table(Box::new(tabulation?)),
        });
        self.names.insert(name, Meaning::Table(table.name.span));
        Ok(())
    }

    fn tabulate(&mut self, table: &Table, symbols: Vec<Variable>) -> Result<Tabulation> {
        let ranges = (table.axes.iter().zip(symbols))
            .map(|(axis, symbol)| self.range(axis, symbol))
            .collect::<Result<Vec<Range<'_>>>>()?;
        if let [rows, columns] = &ranges[..] {
            axis::refuse_if_circular(rows, columns)?;
            if rows.points.len() * columns.points.len() > MOST_ENTRIES {
                return Err(too_large(rows.span().to(columns.span())));
            }
        }
        let values = self.entries(&table.value, &ranges)?;

        let scale = self.scale_of(table.value.span, table.unit.as_ref());
        let style = Style::of_entries(table.style, &values, &ranges, &scale);
        let cell = |value: Value| self.cell(value * &scale.factor, style);
        let entry = |sides: Sides| {
            Ok(match sides {
                Sides::Same(value) => Entry::Single(Box::new(cell(value)?)),
                Sides::Jump([left, right]) => Entry::Jump(Box::new([cell(left)?, cell(right)?])),
            })
        };
        let rows = values.rows.into_iter();
        let entries = rows.map(|row| row.into_iter().map(entry).collect());
        Ok(Tabulation {
            entries: entries.collect::<Result<_>>()?,
            rows: self.shown_axis(&ranges[0])?,
            columns: ranges.get(1).map(|r| self.shown_axis(r)).transpose()?,
            unit: scale.unit,
        })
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

fn too_large(span: Span) -> Diagnostic {
    let message = format!("this table passes the limit of {MOST_ENTRIES} entries");
    Diagnostic::at(span, message).hint("take a longer step, or a shorter range")
}
