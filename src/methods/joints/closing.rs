//! The steps that follow the solve: the end moments, and the forces that they give.

use std::collections::BTreeSet;

use super::forces::{EndForces, define_reactions};
use super::subject::Source;
use super::{Unknown, Worksheet};
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::member::sagging;
use crate::mechanics::{Solved, beam, frame};
use crate::methods::answers::{Demand, Span, asked};
use crate::methods::end_forces::{self, SpanEnds};
use crate::methods::goals::Quantity;
use crate::methods::spans::CutSpan;
use crate::methods::working::{Line, Working, Written};
use crate::model::frame::{Axis, End, Frame};
use crate::model::{Action, Component, Field, Signs};
use crate::notation::formula::Formula;
use crate::syntax::tree::Vertical;

/// How an end moment follows from the unknowns, and the line that says so, if one does.
pub type MemberEquation = (End, Written, Option<Line>);

/// More reactions and tensions than this, all numbers, are read from a table of the end forces.
const MOST_FORCES_IN_LINES: usize = 2;

impl Worksheet<'_> {
    /// `source` says where the end moments come from.
    pub fn show_closing(
        &mut self,
        source: &str,
        equations: &[MemberEquation],
    ) -> Result<Vec<Span>> {
        let subject = self.subject;
        self.working.step("The end moments");
        let queries = asked(&self.working.goals);
        let is_force = |own: &Quantity| matches!(own, Quantity::Reaction(..) | Quantity::Axial(_));
        let forces_asked = queries
            .iter()
            .filter(|(_, own)| is_force(&own.quantity))
            .count();
        match &subject.source {
            Source::Frame(solution) => {
                // A table suits many numbers, and lines suit a few, or formulas.
                let is_numeric = subject.end_moments.iter().flatten().all(Value::is_constant);
                let is_tabulated = forces_asked > MOST_FORCES_IN_LINES && is_numeric
                    || forces_asked > 0 && !self.is_shown_in_full();
                let is_couple =
                    |own: &Quantity| matches!(own, Quantity::Reaction(_, Component::Rotation));
                let has_tensions = queries
                    .iter()
                    .any(|(_, own)| is_force(&own.quantity) && !is_couple(&own.quantity));
                let forces = match is_tabulated {
                    true => self.tabulate_forces(solution, source, equations)?,
                    false => {
                        self.show_end_moments(source, equations)?;
                        self.show_forces(solution, has_tensions)?
                    }
                };
                let spans = self.frame_spans(solution, &forces)?;
                define_reactions(self.working, solution.frame, &forces, forces_asked > 0)?;
                for (_, query) in queries.iter().filter(|_| !has_tensions && !is_tabulated) {
                    if let Quantity::Reaction(node, _) = query.quantity {
                        let own = &solution.frame.nodes[node];
                        let ends: Value =
                            own.ends.iter().map(|&end| self.moment_or_zero(end)).sum();
                        self.working.define(
                            query.quantity.clone(),
                            self.working.linear(&(ends - own.couple())),
                            None,
                        );
                    }
                }
                Ok(spans)
            }
            Source::Beam(solution, _, spans) => {
                self.show_end_moments(source, equations)?;
                self.beam_spans(solution, spans)
            }
        }
    }

    fn show_end_moments(&mut self, source: &str, equations: &[MemberEquation]) -> Result<()> {
        self.working.say(source);
        for end in self
            .shown_ends()
            .into_iter()
            .filter(|&end| self.model.known(end).is_none())
            .collect::<Vec<_>>()
        {
            let (symbol, own) = (
                self.symbol(Unknown::Moment(end)),
                equations.iter().find(|own| own.0 == end),
            );
            let mut links = Vec::new();
            if let Some((_, own, line)) = own {
                links.extend(line.is_none().then(|| own.clone()));
                // Factors that have names are in no line, so such a sum goes straight to its value.
                let is_closed = self
                    .working
                    .unknowns_in(&self.working.with_found(&own.value)?.0)
                    .is_empty();
                links.push(
                    match is_closed {
                        true => self.working.substituted_if_short(&own.value),
                        false => self.working.written(&self.working.solved(&own.value)?),
                    }
                    .from(*line),
                );
            }
            self.working.find(&symbol, &links, None)?;
        }
        Ok(())
    }

    /// The moment on `end`: its symbol, or zero.
    pub(super) fn moment_or_zero(&mut self, end: End) -> Value {
        match self.model.known(end).is_some_and(Value::is_zero) {
            true => Value::zero(),
            false => self.moment(end),
        }
    }

    fn beam_spans(
        &mut self,
        solution: &beam::Solution<'_>,
        spans: &[CutSpan],
    ) -> Result<Vec<Span>> {
        let (beam, shown) = (solution.beam, self.shown(0..spans.len()));
        let mut found = Vec::new();
        self.define_in_reported_signs();
        for span in end_forces::spans_asked(self.working, beam, spans)
            .into_iter()
            .filter(|own| shown.contains(own))
        {
            let moments = End::both(span).map(|end| sagging(end.side, &self.moment_or_zero(end)));
            let deflections = [0, 1].map(|end| {
                let (node, side) = (spans[span].ends[end], [Side::Right, Side::Left][end]);
                let truth = solution.value_at(node, Some(side), Field::Deflection);
                let quantity = Quantity::field(0, Field::Deflection, &beam.nodes[node].position);
                let sway = self.working.definition(
                    &quantity,
                    &self.working.signs.convert(Field::Deflection, truth),
                );
                let sway = sway.map(|own| {
                    self.working
                        .signs
                        .convert(Field::Deflection, own.value.value)
                });
                beam.nodes[node].support.vertical.held().cloned().or(sway)
            });
            found.push(SpanEnds {
                span,
                moments,
                deflections,
            });
        }
        end_forces::show(self.working, solution, spans, &found, "less the sum")
    }

    /// The members whose curves the questions may need.
    fn frame_spans(
        &mut self,
        solution: &frame::Solution<'_>,
        forces: &[EndForces],
    ) -> Result<Vec<Span>> {
        let (frame, asked, mut spans) = (
            solution.frame,
            members_asked(self.working, solution.frame),
            Vec::new(),
        );
        for own in forces {
            let (End { member, side }, working) = (own.end, &mut *self.working);
            let position = frame.members[member].length() * Value::from(side as i64);
            let moment = working
                .signs
                .convert(Field::Moment, sagging(side, &own.moment));
            working.define(
                Quantity::field(member, Field::Moment, &position),
                working.linear(&moment),
                None,
            );
            if side == 0 && asked.contains(&member) {
                let mut span = member_span(
                    working,
                    frame,
                    member,
                    [own.moment.clone(), own.shear.clone()],
                )?;
                span.demands = self.demands(solution, member)?;
                spans.push(span);
            }
        }
        self.define_displacements(frame);
        Ok(spans)
    }

    /// What fixes the deflection of `member` across itself: that of its ends, or for an overhang its root.
    fn demands(&mut self, solution: &frame::Solution<'_>, member: usize) -> Result<Vec<Demand>> {
        let (frame, mut demands) = (solution.frame, Vec::new());
        let (own, tip) = (
            &frame.members[member],
            frame
                .kinematics
                .overhangs
                .iter()
                .find(|own| own.member == member),
        );
        let across = own.run.turned().scaled(&own.length().recip()?);
        for (side, node) in own
            .nodes
            .into_iter()
            .enumerate()
            .filter(|(side, _)| tip.is_none_or(|own| own.tip != *side))
        {
            let (at, reason) = (
                own.length() * Value::from(side as i64),
                prose!["at ", self.subject.place(node)],
            );
            let truths = [
                solution.translations[node].dot(&across),
                match own.releases[side].spring {
                    Some(_) => {
                        Solved::Frame(solution)
                            .at(member, Field::Rotation, &at, &self.working.assumptions)?
                            .left
                    }
                    None => solution.end_rotations[member][side].clone(),
                },
            ];
            let forms = [
                Some(frame.kinematics.translations[node].along(&across)),
                self.model.joints[node].rotation.clone(),
            ];
            for ((field, truth), form) in [Field::Deflection, Field::Rotation]
                .into_iter()
                .zip(truths)
                .zip(forms)
            {
                let value = form
                    .filter(|_| self.has_rotations())
                    .map(|form| self.written(&form));
                let value = value.filter(|own| self.working.check(own, &truth).is_ok());
                if value.is_some() || field == Field::Deflection || tip.is_some() {
                    demands.push(Demand {
                        at: at.clone(),
                        field,
                        value: value.or(Some(truth)),
                        reason: reason.clone(),
                    });
                }
            }
        }
        Ok(demands)
    }

    /// Each node's displacement in terms of the sways.
    fn define_displacements(&mut self, frame: &Frame) {
        for (_, query) in asked(&self.working.goals) {
            if let (Quantity::Translation(node, axis), true) =
                (&query.quantity, self.is_shown_in_full())
            {
                let moved = &frame.kinematics.translations[*node];
                let value = match axis {
                    Axis::Horizontal => self.written(&moved.right),
                    Axis::Vertical => self
                        .working
                        .signs
                        .convert(Field::Deflection, -self.written(&moved.up)),
                };
                self.working
                    .define(query.quantity, self.working.linear(&value), None);
            }
        }
    }
}

/// The members of `frame` along which a question reads something.
pub fn members_asked(working: &Working, frame: &Frame) -> Vec<usize> {
    let results = working.goals.iter().filter(|goal| goal.is_result());
    let searched = results
        .clone()
        .flat_map(|goal| &goal.points)
        .filter_map(|point| Some(point.curve?.0));
    let members = results
        .flat_map(|goal| &goal.queries)
        .flat_map(|query| match &query.quantity {
            Quantity::Field { member, .. } | Quantity::Displacement { member, .. } => vec![*member],
            Quantity::Rotation(node) | Quantity::Translation(node, _) => frame.nodes[*node]
                .ends
                .iter()
                .map(|end| end.member)
                .collect(),
            _ => Vec::new(),
        });
    Vec::from_iter(BTreeSet::from_iter(members.chain(searched)))
}

/// `member` by itself, under its loads and what its first joint applies: a clockwise moment, and the shear.
pub fn member_span(
    working: &Working,
    frame: &Frame,
    member: usize,
    [moment, shear]: [Value; 2],
) -> Result<Span> {
    let (own, at) = (&frame.members[member], Value::zero());
    let start = [
        Action::Couple {
            size: moment,
            at: at.clone(),
        },
        Action::Force { size: -shear, at },
    ];
    let signs = Signs {
        deflection: Vertical::Down,
        ..working.signs
    };
    let mut span = Span::new(working, &own.beam, &start, signs)?;
    let [name, from] =
        [&own.name, &frame.nodes[own.nodes[0]].name].map(|name| Formula::Symbol(name.clone()));
    span.member = member;
    span.heading = Some(prose![
        "Take member ",
        name,
        ", with ",
        Formula::symbol("x"),
        " from ",
        from,
        "."
    ]);
    Ok(span)
}
