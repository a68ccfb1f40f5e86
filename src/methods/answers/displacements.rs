//! A slope or a displacement at one place, read from the curves of a span.

use super::forces::Interval;
use super::{Answers, Place};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::{Diagnostic, Result};
use crate::document::text::prose;
use crate::mechanics::{Solved, X};
use crate::methods::goals::{Quantity, Query};
use crate::methods::working::{Line, Written};
use crate::model::frame::Axis;
use crate::model::units::Kind;
use crate::model::{Field, Vector};
use crate::notation::formula::Formula;
use crate::syntax::tree::Direction;

impl Answers<'_> {
    pub(super) fn displacement_at(
        &mut self,
        result: Written,
        field: Field,
        place: &Place,
        known: &Assumptions,
    ) -> Result<Line> {
        let coordinate = self.spans[place.span].series.coordinate.clone();
        let at = coordinate.equals(self.working.measured(&place.distance, Kind::LENGTH).formula);
        if !self.spans[place.span].is_uniform {
            let pieces = self.integrated_pieces(place.span, field)?;
            let is_in = |(own, _): &&(Interval, Line)| {
                known
                    .compare(&place.distance, &own.ends[1])
                    .is_none_or(|order| order.is_lt() || order.is_eq() && place.side == Side::Left)
            };
            let (_, line) = pieces
                .iter()
                .find(is_in)
                .ok_or_else(|| Diagnostic::unplaced("the point lies in no interval"))?;
            let (value, remark) = (result.value.clone(), prose![*line, " at ", at]);
            return (self.working).conclude(vec![result], (&value, field.into()), Some(remark));
        }
        let line = self.line_of(place.span, field)?;
        self.enter(place.span);
        let series = &self.spans[place.span].series;
        self.working.within(known, |working| {
            let terms = series.at(working, field, (&place.distance, place.side), &|own| {
                working.with_values(own)
            })?;
            let rigidity = series.factor(working, field);
            let mut links = vec![
                result.clone().from(terms.parents.clone()),
                terms.over(&rigidity)?,
            ];
            if rigidity.value.is_constant() && !rigidity.value.is_one() {
                links.push(
                    working
                        .written(&terms.value)
                        .over(&working.written(&rigidity.value))?,
                );
            }
            let of = if field == Field::Slope {
                "the derivative of "
            } else {
                ""
            };
            working.say(prose!["At ", at, ", ", of, line, " gives"]);
            working.conclude(links, (&result.value, field.into()), None)
        })
    }

    /// A rotation or a displacement of a frame, from the deflection curve of a member.
    pub(super) fn displacement_of_frame(
        &mut self,
        result: Written,
        query: &Query,
    ) -> Result<Vec<Line>> {
        let Solved::Frame(solution) = self.solved else {
            return Ok(Vec::new());
        };
        let frame = solution.frame;
        let at_node = |node: usize| {
            let end = frame.nodes[node]
                .rigid_ends(&frame.members)
                .next()
                .unwrap_or(frame.nodes[node].ends[0]);
            (
                end.member,
                frame.members[end.member].length() * Value::from(end.side as i64),
            )
        };
        let ((member, position), axis) = match &query.quantity {
            Quantity::Rotation(node) => (at_node(*node), None),
            Quantity::Translation(node, axis) => (at_node(*node), Some(*axis)),
            Quantity::Displacement {
                member,
                position,
                axis,
            } => ((*member, position.clone()), Some(*axis)),
            _ => return Ok(Vec::new()),
        };
        let field = if axis.is_some() {
            Field::Deflection
        } else {
            Field::Rotation
        };
        let Some(place) = self
            .locate(member, &position, None, &query.known)
            .filter(|_| !position.depends_on(X))
        else {
            return self.whole_curves(member, field);
        };
        let across = self.solved.at(member, field, &position, &query.known)?.left;
        if across == result.value {
            return Ok(vec![self.at_point(result, field, place, &query.known)?]);
        }
        let own = &frame.members[member];
        let direction = match axis {
            Some(Axis::Horizontal) => Vector::unit(Direction::Right),
            _ => Vector::unit(Direction::Down).scaled(&self.working.signs.of(Field::Deflection)),
        };
        let share = match axis {
            Some(_) => own.run.moment_of(&direction).over(own.length())?,
            None => Value::from(-1),
        };
        let name = Written::new(
            Formula::function(field.letter(), [self.working.written(&position).formula]),
            across.clone(),
        );
        let mut terms = vec![self.working.written(&(&result.value - &share * across))];
        if !share.is_zero() {
            let line = self.at_point(name.clone(), field, place, &query.known)?;
            terms.insert(0, self.working.signed(&share).times(&name).from([line]));
        }
        let remark = axis
            .filter(|_| !terms[terms.len() - 1].value.is_zero())
            .map(|_| {
                prose![
                    "with the movement along ",
                    Formula::Symbol(own.name.clone())
                ]
            });
        let (value, links) = (result.value.clone(), vec![result, Written::sum(terms)]);
        Ok(vec![self.working.conclude(
            links,
            (&value, field.into()),
            remark,
        )?])
    }
}
