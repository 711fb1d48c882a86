//! Standard output, shared by the program and the answers.
//!
//! Millions of answers must not cost a system call each, and no answer may wait for the next. So
//! writes are buffered, and a thread sends on whatever has waited for a moment.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::Duration;

const CAPACITY: usize = 1 << 16;
const DELAY: Duration = Duration::from_millis(10);

#[derive(Clone, Default)]
pub struct StandardOutput(Arc<Mutex<Shared>>);

#[derive(Default)]
struct Shared {
    buffer: Vec<u8>,
    /// Text to put in front of the next write, if there is one.
    separator: Option<&'static str>,
    /// The first failure, which every later write repeats.
    failure: Option<io::ErrorKind>,
    flusher: Option<Thread>,
}

impl Shared {
    fn result(&self) -> io::Result<()> {
        let error = |kind| io::Error::new(kind, format!("cannot write the output: {kind}"));
        self.failure.map(error).map_or(Ok(()), Err)
    }

    fn flush(&mut self) -> io::Result<()> {
        if !self.buffer.is_empty() && self.failure.is_none() {
            let mut stdout = io::stdout().lock();
            let written = stdout.write_all(&self.buffer).and_then(|()| stdout.flush());
            self.failure = written.err().map(|error| error.kind());
        }
        self.buffer.clear();
        self.result()
    }
}

impl StandardOutput {
    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Holds a text back until something else is written, so that it can still be withdrawn.
    pub fn defer(&self, separator: &'static str) {
        self.lock().separator = Some(separator);
    }

    /// Takes back the deferred text, unless it has been written.
    pub fn withdraw(&self) -> Option<&'static str> {
        self.lock().separator.take()
    }

    /// Writes any deferred text, and flushes, before something is written elsewhere.
    pub fn settle(&mut self) -> io::Result<()> {
        let separator = self.withdraw().unwrap_or_default();
        self.write_all(separator.as_bytes())?;
        self.flush()
    }

    pub fn line(&mut self, mut text: String) -> io::Result<()> {
        text.push('\n');
        self.write_all(text.as_bytes())
    }

    fn start_flusher(&self) -> Option<Thread> {
        let mut output = self.clone();
        let flusher = thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(DELAY);
                _ = output.flush();
                thread::park();
            }
        });
        flusher.ok().map(|flusher| flusher.thread().clone())
    }
}

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut shared = self.lock();
        shared.result()?;
        if shared.buffer.is_empty() {
            match &shared.flusher {
                Some(flusher) => flusher.unpark(),
                None => shared.flusher = self.start_flusher(),
            }
        }
        let separator = shared.separator.take().unwrap_or_default();
        shared.buffer.extend_from_slice(separator.as_bytes());
        shared.buffer.extend_from_slice(bytes);
        if shared.buffer.len() >= CAPACITY {
            shared.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.lock().flush()
    }
}

/// Standard error, in order with the output.
pub struct ErrorOutput(pub StandardOutput);

impl Write for ErrorOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        _ = self.0.settle();
        io::stderr().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
