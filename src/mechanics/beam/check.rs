//! Checks a solution before it is shown. Where the solver integrates and shares out, this
//! differentiates and gathers up, and it takes every demand from the model afresh.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use super::resultant::{resultant_about, total};
use super::shape::{Curves, MacaulayTerm, Response, Shape, infinite_slope};
use super::{Solution, X, is_heavy, measured_from};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus::{self, derivative};
use crate::algebra::functions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Key, Side, Value};
use crate::diagnostic::{Diagnostic, Result};
use crate::jobs;
use crate::model::Field;
use crate::model::beam::{Action, Load, Location, Restraint};

pub fn verify(solution: &Solution<'_>, assumptions: &Assumptions) -> Result<()> {
    let check = Check {
        solution,
        assumptions,
    };
    let mut seen = HashSet::new();
    let shapes = solution.segments.iter().map(|segment| &segment.shape);
    let shapes = shapes.filter(|shape| seen.insert(Arc::as_ptr(shape)));
    let mut items = vec![Item::Equilibrium, Item::Loads, Item::Outlines];
    items.extend(shapes.map(|shape| Item::Shape(shape)));
    items.extend((0..solution.beam.nodes.len()).map(Item::Node));
    let outcomes = jobs::map_if(is_heavy(solution.beam), &items, |item| match item {
        Item::Equilibrium => check.overall_equilibrium(),
        Item::Loads => check.loads_carried(),
        Item::Outlines => check.outlines(),
        Item::Shape(shape) => check.shape(shape),
        Item::Node(node) => check.conditions_at(*node),
    });
    outcomes.into_iter().collect()
}

/// What can be checked apart from the rest.
enum Item<'a> {
    Equilibrium,
    Loads,
    Outlines,
    Shape(&'a Shape),
    Node(usize),
}

struct Check<'a> {
    solution: &'a Solution<'a>,
    assumptions: &'a Assumptions,
}

impl Check<'_> {
    fn zero(&self, value: &Value, what: &str) -> Result<()> {
        match self.assumptions.confirms_zero(value)? {
            true => Ok(()),
            false => Err(Diagnostic::internal(format!(
                "the solution fails its check of {what}"
            ))),
        }
    }

    fn holds(&self, form: &Form, what: &str) -> Result<()> {
        self.zero(&self.solution.value(form), what)
    }

    fn outlines(&self) -> Result<()> {
        let beam = self.solution.beam;
        for (index, segment) in self.solution.segments.iter().enumerate() {
            let (outline, origin) = (&segment.shape.outline, &beam.nodes[index].position);
            let rigidity = measured_from(origin, &beam.rigidities[index], self.assumptions)?;
            self.zero(&(rigidity - &outline.rigidity), "the stiffness")?;
            self.zero(
                &(beam.segment_length(index) - &outline.length),
                "the lengths",
            )?;
        }
        Ok(())
    }

    fn shape(&self, shape: &Shape) -> Result<()> {
        let outline = &shape.outline;
        for response in &shape.responses {
            self.curves(&response.curves, &outline.rigidity)?;
            self.zero(&derivative(&response.curves[Field::Shear], X)?, "the loads")?;
            self.ends(response, &[], &outline.length)?;
        }
        self.curves(&shape.loaded.curves, &outline.rigidity)?;
        self.ends(&shape.loaded, &shape.terms, &outline.length)?;
        for term in &shape.terms {
            self.curves(&term.curves, &outline.rigidity)?;
            for field in [Field::Deflection, Field::Slope] {
                self.zero(&self.at_onset(term, field)?, "continuity under a load")?;
            }
            let past = |point: &Value| functions::step(&(&term.at - point), self.assumptions);
            let inside = past(&Value::zero())? - past(&outline.length)?;
            self.zero(&(inside - &term.presence), "the positions of the loads")?;
        }
        Ok(())
    }

    /// y′ = θ, EI θ′ = −M and M′ = V.
    fn curves(&self, curves: &Curves, rigidity: &Value) -> Result<()> {
        let rate = |field| derivative(&curves[field], X);
        [
            rate(Field::Deflection)? - &curves[Field::Slope],
            rate(Field::Slope)? * rigidity + &curves[Field::Moment],
            rate(Field::Moment)? - &curves[Field::Shear],
        ]
        .iter()
        .try_for_each(|residual| self.zero(residual, "the differential equation"))
    }

    fn ends(&self, response: &Response, terms: &[MacaulayTerm], length: &Value) -> Result<()> {
        for field in Field::ALL {
            let first = &response.curves[field];
            let terms = terms
                .iter()
                .map(|term| &term.curves[field] * &term.presence);
            let last: Value = terms.chain([first.clone()]).sum();
            let ends = [
                (Side::Left, first, &Value::zero(), Side::Right),
                (Side::Right, &last, length, Side::Left),
            ];
            for (end, curve, at, from) in ends {
                if response.at_end(end)[field].depends_on(&infinite_slope()) {
                    continue;
                }
                let value = calculus::limit_at(curve, X, at, Some(from), self.assumptions)?;
                self.zero(&(value - &response.at_end(end)[field]), "the end values")?;
            }
        }
        Ok(())
    }

    fn at_onset(&self, term: &MacaulayTerm, field: Field) -> Result<Value> {
        Ok(term.curves[field].substitute(X, &term.at, self.assumptions)?)
    }

    fn conditions_at(&self, index: usize) -> Result<()> {
        let (solution, what) = (self.solution, "the boundary conditions");
        let node = &solution.beam.nodes[index];
        let is_inner = 0 < index && index < solution.beam.last_node();
        let freedoms = [
            (
                Field::Deflection,
                Field::Shear,
                &node.deflection,
                node.has_slider,
            ),
            (Field::Slope, Field::Moment, &node.slope, node.has_hinge),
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
        for (segment, ends) in solution.segments.iter().zip(beam.nodes.windows(2)) {
            let (start, end) = (&ends[0].position, &ends[1].position);
            let intensity = |curves: &Curves| {
                measured_from(
                    &-start,
                    &-derivative(&curves[Field::Shear], X)?,
                    self.assumptions,
                )
            };
            let mut carried = vec![(start.clone(), intensity(&segment.shape.loaded.curves)?)];
            for term in &segment.shape.terms {
                let at = start + &term.at;
                enter(
                    &at,
                    FORCE,
                    -self.at_onset(term, Field::Shear)? * &term.presence,
                );
                enter(
                    &at,
                    COUPLE,
                    self.at_onset(term, Field::Moment)? * &term.presence,
                );
                carried.push((at, intensity(&term.curves)? * &term.presence));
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
            (upward, clockwise) = (
                upward.plus_constant(&-force),
                clockwise.plus_constant(&moment),
            );
            if beam.nodes[index].is_support() {
                upward = upward.plus(&solution.force_demanded(index));
                clockwise = clockwise.plus(&solution.couple_demanded(index));
            }
            // `outlines` holds these lengths to the model.
            if let Some(segment) = solution.segments.get(index) {
                clockwise = clockwise.plus_multiple(&segment.shape.outline.length, &upward);
            }
        }
        self.holds(&upward, "equilibrium")?;
        self.holds(&clockwise, "equilibrium")
    }
}
