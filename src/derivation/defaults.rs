//! The results of a problem that asks for none.

use super::numerical::in_closed_form;
use super::questions::Questions;
use crate::algebra::formula::Formula;
use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::{Fault, Result};
use crate::mechanics::Solution;
use crate::mechanics::beam;
use crate::mechanics::working::{Prose, prose};
use crate::model::Field;
use crate::model::beam::Node;
use crate::model::units::Kind;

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
            if !node.deflection.is_free() {
                let meaning = prose!["reaction at ", place.clone()];
                self.add_default(
                    &format!("R_{subscript}"),
                    None,
                    meaning,
                    Kind::FORCE,
                    Ok(solution.reaction(index)),
                )?;
            }
            if !node.slope.is_free() {
                let meaning = prose!["reaction moment at ", place];
                self.add_default(
                    &format!("M_{subscript}"),
                    None,
                    meaning,
                    Kind::MOMENT,
                    Ok(solution.reaction_moment(index)),
                )?;
            }
        }
        for field in Field::ALL.into_iter().rev() {
            let value = solution
                .along(field, &self.assumptions)
                .and_then(in_closed_form);
            let value = value.map(|value| self.problem.signs.convert(field, value));
            let label = Formula::function(field.letter(), [Formula::symbol("x")]);
            self.add_default(
                field.name(),
                Some(label),
                field.name().into(),
                field.into(),
                value,
            )?;
        }
        Ok(())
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
