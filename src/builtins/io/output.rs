//! Where an output stream's bytes go, and how far a stream has come.

use super::encoding::TextEncoding;
use crate::host::OpenFile;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};

/// What has passed through a stream. Lines and columns count from 0.
#[derive(Clone, Copy, Default)]
pub(super) struct StreamPosition {
    pub bytes: usize,
    pub characters: usize,
    pub line: usize,
    pub column: usize,
}

impl StreamPosition {
    /// Goes past this many bytes, which spell this text in UTF-8.
    pub fn advance(&mut self, bytes: usize, text: &[u8]) {
        self.bytes += bytes;
        for byte in text {
            self.characters += usize::from(!(0x80..0xc0).contains(byte));
            match byte {
                b'\n' => (self.line, self.column) = (self.line + 1, 0),
                b'\r' => self.column = 0,
                b'\t' => self.column = (self.column | 7) + 1,
                // The rest of a UTF-8 character.
                0x80..0xc0 => {}
                _ => self.column += 1,
            }
        }
    }
}

pub(super) enum Sink {
    Writer(Box<dyn Write>),
    File(BufWriter<Box<dyn OpenFile>>),
    Memory(Vec<u8>),
}

pub(super) struct Output {
    pub sink: Sink,
    pub encoding: TextEncoding,
    pub progress: StreamPosition,
    /// Whether the last attempt to send bytes on failed, and so raised an error.
    pub has_failed: bool,
}

impl Output {
    pub fn new(sink: Sink) -> Output {
        Output {
            sink,
            encoding: TextEncoding::Utf8,
            progress: StreamPosition::default(),
            has_failed: false,
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::Writer(writer) => writer,
            Sink::File(file) => file,
            Sink::Memory(bytes) => bytes,
        }
    }

    /// Writes bytes that spell this text in UTF-8.
    pub fn write(&mut self, bytes: &[u8], text: &[u8]) -> io::Result<()> {
        self.progress.advance(bytes.len(), text);
        self.writer().write_all(bytes).inspect_err(|_| self.has_failed = true)
    }

    /// Starts a file with its encoding's byte-order mark, unless it has begun. A pipe has not.
    pub fn write_mark(&mut self) -> io::Result<()> {
        let Sink::File(file) = &mut self.sink else { return Ok(()) };
        match file.seek(SeekFrom::End(0)) {
            Ok(1..) => Ok(()),
            _ => self.write(self.encoding.mark(), b""),
        }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let result = self.writer().flush();
        self.has_failed = result.is_err();
        result
    }

    /// All that was written, if it is kept in memory.
    pub fn held(&self) -> &[u8] {
        if let Sink::Memory(bytes) = &self.sink { bytes } else { &[] }
    }

    pub fn seek(&mut self, to: StreamPosition) -> io::Result<()> {
        let Sink::File(file) = &mut self.sink else {
            return Err(io::ErrorKind::Unsupported.into());
        };
        file.seek(SeekFrom::Start(to.bytes as u64))?;
        self.progress = to;
        Ok(())
    }
}
