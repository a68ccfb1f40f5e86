//! The member law as a report prints it: an equation for each row, in the report's signs.

use crate::algebra::name::Name;
use crate::algebra::value::Value;
use crate::diagnostic::Result;
use crate::document::text::prose;
use crate::mechanics::member::{Cause, Law, State};
use crate::methods::naming::rate;
use crate::methods::working::Working;
use crate::model::Action;
use crate::model::beam::Beam;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;
use crate::notation::layout::Layout;

pub fn show(working: &mut Working, beam: &Beam) -> Result<()> {
    working.step("The differential equation");
    let (x, signs) = (Name::new("x"), working.signs);
    let at_x = |name| Formula::function(name, [Formula::symbol("x")]);
    working.say(prose![
        "The curvature is the moment over the stiffness, and an element under a downward load ",
        at_x("p"),
        " per unit length is in equilibrium:",
    ]);
    let rigidity = match Section::uniform(&beam.sections) {
        Some(section) if section.flexural.is_constant() => Formula::symbol("EI"),
        Some(section) => working.formula(&section.flexural),
        None => at_x("EI"),
    };
    let written = |value: &Value| {
        Layout::default()
            .formula(value)
            .replaced(&|name| match name.as_str() {
                "EI" => Some(rigidity.clone()),
                "p" => Some(at_x("p")),
                _ => None,
            })
    };
    let law = Law::of(&Section::new(Value::symbol("EI")))?;
    let load = Action::Distributed {
        intensity: Value::symbol("p"),
        from: Value::zero(),
        to: beam.length().clone(),
    };
    let (_, load) = Cause::of(&load).swap_remove(0);
    let mut state = State::zero();
    for field in Field::STATE {
        state[field] = signs.convert(field, Value::symbol(field.letter()));
    }
    // Where the rotation is the slope, its row is an equation for the second derivative of y.
    let is_slope = law.rate(Field::Deflection, &state) == state[Field::Rotation];
    for field in Field::STATE.into_iter().skip(usize::from(is_slope)) {
        let derivative = match field {
            Field::Rotation if is_slope => rate(Formula::symbol(Field::Deflection.letter()), &x, 2),
            _ => rate(Formula::symbol(field.letter()), &x, 1),
        };
        let right = match &load {
            Cause::Rate(own, size) if *own == field => law.rate(field, &state) + size,
            _ => law.rate(field, &state),
        };
        let stiffness = right.denominator();
        let left = Formula::product([written(&stiffness), derivative]);
        working.show(
            left.equals(written(&signs.convert(field, right * stiffness)))
                .into(),
        );
    }
    Ok(())
}
