//! The working with a series for each stretch between two nodes: the solver's own route.

use crate::algebra::functions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Side, Value};
use crate::diagnostic::Result;
use crate::document::text::{Prose, prose};
use crate::mechanics::X;
use crate::mechanics::beam::{ConditionKind, NodeEquation, PlacedElement, Solution, Unknown};
use crate::methods::naming::{field_at, field_beside, place, subscript};
use crate::methods::working::{Cited, System, Working, excerpt};
use crate::model::Field;
use crate::notation::formula::Formula;

pub fn show(working: &mut Working, solution: &Solution<'_>) -> Result<()> {
    let system = System::new(&solution.values, |index| {
        let Unknown { node, field, side } = solution.unknowns[index];
        (field, subscript(solution.beam, node, side))
    });
    let mut worksheet = Worksheet {
        working,
        solution,
        system,
    };
    worksheet.show_stretches()?;
    let equations = worksheet.show_conditions()?;
    worksheet.working.step("Solving for the unknowns");
    worksheet
        .system
        .show_solution(worksheet.working, &equations)
}

struct Worksheet<'a> {
    working: &'a mut Working,
    solution: &'a Solution<'a>,
    system: System<'a>,
}

impl Worksheet<'_> {
    fn written(&mut self, form: &Form) -> Value {
        self.system.written(self.working, form)
    }

    fn show_stretches(&mut self) -> Result<()> {
        let (beam, count) = (self.solution.beam, self.solution.elements.len());
        self.working.step("A series for each segment");
        let local = Value::from(self.working.symbol(&["s", "t", "u", "z"]));
        self.working.say(prose![
            "In each interval, ",
            self.working.formula(&local),
            " runs from its left end. The moment follows by statics from the loads and the moments at the two ends. ",
            "Integrating the curvature twice, through the deflections at the ends, gives the deflection curve and the end slopes.",
            if beam.bends_plainly() { "" } else { " Any shear strain, imposed deformation or turn of a joint is added to the bending." },
        ]);
        let mut last_shown = 0;
        for index in excerpt(count) {
            if index > last_shown + 1 {
                let left_out = index - last_shown - 1;
                self.working
                    .say(format!("The next {left_out} intervals go the same way."));
            }
            last_shown = index;
            let ends = [index, index + 1].map(|node| place(self.working, beam, node));
            let [from, to] = ends;
            self.working.say(prose!["From ", from, " to ", to, ":"]);
            for field in [Field::Moment, Field::Deflection] {
                self.show_curve(index, field, &local)?;
            }
            for (node, end, side) in [(index, 0, Side::Right), (index + 1, 1, Side::Left)] {
                if self.solution.may_be_infinite(node, Field::Rotation) {
                    continue;
                }
                let form = self.solution.elements[index].at_end(end, Field::Rotation);
                let slope = self.written(&form);
                let working = &mut *self.working;
                let label = field_beside(working, Field::Rotation, &beam.nodes[node], side);
                let shown = working.formula(&working.signs.convert(Field::Rotation, slope));
                working.show(label.equals(shown).into());
            }
        }
        Ok(())
    }

    /// One field of a segment, straight from the checked solution, with a term for each cause.
    fn show_curve(&mut self, index: usize, field: Field, local: &Value) -> Result<()> {
        let PlacedElement {
            element,
            end_values,
            ..
        } = &self.solution.elements[index];
        let units = element.shape_functions.iter().zip(end_values);
        let mut terms: Vec<Value> = units
            .map(|(unit, end)| &unit.along[field] * self.written(end))
            .collect();
        terms.push(element.loaded.along[field].clone());
        let working = &mut *self.working;
        let inside = working
            .assumptions
            .with_between(local, [&Value::zero(), &element.segment.length]);
        let mut terms: Vec<Value> = (terms.iter())
            .map(|term| term.substitute(X, local, &inside))
            .collect::<Result<_, _>>()?;
        for (onset, term) in element.terms() {
            let switch = functions::step(&(local - &onset.at), &inside)? * &onset.presence;
            terms.push(term[field].substitute(X, local, &inside)? * switch);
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
        self.working.say(format!(
            "The intervals must fit each other and the supports{}",
            System::introduce(conditions.len())
        ));
        let mut equations = Vec::new();
        for index in excerpt(conditions.len()) {
            let condition = &conditions[index];
            let [left, right] = [&condition.left, &condition.right].map(|form| self.written(form));
            let is_slope = matches!(
                condition.kind,
                ConditionKind::Continuity | ConditionKind::PrescribedRotation(_)
            );
            let field = if is_slope {
                Field::Rotation
            } else {
                Field::Shear
            };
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

    fn reason(&self, condition: &NodeEquation) -> Prose {
        let words = match condition.kind {
            ConditionKind::Forces => "forces at ",
            ConditionKind::Couples => "couples at ",
            ConditionKind::Continuity => "one slope at ",
            ConditionKind::PrescribedRotation(_) => "slope held at ",
            ConditionKind::NoShear(Side::Left) => "no shear left of ",
            ConditionKind::NoShear(Side::Right) => "no shear right of ",
        };
        prose![
            words,
            place(self.working, self.solution.beam, condition.node)
        ]
    }
}
