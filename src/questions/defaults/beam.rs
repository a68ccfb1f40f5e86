//! The default results of a beam: its reactions, its curves and its design values.

use super::Defaults;
use crate::algebra::name::Name;
use crate::algebra::value::{Side, Value};
use crate::algebra::waves;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::prose;
use crate::mechanics::member::Law;
use crate::mechanics::{Solved, beam};
use crate::methods::goals::Quantity;
use crate::model::units::Kind;
use crate::model::{Action, Deformation, Field};
use crate::notation::formula::Formula;
use crate::questions::context::MOST_TERMS_REPEATED;
use crate::questions::results::numerical::in_closed_form;

/// A longer function of `x` is given only if it is asked for.
const MOST_TERMS_UNASKED: usize = 20_000;

impl Defaults<'_, '_> {
    pub fn add_beam_results(&mut self, solution: &beam::Solution<'_>) -> Result<()> {
        let reactions = self.add_reactions(Solved::Beam(solution))?;
        let (mut curves, after_reactions) = (Vec::new(), self.results.findings.len());
        let mut added = Vec::new();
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
            // In numbers, the table of the curves would only repeat the last lines of their working.
            if self.context.problem.reads_in_decimals() && !Law::FORCES.contains(&field) {
                self.evaluator.goals.start_statement();
            }
            curves.extend(value.iter().map(|value| (field, value.clone())));
            let has_pieces = value.as_ref().is_ok_and(|own| !own.steps().is_empty());
            let value = value.and_then(in_closed_form);
            let first = self.results.findings.len();
            self.add_curve(field, value)?;
            added.push((field, first..self.results.findings.len()));
            // Piece by piece, waves in decimals take many lines. These two follow from the others.
            let is_long = solution.beam.is_coupled()
                && self.context.problem.reads_in_decimals()
                && has_pieces;
            if is_long
                && matches!(field, Field::Shear | Field::Slope)
                && first < self.results.findings.len()
            {
                self.leave_off_the_page(first);
            }
        }
        self.add_further_curves(solution)?;
        let first = self.results.findings.len();
        let is_open = |(_, curve): &(Field, Value)| {
            (self.evaluator.given.put_into(curve)).is_ok_and(|own| waves::has_radical_rate(&own))
        };
        match solution.beam.is_coupled() && curves.iter().any(is_open) {
            true => self.add_chief_values(solution)?,
            false => self.add_design_values(solution, curves)?,
        }
        let design_values = first..self.results.findings.len();
        let moments = self.add_support_moments(solution)?;
        if !self.tabulate_supports(Solved::Beam(solution), &reactions, &moments) {
            self.bring(after_reactions, moments.iter().map(|(_, finding)| *finding));
        }
        self.tabulate_spans(solution, after_reactions);
        self.tabulate_design_values(after_reactions, design_values);
        self.tabulate_curves(&added);
        Ok(())
    }

    /// The moment and the deflection under the first force, or else at a free end or in the middle
    /// of a single span. The extremes of waves in symbols have no formula.
    fn add_chief_values(&mut self, solution: &beam::Solution<'_>) -> Result<()> {
        let beam = solution.beam;
        let force = beam.loads.iter().find_map(|own| match &own.action {
            Action::Force { at, .. } => Some(at.clone()),
            _ => None,
        });
        let ends = [beam.last_node(), 0]
            .map(|own| &beam.nodes[own])
            .into_iter();
        let tip = (ends.filter(|_| beam.supports().count() == 1)).find(|own| !own.is_support());
        let middle = (beam.supports().count() <= 2).then(|| beam.length() * Value::fraction(1, 2));
        let place = force.or(tip.map(|own| own.position.clone())).or(middle);
        for (place, field) in
            (place.iter()).flat_map(|at| [(at, Field::Moment), (at, Field::Deflection)])
        {
            let reading = solution.at(field, place, self.evaluator.known())?;
            let value = self.context.signed(field, reading.left.clone());
            if reading.left == reading.right && !value.is_zero() && !value.has_parts() {
                let value = self.evaluator.read(Quantity::field(0, field, place), value);
                let there = self.context.layout.formula(place);
                let label = self.context.curve_label(field, vec![there.clone()]);
                let meaning = prose![field.name(), " at ", Formula::symbol("x").equals(there)];
                let name = format!("{}_c", field.letter());
                self.add_labelled(&name, Some(label), meaning, field.into(), Ok(value))?;
            }
        }
        let note = "Extremes and zeros have no formula in these symbols. With numbers for them, they are found.";
        self.results.notes.push(note.into());
        Ok(())
    }

    /// The rotation of the sections where it is not the slope, and the state along the axis if
    /// anything acts there.
    fn add_further_curves(&mut self, solution: &beam::Solution<'_>) -> Result<()> {
        let beam = solution.beam;
        let is_short = solution.terms_along(Field::Rotation) <= MOST_TERMS_UNASKED
            && !solution.values.iter().any(Value::has_parts);
        let is_stretched = beam.sections.iter().any(|own| own.axial.is_some())
            || beam.deformations().any(Deformation::is_axial);
        let curves = [
            (
                Field::Rotation,
                ["rotation", "theta", "rotation of the sections"],
                beam.deforms_in_shear() && is_short,
            ),
            (
                Field::Axial,
                ["axial", "N", "axial force"],
                beam.has_axial_actions(),
            ),
            (
                Field::Sway,
                ["sway", "u", "displacement to the right"],
                beam.has_axial_actions() && is_stretched,
            ),
        ];
        for (field, [name, letter, meaning], _) in curves.into_iter().filter(|own| own.2) {
            let curve = Solved::Beam(solution).along(0, field, self.evaluator.known());
            // The note on the horizontal reactions has said why.
            if curve.is_err()
                && beam
                    .supports()
                    .any(|node| solution.horizontal_reaction(node).is_err())
            {
                continue;
            }
            let quantity = Quantity::field(0, field, &Value::coordinate());
            let curve = curve.map(|own| {
                self.evaluator
                    .read(quantity, self.context.signed(field, own))
            });
            let label = Formula::function(letter, [Formula::symbol("x")]);
            self.add_labelled(
                name,
                Some(label),
                meaning.into(),
                field.into(),
                curve.and_then(in_closed_form),
            )?;
        }
        Ok(())
    }

    /// The moment over each inner support that lets the beam turn: its node, and its finding.
    fn add_support_moments(
        &mut self,
        solution: &beam::Solution<'_>,
    ) -> Result<Vec<(usize, usize)>> {
        let (beam, mut added) = (solution.beam, Vec::new());
        for node in beam
            .supports()
            .filter(|node| (1..beam.last_node()).contains(node))
        {
            let [left, right] = [Side::Left, Side::Right]
                .map(|side| solution.value_at(node, Some(side), Field::Moment));
            let name = format!("M_{}", beam.subscript(node));
            let is_short =
                left.is_constant() || !left.has_parts() && left.size() <= MOST_TERMS_REPEATED;
            let is_free = self.results.is_free(&Name::new(&name), self.evaluator);
            if left != right || left.is_zero() || !is_short || !is_free {
                continue;
            }
            let quantity = Quantity::field(0, Field::Moment, &beam.nodes[node].position);
            let moment = self
                .evaluator
                .read(quantity, self.context.signed(Field::Moment, left));
            let meaning = prose![
                "moment over the support at ",
                self.context.place_of(&beam.nodes[node])
            ];
            let finding = self.results.findings.len();
            self.add_default(&name, meaning, Kind::MOMENT, Ok(moment))?;
            added.extend((finding < self.results.findings.len()).then_some((node, finding)));
        }
        Ok(added)
    }
}
