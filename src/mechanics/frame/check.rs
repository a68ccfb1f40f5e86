//! Checks a frame's solution before it is shown. Where the solver works with stiffnesses and virtual
//! work, this works with flexibilities and free bodies, and takes every demand from the model afresh.

use super::{Solution, common_denominator};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::span::{Extension, SpanCache};
use crate::mechanics::{beam, confirm_zero};
use crate::model::Vector;
use crate::model::frame::{Axis, Frame, Member};
use crate::syntax::tree::Direction;

pub fn verify(solution: &Solution<'_>, assumptions: &Assumptions) -> Result<()> {
    let check = Check {
        solution,
        assumptions,
        scale: common_denominator(&solution.values),
    };
    let mut cache = SpanCache::new(assumptions);
    for member in 0..solution.frame.members.len() {
        check.bending(member, &mut cache)?;
    }
    (0..solution.frame.nodes.len()).try_for_each(|node| check.fit_at(node))?;
    check.equilibrium_of_joints()?;
    match solution
        .frame
        .members
        .iter()
        .any(|own| own.beam.is_coupled())
    {
        // The deflection adds forces of its own, which each member's check has taken in.
        true => Ok(()),
        false => check.overall_equilibrium(),
    }
}

/// The sum of all loads, and their clockwise moment about the origin.
fn resultant(frame: &Frame, assumptions: &Assumptions) -> Result<(Vector, Value)> {
    let (mut forces, mut moments) = (Vec::new(), Vec::new());
    for node in &frame.nodes {
        moments.extend([node.position.moment_of(&node.force()), node.couple()]);
        forces.push(node.force());
    }
    for member in &frame.members {
        let (force, moment) = load_on(member, assumptions)?;
        moments.extend([
            frame.nodes[member.nodes[0]].position.moment_of(&force),
            moment,
        ]);
        forces.push(force);
    }
    Ok((forces.into_iter().sum(), moments.into_iter().sum()))
}

/// The sum of the loads on `member`, and their clockwise moment about its first node.
fn load_on(member: &Member, assumptions: &Assumptions) -> Result<(Vector, Value)> {
    if member.loads.is_empty() && member.beam.loads.is_empty() {
        return Ok((Vector::zero(), Value::zero()));
    }
    let [_, moment] = beam::resultant(&member.beam, assumptions)?;
    let total =
        |direction| beam::resultant(&member.loaded_along(&Vector::unit(direction)), assumptions);
    let ([right, _], [up, _]) = (total(Direction::Right)?, total(Direction::Up)?);
    Ok((Vector::new(right, up), moment))
}

struct Check<'a> {
    solution: &'a Solution<'a>,
    assumptions: &'a Assumptions,
    /// The equations of the members and the balances of forces are multiplied through by this.
    scale: Value,
}

impl Check<'_> {
    fn zero(&self, value: &Value, what: &str) -> Result<()> {
        confirm_zero(value, what, self.assumptions)
    }

    /// A member's tension and strains give it its length, and as a simple beam its end moments give it its end rotations.
    fn bending(&self, index: usize, cache: &mut SpanCache<'_>) -> Result<()> {
        let (solution, member) = (self.solution, &self.solution.frame.members[index]);
        let scale = &self.scale;
        let [first, last] = member
            .nodes
            .map(|node| solution.translations[node].scaled(scale));
        let gain = &last - &first;
        let mut elongation = Value::zero();
        if !member.keeps_its_length() || !member.beam.imposed.is_empty() {
            let Extension { flexibility, free } = cache.extension(&member.beam)?;
            elongation =
                solution.forces.densities[index].constant() * member.length() * flexibility + free;
        }
        self.zero(
            &(gain.dot(&member.run) - elongation * scale * member.length()),
            "the lengths of the members",
        )?;
        if member.beam.is_coupled() {
            return Ok(());
        }
        let chord = member.reciprocal_run()?.moment_of(&gain);

        let moments = &solution.end_moments[index];
        // Where a stiffness falls to zero, only the whole moment need give a finite rotation.
        let applied = moments
            .each_ref()
            .map(|moment| member.beam.is_tapered().then(|| moment.clone()));
        let span = cache.member(&member.beam, &applied)?;
        let bent = span
            .flexibility
            .rotations(&[0, 1].map(Form::unknown), &span.free_rotations);
        let moments = moments.each_ref().map(|own| own * scale);
        for (side, moment) in moments.iter().enumerate() {
            let terms = bent[side]
                .terms()
                .iter()
                .map(|(end, per_moment)| per_moment * &moments[*end]);
            let others = [
                bent[side].constant() * scale,
                chord.clone(),
                moment * member.releases[side].flexibility()?,
                -(&solution.end_rotations[index][side] * scale),
            ];
            self.zero(&terms.chain(others).sum(), "the bending of the members")?;
            if member.releases[side].has_hinge() {
                self.zero(moment, "the hinges")?;
            }
        }
        Ok(())
    }

    /// Solves a coupled member by itself, holds its ends to the joints, and gives its forces on them.
    fn coupled(&self, index: usize) -> Result<[Vector; 2]> {
        let (solution, member) = (self.solution, &self.solution.frame.members[index]);
        let axis = member.run.scaled(&member.length().recip()?);
        let mut across = [Value::zero(), Value::zero()];
        if member.is_bar {
            let [first, last] = member.nodes.map(|node| &solution.translations[node]);
            let push = (last - first).dot(&axis.turned()).over(member.length())?
                * &member.beam.sections[0].thrust;
            across = [-&push, push];
        } else {
            let beam = solution.isolated(index)?;
            let own = beam::solve(&beam, self.assumptions)?;
            for (side, moment) in solution.end_moments[index].iter().enumerate() {
                let gap = moment * member.releases[side].flexibility()?
                    - &solution.end_rotations[index][side];
                self.zero(
                    &(own.keeping.terms(&own.rotation_beyond(side)?, &own.values) + gap),
                    "the bending of the members",
                )?;
                if member.releases[side].has_hinge() {
                    self.zero(moment, "the hinges")?;
                }
                across[side] = own.reaction(side * beam.last_node());
            }
        }
        let [load, lever] = beam::resultant(&member.loaded_along(&axis), self.assumptions)?;
        let on_last = lever.over(member.length())?
            - solution.forces.densities[index].constant() * member.length();
        let along = [load - &on_last, on_last];
        Ok([0, 1].map(|side| &axis.scaled(&along[side]) + &axis.turned().scaled(&across[side])))
    }

    /// The rigid ends at a node turn as one, and the node moves as its support demands.
    fn fit_at(&self, index: usize) -> Result<()> {
        let (solution, frame) = (self.solution, self.solution.frame);
        let (node, moved) = (&frame.nodes[index], &solution.translations[index]);
        let rigid = node.rigid_ends(&frame.members);
        let rotations = rigid.map(|end| &solution.end_rotations[end.member][end.side]);
        let rotations: Vec<&Value> = rotations.chain(node.held_rotation()).collect();
        for pair in rotations.windows(2) {
            self.zero(&(pair[0] - pair[1]), "the rigid joints")?;
        }
        // What is left of the reaction without the springs must lie in the directions that are held.
        let (mut rest, mut held) = (self.reaction(index), Vec::new());
        for (way, restraint) in node.support.translations() {
            if let Some(stiffness) = restraint.spring() {
                rest = &rest + &way.scaled(&(stiffness * moved.dot(&way)));
            } else if let Some(by) = restraint.held() {
                self.zero(&(moved.dot(&way) - by), "the supports")?;
                held.push(way);
            }
        }
        match &held[..] {
            [] => rest
                .components()
                .into_iter()
                .try_for_each(|part| self.zero(part, "the supports"))?,
            [only] => self.zero(&only.moment_of(&rest), "the supports")?,
            _ => {}
        }
        Ok(())
    }

    /// One of the sets of reactions that balance the loads, if there are many.
    fn reaction(&self, node: usize) -> Vector {
        let [right, up] =
            Axis::BOTH.map(|axis| match self.solution.frame.nodes[node].holds(axis) {
                true => self.solution.forces.reactions[node][axis as usize]
                    .constant()
                    .clone(),
                false => Value::zero(),
            });
        Vector::new(right, up)
    }

    fn equilibrium_of_joints(&self) -> Result<()> {
        let (solution, frame) = (self.solution, self.solution.frame);
        let scale = &self.scale;
        let applied = |node: usize| {
            Vec::from([frame.nodes[node].force(), self.reaction(node)].map(|own| own.scaled(scale)))
        };
        let mut forces: Vec<Vec<Vector>> = (0..frame.nodes.len()).map(applied).collect();
        for (index, member) in frame.members.iter().enumerate() {
            if member.beam.is_coupled() {
                for (node, force) in member.nodes.into_iter().zip(self.coupled(index)?) {
                    forces[node].push(force.scaled(scale));
                }
                continue;
            }
            let (load, moment) = load_on(member, self.assumptions)?;
            // The force on the second node, from moments about the first and from the mean tension.
            let turning: Value = (solution.end_moments[index].iter().chain([&moment]))
                .map(|own| own * scale)
                .sum();
            let along = member.loaded_along(&member.run.scaled(&member.length().recip()?));
            let [_, lever] = beam::resultant(&along, self.assumptions)?;
            let per_run = member.reciprocal_run()?;
            let parts = [
                per_run.turned().scaled(&turning),
                per_run.scaled(&(lever * scale)),
                member
                    .run
                    .scaled(&-(solution.forces.densities[index].constant() * scale)),
            ];
            let on_last: Vector = parts.into_iter().sum();
            forces[member.nodes[0]].push(&load.scaled(scale) - &on_last);
            forces[member.nodes[1]].push(on_last);
        }
        for (index, forces) in forces.into_iter().enumerate() {
            let total: Vector = forces.into_iter().sum();
            (total.components().into_iter()).try_for_each(|part| self.zero(part, "the joints"))?;
            if frame.nodes[index].held_rotation().is_none() {
                let spring = frame.nodes[index]
                    .support
                    .rotation
                    .spring()
                    .zip(solution.rotation(index));
                let resisted: Value = spring
                    .into_iter()
                    .map(|(stiffness, turn)| stiffness * turn)
                    .sum();
                self.zero(&(solution.reaction_moment(index) + resisted), "the joints")?;
            }
        }
        Ok(())
    }

    fn overall_equilibrium(&self) -> Result<()> {
        let frame = self.solution.frame;
        let (force, moment) = resultant(frame, self.assumptions)?;
        let (mut forces, mut moments) = (vec![force], vec![moment]);
        for node in frame.supports() {
            let reaction = self.reaction(node);
            moments.push(frame.nodes[node].position.moment_of(&reaction));
            moments.push(self.solution.reaction_moment(node));
            forces.push(reaction);
        }
        let force: Vector = forces.into_iter().sum();
        [force.right, force.up, moments.into_iter().sum()]
            .iter()
            .try_for_each(|total| self.zero(total, "equilibrium"))
    }
}
