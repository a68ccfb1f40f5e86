//! The results of a frame that asks for none: reactions, end moments and sways.

use super::Defaults;
use super::design_values::Effect;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::Solved;
use crate::mechanics::frame::Solution;
use crate::methods::goals::Quantity;
use crate::model::Field;
use crate::model::frame::{Axis, End, Freedom};
use crate::model::units::Kind;
use crate::notation::formula::Formula;

impl Defaults<'_, '_> {
    pub fn add_frame_results(&mut self, solution: &Solution<'_>) -> Result<()> {
        self.add_reactions(Solved::Frame(solution))?;
        self.add_end_moments(solution)?;
        self.add_sways(solution)?;
        self.add_moments_in_members(solution)
    }

    /// The extreme moments of each member with a load across it, if there are few. In any other
    /// member, they are its end moments.
    fn add_moments_in_members(&mut self, solution: &Solution<'_>) -> Result<()> {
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
            self.add_default_extremes(&Effect {
                value,
                stem: format!("M_{}", member.name),
                call: format!("moment({}, x)", member.name),
                words: prose!["moment in ", Formula::Symbol(member.name.clone())],
                kind: Kind::MOMENT,
                length,
            })?;
        }
        Ok(())
    }

    /// An end that plainly has no moment, such as a pinned one, is passed over.
    fn add_end_moments(&mut self, solution: &Solution<'_>) -> Result<()> {
        let frame = solution.frame;
        for (member, own) in frame.members.iter().enumerate() {
            for (side, moment) in solution.end_moments[member].iter().enumerate() {
                if moment.is_zero() && solution.model.members[member].known[side].is_some() {
                    continue;
                }
                let [on, at] = [&own.name, &frame.nodes[own.nodes[side]].name]
                    .map(|name| Formula::Symbol(name.clone()));
                let name = format!("M_{}", frame.subscript(End { member, side }));
                let meaning = prose!["moment on ", on, " at ", at];
                let moment = self
                    .evaluator
                    .read(Quantity::EndMoment(End { member, side }), moment.clone());
                self.add_default(&name, meaning, Kind::MOMENT, Ok(moment))?;
            }
        }
        Ok(())
    }

    /// The independent sways, and the movements of the free ends.
    fn add_sways(&mut self, solution: &Solution<'_>) -> Result<()> {
        let frame = solution.frame;
        let tips = (0..frame.nodes.len()).filter(|&node| frame.nodes[node].is_free_end());
        let tips = tips.flat_map(|node| Axis::BOTH.map(|axis| Freedom { node, axis }));
        for Freedom { node, axis } in frame.kinematics.freedoms.iter().copied().chain(tips) {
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
            self.add_default(
                &format!("{letter}_{name}"),
                meaning,
                Kind::LENGTH,
                Ok(value),
            )?;
        }
        Ok(())
    }
}
