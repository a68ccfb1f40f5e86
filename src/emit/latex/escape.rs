//! Users' text as LaTeX that prints it and runs nothing.
//!
//! Only the Computer Modern fonts of a plain TeX installation are assumed, in any font encoding.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;

use crate::algebra::name::GREEK_LETTERS;

/// Stands for a character that pdflatex cannot set. It takes the code point and the character.
pub const FALLBACK: &str = r"\flexurechar";

/// What LaTeX can set only from fonts in the T1 encoding, or from their companions.
const IN_T1: &str = "ąĄęĘįĮųŲðÐþÞđĐŋŊ«»‹›€©®™‰ªº";

/// A run of this many characters without a space may break, so that it stays inside the margin.
const LONGEST_WORD: usize = 20;

pub fn text(text: &str) -> String {
    escaped(text, |out, character| {
        let opens = character == '"' && (out.is_empty() || out.ends_with([' ', '(']));
        write_character(out, if opens { '“' } else { character });
    })
}

/// For the typewriter face, which has every ASCII character in its own place.
pub fn code(code: &str) -> String {
    escaped(code, |out, character| {
        if r#"\{}<>|^~_"$"#.contains(character) {
            out.push_str(&format!("\\symbol{{{}}}", u32::from(character)));
        } else {
            write_character(out, character);
        }
    })
}

/// The characters for which `source` has the [`FALLBACK`].
pub fn lacking_characters(source: &str) -> BTreeSet<char> {
    let uses = source.split(FALLBACK).skip(1);
    uses.filter_map(|rest| {
        let (code, _) = rest.strip_prefix('{')?.split_once('}')?;
        char::from_u32(u32::from_str_radix(code, 16).ok()?)
    })
    .collect()
}

fn escaped(text: &str, write: impl Fn(&mut String, char)) -> String {
    let mut out = String::with_capacity(text.len());
    let mut run = 0;
    let mut previous = ' ';
    for character in text.nfc() {
        run = if character.is_whitespace() {
            0
        } else {
            run + 1
        };
        if run > LONGEST_WORD {
            out.push_str(r"\allowbreak{}");
            run = 1;
        }
        if matches!(
            (previous, character),
            ('-', '-') | ('\'', '\'') | (',', ',')
        ) {
            out.push_str("{}");
        }
        write(&mut out, character);
        previous = character;
    }
    out
}

fn write_character(out: &mut String, character: char) {
    if let Some(source) = text_symbol(character) {
        out.push_str(source);
    } else if character.is_whitespace() || character.is_control() {
        out.push(' ');
    } else if character.is_ascii() {
        out.push(character);
    } else if let Some(source) = math_symbol(character) {
        out.extend([r"\ensuremath{", &source, "}"]);
    } else if let Some(source) = accented(character) {
        out.push_str(&source);
    } else if IN_T1.contains(character) {
        out.push_str(&format!("{{\\fontencoding{{T1}}\\selectfont {character}}}"));
    } else {
        let code = u32::from(character);
        out.push_str(&format!("{{{FALLBACK}{{{code:04X}}}{{{character}}}}}"));
    }
}

#[rustfmt::skip]
fn text_symbol(character: char) -> Option<&'static str> {
    Some(match character {
        '%' => r"\%", '&' => r"\&", '#' => r"\#", '_' => r"\_", '$' => r"\textup{\symbol{36}}",
        '{' => r"\ensuremath{\{}", '}' => r"\ensuremath{\}}", '\\' => r"\ensuremath{\backslash}",
        '<' => r"\ensuremath{<}", '>' => r"\ensuremath{>}", '|' => r"\ensuremath{|}",
        '^' => r"\^{}", '~' => r"\~{}", '`' => r"\`{}", '"' | '”' => "{''}", '“' => "{``}",
        // A bracket or a star after a command would be read as its option.
        '[' => "{[}", ']' => "{]}", '*' => "{*}",
        '‘' => "{`}", '’' => "{'}", '–' => "{--}", '—' => "{---}", '‐' | '‑' => "{-}",
        '…' => r"\dots{}", '\u{a0}' => "~", '¡' => "{!`}", '¿' => "{?`}", '„' => "{,\\kern-.1em,}",
        'ß' => r"\ss{}", 'æ' => r"\ae{}", 'Æ' => r"\AE{}", 'œ' => r"\oe{}", 'Œ' => r"\OE{}",
        'ø' => r"\o{}", 'Ø' => r"\O{}", 'ł' => r"\l{}", 'Ł' => r"\L{}", 'ı' => r"\i{}",
        '£' => r"\ensuremath{\mathsterling}", '§' => r"\ensuremath{\mathsection}",
        _ => return None,
    })
}

/// The math-mode source of a Greek letter or a sign.
pub fn math_symbol(character: char) -> Option<String> {
    if character.is_ascii() {
        return None;
    }
    if let Some((spelling, _)) = GREEK_LETTERS
        .iter()
        .find(|(_, letter)| *letter == character)
    {
        return Some(format!("\\{spelling}"));
    }
    let plain: String = [character].into_iter().nfkc().collect();
    #[rustfmt::skip]
    let source = match character {
        '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | 'ⁿ' => return Some(format!("{{}}^{{{plain}}}")),
        '₀'..='₉' => return Some(format!("{{}}_{{{plain}}}")),
        '¼'..='¾' | '⅐'..='⅞' => return Some(plain.replace('⁄', "/")),
        '−' => "-", '×' => r"\times", '·' | '⋅' => r"\cdot", '÷' => r"\div", '±' => r"\pm",
        '≤' => r"\leq", '≥' => r"\geq", '≠' => r"\neq", '≈' => r"\approx", '∞' => r"\infty",
        '→' => r"\to", '←' => r"\gets", '↑' => r"\uparrow", '↓' => r"\downarrow", '√' => r"\surd",
        '⟨' => r"\langle", '⟩' => r"\rangle", '′' => "{}'", '″' => "{}''", '‴' => "{}'''",
        '°' => r"{}^{\circ}", '⁻' => "{}^{-}", '⁺' => "{}^{+}", '•' => r"\bullet", 'µ' => r"\mu",
        '∫' => r"\int", '∑' => r"\Sigma", '∂' => r"\partial", 'ℓ' => r"\ell", 'ς' => r"\varsigma",
        'ο' => "o", 'Α' => "A", 'Β' => "B", 'Ε' => "E", 'Ζ' => "Z", 'Η' => "H", 'Ι' => "I",
        'Κ' => "K", 'Μ' => "M", 'Ν' => "N", 'Ο' => "O", 'Ρ' => "P", 'Τ' => "T", 'Χ' => "X",
        _ => return None,
    };
    Some(source.into())
}

/// A Latin letter under accents that TeX can build.
fn accented(character: char) -> Option<String> {
    let mut marks = [character].into_iter().nfd();
    let letter = marks.next().filter(char::is_ascii_alphabetic)?;
    marks.try_fold(String::from(letter), |letter, mark| {
        #[rustfmt::skip]
        let accent = match mark {
            '\u{300}' => '`', '\u{301}' => '\'', '\u{302}' => '^', '\u{303}' => '~',
            '\u{304}' => '=', '\u{306}' => 'u', '\u{307}' => '.', '\u{308}' => '"',
            '\u{30a}' => 'r', '\u{30b}' => 'H', '\u{30c}' => 'v', '\u{323}' => 'd',
            '\u{326}' | '\u{327}' => 'c',
            _ => return None,
        };
        Some(format!("\\{accent}{{{letter}}}"))
    })
}
