//! From the end moments of a frame to its shears, its tensions and its reactions.

use super::{MemberEquation, Worksheet};
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Prose, Topic, prose};
use crate::mechanics::member::sagging;
use crate::mechanics::{beam, frame};
use crate::methods::goals::Quantity;
use crate::methods::load_terms::{self, Effect};
use crate::methods::working::{Working, Written};
use crate::model::frame::{Axis, End, Frame};
use crate::model::units::Kind;
use crate::model::{Field, Vector};
use crate::notation::formula::Formula;

/// What acts at the end of a member, in the working's symbols.
pub struct EndForces {
    pub end: End,
    /// Clockwise.
    pub moment: Value,
    pub shear: Value,
    /// `None` if rigid members leave it undetermined, or if no question needs it.
    tension: Option<Value>,
}

impl Worksheet<'_> {
    /// The shear just inside `end`: as on a simple span, and from the end moments.
    fn shear(&self, end: End) -> Result<Value> {
        let moments: Value = self.subject.end_moments[end.member].iter().sum();
        let simple = self
            .subject
            .simple_reactions(end.member, &self.working.assumptions)?;
        Ok(sagging(end.side, &simple[end.side])
            - moments.over(&self.model.members[end.member].length)?)
    }

    /// The forces at the two ends of `member`, as unknowns.
    fn end_forces(
        &mut self,
        solution: &frame::Solution<'_>,
        member: usize,
        has_tension: bool,
    ) -> Result<Vec<EndForces>> {
        let (own, ends) = (&solution.frame.members[member], End::both(member));
        let along = own.loaded_along(&own.run.scaled(&own.length().recip()?));
        let [first, last] = beam::simple_reactions(&along, &self.working.assumptions)?;
        let start = solution
            .forces
            .density(member)
            .filter(|_| has_tension)
            .map(|density| density * own.length() + &first);
        let start = start.map(|truth| {
            Value::from(self.force_at_end("N", ends[0], &[Quantity::Axial(member)], truth))
        });
        let at_end = |end: End| {
            // With no load across it, a member has one shear.
            let named = if own.beam.loads.is_empty() {
                ends[0]
            } else {
                end
            };
            let quantities = [end, named].map(|end| {
                Quantity::field(
                    member,
                    Field::Shear,
                    &(own.length() * Value::from(end.side as i64)),
                )
            });
            let shear = self
                .force_at_end("V", named, &quantities, self.shear(end)?)
                .into();
            let tension = start
                .as_ref()
                .map(|start| start - (&first + &last) * Value::from(end.side as i64));
            Ok(EndForces {
                end,
                moment: self.moment_or_zero(end),
                shear,
                tension,
            })
        };
        ends.into_iter().map(at_end).collect()
    }

    /// All the end forces in one table.
    pub(super) fn tabulate_forces(
        &mut self,
        solution: &frame::Solution<'_>,
        source: &str,
        equations: &[MemberEquation],
    ) -> Result<Vec<EndForces>> {
        let members = self.shown(0..solution.frame.members.len());
        let each = members
            .iter()
            .map(|&member| self.end_forces(solution, member, true));
        let each: Vec<Vec<EndForces>> = each.collect::<Result<_>>()?;
        let varies = each.iter().any(|own| own[0].tension != own[1].tension);
        let blank = if each.iter().any(|own| own[0].tension.is_none()) {
            " Rigid members leave those that are blank undetermined."
        } else {
            ""
        };
        let (is_whole, working) = (self.is_shown_in_full(), &mut *self.working);
        working.step("The end forces");
        if is_whole {
            working.gives(Topic::EndForces);
        }
        let units = [Kind::MOMENT, Kind::FORCE].map(|kind| working.unit_in_words(kind));
        let units = match units {
            [Some(moment), Some(force)] => format!(" They are in {moment} and {force}."),
            _ => String::new(),
        };
        working.say(format!("{source} Moments about the ends of a member then give its shears, and the balance of the joints the tensions.{units}{blank}"));
        let heads = ["M", "V", "N"].into_iter().flat_map(|letter| {
            let places = if letter == "N" && !varies {
                &[""][..]
            } else {
                &[" at start", " at end"]
            };
            places
                .iter()
                .map(move |place| prose![Formula::symbol(letter), *place])
        });
        working.table([Prose::from("Member")].into_iter().chain(heads).collect());
        let mut parents = Vec::new();
        for (_, own, line) in equations {
            parents.extend(working.with_found(&own.value)?.1.into_iter().chain(*line));
        }
        for (&member, ends) in members.iter().zip(&each) {
            let tensions = ends[..1 + usize::from(varies)]
                .iter()
                .map(|own| own.tension.as_ref());
            let symbols: Vec<Option<&Value>> = (ends.iter().map(|own| Some(&own.moment)))
                .chain(ends.iter().map(|own| Some(&own.shear)))
                .chain(tensions)
                .collect();
            let cell = |own: &Option<&Value>| {
                own.iter()
                    .map(|own| Ok(working.written(&working.solved(own)?).from(parents.clone())))
                    .collect()
            };
            let cells: Vec<Vec<Written>> = symbols.iter().map(cell).collect::<Result<_>>()?;
            let row = working.row(self.subject.member(member), &cells)?;
            working.keep(row);
            for unknown in symbols
                .into_iter()
                .flatten()
                .flat_map(|own| working.unknowns_in(own))
                .collect::<Vec<_>>()
            {
                working.set_found(&unknown, working.solved(&(&unknown).into())?, row);
            }
        }
        Ok(each.into_iter().flatten().collect())
    }

    /// The shears from the moments about the ends, and the tensions from the balance of the joints.
    pub(super) fn show_forces(
        &mut self,
        solution: &frame::Solution<'_>,
        has_tensions: bool,
    ) -> Result<Vec<EndForces>> {
        let (frame, mut forces) = (solution.frame, Vec::new());
        self.working.step("The shears");
        self.working.introduce("The shear at an end of a member is that of a simple span, less the sum of the end moments over the length.");
        let asked = super::members_asked(self.working, frame);
        for member in self
            .shown(0..frame.members.len())
            .into_iter()
            .filter(|own| has_tensions || asked.contains(own))
        {
            let (own, ends) = (
                &frame.members[member],
                self.end_forces(solution, member, has_tensions)?,
            );
            let (working, total) = (&mut *self.working, &ends[0].moment + &ends[1].moment);
            for end in &ends {
                let Some(unknown) = working
                    .unknowns_in(&end.shear)
                    .pop()
                    .filter(|own| working.found(own).is_none())
                else {
                    continue;
                };
                let simple = load_terms::links(
                    working,
                    &own.beam.loads,
                    own.length(),
                    (Effect::Reaction, end.end.side),
                )?;
                let link = |simple: &Written, moments: Written| -> Result<Written> {
                    let simple = if end.end.side == 0 {
                        simple.clone()
                    } else {
                        -simple.clone()
                    };
                    Ok(simple.plus(-moments.over(&working.written(own.length()))?))
                };
                let links = [
                    link(&simple[0], working.linear(&total))?,
                    link(
                        &simple[simple.len() - 1],
                        working.substituted_if_short(&total),
                    )?,
                ];
                working.find(&unknown, &links, None)?;
            }
            forces.extend(ends);
        }
        self.working.step("The tensions");
        self.working
            .introduce("The forces at each joint are in balance.");
        let mut unknowns: Vec<Variable> = forces
            .iter()
            .flat_map(|own| &own.tension)
            .flat_map(|own| self.working.unknowns_in(own))
            .collect();
        unknowns.dedup();
        let mut equations = Vec::new();
        for (index, node) in frame.nodes.iter().enumerate().filter(|_| has_tensions) {
            for axis in Axis::BOTH.into_iter().filter(|axis| !node.holds(*axis)) {
                let Some(sum) = unbalanced(frame, index, &forces)?[axis as usize].clone() else {
                    continue;
                };
                let remark = prose![
                    "joint ",
                    self.subject.place(index),
                    [", horizontally", ", vertically"][axis as usize]
                ];
                equations.push(self.working.state(
                    [self.working.linear(&sum).led_by_plus(), Written::integer(0)],
                    Some(remark),
                )?);
            }
        }
        // Beside members that brace each other, a tension may follow only from all the joints at once.
        if self.working.eliminate(&equations, &unknowns).is_err() {
            for unknown in unknowns
                .iter()
                .filter(|own| self.working.found(own).is_none())
                .collect::<Vec<_>>()
            {
                self.working
                    .find(unknown, &[], Some("all the joints together".into()))?;
            }
        }
        Ok(forces)
    }
}

/// What `node` applies to its members, less the loads on it: rightward, upward and clockwise.
/// `None` where that needs a force that is not among `forces`.
fn unbalanced(frame: &Frame, node: usize, forces: &[EndForces]) -> Result<[Option<Value>; 3]> {
    let node = &frame.nodes[node];
    let mut sums = [-node.force().right, -node.force().up, -node.couple()].map(Some);
    for end in &node.ends {
        let (member, own) = (
            &frame.members[end.member],
            forces.iter().find(|own| own.end == *end),
        );
        let outward: Vector = member
            .run
            .scaled(&Value::from(2 * end.side as i64 - 1).over(member.length())?);
        let across = outward.turned();
        let along_axis = |axis: usize| {
            let (own, cosine) = (own?, outward.components()[axis]);
            let pull = if cosine.is_zero() {
                Value::zero()
            } else {
                own.tension.as_ref()? * cosine
            };
            Some(pull + &own.shear * across.components()[axis])
        };
        for (sum, part) in sums.iter_mut().zip([
            along_axis(0),
            along_axis(1),
            own.map(|own| own.moment.clone()),
        ]) {
            *sum = sum.take().zip(part).map(|(sum, part)| sum + part);
        }
    }
    Ok(sums)
}

/// Each reaction as what its joint leaves unbalanced.
pub fn define_reactions(
    working: &mut Working,
    frame: &Frame,
    forces: &[EndForces],
    is_asked: bool,
) -> Result<()> {
    if is_asked {
        working.step("The reactions");
    }
    for node in frame.supports().filter(|_| is_asked) {
        let [right, up, couple] = unbalanced(frame, node, forces)?;
        for component in frame.nodes[node].support.components() {
            if let Some(value) = [&up, &right, &couple][component as usize] {
                working.define(
                    Quantity::Reaction(node, component),
                    working.linear(value),
                    None,
                );
            }
        }
    }
    Ok(())
}
