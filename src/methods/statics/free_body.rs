//! The forces on a part of a structure, and their sums as a book writes them.

use crate::algebra::calculus;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::methods::load_terms::{integral, plain_parts};
use crate::methods::naming::at_position;
use crate::methods::working::{Working, Written};
use crate::model::units::Kind;
use crate::model::{Action, Load, Vector};
use crate::notation::formula::Formula;

#[derive(Clone)]
pub struct Force {
    pub size: Written,
    pub point: Vector,
    /// A unit vector, or `None` for a clockwise couple.
    pub direction: Option<Vector>,
    /// The part of the structure that it acts on.
    pub part: usize,
}

/// A straight member, along which loads are placed.
pub struct Carrier {
    pub start: Vector,
    /// A unit vector.
    pub direction: Vector,
    /// " on AB", or nothing for a beam.
    pub name: Prose,
    /// " from A", likewise.
    pub origin: Prose,
    pub part: usize,
}

impl Carrier {
    pub fn level(part: usize) -> Self {
        Self {
            start: Vector::zero(),
            direction: Vector::new(Value::one(), Value::zero()),
            name: Prose::default(),
            origin: Prose::default(),
            part,
        }
    }

    fn force(&self, size: Written, at: &Value, direction: Option<&Vector>) -> Force {
        Force {
            size,
            point: &self.start + &self.direction.scaled(at),
            direction: direction.cloned(),
            part: self.part,
        }
    }

    /// `load` as forces and couples. A sentence says what a distributed one amounts to.
    pub fn resultants(&self, working: &mut Working, load: &Load) -> Result<Vec<Force>> {
        let direction = Some(&load.direction);
        let (intensity, from, to) = match &load.action {
            Action::Force { size, at } => {
                return Ok(vec![self.force(working.written(size), at, direction)]);
            }
            Action::Couple { size, at } => {
                return Ok(vec![self.force(working.written(size), at, None)]);
            }
            Action::Distributed {
                intensity,
                from,
                to,
            } => (intensity, from, to),
        };
        let (length, share) = (
            to - from,
            load.projection.clone().unwrap_or_else(Value::one),
        );
        let Some(parts) = plain_parts(intensity, [from, to], &working.assumptions)? else {
            return self.integrated(working, load, (&(intensity * share), [from, to]));
        };
        let mut forces = Vec::new();
        for (shape, height) in parts {
            // The area under the load, and its centroid.
            let unit = shape.intensity(&Value::one())?;
            let total = |of: &Value| {
                calculus::integral(of, X, &Value::zero(), &Value::one(), &Default::default())
            };
            let area = total(&unit)?;
            let at = from + &length * total(&(unit * Value::coordinate()))?.over(&area)?;
            let product = working
                .written(&height)
                .times(&working.written(&(&length * &share)));
            let product = product.over(&Written::new(
                working.formula(&area.recip()?),
                area.recip()?,
            ))?;
            let size = working.written(&product.value);
            let links = [
                product.clone(),
                working.measured(&product.value, Kind::FORCE),
            ];
            let links = links.map(|own| {
                if matches!(own.formula, Formula::Negative(_)) {
                    -own
                } else {
                    own
                }
            });
            let words = prose![
                format!("The {} load", shape.adjective()),
                self.name.clone(),
                " amounts to ",
                working.chain(&links, false)?,
                ", at ",
                at_position(working, &at),
                self.origin.clone(),
                "."
            ];
            let line = working.sentence(words, Vec::new());
            forces.push(self.force(size.from([line]), &at, direction));
        }
        Ok(forces)
    }

    /// Any other load is its total, put at the start of the member, and its moment about there.
    fn integrated(
        &self,
        working: &mut Working,
        load: &Load,
        (intensity, range): (&Value, [&Value; 2]),
    ) -> Result<Vec<Force>> {
        let own = working.written(intensity);
        let x = Written::new(Formula::symbol("x"), Value::coordinate());
        let [total, moment] = [
            integral(working, &own, range)?,
            integral(working, &own.times_above(&x), range)?,
        ];
        let [force, couple] = [&total, &moment].map(|own| working.written(&own.value));
        let words = prose![
            "The distributed load",
            self.name.clone(),
            " amounts to ",
            working.chain(&[total, force.clone()], false)?,
            ", and its moment about ",
            at_position(working, &Value::zero()),
            " is ",
            working.chain(&[moment, couple.clone()], false)?,
            "."
        ];
        let line = working.sentence(words, Vec::new());
        let lever = working.signed(&self.direction.moment_of(&load.direction));
        Ok(vec![
            self.force(force.from([line]), &Value::zero(), Some(&load.direction)),
            self.force(couple.times(&lever).from([line]), &Value::zero(), None),
        ])
    }
}

/// The clockwise moment of `forces` about `pivot`.
pub fn moment_about<'a>(
    working: &Working,
    forces: impl IntoIterator<Item = &'a Force>,
    pivot: &Vector,
) -> Written {
    Written::sum(
        forces
            .into_iter()
            .filter_map(|force| match &force.direction {
                None => Some(force.size.clone()),
                Some(direction) => {
                    let arm = (&force.point - pivot).moment_of(direction);
                    match force.size.value.is_constant() && !arm.is_zero() {
                        true => Some(force.size.times_in_full(&working.signed(&arm))),
                        false => multiple(working, force, &arm),
                    }
                }
            }),
    )
}

/// The sum of the parts of `forces` along the unit vector `axis`.
pub fn sum_along<'a>(
    working: &Working,
    forces: impl IntoIterator<Item = &'a Force>,
    axis: &Vector,
) -> Written {
    Written::sum(
        forces
            .into_iter()
            .filter_map(|force| multiple(working, force, &force.direction.as_ref()?.dot(axis))),
    )
}

/// `force` times an arm or a cosine. A number goes before a symbol: 6 R, but 24 × 3.
pub fn multiple(working: &Working, force: &Force, factor: &Value) -> Option<Written> {
    let own = working.signed(factor);
    (!factor.is_zero()).then(
        || match factor.is_constant() && !force.size.value.is_constant() {
            true => own.times_above(&force.size),
            false => force.size.times(&own),
        },
    )
}

/// The part of `load` between two points of its member. A force right on one of them is not between.
pub fn between(working: &Working, load: &Load, [start, end]: [&Value; 2]) -> Result<Option<Load>> {
    let is_before = |one: &Value, other: &Value| {
        let order = working.assumptions.compare(one, other);
        order
            .map(|own| own.is_lt())
            .ok_or_else(|| Diagnostic::unplaced("the order of the loads along it is not known"))
    };
    let mut part = load.clone();
    let is_there = match &mut part.action {
        Action::Force { at, .. } | Action::Couple { at, .. } => {
            let [after, before] = [is_before(start, at), is_before(at, end)];
            ![&after, &before].iter().any(|own| matches!(own, Ok(false))) && after? && before?
        }
        Action::Distributed { from, to, .. } => {
            let [after, before] = [is_before(start, to), is_before(from, end)];
            let overlaps =
                ![&after, &before].iter().any(|own| matches!(own, Ok(false))) && after? && before?;
            if overlaps && is_before(from, start)? {
                *from = start.clone();
            }
            if overlaps && is_before(end, to)? {
                *to = end.clone();
            }
            overlaps
        }
    };
    Ok(is_there.then_some(part))
}
