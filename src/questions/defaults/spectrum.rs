//! The critical load and the lowest frequencies, where a file asks for nothing, and the warning
//! that a structure has buckled.

use super::Defaults;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::spectrum::Varying;
use crate::model::Structure;
use crate::model::units::Kind;
use crate::questions::evaluator::Evaluator;

const FREQUENCIES: [&str; 3] = ["first", "second", "third"];

/// Whether a force acts through the deflection.
fn has_thrust(evaluator: &Evaluator<'_>) -> bool {
    let problem = evaluator.context.problem;
    let mut sections = problem
        .structure
        .members()
        .into_iter()
        .flat_map(|own| &own.sections);
    problem.second_order.is_some() || sections.any(|own| !own.thrust.is_zero())
}

impl Defaults<'_, '_> {
    /// Whether nothing bends the structure, and it has a spectrum to tell of instead.
    pub fn has_only_modes(&self) -> bool {
        let structure = &self.context.problem.structure;
        let is_at_rest = match structure {
            Structure::Frame(frame) => {
                let is_still = |own: &crate::model::frame::Node| {
                    own.loads.is_empty()
                        && own
                            .support
                            .settlement()
                            .or(own.support.rotation.imposed())
                            .is_none()
                };
                frame.nodes.iter().all(is_still)
                    && frame
                        .members
                        .iter()
                        .all(|own| own.loads.is_empty() && own.beam.imposed.is_empty())
            }
            other => other.members().iter().all(|own| own.is_at_rest()),
        };
        let is_compressed = |own: &&crate::model::beam::Beam| {
            own.sections
                .iter()
                .any(|own| self.evaluator.known().is_positive(&own.thrust))
        };
        self.context.problem.asks_only_of_modes
            || is_at_rest && (structure.has_mass() || structure.members().iter().any(is_compressed))
    }

    /// A circular `frequency` in turns per second, if the problem has units and it has a number.
    fn in_hertz(&self, frequency: &Value) -> Option<crate::document::text::Prose> {
        const DIGITS: u32 = 4;
        self.context.problem.units.bases()?;
        let turn = Value::from(crate::algebra::value::Variable::Pi) * Value::from(2);
        let number = self
            .evaluator
            .given
            .put_into(frequency)
            .ok()
            .filter(Value::is_constant)?
            .over(&turn)
            .ok()?;
        let decimal = number
            .to_decimal(self.context.problem.digits.or(DIGITS))
            .ok()??;
        Some(format!("That is {decimal} Hz.").into())
    }

    pub fn add_modes(&mut self) -> Result<()> {
        let problem = self.context.problem;
        self.evaluator.spectra.current.clear();
        if has_thrust(self.evaluator)
            && let Ok(asked) = self.evaluator.ask_mode(Varying::Factor, 0)
        {
            let factor = asked.spectrum.value(0, &asked.name);
            match problem.second_order {
                Some(_) => self.add_default(
                    "alpha_cr",
                    "factor on the axial forces at which it buckles".into(),
                    Kind::PURE,
                    factor,
                )?,
                None => {
                    let load = factor.map(|own| own * &asked.spectrum.reference.size);
                    self.add_default("P_cr", "critical load".into(), Kind::FORCE, load)?
                }
            }
        }
        for (index, ordinal) in FREQUENCIES
            .into_iter()
            .enumerate()
            .filter(|_| problem.structure.has_mass())
        {
            self.evaluator.spectra.current.clear();
            let asked = self.evaluator.ask_mode(Varying::Frequency, index);
            let value = asked.and_then(|own| own.spectrum.value(index, &own.name));
            if value.is_err() && index > 0 {
                break;
            }
            let words = format!("{ordinal} circular natural frequency");
            let (in_hertz, count) = (
                value.as_ref().ok().and_then(|own| self.in_hertz(own)),
                self.results.findings.len(),
            );
            self.add_default(
                &format!("omega_{}", index + 1),
                words.into(),
                Kind::FREQUENCY,
                value,
            )?;
            if let Some(finding) = self.results.findings.get_mut(count) {
                finding.remarks.splice(0..0, in_hertz);
            }
        }
        self.evaluator.spectra.current.clear();
        Ok(())
    }
}

impl Evaluator<'_> {
    /// Warns if the axial forces that act under the loading in force are past the critical ones.
    /// If symbols leave that open, it says so.
    pub fn weigh_thrust(&mut self) -> Option<crate::document::text::Prose> {
        has_thrust(self).then_some(())?;
        let (problem, asked) = (
            self.context.problem,
            self.ask_mode(Varying::Factor, 0).ok()?,
        );
        self.spectra.current.clear();
        let factor = asked
            .spectrum
            .value(0, &asked.name)
            .ok()
            .and_then(|own| self.given.put_into(&own).ok())?;
        let (noun, thrust) = (problem.structure.noun(), &asked.spectrum.reference.size);
        if !factor.is_constant() {
            return Some(format!("The results hold while the axial forces are below those at which the {noun} buckles.").into());
        }
        if (&factor - Value::one())
            .constant_sign()
            .is_some_and(|own| own.is_gt())
        {
            return None;
        }
        let scale = self.context.scale(Some(Kind::FORCE), None);
        let shown = |value: &Value| {
            let value = crate::algebra::estimate::collapsed(
                &(self.given.put_into(value).ok()? * &scale.factor),
            )
            .ok()?;
            let number =
                crate::notation::rounding::formula(&value, 4, &self.context.layout.without_names())
                    .ok()?;
            Some(format!(
                "{number}{}",
                scale
                    .unit
                    .as_ref()
                    .map(|own| format!(" {}", own.in_words()))
                    .unwrap_or_default()
            ))
        };
        let members = problem.structure.members();
        let mut stated = members
            .iter()
            .flat_map(|own| &own.properties)
            .filter(|own| own.kind == crate::syntax::tree::Property::Compression);
        let span = problem
            .second_order
            .or(stated.next().map(|own| own.span))
            .unwrap_or(problem.header);
        let under = self
            .under
            .loadings
            .first()
            .map(|own| format!(" under {}", problem.cases.name(*own)));
        let message = format!(
            "the {noun} buckles before its axial forces are reached{}",
            under.unwrap_or_default()
        );
        let warning = Diagnostic::warning(span, message)
            .note(format!(
                "its greatest compression is {}, and it buckles when that is {}",
                shown(thrust)?,
                shown(&(&factor * thrust))?
            ))
            .note("the results are those of an equilibrium that is not stable")
            .hint("lower the load, or stiffen the structure");
        self.warnings.push(warning);
        None
    }
}
