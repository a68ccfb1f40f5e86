//! The forces in the bars of a truss or a frame, as one table.

use std::cmp::Ordering;

use super::Defaults;
use super::design_values::Effect;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, prose};
use crate::mechanics::Solved;
use crate::mechanics::frame::Solution;
use crate::methods::goals::Quantity;
use crate::model::Field;
use crate::model::frame::Member;
use crate::model::units::Kind;
use crate::notation::formula::Formula;
use crate::notation::layout::Role;
use crate::questions::results::summary::Columns;

/// A longer formula would not fit in a row, and stands on lines of its own.
const LARGEST_CELL: usize = 40;

impl Defaults<'_, '_> {
    pub fn add_table_of_bar_forces(&mut self, solution: &Solution<'_>) -> Result<()> {
        let first = self.results.findings.len();
        let rows = self.add_bar_forces(solution)?;
        if let Some(table) = self.table_of_bar_forces(&rows) {
            let covers = self.names(rows.iter().map(|(_, finding)| *finding));
            self.results.summarise(first, vec![table], covers);
        }
        Ok(())
    }

    /// Returns the bars that have one force, each with its finding.
    pub fn add_bar_forces<'f>(
        &mut self,
        solution: &Solution<'f>,
    ) -> Result<Vec<(&'f Member, usize)>> {
        let mut rows = Vec::new();
        for (index, bar) in solution
            .frame
            .members
            .iter()
            .enumerate()
            .filter(|(_, own)| own.is_bar)
        {
            let (name, length) = (format!("N_{}", bar.name), bar.length().clone());
            let words = prose!["tension in ", Formula::Symbol(bar.name.clone())];
            let known = self
                .context
                .standing
                .with_between(&Value::coordinate(), [&Value::zero(), &length]);
            let value = Solved::Frame(solution).along(index, Field::Axial, &known)?;
            let value = self.evaluator.loaded(value)?;
            // Under loads along a bar its force varies, and with a pattern it has a range.
            if value.depends_on(&Variable::Coordinate)
                || self.context.refuse_if_patterned(&value).is_err()
            {
                let call = format!("axial({}, x)", bar.name);
                self.add_default_extremes(&Effect {
                    value,
                    stem: name,
                    call,
                    words,
                    kind: Kind::FORCE,
                    length,
                })?;
                continue;
            }
            let (finding, value) = (
                self.results.findings.len(),
                self.evaluator.read(Quantity::Axial(index), value),
            );
            self.add_default(&name, words, Kind::FORCE, Ok(value))?;
            rows.extend((finding < self.results.findings.len()).then_some((bar, finding)));
        }
        Ok(rows)
    }

    /// `rows` are the bars, each with its finding.
    fn table_of_bar_forces(&self, rows: &[(&Member, usize)]) -> Option<Block> {
        (rows.len() > 1).then_some(())?;
        let findings: Vec<usize> = rows.iter().map(|(_, finding)| *finding).collect();
        let values: Vec<Option<Value>> = findings
            .iter()
            .map(|own| self.value_of(*own).cloned())
            .collect();
        let (mut table, scale) = (
            Columns::default(),
            self.context.scale(Some(Kind::FORCE), None),
        );
        table.words(
            "Bar",
            rows.iter()
                .map(|(bar, _)| Formula::Symbol(bar.name.clone()).into()),
        );
        let head = || prose!["Force ", Formula::symbol("N")];
        if !self.are_numbers(&findings) {
            let formulas = findings.iter().map(|own| {
                let formula = &self.quantity(*own)?.expression.formula;
                (formula.size() <= LARGEST_CELL).then(|| Prose::from(formula.clone()))
            });
            table.words(head(), formulas.collect::<Option<Vec<_>>>()?);
        }
        let given = &self.evaluator.given;
        let has_number = |own: &Value| given.put_into(own).is_ok_and(|own| own.is_constant());
        let is_whole = |own: &Value| own.as_integer().is_some();
        if self.are_numbers(&findings)
            || values.iter().flatten().all(has_number) && !values.iter().flatten().all(is_whole)
        {
            let head = if self.are_numbers(&findings) {
                head()
            } else {
                "Value".into()
            };
            table.numbers(head, &values, &scale, self.evaluator)?;
        }

        // Where loads are symbols, the state is that under positive ones.
        let loads = self
            .context
            .problem
            .symbols
            .iter()
            .filter(|(_, role)| matches!(role, Role::Load | Role::Movement));
        let loads: Vec<Value> = loads
            .map(|(symbol, _)| symbol.into())
            .filter(|own| !has_number(own))
            .collect();
        let known = loads.iter().fold(given.assumptions.clone(), |known, load| {
            known.with_positive(load).unwrap_or(known)
        });
        let states = values.iter().map(|value| {
            match value
                .as_ref()
                .and_then(|own| known.sign(&given.put_into(own).ok()?))
            {
                Some(Ordering::Greater) => "tension".into(),
                Some(Ordering::Less) => "compression".into(),
                Some(Ordering::Equal) => "no force".into(),
                None => Prose::default(),
            }
        });
        table.words("State", states);
        let mut caption = Prose::from("Bar forces, with tension positive.");
        if !loads.is_empty() {
            let names = loads.iter().map(|own| self.context.layout.formula(own));
            caption.push(prose![
                " The state is for positive ",
                Prose::list(names),
                "."
            ]);
        }
        Some(table.table(Some(caption)))
    }
}
