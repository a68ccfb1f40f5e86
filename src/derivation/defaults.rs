//! The results of a problem that asks for none.

use super::extremes::Subject;
use super::numerical::in_closed_form;
use super::questions::Questions;
use crate::algebra::formula::Formula;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Fault, Result};
use crate::mechanics::Solution;
use crate::mechanics::beam;
use crate::methods::working::{Prose, prose};
use crate::model::Field;
use crate::model::beam::Node;
use crate::model::units::Kind;

/// A longer function of `x` is given only if it is asked for.
const MOST_TERMS_UNASKED: usize = 20_000;

impl Questions<'_> {
    pub(super) fn add_default_results(&mut self) -> Result<()> {
        self.start_statement();
        match self.solution {
            Solution::Elastica(solution) => self.add_elastica_results(solution),
            Solution::Frame(solution) => self.add_frame_results(solution),
            Solution::Beam(solution) => self.add_beam_results(solution),
            Solution::RepeatedSpans(solution) => self.add_results_for_any_number(solution),
        }
    }

    fn add_beam_results(&mut self, solution: &beam::Solution<'_>) -> Result<()> {
        let beam = solution.beam;
        for index in beam.supports() {
            let (node, subscript) = (&beam.nodes[index], beam.subscript(index));
            let place = self.place_of(node);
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
                if self.refuse_if_patterned(&value).is_ok() {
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
        if !self.problem.switches.is_empty() {
            return self.add_patterned_results(solution);
        }
        let mut curves = Vec::new();
        for field in Field::ALL.into_iter().rev() {
            let value = match solution.terms_along(field) {
                ..=MOST_TERMS_UNASKED if !solution.values.iter().any(Value::has_parts) => {
                    solution.along(field, &self.assumptions)
                }
                _ => Err(Diagnostic::unplaced(
                    "its formula for the whole beam would fill many pages, so ask for it at a position",
                )),
            };
            let value = value.map(|value| self.problem.signs.convert(field, value));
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

    /// Its name, or else `x = a`.
    pub(super) fn place_of(&self, node: &Node) -> Formula {
        match &node.name {
            Some(name) => Formula::Symbol(name.clone()),
            None => Formula::symbol("x").equals(self.layout.formula(&node.position)),
        }
    }

    /// Adds a default result. One that cannot be given is left out with a note.
    pub(super) fn add_default(
        &mut self,
        name: &str,
        label: Option<Formula>,
        meaning: Prose,
        kind: Kind,
        value: Result<Value>,
    ) -> Result<()> {
        let mut name = name.to_owned();
        let is_taken = |name: &Name| {
            self.names.contains_key(name) || self.findings.iter().any(|f| f.name == *name)
        };
        // `M_A` may be the user's couple, and then the reaction moment is `M_Ar`.
        while is_taken(&Name::new(&name)) {
            name.push('r');
        }
        let (span, scale) = (self.problem.header, self.scale(Some(kind), None));
        match value
            .and_then(|value| self.finding(Name::new(&name), (value, scale), meaning.clone(), span))
        {
            Ok(mut finding) => {
                finding.is_default = true;
                finding.label = label.unwrap_or(finding.label);
                self.findings.push(finding);
            }
            Err(error) if error.fault == Fault::Internal => return Err(error),
            Err(refusal) => self.notes.push(prose![
                "The ",
                meaning,
                " is left out: ",
                refusal.message,
                "."
            ]),
        }
        Ok(())
    }
}
