//! The theorem of three moments in general symbols, derived from the series of one simple span.

use crate::algebra::assumptions::Assumptions;
use crate::algebra::linear::Form;
use crate::algebra::value::{Value, Variable};
use crate::diagnostic::Result;
use crate::document::text::{Inline, prose};
use crate::mechanics::member::{Element, Flexibility, Segment};
use crate::methods::working::Working;
use crate::model::{Field, Section};
use crate::notation::formula::Formula;
use crate::notation::layout::{Layout, Role};

/// Shows how a uniform span turns at its ends, and the theorem that follows. Returns the way to cite it.
pub fn show(working: &mut Working) -> Result<Inline> {
    working.step("The theorem of three moments");
    let span = |length: &str, rigidity: &str| {
        let segment =
            Segment::unloaded(Value::symbol(length), Section::new(Value::symbol(rigidity)))?;
        Element::new(segment, &Assumptions::default()).map(|element| element.flexibility())
    };
    let (left, right) = (span("l_a", "EI_a")?, span("l_b", "EI_b")?);

    // Moments and slopes are written in the report's signs.
    let signs = working.signs;
    let moments = ["M_a", "M", "M_b"].map(Variable::auxiliary);
    let free = ["beta_a", "alpha_b"].map(Variable::auxiliary);
    let roles = [
        ("l_a", Role::Geometry),
        ("l_b", Role::Geometry),
        ("EI_a", Role::Rigidity),
        ("EI_b", Role::Rigidity),
    ];
    let roles = roles.map(|(name, role)| (Variable::symbol(name), role));
    let slopes = free.clone().map(|slope| (slope, Role::Movement));
    let layout = Layout::new(
        roles.into_iter().chain(slopes).collect(),
        Assumptions::default(),
    )
    .with_unknowns(&moments);
    let symbols = moments
        .each_ref()
        .map(|moment| signs.convert(Field::Moment, moment.into()));
    let [before, here, after] = [0, 1, 2].map(Form::unknown);
    let slope = |span: &Flexibility, end: usize, moments: [&Form; 2], free: &Variable| {
        let slope = span.rotation(end, moments, &Value::zero()).at(&symbols);
        signs.convert(Field::Rotation, slope) + Value::from(free)
    };
    let slopes = [
        slope(&left, 1, [&before, &here], &free[0]),
        slope(&right, 0, [&here, &after], &free[1]),
    ];

    let symbol = Formula::symbol;
    working.say(prose![
        "Take a support with moment ", symbol("M"), ", a span ", symbol("l_a"), " on its left and a span ", symbol("l_b"),
        " on its right, with moments ", symbol("M_a"), " and ", symbol("M_b"),
        " at their far ends. As a simple span under its own loads and settlements, a span has the slope ",
        symbol("alpha"), " at its left end and ", symbol("beta"),
        " at its right. With the end moments added, the series of each span gives its slope at the support:",
    ]);
    for (name, slope) in ["theta_a", "theta_b"].into_iter().zip(&slopes) {
        working.show(symbol(name).equals(layout.formula(slope)).into());
    }
    working.say("The beam is unbroken there, so the two are equal:");
    let (left, right) = layout.rearranged(&(&slopes[1] - &slopes[0]), &moments)?;
    Ok(working.show_numbered(layout.equation(&left, &right, &moments).into()))
}
