//! Encodings, lines and columns.

use super::*;
use crate::syntax::source::LineColumn;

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
    assert_eq!(source.position(5), LineColumn { line: 2, column: 2 });
    assert_eq!(source.position(99), LineColumn { line: 4, column: 1 });
}

#[test]
fn utf16_without_a_mark_is_known_whatever_its_script() {
    // These have a zero byte or a line feed's, on one side or the other.
    for filler in ["中文", "一", "上", "😀", "я"].map(|text| text.repeat(5000)) {
        let texts = [format!("%{filler}\np."), format!("'{filler}'(a)."), format!("%{filler}")];
        for text in texts {
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(unit).collect();
                assert!(decode(&bytes) == (text.clone(), None), "{text:.3}");
            }
        }
    }
    for text in ["fo.\0", "a.\n\0", "p(' \0a\0').\nq.\n"] {
        assert_eq!(decode(text.as_bytes()).0, text);
    }
}
