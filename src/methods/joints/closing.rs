//! The steps that follow the solve: end moments, forces, and the check.

use super::Worksheet;
use super::subject::Source;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::Prose;
use crate::mechanics::{beam, frame};
use crate::methods::verification::{show_check, show_frame_check};
use crate::model::frame::{Axis, End};

impl Worksheet<'_> {
    /// `source` says where the end moments come from.
    pub fn show_closing(&mut self, source: &str) -> Result<()> {
        let subject = self.subject;
        let mut ends = self.shown_ends();
        ends.retain(|&end| self.model.known(end).is_none());
        if !ends.is_empty() {
            self.working.step("The end moments");
            self.working.say(source);
            let value = |end: End| {
                (
                    self.moment(end),
                    subject.end_moments[end.member][end.side].clone(),
                )
            };
            let values: Vec<(Value, Value)> = ends.into_iter().map(value).collect();
            self.show_values(&values)?;
        }
        match &subject.source {
            Source::Beam(solution, nodes, _) => {
                self.show_reactions(solution, nodes)?;
                show_check(self.working, solution)
            }
            Source::Frame(solution) => {
                self.show_forces(solution)?;
                show_frame_check(self.working, solution)
            }
        }
    }

    /// What a joint puts across `end`, against the loads: as on a simple span, and from the end moments.
    fn end_force(&self, end: End) -> Result<[Value; 2]> {
        let member = &self.model.members[end.member];
        let moments: Value = self.subject.end_moments[end.member].iter().sum();
        let added = moments.over(&member.length)? * Value::from(2 * end.side as i64 - 1);
        let simple = self
            .subject
            .simple_reactions(end.member, &self.working.assumptions)?;
        Ok([simple[end.side].clone(), added])
    }

    fn show_reactions(&mut self, solution: &beam::Solution<'_>, nodes: &[usize]) -> Result<()> {
        self.working.step("The reactions");
        self.working.say("Each support takes the reactions of the members as simple spans. The sum of a member's end moments, over its length, moves some load from its left end to its right.");
        let is_held = |joint: &usize| {
            !solution.beam.nodes[nodes[*joint]]
                .support
                .vertical
                .is_free()
        };
        let mut rows = Vec::new();
        for joint in self.shown((0..nodes.len()).filter(is_held)) {
            let mut parts = [
                solution.node_loads[nodes[joint]].force.clone(),
                Value::zero(),
            ];
            for &end in &self.model.joints[joint].ends {
                let [simple, added] = self.end_force(end)?;
                parts = [simple + &parts[0], added + &parts[1]];
            }
            let reaction = solution.reaction(nodes[joint]);
            self.working.check(&parts.iter().sum(), &reaction)?;
            let cells = parts.into_iter().chain([reaction]).map(Some);
            rows.push((self.subject.place(joint), cells.collect()));
        }
        let header = ["Support", "Simple spans", "End moments", "Reaction"];
        self.show_table(header.map(Prose::from).into(), rows)
    }

    fn show_forces(&mut self, solution: &frame::Solution<'_>) -> Result<()> {
        let (frame, forces) = (solution.frame, &solution.forces);
        self.working.step("The forces");
        self.working.say("Moments about the ends of each member give its shears. The balance of forces at the joints then gives the axial forces and the reactions.");
        if (0..frame.members.len()).any(|member| forces.density(member).is_none()) {
            self.working
                .say("Rigid members leave some of these undetermined, and those are blank.");
        }
        let mut rows = Vec::new();
        for member in self.shown(0..frame.members.len()) {
            let [first, last] = End::both(member).map(|end| self.end_force(end));
            let [first, last]: [Value; 2] = [first?, last?].map(|parts| parts.iter().sum());
            let tension = forces
                .density(member)
                .map(|density| density * frame.members[member].length());
            rows.push((
                self.subject.member(member),
                vec![Some(first), Some(-last), tension],
            ));
        }
        let header = [
            "Member",
            "Shear at its start",
            "Shear at its end",
            "Mean tension",
        ];
        let members = self.table(header.map(Prose::from).into(), rows)?;

        let supports = self.shown(frame.supports().map(|node| node));
        let rows = supports.into_iter().map(|node| {
            let [right, up] = Axis::BOTH.map(|axis| forces.reaction(node, axis).cloned());
            (
                self.subject.place(node),
                vec![right, up, Some(solution.reaction_moment(node))],
            )
        });
        let header = ["Support", "Rightward", "Upward", "Clockwise"];
        let supports = self.table(header.map(Prose::from).into(), rows.collect())?;
        self.show_tables(members.into_iter().chain(supports));
        Ok(())
    }
}
