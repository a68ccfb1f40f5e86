//! Bytes to text, whatever editor saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::limits::check_file_size;
use crate::diagnostic::{Diagnostic, Result};

/// The text of a file, with no byte-order mark and with `\n` at the end of each line.
pub fn decode(bytes: &[u8]) -> Result<String> {
    check_file_size(bytes.len())?;
    let text = match Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes)) {
        Some((encoding, mark)) => strictly(encoding, &bytes[mark..]).ok_or_else(|| {
            not_text(format!(
                "the file starts as {} text, but is damaged",
                encoding.name()
            ))
        })?,
        None => strictly(UTF_8, bytes)
            .unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0),
    };
    // Old DOS editors end a file with Ctrl-Z.
    let text = text
        .trim_end_matches('\u{1A}')
        .replace("\r\n", "\n")
        .replace('\r', "\n");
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

fn strictly<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Option<Cow<'a, str>> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes)
}

/// Keywords are ASCII, so in UTF-16 many units have a zero high byte, and hardly any a zero low one.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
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
        Some((UTF_16LE, 0))
    } else if dominates(even, odd) {
        Some((UTF_16BE, 0))
    } else {
        None
    }
}

fn not_text(message: impl Into<String>) -> Diagnostic {
    Diagnostic::unplaced(message).hint("save it as plain text, in UTF-8")
}
