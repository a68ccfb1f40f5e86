//! The working for a symbolic number of equal spans: the theorem of three moments as a recurrence.

use super::{end_flexibilities, theorem};
use crate::algebra::linear::Form;
use crate::algebra::name::Name;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Equation, prose};
use crate::mechanics::repeated::ClosedForm;
use crate::methods::working::Working;
use crate::model::Field;
use crate::model::beam::End;
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;

pub fn show(working: &mut Working, solution: &ClosedForm<'_>) -> Result<()> {
    let mut worksheet = Worksheet::new(working, solution);
    worksheet.show_recurrence()?;
    worksheet.show_general_solution()?;
    worksheet.show_ends()?;
    worksheet.working.step("Check");
    worksheet.working.say("Put back into the series of a span, these moments give one slope on both sides of every support and meet the conditions at both ends, for any number of spans. Each span is in equilibrium under its loads and end moments.");
    Ok(())
}

struct Worksheet<'a> {
    working: &'a mut Working,
    solution: &'a ClosedForm<'a>,
    index: Value,
    /// The name of the smaller root.
    root: Name,
    /// A and B, in the report's sign.
    constants: [Variable; 2],
}

impl<'a> Worksheet<'a> {
    fn new(working: &'a mut Working, solution: &'a ClosedForm<'a>) -> Self {
        let mut name = |names: &[&str]| {
            working
                .symbol(names)
                .name()
                .unwrap_or_else(|| Name::new(names[0]))
        };
        let (index, root) = (
            Variable::Whole(name(&["i", "j", "k"])).into(),
            name(&["r", "rho"]),
        );
        let constants = [(0, "C_1"), (1, "C_2")].map(|(which, name)| {
            let truth = working
                .signs
                .convert(Field::Moment, solution.moments.constants[which].clone());
            working.unknown(&[name], truth)
        });
        Self {
            working,
            solution,
            index,
            root,
            constants,
        }
    }

    fn layout(&self) -> Layout {
        let root = (
            self.root.clone(),
            self.solution.moments.general.roots[0].clone(),
        );
        self.working.layout().with_names(vec![root])
    }

    fn reported(&self, moment: &Value) -> Value {
        self.working.signs.convert(Field::Moment, moment.clone())
    }

    fn moment_symbol(&self, support: &Value) -> Formula {
        Formula::Subscripted(Name::new("M"), Box::new(self.working.formula(support)))
    }

    /// `form` in the symbols of the two constants, as a moment in the report's sign.
    fn written(&self, form: &Form) -> Value {
        self.reported(
            &form.at(&self
                .constants
                .each_ref()
                .map(|constant| self.reported(&constant.into()))),
        )
    }

    fn show_recurrence(&mut self) -> Result<()> {
        let ClosedForm {
            spans,
            span,
            moments,
        } = self.solution;
        let theorem = theorem::show(self.working)?;
        self.working.step("The recurrence");
        self.working
            .say("Under its own loads, every span has the same end slopes:");
        for (name, slope) in ["alpha", "beta"].into_iter().zip(&span.free_rotations) {
            let slope = self
                .working
                .formula(&self.working.signs.convert(Field::Rotation, slope.clone()));
            self.working
                .show(Formula::symbol(name).equals(slope).into());
        }
        if !spans.span.is_uniform() {
            let [left, far, right] = end_flexibilities(self.working, &span.flexibility);
            self.working.say(prose![
                "The stiffness varies along a span, so a unit end moment turns its own end by ",
                left,
                " on the left or ",
                right,
                " on the right, and the far end by ",
                far,
                ". These take the place of a uniform span's.",
            ]);
        }
        let (mut terms, mut total) = (Vec::new(), Value::zero());
        for (offset, coefficient) in (-1..).zip(&moments.recurrence.coefficients) {
            let support = &self.index + Value::from(offset);
            terms.push(Formula::product([
                self.working.formula(coefficient),
                self.moment_symbol(&support),
            ]));
            total = total + coefficient * moments.at(&support)?;
        }
        self.working.check(&total, &moments.recurrence.constant)?;
        self.working.say(prose![
            "So at every inner support ",
            self.working.formula(&self.index),
            ", ",
            theorem,
            " becomes"
        ]);
        let constant = self
            .working
            .formula(&self.reported(&moments.recurrence.constant));
        self.working
            .show_numbered(Formula::sum(terms).equals(constant).into());
        Ok(())
    }

    fn show_general_solution(&mut self) -> Result<()> {
        let moments = &self.solution.moments;
        self.working.step("The general solution");
        let (root, index) = (
            Formula::Symbol(self.root.clone()),
            self.working.formula(&self.index),
        );
        let power = Formula::Power(Box::new(root.clone()), Box::new(index));
        self.working.say(prose![
            "The same moment ",
            self.working
                .formula(&self.reported(&moments.general.particular)),
            " at every support satisfies the recurrence. Any multiple of ",
            power,
            " may be added, if",
        ]);
        let coefficients = moments.recurrence.coefficients.iter().enumerate().rev();
        let terms = coefficients.map(|(degree, c)| {
            Formula::product([self.working.formula(c), root.clone().pow(degree as u32)])
        });
        self.working
            .show(Formula::sum(terms).equals(Formula::integer(0)).into());
        let smaller = root.equals(self.working.formula(&moments.general.roots[0]));
        self.working.say(prose![
            "One root is ",
            smaller,
            " and the other is its reciprocal, so one term dies away from each end of the beam:",
        ]);
        self.working.check(
            &(&moments.general.roots[0] * &moments.general.roots[1]),
            &Value::one(),
        )?;
        let general = self
            .layout()
            .formula(&self.written(&moments.form_at(&self.index)?));
        self.working
            .show_numbered(self.moment_symbol(&self.index).equals(general).into());
        Ok(())
    }

    fn show_ends(&mut self) -> Result<()> {
        let ClosedForm {
            spans,
            span,
            moments,
        } = self.solution;
        self.working.step("The ends");
        self.working.say("The two ends fix the two constants:");
        for (end, first, side) in [
            (0, Value::zero(), "left"),
            (1, &spans.count - Value::one(), "right"),
        ] {
            let around = [
                moments.form_at(&first)?,
                moments.form_at(&(&first + Value::one()))?,
            ];
            let (form, remark) = match spans.ends[end] {
                End::Pinned => (around[end].clone(), format!("no moment at the {side} end")),
                End::Fixed => {
                    let slope = span.flexibility.rotation(
                        end,
                        [&around[0], &around[1]],
                        &span.free_rotations[end],
                    );
                    (
                        slope.scaled(&span.flexibility.0[end][1 - end].recip()?),
                        format!("no slope at the {side} end"),
                    )
                }
            };
            let zero = self.written(&form);
            self.working.check(&zero, &Value::zero())?;
            let equation = Equation::from(self.layout().formula(&zero).equals(Formula::integer(0)));
            self.working.show(equation.remarked(remark));
        }
        self.working.say("Their solution is");
        for constant in self.constants.clone().map(Value::from) {
            let value = self.layout().formula(&self.working.solved(&constant)?);
            self.working
                .show(self.working.formula(&constant).equals(value).into());
        }
        self.working.say("and with it");
        let moment = self
            .layout()
            .formula(&self.reported(&moments.at(&self.index)?));
        self.working
            .show(self.moment_symbol(&self.index).equals(moment).into());
        Ok(())
    }
}
