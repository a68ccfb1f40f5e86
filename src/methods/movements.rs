//! Unknown deflections and slopes: at ends that are not held, and across hinges and sliders.

use super::naming::place;
use super::working::Working;
use crate::algebra::value::{Value, Variable};
use crate::document::text::{Prose, prose};
use crate::mechanics::beam::Solution;
use crate::model::Field;
use crate::model::beam::Beam;

/// An unknown for the field that jumps at each hinge and slider: its node, that field, and the
/// jump in the solver's signs. The symbols are added to `unknowns`.
pub fn release_unknowns(
    working: &mut Working,
    solution: &Solution<'_>,
    unknowns: &mut Vec<Variable>,
) -> Vec<(usize, Field, Value)> {
    let beam = solution.beam;
    let each = beam.releases().map(|(node, field)| {
        let letter = if field == Field::Rotation {
            "phi"
        } else {
            "delta"
        };
        let name = format!("{letter}_{}", beam.subscript(node));
        let truth = solution.value(&solution.jump(node, field));
        (
            node,
            field,
            movement_unknown(working, &name, field, truth, unknowns),
        )
    });
    each.collect()
}

/// A new unknown deflection or slope, in the solver's signs. Its symbol has the report's.
pub fn movement_unknown(
    working: &mut Working,
    name: &str,
    field: Field,
    truth: Value,
    unknowns: &mut Vec<Variable>,
) -> Value {
    let symbol = working.unknown(&[name], working.signs.convert(field, truth));
    unknowns.push(symbol.clone());
    working.signs.convert(field, symbol.into())
}

/// A sentence that names the jump at each release, or nothing if there is none.
pub fn releases_in_words(working: &Working, beam: &Beam, jumps: &[(usize, Field, Value)]) -> Prose {
    let each = jumps.iter().map(|(node, field, jump)| {
        let symbol = working.formula(&jump.primitive());
        prose![
            "the ",
            field.name(),
            " gains ",
            symbol,
            " at ",
            place(working, beam, *node)
        ]
    });
    match jumps.is_empty() {
        true => Prose::default(),
        false => prose![" Going to the right, ", Prose::list(each), "."],
    }
}
