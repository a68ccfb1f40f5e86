//! The equations of a joint model, and how they give its unknowns.

use super::Worksheet;
use super::values::is_tidy;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose};
use crate::mechanics::joint_model::Unknowns;
use crate::methods::working::Cited;

impl Worksheet<'_> {
    /// The two sides of "`form` is zero", with the unknowns on the left.
    fn sides(&mut self, form: &Form) -> Result<(Value, Value)> {
        let zero = self.written(form);
        let terms = form.terms().iter();
        // Clearing a sum of roots from below the line makes nothing simpler.
        if terms.clone().all(|(_, c)| !c.has_atoms() && is_tidy(c)) {
            let symbols: Vec<Variable> = terms
                .map(|(index, _)| self.symbol(self.unknowns[*index]))
                .collect();
            return Ok(self.working.layout().rearranged(&zero, &symbols)?);
        }
        let (left, right) = (zero - form.constant(), -form.constant());
        let is_reversed = terms.last().is_some_and(|(_, c)| c.leads_with_minus());
        Ok(if is_reversed {
            (-left, -right)
        } else {
            (left, right)
        })
    }

    /// Shows that each form is zero, with a number and its remark. Returns those that are shown.
    pub fn show_numbered(&mut self, forms: Vec<(&Form, Prose)>) -> Result<Vec<Cited>> {
        let (count, mut cited) = (forms.len(), Vec::new());
        for (form, remark) in forms {
            let (left, right) = self.sides(form)?;
            if let Some(equation) = self.equation(&left, &right)? {
                let citation = self.working.show_numbered(equation.remarked(remark));
                cited.push(Cited {
                    zero: left - right,
                    citation,
                });
            }
        }
        if cited.len() < count {
            self.working
                .say("Equations that are too long to print are left out.");
        }
        Ok(cited)
    }

    /// Fails unless what the method has `found` is what the solver gives.
    pub fn check_solution(&self, found: &Unknowns) -> Result<()> {
        let unknowns = self.unknowns[..self.count].iter();
        let truths = Vec::from_iter(unknowns.map(|&unknown| self.subject.truth(unknown)));
        let pairs = found.compared_with(&truths)?;
        (pairs.iter()).try_for_each(|[left, right]| self.working.check(left, right))
    }

    /// Whether `equations` are just one, which gives the first unknown as it stands.
    fn are_solved(&mut self, equations: &[Cited], count: usize) -> bool {
        let ([only], 1) = (equations, count) else {
            return false;
        };
        let symbol = self.symbol(self.unknowns[0]);
        !(&only.zero - Value::from(&symbol)).depends_on(&symbol)
    }

    /// A step that solves `equations` for all the unknowns, unless they are solved already.
    pub fn show_solving(&mut self, equations: &[Cited]) -> Result<()> {
        if self.are_solved(equations, self.count) {
            return Ok(());
        }
        self.working.step("Solving for the unknowns");
        self.show_solution(equations, self.count)
    }

    /// Shows how `equations` give the first `count` unknowns, or else just what they give.
    pub fn show_solution(&mut self, equations: &[Cited], count: usize) -> Result<()> {
        let shown = self.shown(self.unknowns[..count].iter().copied());
        let symbols: Vec<Variable> = shown.iter().map(|&unknown| self.symbol(unknown)).collect();
        let values = symbols
            .iter()
            .map(|own| Ok((own.into(), self.working.solved(&own.into())?)));
        let values: Vec<(Value, Value)> = values.collect::<Result<_>>()?;
        if equations.len() == count
            && (self.working.is_in_decimals || values.iter().all(|(_, value)| is_tidy(value)))
        {
            return self.working.eliminate(equations, &symbols).map(drop);
        }
        self.working
            .say("The equations are solved exactly, by elimination.");
        self.show_values(&values)?;
        let last = self.working.add(Block::Equations(Vec::new()));
        (symbols.iter().zip(values))
            .for_each(|(symbol, (_, value))| self.working.set_found(symbol, value, last));
        Ok(())
    }
}
