//! A row in Typst's mathematics.

use super::prose::string;
use crate::emit::typesetting::{BARRED_X, Face, Fence, Glyph, Height, Item, Separator};

/// What stands between two `$`. It neither starts nor ends with a space, which would make a display of it.
pub fn spell(row: &[Item]) -> String {
    let mut out = String::new();
    // A sign is spaced as one between two terms only if something stands to its left.
    if let Some(Item::Separator(joint)) = row.first()
        && joint.character().is_some()
    {
        out.push_str("\"\"");
    }
    row.iter().for_each(|item| write_item(&mut out, item));
    match out.trim() {
        "" => "zws".to_owned(),
        source => source.to_owned(),
    }
}

/// Appends `source`, with a space only where it would run on from a name or a number, since a
/// space beside a word is printed.
fn push(out: &mut String, source: &str) {
    let mut ending = out.chars().rev().map(char::is_alphanumeric);
    let (is_open, is_name) = (ending.next() == Some(true), ending.next() == Some(true));
    if is_open && (source.starts_with(char::is_alphanumeric) || is_name && source.starts_with('('))
    {
        out.push(' ');
    }
    out.push_str(source);
}

fn write_item(out: &mut String, item: &Item) {
    let source = match item {
        Item::Text(face, text) => text_source(*face, text),
        Item::Spelt(text, _) => text_source(Face::Upright, text),
        Item::Glyph(glyph) => glyph_source(*glyph).to_owned(),
        Item::Separator(joint) => match (joint, joint.character()) {
            (Separator::Apart, _) => "thin".to_owned(),
            (Separator::Comma, _) => "\\, ".to_owned(),
            (Separator::Slash | Separator::WideSlash, _) => "\\/".to_owned(),
            (Separator::Dot, _) => " dot ".to_owned(),
            (_, Some(sign)) => format!(" {sign} "),
            (_, None) => " ".to_owned(),
        },
        Item::Fenced(Fence::Bars, inner) => format!("abs({})", spell(inner)),
        Item::Fenced(fence, inner) => {
            let ([open, close], source) = (fence.characters(), spell(inner));
            // Typst makes every pair as tall as what it holds, unless it is escaped.
            match (Height::of(inner), fence) {
                (Height::Line, Fence::Round | Fence::Angle) => format!("\\{open}{source}\\{close}"),
                (Height::Tall, _) if out.ends_with(") ") => format!("thin {open}{source}{close}"),
                _ => format!("{open}{source}{close}"),
            }
        }
        Item::Open(fence, height) => end_source("opening", fence.characters()[0], *height),
        Item::Close(fence, height) => end_source("closing", fence.characters()[1], *height),
        Item::Fraction(above, below) => format!("frac({}, {})", spell(above), spell(below)),
        Item::Root(radicand) => format!("sqrt({})", spell(radicand)),
        Item::Scripted { base, below, above } => scripted(base, below, above),
    };
    push(out, &source);
}

fn scripted(base: &Item, below: &[Item], above: &[Item]) -> String {
    let mut out = spell(std::slice::from_ref(base));
    if matches!(base, Item::Scripted { .. }) {
        // Typst would take the new scripts into the old.
        out += "zws";
    }
    if above.iter().all(|item| *item == Item::Glyph(Glyph::Prime)) {
        out += &"'".repeat(above.len());
    } else {
        out += &format!("^({})", spell(above));
    }
    if !below.is_empty() {
        out += &format!("_({})", spell(below));
    }
    out
}

/// One end of a pair of brackets that runs over several lines.
fn end_source(class: &str, bracket: char, height: Height) -> String {
    match height {
        Height::Line => format!("\\{bracket}"),
        Height::Tall => format!("class(\"{class}\", stretch(\\{bracket}, size: #2.4em))"),
    }
}

fn text_source(face: Face, text: &str) -> String {
    let is_letter = text.parse().is_ok_and(char::is_alphabetic);
    match face {
        _ if text == BARRED_X.1 => "macron(x)".to_owned(),
        Face::Digits if text.starts_with(|own: char| own.is_ascii_digit()) => text.to_owned(),
        Face::Italic if is_letter => text.to_owned(),
        Face::Italic => format!("italic({})", string(text)),
        Face::Calligraphic => format!("cal({text})"),
        Face::Upright if is_letter => format!("upright({text})"),
        Face::Digits | Face::Upright => string(text),
    }
}

fn glyph_source(glyph: Glyph) -> &'static str {
    match glyph {
        Glyph::Minus => "−",
        Glyph::Plus => "+",
        Glyph::Prime => "′",
        Glyph::Infinity => "∞",
        Glyph::Ellipsis => "⋯",
        Glyph::Integral => "∫",
        Glyph::Summation => "∑",
        Glyph::Radical => "\\√",
        Glyph::Tie => "thin",
        Glyph::Dot => "class(\"normal\", dot)",
        Glyph::Per => "\\/",
    }
}
