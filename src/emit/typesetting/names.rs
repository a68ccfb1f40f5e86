//! How names, numbers and units are set.

use super::{Face, Glyph, Item, Row, Separator};
use crate::algebra::enclosure::Decimal;
use crate::algebra::name::{Name, greek_letter};
use crate::notation::formula::Unit;

/// The distance to a centroid, as it is typed and as it is set.
pub const BARRED_X: (&str, &str) = ("xbar", "x\u{304}");

/// `theta_A` as θ with a subscript, `P1` as P₁, and `tip_deflection` as it is written.
pub fn name(name: &Name) -> Item {
    match name.stem_and_subscript() {
        (stem, Some(rest)) if is_word(stem) && rest.split('_').any(is_word) => {
            Item::text(Face::Italic, name.as_str())
        }
        (stem, Some(rest)) => letters(stem).scripted(subscript(rest), Row::new()),
        (whole, None) => match whole.trim_end_matches(|c: char| c.is_ascii_digit()) {
            // `U1L2` names a bar by its two joints.
            stem if stem.is_empty()
                || stem == whole
                || stem.contains(|c: char| c.is_ascii_digit()) =>
            {
                letters(whole)
            }
            stem => letters(stem).scripted(subscript(&whole[stem.len()..]), Row::new()),
        },
    }
}

/// Whether `text` reads as a word, such as `max`, and not as a run of symbols, such as `AB`.
fn is_word(text: &str) -> bool {
    text.chars().filter(|c| c.is_lowercase()).count() >= 3 && greek_letter(text).is_none()
}

fn letters(text: &str) -> Item {
    match greek_letter(text) {
        Some(letter) => Item::text(Face::Italic, letter),
        None if text == BARRED_X.0 => Item::text(Face::Italic, BARRED_X.1),
        None => Item::text(Face::Italic, text),
    }
}

fn subscript(text: &str) -> Row {
    if text.split('_').any(str::is_empty) {
        return vec![Item::text(Face::Italic, text)];
    }
    let mut row = Row::new();
    for part in text.split('_') {
        if !row.is_empty() {
            row.push(Item::Separator(Separator::Comma));
        }
        row.push(if part.bytes().all(|byte| byte.is_ascii_digit()) {
            Item::text(Face::Digits, part)
        } else if is_word(part) {
            Item::text(Face::Upright, part)
        } else {
            letters(part)
        });
    }
    row
}

pub fn whole_number(number: impl Into<i64>) -> Row {
    let number = number.into();
    let sign = (number < 0).then_some(Item::Glyph(Glyph::Minus));
    let digits = Item::text(Face::Digits, number.unsigned_abs().to_string());
    sign.into_iter().chain([digits]).collect()
}

/// `1.5`, or `1.5 × 10⁻⁶`.
pub fn decimal(number: &Decimal) -> Row {
    let (mantissa, power) = number.written();
    let mut row = vec![Item::text(Face::Digits, mantissa)];
    if let Some(power) = power {
        row.push(Item::Separator(Separator::Times));
        row.push(Item::text(Face::Digits, "10").scripted(Row::new(), whole_number(power)));
    }
    row
}

/// `kN·m²`, or `kN/m`.
pub fn unit(unit: &Unit) -> Row {
    let mut row = Row::new();
    let divisors = unit.0.iter().filter(|(_, power)| *power < 0).count();
    for (index, (spelling, power)) in unit.0.iter().enumerate() {
        // More than one slash, or a factor after it, could be read in two ways.
        let divides = index > 0 && index + 1 == unit.0.len() && *power < 0 && divisors == 1;
        if index > 0 {
            row.push(Item::Glyph(if divides { Glyph::Per } else { Glyph::Dot }));
        }
        let symbol = Item::text(Face::Upright, Unit::sign_of(spelling));
        row.push(match if divides { -power } else { *power } {
            1 => symbol,
            power => symbol.scripted(Row::new(), whole_number(power)),
        });
    }
    row
}
