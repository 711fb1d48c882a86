//! The three standard streams, which keep their order although the output is buffered.

use std::cell::RefCell;
use std::io::{self, BufWriter, LineWriter, Read, Write};
use std::rc::Rc;

/// Standard output, which the other two flush.
#[derive(Clone)]
pub(super) struct Console(Rc<RefCell<Box<dyn Write>>>);

impl Console {
    pub fn standard() -> Console {
        let sink: Box<dyn Write> = match io::IsTerminal::is_terminal(&io::stdout()) {
            true => Box::new(LineWriter::new(io::stdout())),
            false => Box::new(BufWriter::new(io::stdout())),
        };
        Console(Rc::new(RefCell::new(sink)))
    }

    pub fn redirect(&self, sink: Box<dyn Write>) {
        *self.0.borrow_mut() = sink;
    }

    pub fn tie<T>(&self, inner: T) -> Tied<T> {
        Tied { console: self.clone(), inner }
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.borrow_mut().flush()
    }
}

/// Flushes standard output before each use. If that fails, its own next write will say so.
pub(super) struct Tied<T> {
    console: Console,
    inner: T,
}

impl<T: Read> Read for Tied<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        _ = self.console.flush();
        self.inner.read(buffer)
    }
}

impl<T: Write> Write for Tied<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        _ = self.console.flush();
        let written = self.inner.write(bytes)?;
        self.inner.flush().map(|()| written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}
