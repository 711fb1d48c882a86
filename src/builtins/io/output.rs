//! Where an output stream's bytes go, and how far a stream has come.

use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};

/// What has passed through a stream. Lines and columns count from 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    pub bytes: usize,
    pub line: usize,
    pub column: usize,
}

impl Progress {
    pub fn advance(&mut self, bytes: &[u8]) {
        self.bytes += bytes.len();
        for byte in bytes {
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
    File(BufWriter<File>),
    Memory(Vec<u8>),
}

pub(super) struct Output {
    pub sink: Sink,
    pub progress: Progress,
}

impl Output {
    pub fn new(sink: Sink) -> Output {
        Output { sink, progress: Progress::default() }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match &mut self.sink {
            Sink::Writer(writer) => writer,
            Sink::File(file) => file,
            Sink::Memory(bytes) => bytes,
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.progress.advance(bytes);
        self.writer().write_all(bytes)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }

    /// All that was written, if it is kept in memory.
    pub fn held(&self) -> &[u8] {
        if let Sink::Memory(bytes) = &self.sink { bytes } else { &[] }
    }

    pub fn seek(&mut self, to: Progress) -> io::Result<()> {
        let Sink::File(file) = &mut self.sink else {
            return Err(io::ErrorKind::Unsupported.into());
        };
        file.seek(SeekFrom::Start(to.bytes as u64))?;
        self.progress = to;
        Ok(())
    }
}
