//! Decimals in the working of a problem whose numbers are measured, where fractions run long.

use crate::algebra::enclosure::Decimal;
use crate::document::derivation::DIGITS;
use crate::document::text::{Block, Inline, Prose};
use crate::model::units::Units;
use crate::notation::digits::Digits;
use crate::notation::formula::{Comparison, Formula};

/// With units, long fractions in `block` are rounded. A fraction
/// that ends an equation is followed by its decimal. Returns whether anything was rounded.
pub fn make_readable(block: &mut Block, units: &Units, digits: &Digits) -> bool {
    let digits = digits.or(DIGITS);
    let mut is_rounded = false;
    if units.bases().is_some() {
        for formula in formulas(block) {
            is_rounded |= round(formula, digits);
        }
    }
    if let Block::Equations(equations) = block {
        (equations.iter_mut()).for_each(|one| add_decimal(&mut one.formula, digits));
    }
    is_rounded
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
fn round(formula: &mut Formula, digits: u32) -> bool {
    let Formula::Relation(first, links) = formula else {
        return formula.round_if_long(digits);
    };
    let mut last = first.round_if_long(digits);
    let mut any = last;
    for (comparison, side) in links {
        let own = side.round_if_long(digits);
        if (last || own) && *comparison == Comparison::Equal {
            *comparison = Comparison::About;
        }
        (last, any) = (own, any || own);
    }
    any
}

fn add_decimal(formula: &mut Formula, digits: u32) {
    if let Formula::Relation(_, links) = formula
        && let Some((Comparison::Equal, last)) = links.last()
        && let Some(fraction) = last.as_fraction()
    {
        let decimal = Formula::decimal(&Decimal::significant(&fraction, digits));
        links.push((Comparison::About, decimal));
    }
}
