//! The forces in a frame with no closed ring, once its reactions are known.

use super::FreeBody;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::frame::Solution;
use crate::mechanics::member::sagging;
use crate::methods::answers::{Demand, Span};
use crate::methods::goals::Quantity;
use crate::methods::joints::{member_span, members_asked};
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::frame::End;
use crate::model::units::Kind;
use crate::notation::formula::Formula;

/// The moment at each end, and the shear and the tension at the start of each member.
pub fn show_end_forces(
    working: &mut Working,
    solution: &Solution<'_>,
    body: &FreeBody,
) -> Result<Vec<Span>> {
    let (frame, forces) = (solution.frame, body.known_forces(working));
    working.step("The end forces");
    working.introduce("Cut the frame at the end of a member, and take the forces on one side of the cut. End moments are positive clockwise.");
    let (asked, mut spans) = (members_asked(working, frame), Vec::new());
    for (member, own) in frame
        .members
        .iter()
        .enumerate()
        .filter(|(_, own)| !own.is_bar)
    {
        let mut start = Vec::new();
        for end in End::both(member) {
            let ([moment, shear, tension], remark) =
                body.end_forces(working, frame, &forces, end)?;
            let (subscript, position) = (
                frame.subscript(end),
                own.length() * Value::from(end.side as i64),
            );
            let along = |field| Quantity::field(member, field, &position);
            let mut all = vec![("M", moment, Quantity::EndMoment(end), Kind::MOMENT)];
            if end.side == 0 {
                all.extend([
                    ("V", shear, along(Field::Shear), Kind::FORCE),
                    ("N", tension, Quantity::Axial(member), Kind::FORCE),
                ]);
            }
            for (letter, sum, quantity, kind) in all {
                let truth = working.solved(&sum.value)?;
                if letter == "M" {
                    working.check(&truth, &solution.end_moments[member][end.side])?;
                }
                let value = working.quantity(
                    &[quantity],
                    &[&format!("{letter}_{subscript}")],
                    truth,
                    kind,
                )?;
                let substituted = working.substituted(&sum.value);
                let is_open = !working.unknowns_in(&sum.value).is_empty();
                for unknown in working.unknowns_in(&value) {
                    let links = Vec::from_iter(
                        [sum.clone()]
                            .into_iter()
                            .chain(is_open.then(|| substituted.clone())),
                    );
                    working.find(&unknown, &links, Some(remark.clone()))?;
                }
                if letter == "M" {
                    let moment = working
                        .signs
                        .convert(Field::Moment, sagging(end.side, &value));
                    working.define(along(Field::Moment), working.linear(&moment), None);
                }
                start.push(if sum.value.is_zero() {
                    Value::zero()
                } else {
                    value
                });
            }
        }
        if asked.contains(&member) {
            let mut span =
                member_span(working, frame, member, [start[0].clone(), start[1].clone()])?;
            let across = own.run.turned().scaled(&own.length().recip()?);
            span.demands.extend(
                own.nodes
                    .into_iter()
                    .enumerate()
                    .map(|(side, node)| Demand {
                        at: own.length() * Value::from(side as i64),
                        field: Field::Deflection,
                        value: Some(solution.translations[node].dot(&across)),
                        reason: prose!["at ", Formula::Symbol(frame.nodes[node].name.clone())],
                    }),
            );
            spans.push(span);
        }
    }
    Ok(spans)
}
