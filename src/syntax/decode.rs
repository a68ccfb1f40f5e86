//! Bytes to text, whatever editor saved them.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::limits::check_file_size;
use crate::diagnostic::{Diagnostic, Result};

/// What ends a line besides `\n`. A word processor's manual line break is U+000B.
const LINE_BREAKS: [char; 6] = ['\r', '\u{B}', '\u{C}', '\u{85}', '\u{2028}', '\u{2029}'];

/// The bytes 0x80 to 0x9F of Windows-1252. Any other is its own code point. A library would bring
/// the tables of every encoding, which weigh on the download of the web page.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

#[derive(Clone, Copy)]
enum Utf16 {
    LittleEndian,
    BigEndian,
}

/// The text of a file, with no byte-order mark and with `\n` at the end of each line.
pub fn decode(bytes: &[u8]) -> Result<String> {
    check_file_size(bytes.len())?;
    let text = match (bytes, unmarked_utf16(bytes)) {
        ([0xEF, 0xBB, 0xBF, rest @ ..], _) => eight_bit(rest),
        ([0xFF, 0xFE, rest @ ..], _) => utf16(rest, Utf16::LittleEndian)?.into(),
        ([0xFE, 0xFF, rest @ ..], _) => utf16(rest, Utf16::BigEndian)?.into(),
        (_, Some(order)) => utf16(bytes, order)?.into(),
        (_, None) => eight_bit(bytes),
    };
    // Old DOS editors end a file with Ctrl-Z. A page break on a line of its own adds no line.
    let text = text
        .trim_end_matches('\u{1A}')
        .replace("\r\n", "\n")
        .replace("\n\u{C}", "\n")
        .replace(LINE_BREAKS, "\n");
    let text = without_ligatures(text);
    let is_control = |&(_, character): &(usize, char)| {
        character.is_ascii_control() && !character.is_whitespace()
    };
    if let Some((index, character)) = text.char_indices().find(is_control) {
        let (line, code) = (
            text[..index].matches('\n').count() + 1,
            u32::from(character),
        );
        return Err(not_text("the file is binary, not text").note(format!(
            "line {line} has the control character U+{code:04X}"
        )));
    }
    Ok(text)
}

fn utf16(bytes: &[u8], order: Utf16) -> Result<String> {
    let (name, unit): (_, fn([u8; 2]) -> u16) = match order {
        Utf16::LittleEndian => ("UTF-16LE", u16::from_le_bytes),
        Utf16::BigEndian => ("UTF-16BE", u16::from_be_bytes),
    };
    let (pairs, rest) = bytes.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect() {
        Ok(text) if rest.is_empty() => Ok(text),
        _ => Err(not_text(format!(
            "the file starts as {name} text, but is damaged"
        ))),
    }
}

fn western(bytes: &[u8]) -> String {
    let character = |&byte: &u8| {
        let special = byte
            .checked_sub(0x80)
            .and_then(|index| WINDOWS_1252.chars().nth(index.into()));
        special.unwrap_or(byte.into())
    };
    bytes.iter().map(character).collect()
}

/// UTF-8, Windows-1252, or both in one file, as after a paste from one editor into another.
fn eight_bit(bytes: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => bytes
            .split_inclusive(|byte| matches!(byte, b'\n' | b'\r'))
            .map(mixed_line)
            .collect(),
    }
}

/// Bytes of Windows-1252 can be valid UTF-8 by chance, as `ß“` is. They then give one character
/// of a far-off script, so in a doubtful line only Latin, Greek and signs are taken for UTF-8.
fn mixed_line(line: &[u8]) -> String {
    if let Ok(text) = str::from_utf8(line)
        && text.chars().filter(|own| !own.is_ascii()).count() != 1
    {
        return text.to_owned();
    }
    let mut text = String::new();
    for chunk in line.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                ..='\u{17F}' | 'Ͱ'..='Ͽ' | '\u{2000}'..='\u{27FF}' | 'ﬀ'..='ﬆ' => {
                    text.push(character)
                }
                _ => text += &western(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        text += &western(chunk.invalid());
    }
    text
}

/// Text copied from a PDF has one character for the `fi` of `fixed`.
fn without_ligatures(text: String) -> String {
    let ligatures = 'ﬀ'..='ﬆ';
    if !text.contains(|own| ligatures.contains(&own)) {
        return text;
    }
    ligatures.fold(text, |text, ligature| {
        text.replace(ligature, &ligature.nfkc().collect::<String>())
    })
}

/// Keywords are ASCII, so in UTF-16 many units have a zero high byte, and hardly any a zero low one.
fn unmarked_utf16(bytes: &[u8]) -> Option<Utf16> {
    let zeros = |start| {
        bytes
            .iter()
            .skip(start)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let (even, odd) = (zeros(0), zeros(1));
    let dominates = |high: usize, low: usize| 8 * high > bytes.len() && high > 8 * low;
    if !bytes.len().is_multiple_of(2) {
        None
    } else if dominates(odd, even) {
        Some(Utf16::LittleEndian)
    } else if dominates(even, odd) {
        Some(Utf16::BigEndian)
    } else {
        None
    }
}

fn not_text(message: impl Into<String>) -> Diagnostic {
    Diagnostic::unplaced(message).hint("save it as plain text, in UTF-8")
}
