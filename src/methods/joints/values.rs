//! Values and tables of a joint model: exact where that is readable, and else rounded.

use super::Worksheet;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Block, Equation, Prose, Table};
use crate::methods::approximation::is_decimal;
use crate::methods::working::System;
use crate::notation::digits::USUAL;
use crate::notation::formula::{Comparison, Formula};
use crate::notation::rounding;

/// A number with more digits is shown rounded. In a table, a bare number soon is.
const MOST_DIGITS: usize = 12;
const MOST_DIGITS_IN_A_CELL: usize = 2;
const MOST_TERMS_WITH_SURDS: usize = 6;

/// Values, each row after its heading. `None` is a blank.
type Rows = Vec<(Prose, Vec<Option<Value>>)>;

/// A rounded value with more terms is not shown either.
const MOST_ROUNDED_TERMS: usize = 12;

impl Worksheet<'_> {
    /// `value` exactly if that is readable, else in decimals if those are.
    fn brief(&self, value: &Value) -> Result<Option<(Comparison, Formula)>> {
        if is_tidy(value) {
            return Ok(Some((Comparison::Equal, self.exact(value))));
        }
        let has_few_terms = || value.collect_by(|v| !v.is_constant()).len() <= MOST_ROUNDED_TERMS;
        let rounded = (is_decimal(value) && has_few_terms()).then(|| self.rounded(value));
        Ok(rounded
            .transpose()?
            .map(|formula| (Comparison::About, formula)))
    }

    /// Terms with and without the length of an inclined member read best apart: 3 EI/h + 4 EI/s.
    fn exact(&self, value: &Value) -> Formula {
        let is_length = |v: &Variable| v.as_root().is_some() && !v.is_constant();
        let mut below = value
            .denominator_sums()
            .flat_map(|(sum, _)| sum.variables());
        if below.any(is_length) {
            return self.working.formula(value);
        }
        let parts = value.collect_by(is_length).into_iter();
        Formula::sum(parts.map(|(roots, rest)| self.working.formula(&(roots * rest))))
    }

    fn rounded(&self, value: &Value) -> Result<Formula> {
        let formula =
            rounding::formula(value, self.working.digits.or(USUAL), self.working.layout())?;
        Ok(self.working.with_rigidities(formula))
    }

    /// `left = right`, checked. `None` if it is too long to show.
    pub fn equation(&self, left: &Value, right: &Value) -> Result<Option<Equation>> {
        self.working.check(left, right)?;
        let (Some((first, left)), Some((second, right))) = (self.brief(left)?, self.brief(right)?)
        else {
            return Ok(None);
        };
        let comparison = if first == second {
            first
        } else {
            Comparison::About
        };
        Ok(Some(left.compared(comparison, right).into()))
    }

    /// Shows that each symbol has its value, or says that the values are too long.
    pub fn show_values(&mut self, values: &[(Value, Value)]) -> Result<()> {
        let equations = values
            .iter()
            .map(|(symbol, value)| self.equation(symbol, value));
        match equations.collect::<Result<Option<Vec<Equation>>>>()? {
            Some(equations) if equations.is_empty() => {}
            Some(equations) => equations.into_iter().for_each(|own| self.working.show(own)),
            None => self
                .working
                .say("The formulas are too long to repeat here."),
        }
        Ok(())
    }

    pub fn show_table(&mut self, header: Vec<Prose>, rows: Rows) -> Result<()> {
        let table = self.table(header, rows)?;
        self.show_tables(table);
        Ok(())
    }

    /// Of tables that stand together, only the first that is rounded says so.
    pub fn show_tables(&mut self, tables: impl IntoIterator<Item = Table>) {
        let mut is_said = false;
        for mut table in tables {
            table
                .caption
                .take_if(|_| std::mem::replace(&mut is_said, true));
            self.working.add(Block::Table(table));
        }
    }

    /// A table of `rows`, unless a value is too long.
    pub fn table(&self, header: Vec<Prose>, rows: Rows) -> Result<Option<Table>> {
        let (mut is_rounded, mut section) = (false, Vec::new());
        let mut values = rows.iter().flat_map(|(_, values)| values.iter().flatten());
        let is_long = |number: &Value| {
            number.as_integer().is_none() && number.digits() > MOST_DIGITS_IN_A_CELL
        };
        let in_decimals = self.working.is_in_decimals
            || values.any(|value| value.is_constant() && is_long(value));
        for (heading, values) in rows {
            let mut row = vec![heading];
            for value in values {
                let cell = match &value {
                    None => None,
                    Some(number) if in_decimals && number.is_constant() => {
                        is_rounded |=
                            rounding::rounded(number, self.working.digits.or(USUAL))? != *number;
                        Some(self.rounded(number)?)
                    }
                    Some(value) => {
                        let Some((comparison, formula)) = self.brief(value)? else {
                            return Ok(None);
                        };
                        is_rounded |= comparison == Comparison::About;
                        Some(formula)
                    }
                };
                row.push(cell.map(Prose::from).unwrap_or_default());
            }
            section.push(row);
        }
        Ok(Some(Table {
            caption: is_rounded.then(|| {
                format!(
                    "Decimals are given to {} digits.",
                    self.working.digits.or(USUAL)
                )
                .into()
            }),
            header,
            sections: vec![section],
        }))
    }
}

pub(super) fn is_tidy(value: &Value) -> bool {
    let has_many_surds = value.has_atoms() && value.size() > MOST_TERMS_WITH_SURDS;
    let is_unwieldy = value.digits() > MOST_DIGITS || has_many_surds;
    System::is_printable(value) && !(is_unwieldy && is_decimal(value))
}
