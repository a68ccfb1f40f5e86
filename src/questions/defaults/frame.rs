//! The results of a frame that asks for none: reactions, end moments and sways.

use super::Defaults;
use super::design_values::Effect;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::Solved;
use crate::mechanics::frame::Solution;
use crate::mechanics::member::sagging;
use crate::methods::goals::Quantity;
use crate::model::Field;
use crate::model::frame::{Axis, End, Freedom};
use crate::model::units::Kind;
use crate::notation::formula::Formula;

impl Defaults<'_, '_> {
    pub fn add_frame_results(&mut self, solution: &Solution<'_>) -> Result<()> {
        let reactions = self.add_reactions(Solved::Frame(solution))?;
        self.tabulate_supports(Solved::Frame(solution), &reactions, &[]);
        self.add_table_of_bar_forces(solution)?;
        if solution.frame.is_truss() {
            return self.add_truss_displacements(solution);
        }
        let moments = self.results.findings.len();
        self.add_end_moments(solution)?;
        let sways = self.results.findings.len();
        self.tabulate_end_forces(solution, moments..sways);
        let frame = solution.frame;
        let tips = (0..frame.nodes.len()).filter(|&node| frame.nodes[node].is_free_end());
        let tips = tips.flat_map(|node| Axis::BOTH.map(|axis| Freedom { node, axis }));
        let sways_of_joints =
            (frame.kinematics.freedoms.iter()).filter(|own| !frame.nodes[own.node].is_free_end());
        let freedoms: Vec<Freedom> = sways_of_joints.copied().chain(tips).collect();
        self.add_displacements(solution, &freedoms)?;
        let extremes = self.results.findings.len();
        self.add_moments_in_members(solution)?;
        let further = self.results.findings.len();
        self.tabulate_design_values(sways, extremes..further);
        let greatest = self.greatest_deflection(solution, &freedoms);
        self.add_displacements(solution, greatest.as_slice())?;
        let all = (sways..extremes).chain(further..self.results.findings.len());
        self.tabulate_displacements(solution, sways, all.collect());
        Ok(())
    }

    /// The greatest deflection, with the table of all joints, where they are numbers. In symbols, a
    /// formula for each joint would bury the forces.
    fn add_truss_displacements(&mut self, solution: &Solution<'_>) -> Result<()> {
        let (first, greatest) = (
            self.results.findings.len(),
            self.greatest_deflection(solution, &[]),
        );
        self.add_displacements(solution, greatest.as_slice())?;
        self.tabulate_displacements(
            solution,
            first,
            (first..self.results.findings.len()).collect(),
        );
        Ok(())
    }

    /// That of a node, such as an apex, if it is a number that none of `given` tells.
    fn greatest_deflection(&self, solution: &Solution<'_>, given: &[Freedom]) -> Option<Freedom> {
        self.context.problem.reads_in_decimals().then_some(())?;
        let drops = solution
            .translations
            .iter()
            .map(|own| self.evaluator.loaded(own.up.clone()).ok());
        let drops = drops
            .collect::<Option<Vec<Value>>>()?
            .into_iter()
            .enumerate();
        let drops: Vec<_> = drops.filter(|(_, own)| !own.is_zero()).collect();
        // A stiffness with no number is a factor of them all.
        let (_, first) = drops.first()?;
        let sizes = drops
            .iter()
            .map(|(node, own)| Some((own.over(first).ok()?, *node)));
        let sizes = sizes.map(|own| {
            let (ratio, node) = own.filter(|(ratio, _)| ratio.is_constant())?;
            Some((ratio.to_f64().ok()?.abs(), node))
        });
        let sizes: Vec<(f64, usize)> = sizes.collect::<Option<_>>()?;
        let (_, node) = sizes
            .into_iter()
            .rev()
            .max_by(|one, other| one.0.total_cmp(&other.0))?;
        let axis = Axis::Vertical;
        let is_told = given.iter().any(|own| own.node == node && own.axis == axis);
        (!is_told).then_some(Freedom { node, axis })
    }

    /// The extreme moments of each member with a load across it, if there are few. In any other
    /// member, they are its end moments.
    pub fn add_moments_in_members(&mut self, solution: &Solution<'_>) -> Result<()> {
        // More formulas would bury the other results.
        const MOST_MEMBERS: usize = 8;
        let members = solution.frame.members.iter().enumerate();
        let loaded: Vec<_> = members
            .filter(|(_, own)| !own.beam.loads.is_empty())
            .collect();
        if loaded.len() > MOST_MEMBERS {
            return Ok(());
        }
        for (index, member) in loaded {
            let (x, length) = (Value::coordinate(), member.length().clone());
            let known = self
                .context
                .standing
                .with_between(&x, [&Value::zero(), &length]);
            let Ok(moment) = Solved::Frame(solution).along(index, Field::Moment, &known) else {
                continue;
            };
            let value = self
                .evaluator
                .loaded(self.context.signed(Field::Moment, moment))?;
            self.evaluator
                .goals
                .note_curve(index, Field::Moment, &value);
            let extremes = self.add_default_extremes(&Effect {
                value,
                stem: format!("M_{}", member.name),
                call: format!("moment({}, x)", member.name),
                words: prose!["moment in ", Formula::Symbol(member.name.clone())],
                kind: Kind::MOMENT,
                length,
            })?;
            let at_ends = [0, 1].map(|end| {
                let moment = sagging(end, &solution.end_moments[index][end]);
                self.evaluator
                    .loaded(self.context.signed(Field::Moment, moment))
                    .ok()
            });
            for (_, finding) in extremes {
                if self
                    .value_of(finding)
                    .is_some_and(|own| at_ends.iter().flatten().any(|end| end == own))
                {
                    self.leave_off_the_page(finding);
                }
            }
        }
        Ok(())
    }

    /// An end that plainly has no moment, such as a pinned one, is passed over.
    pub fn add_end_moments(&mut self, solution: &Solution<'_>) -> Result<()> {
        let frame = solution.frame;
        for (member, own) in frame.members.iter().enumerate() {
            for (side, moment) in solution.end_moments[member].iter().enumerate() {
                let is_known = (solution.model.members.get(member))
                    .is_none_or(|own| own.known[side].is_some());
                if moment.is_zero() && is_known {
                    continue;
                }
                let [on, at] = [&own.name, &frame.nodes[own.nodes[side]].name]
                    .map(|name| Formula::Symbol(name.clone()));
                let name = format!("M_{}", frame.subscript(End { member, side }));
                let meaning = prose!["moment on ", on, " at ", at];
                let moment = self
                    .evaluator
                    .read(Quantity::EndMoment(End { member, side }), moment.clone());
                let call = format!(
                    "end_moment({}, {})",
                    own.name, frame.nodes[own.nodes[side]].name
                );
                // `M_ABmax` is the greatest moment along a member AB.
                let is_patterned = self.context.refuse_if_patterned(&moment).is_err();
                self.add_value_or_extremes(Effect {
                    value: moment,
                    stem: if is_patterned {
                        format!("{name}end")
                    } else {
                        name
                    },
                    call,
                    words: meaning,
                    kind: Kind::MOMENT,
                    length: own.length().clone(),
                })?;
            }
        }
        Ok(())
    }

    pub fn add_displacements(
        &mut self,
        solution: &Solution<'_>,
        freedoms: &[Freedom],
    ) -> Result<()> {
        let frame = solution.frame;
        for &Freedom { node, axis } in freedoms {
            let (name, moved) = (&frame.nodes[node].name, &solution.translations[node]);
            let (letter, what, value) = match axis {
                Axis::Horizontal => ("Delta", "sway of ", moved.right.clone()),
                Axis::Vertical => (
                    "y",
                    "deflection of ",
                    self.context.signed(Field::Deflection, -&moved.up),
                ),
            };
            let meaning = prose![what, Formula::Symbol(name.clone())];
            let value = self
                .evaluator
                .read(Quantity::Translation(node, axis), value);
            let function = if axis == Axis::Horizontal {
                "sway"
            } else {
                "deflection"
            };
            self.add_value_or_extremes(Effect {
                value,
                stem: format!("{letter}_{name}"),
                call: format!("{function}({name})"),
                words: meaning,
                kind: Kind::LENGTH,
                length: frame.members[0].length().clone(),
            })?;
        }
        Ok(())
    }
}
