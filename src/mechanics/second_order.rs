//! The axial forces of the first-order solution, put into the sections so that they act through the
//! deflection.

use super::X;
use super::beam::Axial;
use super::frame::{self, Along};
use crate::algebra::assumptions::Assumptions;
use crate::algebra::piecewise::{self, Branch};
use crate::algebra::value::Value;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::model::Field;
use crate::model::Structure;
use crate::model::beam::Beam;

/// `structure` with the compression that its loads cause added to the thrust of each section.
pub fn with_axial_forces(structure: &Structure, known: &Assumptions) -> Result<Structure> {
    let mut loaded = structure.clone();
    let inside =
        |beam: &Beam| known.with_between(&Value::coordinate(), [&Value::zero(), beam.length()]);
    match (structure, &mut loaded) {
        (Structure::Beam(beam), Structure::Beam(own)) if beam.has_axial_actions() => {
            let tension = Axial::new(beam, known)?.of_loads(
                Field::Axial,
                &Value::coordinate(),
                &inside(beam),
            )?;
            compress(own, &tension.right, ("the beam", beam.nodes[0].span), known)?;
        }
        (Structure::Frame(frame), Structure::Frame(own)) => {
            let solution = frame::solve(frame, known)?;
            for (index, member) in own.members.iter_mut().enumerate() {
                let tension = solution.at(
                    index,
                    &Along::Field(Field::Axial),
                    &Value::coordinate(),
                    &inside(&member.beam),
                )?;
                compress(
                    &mut member.beam,
                    &tension.right,
                    (member.name.as_str(), member.span),
                    known,
                )?;
            }
        }
        (Structure::RepeatedSpans(spans), _) if spans.span.has_axial_actions() => {
            return Err(Diagnostic::unplaced("axial forces cannot act through the deflection while the number of spans is a symbol")
                .hint("write a number for it"));
        }
        _ => {}
    }
    Ok(loaded)
}

fn compress(
    beam: &mut Beam,
    tension: &Value,
    (name, span): (&str, Span),
    known: &Assumptions,
) -> Result<()> {
    let unordered = |_| {
        Diagnostic::at(
            span,
            format!("the order of the loads along {name} is not known"),
        )
        .hint("settle it with `assume`")
    };
    let length = beam.length().clone();
    for Branch { from, to, value } in
        piecewise::branches(tension, X, &Value::zero(), Some(&length), known).map_err(unordered)?
    {
        if value.depends_on(X) {
            return Err(
                Diagnostic::at(span, format!("the axial force varies along {name}"))
                    .note("its equation then has no solution in elementary functions")
                    .hint("put the loads that act along it at points"),
            );
        }
        // Beside a foundation, an axial force may be a zero in disguise.
        if value.is_zero() || value.is_approximate() && value.seems_zero() {
            continue;
        }
        let first = beam.cut_at(&from, span, known)?;
        let last = beam.cut_at(to.as_ref().unwrap_or(&length), span, known)?;
        for section in &mut beam.sections[first..last] {
            section.thrust = &section.thrust - &value;
        }
    }
    beam.refuse_what_has_no_waves()
        .map_err(|refusal| refusal.or_at(span))
}
