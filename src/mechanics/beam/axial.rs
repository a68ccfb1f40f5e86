//! The tension in a beam and its displacement along the axis, which do not touch its bending.
//!
//! Each element takes up the tension and the displacement that the one before it ends with. They
//! start afresh at each support that holds horizontally.

use std::sync::Arc;

use super::{PlacedElement, Reading, Solution, Unknown, check, loading};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::error::AlgebraError;
use crate::algebra::functions;
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::X;
use crate::mechanics::member::Element;
use crate::model::beam::Beam;
use crate::model::{Deformation, Field, Load};

/// A beam solved along its axis. What rigidity or a lack of supports leaves open is a symbol in it.
pub struct Axial<'a> {
    solution: Solution<'a>,
}

/// Stands for the unknown at `index`, under a name that no file can write.
fn open(index: usize) -> Variable {
    Variable::auxiliary(&format!("open {index}"))
}

impl<'a> Axial<'a> {
    pub fn new(beam: &'a Beam, known: &Assumptions) -> Result<Self> {
        let loads: Vec<Load> = beam.axial_loads().collect();
        let (node_loads, segments) = loading::share_out(beam, (&loads, Field::Axial), known)?;
        let (mut elements, mut unknowns, mut equations) = (Vec::new(), Vec::new(), Vec::new());
        let mut segments = segments.into_iter();
        for (node, own) in beam.nodes.iter().enumerate() {
            let mut unknown = |field| {
                unknowns.push(Unknown {
                    node,
                    field,
                    side: None,
                });
                Form::unknown(unknowns.len() - 1)
            };
            let before = |field| {
                elements
                    .last()
                    .map(|last: &PlacedElement| last.at_end(1, field))
            };
            let is_held = !own.support.horizontal.is_free();
            let tension = before(Field::Axial)
                .unwrap_or_else(Form::zero)
                .plus_constant(&-&node_loads[node].thrust);
            let sway = before(Field::Sway);
            let Some(segment) = segments.next() else {
                equations.extend(if is_held { sway } else { Some(tension) });
                break;
            };
            // Statics gives the tension beside a free end, where the rigidity may fall to zero.
            let last = beam.last_node();
            let known_tension = match (node, is_held) {
                (0, false) => Some(tension.constant().clone()),
                _ if node + 1 == last && beam.nodes[last].support.horizontal.is_free() => {
                    Some(&node_loads[last].thrust - segment.axial_load_effect(known)?)
                }
                _ => None,
            };
            let sway = match is_held {
                true => {
                    equations.extend(sway);
                    Form::zero()
                }
                false => sway.unwrap_or_else(|| unknown(Field::Sway)),
            };
            let tension = match (&known_tension, is_held) {
                (Some(own), false) => {
                    equations.push(tension.plus_constant(&-own));
                    Form::zero()
                }
                (Some(_), true) => Form::zero(),
                (None, true) => unknown(Field::Axial),
                (None, false) => tension,
            };
            let element = Element::axial(segment, known_tension, known)
                .map_err(|error| explained(error, beam))?;
            elements.push(PlacedElement::new(Arc::new(element), vec![tension, sway]));
        }

        let system = Echelon::new(equations, unknowns.len())?;
        for residual in system.residuals() {
            if !known.vanishes(residual)? {
                return Err(cannot_lengthen(beam));
            }
        }
        // Between two supports with no load along the beam there is no force, whatever its stiffness.
        let is_idle = |Unknown { node, field, .. }: Unknown| {
            let mut bay = (node..elements.len())
                .take_while(|&own| own == node || beam.nodes[own].support.horizontal.is_free());
            field == Field::Axial
                && bay.all(|own| {
                    let PlacedElement {
                        element,
                        end_values,
                        ..
                    } = &elements[own];
                    let mut series = element.macaulay_terms.iter().chain([&element.loaded.along]);
                    end_values[0].constant().is_zero()
                        && series.all(|state| state[Field::Axial].is_zero())
                })
        };
        let values = system.solution(|index| match is_idle(unknowns[index]) {
            true => Value::zero(),
            false => open(index).into(),
        })?;
        let solution = Solution {
            beam,
            elements,
            node_loads,
            unknowns,
            conditions: Vec::new(),
            values: values.iter().map(functions::cancelled).collect(),
            keeping: super::Keeping::Plain,
            known: known.clone(),
        };
        check::verify_axial(&solution, known)?;
        Ok(Self { solution })
    }

    /// `field`, which is one of [`Field::AXIAL`], at `position`.
    pub fn at(&self, field: Field, position: &Value, known: &Assumptions) -> Result<Reading> {
        let (beam, mut reading) = (self.solution.beam, self.of_loads(field, position, known)?);
        let (x, mut before) = (Value::coordinate(), Value::zero());
        for (node, section) in beam.nodes.iter().zip(&beam.sections) {
            if field == Field::Sway && !section.stated_thrust.is_zero() && section.axial.is_some() {
                return Err(Diagnostic::unplaced("a stated axial force does not say how the beam is held against it, so its sway is undetermined")
                    .hint("apply it as a load with `left` or `right`, and add `theory second-order`"));
            }
            let gain = &section.stated_thrust
                - std::mem::replace(&mut before, section.stated_thrust.clone());
            if field == Field::Axial && !gain.is_zero() {
                let passed = functions::step(&(&x - &node.position), &Assumptions::default())?;
                for (own, side) in [
                    (&mut reading.left, Side::Left),
                    (&mut reading.right, Side::Right),
                ] {
                    *own = &*own
                        - &gain * passed.approach(X, position, side, known)?.settled(known)?;
                }
            }
        }
        Ok(reading)
    }

    /// The same without the axial forces that the file states.
    pub fn of_loads(&self, field: Field, position: &Value, known: &Assumptions) -> Result<Reading> {
        let Reading { left, right } = self.solution.at(field, position, known)?;
        Ok(Reading {
            left: self.determined(left, "the axial force")?,
            right: self.determined(right, "the axial force")?,
        })
    }

    /// To the right.
    pub fn reaction(&self, node: usize) -> Result<Value> {
        let gain = self.solution.value(&self.solution.jump(node, Field::Axial));
        let what = format!(
            "the horizontal reaction at {}",
            self.solution.beam.nodes[node].label()
        );
        self.determined(-gain - &self.solution.node_loads[node].thrust, &what)
    }

    fn determined(&self, value: Value, force: &str) -> Result<Value> {
        let mut unknowns = self.solution.unknowns.iter().enumerate();
        match unknowns.find(|(index, _)| value.depends_on(&open(*index))) {
            None => Ok(value),
            Some((_, Unknown { field: Field::Sway, .. })) => Err(
                Diagnostic::unplaced("nothing holds this beam horizontally, so its sway is undetermined")
                    .hint("make a support a `pin`")),
            Some(_) => Err(Diagnostic::unplaced(format!("a rigid beam leaves {force} undetermined"))
                .note("two supports hold it horizontally, and how they share a load depends on its stretching")
                .hint("add `axial stiffness EA`, or turn a `pin` into a `roller`")),
        }
    }
}

impl Solution<'_> {
    /// Whether the section at `position` would move along the axis if the rigid segments could stretch.
    pub fn sways_if_stretched(&self, position: &Value, known: &Assumptions) -> bool {
        let mut beam = self.beam.clone();
        for section in &mut beam.sections {
            section
                .axial
                .get_or_insert_with(|| Variable::auxiliary("any stiffness").into());
        }
        let sway =
            Axial::new(&beam, &self.known).and_then(|own| own.at(Field::Sway, position, known));
        sway.is_ok_and(|own| !own.left.is_zero())
    }
}

/// Why a segment has no curve, in the beam's words if the cause is an end with no axial rigidity.
fn explained(error: AlgebraError, beam: &Beam) -> Diagnostic {
    match error {
        AlgebraError::DivisionByZero | AlgebraError::Undefined(_) if beam.is_tapered() => {
            Diagnostic::unplaced(
                "the elongation is infinite, because the integral of N/EA diverges",
            )
            .note("the axial stiffness falls to zero at an end")
            .hint("give the end some axial stiffness")
        }
        other => other.into(),
    }
}

fn cannot_lengthen(beam: &Beam) -> Diagnostic {
    let refusal = Diagnostic::unplaced("a rigid beam cannot change its length between two supports, so its axial force is infinite")
        .hint("add `axial stiffness EA`, or turn a `pin` into a `roller`");
    let cause =
        (beam.imposed.iter()).find(|own| own.deformations.iter().any(Deformation::is_axial));
    match cause {
        Some(cause) => refusal.note(format!("{} would change it", cause.stated.noun())),
        None => refusal,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Problem, Structure};

    #[test]
    fn a_wrong_tension_or_curve_fails_the_check() {
        let text =
            "length L; axial stiffness EA; pin at 0; pin at L; point P right at L/3; temperature T";
        let tree = &crate::syntax::parse(text, "spoilt").unwrap().problems[0];
        let problem = Problem::new(tree, &[]).unwrap();
        let Structure::Beam(beam) = &problem.structure else {
            panic!("this is a beam");
        };
        let spoilers: [fn(&mut Solution<'_>); 3] = [
            |own| own.values[0] = Value::one(),
            |own| own.node_loads[0].thrust = Value::one(),
            |own| {
                Arc::make_mut(&mut own.elements[0].element).macaulay_terms[0][Field::Sway] =
                    Value::zero()
            },
        ];
        for spoil in spoilers {
            let mut solution = Axial::new(beam, problem.assumptions()).unwrap().solution;
            spoil(&mut solution);
            assert!(check::verify_axial(&solution, problem.assumptions()).is_err());
        }
    }
}
