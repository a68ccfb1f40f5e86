//! The equations of equilibrium, the choice of redundants, and the other reactions in terms of them.

use super::moment::moment_of;
use super::{Primary, Reaction, Statics, restraints};
use crate::algebra::linear::{Echelon, Form};
use crate::algebra::value::{Side, Value, Variable};
use crate::algebra::{calculus, functions};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::{Solution, resultant};
use crate::mechanics::{X, one_sided};
use crate::methods::naming::place;
use crate::methods::working::{Cited, Working};
use crate::model::Field;

impl<'a> Statics<'a> {
    /// Shows the equations of equilibrium and solves them.
    pub fn show(working: &mut Working, solution: &Solution<'a>, primary: Primary) -> Result<Self> {
        let beam = solution.beam;
        working.step("The reactions, by statics");
        let (mut symbols, mut reactions, mut introduced) = (Vec::new(), Vec::new(), Vec::new());
        for (node, holds) in restraints(beam) {
            let (letter, truth, what) = match holds {
                Field::Rotation => ("M", solution.reaction_moment(node), "the couple "),
                _ => ("R", solution.reaction(node), "the force "),
            };
            let name = format!("{letter}_{}", beam.subscript(node));
            let symbol = working.unknown(&[&name, &format!("{name}r")], truth);
            let value = Value::from(&symbol);
            introduced.push(prose![
                what,
                working.formula(&value),
                " at ",
                place(working, beam, node)
            ]);
            reactions.push(Reaction { node, holds, value });
            symbols.push(symbol);
        }
        working.say(prose![
            "The supports supply ",
            Prose::list(introduced),
            ". Equilibrium demands:"
        ]);
        let moment = moment_of(beam, &reactions, &working.assumptions)?;
        let mut statics = Self {
            beam,
            reactions,
            redundants: Vec::new(),
            moment,
        };
        let equations = statics.show_equilibrium(working)?;

        statics.redundants = statics.left_open(&equations, &symbols, primary)?;
        if !statics.redundants.is_empty() {
            let names = statics
                .redundants
                .iter()
                .map(|r| working.formula(&r.into()));
            let role = if statics.redundants.len() == 1 {
                "the redundant"
            } else {
                "the redundants"
            };
            working.say(prose![
                "Statics cannot give them all. With ",
                Prose::list(names),
                " as ",
                role,
                ", it gives the others:"
            ]);
        }
        symbols.retain(|symbol| !statics.redundants.contains(symbol));
        let outright = symbols.iter().map(|symbol| {
            let zero = &equations
                .iter()
                .find(|equation| equation.zero.depends_on(symbol))?
                .zero;
            let value = zero
                .zero_in(symbol)
                .filter(|value| !symbols.iter().any(|s| value.depends_on(s)))?;
            (Value::from(symbol) - &value == *zero && statics.redundants.is_empty())
                .then_some(value)
        });
        // The equations of a cantilever are their own solution.
        let values = match outright.collect() {
            Some(values) => values,
            None => working.eliminate(&equations, &symbols)?,
        };
        let found: Vec<_> = symbols.into_iter().zip(values).collect();
        let values = statics
            .reactions
            .iter_mut()
            .map(|reaction| &mut reaction.value);
        for value in values.chain([&mut statics.moment]) {
            *value = value.substitute_all(&found, &working.assumptions)?;
        }
        statics.moment = functions::without_implied_steps(&statics.moment, &working.assumptions)?;
        working.check(
            &statics.moment,
            &solution.along(Field::Moment, &working.assumptions)?,
        )?;
        Ok(statics)
    }

    fn show_equilibrium(&self, working: &mut Working) -> Result<Vec<Cited>> {
        let (beam, known) = (self.beam, working.assumptions.clone());
        let fixed = beam
            .supports()
            .find(|&node| !beam.nodes[node].support.rotation.is_free());
        let pivot = fixed.unwrap_or(self.reactions[0].node);
        let pivot_at = &beam.nodes[pivot].position;
        let [force, moment] = resultant(beam, &known)?;
        let (mut upward, mut counterclockwise) = (Value::zero(), Value::zero());
        for Reaction { node, holds, value } in &self.reactions {
            if *holds == Field::Rotation {
                counterclockwise = counterclockwise - value;
            } else {
                upward = upward + value;
                counterclockwise =
                    counterclockwise + value * (&beam.nodes[*node].position - pivot_at);
            }
        }
        let moment = moment - &force * pivot_at;
        let mut demands = vec![
            (upward, force, prose!["vertical forces"]),
            (
                counterclockwise,
                moment,
                prose!["moments about ", place(working, beam, pivot)],
            ),
        ];
        for (node, released) in beam.releases() {
            let (action, words) = match released {
                Field::Rotation => (self.moment.clone(), "no moment at "),
                _ => (calculus::derivative(&self.moment, X)?, "no shear at "),
            };
            let there = one_sided(&action, &beam.nodes[node].position, Side::Left, &known)?;
            demands.push((
                there,
                Value::zero(),
                prose![words, place(working, beam, node)],
            ));
        }
        let show = |(mut left, mut right, remark): (Value, Value, Prose)| {
            if left.terms().iter().all(Value::leads_with_minus) {
                (left, right) = (-left, -right);
            }
            let citation = working.show_numbered(working.equation(&left, &right)?.remarked(remark));
            Ok(Cited {
                zero: left - right,
                citation,
            })
        };
        demands.into_iter().map(show).collect()
    }

    /// The `symbols` of the reactions that `equations` leave free, once they have given those that
    /// hold the primary beam.
    fn left_open(
        &self,
        equations: &[Cited],
        symbols: &[Variable],
        primary: Primary,
    ) -> Result<Vec<Variable>> {
        let nodes = &self.beam.nodes;
        let is_fixed = |node: &usize| {
            !nodes[*node].support.rotation.is_free() && !nodes[*node].support.vertical.is_free()
        };
        let root = self
            .beam
            .supports()
            .find(is_fixed)
            .filter(|_| primary == Primary::Cantilever);
        let outermost = [self.beam.supports().next(), self.beam.supports().last()];
        let mut ranked: Vec<(&Reaction, &Variable)> = self.reactions.iter().zip(symbols).collect();
        ranked.sort_by_key(|(reaction, _)| {
            let node = Some(reaction.node);
            (
                node != root,
                reaction.holds == Field::Rotation,
                !outermost.contains(&node),
            )
        });
        let order: Vec<Variable> = ranked
            .into_iter()
            .map(|(_, symbol)| symbol.clone())
            .collect();
        let forms = equations
            .iter()
            .filter_map(|equation| Form::of(&equation.zero, &order));
        let free = Echelon::new(forms, order.len())?.free_unknowns();
        let is_free = |symbol: &&Variable| free.iter().any(|&index| order[index] == **symbol);
        Ok(symbols.iter().filter(is_free).cloned().collect())
    }
}
