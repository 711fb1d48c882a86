//! Source files: their encodings, and lines and columns within them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::cell::OnceCell;

/// A place in a source. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Debug)]
pub(crate) struct Source {
    pub name: String,
    pub text: String,
    /// Found when a position is first asked for.
    line_starts: OnceCell<Vec<usize>>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Source {
        Source { name: name.into(), text: text.into(), line_starts: OnceCell::new() }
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

    pub fn position(&self, offset: usize) -> Position {
        let line = self.line_starts().partition_point(|&start| start <= offset);
        let start = self.line_starts()[line - 1];
        let end = (start..=offset.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at));
        Position { line, column: self.text[start..end.unwrap_or(start)].chars().count() + 1 }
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

/// Programs are mostly ASCII, which in UTF-16 has a zero for every other byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(4096)];
    let mostly_zero = |first: usize| {
        sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 8 > sample.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    }
}
