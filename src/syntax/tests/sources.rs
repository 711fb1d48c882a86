//! Encodings, lines and columns.

use super::*;
use crate::syntax::source::Position;

#[test]
fn every_encoding_gives_the_same_text() {
    let expected = "café.\nb.\nc.\n";
    for saved in ["café.\r\nb.\rc.\n", "\u{feff}café.\nb.\nc.\r\n"] {
        let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [saved.as_bytes(), &little, &big] {
            assert_eq!(decode(bytes), (expected.to_owned(), None));
        }
    }
    let (text, warning) = decode(b"caf\xe9.\nb.\nc.\n");
    assert_eq!(text, expected);
    assert!(warning.unwrap().contains("Windows-1252"));
}

#[test]
fn positions_count_characters() {
    let source = Source::new("file", "a\r\néb\rc\n");
    assert_eq!(source.position(5), Position { line: 2, column: 2 });
    assert_eq!(source.position(99), Position { line: 4, column: 1 });
}
