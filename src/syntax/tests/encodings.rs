use crate::syntax::decode;

const TEXT: &str = "beam b “Träger”\nuniform 2·q\nlength a² – b\n";

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[test]
fn a_byte_order_mark_is_dropped() {
    assert_eq!(decode(format!("\u{FEFF}{TEXT}").as_bytes()).unwrap(), TEXT);
}

#[test]
fn utf16_is_read_in_either_order_with_or_without_a_mark() {
    for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(
            decode(&utf16(&format!("\u{FEFF}{TEXT}"), bytes_of)).unwrap(),
            TEXT
        );
        assert_eq!(decode(&utf16(TEXT, bytes_of)).unwrap(), TEXT);
    }
}

#[test]
fn what_is_not_utf8_is_windows_1252() {
    let bytes = b"beam b \x93Tr\xE4ger\x94\nuniform 2\xB7q\nlength a\xB2 \x96 b\n";
    assert_eq!(decode(bytes).unwrap(), TEXT);
}

#[test]
fn utf8_and_windows_1252_may_share_a_file_or_a_line() {
    let read = |parts: [&[u8]; 2]| decode(&parts.concat()).unwrap();
    assert_eq!(
        read([TEXT.as_bytes(), b"# L\xE4nge"]),
        format!("{TEXT}# Länge")
    );
    assert_eq!(read(["\u{FEFF}θ² ä".as_bytes(), b" \xE4"]), "θ² ä ä");
    assert_eq!(read(["# Балка\n".as_bytes(), b"\xE4"]), "# Балка\nä");
    // These two bytes of Windows-1252 are also a letter of N'Ko in UTF-8.
    assert_eq!(read([b"\x84Fu", b"\xDF\x93"]), "„Fuß“");
}

#[test]
fn every_line_end_becomes_a_newline() {
    for end in ["\r\n", "\r", "\u{B}", "\u{C}", "\u{85}", "\u{2028}"] {
        assert_eq!(decode(TEXT.replace('\n', end).as_bytes()).unwrap(), TEXT);
    }
}

#[test]
fn a_binary_file_is_refused() {
    for bytes in [
        &b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR"[..],
        b"PK\x03\x04\x14\0",
        &[0; 64],
    ] {
        assert_eq!(
            decode(bytes).unwrap_err().message,
            "the file is binary, not text"
        );
    }
}

#[test]
fn utf16_that_is_cut_short_is_refused() {
    assert!(
        decode(b"\xFF\xFEl\0e")
            .unwrap_err()
            .message
            .contains("damaged")
    );
}
