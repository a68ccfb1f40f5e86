//! The curves of a solved structure, beam or frame, piece by piece and in points.

use std::borrow::Cow;

use super::{Scene, Station, X};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::program::{Compiled, Segment};
use crate::algebra::value::{Value, Variable};
use crate::document::figure::{Point, shares};
use crate::mechanics::beam;
use crate::mechanics::{Solved, frame};
use crate::model::Field;

/// Each piece is drawn in this many parts, which is smooth to the eye and has a point at each
/// half, third, quarter and eighth.
const PARTS: usize = 48;

/// With more terms in an unknown, no ordinate is short enough for a label. The numbers then go into
/// the unknowns at once, so that no long formula is built.
const MOST_TERMS: usize = 60;

/// A frame with more members has no room for labels.
const MOST_MEMBERS_LABELLED: usize = 24;

/// From one station to the next, where all is smooth.
pub struct Interval {
    pub ends: [Station; 2],
    /// Puts the variable there.
    inside: Assumptions,
}

/// A curve on one interval.
#[derive(Clone)]
pub struct Piece {
    pub ends: [Station; 2],
    pub formula: Value,
    pub points: Vec<Point>,
}

/// The fields of a structure, ready to be drawn.
pub struct Diagrams<'a> {
    scene: &'a Scene<'a>,
    solution: WithNumbers<'a>,
    /// Whether its formulas are in the problem's symbols, and so may be read.
    pub is_labelled: bool,
    /// The same of its displacements.
    pub is_shape_labelled: bool,
}

/// A solution in which long formulas have given way to the numbers that are drawn.
enum WithNumbers<'a> {
    Beam(Cow<'a, beam::Solution<'a>>),
    Frame(Box<frame::Solution<'a>>),
}

fn is_short(value: &Value) -> bool {
    value.size() <= MOST_TERMS && !value.has_parts()
}

impl<'a> Diagrams<'a> {
    /// For the part up to the node `last`.
    pub fn of_beam(
        scene: &'a Scene<'a>,
        solution: &'a beam::Solution<'a>,
        last: usize,
    ) -> Option<Self> {
        let (is_labelled, mut own) = (
            solution.values.iter().all(is_short),
            Cow::Borrowed(solution),
        );
        let drawn = solution.elements[..last].iter().filter(|_| !is_labelled);
        for form in drawn.flat_map(|segment| &segment.end_values) {
            for (unknown, _) in form.terms() {
                own.to_mut().values[*unknown] = scene.numbers.put_into(&own.values[*unknown])?;
            }
        }
        Some(Self {
            scene,
            solution: WithNumbers::Beam(own),
            is_labelled,
            is_shape_labelled: is_labelled,
        })
    }

    pub fn of_frame(scene: &'a Scene<'a>, solution: &frame::Solution<'a>) -> Option<Self> {
        let is_labelled = solution.end_moments.len() <= MOST_MEMBERS_LABELLED
            && solution.end_moments.iter().flatten().all(is_short);
        let mut translations = solution
            .translations
            .iter()
            .flat_map(|own| own.components());
        let is_shape_labelled = is_labelled && translations.all(is_short);
        let mut own = Box::new(solution.clone());
        let moments = own
            .end_moments
            .iter_mut()
            .flatten()
            .filter(|_| !is_labelled);
        let moved = own
            .translations
            .iter_mut()
            .flat_map(|v| [&mut v.right, &mut v.up])
            .filter(|_| !is_shape_labelled);
        for value in moments.chain(moved) {
            *value = scene.numbers.put_into(value)?;
        }
        Some(Self {
            scene,
            solution: WithNumbers::Frame(own),
            is_labelled,
            is_shape_labelled,
        })
    }

    /// `field` where `inside` puts `x` on `member`. That of a beam is in the report's signs, and
    /// that of a frame is positive on the right-hand side.
    pub fn formula(&self, member: usize, field: Field, inside: &Assumptions) -> Option<Value> {
        match &self.solution {
            WithNumbers::Beam(solution) => {
                let value = Solved::Beam(solution).along(member, field, inside).ok()?;
                Some(self.scene.answers.context.signed(field, value))
            }
            WithNumbers::Frame(solution) => {
                Solved::Frame(solution).along(member, field, inside).ok()
            }
        }
    }

    /// The tension along `member` of a frame, unless rigid members leave it undetermined.
    pub fn tension(&self, member: usize, intervals: &[Interval]) -> Option<Vec<Piece>> {
        let WithNumbers::Frame(solution) = &self.solution else {
            return None;
        };
        let mut density = solution.density(member).ok()?;
        if !self.is_labelled {
            density = self.scene.numbers.put_into(&density)?;
        }
        let (along, x) = (frame::Along::Axial(density), Value::coordinate());
        (self.scene).pieces(X, intervals, |inside| {
            Some(solution.at(member, &along, &x, inside).ok()?.right)
        })
    }

    pub fn pieces(
        &self,
        member: usize,
        field: Field,
        intervals: &[Interval],
    ) -> Option<Vec<Piece>> {
        (self.scene).pieces(X, intervals, |inside| self.formula(member, field, inside))
    }
}

impl Scene<'_> {
    /// Those between two of `stations` in which `variable` may lie.
    pub(super) fn intervals(&self, variable: &Variable, stations: &[Station]) -> Vec<Interval> {
        let position = Value::from(variable);
        let intervals = stations.array_windows().filter_map(|ends @ [from, to]| {
            let after = self.known.with_order(&from.position, &position)?;
            let inside = after.with_order(&position, &to.position)?;
            Some(Interval {
                ends: ends.clone(),
                inside,
            })
        });
        intervals.collect()
    }

    /// A curve, which `formula` gives under the assumptions of each interval.
    pub(super) fn pieces(
        &self,
        variable: &Variable,
        intervals: &[Interval],
        formula: impl Fn(&Assumptions) -> Option<Value>,
    ) -> Option<Vec<Piece>> {
        let pieces = intervals.iter().map(|Interval { ends, inside }| {
            let formula = formula(inside)?.settled(inside).ok()?;
            let points = self.points(&formula, variable, ends)?;
            Some(Piece {
                ends: ends.clone(),
                formula,
                points,
            })
        });
        pieces.collect()
    }

    pub(super) fn points(
        &self,
        formula: &Value,
        variable: &Variable,
        ends: &[Station; 2],
    ) -> Option<Vec<Point>> {
        let function = self.function(formula, variable, ends)?;
        let points = shares(PARTS).map(|share| {
            let x = ends[0].at * (1.0 - share) + ends[1].at * share;
            Some(Point::new(x, function.at(&[x]))).filter(|point| point.y.is_finite())
        });
        points.collect()
    }

    /// `formula` at the drawn numbers, as a function of `variable` between `ends`.
    pub(super) fn function(
        &self,
        formula: &Value,
        variable: &Variable,
        ends: &[Station; 2],
    ) -> Option<Compiled> {
        let [from, to] = ends.each_ref().map(|end| end.number.clone());
        let mut inside = Assumptions::default();
        if formula.has_atoms() {
            inside = inside.with_between(&variable.into(), [&from, &to]);
        }
        let value = self
            .numbers
            .put_into_function(formula, Some(variable), &inside)?;
        let segment = Segment {
            variable: variable.clone(),
            from,
            to: Some(to),
        };
        Compiled::on(segment, &value.settled(&inside).ok()?, &inside).ok()
    }
}

impl Piece {
    /// The points of all `pieces`, in which a jump is two points, one above the other.
    pub fn joined(pieces: &[Self]) -> Vec<Point> {
        pieces
            .iter()
            .flat_map(|piece| piece.points.clone())
            .collect()
    }
}
