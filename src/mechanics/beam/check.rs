//! Checks a solution before it is shown. Where the solver integrates and shares out, this
//! differentiates and gathers up, and it takes every demand from the model afresh.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::resultant::{resultant_about, total};
use super::{Solution, is_heavy};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::derivative;
use crate::algebra::functions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Key, Side, Value};
use crate::diagnostic::Result;
use crate::jobs;
use crate::mechanics::member::{Cause, Curves, Element, Onset, Segment, State, infinite_rotation};
use crate::mechanics::{X, confirm_zero, one_sided};
use crate::model::beam::Location;
use crate::model::{Action, Deformation, Load, Restraint};
use crate::model::{Field, Section, measured_from};

pub fn verify(solution: &Solution<'_>, assumptions: &Assumptions) -> Result<()> {
    run(Check {
        solution,
        assumptions,
        is_axial: false,
    })
}

/// The same for the tension and the displacement along the axis.
pub fn verify_axial(solution: &Solution<'_>, assumptions: &Assumptions) -> Result<()> {
    run(Check {
        solution,
        assumptions,
        is_axial: true,
    })
}

fn run(check: Check<'_>) -> Result<()> {
    let solution = check.solution;
    let mut seen = HashSet::new();
    let elements = solution.elements.iter().map(|placed| &placed.element);
    let elements = elements.filter(|element| seen.insert(Arc::as_ptr(element)));
    let mut items = vec![Item::Equilibrium, Item::Loads, Item::Segments];
    items.extend(elements.map(|element| Item::Element(element)));
    items.extend((0..solution.beam.nodes.len()).map(Item::Node));
    let outcomes = jobs::map_if(is_heavy(solution.beam), &items, |item| match item {
        // Along the axis, that of the whole is the sum of those of the nodes.
        // So it is where the deflection adds forces of its own.
        Item::Equilibrium if check.is_axial || solution.beam.is_coupled() => Ok(()),
        Item::Node(node) if check.is_axial => check.axial_conditions_at(*node),
        Item::Equilibrium => check.overall_equilibrium(),
        Item::Loads => check.loads_carried(),
        Item::Segments => check.segments(),
        Item::Element(element) => check.element(element),
        Item::Node(node) => check.conditions_at(*node),
    });
    outcomes.into_iter().collect()
}

/// What can be checked apart from the rest.
enum Item<'a> {
    Equilibrium,
    Loads,
    Segments,
    Element(&'a Element),
    Node(usize),
}

struct Check<'a> {
    solution: &'a Solution<'a>,
    assumptions: &'a Assumptions,
    is_axial: bool,
}

/// The sum of the jumps among `causes` in `field`, and that of its rates.
fn shares<'a>(causes: impl IntoIterator<Item = &'a Cause>, field: Field) -> [Value; 2] {
    let mut totals = [Value::zero(), Value::zero()];
    for cause in causes {
        match cause {
            Cause::Jump(own, size) if *own == field => totals[0] = size + &totals[0],
            Cause::Rate(own, size) if *own == field => totals[1] = size + &totals[1],
            _ => {}
        }
    }
    totals
}

/// The shear less what the thrust adds to it on a sloping axis.
fn across(state: &State, section: &Section) -> Value {
    &state[Field::Shear] - &section.thrust * &state[Field::Slope]
}

impl Check<'_> {
    fn fields(&self) -> &'static [Field] {
        if self.is_axial {
            &Field::AXIAL
        } else {
            &Field::STATE
        }
    }

    fn zero(&self, value: &Value, what: &str) -> Result<()> {
        confirm_zero(value, what, self.assumptions)
    }

    fn holds(&self, form: &Form, what: &str) -> Result<()> {
        self.zero(
            &self.solution.keeping.terms(form, &self.solution.values),
            what,
        )
    }

    fn segments(&self) -> Result<()> {
        let beam = self.solution.beam;
        for (index, placed) in self.solution.elements.iter().enumerate() {
            let (segment, origin) = (&placed.element.segment, &beam.nodes[index].position);
            let [stated, used] = [&beam.sections[index], &segment.section].map(|own| {
                [
                    Some(&own.flexural),
                    own.axial.as_ref(),
                    own.shear.as_ref(),
                    Some(&own.foundation),
                    Some(&own.thrust),
                ]
            });
            // No stiffness is zero, so that can stand for one which is not there.
            for (stated, used) in stated.into_iter().zip(used) {
                let [stated, used] =
                    [stated, used].map(|own| own.cloned().unwrap_or_else(Value::zero));
                self.zero(
                    &(measured_from(origin, &stated, self.assumptions)? - used),
                    "the stiffness",
                )?;
            }
            self.zero(
                &(beam.segment_length(index) - &segment.length),
                "the lengths",
            )?;
        }
        Ok(())
    }

    fn element(&self, element: &Element) -> Result<()> {
        let Segment {
            length,
            section,
            loads,
            ..
        } = &element.segment;
        for unit in &element.shape_functions {
            self.law(&unit.along, section, &[])?;
            self.ends(unit, &[], &element.segment)?;
        }
        self.law(&element.loaded.along, section, loads)?;
        self.ends(
            &element.loaded,
            &Vec::from_iter(element.terms()),
            &element.segment,
        )?;
        for (onset, term) in element.terms() {
            self.law(term, section, std::slice::from_ref(&onset.cause))?;
            for &field in self.fields() {
                let [jump, _] = shares([&onset.cause], field);
                let carried = match field {
                    Field::Shear => across(term, section),
                    _ => term[field].clone(),
                };
                self.zero(
                    &(self.at_onset(onset, &carried)? - jump),
                    "continuity under a load",
                )?;
            }
            let past = |point: &Value| functions::step(&(&onset.at - point), self.assumptions);
            let inside = past(&Value::zero())? - past(length)?;
            self.zero(&(inside - &onset.presence), "the positions of the loads")?;
        }
        Ok(())
    }

    /// The member law, stated a second time: y′ = φ + V/GA, EI φ′ = −M, M′ = V, (V − P y′)′ = k y,
    /// EA u′ = N and N′ = 0, where each derivative is less the rates among `causes`.
    fn law(&self, state: &State, section: &Section, causes: &[Cause]) -> Result<()> {
        let rate =
            |field| Result::<_>::Ok(derivative(&state[field], X)? - &shares(causes, field)[1]);
        let elastic = |strain: Value, rigidity: &Option<Value>, force: Field| match rigidity {
            Some(rigidity) => strain * rigidity - &state[force],
            None => strain,
        };
        let residuals = match self.is_axial {
            true => vec![
                elastic(rate(Field::Sway)?, &section.axial, Field::Axial),
                rate(Field::Axial)?,
            ],
            false => vec![
                rate(Field::Deflection)? - &state[Field::Slope],
                elastic(
                    &state[Field::Slope] - &state[Field::Rotation],
                    &section.shear,
                    Field::Shear,
                ),
                rate(Field::Rotation)? * &section.flexural + &state[Field::Moment],
                rate(Field::Moment)? - &state[Field::Shear],
                derivative(&across(state, section), X)?
                    - &shares(causes, Field::Shear)[1]
                    - &section.foundation * &state[Field::Deflection],
            ],
        };
        (residuals.iter()).try_for_each(|residual| self.zero(residual, "the differential equation"))
    }

    fn ends(&self, curves: &Curves, terms: &[(&Onset, &State)], segment: &Segment) -> Result<()> {
        let (what, length) = ("the end values", &segment.length);
        let is_sheared = !self.is_axial && segment.section.shear.is_some();
        for &field in self
            .fields()
            .iter()
            .chain(is_sheared.then_some(&Field::Slope))
        {
            let first = &curves.along[field];
            let terms = terms
                .iter()
                .map(|(onset, term)| &term[field] * &onset.presence);
            let last: Value = terms.chain([first.clone()]).sum();
            let limits = [
                (first, &Value::zero(), Side::Right),
                (&last, length, Side::Left),
            ];
            for (end, (curve, at, from)) in curves.ends.iter().zip(limits) {
                if !end[field].depends_on(&infinite_rotation()) {
                    self.zero(
                        &(one_sided(curve, at, from, self.assumptions)? - &end[field]),
                        what,
                    )?;
                }
            }
        }
        (curves.ends.iter().filter(|_| !is_sheared))
            .try_for_each(|end| self.zero(&(&end[Field::Slope] - &end[Field::Rotation]), what))
    }

    fn at_onset(&self, onset: &Onset, curve: &Value) -> Result<Value> {
        Ok(curve.substitute(X, &onset.at, self.assumptions)?)
    }

    fn conditions_at(&self, index: usize) -> Result<()> {
        let (solution, what) = (self.solution, "the boundary conditions");
        let node = &solution.beam.nodes[index];
        let is_inner = 0 < index && index < solution.beam.last_node();
        let freedoms = [
            (
                Field::Deflection,
                Field::Shear,
                &node.support.vertical,
                node.release.has_slider(),
            ),
            (
                Field::Rotation,
                Field::Moment,
                &node.support.rotation,
                node.release.has_hinge(),
            ),
        ];
        for (movement, action, restraint, is_released) in freedoms {
            // What the movement must gain from the left of the node to its right.
            let gain = match (movement, &node.release.spring) {
                (Field::Deflection, _) => solution.node_loads[index].offset.clone().into(),
                (_, None) => solution.node_loads[index].kink.clone().into(),
                (_, Some(stiffness)) => (solution
                    .at_node(index, action)
                    .scaled(&-stiffness.value.recip()?))
                .plus_constant(&solution.node_loads[index].kink),
            };
            if is_released {
                self.holds(&solution.at_node(index, action), what)?;
            } else if is_inner {
                self.holds(&solution.jump(index, movement).minus(&gain), what)?;
            }
            // The reaction, in the sense that opposes the movement.
            let resistance = || match movement {
                Field::Deflection => solution.force_demanded(index),
                _ => solution.couple_demanded(index).scaled(&Value::from(-1)),
            };
            // At an end, the support is on the side that is off the beam.
            let outward = Value::from(if index == 0 { -1 } else { i64::from(!is_inner) });
            let moved = || {
                solution
                    .at_node(index, movement)
                    .plus_multiple(&outward, &gain)
            };
            let residual = match restraint {
                Restraint::Free => resistance(),
                Restraint::Held(imposed) => moved().plus_constant(&-imposed),
                Restraint::Spring(stiffness) => resistance().plus_multiple(&-stiffness, &moved()),
            };
            self.holds(&residual, what)?;
        }
        Ok(())
    }

    fn axial_conditions_at(&self, index: usize) -> Result<()> {
        let (solution, what) = (self.solution, "the boundary conditions");
        if 0 < index && index < solution.beam.last_node() {
            self.holds(&solution.jump(index, Field::Sway), what)?;
        }
        let residual = match solution.beam.nodes[index].support.horizontal.is_free() {
            true => (solution.jump(index, Field::Axial))
                .plus_constant(&solution.node_loads[index].thrust),
            false => solution.at_node(index, Field::Sway),
        };
        self.holds(&residual, what)
    }

    /// The jumps and the rates that the nodes and the elements carry must be those of the model.
    fn loads_carried(&self) -> Result<()> {
        const JUMP: usize = 0;
        const RATE: usize = 1;
        let mut ledger: BTreeMap<(Key, u8, usize), Vec<Value>> = BTreeMap::new();
        let mut enter = |at: &Value, field: Field, kind, amount: Value| {
            if !amount.is_zero() && self.fields().contains(&field) {
                ledger
                    .entry((at.key(), field as u8, kind))
                    .or_default()
                    .push(amount);
            }
        };
        let (beam, solution) = (self.solution.beam, self.solution);
        let axial: Vec<Load> = beam.axial_loads().collect();
        for (loads, force) in [(&beam.loads, Field::Shear), (&axial, Field::Axial)] {
            for load in loads {
                match &load.action {
                    Action::Force { size, at } => enter(at, force, JUMP, size.clone()),
                    Action::Couple { size, at } => enter(at, Field::Moment, JUMP, -size),
                    Action::Distributed {
                        intensity,
                        from,
                        to,
                    } => {
                        enter(from, force, RATE, intensity.clone());
                        enter(to, force, RATE, -intensity);
                    }
                }
            }
        }
        for deformation in beam.deformations() {
            match deformation {
                Deformation::Kink { size, at } => enter(at, Field::Rotation, JUMP, -size),
                Deformation::Offset { size, at } => enter(at, Field::Deflection, JUMP, -size),
                Deformation::Curvature { size, from, to } => {
                    enter(from, Field::Rotation, RATE, size.clone());
                    enter(to, Field::Rotation, RATE, -size);
                }
                Deformation::Strain { size, from, to } => {
                    enter(from, Field::Sway, RATE, -size);
                    enter(to, Field::Sway, RATE, size.clone());
                }
            }
        }
        for (node, loads) in beam.nodes.iter().zip(&solution.node_loads) {
            enter(&node.position, Field::Shear, JUMP, -&loads.force);
            enter(&node.position, Field::Axial, JUMP, -&loads.thrust);
            enter(&node.position, Field::Moment, JUMP, loads.couple.clone());
            enter(&node.position, Field::Rotation, JUMP, loads.kink.clone());
            enter(
                &node.position,
                Field::Deflection,
                JUMP,
                loads.offset.clone(),
            );
        }
        // `element` holds the curves to these causes.
        for (placed, ends) in solution.elements.iter().zip(beam.nodes.windows(2)) {
            let (start, end, segment) = (
                &ends[0].position,
                &ends[1].position,
                &placed.element.segment,
            );
            let whole = segment
                .loads
                .iter()
                .map(|cause| (start.clone(), Value::one(), cause));
            let onsets = segment
                .onsets
                .iter()
                .map(|own| (start + &own.at, own.presence.clone(), &own.cause));
            for (at, presence, cause) in whole.chain(onsets) {
                match cause {
                    Cause::Jump(field, size) => enter(&at, *field, JUMP, size * presence),
                    Cause::Rate(field, local) => {
                        let rate = measured_from(&-start, local, self.assumptions)? * presence;
                        enter(end, *field, RATE, -&rate);
                        enter(&at, *field, RATE, rate);
                    }
                }
            }
        }
        ledger
            .into_values()
            .try_for_each(|amounts| self.zero(&amounts.into_iter().sum(), "the loads"))
    }

    /// Sums the loads and the reactions from the left, and moves their resultant from node to node.
    /// Moments about one point would have a term for each pair of symbolic spans.
    fn overall_equilibrium(&self) -> Result<()> {
        let (solution, beam) = (self.solution, self.solution.beam);
        let mut loads = vec![Vec::new(); beam.nodes.len()];
        for Load { action, .. } in &beam.loads {
            let (Action::Force { at, .. }
            | Action::Couple { at, .. }
            | Action::Distributed { from: at, .. }) = action;
            let node = match beam.locate(at, self.assumptions) {
                Location::Node(node) => node,
                Location::Within(segments) => *segments.start(),
            };
            let point = &beam.nodes[node].position;
            loads[node].push(resultant_about(point, action, self.assumptions)?);
        }
        let (mut upward, mut clockwise) = (Form::zero(), Form::zero());
        for (index, loads) in loads.iter().enumerate() {
            let [force, moment] = total(loads);
            upward = upward.plus_constant(&-force);
            clockwise = clockwise.plus_constant(&moment);
            if beam.nodes[index].is_support() {
                upward = upward.plus(&solution.force_demanded(index));
                clockwise = clockwise.plus(&solution.couple_demanded(index));
            }
            // `segments` holds these lengths to the model.
            if let Some(placed) = solution.elements.get(index) {
                clockwise = clockwise.plus_multiple(&placed.element.segment.length, &upward);
            }
        }
        self.holds(&upward, "equilibrium")?;
        self.holds(&clockwise, "equilibrium")
    }
}
