//! The default results of a beam: its reactions, its curves and its design values.

use super::Defaults;
use super::design_values::Subject;
use crate::algebra::formula::Formula;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::prose;
use crate::mechanics::beam;
use crate::model::Field;
use crate::model::units::Kind;
use crate::questions::results::numerical::in_closed_form;

/// A longer function of `x` is given only if it is asked for.
const MOST_TERMS_UNASKED: usize = 20_000;

impl Defaults<'_, '_> {
    pub fn add_beam_results(&mut self, solution: &beam::Solution<'_>) -> Result<()> {
        let beam = solution.beam;
        for index in beam.supports() {
            let (node, subscript) = (&beam.nodes[index], beam.subscript(index));
            let place = self.context.place_of(node);
            let reactions = [
                (
                    &node.deflection,
                    "R",
                    "reaction",
                    Kind::FORCE,
                    beam::Solution::reaction as fn(_, _) -> _,
                ),
                (
                    &node.slope,
                    "M",
                    "reaction moment",
                    Kind::MOMENT,
                    beam::Solution::reaction_moment,
                ),
            ];
            for (_, letter, noun, kind, read) in
                reactions.into_iter().filter(|own| !own.0.is_free())
            {
                let (value, stem) = (read(solution, index), format!("{letter}_{subscript}"));
                let words = prose![noun, " at ", place.clone()];
                if self.context.refuse_if_patterned(&value).is_ok() {
                    self.add_default(&stem, None, words, kind, Ok(value))?;
                    continue;
                }
                let call = format!("{}({})", noun.replace(' ', "_"), node.position);
                let length = beam.length().clone();
                self.add_default_extremes(&Subject {
                    value,
                    stem,
                    call,
                    words,
                    kind,
                    length,
                })?;
            }
        }
        if !self.context.problem.switches.is_empty() {
            return self.add_patterned_results(solution);
        }
        let mut curves = Vec::new();
        for field in Field::ALL.into_iter().rev() {
            let value = match solution.terms_along(field) {
                ..=MOST_TERMS_UNASKED if !solution.values.iter().any(Value::has_parts) => {
                    solution.along(field, &self.evaluator.domain.assumptions)
                }
                _ => Err(Diagnostic::unplaced(
                    "its formula for the whole beam would fill many pages, so ask for it at a position",
                )),
            };
            let value = value.map(|value| self.context.problem.signs.convert(field, value));
            curves.extend(value.iter().map(|value| (field, value.clone())));
            let label = Formula::function(field.letter(), [Formula::symbol("x")]);
            let value = value.and_then(in_closed_form);
            self.add_default(
                field.name(),
                Some(label),
                field.name().into(),
                field.into(),
                value,
            )?;
        }
        self.add_design_values(solution, curves)
    }
}
