//! An engine's standard streams, as Python's text files.

use crate::bridge::Bridge;
use pyo3::prelude::*;
use std::collections::VecDeque;
use std::io::{self, Read, Write};

/// The most bytes of an unfinished line that wait.
const BUFFER: usize = 8192;

/// Sends whole lines to a method of `Callbacks`.
pub struct Output {
    bridge: Bridge,
    method: &'static str,
    waiting: Vec<u8>,
    needs_flush: bool,
}

impl Output {
    pub fn new(bridge: &Bridge, method: &'static str) -> Output {
        Output { bridge: bridge.clone(), method, waiting: Vec::new(), needs_flush: false }
    }

    fn send(&mut self, flush: bool) -> io::Result<()> {
        self.needs_flush = !flush;
        let bytes = std::mem::take(&mut self.waiting);
        let text = String::from_utf8_lossy(&bytes);
        transfer(&self.bridge, |it| it.call_method1(self.method, (text, flush)).map(drop))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.waiting.extend(bytes);
        self.needs_flush = true;
        if self.waiting.len() > BUFFER || bytes.contains(&b'\n') {
            self.send(false)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if self.needs_flush { self.send(true) } else { Ok(()) }
    }
}

/// Takes a line at a time from `Callbacks`, so that the rest is still there for Python.
pub struct Input {
    bridge: Bridge,
    line: VecDeque<u8>,
}

impl Input {
    pub fn new(bridge: &Bridge) -> Input {
        Input { bridge: bridge.clone(), line: VecDeque::new() }
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.line.is_empty() {
            let line: String =
                transfer(&self.bridge, |it| it.call_method0("read_line")?.extract())?;
            self.line = line.into_bytes().into();
        }
        self.line.read(buffer)
    }
}

/// An exception ends the query. The engine has nowhere to raise an error in its own last flush.
fn transfer<T>(
    bridge: &Bridge,
    work: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>,
) -> io::Result<T> {
    let result = bridge.with_callbacks(|callbacks| work(callbacks).map_err(|it| bridge.abort(it)));
    result.and_then(Result::ok).ok_or_else(|| io::Error::other("Python's stream has failed"))
}
