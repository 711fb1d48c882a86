//! A buffered source of bytes and characters, with as much look-ahead as a term needs.

use super::encoding::{Decoded, TextEncoding};
use super::output::StreamPosition;
use crate::host::OpenFile;
use crate::syntax::{Conversions, is_blank};
use std::io::{self, Read, Seek, SeekFrom};

const BLOCK: usize = 1 << 16;

pub(super) enum InputSource {
    /// May keep a reader waiting.
    Reader(Box<dyn Read>),
    File(Box<dyn OpenFile>),
    /// Everything is in the buffer from the start.
    Memory,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EofAction {
    Error,
    EofCode,
    Reset,
}

/// What to do about bytes that spell no character.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BadBytes {
    Refuse,
    Warn,
    /// The warning has been given.
    Accept,
}

pub(super) struct Input {
    pub source: InputSource,
    pub eof_action: EofAction,
    pub encoding: TextEncoding,
    pub bad_bytes: BadBytes,
    /// The line of the first bad bytes that have been read, until the reader has dealt with them.
    pub bad_line: Option<usize>,
    pub progress: StreamPosition,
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
    pub fn new(source: InputSource, eof_action: EofAction) -> Input {
        Input {
            is_drained: matches!(source, InputSource::Memory),
            source,
            eof_action,
            encoding: TextEncoding::Utf8,
            bad_bytes: BadBytes::Warn,
            bad_line: None,
            progress: StreamPosition::default(),
            is_past_end: false,
            limit: usize::MAX,
            buffer: Vec::new(),
            start: 0,
        }
    }

    pub fn of_text(text: String) -> Input {
        Input { buffer: text.into_bytes(), ..Input::new(InputSource::Memory, EofAction::EofCode) }
    }

    pub fn held(&self) -> usize {
        self.buffer.len()
    }

    /// Skips a byte-order mark, and takes the encoding that it names.
    pub fn follow_mark(&mut self) -> io::Result<()> {
        let start = self.ahead(3)?;
        if let Some(encoding) =
            TextEncoding::MARKED.into_iter().find(|it| start.starts_with(it.mark()))
        {
            self.encoding = encoding;
            self.pass(encoding.mark().len(), b"");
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
            InputSource::Reader(reader) => reader,
            InputSource::File(file) => file,
            InputSource::Memory => {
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

    /// Passes over bytes that spell this text in UTF-8.
    #[inline]
    fn pass(&mut self, bytes: usize, text: &[u8]) {
        self.progress.advance(bytes, text);
        self.start += bytes;
    }

    /// Looks for more input after the end has been read.
    pub fn reset(&mut self) {
        (self.is_past_end, self.is_drained) = (false, false);
    }

    pub fn next_byte(&mut self, is_peek: bool) -> io::Result<Option<u8>> {
        let next = self.ahead(1)?.first().copied();
        if let Some(byte) = next.filter(|_| !is_peek) {
            self.pass(1, &[byte]);
        }
        Ok(next)
    }

    pub fn next_character(&mut self, is_peek: bool) -> io::Result<Option<char>> {
        let Some(Decoded { character, length, is_guess }) = self.character(0)? else {
            return Ok(None);
        };
        self.bad_line = is_guess.then_some(self.progress.line);
        if !is_peek {
            self.pass(length, character.encode_utf8(&mut [0; 4]).as_bytes());
        }
        Ok(Some(character))
    }

    /// The character that starts this many bytes ahead. It waits for no byte beyond that.
    #[inline]
    fn character(&mut self, offset: usize) -> io::Result<Option<Decoded>> {
        loop {
            let bytes = &self.buffer[self.start + offset..];
            match self.encoding.decode(bytes) {
                None if !self.is_drained => self.fill()?,
                None if !bytes.is_empty() => return Ok(Some(self.encoding.guess(bytes))),
                decoded => return Ok(decoded),
            }
        }
    }

    /// The text as far as the first character that `is_last` accepts, or to the end, and its bytes.
    fn look_until(&mut self, mut is_last: impl FnMut(char) -> bool) -> io::Result<(String, usize)> {
        let (mut text, mut offset) = (String::new(), 0);
        while let Some(Decoded { character, length, is_guess }) = self.character(offset)? {
            if is_guess && self.bad_line.is_none() {
                self.bad_line = Some(self.progress.line + text.matches('\n').count());
            }
            text.push(character);
            offset += length;
            if is_last(character) {
                break;
            }
        }
        Ok((text, offset))
    }

    /// The next characters, as many as there are up to this count, which stay unread.
    pub fn peek_text(&mut self, mut count: usize) -> io::Result<String> {
        if count == 0 {
            return Ok(String::new());
        }
        let (text, _) = self.look_until(|_| {
            count -= 1;
            count == 0
        })?;
        Ok(text)
    }

    /// Reads as far as the first character that `is_last` accepts, or to the end.
    pub fn read_until(&mut self, is_last: impl FnMut(char) -> bool) -> io::Result<String> {
        let (text, length) = self.look_until(is_last)?;
        self.pass(length, text.as_bytes());
        Ok(text)
    }

    /// Reads up to the next full stop, or all that is left if there is none. Gives nothing if
    /// that is only layout.
    pub fn read_clause(&mut self, conversions: &Conversions) -> io::Result<Option<String>> {
        let (mut text, mut offset, mut scanned) = (String::new(), 0, 0);
        let (mut has_candidate, mut is_plain) = (false, self.encoding == TextEncoding::Utf8);
        let end = loop {
            let Some(Decoded { character, length, is_guess }) = self.character(offset)? else {
                break conversions.clause_end(&text);
            };
            has_candidate |= text.ends_with('.') && !character.is_alphanumeric();
            is_plain &= !is_guess;
            text.push(character);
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
        text.truncate(end.unwrap_or(text.len()));
        if is_plain || text.is_empty() {
            self.pass(text.len(), text.as_bytes());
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
        let mut offset = 0;
        while let Some(next) = self.encoding.decode(&self.buffer[self.start + offset..]) {
            offset += next.length;
            match next.character {
                ' ' | '\t' | '\r' => {}
                '\n' => return self.pass(offset, b"\n"),
                _ => return,
            }
        }
    }

    pub fn seek(&mut self, to: StreamPosition) -> io::Result<()> {
        match &mut self.source {
            InputSource::Reader(_) => return Err(io::ErrorKind::Unsupported.into()),
            InputSource::Memory => self.start = to.bytes.min(self.buffer.len()),
            InputSource::File(file) => {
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
