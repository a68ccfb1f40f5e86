//! What virtual work has beside bending: shear, imposed deformations, and joints that give.

use super::work::{Forces, Released};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value};
use crate::algebra::{calculus, functions};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::{Solved, X, one_sided};
use crate::methods::working::{Working, Written};
use crate::model::beam::Beam;
use crate::model::{Deformation, Release};

impl Released<'_> {
    /// Each joint that gives: its member, its place on that, and its stiffness.
    fn joints(&self) -> Vec<(usize, Value, &Value)> {
        let places: Vec<(usize, Value, &Release)> = match self.solved {
            Solved::Beam(own) => (own.beam.nodes.iter())
                .map(|node| (0, node.position.clone(), &node.release))
                .collect(),
            Solved::Frame(own) => (own.frame.members.iter().enumerate())
                .flat_map(|(member, own)| {
                    let ends = [Value::zero(), own.length().clone()]
                        .into_iter()
                        .zip(&own.releases);
                    ends.map(move |(at, release)| (member, at, release))
                })
                .collect(),
        };
        let each = places.into_iter();
        each.filter_map(|(member, at, own)| Some((member, at, &own.spring.as_ref()?.value)))
            .collect()
    }

    /// What virtual work adds to the integral of the moments, as sentences.
    pub fn effects_in_words(&self) -> String {
        let count = match self.solved {
            Solved::Beam(_) => 1,
            Solved::Frame(own) => own.frame.members.len(),
        };
        let members = || (0..count).map(|own| self.member(own));
        let has = |test: fn(&Deformation) -> bool| members().flat_map(Beam::deformations).any(test);
        let sentences = [
            (
                members().any(Beam::deforms_in_shear),
                " Shear adds the integral of the product of the two shears over the shear stiffness.",
            ),
            (
                has(|own| matches!(own, Deformation::Curvature { .. })),
                " An imposed curvature adds its integral times the virtual moment.",
            ),
            (
                has(|own| matches!(own, Deformation::Kink { .. })),
                " A kink adds its size times the hogging virtual moment there.",
            ),
            (
                has(|own| matches!(own, Deformation::Offset { .. })),
                " An offset adds its size times the virtual shear there.",
            ),
            (
                !self.joints().is_empty(),
                " A joint that gives adds the product of its two moments over its stiffness.",
            ),
        ];
        sentences
            .into_iter()
            .filter(|(is_there, _)| *is_there)
            .map(|(_, words)| words)
            .collect()
    }

    /// The work at single points: in the joints that give, and at the kinks and offsets if they are `imposed`.
    pub(super) fn work_at_points(
        &self,
        working: &Working,
        [real, unit]: [&Forces; 2],
        imposed: bool,
    ) -> Result<Vec<Written>> {
        let known = &working.assumptions;
        let read = |function: &Value, member: usize, at: &Value| {
            let sides = [
                (Side::Left, !at.is_zero()),
                (Side::Right, at != self.member(member).length()),
            ];
            let inside = sides.into_iter().filter(|(_, is_inside)| *is_inside);
            let values: Vec<Value> = inside
                .map(|(side, _)| one_sided(function, at, side, known))
                .collect::<Result<_, _>>()?;
            match values.iter().all(|own| *own == values[0]) {
                true => Ok(working.written(&values[0])),
                false => Err(Diagnostic::unplaced(
                    "a force jumps right where the member turns or slides",
                )),
            }
        };
        let mut terms = Vec::new();
        for (member, at, stiffness) in self.joints() {
            let [real, unit] = [real, unit].map(|own| read(&own.moments[member], member, &at));
            terms.push(real?.times(&unit?).over(&working.written(stiffness))?);
        }
        for (member, moment) in unit.moments.iter().enumerate().filter(|_| imposed) {
            for deformation in self.member(member).deformations() {
                let force = match deformation {
                    Deformation::Kink { at, .. } => -read(moment, member, at)?,
                    Deformation::Offset { at, .. } => {
                        read(&calculus::derivative(moment, X)?, member, at)?
                    }
                    _ => continue,
                };
                terms.push(force.times(&working.written(deformation.size())));
            }
        }
        Ok(terms)
    }
}

/// The strain that is imposed on `member` if `is_axial`, and else the curvature, as a function of `x`.
pub fn imposed(member: &Beam, is_axial: bool, known: &Assumptions) -> Result<Value> {
    let known = known
        .without(std::slice::from_ref(X))
        .with_between(&Value::coordinate(), [&Value::zero(), member.length()]);
    let past = |at: &Value| functions::step(&(Value::coordinate() - at), &known);
    let each = member
        .deformations()
        .filter(|own| own.is_axial() == is_axial)
        .map(|own| match own {
            Deformation::Strain { size, from, to } | Deformation::Curvature { size, from, to } => {
                Ok(size * (past(from)? - past(to)?))
            }
            Deformation::Kink { .. } | Deformation::Offset { .. } => Ok(Value::zero()),
        });
    each.sum()
}
