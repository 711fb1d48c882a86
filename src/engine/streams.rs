//! An engine's standard streams, and the rest of what a program sees of the world.

use super::Engine;
use crate::host::{Host, SystemHost};
use crate::loader::StreamAccess;
use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::rc::Rc;

/// Output that is kept for `take_output`.
#[derive(Default)]
pub(super) struct Captured {
    bytes: Vec<u8>,
    pub limit: usize,
}

struct CaptureWriter(Rc<RefCell<Captured>>);

impl Write for CaptureWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut captured = self.0.borrow_mut();
        if captured.bytes.len() + bytes.len() > captured.limit {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        captured.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Engine {
    /// An engine for untrusted programs and queries. It cannot open, load or look for files, its
    /// input is empty, and its output is thrown away unless it is captured or redirected.
    ///
    /// Give it a program with [`load_text`](Engine::load_text), and set both limits.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::sandboxed();
    /// let error = engine.run("open('notes.txt', write, _)").unwrap_err();
    /// assert!(error.to_string().contains("no permission"));
    /// ```
    pub fn sandboxed() -> Engine {
        Engine::sandboxed_with_host(SystemHost)
    }

    /// As [`sandboxed`](Engine::sandboxed), with another host than the operating system.
    pub fn sandboxed_with_host(host: impl Host) -> Engine {
        let mut engine = Engine::with_host(host);
        engine.world.file_access = false;
        engine.set_input(io::empty());
        engine.set_output(io::sink());
        engine.set_error_output(io::sink());
        engine
    }

    /// Replaces `user_input`.
    pub fn set_input(&mut self, input: impl Read + 'static) {
        self.world.streams.set_user_input(Box::new(input));
    }

    /// Replaces `user_output`. The engine adds no buffer, and flushes at each answer.
    pub fn set_output(&mut self, output: impl Write + 'static) {
        self.world.streams.set_user_output(Box::new(output));
    }

    /// Replaces `user_error`.
    pub fn set_error_output(&mut self, output: impl Write + 'static) {
        self.world.streams.set_user_error(Box::new(output));
    }

    /// Keeps what is written to `user_output` from now on, up to as much again as the memory limit.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::new();
    /// engine.capture_output();
    /// engine.run("write({b,a})")?;
    /// assert_eq!(engine.take_output(), "{a,b}");
    /// assert_eq!(engine.take_output(), "");
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn capture_output(&mut self) {
        self.set_output(CaptureWriter(self.captured.clone()));
    }

    /// What has been captured since the last call.
    pub fn take_output(&mut self) -> String {
        let bytes = std::mem::take(&mut self.captured.borrow_mut().bytes);
        String::from_utf8_lossy(&bytes).into_owned()
    }

    /// Reads the text of a query from `user_input`, leaving what follows it for programs to read.
    /// Gives nothing at the end of the input.
    pub fn read_query(&mut self) -> io::Result<Option<String>> {
        self.world.streams.read_user_clause(&self.machine.heap, &mut self.world.reporter)
    }

    /// Sets the flag `argv`, which programs see as a list of atoms.
    pub fn set_arguments(&mut self, arguments: impl IntoIterator<Item = impl Into<String>>) {
        self.world.flags.argv = arguments.into_iter().map(Into::into).collect();
    }
}
