//! Source files: their encodings, and lines and columns within them.

use super::Dialect;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::cell::OnceCell;

/// A place in a source. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct LineColumn {
    pub line: usize,
    pub column: usize,
}

#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    pub dialect: Dialect,
    /// Found when a position is first asked for.
    line_starts: OnceCell<Vec<usize>>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        let (name, text) = (name.into(), text.into());
        Source { name, text, dialect: Dialect::Tetralog, line_starts: OnceCell::new() }
    }

    pub fn in_dialect(self, dialect: Dialect) -> Source {
        Source { dialect, ..self }
    }

    fn line_starts(&self) -> &[usize] {
        self.line_starts.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let follows_break = |&at: &usize| {
                bytes[at - 1] == b'\n' || bytes[at - 1] == b'\r' && bytes.get(at) != Some(&b'\n')
            };
            std::iter::once(0).chain((1..=bytes.len()).filter(follows_break)).collect()
        })
    }

    pub fn position(&self, offset: usize) -> LineColumn {
        let line = self.line_starts().partition_point(|&start| start <= offset);
        let start = self.line_starts()[line - 1];
        let end = (start..=offset.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at));
        LineColumn { line, column: self.text[start..end.unwrap_or(start)].chars().count() + 1 }
    }
}

/// The text of a file, with `\n` for every line ending, and a warning if it had to be guessed at.
pub(crate) fn decode(bytes: &[u8]) -> (String, Option<String>) {
    let (encoding, mark) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let warning = if encoding == WINDOWS_1252 {
        Some("the file is not UTF-8, so it was read as Windows-1252".to_owned())
    } else {
        damaged.then(|| format!("the file has bytes that are not valid {}", encoding.name()))
    };
    let text = match text.contains('\r') {
        true => text.replace("\r\n", "\n").replace('\r', "\n"),
        false => text.into_owned(),
    };
    (text, warning)
}

/// A program has ASCII between its words, whatever their script, and in UTF-16 each such character
/// has a zero byte. One zero says little, since other scripts have them too, on either side.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    if bytes.contains(&0) {
        let [little, big] =
            [u16::from_le_bytes, u16::from_be_bytes].map(|unit| signs_of_utf16(bytes, unit));
        let signs_of_bytes = bytes.windows(2).filter(|pair| pair == b".\n").count();
        if little.max(big) > signs_of_bytes {
            return if little >= big { UTF_16LE } else { UTF_16BE };
        }
    }
    if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 }
}

/// How often layout, a full stop or `%` comes first, or next to other ASCII.
fn signs_of_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> usize {
    let ascii = |&pair: &[u8; 2]| u8::try_from(unit(pair)).ok().filter(|it| (1..0x80).contains(it));
    let characters = || bytes.as_chunks().0.iter().map(ascii);
    let is_sign = |c| b" \t\r\n.%".contains(&c);
    let neighbours = std::iter::once(Some(b'a')).chain(characters()).zip(characters());
    neighbours
        .filter(|&pair| matches!(pair, (Some(a), Some(b)) if is_sign(a) || is_sign(b)))
        .count()
}
