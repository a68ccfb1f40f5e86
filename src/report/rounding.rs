//! Decimals in the working of a problem whose numbers are measured, where fractions run long.

use crate::algebra::enclosure::Decimal;
use crate::document::derivation::DIGITS;
use crate::document::text::{Block, Inline, Prose, Step};
use crate::model::Problem;
use crate::notation::formula::{Comparison, Formula};

/// With units, long fractions are rounded. In any problem stated in decimals, a fraction that ends
/// an equation is followed by its decimal.
pub fn make_readable(problem: &Problem, description: &mut Vec<Block>, steps: &mut [Step]) {
    if !problem.has_decimals {
        return;
    }
    let mut is_rounded = false;
    let working = steps.iter_mut().flat_map(|step| &mut step.blocks);
    for block in description.iter_mut().chain(working) {
        if problem.units.bases().is_some() {
            for formula in formulas(block) {
                is_rounded |= round(formula);
            }
        }
        if let Block::Equations(equations) = block {
            (equations.iter_mut()).for_each(|one| add_decimal(&mut one.formula));
        }
    }
    if is_rounded {
        let words = format!("Numbers are carried exactly, and long ones shown to {DIGITS} digits.");
        description.push(Block::Paragraph(words.into()));
    }
}

fn formulas(block: &mut Block) -> Vec<&mut Formula> {
    let texts: Vec<&mut Prose> = match block {
        Block::Equations(all) => return all.iter_mut().map(|one| &mut one.formula).collect(),
        Block::Paragraph(text) => vec![text],
        Block::List(items) => items.iter_mut().collect(),
        Block::Table(table) => table.sections.iter_mut().flatten().flatten().collect(),
    };
    let inlines = texts.into_iter().flat_map(|text| &mut text.0);
    let found = inlines.filter_map(|inline| match inline {
        Inline::Math(formula) => Some(formula),
        _ => None,
    });
    found.collect()
}

/// Whether anything was rounded. Beside a side that was, `=` becomes `≈`.
fn round(formula: &mut Formula) -> bool {
    let Formula::Relation(first, links) = formula else {
        return formula.round_if_long(DIGITS);
    };
    let mut last = first.round_if_long(DIGITS);
    let mut any = last;
    for (comparison, side) in links {
        let own = side.round_if_long(DIGITS);
        if (last || own) && *comparison == Comparison::Equal {
            *comparison = Comparison::About;
        }
        (last, any) = (own, any || own);
    }
    any
}

fn add_decimal(formula: &mut Formula) {
    if let Formula::Relation(_, links) = formula
        && let Some((Comparison::Equal, last)) = links.last()
        && let Some(fraction) = last.as_fraction()
    {
        let decimal = Formula::decimal(&Decimal::significant(&fraction, DIGITS));
        links.push((Comparison::About, decimal));
    }
}
