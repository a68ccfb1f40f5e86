//! The deflection curve, integrated stretch by stretch outward from one place.

use super::Interval;
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::{Diagnostic, Result};
use crate::mechanics::X;
use crate::mechanics::beam::Solution;
use crate::mechanics::member::State;
use crate::methods::working::Working;
use crate::methods::{movements, statics};
use crate::model::Field;
use crate::model::Restraint;
use crate::model::beam::Beam;

/// The fields of a [`Movements`], in its order.
pub const MOVEMENTS: [Field; 2] = [Field::Deflection, Field::Rotation];

/// A deflection and a slope, in the solver's signs.
pub type Movements = [Value; 2];

/// Where integration starts, and the constants that it brings in.
pub struct Start {
    pub position: Value,
    /// On the right of that position, if there is a choice.
    pub movements: Movements,
    pub jumps: Vec<(usize, Field, Value)>,
    pub unknowns: Vec<Variable>,
}

/// The line on one stretch.
pub struct Piece<'a> {
    pub stretch: &'a Interval,
    /// The end that is nearer to the start, and the movements there.
    pub origin: &'a Value,
    pub inherited: Movements,
    /// What the curvature adds to the tangent at the origin.
    pub bent: State,
}

impl Start {
    /// At the support that gives the most constants outright, but never at a pointed end.
    pub fn new(
        working: &mut Working,
        solution: &Solution<'_>,
        stretches: &[Interval],
    ) -> Result<Self> {
        let beam = solution.beam;
        let held = |position: &Value, field| {
            let node = beam
                .nodes
                .iter()
                .position(|node| node.position == *position)?;
            match statics::restraint(beam, node, field) {
                Restraint::Held(imposed) => Some(imposed.clone()),
                _ => None,
            }
        };
        let ends = stretches.iter().flat_map(|s| {
            [&s.from, &s.to]
                .into_iter()
                .filter(|end| !s.is_pointed_at(end))
        });
        let position = ends
            .min_by_key(|end| {
                MOVEMENTS
                    .iter()
                    .filter(|field| held(end, **field).is_none())
                    .count()
            })
            .ok_or_else(|| Diagnostic::internal("the integration has no place to start"))?;
        let node = beam.nodes.iter().find(|node| node.position == *position);
        let unnamed = if position.is_zero() { "0" } else { "o" };
        let subscript = node
            .and_then(|node| node.name.as_ref())
            .map_or(unnamed, |name| name.as_str());
        let mut unknowns = Vec::new();
        let [deflection, slope] = MOVEMENTS.map(|field| match held(position, field) {
            Some(imposed) => Ok(imposed),
            None => solution
                .at(field, position, &working.assumptions)
                .map(|truth| {
                    let name = format!("{}_{subscript}", field.letter());
                    movements::movement_unknown(working, &name, field, truth.right, &mut unknowns)
                }),
        });
        Ok(Self {
            position: position.clone(),
            movements: [deflection?, slope?],
            jumps: movements::release_unknowns(working, solution, &mut unknowns),
            unknowns,
        })
    }

    /// The pieces in the order in which they are found: rightward from the start, then leftward.
    pub fn pieces<'a>(
        &self,
        beam: &Beam,
        stretches: &'a [Interval],
        known: &Assumptions,
    ) -> Result<Vec<Piece<'a>>> {
        let count_left = stretches
            .iter()
            .take_while(|s| s.from != self.position)
            .count();
        let (left, right) = stretches.split_at(count_left);
        let rightward = right.iter().map(|s| (s, &s.from, 1)).collect();
        let leftward = left.iter().rev().map(|s| (s, &s.to, -1)).collect();
        let mut pieces: Vec<Piece<'a>> = Vec::new();
        for walk in [rightward, leftward] {
            let walk: Vec<(&Interval, &Value, i64)> = walk;
            for (index, (stretch, origin, direction)) in walk.into_iter().enumerate() {
                let mut inherited = match pieces.last().filter(|_| index > 0) {
                    Some(last) => [
                        last.at(Field::Deflection, origin, known)?,
                        last.at(Field::Rotation, origin, known)?,
                    ],
                    None => self.movements.clone(),
                };
                for (node, field, jump) in &self.jumps {
                    if beam.nodes[*node].position == *origin && (index > 0 || direction < 0) {
                        inherited[*field as usize] =
                            jump * Value::from(direction) + &inherited[*field as usize];
                    }
                }
                let integral = |_, rate: &Value| {
                    calculus::integral(rate, X, origin, &Value::coordinate(), &stretch.known)
                };

                pieces.push(Piece {
                    stretch,
                    origin,
                    inherited,
                    bent: stretch.law.bent_by(&stretch.moment, &integral)?,
                });
            }
        }
        Ok(pieces)
    }
}

impl Piece<'_> {
    /// The deflection or the slope, as a function of `x`.
    pub fn along(&self, field: Field) -> Value {
        let [deflection, slope] = &self.inherited;
        let tangent = match field {
            Field::Rotation => slope.clone(),
            _ => slope * (Value::coordinate() - self.origin) + deflection,
        };
        tangent + &self.bent[field]
    }

    /// The same at one `end` of the stretch.
    pub fn at(&self, field: Field, end: &Value, known: &Assumptions) -> Result<Value> {
        let side = if *end == self.stretch.from {
            Side::Right
        } else {
            Side::Left
        };
        Ok(calculus::limit_at(
            &self.along(field),
            X,
            end,
            Some(side),
            known,
        )?)
    }
}
