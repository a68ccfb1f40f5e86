//! A row in LaTeX.

use super::escape;
use crate::emit::typesetting::{
    Composer, Face, Fence, Fractions, Glyph, Height, Item, Room, Separator,
};
use crate::notation::formula::{Comparison, Formula};

/// One formula for math mode: `-\frac{q L^{2}}{8}`.
pub fn formula(formula: &Formula) -> String {
    spell(&Composer::new(Fractions::Stacked).row(formula))
}

pub(super) fn spell(row: &[Item]) -> String {
    let mut out = String::new();
    write_row(&mut out, row);
    out
}

/// The row for running text, with leave to break wherever a run would be wider than `room`.
pub(super) fn breakable(row: &[Item], room: Room) -> String {
    let mut out = String::new();
    for fragment in room.fragments(row) {
        if !out.is_empty() {
            out.push_str("\\allowbreak\n");
        }
        write_row(&mut out, &fragment);
    }
    out
}

fn write_row(out: &mut String, row: &[Item]) {
    row.iter().for_each(|item| write_item(out, item));
}

/// Appends `source`, with a space if it would otherwise run on from the name of a command.
fn push(out: &mut String, source: &str) {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    if source.starts_with(is_letter) && out.trim_end_matches(is_letter).ends_with('\\') {
        out.push(' ');
    }
    out.push_str(source);
}

fn write_group(out: &mut String, command: &str, row: &[Item]) {
    out.push_str(command);
    out.push('{');
    write_row(out, row);
    out.push('}');
}

fn write_item(out: &mut String, item: &Item) {
    match item {
        Item::Text(face, text) => write_text(out, *face, text),
        Item::Spelt(text, _) => write_text(out, Face::Upright, text),
        Item::Glyph(glyph) => out.push_str(glyph_source(*glyph)),
        Item::Separator(joint) => out.push_str(joint_source(*joint)),
        Item::Fenced(fence, inner) => {
            let height = Height::of(inner);
            write_fence(out, *fence, height, 0, r"\left");
            write_row(out, inner);
            write_fence(out, *fence, height, 1, r"\right");
        }
        Item::Open(fence, height) => write_fence(out, *fence, *height, 0, r"\biggl"),
        Item::Close(fence, height) => write_fence(out, *fence, *height, 1, r"\biggr"),
        Item::Fraction(above, below) => {
            write_group(out, r"\frac", above);
            write_group(out, "", below);
        }
        Item::Root(radicand) => write_group(out, r"\sqrt", radicand),
        Item::Scripted { base, below, above } => write_scripted(out, base, below, above),
    }
}

/// `end` is 0 for the opening bracket and 1 for the closing one.
fn write_fence(out: &mut String, fence: Fence, height: Height, end: usize, growth: &str) {
    out.push_str(match (height, fence) {
        (Height::Tall, _) => growth,
        // Square brackets have round ones inside, and stand a little above them.
        (Height::Line, Fence::Square) => [r"\bigl", r"\bigr"][end],
        (Height::Line, _) => "",
    });
    out.push_str(fence_source(fence)[end]);
}

fn write_scripted(out: &mut String, base: &Item, below: &[Item], above: &[Item]) {
    match base {
        Item::Scripted { .. } => write_group(out, "", std::slice::from_ref(base)),
        _ => write_item(out, base),
    }
    if !below.is_empty() {
        write_group(out, "_", below);
    }
    if above.iter().all(|item| *item == Item::Glyph(Glyph::Prime)) {
        write_row(out, above);
    } else {
        write_group(out, "^", above);
    }
}

fn write_text(out: &mut String, face: Face, text: &str) {
    let is_plain = text.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let letters = text.trim_end_matches(|c: char| c.is_ascii_digit());
    if face == Face::Italic && is_plain && !letters.is_empty() && letters != text {
        // The digits of `S1` stay upright.
        write_text(out, face, letters);
        return out.push_str(&text[letters.len()..]);
    }
    if text == crate::emit::typesetting::BARRED_X.1 {
        return out.push_str(r"\bar{x}");
    }
    let single = text.parse::<char>().ok();
    if let Some(command) = single.and_then(escape::math_symbol) {
        return push(out, &command);
    }
    let (command, text) = match face {
        Face::Digits => return out.push_str(text),
        Face::Italic if is_plain && single.is_some() => return push(out, text),
        Face::Italic if is_plain => (r"\mathit", text.into()),
        Face::Italic => (r"\textit", escape::text(text)),
        Face::Upright if is_plain => (r"\mathrm", text.into()),
        Face::Upright => (r"\textup", escape::text(text)),
        Face::Calligraphic => (r"\mathcal", text.into()),
    };
    match text.as_str() {
        "sin" | "cos" | "tan" | "sinh" | "cosh" | "tanh" | "ln" | "exp"
            if face == Face::Upright =>
        {
            out.extend(["\\", &text])
        }
        _ => out.extend([command, "{", &text, "}"]),
    }
}

fn glyph_source(glyph: Glyph) -> &'static str {
    match glyph {
        Glyph::Minus => "-",
        Glyph::Plus => "+",
        Glyph::Prime => "'",
        Glyph::Infinity => r"\infty",
        Glyph::Ellipsis => r"\cdots",
        Glyph::Integral => r"\int",
        Glyph::Summation => r"\sum",
        Glyph::Radical => r"\surd",
        Glyph::Tie => r"\,",
        Glyph::Dot => r"{\cdot}",
        Glyph::Per => "/",
    }
}

fn joint_source(joint: Separator) -> &'static str {
    match joint {
        Separator::Relation(Comparison::Equal) => " = ",
        Separator::Relation(Comparison::About) => r" \approx ",
        Separator::Relation(Comparison::Less) => " < ",
        Separator::Relation(Comparison::AtMost) => r" \leq ",
        Separator::Comma => ", ",
        Separator::Plus => " + ",
        Separator::Minus => " - ",
        Separator::WideSlash | Separator::Slash => "/",
        Separator::Times => r" \times ",
        Separator::Dot => r" \cdot ",
        Separator::Beside => " ",
        Separator::Apart => r"\,",
    }
}

fn fence_source(fence: Fence) -> [&'static str; 2] {
    match fence {
        Fence::Round => ["(", ")"],
        Fence::Square => ["[", "]"],
        Fence::Angle => [r"\langle", r"\rangle"],
        Fence::Bars => [r"\lvert", r"\rvert"],
    }
}
