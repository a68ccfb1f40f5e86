//! How a table writes its values: as fractions or as decimals.

use super::Tabulator;
use super::axis::Range;
use super::entries::{Entries, Sides};
use crate::algebra::enclosure::Decimal;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::derivation::{Cell, Entry, Expression, Number, Tabulation};
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;
use crate::questions::measure::Scale;
use crate::questions::results::number::number;
use crate::syntax::tree::TableStyle;

#[derive(Clone, Copy)]
pub enum Style {
    Exact,
    /// Numbers as decimals, and formulas as they are.
    Numerical,
    /// The coefficients of formulas too.
    Decimals {
        places: Option<u32>,
    },
}

impl Style {
    pub fn of_entries(
        stated: Option<TableStyle>,
        entries: &Entries,
        ranges: &[Range<'_>],
        scale: &Scale,
    ) -> Self {
        let mut values = entries.rows.iter().flatten().flat_map(Sides::values);
        let is_irrational = |value: &Value| value.is_constant() && value.as_rational().is_none();
        match stated {
            Some(TableStyle::Fractions) => Self::Exact,
            Some(TableStyle::Decimals { places }) => Self::Decimals { places },
            None if scale.unit.is_some() || ranges.iter().any(|range| range.is_decimal) => {
                Self::Numerical
            }
            None if entries.are_at_given_numbers || values.any(is_irrational) => Self::Numerical,
            None => Self::Exact,
        }
    }

    pub fn of_axis(range: &Range<'_>) -> Self {
        match range.is_decimal {
            true => Self::Decimals { places: None },
            false => Self::Exact,
        }
    }
}

impl Tabulator<'_, '_> {
    pub fn cell(&self, value: Value, style: Style) -> Result<Cell> {
        self.evaluator.refuse_if_open(&value)?;
        let number = number(&value)?;
        let formula = match (&number, style) {
            (Some(number), Style::Decimals { places }) => decimal(&value, number, places)?,
            (Some(number), Style::Numerical) => decimal(&value, number, None)?,
            (Some(number), _) if value.is_approximate() => decimal(&value, number, None)?,
            (None, Style::Decimals { places }) if value.is_monomial() => {
                self.with_decimal_coefficient(&value, places)?
            }
            (Some(_), Style::Exact) => Layout::default().formula(&value),
            _ => self.context.plain_formula(&value),
        };
        Ok(Cell {
            expression: Expression { value, formula },
            number,
        })
    }

    /// A `table` of numbers in the digits and the unit of the page, unless it has its own style.
    pub fn reading(&self, table: &Tabulation, style: Style, scale: &Scale) -> Option<Tabulation> {
        /// A longer table is for a program.
        const MOST_ENTRIES: usize = 10_000;
        let digits = &self.context.problem.digits;
        let is_free = matches!(style, Style::Numerical | Style::Decimals { places: None });
        let count: usize = table.entries.iter().map(Vec::len).sum();
        (digits.is_set() && is_free && count <= MOST_ENTRIES).then_some(())?;
        let (page, mut reading) = (self.context.on_the_page(scale), table.clone());
        let factor = page.factor.over(&scale.factor).ok()?;
        for entry in reading.entries.iter_mut().flatten() {
            let cells = match entry {
                Entry::Single(cell) => std::slice::from_mut(&mut **cell),
                Entry::Jump(cells) => &mut cells[..],
            };
            for Cell { expression, number } in cells {
                number.as_ref()?;
                expression.formula = digits.decimal(&(&expression.value * &factor))?.0;
            }
        }
        reading.unit = page.unit;
        Some(reading)
    }

    /// 0.0130 qL⁴/EI.
    fn with_decimal_coefficient(&self, value: &Value, places: Option<u32>) -> Result<Formula> {
        let terms = value.collect_by(|variable| !variable.is_constant());
        let [(symbols, coefficient)] = &terms[..] else {
            return Ok(self.context.plain_formula(value));
        };
        let Some(number) = number(coefficient)? else {
            return Ok(self.context.plain_formula(value));
        };
        let times = |size| match self.context.plain_formula(symbols) {
            Formula::Fraction(above, below) => Formula::product([size, *above]).over(*below),
            symbols => Formula::product([size, symbols]),
        };
        Ok(match decimal(coefficient, &number, places)? {
            Formula::Negative(size) => times(*size).negated(),
            size => times(size),
        })
    }
}

fn decimal(value: &Value, number: &Number, places: Option<u32>) -> Result<Formula> {
    let Some(places) = places else {
        return Ok(Formula::decimal(&number.decimal));
    };
    let rounded = match value.as_rational() {
        Some(exact) => Some(Decimal::fixed(exact, places as i32)),
        None => value.refine(|enclosure| enclosure.fixed(places as i32))?,
    };
    rounded.as_ref().map(Formula::decimal).ok_or_else(|| {
        Diagnostic::unplaced(format!("an entry is not known to {places} decimals"))
            .hint("ask for fewer")
    })
}
