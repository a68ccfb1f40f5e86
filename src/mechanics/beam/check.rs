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
use crate::mechanics::member::{Curves, Element, Onset, Segment, State, infinite_rotation};
use crate::mechanics::{X, confirm_zero, one_sided};
use crate::model::beam::Location;
use crate::model::{Action, Load, Restraint};
use crate::model::{Field, Section, measured_from};

pub fn verify(solution: &Solution<'_>, assumptions: &Assumptions) -> Result<()> {
    let check = Check {
        solution,
        assumptions,
    };
    let mut seen = HashSet::new();
    let elements = solution.elements.iter().map(|placed| &placed.element);
    let elements = elements.filter(|element| seen.insert(Arc::as_ptr(element)));
    let mut items = vec![Item::Equilibrium, Item::Loads, Item::Segments];
    items.extend(elements.map(|element| Item::Element(element)));
    items.extend((0..solution.beam.nodes.len()).map(Item::Node));
    let outcomes = jobs::map_if(is_heavy(solution.beam), &items, |item| match item {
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
}

impl Check<'_> {
    fn zero(&self, value: &Value, what: &str) -> Result<()> {
        confirm_zero(value, what, self.assumptions)
    }

    fn holds(&self, form: &Form, what: &str) -> Result<()> {
        self.zero(&self.solution.value(form), what)
    }

    fn segments(&self) -> Result<()> {
        let beam = self.solution.beam;
        for (index, placed) in self.solution.elements.iter().enumerate() {
            let (segment, origin) = (&placed.element.segment, &beam.nodes[index].position);
            let rigidity = measured_from(origin, &beam.sections[index].flexural, self.assumptions)?;
            self.zero(&(rigidity - &segment.section.flexural), "the stiffness")?;
            self.zero(
                &(beam.segment_length(index) - &segment.length),
                "the lengths",
            )?;
        }
        Ok(())
    }

    fn element(&self, element: &Element) -> Result<()> {
        let Segment {
            length, section, ..
        } = &element.segment;
        for unit in &element.shape_functions {
            self.law(&unit.along, section)?;
            self.zero(&derivative(&unit.along[Field::Shear], X)?, "the loads")?;
            self.ends(unit, &[], length)?;
        }
        self.law(&element.loaded.along, section)?;
        self.ends(&element.loaded, &Vec::from_iter(element.terms()), length)?;
        for (onset, term) in element.terms() {
            self.law(term, section)?;
            for field in [Field::Deflection, Field::Rotation] {
                self.zero(
                    &self.at_onset(onset, &term[field])?,
                    "continuity under a load",
                )?;
            }
            let past = |point: &Value| functions::step(&(&onset.at - point), self.assumptions);
            let inside = past(&Value::zero())? - past(length)?;
            self.zero(&(inside - &onset.presence), "the positions of the loads")?;
        }
        Ok(())
    }

    /// The member law, stated a second time: y′ = φ, EI φ′ = −M and M′ = V.
    fn law(&self, state: &State, section: &Section) -> Result<()> {
        let rate = |field| derivative(&state[field], X);
        [
            rate(Field::Deflection)? - &state[Field::Slope],
            &state[Field::Slope] - &state[Field::Rotation],
            rate(Field::Rotation)? * &section.flexural + &state[Field::Moment],
            rate(Field::Moment)? - &state[Field::Shear],
        ]
        .iter()
        .try_for_each(|residual| self.zero(residual, "the differential equation"))
    }

    fn ends(&self, curves: &Curves, terms: &[(&Onset, &State)], length: &Value) -> Result<()> {
        let what = "the end values";
        for field in Field::STATE {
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
        (curves.ends.iter())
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
            if is_released {
                self.holds(&solution.at_node(index, action), what)?;
            } else if is_inner {
                self.holds(&solution.jump(index, movement), what)?;
            }
            // The reaction, in the sense that opposes the movement.
            let resistance = || match movement {
                Field::Deflection => solution.force_demanded(index),
                _ => solution.couple_demanded(index).scaled(&Value::from(-1)),
            };
            let moved = || solution.at_node(index, movement);
            let residual = match restraint {
                Restraint::Free => resistance(),
                Restraint::Held(imposed) => moved().plus_constant(&-imposed),
                Restraint::Spring(stiffness) => resistance().plus_multiple(&-stiffness, &moved()),
            };
            self.holds(&residual, what)?;
        }
        Ok(())
    }

    /// The jumps in shear, moment and intensity, read off the curves, must be the model's loads.
    fn loads_carried(&self) -> Result<()> {
        const FORCE: u8 = 0;
        const COUPLE: u8 = 1;
        const INTENSITY: u8 = 2;
        let mut ledger: BTreeMap<(Key, u8), Vec<Value>> = BTreeMap::new();
        let mut enter = |at: &Value, kind, amount: Value| {
            if !amount.is_zero() {
                ledger.entry((at.key(), kind)).or_default().push(amount);
            }
        };
        let (beam, solution) = (self.solution.beam, self.solution);
        for load in &beam.loads {
            match &load.action {
                Action::Force { size, at } => enter(at, FORCE, -size),
                Action::Couple { size, at } => enter(at, COUPLE, -size),
                Action::Distributed {
                    intensity,
                    from,
                    to,
                } => {
                    enter(from, INTENSITY, -intensity);
                    enter(to, INTENSITY, intensity.clone());
                }
            }
        }
        for (node, loads) in beam.nodes.iter().zip(&solution.node_loads) {
            enter(&node.position, FORCE, loads.force.clone());
            enter(&node.position, COUPLE, loads.couple.clone());
        }
        for (placed, ends) in solution.elements.iter().zip(beam.nodes.windows(2)) {
            let (start, end) = (&ends[0].position, &ends[1].position);
            let intensity = |state: &State| {
                let local = -derivative(&state[Field::Shear], X)?;
                measured_from(&-start, &local, self.assumptions)
            };
            let mut carried = vec![(start.clone(), intensity(&placed.element.loaded.along)?)];
            for (onset, term) in placed.element.terms() {
                let (at, presence) = (start + &onset.at, &onset.presence);
                let jump = |field: Field| self.at_onset(onset, &term[field]);
                enter(&at, FORCE, -jump(Field::Shear)? * presence);
                enter(&at, COUPLE, jump(Field::Moment)? * presence);
                carried.push((at, intensity(term)? * presence));
            }
            for (from, intensity) in carried {
                enter(end, INTENSITY, -&intensity);
                enter(&from, INTENSITY, intensity);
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
