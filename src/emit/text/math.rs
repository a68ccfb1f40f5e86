//! A row in Unicode, on one line.

use unicode_width::UnicodeWidthStr;

use crate::emit::typesetting::{
    self, Composer, Face, Fence, Fractions, Item, Room, Row, Separator, Spelling,
};
use crate::notation::formula::{Formula, Unit};

/// Characters with their raised and lowered forms. Unicode has both for few letters, and these are
/// the ones that serve as indices.
#[rustfmt::skip]
const SHIFTED: [(char, [char; 2]); 19] = [
    ('0', ['⁰', '₀']), ('1', ['¹', '₁']), ('2', ['²', '₂']), ('3', ['³', '₃']), ('4', ['⁴', '₄']),
    ('5', ['⁵', '₅']), ('6', ['⁶', '₆']), ('7', ['⁷', '₇']), ('8', ['⁸', '₈']), ('9', ['⁹', '₉']),
    ('+', ['⁺', '₊']), ('−', ['⁻', '₋']), ('=', ['⁼', '₌']), ('(', ['⁽', '₍']), (')', ['⁾', '₎']),
    ('i', ['ⁱ', 'ᵢ']), ('j', ['ʲ', 'ⱼ']), ('k', ['ᵏ', 'ₖ']), ('n', ['ⁿ', 'ₙ']),
];

#[derive(Clone, Copy)]
enum Script {
    Above,
    Below,
}

/// One formula in Unicode: `q x² (L − x)² / (24 EI)`.
pub fn formula(formula: &Formula) -> String {
    spell(&compose(formula))
}

/// `kN·m²`.
pub fn unit(unit: &Unit) -> String {
    spell(&typesetting::unit(unit))
}

pub(super) fn compose(formula: &Formula) -> Row {
    Composer::new(Fractions::Slashed).row(formula)
}

/// The same for lines of `width`, which is much quicker if the formula is long.
pub(super) fn compose_within(formula: &Formula, width: usize) -> Row {
    let room = Room {
        width,
        measure: self::width,
    };
    Composer::spelling(Spelling { spell, room }).row(formula)
}

pub(super) fn spell(row: &[Item]) -> String {
    let mut out = String::new();
    write_row(&mut out, row);
    out
}

pub(super) fn width(row: &[Item]) -> usize {
    let of_item = |item: &Item| match item {
        Item::Spelt(_, width) => *width,
        // Most names and numbers are one character long.
        Item::Text(_, text) if text.len() == 1 => 1,
        Item::Text(_, text) => text.width(),
        Item::Open(..) | Item::Close(..) => 1,
        Item::Separator(Separator::Beside | Separator::Apart) => " ".len(),
        Item::Separator(Separator::Plus | Separator::Minus) => " + ".len(),
        Item::Scripted { base, below, above } => match (digits(below), digits(above)) {
            (Some(below), Some(above)) => {
                width(std::slice::from_ref(base)) + below.len() + above.len()
            }
            _ => spell(std::slice::from_ref(item)).width(),
        },
        Item::Fenced(_, inner) => width(inner) + 2,
        _ => spell(std::slice::from_ref(item)).width(),
    };
    row.iter().map(of_item).sum()
}

/// The digits of a script that has nothing else in it, as most have.
fn digits(script: &[Item]) -> Option<&str> {
    match script {
        [] => Some(""),
        [Item::Text(Face::Digits, text)] if text.bytes().all(|b| b.is_ascii_digit()) => Some(text),
        _ => None,
    }
}

fn write_row(out: &mut String, row: &[Item]) {
    row.iter().for_each(|item| write_item(out, item));
}

fn write_item(out: &mut String, item: &Item) {
    match item {
        Item::Text(_, text) => out.push_str(text),
        Item::Spelt(text, _) => out.push_str(text),
        Item::Glyph(glyph) => out.push(glyph.character()),
        Item::Separator(Separator::Comma) => out.push_str(", "),
        Item::Separator(Separator::Slash) => out.push('/'),
        Item::Separator(joint) => {
            out.push(' ');
            out.extend(joint.character().into_iter().flat_map(|sign| [sign, ' ']));
        }
        Item::Fenced(fence, inner) => write_fenced(out, *fence, inner),
        Item::Open(fence, _) => out.push(fence.characters()[0]),
        Item::Close(fence, _) => out.push(fence.characters()[1]),
        Item::Fraction(above, below) => {
            write_operand(out, above);
            out.push('/');
            write_operand(out, below);
        }
        Item::Root(radicand) => {
            out.push('√');
            write_operand(out, radicand);
        }
        Item::Scripted { base, below, above } => {
            write_item(out, base);
            write_script(out, below, Script::Below);
            write_script(out, above, Script::Above);
        }
    }
}

fn write_fenced(out: &mut String, fence: Fence, inner: &[Item]) {
    let [open, close] = fence.characters();
    out.push(open);
    write_row(out, inner);
    out.push(close);
}

fn write_operand(out: &mut String, row: &[Item]) {
    match row {
        [Item::Text(..) | Item::Glyph(_) | Item::Fenced(..)] => write_row(out, row),
        _ => write_fenced(out, Fence::Round, row),
    }
}

fn write_script(out: &mut String, script: &[Item], place: Script) {
    if let Some(digits) = digits(script) {
        let shifted = |digit: u8| SHIFTED[usize::from(digit - b'0')].1[place as usize];
        return out.extend(digits.bytes().map(shifted));
    }
    let text = spell(script);
    match text.as_str() {
        "′" => return out.push('′'),
        "′′" => return out.push('″'),
        "′′′" => return out.push('‴'),
        _ => {}
    }
    let shifted = |character| {
        let (_, forms) = SHIFTED.iter().find(|(plain, _)| *plain == character)?;
        Some(forms[place as usize])
    };
    let tight = text.chars().filter(|&character| character != ' ');
    if let Some(small) = tight.map(shifted).collect::<Option<String>>() {
        return out.push_str(&small);
    }
    out.push(match place {
        Script::Above => '^',
        Script::Below => '_',
    });
    let is_list = |item: &Item| matches!(item, Item::Text(..) | Item::Separator(Separator::Comma));
    if script.iter().all(is_list) {
        out.push_str(&text.replace(", ", ","));
    } else {
        write_operand(out, script);
    }
}
