//! A row in MathML Core.

use super::escape;
use crate::emit::typesetting::{Face, Glyph, Height, Item, Separator, metrics};

/// Browsers do not break a formula, so it comes in pieces that fit a phone, for them to flow.
const WIDEST_PIECE: usize = 13 * metrics::EM;
const TIGHT: &str = r#" lspace="0" rspace="0""#;
const INFIX: &str = r#" form="infix""#;
const THIN_SPACE: &str = r#"<mspace width="0.17em"></mspace>"#;

pub fn inline(row: &[Item]) -> String {
    pieces(row, "<math>")
}

pub fn displayed(row: &[Item]) -> String {
    pieces(row, r#"<math displaystyle="true">"#)
}

pub fn unbroken(row: &[Item]) -> String {
    let mut out = String::from(r#"<math displaystyle="true">"#);
    row.iter().for_each(|item| write_item(&mut out, item));
    out + "</math>"
}

fn pieces(row: &[Item], open: &str) -> String {
    let mut out = String::new();
    for fragment in metrics::room(WIDEST_PIECE).fragments(row) {
        out.push_str(open);
        fragment.iter().for_each(|item| write_item(&mut out, item));
        out.push_str("</math>");
    }
    out
}

/// The row as one element.
fn write_row(out: &mut String, row: &[Item]) {
    if let [item] = row {
        return write_item(out, item);
    }
    out.push_str("<mrow>");
    row.iter().for_each(|item| write_item(out, item));
    out.push_str("</mrow>");
}

fn write_element(out: &mut String, tag: &str, children: &[&[Item]]) {
    out.extend(["<", tag, ">"]);
    children.iter().for_each(|child| write_row(out, child));
    out.extend(["</", tag, ">"]);
}

fn write_operator(out: &mut String, attributes: &str, sign: char) {
    out.extend([
        "<mo",
        attributes,
        ">",
        &escape(sign.encode_utf8(&mut [0; 4])),
        "</mo>",
    ]);
}

fn write_item(out: &mut String, item: &Item) {
    const UNSTRETCHED: &str = r#" stretchy="false" lspace="0" rspace="0""#;
    let fixed = |height| match height {
        Height::Line => UNSTRETCHED,
        Height::Tall => {
            r#" stretchy="true" symmetric="true" minsize="2.4em" lspace="0" rspace="0""#
        }
    };
    match item {
        Item::Text(face, text) => write_text(out, *face, text),
        Item::Spelt(text, _) => write_text(out, Face::Upright, text),
        Item::Glyph(Glyph::Tie) | Item::Separator(Separator::Apart) => out.push_str(THIN_SPACE),
        Item::Glyph(glyph @ (Glyph::Integral | Glyph::Summation)) => {
            write_operator(out, "", glyph.character())
        }

        Item::Glyph(Glyph::Ellipsis) => out.push_str("<mi>⋯</mi>"),
        Item::Glyph(glyph) => write_operator(out, TIGHT, glyph.character()),
        Item::Separator(Separator::Slash | Separator::WideSlash) => write_operator(out, TIGHT, '/'),
        Item::Separator(joint) => {
            if let Some(sign) = joint.character() {
                write_operator(out, INFIX, sign);
            }
        }
        Item::Fenced(fence, inner) => {
            let [open, close] = fence.characters();
            let attributes = match Height::of(inner) {
                Height::Line => UNSTRETCHED,
                Height::Tall => "",
            };
            out.push_str("<mrow>");
            write_operator(out, attributes, open);
            write_row(out, inner);
            write_operator(out, attributes, close);
            out.push_str("</mrow>");
        }
        Item::Open(fence, height) => write_operator(out, fixed(*height), fence.characters()[0]),
        Item::Close(fence, height) => write_operator(out, fixed(*height), fence.characters()[1]),
        Item::Fraction(above, below) => write_element(out, "mfrac", &[above, below]),
        Item::Root(radicand) => write_element(out, "msqrt", &[radicand]),
        Item::Scripted { base, below, above } => write_scripted(out, base, below, above),
    }
}

fn write_scripted(out: &mut String, base: &Item, below: &[Item], above: &[Item]) {
    // A font's prime is raised already, and not every browser swaps it for the form that is not.
    if let [Item::Glyph(Glyph::Prime), ..] = above {
        let base = match below {
            [] => base.clone(),
            _ => base.clone().scripted(below.to_vec(), Vec::new()),
        };
        return write_row(out, &[&[base], above].concat());
    }
    let tag = match (below, above) {
        ([], _) => "msup",
        (_, []) => "msub",
        _ if *base == Item::Glyph(Glyph::Summation) => "munderover",
        _ => "msubsup",
    };
    out.extend(["<", tag, ">"]);
    write_item(out, base);
    for script in [below, above]
        .into_iter()
        .filter(|script| !script.is_empty())
    {
        let mut markup = String::new();
        write_row(&mut markup, script);
        // Browsers would space the signs of a script as widely as those on the line.
        out.push_str(&markup.replace(INFIX, TIGHT));
    }
    out.extend(["</", tag, ">"]);
}

fn write_text(out: &mut String, face: Face, text: &str) {
    let (open, text, close) = match face {
        Face::Digits => ("<mn>", text.into(), "</mn>"),
        Face::Italic
            if text.chars().count() == 1 && !text.starts_with(|c| ('Α'..='Ω').contains(&c)) =>
        {
            ("<mi>", text.into(), "</mi>")
        }
        Face::Italic => (
            r#"<mi mathvariant="normal">"#,
            text.chars().map(italic).collect(),
            "</mi>",
        ),
        Face::Upright => (r#"<mi mathvariant="normal">"#, text.into(), "</mi>"),
        Face::Calligraphic => (
            "<mi>",
            text.chars().map(calligraphic).collect::<String>(),
            "</mi>",
        ),
    };
    out.extend([open, &escape(&text), close]);
}

/// Browsers slant a name of one letter only, so a longer one is spelt in Unicode's italic letters.
fn italic(letter: char) -> char {
    match letter {
        'h' => 'ℎ',
        'A'..='Z' => shifted(letter, 'A', '𝐴'),
        'a'..='z' => shifted(letter, 'a', '𝑎'),
        other => other,
    }
}

fn calligraphic(capital: char) -> char {
    match capital {
        'R' => 'ℛ',
        _ => shifted(capital, 'A', '𝒜'),
    }
}

fn shifted(letter: char, from: char, to: char) -> char {
    char::from_u32(u32::from(letter) - u32::from(from) + u32::from(to)).unwrap_or(letter)
}
