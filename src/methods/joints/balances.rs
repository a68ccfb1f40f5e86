//! The equilibrium of the joints and the sways, in terms of the end moments.

use super::subject::Source;
use super::{Unknown, Worksheet};
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::joint_model::{Link, Linked};
use crate::methods::statics::free_body::{Force, multiple};
use crate::methods::statics::of_frame::loads_of;
use crate::methods::working::{Line, Written};
use crate::model::Vector;
use crate::model::frame::End;
use crate::notation::formula::Formula;

impl Worksheet<'_> {
    /// What the equation of `JointModel::equilibrium` at `index` is about.
    pub fn balance_remark(&mut self, index: usize) -> Prose {
        match index.checked_sub(self.model.sways.len()) {
            Some(place) => prose!["joint ", self.subject.place(self.model.turning[place])],
            None => {
                let sway = self.symbol(Unknown::Sway(index));
                prose!["sway ", self.working.bare_symbol_of(&sway).formula]
            }
        }
    }

    /// Shows those equations of `JointModel::equilibrium` in terms of the end moments. Returns
    /// the sum that each says is zero.
    pub fn show_balances(&mut self, indices: &[usize]) -> Result<Vec<(Value, Line)>> {
        let (model, mut shown, mut is_explained) = (self.model, Vec::new(), false);
        let (mut loads, mut links) = (Vec::new(), Vec::new());
        let has_moment = |end: &End| !model.known(*end).is_some_and(Value::is_zero);
        if indices.iter().any(|index| *index >= model.sways.len()) {
            self.working
                .say("The moments on the ends at each joint are in balance:");
        }
        for &index in indices {
            let (mut terms, applied) = (
                Vec::new(),
                match index.checked_sub(model.sways.len()) {
                    Some(place) => self
                        .working
                        .written(&model.joints[model.turning[place]].couple),
                    None => Written::integer(0),
                },
            );
            if let Some(place) = index.checked_sub(model.sways.len()) {
                let joint = &model.joints[model.turning[place]];
                let ends: Value = joint
                    .ends
                    .iter()
                    .filter(|end| has_moment(end))
                    .map(|end| self.moment(*end))
                    .sum();
                let spring = joint
                    .spring()
                    .zip(joint.rotation.as_ref())
                    .map(|(k, rotation)| k * self.written(rotation));
                terms.push(self.working.linear(&ends));
                terms.extend(spring.map(|own| self.working.in_displacements(&own)));
            } else {
                if !std::mem::replace(&mut is_explained, true) {
                    self.working.pause();
                    if let Source::Frame(solution) = &self.subject.source {
                        loads = loads_of(self.working, solution.frame)?;
                    }
                    links = self.show_links(indices)?;
                    self.say_how_sways_balance();
                }
                for member in 0..model.members.len() {
                    let turn = model.members[member].chord.coefficient(index);
                    let ends = End::both(member)
                        .into_iter()
                        .filter(|end| has_moment(end) && !turn.is_zero());
                    let ends: Value = ends.map(|end| self.moment(end)).sum();
                    let arm = (!ends.is_zero()).then(|| turn.recip()).transpose()?;
                    terms.extend(
                        arm.map(|arm| self.working.linear(&ends).over(&self.working.signed(&arm)))
                            .transpose()?,
                    );
                }
                for (force, stretch) in &links {
                    let share = stretch.coefficient(index);
                    terms.extend(
                        (!share.is_zero()).then(|| self.working.signed(&-share).times_above(force)),
                    );
                }
                let spring = self.written(&Form::unknown(index)) * -&model.sways[index].spring;
                terms.extend([
                    self.working.in_displacements(&spring),
                    self.work_of_loads(index, &loads),
                ]);
            }
            let (sum, remark) = (Written::sum(terms), self.balance_remark(index));
            shown.push((
                &sum.value - &applied.value,
                self.working.derive(&[sum, applied], Some(remark))?,
            ));
        }
        Ok(shown)
    }

    /// The force in each member that stretches and in each spring, if one of those `sways` strains
    /// it. Returns each with its stretch.
    fn show_links(&mut self, sways: &[usize]) -> Result<Vec<(Written, Form)>> {
        let Source::Frame(solution) = self.subject.source else {
            return Ok(Vec::new());
        };
        let (frame, mut shown) = (solution.frame, Vec::new());
        let is_strained = |link: &&Link| {
            link.stretch
                .terms()
                .iter()
                .any(|(own, _)| sways.contains(own))
        };
        for (count, link) in self.model.links.iter().filter(is_strained).enumerate() {
            if count == 0 {
                self.working.say("A member that stretches, or a spring, pulls with its stiffness times its stretch:");
            }
            let (name, scale) = match link.part {
                Linked::Member(member) => {
                    let own = &frame.members[member];
                    (format!("N_{}", own.name), own.length().clone())
                }
                Linked::Spring(node, axis) => {
                    let letter = ["S", "F"][axis as usize];
                    (format!("{letter}_{}", frame.nodes[node].name), Value::one())
                }
            };
            let stretch = link.stretch.scaled(&scale.recip()?);
            let stiffness = self.working.written(&(&link.stiffness * scale.pow(2)));
            let moved = self.written(&stretch);
            let force = stiffness.times(&self.working.in_displacements(&moved));
            let name = Written::new(Formula::symbol(&name), force.value.clone());
            let line = self.working.derive(&[name.clone(), force], None)?;
            shown.push((name.from([line]), stretch));
        }
        Ok(shown)
    }

    /// What the loads do on a unit of that sway: for a frame, each resultant times its displacement.
    fn work_of_loads(&self, sway: usize, loads: &[Force]) -> Written {
        let total = self.working.linear(&self.model.sways[sway].work);
        let Source::Frame(solution) = &self.subject.source else {
            return total;
        };
        let (frame, mut terms) = (solution.frame, Vec::new());
        let moved = |node: usize| {
            let own = &frame.kinematics.translations[node];
            Vector::new(own.right.coefficient(sway), own.up.coefficient(sway))
        };
        for force in loads {
            let (displacement, turn) = match frame.members.get(force.part) {
                Some(member) => {
                    let turn = frame.kinematics.chords[force.part].coefficient(sway);
                    let arm = &force.point - &frame.nodes[member.nodes[0]].position;
                    (&moved(member.nodes[0]) + &arm.turned().scaled(&turn), turn)
                }
                None => (moved(force.part - frame.members.len()), Value::zero()),
            };
            let factor = force
                .direction
                .as_ref()
                .map_or(turn, |direction| direction.dot(&displacement));
            terms.extend(multiple(self.working, force, &factor));
        }
        Some(Written::sum(terms))
            .filter(|own| own.value == total.value)
            .unwrap_or(total)
    }

    pub fn say_how_sways_balance(&mut self) {
        let has_spring = self.model.sways.iter().any(|sway| !sway.spring.is_zero());
        let forces = if !self.model.links.is_empty() {
            "the loads and those pulls"
        } else if has_spring {
            "the loads and springs"
        } else {
            "the loads"
        };
        self.working.say(format!("In a unit sway with the members kept straight, the end moments work on the turning of the chords, and {forces} on their own displacements. The sum is zero:"));
    }

    /// Shows the equations of the sways in terms of the end moments.
    pub fn show_sway_balances(&mut self) -> Result<()> {
        self.show_balances(&self.shown(0..self.model.sways.len()))
            .map(drop)
    }
}
