//! The last steps of the working: the reactions, and the check.

use super::working::{System, Working};
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::Equation;
use crate::mechanics::beam::{Solution, resultant};
use crate::mechanics::frame;
use crate::model::frame::Axis;
use crate::notation::formula::Formula;

/// Equilibrium is written out for a beam whose reactions have no more terms than this in all.
const MOST_TERMS_SHOWN: usize = 14;

/// Says what the solution has been checked against, with the sums of overall equilibrium.
pub fn show_check(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    working.step("Check");
    let beam = solution.beam;
    let said = "Put back, the solution satisfies the differential equation in every stretch, and the conditions at every support, release and end.";
    let (mut forces, mut moments) = (Vec::new(), Vec::new());
    if !solution.is_approximate()
        && beam.nodes.len() + beam.loads.len() <= MOST_TERMS_SHOWN
        && solution.values.iter().all(System::is_printable)
    {
        for node in beam.supports() {
            let reaction = solution.reaction(node);
            moments.push(&reaction * &beam.nodes[node].position);
            moments.push(-solution.reaction_moment(node));
            forces.push(reaction);
        }
    }
    if forces.is_empty() || !is_small(&forces) || !is_small(&moments) {
        working.say(format!(
            "{said} The reactions balance the loads, in force and in moment."
        ));
        return Ok(());
    }
    let [force, moment] = resultant(beam, &working.assumptions)?;
    working.say(format!("{said} The reactions balance the loads:"));
    let sums = [
        (forces, force, "vertical forces"),
        (moments, moment, "moments about the left end"),
    ];
    show_sums(working, sums)
}

/// Says what a frame's solution has been checked against, with the sums of its forces.
pub fn show_frame_check(working: &mut Working, solution: &frame::Solution<'_>) -> Result<()> {
    working.step("Check");
    let said = "Put back, each member keeps its length and bends to fit its joints, and each joint is in equilibrium. The reactions balance the loads, in force and in moment";
    let (loads, _) = frame::resultant(solution.frame, &working.assumptions)?;
    let along = [
        (Axis::Horizontal, loads.right, "rightward forces"),
        (Axis::Vertical, loads.up, "upward forces"),
    ];
    let sums = along.into_iter().filter_map(|(axis, load, remark)| {
        let reaction = |node| solution.forces.reaction(node, axis).cloned();
        let reactions: Vec<Value> = solution
            .frame
            .supports()
            .map(reaction)
            .collect::<Option<_>>()?;
        let is_short = |reaction: &Value| System::is_printable(reaction) && !reaction.has_atoms();
        let is_telling = reactions
            .iter()
            .filter(|reaction| !reaction.is_zero())
            .count()
            > 1;
        (is_telling && is_small(&reactions) && reactions.iter().all(is_short))
            .then(|| (reactions, -load, remark))
    });
    let sums: Vec<_> = sums.collect();
    let lead = if sums.is_empty() { "" } else { " In force:" };
    working.say(format!("{said}.{lead}"));
    show_sums(working, sums)
}

fn is_small(values: &[Value]) -> bool {
    values.iter().map(Value::size).sum::<usize>() <= MOST_TERMS_SHOWN
}

/// Each of `sums` has reactions, what they add up to, and a remark.
fn show_sums(
    working: &mut Working,
    sums: impl IntoIterator<Item = (Vec<Value>, Value, &'static str)>,
) -> Result<()> {
    for (reactions, loads, remark) in sums {
        working.check(&reactions.iter().sum(), &loads)?;
        let shown = Formula::sum(reactions.iter().map(|reaction| working.formula(reaction)));
        working.show(Equation::from(shown.equals(working.formula(&loads))).remarked(remark));
    }
    Ok(())
}
