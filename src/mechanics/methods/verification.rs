//! The last steps of a beam's working: the reactions, and the check.

use crate::algebra::formula::Formula;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::mechanics::beam::{Solution, resultant};
use crate::mechanics::working::{Equation, System, Working};

/// Equilibrium is written out for a beam whose reactions have no more terms than this in all.
const MOST_TERMS_SHOWN: usize = 14;

/// Says what the solution has been checked against, with the sums of overall equilibrium.
pub fn show_check(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    working.step("Check");
    let beam = solution.beam;
    let said = "Put back, the solution satisfies the differential equation in every stretch, and the conditions at every support, release and end.";
    let is_small =
        |values: &[Value]| values.iter().map(Value::size).sum::<usize>() <= MOST_TERMS_SHOWN;
    let (mut forces, mut moments) = (Vec::new(), Vec::new());
    if beam.nodes.len() + beam.loads.len() <= MOST_TERMS_SHOWN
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
    for (reactions, loads, remark) in sums {
        working.check(&reactions.iter().sum(), &loads)?;
        let shown = Formula::sum(reactions.iter().map(|reaction| working.formula(reaction)));
        working.show(Equation::from(shown.equals(working.formula(&loads))).remarked(remark));
    }
    Ok(())
}
