//! The default results of a beam: its reactions, its curves and its design values.

use super::Defaults;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::{Solved, beam};
use crate::methods::goals::Quantity;
use crate::model::Field;
use crate::questions::results::numerical::in_closed_form;

/// A longer function of `x` is given only if it is asked for.
const MOST_TERMS_UNASKED: usize = 20_000;

impl Defaults<'_, '_> {
    pub fn add_beam_results(&mut self, solution: &beam::Solution<'_>) -> Result<()> {
        self.add_reactions(Solved::Beam(solution))?;
        if self.evaluator.is_patterned() {
            return self.add_patterned_results(solution);
        }
        let mut curves = Vec::new();
        for field in Field::ALL.into_iter().rev() {
            let value = match solution.terms_along(field) {
                ..=MOST_TERMS_UNASKED if !solution.values.iter().any(Value::has_parts) => {
                    solution.along(field, self.evaluator.known())
                }
                _ => Err(Diagnostic::unplaced(
                    "its formula for the whole beam would fill many pages, so ask for it at a position",
                )),
            };
            let value = value.map(|value| self.context.signed(field, value));
            let value = value.map(|own| {
                self.evaluator
                    .read(Quantity::field(0, field, &Value::coordinate()), own)
            });
            curves.extend(value.iter().map(|value| (field, value.clone())));
            let value = value.and_then(in_closed_form);
            self.add_curve(field, value)?;
        }
        self.add_design_values(solution, curves)
    }
}
