//! The working with a series for each stretch between two nodes: the solver's own route.

use std::collections::BTreeMap;

use super::X;
use crate::algebra::formula::Formula;
use crate::algebra::functions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value, Variable};
use crate::diagnostic::Result;
use crate::mechanics::beam::{Condition, Demand, Solution};
use crate::mechanics::methods::notation::{field_at, place};
use crate::mechanics::working::{Cited, Equation, Prose, Working, prose};
use crate::model::Field;

/// Of a longer run of stretches, conditions or values, the first few and the last are shown.
const MOST_SHOWN: usize = 8;
const FIRST_FEW: usize = 3;

/// Substitution is written out for up to this many unknowns.
const MOST_UNKNOWNS_BY_PENCIL: usize = 4;

/// A value with more terms is not printed in the working.
const MOST_TERMS_PRINTED: usize = 60;

pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    let mut board = Board {
        working,
        solution,
        symbols: BTreeMap::new(),
    };
    board.show_stretches()?;
    let equations = board.show_conditions()?;
    board.show_solution(&equations)
}

/// The indices to show of a run of `count`.
fn shown(count: usize) -> Vec<usize> {
    match count <= MOST_SHOWN {
        true => (0..count).collect(),
        false => (0..FIRST_FEW).chain([count - 1]).collect(),
    }
}

struct Board<'a> {
    working: &'a mut Working,
    solution: &'a Solution<'a>,
    /// The symbols of the solver's unknowns, each made when it is first shown.
    symbols: BTreeMap<usize, Variable>,
}

impl Board<'_> {
    fn symbol(&mut self, index: usize) -> Variable {
        let (working, solution) = (&mut *self.working, self.solution);
        let made = self.symbols.entry(index).or_insert_with(|| {
            let unknown = solution.unknowns[index];
            let side = unknown
                .side
                .map_or("", |side| if side == Side::Left { "l" } else { "r" });
            let subscript = solution.beam.subscript(unknown.node);
            let name = format!("{}_{subscript}{side}", unknown.field.letter());
            let truth = working
                .signs
                .convert(unknown.field, solution.values[index].clone());
            working.unknown(&[&name, &format!("X_{subscript}{side}")], truth)
        });
        made.clone()
    }

    /// `form` in the working's symbols.
    fn written(&mut self, form: &Form) -> Value {
        let terms = form.terms().iter().map(|(index, coefficient)| {
            let (symbol, field) = (self.symbol(*index), self.solution.unknowns[*index].field);
            self.working.signs.convert(field, symbol.into()) * coefficient
        });
        terms.sum::<Value>() + form.constant()
    }

    fn show_stretches(&mut self) -> Result<()> {
        let (beam, count) = (self.solution.beam, self.solution.segments.len());
        self.working.step("A series for each stretch");
        let local = Value::from(self.working.symbol(&["s", "t", "u", "z"]));
        self.working.say(prose![
            "In each stretch, ",
            self.working.formula(&local),
            " runs from its left end. The moment follows by statics from the loads and the moments at the two ends. ",
            "Integrating the curvature twice, through the deflections at the ends, gives the elastic line and the end slopes.",
        ]);
        let mut last_shown = 0;
        for index in shown(count) {
            if index > last_shown + 1 {
                let left_out = index - last_shown - 1;
                self.working
                    .say(format!("The next {left_out} stretches go the same way."));
            }
            last_shown = index;
            let ends = [index, index + 1].map(|node| place(self.working, beam, node));
            let [from, to] = ends;
            self.working.say(prose!["From ", from, " to ", to, ":"]);
            for field in [Field::Moment, Field::Deflection] {
                self.show_curve(index, field, &local)?;
            }
            for (node, end, side) in [
                (index, Side::Left, Side::Right),
                (index + 1, Side::Right, Side::Left),
            ] {
                if self.solution.may_be_vertical(node) {
                    continue;
                }
                let form = self.solution.segments[index].at_end(end, Field::Slope);
                let slope = self.written(&form);
                let working = &mut *self.working;
                let label = field_at(
                    working,
                    Field::Slope,
                    &beam.nodes[node].position,
                    Some(side),
                );
                let shown = working.formula(&working.signs.convert(Field::Slope, slope));
                working.show(label.equals(shown).into());
            }
        }
        Ok(())
    }

    /// One field of a segment, straight from the checked solution, with a term for each cause.
    fn show_curve(&mut self, index: usize, field: Field, local: &Value) -> Result<()> {
        let segment = &self.solution.segments[index];
        let shape = &segment.shape;
        let responses = shape.responses.iter().zip(&segment.end_values);
        let mut terms: Vec<Value> = responses
            .map(|(r, end)| &r.curves[field] * self.written(end))
            .collect();
        terms.push(shape.loaded.curves[field].clone());
        let working = &mut *self.working;
        let inside = working
            .assumptions
            .with_between(local, [&Value::zero(), &shape.outline.length]);
        let mut terms: Vec<Value> = (terms.iter())
            .map(|term| term.substitute(X, local, &inside))
            .collect::<Result<_, _>>()?;
        for term in &shape.terms {
            let switch = functions::step(&(local - &term.at), &inside)? * &term.presence;
            terms.push(term.curves[field].substitute(X, local, &inside)? * switch);
        }
        let layout = working.layout().with_assumptions(inside);
        let terms = terms
            .into_iter()
            .map(|term| layout.formula(&working.signs.convert(field, term)));
        let equation = field_at(working, field, local, None).equals(Formula::sum(terms));
        working.show(equation.into());
        Ok(())
    }

    fn show_conditions(&mut self) -> Result<Vec<Cited>> {
        let conditions = &self.solution.conditions;
        self.working.step("The conditions");
        self.working.say(match conditions.len() <= MOST_SHOWN {
            true => "The stretches must fit each other and the supports:".to_owned(),
            false => format!(
                "The stretches must fit each other and the supports. That gives {} equations, of which these are the first {FIRST_FEW} and the last:",
                conditions.len()
            ),
        });
        let mut equations = Vec::new();
        for index in shown(conditions.len()) {
            let condition = &conditions[index];
            let [left, right] = [&condition.left, &condition.right].map(|form| self.written(form));
            let is_slope = matches!(condition.demand, Demand::Continuity | Demand::HeldSlope(_));
            let field = if is_slope { Field::Slope } else { Field::Shear };
            let [left, right] = [left, right].map(|side| self.working.signs.convert(field, side));
            let equation = self
                .working
                .equation(&left, &right)?
                .remarked(self.reason(condition));
            let citation = self.working.show_numbered(equation);
            equations.push(Cited {
                zero: left - right,
                citation,
            });
        }
        Ok(equations)
    }

    fn reason(&self, condition: &Condition) -> Prose {
        let words = match condition.demand {
            Demand::Forces => "forces at ",
            Demand::Couples => "couples at ",
            Demand::Continuity => "one slope at ",
            Demand::HeldSlope(_) => "slope held at ",
            Demand::NoShear(Side::Left) => "no shear left of ",
            Demand::NoShear(Side::Right) => "no shear right of ",
        };
        prose![
            words,
            place(self.working, self.solution.beam, condition.node)
        ]
    }

    fn show_solution(&mut self, equations: &[Cited]) -> Result<()> {
        let values = &self.solution.values;
        self.working.step("Solving for the unknowns");
        if values.len() <= MOST_UNKNOWNS_BY_PENCIL {
            let unknowns: Vec<Variable> =
                (0..values.len()).map(|index| self.symbol(index)).collect();
            return self.working.eliminate(equations, &unknowns).map(drop);
        }
        let method = "Each equation ties neighbouring nodes only, so the unknowns are eliminated from left to right and found on the way back.";
        let indices = shown(values.len());
        if indices
            .iter()
            .any(|&index| values[index].size() > MOST_TERMS_PRINTED)
        {
            self.working.say(format!(
                "{method} Their formulas are too long to repeat here."
            ));
            return Ok(());
        }
        self.working.say(method);
        for index in indices {
            let symbol = Value::from(self.symbol(index));
            let value = self.working.solved(&symbol)?;
            let shown = self
                .working
                .formula(&symbol)
                .equals(self.working.formula(&value));
            self.working.show(Equation::from(shown));
        }
        Ok(())
    }
}
