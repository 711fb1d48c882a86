//! A buffered source of bytes and characters, with as much look-ahead as a term needs.

use super::output::Progress;
use crate::syntax::{Conversions, decode, is_blank};
use encoding_rs::WINDOWS_1252;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

const BLOCK: usize = 1 << 16;

pub(super) enum Source {
    /// May keep a reader waiting.
    Reader(Box<dyn Read>),
    File(File),
    /// Everything is in the buffer from the start.
    Memory,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EofAction {
    Error,
    EofCode,
    Reset,
}

pub(super) struct Input {
    pub source: Source,
    pub eof_action: EofAction,
    pub progress: Progress,
    /// Whether a read has given the end of the file.
    pub is_past_end: bool,
    /// The most bytes to look ahead.
    pub limit: usize,
    buffer: Vec<u8>,
    /// Where the unread part of the buffer starts.
    start: usize,
    /// A terminal gives its end only once, so it is remembered until it has been read.
    is_drained: bool,
}

impl Input {
    pub fn new(source: Source, eof_action: EofAction) -> Input {
        Input {
            is_drained: matches!(source, Source::Memory),
            source,
            eof_action,
            progress: Progress::default(),
            is_past_end: false,
            limit: usize::MAX,
            buffer: Vec::new(),
            start: 0,
        }
    }

    pub fn of_text(text: String) -> Input {
        Input { buffer: text.into_bytes(), ..Input::new(Source::Memory, EofAction::EofCode) }
    }

    pub fn held(&self) -> usize {
        self.buffer.len()
    }

    /// Skips a byte-order mark. UTF-16 is turned into UTF-8, all at once.
    pub fn detect_encoding(&mut self) -> io::Result<()> {
        if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] = self.ahead(3)? {
            self.buffer = decode(self.ahead(usize::MAX)?).0.into_bytes();
            self.source = Source::Memory;
        } else if self.buffer.starts_with(b"\xef\xbb\xbf") {
            self.consume(3);
            self.progress.column = 0;
        }
        Ok(())
    }

    /// The unread bytes: at least this many, unless the source ends first.
    #[inline]
    pub fn ahead(&mut self, wanted: usize) -> io::Result<&[u8]> {
        while self.buffer.len() - self.start < wanted && !self.is_drained {
            self.fill()?;
        }
        Ok(&self.buffer[self.start..])
    }

    fn fill(&mut self) -> io::Result<()> {
        let source: &mut dyn Read = match &mut self.source {
            Source::Reader(reader) => reader,
            Source::File(file) => file,
            Source::Memory => {
                self.is_drained = true;
                return Ok(());
            }
        };
        self.buffer.drain(..std::mem::take(&mut self.start));
        let length = self.buffer.len();
        if length > self.limit {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        self.buffer.resize(length + BLOCK, 0);
        let count = source.read(&mut self.buffer[length..]);
        self.buffer.truncate(length + count.as_ref().map_or(0, |&count| count));
        match count {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            count => self.is_drained = count? == 0,
        }
        Ok(())
    }

    pub fn consume(&mut self, count: usize) {
        self.progress.advance(&self.buffer[self.start..self.start + count]);
        self.start += count;
    }

    /// Looks for more input after the end has been read.
    pub fn reset(&mut self) {
        (self.is_past_end, self.is_drained) = (false, false);
    }

    /// The character that starts this many bytes ahead, and its length in bytes.
    ///
    /// A byte that is no part of a UTF-8 character is taken for Windows-1252.
    pub fn character(&mut self, offset: usize) -> io::Result<Option<(char, usize)>> {
        let Some(&first) = self.ahead(offset + 1)?.get(offset) else { return Ok(None) };
        if first.is_ascii() {
            return Ok(Some((first.into(), 1)));
        }
        let length = first.leading_ones() as usize;
        let bytes = self.ahead(offset + length)?.get(offset..offset + length);
        Ok(match bytes.and_then(|bytes| str::from_utf8(bytes).ok()) {
            Some(text) => text.chars().next().map(|c| (c, length)),
            None => {
                let byte = [first];
                WINDOWS_1252.decode_without_bom_handling(&byte).0.chars().next().map(|c| (c, 1))
            }
        })
    }

    /// Reads as far as the first character that `is_last` accepts, or to the end.
    pub fn read_until(&mut self, mut is_last: impl FnMut(char) -> bool) -> io::Result<String> {
        let (mut text, mut offset) = (String::new(), 0);
        while let Some((c, length)) = self.character(offset)? {
            text.push(c);
            offset += length;
            if is_last(c) {
                break;
            }
        }
        self.consume(offset);
        Ok(text)
    }

    /// Reads up to the next full stop, or all that is left if there is none. Gives nothing if
    /// that is only layout.
    pub fn read_clause(&mut self, conversions: &Conversions) -> io::Result<Option<String>> {
        let (mut text, mut offset, mut scanned) = (String::new(), 0, 0);
        let mut has_candidate = false;
        let end = loop {
            let Some((c, length)) = self.character(offset)? else {
                break conversions.clause_end(&text);
            };
            has_candidate |= text.ends_with('.') && !c.is_alphanumeric();
            text.push(c);
            offset += length;
            // Scanning only when the text has doubled keeps this linear, but never wait for more.
            let would_wait = self.start + offset == self.buffer.len();
            if has_candidate && (would_wait || text.len() >= 2 * scanned) {
                if let Some(end) = conversions.clause_end(&text).filter(|&end| end < text.len()) {
                    break Some(end);
                }
                (scanned, has_candidate) = (text.len(), text.ends_with('.'));
            }
        };
        let is_plain = offset == text.len();
        text.truncate(end.unwrap_or(text.len()));
        if is_plain {
            self.consume(text.len());
        } else {
            let mut left = text.chars().count();
            self.read_until(|_| {
                left -= 1;
                left == 0
            })?;
        }
        Ok(Some(text).filter(|text| end.is_some() || !is_blank(text)))
    }

    /// Skips what is left of the line, if that is blank and has already arrived.
    pub fn skip_line_end(&mut self) {
        let rest = &self.buffer[self.start..];
        let blanks = rest.iter().take_while(|byte| b" \t\r".contains(byte)).count();
        if rest.get(blanks) == Some(&b'\n') {
            self.consume(blanks + 1);
        }
    }

    pub fn seek(&mut self, to: Progress) -> io::Result<()> {
        match &mut self.source {
            Source::Reader(_) => return Err(io::ErrorKind::Unsupported.into()),
            Source::Memory => self.start = to.bytes.min(self.buffer.len()),
            Source::File(file) => {
                file.seek(SeekFrom::Start(to.bytes as u64))?;
                self.buffer.clear();
                self.start = 0;
            }
        }
        self.progress = to;
        self.reset();
        Ok(())
    }
}
