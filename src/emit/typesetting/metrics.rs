//! How wide a row is when typeset, in thousandths of an em.
//!
//! The figures are those of Computer Modern, rounded up, with the spaces of The TeXbook's chapter 18.

use super::{Composer, Face, Fractions, Glyph, Height, Item, Room, Separator};
use crate::document::text::{Inline, Prose};

pub const EM: usize = 1000;
const TYPEWRITER: usize = 525;

/// Math italic with its italic correction, from A and from a.
const CAPITALS: [u16; 26] = [
    750, 810, 790, 860, 800, 785, 790, 915, 520, 655, 925, 685, 1080, 915, 795, 785, 795, 770, 675,
    725, 795, 810, 1085, 910, 805, 755,
];
const SMALL_LETTERS: [u16; 26] = [
    530, 430, 435, 525, 470, 600, 515, 580, 345, 470, 555, 320, 880, 605, 485, 505, 485, 480, 470,
    365, 575, 525, 745, 575, 530, 510,
];
const THIN_SPACE: usize = 167;
const SIGN: usize = 778;
const TALL_FENCE: usize = 800;

pub fn room(available: usize) -> Room {
    Room {
        width: available,
        measure: width,
    }
}

pub fn width(row: &[Item]) -> usize {
    row.iter().map(item_width).sum()
}

/// From the top of the row to its bottom, with fractions in display style.
pub fn height(row: &[Item]) -> usize {
    let of_item = |item: &Item| match item {
        Item::Fraction(above, below) => height(above) + height(below) + 350,
        Item::Fenced(_, inner) => height(inner).max(EM),
        Item::Root(radicand) => height(radicand) + 200,
        Item::Scripted { base, .. } => height(std::slice::from_ref(base)) + 150,
        Item::Separator(Separator::Slash | Separator::WideSlash) => EM,
        _ => 880,
    };
    row.iter().map(of_item).max().unwrap_or(0)
}

pub fn prose_width(prose: &Prose) -> usize {
    let widths = prose.0.iter().map(|inline| match inline {
        Inline::Text(text) => text_width(text),
        Inline::Code(code) => text_width(code).max(code.len() * TYPEWRITER),
        Inline::Math(formula) => width(&Composer::new(Fractions::Slashed).row(formula)),
        Inline::StepNumber(_) | Inline::EquationNumber(_) => 5 * EM / 2,
    });
    widths.sum()
}

fn text_width(text: &str) -> usize {
    text.chars().map(upright_width).sum()
}

fn item_width(item: &Item) -> usize {
    match item {
        Item::Text(Face::Digits | Face::Upright, text) => text_width(text),
        Item::Text(Face::Italic, text) if text.len() == 1 => text.chars().map(italic_width).sum(),
        // The letters of a longer name are text italic, which is wider for some of them.
        Item::Text(Face::Italic, text) => text.chars().map(|c| italic_width(c).max(520)).sum(),
        Item::Text(Face::Calligraphic, _) => EM,
        Item::Spelt(_, width) => *width,
        Item::Glyph(glyph) => glyph_width(*glyph),
        Item::Separator(joint) => joint_width(*joint),
        Item::Fenced(_, inner) => width(inner) + 2 * fence_width(Height::of(inner)),
        Item::Open(_, height) | Item::Close(_, height) => fence_width(*height),
        Item::Fraction(above, below) => width(above).max(width(below)) + 240 + THIN_SPACE,
        Item::Root(radicand) => width(radicand) + EM,
        Item::Scripted { base, below, above } => {
            item_width(base) + width(below).max(width(above)) * 4 / 5 + 60
        }
    }
}

fn italic_width(letter: char) -> usize {
    match letter {
        'A'..='Z' => CAPITALS[letter as usize - 'A' as usize].into(),
        'a'..='z' => SMALL_LETTERS[letter as usize - 'a' as usize].into(),
        other => upright_width(other),
    }
}

fn upright_width(character: char) -> usize {
    match character {
        'i' | 'l' | '.' | ',' | ':' | ';' | '\'' | '!' => 280,
        ' ' | 'f' | 'j' => 335,
        'r' | 's' | 't' | '(' | ')' | 'I' | '-' => 395,
        '0'..='9' | 'a' | 'c' | 'e' | 'g' | 'o' | 'z' => 500,
        'm' | 'w' => 835,
        'a'..='z' => 556,
        'M' | 'W' => 1030,
        'α'..='ω' => 660,
        '\0'..='\u{24f}' | 'Α'..='Ω' | '\u{2010}'..='\u{22ff}' => 835,
        // pdflatex shows a character of another script by its number.
        _ => 3 * EM,
    }
}

fn glyph_width(glyph: Glyph) -> usize {
    match glyph {
        Glyph::Minus | Glyph::Plus => SIGN,
        Glyph::Prime | Glyph::Dot => 300,
        Glyph::Tie => THIN_SPACE,
        Glyph::Per => 500,
        Glyph::Infinity | Glyph::Radical => EM,
        Glyph::Ellipsis | Glyph::Integral | Glyph::Summation => 1450 + 2 * THIN_SPACE,
    }
}

fn joint_width(joint: Separator) -> usize {
    match joint {
        Separator::Relation(_) => SIGN + 556,
        Separator::Dot => 280 + 445,
        Separator::Plus | Separator::Minus | Separator::Times => SIGN + 445,
        Separator::Comma => 280 + THIN_SPACE,
        Separator::WideSlash | Separator::Slash => 500,
        Separator::Beside => 0,
        Separator::Apart => THIN_SPACE,
    }
}

fn fence_width(height: Height) -> usize {
    match height {
        Height::Line => 420,
        Height::Tall => TALL_FENCE + THIN_SPACE,
    }
}

/// A width in thousandths of an em, as a length.
pub fn length(width: usize) -> String {
    format!("{}.{:03}em", width / EM, width % EM)
}

/// The column of a page `width` wide in which `caption` stands beside `formula`, if the formula
/// fits on one line and the caption on two.
pub fn caption_column(caption: &Prose, formula: &[Item], width: usize) -> Option<usize> {
    let column = width * 3 / 10;
    let fits =
        prose_width(caption) <= column * 7 / 4 && self::width(formula) + column + 3 * EM <= width;
    fits.then_some(column)
}
