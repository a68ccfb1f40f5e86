//! The relations of a uniform member in general symbols (Iyengar 1953, sections 5 and 7).

use crate::algebra::assumptions::Assumptions;
use crate::algebra::calculus;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Equation, Inline, prose};
use crate::mechanics::X;
use crate::mechanics::member::{Cause, Element, Segment};
use crate::methods::working::Working;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;
use crate::notation::layout::{Layout, Role};

/// An unloaded uniform member from `a` to `b`.
pub struct GeneralMember {
    element: Element,
    layout: Layout,
}

fn symbol(name: &str) -> Value {
    Variable::auxiliary(name).into()
}

impl GeneralMember {
    pub fn new() -> Result<Self> {
        let segment = Segment::unloaded(Value::symbol("l"), Section::new(Value::symbol("EI")))?;
        let roles = [("l", Role::Geometry), ("EI", Role::Rigidity)];
        let roles = roles.map(|(name, role)| (Variable::symbol(name), role));
        let unknowns = ["theta_a", "theta_b", "psi", "M_ab", "V_ab"].map(Variable::auxiliary);
        Ok(Self {
            element: Element::new(segment, &Assumptions::default())?,
            layout: Layout::new(roles.into(), Assumptions::default()).with_unknowns(&unknowns),
        })
    }

    /// The moments at `a` and `b`, and that at `a` if `b` is pinned.
    fn moments(&self) -> Result<[Form; 3]> {
        let (flexibility, free) = (self.element.flexibility(), [Value::zero(), Value::zero()]);
        let [first, last] = flexibility.inverted(&free, &[None, None])?.moments;
        let [propped, _] = flexibility
            .inverted(&free, &[None, Some(Value::zero())])?
            .moments;
        Ok([first, last, propped])
    }

    /// Shows how the series gives the slope-deflection equations, and returns the way to cite the step.
    pub fn show_equations(&self, working: &mut Working) -> Result<Inline> {
        let step = working.step("The equations of a member");
        let name = Formula::symbol;
        working.say(prose![
            "In this working, rotations and the moments on the ends of members are positive clockwise. Take a uniform member from ",
            name("a"), " to ", name("b"), ", with the rotation ", name("theta_a"), ", the moment ", name("M_ab"),
            " and the shear ", name("V_ab"), " at ", name("a"), ". With no load on it, its Maclaurin series is",
        ]);
        let start = [
            (Field::Rotation, "theta_a"),
            (Field::Moment, "M_ab"),
            (Field::Shear, "V_ab"),
        ];
        let start = start.map(|(field, name)| Cause::Jump(field, symbol(name)));
        let (origin, x, known) = (Value::zero(), Value::coordinate(), Assumptions::default());
        let integral = |_, rate: &Value| calculus::integral(rate, X, &origin, &x, &known);
        let series = self.element.segment.law.series(&start, &integral)?;
        let deflection = Formula::function("y", [name("x")]);
        working.show(
            deflection
                .equals(self.layout.series(&series[Field::Deflection], &origin))
                .into(),
        );
        working.say(prose![
            "At ", name("x").equals(name("l")), " the slope is ", name("theta_b"), " and the deflection is ",
            Formula::product([name("psi"), name("l")]), ", where ", name("psi"),
            " is the rotation of the chord. That gives the end moments. Loads add the fixed-end moments ",
            name("F"), ", which they cause when no joint moves:",
        ]);
        let turned = ["theta_a", "theta_b"].map(|rotation| symbol(rotation) - symbol("psi"));
        let [first, last, propped] = self.moments()?;
        let (far, pinned) = (last.coefficient(0), propped.coefficient(0));
        let equation = |ends: &str, moment: &Form, factor: &Value| -> Result<Equation> {
            let parts = [factor.clone(), moment.at(&turned).over(factor)?]
                .map(|part| self.layout.formula(&part));
            let sum = Formula::sum([Formula::product(parts), name(&format!("F_{ends}"))]);
            Ok(name(&format!("M_{ends}")).equals(sum).into())
        };
        working.show(equation("ab", &first, &far)?);
        working.show(equation("ba", &last, &far)?);
        working.say(prose![
            "If statics gives the moment at ",
            name("b"),
            ", as at a pinned end, that condition takes the place of ",
            name("theta_b"),
            ", and ",
            name("F_ab"),
            " is found with that end free to turn:",
        ]);
        working.show(equation("ab", &propped, &pinned)?);
        Ok(step)
    }

    /// Shows the stiffness and the carry-over factor that those equations hold.
    pub fn show_factors(&self, working: &mut Working) -> Result<()> {
        let [near, far, pinned] = self.moments()?.map(|moment| moment.coefficient(0));
        let is = |name, value: &Value| Formula::symbol(name).equals(self.layout.formula(value));
        working.say(prose![
            "The stiffness of an end is the moment that turns it by one unit, and the carry-over factor is the share of that moment which arises at the far end. With the far end locked they are ",
            is("k", &near),
            " and ",
            is("c", &far.over(&near)?),
            ". With it pinned, ",
            is("k", &pinned),
            " and nothing is carried over.",
        ]);
        Ok(())
    }
}
