//! Fertis's equivalent systems for small deflections (Fertis 2006, section 1.8.3): the uniform
//! beam whose moment is M/f, where f is the stiffness as a multiple of its own. Those for large
//! deflections are in [`large`].

pub mod large;
mod polyline;
mod straight_lines;

use super::approximation;
use super::integration::{self, Interval};
use super::naming::{at_position, place};
use super::statics::{Primary, Statics};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Fault, Result};
use crate::document::text::{Equation, Prose, prose};
use crate::mechanics::X;
use crate::mechanics::beam::{Curvature, Solution};
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::{Action, Restraint};
use crate::notation::formula::Formula;

pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    let statics = Statics::show(working, solution, Primary::Cantilever)?;
    let stretches = Interval::all(solution.beam, &statics.moment, &working.assumptions)?;
    let system = System {
        solution,
        rigidity: least_rigidity(&stretches, &working.assumptions)?,
        curvature: Curvature::new(solution.beam, statics.moment.clone()),
        truth: Curvature::of(solution, &working.assumptions)?,
    };
    system.show_fields(working, &stretches)?;
    system.show_concentrated(working)?;
    integration::show_elastic_line(working, solution, &statics, &stretches)?;
    system.show_springs(working)?;
    straight_lines::show(working, solution, &statics, &stretches, &system.rigidity)?;
    Ok(())
}

/// The least rigidity other than zero at the ends and the middle of a stretch; of two that cannot
/// be compared, the first.
fn least_rigidity(stretches: &[Interval], known: &Assumptions) -> Result<Value> {
    let at = |stretch: &Interval, place: &Value| {
        let rigidity = stretch.section.flexural.substitute(X, place, known).ok();
        rigidity.filter(|rigidity| !rigidity.is_zero())
    };
    let at_ends = stretches
        .iter()
        .flat_map(|s| [at(s, &s.from), at(s, &s.to)])
        .flatten();
    let least = at_ends.reduce(|least, other| match known.is_positive(&(&least - &other)) {
        true => other,
        false => least,
    });
    let first = &stretches[0];
    let middle = (&first.from + &first.to) * Value::fraction(1, 2);
    (least.or_else(|| at(first, &middle)))
        .ok_or_else(|| Diagnostic::internal("the beam has no stiffness"))
}

/// `name` with the subscript e, at `x`.
fn equivalent(letter: &str) -> Formula {
    Formula::function(&format!("{letter}_e"), [Formula::symbol("x")])
}

/// `None` in place of the refusal of what is infinite at a pointed end.
fn if_finite<T>(outcome: Result<T>) -> Result<Option<T>> {
    match outcome {
        Err(error) if error.fault == Fault::Input => Ok(None),
        outcome => outcome.map(Some),
    }
}

struct System<'a> {
    solution: &'a Solution<'a>,
    rigidity: Value,
    /// In terms of the redundants.
    curvature: Curvature<'a>,
    /// As the solution has it.
    truth: Curvature<'a>,
}

impl System<'_> {
    fn show_fields(&self, working: &mut Working, stretches: &[Interval]) -> Result<()> {
        working.step("The equivalent system");
        let [ratio, moment] =
            ["f", "M"].map(|name| Formula::function(name, [Formula::symbol("x")]));
        working.say(prose![
            "Write the stiffness as ", ratio.clone(), " times ", working.formula(&self.rigidity),
            ". A uniform beam of that stiffness has the same curvature, and so the same deflection curve, if its moment is ",
            equivalent("M").equals(moment.clone().over(ratio.clone())),
            ". Differentiating gives its shear ", equivalent("V"), " and its downward load ", equivalent("w"), ".",
        ]);
        for stretch in stretches {
            if stretches.len() > 1 {
                working.say(stretch.heading(working));
            }
            let share = stretch.section.flexural.over(&self.rigidity)?;
            working.show(
                ratio
                    .clone()
                    .equals(stretch.formula(working, &share))
                    .into(),
            );
            let signs = working.signs;
            let mut pair = [
                stretch.moment.clone(),
                self.solution.along(Field::Moment, &stretch.known)?,
            ];
            let mut show = |label, pair: &[Value; 2], sign: Value| -> Result<()> {
                let [value, truth] = pair.each_ref().map(|value| value * &sign);
                working.show(stretch.statement(working, label, &value, &truth)?);
                Ok(())
            };
            let moment_sign = signs.of(Field::Moment);
            show(moment.clone(), &pair, moment_sign.clone())?;
            pair = [pair[0].over(&share)?, pair[1].over(&share)?];
            show(equivalent("M"), &pair, moment_sign)?;
            for (letter, sign) in [("V", 1), ("w", -1)] {
                pair = [
                    calculus::derivative(&pair[0], X)?,
                    calculus::derivative(&pair[1], X)?,
                ];
                show(equivalent(letter), &pair, sign.into())?;
            }
        }
        Ok(())
    }

    fn show_concentrated(&self, working: &mut Working) -> Result<()> {
        let known = &working.assumptions;
        let mut rows = Vec::new();
        for position in self.places_of_jumps(known) {
            let mut row = vec![at_position(working, &position)];
            for (order, scale) in [(1, -&self.rigidity), (0, self.rigidity.clone())] {
                row.push(
                    match if_finite(self.curvature.jump(order, &position, known))? {
                        None => "infinite".into(),
                        Some(jump) if jump.is_zero() => Prose::default(),
                        Some(jump) => {
                            working.check(&jump, &self.truth.jump(order, &position, known)?)?;
                            working.formula(&(jump * scale)).into()
                        }
                    },
                );
            }
            if row[1..].iter().any(|cell| !cell.0.is_empty()) {
                rows.push(row);
            }
        }
        if !rows.is_empty() {
            working.say("Where its shear jumps the equivalent beam takes a force, and where its moment jumps, as at a step, it takes a couple. Those at supports are what the supports must supply.");
            let header = ["Place", "Downward force", "Clockwise couple"].map(Prose::from);
            working.add(approximation::table(header.into(), rows));
        }
        Ok(())
    }

    /// The nodes and the places of the loads, from left to right as far as their order is known.
    fn places_of_jumps(&self, known: &Assumptions) -> Vec<Value> {
        let beam = self.solution.beam;
        let mut places: Vec<Value> = beam
            .nodes
            .iter()
            .map(|node| node.position.clone())
            .collect();
        for load in &beam.loads {
            if let Action::Force { at, .. } | Action::Couple { at, .. } = &load.action
                && !places.contains(at)
            {
                let next = places
                    .iter()
                    .position(|other| known.is_positive(&(other - at)));
                places.insert(next.unwrap_or(places.len()), at.clone());
            }
        }
        places
    }

    /// A spring must give as much under its new force as under the old (equations 1.157 to 1.160).
    fn show_springs(&self, working: &mut Working) -> Result<()> {
        let (solution, known) = (self.solution, working.assumptions.clone());
        let mut springs = Vec::new();
        for (index, node) in solution.beam.nodes.iter().enumerate() {
            let (Restraint::Spring(stiffness), reaction) =
                (&node.support.vertical, solution.reaction(index))
            else {
                continue;
            };
            let force = if_finite(self.truth.jump(1, &node.position, &known))?;
            if let Some(force) = force.filter(|_| !reaction.is_zero() && !reaction.is_approximate())
            {
                let label = Formula::symbol(&format!("k_e{}", solution.beam.subscript(index)));
                let scaled = (force * &self.rigidity * stiffness).over(&reaction)?;
                let equation = Equation::from(label.equals(working.formula(&scaled)));
                springs.push(
                    equation.remarked(prose!["spring at ", place(working, solution.beam, index)]),
                );
            }
        }
        if !springs.is_empty() {
            working.say("A spring of the equivalent beam must give as much as the real one does, so its stiffness changes in the ratio of its force:");
            springs.into_iter().for_each(|spring| working.show(spring));
        }
        Ok(())
    }
}
