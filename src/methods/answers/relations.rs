//! The last line of a `relate`: the equation with the listed quantities on its left.

use crate::algebra::value::Variable;
use crate::diagnostic::Result;
use crate::document::text::{Block, Prose, prose};
use crate::methods::goals::Target;
use crate::methods::working::{Working, Written};
use crate::notation::formula::Formula;

/// `derive` keeps the lines of the quantities in a relation, which is needed only if no line says it already.
pub fn show(working: &mut Working, derive: impl FnOnce(&mut Working) -> Result<()>) -> Result<()> {
    let goals = working.goals.clone();
    let relations = goals
        .iter()
        .enumerate()
        .filter_map(|(index, goal)| match &goal.target {
            Target::Relation(relation, sides) => Some((index, relation, sides)),
            _ => None,
        });
    let relations: Vec<_> = relations
        .map(|(index, relation, sides)| {
            let zero = &relation.left.value - &relation.right.value;
            (
                index,
                relation,
                sides,
                working.equation_for(&zero, &relation.quantities),
            )
        })
        .collect();
    let is_said = |index: usize| {
        relations
            .iter()
            .any(|own| own.0 == index && own.3.is_some())
    };
    working.goals = goals
        .iter()
        .enumerate()
        .filter(|(index, _)| !is_said(*index))
        .map(|(_, goal)| goal.clone())
        .collect();
    derive(working)?;
    for (_, relation, [left, right], said) in relations {
        let chosen = relation
            .form
            .as_ref()
            .map(|own| (own.value.clone(), own.formula.clone()));
        let formula = relation
            .left
            .formula
            .clone()
            .equals(relation.right.formula.clone());
        let quantities = Prose::list(
            relation
                .quantities
                .iter()
                .filter_map(Variable::name)
                .map(Formula::Symbol),
        );
        let derived = &relation.left.value - &relation.right.value;
        let (zero, formula) = chosen.unwrap_or((derived.clone(), formula));
        let said = said
            .map(|(line, factor)| zero.over(&derived).map(|own| (line, own * factor)))
            .transpose()?;
        let asked = working.formula(left).equals(working.formula(right));
        if said.is_none()
            && Written::new(asked.clone(), zero.clone())
                .looks_like(&Written::new(formula.clone(), zero.clone()))
        {
            working.step(prose!["The equation in ", quantities]);
            working.say("With these values, the equation reads");
            let line = working.add(Block::Equations(vec![formula.into()]));
            working.keep(line);
            continue;
        }
        let (line, factor) = match said {
            Some((line, factor)) if factor.is_one() && relation.form.is_none() => {
                working.rearrange(line, formula);
                working.keep(line);
                continue;
            }
            Some(said) => {
                working.step(prose!["The equation in ", quantities.clone()]);
                said
            }
            None => {
                working.step(prose!["The equation in ", quantities.clone()]);
                working.say("With these values, the equation reads");
                (
                    working.add(Block::Equations(vec![asked.into()])),
                    zero.over(&(left - right))?,
                )
            }
        };
        let ending = if relation.form.is_some() {
            " on the left, with the rest under their names:"
        } else {
            " on the left:"
        };
        working.say(match factor.is_one() {
            true => prose!["In ", line, ", gather ", quantities, ending],
            false => prose![
                "Multiply ",
                line,
                " by ",
                working.formula(&factor),
                ", and gather ",
                quantities,
                ending
            ],
        });
        let last = working.add(Block::Equations(vec![formula.into()]));
        working.keep(last);
    }
    Ok(())
}
