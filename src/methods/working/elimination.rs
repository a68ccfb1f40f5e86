//! Solving a few linear equations as one would with a pencil: by substitution, the simplest first.

use super::Working;
use crate::algebra::functions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Inline, Prose, prose};

/// An equation that has been shown: the value that it says is zero, and the way to cite it.
#[derive(Clone, Debug)]
pub struct Cited {
    pub zero: Value,
    pub citation: Inline,
}

/// An equation that waits to be used, and what has been put into it so far.
struct Row {
    form: Form,
    citation: Inline,
    substituted: Vec<Inline>,
}

impl Working {
    /// Shows how `equations` give `unknowns`, and returns their values in the same order.
    /// Of two that are as easy to eliminate, the earlier goes first.
    pub fn eliminate(&mut self, equations: &[Cited], unknowns: &[Variable]) -> Result<Vec<Value>> {
        let failure = || Diagnostic::internal("the working's equations do not give its unknowns");
        let rows = equations.iter().map(|equation| {
            Some(Row {
                form: Form::of(&equation.zero, unknowns)?,
                citation: equation.citation.clone(),
                substituted: Vec::new(),
            })
        });
        let mut rows: Vec<Row> = rows.collect::<Option<_>>().ok_or_else(failure)?;
        let mut values: Vec<Value> = unknowns.iter().map(Value::from).collect();
        let mut pivots = Vec::new();
        while pivots.len() < unknowns.len() {
            let (row, unknown, reciprocal) = simplest_pivot(&rows)?.ok_or_else(failure)?;
            let row = rows.remove(row);
            let solved = Form::unknown(unknown).plus_multiple(&-reciprocal, &row.form);
            let citation = self.show_solved(&row, &values, unknown, &solved)?;
            for other in &mut rows {
                let terms = other.form.terms().iter();
                if let Some((_, multiple)) = terms.clone().find(|(index, _)| *index == unknown) {
                    let change = solved.minus(&Form::unknown(unknown));
                    other.form = other.form.plus_multiple(multiple, &change);
                    other.substituted.push(citation.clone());
                }
            }
            pivots.push((unknown, solved, citation));
        }

        if pivots
            .iter()
            .any(|(_, solved, _)| !solved.terms().is_empty())
        {
            self.say("Going back gives the rest.");
        }
        for (unknown, solved, citation) in pivots.into_iter().rev() {
            let value = solved.at(&values);
            if !solved.terms().is_empty() {
                let equation = self.equation(&values[unknown], &value)?;
                self.show(equation.remarked(prose!["from ", citation]));
            }
            values[unknown] = value;
        }
        Ok(values)
    }

    /// Shows `row` as it now stands, if it has changed, and then solved for `unknown`.
    fn show_solved(
        &mut self,
        row: &Row,
        symbols: &[Value],
        unknown: usize,
        solved: &Form,
    ) -> Result<Inline> {
        let mut source = prose!["from ", row.citation.clone()];
        if !row.substituted.is_empty() {
            let constant = row.form.constant();
            let (left, right) = (row.form.at(symbols) - constant, -constant);
            let is_reversed = row.form.terms()[0].1.leads_with_minus();
            let (left, right) = if is_reversed {
                (-left, -right)
            } else {
                (left, right)
            };
            let put_in = prose![
                Prose::list(row.substituted.clone()),
                " in ",
                row.citation.clone()
            ];
            if left == symbols[unknown] {
                source = put_in;
            } else {
                self.show(self.equation(&left, &right)?.remarked(put_in));
                source = Prose::default();
            }
        }
        let mut equation = self.equation(&symbols[unknown], &solved.at(symbols))?;
        equation.remark = (!source.0.is_empty()).then_some(source);
        Ok(self.show_numbered(equation))
    }
}

/// The row with the fewest unknowns, the unknown with the simplest coefficient, and the
/// reciprocal of that. One that is zero for some order of the positions has none, and is passed over.
fn simplest_pivot(rows: &[Row]) -> Result<Option<(usize, usize, Value)>> {
    let mut options = Vec::new();
    for (index, Row { form, .. }) in rows.iter().enumerate() {
        for (unknown, coefficient) in form.terms() {
            if !functions::linearised(coefficient)?.is_zero() {
                let cost = (
                    form.terms().len(),
                    coefficient.size(),
                    form.size(),
                    *unknown,
                );
                options.push((cost, (index, *unknown, coefficient.clone())));
            }
        }
    }
    options.sort_by_key(|(cost, _)| *cost);
    let mut pivot = Ok(None);
    for (_, (row, unknown, coefficient)) in options {
        pivot = (coefficient.recip()).map(|reciprocal| Some((row, unknown, reciprocal)));
        if pivot.is_ok() {
            break;
        }
    }
    Ok(pivot?)
}
